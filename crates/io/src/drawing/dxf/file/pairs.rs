//! Splits a text or binary file into group codes and values.

use std::fmt;

use cutmap_core::Rgb;
use dxf::ExpectedType;

use crate::drawing::limits::{DrawingRefusal, damaged};

const BINARY_SIGNATURE: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// The group code of binary extended data. The `dxf` crate reads it as a string, which is wrong:
/// its length comes first, and it may hold zeros.
const BINARY_EXTENDED_DATA: i32 = 1004;
const COMMENT: i32 = 999;

/// Where in the file something stands.
#[derive(Clone, Copy)]
pub enum FilePosition {
    Line(u32),
    Byte(u32),
}

impl fmt::Display for FilePosition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Byte(byte) => write!(formatter, "byte {byte}"),
        }
    }
}

#[derive(Clone, Copy)]
enum PairValue<'a> {
    Bytes(&'a [u8]),
    Number(f64),
}

#[derive(Clone, Copy)]
pub struct GroupPair<'a> {
    pub code: i32,
    pub place: FilePosition,
    value: PairValue<'a>,
}

impl<'a> GroupPair<'a> {
    pub fn bytes(&self) -> &'a [u8] {
        match self.value {
            PairValue::Bytes(bytes) => bytes,
            PairValue::Number(_) => &[],
        }
    }

    pub fn is(&self, keyword: &str) -> bool {
        self.bytes()
            .trim_ascii()
            .eq_ignore_ascii_case(keyword.as_bytes())
    }

    pub fn handle(&self) -> Option<u64> {
        u64::from_str_radix(str::from_utf8(self.bytes().trim_ascii()).ok()?, 16).ok()
    }

    /// A finite number, written with a decimal point or a decimal comma.
    pub fn number(&self) -> Result<f64, DrawingRefusal> {
        let number = match self.value {
            PairValue::Number(number) => Some(number),
            PairValue::Bytes(bytes) => str::from_utf8(bytes.trim_ascii()).ok().and_then(|text| {
                text.parse()
                    .or_else(|_| text.replace(',', ".").parse())
                    .ok()
            }),
        };
        number.filter(|number| number.is_finite()).ok_or_else(|| {
            let found = match self.value {
                PairValue::Number(number) => number.to_string(),
                PairValue::Bytes(bytes) => excerpt(bytes),
            };
            damaged(format!(
                "{}: {found} is not a finite number; export the drawing again",
                self.place
            ))
        })
    }
}

#[derive(Clone, Copy)]
enum PairFormat {
    Text {
        line_end: u8,
        line: u32,
    },
    /// A binary file. Group codes take one byte up to R12, and two since.
    Binary {
        wide_codes: bool,
    },
}

/// The pairs of a file. They end early where the file is cut short.
pub struct Pairs<'a> {
    rest: &'a [u8],
    file_size: usize,
    format: PairFormat,
}

