//! A remedy is offered only if it helps.

use cutmap_io::read_stock;

use crate::*;

#[test]
fn a_column_that_would_be_refused_is_not_offered() {
    let list = |depth| format!("length,width,height,depth\n600,400,18,{depth}\n");
    assert_warns(&read(list("300")), &["\"depth\"", "--column width=4"]);
    let warnings = read(list("2x4")).warnings.join("\n");
    assert_says(&warnings, &["\"depth\" was not read"]);
    assert!(!warnings.contains("--column"), "{warnings}");
}

#[test]
fn finished_sizes_are_offered_with_the_band_thickness_that_they_need() {
    let reading = read("length,width,edge_front,edge_back\n600,400,2,Oak\n");
    assert_warns(
        &reading,
        &["--sizes finished takes the bands off them, if --band-thickness is given as well"],
    );
}

#[test]
fn a_remedy_for_one_cell_is_offered_beside_another_bad_cell() {
    let message = refusal("length,width,mirror\n600,400,perhaps\n6OO,400,yes\n");
    assert_says(&message, &["--column mirror=", "\"6OO\""]);
}

#[test]
fn a_stock_list_is_offered_no_column_number() {
    let list = "length,width,Sorte\n2800,2070,Oak\n2800,2070,Birch\n";
    let reading = with_file(list, |path| read_stock(path, &ReadOptions::default()));
    let warning = &reading.unwrap().warnings[0];
    assert_says(warning, &["give column 3 the header \"material\""]);
    assert!(!warning.contains("--column"), "{warning}");
}
