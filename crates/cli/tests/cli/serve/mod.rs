//! The page's server, spoken to over plain HTTP.

mod client;

use std::io::Read;

use serde_json::{Value, json};

use crate::shop::{DOORS, GUSSET, Shop, drawing, items};
use client::Server;

#[test]
fn data_needs_the_token_and_the_servers_own_host_and_origin() {
    let shop = Shop::new();
    let server = Server::start(&shop, "doors.csv");
    let other = Server::start(&shop, "");
    let host = &server.host;
    let token = &server.token;
    assert!(host.starts_with("127.0.0.1:") && token.len() == 32 && *token != other.token);
    let status = |line: &str, headers: String| server.send(line, &headers, b"").status;
    for line in [
        "GET /api/job",
        "GET /api/source/1",
        "GET /api/job.cutmap",
        "POST /api/pack",
        "POST /api/edit",
        "POST /api/files",
        "GET /api/cut-maps.zip",
    ] {
        assert_eq!(status(line, format!("Host: {host}")), 403, "{line}");
        assert_eq!(
            status(line, format!("Host: {host}\r\nX-Token: {}", other.token)),
            403,
            "{line}"
        );
    }
    let line = format!("GET /api/job?token={token}");
    assert_eq!(
        status(&line, format!("Host: {host}\r\nOrigin: http://{host}")),
        200
    );
    assert_eq!(
        status(
            &line,
            format!("Host: {}", host.replace("127.0.0.1", "shop.example"))
        ),
        403
    );
    for origin in [
        "http://shop.example",
        "null",
        &format!("http://{}", other.host),
        &format!("http://{host}.example"),
    ] {
        assert_eq!(
            status(&line, format!("Host: {host}\r\nOrigin: {origin}")),
            403,
            "{origin}"
        );
    }
    let page = server.send("GET /", &format!("Host: {host}"), b"");
    assert!(page.status == 200 && page.head.contains("default-src 'none'; script-src 'self'"));
    assert!(!String::from_utf8(page.body).unwrap().contains(token));
}

#[test]
fn nothing_is_read_from_the_disk_that_was_not_named() {
    let shop = Shop::new();
    shop.write("gusset.dxf", drawing(4, &GUSSET));
    let server = Server::start(&shop, "");
    server.choose(&[("sheet", "1000x500")]);
    for path in [
        "gusset.dxf",
        "../gusset.dxf",
        shop.path("gusset.dxf").to_str().unwrap(),
    ] {
        server.upload("order.csv", format!("file,quantity\n{path},2\n"));
        let reading = server.call("GET /api/job", "").json();
        assert!(
            items(&reading["parts"]).is_empty() && reading["errors"][0]["file"] == "order.csv",
            "{reading}"
        );
    }
    assert_eq!(server.call("GET /api/source/99", "").status, 404);
    assert_eq!(server.upload("../doors.csv", DOORS).status, 422);
    assert_eq!(
        server.upload("cutmap.toml", "stock = \"doors.csv\"").status,
        422
    );
    assert_eq!(server.set("stock", "doors.csv").status, 422);

    // Once it is uploaded, the list finds the drawing, which is then no input of its own.
    let job = server.upload("gusset.dxf", drawing(4, &GUSSET)).json();
    assert_eq!(items(&job["parts"]).len(), 1);
    assert_eq!(job["parts"][0]["quantity"], 2);
}

#[test]
fn the_pages_plan_is_that_of_the_command_line() {
    let shop = Shop::new();
    shop.add_fixture("kitchen.csv");
    shop.write(
        "cutmap.toml",
        "sheet = \"2440x1220\"\nkerf = 3\nstages = 3\niterations = 20\nseed = 5\nformat = [\"dxf\", \"pdf\"]\n",
    );
    let server = Server::start(&shop, "kitchen.csv");
    assert_eq!(server.pack(), 200);
    let command = server.result()["command"]["text"]
        .as_str()
        .unwrap()
        .to_owned();
    shop.run(command.strip_prefix("cutmap ").unwrap(), 0);
    let files = shop.visible_files("cutmap-out");
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(
        server.call("GET /api/cut-maps.zip", "").body,
    ))
    .unwrap();
    assert_eq!(archive.len(), files.len());
    for (name, bytes) in files {
        let mut zipped = Vec::new();
        archive
            .by_name(&name)
            .unwrap()
            .read_to_end(&mut zipped)
            .unwrap();
        assert!(
            zipped == bytes && server.call(&format!("GET /api/output/{name}"), "").body == bytes,
            "{name}"
        );
    }
    shop.write("cutmap.toml", server.call("GET /api/cutmap.toml", "").body);
    assert_eq!(
        shop.run("pack kitchen.csv --json --out again", 0).json(),
        shop.plan()
    );
}

