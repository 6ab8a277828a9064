use serde_json::{Value, json};

use crate::shop::{PACK_DOORS, Shop, placements};

/// Packs two small parts on a saw, and edits the plan.
fn edited(change: impl FnOnce(&mut Value)) -> Shop {
    let shop = Shop::new();
    shop.write("pair.csv", "name,length,width\nLid,300,200\nBase,400,200\n");
    let mut plan = shop
        .run("pack pair.csv --sheet 1000x500 --kerf 3 --guillotine --rotate 0 --iterations 5 --json --out first", 0)
        .json();
    plan["layouts"][0]["placements"]
        .as_array_mut()
        .unwrap()
        .sort_by_key(|piece| piece["part"].as_u64());
    change(&mut plan["layouts"][0]["placements"]);
    shop.write("edited.json", plan.to_string());
    shop
}

#[test]
fn a_plan_is_improved_in_its_own_folder_and_never_worse() {
    let shop = Shop::new();
    shop.add_fixture("kitchen.csv");
    let first = shop
        .run(
            "pack kitchen.csv --sheet 2440x1220 --kerf 3 --iterations 1 --json --format dxf",
            0,
        )
        .json();
    let second = shop
        .run("improve cutmap-out/plan.json --iterations 30 --json", 0)
        .json();
    assert!(second["summary"]["sheets"].as_u64() <= first["summary"]["sheets"].as_u64());
    assert_eq!(
        (&second["rules"], &second["output"], &second),
        (&first["rules"], &first["output"], &shop.plan())
    );
}

#[test]
fn further_parts_and_stock_are_added_around_a_moved_and_pinned_piece() {
    let pinned = json!({"part": 0, "x": 650, "y": 280, "angle": 0, "pinned": true});
    let shop = edited(|pieces| pieces[0] = pinned.clone());
    shop.write("large.csv", "name,length,width\nTop,1500,600\n");
    let plan = shop
        .run(
            "improve edited.json shelf.csv large.csv --sheet 2000x1000 --iterations 20 --json",
            0,
        )
        .json();
    assert_eq!(placements(&plan).len(), 4);
    assert!(placements(&plan).contains(&&pinned));
}

#[test]
fn a_piece_that_was_deleted_gets_a_place_again() {
    let shop = edited(|pieces| drop(pieces.as_array_mut().unwrap().pop()));
    shop.run("improve edited.json --iterations 5", 0)
        .shows(&["2 of 2 placed"]);
}

#[test]
fn an_edited_plan_that_cannot_be_cut_is_refused_with_the_pieces_names() {
    let shop = edited(|pieces| {
        (pieces[0]["x"], pieces[0]["y"]) = (pieces[1]["x"].clone(), pieces[1]["y"].clone())
    });
    for command in ["improve", "export"] {
        shop.run(&format!("{command} edited.json"), 1).says(&[
            "edited.json: the plan cannot be cut",
            "\"Lid\" at",
            "\"Base\" at",
        ]);
    }
    assert!(!shop.path("cutmap-out").exists());
}

#[test]
fn an_added_sheet_takes_the_keep_outs_of_its_size_or_says_that_it_has_none() {
    let shop = Shop::new();
    shop.run(&format!("{PACK_DOORS} --keep-out 9x9+0+0"), 0);
    shop.run(
        "improve cutmap-out/plan.json --sheet 1000x500:1 --sheet 700x700 --iterations 5",
        0,
    )
    .says(&["another size has none"]);
    assert_eq!(
        shop.plan()["stock"][1]["keep_outs"],
        shop.plan()["stock"][0]["keep_outs"]
    );
}
