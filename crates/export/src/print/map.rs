//! Draws one stretch of a layout to scale.

use cutmap_core::internal::isometry_of;
use cutmap_core::{Axis, Bounds, Length, MarkingKind, Placement, Point, Rgb};
use svg::node::element::{Group, Path, SVG};

use super::captions::{Caption, Captions};
use super::pen::DrawnMap;
use super::series::{Series, TextStyle};
use super::stretch::Stretch;
use super::{badges, pen, stock};
use crate::geometry::{
    CAPITAL_HEIGHT, blade_line, bounds, edge_line, holes, markings, origin_bounds, text_transform,
};
use crate::path_data::{PathData, View};
use crate::sheet::Sheet;
use crate::spots::TextSpot;
use crate::text::{isolated, measure, typeset};

const HATCH_SPACING: f64 = 2.0;
/// On a saw's map, captions keep this far from a piece's edges, where the cuts' numbers stand.
const CUT_NUMBER_ROOM: f64 = 1.3;
const BAND_LINE: f64 = 0.55;
const BAND_INSET: f64 = 0.75;
const DIMENSION_OFFSET: f64 = 3.6;
const DIMENSION_FONT: f64 = 2.8;

pub fn draw(sheet: &Sheet, stretch: &Stretch, view: View) -> DrawnMap {
    let width = sheet.layout.size().width.mm();
    let window = view.apply_to_bounds(Bounds {
        min: Point::new(stretch.from, 0.0),
        max: Point::new(stretch.to, width),
    });
    let mut captions = Captions::new(view, typical_side(sheet, stretch, view));
    let shapes = Group::new()
        .set("stroke-linejoin", "round")
        .add(waste(stretch, window, view))
        .add(stock::outline(sheet, window, view))
        .add(offcuts(sheet, stretch, view, &mut captions))
        .add(stock::obstacles(sheet, stretch, view))
        .add(pieces(sheet, stretch, view, &mut captions))
        .add(saw_cuts(sheet, stretch, view));
    let badges = badges::draw(sheet, stretch, view, &captions.taken);
    let is_incomplete = captions.is_incomplete || badges.is_incomplete;
    let group = pen::group("map");
    let group = if stretch.is_first && stretch.is_last {
        group.add(shapes)
    } else {
        group.add(clipped(shapes, window))
    };
    let group = if sheet.stock().drawing().is_some() {
        group
    } else {
        group.add(border(stretch, window))
    };
    let group = group.add(captions.finish()).add(badges.group);
    DrawnMap {
        group: group.add(dimensions(sheet, stretch, window)),
        is_incomplete,
    }
}

/// The side, on paper, of a square as large as the average piece.
fn typical_side(sheet: &Sheet, stretch: &Stretch, view: View) -> f64 {
    let covered =
        (stretch.to - stretch.from) * sheet.layout.size().width.mm() * sheet.layout.utilisation();
    (covered / stretch.pieces.len().max(1) as f64).sqrt() * view.scale
}

/// Clips the shapes to a window with a nested viewport. A clip path would need an id, which would
/// have to be unique in a whole report.
fn clipped(shapes: Group, window: Bounds) -> SVG {
    let [x, y, width, height] = [
        window.min.x,
        window.min.y,
        window.extent().x,
        window.extent().y,
    ]
    .map(pen::number);
    let viewport = SVG::new()
        .set("viewBox", format!("{x} {y} {width} {height}"))
        .set("overflow", "hidden");
    viewport
        .set("x", x)
        .set("y", y)
        .set("width", width)
        .set("height", height)
        .add(shapes)
}

/// Hatches the whole window, since the pieces are painted over it, and outlines the waste. Real
/// lines print sharper than a pattern.
fn waste(stretch: &Stretch, window: Bounds, view: View) -> Group {
    let mut hatching = PathData::printed();
    let mut outlines = PathData::printed();
    let extent = window.extent();
    for index in 1..=((extent.x + extent.y) / HATCH_SPACING) as u32 {
        let reach = f64::from(index) * HATCH_SPACING;
        let ends = [(reach - extent.y).max(0.0), reach.min(extent.x)];
        hatching.line(ends.map(|x| window.min + Point::new(x, reach - x)));
    }
    for run in &stretch.waste {
        outlines.move_to(view.apply(run[0]));
        for &point in run[1..].iter() {
            outlines.line_to(view.apply(point));
        }
    }
    pen::group("waste")
        .add(pen::stroke(hatching, "#777", 0.1))
        .add(pen::stroke(outlines, "#555", 0.12))
}

