//! Makes many renames look like one.
//!
//! A copy of the folder, made of hard links, changes places with it in one system call. The real
//! folder is updated out of sight, and the two change places again. A kill in between leaves the
//! copy, which is the earlier output, whole. The real folder returns, since shells and file
//! managers may have it open.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::inputs::inode;
use super::manifest::{self, Manifest};
use super::swap::WORKSPACE;

/// A folder with more of the user's own entries than this is one that they work in. It is not
/// swapped with a copy, even for a moment.
const MAX_FOREIGN_ENTRIES: usize = 100;

pub struct StandIn {
    folder: PathBuf,
    backstage: PathBuf,
    _lock: Option<File>,
}

impl StandIn {
    /// `None` where the system or the folder does not allow it. `folder` is canonical, and locked.
    pub fn enter(folder: &Path) -> Option<Self> {
        let backstage = backstage_of(folder)?;
        if std::env::current_dir().ok()?.starts_with(folder) {
            return None;
        }
        let mut allowance = Manifest::read(folder).ok()?.0.len() + MAX_FOREIGN_ENTRIES;
        fs::create_dir(&backstage).ok()?;
        let stand_in = Self {
            folder: folder.to_owned(),
            _lock: lock(&backstage),
            backstage,
        };
        if link_all(folder, &stand_in.backstage, &mut allowance)
            .and_then(|()| stand_in.exchange())
            .is_err()
        {
            clear_links(&stand_in.backstage, folder);
            return None;
        }
        Some(stand_in)
    }

    /// Where the real folder is now.
    pub fn backstage(&self) -> &Path {
        &self.backstage
    }

    pub fn leave(self) -> io::Result<()> {
        self.exchange()?;
        clear_backstage(&self.folder);
        Ok(())
    }

    fn exchange(&self) -> io::Result<()> {
        #[cfg(any(target_os = "linux", target_vendor = "apple"))]
        {
            use rustix::fs::{CWD, RenameFlags, renameat_with};
            Ok(renameat_with(
                CWD,
                &self.folder,
                CWD,
                &self.backstage,
                RenameFlags::EXCHANGE,
            )?)
        }
        #[cfg(not(any(target_os = "linux", target_vendor = "apple")))]
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// Waits until no other run writes to the folder. `None` where folders cannot be locked.
pub fn lock(folder: &Path) -> Option<File> {
    loop {
        let handle = File::open(folder).ok()?;
        handle.lock().ok()?;
        // The folder that was opened may have been the other run's stand-in.
        if inode(&handle.metadata().ok()?) == inode(&folder.metadata().ok()?) {
            return Some(handle);
        }
    }
}

fn link_all(folder: &Path, copy: &Path, allowance: &mut usize) -> io::Result<()> {
    let permissions = folder.metadata()?.permissions();
    if permissions.readonly() {
        // Its copy could not be emptied again.
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    fs::set_permissions(copy, permissions)?;
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let link = copy.join(entry.file_name());
        *allowance = allowance
            .checked_sub(1)
            .ok_or(io::ErrorKind::QuotaExceeded)?;
        if !entry.file_type()?.is_dir() {
            fs::hard_link(entry.path(), link)?;
        } else if entry.file_name() != WORKSPACE {
            fs::create_dir(&link)?;
            link_all(&entry.path(), &link, allowance)?;
        }
    }
    Ok(())
}

fn backstage_of(folder: &Path) -> Option<PathBuf> {
    let mut name = OsString::from(".");
    name.extend([folder.file_name()?, ".cutmap-swap".as_ref()]);
    Some(folder.with_file_name(name))
}

/// Removes what is out of sight: a stand-in that has done its job, or whatever a kill has left
/// there.
pub fn clear_backstage(folder: &Path) {
    let is_folder = |path: &PathBuf| path.symlink_metadata().is_ok_and(|found| found.is_dir());
    let Some(backstage) = backstage_of(folder).filter(is_folder) else {
        return;
    };
    let names = Manifest::read(&backstage).unwrap_or_default().0.into_keys();
    for name in names.chain([manifest::FILE.to_owned()]) {
        let _ = fs::remove_file(backstage.join(name));
    }
    let _ = fs::remove_dir_all(backstage.join(WORKSPACE));
    clear_links(&backstage, folder);
}

/// Removes a copy of the folder. A file that someone saved into it meanwhile moves to the folder.
fn clear_links(copy: &Path, folder: &Path) {
    let identity = |path: &Path| path.symlink_metadata().ok().as_ref().and_then(inode);
    for entry in fs::read_dir(copy).into_iter().flatten().flatten() {
        let path = entry.path();
        let original = folder.join(entry.file_name());
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            clear_links(&path, &original);
        } else if identity(&path) == identity(&original) || fs::hard_link(&path, &original).is_ok()
        {
            let _ = fs::remove_file(path);
        }
    }
    let _ = fs::remove_dir(copy);
}
