//! Which columns are the length and the width, where the headers alone would mislead.

use crate::*;

#[test]
fn x_and_y_are_positions_beside_two_other_sizes() {
    for header in ["x,y,w,h", "X (mm),Y (mm),Width (mm),Height (mm)"] {
        let reading = read(format!("{header}\n0,0,500,320\n505,0,700,180\n"));
        assert_eq!(figures(&reading), [(500.0, 320.0, 1), (700.0, 180.0, 1)]);
        assert_eq!(reading.warnings, [""; 0], "{header}");
    }
    let extents = read("x,y,z,qty\n500,320,18,2\n");
    assert_eq!(figures(&extents), [(500.0, 320.0, 2)]);
}

#[test]
fn a_length_under_a_compound_header_keeps_the_height_from_being_a_side() {
    let reading = read("Nominal length,Width,Height\n900,400,18\n");
    assert_eq!(figures(&reading), [(900.0, 400.0, 1)]);
    assert_eq!(thicknesses(&reading), [18.0]);
    assert_warns(&reading, &["a guess"]);
    let doors = read("Handle length,Width,Height\n160,400,700\n");
    assert_eq!(figures(&doors), [(400.0, 700.0, 1)]);
}

#[test]
fn compound_headers_give_the_sides_with_one_warning() {
    let headers = [
        "size A (along grain),size B (across grain)",
        "Bauteillänge,Bauteilbreite",
        "netLengthMM,nominalWidthMM",
        "Dim 1,Dim 2",
        "A,B",
        "零件x方向长度,零件y方向长度",
    ];
    for header in headers {
        let reading = read(format!("{header},Qty\n300,900,2\n"));
        assert_eq!(figures(&reading), [(300.0, 900.0, 2)], "{header}");
        assert_eq!(reading.warnings.len(), 1, "{header}");
    }
}

#[test]
fn a_whole_size_is_found_by_its_cells() {
    for list in [
        "Part,Zq\nTop,900x400\n",
        "Format,Size,Qty\nWide,900x400,1\n",
    ] {
        assert_eq!(figures(&read(list)), [(900.0, 400.0, 1)], "{list}");
    }
}

#[test]
fn a_size_beside_a_longer_length_is_the_section_of_a_bar() {
    let message = refusal("Part,Size,Length,Qty\nStud,2x4,96,8\n");
    assert_says(&message, &["\"2x4\"", "no linear stock"]);
    assert!(!message.contains("--column"), "{message}");
    let panel = read("Part,Size,Height\nTop,900x400,18\n");
    assert_eq!(thicknesses(&panel), [18.0]);
}

#[test]
fn a_refusal_proposes_the_likeliest_sides_and_quotes_the_real_header() {
    let list = "Nr,Count,Zp,Zq,Mass\n,,cm,cm,kg\n1,2,90,40,4.1\n2,3,70,35,2.8\n";
    assert_says(&refusal(list), &["\"Mass\"", "--column length=3"]);
    let reading = try_read(list, &columns(&["length=3"])).unwrap();
    assert_eq!(figures(&reading), [(900.0, 400.0, 2), (700.0, 350.0, 3)]);
    assert_warns(&reading, &["column 4 (\"Zq\") was taken as the width"]);
}

#[test]
fn the_depth_of_an_assembly_makes_no_panel_that_thick() {
    let reading = read("name,length,width,height\nTop,1700,19,600\nWhole,1700,2200,600\n");
    assert_eq!(figures(&reading)[0], (1700.0, 600.0, 1));
}

#[test]
fn a_missing_width_is_proposed_only_where_a_column_looks_like_one() {
    assert_says(
        &refusal("Length,Zq,Qty\n720,560,2\n"),
        &["--column width=2"],
    );
    for bars in [
        "Length,Zq\n720,4\n",
        "Length,Weight\n720,310\n",
        "Length,Zq\n720,2880\n",
    ] {
        assert_says(&refusal(bars), &["no linear stock"]);
    }
}
