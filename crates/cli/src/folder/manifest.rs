//! The list of the files that cutmap wrote into a folder. Names alone would not tell them from the
//! user's.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, bail};

pub const FILE: &str = ".cutmap-files";
const FIRST_LINE: &str = "# Written by cutmap, and replaced by its next run here. CRC-32 and name:";
const BUFFER_BYTES: usize = 1 << 16;

/// Each file's name and checksum.
#[derive(Debug, Default)]
pub struct Manifest(pub BTreeMap<String, u32>);

impl Manifest {
    /// Empty for a folder that cutmap has not written to.
    pub fn read(folder: &Path) -> anyhow::Result<Self> {
        let path = folder.join(FILE);
        let text = match fs::read_to_string(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            text => text.with_context(|| format!("cannot read {}", path.display()))?,
        };
        let entry = |line: &str| {
            let (checksum, name) = line
                .split_once(' ')
                .filter(|&(_, name)| is_plain_name(name))?;
            Some((name.to_owned(), u32::from_str_radix(checksum, 16).ok()?))
        };
        match text
            .lines()
            .filter(|line| !line.starts_with('#'))
            .map(entry)
            .collect()
        {
            Some(manifest) => Ok(manifest),
            None => bail!(
                "{} is damaged; clear out the folder, or choose another --out",
                path.display()
            ),
        }
    }

    pub fn write(&self, path: &Path) -> io::Result<()> {
        let lines: String = self
            .0
            .iter()
            .map(|(name, checksum)| format!("{checksum:08x} {name}\n"))
            .collect();
        fs::write(path, format!("{FIRST_LINE}\n{lines}"))
    }
}

impl FromIterator<(String, u32)> for Manifest {
    fn from_iter<I: IntoIterator<Item = (String, u32)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

/// Whether a name can only mean a visible file in the folder itself.
fn is_plain_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphanumeric())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
}

/// Writes a new file, and returns its checksum.
pub fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<u32> {
    summed(File::create_new(path)?, write)
}

/// The checksum of a regular file; `None` for anything else.
pub fn checksum(path: &Path) -> Option<u32> {
    path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    summed(io::sink(), |sink| {
        io::copy(&mut File::open(path)?, sink).map(drop)
    })
    .ok()
}

fn summed(
    target: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<u32> {
    let mut writer = BufWriter::with_capacity(
        BUFFER_BYTES,
        Summing {
            target,
            hasher: crc32fast::Hasher::new(),
        },
    );
    write(&mut writer)?;
    Ok(writer.into_inner()?.hasher.finalize())
}

struct Summing<W> {
    target: W,
    hasher: crc32fast::Hasher,
}

impl<W: Write> Write for Summing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.target.write(bytes)?;
        self.hasher.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.target.flush()
    }
}
