//! Decides what each contour is, and warns of every doubtful case.

use cutmap_core::internal::SegmentExt;
use cutmap_core::{Point, Segment};

use super::DrawingInput;
use super::evidence::settings_for;
use super::frame::{self, FrameVerdict};
use super::lookalikes::{is_border, is_counterbore, sides};
use super::region::{LoopSide, Survey};
use super::tree::{Contour, Tree};
use crate::diagnostic::{Diagnostic, Kind, Spot};

use crate::drawing::contour::{BrokenLoop, NEARLY_CLOSED, may_cut};
use crate::drawing::limits::{DrawingRefusal, Effort};
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{Colour, LayerPurpose, Stroke};

/// Chains that lie on no part are reported as an open outline if their gaps come to at most this
/// share of their length, and otherwise as stray lines.
const LOOSELY_CLOSED: f64 = 0.5;
/// A loop across an outline is a cut-out, not a second part, up to this share of its area.
const LARGEST_CUTOUT: f64 = 0.25;
/// No more than this share of such a cut-out's length lies outside the outline.
const MOST_OUTSIDE_OF_CUTOUT: f64 = 0.75;
/// A hole that runs along its outline for this many millimetres opens it, and is a notch.
const SHORTEST_MOUTH: f64 = 0.5;

/// A gap of more millimetres than this is a missing line, which closing would draw by guess.
const WIDEST_SLIP: f64 = 3.0;

pub const OPEN_OUTLINES: &str = "outlines that do not close";
pub const OPEN_HOLES: &str = "holes that do not close";

/// What a contour turns out to be. The number in a variant is the index of the outline to which the
/// contour belongs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LoopRole {
    Outline,
    Hole(usize),
    /// A through cut that crosses its outline or a hole, and merges with that.
    Cutout(usize),
    /// A loop that is cut as drawn, and is not taken out of the material.
    Slit(usize),
    Marking(usize),
    /// The wider step of a hole, which is kept as a marking.
    Counterbore(usize),
    /// An outline that gives no part, as it is open or crosses another.
    Faulty,
    /// A hole in a faulty outline.
    HoleOfFaulty,
    /// A frame or a stray loop. The loops within it are judged as if it were not there.
    LeftOut,
    /// A cell of a title block, or anything in one.
    TitleBlock,
    /// A contour that the tree has found to be void.
    Void,
}

impl LoopRole {
    /// The outline of the piece to which a loop belongs, unless it is an outline itself.
    pub fn outline(self) -> Option<usize> {
        match self {
            Self::Hole(outline)
            | Self::Cutout(outline)
            | Self::Slit(outline)
            | Self::Marking(outline)
            | Self::Counterbore(outline) => Some(outline),
            _ => None,
        }
    }
}

/// What lies just inside a contour.
#[derive(Clone, Copy, PartialEq)]
pub enum Interior {
    Nothing,
    /// The material of the part whose outline has this index.
    Material(usize),
    /// The empty inside of a hole, given by the indices of the hole and of its outline.
    Cutout {
        hole: usize,
        outline: usize,
    },
    FaultyMaterial,
    TitleBlock,
}

pub struct Classification {
    pub roles: Vec<LoopRole>,
    pub interiors: Vec<Interior>,
    /// The contours that were warned of as open or crossing, and where.
    pub faults: Vec<(usize, Vec<Point>)>,
    /// The widest gap in an open loop that a larger join tolerance may close.
    pub widest_slip: Option<f64>,
}

pub struct Classifier<'a> {
    pub tree: &'a Tree,
    pub lines: &'a [Stroke],
    pub source: DrawingInput<'a>,
    pub effort: &'a Effort,
    pub notes: &'a mut DrawingNotes,
}

