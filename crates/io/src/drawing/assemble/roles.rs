//! Decides what each contour is, and warns of every doubtful case.

use cutmap_core::Point;

use super::frame::{self, Verdict};
use super::lookalikes::{is_border, is_counterbore, sides};
use super::region::Side;
use super::tree::{Contour, Tree};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::drawing::DrawingOptions;
use crate::drawing::contour::{BrokenLoop, NEARLY_CLOSED};
use crate::drawing::limits::{Effort, Refusal};
use crate::drawing::notes::Notes;
use crate::drawing::scene::{Names, Purpose, Stroke};

/// Up to this share of gaps, chains that stand alone are reported as an outline rather than as stray lines.
const LOOSELY_CLOSED: f64 = 0.5;
/// A loop across an outline is a misplaced hole, not a second part, up to this share of its area.
const LARGEST_MISPLACED_HOLE: f64 = 0.1;

/// A gap of more millimetres than this is a missing line, which closing would draw by guess.
const WIDEST_SLIP: f64 = 3.0;

pub const OPEN_OUTLINES: &str = "outlines that do not close";
pub const OPEN_HOLES: &str = "holes that do not close";

/// Each number is the index of the outline to which a contour belongs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Outline,
    Hole(usize),
    Marking(usize),
    /// An outline that gives no part.
    Faulty,
    /// A hole of such an outline.
    HoleOfFaulty,
    /// A frame or a stray loop. What it holds is judged without it.
    LeftOut,
    /// A cell of a title block, or anything in one.
    TitleBlock,
    /// No loop at all.
    Void,
}

/// What lies just inside a contour.
#[derive(Clone, Copy, PartialEq)]
pub enum Interior {
    Nothing,
    /// The material of this outline's part.
    Material(usize),
    /// The inside of this hole, of this outline.
    Cutout {
        hole: usize,
        outline: usize,
    },
    FaultyMaterial,
    TitleBlock,
}

pub struct Classification {
    pub roles: Vec<Role>,
    pub interiors: Vec<Interior>,
    /// The contours that were warned of as open or crossing, and where.
    pub faults: Vec<(usize, Vec<Point>)>,
    /// The widest gap in an open loop that a larger join tolerance may close.
    pub widest_slip: Option<f64>,
}

pub struct Classifier<'a> {
    pub tree: &'a Tree,
    pub chains: &'a [Stroke],
    pub names: &'a Names,
    pub options: &'a DrawingOptions,
    pub effort: &'a Effort,
    pub notes: &'a mut Notes,
}

