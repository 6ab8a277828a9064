//! Where inputs come from: the disk, or whatever a caller holds in its place.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A file of this many bytes. A pipe has 0.
    File(u64),
    /// A folder.
    Folder,
}

/// The files that reading may open. Nothing else is opened, whatever a list names.
pub trait Files {
    /// What is at a path, if anything.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// Opens a file.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// The paths in a folder, in any order.
    fn entries(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;

    /// One spelling for all paths that name the same file.
    fn canonical(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// All files, where they are few enough to be searched for a drawing that is not at the path
    /// which a list gives. With `None`, only the list's own folder is searched.
    #[doc(hidden)]
    fn every_file(&self) -> Option<Vec<PathBuf>> {
        None
    }
}

/// The machine's own files, with `-` for standard input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        if path == Path::new(STANDARD_INPUT) {
            return Some(FileKind::File(0));
        }
        path.metadata().ok().map(|found| {
            if found.is_dir() {
                FileKind::Folder
            } else {
                FileKind::File(found.len())
            }
        })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(if path == Path::new(STANDARD_INPUT) {
            Box::new(io::stdin().lock())
        } else {
            Box::new(File::open(path)?)
        })
    }

    fn entries(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        fs::read_dir(folder)?
            .map(|entry| Ok(entry?.path()))
            .collect()
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

pub fn is_file(files: &dyn Files, path: &Path) -> bool {
    matches!(files.kind(path), Some(FileKind::File(_)))
}
