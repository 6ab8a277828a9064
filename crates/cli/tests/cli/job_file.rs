//! `job.cutmap` at the terminal.

use std::fs;
use std::io::{Cursor, Read, Write};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::shop::{Files, GUSSET, PACK_DOORS, Shop, drawing, items};

const BAD_INPUT: i32 = 1;

/// Runs a `pack`, and keeps its job as `saved.cutmap`.
fn save(shop: &Shop, pack: &str) {
    shop.run(&format!("{pack} --format dxf,job"), 0);
    fs::copy(
        shop.path("cutmap-out/job.cutmap"),
        shop.path("saved.cutmap"),
    )
    .unwrap();
}

fn saved_doors() -> Shop {
    let shop = Shop::new();
    save(&shop, &format!("{PACK_DOORS} --kerf 3"));
    fs::remove_file(shop.path("doors.csv")).unwrap();
    shop
}

fn entries(shop: &Shop) -> Files {
    let mut archive = ZipArchive::new(fs::File::open(shop.path("saved.cutmap")).unwrap()).unwrap();
    let mut entries = Files::new();
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).unwrap();
        let mut bytes = Vec::new();
        entry.read_to_end(&mut bytes).unwrap();
        entries.insert(entry.name().unwrap().to_string(), bytes);
    }
    entries
}

fn zipped(entries: &Files) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The saved job's entries, with a change to its `job.json`.
fn with_record(shop: &Shop, change: impl FnOnce(&mut Value)) -> Files {
    let mut entries = entries(shop);
    let mut record = serde_json::from_slice(&entries["job.json"]).unwrap();
    change(&mut record);
    entries.insert("job.json".to_owned(), record.to_string().into_bytes());
    entries
}

#[test]
fn a_job_packs_the_same_without_its_sources() {
    let shop = Shop::new();
    shop.write("in/gusset.dxf", drawing(4, &GUSSET));
    shop.write(
        "in/plates.csv",
        "file,quantity,material\ngusset.dxf,3,Steel\n",
    );
    shop.write(
        "in/lids.csv",
        "name,length,width,material,edge_front\nLid,8 1/2,4,Oak,Oak 1mm\n",
    );
    shop.write(
        "in/rack.csv",
        "length,width,quantity,material,cost\n12,10,1,Oak,0\n",
    );
    shop.write("cutmap.toml", "unit = \"in\"\nkerf = \"1/8\"\n");
    let stock = "--sheet 24x18 --stock in/rack.csv";
    let change = "--set Lid:quantity=5";
    save(
        &shop,
        &format!("pack in/plates.csv:2 in/lids.csv {stock} {change} --iterations 5"),
    );
    let first = shop.visible_files("cutmap-out");
    fs::remove_dir_all(shop.path("in")).unwrap();
    // Another shop's config file must not change a job that is whole.
    shop.write(
        "cutmap.toml",
        "kerf = 9\nmargin = 20\nsheet = \"3000x2000\"\n",
    );

    shop.run("pack saved.cutmap --out again", 0);
    let again = shop.visible_files("again");
    assert!(again.keys().eq(first.keys()));
    for name in ["plan.json", "sheet-01.dxf"] {
        assert!(again[name] == first[name], "{name}");
    }
    let parts = &shop.run("inspect saved.cutmap --json", 0).json()["parts"];
    let quantities: Vec<_> = items(parts).iter().map(|part| &part["quantity"]).collect();
    assert_eq!(quantities, [6, 5]);
}

#[test]
fn flags_win_over_a_job_and_the_unit_changes_no_size() {
    let shop = saved_doors();
    shop.run("pack saved.cutmap shelf.csv", 2)
        .says(&["must be the only input"]);
    let plan = shop
        .run("pack saved.cutmap --sheet 2000x1000 --json", 0)
        .json();
    assert_eq!(items(&plan["stock"]).len(), 1);
    assert_eq!(plan["stock"][0]["length"], 2000);
    assert_eq!(plan["rules"]["kerf"], 3);

    let plan = shop.run("pack saved.cutmap --unit cm --json", 0).json();
    assert_eq!(plan["parts"][0]["length"], 90);
    assert_eq!(plan["stock"][0]["length"], 100);
    assert_eq!(plan["rules"]["kerf"], 0.3);
}

#[test]
fn export_and_improve_go_on_from_a_jobs_plan() {
    let shop = saved_doors();
    let plan = shop.plan();
    shop.run("export saved.cutmap --out exported", 0);
    assert_eq!(
        shop.read("exported/plan.json"),
        shop.read("cutmap-out/plan.json")
    );

    // The job in the output folder is replaced by the one that went on from it.
    shop.run("improve cutmap-out/job.cutmap shelf.csv --iterations 5", 0);
    assert_eq!(items(&shop.plan()["parts"]).len(), 4);
    assert_eq!(shop.plan()["rules"], plan["rules"]);
    let again = shop
        .run("pack cutmap-out/job.cutmap --json --out again", 0)
        .json();
    assert_eq!(again["parts"], shop.plan()["parts"]);
}

