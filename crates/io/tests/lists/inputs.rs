//! Several inputs, drawings, folders and the material filter.

use std::fs;

use cutmap_core::Rotation;
use cutmap_io::{ReadOptions, read_parts};
use tempfile::TempDir;

use crate::*;

/// A folder with `discs/one.dxf`, a disc of 20 mm, and `discs/two.DXF`, discs of 40 and 60 mm.
fn discs() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("discs")).unwrap();
    for (name, radii) in [("one.dxf", &[10][..]), ("two.DXF", &[20, 30])] {
        let circles: Vec<_> = radii
            .iter()
            .map(|radius| format!("0\nCIRCLE\n8\n0\n10\n{radius}00\n20\n0\n40\n{radius}\n"))
            .collect();
        let drawing = format!(
            "0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
            circles.concat()
        );
        fs::write(folder.path().join("discs").join(name), drawing).unwrap();
    }
    folder
}

fn sorted(reading: &Reading) -> Vec<(u32, u32)> {
    let mut parts: Vec<_> = figures(reading)
        .into_iter()
        .map(|(length, _, count)| (length.round() as u32, count))
        .collect();
    parts.sort();
    parts
}

#[test]
fn drawings_folders_and_sets() {
    let folder = discs();
    let read = |inputs: &[&str]| {
        read_parts(
            inputs.iter().map(|input| folder.path().join(input)),
            &ReadOptions::default(),
        )
    };
    fs::write(folder.path().join("discs/three.dwg"), "").unwrap();
    let reading = read(&["discs:2", "discs/one.dxf:4"]).unwrap();
    assert_eq!(sorted(&reading), [(20, 2), (20, 4), (40, 2), (60, 2)]);
    assert_eq!(
        reading
            .sources
            .iter()
            .map(|source| source.parts.clone())
            .collect::<Vec<_>>(),
        [0..1, 1..3, 3..4]
    );
    assert_warns(&reading, &["three.dwg", "more than once"]);

    fs::copy(
        folder.path().join("discs/one.dxf"),
        folder.path().join("export"),
    )
    .unwrap();
    assert_eq!(sorted(&read(&["export"]).unwrap()), [(20, 1)]);
    for (input, cause) in [
        ("discs/one.dxf:0", "no number of sets"),
        ("none.csv", "no such file"),
        (".", "no DXF"),
        ("export:1000001", "1000000 pieces"),
    ] {
        assert_says(&read(&[input]).unwrap_err().to_string(), &[cause]);
    }
}

#[test]
fn a_list_names_drawings() {
    let folder = discs();
    let path = folder.path().join("job.csv");
    let rows = "name,length,width,file,quantity,material,rotate\n\
                Plate,100,50,hall.skp,1,Steel,\n\
                Washer,,,discs\\one.dxf,5,Steel,no\n\
                Pair,,,discs/two.DXF,2,Brass,\n\
                Spacer,,,discs/one,3,Brass,\n";
    fs::write(&path, rows).unwrap();
    let reading = read_parts([&path], &ReadOptions::default()).unwrap();
    assert_eq!(
        sorted(&reading),
        [(20, 3), (20, 5), (40, 2), (60, 2), (100, 1)]
    );
    let washer = &reading.parts[1];
    assert_eq!(
        (washer.name(), washer.rotation(), washer.drawing().is_some()),
        ("Washer", Some(Rotation::Fixed), true)
    );
    assert!(reading.parts[2].name().starts_with("Pair: "));
    assert_eq!(reading.parts[4].material().name.as_deref(), Some("Brass"));
    let files: Vec<_> = reading
        .sources
        .iter()
        .map(|source| source.path.clone().unwrap())
        .collect();
    assert_eq!(
        files,
        ["job.csv", "discs/one.dxf", "discs/two.DXF"].map(|name| folder.path().join(name))
    );

    fs::write(&path, "file,qty\ndiscs/one.dxf,1\ngone.dxf,2\nlost.dxf,1").unwrap();
    let message = read_parts([&path], &ReadOptions::default())
        .unwrap_err()
        .to_string();
    assert_says(
        &message,
        &["line 3", "gone.dxf", "line 4", "relative to the list"],
    );
}

#[test]
fn materials_are_filtered_by_name_or_with_their_thickness() {
    let read = |names: &[&str]| {
        let options = options(|options| {
            options.materials = names.iter().map(|&name| name.to_owned()).collect()
        });
        read_parts(
            [fixture("lists/plain.csv"), fixture("lists/russian.csv")],
            &options,
        )
    };
    assert_eq!(read(&["BIRCH"]).unwrap().parts.len(), 3);
    let thin = read(&["birch 6mm", "Oak"]).unwrap();
    assert_eq!((thicknesses(&thin), skipped(&thin).len()), (vec![6.0], 2));
    assert_warns(&thin, &["no part is of \"Oak\""]);
    assert_says(
        &read(&["Oak"]).unwrap_err().to_string(),
        &["\"Oak\"", "\"Birch, 18 mm\""],
    );
}
