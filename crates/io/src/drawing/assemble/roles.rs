//! Decides what each contour is, and warns of every doubtful case.

use cutmap_core::Point;

use super::frame::{self, Verdict};
use super::region::Side;
use super::tree::{Contour, Tree};
use crate::drawing::DrawingOptions;
use crate::drawing::contour::{BrokenLoop, NEARLY_CLOSED};
use crate::drawing::limits::{Effort, Refusal};
use crate::drawing::notes::Notes;
use crate::drawing::scene::{Names, Purpose, Stroke};

/// Up to this share of gaps, chains that stand alone are reported as an outline rather than as stray lines.
const LOOSELY_CLOSED: f64 = 0.5;
/// A loop across an outline is a misplaced hole, not a second part, up to this share of its area.
const LARGEST_MISPLACED_HOLE: f64 = 0.1;

/// Each number is the index of the outline to which a contour belongs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Outline,
    Hole(usize),
    Marking(usize),
    /// An outline that gives no part.
    Faulty,
    /// A hole of such an outline.
    Orphan,
    /// A frame or a stray loop. What it holds is judged without it.
    LeftOut,
    /// A cell of a title block, or anything in one.
    TitleBlock,
    /// No loop at all.
    Void,
}

/// What lies just inside a contour.
#[derive(Clone, Copy, PartialEq)]
pub enum Ground {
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

pub struct Casting {
    pub roles: Vec<Role>,
    pub grounds: Vec<Ground>,
    /// The contours that were warned of as open or crossing, and where.
    pub faults: Vec<(usize, Vec<Point>)>,
}

pub struct Caster<'a> {
    pub tree: &'a Tree,
    pub chains: &'a [Stroke],
    pub names: &'a Names,
    pub options: &'a DrawingOptions,
    pub effort: &'a Effort,
    pub notes: &'a mut Notes,
}