fn offcuts(sheet: &Sheet, stretch: &Stretch, view: View, captions: &mut Captions) -> Path {
    let mut data = PathData::printed();
    for (index, &offcut) in sheet.layout.offcuts().iter().enumerate() {
        let Some(spot) = TextSpot::upright(bounds(offcut)).between(stretch.from, stretch.to) else {
            continue;
        };
        data.rectangle(view.apply_to_bounds(bounds(offcut)));
        captions.add_offcut(
            index + 1,
            &measure::offcut_size(offcut.size, sheet.unit()),
            spot,
        );
    }
    pen::stroke(data, "#000", 0.18)
        .set("class", "offcuts")
        .set("fill", "#fff")
        .set("stroke-dasharray", "1.4 0.9")
}

fn pieces(sheet: &Sheet, stretch: &Stretch, view: View, captions: &mut Captions) -> Group {
    let mut placed: Vec<_> = stretch
        .pieces
        .iter()
        .map(|&(piece, is_home)| (&sheet.layout.placements()[piece], is_home))
        .collect();
    placed.sort_by_key(|(placement, _)| (placement.part, placement.is_mirrored));
    // Lines thin with the pieces, so that a crowded sheet does not print black.
    let line_width = pen::number((typical_side(sheet, stretch, view) / 50.0).clamp(0.05, 0.25));
    let mut pieces = pen::group("pieces")
        .set("fill", "#e9e9e9")
        .set("fill-rule", "evenodd");
    pieces = pieces.set("stroke", "#000").set("stroke-width", line_width);
    let border = if stretch.saw_steps.is_empty() {
        0.0
    } else {
        CUT_NUMBER_ROOM / view.scale
    };
    let mut shapes = Series::default();
    let mut marks = Marks {
        bands: PathData::printed(),
        areas: PathData::printed(),
        lines: PathData::printed(),
        dashed: PathData::printed(),
        texts: Series::default(),
    };
    for copies in placed.chunk_by(|a, b| (a.0.part, a.0.is_mirrored) == (b.0.part, b.0.is_mirrored))
    {
        let caption = Caption::new(sheet, copies[0].0);
        for &(placement, is_home) in copies {
            shapes.part_shape(placement.part, outline(sheet, placement, view));
            marks.add(sheet, placement, view);
            let spots: Vec<_> = sheet
                .spots(placement)
                .iter()
                .filter_map(|spot| spot.inset(border).between(stretch.from, stretch.to))
                .collect();
            captions.add_piece(&caption, &spots, is_home);
        }
    }
    let mut markings = pen::group("markings")
        .set("stroke", "none")
        .set("fill", "#666");
    if !marks.areas.is_empty() {
        markings = markings.add(
            Path::new()
                .set("d", marks.areas.finish())
                .set("fill", "#aaa")
                .set("fill-rule", "nonzero"),
        );
    }
    if !marks.bands.is_empty() {
        markings = markings.add(pen::stroke(marks.bands, "#000", BAND_LINE).set("class", "bands"));
    }
    if !marks.lines.is_empty() {
        markings = markings.add(pen::stroke(marks.lines, "#888", 0.12));
    }
    if !marks.dashed.is_empty() {
        markings = markings
            .add(pen::stroke(marks.dashed, "#888", 0.12).set("stroke-dasharray", "0.8 0.4"));
    }
    shapes.within(pieces).add(marks.texts.within(markings))
}

fn outline(sheet: &Sheet, placement: &Placement, view: View) -> PathData {
    let part = sheet.part(placement);
    let mut data = PathData::printed();
    if part.drawing().is_none() && placement.angle % 90.0 == 0.0 {
        data.rectangle(view.apply_to_bounds(bounds(placement.rect(part))));
    } else {
        let isometry = isometry_of(placement, part);
        let outline = part.outline();
        let loops = std::iter::once(&outline).chain(holes(part).iter().map(|hole| &hole.path));
        for path in loops {
            data.path(&isometry.path(path), view);
        }
    }
    data
}

struct Marks {
    bands: PathData,
    areas: PathData,
    lines: PathData,
    dashed: PathData,
    texts: Series,
}

impl Marks {
    fn add(&mut self, sheet: &Sheet, placement: &Placement, view: View) {
        let part = sheet.part(placement);
        let isometry = isometry_of(placement, part);
        // A band is drawn a little inside its piece, so that it cannot be taken for the
        // neighbour's.
        let Bounds { min, max } = origin_bounds(part.size());
        let inset = (BAND_INSET / view.scale).min(max.x.min(max.y) / 4.0);
        let inner = Bounds {
            min: min + Point::new(inset, inset),
            max: max - Point::new(inset, inset),
        };
        for &(edge, _) in part.bands() {
            self.bands
                .line(edge_line(inner, edge).map(|end| view.apply(isometry.apply(end))));
        }
        for marking in markings(part) {
            match &marking.kind {
                MarkingKind::Path(path) => {
                    // A white fill is not engraved, so only its edge is shown.
                    let data = if marking.is_filled && marking.layer.look() != Rgb::WHITE {
                        &mut self.areas
                    } else if marking.dashes.is_empty() {
                        &mut self.lines
                    } else {
                        &mut self.dashed
                    };
                    data.path(&isometry.path(path), view)
                }
                MarkingKind::Picture(picture) => {
                    self.dashed.path(&isometry.path(&picture.frame()), view)
                }
                MarkingKind::Text(text) if text.height * view.scale > 0.2 => {
                    let text = isometry.text(text);
                    let transform = text_transform(&text, view.apply(text.position));
                    self.texts.transformed_text(
                        &isolated(&text.content),
                        text.height * view.scale / CAPITAL_HEIGHT,
                        &transform,
                    );
                }
                _ => {}
            }
        }
    }
}