#[test]
fn one_search_runs_at_a_time_and_stopping_keeps_its_plan() {
    let shop = Shop::new();
    shop.add_fixture("laser-parts.dxf");
    let server = Server::start(&shop, "laser-parts.dxf:2");
    server.choose(&[("roll", "400"), ("time", "10m")]);
    assert_eq!(server.pack(), 200);
    assert_eq!(server.pack(), 422);
    assert_eq!(server.call("POST /api/stop", "").status, 200);
    let pieces = shop.run("inspect laser-parts.dxf:2 --json", 0).json();
    let pieces: u64 = items(&pieces["parts"])
        .iter()
        .filter_map(|part| part["quantity"].as_u64())
        .sum();
    assert_eq!(
        items(&server.result()["picture"]["sheets"][0]["pieces"]).len() as u64,
        pieces
    );
}

#[test]
fn an_edit_changes_one_copy_of_a_layout_and_only_if_it_can_be_cut() {
    let shop = Shop::new();
    shop.write("halves.csv", "name,length,width,quantity\nHalf,450,450,6\n");
    let server = Server::start(&shop, "halves.csv");
    server.choose(&[("sheet", "1000x500"), ("iterations", "20")]);
    server.pack();
    let edit = |piece: usize, x: f64| {
        let edit = json!({"version": server.result()["version"], "sheet": 0, "piece": piece, "toSheet": 0, "x": x, "y": 50, "angle": 0, "isPinned": true, "displaces": false});
        server.call("POST /api/move", edit.to_string())
    };
    let counts = || {
        items(&server.result()["picture"]["sheets"])
            .iter()
            .map(|sheet| sheet["count"].clone())
            .collect::<Value>()
    };
    assert_eq!(
        (
            edit(0, 200.0).json()["canDisplace"].clone(),
            edit(0, 900.0).json()["canDisplace"].clone()
        ),
        (json!(true), json!(false))
    );
    assert_eq!(
        (edit(9, 0.0).status, edit(0, 1e300).status, counts()),
        (422, 422, json!([3]))
    );
    let x = server.result()["picture"]["sheets"][0]["pieces"][0]["box"][0]
        .as_f64()
        .unwrap();
    assert_eq!(
        (edit(0, x).json(), counts()),
        (
            json!({"outcome": "moved", "sheet": 0, "piece": 0}),
            json!([1, 2])
        )
    );
    server.at_revision("undo", json!({}));
    assert_eq!(counts(), json!([3]));
}

#[test]
fn bad_requests_and_bad_files_leave_the_server_running() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    assert_eq!(server.call("POST /api/edit", "{").status, 400);
    assert_eq!(server.call("POST /api/files", "no header").status, 422);
    assert_eq!(server.upload("plan.json", "{\"version\": 1}").status, 422);
    assert_eq!(server.upload("job.cutmap", "PK").status, 422);
    assert_eq!(
        server.upload("huge.csv", vec![b' '; 204_000_000]).status,
        413
    );
    assert_eq!(server.call("POST /api/improve", "").status, 422);

    let noise = [b"PK\x03\x04".as_slice(), &[7; 999]].concat();
    let job = server.upload("noise.xlsx", noise).json();
    assert_eq!(job["errors"][0]["file"], "noise.xlsx");
    server.edit(json!({"kind": "removeSource", "source": job["sources"][0]["id"]}));
    let job = server.edit(json!({"kind": "addExample"})).json();
    assert_eq!(items(&job["parts"]).len(), 15);
    assert_eq!(job["errors"], json!([]));
}

