//! Rows that are no parts, and further tables.

use cutmap_io::{ReadOptions, read_parts};

use crate::*;

#[test]
fn each_skipped_row_has_its_reason() {
    let reading = read_parts([fixture("lists/report.csv")], &ReadOptions::default()).unwrap();
    let expected = [
        (6, "no size"),
        (9, "disabled"),
        (10, "a divider"),
        (12, "edge banding"),
        (13, "hardware"),
        (14, "a total"),
        (16, "a title or note"),
        (17, "in another table"),
        (18, "in another table"),
    ];
    assert_eq!(
        (list(&reading).header_line, skipped(&reading)),
        (Some(5), expected.to_vec())
    );
    assert_warns(&reading, &["9 rows skipped: line 6 (no size)"]);
}

#[test]
fn totals_notes_and_comments_are_no_parts() {
    let footers = [
        "Total,1100,700,3",
        ",1100,700,3",
        "Total area,0.63,,",
        "Sheets used:,2",
        "# Old top,600,400,1",
        "\nExported by,Ann",
    ];
    for footer in footers {
        let reading = read(format!(
            "name,length,width,qty\nTop,600,400,2\nTotal eclipse,500,300,1\n{footer}"
        ));
        assert_eq!(
            (reading.parts.len(), skipped(&reading).len()),
            (2, 1),
            "{footer}"
        );
    }
}

#[test]
fn a_list_goes_on_below_a_repeated_header_or_a_note() {
    let continuations = [
        "Doors\nname,length,width,qty\nDoor,700,300,4",
        "qty,part,width,length\n4,Door,300,700",
        "Doors,see drawing\nDoor,700,300,4",
    ];
    for continuation in continuations {
        let reading = read(format!(
            "name,length,width,qty\nTop,600,400,2\n\n{continuation}"
        ));
        assert_eq!(
            figures(&reading),
            [(600.0, 400.0, 2), (700.0, 300.0, 4)],
            "{continuation}"
        );
    }
}

#[test]
fn other_tables_give_no_parts() {
    let list = "name,length,width,qty\nTop,600,400,2";
    let tables = [
        "Stock sheets\nname,length,width,qty\nBirch,2440,1220,2",
        "name,length,width,qty,price\nBirch,2440,1220,2,60",
        "Board,Material,Parts,Used (%)\n1,2,3,21",
        "Width,Height,Depth\n600,720,560",
        "Stock,as of May\nname,length,width,qty\nBirch,2440,1220,2",
    ];
    for table in tables {
        let reading = read(format!("{list}\n\n{table}"));
        assert_eq!(figures(&reading), [(600.0, 400.0, 2)], "{table}");
        assert_warns(&reading, &["another table"]);
    }
    for table in [tables[0], tables[3]] {
        let reading = read(format!("{table}\n\n{list}"));
        assert_eq!(figures(&reading), [(600.0, 400.0, 2)], "{table}");
        assert_warns(&reading, &["was not read"]);
    }
    assert_eq!(
        figures(&read(format!(
            "Size,2440x1220\nFile,hall.skp\nWidth,600,Height,720\n{list}"
        ))),
        [(600.0, 400.0, 2)]
    );
    assert_warns(
        &read(format!("Side,720,560,2\n{list}")),
        &["line 1", "above the header"],
    );
}

#[test]
fn rows_are_never_merged_and_nameless_ones_are_numbered() {
    let reading = read("name,length,width\n,6,4\n,6,4\n'=A1,6,4");
    assert_eq!(
        reading
            .parts
            .iter()
            .map(|part| part.name())
            .collect::<Vec<_>>(),
        ["Part 1", "Part 2", "=A1"]
    );
}

#[test]
fn a_gap_in_the_materials_is_said() {
    let reading = read("L,W,Material,Thickness\n60,40,Oak,18\n60,40,,18\n60,40,Oak,");
    assert_warns(&reading, &["line 3: no material", "line 4: no thickness"]);
    assert_eq!(read("L,W,Material,Thickness\n60,40,,").warnings, [""; 0]);
}

#[test]
fn a_row_that_says_it_has_no_size_is_skipped_aloud() {
    let reading = read("name,length,width,thickness\nTop,600,400,N/A\nKnob,n/a,n/a,n/a\n");
    assert_eq!(figures(&reading), [(600.0, 400.0, 1)]);
    assert_eq!(skipped(&reading), [(3, "no size")]);
    let reading = read("name,size\nTop,600x400\nWhole,0\n");
    assert_eq!(skipped(&reading), [(3, "its size is zero")]);
    assert_says(
        &refusal("name,length,width\nRod,600,n/a\n"),
        &["line 2", "n/a"],
    );
}

#[test]
fn commas_in_a_last_note_move_no_cell_that_is_read() {
    let list = |row| format!("name,length,width,material,notes\nTop,600,400,Oak,\n{row}\n");
    let reading = read(list("End,500,300,Oak,sand, then oil"));
    assert_eq!(figures(&reading)[1], (500.0, 300.0, 1));
    assert_warns(&reading, &["line 3", "beyond the last header"]);
    assert_says(&refusal(list("End,500,5,300,Oak,sand")), &["line 3"]);
}

#[test]
fn sheets_below_the_parts_are_not_taken_for_parts_in_silence() {
    let list = |last| format!("length,width,qty,\n600,400,2\n900,300,1\n\n{last}\n");
    for sheet in ["1220,2440,3", "1500,1000,3,true"] {
        assert_warns(&read(list(sheet)), &["line 5", "look like sheets"]);
    }
    assert_eq!(read(list("1500,1000,1")).warnings, [""; 0]);
}

#[test]
fn sheets_among_the_parts_are_told_by_a_column_of_kinds() {
    let list = |first| format!("length,width,type\n{first}\n600,400,piece\n900,300,piece\n");
    assert_warns(
        &read(list("1500,1000,slab")),
        &["line 2", "look like sheets"],
    );
    let called_stock = list("1500,1000,stock").replace("piece", "cut");
    assert_warns(&read(called_stock), &["line 2", "look like sheets"]);
    let warnings = read(list("700,300,door")).warnings.join("\n");
    assert!(!warnings.contains("sheets"), "{warnings}");
}

#[test]
fn sheets_among_the_parts_are_told_by_a_tick() {
    let reading = read("length,width,Inventory\n600,400,\n1500,1000,true\n");
    assert_eq!(reading.warnings.len(), 1);
    assert_warns(&reading, &["line 3", "look like sheets"]);
}
