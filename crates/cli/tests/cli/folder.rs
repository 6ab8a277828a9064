//! What a run does to the files that are there already.

use std::fs;
use std::process::Stdio;

use crate::shop::{OUT, PACK_DOORS, PACK_SHELF, Run, Shop};

/// Far more than could be searched before a test gives up.
const ENDLESS: &str = "--solver genetic --iterations 100000000000";

#[test]
fn a_rerun_removes_surplus_sheets_and_leaves_other_files() {
    let shop = Shop::new();
    shop.run(&format!("{PACK_SHELF} --out fresh"), 0);
    shop.run(&format!("{PACK_DOORS} --format dxf,svg,laser-svg"), 0);
    let foreign = [
        "notes.txt",
        "sheet-09.dxf",
        "sheet-01.nc",
        "gcode/sheet-01.dxf",
    ]
    .map(|name| format!("{OUT}/{name}"));
    for name in foreign.iter() {
        shop.write(name, name);
    }

    shop.run(PACK_SHELF, 0)
        .shows(&["Removed 7 files"])
        .says(&["sheet-09.dxf is no part of this plan"]);
    for name in &foreign {
        assert_eq!(&shop.read(name), name);
        fs::remove_file(shop.path(name)).unwrap();
    }
    fs::remove_dir(shop.path("cutmap-out/gcode")).unwrap();
    assert!(shop.files(OUT) == shop.files("fresh"));
    assert_eq!(shop.names(""), [OUT, "doors.csv", "fresh", "shelf.csv"]);
}

#[test]
fn the_working_folder_can_be_the_output_folder() {
    let shop = Shop::new();
    shop.run(&format!("{PACK_DOORS} --format dxf --out ."), 0);
    shop.run(&format!("{PACK_SHELF} --format dxf --out ."), 0);
    assert_eq!(
        shop.names(""),
        [
            ".cutmap-files",
            "doors.csv",
            "plan.json",
            "sheet-01.dxf",
            "shelf.csv"
        ]
    );
}

#[test]
fn a_file_that_cutmap_did_not_write_is_never_replaced() {
    // The first is found before the search, the second once the number of sheets is known.
    for (name, arguments) in [
        (
            "report.html",
            format!("pack doors.csv --roll 2000 {ENDLESS}"),
        ),
        ("sheet-03.dxf", PACK_DOORS.into()),
    ] {
        let shop = Shop::new();
        shop.write(&format!("{OUT}/{name}"), "mine");
        shop.run(&arguments, 1).says(&[name, "in the way", "--out"]);
        assert_eq!(
            shop.files(OUT),
            [(name.to_owned(), b"mine".to_vec())].into()
        );
    }
}

#[test]
fn an_edited_file_is_kept_under_another_name() {
    let shop = Shop::new();
    for (edit, backup) in [
        ("tabs", "sheet-02.dxf.bak"),
        ("lead-ins", "sheet-02.dxf.2.bak"),
    ] {
        shop.run(PACK_DOORS, 0);
        shop.write("cutmap-out/sheet-02.dxf", edit);
        shop.run(PACK_SHELF, 0).says(&[backup]);
        assert_eq!(shop.read(&format!("{OUT}/{backup}")), edit);
        assert!(!shop.path("cutmap-out/sheet-02.dxf").exists());
    }
    assert_eq!(shop.read("cutmap-out/sheet-02.dxf.bak"), "tabs");
}

#[test]
fn an_input_is_never_overwritten_or_removed() {
    let shop = Shop::new();
    shop.run(&format!("{PACK_DOORS} --cut-only"), 0);
    let earlier = shop.files(OUT);
    let cases = [
        "shelf.csv --stock cutmap-out/offcuts.csv",
        "shelf.csv --stock cutmap-out/../cutmap-out/offcuts.csv --format json",
        "cutmap-out/sheet-03.dxf",
    ];
    for inputs in cases {
        shop.run(&format!("pack {inputs} --sheet 1000x500 {ENDLESS}"), 1)
            .says(&["is an input", "--out"]);
        assert!(shop.files(OUT) == earlier, "{inputs}");
    }
    shop.run(
        &format!("{PACK_SHELF} --stock cutmap-out/offcuts.csv --out next"),
        0,
    );
}

#[test]
#[cfg(unix)]
fn an_input_is_known_through_a_link_or_a_redirection() {
    let shop = Shop::new();
    shop.run(PACK_DOORS, 0);
    std::os::unix::fs::symlink("cutmap-out/offcuts.csv", shop.path("rack.csv")).unwrap();
    shop.run(&format!("{PACK_SHELF} --stock rack.csv"), 1)
        .says(&["offcuts.csv is an input"]);
    let rack = fs::File::open(shop.path("rack.csv")).unwrap();
    Run::new(
        shop.command(&format!("{PACK_SHELF} --stock -"))
            .stdin(rack)
            .output()
            .unwrap(),
        1,
    )
    .says(&["is an input"]);
}

#[test]
#[cfg(unix)]
fn the_folder_stays_the_same_folder_behind_its_link() {
    use std::os::unix::fs::{MetadataExt, symlink};
    let shop = Shop::new();
    shop.run(&format!("{PACK_DOORS} --out real"), 0);
    symlink("real", shop.path(OUT)).unwrap();
    let inode = || shop.path("real").metadata().unwrap().ino();
    let before = inode();
    shop.run(PACK_SHELF, 0);
    assert!(shop.path(OUT).is_symlink() && !shop.path("real/sheet-02.dxf").exists());
    assert_eq!(inode(), before);
}

#[test]
fn a_folder_that_cannot_be_written_is_found_before_the_search() {
    let shop = Shop::new();
    for out in ["shelf.csv", "shelf.csv/plans", &"long".repeat(100)] {
        shop.run(
            &format!("pack doors.csv --roll 2000 {ENDLESS} --out {out}"),
            1,
        )
        .says(&["cannot write to the folder", out]);
    }
    assert_eq!(shop.names(""), ["doors.csv", "shelf.csv"]);
}

#[test]
fn a_damaged_list_of_files_removes_nothing() {
    let shop = Shop::new();
    shop.write("cutmap-out/.cutmap-files", "00000000 ../shelf.csv\n");
    shop.run(PACK_DOORS, 1).says(&[".cutmap-files is damaged"]);
    assert!(shop.path("shelf.csv").exists());
}

#[test]
#[cfg(unix)]
fn runs_at_the_same_time_do_not_mix() {
    let shop = Shop::new();
    let outputs = [PACK_DOORS, PACK_SHELF].map(|job| {
        shop.run(job, 0);
        shop.files(OUT)
    });
    let start = |job| {
        shop.command(job)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    };
    for child in [PACK_DOORS, PACK_SHELF, PACK_DOORS, PACK_SHELF].map(start) {
        Run::new(child.wait_with_output().unwrap(), 0);
    }
    assert!(outputs.contains(&shop.files(OUT)));
}
