//! Finds room for text inside pieces. Text that stays inside its piece cannot meet another piece's.

mod raster;

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use cutmap_core::internal::isometry_of;
use cutmap_core::{Bounds, Job, Placement, Point};

use crate::geometry::{origin_bounds, turned_extent};

/// Turned text is chosen only when it comes out this much larger than upright text.
const TURNING_GAIN: f64 = 1.3;

/// A rectangle that lies wholly in a piece.
#[derive(Clone, Copy, Debug)]
pub struct TextSpot {
    pub centre: Point,
    /// The lengths of its sides, before it is turned by `angle` degrees.
    pub extent: Point,
    pub angle: f64,
}

/// Where a block of text goes. Its angle is above -90 and up to 90 degrees, so that it can be read
/// from the bottom or from the right of the page.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub centre: Point,
    pub angle: f64,
    /// The length of one em.
    pub size: f64,
}

impl TextSpot {
    pub fn upright(bounds: Bounds) -> Self {
        Self {
            centre: bounds.centre(),
            extent: bounds.extent(),
            angle: 0.0,
        }
    }

    /// The spot less a border, which takes no more than a quarter of either side.
    pub fn inset(self, border: f64) -> Self {
        let [x, y] =
            [self.extent.x, self.extent.y].map(|side| (side - 2.0 * border).max(side * 0.75));
        Self {
            extent: Point::new(x, y),
            ..self
        }
    }

    /// As much of the spot as lies between two values of X.
    pub fn between(self, from: f64, to: f64) -> Option<Self> {
        let reach = turned_extent(self.extent, self.angle);
        let left = (self.centre.x - reach.x / 2.0).max(from);
        let right = (self.centre.x + reach.x / 2.0).min(to);
        if self.angle % 90.0 == 0.0 {
            let centre = Point::new((left + right) / 2.0, self.centre.y);
            let extent = Point::new(right - left, reach.y);
            return (left < right).then_some(Self {
                centre,
                extent,
                angle: 0.0,
            });
        }
        let share = 2.0 * (self.centre.x - left).min(right - self.centre.x) / reach.x;
        (share > 0.0).then_some(Self {
            extent: self.extent * share,
            ..self
        })
    }
}

/// The best place for a block of text among some spots, if it fits one at an allowed font size.
/// `block` gives the text's extent in ems when it is set at an angle.
pub fn fit(
    spots: &[TextSpot],
    sizes: RangeInclusive<f64>,
    block: impl Fn(f64) -> Point,
) -> Option<Fit> {
    let mut best: Option<(f64, Fit)> = None;
    for spot in spots {
        let slant = spot.angle.rem_euclid(90.0);
        let angles: &[f64] = if slant == 0.0 {
            &[0.0, 90.0]
        } else {
            &[0.0, slant, slant - 90.0]
        };
        for &angle in angles {
            let needed = turned_extent(block(angle), angle - spot.angle);
            let room = (spot.extent.x / needed.x).min(spot.extent.y / needed.y);
            let size = room.min(*sizes.end());
            // Among places that allow the largest size, the roomiest looks best.
            let score = (size + room * 1e-3) / if angle == 0.0 { 1.0 } else { TURNING_GAIN };
            if size >= *sizes.start() && best.is_none_or(|(best, _)| score > best) {
                best = Some((
                    score,
                    Fit {
                        centre: spot.centre,
                        angle,
                        size,
                    },
                ));
            }
        }
    }
    best.map(|(_, fit)| fit)
}

/// The spots of a job's parts. Those of a part are found once, when they are first needed.
pub struct Spots<'a> {
    job: &'a Job,
    found: Vec<OnceLock<Vec<TextSpot>>>,
}

impl<'a> Spots<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self {
            job,
            found: vec![OnceLock::new(); job.parts().len()],
        }
    }

    /// A piece's spots, on the sheet.
    pub fn of(&self, placement: &Placement) -> Vec<TextSpot> {
        let part = &self.job.parts()[placement.part];
        let whole = || vec![TextSpot::upright(origin_bounds(part.size()))];
        let spots = self.found[placement.part]
            .get_or_init(|| part.drawing().map_or_else(whole, raster::spots));
        let isometry = isometry_of(placement, part);
        let placed = |spot: &TextSpot| {
            let angle = placement.angle
                + if placement.is_mirrored {
                    -spot.angle
                } else {
                    spot.angle
                };
            TextSpot {
                centre: isometry.apply(spot.centre),
                angle,
                ..*spot
            }
        };
        spots.iter().map(placed).collect()
    }
}
