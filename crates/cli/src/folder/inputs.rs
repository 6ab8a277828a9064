use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// The files that a run reads, however their paths are spelled or linked.
#[derive(Debug, Default)]
pub struct InputFiles(HashSet<Identity>);

#[derive(Debug, PartialEq, Eq, Hash)]
enum Identity {
    Inode(u64, u64),
    Path(PathBuf),
}

impl InputFiles {
    /// A path of `-` stands for the file that standard input is redirected from.
    pub fn new(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let identity_of = |path: &Path| {
            identity(if path == Path::new("-") {
                Path::new("/dev/stdin")
            } else {
                path
            })
        };
        Self(
            paths
                .into_iter()
                .filter_map(|path| identity_of(path.as_ref()))
                .collect(),
        )
    }

    pub fn contains(&self, path: &Path) -> bool {
        !self.0.is_empty() && identity(path).is_some_and(|identity| self.0.contains(&identity))
    }
}

fn identity(path: &Path) -> Option<Identity> {
    let by_inode =
        inode(&path.metadata().ok()?).map(|(device, inode)| Identity::Inode(device, inode));
    by_inode.or_else(|| path.canonicalize().ok().map(Identity::Path))
}

/// The device and the number of a file, on systems that tell them.
pub(super) fn inode(metadata: &std::fs::Metadata) -> Option<(u64, u64)> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        Some((metadata.dev(), metadata.ino()))
    }
    #[cfg(not(unix))]
    {
        let _ = metadata;
        None
    }
}
