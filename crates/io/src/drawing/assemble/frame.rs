//! Recognises frames, title blocks and sheet outlines, which would read as one huge part with holes.

use cutmap_core::Bounds;
use cutmap_core::internal::bounds_along;

use super::Source;
use super::tree::{Contour, Tree};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::drawing::notes::Notes;
use crate::drawing::scene::{Purpose, Stroke};

/// ISO A4 to A0 and ANSI A to E, in millimetres.
const PAPER_SIZES: [(f64, f64); 10] = [
    (297.0, 210.0),
    (420.0, 297.0),
    (594.0, 420.0),
    (841.0, 594.0),
    (1189.0, 841.0),
    (279.4, 215.9),
    (431.8, 279.4),
    (558.8, 431.8),
    (863.6, 558.8),
    (1117.6, 863.6),
];
/// A frame may be this many millimetres smaller than its paper.
const PAPER_MARGINS: f64 = 31.0;
/// Parts cover at least this share of the sheet on which they are nested.
const NEST_COVERAGE: f64 = 0.3;
/// A frame's inner border covers at least this share of it.
const BORDER_SHARE: f64 = 0.7;
pub const FEWEST_TITLE_TEXTS: usize = 3;
/// Lines of a title block end within this many millimetres of the border.
const TOUCHING: f64 = 0.1;

pub enum Verdict {
    Part,
    /// A part, though it may well be a frame.
    Doubtful,
    /// A frame, together with these loops of its border and title block.
    Frame(Vec<usize>),
}

/// Judges a loop that would otherwise be an outline.
pub fn judge(index: usize, tree: &Tree, chains: &[Stroke]) -> Verdict {
    let (contours, outer) = (&tree.contours, &tree.contours[index]);
    if !outer.is_rectangle()
        || (outer.children.is_empty() && outer.texts.len() < FEWEST_TITLE_TEXTS)
    {
        return Verdict::Part;
    }
    let is_border = |&&child: &&usize| {
        contours[child].is_rectangle()
            && contours[child].region.area > BORDER_SHARE * outer.region.area
    };
    let border = outer.children.iter().find(is_border).copied();
    let inner = border.map_or(outer, |border| &contours[border]);
    let is_cell = |&child: &usize| {
        contours[child].is_rectangle() && touches_one_way(contours[child].region.bounds, inner)
    };
    let (cells, content): (Vec<usize>, Vec<usize>) =
        inner.children.iter().copied().partition(is_cell);
    let texts = inner.texts.len()
        + cells
            .iter()
            .map(|&cell| contours[cell].texts.len())
            .sum::<usize>();
    let is_ruled = !cells.is_empty()
        || inner
            .chains
            .iter()
            .any(|&chain| touches_one_way(bounds_along(&chains[chain].segments), inner));
    let has_title_block = is_ruled && texts >= FEWEST_TITLE_TEXTS;

    // Holes are round or plain, and are cut on the outline's layer or hold nothing of their own layer.
    let shaped = |holder: &Contour| -> Vec<&Contour> {
        holder
            .children
            .iter()
            .map(|&child| &contours[child])
            .filter(|child| !child.is_round() && !child.style().only_marks())
            .collect()
    };
    let holds_parts = |holder| {
        shaped(holder)
            .iter()
            .any(|child| !child.children.is_empty())
    };
    let direct = shaped(outer);
    let is_paper = |margins| is_paper_size(outer.region.bounds, margins);
    let has_own_ink = outer
        .children
        .iter()
        .all(|&child| !contours[child].style().cuts_like(outer.style()));
    let is_named = outer.style().purpose == Purpose::Frame;
    let holds_other_inks = |child: &&Contour| {
        !child.children.is_empty()
            && child
                .children
                .iter()
                .all(|&hole| !contours[hole].style().cuts_like(outer.style()))
    };
    let coverage = direct.iter().map(|child| child.region.area).sum::<f64>() / outer.region.area;
    // Engraved letters have holes too, but cover little.
    let is_nest =
        direct.len() >= 2 && coverage > NEST_COVERAGE && direct.iter().any(holds_other_inks);
    let holds_any = content
        .iter()
        .any(|&child| !contours[child].style().only_marks());

    if has_title_block
        && (border.is_some() || is_paper(PAPER_MARGINS) || is_named || holds_parts(inner))
    {
        Verdict::Frame(border.into_iter().chain(cells).collect())
    } else if border.is_some()
        && is_named
        && holds_any
        && content
            .iter()
            .all(|&child| contours[child].style().layer != outer.style().layer)
    {
        Verdict::Frame(border.into_iter().collect())
    } else if has_own_ink && ((is_named && !direct.is_empty()) || is_nest) {
        Verdict::Frame(Vec::new())
    } else if has_title_block
        || (holds_any && (is_paper(2.0) || (is_named && has_own_ink)))
        || holds_parts(outer)
        || (direct.len() >= 2
            && coverage
                > if has_own_ink {
                    NEST_COVERAGE
                } else {
                    2.0 * NEST_COVERAGE
                })
    {
        Verdict::Doubtful
    } else {
        Verdict::Part
    }
}

