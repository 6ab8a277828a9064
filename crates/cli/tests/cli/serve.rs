//! The page's server, spoken to over plain HTTP.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::shop::{DOORS, GUSSET, Shop, drawing, items};

struct Server {
    process: Child,
    host: String,
    token: String,
}

struct Answer {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Answer {
    fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|_| panic!("{}", self.head))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Server {
    fn start(shop: &Shop, inputs: &str) -> Self {
        let mut command = shop.command(format!("serve --no-open --port 0 {inputs}").trim_end());
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let address = BufReader::new(process.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let (host, token) = address
            .strip_prefix("http://")
            .unwrap()
            .split_once("/?token=")
            .unwrap();
        Self {
            process,
            host: host.to_owned(),
            token: token.to_owned(),
        }
    }

    fn send(&self, line: &str, headers: &str, body: &[u8]) -> Answer {
        let (mut stream, mut answer) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        let head = format!(
            "{line} HTTP/1.1\r\nConnection: close\r\nContent-Length: {}\r\n{headers}\r\n\r\n",
            body.len()
        );
        // A server that refuses may hang up before it has read all.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let _ = stream.read_to_end(&mut answer);
        let end = answer
            .windows(4)
            .position(|window| window == b"\r\n\r\n")
            .unwrap();
        let head = String::from_utf8_lossy(&answer[..end]).into_owned();
        Answer {
            status: head[9..12].parse().unwrap(),
            head,
            body: answer[end + 4..].to_vec(),
        }
    }

    fn call(&self, line: &str, body: impl AsRef<[u8]>) -> Answer {
        self.send(
            line,
            &format!(
                "Host: {}\r\nX-Token: {}\r\nContent-Type: application/json",
                self.host, self.token
            ),
            body.as_ref(),
        )
    }

    fn choose(&self, flags: &[(&str, &str)]) {
        let flags: Value = flags
            .iter()
            .map(|(name, value)| json!({"name": name, "value": value}))
            .collect();
        assert_eq!(
            self.call(
                "PUT /api/choices",
                json!({"flags": flags, "sets": {}, "form": {}}).to_string()
            )
            .status,
            200
        );
    }

    /// Waits for the search to end.
    fn result(&self) -> Value {
        loop {
            let progress = self.call("GET /api/progress/0", "").json();
            if progress["search"].is_null() {
                return progress;
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
    }
}

#[test]
fn data_needs_the_token_and_the_servers_own_host_and_origin() {
    let shop = Shop::new();
    let (server, other) = (Server::start(&shop, "doors.csv"), Server::start(&shop, ""));
    let (host, token) = (&server.host, &server.token);
    assert!(host.starts_with("127.0.0.1:") && token.len() == 32 && *token != other.token);
    let status = |line: &str, headers: String| server.send(line, &headers, b"").status;
    for line in [
        "GET /api/reading",
        "GET /api/input/doors.csv",
        "GET /api/choices",
        "POST /api/pack",
        "DELETE /api/job",
        "GET /api/cut-maps.zip",
    ] {
        assert_eq!(status(line, format!("Host: {host}")), 403, "{line}");
        assert_eq!(
            status(line, format!("Host: {host}\r\nX-Token: {}", other.token)),
            403,
            "{line}"
        );
    }
    let line = format!("GET /api/reading?token={token}");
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
        server.call(
            "PUT /api/upload/parts/order.csv",
            format!("file,quantity\n{path},2\n"),
        );
        let reading = server.call("GET /api/reading", "").json();
        assert!(
            items(&reading["parts"]).is_empty() && reading["errors"][0]["file"] == "order.csv",
            "{reading}"
        );
    }
    assert_eq!(server.call("GET /api/input/doors.csv", "").status, 404);
    assert_eq!(
        server
            .call("PUT /api/upload/parts/..%2Fdoors.csv", DOORS)
            .status,
        422
    );
    assert_eq!(
        server
            .call("PUT /api/upload/parts/cutmap.toml", "stock = \"doors.csv\"")
            .status,
        422
    );
    // Once it is uploaded, the list finds the drawing, which is then no input of its own.
    server.call("PUT /api/upload/parts/gusset.dxf", drawing(4, &GUSSET));
    server.choose(&[("stock", "doors.csv")]);
    let reading = server.call("GET /api/reading", "").json();
    assert_eq!(
        (
            items(&reading["parts"]).len(),
            &reading["parts"][0]["quantity"]
        ),
        (1, &json!(2))
    );
    assert!(
        reading["errors"][0]["text"]
            .as_str()
            .unwrap()
            .starts_with("no stock is given")
    );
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
    assert_eq!(server.call("POST /api/pack", "").status, 200);
    let command = server.result()["command"].as_str().unwrap().to_owned();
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
    let mut choices = server.call("GET /api/choices", "").json()["choices"].clone();
    choices["flags"] = json!([{"name": "roll", "value": "400"}, {"name": "time", "value": "10m"}]);
    server.call("PUT /api/choices", choices.to_string());
    assert_eq!(
        ["POST /api/pack", "POST /api/pack", "POST /api/stop"]
            .map(|line| server.call(line, "").status),
        [200, 422, 200]
    );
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
    server.call("POST /api/pack", "");
    let edit = |piece: usize, x: f64| {
        let edit = json!({"version": server.result()["version"], "sheet": 0, "piece": piece, "toSheet": 0, "x": x, "y": 50, "angle": 0, "isPinned": true, "displaces": false});
        server.call("POST /api/edit", edit.to_string())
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
        (json!({"sheet": 0, "piece": 0}), json!([1, 2]))
    );
    server.call("POST /api/undo", "");
    assert_eq!(counts(), json!([3]));
}

#[test]
fn bad_requests_and_bad_files_leave_the_server_running() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    assert_eq!(server.call("PUT /api/choices", "{").status, 400);
    assert_eq!(
        server
            .call("PUT /api/upload/parts/plan.json", "{\"version\": 1}")
            .status,
        422
    );
    assert_eq!(
        server
            .call("PUT /api/upload/parts/huge.csv", vec![b' '; 200_000_001])
            .status,
        413
    );
    assert_eq!(server.call("POST /api/improve", "").status, 422);
    server.call(
        "PUT /api/upload/parts/noise.xlsx",
        [b"PK\x03\x04".as_slice(), &[7; 999]].concat(),
    );
    assert_eq!(
        server.call("GET /api/reading", "").json()["errors"][0]["file"],
        "noise.xlsx"
    );
    server.call("DELETE /api/input/noise.xlsx", "");
    server.call("POST /api/example", "");
    server.choose(&[("sheet", "2440x1220"), ("kerf", "thin")]);
    let reading = server.call("GET /api/reading", "").json();
    assert_eq!(
        (
            items(&reading["parts"]).len(),
            &reading["errors"][0]["flag"]
        ),
        (15, &json!("kerf"))
    );
}
