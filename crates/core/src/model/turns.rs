use super::{Grain, Part, Rotation, Rules};
use crate::Axis;

/// Angles that differ by less than this many degrees are the same.
const SAME_ANGLE: f64 = 1e-6;

/// The angles at which one part may lie on one stock, once rotation and grain are both heeded.
#[derive(Clone, Debug, PartialEq)]
pub enum Turns {
    /// Every angle.
    Any,
    /// In degrees from 0 up to 360; empty when the grain and the rotation rule each other out.
    Listed(Vec<f64>),
}

impl Turns {
    /// The angles at which the part, or its mirror image, may lie. The mirror image of a part that
    /// may not be flipped has none.
    pub fn new(part: &Part, rules: &Rules, stock_grain: Option<Axis>, is_mirrored: bool) -> Self {
        if is_mirrored && !part.may_mirror(rules) {
            return Self::Listed(Vec::new());
        }
        let rotation = part.rotation().unwrap_or(rules.rotation);
        let free = match rotation {
            Rotation::Any => Self::Any,
            Rotation::Fixed => Self::Listed(vec![0.0]),
            Rotation::Step(step) => Self::Listed(multiples(0.0, step).collect()),
            Rotation::Auto => {
                let squared = Some(part.squaring_angle(is_mirrored)).filter(|&angle| angle != 0.0);
                Self::Listed(
                    [0.0]
                        .into_iter()
                        .chain(squared)
                        .flat_map(|base| multiples(base, 90.0))
                        .collect(),
                )
            }
        };
        let length_runs_along = match (part.grain(), stock_grain) {
            (Grain::Free, _) | (Grain::AsStock, None) => return free,
            (Grain::AsStock | Grain::Length, grain) => grain.unwrap_or(Axis::X),
            (Grain::Width, grain) => grain.unwrap_or(Axis::X).other(),
        };
        let base = if length_runs_along == Axis::X {
            0.0
        } else {
            90.0
        };
        let angles: Vec<_> = multiples(base, 180.0)
            .filter(|&angle| free.allows(angle))
            .collect();
        // A part's stated grain is more specific than the job's rotation, so it wins.
        let grain_wins =
            angles.is_empty() && part.grain() != Grain::AsStock && part.rotation().is_none();
        Self::Listed(if grain_wins { vec![base] } else { angles })
    }

    /// Whether an angle, in degrees, is among them.
    pub fn allows(&self, angle: f64) -> bool {
        let is_same = |allowed: &f64| {
            ((angle - allowed + 180.0).rem_euclid(360.0) - 180.0).abs() < SAME_ANGLE
        };
        match self {
            Self::Any => angle.is_finite(),
            Self::Listed(angles) => angles.iter().any(is_same),
        }
    }
}

fn multiples(base: f64, step: f64) -> impl Iterator<Item = f64> {
    let turns = (0..)
        .map(move |index| f64::from(index) * step)
        .take_while(|&turn| turn < 360.0 - SAME_ANGLE);
    turns.map(move |turn| ((base + turn) * 1e9).round() / 1e9)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Size;

    #[test]
    fn grain_narrows_the_rotation() {
        let part = Part::rectangle("door", Size::from_mm(700.0, 400.0), 1).unwrap();
        let listed = |part: Part, stock| Turns::new(&part, &Rules::default(), stock, false);
        assert_eq!(
            listed(part.clone(), None),
            Turns::Listed(vec![0.0, 90.0, 180.0, 270.0])
        );
        assert_eq!(
            listed(part.clone(), Some(Axis::Y)),
            Turns::Listed(vec![90.0, 270.0])
        );
        assert_eq!(
            listed(part.clone().with_grain(Grain::Width), None),
            Turns::Listed(vec![90.0, 270.0])
        );
        assert!(listed(part.clone().with_grain(Grain::Free), Some(Axis::X)).allows(90.0));
        assert_eq!(
            listed(part.with_rotation(Rotation::Fixed), Some(Axis::Y)),
            Turns::Listed(vec![])
        );
    }
}
