//! Lays out one label: text at the left, and at the right a QR code above a diagram of the bands
//! and the grain.

use cutmap_core::{Axis, Bounds, Edge, Point};

use super::content::Label;
use super::qr_code;
use crate::geometry::{centred, edge_line, turned};
use crate::pdf::{Canvas, TextFormat, Weight};
use crate::text::isolated;

/// The blank border of a label, in millimetres. Printers are off by a millimetre or so.
const PADDING: f64 = 2.2;
/// The side of the QR code on the largest labels.
const LARGEST_CODE: f64 = 24.0;
/// A line's height in ems.
const LEADING: f64 = 1.2;
/// The sizes of the name and the cut size, as multiples of a note's.
const NAME: f64 = 1.3;
const SIZE: f64 = 1.45;
/// A name shrinks to this share of its size before it takes two lines, which are then that small.
const LONG_NAME_SHARE: f64 = 0.85;
/// A line shrinks to this share of its size before it loses letters.
const SMALLEST_SHARE: f64 = 0.7;

/// Draws a label in its place on the page. `is_on_roll` says that a label printer will print it.
pub fn draw(canvas: &mut Canvas, label: &Label, place: Bounds, is_on_roll: bool) {
    let air = Point::new(PADDING, PADDING);
    let area = Bounds {
        min: place.min + air,
        max: place.max - air,
    };
    let side = (area.extent().x * 0.26)
        .min(area.extent().y * 0.62)
        .clamp(qr_code::SMALLEST_SIDE, LARGEST_CODE);
    let left = area.max.x - side;
    let square = Bounds {
        min: Point::new(left, area.min.y),
        max: Point::new(area.max.x, area.min.y + side),
    };
    qr_code::draw(canvas, &label.code, &label.name, square, is_on_roll);
    let below_code = Bounds {
        min: Point::new(left, square.max.y + PADDING),
        max: area.max,
    };
    diagram(canvas, label, below_code);
    let beside_code = Bounds {
        max: Point::new(left - PADDING, area.max.y),
        ..area
    };
    text(canvas, label, beside_code);
}

fn text(canvas: &mut Canvas, label: &Label, area: Bounds) {
    let room = area.extent();
    let em_with = |name_lines: f64| {
        (room.y / LEADING / (NAME * name_lines + SIZE + 1.0 + label.notes.len() as f64))
            .min(room.x / 14.0)
    };
    let line_setter = canvas.line_setter;
    let name = isolated(&label.name);
    let name_width = line_setter.width(&name, Weight::Bold);
    let is_short = name_width * NAME * em_with(1.0) * LONG_NAME_SHARE <= room.x;
    let em = em_with(if is_short { 1.0 } else { 2.0 });
    let name = if is_short {
        vec![name]
    } else {
        let ems = room.x / (NAME * em * LONG_NAME_SHARE);
        line_setter.wrapped(&name, Weight::Bold, ems, 2)
    };
    let name_format = TextFormat::bold(NAME * em * if is_short { 1.0 } else { LONG_NAME_SHARE });
    let mut line = |text: &str, format: TextFormat, baseline: f64| {
        let fitting_size = room.x / line_setter.width(text, format.weight);
        let size = fitting_size.clamp(format.size * SMALLEST_SHARE, format.size);
        canvas.text(
            &line_setter.shortened(text, format.weight, room.x / size),
            Point::new(area.min.x, baseline),
            TextFormat { size, ..format },
        );
    };
    let lines = name
        .iter()
        .map(|text| (text, name_format))
        .chain([(&label.size, TextFormat::bold(SIZE * em))]);
    let mut top = area.min.y;
    for (text, format) in lines.chain(
        label
            .notes
            .iter()
            .map(|note| (note, TextFormat::regular(em))),
    ) {
        line(text, format, top + 0.8 * format.size);
        top += LEADING * format.size;
    }
    let key = if label.key.is_empty() {
        String::new()
    } else {
        format!(" – {}", label.key)
    };
    line(
        &format!("{}{key}", label.origin),
        TextFormat::bold(em),
        area.max.y - 0.2 * em,
    );
}

/// Draws the part as it is listed, with its front edge at the bottom, its bands and its grain. The
/// sides are only roughly in proportion.
fn diagram(canvas: &mut Canvas, label: &Label, area: Bounds) {
    if label.bands.is_empty() && label.grain.is_none() {
        return;
    }
    let room = area.extent() - Point::new(0.8, 0.8);
    let aspect = (label.shape.length.mm() / label.shape.width.mm()).clamp(0.7, 2.2);
    let height = room.y.min(room.x / aspect);
    let shape = centred(
        Point::new(area.centre().x, area.max.y - 0.4 - height / 2.0),
        Point::new(height * aspect, height),
    );
    // Y runs down on the page and up on a part, so the top and the bottom change places.
    let upright = Bounds {
        min: Point::new(shape.min.x, shape.max.y),
        max: Point::new(shape.max.x, shape.min.y),
    };
    canvas.lines(Edge::ALL.map(|edge| edge_line(upright, edge)), 0.15);
    canvas.lines(
        label.bands.iter().map(|&edge| edge_line(upright, edge)),
        0.8,
    );
    if let Some(axis) = label.grain {
        let span = if axis == Axis::X {
            Point::new(shape.extent().x, 0.0)
        } else {
            Point::new(0.0, height)
        };
        let half = span * 0.32;
        let barb = half * (height.min(6.0) * 0.25 / half.distance(Point::default()));
        let heads = [1.0, -1.0].into_iter().flat_map(|side| {
            let tip = shape.centre() + half * side;
            [25.0, -25.0].map(|angle| [tip, tip - turned(barb, angle) * side])
        });
        canvas.lines(
            heads.chain([[shape.centre() - half, shape.centre() + half]]),
            0.2,
        );
    }
}