fn saw_cuts(sheet: &Sheet, stretch: &Stretch, view: View) -> Path {
    let mut data = PathData::printed();
    for &step in &stretch.saw_steps {
        let cut = &sheet.layout.saw_steps()[step].cut;
        let ends = blade_line(cut, sheet.job().rules().kerf);
        data.line(ends.map(|end| view.apply(end)));
    }
    pen::stroke(data, "#000", 0.2).set("class", "cuts")
}

/// The sheet's border. An end at which the roll goes on in another stretch is drawn as a chain
/// line.
fn border(stretch: &Stretch, Bounds { min, max }: Bounds) -> Group {
    let mut edges = PathData::printed();
    let mut breaks = PathData::printed();
    for y in [min.y, max.y] {
        edges.line([Point::new(min.x, y), Point::new(max.x, y)]);
    }
    for (x, is_edge) in [(min.x, stretch.is_first), (max.x, stretch.is_last)] {
        let (data, overrun) = if is_edge {
            (&mut edges, 0.0)
        } else {
            (&mut breaks, 2.0)
        };
        data.line([
            Point::new(x, min.y - overrun),
            Point::new(x, max.y + overrun),
        ]);
    }
    let border =
        pen::group("sheet").add(pen::stroke(edges, "#000", 0.4).set("stroke-linecap", "square"));
    if breaks.is_empty() {
        border
    } else {
        border.add(pen::stroke(breaks, "#000", 0.2).set("stroke-dasharray", "4 1 0.5 1"))
    }
}

/// The dimensions: the length above the window, and the width to its left. The one along the grain
/// says so.
fn dimensions(sheet: &Sheet, stretch: &Stretch, Bounds { min, max }: Bounds) -> Group {
    let size = sheet.layout.size();
    let unit = sheet.unit();
    let along_roll = |x: f64| measure::roll_length(Length::from_mm(x), unit);
    let is_shaped = sheet.stock().drawing().is_some();
    let side = |side: Length| {
        let shown = if is_shaped {
            measure::offcut_side(side, unit)
        } else {
            side
        };
        shown.display(unit)
    };
    let length = match stretch.is_first && stretch.is_last {
        false => format!("{} to {}", along_roll(stretch.from), along_roll(stretch.to)),
        true if sheet.stock().is_roll() => along_roll(stretch.to),
        true => side(size.length),
    };
    let top = min.y - DIMENSION_OFFSET;
    let left = min.x - DIMENSION_OFFSET;
    let grain = sheet.grain();
    let sides = [
        (
            Axis::X,
            length,
            [Point::new(min.x, top), Point::new(max.x, top)],
            Point::new(0.0, -1.0),
            0.0,
        ),
        (
            Axis::Y,
            side(size.width),
            [Point::new(left, min.y), Point::new(left, max.y)],
            Point::new(-1.0, 0.0),
            90.0,
        ),
    ];
    let mut lines = PathData::printed();
    let mut texts = Series::default();
    let group = pen::group("dimensions")
        .set("font-size", DIMENSION_FONT)
        .set("text-anchor", "middle");
    for (axis, mut text, ends, outwards, angle) in sides {
        let span = ends[0].distance(ends[1]);
        pen::double_arrow(&mut lines, ends, (span / 3.0).min(2.0));
        for &end in ends.iter() {
            lines.line([end + outwards, end - outwards * (DIMENSION_OFFSET - 1.0)]);
        }
        if grain == Some(axis) {
            text.push_str(", along the grain");
        }
        // A text that is longer than its side starts where that side does, so that it stays on the
        // page.
        let overhang = (typeset::width(&text) * DIMENSION_FONT - span).max(0.0) / 2.0;
        let along = Point::new(-outwards.y, -outwards.x);
        texts.text(
            &text,
            (ends[0] + ends[1]) * 0.5 + along * overhang + outwards,
            TextStyle {
                angle,
                ..TextStyle::default()
            },
        );
    }
    texts.within(group).add(pen::stroke(lines, "#000", 0.13))
}
