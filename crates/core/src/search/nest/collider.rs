//! The collision test, which is where nesting spends its time. Edges and circles are stored in
//! fours, a coordinate to a vector, and relative to the piece so that `f32` is precise on a roll of
//! any length.

use wide::f32x4;

use super::parameters::collider::{SIZE_EXPONENT, SOFTNESS};
use super::poles::Pole;
use crate::geometry::{Isometry, edges_of};
use crate::{Bounds, Point};

/// Edges count as this share longer at each end, so that rounding cannot let a corner slip between
/// two.
const OVERSHOOT: f32 = 1e-5;

/// One part's outline and circles at one angle.
pub(super) struct Collider {
    /// The least values of x, y, x + y and x − y over the outline.
    low: f32x4,
    /// The greatest values of the same four.
    high: f32x4,
    /// For four runs of edges at a time, their boxes: left, bottom, right and top.
    boxes: Vec<[f32x4; 4]>,
    runs: Vec<FourEdges>,
    poles: Vec<Poles>,
    /// Overlaps shallower than this fade out smoothly.
    softness: f32,
    /// Large pieces are harder to move, so their overlaps weigh more.
    size_factor: f32,
}

/// Four edges in a row: where each starts, and its direction.
struct FourEdges {
    x: f32x4,
    y: f32x4,
    dx: f32x4,
    dy: f32x4,
    /// Exactly the next edge's `y`, which `y + dy` need not be.
    end_y: f32x4,
    bounds: [f32; 4],
}

struct Poles {
    x: f32x4,
    y: f32x4,
    radius: f32x4,
}

/// Up to four items as a vector, the missing ones being `padding`.
fn gather<T>(items: &[T], padding: f32, value: impl Fn(&T) -> f64) -> f32x4 {
    f32x4::from_array(std::array::from_fn(|lane| {
        items.get(lane).map_or(padding, |item| value(item) as f32)
    }))
}

impl Collider {
    pub fn new(loops: &[Vec<Point>], poles: &[Pole], hull_area: f64) -> Self {
        let edges: Vec<Vec<_>> = loops
            .iter()
            .map(|points| edges_of(points).collect())
            .collect();
        let run = |edges: &[(Point, Point)]| {
            let Bounds { min, max } =
                Bounds::around(edges.iter().flat_map(|&(from, to)| [from, to]));
            FourEdges {
                x: gather(edges, 0.0, |edge| edge.0.x),
                y: gather(edges, 0.0, |edge| edge.0.y),
                dx: gather(edges, 0.0, |edge| edge.1.x - edge.0.x),
                dy: gather(edges, 0.0, |edge| edge.1.y - edge.0.y),
                end_y: gather(edges, 0.0, |edge| edge.1.y),
                bounds: [min.x, min.y, max.x, max.y].map(|side| side as f32),
            }
        };
        let runs: Vec<_> = edges
            .iter()
            .flat_map(|edges| edges.chunks(4))
            .map(run)
            .collect();
        let boxes = runs.chunks(4).map(|runs| {
            [0, 1, 2, 3].map(|side| {
                gather(runs, if side < 2 { f32::MAX } else { f32::MIN }, |run| {
                    run.bounds[side].into()
                })
            })
        });
        let fours = poles.chunks(4).map(|poles| Poles {
            x: gather(poles, poles[0].centre.x as f32, |pole| pole.centre.x),
            y: gather(poles, poles[0].centre.y as f32, |pole| pole.centre.y),
            radius: gather(poles, 0.0, |pole| pole.radius),
        });
        let corners = || {
            loops
                .iter()
                .flatten()
                .map(|point| Self::directions([point.x as f32, point.y as f32]))
        };
        let extent = Bounds::around(loops.iter().flatten().copied()).extent();
        Self {
            low: corners().fold(f32x4::splat(f32::MAX), f32x4::min),
            high: corners().fold(f32x4::splat(f32::MIN), f32x4::max),
            boxes: boxes.collect(),
            runs,
            poles: fours.collect(),
            softness: (SOFTNESS * extent.dot(extent).sqrt()) as f32,
            size_factor: hull_area.powf(SIZE_EXPONENT) as f32,
        }
    }

    /// The collider of some loops and their circles, once those are moved.
    pub fn moved(
        loops: &[Vec<Point>],
        poles: &[Pole],
        hull_area: f64,
        isometry: &Isometry,
    ) -> Self {
        let moved = |points: &Vec<Point>| {
            let points = points.iter().map(|&point| isometry.apply(point));
            // The material must stay on the left.
            if isometry.orientation().is_mirrored {
                points.rev().collect()
            } else {
                points.collect()
            }
        };
        let poles: Vec<_> = poles
            .iter()
            .map(|pole| Pole {
                centre: isometry.apply(pole.centre),
                ..*pole
            })
            .collect();
        Self::new(
            &loops.iter().map(moved).collect::<Vec<_>>(),
            &poles,
            hull_area,
        )
    }

