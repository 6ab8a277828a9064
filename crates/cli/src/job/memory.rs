use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use cutmap_io::{FileKind, Files};

/// Files in memory, by their paths. No path leads to the disk.
#[derive(Clone, Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Arc<[u8]>>);

/// The path without `.`, and without each `..` that follows a folder.
pub(super) fn normalised(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            _ => plain.push(component),
        }
    }
    plain
}

impl MemoryFiles {
    pub fn insert(&mut self, path: impl AsRef<Path>, bytes: Arc<[u8]>) {
        self.0.insert(normalised(path.as_ref()), bytes);
    }

    /// The paths of the files that lie in a folder or below it, relative to that folder.
    fn below(&self, folder: &Path) -> impl Iterator<Item = &Path> {
        let folder = normalised(folder);
        let from_folder = self.0.range(folder.clone()..);
        from_folder.map_while(move |(path, _)| path.strip_prefix(&folder).ok())
    }
}

impl Files for MemoryFiles {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        match self.0.get(&normalised(path)) {
            Some(bytes) => Some(FileKind::File(bytes.len() as u64)),
            None => self.below(path).next().map(|_| FileKind::Folder),
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let bytes = self.0.get(&normalised(path));
        Ok(Box::new(&bytes.ok_or(io::ErrorKind::NotFound)?[..]))
    }

    fn entries(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let names: BTreeSet<_> = self
            .below(folder)
            .filter_map(|path| path.iter().next())
            .collect();
        Ok(names.into_iter().map(|name| folder.join(name)).collect())
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        normalised(path)
    }

    fn every_file(&self) -> Option<Vec<PathBuf>> {
        Some(self.0.keys().cloned().collect())
    }
}
