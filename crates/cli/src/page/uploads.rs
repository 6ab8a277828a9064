//! The files that the page was given. Nothing else can be read through it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::ensure;
use cutmap::{Flag, MemoryFiles, Request, Settings};
use serde::{Deserialize, Serialize};

/// The limit on the input of any job.
pub const MAX_BYTES: usize = 200_000_000;
const MAX_FILES: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Parts,
    Stock,
}

#[derive(Clone)]
pub struct Upload {
    pub name: String,
    pub role: Role,
    pub bytes: Arc<[u8]>,
}

#[derive(Clone, Default)]
pub struct Uploads {
    pub files: Vec<Upload>,
    /// It rises with each change.
    pub revision: u64,
}

pub fn has_extension(name: &str, extensions: &[&str]) -> bool {
    Path::new(name).extension().is_some_and(|found| {
        extensions
            .iter()
            .any(|known| found.eq_ignore_ascii_case(known))
    })
}

pub fn is_drawing(name: &str) -> bool {
    has_extension(name, &["dxf", "svg", "svgz"])
}

/// Whether it is one of the files in which a job writes down what it leaves.
pub fn is_left_over(name: &str) -> bool {
    let number = name
        .strip_prefix("remnant-")
        .and_then(|rest| rest.strip_suffix(".dxf"));
    name == "offcuts.csv" || number.is_some_and(|number| number.parse::<u32>().is_ok())
}

impl Uploads {
    /// Adds a file, or replaces the one of its name. What an earlier job left over is stock, wherever it is dropped.
    pub fn insert(&mut self, name: &str, role: Role, bytes: Arc<[u8]>) -> anyhow::Result<()> {
        let is_plain = !name.contains(['/', '\\'])
            && !name.contains(char::is_control)
            && !["", "-", ".", ".."].contains(&name);
        ensure!(
            is_plain && name.len() <= 255,
            "{name:?} is no name for a file; rename it"
        );
        let others = || self.files.iter().filter(|file| file.name != name);
        let total = others().map(|file| file.bytes.len()).sum::<usize>() + bytes.len();
        ensure!(
            total <= MAX_BYTES,
            "with {name}, the files are over the limit of 200 MB; split the job"
        );
        ensure!(
            others().count() < MAX_FILES,
            "a job on this page has at most {MAX_FILES} files; split the job"
        );
        let upload = Upload {
            name: name.to_owned(),
            role: if is_left_over(name) {
                Role::Stock
            } else {
                role
            },
            bytes,
        };
        match self.files.iter_mut().find(|file| file.name == name) {
            Some(earlier) => *earlier = upload,
            None => self.files.push(upload),
        }
        self.revision += 1;
        Ok(())
    }

    pub fn retain(&mut self, is_kept: impl Fn(&Upload) -> bool) {
        let count = self.files.len();
        self.files.retain(is_kept);
        self.revision += u64::from(self.files.len() < count);
    }

    pub fn memory(&self) -> MemoryFiles {
        let mut memory = MemoryFiles::default();
        self.files
            .iter()
            .for_each(|file| memory.insert(&file.name, file.bytes.clone()));
        memory
    }

    /// The request for these files. A drawing that a list names is no input of its own.
    pub fn request(&self, flags: &[Flag], sets: &BTreeMap<String, u32>) -> Request {
        let (memory, options) = (
            self.memory(),
            Settings::default()
                .with_flags(flags)
                .unwrap_or_default()
                .reading,
        );
        let mut named = Vec::new();
        for list in self.files.iter().filter(|file| {
            !is_drawing(&file.name) && self.files.iter().any(|other| is_drawing(&other.name))
        }) {
            match list.role {
                Role::Parts => {
                    let sources = cutmap_io::read_parts_from(&memory, [&list.name], &options)
                        .into_iter()
                        .flat_map(|reading| reading.sources);
                    named.extend(sources.filter_map(|source| source.path));
                }
                Role::Stock => named.extend(
                    cutmap_io::read_stock_from(&memory, &list.name, &options)
                        .into_iter()
                        .flat_map(|reading| reading.drawings),
                ),
            }
        }
        let named: Vec<_> = named
            .iter()
            .map(|path| cutmap_io::Files::canonical(&memory, path))
            .collect();
        let inputs = |role| {
            let is_named = |file: &Upload| {
                is_drawing(&file.name) && named.contains(&PathBuf::from(&file.name))
            };
            self.files
                .iter()
                .filter(move |file| file.role == role && !is_named(file))
                .map(|file| &file.name)
        };
        let with_sets = |name: &String| {
            sets.get(name)
                .filter(|&&sets| sets > 1)
                .map_or(name.clone(), |sets| format!("{name}:{sets}"))
        };
        let is_roll = flags.iter().any(|flag| flag.name == "roll");
        let stock = inputs(Role::Stock)
            .filter(|_| !is_roll)
            .map(|name| Flag::new("stock", name));
        Request {
            inputs: inputs(Role::Parts)
                .map(|name| with_sets(name).into())
                .collect(),
            config: None,
            flags: flags.iter().cloned().chain(stock).collect(),
        }
    }
}
