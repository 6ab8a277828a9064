//! Random sequences of edits, undoing, reading again, saving and opening, against a plain model.
//!
//! In the model each row has a serial number and carries its own changes, so none can go astray.
//! The job sees only the files, whose rows share names and move about.

use std::collections::{BTreeMap, HashMap};

use cutmap::open_job::requests::EditRequest;
use cutmap::{
    Edit, GrainChoice, JobDocument, NewFile, OpenJob, PartChange, PartId, SourceId, SourceRole,
};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

/// The environment variable `SEQUENCES` asks for a longer run.
const SEQUENCES: u64 = 12;
const STEPS: usize = 50;
const PATHS: [&str; 4] = [
    "left/sides.csv",
    "right/sides.csv",
    "doors.csv",
    "plates.svg",
];
const NAMES: [&str; 3] = ["Side", "Shelf", "Door"];
const MATERIALS: [&str; 2] = ["Oak", "Birch"];

#[derive(Clone, Default)]
struct Model {
    files: Vec<File>,
    /// What the materials of the lists are called now.
    renamed: BTreeMap<&'static str, String>,
}

#[derive(Clone)]
struct File {
    path: &'static str,
    rows: Vec<Row>,
    sets: u32,
    is_in_centimetres: bool,
    /// A list is read for its oak alone, and a drawing without its green plates.
    is_filtered: bool,
}

/// A row of a list, or a rectangle of the drawing.
#[derive(Clone)]
struct Row {
    /// It also gives the length, so that no two rows are alike in all.
    serial: u32,
    name: &'static str,
    /// Only the rows that the filter keeps are black, or of oak.
    passes_filter: bool,
    quantity: Option<u32>,
    material: Option<String>,
    grain: GrainChoice,
}

/// What is compared of a part.
#[derive(Debug, PartialEq)]
struct Shown {
    length: f64,
    quantity: u32,
    material: Option<String>,
    grain: GrainChoice,
}

impl Row {
    fn length(&self) -> u32 {
        // Ten times a length is then never another row's length.
        101 + 10 * self.serial
    }

    fn listed_material(&self) -> &'static str {
        MATERIALS[usize::from(!self.passes_filter)]
    }
}

impl File {
    fn is_drawing(&self) -> bool {
        self.path.ends_with(".svg")
    }

    fn new_file(&self) -> NewFile {
        let row = |row: &Row| match self.is_drawing() {
            true => format!(
                "<rect x='5' y='{}' width='{}' height='40' fill='none' stroke='{}'/>",
                row.serial * 50,
                row.length(),
                if row.passes_filter {
                    "black"
                } else {
                    "#00aa00"
                }
            ),
            false => format!(
                "{},{},80,1,{}\n",
                row.name,
                row.length(),
                row.listed_material()
            ),
        };
        let rows: String = self.rows.iter().map(row).collect();
        let text = match self.is_drawing() {
            true => format!(
                "<svg xmlns='http://www.w3.org/2000/svg' width='20000mm' height='20000mm' \
                 viewBox='0 0 20000 20000'>{rows}</svg>"
            ),
            false => format!("name,length,width,quantity,material\n{rows}"),
        };
        NewFile {
            replaces: true,
            ..NewFile::new(self.path, text.into_bytes().into())
        }
    }

    fn is_read(&self, row: &Row) -> bool {
        row.passes_filter || !self.is_filtered
    }
}

impl Model {
    /// The serial number and the looks of each part that the job should show, by rising length.
    fn parts(&self) -> Vec<(u32, Shown)> {
        let mut parts = Vec::new();
        for file in &self.files {
            for row in file.rows.iter().filter(|row| file.is_read(row)) {
                let listed = row.listed_material();
                let material = self
                    .renamed
                    .get(listed)
                    .cloned()
                    .unwrap_or(listed.to_owned());
                let shown = Shown {
                    length: f64::from(row.length() * if file.is_in_centimetres { 10 } else { 1 }),
                    quantity: row.quantity.unwrap_or(file.sets),
                    material: row
                        .material
                        .clone()
                        .or((!file.is_drawing()).then_some(material)),
                    grain: row.grain,
                };
                parts.push((row.serial, shown));
            }
        }
        parts.sort_by(|(_, first), (_, second)| first.length.total_cmp(&second.length));
        parts
    }
}

