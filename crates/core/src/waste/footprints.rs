//! The material that each part's pieces take out of a sheet.

use std::collections::BTreeMap;

use geo::{Area, LineString, MultiPolygon, Polygon, Simplify};
use rayon::prelude::*;

use crate::geometry::{offset, rings, simplified_outwards};
use crate::{Job, Part, Placement, Point};

/// The waste around a curved piece follows it to about this many millimetres.
pub(super) const TOLERANCE: f64 = 0.05;
/// How many tolerances make up for all that flattening, simplifying and offsetting can cut off.
const ENCLOSING_ALLOWANCE: f64 = 2.2;

/// Beyond how many corners footprints are coarsened, and to how many.
#[derive(Clone, Copy)]
pub(crate) struct CornerBudget {
    pub most_fine: usize,
    pub coarse: usize,
}

impl CornerBudget {
    /// For the waste of a whole plan. Each corner costs some microseconds and a hundred bytes in
    /// the files, and a piece has many more of them than its drawing has vertices.
    pub const WASTE: Self = Self {
        most_fine: 1_000_000,
        coarse: 400_000,
    };
    /// For the remnants of one layout, which take four operations on polygons in place of one.
    pub const REMNANTS: Self = Self {
        most_fine: 200_000,
        coarse: 100_000,
    };
}

/// The least and the most area that removing one corner may add to a footprint, in square
/// millimetres. The limit doubles from one to the other until few enough corners are left.
const FIRST_STEP_AREA: f64 = 1.0 / 64.0;
const LAST_STEP_AREA: f64 = 512.0;

/// The shape of each part, grown by the kerf. Pieces that are upright boxes need none.
pub(crate) struct Footprints {
    /// By the index of the part.
    parts: BTreeMap<usize, Footprint>,
}

struct Footprint {
    shape: MultiPolygon,
    pieces: usize,
}

impl Footprints {
    /// Footprints that follow the true ones as closely as chords can, unless these pieces are so
    /// many that they must be coarsened. Coarsening only adds to them.
    pub(crate) fn new<'a>(job: &Job, pieces: impl Iterator<Item = &'a Placement>) -> Self {
        Self::with_allowance(job, pieces, 0.0, CornerBudget::WASTE)
    }

    /// Footprints for remnants, which contain the true ones whatever their chords cut off.
    pub(super) fn enclosing<'a>(job: &Job, pieces: impl Iterator<Item = &'a Placement>) -> Self {
        Self::with_allowance(job, pieces, ENCLOSING_ALLOWANCE, CornerBudget::REMNANTS)
    }

    /// The footprint of a piece that is not an upright box, in its part's coordinates.
    pub(super) fn of(&self, piece: &Placement) -> &MultiPolygon {
        &self.parts[&piece.part].shape
    }

    fn with_allowance<'a>(
        job: &Job,
        pieces: impl Iterator<Item = &'a Placement>,
        allowance: f64,
        budget: CornerBudget,
    ) -> Self {
        let mut counts = BTreeMap::new();
        for piece in pieces.filter(|piece| !job.parts()[piece.part].is_box_at(piece.angle)) {
            *counts.entry(piece.part).or_default() += 1;
        }
        let footprint = |(part, pieces): (usize, usize)| {
            let shape = grown(&job.parts()[part], job.rules().kerf.mm(), allowance);
            (part, Footprint { shape, pieces })
        };
        let mut footprints = Self {
            parts: counts.into_par_iter().map(footprint).collect(),
        };
        if footprints.corners() > budget.most_fine {
            footprints.coarsen_to(budget.coarse);
        }
        footprints
    }

    fn coarsen_to(&mut self, corners: usize) {
        let mut step_area = FIRST_STEP_AREA;
        while self.corners() > corners && step_area <= LAST_STEP_AREA {
            self.parts.par_iter_mut().for_each(|(_, footprint)| {
                for polygon in &mut footprint.shape {
                    *polygon = coarsened(polygon, step_area);
                }
            });
            step_area *= 2.0;
        }
    }

    /// The number of corners around all pieces.
    pub(crate) fn corners(&self) -> usize {
        let of_part = |footprint: &Footprint| {
            let corners = rings(&footprint.shape.0).map(|ring| ring.lines().len());
            corners.sum::<usize>() * footprint.pieces
        };
        self.parts.values().map(of_part).sum()
    }
}

