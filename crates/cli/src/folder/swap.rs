//! Moves the earlier run's files out and the staged ones in.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::takeover::Takeover;
use super::{PLAN_FILE, manifest};

pub const WORKSPACE: &str = ".cutmap-work";

/// A hidden folder inside the output folder, for files on their way in and out. It goes when
/// dropped.
pub struct StagingFolder(PathBuf);

impl StagingFolder {
    /// Clears what a killed run has left. The caller holds the folder's lock.
    pub fn create(folder: &Path) -> io::Result<Self> {
        let path = folder.join(WORKSPACE);
        let _ = fs::remove_dir_all(&path);
        fs::create_dir(&path)?;
        Ok(Self(path))
    }

    pub fn staged(&self, name: &str) -> PathBuf {
        self.0.join(staged_name(name))
    }
}

impl Drop for StagingFolder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// No unfinished file bears the ending of a finished one.
fn staged_name(name: &str) -> String {
    format!("{name}.new")
}

/// Renames the files, and renames them back if one of them cannot move.
///
/// All old files leave before a new one comes, the plan leaves first and comes last, and the
/// manifest changes in between. So at no moment are two runs mixed, a plan means that all is there,
/// and the manifest lists all that is.
pub fn swap(folder: &Path, takeover: &Takeover) -> io::Result<()> {
    let workspace = folder.join(WORKSPACE);
    let retired = |name: &str| workspace.join(format!("{name}.old"));
    let arrival = |name: &str| (workspace.join(staged_name(name)), folder.join(name));

    let mut outgoing: Vec<_> = takeover.outgoing.iter().collect();
    outgoing.sort_by_key(|(name, _)| name != PLAN_FILE);
    let mut incoming: Vec<_> = takeover.incoming.iter().collect();
    incoming.sort_by_key(|name| *name == PLAN_FILE);

    let mut moves = Vec::new();
    for (name, backup) in outgoing {
        moves.push((
            folder.join(name),
            backup
                .as_ref()
                .map_or_else(|| retired(name), |backup| folder.join(backup)),
        ));
    }
    if folder.join(manifest::FILE).exists() {
        moves.push((folder.join(manifest::FILE), retired(manifest::FILE)));
    }
    moves.push(arrival(manifest::FILE));
    moves.extend(incoming.into_iter().map(|name| arrival(name)));

    for (done, (from, to)) in moves.iter().enumerate() {
        if let Err(error) = fs::rename(from, to) {
            for (from, to) in moves[..done].iter().rev() {
                let _ = fs::rename(to, from);
            }
            let name = from.file_name().unwrap_or_default().display();
            return Err(io::Error::new(
                error.kind(),
                format!("{name} cannot be moved: {error}"),
            ));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_that_fails_undoes_the_others() {
        let folder = tempfile::tempdir().unwrap();
        let workspace = StagingFolder::create(folder.path()).unwrap();
        for name in [PLAN_FILE, "sheet-01.dxf", manifest::FILE] {
            fs::write(folder.path().join(name), "old").unwrap();
        }
        // The plan, which comes last, was never staged.
        for name in ["sheet-01.dxf", "sheet-02.dxf", manifest::FILE] {
            fs::write(workspace.staged(name), "new").unwrap();
        }
        let takeover = Takeover {
            outgoing: vec![
                (PLAN_FILE.to_owned(), None),
                ("sheet-01.dxf".to_owned(), None),
            ],
            incoming: [PLAN_FILE, "sheet-01.dxf", "sheet-02.dxf"]
                .map(str::to_owned)
                .into(),
            ..Takeover::default()
        };
        assert!(swap(folder.path(), &takeover).is_err());
        drop(workspace);
        let left = fs::read_dir(folder.path())
            .unwrap()
            .map(|entry| fs::read(entry.unwrap().path()).unwrap());
        assert_eq!(left.collect::<Vec<_>>(), [b"old"; 3]);
    }
}
