//! What is refused, and how the message helps.

use crate::*;

#[test]
fn an_error_gives_the_file_line_column_text_and_fix() {
    let message = refusal("name,length,width\r\n\"Two\r\nlines\",6,4\r\n\r\nLeg,7OO,60");
    assert_says(
        &message,
        &["list.csv: line 5, column 2 (length): \"7OO\" is no length; write it like 720"],
    );
}

#[test]
fn the_first_twenty_bad_rows_are_listed() {
    let message = refusal(format!("length,width\n{}", "6,x\n".repeat(25)));
    assert_says(&message, &["25 rows", "line 2,", "line 21,"]);
    assert_eq!(message.lines().count(), 21);
}

#[test]
fn a_row_with_a_bad_size_is_never_skipped() {
    let rows = [
        ("Leg,700,,4", "is empty"),
        ("Leg,0,60,4", "zero"),
        ("Leg,-700,60,4", "negative"),
        ("Leg,TBD,TBD,4", "no length"),
        ("\nLeg,TBD,TBD,", "no length"),
        ("Leg;700;60;4", "separate the cells by commas"),
        ("Leg,700,5,60,4", "beyond the last header"),
        ("Leg,2000000,60,4", "1 km"),
    ];
    for (row, cause) in rows {
        assert_says(
            &refusal(format!(
                "name,length,width,qty\nTop,600,400,1\n{row}\nEnd,6,4,1"
            )),
            &[cause],
        );
    }
    assert_says(
        &refusal("name length width\nTop 23 1/4 12"),
        &["more or fewer cells"],
    );
    assert_says(&refusal("Size\n600x400\n600x4OO"), &["line 3", "no size"]);
}

#[test]
fn files_without_parts_say_what_they_are() {
    let files: [(&[u8], &str); 7] = [
        (b"", "empty"),
        (b"length,width\n", "no parts"),
        (b"length,width,enabled\n6,4,no", "line 2 (disabled)"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "XLS"),
        (b"\x01\x02\x03\x04\x05", "no text"),
        (b"PK\x03\x04 cut short", "workbook cannot be read"),
    ];
    for (bytes, cause) in files {
        assert_says(&refusal(bytes), &["list.csv", cause]);
    }
}
