//! Inputs that are too large are refused before they take the memory.

use std::io::{Cursor, Write};

use cutmap_io::{ReadOptions, read_parts};
use zip::write::SimpleFileOptions;

use crate::*;

fn archive(name: &str, content: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file(name, SimpleFileOptions::DEFAULT)
        .unwrap();
    archive.write_all(content.as_bytes()).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_million_pieces() {
    assert_eq!(
        figures(&read("L,W,Qty\n6,4,1000000")),
        [(6.0, 4.0, 1_000_000)]
    );
    assert_says(
        &refusal("L,W,Qty\n6,4,1000000\n6,4,1"),
        &["line 3", "1000000 pieces"],
    );
}

#[test]
fn two_hundred_megabytes() {
    let message = with_file("", |path| {
        std::fs::File::create(path)
            .unwrap()
            .set_len(200_000_001)
            .unwrap();
        read_parts([path], &ReadOptions::default())
            .unwrap_err()
            .to_string()
    });
    assert_says(&message, &["list.csv", "200 MB"]);

    let mut workbook = archive("xl/sharedStrings.xml", "small");
    let directory = workbook
        .windows(4)
        .position(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    workbook[directory + 24..][..4].copy_from_slice(&200_000_001_u32.to_le_bytes());
    assert_says(&refusal(workbook), &["as unpacked", "200 MB"]);
}

#[test]
fn repeats_in_an_ods_file_count_as_written_out() {
    let table = |rows: u32, columns: u32, text: &str| {
        let cell = format!(
            r#"<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">{text}</table:table-cell>"#
        );
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>"#
        );
        refusal(archive(
            "content.xml",
            &format!("<table:table>{row}</table:table>"),
        ))
    };
    assert_says(&table(1_000_000, 90, "x"), &["10000000 cells"]);
    assert_says(
        &table(1000, 1000, r#"<text:s text:c="30000"/>"#),
        &["200 MB"],
    );
    assert_says(
        &refusal(archive("content.xml", "<table:table>")),
        &["cannot be read"],
    );
}

#[test]
fn too_many_columns() {
    assert_says(
        &refusal(format!("L,W\n{}", "1,".repeat(20_000))),
        &["line 2", "16384 columns"],
    );
}
