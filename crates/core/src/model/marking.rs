//! The artwork of a drawn part: all that is drawn on it besides its outline and its holes.

use super::{Font, Layer, Paint, Picture};
use crate::geometry::{Isometry, Orientation};
use crate::{Length, Path, Point, Transform};

/// The height of a capital letter as a share of its font's size, in a typical font.
pub const CAPITAL_HEIGHT: f64 = 0.72;

/// One line of engraved text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Text {
    /// The characters, free of any format's escape codes.
    pub content: String,
    /// Where the baseline starts: its left end, unless the text is mirrored.
    pub position: Point,
    /// The height of a capital letter, in millimetres.
    pub height: f64,
    /// The baseline's direction, in degrees counter-clockwise.
    pub angle: f64,
    /// How much wider than the font's own its letters are.
    pub width_factor: f64,
    /// How many degrees its letters lean forward.
    pub slant: f64,
    /// Whether it is seen from behind, and so runs against the direction of `angle`.
    pub is_mirrored: bool,
    /// Its typeface, where the drawing names one.
    #[doc(hidden)]
    pub font: Option<Box<Font>>,
}

impl Text {
    /// An upright text of the font's own width.
    pub fn new(content: impl Into<String>, position: Point, height: f64, angle: f64) -> Self {
        Self {
            content: content.into(),
            position,
            height,
            angle,
            width_factor: 1.0,
            slant: 0.0,
            is_mirrored: false,
            font: None,
        }
    }

    /// The step along its baseline that stands for one height of a capital letter. It is longer for
    /// widened text, and points backwards for mirrored text.
    #[doc(hidden)]
    pub fn advance(&self) -> Point {
        let length = self.height * self.width_factor * if self.is_mirrored { -1.0 } else { 1.0 };
        Transform::new(self.angle, Point::default()).apply(Point::new(length, 0.0))
    }

    /// The step from its baseline to the top of a capital letter, at right angles to the baseline.
    #[doc(hidden)]
    pub fn rise(&self) -> Point {
        Transform::new(self.angle, Point::default()).apply(Point::new(0.0, self.height))
    }
}

impl Isometry {
    /// Where a text ends up. On a flipped piece it is seen from behind.
    pub fn text(&self, text: &Text) -> Text {
        let Orientation { is_mirrored, angle } = Orientation {
            is_mirrored: text.is_mirrored,
            angle: text.angle,
        }
        .then(self.orientation());
        Text {
            position: self.apply(text.position),
            angle,
            is_mirrored,
            ..text.clone()
        }
    }
}

/// What a [`Marking`] shows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MarkingKind {
    /// Lines and arcs.
    Path(Path),
    /// Text.
    Text(Text),
    /// An embedded picture.
    #[doc(hidden)]
    Picture(Picture),
}

/// A bend line, an engraving or a slit, which travels with its part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marking {
    /// What it shows.
    pub kind: MarkingKind,
    /// Where it was drawn.
    pub layer: Layer,
    /// The lengths of a path's dashes and gaps in turn, from a dash on; empty for a solid line.
    pub dashes: Vec<Length>,
    /// Whether the loop bounds an area that is engraved. The area lies to the left of each such
    /// loop.
    pub is_filled: bool,
    /// Whether a line is cut through, as the slits of a living hinge are.
    #[doc(hidden)]
    pub is_cut: bool,
    /// How it was painted; `None` is a hairline, or a plain fill, in the colour of its layer.
    #[doc(hidden)]
    pub paint: Option<Paint>,
}

impl Marking {
    /// A marking on its layer.
    pub fn new(kind: MarkingKind, layer: Layer) -> Self {
        Self {
            kind,
            layer,
            dashes: Vec::new(),
            is_filled: false,
            is_cut: false,
            paint: None,
        }
    }

    /// How it is painted when it is written as drawn.
    #[doc(hidden)]
    pub fn drawn_paint(&self) -> Paint {
        self.paint.unwrap_or_else(|| match self.kind {
            MarkingKind::Path(_) if !self.is_filled => Paint::hairline(self.layer.look()),
            _ => Paint::solid(self.layer.look()),
        })
    }

    pub(super) fn is_finite(&self) -> bool {
        match &self.kind {
            MarkingKind::Path(path) => path.is_finite(),
            MarkingKind::Picture(picture) => picture.frame().is_finite(),
            MarkingKind::Text(text) => {
                text.position.is_finite()
                    && [text.height, text.angle, text.width_factor, text.slant]
                        .iter()
                        .all(|value| value.is_finite())
            }
        }
    }

    pub(super) fn map_points(mut self, map: impl Fn(Point) -> Point) -> Self {
        match &mut self.kind {
            MarkingKind::Path(path) => *path = path.map_points(map),
            MarkingKind::Picture(picture) => picture.corners = picture.corners.map(map),
            MarkingKind::Text(text) => {
                text.position = map(text.position);
                text.height = Length::from_mm(text.height).mm();
            }
        }
        self
    }
}
