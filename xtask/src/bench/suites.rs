//! Which jobs a suite holds, and under which rules they are cut.

use std::fs;
use std::path::PathBuf;

use anyhow::Context;
use cutmap_core::{Guillotine, Job, Length, Rotation, Rules, Size, Stock, Unit};

use super::goal::SuiteGoal;
use super::{data, generated};

/// A public folder, and which of its instances are taken, by name.
type Selection = (&'static str, fn(&str) -> bool);

/// A public instance as a production run: its name; the index of the one shape that is taken, or
/// `None` for all; the copies of each shape; and the sheet's size.
type ProductionJob = (&'static str, Option<usize>, u32, [f64; 2]);

#[derive(Clone, Copy)]
enum JobSource {
    Public(&'static [Selection]),
    Runs(&'static [ProductionJob]),
    /// The jobs of the seeds from 1 to this number.
    Generated(fn(u64) -> anyhow::Result<data::PartsAndStock>, u64),
}

pub struct Suite {
    pub name: &'static str,
    pub goal: SuiteGoal,
    pub seconds: u64,
    source: JobSource,
    kerf: f64,
    may_turn: bool,
    /// Whether it is sawn in three stages.
    is_sawn: bool,
}

const STRIPS: &[Selection] = &[("hopper2001a", |_| true), ("burke2004", |_| true)];
const HARD_STRIPS: &[Selection] = &[
    ("hopper2000", |name| {
        name.starts_with('n') && name.ends_with(['a', 'b'])
    }),
    ("bortfeldt2006", |name| last_number(name) % 60 == 35),
];
const LARGE_STRIPS: &[Selection] = &[("leung2011", |name| {
    [1, 6, 9, 12, 14, 16].contains(&last_number(name))
})];
const CLASSES: &[Selection] = &[
    ("berkey1987", is_sampled_class),
    ("martello1998", is_sampled_class),
];
const MIXED: &[Selection] = &[("pisinger2005", |name| [21, 41].contains(&last_number(name)))];
const BATCHES: &[Selection] = &[("imahori2005", |name| name.ends_with('Y'))];
const GARMENTS: &[Selection] = &[("input", |name| {
    ["albano", "jakobs1", "marques", "shapes1", "shirts", "swim"].contains(&name)
})];
const FURNITURE: &[Selection] = &[("opencutlist", |name| {
    [
        "adirondack_chair",
        "chair",
        "knight_armor",
        "stepladder",
        "stool_x10",
    ]
    .contains(&name)
})];
const OUTLINES: &[Selection] = &[("input", |name| {
    ["gardeyn0", "gardeyn2", "gardeyn4", "gardeyn6", "gardeyn8"].contains(&name)
})];
const FREE_OUTLINES: &[Selection] = &[("input", |name| {
    ["swim_c", "gardeyn0_c", "gardeyn4_c", "gardeyn6_c"].contains(&name)
})];
const KNAPSACKS: &[Selection] = &[
    ("alvarez2002", |name| {
        name.starts_with("ATP3") && last_number(name).is_multiple_of(2)
    }),
    ("fayard1998", |name| {
        name.starts_with("CU") && [1, 3, 5, 7, 9].contains(&last_number(name))
    }),
];
const COPIES: &[ProductionJob] = &[
    ("gardeyn4", Some(0), 1000, [6000.0, 3000.0]),
    ("gardeyn4", Some(2), 1000, [6000.0, 3000.0]),
    ("gardeyn4", Some(3), 1000, [3000.0, 1500.0]),
    ("gardeyn0", Some(0), 1000, [60000.0, 30000.0]),
    ("swim", Some(4), 1000, [12000.0, 8000.0]),
    ("swim", Some(7), 1000, [20000.0, 10000.0]),
];
const SERIES: &[ProductionJob] = &[
    ("gardeyn4", None, 150, [3000.0, 1500.0]),
    ("swim", None, 100, [12000.0, 6000.0]),
    ("shirts", None, 400, [100.0, 50.0]),
    ("gardeyn0", None, 120, [40000.0, 20000.0]),
];
const CABINETS: JobSource = JobSource::Generated(generated::kitchen, 16);

pub const SUITES: &[Suite] = &[
    Suite::new("roll", SuiteGoal::Length, JobSource::Public(STRIPS)),
    Suite {
        may_turn: false,
        ..Suite::new("roll-fixed", SuiteGoal::Length, JobSource::Public(STRIPS))
    },
    Suite::new(
        "roll-hard",
        SuiteGoal::Length,
        JobSource::Public(HARD_STRIPS),
    ),
    Suite {
        seconds: 10,
        ..Suite::new(
            "roll-large",
            SuiteGoal::Length,
            JobSource::Public(LARGE_STRIPS),
        )
    },
    Suite::new("sheets", SuiteGoal::Sheets, JobSource::Public(CLASSES)),
    Suite {
        is_sawn: true,
        ..Suite::new("saw", SuiteGoal::Sheets, JobSource::Public(CLASSES))
    },
    Suite {
        may_turn: false,
        ..Suite::new("mixed-stock", SuiteGoal::Cost, JobSource::Public(MIXED))
    },
    Suite {
        is_sawn: true,
        ..Suite::new("batches", SuiteGoal::Sheets, JobSource::Public(BATCHES))
    },
    Suite {
        kerf: 6.0,
        ..Suite::new("cabinets", SuiteGoal::UsedSheets, CABINETS)
    },
    Suite {
        kerf: 3.0,
        may_turn: false,
        is_sawn: true,
        ..Suite::new("cabinets-saw", SuiteGoal::UsedSheets, CABINETS)
    },
    Suite {
        seconds: 10,
        ..Suite::new(
            "shapes-roll",
            SuiteGoal::Length,
            JobSource::Public(GARMENTS),
        )
    },
    Suite {
        seconds: 10,
        ..Suite::new(
            "shapes-sheets",
            SuiteGoal::UsedSheets,
            JobSource::Public(FURNITURE),
        )
    },
    Suite {
        seconds: 10,
        ..Suite::new(
            "shapes-real",
            SuiteGoal::Length,
            JobSource::Public(OUTLINES),
        )
    },
    Suite {
        seconds: 10,
        ..Suite::new(
            "shapes-free",
            SuiteGoal::Length,
            JobSource::Public(FREE_OUTLINES),
        )
    },
    Suite {
        seconds: 10,
        ..Suite::new("copies", SuiteGoal::Fill, JobSource::Runs(COPIES))
    },
    Suite {
        seconds: 10,
        ..Suite::new("series", SuiteGoal::UsedSheets, JobSource::Runs(SERIES))
    },
    Suite::new("fill", SuiteGoal::Fill, JobSource::Public(KNAPSACKS)),
    Suite::new(
        "cards",
        SuiteGoal::Fill,
        JobSource::Generated(generated::cards, 6),
    ),
    Suite::new(
        "large-and-small",
        SuiteGoal::Length,
        JobSource::Generated(generated::large_among_small, 6),
    ),
];

/// The first three instances of 60 and of 100 pieces.
fn is_sampled_class(name: &str) -> bool {
    (name.contains("_60_") || name.contains("_100_")) && last_number(name) <= 3
}

fn last_number(name: &str) -> u32 {
    name.rsplit(|sign: char| !sign.is_ascii_digit())
        .next()
        .and_then(|digits| digits.parse().ok())
        .unwrap_or(0)
}

impl Suite {
    const fn new(name: &'static str, goal: SuiteGoal, source: JobSource) -> Self {
        Self {
            name,
            goal,
            seconds: 2,
            source,
            kerf: 0.0,
            may_turn: true,
            is_sawn: false,
        }
    }

    pub fn is_generated(&self) -> bool {
        matches!(self.source, JobSource::Generated(..))
    }

    /// One in `every` of the suite's jobs, each with its name.
    pub fn jobs(&self, roots: &[PathBuf], every: usize) -> anyhow::Result<Vec<(String, Job)>> {
        let job = |name, (parts, stock)| {
            Ok((
                name,
                Job::new(parts, stock, self.rules(), Unit::Millimetre)?,
            ))
        };
        let read = |path: &PathBuf| {
            data::read(path, self.goal).with_context(|| format!("cannot read {}", path.display()))
        };
        match self.source {
            JobSource::Generated(generate, jobs) => (1..=jobs)
                .step_by(every)
                .map(|seed| job(format!("seed {seed}"), generate(seed)?))
                .collect(),
            JobSource::Public(folders) => self
                .files(folders, roots)?
                .into_iter()
                .step_by(every)
                .map(|(name, path)| job(name, read(&path)?))
                .collect(),
            JobSource::Runs(runs) => {
                let files = self.files(&[("input", |_| true)], roots)?;
                let run = |&(name, only, copies, [length, width]): &ProductionJob| {
                    let (_, path) = files
                        .iter()
                        .find(|file| file.0 == name)
                        .with_context(|| format!("there is no input/{name}.json"))?;
                    let parts = read(path)?
                        .0
                        .into_iter()
                        .enumerate()
                        .filter(|&(index, _)| only.is_none_or(|only| only == index));
                    let parts = parts
                        .map(|(_, part)| part.with_quantity(copies))
                        .collect::<Result<_, _>>()?;
                    let sheet = only
                        .iter()
                        .fold(Stock::sheet(Size::from_mm(length, width))?, |sheet, _| {
                            sheet.with_count(1)
                        });
                    job(
                        only.map_or(name.to_owned(), |only| format!("{name} shape {only}")),
                        (parts, vec![sheet]),
                    )
                };
                runs.iter().step_by(every).map(run).collect()
            }
        }
    }

    fn files(
        &self,
        folders: &[Selection],
        roots: &[PathBuf],
    ) -> anyhow::Result<Vec<(String, PathBuf)>> {
        let mut files = Vec::new();
        for (folder, is_taken) in folders {
            let start = files.len();
            for folder in roots
                .iter()
                .map(|root| root.join(folder))
                .filter(|folder| folder.is_dir())
            {
                for entry in fs::read_dir(folder)? {
                    let path = entry?.path();
                    files.extend(
                        data::instance_name(&path)
                            .filter(|name| is_taken(name))
                            .map(|name| (name, path)),
                    );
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
        rules.rotation = if self.may_turn {
            Rotation::Auto
        } else {
            Rotation::Fixed
        };
        rules.guillotine = self.is_sawn.then_some(three_stages);
        rules
    }
}
