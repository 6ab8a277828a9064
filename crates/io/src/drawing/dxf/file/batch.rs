//! Hands entities to the `dxf` crate, cleaned and a few hundred at a time.
//!
//! Its own entities are large, and it searches all layers for each one, so a whole file at once is
//! slow.

use std::fmt::Write;
use std::mem;

use dxf::entities::{self, EntityType};

use super::entity::{self, Extras};
use super::pairs::Record;
use super::shape::{Entity, EntityShape};
use super::space::{Projection, Vector};
use crate::drawing::limits::{DrawingRefusal, damaged};
use crate::drawing::scene::NameTable;

const BATCH_SIZE: usize = 256;
/// How many directions are kept to find the plane of a sketch.
const MOST_DIRECTIONS: usize = 1000;
/// The group codes that are read for every entity: line type, layer, visibility, colour and paper
/// space.
const COMMON_CODES: &[i32] = &[6, 8, 60, 62, 67];
const TEXT_CODES: &[i32] = &[1, 10, 20, 11, 21, 40, 41, 50, 51, 71, 72, 73, 210, 220, 230];
/// The entities that are read, and their codes that matter. Damage in any other code is harmless.
const READ_CODES: [(&str, &[i32]); 11] = [
    ("LINE", &[10, 20, 30, 11, 21, 31]),
    ("ARC", &[10, 20, 40, 50, 51, 210, 220, 230]),
    ("CIRCLE", &[10, 20, 40, 210, 220, 230]),
    ("VERTEX", &[10, 20, 30, 42, 70]),
    ("POLYLINE", &[70, 210, 220, 230]),
    ("LWPOLYLINE", &[10, 20, 42, 70, 210, 220, 230]),
    (
        "ELLIPSE",
        &[10, 20, 30, 11, 21, 31, 40, 41, 42, 210, 220, 230],
    ),
    (
        "SPLINE",
        &[10, 20, 11, 21, 12, 22, 32, 13, 23, 33, 40, 41, 70, 71],
    ),
    (
        "INSERT",
        &[2, 10, 20, 41, 42, 44, 45, 50, 70, 71, 210, 220, 230],
    ),
    ("TEXT", TEXT_CODES),
    (
        "MTEXT",
        &[1, 3, 10, 20, 30, 11, 21, 31, 40, 44, 50, 71, 210, 220, 230],
    ),
];
/// The group code that starts an embedded object. The codes after it repeat those of the entity
/// with other meanings, so they are ignored.
const EMBEDDED_OBJECT: i32 = 101;

#[derive(Default)]
pub struct Batch {
    text: String,
    /// What is known of each entity in the batch. An entity that was parsed directly is here in
    /// full; the others are waiting in `text`.
    sent: Vec<(Extras, Option<entities::Entity>)>,
    is_in_polyline: bool,
    parsed: Vec<Entity>,
    /// The plane onto which the entities are projected, if it is not XY.
    pub view: Option<Projection>,
    pub directions: Vec<Vector>,
}

impl Batch {
    pub fn add(
        &mut self,
        record: &Record,
        decode: impl Fn(&[u8]) -> String,
        names: &mut NameTable,
    ) -> Result<(), DrawingRefusal> {
        let kind = decode(record.head.bytes()).trim().to_uppercase();
        let is_vertex = kind == "VERTEX" && self.is_in_polyline;
        self.is_in_polyline = is_vertex || kind == "POLYLINE";
        let is_attribute = kind == "ATTRIB" || kind == "ATTDEF";
        // Invisible attributes are not drawn, nor are attribute definitions unless they are
        // constant.
        if kind == "SEQEND"
            || (is_attribute && record.has_flag(1)?)
            || (kind == "ATTDEF" && !record.has_flag(2)?)
        {
            return Ok(());
        }
        if is_vertex && let Some((polyline, _)) = self.sent.last_mut() {
            polyline.width = polyline.width.max(entity::width(record));
        }
        if !is_vertex {
            if self.sent.len() == BATCH_SIZE {
                self.parse(names)?;
            }
            let line = if kind == "LINE" {
                plain_line(record, &decode)?
            } else {
                None
            };
            let is_read = line.is_some();
            self.sent
                .push((Extras::new(record, names.add(&kind)), line));
            if is_read {
                return Ok(());
            }
        }
        let sent_as = match kind.as_str() {
            "3DLINE" => "LINE",
            _ if is_attribute => "TEXT",
            kind => kind,
        };
        // Other types are passed on as points, since only their layers are needed for the warning.
        let (sent_as, codes) = READ_CODES
            .into_iter()
            .find(|(name, _)| *name == sent_as)
            .unwrap_or(("POINT", &[]));
        self.write(
            0,
            if sent_as == "VERTEX" && !is_vertex {
                "POINT"
            } else {
                sent_as
            },
        );
        let mut has_vertex = false;
        let mut heights =
            [30, 31].map(|code| record.fields.iter().filter(move |pair| pair.code == code));
        for pair in record
            .fields
            .iter()
            .take_while(|pair| pair.code != EMBEDDED_OBJECT)
        {
            let code = match pair.code {
                73 if is_attribute => continue,
                74 if is_attribute => 73,
                42 if sent_as == "LWPOLYLINE" && !has_vertex => continue,
                code if codes.contains(&code) || COMMON_CODES.contains(&code) => code,
                _ => continue,
            };
            has_vertex |= code == 10;
            if code < 10 {
                self.write(code, &decode(pair.bytes()).replace('^', "^ "));
            } else {
                let number = pair.number()?;
                // Most values can be copied as they are, and a Z of zero can be left out.
                match str::from_utf8(pair.bytes()) {
                    _ if number == 0.0 && matches!(code, 30 | 31) => {}
                    Ok(text) if code < 60 && !text.is_empty() && !text.contains(',') => {
                        self.write(code, text)
                    }
                    _ => self.write(code, &format!("{number:e}")),
                }
            }
            // The crate drops a spline's points that have no Z, so each gets exactly one.
            if sent_as == "SPLINE" && matches!(code, 20 | 21) {
                let height = heights[usize::from(code == 21)]
                    .next()
                    .map_or(Ok(0.0), |pair| pair.number())?;
                self.write(code + 10, &format!("{height:e}"));
            }
        }
        Ok(())
    }