impl Classifier<'_> {
    pub fn classify(mut self) -> Result<Classification, DrawingRefusal> {
        let contours = &self.tree.contours;
        let mut classified = Classification {
            roles: vec![LoopRole::Void; contours.len()],
            interiors: Vec::new(),
            faults: Vec::new(),
            widest_slip: None,
        };
        for (index, contour) in contours.iter().enumerate() {
            let around = contour
                .parent
                .map_or(Interior::Nothing, |parent| classified.interiors[parent]);
            let owner_of = |twin: usize| match classified.roles[twin] {
                LoopRole::Outline => Some(twin),
                role => role.outline(),
            };
            let role = match (around, &contour.broken) {
                _ if contour.twin.is_some() => match contour.twin.and_then(owner_of) {
                    Some(outline) if may_cut(&contour.region.stroke) => LoopRole::Slit(outline),
                    Some(outline) => LoopRole::Marking(outline),
                    None => LoopRole::Void,
                },
                _ if contour.is_void || classified.roles[index] != LoopRole::Void => {
                    classified.roles[index]
                }
                (Interior::TitleBlock, _) => LoopRole::TitleBlock,
                (_, Some(broken)) => self.of_broken(index, broken, around, &mut classified),
                (Interior::FaultyMaterial, None) => LoopRole::HoleOfFaulty,
                (Interior::Material(outline), None) => {
                    self.in_material(index, outline, &mut classified)
                }
                (Interior::Cutout { hole, outline }, None)
                    if self.is_island(contour, hole, outline) =>
                {
                    LoopRole::Marking(outline)
                }
                _ => self.off_material(index, around, &mut classified),
            };
            classified.roles[index] = role;
            classified.interiors.push(match role {
                LoopRole::Outline => Interior::Material(index),
                LoopRole::Hole(outline) | LoopRole::Cutout(outline) => Interior::Cutout {
                    hole: index,
                    outline,
                },
                LoopRole::Faulty => Interior::FaultyMaterial,
                LoopRole::HoleOfFaulty => Interior::Nothing,
                LoopRole::TitleBlock => Interior::TitleBlock,
                _ => around,
            });
            self.effort.check()?;
        }
        Ok(classified)
    }

    fn of_broken(
        &mut self,
        index: usize,
        broken: &BrokenLoop,
        around: Interior,
        classified: &mut Classification,
    ) -> LoopRole {
        let inside = self.tree.contours[index].children.len();
        let is_nearly_closed = broken.gap_share <= NEARLY_CLOSED;
        let [from, to] = broken.gaps[0];
        let width = from.distance(to);
        // Two slits side by side also make a long, thin loop, whose gaps are as wide as it is.
        let region = &self.tree.contours[index].region;
        let is_pair_of_slits =
            broken.gaps.len() > 1 && width > region.area / region.stroke.length();
        if is_pair_of_slits && matches!(around, Interior::Material(_) | Interior::FaultyMaterial) {
            return LoopRole::Void;
        }
        let (role, subject, outcome) = match around {
            Interior::Material(_) if is_nearly_closed => (
                LoopRole::Void,
                "a hole",
                "it is cut as far as it is drawn".to_owned(),
            ),
            Interior::FaultyMaterial if is_nearly_closed => (
                LoopRole::HoleOfFaulty,
                "a hole",
                "it is left out".to_owned(),
            ),
            Interior::Material(_) | Interior::FaultyMaterial => return LoopRole::Void,
            _ if inside == 0 && broken.gap_share > LOOSELY_CLOSED => return LoopRole::Void,
            _ if inside == 0 => (LoopRole::Faulty, "an outline", "it is left out".to_owned()),
            _ if is_nearly_closed => (
                LoopRole::Faulty,
                "an outline",
                format!("it is left out, with its holes ({inside})"),
            ),
            _ => (
                LoopRole::Void,
                "an outline",
                format!("the loops inside it ({inside}) are read as parts, but may be its holes"),
            ),
        };
        let is_slip = is_nearly_closed && width <= WIDEST_SLIP;
        if is_slip && classified.widest_slip < Some(width) {
            classified.widest_slip = Some(width);
        }
        let topic = if matches!(around, Interior::Material(_) | Interior::FaultyMaterial) {
            OPEN_HOLES
        } else {
            OPEN_OUTLINES
        };
        self.notes.warn_on(topic, |notes| {
            let opening = match broken.gaps.len() {
                1 if is_slip => "a gap of".to_owned(),
                1 => "nothing is drawn for".to_owned(),
                count => format!("{count} gaps, the widest"),
            };
            let width = notes.length(width);
            let place = format!(
                "between {} and {}",
                notes.position(from),
                notes.position(to)
            );
            let cause = format!("{subject} does not close: {opening} {width} {place}; {outcome}");
            Diagnostic::new(Kind::Outline, cause)
                .at(Spot::Point(from))
                .advice("mend the drawing")
        });
        classified.faults.push((index, broken.gaps.concat()));
        role
    }

    /// The role of a loop that lies wholly on the material of a part.
    fn in_material(
        &mut self,
        index: usize,
        outline: usize,
        classified: &mut Classification,
    ) -> LoopRole {
        let contour = &self.tree.contours[index];
        let host = &self.tree.contours[outline];
        let style = contour.style();
        let stroke = &contour.region.stroke;
        if self.source.options.is_stock && !style.only_marks() {
            return LoopRole::Hole(outline);
        }
        let crossed = contour.crosses.map(|(other, _)| other);
        let crossed_hole = crossed.filter(|&other| {
            matches!(
                classified.roles[other],
                LoopRole::Hole(_) | LoopRole::Cutout(_)
            )
        });
        let is_in_marking = contour
            .parent
            .is_some_and(|parent| classified.roles[parent] == LoopRole::Marking(outline));
        // A pocket leaves the material, so what lies in it or across it is no matter of holes.
        if style.only_marks()
            && (is_in_marking || crossed_hole.is_some() || !contour.children.is_empty())
        {
            return LoopRole::Marking(outline);
        }
        if let Some(role) = self.lookalike(contour, outline) {
            return role;
        }
        if let Some(point) = contour.region.self_crossing(self.effort) {
            self.crossing(
                index,
                point,
                "a hole crosses itself",
                "it is cut as drawn",
                classified,
            );
            return LoopRole::Slit(outline);
        }
        let goes_through = style.goes_through(host.style());
        if let Some(other) = crossed_hole {
            let can_merge =
                goes_through && self.tree.contours[other].style().goes_through(host.style());
            return if can_merge {
                LoopRole::Cutout(outline)
            } else {
                LoopRole::Slit(outline)
            };
        }
        let is_on_outline = |point: Point| host.region.side(point, self.effort) == LoopSide::OnEdge;
        let corners = stroke.segments.iter().map(|segment| segment.start);
        let corners_on_outline = corners.filter(|&corner| is_on_outline(corner));
        if corners_on_outline.take(2).count() == 2 {
            let runs_along = |segment: &&Segment| {
                [0.0, 0.5, 1.0]
                    .into_iter()
                    .all(|share| is_on_outline(segment.at(share)))
            };
            let mouth: f64 = stroke
                .segments
                .iter()
                .filter(runs_along)
                .map(Segment::length)
                .sum();
            if !goes_through {
                return if style.only_marks() {
                    LoopRole::Marking(outline)
                } else {
                    LoopRole::Slit(outline)
                };
            } else if mouth >= SHORTEST_MOUTH
                && contour.region.area < LARGEST_CUTOUT * host.region.area
            {
                return LoopRole::Cutout(outline);
            }
            self.notes.tally_as(
                Kind::Role,
                "holes that touch their outline",
                stroke.start(),
                |warning| warning,
            );
        }
        LoopRole::Hole(outline)
    }

    /// The role of a loop on a part that nests like a hole, but shows that it is none.
    fn lookalike(&mut self, contour: &Contour, outline: usize) -> Option<LoopRole> {
        let host = &self.tree.contours[outline];
        let style = contour.style();
        let start = contour.region.stroke.start();
        if is_counterbore(self.tree, contour, host) {
            let what =
                "circles around smaller ones, kept as markings since they look like counterbores";
            self.notes.tally_as(Kind::Role, what, start, |warning| {
                warning.advice("if the inner circles are parts, move them out of the holes")
            });
            return Some(LoopRole::Counterbore(outline));
        }
        // In the outline's own ink a loop is cut, whatever fills it.
        let is_edge_of_fill = |fill: Colour| {
            !style.cuts_like(host.style())
                && (fill == style.colour || !self.source.scene.goes_by_colour)
        };
        let what = if style.purpose == LayerPurpose::ChosenCut {
            return None;
        } else if style.is_dashed() && !host.style().is_dashed() {
            "dashed loops, kept as markings rather than holes"
        } else if contour.filled_with.is_some_and(is_edge_of_fill) {
            "loops around engraved fills, kept as markings rather than holes"
        } else if is_border(self.tree, contour, host) {
            "loops of another layer or colour around holes, kept as engraved borders"
        } else {
            return None;
        };
        let (cut, _) = settings_for(style, host.style(), self.source);
        self.notes.tally_as(Kind::Role, what, start, |warning| {
            warning.remedy(cut, "cuts them")
        });
        Some(LoopRole::Marking(outline))
    }

    /// Whether a loop in a hole is the inside of a letter or an island in a pocket, rather than a
    /// nested part. It is if it lies on the same special layer as the hole.
    fn is_island(&mut self, contour: &Contour, hole: usize, outline: usize) -> bool {
        let [hole, outline] = [hole, outline].map(|index| self.tree.contours[index].style());
        let is_island = contour.style().cuts_like(hole) && !hole.goes_through(outline);
        if is_island {
            self.notes.tally_as(
                Kind::Role,
                "loops inside holes of their own layer, kept as markings",
                contour.region.stroke.start(),
                |warning| warning,
            );
        }
        is_island
    }

    /// The role of a loop that lies beside the parts, in a hole, or across an edge.
    fn off_material(
        &mut self,
        index: usize,
        around: Interior,
        classified: &mut Classification,
    ) -> LoopRole {
        let contours = &self.tree.contours;
        let contour = &contours[index];
        let start = contour.region.stroke.start();
        let crossed_outline = |(other, survey): (usize, Survey)| match classified.roles[other] {
            LoopRole::Outline => Some((other, survey)),
            // It reaches from a hole or a notch across the outline.
            LoopRole::Hole(outline) | LoopRole::Cutout(outline) => {
                let segments = &contour.region.stroke.segments;
                let survey = contours[outline].region.survey(segments, self.effort);
                Some((outline, survey))
            }
            _ => None,
        };
        let crossed = contour.crosses.and_then(crossed_outline);
        if contour.style().only_marks() {
            if let Some((outline, _)) = crossed {
                return LoopRole::Marking(outline);
            }
            self.notes
                .tally("pockets outside every part, left out", start);
            return LoopRole::LeftOut;
        }
        if let Some((outline, survey)) = crossed
            && let Some(role) = cutout_across(contour, outline, &contours[outline], survey)
        {
            if role == LoopRole::Slit(outline) {
                self.warn_of_loop_across(contour, &contours[outline]);
            }
            return role;
        }
        if let Some(least) = self.source.options.min_part {
            let (long, short) = sides(contour);
            let length = least.length.mm();
            let width = least.width.mm();
            if long < length.max(width) - 1e-6 && short < length.min(width) - 1e-6 {
                self.notes
                    .tally("outlines below the smallest part size, left out", start);
                return LoopRole::Faulty;
            }
        }
        if let Some(point) = contour.region.self_crossing(self.effort) {
            self.crossing(
                index,
                point,
                "an outline crosses itself",
                "it is left out, with its holes",
                classified,
            );
            return LoopRole::Faulty;
        }
        if let Some((_, survey)) = crossed {
            let point = survey.crossing.unwrap_or(start);
            self.crossing(
                index,
                point,
                "two outlines cross",
                "each is read as a part",
                classified,
            );
        }
        if let Interior::Cutout { hole, outline } = around {
            let hole = &contours[hole];
            let outer = contours[outline].style();
            // A part drawn on another, with no hole around it, looks just like a hole with parts in
            // it.
            let may_be_hole = if hole.style().cuts_like(outer) {
                contour.children.is_empty()
            } else {
                !contour.style().cuts_like(outer)
            };
            if contour.children.is_empty() && contour.is_round() && hole.is_round() {
                self.notes.tally_as(
                    Kind::Role,
                    "circles inside round holes, read as parts although they may be counterbores",
                    start,
                    |warning| warning,
                );
            } else if may_be_hole {
                self.notes.tally_as(
                    Kind::Role,
                    "loops inside holes, read as parts although they may be the holes of a part drawn on another",
                    start,
                    |warning| warning,
                );
            }
        }
        self.outline_or_frame(index, classified)
    }

    /// A loop across an edge, in another ink than that edge, may be a notch or only a guide.
    fn warn_of_loop_across(&mut self, contour: &Contour, outline: &Contour) {
        let what = "loops across an edge in an ink of their own, cut as drawn";
        let start = contour.region.stroke.start();
        let (_, mark) = settings_for(contour.style(), outline.style(), self.source);
        self.notes
            .tally_as(Kind::Role, what, start, |warning| match mark {
                Some(mark) => warning.remedy(mark, "marks them"),
                None => warning,
            });
    }

    fn outline_or_frame(&mut self, index: usize, classified: &mut Classification) -> LoopRole {
        let contour = &self.tree.contours[index];
        let style = contour.style();
        if self.source.options.is_stock {
            return LoopRole::Outline;
        }
        let furniture = match frame::judge(index, self.tree, self.lines) {
            FrameVerdict::Part => return LoopRole::Outline,
            FrameVerdict::Frame(_) if style.purpose == LayerPurpose::ChosenCut => {
                return LoopRole::Outline;
            }
            FrameVerdict::Frame(furniture) if !style.is_asked_for => furniture,
            FrameVerdict::Frame(_) | FrameVerdict::Doubtful => {
                self.notes.warn_on("parts that may be frames", |notes| {
                    frame::warning(index, false, self.tree, self.source, notes)
                });
                return LoopRole::Outline;
            }
        };
        for member in furniture {
            let is_border = self.tree.contours[member].region.area > contour.region.area / 2.0;
            classified.roles[member] = if is_border {
                LoopRole::LeftOut
            } else {
                LoopRole::TitleBlock
            };
        }
        self.notes.warn_on("frames left out", |notes| {
            frame::warning(index, true, self.tree, self.source, notes)
        });
        LoopRole::LeftOut
    }

    fn crossing(
        &mut self,
        index: usize,
        point: Point,
        fault: &'static str,
        outcome: &str,
        classified: &mut Classification,
    ) {
        self.notes.warn_on(fault, |notes| {
            Diagnostic::new(
                Kind::Outline,
                format!("{fault} at {}; {outcome}", notes.position(point)),
            )
            .at(Spot::Point(point))
            .advice("mend the drawing")
        });
        classified.faults.push((index, vec![point]));
    }
}

/// The role of a loop that crosses a much larger outline, unless it is a part that overlaps that.
fn cutout_across(
    contour: &Contour,
    outline: usize,
    host: &Contour,
    survey: Survey,
) -> Option<LoopRole> {
    // Two shapes that are filled alike are seen as one, so neither takes anything from the other.
    let fill = contour
        .region
        .stroke
        .origin
        .fill()
        .filter(|&fill| fill != cutmap_core::Rgb::WHITE);
    let is_cutout = contour.region.area < LARGEST_CUTOUT * host.region.area
        && contour.children.is_empty()
        && survey.outside_share() < MOST_OUTSIDE_OF_CUTOUT
        && (fill.is_none() || fill != host.region.stroke.origin.fill());
    let goes_through = contour.style().goes_through(host.style()) && !contour.style().is_dashed();
    is_cutout.then_some(if goes_through {
        LoopRole::Cutout(outline)
    } else {
        LoopRole::Slit(outline)
    })
}
