//! Columns that are told by their values, under headers that the vocabulary lacks.

use crate::*;

/// A list of four parts with one further column.
fn with_column(header: &str, cells: [&str; 4]) -> String {
    let sizes = ["900,450", "700,450", "860,190", "400,380"];
    let rows = sizes.iter().zip(cells);
    let rows: String = rows
        .map(|(size, cell)| format!("{size},{cell}\n"))
        .collect();
    format!("length,width,{header}\n{rows}")
}

fn names(reading: &Reading) -> Vec<&str> {
    reading.parts.iter().map(|part| part.name()).collect()
}

fn materials(reading: &Reading) -> Vec<&str> {
    let materials = reading.parts.iter().map(|part| part.material());
    materials
        .filter_map(|material| material.name.as_deref())
        .collect()
}

#[test]
fn a_compound_header_gives_the_material_aloud() {
    let cells = ["7001", "7001", "7420", "7001"];
    for header in ["Trägermaterial", "MATL_NR", "coreMaterial", "Materials"] {
        let reading = read(with_column(header, cells));
        assert_eq!(materials(&reading), cells, "{header}");
        assert_warns(&reading, &[header, "a guess", "--column material= "]);
    }
}

#[test]
fn a_compound_header_gives_the_quantity_or_the_thickness_aloud() {
    let reading = read(with_column("Qty per cabinet", ["2", "1", "4", "1"]));
    assert_eq!(figures(&reading)[2], (860.0, 190.0, 4));
    assert_warns(&reading, &["as the quantity, which is a guess"]);
    let reading = read(with_column(
        "Plattenstärke (cm)",
        ["1.9", "1.9", "0.8", "1.9"],
    ));
    assert_eq!(thicknesses(&reading), [19.0, 19.0, 8.0, 19.0]);
}

#[test]
fn a_hint_in_the_header_needs_values_that_bear_it_out() {
    let columns = [
        ("Material cost", ["12", "12", "9", "9"]),
        ("Material used", ["0.41", "0.32", "0.16", "0.15"]),
        ("STACK_ID", ["0", "0", "3", "2"]),
        ("Edge band total", ["900", "0", "860", "400"]),
        ("Hole count", ["4", "4", "0", "2"]),
        ("Groove thickness", ["6", "6", "4", "4"]),
    ];
    for (header, cells) in columns {
        let reading = read(with_column(header, cells));
        assert_eq!(list(&reading).columns.len(), 2, "{header}");
        assert_eq!(reading.warnings, [""; 0], "{header}");
    }
}

#[test]
fn unknown_columns_are_suspected_by_their_values() {
    let columns = [
        (["U702", "U702", "H1334", "H1334"], "--column material=3"),
        (["7001", "7420", "7001", "7420"], "--column material=3"),
        (
            ["A_B_C_6_X", "A_B_C_6_X", "A_B_D_9_X", "A_B_C_6_X"],
            "--column material=3",
        ),
        (
            ["Plate t=8", "Plate t=3", "Flat 40x5", "Tube 20x20x2"],
            "--column material=3",
        ),
        (["Lamino 18 mm"; 4], "--column material=3"),
        (["18", "18", "6", "18"], "--column thickness=3"),
        (["2", "1", "1", "6"], "--column quantity=3"),
    ];
    for (cells, remedy) in columns {
        let reading = read(with_column("Zq", cells));
        assert_eq!(reading.warnings.len(), 1, "{cells:?}");
        assert_warns(&reading, &[remedy]);
    }
    for cells in [["1", "2", "3", "4"], ["1"; 4], ["0.4", "0.3", "0.2", "0.2"]] {
        assert_eq!(read(with_column("Zq", cells)).warnings, [""; 0]);
    }
}

#[test]
fn one_material_for_all_rows_is_not_lost() {
    let reading = read(with_column("stockType", ["Lamino"; 4]));
    assert_eq!(materials(&reading), ["Lamino"; 4]);
}

#[test]
fn a_compound_header_gives_the_grain_aloud_or_suggests_the_rotation() {
    let reading = read(with_column("enforce_grain", ["1", "0", "0", "0"]));
    assert_eq!(reading.parts[0].grain(), cutmap_core::Grain::Length);
    assert_warns(&reading, &["as the grain, which is a guess"]);
    let reading = read(with_column("allow_rotation_flat", ["0"; 4]));
    assert_eq!(reading.warnings.len(), 1);
    assert_warns(&reading, &["--column rotate=3"]);
}

#[test]
fn prices_under_amount_are_no_quantities() {
    let reading = read(with_column("Amount", ["12.50", "9.10", "4.00", "3.75"]));
    assert_eq!(figures(&reading)[2], (860.0, 190.0, 1));
    let message = refusal(with_column("Amount", ["1.5", "2.2", "3", "0.5"]));
    assert_says(&message, &["\"1.5\" is no quantity"]);
}

#[test]
fn a_column_of_words_names_the_parts() {
    let words = ["Top", "End", "Rail", "Lid"];
    for header in ["Labels", "Zq", ""] {
        assert_eq!(names(&read(with_column(header, words))), words, "{header}");
    }
    for header in ["Notes", "Cabinet name"] {
        assert_eq!(names(&read(with_column(header, words)))[0], "Part 1");
    }
    let lettered = "Part,Description,Length,Width\nA,Plinth,900,100\nB,Top,900,400\n";
    assert_eq!(names(&read(lettered)), ["Plinth", "Top"]);
    let coded = "Part,Zq,Length,Width\nP1,sand it,900,100\nP2,oil it,900,400\n";
    assert_eq!(names(&read(coded)), ["P1", "P2"]);
}

#[test]
fn titles_give_the_materials_where_no_column_does() {
    let list = "name,length,width\n== 18 mm birch ply ==\nTop,900,400\nDrawers\nFront,400,150\n\n\
                Material: U702\nname,length,width\nBack,900,700\n";
    let reading = read(list);
    assert_eq!(
        materials(&reading),
        ["18 mm birch ply", "18 mm birch ply", "U702"]
    );
    assert_warns(&reading, &["the titles", "--column material= "]);
    let job_title = read("Oak bookcase\nname,length,width\nTop,900,400\n");
    assert_eq!(materials(&job_title), [""; 0]);
}

#[test]
fn one_material_in_two_spellings_is_pointed_out() {
    let reading = read(with_column("Material", ["Birch", "Birch.", "BIRCH", "Oak"]));
    assert_warns(&reading, &["\"Birch.\" were taken as two materials"]);
    let distinct = read(with_column(
        "Material",
        ["MDF 1.5", "MDF 15", "mdf 15", "Oak"],
    ));
    assert_eq!(distinct.warnings, [""; 0]);
}

#[test]
fn files_that_are_no_drawings_name_the_parts() {
    let pictures = ["cat.png", "dog.png", "owl.png", "fox.png"];
    assert_eq!(names(&read(with_column("file", pictures))), pictures);
}
