use serde_json::json;

use crate::shop::{OUT, PACK_SHELF, Shop, project_file};

const USUAL: &str = "sheet = [\"1000x500\", \"2000x500:1\"]\nkerf = 3.2\nmargin = \"1cm\"\nstages = 3\ncut-only = true\n";

#[test]
fn the_usual_file_is_found_and_named_in_the_summary() {
    let shop = Shop::new();
    shop.write("cutmap.toml", USUAL);
    shop.run("pack shelf.csv --iterations 5", 0)
        .shows(&["Kerf 3.2 mm Margin 10 mm Config cutmap.toml"]);
    let plan = shop.plan();
    assert_eq!(
        (&plan["rules"]["kerf"], &plan["rules"]["margin"]),
        (&json!(3.2), &json!(10))
    );
    assert_eq!(plan["stock"].as_array().unwrap().len(), 2);
    shop.run("inspect shelf.csv", 0)
        .shows(&["Config: cutmap.toml"]);
    assert!(
        !shop
            .run(&format!("{PACK_SHELF} --no-config"), 0)
            .out
            .contains("Config")
    );
    assert_eq!(shop.plan()["rules"]["kerf"], 0);
}

#[test]
fn flags_win() {
    let shop = Shop::new();
    shop.write("cutmap.toml", USUAL);
    shop.run(
        "pack shelf.csv --iterations 5 --roll 700 --kerf 1 --guillotine=false --cut-only=false",
        0,
    );
    let plan = shop.plan();
    assert_eq!(
        (&plan["rules"]["kerf"], &plan["rules"]["margin"]),
        (&json!(1), &json!(10))
    );
    assert_eq!(
        (&plan["rules"]["guillotine"], &plan["output"]["cut_only"]),
        (&json!(null), &json!(false))
    );
    assert_eq!(plan["stock"].as_array().unwrap().len(), 1);
}

#[test]
fn its_numbers_and_paths_keep_their_meaning() {
    let shop = Shop::new();
    shop.write(
        "shop/saw.toml",
        "kerf = 0.125\nstock = \"rack.csv\"\nout = \"plans\"\nunit = \"in\"\n",
    );
    shop.write("shop/rack.csv", "length,width\n96,48\n");
    let plan = shop
        .run(
            "pack shelf.csv --config shop/saw.toml --unit mm --iterations 5 --json",
            0,
        )
        .json();
    assert_eq!(
        (&plan["rules"]["kerf"], &plan["stock"][0]["length"]),
        (&json!(3.175), &json!(2438.4))
    );
    assert_eq!(plan["parts"][0]["length"], 600);
    assert!(shop.path("shop/plans/plan.json").exists());
}

#[test]
fn export_keeps_to_the_plans_own_options() {
    let shop = Shop::new();
    shop.run(PACK_SHELF, 0);
    shop.write(
        "cutmap.toml",
        "cut-only = true\nmin-offcut = \"900x900\"\nout = \"again\"\n",
    );
    shop.run("export cutmap-out/plan.json", 0);
    assert!(shop.files("again") == shop.files(OUT));
}

#[test]
fn the_manual_lists_every_key() {
    let shop = Shop::new();
    shop.write("cutmap.toml", "unknown = 1");
    let message = shop.run(PACK_SHELF, 1).errors;
    let page = std::fs::read_to_string(project_file("docs/configuration.md")).unwrap();
    for key in message
        .trim_end()
        .split_once("the keys are ")
        .unwrap()
        .1
        .split(", ")
    {
        assert!(page.contains(&format!("`{key}`")), "{key}");
    }
}

#[test]
fn a_fault_is_told_by_its_line() {
    let shop = Shop::new();
    let cases = [
        ("kref = 3", "kref: there is no such key"),
        ("kerf = \"thin\"", "kerf: \"thin\""),
        ("kerf = [1, 2]", "one value"),
        ("paper = \"a9\"", "a4, a3, letter"),
        ("roll = 500", "cannot be used with"),
        ("[saw]\nkerf = 3", "saw"),
        ("kerf = 3mm", "3mm"),
    ];
    for (line, message) in cases {
        shop.write("cutmap.toml", format!("sheet = \"1000x500\"\n{line}\n"));
        shop.run(PACK_SHELF, 1)
            .says(&["cutmap.toml", "line 2", message]);
    }
    shop.run(&format!("{PACK_SHELF} --config absent.toml"), 1)
        .says(&["absent.toml"]);
}

#[test]
fn a_config_file_is_read_as_windows_saves_it() {
    let shop = Shop::new();
    let text = "\u{feff}kerf = 3.5\r\n";
    for bytes in [
        text.as_bytes().to_vec(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        shop.write("cutmap.toml", bytes);
        shop.run(crate::shop::PACK_SHELF, 0).shows(&["Kerf 3.5 mm"]);
    }
    shop.write("cutmap.toml", b"out = \"Gr\xf6\xdfe\"\n");
    shop.run(crate::shop::PACK_SHELF, 1)
        .says(&["cutmap.toml", "save it as UTF-8"]);
}