/// A part's material grown by the kerf, and by `allowance` times the tolerance of its chords.
fn grown(part: &Part, kerf: f64, allowance: f64) -> MultiPolygon {
    let tolerance = TOLERANCE.min(part.size().length.min(part.size().width).mm() / 200.0);
    let solid = part.solid(tolerance / 2.0).simplify(tolerance / 2.0);
    offset(&solid, kerf + allowance * tolerance, tolerance)
}

/// The polygon without each corner and each hole whose removal adds at most `step_area` to it.
fn coarsened(polygon: &Polygon, step_area: f64) -> Polygon {
    let coarse = |ring: &LineString| -> LineString {
        let corners = simplified_outwards(ring, step_area, usize::MAX);
        corners.into_iter().map(Point::coord).collect()
    };
    let is_large =
        |&hole: &&LineString| Polygon::new(hole.clone(), Vec::new()).unsigned_area() > step_area;
    let holes = polygon.interiors().iter().filter(is_large).map(coarse);
    Polygon::new(coarse(polygon.exterior()), holes.collect())
}

#[cfg(test)]
mod tests {
    use geo::algorithm::bool_ops::FillRule;
    use geo::{BooleanOps, CoordsIter};
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::{Drawing, Hole, Length, Path, Rules, Stock, Unit};

    fn corners_of_washers(count: usize) -> usize {
        let hole = Hole::new(Path::circle(Point::default(), 8.0), None);
        let drawing = Drawing::new(Path::circle(Point::default(), 16.0), vec![hole], vec![]);
        let washer = Part::drawn("Washer", drawing.unwrap(), 1).unwrap();
        let roll = Stock::roll(Length::from_mm(1000.0)).unwrap();
        let job = Job::new(vec![washer], vec![roll], Rules::default(), Unit::Millimetre).unwrap();
        let piece = Placement::new(0, Length::ZERO, Length::ZERO, 0.0);
        Footprints::new(&job, std::iter::repeat_n(&piece, count)).corners()
    }

    #[test]
    fn only_a_huge_plan_is_coarsened_and_no_further_than_it_needs() {
        assert_eq!(corners_of_washers(5000), 5000 * corners_of_washers(1));
        let coarse = corners_of_washers(20_000);
        let budget = CornerBudget::WASTE.coarse;
        assert!((budget / 2..=budget).contains(&coarse));
        assert!(corners_of_washers(500_000) <= 500_000 * 5);
    }

    #[test]
    fn rounded_corners_become_sharp_and_straight_edges_stay() {
        let plate = geo::Rect::new((0.0, 0.0), (200.0, 100.0)).to_polygon();
        let coarse = coarsened(&offset(&plate, 3.0, 0.01).0[0], 10.0);
        assert_eq!(coarse.exterior().lines().count(), 4);
        assert!((coarse.signed_area() - 206.0 * 106.0).abs() < 0.1);
    }

    #[test]
    fn a_coarse_footprint_covers_the_fine_one_and_keeps_its_large_hole() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let hole = |x, radius| {
            Path::circle(Point::new(x, 0.0), radius)
                .reversed()
                .ring(0.05)
        };
        for _ in 0..40 {
            let corner = |step: u32| {
                let (sin, cos) = f64::from(step * 6).to_radians().sin_cos();
                let radius = random.random_range(60.0..90.0);
                (radius * cos, radius * sin)
            };
            let outline = (0..60).map(corner).collect();
            let fine = Polygon::new(outline, vec![hole(-15.0, 35.0), hole(40.0, 2.0)]);
            let coarse = coarsened(&fine, 100.0);
            let lost = fine.difference_with_fill_rule(&coarse, FillRule::NonZero);
            assert!(lost.unsigned_area() < 1e-3);
            assert!(coarse.coords_count() < fine.coords_count() / 2);
            assert_eq!(coarse.interiors().len(), 1);
        }
    }
}
