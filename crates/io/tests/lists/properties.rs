//! Seeded property tests. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another run of
//! them.

use std::io::{Cursor, Read, Write};

use cutmap_core::{Length, Unit};
use cutmap_io::{ReadOptions, parse_length, parse_rotation, parse_sheet, read_parts, read_stock};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use zip::write::SimpleFileOptions;

use crate::*;

const SPLINTERS: &[&str] = &[
    "",
    "",
    "\"",
    "'",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "  ",
    ".",
    "-",
    "/",
    "x",
    "0",
    "999999999999",
    "1e308",
    "½",
    "\0",
    "é",
    "（",
    ")",
    "\u{feff}",
    "mm",
    "ft",
    "1,250",
    "Total",
    "length",
    "Size",
    "file",
    "T x W x L",
    "grain",
    "sep=",
    "\n\nL,W,Qty\n",
    "<",
    ">",
    "&",
    "</c>",
    " table:number-rows-repeated=\"99999\"",
    "XFD1048576",
];

/// An edit to a file: the position at which a piece of text is put, and how many bytes it replaces.
type Edit = (Index, usize, &'static str);

fn config() -> ProptestConfig {
    let config = ProptestConfig {
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let rng_seed = if config.rng_seed == RngSeed::Random {
        RngSeed::Fixed(1)
    } else {
        config.rng_seed
    };
    ProptestConfig { rng_seed, ..config }
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    prop::collection::vec((any::<Index>(), 0..8_usize, select(SPLINTERS)), 1..8)
}

fn edited(mut bytes: Vec<u8>, edits: &[Edit]) -> Vec<u8> {
    for (at, removed, splinter) in edits {
        let start = at.index(bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + removed), splinter.bytes());
    }
    bytes
}

/// The workbook with one of its files edited. Edits to the archive itself seldom get past its
/// checksums.
fn edited_inside(workbook: Vec<u8>, part: &str, edits: &[Edit]) -> Vec<u8> {
    let mut old = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut new = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let mut file = old.by_index(index).unwrap();
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        new.start_file(
            &name,
            SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        new.write_all(&edited(
            bytes,
            if name.ends_with(part) { edits } else { &[] },
        ))
        .unwrap();
    }
    new.finish().unwrap().into_inner()
}

/// Both readers give parts and sheets, or an error that names the file.
fn assert_survived(bytes: Vec<u8>) {
    with_file(bytes, |path| {
        match read_parts([path], &ReadOptions::default()) {
            Ok(reading) => assert_eq!(reading.sources[0].parts, 0..reading.parts.len().max(1)),
            Err(error) => assert_says(&error.to_string(), &["list.csv: "]),
        }
        if let Err(error) = read_stock(path, &ReadOptions::default()) {
            assert_says(&error.to_string(), &["list.csv: "]);
        }
    });
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_written_list_reads_back(
        rows in prop::collection::vec(("[A-Z][a-zé\",; ]{0,6}[0-9]", 1..300_000_u32, 1..300_000_u32, 1..500_u32), 1..8),
        separator in select(&[",", ";", "\t", "|"][..]),
        mark in select(&[".", ","][..]),
        line_end in select(&["\n", "\r\n", "\r"][..]),
        order in Just([0, 1, 2, 3]).prop_shuffle(),
    ) {
        let line = |cells: [String; 4]| {
            let quoted = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
            order.map(|at| if cells[at].contains(separator) { quoted(&cells[at]) } else { cells[at].clone() }).join(separator)
        };
        let size = |hundredths: u32| format!("{}{mark}{:02}", hundredths / 100, hundredths % 100);
        let lines = rows.iter().map(|(name, length, width, count)| line([name.clone(), size(*length), size(*width), count.to_string()]));
        let header = line(["Name", "Length, mm", "Width, mm", "Qty"].map(str::to_owned));
        let reading = read([header].into_iter().chain(lines).collect::<Vec<_>>().join(line_end));

        let expected = rows.iter().map(|&(_, length, width, count)| (f64::from(length) / 100.0, f64::from(width) / 100.0, count));
        prop_assert_eq!(figures(&reading), expected.collect::<Vec<_>>());
        prop_assert!(reading.parts.iter().map(|part| part.name()).eq(rows.iter().map(|row| row.0.as_str())));
    }

    #[test]
    fn a_shown_length_reads_back(ticks in 1..20_000_i64) {
        let length = Length::from_nanometres(ticks * Unit::Inch.nanometres() / 64);
        prop_assert_eq!(parse_length(&format!("{}\"", length.display(Unit::Inch)), &ReadOptions::default()), Ok(length));
    }

    #[test]
    fn a_flag_is_within_the_limits_or_refused(text in "[0-9]{0,4}([0-9 .,/'\"x:½e٣-]|ft|m|\\PC){0,8}") {
        let options = ReadOptions::default();
        prop_assert!(parse_length(&text, &options).ok().is_none_or(|length| (Length::ZERO..=Length::MAX_SIZE).contains(&length)));
        prop_assert!(parse_sheet(&text, &options).ok().is_none_or(|sheet| sheet.count() != Some(0)));
        prop_assert!(parse_rotation(&text).err().is_none_or(|error| error.to_string().contains("no rotation")));
    }

    #[test]
    fn a_damaged_list_is_read_or_refused(file in any::<Index>(), edits in edits()) {
        let mut files: Vec<_> = std::fs::read_dir(fixture("lists")).unwrap().map(|entry| entry.unwrap().path()).collect();
        files.sort();
        assert_survived(edited(std::fs::read(file.get(&files)).unwrap(), &edits));
    }

    #[test]
    fn a_damaged_workbook_is_read_or_refused(
        (format, part) in select(&[("ods", "content.xml"), ("xlsx", "sheet2.xml"), ("xlsx", "Strings.xml"), ("xlsx", "workbook.xml"), ("xlsx", "styles.xml")][..]),
        edits in edits(),
    ) {
        let workbook = std::fs::read(fixture(&format!("lists/order.{format}"))).unwrap();
        assert_survived(edited_inside(workbook, part, &edits[..edits.len().div_ceil(3)]));
    }
}
