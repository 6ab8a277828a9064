use std::ops::{Add, Mul, Sub};

use crate::Length;

/// A position or a displacement, in millimetres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// To the right.
    pub x: f64,
    /// Upwards.
    pub y: f64,
}

impl Point {
    /// A point from its coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The straight distance to another point.
    pub fn distance(self, other: Self) -> f64 {
        let step = other - self;
        step.dot(step).sqrt()
    }

    /// The dot product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The cross product: positive when `other` points to the left of this.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The nearest point whose coordinates are whole nanometres.
    pub(crate) fn snapped(self) -> Self {
        Self::new(Length::from_mm(self.x).mm(), Length::from_mm(self.y).mm())
    }

    /// The vector turned a quarter turn to its left.
    pub(crate) fn quarter_turned(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

/// A vector turned a quarter turn to its left.
pub fn quarter_turned(vector: Point) -> Point {
    vector.quarter_turned()
}

/// The angle in radians from one vector to another, counter-clockwise, from -π to π.
pub fn angle_between(from: Point, to: Point) -> f64 {
    from.cross(to).atan2(from.dot(to))
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
