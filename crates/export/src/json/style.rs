//! Lays JSON out with one record to a line, which is short and easy to compare.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;

pub fn write(document: &impl Serialize, mut writer: impl Write) -> io::Result<()> {
    document.serialize(&mut Serializer::with_formatter(
        &mut writer,
        RecordPerLine::default(),
    ))?;
    writer.write_all(b"\n")
}

#[derive(Clone, Copy, PartialEq)]
enum Container {
    Object,
    InlineArray,
    ArrayOfRecords,
}

#[derive(Default)]
struct RecordPerLine {
    open: Vec<Container>,
}

impl RecordPerLine {
    fn new_line<W: Write + ?Sized>(&self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b"\n  ")?;
        let mut levels = self
            .open
            .iter()
            .filter(|&&container| container == Container::ArrayOfRecords);
        levels.try_for_each(|_| writer.write_all(b"  "))
    }
}

impl Formatter for RecordPerLine {
    fn begin_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open.push(Container::InlineArray);
        writer.write_all(b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        if self.open.pop() == Some(Container::ArrayOfRecords) {
            self.new_line(writer)?;
        }
        writer.write_all(b"]")
    }

    fn begin_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        if let Some(parent) = self
            .open
            .last_mut()
            .filter(|parent| **parent != Container::Object)
        {
            *parent = Container::ArrayOfRecords;
            self.new_line(writer)?;
        }
        self.open.push(Container::Object);
        writer.write_all(b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open.pop();
        writer.write_all(if self.open.is_empty() { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        writer.write_all(match (self.open.len() == 1, first) {
            (true, true) => b"\n  ",
            (true, false) => b",\n  ",
            (false, true) => b"",
            (false, false) => b", ",
        })
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }
}