impl<'a> Pairs<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let (rest, format) = match bytes.strip_prefix(BINARY_SIGNATURE) {
            Some(rest) => (
                rest,
                PairFormat::Binary {
                    wide_codes: rest.get(1) == Some(&0),
                },
            ),
            None => (
                bytes,
                PairFormat::Text {
                    line_end: if bytes.contains(&b'\n') { b'\n' } else { b'\r' },
                    line: 0,
                },
            ),
        };
        Self {
            rest,
            file_size: bytes.len(),
            format,
        }
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn take_array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    fn take_until(&mut self, end: u8) -> Option<&'a [u8]> {
        let length = self
            .rest
            .iter()
            .position(|&byte| byte == end)
            .map_or(self.rest.len(), |index| index + 1);
        let taken = self.take(length).filter(|taken| !taken.is_empty())?;
        Some(taken.strip_suffix(&[end]).unwrap_or(taken))
    }

    fn next_in_text(
        &mut self,
        line_end: u8,
        mut line: u32,
    ) -> Option<Result<GroupPair<'a>, DrawingRefusal>> {
        let mut code: &[u8] = &[];
        while code.is_empty() {
            code = self.take_until(line_end)?.trim_ascii();
            line = line.saturating_add(1);
        }
        let Some(code) = str::from_utf8(code).ok().and_then(|text| text.parse().ok()) else {
            let found = excerpt(code);
            return Some(Err(damaged(format!(
                "line {line}: {found} is not a group code; the file is damaged or is not a DXF"
            ))));
        };
        let value = self.take_until(line_end)?;
        line = line.saturating_add(1);
        self.format = PairFormat::Text { line_end, line };
        Some(Ok(GroupPair {
            code,
            place: FilePosition::Line(line),
            value: PairValue::Bytes(value.strip_suffix(b"\r").unwrap_or(value)),
        }))
    }

    fn next_in_binary(
        &mut self,
        wide_codes: bool,
    ) -> Option<Result<GroupPair<'a>, DrawingRefusal>> {
        let place = FilePosition::Byte((self.file_size - self.rest.len()) as u32);
        let code = match self.take_array()? {
            [low] if wide_codes => i16::from_le_bytes([low, self.take(1)?[0]]).into(),
            [255] => i16::from_le_bytes(self.take_array()?).into(),
            [code] => code.into(),
        };
        let value = match if code == BINARY_EXTENDED_DATA {
            Some(ExpectedType::Binary)
        } else {
            ExpectedType::new(code)
        } {
            Some(ExpectedType::Str) => PairValue::Bytes(self.take_until(0)?),
            Some(ExpectedType::Binary) => PairValue::Bytes(
                self.take_array()
                    .and_then(|[size]| self.take(size.into()))?,
            ),
            Some(ExpectedType::Double) => PairValue::Number(f64::from_le_bytes(self.take_array()?)),
            Some(ExpectedType::Boolean) if wide_codes => PairValue::Number(self.take(1)?[0].into()),
            Some(ExpectedType::Boolean | ExpectedType::Short) => {
                PairValue::Number(i16::from_le_bytes(self.take_array()?).into())
            }
            Some(ExpectedType::Integer) => {
                PairValue::Number(i32::from_le_bytes(self.take_array()?).into())
            }
            Some(ExpectedType::Long) => {
                PairValue::Number(i64::from_le_bytes(self.take_array()?) as f64)
            }
            None => {
                return Some(Err(damaged(format!(
                    "{place}: {code} is not a group code; the file is damaged"
                ))));
            }
        };
        Some(Ok(GroupPair { code, place, value }))
    }
}

impl<'a> Iterator for Pairs<'a> {
    type Item = Result<GroupPair<'a>, DrawingRefusal>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let pair = match self.format {
                PairFormat::Text { line_end, line } => self.next_in_text(line_end, line)?,
                PairFormat::Binary { wide_codes } => self.next_in_binary(wide_codes)?,
            };
            if !matches!(pair, Ok(GroupPair { code: COMMENT, .. })) {
                return Some(pair);
            }
        }
    }
}

/// A pair of code 0, and the pairs up to the next one.
pub struct Record<'a> {
    pub head: GroupPair<'a>,
    pub fields: Vec<GroupPair<'a>>,
}

impl<'a> Record<'a> {
    pub fn field(&self, code: i32) -> Option<&GroupPair<'a>> {
        self.fields.iter().find(|pair| pair.code == code)
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64, DrawingRefusal> {
        self.field(code).map_or(Ok(default), GroupPair::number)
    }

    pub fn handle(&self) -> Option<u64> {
        self.field(5)?.handle()
    }

    /// The colour of code 420, which wins over the index of code 62.
    pub fn true_colour(&self) -> Option<Rgb> {
        let [_, red, green, blue] = (self.field(420)?.number().ok()? as i64 as u32).to_be_bytes();
        Some(Rgb([red, green, blue]))
    }

    pub fn has_flag(&self, flag: i32) -> Result<bool, DrawingRefusal> {
        Ok(self.number_or(70, 0.0)? as i32 & flag != 0)
    }
}

fn excerpt(bytes: &[u8]) -> String {
    format!(
        "{:?}",
        String::from_utf8_lossy(&bytes[..bytes.len().min(30)])
    )
}
