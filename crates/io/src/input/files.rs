//! Reads files and folders, within the limit on input.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::{ReadError, limits};

const STANDARD_INPUT: &str = "-";

pub fn has_dxf_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dxf"))
}

/// Whether the bytes start as a text or binary DXF does, whatever they are called.
pub fn starts_like_dxf(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let mut lines = start.trim_start_matches('\u{feff}').trim_start().lines().map(str::trim);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    start.starts_with("AutoCAD Binary DXF") || pairs.find(|&(code, _)| code != "999") == Some(("0", "SECTION"))
}

/// The file, or `None` for standard input.
pub fn file_of(path: &Path) -> Option<&Path> {
    (path != Path::new(STANDARD_INPUT)).then_some(path)
}

/// What messages call a path.
pub fn name_of(path: &Path) -> String {
    file_of(path).map_or_else(|| "standard input".to_owned(), |path| path.display().to_string())
}

/// The path and the number of sets of `bracket.dxf:4`. A file that is really called so has one set.
pub fn split_sets(input: &Path) -> Result<(&Path, u32), ReadError> {
    let split = input.to_str().and_then(|text| text.rsplit_once(':')).filter(|_| !input.exists());
    let Some((path, sets)) = split.map(|(path, sets)| (Path::new(path), sets)) else { return Ok((input, 1)) };
    match sets.parse() {
        Ok(sets @ 1..) => Ok((path, sets)),
        _ if path.exists() => Err(ReadError::new(
            &name_of(input),
            format!("\"{sets}\" is no number of sets; write 1 or more, as in {}:4", path.display()),
        )),
        _ => Ok((input, 1)),
    }
}

/// A folder's entries in the order of their names, without hidden ones.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|error| unreadable(folder, &error))?;
    paths.retain(|path| !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
    paths.sort();
    Ok(paths)
}

/// Reads files until they are over the limit together.
#[derive(Default)]
pub struct Allowance {
    used: usize,
}

impl Allowance {
    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, ReadError> {
        let left = limits::INPUT_BYTES.saturating_sub(self.used) as u64;
        let what = if self.used == 0 { "it" } else { "with the inputs before it, it" };
        let too_large = || ReadError::new(&name_of(path), limits::too_large(what));
        let source: Box<dyn Read> = match file_of(path) {
            Some(path) if path.is_dir() => return Err(ReadError::new(&name_of(path), "it is a folder; name a file")),
            Some(path) if path.metadata().is_ok_and(|file| file.len() > left) => return Err(too_large()),
            Some(path) => Box::new(File::open(path).map_err(|error| unreadable(path, &error))?),
            None => Box::new(io::stdin().lock()),
        };
        // A pipe has no size to ask for.
        let mut bytes = Vec::new();
        self.used += source.take(left + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
        if self.used > limits::INPUT_BYTES { Err(too_large()) } else { Ok(bytes) }
    }
}

fn unreadable(path: &Path, error: &io::Error) -> ReadError {
    match error.kind() {
        io::ErrorKind::NotFound => ReadError::new(&name_of(path), "there is no such file or folder; check the path"),
        _ => ReadError::new(&name_of(path), format!("it cannot be read: {error}")),
    }
}
