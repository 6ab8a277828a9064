//! Encodings, separators and workbooks.

use cutmap_io::{ReadOptions, read_parts};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::*;

const CUPBOARD: [Figures; 3] = [(1250.0, 400.0, 2), (563.5, 380.0, 3), (1240.0, 590.0, 1)];

#[test]
fn every_form_of_the_cupboard_reads_like_the_plain_one() {
    let forms = [
        ("plain.csv", "Back"),
        ("decimal-comma.csv", "Rückwand"),
        ("units-in-cells.csv", "Back"),
        ("report.csv", "Back"),
        ("extents.csv", "Back"),
        ("aligned.txt", "Back panel"),
        ("utf-16.txt", "Arrière"),
        ("windows-1251.csv", "Задняя стенка"),
        ("gbk.csv", "背板"),
        ("order.xlsx", "Back"),
        ("order.ods", "Back"),
    ];
    for (form, last_name) in forms {
        let reading = read_parts([fixture("lists").join(form)], &ReadOptions::default()).unwrap();
        assert_eq!(figures(&reading), CUPBOARD, "{form}");
        assert_eq!(thicknesses(&reading), [18.0, 18.0, 6.0], "{form}");
        assert_eq!(reading.parts[2].name(), last_name, "{form}");
    }
}

#[test]
fn the_jobs_read_without_a_warning() {
    for (job, last) in [
        ("lists/inches.csv", (876.3, 66.675, 3)),
        ("lists/russian.csv", (768.0, 80.0, 2)),
    ] {
        let reading = read_parts([fixture(job)], &ReadOptions::default()).unwrap();
        assert_eq!(
            (figures(&reading).pop(), reading.warnings),
            (Some(last), vec![])
        );
    }
}

#[test]
fn text_in_any_dress() {
    let plain = "name,length,width,qty\nCôté,600,400,2\n";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| plain.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let texts = [
        plain.replace('\n', "\r"),
        plain.replace(',', " , "),
        plain.replace(',', " "),
        plain.replace("Côté", "Co\u{302}te\u{301}"),
        plain.replace("Côté", "\u{1b}[31mCôté\u{1b}[0m\0"),
        format!("```csv\n{plain}```\n,,,\n\u{1a}"),
        "\"name\", \"length\", \"width\", \"qty\"\n\"Côté\", \"600\" , \"400\", \"2\"".to_owned(),
        "| name | length | width | qty |\n|:--|--:|--:|--:|\n| Côté | 600 | 400 | 2 |".to_owned(),
    ];
    let legacy = encoding_rs::WINDOWS_1252.encode(plain).0.into_owned();
    for bytes in texts.map(String::into_bytes).into_iter().chain([
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        legacy,
    ]) {
        let reading = read(&bytes);
        assert_eq!(
            (figures(&reading), reading.parts[0].name()),
            (vec![(600.0, 400.0, 2)], "Côté"),
            "{bytes:?}"
        );
    }
}

#[test]
fn a_guessed_encoding_is_said_and_can_be_overruled() {
    let bytes = encoding_rs::WINDOWS_1250
        .encode("name,length,width\nŁęk,6,4")
        .0;
    assert_warns(&read(&bytes), &["--encoding"]);
    let named = try_read(
        &bytes,
        &options(|options| options.encoding = Some("cp1250".to_owned())),
    )
    .unwrap();
    assert_eq!((named.parts[0].name(), named.warnings.len()), ("Łęk", 0));

    let mixed = read(
        [
            &b"name,length,width\n\xe9"[..],
            "tagère côté,6,4".as_bytes(),
        ]
        .concat(),
    );
    assert_eq!(mixed.parts[0].name(), "étagère côté");
    assert_warns(&mixed, &["not UTF-8"]);
}

#[test]
fn a_stray_quote_loses_no_row() {
    let reading = read(
        "name,length,width\n\"Big shelf,600,400\n\"Top,500,300\n\"a \"\"b\"\",\nc\",\"4\"\",\"2\"\"\"",
    );
    assert_eq!(
        figures(&reading),
        [(600.0, 400.0, 1), (500.0, 300.0, 1), (101.6, 50.8, 1)]
    );
    assert_eq!(reading.parts[2].name(), "a \"b\", c");
    assert_says(
        &refusal("name,length,width\n\"Shelf,30,20\nTop 2\",30,20\n"),
        &["line 2", "several lines"],
    );
}

#[test]
fn a_worksheet_is_found_or_named() {
    let read_named = |name: &str| {
        read_parts(
            [fixture("lists/order.ods")],
            &options(|options| options.worksheet = Some(name.to_owned())),
        )
    };
    assert_eq!(
        figures(&read_named("stock").unwrap()),
        [(2440.0, 1220.0, 3)]
    );
    assert_says(
        &read_named("Doors").unwrap_err().to_string(),
        &["--worksheet", "\"Cover\", \"Parts\", \"Stock\""],
    );

    let mut workbook = Workbook::new();
    for (name, length) in [("Kitchen", 1.125), ("Bath", 500.0)] {
        let worksheet = workbook.add_worksheet().set_name(name).unwrap();
        worksheet
            .write_row(0, 0, ["length", "width"])
            .unwrap()
            .write_row(1, 0, [length, 300.0])
            .unwrap();
        worksheet.write(1_000_000, 16_000, "a far note").unwrap();
    }
    let reading = read(workbook.save_to_buffer().unwrap());
    assert_eq!(
        figures(&reading),
        [(1.125, 300.0, 1)],
        "a stored number is never doubtful"
    );
    assert_warns(&reading, &["\"Bath\"", "--worksheet"]);
}

#[test]
fn a_fraction_that_became_a_date_is_refused() {
    let mut workbook = Workbook::new();
    let worksheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["length", "width"])
        .unwrap()
        .write(1, 0, 24)
        .unwrap();
    let date = ExcelDateTime::from_ymd(2025, 3, 4).unwrap();
    let format = Format::new().set_num_format("d-mmm");
    worksheet.write_with_format(1, 1, &date, &format).unwrap();
    assert_says(
        &refusal(workbook.save_to_buffer().unwrap()),
        &["line 2, column 2", "is a date"],
    );
}

#[test]
fn a_code_page_that_spells_a_fraction_wins() {
    assert_eq!(
        figures(&read(b"L (in),W (in)\n10\xbe,2")),
        [(273.05, 50.8, 1)]
    );
    assert_says(&refusal(b"L,W\n\xe9,2"), &["no length", "--encoding"]);
}

#[test]
fn compound_headers_tell_the_code_page() {
    let list = "板件最终长度,板件最终宽度\n900,400\n";
    let reading = read(encoding_rs::GBK.encode(list).0);
    assert_eq!(figures(&reading), [(900.0, 400.0, 1)]);
}
