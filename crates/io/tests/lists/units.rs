//! Lists that state no unit, and whose sizes are implausible in millimetres.

use crate::*;

#[test]
fn small_sizes_suggest_the_unit_that_fits_them() {
    let lists = [
        ("36,11,\n24,4,", "--unit in"),
        ("140,26,\n96,4,", "--unit in"),
        ("180.4,55,\n76.2,9,", "--column unit=cm"),
        ("180,55,18\n76,40,18", "--column unit=cm"),
        ("1.8,0.55,\n0.76,0.4,", "--column unit=m"),
    ];
    for (rows, remedy) in lists {
        let reading = read(format!("length,width,thickness\n{rows}\n"));
        assert_eq!(reading.warnings.len(), 1, "{rows}");
        assert_warns(&reading, &["states no unit", remedy]);
    }
}

#[test]
fn small_parts_of_thin_sheet_or_with_a_unit_are_not_doubted() {
    let lists = [
        "length,width,thickness\n36,11,3\n24,4,3\n",
        "length (mm),width (mm)\n36,11\n24,4\n",
        "length,width\n36 mm,11 mm\n24 mm,4 mm\n",
        "length,width,thickness\n300,200,18\n250,150,18\n",
        "length,width,thickness\n120,100,17\n110,100,17\n",
        "length,width\n250,110\n24,40\n",
    ];
    for list in lists {
        assert_eq!(read(list).warnings, [""; 0], "{list}");
    }
}

#[test]
fn a_unit_can_be_chosen_for_the_list_alone() {
    let read_in_centimetres = |thickness| {
        let list = format!("length,width,thickness\n180.4,55,{thickness}\n");
        try_read(list, &columns(&["unit=cm"])).unwrap()
    };
    for thickness in ["18", "1.8"] {
        let reading = read_in_centimetres(thickness);
        assert_eq!(figures(&reading), [(1804.0, 550.0, 1)]);
        assert_eq!(thicknesses(&reading), [18.0], "{thickness}");
    }
    let confirmed = try_read("length,width\n36,11\n24,4\n", &columns(&["unit=mm"]));
    assert_eq!(confirmed.unwrap().warnings, [""; 0]);
}
