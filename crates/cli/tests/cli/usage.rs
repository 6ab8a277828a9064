use crate::shop::{OUT, PACK_SHELF, Shop};

#[test]
fn bad_flags_are_refused_by_name() {
    let shop = Shop::new();
    let cases = [
        ("--kerf thin", "--kerf: \"thin\""),
        ("--kerf -1", "negative"),
        ("--margin 2000m", "--margin"),
        ("--sheet 100", "--sheet: \"100\""),
        ("--sheet 0x100", "--sheet"),
        ("--sheet 100x100:0", "--sheet"),
        ("--roll 500", "--roll"),
        ("--rotate sideways", "--rotate"),
        ("--stages 1", "--stages"),
        ("--guillotine=false --stages 2", "--guillotine"),
        ("--time soon", "--time"),
        ("--threads 0", "--threads"),
        ("--format png", "laser-svg"),
        ("--keep-out 50x50", "--keep-out"),
        ("--beam 2 --kerf 1", "more than the kerf"),
        ("--label-sheet A9", "L7160"),
        ("--label-sheet 5x5", "40x20mm"),
        ("--rename-layer CUT", "--rename-layer"),
        ("--layer-colour CUT=sunny", "not a colour"),
        ("--simpler lots", "5%"),
        ("--set Shelf:colour=red", "PART:FIELD=VALUE"),
        ("--set Door:quantity=2", "names no part"),
        ("--column size", "FIELD=HEADER"),
        ("--curve-tolerance 0", "--curve-tolerance"),
        ("--solver genetic --elite 2", "from 0 to 1"),
    ];
    for (flags, message) in cases {
        shop.run(&format!("{PACK_SHELF} {flags}"), 2)
            .says(&[message]);
    }
    shop.run("pack shelf.csv", 2)
        .says(&["--sheet", "--stock", "--roll"]);
    shop.run("pack shelf.csv --roll 0", 2).says(&["--roll"]);
    assert!(!shop.path(OUT).exists());
}

#[test]
fn genetic_flags_need_the_genetic_solver() {
    let shop = Shop::new();
    for flags in [
        "--crossover pmx",
        "--mutation shc",
        "--population 8 --solver auto",
    ] {
        shop.run(&format!("{PACK_SHELF} {flags}"), 2)
            .says(&["--solver genetic"]);
    }
    shop.run(&format!("{PACK_SHELF} --population 8 --solver genetic"), 0);
}

#[test]
fn shapes_that_cannot_be_nested_are_warned_of() {
    Shop::new()
        .run(&format!("{PACK_SHELF} --nest shape --guillotine"), 0)
        .says(&["--nest shape has no effect"]);
}
