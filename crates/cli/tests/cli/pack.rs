use serde_json::json;

use crate::shop::{DOORS, GUSSET, OUT, PACK_DOORS, PACK_SHELF, Shop, drawing};

#[test]
fn a_list_gives_cut_maps_and_a_summary() {
    let shop = Shop::new();
    let run = shop.run(PACK_DOORS, 0);
    run.shows(&[
        "Pieces 3 of 3 placed",
        "Sheets 3, in 3 layouts",
        "3 of 1000 × 500 mm",
        "Utilisation 62%",
    ]);
    run.shows(&[
        "Largest offcut",
        "Cut length 7.1 m, 3 pierces",
        "Files 10 in cutmap-out",
        "sheet-01.dxf … sheet-03.dxf",
    ]);
    assert_eq!(run.errors, "", "no progress bar without a terminal");
    let sheets =
        (1..=3).flat_map(|number| ["dxf", "svg"].map(|ending| format!("sheet-0{number}.{ending}")));
    let names = ["offcuts.csv", "pieces.csv", "plan.json", "report.html"]
        .map(String::from)
        .into_iter()
        .chain(sheets);
    assert!(shop.visible_files(OUT).into_keys().eq(names));
}

#[test]
fn the_summary_gives_cost_bound_saving_and_saw_cuts() {
    let shop = Shop::new();
    shop.write("pair.csv", "length,width,quantity\n500,500,2\n");
    shop.write("stock.csv", "name,length,width,cost\nBirch,1000,500,42.5\n");
    let run = shop.run(
        "pack pair.csv --stock stock.csv --merge-lines --guillotine --iterations 50",
        0,
    );
    run.shows(&[
        "1 of 1000 × 500 mm, Birch",
        "Cost 42.50",
        "Length saved 0.5 m",
        "Saw 1 cut, 0.5 m",
    ]);
    run.shows(&["Lower bound", "no plan can use less"]);
}

#[test]
fn a_roll_is_told_by_its_length() {
    Shop::new()
        .run("pack shelf.csv --roll 250 --margin 10 --iterations 5", 0)
        .shows(&["Roll 620 mm long, 250 mm wide"]);
}

#[test]
fn quiet_prints_nothing_and_json_prints_the_plan() {
    let shop = Shop::new();
    let run = shop.run(&format!("{PACK_SHELF} --quiet"), 0);
    assert_eq!((&*run.out, &*run.errors), ("", ""));
    assert_eq!(
        shop.run(&format!("{PACK_DOORS} --json"), 0).out,
        shop.read("cutmap-out/plan.json")
    );
}

#[test]
fn the_plan_is_written_whatever_the_formats() {
    let shop = Shop::new();
    shop.run(&format!("{PACK_SHELF} --format dxf,laser-svg --out a/b"), 0);
    assert!(shop.visible_files("a/b").into_keys().eq([
        "plan.json",
        "sheet-01-laser.svg",
        "sheet-01.dxf"
    ]));
}

#[test]
fn flags_reach_the_plan() {
    let shop = Shop::new();
    let lengths = "--unit in --sheet 96x48 --kerf 1/8 --margin 12.7mm --min-offcut 6x12";
    let writing = "--paper a3 --cut-only --merge-lines --lines-and-arcs --format csv";
    shop.write("side.csv", "length,width\n30,23 1/4\n");
    shop.run(&format!("pack side.csv {lengths} --rotate 180 --stages 3 --first-cut cross {writing} --iterations 5"), 0);
    let plan = shop.plan();
    assert_eq!(
        (&plan["unit"], &plan["parts"][0]["width"]),
        (&json!("in"), &json!(23.25))
    );
    let rules = json!({
        "kerf": 0.125, "margin": 0.5, "rotate": 180, "min_offcut": {"length": 6, "width": 12},
        "guillotine": {"stages": 3, "first_cut": "cross"},
    });
    assert_eq!(plan["rules"], rules);
    let output = json!({
        "formats": ["json", "csv"], "paper": "a3", "cut_only": true, "merge_lines": true, "plain_entities": true,
    });
    assert_eq!(plan["output"], output);
}

#[test]
fn stock_keeps_the_order_given() {
    let shop = Shop::new();
    shop.write("stock.csv", "length,width\n2000,500\n");
    shop.run(
        "pack shelf.csv --sheet 1000x500:2 --stock stock.csv --sheet 3000x500 --iterations 5",
        0,
    );
    let plan = shop.plan();
    assert!(
        plan["stock"]
            .as_array()
            .unwrap()
            .iter()
            .map(|stock| &stock["length"])
            .eq([1000, 2000, 3000].iter())
    );
}

#[test]
fn standard_input_is_a_list() {
    Shop::new()
        .run_with_input("pack - --sheet 1000x500 --iterations 5", DOORS)
        .shows(&["3 of 3 placed"]);
}

