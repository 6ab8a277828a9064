//! Edits to a job that have gone astray before: each must stay with its own file and part.

use cutmap::{Edit, Flag, JobDocument, NewFile, PartChange, SourceRole};

use crate::shop::{GUSSET, drawing};

fn job_of(files: &[(&str, &str)]) -> JobDocument {
    with_files(&JobDocument::default(), files)
}

fn with_files(job: &JobDocument, files: &[(&str, &str)]) -> JobDocument {
    let file = |&(path, text): &(&str, &str)| NewFile {
        replaces: true,
        ..NewFile::new(path, text.as_bytes().into())
    };
    job.with_files(files.iter().map(file).collect(), SourceRole::Parts)
        .unwrap()
}

/// The length in millimetres and the quantity of each part.
fn lengths_and_quantities(job: &JobDocument) -> Vec<(f64, u32)> {
    job.check_sources().unwrap();
    let gathered = job.gathered(&job.settings().unwrap()).unwrap();
    let parts = gathered.kept(|_| true);
    parts
        .map(|part| (part.size().length.mm(), part.quantity()))
        .collect()
}

fn with_quantity(job: &JobDocument, index: usize, quantity: u32) -> JobDocument {
    let part = job.gathered(&job.settings().unwrap()).unwrap().parts[index].id;
    let change = PartChange::Quantity { quantity };
    job.edited(&[Edit::ChangePart { part, change }]).unwrap()
}

fn with_option(job: &JobDocument, index: usize, name: &str, value: &str) -> JobDocument {
    let edit = Edit::SetOption {
        source: job.sources()[index].id,
        name: name.to_owned(),
        values: vec![value.to_owned()],
    };
    job.edited(&[edit]).unwrap()
}

#[test]
fn an_edit_stays_with_its_loop_when_a_drawing_is_read_again() {
    let plates = "<svg xmlns='http://www.w3.org/2000/svg' width='400mm' height='99mm' viewBox='0 0 400 99'>\
        <rect x='5' y='5' width='20' height='10'/><rect x='50' y='5' width='60' height='40'/>\
        <rect x='150' y='5' width='90' height='50'/></svg>";
    let job = job_of(&[("plates.svg", plates)]);
    let job = with_quantity(&with_quantity(&job, 0, 4), 1, 7);
    assert_eq!(
        lengths_and_quantities(&job),
        [(20.0, 4), (60.0, 7), (90.0, 1)]
    );

    // The parts' numbered names shift as the first one drops out.
    let job = with_option(&job, 0, "min-part", "30x30");
    assert_eq!(lengths_and_quantities(&job), [(60.0, 7), (90.0, 1)]);
    assert_eq!(job.lost_changes(&job.sources()[0]).len(), 1);

    let job = with_option(&job, 0, "min-part", "");
    assert_eq!(
        lengths_and_quantities(&job),
        [(20.0, 4), (60.0, 7), (90.0, 1)]
    );
    assert!(job.lost_changes(&job.sources()[0]).is_empty());
}

#[test]
fn a_remedy_changes_only_its_own_file() {
    let job = job_of(&[
        ("metric.csv", "name,length,width\nDoor,700,400"),
        ("inches.csv", "name,length,width\nShelf,30,12"),
        ("first.dxf", &drawing(0, &GUSSET)),
        ("second.dxf", &drawing(0, &GUSSET)),
    ]);
    let remedy = |index: usize, name: &str| Edit::ApplyRemedy {
        source: Some(job.sources()[index].id),
        flag: Flag::new(name, "in"),
    };
    let job = job
        .edited(&[remedy(1, "unit"), remedy(3, "drawing-unit")])
        .unwrap();
    let expected = [(700.0, 1), (762.0, 1), (120.0, 1), (3048.0, 1)];
    assert_eq!(lengths_and_quantities(&job), expected);
}

#[test]
fn drawings_of_one_name_in_two_folders_stay_apart() {
    let longer = [(0.0, 0.0), (200.0, 0.0), (0.0, 80.0), (0.0, 0.0)];
    let drawings = job_of(&[
        ("order/left/side.dxf", &drawing(4, &GUSSET)),
        ("order/right/side.dxf", &drawing(4, &longer)),
    ]);
    let list = "file,quantity\nRight\\Side.DXF,2\nleft/side.dxf,3";
    let job = with_files(&drawings, &[("order/list.csv", list)]);
    assert_eq!(lengths_and_quantities(&job), [(200.0, 2), (120.0, 3)]);

    let unclear = with_files(&drawings, &[("list.csv", "file,quantity\nside.dxf,2")]);
    let error = unclear.check_sources().unwrap_err().to_string();
    assert!(
        error.contains("left/side.dxf") && error.contains("right/side.dxf"),
        "{error}"
    );
}

#[test]
fn a_typo_in_a_new_version_of_a_list_loses_no_edit() {
    let list = |door: &str| format!("name,length,width\nShelf,500,300\nDoor,{door},400");
    let job = with_quantity(&job_of(&[("list.csv", &list("700"))]), 1, 6);
    let job = with_files(&job, &[("list.csv", &list("7l0"))]);
    assert!(job.check_sources().is_err());
    let job = with_files(&job, &[("list.csv", &list("710"))]);
    assert_eq!(lengths_and_quantities(&job), [(500.0, 1), (710.0, 6)]);
}

#[test]
fn an_edit_comes_back_with_a_row_that_was_filtered_out_of_a_new_version() {
    let list = |rows: &str| format!("name,length,width,material\n{rows}");
    let job = job_of(&[("list.csv", &list("Side,50,30,Oak\nSide,70,40,Birch"))]);
    let job = with_option(&with_quantity(&job, 1, 6), 0, "material", "Oak");
    let moved = list("Side,90,40,Birch\nSide,70,40,Birch\nSide,50,30,Oak");
    let job = with_files(&job, &[("list.csv", &moved)]);
    for (unit, scale) in [("mm", 1.0), ("cm", 10.0)] {
        let job = with_option(&with_option(&job, 0, "unit", unit), 0, "material", "");
        let expected = [(90.0 * scale, 1), (70.0 * scale, 6), (50.0 * scale, 1)];
        assert_eq!(lengths_and_quantities(&job), expected);
    }
}

#[test]
fn a_new_namesake_does_not_inherit_from_a_row_that_is_filtered_out() {
    let rows = "name,length,width,material\nTop,50,30,Oak\nSide,70,40,Birch";
    let job = with_quantity(&job_of(&[("list.csv", rows)]), 1, 6);
    let job = with_option(&job, 0, "material", "Oak");
    let job = with_files(&job, &[("list.csv", &format!("{rows}\nSide,90,20,Oak"))]);
    assert_eq!(lengths_and_quantities(&job), [(50.0, 1), (90.0, 1)]);
}
