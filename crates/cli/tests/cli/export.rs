use serde_json::json;

use crate::shop::{GUSSET, OUT, PACK_DOORS, PACK_SHELF, Shop, drawing};

#[test]
fn it_gives_the_same_files_as_pack_did() {
    let shop = Shop::new();
    shop.write("gusset.dxf", drawing(4, &GUSSET));
    let jobs = [
        "doors.csv --sheet 1000x500 --kerf 3 --stages 3 --paper a3",
        "gusset.dxf:3 --unit in --roll 10 --kerf 1/64 --rotate any --cut-only --format dxf,laser-svg,html",
    ];
    for job in jobs {
        let packed = shop.run(&format!("pack {job} --iterations 5"), 0);
        let exported = shop.run("export cutmap-out/plan.json --out again", 0);
        assert!(shop.files("again") == shop.files(OUT), "{job}");
        assert_eq!(exported.out, packed.out.replace(OUT, "again"));
    }
}

#[test]
fn a_plan_written_alone_gets_the_default_formats() {
    let shop = Shop::new();
    shop.run(PACK_DOORS, 0);
    shop.run(&format!("{PACK_DOORS} --format json --out bare"), 0);
    shop.run_with_input("export - --out full", &shop.read("bare/plan.json"));
    assert!(shop.files("full") == shop.files(OUT));
}

#[test]
fn in_its_own_folder_the_plan_stays_as_it_is() {
    let shop = Shop::new();
    shop.run(PACK_SHELF, 0);
    let plan = shop.read("cutmap-out/plan.json");
    shop.run("export cutmap-out/plan.json --format laser-svg", 0);
    assert!(
        shop.visible_files(OUT)
            .into_keys()
            .eq(["plan.json", "sheet-01-laser.svg"])
    );
    shop.run("export cutmap-out/plan.json --min-offcut 900x900", 1)
        .says(&["plan.json is an input", "--out"]);
    assert_eq!(shop.read("cutmap-out/plan.json"), plan);
    assert_eq!(
        shop.run(PACK_DOORS, 0).errors,
        "",
        "the plan is still cutmap's to replace"
    );
}

#[test]
fn a_copy_of_an_output_can_be_written_again() {
    let shop = Shop::new();
    shop.run(PACK_SHELF, 0);
    for (name, bytes) in shop.visible_files(OUT).iter() {
        shop.write(&format!("copy/{name}"), bytes);
    }
    shop.run("export copy/plan.json --out copy", 0);
    assert!(shop.files("copy") == shop.files(OUT));
}

#[test]
fn the_smallest_offcut_is_in_the_plans_unit() {
    let shop = Shop::new();
    shop.run(
        "pack shelf.csv --unit cm --sheet 1000x500 --iterations 5",
        0,
    );
    let plan = shop
        .run(
            "export cutmap-out/plan.json --min-offcut 900x900 --out again --json",
            0,
        )
        .json();
    assert_eq!(plan["rules"]["min_offcut"]["length"], 900);
    assert_eq!(plan["layouts"][0]["offcuts"], json!([]));
}

#[test]
fn a_plan_that_cannot_be_cut_or_read_is_refused() {
    let shop = Shop::new();
    shop.run(PACK_SHELF, 0);
    let mut moved = shop.plan();
    let mut newer = shop.plan();
    moved["layouts"][0]["placements"][0]["x"] = json!(999);
    newer["version"] = json!(27);
    shop.write("moved.json", moved.to_string());
    shop.write("newer.json", newer.to_string());
    shop.run("export moved.json --out again", 1)
        .says(&["moved.json", "cannot be cut"]);
    shop.run("export newer.json --out again", 1)
        .says(&["newer.json", "version 27"]);
    shop.run("export shelf.csv --out again", 1)
        .says(&["shelf.csv", "not a plan"]);
    shop.run("export cutmap-out --out again", 1)
        .says(&["it is a folder"]);
    assert!(!shop.path("again").exists());
}
