//! Recognises frames, title blocks and sheet outlines, which would read as one huge part with holes.

use cutmap_core::Bounds;
use cutmap_core::internal::bounds_along;

use super::tree::{Contour, Tree};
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
const FEWEST_TITLE_TEXTS: usize = 3;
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
    if !is_rectangle(outer) || (outer.children.is_empty() && outer.texts.len() < FEWEST_TITLE_TEXTS)
    {
        return Verdict::Part;
    }
    let is_border = |&&child: &&usize| {
        is_rectangle(&contours[child])
            && contours[child].region.area > BORDER_SHARE * outer.region.area
    };
    let border = outer.children.iter().find(is_border).copied();
    let inner = border.map_or(outer, |border| &contours[border]);
    let is_cell = |&child: &usize| {
        is_rectangle(&contours[child]) && touches_one_way(contours[child].region.bounds, inner)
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
    let has_own_layer = outer
        .children
        .iter()
        .all(|&child| contours[child].style().layer != outer.style().layer);
    let is_named = outer.style().purpose == Purpose::Frame;
    let holds_other_layers = |child: &&Contour| {
        !child.children.is_empty()
            && child
                .children
                .iter()
                .all(|&hole| contours[hole].style().layer != outer.style().layer)
    };
    let coverage = direct.iter().map(|child| child.region.area).sum::<f64>() / outer.region.area;
    // Engraved letters have holes too, but cover little.
    let is_nest =
        direct.len() >= 2 && coverage > NEST_COVERAGE && direct.iter().any(holds_other_layers);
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
    } else if has_own_layer && ((is_named && !direct.is_empty()) || is_nest) {
        Verdict::Frame(Vec::new())
    } else if has_title_block
        || (holds_any && (is_paper(2.0) || (is_named && has_own_layer)))
        || holds_parts(outer)
        || (direct.len() >= 2
            && coverage
                > if has_own_layer {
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

fn is_rectangle(contour: &Contour) -> bool {
    let extent = contour.region.bounds.extent();
    contour.region.area > 0.9995 * extent.x * extent.y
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
