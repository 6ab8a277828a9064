//! Edge bands, margins, and the PDFs.

use serde_json::json;

use crate::shop::{Shop, items};

const BANDED: &str =
    "name,length,width,quantity,edge_front,edge_left\nDoor,700,400,2,Oak 2mm,Oak 2mm\n";

fn pages(shop: &Shop, name: &str) -> usize {
    let pdf = String::from_utf8_lossy(&shop.files("cutmap-out")[name]).into_owned();
    assert!(pdf.starts_with("%PDF-") && pdf.contains("/FontFile2"));
    pdf.matches("/MediaBox").count()
}

#[test]
fn the_lists_give_both_sizes_and_the_summary_the_band_to_order() {
    let shop = Shop::new();
    shop.write("banded.csv", BANDED);
    shop.run("inspect banded.csv --sizes finished", 0)
        .shows(&["Door 698 398 2 700 × 400 Oak 2mm: front, left"]);
    shop.run(
        "pack banded.csv --sizes finished --band-overhang 25 --sheet 2000x1000 --iterations 5",
        0,
    )
    .shows(&["Edge band 2.3 m of Oak 2mm"]);
    let plan = shop.plan();
    assert_eq!(
        plan["summary"]["banding"],
        json!([{"name": "Oak 2mm", "thickness": 2, "length": 2300}])
    );
    assert_eq!(
        (&plan["parts"][0]["length"], &plan["parts"][0]["finished"]),
        (&json!(698), &json!({"length": 700, "width": 400}))
    );
    assert!(
        shop.read("cutmap-out/pieces.csv")
            .contains(",700,400,Oak 2mm,Oak 2mm")
    );
    assert!(
        shop.read("cutmap-out/report.html")
            .contains("Edge band to order")
    );
    let again = shop.run("inspect cutmap-out/pieces.csv --json", 0).json();
    assert_eq!(
        (&again["parts"][0]["length"], &again["parts"][0]["edges"]),
        (&json!(698), &plan["parts"][0]["edges"])
    );
    assert_eq!(
        shop.run("export cutmap-out/plan.json --json", 0).json(),
        plan
    );
}

#[test]
fn a_part_is_changed_after_it_is_read() {
    let shop = Shop::new();
    shop.write(
        "banded.csv",
        format!("{BANDED}Door,500,300,1,,\nRail,500,80,1,,\n"),
    );
    let changes = "--set Door:edge_left= --set Door#2:edge_back=1 --set Door#2:material=Ash --set Rail:quantity=0";
    let read = shop
        .run(
            &format!("inspect banded.csv --sizes finished --json {changes}"),
            0,
        )
        .json();
    let found: Vec<_> = items(&read["parts"])
        .iter()
        .map(|part| json!([part["length"], part["width"], part["material"]]))
        .collect();
    assert_eq!(found, [json!([700, 398, null]), json!([500, 299, "Ash"])]);
}

#[test]
fn a_banded_kitchen_goes_from_list_to_labels() {
    let shop = Shop::new();
    shop.add_fixture("banded-kitchen.csv");
    let pack = "pack banded-kitchen.csv --sizes finished --sheet 2800x2070 --kerf 4 --margin 10 --stages 3 --iterations 20";
    let run = shop.run(&format!("{pack} --format svg,pdf,labels"), 0);
    run.shows(&["fence settings", "of Oak 2mm", "of White 1mm"]);
    assert_eq!(run.errors, "");
    let plan = shop.plan();
    let labels = items(&plan["layouts"]).iter().map(|layout| {
        layout["count"].as_u64().unwrap() as usize
            * (items(&layout["placements"]).len() + items(&layout["offcuts"]).len())
    });
    let labels = labels.sum::<usize>();
    let printed = shop
        .names("cutmap-out")
        .iter()
        .filter(|name| name.ends_with(".svg"))
        .count();
    assert_eq!(pages(&shop, "labels.pdf"), labels.div_ceil(21));
    assert!((printed + 1..=printed + 3).contains(&pages(&shop, "report.pdf")));
    shop.run(
        "export cutmap-out/plan.json --format labels --label-sheet 89x36mm",
        0,
    );
    assert_eq!(pages(&shop, "labels.pdf"), labels);
}

#[test]
fn the_most_specific_margin_wins_and_a_saw_trims_it() {
    let shop = Shop::new();
    shop.write("rack.csv", "length,width,margin\n600,200,0\n");
    let saw = "pack shelf.csv --guillotine --rotate 0 --kerf 3 --margin 10 --margin-bottom 0 --iterations 5 --json";
    let layout = |stock: &str| shop.run(&format!("{saw} {stock}"), 0).json()["layouts"][0].clone();
    let trimmed = layout("--sheet 1000x500");
    assert_eq!(
        trimmed["placements"],
        json!([{"part": 0, "x": 10, "y": 0, "angle": 0}])
    );
    assert_eq!(
        (
            &trimmed["cuts"][0]["direction"],
            &trimmed["cuts"][0]["position"]
        ),
        (&json!("cross"), &json!(7))
    );
    assert!(
        shop.read("cutmap-out/sheet-01.svg")
            .contains("L 10, R 10, B 0, T 10 mm")
    );
    assert!(items(&layout("--stock rack.csv")["cuts"]).is_empty());
}