/// A job and its model, which take the same steps.
struct Trial {
    random: Xoshiro256PlusPlus,
    job: OpenJob,
    model: Model,
    past: Vec<Model>,
    future: Vec<Model>,
    last_serial: u32,
    /// The serial number of every part that the job has ever shown.
    serials: HashMap<PartId, u32>,
    /// The ids of the parts that it shows now, by their serial numbers.
    ids: HashMap<u32, PartId>,
}

impl Trial {
    fn new(seed: u64) -> Self {
        Self {
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            job: OpenJob::new(JobDocument::default(), false),
            model: Model::default(),
            past: Vec::new(),
            future: Vec::new(),
            last_serial: 0,
            serials: HashMap::new(),
            ids: HashMap::new(),
        }
    }

    fn revision(&self) -> u64 {
        self.job.document().revision()
    }

    fn source(&self, file: &File) -> SourceId {
        let document = self.job.document();
        let mut sources = document.sources().iter();
        sources
            .find(|source| source.name() == file.path)
            .unwrap()
            .id
    }

    fn try_edit(&self, edits: Vec<Edit>) -> anyhow::Result<()> {
        let revision = self.revision();
        self.job.edit(&EditRequest { revision, edits })
    }

    fn new_row(&mut self, passes_filter: bool) -> Row {
        self.last_serial += 1;
        Row {
            serial: self.last_serial,
            name: NAMES.choose(&mut self.random).unwrap(),
            passes_filter,
            quantity: None,
            material: None,
            grain: GrainChoice::Unstated,
        }
    }

