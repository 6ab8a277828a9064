//! Turns painted shapes into the strokes of a scene.

use cutmap_core::internal::{Paint, bounds_along, diagonal, line_between, path_of};
use cutmap_core::{Bounds, Rgb, Segment};

use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::fill::{FillRule, boundary};
use crate::drawing::scene::{Colour, EntityOrigin, InkForm, LayerPurpose, Stroke};

/// A filled path whose ends lie within this many millimetres is closed.
const CLOSING: f64 = 0.01;
/// A fill of less opacity, in percent, only tints a shape.
const FAINTEST_SOLID: u8 = 10;
/// No channel of Shaper's black, which marks a part, is brighter than this.
const BRIGHTEST_BLACK: u8 = 40;

/// One element with a stroke, a fill or both, in millimetres.
pub struct PaintedShape {
    pub subpaths: Vec<Vec<Segment>>,
    /// Its style is that of its stroke, if it has one.
    pub origin: EntityOrigin,
    pub paint: Paint,
    pub fill_rule: FillRule,
}

/// `has_shaper_marks` says that the file names the Shaper Origin, whose parts are filled.
pub fn into_strokes(
    mut shapes: Vec<PaintedShape>,
    page: Option<Bounds>,
    has_shaper_marks: bool,
    notes: &mut DrawingNotes,
) -> Vec<Stroke> {
    if let Some(page) = page.filter(|_| shapes.len() > 1) {
        let has_lines = shapes.iter().any(|shape| shape.paint.stroke.is_some());
        let is_background = |shape: &mut PaintedShape| {
            let is_white = shape.paint.fill == Some(Rgb::WHITE);
            shape.covers(page) && (is_white || has_lines && !has_shaper_marks)
        };
        for background in shapes.extract_if(.., is_background) {
            notes.tally(
                "backgrounds as large as the page, left out",
                background.subpaths[0][0].start,
            );
        }
    }
    if has_shaper_marks || has_filled_parts(&shapes) {
        for shape in &mut shapes {
            shape.follow_shaper();
        }
    }
    let mut strokes = Vec::new();
    for shape in shapes {
        shape.add_to(&mut strokes);
    }
    strokes
}

/// Whether the file follows Shaper's convention: a part is a black fill, and a hole is white with a
/// line around it. Where a line runs around the black fill too, that line is the part.
fn has_filled_parts(shapes: &[PaintedShape]) -> bool {
    let holds = |outer: Bounds, inner: Bounds| outer.union(inner) == outer;
    let parts = shapes.iter().filter(|shape| shape.is_black_fill());
    let Some(largest) = parts.max_by(|one, other| one.box_area().total_cmp(&other.box_area()))
    else {
        return false;
    };
    let bounds = largest.bounds();
    let lines = || shapes.iter().filter(|shape| shape.paint.stroke.is_some());
    let all_lines = lines()
        .map(PaintedShape::bounds)
        .fold(Bounds::EMPTY, Bounds::union);
    let is_hole = |shape: &PaintedShape| {
        shape.paint.fill == Some(Rgb::WHITE)
            && shape.paint.order > largest.paint.order
            && shape.box_area() < 0.9 * largest.box_area()
            && holds(bounds, shape.bounds())
    };
    let is_within_lines = holds(all_lines, bounds)
        && lines()
            .any(|shape| shape.paint.fill != Some(Rgb::WHITE) || holds(shape.bounds(), bounds));
    lines().any(is_hole) && !is_within_lines
}

impl PaintedShape {
    pub fn bounds(&self) -> Bounds {
        let boxes = self.subpaths.iter().map(|segments| bounds_along(segments));
        boxes.fold(Bounds::EMPTY, Bounds::union)
    }

    fn box_area(&self) -> f64 {
        let extent = self.bounds().extent();
        extent.x * extent.y
    }

    /// Whether it is a filled rectangle without a line that is as large as the page.
    fn covers(&self, page: Bounds) -> bool {
        let bounds = self.bounds();
        let misfit = bounds.union(page).extent().distance(bounds.extent());
        self.paint.stroke.is_none()
            && misfit < 1e-3 * diagonal(page)
            && matches!(&self.subpaths[..], [edge] if path_of(edge).signed_area().abs() > 0.999 * self.box_area())
    }

    fn is_black_fill(&self) -> bool {
        let is_black = |fill: Rgb| fill.0.iter().all(|&channel| channel <= BRIGHTEST_BLACK);
        self.paint.stroke.is_none() && self.paint.fill.is_some_and(is_black)
    }

    /// Shaper cuts around a black fill, and only shows a blue line as a guide.
    fn follow_shaper(&mut self) {
        let is_guide = self
            .paint
            .stroke
            .is_some_and(|Rgb([red, _, blue])| blue > 200 && red < 60);
        if self.is_black_fill() {
            self.origin.style.form = InkForm::Solid;
        } else if is_guide && self.origin.style.purpose == LayerPurpose::Unknown {
            self.origin.style.purpose = LayerPurpose::Marking;
        }
    }

    /// A shape stays one element if its line runs just where its fill ends. Otherwise the fill and
    /// the line become two, and a white fill is dropped, since editors give it to every new path.
    fn add_to(mut self, strokes: &mut Vec<Stroke>) {
        let mut add = |paths: Vec<Vec<Segment>>, mut origin: EntityOrigin, paint: Paint| {
            origin.paint = Some(paint);
            strokes.extend(
                paths
                    .into_iter()
                    .map(|segments| Stroke { segments, origin }),
            );
        };
        let Some(fill) = self.paint.fill else {
            return add(self.subpaths, self.origin, self.paint);
        };
        let mut is_closed = true;
        let mut loops = self.subpaths.clone();
        for segments in &mut loops {
            let start = segments[0].start;
            let last = segments.len() - 1;
            let end = segments[last].end;
            if last > 0 && start.distance(end) <= CLOSING {
                segments[last].end = start;
            } else {
                is_closed = false;
                segments.push(line_between(end, start));
            }
        }
        loops.retain(|segments| path_of(segments).signed_area().abs() > 1e-9 || segments.len() > 3);
        let edges = boundary(&loops, self.fill_rule);
        if self.paint.stroke.is_none() {
            return add(edges, self.origin, self.paint);
        }
        if is_closed && edges.len() == self.subpaths.len() {
            if self.paint.stroke == Some(fill) && self.paint.fill_opacity >= FAINTEST_SOLID {
                self.origin.style = self.origin.style.in_form(InkForm::Solid);
            }
            return add(edges, self.origin, self.paint);
        }
        if fill != Rgb::WHITE {
            let mut origin = self.origin;
            origin.style = origin.style.in_form(InkForm::Fill);
            origin.style.colour = Colour::of_rgb(fill);
            add(
                edges,
                origin,
                Paint {
                    stroke: None,
                    stroke_width: None,
                    is_round: false,
                    ..self.paint
                },
            );
        }
        add(self.subpaths, self.origin, self.paint.unfilled());
    }
}