#[test]
fn a_part_that_fits_no_sheet_is_listed_and_the_rest_is_packed() {
    let shop = Shop::new();
    let run = shop.run("pack doors.csv --sheet 850x500 --iterations 5", 3);
    let reason = shop.plan()["unplaced"][0]["reason"]
        .as_str()
        .unwrap()
        .to_owned();
    run.shows(&["2 of 3 placed", &format!("1 × Tall: {reason}")])
        .says(&["leaves 1 of 3 pieces unplaced"]);
    shop.run("pack doors.csv --sheet 850x500 --iterations 5 --quiet", 3)
        .says(&[&format!("1 × Tall: {reason}")]);
}

#[test]
fn a_drawing_in_the_wrong_unit_gets_the_flag_that_fixes_it() {
    let shop = Shop::new();
    shop.write("gusset.dxf", drawing(1, &GUSSET));
    shop.write(
        "order.csv",
        "name,file\nLeft,gusset.dxf\nRight,gusset.dxf\n",
    );
    let run = shop.run("pack order.csv --sheet 600x400 --iterations 5", 3);
    run.says(&[
        "gusset.dxf: \"Left\"",
        "gusset.dxf: \"Right\"",
        "and fit; --drawing-unit mm",
    ]);
    assert!(
        shop.plan()["warnings"]
            .to_string()
            .contains("--drawing-unit mm")
    );
    shop.run(
        "pack gusset.dxf:3 --sheet 600x400 --iterations 5 --drawing-unit mm",
        0,
    )
    .shows(&["3 of 3", "6 pierces"]);
}

#[test]
fn one_seed_gives_the_same_files_on_any_number_of_threads() {
    let shop = Shop::new();
    let rows: String = (1..=12)
        .map(|row| format!("{},{},2\n", 90 + row * 37 % 200, 60 + row * 53 % 150))
        .collect();
    shop.write("many.csv", format!("length,width,quantity\n{rows}"));
    for solver in [
        "auto --iterations 200",
        "genetic --iterations 2 --population 6 --crossover order --mutation swap",
    ] {
        let [one, three] = [1, 3].map(|threads| {
            shop.run(
                &format!(
                    "pack many.csv --sheet 700x500 --seed 7 --threads {threads} --solver {solver}"
                ),
                0,
            );
            shop.files(OUT)
        });
        assert!(one == three, "{solver}");
    }
}

#[test]
fn a_spent_time_limit_still_gives_a_plan() {
    Shop::new()
        .run("pack doors.csv --sheet 1000x500 --time 0", 0)
        .shows(&["3 of 3 placed"]);
}

#[test]
fn bad_input_is_named_and_nothing_is_written() {
    let shop = Shop::new();
    shop.write("bad.csv", "name,length,width\nSide,720,560\nTop,7z0,560\n");
    shop.write("none.csv", "length,width\n");
    shop.run("pack bad.csv --sheet 1000x500", 1)
        .says(&["bad.csv", "line 3", "7z0"]);
    shop.run("pack absent.csv --sheet 1000x500", 1)
        .says(&["absent.csv"]);
    shop.run("pack doors.csv --stock none.csv", 1)
        .says(&["none.csv", "no stock"]);
    assert!(!shop.path(OUT).exists());
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let shop = Shop::new();
    // Long, as a file that is mostly control characters is refused as no text.
    let text = format!("\u{1b}[2J\u{7}\u{9b}\u{202e}{}", "x".repeat(200));
    shop.write(
        "odd.csv",
        format!("name,length,width,material\nA{text},900,400,M{text}\nB{text},9000,400,M{text}\n"),
    );
    shop.write("bad.csv", format!("length,width\n{text},400\n"));
    shop.write("odd.toml", "\"\\u001b[2J\" = 1\n");
    let runs = [
        shop.run("inspect odd.csv", 0),
        shop.run("inspect bad.csv", 1),
        shop.run(&format!("inspect {text}.csv"), 1),
        shop.run("inspect odd.csv --config odd.toml", 1),
        shop.run(&format!("inspect odd.csv --unit {text}"), 2),
        shop.run("pack odd.csv --sheet 1000x500 --iterations 5", 3),
        shop.run("export cutmap-out/plan.json --quiet", 3),
    ];
    runs[2].says(&["\\u{1b}[2J"]);
    for run in runs {
        let shown = run.out + &run.errors;
        assert!(
            !shown.contains(|sign: char| (sign.is_control() && sign != '\n') || sign == '\u{202e}'),
            "{shown:?}"
        );
    }
}

#[test]
fn the_summary_and_the_report_claim_no_false_precision() {
    let shop = Shop::new();
    shop.write("tiny.csv", "length,width\n10.0234,10.0234\n");
    let pack = |stock: &str| shop.run(&format!("pack tiny.csv {stock} --iterations 1"), 0);
    pack("--roll 500").shows(&["10.1 mm long"]);
    let run = pack("--sheet 2440x1220");
    let facts = ["under 1%", "1 sheet; no plan can use less"];
    run.shows(&facts);
    let report = std::fs::read_to_string(shop.path("cutmap-out/report.html")).unwrap();
    assert!(facts.iter().all(|fact| report.contains(fact)));
}
