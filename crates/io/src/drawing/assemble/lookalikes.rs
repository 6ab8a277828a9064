//! Recognises loops that nest like holes and parts but are neither: borders, counterbores and
//! lettering.

use cutmap_core::{Length, Point, Size};

use super::tree::{Contour, Tree};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};

use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{InkForm, LayerPurpose};

/// Holes cover at most this share of the area within an engraved border. Parts that are nested in a
/// window cover more of it.
const MOST_HOLE_COVERAGE: f64 = 0.25;
/// The largest diameter of a counterbore in millimetres, which takes an M24 cap screw.
const LARGEST_COUNTERBORE: f64 = 40.0;
/// The largest diameter in millimetres of a bore with two or more steps. It is smaller, since three
/// concentric circles might also be a washer nested in a hole.
const LARGEST_STEPPED_BORE: f64 = 25.0;
/// A circle with more than this share of a hole's diameter is a part that was nested there.
const SNUG: f64 = 0.9;
/// Outlined letters are at most this many millimetres in size, and at most this share of the size
/// of the largest part.
const LARGEST_LETTER: (f64, f64) = (12.0, 0.15);
const FEWEST_LETTERS: usize = 3;

/// Whether a loop on a part is an engraved border: its layer or colour is not the outline's, and it
/// surrounds small holes that do have the outline's.
pub fn is_border(tree: &Tree, contour: &Contour, outline: &Contour) -> bool {
    if contour.style().cuts_like(outline.style()) {
        return false;
    }
    let mut pending = contour.children.clone();
    let mut covered = 0.0;
    while let Some(inner) = pending.pop().map(|index| &tree.contours[index]) {
        if !inner.style().cuts_like(outline.style()) {
            pending.extend(&inner.children);
        } else if inner
            .children
            .iter()
            .any(|&child| tree.contours[child].style().cuts_like(contour.style()))
        {
            // This is a nested part whose holes are drawn like the loop, so the loop is a hole too.
            return false;
        } else {
            covered += inner.region.area;
        }
    }
    covered > 0.0 && covered <= MOST_HOLE_COVERAGE * contour.region.area
}

/// Whether a loop on a part is a small circle that holds nothing but concentric circles.
pub fn is_counterbore(tree: &Tree, contour: &Contour, outline: &Contour) -> bool {
    let diameter = |circle: &Contour| circle.region.bounds.extent().x;
    let centre = |circle: &Contour| circle.region.bounds.centre();
    let mut bore = contour;
    let mut steps = 0;
    while let [inner] = bore.children[..] {
        bore = &tree.contours[inner];
        steps += 1;
        if !bore.is_round() || centre(bore).distance(centre(contour)) > 0.01 * diameter(contour) {
            return false;
        }
    }
    let largest = if steps == 1 {
        LARGEST_COUNTERBORE
    } else {
        LARGEST_STEPPED_BORE
    };
    let is_nest_of_rings = outline.is_round() && diameter(contour) > diameter(outline) / 2.0;
    steps > 0
        && bore.children.is_empty()
        && contour.is_round()
        && diameter(contour) <= largest + 1e-6
        && diameter(bore) <= SNUG * diameter(contour)
        && !is_nest_of_rings
}

/// The longer and the shorter side of a loop's box.
pub fn sides(contour: &Contour) -> (f64, f64) {
    let Point { x, y } = contour.region.bounds.extent();
    (x.max(y), x.min(y))
}

/// Warns where several tiny parts stand beside a much larger one, unless all are plain discs or
/// rectangles.
pub fn warn_of_lettering(outlines: &[&Contour], notes: &mut DrawingNotes) {
    let Some(largest) = outlines.first() else {
        return;
    };
    let limit = LARGEST_LETTER.0.min(LARGEST_LETTER.1 * sides(largest).0);
    let tiny: Vec<_> = outlines
        .iter()
        .filter(|outline| sides(outline).0 <= limit)
        .collect();
    let is_shaped = |outline: &Contour| {
        let (long, short) = sides(outline);
        !outline.is_round() && outline.region.area < 0.99 * long * short
    };
    if tiny.iter().filter(|outline| is_shaped(outline)).count() < FEWEST_LETTERS {
        return;
    }
    let longest = tiny
        .iter()
        .map(|outline| sides(outline).0)
        .fold(0.0, f64::max);
    let side = Length::from_mm((longest + 1e-3).ceil());
    let first = tiny[0].region.stroke.start();
    let cause = format!(
        "tiny outlines, read as parts although they may be lettering: {}, the first at {}",
        tiny.len(),
        notes.position(first)
    );
    let setting = Setting::MinPart(Some(Size::new(side, side)));
    notes.warn(
        Diagnostic::new(Kind::Role, cause)
            .at(Spot::Point(first))
            .remedy(setting, "leaves them out"),
    );
}

/// Warns where a file of fills alone gives several parts, as an engraving without its outline does.
pub fn warn_of_cut_fills(outlines: &[&Contour], notes: &mut DrawingNotes) {
    let is_guess = |outline: &&Contour| {
        outline.style().form == InkForm::Fill && outline.style().purpose != LayerPurpose::ChosenCut
    };
    if outlines.len() >= FEWEST_LETTERS && outlines.iter().all(is_guess) {
        let cause = format!(
            "it has fills and no lines, so {} filled shapes are cut along their edges rather than engraved",
            outlines.len()
        );
        let setting = Setting::CutColour(Some(outlines[0].style().colour.to_string()));
        notes.warn(
            Diagnostic::new(Kind::Role, cause)
                .advice("if they are an engraving, draw a line around them")
                .remedy(setting, "confirms the reading"),
        );
    }
}
