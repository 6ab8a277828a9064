use cutmap_core::{Length, Unit};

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
    /// The largest gap closed in an outline. The default is 0.05 mm.
    pub join_tolerance: Length,
    /// How far the arcs that replace a spline or an ellipse may stray from it. The default is 0.01 mm.
    pub curve_tolerance: Length,
}

impl Default for DrawingOptions {
    fn default() -> Self {
        Self {
            unit: Unit::Millimetre,
            drawing_unit: None,
            layers: Vec::new(),
            skip_layers: Vec::new(),
            join_tolerance: Length::from_mm(0.05),
            curve_tolerance: Length::from_mm(0.01),
        }
    }
}
