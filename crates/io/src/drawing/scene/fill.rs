//! Works out which side of each loop of a filled shape is filled.

use cutmap_core::Segment;
use cutmap_core::internal::{SegmentExt, backwards, bounds_along, encloses, envelope, path_of};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// Bounds the work on a heap of loops. No real shape has so many around one point.
const MOST_AROUND: usize = 256;
/// Arcs are followed to this many millimetres.
const FLATNESS: f64 = 0.01;

/// Which points lie inside a shape of several loops.
#[derive(Clone, Copy, PartialEq)]
pub enum FillRule {
    /// Those that the loops wind around, counting each by its direction.
    NonZero,
    /// Those inside an odd number of loops.
    EvenOdd,
}

/// The loops at which the fill really begins or ends, each turned to have the fill on its left.
pub fn boundary(loops: &[Vec<Segment>], rule: FillRule) -> Vec<Vec<Segment>> {
    let paths: Vec<_> = loops.iter().map(|segments| path_of(segments)).collect();
    let areas: Vec<_> = paths.iter().map(|path| path.signed_area()).collect();
    let directed = |index: usize, is_counter_clockwise: bool| {
        if (areas[index] > 0.0) == is_counter_clockwise {
            loops[index].clone()
        } else {
            backwards(&loops[index]).collect()
        }
    };
    if loops.len() == 1 {
        return vec![directed(0, true)];
    }
    let rings: Vec<_> = paths.iter().map(|path| path.flatten(FLATNESS)).collect();
    let boxes = loops.iter().enumerate().map(|(index, segments)| {
        GeomWithData::new(
            Rectangle::from_aabb(envelope(bounds_along(segments), 0.0)),
            index,
        )
    });
    let boxes = RTree::bulk_load(boxes.collect());
    let is_filled = |winding: i32| match rule {
        FillRule::NonZero => winding != 0,
        FillRule::EvenOdd => winding % 2 != 0,
    };
    let turn = |index: usize| if areas[index] > 0.0 { 1 } else { -1 };
    let mut boundary = Vec::new();
    for (index, segments) in loops.iter().enumerate() {
        let samples = segments.iter().step_by(segments.len().div_ceil(4));
        let samples: Vec<_> = samples.map(|segment| segment.at(0.5)).collect();
        let holds = |&other: &usize| {
            areas[other].abs() > areas[index].abs()
                && samples.iter().all(|&point| encloses(&rings[other], point))
        };
        let near = boxes.locate_all_at_point([samples[0].x, samples[0].y]);
        let around = near.map(|entry| entry.data).take(MOST_AROUND).filter(holds);
        let outside: i32 = around.map(turn).sum();
        if is_filled(outside) != is_filled(outside + turn(index)) {
            boundary.push(directed(index, !is_filled(outside)));
        }
    }
    boundary
}
