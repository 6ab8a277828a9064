//! The text on pieces and offcuts: the fullest wording that is legible inside each.

use cutmap_core::{Axis, Bounds, Placement, Point};

use svg::node::element::Group;

use super::pen;
use super::series::{Series, TextStyle};

use crate::geometry::{centred, turned, turned_extent};
use crate::path_data::{PathData, View};
use crate::sheet::Sheet;
use crate::spots::{Fit, TextSpot, fit};
use crate::text::{fitting, isolated, measure, typeset};

/// Font sizes on paper, in millimetres. A key goes on shrinking below what is legible, since a
/// screen can zoom.
const LARGEST: f64 = 3.1;
const LARGEST_IN_A_CROWD: f64 = 2.3;
const LEGIBLE: f64 = 1.9;
const LEGIBLE_KEY: f64 = 1.3;
const SMALLEST_KEY: f64 = 0.25;
/// The height of a line. This and the constants after it are in ems.
const LINE_HEIGHT: f64 = 1.2;
const PADDING: Point = Point::new(0.7, 0.15);
const ARROW_LENGTH: f64 = 2.0;
const ARROW_ROOM: f64 = 0.7;
const LONGEST_NAME: f64 = 44.0;

/// The texts from which a piece's caption is chosen.
pub struct Caption {
    key: String,
    name: String,
    size: String,
    grain: Option<Axis>,
}

impl Caption {
    pub fn new(sheet: &Sheet, piece: &Placement) -> Self {
        let part = sheet.part(piece);
        let mark = if piece.is_mirrored { "*" } else { "" };
        let key = sheet.keys().of(piece.part) + mark;
        let name = isolated(part.name().trim());
        let name = match typeset::shortened(name.trim(), LONGEST_NAME) {
            name if name.is_empty() => key.clone(),
            name if sheet.layout.saw_steps().is_empty() => name + mark,
            // The list of cuts refers to pieces by their keys.
            name => format!("{key}: {name}"),
        };
        Self {
            name,
            key,
            size: measure::part_size(part, sheet.unit()),
            grain: sheet.grain_of(part),
        }
    }
}

pub struct Captions {
    view: View,
    largest: f64,
    texts: Series,
    offcut_texts: Series,
    arrows: PathData,
    /// The boxes on the page that hold text so far.
    pub taken: Vec<Bounds>,
    pub is_incomplete: bool,
}

impl Captions {
    /// Among small pieces all text is smaller, so that it looks even.
    pub fn new(view: View, typical_side: f64) -> Self {
        let largest = (typical_side.floor() / 10.0).clamp(LARGEST_IN_A_CROWD, LARGEST);
        let texts = Series::default();
        let offcut_texts = Series::default();
        Self {
            view,
            largest,
            texts,
            offcut_texts,
            arrows: PathData::printed(),
            taken: Vec::new(),
            is_incomplete: false,
        }
    }

    /// Adds the fullest caption that fits one of a piece's spots. A piece on a roll can reach into
    /// a stretch that is not its home, the one with its middle. There it gets a caption only if
    /// that is legible.
    pub fn add_piece(&mut self, caption: &Caption, spots: &[TextSpot], is_home: bool) {
        let Caption {
            key,
            name,
            size,
            grain,
        } = caption;
        let beside = |first: &str| [first, " – ", size].concat();
        let mut is_set = |lines: &[&str], grain, smallest| {
            let block = TextBlock::new(lines, grain);
            let fit = self.fit(&block, spots, smallest)?;
            self.set(&block, fit, false);
            Some(fit.size * self.view.scale)
        };
        let font_size = is_set(&[name, size], *grain, LEGIBLE)
            .or_else(|| {
                let [first, second] = fitting::halves(name)?;
                is_set(&[&first, &second, size], *grain, LEGIBLE)
            })
            .or_else(|| is_set(&[&beside(name)], *grain, LEGIBLE))
            .or_else(|| is_set(&[key, size], *grain, LEGIBLE))
            .or_else(|| is_set(&[&beside(key)], *grain, LEGIBLE))
            .or_else(|| grain.and_then(|_| is_set(&[key], *grain, LEGIBLE)))
            .or_else(|| is_set(&[key], None, if is_home { SMALLEST_KEY } else { LEGIBLE }));
        self.is_incomplete |= is_home && font_size.is_none_or(|size| size < LEGIBLE_KEY);
    }