    fn directions([x, y]: [f32; 2]) -> f32x4 {
        f32x4::from_array([x, y, x + y, x - y])
    }

    /// The corners of its box, when its origin lies at `at`.
    #[inline]
    pub fn box_at(&self, at: [f64; 2]) -> [[f64; 2]; 2] {
        [self.low, self.high]
            .map(|corner| [0, 1].map(|axis| at[axis] + f64::from(corner.as_array()[axis])))
    }

    /// How badly `other`, shifted by `shift`, overlaps this: 0 exactly when they are apart.
    pub fn overlap(&self, other: &Self, shift: [f32; 2]) -> f32 {
        if self.collides(other, shift) {
            self.depth(other, shift, f32::INFINITY)
        } else {
            0.0
        }
    }

    #[inline]
    pub fn collides(&self, other: &Self, shift: [f32; 2]) -> bool {
        self.boxes_meet(other, shift)
            && (self.largest_poles_meet(other, shift) || self.outlines_meet(other, shift))
    }

    /// Whether their upright and their diagonal boxes meet. If not, they are apart.
    #[inline]
    pub fn boxes_meet(&self, other: &Self, shift: [f32; 2]) -> bool {
        let offset = Self::directions(shift);
        !((other.low + offset).simd_gt(self.high) | (other.high + offset).simd_lt(self.low)).any()
    }

    /// The exact test, which is the slowest.
    pub fn outlines_meet(&self, other: &Self, shift: [f32; 2]) -> bool {
        let offset = Self::directions(shift);
        let low = other.low + offset;
        let high = other.high + offset;
        self.edges_cross(other, shift)
            || (low.simd_ge(self.low) & high.simd_le(self.high)).all()
                && self.contains(other.corner(shift))
            || (low.simd_le(self.low) & high.simd_ge(self.high)).all()
                && other.contains(self.corner(shift.map(|by| -by)))
    }

    fn corner(&self, [x, y]: [f32; 2]) -> [f32; 2] {
        [
            self.runs[0].x.as_array()[0] + x,
            self.runs[0].y.as_array()[0] + y,
        ]
    }

    /// Whether any of the four largest circles of each meet. That is a quick proof of a collision,
    /// but pieces may also collide without it.
    #[inline]
    pub fn largest_poles_meet(&self, other: &Self, [x, y]: [f32; 2]) -> bool {
        let (Some(own), Some(others)) = (self.poles.first(), other.poles.first()) else {
            return false;
        };
        let own_x = own.x - x;
        let own_y = own.y - y;
        let mut hits = f32x4::ZERO;
        for lane in 0..4 {
            let dx = own_x - others.x.as_array()[lane];
            let dy = own_y - others.y.as_array()[lane];
            let radius = others.radius.as_array()[lane];
            hits |= (dx * dx + dy * dy).simd_lt((own.radius + radius) * (own.radius + radius));
        }
        hits.any()
    }

    fn edges_cross(&self, other: &Self, [x, y]: [f32; 2]) -> bool {
        let [left, bottom, ..] = self.low.to_array();
        let [right, top, ..] = self.high.to_array();
        other.any_run_within([left - x, bottom - y, right - x, top - y], |moved| {
            let [left, bottom, right, top] = moved.bounds;
            self.any_run_within([left + x, bottom + y, right + x, top + y], |own| {
                own.crosses(moved, [x, y])
            })
        })
    }

    #[inline]
    fn any_run_within(&self, window: [f32; 4], mut test: impl FnMut(&FourEdges) -> bool) -> bool {
        let [left, bottom, right, top] = window.map(f32x4::splat);
        for (index, [lefts, bottoms, rights, tops]) in self.boxes.iter().enumerate() {
            let meets = lefts.simd_le(right)
                & bottoms.simd_le(top)
                & rights.simd_ge(left)
                & tops.simd_ge(bottom);
            let mut lanes = meets.to_bitmask();
            while lanes != 0 {
                if test(&self.runs[4 * index + lanes.trailing_zeros() as usize]) {
                    return true;
                }
                lanes &= lanes - 1;
            }
        }
        false
    }

