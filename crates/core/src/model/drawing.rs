use super::error::check_size;
use super::{ModelError, Rgb};
use crate::geometry::{Isometry, Orientation};
use crate::{Area, Length, Path, Point, Size, Transform};

/// The layer on which something was drawn.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Layer {
    /// The layer's name.
    pub name: String,
    /// The colour in which it was drawn, as an AutoCAD colour index from 1 to 255.
    pub colour: u8,
    /// The true colour in which it was drawn, where the index only comes near it.
    pub rgb: Option<Rgb>,
}

impl Layer {
    /// A layer from its name and colour index.
    pub fn new(name: impl Into<String>, colour: u8) -> Self {
        Self {
            name: name.into(),
            colour,
            rgb: None,
        }
    }

    /// A layer in a true colour, with the nearest index.
    pub fn with_true_colour(name: impl Into<String>, rgb: Rgb) -> Self {
        let colour = rgb.nearest_index();
        Self {
            rgb: Some(rgb).filter(|&rgb| rgb != Rgb::of_index(colour)),
            ..Self::new(name, colour)
        }
    }

    /// How it looks on white.
    #[doc(hidden)]
    pub fn look(&self) -> Rgb {
        self.rgb.unwrap_or(Rgb::of_index(self.colour))
    }
}

/// A loop that is cut out of a part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hole {
    /// The hole's edge. In a [`Drawing`] it runs clockwise.
    pub path: Path,
    /// The hole's own layer, where that is not its outline's. Such a hole may be a pocket
    /// rather than a through cut, so no piece is nested in it.
    pub layer: Option<Layer>,
}

impl Hole {
    /// A hole from its edge and its own layer, if it has one.
    pub fn new(path: Path, layer: Option<Layer>) -> Self {
        Self { path, layer }
    }
}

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
        }
    }

    /// The step in which it runs on, for each height of a letter that the font takes.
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
}

/// A bend line or an engraving, which travels with its part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marking {
    /// What it shows.
    pub kind: MarkingKind,
    /// Where it was drawn.
    pub layer: Layer,
    /// The lengths of a path's dashes and gaps in turn, from a dash on; empty for a solid line.
    pub dashes: Vec<Length>,
    /// Whether a loop bounds an area that is engraved. The area lies to the left of each such loop.
    pub is_filled: bool,
}

impl Marking {
    /// A marking on its layer.
    pub fn new(kind: MarkingKind, layer: Layer) -> Self {
        Self {
            kind,
            layer,
            dashes: Vec::new(),
            is_filled: false,
        }
    }

    fn is_finite(&self) -> bool {
        match &self.kind {
            MarkingKind::Path(path) => path.is_finite(),
            MarkingKind::Text(text) => {
                text.position.is_finite()
                    && [text.height, text.angle, text.width_factor, text.slant]
                        .iter()
                        .all(|value| value.is_finite())
            }
        }
    }

    fn map_points(mut self, map: impl Fn(Point) -> Point) -> Self {
        match &mut self.kind {
            MarkingKind::Path(path) => *path = path.map_points(map),
            MarkingKind::Text(text) => {
                text.position = map(text.position);
                text.height = Length::from_mm(text.height).mm();
            }
        }
        self
    }
}

/// A drawn part's geometry, with the lower left corner of its box at the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    outline: Path,
    holes: Vec<Hole>,
    markings: Vec<Marking>,
    size: Size,
    area: Area,
    squaring_angle: f64,
}

impl Drawing {
    /// Moves the geometry to the origin, rounds it to whole nanometres, and makes the outline run
    /// counter-clockwise and the holes clockwise. Doing so a second time changes nothing, so a
    /// drawing survives being saved in any unit.
    pub fn new(
        outline: Path,
        holes: Vec<Hole>,
        markings: Vec<Marking>,
    ) -> Result<Self, ModelError> {
        let loops = || std::iter::once(&outline).chain(holes.iter().map(|hole| &hole.path));
        if !loops().all(Path::is_finite) || !markings.iter().all(Marking::is_finite) {
            return Err(ModelError::Drawing("a coordinate that is not finite"));
        }
        if !loops().all(|path| path.is_closed() && path.vertices().len() >= 2) {
            return Err(ModelError::Drawing(
                "an outline or a hole that is not a closed loop",
            ));
        }
        let corner = outline.map_points(Point::snapped).bounds().min;
        // An arc's extreme lies between nanometres, so a normalised box may start a fraction off zero.
        let shift = if corner.distance(Point::default()) < 1e-6 {
            Point::default()
        } else {
            corner.snapped()
        };
        let normalise = |point: Point| (point.snapped() - shift).snapped();
        let directed = |path: &Path, sign: f64| {
            let path = path.map_points(normalise);
            if path.signed_area() * sign < 0.0 {
                path.reversed()
            } else {
                path
            }
        };
        let outline = directed(&outline, 1.0);
        let holes: Vec<_> = holes
            .into_iter()
            .map(|hole| Hole::new(directed(&hole.path, -1.0), hole.layer))
            .collect();
        let markings = markings
            .into_iter()
            .map(|marking| marking.map_points(normalise))
            .collect();

        let bounds = outline.bounds();
        let size = Size::from_mm(bounds.extent().x, bounds.extent().y);
        check_size("length", size.length)?;
        check_size("width", size.width)?;
        let reach = holes
            .iter()
            .fold(bounds, |reach, hole| reach.union(hole.path.bounds()));
        if reach.extent().distance(bounds.extent()) > 1.0 {
            return Err(ModelError::Drawing("a hole outside its outline"));
        }
        let area = outline.signed_area()
            + holes
                .iter()
                .map(|hole| hole.path.signed_area())
                .sum::<f64>();
        let area = Area::from_square_mm(area);
        if area <= Area::ZERO {
            return Err(ModelError::Drawing("an outline that encloses no area"));
        }
        Ok(Self {
            squaring_angle: outline.squaring_angle(),
            outline,
            holes,
            markings,
            size,
            area,
        })
    }

    /// The outer edge, counter-clockwise.
    pub fn outline(&self) -> &Path {
        &self.outline
    }

    /// The holes.
    pub fn holes(&self) -> &[Hole] {
        &self.holes
    }

    /// The bend lines and engravings.
    pub fn markings(&self) -> &[Marking] {
        &self.markings
    }

    /// The size of the outline's box.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The area, net of holes.
    pub fn area(&self) -> Area {
        self.area
    }

    /// The outline, then the edge of each hole.
    pub(crate) fn loops(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&self.outline).chain(self.holes.iter().map(|hole| &hole.path))
    }

    /// The outline less all holes, as stock is.
    pub(crate) fn polygon(&self, tolerance: f64) -> geo::Polygon {
        geo::Polygon::new(
            self.outline.ring(tolerance),
            self.holes
                .iter()
                .map(|hole| hole.path.ring(tolerance))
                .collect(),
        )
    }

    pub(crate) fn has_arcs(&self) -> bool {
        self.loops()
            .flat_map(Path::vertices)
            .any(|vertex| vertex.bulge != 0.0)
    }

    /// The turn that gives the outline its smallest box.
    pub(crate) fn squaring_angle(&self) -> f64 {
        self.squaring_angle
    }
}
