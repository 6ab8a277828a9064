use super::ModelError;

/// By which angles a part may turn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Rotation {
    /// Quarter turns; a drawn part may first be squared up to its smallest box.
    #[default]
    Auto,
    /// Not at all.
    Fixed,
    /// By multiples of this many degrees.
    Step(f64),
    /// By any angle.
    Any,
}

impl Rotation {
    /// A step in degrees, where 0 and 360 mean [`Fixed`](Self::Fixed).
    pub fn step(degrees: f64) -> Result<Self, ModelError> {
        if degrees == 0.0 || degrees == 360.0 {
            Ok(Self::Fixed)
        } else {
            Self::Step(degrees).checked()
        }
    }

    pub(super) fn checked(self) -> Result<Self, ModelError> {
        match self {
            Self::Step(degrees) if !(0.1..=360.0).contains(&degrees) => {
                Err(ModelError::RotationStep(degrees))
            }
            _ => Ok(self),
        }
    }
}

/// How a part must lie to the grain. Stock that states no grain counts as grained along its
/// length for the parts that demand one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Grain {
    /// Its length follows the grain on stock that states one; elsewhere it is free.
    #[default]
    AsStock,
    /// It may lie across any grain.
    Free,
    /// Its length follows the grain.
    Length,
    /// Its width follows the grain.
    Width,
}