#[test]
fn a_job_keeps_its_parts_as_they_were_read() {
    let shop = saved_doors();
    let mut entries = entries(&shop);
    // Other bytes stand for a later reader that understands the list otherwise.
    let source = entries
        .keys()
        .find(|name| name.starts_with("sources/"))
        .unwrap()
        .clone();
    entries.insert(source, b"name,length,width\nTall,1,1\n".to_vec());
    shop.write("later.cutmap", zipped(&entries));
    let parts = shop.plan()["parts"].clone();
    assert_eq!(
        shop.run("pack later.cutmap --json", 0).json()["parts"],
        parts
    );
    shop.run("inspect later.cutmap", 0)
        .says(&["kept as it was read"]);
}

#[test]
fn a_damaged_job_is_refused() {
    let shop = saved_doors();
    let whole = fs::read(shop.path("saved.cutmap")).unwrap();
    let mut flipped = whole.clone();
    flipped[100] ^= 1;
    let mut without_sources = entries(&shop);
    without_sources.retain(|name, _| !name.starts_with("sources/"));
    let mut files = vec![
        Vec::new(),
        whole[..whole.len() / 2].to_vec(),
        flipped,
        zipped(&without_sources),
    ];
    let wrong_values = [
        ("/sources/0/parts/0/part/length", json!(-5)),
        ("/sources/0/parts/1/id", json!(1)),
        ("/sources/0/sets", json!(0)),
        ("/settings/0", json!({"name": "out", "value": "elsewhere"})),
        ("/settings/0", json!({"name": "kerf", "value": "thin"})),
        ("/changes", json!([{"part": 999, "quantity": 2}])),
        ("/last_id", json!(u64::MAX)),
    ];
    for (place, value) in wrong_values {
        files.push(zipped(&with_record(&shop, |job| {
            *job.pointer_mut(place).unwrap() = value
        })));
    }
    for bytes in files {
        shop.write("bad.cutmap", bytes);
        for command in ["pack", "inspect", "export", "improve"] {
            shop.run(&format!("{command} bad.cutmap"), BAD_INPUT)
                .says(&["bad.cutmap", "damaged"]);
        }
    }
}

#[test]
fn a_newer_job_is_refused_and_a_new_field_is_not() {
    let shop = saved_doors();
    let newer = with_record(&shop, |job| *job = json!({"version": 2}));
    shop.write("newer.cutmap", zipped(&newer));
    shop.run("pack newer.cutmap", BAD_INPUT)
        .says(&["version 2", "install a newer cutmap"]);
    let extended = with_record(&shop, |job| job["remark"] = json!("added later"));
    shop.write("extended.cutmap", zipped(&extended));
    shop.run("pack extended.cutmap", 0);
}

#[test]
fn an_oversized_entry_is_refused_by_its_stated_size() {
    let shop = saved_doors();
    let mut bytes = zipped(&entries(&shop));
    // The first record of the ZIP's directory is that of job.json; its size stands at byte 24.
    let record = bytes
        .windows(4)
        .position(|window| window == b"PK\x01\x02")
        .unwrap();
    bytes[record + 24..record + 28].copy_from_slice(&3_000_000_000_u32.to_le_bytes());
    shop.write("large.cutmap", bytes);
    shop.run("pack large.cutmap", BAD_INPUT)
        .says(&["over the limit of 500 MB"]);
}

#[test]
fn no_name_in_a_job_reaches_the_disk() {
    let shop = saved_doors();
    let mut entries = with_record(&shop, |job| job["sources"][0]["path"] = json!("shelf.csv"));
    entries.insert("../escaped.txt".to_owned(), b"text".to_vec());
    shop.write("odd.cutmap", zipped(&entries));
    let before = shop.files("");
    // A reading flag reads the source again: from the job, and not from the file of its name.
    let plan = shop.run("pack odd.cutmap --oversize 2 --json", 0).json();
    assert_eq!(plan["parts"][0]["length"], 902);
    assert!(shop.files("") == before);

    let named = with_record(&shop, |job| {
        job["settings"] = json!([{"name": "stock", "value": "shelf.csv"}]);
    });
    shop.write("named.cutmap", zipped(&named));
    shop.run("pack named.cutmap", 2).says(&["no stock"]);
}

#[test]
fn the_job_can_be_the_only_format() {
    let shop = Shop::new();
    shop.run(PACK_DOORS, 0);
    let commands = [
        PACK_DOORS,
        "export cutmap-out/plan.json",
        "improve cutmap-out/plan.json --iterations 5",
    ];
    for (index, command) in commands.into_iter().enumerate() {
        let folder = format!("out-{index}");
        shop.run(&format!("{command} --format job --out {folder}"), 0);
        assert!(
            shop.visible_files(&folder)
                .keys()
                .eq(["job.cutmap", "plan.json"])
        );
        for again in ["pack", "export", "improve"] {
            let plan = shop
                .run(
                    &format!("{again} {folder}/job.cutmap --json --out again"),
                    0,
                )
                .json();
            assert_eq!(plan["parts"], shop.plan()["parts"]);
        }
    }
}