    /// Takes one step, and returns its name.
    fn step(&mut self) -> &'static str {
        match self.random.random_range(0..20) {
            0..=2 => {
                self.job.undo(self.revision()).unwrap();
                if let Some(earlier) = self.past.pop() {
                    self.future
                        .push(std::mem::replace(&mut self.model, earlier));
                }
                "undo"
            }
            3 => {
                self.job.redo(self.revision()).unwrap();
                if let Some(later) = self.future.pop() {
                    self.past.push(std::mem::replace(&mut self.model, later));
                }
                "redo"
            }
            4 => {
                let bad = Edit::SetSetting {
                    name: "kerf".into(),
                    values: vec!["thin".into()],
                };
                assert!(self.try_edit(vec![Edit::StartNewJob, bad]).is_err());
                "refused edit"
            }
            5 | 6 => self.save_and_open(),
            _ => {
                self.past.push(self.model.clone());
                self.future.clear();
                self.change()
            }
        }
    }

    fn save_and_open(&mut self) -> &'static str {
        let saved = self.job.job_file().unwrap();
        let opened = OpenJob::new(JobDocument::default(), false);
        let file = NewFile::new("job.cutmap", saved.into());
        opened.add_files(0, vec![file], SourceRole::Parts).unwrap();
        opened.forget_history();
        let shown = |job: &OpenJob| {
            let view = job.view().unwrap();
            serde_json::to_value((view.sources, view.parts, view.warnings)).unwrap()
        };
        assert_eq!(shown(&opened), shown(&self.job));
        self.job = opened;
        self.past.clear();
        self.future.clear();
        "save and open"
    }

    /// Makes one change that can be undone.
    fn change(&mut self) -> &'static str {
        let path = *PATHS.choose(&mut self.random).unwrap();
        let Some(index) = self.model.files.iter().position(|file| file.path == path) else {
            let rows = [true, false, true]
                .map(|passes| self.new_row(passes))
                .into();
            let file = File {
                path,
                rows,
                sets: 1,
                is_in_centimetres: false,
                is_filtered: false,
            };
            self.model.files.push(file.clone());
            self.add(&file);
            return "add a file";
        };
        let mut file = self.model.files[index].clone();
        let source = self.source(&file);
        let option = |name: &str, value: Option<&str>| Edit::SetOption {
            source,
            name: name.to_owned(),
            values: value.into_iter().map(str::to_owned).collect(),
        };
        let (name, edit) = match self.random.random_range(0..16) {
            0 => {
                self.model.files.remove(index);
                self.try_edit(vec![Edit::RemoveSource { source }]).unwrap();
                return "remove a file";
            }
            1..=3 => {
                self.rewrite(&mut file);
                self.add(&file);
                self.model.files[index] = file;
                return "new version";
            }
            4 => {
                file.sets = self.random.random_range(1..4);
                (
                    "sets",
                    Edit::SetSets {
                        source,
                        sets: file.sets,
                    },
                )
            }
            5 | 6 => {
                file.is_in_centimetres ^= true;
                let edit = match file.is_drawing() {
                    true => option("drawing-unit", file.is_in_centimetres.then_some("cm")),
                    false => option("unit", file.is_in_centimetres.then_some("cm")),
                };
                ("unit", edit)
            }
            7 | 8 => {
                file.is_filtered ^= true;
                let edit = match file.is_drawing() {
                    true => option("skip-colour", file.is_filtered.then_some("#00aa00")),
                    false => option("material", file.is_filtered.then_some("Oak")),
                };
                ("filter", edit)
            }
            _ => self.change_part(&mut file),
        };
        self.try_edit(vec![edit]).unwrap();
        self.model.files[index] = file;
        name
    }

    fn add(&self, file: &File) {
        let added = self
            .job
            .add_files(self.revision(), vec![file.new_file()], SourceRole::Parts);
        added.unwrap();
    }

    /// The rows move, and either one is new or one is gone. With both at once, the new row could
    /// rightly be taken for the old one, mended.
    fn rewrite(&mut self, file: &mut File) {
        let mut kept = file
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.passes_filter);
        match kept.nth(2) {
            Some((index, _)) => drop(file.rows.remove(index)),
            _ => {
                let passes_filter = self.random.random();
                file.rows.push(self.new_row(passes_filter));
            }
        }
        file.rows.shuffle(&mut self.random);
    }

    fn change_part(&mut self, file: &mut File) -> (&'static str, Edit) {
        let read = (0..file.rows.len()).filter(|&index| file.is_read(&file.rows[index]));
        let index = read.choose(&mut self.random).unwrap();
        let is_listed = !file.is_drawing();
        let row = &mut file.rows[index];
        let part = self.ids[&row.serial];
        let change = match self.random.random_range(0..4) {
            0 if is_listed && row.material.is_none() => {
                let view = self.job.view().unwrap();
                let shown = view.parts.iter().find(|shown| shown.id == part).unwrap();
                let material = shown.material_id.unwrap();
                let name = format!("Board{}", self.random.random::<u32>());
                self.model
                    .renamed
                    .insert(row.listed_material(), name.clone());
                let thickness = String::new();
                return (
                    "rename a material",
                    Edit::ChangeMaterial {
                        material,
                        name,
                        thickness,
                    },
                );
            }
            0 | 1 => PartChange::Quantity {
                quantity: *row.quantity.insert(self.random.random_range(0..9)),
            },
            2 => {
                let name = ["Ash", "Elm"].choose(&mut self.random).unwrap().to_string();
                row.material = Some(name.clone());
                PartChange::Material { name }
            }
            _ => {
                row.grain = *[GrainChoice::Length, GrainChoice::Any]
                    .choose(&mut self.random)
                    .unwrap();
                PartChange::Grain { grain: row.grain }
            }
        };
        ("change a part", Edit::ChangePart { part, change })
    }

    /// The job shows the model's parts, and no id has ever stood for two of them.
    fn check(&mut self, story: &str) {
        let mut parts = self.job.view().unwrap().parts;
        parts.sort_by(|first, second| first.shape.length.total_cmp(&second.shape.length));
        let expected = self.model.parts();
        assert_eq!(parts.len(), expected.len(), "{story}");
        self.ids.clear();
        for (part, (serial, expected)) in parts.into_iter().zip(expected) {
            let shown = Shown {
                length: part.shape.length.round(),
                quantity: part.quantity,
                material: part.material,
                grain: part.grain,
            };
            assert_eq!(shown, expected, "{story}");
            assert_eq!(
                *self.serials.entry(part.id).or_insert(serial),
                serial,
                "{story}"
            );
            self.ids.insert(serial, part.id);
        }
    }
}

#[test]
fn no_edit_is_lost_or_lands_on_another_part() {
    let sequences = std::env::var("SEQUENCES").map_or(SEQUENCES, |count| count.parse().unwrap());
    for seed in 0..sequences {
        let mut trial = Trial::new(seed);
        let mut story = format!("seed {seed}");
        for _ in 0..STEPS {
            story += &format!(", {}", trial.step());
            trial.check(&story);
        }
    }
}
