use crate::{Length, Part, Point, Rect, Transform};

/// Where one piece lies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The index of its part in the job.
    pub part: usize,
    /// The left edge of its box, after turning.
    pub x: Length,
    /// The lower edge of its box, after turning.
    pub y: Length,
    /// Degrees counter-clockwise from the part as listed or drawn.
    pub angle: f64,
}

impl Placement {
    /// A placement from its fields.
    pub fn new(part: usize, x: Length, y: Length, angle: f64) -> Self {
        Self { part, x, y, angle }
    }

    /// The piece's box on the sheet.
    pub fn rect(&self, part: &Part) -> Rect {
        Rect::new(self.x, self.y, part.size_at(self.angle))
    }

    /// What takes the part's outline, holes and markings onto the sheet.
    pub fn transform(&self, part: &Part) -> Transform {
        Transform::new(self.angle, Point::new(self.x.mm(), self.y.mm()) - part.bounds_at(self.angle).min)
    }
}
