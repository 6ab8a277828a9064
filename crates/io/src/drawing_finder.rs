//! Finds the drawings that a list names.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::Files;
use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::format::has_extension;
use crate::files::{STANDARD_INPUT, is_file};
use crate::text::{quoted, tidy};

/// Looks for a drawing at its whole path, relative to the list, and failing that by its name alone
/// if only one file can be meant. Case and Unicode form do not count, since a list that is written
/// on Windows or macOS must work everywhere.
pub struct DrawingFinder<'a> {
    files: &'a dyn Files,
    /// The list's folder.
    folder: &'a Path,
    found: RefCell<BTreeMap<PathBuf, Naming>>,
}

/// How the list named a drawing that was found.
struct Naming {
    written: String,
    is_by_name_alone: bool,
}

impl<'a> DrawingFinder<'a> {
    /// A finder for the list at a path.
    pub fn new(files: &'a dyn Files, list: &'a Path) -> Self {
        Self {
            files,
            folder: list.parent().unwrap_or(Path::new("")),
            found: RefCell::default(),
        }
    }

    /// A finder for the same list that has found nothing yet, for reading the list on trial.
    pub fn fresh(&self) -> Self {
        Self {
            found: RefCell::default(),
            ..*self
        }
    }

    /// The path of the drawing that a cell names. The error goes after the cell's text in a message.
    pub fn find(&self, written: &str) -> Result<PathBuf, String> {
        let with_slashes = written.replace('\\', "/");
        let endings: &[&str] = if has_extension(written.as_ref()) {
            &[""]
        } else {
            &["", ".dxf", ".svg"]
        };
        let spellings: Vec<_> = endings
            .iter()
            .map(|ending| PathBuf::from(format!("{with_slashes}{ending}")))
            .collect();
        let exact = [written.into()].into_iter().chain(spellings.clone());
        let by_path = exact
            .map(|spelling| self.folder.join(spelling))
            .find(|path| self.is_file(path))
            .or_else(|| spellings.iter().find_map(|path| self.in_any_case(path)));
        let is_by_name_alone = by_path.is_none();
        let path = match by_path {
            Some(path) => path,
            None => self.by_name(written, &spellings)?,
        };

        let mut found = self.found.borrow_mut();
        let earlier = found.entry(path.clone()).or_insert_with(|| Naming {
            written: with_slashes.clone(),
            is_by_name_alone,
        });
        let folder_of = |text: &str| folded(text.rsplit_once('/').map_or("", |(folder, _)| folder));
        let is_guess = is_by_name_alone || earlier.is_by_name_alone;
        if is_guess && folder_of(&earlier.written) != folder_of(&with_slashes) {
            return Err(format!(
                "and \"{}\" cannot both be {}; keep the drawings in the folders that the list names",
                tidy(&earlier.written),
                tidy(&path.to_string_lossy())
            ));
        }
        Ok(path)
    }

    /// A warning if some drawings were not where the list says.
    pub fn warning(&self) -> Option<Diagnostic> {
        let found = self.found.borrow();
        let mut guessed = found.iter().filter(|(_, naming)| naming.is_by_name_alone);
        let (path, naming) = guessed.next()?;
        let others = match guessed.count() {
            0 => String::new(),
            count => format!(", and likewise {count} more"),
        };
        let cause = format!(
            "there is no \"{}\", so {} was taken for it by its name{others}",
            tidy(&naming.written),
            tidy(&path.to_string_lossy())
        );
        Some(Diagnostic::new(Kind::File, cause))
    }

    fn is_file(&self, path: &Path) -> bool {
        is_file(self.files, path) && path != Path::new(STANDARD_INPUT)
    }

    /// What a folder holds, each as a path that starts with the folder's own spelling.
    fn entries(&self, folder: &Path) -> Vec<PathBuf> {
        let listed = if folder.as_os_str().is_empty() {
            Path::new(".")
        } else {
            folder
        };
        let entries = self.files.entries(listed).unwrap_or_default();
        entries
            .iter()
            .filter_map(|entry| Some(folder.join(entry.file_name()?)))
            .collect()
    }

    /// Follows a path name by name. A name that fits several entries of its folder fits none.
    fn in_any_case(&self, relative: &Path) -> Option<PathBuf> {
        let mut path = self.folder.to_owned();
        for component in relative.components() {
            let next = path.join(component);
            if !matches!(component, Component::Normal(_)) || self.files.kind(&next).is_some() {
                path = next;
                continue;
            }
            let mut entries = self.entries(&path);
            entries.retain(|entry| common_names(entry, component.as_ref()) > 0);
            [path] = entries.try_into().ok()?;
        }
        self.is_file(&path).then_some(path)
    }

    /// The one file whose path ends most like the one that is written.
    fn by_name(&self, written: &str, spellings: &[PathBuf]) -> Result<PathBuf, String> {
        let mut nearby = self
            .files
            .every_file()
            .unwrap_or_else(|| self.entries(self.folder));
        nearby.sort();
        for spelling in spellings {
            let likeness = |path: &PathBuf| common_names(path, spelling);
            let best = nearby.iter().map(likeness).max().unwrap_or(0);
            let is_best =
                |path: &&PathBuf| best > 0 && likeness(path) == best && self.is_file(path);
            match nearby.iter().filter(is_best).collect::<Vec<_>>()[..] {
                [] => {}
                [path] => return Ok(path.clone()),
                ref several => {
                    let several = quoted(several.iter().map(|path| path.to_string_lossy()));
                    return Err(format!(
                        "could be any of {several}; write its whole path, relative to the list"
                    ));
                }
            }
        }
        Err(format!(
            "is no file: {} was looked for; write the path of a DXF or an SVG, relative to the list",
            tidy(&self.folder.join(written).to_string_lossy())
        ))
    }
}

/// How many names two paths have in common at their ends.
fn common_names(first: &Path, second: &Path) -> usize {
    let pairs = first.iter().rev().zip(second.iter().rev());
    pairs
        .take_while(|(first, second)| {
            if first.is_ascii() && second.is_ascii() {
                first.eq_ignore_ascii_case(second)
            } else {
                folded(&first.to_string_lossy()) == folded(&second.to_string_lossy())
            }
        })
        .count()
}

fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}
