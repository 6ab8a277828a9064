//! Works out what lies inside what.

use cutmap_core::internal::{diagonal, envelope};
use cutmap_core::{Bounds, Point, Rgb, Text};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::region::{LoopRegion, LoopSide, Survey};
use crate::drawing::contour::{BrokenLoop, DOUBLED};
use crate::drawing::limits::{DrawingRefusal, Effort};
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{Colour, DrawnStyle, Stroke, lettering};

/// A line belongs to a loop if no more than this share of it lies outside.
const MOST_OUTSIDE: f64 = 0.6;
/// A loop is the edge of a fill if their boxes differ by less than this many millimetres.
const SAME_BOX: f64 = 0.05;

/// A loop, whole or broken, and its place among the others.
pub struct Contour {
    pub region: LoopRegion,
    /// Its index in the order in which the loops were found.
    pub rank: usize,
    pub broken: Option<BrokenLoop>,
    /// Whether it is to be ignored: it repeats another loop, or is made of open chains that only
    /// seemed to be a loop.
    pub is_void: bool,
    /// The loop on which it lies exactly, if that has another colour. It is then void as well.
    pub twin: Option<usize>,
    /// Whether it is the smallest loop around an engraved fill.
    pub holds_fill: bool,
    /// The colour of the engraved fill whose edge it follows.
    pub filled_with: Option<Colour>,
    /// The smallest contour around it.
    pub parent: Option<usize>,
    /// The whole loops of which it is the parent.
    pub children: Vec<usize>,
    /// The smallest of the larger loops that it crosses, and how much of it lies on each side.
    pub crosses: Option<(usize, Survey)>,
    /// The open chains and the texts for which it is the smallest loop around.
    pub chains: Vec<usize>,
    pub texts: Vec<usize>,
}

impl Contour {
    pub fn style(&self) -> DrawnStyle {
        self.region.stroke.origin.style
    }

    pub fn is_rectangle(&self) -> bool {
        let extent = self.region.bounds.extent();
        self.region.area > 0.9995 * extent.x * extent.y
    }

    pub fn is_round(&self) -> bool {
        4.0 * std::f64::consts::PI * self.region.area > 0.995 * self.region.stroke.length().powi(2)
    }
}