    fn contains(&self, [x, y]: [f32; 2]) -> bool {
        let mut winding = 0;
        for run in &self.runs {
            let from_x = run.x - x;
            let from_y = run.y - y;
            let starts_below = from_y.simd_le(f32x4::ZERO);
            let ends_below = (run.end_y - y).simd_le(f32x4::ZERO);
            let is_left = (from_x * run.dy - from_y * run.dx).simd_gt(f32x4::ZERO);
            winding += (starts_below & !ends_below & is_left)
                .to_bitmask()
                .count_ones() as i32;
            winding -= (!starts_below & ends_below & !is_left)
                .to_bitmask()
                .count_ones() as i32;
        }
        winding > 0
    }

    /// Estimates how deeply two pieces overlap, from the overlaps of their circles. Circles that
    /// are merely near count a little, so that moving apart lowers the estimate even where only
    /// corners collide. It may return infinity for any depth above `limit`.
    pub fn depth(&self, other: &Self, [x, y]: [f32; 2], limit: f32) -> f32 {
        if limit <= 0.0 {
            return f32::INFINITY;
        }

        let softness = self.softness.max(other.softness);
        let size_factor = self.size_factor * other.size_factor;
        let soft = f32x4::splat(softness);
        let soft_squared = f32x4::splat(softness * softness);
        let most = (limit / size_factor) * (limit / size_factor);
        let mut total = softness * softness;
        for others in &other.poles {
            let moved_x = (others.x + x).to_array();
            let moved_y = (others.y + y).to_array();
            for own in &self.poles {
                let mut sum = f32x4::ZERO;
                for lane in 0..4 {
                    let dx = own.x - moved_x[lane];
                    let dy = own.y - moved_y[lane];
                    let radius = f32x4::splat(others.radius.as_array()[lane]);
                    let depth = own.radius + radius - (dx * dx + dy * dy).sqrt();
                    let faded = soft_squared / (soft + soft - depth.fast_min(soft));
                    sum += depth.fast_max(faded) * own.radius.fast_min(radius);
                }
                total += sum.reduce_add();
                if total > most {
                    return f32::INFINITY;
                }
            }
        }
        total.sqrt() * size_factor
    }
}

impl FourEdges {
    #[inline]
    fn crosses(&self, other: &Self, [x, y]: [f32; 2]) -> bool {
        let own_x = self.x - x;
        let own_y = self.y - y;
        let mut hits = f32x4::ZERO;
        for lane in 0..4 {
            let dx = other.dx.as_array()[lane];
            let dy = other.dy.as_array()[lane];
            let gap_x = other.x.as_array()[lane] - own_x;
            let gap_y = other.y.as_array()[lane] - own_y;
            // Where the two lines meet, measured from the middle of each edge and scaled so that
            // the edge's ends lie at ±`half`. That avoids a division.
            let half = (self.dx * dy - self.dy * dx) * 0.5;
            let along_own = gap_x * dy - gap_y * dx - half;
            let along_other = gap_x * self.dy - gap_y * self.dx - half;
            hits |= along_own
                .abs()
                .fast_max(along_other.abs())
                .simd_lt(half.abs() * (1.0 + 2.0 * OVERSHOOT));
        }
        hits.any()
    }
}

#[cfg(test)]
mod tests {
    use geo::{Distance, Euclidean, Intersects, Translate};
    use rand::{RngExt, SeedableRng};

    use super::super::poles::inscribe;
    use super::*;
    use crate::search::clock::Random;

    fn star(random: &mut Random) -> (Collider, geo::Polygon) {
        let corners = random.random_range(5..30);
        let size = random.random_range(2.0..20.0);
        let corner = |index: u32| {
            let (sin, cos) =
                (f64::from(index) / f64::from(corners) * std::f64::consts::TAU).sin_cos();
            Point::new(cos, sin) * (size * random.random_range(0.3..1.0))
        };
        let loops = [(0..corners).map(corner).collect::<Vec<_>>()];
        (
            Collider::new(&loops, &inscribe(&loops), size * size),
            geo::Polygon::new(
                loops[0].iter().map(|point| point.coord()).collect(),
                Vec::new(),
            ),
        )
    }

    #[test]
    fn shapes_collide_just_when_their_polygons_meet() {
        let random = &mut Random::seed_from_u64(1);
        let mut seen = [0; 2];
        for _ in 0..60 {
            let [(own, own_polygon), (other, other_polygon)] = [(); 2].map(|()| star(random));
            for _ in 0..40 {
                let [x, y] = [(); 2].map(|()| random.random_range(-18.0..18.0f32));
                let moved = other_polygon.translate(x.into(), y.into());
                let meets = own_polygon.intersects(&moved);
                let collides = own.overlap(&other, [x, y]) > 0.0;
                assert!(
                    meets == collides
                        || collides && Euclidean.distance(&own_polygon, &moved) < 1e-3
                );
                seen[usize::from(meets)] += 1;
            }
        }
        assert!(seen.iter().all(|&count| count > 400), "{seen:?}");
    }
}
