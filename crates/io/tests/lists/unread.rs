//! Columns and words that must not be passed over in silence.

use cutmap_core::Grain;

use cutmap_io::Field;
use cutmap_io::diagnostic::{Kind, Remedy, Setting, Spot};

use crate::*;

fn with_column(header: &str, [first, second, third]: [&str; 3]) -> String {
    format!(
        "name,length,width,qty,{header}\nTop,900,450,1,{first}\nEnd,700,450,2,{second}\nRail,860,90,2,{third}\n"
    )
}

#[test]
fn an_unread_column_that_may_be_the_material_is_named() {
    for values in [["Ash", "Ash", "Elm"], ["Ash 18", "Elm 18", "MDF 6mm"]] {
        let list = with_column("Sorte", values);
        assert_warns(&read(&list), &["\"Sorte\"", "--column material=5"]);
        for choice in ["material=5", "material="] {
            assert_eq!(
                try_read(&list, &columns(&[choice])).unwrap().warnings,
                [""; 0]
            );
        }
    }
}

#[test]
fn prices_notes_and_ids_stay_quiet() {
    for (header, values) in [
        ("Value", ["4.50", "4.50", "2"]),
        ("Notes", ["sand", "sand", "oil"]),
        ("Key", ["AB-1", "AB-2", "AB-3"]),
        ("Cabinet", ["Base", "Base", "Wall"]),
    ] {
        assert_eq!(read(with_column(header, values)).warnings, [""; 0]);
    }
}

#[test]
fn a_material_is_read_under_other_headers() {
    for header in ["Material code", "Material type", "Stock", "Materialnummer"] {
        assert_eq!(
            read(with_column(header, ["Ash", "Ash", "Elm"])).parts[2]
                .material()
                .name
                .as_deref(),
            Some("Elm")
        );
    }
}

#[test]
fn grain_is_read_as_it_is_typed() {
    let grains = |header, values| {
        read(with_column(header, values))
            .parts
            .iter()
            .map(|part| part.grain())
            .collect::<Vec<_>>()
    };
    let expected = [Grain::Length, Grain::Width, Grain::Free];
    assert_eq!(
        grains("Grain", ["along (front)", "across", "N/A"]),
        expected
    );
    assert_eq!(
        grains(
            "Grain",
            ["with the grain", "grain runs along the width", "none"]
        ),
        expected
    );
    assert_eq!(grains("Grain direction", ["v", "h", "any"]), expected);
    assert_eq!(
        grains("Grain sensitive", ["1", "0", "1"]),
        [Grain::Length, Grain::Free, Grain::Length]
    );
}

#[test]
fn a_description_beats_a_part_number() {
    assert_eq!(
        read("Item #,Description,Length,Width,Qty\n7,Plinth,900,100,1\n").parts[0].name(),
        "Plinth"
    );
    assert_eq!(
        read("Part,Description,Length,Width\n7,Plinth,900,100\n").parts[0].name(),
        "Plinth"
    );
    assert_eq!(
        read("Part #,Description,Length,Width,Qty\n7,Plinth,900,100,1\n").parts[0].name(),
        "Plinth"
    );
}

#[test]
fn sizes_are_read_under_headers_that_name_the_grain() {
    assert_eq!(
        figures(&read("Cross width (cm),Grain length (cm),Qty\n20,90,3\n")),
        [(900.0, 200.0, 3)]
    );
}

#[test]
fn counts_and_kinds_of_rows_are_no_materials() {
    for (header, values) in [
        ("Stock", ["4", "0", "12"]),
        ("Material type", ["Sheet Goods", "Sheet Goods", "Undefined"]),
    ] {
        let reading = read(with_column(header, values));
        assert_eq!(
            (&reading.parts[0].material().name, reading.warnings.len()),
            (&None, 0)
        );
    }
}

