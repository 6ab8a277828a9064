//! SVG in, the beam, and layers for CAM templates.

use serde_json::{Value, json};

use crate::shop::{Shop, items};

fn plate(shop: &Shop, outline: &str, holes: &str) {
    let head = "<svg width='200mm' height='200mm' viewBox='0 0 200 200' fill='none' stroke='red'>";
    shop.write(
        "plate.svg",
        format!("{head}<path d='{outline}'/>{holes}</svg>"),
    );
}

/// The area, holes, markings and filled markings of each piece, in order of area.
fn pieces(read: &Value) -> Vec<(i64, usize, usize, usize)> {
    let mut pieces = Vec::new();
    for part in items(&read["parts"]) {
        let markings = items(&part["drawing"]["markings"])
            .iter()
            .filter(|marking| marking["kind"] == "path");
        let filled = markings
            .clone()
            .filter(|marking| marking["filled"] == true)
            .count();
        let piece = (
            (part["area"].as_f64().unwrap() * 10.0).round() as i64,
            items(&part["drawing"]["holes"]).len(),
            markings.count(),
            filled,
        );
        pieces.extend(std::iter::repeat_n(
            piece,
            part["quantity"].as_u64().unwrap() as usize,
        ));
    }
    pieces.sort_unstable();
    pieces
}

#[test]
fn our_laser_svg_reads_back_as_the_same_parts() {
    for name in ["box.svg", "laser-parts.dxf"] {
        let shop = Shop::new();
        shop.add_fixture(name);
        let plan = shop
            .run(
                &format!(
                    "pack {name} --sheet 900x600 --kerf 1 --iterations 10 --format laser-svg --json"
                ),
                0,
            )
            .json();
        let read = shop
            .run("inspect cutmap-out/sheet-01-laser.svg --json", 0)
            .json();
        assert_eq!(
            (pieces(&read), &read["warnings"]),
            (pieces(&plan), &json!([])),
            "{name}"
        );
        assert_eq!(
            shop.read("cutmap-out/sheet-01-laser.svg")
                .contains("fill=\"#000000\""),
            name == "box.svg"
        );
    }
}

#[test]
fn an_svg_stands_in_a_folder_and_in_a_file_column() {
    let shop = Shop::new();
    plate(&shop, "M0 0H100V60H0Z", "");
    shop.write("drawings/plate.svg", shop.read("plate.svg"));
    shop.write("order.csv", "file,quantity\nplate.svg,3\n");
    shop.run("inspect drawings:2 order.csv --preview preview.svg", 0)
        .shows(&["2 parts, 5 pieces"]);
}

#[test]
fn the_beam_moves_the_machine_files_alone_and_says_so() {
    let shop = Shop::new();
    plate(
        &shop,
        "M0 0H100V60H0Z",
        "<circle cx='30' cy='30' r='10'/><rect x='60' y='20' width='20' height='20'/>",
    );
    shop.run(
        "pack plate.svg --sheet 300x200 --kerf 2 --beam 2 --iterations 5 --cut-only --format dxf,laser-svg,svg",
        0,
    )
    .shows(&["Compensated"]);
    let plan = shop.plan();
    assert_eq!(
        (
            &plan["version"],
            &plan["parts"][0]["length"],
            &plan["layouts"][0]["placements"][0]["x"]
        ),
        (&json!(2), &json!(100), &json!(1))
    );
    assert!(shop.read("cutmap-out/sheet-01.svg").contains("100 × 60"));
    let pi = std::f64::consts::PI;
    for file in ["cutmap-out/sheet-01.dxf", "cutmap-out/sheet-01-laser.svg"] {
        assert!(shop.read(file).contains("Compensated for a beam of 2 mm"));
        let cut = shop.run(&format!("inspect {file} --json"), 0).json();
        let area = cut["parts"][0]["area"].as_f64().unwrap();
        assert!(
            (area - (6320.0 + pi - 81.0 * pi - 324.0)).abs() < 1e-3,
            "{file}: {area}"
        );
        assert_eq!(
            items(&cut["parts"][0]["drawing"]["outline"])
                .iter()
                .filter(|vertex| vertex[2] != 0)
                .count(),
            4
        );
    }
}

#[test]
fn a_hole_or_slot_that_is_narrower_than_the_beam_is_reported() {
    let shop = Shop::new();
    plate(
        &shop,
        "M0 0H50V20H51V0H100V60H0Z",
        "<circle cx='30' cy='30' r='0.5'/>",
    );
    let pack = "pack plate.svg --sheet 300x200 --kerf 2 --iterations 5 --cut-only --beam";
    shop.run(&format!("{pack} 2"), 0).says(&[
        "1 hole narrower than the beam",
        "a slot narrower than the beam, at (5",
    ]);
    assert!(shop.read("cutmap-out/sheet-01.dxf").contains("CIRCLE"));
    assert_eq!(shop.run(&format!("{pack} 0.2"), 0).errors, "");
}

#[test]
fn a_kerf_equal_to_the_beam_gives_common_lines() {
    let shop = Shop::new();
    shop.write("tiles.csv", "length,width,quantity\n100,100,4\n");
    let plan = shop
        .run(
            "pack tiles.csv --sheet 204x204 --kerf 2 --beam 2 --merge-lines --iterations 5 --json",
            0,
        )
        .json();
    assert_eq!(plan["summary"]["cut_length"], 6 * 204);
}

#[test]
fn a_beam_is_added_to_a_saved_plan_only_where_there_is_room_for_it() {
    let shop = Shop::new();
    shop.run(
        "pack shelf.csv --sheet 1000x500 --kerf 2 --margin 0.5 --iterations 5",
        0,
    );
    shop.run("export cutmap-out/plan.json --beam 2 --out wide", 1)
        .says(&["off the sheet", "Shelf"]);
    shop.run("export cutmap-out/plan.json --beam 3 --out wide", 2)
        .says(&["more than the kerf"]);
    assert_eq!(
        shop.run("export cutmap-out/plan.json --beam 1 --out thin --json", 0)
            .json()["rules"]["beam"],
        1
    );
}

#[test]
fn layers_take_the_names_and_colours_of_a_template() {
    let shop = Shop::new();
    shop.add_fixture("box.svg");
    let template = "--rename-layer cut=Profile --rename-layer Engrave=3/mm --layer-colour Profile=blue --layer-colour 3/mm=#123456";
    let pack = format!(
        "pack box.svg --sheet 600x400 --iterations 5 --format dxf,laser-svg {template} --rename-layer Nothing=X"
    );
    shop.run(&pack, 0).says(&[
        "\"3/mm\" is written as \"3_MM\"",
        "no layer is called \"Nothing\"",
    ]);
    let (dxf, svg) = (
        shop.read("cutmap-out/sheet-01.dxf"),
        shop.read("cutmap-out/sheet-01-laser.svg"),
    );
    assert!(
        dxf.contains("  8\r\nPROFILE\r\n")
            && dxf.contains("  8\r\n3_MM\r\n")
            && !dxf.contains("\r\nCUT\r\n")
    );
    // The holes were blue, and give way.
    assert_eq!(
        (
            svg.matches("stroke=\"#0000ff\"").count(),
            svg.matches("fill=\"#123456\"").count()
        ),
        (5, 1)
    );
    shop.run("export cutmap-out/plan.json --out again", 0);
    assert_eq!(shop.read("again/sheet-01.dxf"), dxf);
}
