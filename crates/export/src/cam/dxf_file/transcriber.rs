//! Mends what the `dxf` crate writes for R12, while turning it from binary into text.
//!
//! The crate writes subclass markers that R12 does not have, leaves the unit out and stamps the
//! time. It also puts every vertex on layer 0, so polylines reach it empty and get their vertices
//! here. Its binary form is taken because its text form is several times slower.

use std::io::{self, Write};

use cutmap_core::Unit;
use dxf::{Drawing, ExpectedType};

use super::text::push_encoded;
use crate::text::decimal;

const BINARY_SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const KEPT_VARIABLES: [&str; 7] = [
    "$ACADVER",
    "$DWGCODEPAGE",
    "$INSBASE",
    "$EXTMIN",
    "$EXTMAX",
    "$LIMMIN",
    "$LIMMAX",
];
const SUBCLASS_MARKER: u16 = 100;

#[derive(Clone, Copy, PartialEq)]
enum WrittenValue<'a> {
    Word(&'a str),
    Whole(i32),
    Real(f64),
}
use WrittenValue::{Real, Whole, Word};

pub struct Transcriber<W> {
    writer: W,
    text: String,
}

impl<W: Write> Transcriber<W> {
    pub fn new(writer: W) -> Self {
        Self {
            writer,
            text: String::new(),
        }
    }

    pub fn comment(&mut self, comment: &str) {
        self.push(999, Word(comment));
    }

    /// Writes all that comes before the first entity.
    pub fn head(&mut self, drawing: &Drawing, unit: Unit) -> io::Result<()> {
        let bytes = binary(drawing)?;
        let mut kept = true;
        for pair in pairs(&bytes) {
            let (code, value) = pair?;
            match (code, value) {
                (9, Word(variable)) => kept = KEPT_VARIABLES.contains(&variable),
                (0, _) => kept = true,
                _ => {}
            }
            if (code, value) == (9, Word("$INSBASE")) {
                self.unit(unit);
            }
            if kept {
                self.push(code, value);
            }
            if (code, value) == (2, Word("ENTITIES")) {
                break;
            }
        }
        Ok(())
    }

    /// Writes a drawing's entities, and nothing else of it. `vertices` has a list of X, Y and bulge
    /// for each polyline.
    pub fn entities(&mut self, drawing: &Drawing, vertices: &[Vec<[f64; 3]>]) -> io::Result<()> {
        let bytes = binary(drawing)?;
        let section = pairs(&bytes).skip_while(|pair| {
            pair.as_ref()
                .is_ok_and(|&pair| pair != (2, Word("ENTITIES")))
        });
        let mut layer = Word("0");
        let mut in_terminator = false;
        let mut vertices = vertices.iter();
        for pair in section {
            match pair? {
                (2, Word("ENTITIES")) => {}
                (0, Word("ENDSEC")) => break,
                (0, Word("SEQEND")) => {
                    self.vertices(vertices.next().map_or(&[], Vec::as_slice), layer);
                    in_terminator = true;
                }
                (0, kind) => {
                    self.push(0, kind);
                    in_terminator = false;
                }
                _ if in_terminator => {}
                (8, name) => {
                    layer = name;
                    self.push(8, name);
                }
                (code, value) => self.push(code, value),
            }
        }
        self.flush()
    }

    fn vertices(&mut self, vertices: &[[f64; 3]], layer: WrittenValue) {
        for &[x, y, bulge] in vertices {
            for (code, value) in [
                (0, Word("VERTEX")),
                (8, layer),
                (10, Real(x)),
                (20, Real(y)),
            ] {
                self.push(code, value);
            }
            self.text.push_str(" 30\r\n0\r\n");
            if bulge != 0.0 {
                self.push(42, Real(bulge));
            }
        }
        self.push(0, Word("SEQEND"));
        self.push(8, layer);
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.push(0, Word("ENDSEC"));
        self.push(0, Word("EOF"));
        self.flush()
    }

    fn unit(&mut self, unit: Unit) {
        let code = match unit {
            Unit::Inch => 1,
            Unit::Millimetre => 4,
            Unit::Centimetre => 5,
            Unit::Metre => 6,
            _ => 0,
        };
        for (variable, value) in [
            ("$INSUNITS", code),
            ("$MEASUREMENT", i32::from(unit != Unit::Inch)),
        ] {
            self.push(9, Word(variable));
            self.push(70, Whole(value));
        }
    }

    fn push(&mut self, code: u16, value: WrittenValue) {
        if code == SUBCLASS_MARKER {
            return;
        }
        self.text.push_str(if code < 10 {
            "  "
        } else if code < 100 {
            " "
        } else {
            ""
        });
        decimal::push_whole(&mut self.text, code.into());
        self.text.push_str("\r\n");
        match value {
            Word(word) => push_encoded(&mut self.text, word),
            Whole(number) => decimal::push(&mut self.text, f64::from(number), 0),
            // A small error in a bulge or an angle grows with the arc's radius.
            Real(number) if matches!(code, 42 | 50 | 51) => {
                decimal::push(&mut self.text, number, 12)
            }
            Real(number) => decimal::push(&mut self.text, number, 9),
        }
        self.text.push_str("\r\n");
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }
}

fn binary(drawing: &Drawing) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    drawing
        .save_binary(&mut bytes)
        .map_err(|error| io::Error::other(error.to_string()))?;
    Ok(bytes)
}

fn pairs(bytes: &[u8]) -> impl Iterator<Item = io::Result<(u16, WrittenValue<'_>)>> {
    let mut rest = bytes.strip_prefix(BINARY_SENTINEL).unwrap_or(bytes);
    let unexpected = || io::Error::other("the dxf crate wrote a record that R12 does not have");
    std::iter::from_fn(move || {
        (!rest.is_empty()).then(|| take_pair(&mut rest).ok_or_else(unexpected))
    })
}

fn take_pair<'a>(bytes: &mut &'a [u8]) -> Option<(u16, WrittenValue<'a>)> {
    let code = match take(bytes)? {
        [255] => u16::from_le_bytes(take(bytes)?),
        [code] => code.into(),
    };
    let value = match ExpectedType::new(code.into())? {
        ExpectedType::Double => Real(f64::from_le_bytes(take(bytes)?)),
        ExpectedType::Short | ExpectedType::Boolean => {
            Whole(i16::from_le_bytes(take(bytes)?).into())
        }
        ExpectedType::Integer => Whole(i32::from_le_bytes(take(bytes)?)),
        ExpectedType::Str => {
            let (word, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == 0)?);
            *bytes = &rest[1..];
            Word(std::str::from_utf8(word).ok()?)
        }
        _ => return None,
    };
    Some((code, value))
}

fn take<const COUNT: usize>(bytes: &mut &[u8]) -> Option<[u8; COUNT]> {
    let (taken, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(*taken)
}