#[test]
fn a_bad_setting_is_refused_and_changes_nothing() {
    let shop = Shop::new();
    let server = Server::start(&shop, "doors.csv");
    server.choose(&[
        ("sheet", "1000x500"),
        ("iterations", "5"),
        ("format", "laser-svg"),
    ]);
    server.pack();
    let files = || server.result()["picture"]["report"]["files"].clone();
    let job_before = server.job();
    let files_before = files();
    assert!(files_before.to_string().contains("sheet-01-laser.svg"));
    for (name, value) in [
        ("kerf", "thin"),
        ("paper", "a9"),
        ("label-sheet", "?"),
        ("out", "/"),
    ] {
        let answer = server.set(name, value);
        assert_eq!(answer.status, 422, "{name}");
        assert_eq!(answer.json()[0]["flag"], name);
        assert_eq!(server.job(), job_before);
        assert_eq!(files(), files_before);
    }
}

#[test]
fn a_request_to_an_earlier_revision_is_refused() {
    let shop = Shop::new();
    let server = Server::start(&shop, "doors.csv");
    let earlier = server.job()["revision"].clone();
    let job = server.set("kerf", "4").json();
    let request = json!({"revision": earlier, "edits": [{"kind": "startNewJob"}]});
    for path in ["edit", "undo", "pack"] {
        let answer = server.call(&format!("POST /api/{path}"), request.to_string());
        assert_eq!(answer.status, 409, "{path}");
    }
    assert_eq!(server.job(), job);
}

#[test]
fn a_saved_job_opens_with_its_plan_and_can_be_changed() {
    let shop = Shop::new();
    let server = Server::start(&shop, "doors.csv");
    server.choose(&[("sheet", "1000x500"), ("iterations", "5")]);
    let set_quantity = |server: &Server, quantity: u32| {
        let change = json!({"field": "quantity", "quantity": quantity});
        let part = &server.job()["parts"][1]["id"];
        server.edit(json!({"kind": "changePart", "part": part, "change": change}));
    };
    set_quantity(&server, 2);
    server.pack();
    let sheets = server.result()["picture"]["sheets"].clone();
    shop.write("saved.cutmap", server.call("GET /api/job.cutmap", "").body);
    std::fs::remove_file(shop.path("doors.csv")).unwrap();

    let next_day = Server::start(&shop, "saved.cutmap");
    assert_eq!(next_day.job()["parts"], server.job()["parts"]);
    assert_eq!(next_day.result()["picture"]["sheets"], sheets);
    assert_eq!(next_day.result()["isStale"], false);
    set_quantity(&next_day, 3);
    assert_eq!(next_day.result()["isStale"], true);

    // A plan that is outdated stays so in the file.
    shop.write(
        "changed.cutmap",
        next_day.call("GET /api/job.cutmap", "").body,
    );
    assert_eq!(
        Server::start(&shop, "changed.cutmap").result()["isStale"],
        true
    );
    shop.run("export changed.cutmap", 1).says(&["cutmap pack"]);
    next_day.pack();
    let headline = &next_day.result()["picture"]["report"]["headline"];
    assert!(
        headline.as_str().unwrap().starts_with("5 sheets"),
        "{headline}"
    );
}

#[test]
fn a_saved_plan_becomes_a_job_that_can_be_changed() {
    let shop = Shop::new();
    shop.run("pack doors.csv --sheet 1000x500 --kerf 3 --iterations 5", 0);
    let server = Server::start(&shop, "cutmap-out/plan.json");
    assert_eq!(items(&server.job()["parts"]).len(), 3);
    server.upload("shelf.csv", shop.read("shelf.csv"));
    server.set("iterations", "5");
    server.pack();
    server.result();
    let plan = server.call("GET /api/output/plan.json", "").json();
    assert_eq!(items(&plan["parts"]).len(), 4);
    assert_eq!(plan["rules"], shop.plan()["rules"]);
    assert_eq!(plan["stock"], shop.plan()["stock"]);
}
