use std::ops::RangeInclusive;

use cutmap_core::Point;

use crate::geometry::{blade_line, bounds, edges, waste_rings};
use crate::sheet::Sheet;

/// A length of a layout along X, with everything that reaches into it. A sheet is one stretch, and
/// a long roll is many.
#[derive(Clone, Default)]
pub struct Stretch {
    pub from: f64,
    pub to: f64,
    pub is_first: bool,
    pub is_last: bool,
    /// The indices of the placements, each with whether its middle lies in this stretch.
    pub pieces: Vec<(usize, bool)>,
    pub saw_steps: Vec<usize>,
    /// The parts of the waste's outlines that reach into it, as open polylines.
    pub waste: Vec<Vec<Point>>,
}

impl Stretch {
    /// The layout in stretches of this length; the last may be shorter.
    pub fn split(sheet: &Sheet, length: f64) -> Vec<Self> {
        let total = sheet.layout.size().length.mm();
        let count = ((total / length - 1e-9).ceil() as usize).max(1);
        let empty = |index: usize| {
            let from = index as f64 * length;
            let is_last = index + 1 == count;
            Self {
                from,
                to: if is_last { total } else { from + length },
                is_first: index == 0,
                is_last,
                ..Self::default()
            }
        };
        let mut stretches: Vec<_> = (0..count).map(empty).collect();
        let stretch_at = |x: f64| ((x / length) as usize).min(count - 1);
        let reach = |first: f64, second: f64| -> RangeInclusive<usize> {
            let start = stretch_at(first.min(second));
            start..=stretch_at(first.max(second) - 1e-6).max(start)
        };

        for (piece, placement) in sheet.layout.placements().iter().enumerate() {
            let bounds = bounds(placement.rect(sheet.part(placement)));
            let home = stretch_at(bounds.centre().x);
            for stretch in reach(bounds.min.x, bounds.max.x) {
                stretches[stretch].pieces.push((piece, stretch == home));
            }
        }
        for (index, step) in sheet.layout.saw_steps().iter().enumerate() {
            let [from, to] = blade_line(&step.cut, sheet.job().rules().kerf);
            for stretch in reach(from.x, to.x) {
                stretches[stretch].saw_steps.push(index);
            }
        }
        for [from, to] in waste_rings(sheet.layout.waste()).flat_map(|ring| edges(ring)) {
            for stretch in &mut stretches[reach(from.x, to.x)] {
                match stretch
                    .waste
                    .last_mut()
                    .filter(|run| run.last() == Some(&from))
                {
                    Some(run) => run.push(to),
                    None => stretch.waste.push(vec![from, to]),
                }
            }
        }
        stretches
    }
}
