//! Part and stock lists, read through the public API.

mod banding;
mod cells;
mod containers;
mod demands;
mod drawing_paths;
mod errors;
mod grain;
mod headers;
mod inputs;
mod limits;
mod properties;
mod remedies;
mod rows;
mod sides;
mod stock;
mod units;
mod unread;
mod values;
mod workbooks;

use std::path::{Path, PathBuf};

use cutmap_io::{ListReading, ReadError, ReadOptions, Reading, SourceKind, read_parts};

/// A part's length and width in millimetres, and its quantity.
type Figures = (f64, f64, u32);

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../fixtures")
        .join(name)
}

/// Runs `read` on a file called `list.csv`.
fn with_file<T>(content: impl AsRef<[u8]>, read: impl FnOnce(&Path) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.csv");
    std::fs::write(&path, content).unwrap();
    read(&path)
}

fn try_read(content: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Reading, ReadError> {
    with_file(content, |path| read_parts([path], options))
}

#[track_caller]
fn read(content: impl AsRef<[u8]>) -> Reading {
    try_read(content, &ReadOptions::default()).unwrap()
}

#[track_caller]
fn refusal(content: impl AsRef<[u8]>) -> String {
    try_read(content, &ReadOptions::default())
        .unwrap_err()
        .to_string()
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn columns(choices: &[&str]) -> ReadOptions {
    options(|options| {
        options.columns = choices
            .iter()
            .map(|choice| choice.parse().unwrap())
            .collect()
    })
}

fn figures(reading: &Reading) -> Vec<Figures> {
    reading
        .parts
        .iter()
        .map(|part| {
            (
                part.size().length.mm(),
                part.size().width.mm(),
                part.quantity(),
            )
        })
        .collect()
}

fn thicknesses(reading: &Reading) -> Vec<f64> {
    reading
        .parts
        .iter()
        .filter_map(|part| Some(part.material().thickness?.mm()))
        .collect()
}

fn list(reading: &Reading) -> &ListReading {
    let SourceKind::List(list) = &reading.sources[0].kind else {
        panic!("the first source is no list")
    };
    list
}

fn skipped(reading: &Reading) -> Vec<(usize, &str)> {
    list(reading)
        .skipped
        .iter()
        .map(|row| (row.line, row.reason.as_str()))
        .collect()
}

#[track_caller]
fn assert_says(message: &str, expected: &[&str]) {
    for expected in expected {
        assert!(
            message.contains(expected),
            "{expected:?} is not in {message:?}"
        );
    }
}

#[track_caller]
fn assert_warns(reading: &Reading, expected: &[&str]) {
    assert_says(&reading.warnings.join("\n"), expected);
}