    pub fn add_offcut(&mut self, number: usize, size: &str, spot: TextSpot) {
        let name = format!("Offcut {number}");
        let one_line = format!("Offcut {number} – {size}");
        let stacked = size
            .split_once(" × ")
            .map(|(length, width)| [length.to_owned(), format!("× {width}")])
            .unwrap_or_default();
        let wordings: [(&[&str], f64); 4] = [
            (&[&name, size], LEGIBLE),
            (&[&one_line], LEGIBLE),
            (&[size], LEGIBLE_KEY),
            (&[&stacked[0], &stacked[1]], SMALLEST_KEY),
        ];
        for (lines, smallest) in wordings {
            let block = TextBlock::new(lines, None);
            if let Some(fit) = self.fit(&block, &[spot], smallest) {
                return self.set(&block, fit, true);
            }
        }
    }

    pub fn finish(self) -> Group {
        let texts = self.texts.within(
            pen::group("labels")
                .set("text-anchor", "middle")
                .set("font-size", self.largest),
        );
        let texts = texts.add(
            self.offcut_texts
                .within(Group::new().set("font-style", "italic")),
        );
        if self.arrows.is_empty() {
            texts
        } else {
            texts.add(pen::stroke(self.arrows, "#000", 0.18).set("class", "grain"))
        }
    }

    fn fit(&self, block: &TextBlock, spots: &[TextSpot], smallest: f64) -> Option<Fit> {
        // A lone key has no descenders, and needs little air.
        let spare = if block.text.x < 2.5 && block.lines.len() == 1 && block.grain.is_none() {
            0.4
        } else {
            0.0
        };
        let sizes = smallest / self.view.scale..=self.largest / self.view.scale;
        fit(spots, sizes, |angle| {
            block.extent(angle) - Point::new(spare, spare)
        })
    }

    fn set(&mut self, block: &TextBlock, fit: Fit, is_offcut: bool) {
        let size = fit.size * self.view.scale;
        let arrow = block.arrow_extent(fit.angle);
        let on_page = |ems: Point| {
            self.view
                .apply(fit.centre + turned(ems, fit.angle) * fit.size)
        };
        let top = (block.lines.len() - 1) as f64 * LINE_HEIGHT / 2.0 - pen::BASELINE_DROP;
        for (index, &line) in block.lines.iter().enumerate() {
            let baseline = on_page(Point::new(-arrow.x / 2.0, top - index as f64 * LINE_HEIGHT));
            let style = TextStyle {
                size: (size < self.largest - 1e-6).then_some(size),
                angle: fit.angle,
                is_bold: false,
            };
            let texts = if is_offcut {
                &mut self.offcut_texts
            } else {
                &mut self.texts
            };
            texts.text(line, baseline, style);
        }
        if let Some(axis) = block.grain {
            let centre = on_page(Point::new((block.text.x + PADDING.x / 2.0) / 2.0, 0.0));
            let half = turned(Point::new(ARROW_LENGTH * size / 2.0, 0.0), degrees(axis));
            pen::double_arrow(&mut self.arrows, [centre - half, centre + half], size * 0.5);
        }
        self.taken.push(centred(
            self.view.apply(fit.centre),
            turned_extent((block.extent(fit.angle) - PADDING) * size, fit.angle),
        ));
    }
}

fn degrees(axis: Axis) -> f64 {
    if axis == Axis::X { 0.0 } else { 90.0 }
}

/// Centred lines, with a grain arrow to their right.
struct TextBlock<'a> {
    lines: &'a [&'a str],
    text: Point,
    grain: Option<Axis>,
}

impl<'a> TextBlock<'a> {
    fn new(lines: &'a [&'a str], grain: Option<Axis>) -> Self {
        let width = lines
            .iter()
            .map(|line| typeset::width(line))
            .fold(0.0, f64::max);
        Self {
            lines,
            text: Point::new(width, lines.len() as f64 * LINE_HEIGHT),
            grain,
        }
    }

    fn arrow_extent(&self, angle: f64) -> Point {
        let arrow = |axis| {
            turned_extent(Point::new(ARROW_LENGTH, 0.0), degrees(axis) - angle)
                + Point::new(ARROW_ROOM, 0.0)
        };
        self.grain.map_or(Point::default(), arrow)
    }

    fn extent(&self, angle: f64) -> Point {
        let arrow = self.arrow_extent(angle);
        Point::new(self.text.x + arrow.x, self.text.y.max(arrow.y)) + PADDING
    }
}
