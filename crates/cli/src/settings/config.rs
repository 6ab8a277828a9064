//! The config file. Its keys are the long flags.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, anyhow, ensure};
use toml::{Spanned, Value};

use super::bad_value::BadValue;
use crate::flags::{ShopFlags, names};
use crate::{ConfigFile, Flag};

pub struct Config<'a> {
    path: &'a Path,
    pub flags: Vec<Flag>,
    /// The line of each key.
    lines: BTreeMap<String, usize>,
}

impl<'a> Config<'a> {
    pub fn read(ConfigFile { path, bytes }: &'a ConfigFile) -> anyhow::Result<Self> {
        let name = || path.display().to_string();
        // Windows saves text with a byte order mark, and PowerShell as UTF-16.
        let (text, _, is_damaged) = encoding_rs::UTF_8.decode(bytes);
        ensure!(
            !is_damaged && !text.contains('\0'),
            "{}: its encoding is neither UTF-8 nor marked UTF-16; save it as UTF-8",
            name()
        );
        let table: BTreeMap<String, Spanned<Value>> = toml::from_str(&text).with_context(name)?;
        let mut entries: Vec<_> = table.into_iter().collect();
        entries.sort_by_key(|(_, value)| value.span().start);

        let mut config = Self {
            path,
            flags: Vec::new(),
            lines: BTreeMap::new(),
        };
        let keys = names::<ShopFlags>();
        for (key, value) in entries {
            config.lines.insert(
                key.clone(),
                text[..value.span().start].matches('\n').count() + 1,
            );
            if !keys.contains(&key) {
                return Err(config.error(BadValue::new(
                    &key,
                    format!("there is no such key; the keys are {}", keys.join(", ")),
                )));
            }
            let values = texts(value.get_ref()).ok_or_else(|| {
                config.error(BadValue::new(
                    &key,
                    "write a text in quotes, a number, true or false, or a list of those",
                ))
            })?;
            // Paths in the file are relative to it.
            let folder = path
                .parent()
                .filter(|_| ["stock", "out"].contains(&key.as_str()));
            let flag = |value: String| match folder.filter(|_| !value.is_empty()) {
                Some(folder) => Flag::new(&key, folder.join(value)),
                None => Flag::new(&key, value),
            };
            config.flags.extend(values.into_iter().map(flag));
        }
        Ok(config)
    }

    /// An error that points at a key.
    pub fn error(&self, BadValue { flag, cause }: BadValue) -> anyhow::Error {
        let line = self
            .lines
            .get(&flag)
            .map(|line| format!(", line {line}"))
            .unwrap_or_default();
        anyhow!("{}{line}: {flag}: {cause}", self.path.display())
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
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
        .iter()
        .map(text)
        .collect()
}
