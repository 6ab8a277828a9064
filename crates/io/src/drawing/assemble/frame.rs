//! Recognises frames, title blocks and sheet outlines, which would read as one huge part with
//! holes.

use cutmap_core::Bounds;

use super::DrawingInput;
use super::tree::{Contour, Tree};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{LayerPurpose, Stroke};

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
/// A rectangle within this many millimetres of a paper size is of that size.
const PAPER_SLACK: f64 = 2.0;
/// Parts cover at least this share of the sheet on which they are nested.
const NEST_COVERAGE: f64 = 0.3;
/// A frame's inner border covers at least this share of it.
const BORDER_SHARE: f64 = 0.7;
pub const FEWEST_TITLE_TEXTS: usize = 3;
/// Lines of a title block end within this many millimetres of the border.
const TOUCHING: f64 = 0.1;

pub enum FrameVerdict {
    Part,
    /// A part, though it may well be a frame.
    Doubtful,
    /// A frame, together with these loops of its border and title block.
    Frame(Vec<usize>),
}

/// Judges a loop that would otherwise be an outline.
pub fn judge(index: usize, tree: &Tree, lines: &[Stroke]) -> FrameVerdict {
    let contours = &tree.contours;
    let outer = &contours[index];
    let is_bare = outer.children.is_empty() && outer.texts.len() < FEWEST_TITLE_TEXTS;
    if !outer.is_rectangle() || is_bare {
        return FrameVerdict::Part;
    }
    let furniture = Furniture::of(outer, tree, lines);
    let is_named = outer.style().purpose == LayerPurpose::Frame;
    let is_paper = |margins| is_paper_size(outer.region.bounds, margins);
    let is_drawn_apart = |&child: &usize| !contours[child].style().cuts_like(outer.style());
    let has_own_ink = outer.children.iter().all(is_drawn_apart);
    let holds_parts = |holder| shaped_loops(holder, tree).any(|child| !child.children.is_empty());
    let holds_cuts = furniture
        .content
        .iter()
        .any(|&child| !contours[child].style().only_marks());

    let shaped: Vec<_> = shaped_loops(outer, tree).collect();
    let share = |child: &&Contour| child.region.area / outer.region.area;
    let coverage: f64 = shaped.iter().map(share).sum();
    let has_own_holes =
        |child: &&Contour| !child.children.is_empty() && child.children.iter().all(is_drawn_apart);
    // The inner loops must cover much of it. Engraved letters are loops with holes too, but they
    // cover little.
    let is_filled_with_parts = has_own_ink && shaped.len() >= 2 && coverage > NEST_COVERAGE;
    let is_nest = is_filled_with_parts && shaped.iter().any(has_own_holes);
    // In one ink more is needed, and the largest loop does not count, as it may be a window.
    let is_crowded = coverage > 2.0 * NEST_COVERAGE
        && coverage - shaped.first().map_or(0.0, share) > NEST_COVERAGE / 2.0;

    let Furniture {
        border,
        cells,
        content,
        has_title_block,
    } = furniture;
    let inner = border.map_or(outer, |border| &contours[border]);
    let has_own_layer = content
        .iter()
        .all(|&child| contours[child].style().layer != outer.style().layer);
    if has_title_block
        && (border.is_some() || is_paper(PAPER_MARGINS) || is_named || holds_parts(inner))
    {
        FrameVerdict::Frame(border.into_iter().chain(cells).collect())
    } else if border.is_some() && is_named && holds_cuts && has_own_layer {
        FrameVerdict::Frame(border.into_iter().collect())
    } else if is_nest || (has_own_ink && is_named && !shaped.is_empty()) {
        FrameVerdict::Frame(Vec::new())
    } else if has_title_block
        || (holds_cuts && (is_paper(PAPER_SLACK) || (is_named && has_own_ink)))
        || holds_parts(outer)
        || is_filled_with_parts
        || is_crowded
    {
        FrameVerdict::Doubtful
    } else {
        FrameVerdict::Part
    }
}

/// The loops within a rectangle, sorted as if it were the frame of a technical drawing.
struct Furniture {
    /// A second rectangle just inside the first.
    border: Option<usize>,
    /// The rectangles that stand on the border, as the fields of a title block do.
    cells: Vec<usize>,
    /// All other loops within the border.
    content: Vec<usize>,
    has_title_block: bool,
}

impl Furniture {
    fn of(outer: &Contour, tree: &Tree, lines: &[Stroke]) -> Self {
        let contours = &tree.contours;
        let is_border = |&child: &usize| {
            contours[child].is_rectangle()
                && contours[child].region.area > BORDER_SHARE * outer.region.area
        };
        let border = outer.children.iter().copied().find(is_border);
        let inner = border.map_or(outer, |border| &contours[border]);
        let is_cell = |&child: &usize| {
            contours[child].is_rectangle() && touches_one_way(contours[child].region.bounds, inner)
        };
        let (cells, content): (Vec<usize>, Vec<usize>) =
            inner.children.iter().copied().partition(is_cell);
        let texts_in_cells: usize = cells.iter().map(|&cell| contours[cell].texts.len()).sum();
        let is_rule = |&line: &usize| touches_one_way(lines[line].bounds(), inner);
        let is_ruled = !cells.is_empty() || inner.chains.iter().any(is_rule);
        let has_title_block = is_ruled && inner.texts.len() + texts_in_cells >= FEWEST_TITLE_TEXTS;
        Self {
            border,
            cells,
            content,
            has_title_block,
        }
    }
}

/// The loops directly within a contour that may be parts, the largest first. Round ones are taken
/// for holes.
fn shaped_loops<'a>(holder: &'a Contour, tree: &'a Tree) -> impl Iterator<Item = &'a Contour> {
    let children = holder.children.iter().map(|&child| &tree.contours[child]);
    children.filter(|child| !child.is_round() && !child.style().only_marks())
}

/// The warning for a frame that is left out, or else for a part that may be one. It offers to skip
/// the frame's layer or colour only where no other large loop has that.
pub fn warning(
    index: usize,
    is_left_out: bool,
    tree: &Tree,
    source: DrawingInput,
    notes: &DrawingNotes,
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
    let long = bounds.extent().x.max(bounds.extent().y);
    let short = bounds.extent().x.min(bounds.extent().y);
    PAPER_SIZES.iter().any(|&(length, width)| {
        [length - long, width - short]
            .iter()
            .all(|spare| (-1.0..=margins).contains(spare))
    })
}

/// Whether a box touches a side of a rectangle but not the opposite side. A title block's lines do,
/// whereas a bend line runs from one side to the other.
fn touches_one_way(bounds: Bounds, rectangle: &Contour) -> bool {
    let low = bounds.min - rectangle.region.bounds.min;
    let high = rectangle.region.bounds.max - bounds.max;
    let [left, right, bottom, top] =
        [low.x, high.x, low.y, high.y].map(|distance| distance.abs() < TOUCHING);
    left != right || bottom != top
}
