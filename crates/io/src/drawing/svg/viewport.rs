//! Lengths and view boxes.

use cutmap_core::Point;
use cutmap_core::internal::Affine;
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::cascade::Declared;

/// What an element's lengths are measured against.
#[derive(Clone, Copy)]
pub struct Viewport {
    /// The viewport's size in user units, to which percentages refer.
    pub size: Point,
    pub units_an_inch: f64,
    pub font_size: f64,
}

/// The inches in a length that has a physical unit.
pub fn inches(length: Length) -> Option<f64> {
    let an_inch = match length.unit {
        LengthUnit::In => 1.0,
        LengthUnit::Cm => 2.54,
        LengthUnit::Mm => 25.4,
        LengthUnit::Pt => 72.0,
        LengthUnit::Pc => 6.0,
        _ => return None,
    };
    Some(length.number / an_inch)
}

impl Viewport {
    /// A length in user units; `whole` is what 100% is.
    pub fn resolve(&self, length: Length, whole: f64) -> f64 {
        match length.unit {
            LengthUnit::Percent => length.number / 100.0 * whole,
            LengthUnit::Em => length.number * self.font_size,
            LengthUnit::Ex => length.number * self.font_size / 2.0,
            _ => inches(length).map_or(length.number, |inches| inches * self.units_an_inch),
        }
    }

    /// What 100% is for a length that runs in no one direction.
    pub fn diagonal(&self) -> f64 {
        self.size.x.hypot(self.size.y) / std::f64::consts::SQRT_2
    }

    /// A length that an element sets, as an attribute or in CSS. It is `Ok(None)` where it is
    /// absent or `auto`. The error is its name.
    pub fn length(
        &self,
        declared: &Declared,
        name: &'static str,
    ) -> Result<Option<f64>, &'static str> {
        let Some(text) = declared
            .get(name)
            .filter(|text| !["", "auto"].contains(text))
        else {
            return Ok(None);
        };
        let whole = match name {
            "r" => self.diagonal(),
            _ if name.contains('y') || name == "height" => self.size.y,
            _ => self.size.x,
        };
        text.parse()
            .ok()
            .map(|length| self.resolve(length, whole))
            .filter(|length| length.is_finite())
            .map(Some)
            .ok_or(name)
    }

    pub fn point(
        &self,
        declared: &Declared,
        [x, y]: [&'static str; 2],
    ) -> Result<Point, &'static str> {
        Ok(Point::new(
            self.length(declared, x)?.unwrap_or(0.0),
            self.length(declared, y)?.unwrap_or(0.0),
        ))
    }
}

pub fn view_box(node: Node) -> Option<ViewBox> {
    node.attribute("viewBox")?.parse().ok()
}

/// The map that fits an element's view box into a viewport of this size, following its
/// `preserveAspectRatio`.
pub fn fitted(node: Node, view: ViewBox, size: Point) -> Affine {
    let aspect: AspectRatio = node
        .attribute("preserveAspectRatio")
        .and_then(|text| text.parse().ok())
        .unwrap_or_default();
    let mut x = size.x / view.w;
    let mut y = size.y / view.h;
    if aspect.align != Align::None {
        x = if aspect.slice { x.max(y) } else { x.min(y) };
        y = x;
    }
    let (across, down) = match aspect.align {
        Align::None | Align::XMinYMin => (0.0, 0.0),
        Align::XMidYMin => (0.5, 0.0),
        Align::XMaxYMin => (1.0, 0.0),
        Align::XMinYMid => (0.0, 0.5),
        Align::XMidYMid => (0.5, 0.5),
        Align::XMaxYMid => (1.0, 0.5),
        Align::XMinYMax => (0.0, 1.0),
        Align::XMidYMax => (0.5, 1.0),
        Align::XMaxYMax => (1.0, 1.0),
    };
    let shift = Point::new(
        (size.x - view.w * x) * across - view.x * x,
        (size.y - view.h * y) * down - view.y * y,
    );
    Affine::shift(shift).after(&Affine::scale(x, y))
}
