//! Columns and words that must not be passed over in silence.

use cutmap_core::Grain;

use crate::{assert_warns, columns, figures, read, try_read};

fn with_column(header: &str, [first, second, third]: [&str; 3]) -> String {
    format!("name,length,width,qty,{header}\nTop,900,450,1,{first}\nEnd,700,450,2,{second}\nRail,860,90,2,{third}\n")
}

#[test]
fn an_unread_column_that_may_be_the_material_is_named() {
    for values in [["Ash", "Ash", "Elm"], ["Ash 18", "Elm 18", "MDF 6mm"]] {
        let list = with_column("Sorte", values);
        assert_warns(&read(&list), &["\"Sorte\"", "--column material=5"]);
        for choice in ["material=5", "material="] {
            assert_eq!(try_read(&list, &columns(&[choice])).unwrap().warnings, [""; 0]);
        }
    }
}

#[test]
fn prices_notes_and_ids_stay_quiet() {
    for (header, values) in
        [("Value", ["4.50", "4.50", "2"]), ("Notes", ["sand", "sand", "oil"]), ("Key", ["AB-1", "AB-2", "AB-3"])]
    {
        assert_eq!(read(with_column(header, values)).warnings, [""; 0]);
    }
}

#[test]
fn a_material_is_read_under_other_headers() {
    for header in ["Material code", "Stock", "Materialnummer"] {
        assert_eq!(read(with_column(header, ["Ash", "Ash", "Elm"])).parts[2].material().name.as_deref(), Some("Elm"));
    }
}

#[test]
fn grain_is_read_as_it_is_typed() {
    let grains =
        |header, values| read(with_column(header, values)).parts.iter().map(|part| part.grain()).collect::<Vec<_>>();
    let expected = [Grain::Length, Grain::Width, Grain::Free];
    assert_eq!(grains("Grain", ["along (front)", "across", "N/A"]), expected);
    assert_eq!(grains("Grain direction", ["v", "h", "any"]), expected);
    assert_eq!(grains("Grain sensitive", ["1", "0", "1"]), [Grain::Length, Grain::Free, Grain::Length]);
}

#[test]
fn a_description_beats_a_part_number() {
    assert_eq!(read("Item #,Description,Length,Width,Qty\n7,Plinth,900,100,1\n").parts[0].name(), "Plinth");
    assert_eq!(read("Part #,Description,Length,Width,Qty\n7,Plinth,900,100,1\n").parts[0].name(), "Plinth");
}

#[test]
fn sizes_are_read_under_headers_that_name_the_grain() {
    assert_eq!(figures(&read("Cross width (cm),Grain length (cm),Qty\n20,90,3\n")), [(900.0, 200.0, 3)]);
}

#[test]
fn counts_and_kinds_of_rows_are_no_materials() {
    for (header, values) in
        [("Stock", ["4", "0", "12"]), ("Material type", ["Sheet Goods", "Sheet Goods", "Undefined"])]
    {
        let reading = read(with_column(header, values));
        assert_eq!((&reading.parts[0].material().name, reading.warnings.len()), (&None, 0));
    }
}