impl Caster<'_> {
    pub fn cast(mut self) -> Result<Casting, Refusal> {
        let contours = &self.tree.contours;
        let has_cuts = contours.iter().any(|contour| !contour.is_void && !contour.style().only_marks());
        let mut casting = Casting { roles: vec![Role::Void; contours.len()], grounds: Vec::new(), faults: Vec::new() };
        for (index, contour) in contours.iter().enumerate() {
            let ground = contour.parent.map_or(Ground::Nothing, |parent| casting.grounds[parent]);
            let role = match (ground, &contour.broken) {
                _ if contour.is_void || casting.roles[index] != Role::Void => casting.roles[index],
                (Ground::TitleBlock, _) => Role::TitleBlock,
                (_, Some(broken)) => self.of_broken(index, broken, ground, &mut casting),
                (Ground::FaultyMaterial, None) => Role::Orphan,
                (Ground::Material(outline), None) => self.in_material(index, outline, &mut casting),
                (Ground::Cutout { hole, outline }, None) if self.is_island(contour, hole, outline) => {
                    Role::Marking(outline)
                }
                _ => self.in_the_open(index, ground, has_cuts, &mut casting),
            };
            casting.roles[index] = role;
            casting.grounds.push(match role {
                Role::Outline => Ground::Material(index),
                Role::Hole(outline) => Ground::Cutout { hole: index, outline },
                Role::Faulty => Ground::FaultyMaterial,
                Role::Orphan => Ground::Nothing,
                Role::TitleBlock => Ground::TitleBlock,
                Role::Marking(_) | Role::LeftOut | Role::Void => ground,
            });
            self.effort.check()?;
        }
        Ok(casting)
    }

    fn of_broken(&mut self, index: usize, broken: &BrokenLoop, ground: Ground, casting: &mut Casting) -> Role {
        let (inside, is_nearly_closed) = (self.tree.contours[index].children.len(), broken.gap_share <= NEARLY_CLOSED);
        let (role, subject, outcome) = match ground {
            Ground::Material(_) if is_nearly_closed => (Role::Void, "a hole", "it is kept as a marking".to_owned()),
            Ground::FaultyMaterial if is_nearly_closed => (Role::Orphan, "a hole", "it is left out".to_owned()),
            Ground::Material(_) | Ground::FaultyMaterial => return Role::Void,
            _ if inside == 0 && broken.gap_share > LOOSELY_CLOSED => return Role::Void,
            _ if inside == 0 => (Role::Faulty, "an outline", "it is left out".to_owned()),
            _ if is_nearly_closed => (Role::Faulty, "an outline", format!("it is left out, with its holes ({inside})")),
            _ => (
                Role::Void,
                "an outline",
                format!("the loops inside it ({inside}) are read as parts, but may be its holes"),
            ),
        };
        let [from, to] = broken.gaps[0];
        self.notes.warn_on("outlines and holes that do not close", |notes| {
            let gaps = match broken.gaps.len() {
                1 => "a gap of".to_owned(),
                count => format!("{count} gaps, the widest"),
            };
            let (width, tolerance) = (notes.length(from.distance(to)), rounded_up(from.distance(to)));
            let place = format!("between {} and {}", notes.position(from), notes.position(to));
            format!("{subject} does not close: {gaps} {width} {place}; {outcome}. Mend the drawing, or use --join-tolerance {tolerance}mm")
        });
        casting.faults.push((index, broken.gaps.concat()));
        role
    }

    fn in_material(&mut self, index: usize, outline: usize, casting: &mut Casting) -> Role {
        let contours = &self.tree.contours;
        let (contour, host) = (&contours[index], &contours[outline]);
        let (style, stroke) = (contour.style(), &contour.region.stroke);
        let crossed_hole = contour.crosses.filter(|&(other, _)| matches!(casting.roles[other], Role::Hole(_)));
        let is_in_marking = contour.parent.is_some_and(|parent| casting.roles[parent] == Role::Marking(outline));
        let on_outline =
            || stroke.segments.iter().filter(|segment| host.region.side(segment.start, self.effort) == Side::OnEdge);
        if style.is_dashed && !host.style().is_dashed {
            self.notes.tally("dashed loops, kept as markings rather than holes", stroke.start());
            return Role::Marking(outline);
        }
        // Engraving removes no material, so it cannot hold holes or lie over them.
        let is_entangled = is_in_marking || crossed_hole.is_some() || !contour.children.is_empty();
        let is_marking =
            style.purpose == Purpose::Bend || (style.only_marks() && is_entangled) || on_outline().nth(1).is_some();
        if is_marking && !style.cuts_like(host.style()) {
            return Role::Marking(outline);
        }
        if let Some(point) = contour.region.self_crossing(self.effort) {
            self.crossing(index, point, "a hole crosses itself", "it is kept as a marking", casting);
            return Role::Marking(outline);
        }
        if let Some(point) = crossed_hole.and_then(|(_, survey)| survey.crossing) {
            self.crossing(index, point, "two holes cross", "the smaller is kept as a marking", casting);
            return Role::Marking(outline);
        }
        if on_outline().nth(1).is_some() {
            self.notes.tally("holes that touch their outline", stroke.start());
        }
        Role::Hole(outline)
    }

    /// A loop in a hole, on that hole's own layer, is the inside of a letter or of a pocket rather than a part.
    fn is_island(&mut self, contour: &Contour, hole: usize, outline: usize) -> bool {
        let [hole, outline] = [hole, outline].map(|index| self.tree.contours[index].style());
        let is_island = contour.style().cuts_like(hole) && !hole.cuts_like(outline);
        if is_island {
            self.notes.tally("loops inside holes of their own layer, kept as markings", contour.region.stroke.start());
        }
        is_island
    }

    fn in_the_open(&mut self, index: usize, ground: Ground, has_cuts: bool, casting: &mut Casting) -> Role {
        let contours = &self.tree.contours;
        let (contour, start) = (&contours[index], contours[index].region.stroke.start());
        let crossed = contour.crosses.filter(|&(other, _)| casting.roles[other] == Role::Outline);
        if contour.style().only_marks() && has_cuts {
            return crossed.map(|(outline, _)| Role::Marking(outline)).unwrap_or_else(|| {
                self.notes.tally("loops on marking layers outside every part, left out", start);
                Role::LeftOut
            });
        }
        if let Some(point) = contour.region.self_crossing(self.effort) {
            self.crossing(index, point, "an outline crosses itself", "it is left out, with its holes", casting);
            return Role::Faulty;
        }
        if let Some((other, survey)) = crossed {
            let point = survey.crossing.unwrap_or(start);
            let is_small = contour.region.area < LARGEST_MISPLACED_HOLE * contours[other].region.area;
            if is_small && contour.children.is_empty() && survey.outside_share() < 0.75 {
                self.crossing(index, point, "a hole crosses its outline", "the hole is left out", casting);
                return Role::LeftOut;
            }
            self.crossing(index, point, "two outlines cross", "each is read as a part", casting);
        }
        if let Ground::Cutout { hole, outline } = ground {
            let (hole, around) = (&contours[hole], contours[outline].style());
            // A part drawn on another, with no hole around it, looks just like a hole with parts in it.
            let may_be_hole = if hole.style().cuts_like(around) {
                contour.children.is_empty()
            } else {
                !contour.style().cuts_like(around)
            };
            if contour.children.is_empty() && contour.is_round() && hole.is_round() {
                self.notes.tally("circles inside round holes, read as parts although they may be counterbores", start);
            } else if may_be_hole {
                self.notes.tally(
                    "loops inside holes, read as parts although they may be the holes of a part drawn on another",
                    start,
                );
            }
        }
        self.outline_or_frame(index, casting)
    }

    fn outline_or_frame(&mut self, index: usize, casting: &mut Casting) -> Role {
        let contour = &self.tree.contours[index];
        let layer = contour.style().layer;
        let is_asked_for = self.options.layers.iter().any(|spelling| self.names.find(spelling) == Some(layer));
        let verdict = frame::judge(index, self.tree, self.chains);
        let describe = |notes: &Notes| {
            let (bounds, spelling) = (contour.region.bounds, self.names.spelling(layer));
            let [length, width] = [bounds.extent().x, bounds.extent().y].map(|side| notes.length(side));
            format!("the {length} × {width} rectangle at {} on layer {spelling:?}", notes.position(bounds.min))
        };
        let skip = format!("--skip-layer {:?}", self.names.spelling(layer));
        let shares_layer = || contour.children.iter().any(|&child| self.tree.contours[child].style().layer == layer);
        match verdict {
            Verdict::Part => Role::Outline,
            Verdict::Frame(furniture) if !is_asked_for => {
                for member in furniture {
                    let is_border = self.tree.contours[member].region.area > contour.region.area / 2.0;
                    casting.roles[member] = if is_border { Role::LeftOut } else { Role::TitleBlock };
                }
                let quiet =
                    if shares_layer() { String::new() } else { format!("{skip} removes it without this warning; ") };
                self.notes.warn_on("frames left out", |notes| {
                    let keep = "if it is a part, name every layer to read with --layer";
                    format!("{} is taken for a frame or a sheet outline, and left out; {quiet}{keep}", describe(notes))
                });
                Role::LeftOut
            }
            Verdict::Frame(_) | Verdict::Doubtful => {
                let fix = if shares_layer() {
                    "move it to a layer of its own and use --skip-layer".to_owned()
                } else {
                    format!("use {skip}")
                };
                self.notes.warn_on("parts that may be frames", |notes| {
                    format!(
                        "{} is read as a part with holes; if it is a frame or a sheet outline, {fix}",
                        describe(notes)
                    )
                });
                Role::Outline
            }
        }
    }

    fn crossing(&mut self, index: usize, point: Point, fault: &str, outcome: &str, casting: &mut Casting) {
        self.notes.warn_on("loops that cross", |notes| {
            format!("{fault} at {}; {outcome}. Mend the drawing", notes.position(point))
        });
        casting.faults.push((index, vec![point]));
    }
}

/// To two significant digits.
fn rounded_up(value: f64) -> f64 {
    let decimals = 1 - value.log10().floor() as i32;
    let digits = (value * 10f64.powi(decimals) - 1e-6).ceil();
    if decimals > 0 { digits / 10f64.powi(decimals) } else { digits * 10f64.powi(-decimals) }
}