    /// All entities added since the last call.
    pub fn finish(&mut self, names: &mut NameTable) -> Result<Vec<Entity>, DrawingRefusal> {
        self.is_in_polyline = false;
        self.parse(names)?;
        Ok(mem::take(&mut self.parsed))
    }

    fn write(&mut self, code: i32, value: &str) {
        write!(self.text, "{code}").expect("a string takes any write");
        self.text.extend(["\n", value, "\n"]);
    }

    fn parse(&mut self, names: &mut NameTable) -> Result<(), DrawingRefusal> {
        let Some(first_place) = self.sent.first().map(|(extras, _)| extras.place) else {
            return Ok(());
        };
        let file = format!(
            "0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
            mem::take(&mut self.text)
        );
        let damaged = |place| {
            damaged(format!(
                "{place}: an entity here or soon after is damaged; export the drawing again"
            ))
        };
        let drawing = dxf::Drawing::load_with_encoding(&mut file.as_bytes(), encoding_rs::UTF_8);
        let drawing = drawing.map_err(|_| damaged(first_place))?;
        let mut entities = drawing.entities();
        for (extras, line) in self.sent.drain(..) {
            let place = extras.place;
            let kind = extras.kind;
            let parsed = line
                .as_ref()
                .or_else(|| entities.next())
                .ok_or_else(|| damaged(place))?;
            if self.directions.len() < MOST_DIRECTIONS && !parsed.common.is_in_paper_space {
                self.directions.extend(entity::directions(&parsed.specific));
            }
            let entity = Entity::new(parsed, extras, &self.view.unwrap_or(Projection::TOP), names);
            match self.parsed.last_mut().map(|last| &mut last.shape) {
                Some(EntityShape::Insert(insert))
                    if names.spelling(kind).eq_ignore_ascii_case("ATTRIB") =>
                {
                    insert.attributes.push(entity)
                }
                _ => self.parsed.push(entity),
            }
        }
        Ok(())
    }
}

/// Parses an ordinary LINE directly, or returns `None` for an unusual one. Large drawings are
/// mostly lines, and this is much faster than handing them to the `dxf` crate.
fn plain_line(
    record: &Record,
    decode: impl Fn(&[u8]) -> String,
) -> Result<Option<entities::Entity>, DrawingRefusal> {
    let mut common = entities::EntityCommon::default();
    let mut line = entities::Line::default();
    for pair in record
        .fields
        .iter()
        .take_while(|pair| pair.code != EMBEDDED_OBJECT)
    {
        match pair.code {
            6 => common.line_type_name = decode(pair.bytes()),
            8 => common.layer = decode(pair.bytes()),
            10 => line.p1.x = pair.number()?,
            20 => line.p1.y = pair.number()?,
            30 => line.p1.z = pair.number()?,
            11 => line.p2.x = pair.number()?,
            21 => line.p2.y = pair.number()?,
            31 => line.p2.z = pair.number()?,
            60 | 62 | 67 => match (pair.code, pair.number()?) {
                (60, 0.0) => common.is_visible = true,
                (67, 0.0) => common.is_in_paper_space = false,
                (62, 256.0) => common.color = dxf::Color::by_layer(),
                (62, index @ 0.0..=255.0) => common.color = dxf::Color::from_index(index as u8),
                _ => return Ok(None),
            },
            _ => {}
        }
    }
    Ok(Some(entities::Entity {
        common,
        specific: EntityType::Line(line),
    }))
}
