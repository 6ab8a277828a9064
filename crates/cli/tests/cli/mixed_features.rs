//! Results that must stay right where several features meet.

use serde_json::{Value, json};

use crate::shop::{Shop, items};

/// The ends of each line on a layer of a DXF, as `[x1, y1, x2, y2]`.
fn lines_on(dxf: &str, layer: &str) -> Vec<[f64; 4]> {
    let lines: Vec<_> = dxf.lines().map(str::trim).collect();
    let pairs: Vec<_> = lines.chunks(2).map(|pair| (pair[0], pair[1])).collect();
    let mut found = Vec::new();
    for entity in pairs.chunk_by(|_, next| next.0 != "0") {
        let value = |code| entity.iter().find(|pair| pair.0 == code).unwrap().1;
        if entity[0].1 == "LINE" && value("8") == layer {
            found.push(["10", "20", "11", "21"].map(|code| value(code).parse().unwrap()));
        }
    }
    found
}

#[test]
fn the_saw_line_of_a_thin_trim_is_the_middle_of_its_kerf() {
    let shop = Shop::new();
    // A trim of 1 at the near edges, and of 0.5 beyond the shelf's far end.
    shop.run("pack shelf.csv --sheet 601.5x400 --kerf 4 --margin 1 --margin-right 0 --guillotine --iterations 5", 0);
    let lines = lines_on(&shop.read("cutmap-out/sheet-01.dxf"), "SAW");
    let positions = |axis: usize| {
        let straight = lines.iter().filter(|line| line[axis] == line[axis + 2]);
        let mut positions: Vec<_> = straight.map(|line| line[axis]).collect();
        positions.sort_by(f64::total_cmp);
        positions
    };
    assert_eq!(positions(0), [-1.0, 603.0]);
    assert_eq!(positions(1), [-1.0, 203.0]);
}

const BANDED_DOOR: &str = "name,length,width,edge_front\nDoor,716,446,yes\n";

fn cut_sizes(plan: &Value) -> Value {
    let size = |part: &Value| json!([part["length"], part["width"]]);
    items(&plan["parts"]).iter().map(size).collect()
}

#[test]
fn further_parts_are_sized_as_the_plans_parts_were() {
    let shop = Shop::new();
    shop.write("door.csv", BANDED_DOOR);
    for (flags, size) in [
        ("--oversize 10", [726, 456]),
        ("--sizes finished --band-thickness 2", [716, 444]),
        ("--premill 1", [716, 447]),
        ("--oversize 0", [716, 446]),
    ] {
        shop.run(
            &format!("pack door.csv --sheet 2440x1220 --iterations 5 --no-config {flags}"),
            0,
        );
        // The plan wins over the config file of the shop in which it is improved.
        shop.write("cutmap.toml", "oversize = 3\npremill = 4\n");
        let run = shop.run(
            "improve cutmap-out/plan.json door.csv --iterations 5 --json",
            0,
        );
        assert_eq!(cut_sizes(&run.json()), json!([size, size]), "{flags}");
        assert!(!run.errors.contains("further parts"), "{}", run.errors);
    }
}

#[test]
fn further_parts_that_may_be_sized_otherwise_get_a_warning() {
    let shop = Shop::new();
    shop.write("door.csv", BANDED_DOOR);
    let pack = "pack door.csv --sheet 2440x1220 --oversize 10 --iterations 5 --json --out first";
    let mut plan = shop.run(pack, 0).json();
    shop.run(
        "improve first/plan.json door.csv --oversize 4 --iterations 5",
        0,
    )
    .says(&["cut in two sizes"]);
    // Plans of earlier releases do not have the field.
    plan["rules"].as_object_mut().unwrap().remove("allowances");
    shop.write("old.json", plan.to_string());
    shop.run("improve old.json door.csv --iterations 5", 0)
        .says(&["the further parts are cut as listed"]);
}

#[test]
fn nested_pieces_keep_the_margin_where_the_stocks_edge_slants() {
    let shop = Shop::new();
    let svg = |shape: &str| {
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' fill='none' stroke='red' width='900mm' \
             height='500mm' viewBox='0 0 900 500'>{shape}</svg>"
        )
    };
    shop.write("wedge.svg", svg("<path d='M0 173H62L42 0H0Z'/>"));
    shop.write("ramp.svg", svg("<path d='M0 104H300L200 0H0Z'/>"));
    shop.write("round.svg", svg("<circle cx='234' cy='234' r='234'/>"));
    shop.write("slanted.svg", svg("<path d='M0 246H892L595 0H0Z'/>"));
    for stock in ["round.svg", "slanted.svg"] {
        for seed in 1..4 {
            let rules = format!("--stock {stock} --margin 7 --kerf 4.4 --seed {seed}");
            let run = shop.run(
                &format!("pack wedge.svg:14 ramp.svg:4 {rules} --iterations 400"),
                3,
            );
            assert!(
                !run.errors.contains("failed verification"),
                "{rules}: {}",
                run.errors
            );
        }
    }
}
