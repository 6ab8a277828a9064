//! How a list finds the drawings that it names.

use cutmap_io::{ReadError, ReadOptions, Reading, read_parts};

/// Reads a list that names `written`, beside drawings of rectangles that are 10, 20, … mm long.
fn read(written: &[&str], drawings: &[&str]) -> Result<Reading, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    for (path, length) in drawings.iter().zip((10..).step_by(10)) {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        let page =
            "xmlns='http://www.w3.org/2000/svg' width='99mm' height='99mm' viewBox='0 0 99 99'";
        let shape = format!("<rect width='{length}' height='5' fill='none' stroke='red'/>");
        std::fs::write(path, format!("<svg {page}>{shape}</svg>")).unwrap();
    }
    let list = folder.path().join("list.csv");
    std::fs::write(
        &list,
        format!("file,quantity\n{},1\n", written.join(",1\n")),
    )
    .unwrap();
    read_parts([list], &ReadOptions::default())
}

fn lengths(reading: &Reading) -> Vec<f64> {
    reading
        .parts
        .iter()
        .map(|part| part.size().length.mm())
        .collect()
}

#[test]
fn the_whole_path_counts_but_not_its_case_or_its_unicode_form() {
    let written = ["Left\\SIDE.svg", "right/side", "t\u{fc}r.svg"];
    let reading = read(
        &written,
        &["left/side.svg", "right/side.svg", "Tu\u{308}r.svg"],
    )
    .unwrap();
    assert_eq!(
        (lengths(&reading), reading.warnings),
        (vec![10.0, 20.0, 30.0], vec![])
    );
}

#[test]
fn a_drawing_beside_the_list_is_found_by_its_name_with_a_warning() {
    let reading = read(&["C:\\Jobs\\Side.svg"], &["side.svg"]).unwrap();
    assert_eq!(lengths(&reading), [10.0]);
    assert!(reading.warnings[0].contains("side.svg was taken for it by its name"));
}

#[test]
fn two_paths_never_become_one_drawing() {
    for written in [
        ["left/side.svg", "right/side.svg"],
        ["side.svg", "right/side.svg"],
    ] {
        let error = read(&written, &["side.svg"]).unwrap_err().to_string();
        assert!(
            error.contains("line 3") && error.contains("cannot both be"),
            "{error}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_name_that_fits_two_files_is_refused() {
    let error = read(&["SIDE.svg"], &["side.svg", "Side.svg"]).unwrap_err();
    assert!(error.to_string().contains("could be any of"), "{error}");
}