/// The warning for a frame that is left out, or else for a part that may be one. It offers to skip
/// the frame's layer or colour only where no other large loop has that.
pub fn warning(
    index: usize,
    is_left_out: bool,
    tree: &Tree,
    source: Source,
    notes: &Notes,
) -> Diagnostic {
    let contour = &tree.contours[index];
    let style = contour.style();
    let bounds = contour.region.bounds;
    let layer = source.names.spelling(style.layer);
    let [length, width] = [bounds.extent().x, bounds.extent().y].map(|side| notes.length(side));
    let reading = if is_left_out {
        "taken for a frame or a sheet outline, and left out"
    } else {
        "read as a part, but may be a frame or a sheet outline"
    };
    let corner = notes.position(bounds.min);
    let cause =
        format!("the {length} × {width} rectangle at {corner} on layer {layer:?} is {reading}");
    let warning = Diagnostic::new(Kind::Role, cause).at(Spot::Point(bounds.min));

    let inner = || {
        contour
            .children
            .iter()
            .map(|&child| tree.contours[child].style())
    };
    let (skip, cut) = if inner().all(|inner| inner.layer != style.layer) {
        let layer = Some(layer.to_owned());
        (Setting::SkipLayer(layer.clone()), Setting::CutLayer(layer))
    } else if inner().all(|inner| !inner.colour.matches(style.colour)) {
        let colour = Some(style.colour.to_string());
        (
            Setting::SkipColour(colour.clone()),
            Setting::CutColour(colour),
        )
    } else if is_left_out {
        return warning.remedy(
            Setting::CutLayer(Some(layer.to_owned())),
            "keeps it as a part",
        );
    } else {
        return warning.advice("if so, delete it from the drawing");
    };
    if is_left_out {
        warning
            .remedy(skip, "removes it without this warning")
            .remedy(cut, "keeps it as a part")
    } else if contour.children.is_empty() {
        warning
    } else {
        warning.remedy(skip, "leaves it out")
    }
}

fn is_paper_size(bounds: Bounds, margins: f64) -> bool {
    let (long, short) = (
        bounds.extent().x.max(bounds.extent().y),
        bounds.extent().x.min(bounds.extent().y),
    );
    PAPER_SIZES.iter().any(|&(length, width)| {
        [length - long, width - short]
            .iter()
            .all(|spare| (-1.0..=margins).contains(spare))
    })
}

/// Whether a box touches a rectangle's side without being a line to the opposite one, as a bend is.
fn touches_one_way(bounds: Bounds, rectangle: &Contour) -> bool {
    let (low, high) = (
        bounds.min - rectangle.region.bounds.min,
        rectangle.region.bounds.max - bounds.max,
    );
    let [left, right, bottom, top] =
        [low.x, high.x, low.y, high.y].map(|distance| distance.abs() < TOUCHING);
    left != right || bottom != top
}
