//! The unit of a list that states none is judged against the stock, and the remedy works.

use crate::shop::Shop;

const QUICK: &str = "--iterations 10 --format json";

/// Packs a list, and returns its warnings and the lengths of its first part and of its sheet.
fn pack(list: &str, flags: &str, code: i32) -> (String, [f64; 2]) {
    let shop = Shop::new();
    shop.write("list.csv", format!("length,width\n{list}\n"));
    let run = shop.run(&format!("pack list.csv {QUICK} {flags}"), code);
    let plan = shop.plan();
    let lengths = ["parts", "stock"].map(|key| plan[key][0]["length"].as_f64().unwrap());
    (run.errors, lengths)
}

#[test]
fn centimetres_and_inches_on_sheets_in_millimetres_get_a_unit_of_their_own() {
    let lists = [
        ("180,55\n150,40", "unit=cm", 1800.0),
        ("180.4,55\n76.2,9", "unit=cm", 1804.0),
        ("30,10\n20,10", "unit=in", 762.0),
    ];
    for (list, column, length) in lists {
        let remedy = format!("--column {column}");
        let (warnings, _) = pack(list, "--sheet 2440x1220", 0);
        assert_eq!(warnings.matches("warning").count(), 1, "{warnings}");
        assert!(warnings.contains(&remedy), "{warnings}");
        let (warnings, lengths) = pack(list, &format!("--sheet 2440x1220 {remedy}"), 0);
        assert_eq!((&*warnings, lengths), ("", [length, 2440.0]));
    }
}

#[test]
fn a_sheet_in_the_unit_of_the_list_gets_the_unit_of_the_job() {
    let (warnings, _) = pack("180.4,55\n76.2,9", "--sheet 244x122", 0);
    assert!(warnings.contains("; --unit cm"), "{warnings}");
    let (warnings, _) = pack("180.4,55\n76.2,9", "--sheet 244x122 --unit cm", 0);
    assert_eq!(warnings, "");
}

#[test]
fn small_parts_that_suit_their_sheet_are_not_doubted() {
    let (warnings, _) = pack("110,80\n100,60", "--sheet 600x400", 0);
    assert_eq!(warnings, "");
}

#[test]
fn millimetres_in_a_job_in_inches_are_told_so() {
    let (warnings, _) = pack("762,254\n508,254\n40,40", "--unit in --sheet 96x48", 3);
    assert!(warnings.contains("--column unit=mm"), "{warnings}");
    let flags = "--unit in --sheet 96x48 --column unit=mm";
    assert_eq!(pack("762,254\n508,254\n40,40", flags, 0).1, [30.0, 96.0]);
}
