use cutmap_core::{Length, Size, Unit};

use super::scene::Colour;

/// How a drawing is read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DrawingOptions {
    /// The unit taken, with a warning, when the header states none.
    pub unit: Unit,
    /// The unit taken whatever the header states.
    pub drawing_unit: Option<Unit>,
    /// When not empty, only these layers are read, even if they are hidden. Case does not count.
    pub layers: Vec<String>,
    /// Layers that are not read. Case does not count.
    pub skip_layers: Vec<String>,
    /// Layers whose lines and loops are cut through, whatever their names or looks say. Case does
    /// not count.
    pub cut_layers: Vec<String>,
    /// Colours whose lines and loops are cut through. What is also named as a marking is marked.
    pub cut_colours: Vec<Colour>,
    /// Layers whose lines and loops are markings, never parts or holes. Case does not count.
    pub mark_layers: Vec<String>,
    /// Colours whose lines and loops are markings, never parts or holes.
    pub mark_colours: Vec<Colour>,
    /// Colours that are not read.
    pub skip_colours: Vec<Colour>,
    /// Whether a line across an outline, from edge to edge, parts two neighbours instead of being a
    /// marking.
    pub shared_edges: bool,
    /// Outlines that are both shorter and narrower than this are left out, with a warning.
    pub min_part: Option<Size>,
    /// The largest gap closed in an outline. The default is 0.05 mm.
    pub join_tolerance: Length,
    /// How far the arcs that replace a spline or an ellipse may stray from it. The default is 0.01
    /// mm.
    pub curve_tolerance: Length,
    /// The units to the inch of an SVG that states no physical size; `None` guesses by what wrote
    /// it, with a warning.
    pub svg_dpi: Option<f64>,
    /// Whether the drawing shows a piece of stock rather than parts. No frame is then looked for,
    /// and every loop within the outline is a hole.
    pub(crate) is_stock: bool,
}

impl Default for DrawingOptions {
    fn default() -> Self {
        Self {
            unit: Unit::Millimetre,
            drawing_unit: None,
            layers: Vec::new(),
            skip_layers: Vec::new(),
            cut_layers: Vec::new(),
            cut_colours: Vec::new(),
            mark_layers: Vec::new(),
            mark_colours: Vec::new(),
            skip_colours: Vec::new(),
            shared_edges: false,
            min_part: None,
            join_tolerance: Length::from_mm(0.05),
            curve_tolerance: Length::from_mm(0.01),
            svg_dpi: None,
            is_stock: false,
        }
    }
}
