//! Walks a file's sections.

use std::mem;

use cutmap_core::Point;
use encoding_rs::Encoding;

use super::batch::Batch;
use super::clip::Clips;
use super::document::{BlockDefinition, Document, LayerEntry};
use super::encoding;
use super::encoding::CodePage;
use super::pairs::{GroupPair, Pairs, Record};
use super::space::Projection;
use crate::drawing::limits::{DrawingRefusal, damaged};
use crate::drawing::scene::{Colour, Name};

/// Reads the header, the layers, the blocks and the entities.
pub fn parse(bytes: &[u8]) -> Result<Document, DrawingRefusal> {
    if bytes.starts_with(b"AC10") {
        return Err(damaged("it is a DWG file; save it as DXF"));
    }
    match Encoding::for_bom(bytes) {
        Some((encoding, mark)) if encoding == encoding_rs::UTF_8 => {
            walk_square_on(&bytes[mark..], true)
        }
        Some((encoding, _)) => walk_square_on(encoding.decode(bytes).0.as_bytes(), true),
        None => walk_square_on(bytes, false),
    }
}

/// Reads the file as seen from above. If all of model space turns out to lie in one other plane,
/// reads it again as seen square on to that plane.
fn walk_square_on(bytes: &[u8], is_unicode: bool) -> Result<Document, DrawingRefusal> {
    let is_flat = |document: &Document| document.model_space.iter().all(|entity| !entity.is_tilted);
    let from_above = walk(bytes, is_unicode, None)?;
    if !is_flat(&from_above.document)
        && let Some(view) = Projection::onto(&from_above.batch.directions)
    {
        let document = walk(bytes, is_unicode, Some(view))?.document;
        if is_flat(&document) {
            return Ok(Document {
                is_turned_flat: true,
                ..document
            });
        }
    }
    Ok(from_above.document)
}