impl Classifier<'_> {
    pub fn classify(mut self) -> Result<Classification, Refusal> {
        let contours = &self.tree.contours;
        let has_cuts = contours
            .iter()
            .any(|contour| !contour.is_void && !contour.style().only_marks());
        let mut classified = Classification {
            roles: vec![Role::Void; contours.len()],
            interiors: Vec::new(),
            faults: Vec::new(),
            widest_slip: None,
        };
        for (index, contour) in contours.iter().enumerate() {
            let around = contour
                .parent
                .map_or(Interior::Nothing, |parent| classified.interiors[parent]);
            let role = match (around, &contour.broken) {
                _ if contour.is_void || classified.roles[index] != Role::Void => {
                    classified.roles[index]
                }
                (Interior::TitleBlock, _) => Role::TitleBlock,
                (_, Some(broken)) => self.of_broken(index, broken, around, &mut classified),
                (Interior::FaultyMaterial, None) => Role::HoleOfFaulty,
                (Interior::Material(outline), None) => {
                    self.in_material(index, outline, &mut classified)
                }
                (Interior::Cutout { hole, outline }, None)
                    if self.is_island(contour, hole, outline) =>
                {
                    Role::Marking(outline)
                }
                _ => self.off_material(index, around, has_cuts, &mut classified),
            };
            classified.roles[index] = role;
            classified.interiors.push(match role {
                Role::Outline => Interior::Material(index),
                Role::Hole(outline) => Interior::Cutout {
                    hole: index,
                    outline,
                },
                Role::Faulty => Interior::FaultyMaterial,
                Role::HoleOfFaulty => Interior::Nothing,
                Role::TitleBlock => Interior::TitleBlock,
                Role::Marking(_) | Role::LeftOut | Role::Void => around,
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
    ) -> Role {
        let (inside, is_nearly_closed) = (
            self.tree.contours[index].children.len(),
            broken.gap_share <= NEARLY_CLOSED,
        );
        let (role, subject, outcome) = match around {
            Interior::Material(_) if is_nearly_closed => {
                (Role::Void, "a hole", "it is kept as a marking".to_owned())
            }
            Interior::FaultyMaterial if is_nearly_closed => {
                (Role::HoleOfFaulty, "a hole", "it is left out".to_owned())
            }
            Interior::Material(_) | Interior::FaultyMaterial => return Role::Void,
            _ if inside == 0 && broken.gap_share > LOOSELY_CLOSED => return Role::Void,
            _ if inside == 0 => (Role::Faulty, "an outline", "it is left out".to_owned()),
            _ if is_nearly_closed => (
                Role::Faulty,
                "an outline",
                format!("it is left out, with its holes ({inside})"),
            ),
            _ => (
                Role::Void,
                "an outline",
                format!("the loops inside it ({inside}) are read as parts, but may be its holes"),
            ),
        };
        let [from, to] = broken.gaps[0];
        let width = from.distance(to);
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

    fn in_material(
        &mut self,
        index: usize,
        outline: usize,
        classified: &mut Classification,
    ) -> Role {
        let contours = &self.tree.contours;
        let (contour, host) = (&contours[index], &contours[outline]);
        let (style, stroke) = (contour.style(), &contour.region.stroke);
        let crossed_hole = contour
            .crosses
            .filter(|&(other, _)| matches!(classified.roles[other], Role::Hole(_)));
        let is_in_marking = contour
            .parent
            .is_some_and(|parent| classified.roles[parent] == Role::Marking(outline));
        let on_outline = || {
            stroke
                .segments
                .iter()
                .filter(|segment| host.region.side(segment.start, self.effort) == Side::OnEdge)
        };
        if style.purpose == Purpose::Marking && host.style().purpose != Purpose::Marking {
            return Role::Marking(outline);
        }
        if self.options.is_stock && !style.only_marks() {
            return Role::Hole(outline);
        }
        if style.is_dashed() && !host.style().is_dashed() {
            self.notes.tally_as(
                Kind::Role,
                "dashed loops, kept as markings rather than holes",
                stroke.start(),
                |warning| warning,
            );
            return Role::Marking(outline);
        }
        // Engraving removes no material, so it cannot hold holes or lie over them.
        let is_entangled = is_in_marking || crossed_hole.is_some() || !contour.children.is_empty();
        let is_marking = style.purpose == Purpose::Bend
            || (style.only_marks() && is_entangled)
            || on_outline().nth(1).is_some();
        if is_marking && !style.cuts_like(host.style()) {
            return Role::Marking(outline);
        }
        if is_counterbore(self.tree, contour, host) {
            let what =
                "circles around smaller ones, kept as markings since they look like counterbores";
            self.notes
                .tally_as(Kind::Role, what, stroke.start(), |warning| {
                    warning.advice("if the inner circles are parts, move them out of the holes")
                });
            return Role::Marking(outline);
        }
        if is_border(self.tree, contour, host) {
            let setting = if style.layer == host.style().layer {
                Setting::MarkColour(Some(style.colour.to_string()))
            } else {
                Setting::MarkLayer(Some(self.names.spelling(style.layer).to_owned()))
            };
            let what = "loops of another layer or colour around holes, kept as engraved borders";
            self.notes
                .tally_as(Kind::Role, what, stroke.start(), |warning| {
                    warning
                        .remedy(setting, "confirms that")
                        .advice("if they are cut, draw them like the outline")
                });
            return Role::Marking(outline);
        }
        if let Some(point) = contour.region.self_crossing(self.effort) {
            self.crossing(
                index,
                point,
                "a hole crosses itself",
                "it is kept as a marking",
                classified,
            );
            return Role::Marking(outline);
        }
        if let Some(point) = crossed_hole.and_then(|(_, survey)| survey.crossing) {
            self.crossing(
                index,
                point,
                "two holes cross",
                "the smaller is kept as a marking",
                classified,
            );
            return Role::Marking(outline);
        }
        if on_outline().nth(1).is_some() {
            self.notes.tally_as(
                Kind::Role,
                "holes that touch their outline",
                stroke.start(),
                |warning| warning,
            );
        }
        Role::Hole(outline)
    }

    fn is_named_as_marking(&self, contour: &Contour) -> bool {
        let style = contour.style();
        self.options
            .mark_layers
            .iter()
            .any(|layer| self.names.find(layer) == Some(style.layer))
            || self
                .options
                .mark_colours
                .iter()
                .any(|colour| colour.matches(style.colour))
    }

    /// A loop in a hole, on that hole's own layer, is the inside of a letter or of a pocket rather than a part.
    fn is_island(&mut self, contour: &Contour, hole: usize, outline: usize) -> bool {
        let [hole, outline] = [hole, outline].map(|index| self.tree.contours[index].style());
        let is_island = contour.style().cuts_like(hole) && !hole.cuts_like(outline);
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

    fn off_material(
        &mut self,
        index: usize,
        around: Interior,
        has_cuts: bool,
        classified: &mut Classification,
    ) -> Role {
        let contours = &self.tree.contours;
        let (contour, start) = (&contours[index], contours[index].region.stroke.start());
        let crossed = contour
            .crosses
            .filter(|&(other, _)| classified.roles[other] == Role::Outline);
        if contour.style().only_marks() && (has_cuts || self.is_named_as_marking(contour)) {
            return crossed
                .map(|(outline, _)| Role::Marking(outline))
                .unwrap_or_else(|| {
                    self.notes.tally(
                        "loops on marking layers outside every part, left out",
                        start,
                    );
                    Role::LeftOut
                });
        }
        if let Some(least) = self.options.min_part {
            let ((long, short), length, width) =
                (sides(contour), least.length.mm(), least.width.mm());
            if long < length.max(width) - 1e-6 && short < length.min(width) - 1e-6 {
                self.notes
                    .tally("outlines below the smallest part size, left out", start);
                return Role::Faulty;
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
            return Role::Faulty;
        }
        if let Some((other, survey)) = crossed {
            let point = survey.crossing.unwrap_or(start);
            let is_small =
                contour.region.area < LARGEST_MISPLACED_HOLE * contours[other].region.area;
            if is_small && contour.children.is_empty() && survey.outside_share() < 0.75 {
                self.crossing(
                    index,
                    point,
                    "a hole crosses its outline",
                    "the hole is left out",
                    classified,
                );
                return Role::LeftOut;
            }
            self.crossing(
                index,
                point,
                "two outlines cross",
                "each is read as a part",
                classified,
            );
        }
        if let Interior::Cutout { hole, outline } = around {
            let (hole, outer) = (&contours[hole], contours[outline].style());
            // A part drawn on another, with no hole around it, looks just like a hole with parts in it.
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

    fn outline_or_frame(&mut self, index: usize, classified: &mut Classification) -> Role {
        let contour = &self.tree.contours[index];
        let layer = contour.style().layer;
        let is_asked_for = self
            .options
            .layers
            .iter()
            .any(|spelling| self.names.find(spelling) == Some(layer));
        let verdict = if self.options.is_stock {
            Verdict::Part
        } else {
            frame::judge(index, self.tree, self.chains)
        };
        let describe = |notes: &Notes| {
            let (bounds, spelling) = (contour.region.bounds, self.names.spelling(layer));
            let [length, width] =
                [bounds.extent().x, bounds.extent().y].map(|side| notes.length(side));
            format!(
                "the {length} × {width} rectangle at {} on layer {spelling:?}",
                notes.position(bounds.min)
            )
        };
        let skip = Setting::SkipLayer(Some(self.names.spelling(layer).to_owned()));
        let corner = Spot::Point(contour.region.bounds.min);
        let shares_layer = || {
            contour
                .children
                .iter()
                .any(|&child| self.tree.contours[child].style().layer == layer)
        };
        match verdict {
            Verdict::Part => Role::Outline,
            Verdict::Frame(furniture) if !is_asked_for => {
                for member in furniture {
                    let is_border =
                        self.tree.contours[member].region.area > contour.region.area / 2.0;
                    classified.roles[member] = if is_border {
                        Role::LeftOut
                    } else {
                        Role::TitleBlock
                    };
                }
                self.notes.warn_on("frames left out", |notes| {
                    let cause = format!(
                        "{} is taken for a frame or a sheet outline, and left out",
                        describe(notes)
                    );
                    let warning = Diagnostic::new(Kind::Role, cause).at(corner);
                    let warning = if shares_layer() {
                        warning
                    } else {
                        warning.remedy(skip, "removes it without this warning")
                    };
                    warning.remedy(
                        Setting::Layer(None),
                        "keeps it as a part, if it names every layer to read",
                    )
                });
                Role::LeftOut
            }
            Verdict::Frame(_) | Verdict::Doubtful => {
                self.notes.warn_on("parts that may be frames", |notes| {
                    let cause = format!(
                        "{} is read as a part with holes, but may be a frame or a sheet outline",
                        describe(notes)
                    );
                    let warning = Diagnostic::new(Kind::Role, cause).at(corner);
                    if shares_layer() {
                        warning
                            .advice("if so, move it to a layer of its own")
                            .remedy(Setting::SkipLayer(None), "then leaves it out")
                    } else {
                        warning.remedy(skip, "leaves it out")
                    }
                });
                Role::Outline
            }
        }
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
