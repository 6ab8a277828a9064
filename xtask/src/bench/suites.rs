//! Which jobs a suite holds, and under which rules they are cut.

use std::fs;
use std::path::PathBuf;

use anyhow::Context;
use cutmap_core::{Guillotine, Job, Length, Part, Rotation, Rules, Size, Stock, Unit};

use super::data;
use super::goal::Goal;
use crate::cabinets::{self, Role};

/// A public folder, and which of its instances are taken, by name.
type Selection = (&'static str, fn(&str) -> bool);

pub struct Suite {
    pub name: &'static str,
    pub goal: Goal,
    pub seconds: u64,
    /// Empty for generated cabinet jobs.
    folders: &'static [Selection],
    kerf: f64,
    may_turn: bool,
    /// Whether it is sawn in three stages.
    is_sawn: bool,
}

const STRIPS: &[Selection] = &[("hopper2001a", |_| true), ("burke2004", |_| true)];
const HARD_STRIPS: &[Selection] = &[
    ("hopper2000", |name| name.starts_with('n') && name.ends_with(['a', 'b'])),
    ("bortfeldt2006", |name| last_number(name) % 60 == 35),
];
const LARGE_STRIPS: &[Selection] = &[("leung2011", |name| [1, 6, 9, 12, 14, 16].contains(&last_number(name)))];
const CLASSES: &[Selection] = &[("berkey1987", is_sampled_class), ("martello1998", is_sampled_class)];
const MIXED: &[Selection] = &[("pisinger2005", |name| [21, 41].contains(&last_number(name)))];
const BATCHES: &[Selection] = &[("imahori2005", |name| name.ends_with('Y'))];
const GARMENTS: &[Selection] =
    &[("input", |name| ["albano", "jakobs1", "marques", "shapes1", "shirts", "swim"].contains(&name))];
const FURNITURE: &[Selection] =
    &[("opencutlist", |name| ["adirondack_chair", "chair", "knight_armor", "stepladder", "stool_x10"].contains(&name))];
const CABINET_JOBS: u64 = 16;

pub const SUITES: &[Suite] = &[
    Suite::new("roll", Goal::Length, STRIPS),
    Suite { may_turn: false, ..Suite::new("roll-fixed", Goal::Length, STRIPS) },
    Suite::new("roll-hard", Goal::Length, HARD_STRIPS),
    Suite { seconds: 10, ..Suite::new("roll-large", Goal::Length, LARGE_STRIPS) },
    Suite::new("sheets", Goal::Sheets, CLASSES),
    Suite { is_sawn: true, ..Suite::new("saw", Goal::Sheets, CLASSES) },
    Suite { may_turn: false, ..Suite::new("mixed-stock", Goal::Cost, MIXED) },
    Suite { is_sawn: true, ..Suite::new("batches", Goal::Sheets, BATCHES) },
    Suite { kerf: 6.0, ..Suite::new("cabinets", Goal::UsedSheets, &[]) },
    Suite { kerf: 3.0, may_turn: false, is_sawn: true, ..Suite::new("cabinets-saw", Goal::UsedSheets, &[]) },
    Suite { seconds: 10, ..Suite::new("shapes-roll", Goal::Length, GARMENTS) },
    Suite { seconds: 10, ..Suite::new("shapes-sheets", Goal::UsedSheets, FURNITURE) },
];

/// The first three instances of 60 and of 100 pieces.
fn is_sampled_class(name: &str) -> bool {
    (name.contains("_60_") || name.contains("_100_")) && last_number(name) <= 3
}

fn last_number(name: &str) -> u32 {
    name.rsplit(|sign: char| !sign.is_ascii_digit()).next().and_then(|digits| digits.parse().ok()).unwrap_or(0)
}

impl Suite {
    const fn new(name: &'static str, goal: Goal, folders: &'static [Selection]) -> Self {
        Self { name, goal, seconds: 2, folders, kerf: 0.0, may_turn: true, is_sawn: false }
    }

    pub fn is_generated(&self) -> bool {
        self.folders.is_empty()
    }

    /// Every `every`th job, with its name.
    pub fn jobs(&self, roots: &[PathBuf], every: usize) -> anyhow::Result<Vec<(String, Job)>> {
        let job = |name, (parts, stock)| Ok((name, Job::new(parts, stock, self.rules(), Unit::Millimetre)?));
        if self.is_generated() {
            return (1..=CABINET_JOBS)
                .step_by(every)
                .map(|seed| job(format!("kitchen {seed}"), kitchen(seed)?))
                .collect();
        }
        let read = |(name, path): (String, PathBuf)| {
            job(name, data::read(&path, self.goal).with_context(|| format!("cannot read {}", path.display()))?)
        };
        self.files(roots)?.into_iter().step_by(every).map(read).collect()
    }

    fn files(&self, roots: &[PathBuf]) -> anyhow::Result<Vec<(String, PathBuf)>> {
        let mut files = Vec::new();
        for (folder, is_taken) in self.folders {
            let start = files.len();
            for folder in roots.iter().map(|root| root.join(folder)).filter(|folder| folder.is_dir()) {
                for entry in fs::read_dir(folder)? {
                    let path = entry?.path();
                    files.extend(data::instance_name(&path).filter(|name| is_taken(name)).map(|name| (name, path)));
                }
            }
            anyhow::ensure!(
                files.len() > start,
                "the suite {} needs the folder {folder} inside a --data folder",
                self.name
            );
            files[start..].sort();
        }
        files.dedup_by(|one, other| one.0 == other.0);
        Ok(files)
    }

    fn rules(&self) -> Rules {
        let mut three_stages = Guillotine::default();
        three_stages.stages = Some(3);
        let mut rules = Rules::default();
        rules.kerf = Length::from_mm(self.kerf);
        rules.rotation = if self.may_turn { Rotation::Auto } else { Rotation::Fixed };
        rules.guillotine = self.is_sawn.then_some(three_stages);
        rules
    }
}

/// A kitchen of 4 to 19 cabinets, on one of the two usual sheets.
fn kitchen(seed: u64) -> anyhow::Result<data::Instance> {
    let panels = cabinets::kitchen(seed, 3 + seed as usize).into_iter().filter(|panel| panel.role != Role::Back);
    let parts = panels.map(|panel| {
        Part::rectangle(panel.name, Size::from_mm(panel.length.into(), panel.width.into()), panel.quantity)
    });
    let sheet = if seed.is_multiple_of(3) { Size::from_mm(2800.0, 2070.0) } else { Size::from_mm(2440.0, 1220.0) };
    Ok((parts.collect::<Result<_, _>>()?, vec![Stock::sheet(sheet)?]))
}