/// All contours, the largest first, so that a parent comes before its children.
pub struct Tree {
    pub contours: Vec<Contour>,
    index: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Tree {
    pub fn new(
        loops: Vec<(Option<BrokenLoop>, Stroke)>,
        effort: &Effort,
        notes: &mut DrawingNotes,
    ) -> Result<Self, DrawingRefusal> {
        let contour = |(rank, (broken, stroke))| Contour {
            region: LoopRegion::new(stroke),
            rank,
            broken,
            is_void: false,
            twin: None,
            holds_fill: false,
            filled_with: None,
            parent: None,
            children: Vec::new(),
            crosses: None,
            chains: Vec::new(),
            texts: Vec::new(),
        };
        let mut contours: Vec<_> = loops.into_iter().enumerate().map(contour).collect();
        contours.sort_by(|left, right| right.region.area.total_cmp(&left.region.area));
        let entry = |(index, contour): (usize, &Contour)| {
            GeomWithData::new(
                Rectangle::from_aabb(envelope(contour.region.bounds, contour.region.edge_width())),
                index,
            )
        };
        let mut tree = Self {
            index: RTree::bulk_load(contours.iter().enumerate().map(entry).collect()),
            contours,
        };
        for index in 0..tree.contours.len() {
            tree.place(index, effort, notes);
            effort.check()?;
        }
        Ok(tree)
    }

    /// Gives a chain to the smallest whole loop that holds most of it, and returns that loop.
    pub fn place_chain(&mut self, index: usize, chain: &Stroke, effort: &Effort) -> Option<usize> {
        let bounds = chain.bounds();

        let holds = |&host: &usize| {
            let Contour { region, broken, .. } = &self.contours[host];
            broken.is_none()
                && diagonal(region.bounds) > diagonal(bounds) / 4.0
                && region.survey(&chain.segments, effort).outside_share() <= MOST_OUTSIDE
        };
        let host = self.near(bounds, effort).find(holds)?;
        self.contours[host].chains.push(index);
        Some(host)
    }

    /// Notes which loop lies around an engraved fill, and which loops follow its edges.
    pub fn place_fill(&mut self, shape: &[Stroke], effort: &Effort) {
        let colour = shape[0].origin.style.colour;
        if colour.rgb() == Rgb::WHITE {
            return;
        }
        let bounds = shape
            .iter()
            .map(Stroke::bounds)
            .fold(Bounds::EMPTY, Bounds::union);
        let is_same = |one: Bounds, other: Bounds| {
            one.min.distance(other.min).max(one.max.distance(other.max)) < SAME_BOX
        };
        let holds = |&host: &usize| {
            let Contour { region, broken, .. } = &self.contours[host];
            broken.is_none()
                && !is_same(region.bounds, bounds)
                && region.bounds.union(bounds) == region.bounds
                && region.side(shape[0].start(), effort) == LoopSide::Inside
        };
        // A fill that lies within no loop covers a whole part, whose holes stay holes.
        let Some(host) = self.near(bounds, effort).find(holds) else {
            return;
        };
        self.contours[host].holds_fill = true;
        for edge in shape {
            let mut near = self.near(Bounds::around([edge.start()]), effort);
            if let Some(index) =
                near.find(|&index| is_same(self.contours[index].region.bounds, edge.bounds()))
            {
                self.contours[index].filled_with = Some(colour);
            }
        }
    }

    /// Gives a text to the smallest whole loop around its middle or, failing that, around its
    /// start. Returns the loops around both points.
    pub fn place_text(&mut self, index: usize, text: &Text, effort: &Effort) -> [Option<usize>; 2] {
        let host = |point: Point| {
            let mut whole = self
                .near(Bounds::around([point]), effort)
                .filter(|&index| self.contours[index].broken.is_none());
            whole
                .find(|&index| self.contours[index].region.side(point, effort) != LoopSide::Outside)
        };
        let hosts = [
            lettering::offset(text, 0.5, 0.5),
            lettering::offset(text, 0.02, 0.5),
        ]
        .map(host);
        if let Some(host) = hosts[0].or(hosts[1]) {
            self.contours[host].texts.push(index);
        }
        hosts
    }

    /// The contours whose boxes meet a box, the smallest first.
    pub fn near(&self, bounds: Bounds, effort: &Effort) -> impl Iterator<Item = usize> + use<> {
        self.near_before(self.contours.len(), bounds, effort)
    }

    /// Like [`near`](Self::near), but only among the contours whose index is below `end`.
    fn near_before(
        &self,
        end: usize,
        bounds: Bounds,
        effort: &Effort,
    ) -> impl Iterator<Item = usize> + use<> {
        if effort.check().is_err() {
            return Vec::new().into_iter().rev();
        }
        let entries = self
            .index
            .locate_in_envelope_intersecting(envelope(bounds, 0.0));
        let mut near: Vec<_> = entries.map(|entry| entry.data).collect();
        effort.count_overlaps(near.len());
        near.retain(|&index| index < end && !self.contours[index].is_void);
        near.sort_unstable();
        near.into_iter().rev()
    }

    fn place(&mut self, index: usize, effort: &Effort, notes: &mut DrawingNotes) {
        for larger in self.near_before(index, self.contours[index].region.bounds, effort) {
            let Ok([outer, inner]) = self.contours.get_disjoint_mut([larger, index]) else {
                continue;
            };
            let survey = outer.region.survey(&inner.region.stroke.segments, effort);
            let is_double = survey.is_all_on_edge() && inner.region.area > 0.9 * outer.region.area;
            if is_double && outer.broken.is_some() {
                outer.is_void = true;
            } else if is_double {
                inner.is_void = true;
                if inner.broken.is_none() {
                    // A line that is drawn both as a pocket or dashed and as a cut is cut.
                    if outer.style().only_marks() || outer.style().is_dashed() {
                        std::mem::swap(
                            &mut outer.region.stroke.origin,
                            &mut inner.region.stroke.origin,
                        );
                    }
                    if inner.style().colour.matches(outer.style().colour) {
                        notes.tally(DOUBLED, inner.region.stroke.start());
                    } else {
                        inner.twin = Some(larger);
                    }
                }
                return;
            } else if survey.outside == 0.0 {
                inner.parent = Some(larger);
                outer
                    .children
                    .extend(inner.broken.is_none().then_some(index));
                return;
            } else if survey.inside > 0.0 && outer.broken.is_none() {
                inner.is_void = inner.broken.is_some();
                inner.crosses.get_or_insert((larger, survey));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drawing::scene::{EntityOrigin, LayerPurpose, Name};
    use crate::drawing::{DrawingOptions, DrawingUnit};

    /// Whether the tree of a row of circles can be built when each circle's box may overlap only 20
    /// others on average. Comparisons of lines, the other limit, are plentiful.
    fn is_sorted_out(spacing: usize) -> bool {
        let options = DrawingOptions::default();
        let unit = DrawingUnit::choose(None, &options);
        let mut notes = DrawingNotes::new(unit, options.unit);
        let style = DrawnStyle::line(Name::LAYER_ZERO, Colour::of_index(7), LayerPurpose::Unknown);
        let circle = |index: usize| {
            let [left, right] =
                [0, 10].map(|x| cutmap_core::Point::new((index * spacing + x) as f64, 0.0));
            let halves = [(left, right), (right, left)].map(|(start, end)| cutmap_core::Segment {
                start,
                end,
                bulge: 1.0,
            });
            Stroke {
                segments: halves.to_vec(),
                origin: EntityOrigin {
                    instance: 0,
                    block: None,
                    style,
                    paint: None,
                },
            }
        };
        let loops: Vec<_> = (0..100).map(circle).collect();
        let effort = Effort::new(0, 1_000_000);
        effort.count_overlaps(crate::drawing::limits::BASE_OVERLAPS as usize - 20 * loops.len());
        Tree::new(
            loops.into_iter().map(|whole| (None, whole)).collect(),
            &effort,
            &mut notes,
        )
        .is_ok()
    }

    #[test]
    fn a_pile_of_circles_has_too_many_overlaps_and_a_row_has_not() {
        assert!(!is_sorted_out(0));
        assert!(is_sorted_out(20));
    }
}
