//! Merges pieces into parts, and names them.

mod congruence;

use std::collections::HashMap;

use cutmap_core::{Drawing, MarkingKind, Part};

use super::Sketch;
use super::assemble::DrawnPiece;
use super::limits::{DrawingRefusal, check_picture_bytes, damaged};
use super::notes::DrawingNotes;
use super::scene::NameTable;

/// A text or a block's name is cut to this many characters to name a part.
const LONGEST_NAME: usize = 60;
const MOST_NAME_LINES: usize = 3;

/// Merges congruent pieces into parts with quantities, and adds every piece to the sketch.
pub fn from_pieces(
    pieces: Vec<DrawnPiece>,
    file: &str,
    names: &NameTable,
    sketch: &mut Sketch,
    notes: &DrawingNotes,
) -> Result<Vec<Part>, DrawingRefusal> {
    let groups = congruence::group(&pieces);
    check_pictures(&groups)?;
    let mut parts = Vec::new();
    for (group, name) in groups.iter().zip(part_names(&groups, file, names)) {
        let first = group[0];
        let part = Drawing::with_appearance(
            first.outline.clone(),
            first.holes.clone(),
            first.markings.clone(),
            first.appearance.clone(),
        )
        .and_then(|drawing| Part::drawn(&name, drawing, group.len() as u32));
        parts.push(part.map_err(|error| {
            damaged(format!(
                "the part at {}: {error}; look for loops that lie on each other there",
                notes.position(first.outline.bounds().min)
            ))
        })?);
        for piece in group {
            let loops =
                std::iter::once(&piece.outline).chain(piece.holes.iter().map(|hole| &hole.path));
            sketch.pieces.push((name.clone(), loops.cloned().collect()));
        }
    }
    Ok(parts)
}

/// A plan holds a copy of a picture for every part that shows it.
fn check_pictures(groups: &[Vec<&DrawnPiece>]) -> Result<(), DrawingRefusal> {
    let mut bytes = 0;
    for marking in groups.iter().flat_map(|group| &group[0].markings) {
        if let MarkingKind::Picture(picture) = &marking.kind {
            bytes += picture.bitmap.bytes().len();
        }
    }
    check_picture_bytes(bytes)
}

/// The name of each part: that of a block which holds only this part, or else its text, any block
/// around it, or the file. Namesakes are numbered.
fn part_names(groups: &[Vec<&DrawnPiece>], file: &str, names: &NameTable) -> Vec<String> {
    let block_of = |group: &[&DrawnPiece]| group.iter().find_map(|piece| piece.block);
    let parts_in_block = counts(groups.iter().map(|group| block_of(group)));
    let file_name = file.rsplit(['/', '\\']).next().unwrap_or(file);
    let stem = file_name
        .rsplit_once('.')
        .map(|(stem, _)| stem)
        .filter(|stem| !stem.is_empty())
        .unwrap_or(file_name);
    let name = |group: &Vec<&DrawnPiece>| {
        let block = block_of(group).map(|block| names.spelling(block));

        let own = block
            .filter(|_| parts_in_block[&block_of(group)] == 1)
            .or(label(group[0]))
            .or(block);
        own.map_or_else(
            || stem.to_owned(),
            |name| name.chars().take(LONGEST_NAME).collect(),
        )
    };
    let plain: Vec<String> = groups.iter().map(name).collect();
    let namesakes = counts(plain.iter());
    let mut numbers = HashMap::new();
    let numbered = plain.iter().map(|name| {
        if namesakes[name] == 1 {
            return name.clone();
        }
        let number = numbers.entry(name).or_insert(0);
        loop {
            *number += 1;
            let numbered = format!("{name}-{number}");
            if !namesakes.contains_key(&numbered) {
                return numbered;
            }
        }
    });
    numbered.collect()
}

/// The text that names a piece: the first of its largest texts. A piece with many texts has none,
/// since those label its features.
fn label(piece: &DrawnPiece) -> Option<&str> {
    let height = piece.labels.iter().map(|label| label.1).fold(0.0, f64::max);
    let largest: Vec<_> = piece
        .labels
        .iter()
        .filter(|label| label.1 >= 0.999 * height)
        .collect();
    largest
        .first()
        .filter(|_| largest.len() <= MOST_NAME_LINES)
        .map(|label| label.0.as_str())
}

fn counts<T: Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> HashMap<T, usize> {
    let mut counts = HashMap::new();
    for item in items {
        *counts.entry(item).or_default() += 1;
    }
    counts
}
