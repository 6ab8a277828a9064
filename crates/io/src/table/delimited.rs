//! Splits text into cells.
//!
//! A strict CSV reader lets one stray inch mark swallow the rows below it, and misses quotes that
//! follow a space. Here a quote opens a cell only if its partner closes one.

use std::borrow::Cow;

use super::{ListCell, ListTable};

/// What stands between the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellSeparator {
    Sign(char),
    /// Two or more spaces, as in aligned columns.
    Gaps,
    Spaces,
}

impl CellSeparator {
    pub const COMMA: Self = Self::Sign(',');
    /// The separators that are tried. Of two that fit equally well, the earlier is taken.
    pub const SIGNS: [Self; 5] = [
        Self::Sign('\t'),
        Self::Sign(';'),
        Self::COMMA,
        Self::Sign('|'),
        Self::Sign('，'),
    ];

    /// The separator that a first line such as `sep=;` declares.
    pub fn declared_in(text: &str) -> Option<Self> {
        let (key, rest) = text.trim_start_matches('"').split_at_checked(4)?;
        let sign = rest
            .chars()
            .next()
            .filter(|sign| !sign.is_alphanumeric() && !"\"\r\n ".contains(*sign));
        sign.filter(|_| key.eq_ignore_ascii_case("sep="))
            .map(Self::Sign)
    }

    pub fn name(self) -> String {
        match self {
            Self::Sign('\t') => "tabs".to_owned(),
            Self::Sign(';') => "semicolons".to_owned(),
            Self::Sign(',') => "commas".to_owned(),
            Self::Sign(sign) => format!("\"{sign}\""),
            Self::Gaps | Self::Spaces => "spaces".to_owned(),
        }
    }

    pub fn split(self, mut text: &str) -> Result<ListTable, String> {
        let mut table = ListTable {
            separator: Some(self),
            ..ListTable::default()
        };
        let mut next_line = 1;
        while !text.is_empty() {
            let line = next_line;
            let mut width = 0;
            loop {
                text = text.trim_start_matches(' ');
                let quoted = self
                    .quoted_cell(text)
                    .inspect(|(cell, _)| next_line += line_breaks(cell));
                let (cell, rest) = quoted.unwrap_or_else(|| self.plain_cell(text));
                table.push(
                    line,
                    width,
                    ListCell {
                        text: &cell,
                        ..ListCell::default()
                    },
                )?;
                width += 1;
                text = rest;
                let Some(next) = self.strip(text) else { break };
                text = next;
            }
            if let Some(row) = table
                .rows
                .last_mut()
                .filter(|row| row.line as usize == line)
            {
                row.width = width as u32;
            }
            text = text.strip_prefix('\r').unwrap_or(text);
            text = text.strip_prefix('\n').unwrap_or(text);
            next_line += 1;
        }
        Ok(table)
    }

    /// The text after a leading separator.
    fn strip(self, text: &str) -> Option<&str> {
        match self {
            Self::Sign(sign) => text.strip_prefix(sign),
            Self::Gaps => text.strip_prefix("  "),
            Self::Spaces => text.strip_prefix(' '),
        }
    }

    fn ends_cell(self, text: &str) -> bool {
        text.is_empty() || text.starts_with(['\r', '\n']) || self.strip(text).is_some()
    }

    fn plain_cell(self, text: &str) -> (Cow<'_, str>, &str) {
        let sign = if let Self::Sign(sign) = self {
            sign
        } else {
            ' '
        };
        let first_byte = sign.encode_utf8(&mut [0; 4]).as_bytes()[0];
        let mut stops = text
            .bytes()
            .enumerate()
            .filter(|&(_, byte)| byte == first_byte || byte == b'\r' || byte == b'\n');
        let end = stops.find_map(|(at, _)| self.ends_cell(&text[at..]).then_some(at));
        let (cell, rest) = text.split_at(end.unwrap_or(text.len()));
        // Some programs quote a cell without doubling the inch mark inside it.
        let inside = cell
            .strip_prefix('"')
            .and_then(|cell| cell.strip_suffix('"'));
        (inside.unwrap_or(cell).into(), rest)
    }

    fn quoted_cell(self, text: &str) -> Option<(Cow<'_, str>, &str)> {
        let text = text.strip_prefix('"')?;
        let mut end = text.find('"')?;
        while text[end + 1..].starts_with('"') {
            end += 2 + text[end + 2..].find('"')?;
        }
        let cell = &text[..end];
        let rest = &text[end + 1..];
        let rest = [rest, rest.trim_start_matches(' ')]
            .into_iter()
            .find(|rest| self.ends_cell(rest))?;
        Some((
            if cell.contains('"') {
                cell.replace("\"\"", "\"").into()
            } else {
                cell.into()
            },
            rest,
        ))
    }
}

fn line_breaks(text: &str) -> usize {
    text.matches(['\r', '\n']).count() - text.matches("\r\n").count()
}
