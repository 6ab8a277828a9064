use super::error::check_size;
use super::{CutStyle, Marking, MarkingKind, ModelError, Overhang, Paint, Rgb};
use crate::{Area, Path, Point, Size};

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
    /// How it was drawn, where neither its own layer nor its outline's line says so.
    #[doc(hidden)]
    pub style: Option<CutStyle>,
}

impl Hole {
    /// A hole from its edge and its own layer, if it has one.
    pub fn new(path: Path, layer: Option<Layer>) -> Self {
        Self {
            path,
            layer,
            style: None,
        }
    }
}

/// What a [`Drawing`] keeps so that a machine file can show it as it was drawn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Appearance {
    /// How the outline was drawn. Plans of earlier releases do not say.
    pub outline: Option<CutStyle>,
    /// Whether the part's file has more than one colour, and so picks operations by colour.
    pub is_colour_coded: bool,
    /// The elements that run over the edge of the material, in the order of their markings.
    pub overhangs: Vec<Overhang>,
}

/// A drawn part's geometry, with the lower left corner of its box at the origin.
///
/// Its material, the outline less the holes, is what is nested. Its markings are all else that is
/// drawn on it, in their painting order.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    outline: Path,
    holes: Vec<Hole>,
    markings: Vec<Marking>,
    appearance: Appearance,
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
        Self::with_appearance(outline, holes, markings, Appearance::default())
    }

    /// Like [`new`](Self::new), for a drawing whose looks are known.
    #[doc(hidden)]
    pub fn with_appearance(
        outline: Path,
        holes: Vec<Hole>,
        markings: Vec<Marking>,
        mut appearance: Appearance,
    ) -> Result<Self, ModelError> {
        check_artwork(&markings, &appearance.overhangs)?;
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
        // An arc's extreme lies between nanometres, so a normalised box may start a fraction off
        // zero.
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
            .map(|hole| Hole {
                path: directed(&hole.path, -1.0),
                ..hole
            })
            .collect();
        let markings = markings
            .into_iter()
            .map(|marking| marking.map_points(normalise))
            .collect();

        for overhang in &mut appearance.overhangs {
            for path in &mut overhang.paths {
                *path = path.map_points(normalise);
            }
        }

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
            appearance,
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

    /// The bend lines, engravings and slits, in their painting order.
    pub fn markings(&self) -> &[Marking] {
        &self.markings
    }

    /// What it keeps so that a machine file can show it as it was drawn.
    #[doc(hidden)]
    pub fn appearance(&self) -> &Appearance {
        &self.appearance
    }

    /// The layer and the paint in which one of its holes was drawn, if they are known.
    #[doc(hidden)]
    pub fn style_of<'a>(&'a self, hole: &'a Hole) -> Option<(&'a Layer, Paint)> {
        match (&hole.style, &hole.layer, &self.appearance.outline) {
            (Some(style), ..) => Some((&style.layer, style.paint)),
            (None, Some(layer), _) => Some((layer, Paint::hairline(layer.look()))),
            (None, None, Some(outline)) => Some((&outline.layer, outline.paint.unfilled())),
            (None, None, None) => None,
        }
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

/// Checks what a writer relies on, since a saved drawing may have been edited.
fn check_artwork(markings: &[Marking], overhangs: &[Overhang]) -> Result<(), ModelError> {
    let is_path = |marking: &Marking| matches!(marking.kind, MarkingKind::Path(_));
    let is_false_slit =
        |marking: &Marking| marking.is_cut && (marking.is_filled || !is_path(marking));
    if markings.iter().any(is_false_slit) {
        return Err(ModelError::Drawing("a slit that is not a line"));
    }
    let mut reached = 0;
    for overhang in overhangs {
        let trimmed = markings.get(overhang.markings.clone()).unwrap_or_default();
        if overhang.markings.start < reached || trimmed.is_empty() || !trimmed.iter().all(is_path) {
            return Err(ModelError::Drawing(
                "an overhang without markings of its own",
            ));
        }
        if !overhang.paths.iter().all(Path::is_finite) {
            return Err(ModelError::Drawing("a coordinate that is not finite"));
        }
        reached = overhang.markings.end;
    }
    Ok(())
}

/// A drawing's outline, then the edge of each hole.
pub fn loops_of(drawing: &Drawing) -> impl Iterator<Item = &Path> {
    drawing.loops()
}
