//! Reads files and folders, within the limit on input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Kind};
use crate::files::STANDARD_INPUT;
use crate::{FileKind, Files, ReadError, limits};

/// The file, or `None` for standard input.
pub fn file_of(path: &Path) -> Option<&Path> {
    (path != Path::new(STANDARD_INPUT)).then_some(path)
}

/// What messages call a path.
pub fn name_of(path: &Path) -> String {
    file_of(path).map_or_else(
        || "standard input".to_owned(),
        |path| path.display().to_string(),
    )
}

/// The path and the number of sets of `bracket.dxf:4`. A file that is really called so has one set.
pub fn split_sets<'a>(files: &dyn Files, input: &'a Path) -> Result<(&'a Path, u32), ReadError> {
    let split = input
        .to_str()
        .and_then(|text| text.rsplit_once(':'))
        .filter(|_| files.kind(input).is_none());
    let Some((path, sets)) = split.map(|(path, sets)| (Path::new(path), sets)) else {
        return Ok((input, 1));
    };
    match sets.parse() {
        Ok(sets @ 1..) => Ok((path, sets)),
        _ if files.kind(path).is_some() => Err(ReadError::new(
            &name_of(input),
            format!(
                "\"{sets}\" is no number of sets; write 1 or more, as in {}:4",
                path.display()
            ),
        )),
        _ => Ok((input, 1)),
    }
}

/// A folder's entries in the order of their names, without hidden ones.
pub fn entries(files: &dyn Files, folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let mut paths = files
        .entries(folder)
        .map_err(|error| unreadable(folder, &error))?;
    paths.retain(|path| {
        !path
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    paths.sort();
    Ok(paths)
}

/// Reads files until they are over the limit together.
#[derive(Default)]
pub struct Allowance {
    used: usize,
}

impl Allowance {
    /// What is left once this many bytes are read.
    pub fn after(used: usize) -> Self {
        Self { used }
    }
    pub fn read(&mut self, files: &dyn Files, path: &Path) -> Result<Vec<u8>, ReadError> {
        let left = limits::INPUT_BYTES.saturating_sub(self.used) as u64;
        let what = if self.used == 0 {
            "it"
        } else {
            "with the inputs before it, it"
        };
        let too_large = || {
            Diagnostic::of_message(Kind::Limit, &limits::too_large(what))
                .in_file(name_of(path))
                .into()
        };
        let source = match files.kind(path) {
            Some(FileKind::Folder) => {
                return Err(ReadError::new(
                    &name_of(path),
                    "it is a folder; name a file",
                ));
            }
            Some(FileKind::File(size)) if size > left => return Err(too_large()),
            _ => files.open(path).map_err(|error| unreadable(path, &error))?,
        };
        // A pipe has no size to ask for.
        let mut bytes = Vec::new();
        self.used += source
            .take(left + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(path, &error))?;
        if self.used > limits::INPUT_BYTES {
            Err(too_large())
        } else {
            Ok(bytes)
        }
    }
}

fn unreadable(path: &Path, error: &io::Error) -> ReadError {
    match error.kind() {
        io::ErrorKind::NotFound => ReadError::new(
            &name_of(path),
            "there is no such file or folder; check the path",
        ),
        _ => ReadError::new(&name_of(path), format!("it cannot be read: {error}")),
    }
}
