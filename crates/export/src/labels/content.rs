//! What the labels of a sheet say.

use cutmap_core::{Axis, Edge, Grain, Outcome, Part, Placement, Size};

use crate::sheet::Sheet;
use crate::text::{isolated, measure, one_line};
use crate::wording;

#[derive(Clone)]
pub struct Label {
    pub name: String,
    /// The size that is cut, with its unit.
    pub size: String,
    /// The finished size, the material, the bands and the like.
    pub notes: Vec<String>,
    /// Which sheet the piece comes from.
    pub origin: String,
    /// The part's key on the printed sheet; empty for an offcut.
    pub key: String,
    /// What a scanner reads before the name.
    pub code: String,
    /// The box that the diagram shows, with its length across the label.
    pub shape: Size,
    pub bands: Vec<Edge>,
    pub grain: Option<Axis>,
}

impl Label {
    /// The labels of a layout's pieces, remnants and offcuts. They lack `origin` and `code` until
    /// [`on_copy`](Self::on_copy) fills those in.
    pub fn all_of(sheet: &Sheet) -> Vec<Self> {
        let pieces = cutting_order(sheet)
            .into_iter()
            .map(|piece| Self::of_piece(sheet, &sheet.layout.placements()[piece]));
        let remnants = sheet.remnants().map(|(number, remnant)| {
            Self::of_leftover(sheet, "Remnant", number, remnant.rect.size)
        });
        let offcuts = sheet
            .loose_offcuts()
            .map(|(number, offcut)| Self::of_leftover(sheet, "Offcut", number, offcut.size));
        pieces.chain(remnants).chain(offcuts).collect()
    }

    /// The label for one of the times that its layout is cut, counted from 1.
    pub fn on_copy(self, sheet: &Sheet, copy: u32) -> Self {
        let number = sheet.number();
        let count = sheet.layout.count();
        let origin = if count > 1 {
            format!("Sheet {number}, {copy} of {count}")
        } else {
            format!("Sheet {number}")
        };

        let code = format!(
            "S{number}.{copy};{};{};",
            self.key,
            self.size.replace(" × ", "x")
        );
        Self {
            origin,
            code,
            ..self
        }
    }

    fn of_piece(sheet: &Sheet, piece: &Placement) -> Self {
        let part = sheet.part(piece);
        let unit = sheet.unit();
        let finished = part
            .finished()
            .map(|size| format!("Finished {}", measure::exact_size(size, unit)));
        let matched = place_in_run(sheet.job().parts(), piece.part);
        let flipped = piece.is_mirrored.then(|| "Flipped over".to_owned());
        let notes = finished
            .into_iter()
            .chain([wording::material(sheet.layout.material(), unit)])
            .chain(wording::bands(part, unit));
        let as_it_lies = |axis: Axis| {
            (piece.angle % 90.0 == 0.0).then(|| {
                if piece.angle % 180.0 == 0.0 {
                    axis
                } else {
                    axis.other()
                }
            })
        };
        Self {
            name: one_line(part.name()),
            size: format!("{} {unit}", measure::part_size(part, unit)),
            notes: notes
                .chain(matched)
                .chain(flipped)
                .filter(|note| !note.is_empty())
                .collect(),
            origin: String::new(),
            key: sheet.keys().of(piece.part),
            code: String::new(),
            shape: part.size(),
            bands: part.bands().iter().map(|&(edge, _)| edge).collect(),
            grain: match part.grain() {
                Grain::Length => Some(Axis::X),
                Grain::Width => Some(Axis::Y),
                _ => sheet.grain_of(part).and_then(as_it_lies),
            },
        }
    }

    fn of_leftover(sheet: &Sheet, kind: &str, number: usize, size: Size) -> Self {
        let unit = sheet.unit();
        Self {
            name: format!("{kind} {number}"),
            size: format!("{} {unit}", measure::offcut_size(size, unit)),
            notes: Some(wording::material(sheet.layout.material(), unit))
                .filter(|material| !material.is_empty())
                .into_iter()
                .collect(),
            origin: String::new(),
            key: String::new(),
            code: String::new(),
            shape: size,
            bands: Vec::new(),
            grain: sheet.grain(),
        }
    }
}

/// The note for a grain-matched part: its group, and which pieces of the run are its own.
fn place_in_run(parts: &[Part], index: usize) -> Option<String> {
    let matched = parts[index].matched()?;
    let pieces = |parts: &[Part]| {
        parts
            .iter()
            .filter(|part| part.matched() == Some(matched))
            .map(|part| part.quantity() / matched.sets)
            .sum::<u32>()
    };
    let first = pieces(&parts[..index]) + 1;
    let last = pieces(&parts[..=index]);
    let places = if first < last {
        format!("{first}–{last}")
    } else {
        first.to_string()
    };
    Some(format!(
        "Matched {places} of {}: {}",
        pieces(parts),
        isolated(&matched.name)
    ))
}

/// The pieces as they come off the saw, or as the machine cuts them free.
fn cutting_order(sheet: &Sheet) -> Vec<usize> {
    let outcomes = sheet
        .layout
        .saw_steps()
        .iter()
        .flat_map(|step| [step.near, step.far]);
    let sawn: Vec<_> = outcomes
        .filter_map(|outcome| {
            if let Outcome::Piece(piece) = outcome {
                Some(piece)
            } else {
                None
            }
        })
        .collect();
    if !sawn.is_empty() {
        return sawn;
    }
    sheet.toolpath().pieces().collect()
}
