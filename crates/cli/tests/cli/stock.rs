//! Stock as it lies in the shop, extras and mirroring.

use serde_json::{Value, json};

use crate::shop::{GUSSET, Shop, drawing, items, placements};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn defects_and_keep_outs_show_in_every_file_and_make_the_plan_version_2() {
    let shop = Shop::new();
    shop.write("rack.csv", "length,width,defects\n1000,500,50x50+100+100\n");
    let plan = shop
        .run(
            "pack shelf.csv --stock rack.csv --keep-out 40x30-0-0 --iterations 5 --json",
            0,
        )
        .json();
    assert_eq!(plan["version"], 2);
    assert_eq!(
        plan["stock"][0]["defects"],
        json!([{"x": 100, "y": 100, "length": 50, "width": 50}])
    );
    assert_eq!(
        plan["stock"][0]["keep_outs"],
        json!([{"x": 960, "y": 470, "length": 40, "width": 30}])
    );
    let dxf = shop.read("cutmap-out/sheet-01.dxf");
    let page = shop.read("cutmap-out/sheet-01.svg");
    assert!(dxf.contains("  8\r\nDEFECT\r\n") && dxf.contains("  8\r\nKEEP_OUT\r\n"));
    assert!(
        [
            "class=\"defects\"",
            "class=\"keep-outs\"",
            "Black: defects."
        ]
        .iter()
        .all(|text| page.contains(text))
    );
    assert!(
        shop.read("cutmap-out/report.html")
            .contains("Sheet, 1 defect")
    );
    assert_eq!(
        shop.run(
            "export cutmap-out/plan.json --json --cut-only --out again",
            0
        )
        .json()["stock"],
        plan["stock"]
    );
    assert!(!shop.read("again/sheet-01.dxf").contains("DEFECT"));
}

#[test]
fn what_an_old_reader_cuts_rightly_stays_version_1() {
    let flags = "--sheet 1000x500 --keep-out 9x9+0+0 --margin-left 20 --fill --mirror --iterations 5 --json";
    let plan = Shop::new()
        .run(&format!("pack shelf.csv {flags}"), 0)
        .json();
    assert_eq!(
        (&plan["version"], &plan["rules"]["margin_left"]),
        (&json!(1), &json!(20))
    );
    assert!(
        placements(&plan)
            .iter()
            .all(|piece| number(&piece["x"]) >= 20.0)
    );
}

#[test]
fn a_keep_out_that_cannot_act_or_leaves_no_room_is_named() {
    let shop = Shop::new();
    let pack =
        |flags: &str, code| shop.run(&format!("pack shelf.csv --iterations 5 {flags}"), code);
    pack("--sheet 1000x500 --keep-out 9x9+2000+0", 0).says(&["9x9+2000+0 lies off all stock"]);
    pack("--sheet 1000x500 --keep-out 100x500+450+0", 3).shows(&["1 × Shelf", "keep-out"]);
    pack("--roll 500 --keep-out 9x9-0+0", 2).says(&["end of a roll"]);
}

#[test]
fn how_many_fit_is_one_command() {
    let shop = Shop::new();
    shop.write("tile.csv", "name,length,width\nTile,100,100\n");
    shop.run(
        "pack tile.csv --sheet 620x410 --kerf 2 --fill --iterations 20",
        0,
    )
    .shows(&["Pieces 24: 1 of 1 required, and 23 extra", "Sheets 1,"]);
    assert_eq!(shop.plan()["parts"][0]["extra"], "any");
    shop.run("export cutmap-out/plan.json", 0)
        .shows(&["24 × Tile"]);
}

#[test]
fn a_part_that_fits_only_flipped_is_flipped_in_every_file() {
    let shop = Shop::new();
    let flag = |points: &str, holes: &str| {
        format!(
            "<svg width='200mm' height='200mm' viewBox='0 0 200 200' fill='none' stroke='red'><polygon points='{points}'/>{holes}</svg>"
        )
    };
    shop.write(
        "left.svg",
        flag("0,0 0,80 120,80", "<circle cx='15' cy='65' r='5'/>"),
    );
    shop.write("right.svg", flag("126,0 0,84 126,84", ""));
    let pack =
        "pack left.svg --stock right.svg --rotate 0 --iterations 30 --format dxf,svg,csv,laser-svg";
    shop.run(pack, 3);
    let plan = shop.run(&format!("{pack} --mirror --json"), 0).json();
    let piece = placements(&plan)[0];
    assert_eq!(
        (&plan["version"], &piece["mirrored"]),
        (&json!(2), &json!(true))
    );
    assert!(
        shop.read("cutmap-out/sheet-01.svg").contains("(1 flipped)")
            && shop.read("cutmap-out/pieces.csv").contains(",mirrored")
    );
    for file in [
        "sheet-01.dxf --layer CUT --layer HOLES",
        "sheet-01-laser.svg",
    ] {
        let cut = shop
            .run(&format!("inspect --json cutmap-out/{file}"), 0)
            .json();
        let hole = items(&cut["parts"][0]["drawing"]["holes"][0]["vertices"]);
        assert!(
            ((number(&hole[0][0]) + number(&hole[1][0])) / 2.0 - 105.0).abs() < 1e-3,
            "{file}: {hole:?}"
        );
    }
    shop.run("pack left.svg --stock right.svg --guillotine", 1)
        .says(&["saw"]);
}

#[test]
fn three_jobs_take_their_turns_on_one_sheet() {
    let shop = Shop::new();
    shop.write("gusset.dxf", drawing(4, &GUSSET));
    let mut stock = "--sheet 600x400:1".to_owned();
    let mut area = 600.0 * 400.0;
    for job in 1..=3 {
        let flags = format!(
            "--kerf 2 --remnants --min-offcut 50x50 --iterations 20 --json --out job-{job}"
        );
        let plan = shop
            .run(&format!("pack gusset.dxf:5 {stock} {flags}"), 0)
            .json();
        assert_eq!(plan["stock"][0].get("drawing").is_some(), job > 1);
        let offcuts = shop.read(&format!("job-{job}/offcuts.csv"));
        assert!(
            offcuts.lines().nth(1).unwrap().starts_with(",,1,0,")
                && offcuts.contains("remnant-01.dxf"),
            "{offcuts}"
        );
        let left = number(
            &shop
                .run(&format!("inspect job-{job}/remnant-01.dxf --json"), 0)
                .json()["parts"][0]["area"],
        );
        assert!(
            left < area - 5.0 * 4800.0 && left > area - 9.0 * 4800.0,
            "job {job} leaves {left} of {area}"
        );
        stock = format!("--stock job-{job}/offcuts.csv");
        area = left;
    }
}