#[test]
fn a_warning_has_its_place_and_remedy_as_data() {
    let warning = &read(with_column("Sorte", ["Ash", "Ash", "Elm"])).diagnostics[0];
    assert_eq!(
        (warning.kind, &warning.place.spot),
        (Kind::Column, &Some(Spot::Column(5)))
    );
    let wanted = Setting::Column(Field::Material, Some("5".to_owned()));
    assert!(matches!(&warning.remedies[..], [Remedy::Set { setting, .. }] if *setting == wanted));
    let error = try_read("length,width\n600,4OO\n", &Default::default()).unwrap_err();
    assert!(matches!(
        error.diagnostics()[0].place.spot,
        Some(Spot::Cell {
            line: 2,
            column: 2,
            ..
        })
    ));
}

#[test]
fn unread_answers_and_directions_are_named() {
    assert_warns(
        &read(with_column("Dreh", ["yes", "no", "no"])),
        &["--column rotate=5", "--column grain=5"],
    );
    assert_warns(
        &read(with_column("Lauf", ["along", "across", "along"])),
        &["--column grain=5"],
    );
}

#[test]
fn beside_a_material_only_another_substance_is_warned_of() {
    let warnings = |first, second| {
        read(format!(
            "length,width,material,Zz\n400,300,Board,{first}\n500,300,Board,{second}\n"
        ))
        .warnings
    };
    assert_eq!(
        (
            warnings("Oak", "White").len(),
            warnings("Left", "Right").len()
        ),
        (1, 0)
    );
}

#[test]
fn every_unread_column_is_listed() {
    let reading = read("length,width,Notes,Price\n400,300,,4.5\n500,300,sand,2\n");
    let unread: Vec<_> = list(&reading)
        .unread
        .iter()
        .map(|column| (column.number, &*column.header, &*column.example))
        .collect();
    assert_eq!(unread, [(3, "Notes", "sand"), (4, "Price", "4.5")]);
}

#[test]
fn one_size_may_stand_in_several_cells() {
    for row in ["90 cm,x,20 cm,3", "900,200,,3"] {
        let reading = read(format!("Size,,,Qty\n{row}\n"));
        assert_eq!(
            (figures(&reading), list(&reading).unread.len()),
            (vec![(900.0, 200.0, 3)], 0)
        );
    }
}

#[test]
fn initials_and_compound_headers_are_guessed_aloud() {
    for header in [
        "C,L,Qtd",
        "L,l,Qté",
        "L,A,Cant",
        "Nominal length,Nominal width,Qty",
    ] {
        let reading = read(format!("{header}\n900,200,3\n"));
        assert_eq!(figures(&reading), [(900.0, 200.0, 3)], "{header}");
        assert_warns(&reading, &["a guess"]);
    }
    assert_says(
        &refusal("Groove length,Groove width,Qty\n900,8,1\n"),
        &["no length and width"],
    );
}

#[test]
fn bare_inches_get_a_hint_and_small_millimetres_none() {
    for row in ["30,12,0.75", "30.25,12,2"] {
        assert_warns(
            &read(format!("length,width,thickness\n{row}\n")),
            &["--unit in"],
        );
    }
    for row in ["30,12.5,3", "30,12,0.8", "600.25,120,18"] {
        assert_eq!(
            read(format!("length,width,thickness\n{row}\n")).warnings,
            [""; 0]
        );
    }
}

#[test]
fn a_list_of_lengths_is_told_that_the_width_is_missing() {
    for list in [
        "Profile,Length,Qty\nL40,1200,4\n",
        "Length\n1200\n800\n",
        "Size,Qty\n1200,4\n",
    ] {
        assert_says(
            &refusal(list),
            &["only the width is missing", "no linear stock"],
        );
    }
}

#[test]
fn unread_counts_in_a_list_without_a_header_are_named() {
    let rows = "1,Side,720,560,2\n2,Shelf,500,300,3";
    let warnings = try_read(rows, &columns(&["length=3", "width=4"]))
        .unwrap()
        .warnings;
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    assert_says(
        &warnings[0],
        &["column 5 is not read", "--column quantity=5"],
    );
    assert_says(
        &refusal("Side,720,560,2\nShelf,500,300,3"),
        &["--column length=2"],
    );
}
