use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cutmap_io::{FileKind, Files};

/// Files in memory, in no folders. A path means the file with its last name, so no path leads anywhere else.
#[derive(Clone, Default)]
pub struct MemoryFiles(Vec<(String, Arc<[u8]>)>);

impl MemoryFiles {
    pub fn insert(&mut self, name: &str, bytes: Arc<[u8]>) {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.to_owned(), bytes));
    }

    fn find(&self, path: &Path) -> Option<&(String, Arc<[u8]>)> {
        let wanted = path.to_str()?.rsplit(['/', '\\']).next()?;
        self.0.iter().find(|(name, _)| name == wanted)
    }
}

impl Files for MemoryFiles {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.find(path)
            .map(|(_, bytes)| FileKind::File(bytes.len() as u64))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let (_, bytes) = self.find(path).ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(&bytes[..]))
    }

    fn entries(&self, _folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(self.0.iter().map(|(name, _)| name.into()).collect())
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        self.find(path)
            .map_or_else(|| path.to_owned(), |(name, _)| name.into())
    }
}