fn walk(
    bytes: &[u8],
    is_unicode: bool,
    view: Option<Projection>,
) -> Result<SectionReader, DrawingRefusal> {
    let mut reader = SectionReader {
        document: Document::default(),
        section: FileSection::Other,
        code_page: CodePage::Web(encoding_rs::WINDOWS_1252),
        is_unicode,
        batch: Batch::default(),
        block: None,
        view,
        clips: Clips::default(),
        has_entities: false,
    };
    let mut record: Option<Record> = None;
    for pair in Pairs::new(bytes) {
        match (pair, &mut record) {
            // Damage that comes after the entities is ignored, since nothing that is drawn is lost.
            (Err(_), _) if reader.has_entities && reader.section == FileSection::Other => break,
            (Err(refusal), _) => return Err(refusal),
            (Ok(head @ GroupPair { code: 0, .. }), _) => {
                if let Some(finished) = record.take() {
                    reader.read(&finished)?;
                }
                if head.is("ENDSEC") || head.is("EOF") {
                    reader.end_section()?;
                }
                if head.is("EOF") {
                    break;
                }
                record = Some(Record {
                    head,
                    fields: Vec::new(),
                })
                .filter(|_| !head.is("ENDSEC"));
            }
            (Ok(field), Some(record)) => record.fields.push(field),
            (Ok(_), None) => {}
        }
    }
    reader.document.clips = mem::take(&mut reader.clips).finish();
    match reader.section {
        FileSection::Other if reader.has_entities => Ok(reader),
        FileSection::Other => Err(damaged(
            "it has no ENTITIES section, so it is empty, cut short or not a DXF",
        )),
        _ => Err(damaged(
            "it ends in the middle of a section; copy or export it again",
        )),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum FileSection {
    Tables,
    Blocks,
    Entities,
    Other,
}

struct SectionReader {
    document: Document,
    section: FileSection,
    code_page: CodePage,
    is_unicode: bool,
    batch: Batch,
    /// The name and base point of the block whose entities are in the batch.
    block: Option<(Name, Point)>,
    has_entities: bool,
    /// The plane onto which the ENTITIES section is projected, if it is not XY. It does not apply
    /// to blocks, which have coordinates of their own.
    view: Option<Projection>,
    clips: Clips,
}

impl SectionReader {
    fn read(&mut self, record: &Record) -> Result<(), DrawingRefusal> {
        match self.section {
            _ if record.head.is("SECTION") => self.begin_section(record),
            FileSection::Tables if record.head.is("LAYER") => self.read_layer(record),
            FileSection::Tables if record.head.is("LTYPE") => {
                let pattern = record
                    .fields
                    .iter()
                    .filter(|pair| pair.code == 49)
                    .filter_map(|pair| pair.number().ok());
                if let Some(name) = self.name(record, 2) {
                    self.document.line_types.insert(name, pattern.collect());
                }
                Ok(())
            }
            FileSection::Other => {
                self.clips.read(record);
                Ok(())
            }
            FileSection::Blocks if record.head.is("BLOCK") => {
                self.end_block()?;
                let base = Point::new(record.number_or(10, 0.0)?, record.number_or(20, 0.0)?);
                // An external reference holds nothing, so it counts as a missing block.
                let is_external = record.has_flag(4)?;
                self.block = self
                    .name(record, 2)
                    .filter(|_| !is_external)
                    .map(|name| (name, base));
                Ok(())
            }
            FileSection::Blocks if record.head.is("ENDBLK") => self.end_block(),
            FileSection::Blocks | FileSection::Entities => {
                let decode =
                    |bytes: &[u8]| encoding::decode(bytes, self.code_page, self.is_unicode);
                self.batch.add(record, decode, &mut self.document.names)
            }
            _ => Ok(()),
        }
    }

    fn begin_section(&mut self, record: &Record) -> Result<(), DrawingRefusal> {
        self.end_section()?;
        let is = |name| record.field(2).is_some_and(|pair| pair.is(name));
        let known = [
            ("TABLES", FileSection::Tables),
            ("BLOCKS", FileSection::Blocks),
            ("ENTITIES", FileSection::Entities),
        ];
        self.section = known
            .into_iter()
            .find(|(name, _)| is(name))
            .map_or(FileSection::Other, |(_, section)| section);
        self.batch.view = self.view.filter(|_| self.section == FileSection::Entities);
        if self.section == FileSection::Entities {
            self.batch.directions.clear();
        }
        if is("HEADER") {
            for (variable, value) in record.fields.iter().zip(&record.fields[1..]) {
                if variable.is("$INSUNITS") {
                    self.document.unit_code = value.number().ok().map(|code| code as i64);
                } else if variable.is("$LTSCALE") {
                    self.document.line_type_scale =
                        value.number().ok().filter(|&scale| scale > 0.0);
                } else if variable.is("$MEASUREMENT") {
                    self.document.is_imperial = value.number().is_ok_and(|code| code == 0.0);
                } else if variable.is("$DWGCODEPAGE") {
                    self.code_page = encoding::code_page(value.bytes()).unwrap_or(self.code_page);
                } else if variable.is("$ACADVER") {
                    self.is_unicode |= value.bytes().trim_ascii() >= b"AC1021".as_slice();
                }
            }
        }
        Ok(())
    }

    fn end_section(&mut self) -> Result<(), DrawingRefusal> {
        if mem::replace(&mut self.section, FileSection::Other) != FileSection::Entities {
            return self.end_block();
        }
        self.has_entities = true;
        for entity in self.batch.finish(&mut self.document.names)? {
            if entity.is_on_paper {
                &mut self.document.paper_space
            } else {
                &mut self.document.model_space
            }
            .push(entity);
        }
        Ok(())
    }

    fn end_block(&mut self) -> Result<(), DrawingRefusal> {
        let entities = self.batch.finish(&mut self.document.names)?;
        let Some((name, base)) = self.block.take() else {
            return Ok(());
        };
        let capitals = self.document.names.spelling(name).to_uppercase();
        match capitals.strip_prefix(['*', '$']) {
            Some("MODEL_SPACE") => self.document.model_space.extend(entities),
            Some(layout) if layout.starts_with("PAPER_SPACE") => {
                self.document.paper_space.extend(entities)
            }
            _ => drop(
                self.document
                    .blocks
                    .insert(name, BlockDefinition { base, entities }),
            ),
        }
        Ok(())
    }

    fn read_layer(&mut self, record: &Record) -> Result<(), DrawingRefusal> {
        let colour = record.number_or(62, 7.0).unwrap_or(7.0);
        let index = if (1.0..=255.0).contains(&colour.abs()) {
            colour.abs() as u8
        } else {
            7
        };
        let entry = LayerEntry {
            colour: record
                .true_colour()
                .map_or(Colour::of_index(index), Colour::of_rgb),
            line_type: self.name(record, 6).unwrap_or(Name::CONTINUOUS),
            is_off: colour < 0.0,
            is_frozen: record.has_flag(1)?,
        };
        if let Some(name) = self.name(record, 2) {
            self.document.layers.insert(name, entry);
        }
        Ok(())
    }

    fn name(&mut self, record: &Record, code: i32) -> Option<Name> {
        let spelling =
            encoding::decode(record.field(code)?.bytes(), self.code_page, self.is_unicode);
        Some(self.document.names.add(&spelling))
    }
}
