use serde_json::json;

use crate::shop::{GUSSET, Shop, drawing};

#[test]
fn the_table_shows_columns_unit_skipped_rows_and_totals() {
    let shop = Shop::new();
    let rows = "Side;72;56;2;Oak;yes\n背板;100;50;1;MDF;yes\nSpare;10;10;1;Oak;no\n";
    shop.write(
        "order.csv",
        format!("Part;Long (cm);Width (cm);Qty;Material;Enabled\n{rows}"),
    );
    let mut command = shop.command("inspect order.csv --column");
    let run = crate::shop::Run::new(command.arg("length=Long (cm)").output().unwrap(), 0);
    run.shows(&[
        "length from column 2, \"Long (cm)\", in cm",
        "unit cm",
        "skipped line 4",
        "Side 720 560 2 Oak",
    ]);
    run.shows(&[
        "Oak 1 part, 2 pieces, 0.81 m²",
        "Total 2 parts, 3 pieces, 1.31 m²",
    ]);
    assert!(
        run.out.contains("\nSide          720") && run.out.contains("\n背板         1000"),
        "{}",
        run.out
    );
}

#[test]
fn inches_are_shown_as_on_a_tape_measure() {
    let shop = Shop::new();
    shop.write("side.csv", "name,length,width\nSide,23.25,11.625\n");
    shop.run("inspect side.csv --unit in", 0)
        .shows(&["Length (in)", "Side 23 1/4 11 5/8 1"]);
}

#[test]
fn json_has_the_form_of_the_plan_and_nothing_is_written() {
    let shop = Shop::new();
    let reading = shop.run("inspect shelf.csv --json", 0).json();
    assert_eq!(shop.names(""), ["doors.csv", "shelf.csv"]);
    assert_eq!(
        (&reading["unit"], &reading["warnings"]),
        (&json!("mm"), &json!([]))
    );
    assert_eq!(reading["parts"][0]["area"], 120_000);
    assert_eq!(
        reading["parts"],
        shop.run("pack shelf.csv --roll 900 --iterations 1 --json", 0)
            .json()["parts"]
    );
}

#[test]
fn a_drawing_shows_its_unit_and_gets_a_preview() {
    let shop = Shop::new();
    shop.write("gusset.dxf", drawing(4, &GUSSET));
    shop.run("inspect gusset.dxf:2 --preview seen.svg", 0)
        .shows(&["mm (from its header)", "gusset 120 80 2 1 0"]);
    assert!(shop.read("seen.svg").contains("gusset"));
}

#[test]
fn a_refused_drawing_gets_a_preview_too() {
    let shop = Shop::new();
    let gapped = drawing(4, &[(0.0, 0.0), (120.0, 0.0), (0.0, 80.0), (0.0, 1.0)]);
    shop.write(
        "gapped.dxf",
        gapped.replace("0\nCIRCLE\n8\n0\n10\n10\n20\n10\n40\n3\n", ""),
    );
    shop.run("inspect gapped.dxf --preview seen.svg", 1).says(&[
        "gapped.dxf",
        "--join-tolerance",
        "seen.svg",
    ]);
    assert!(shop.read("seen.svg").contains("gapped.dxf, refused"));
    shop.run("inspect gapped.dxf --join-tolerance 1.5", 0)
        .shows(&["gapped 120 80 1"]);
}

#[test]
fn a_preview_never_replaces_an_input() {
    let shop = Shop::new();
    let gusset = drawing(4, &GUSSET);
    shop.write("gusset.dxf", &gusset);
    shop.write("misnamed.svg", &gusset);
    shop.run("inspect --preview gusset.dxf shelf.csv", 2)
        .says(&[".svg"]);
    shop.run("inspect misnamed.svg --preview ./misnamed.svg", 1)
        .says(&["is an input"]);
    assert_eq!(
        [shop.read("gusset.dxf"), shop.read("misnamed.svg")],
        [&*gusset; 2]
    );
    shop.run("inspect shelf.csv --preview seen.svg", 1)
        .says(&["none among the inputs"]);
}

#[test]
fn it_shows_the_materials_that_pack_uses_and_the_columns_that_it_does_not() {
    let shop = Shop::new();
    shop.write(
        "ply.csv",
        "length,width,material,thickness,Notes\n30,20,Ply,0.750,sand\n30,10,ply,0.749,\n",
    );
    let run = shop.run("inspect ply.csv --unit in", 0);
    run.shows(&["not read column 5, \"Notes\", such as \"sand\""]);
    assert_eq!(
        (
            run.out.matches("Ply, 3/4 in").count(),
            run.out.contains("0.749")
        ),
        (2, false)
    );
    assert_eq!(
        shop.run("inspect ply.csv --unit in --json", 0).json()["unread_columns"][0]["header"],
        "Notes"
    );
    shop.run("inspect ply.csv --unit in --material Ply,3/4in", 0)
        .shows(&["2 parts"]);
}

#[test]
fn the_flags_for_drawings_reach_the_reader() {
    let shop = Shop::new();
    let strips = [
        (0.0, 0.0),
        (50.0, 0.0),
        (100.0, 0.0),
        (100.0, 40.0),
        (50.0, 40.0),
        (0.0, 40.0),
        (0.0, 0.0),
    ];
    let divider = "0\nLINE\n10\n50\n20\n0\n11\n50\n21\n40\n0\nCIRCLE\n62\n5";
    shop.write(
        "strips.dxf",
        crate::shop::drawing(4, &strips).replace("0\nCIRCLE", divider),
    );
    let parts = |flags: &str| {
        shop.run(&format!("inspect strips.dxf --json{flags}"), 0)
            .json()["parts"]
            .clone()
    };
    assert_eq!(
        (
            parts("")[0]["holes"].as_u64(),
            parts(" --shared-edges")[1]["length"].as_u64()
        ),
        (Some(1), Some(50))
    );
    for flag in [" --mark-colour blue", " --skip-colour 5"] {
        assert_eq!(parts(flag)[0]["holes"], 0);
    }
    shop.run("inspect strips.dxf --min-part 200x200", 1)
        .says(&["below the smallest part size"]);
}
