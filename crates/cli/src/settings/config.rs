//! The config file. Its keys are the long flags, and clap reads their values, so the two cannot drift apart.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use clap::error::{ContextKind, ErrorKind};
use clap::{Args, Command, FromArgMatches};
use toml::{Spanned, Value};

use crate::flags::{ConfigFlags, ShopFlags, StockFlag};

const USUAL_NAME: &str = "cutmap.toml";
const MAX_BYTES: u64 = 1_000_000;

pub struct Config {
    pub path: PathBuf,
    /// The line of each key.
    lines: BTreeMap<String, usize>,
}

impl Config {
    /// The file that the flags choose, if any, and what it holds.
    pub fn find(flags: &ConfigFlags) -> anyhow::Result<Option<(Self, ShopFlags)>> {
        let usual = Some(Path::new(USUAL_NAME)).filter(|path| !flags.no_config && path.symlink_metadata().is_ok());
        flags.config.as_deref().or(usual).map(Self::read).transpose()
    }

    /// An error that points at a key.
    pub fn error(&self, key: &str, cause: impl Display) -> anyhow::Error {
        let line = self.lines.get(key).map(|line| format!(", line {line}")).unwrap_or_default();
        anyhow!("{}{line}: {key}: {cause}", self.path.display())
    }

    fn read(path: &Path) -> anyhow::Result<(Self, ShopFlags)> {
        let name = || path.display().to_string();
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        let size = read.with_context(|| format!("{}: the config file cannot be read", name()))?;
        ensure!(size as u64 <= MAX_BYTES, "{}: it is over 1 MB, which no config file is", name());
        // Windows saves text with a byte order mark, and PowerShell as UTF-16.
        let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
        ensure!(
            !is_damaged && !text.contains('\0'),
            "{}: its encoding is neither UTF-8 nor marked UTF-16; save it as UTF-8",
            name()
        );
        let table: BTreeMap<String, Spanned<Value>> = toml::from_str(&text).with_context(name)?;
        let mut entries: Vec<_> = table.into_iter().collect();
        entries.sort_by_key(|(_, value)| value.span().start);

        let mut config = Self { path: path.to_owned(), lines: BTreeMap::new() };
        let mut command = ShopFlags::augment_args(Command::new("cutmap").no_binary_name(true).disable_help_flag(true));
        let (mut arguments, mut flags) = (Vec::new(), ShopFlags::default());
        for (key, value) in entries {
            config.lines.insert(key.clone(), text[..value.span().start].matches('\n').count() + 1);
            if !command.get_arguments().any(|flag| flag.get_long() == Some(&key)) {
                let keys: Vec<_> = command.get_arguments().filter_map(|flag| flag.get_long()).collect();
                return Err(config.error(&key, format!("there is no such key; the keys are {}", keys.join(", "))));
            }
            let values = texts(value.get_ref()).ok_or_else(|| {
                config.error(&key, "write a text in quotes, a number, true or false, or a list of those")
            })?;
            arguments.extend(values.iter().map(|value| format!("--{key}={value}")));
            // Parsing after each key ties a fault to its line.
            let matches = command.try_get_matches_from_mut(&arguments);
            flags = matches
                .and_then(|matches| ShopFlags::from_arg_matches(&matches))
                .map_err(|error| config.error(&key, cause(&error)))?;
        }
        config.anchor_paths(&mut flags);
        Ok((config, flags))
    }

    /// Paths in the file are relative to it.
    fn anchor_paths(&self, flags: &mut ShopFlags) {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        let lists = flags.stock.0.iter_mut().filter_map(|flag| match flag {
            StockFlag::List(path) => Some(path),
            StockFlag::Sheet(_) | StockFlag::Roll(_) => None,
        });
        for path in lists.chain(&mut flags.writing.out) {
            *path = folder.join(&path);
        }
    }
}

/// A value as it would be typed after its flag, once for each time that the flag would be given.
fn texts(value: &Value) -> Option<Vec<String>> {
    let text = |value: &Value| match value {
        Value::String(text) => Some(text.clone()),
        Value::Integer(number) => Some(number.to_string()),
        Value::Float(number) => Some(number.to_string()),
        Value::Boolean(switch) => Some(switch.to_string()),
        Value::Datetime(_) | Value::Array(_) | Value::Table(_) => None,
    };
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().map(text).collect()
}

/// Clap's complaint, without its advice on the command line.
fn cause(error: &clap::Error) -> String {
    let is_repeated = error.get(ContextKind::InvalidArg) == error.get(ContextKind::PriorArg);
    if error.kind() == ErrorKind::ArgumentConflict && is_repeated {
        return "write one value, not a list".to_owned();
    }
    let text = error.to_string();
    let complaint = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    complaint.split_whitespace().collect::<Vec<_>>().join(" ")
}
