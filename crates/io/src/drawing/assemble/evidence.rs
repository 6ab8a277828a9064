//! Judges each ink by what its lines would be if they were cut.

use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::Point;

use super::DrawingInput;
use super::arrangement::Arrangement;
use super::roles::{Interior, LoopRole};
use super::slits::is_hinge;
use super::tree::Contour;
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::drawing::contour::NEARLY_CLOSED;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{DrawnStyle, Ink, InkForm, LayerPurpose, Stroke};

/// Only about a quarter of the outlines of letters betray themselves, by having counters.
const TELLING_WEIGHT: f64 = 4.0;
/// Marking an ink that draws parts would lose them, so those count for more than holes.
const OWN_WEIGHT: f64 = 2.0;
/// A wide line stands out from an outline that is this many times thinner.
const WIDTH_RATIO: f64 = 3.0;

/// The lengths of an ink's lines, by what they would be.
#[derive(Default)]
struct Evidence<'a> {
    /// Outlines, and whatever is drawn like the outline around it.
    own: f64,
    /// Loops on the parts of another ink that make sound holes.
    holes: f64,
    /// Loops that make no sense as holes: they cross, or hold what would fall out with them.
    telling: f64,
    /// Open lines beside the parts, which are no outlines and so speak for a marking ink.
    stray: f64,
    /// Open lines on the parts of another ink.
    open: Vec<&'a Stroke>,
    /// The first loop on a part of another ink, and the style of that part's outline.
    first_loop: Option<(Point, DrawnStyle)>,
    /// The same for the first such loop that is neither a circle nor a rectangle.
    first_shaped_loop: Option<(Point, DrawnStyle)>,
}

impl Evidence<'_> {
    fn open_length(&self) -> f64 {
        self.stray + self.open.iter().map(|line| line.length()).sum::<f64>()
    }

    fn speaks_for_cutting(&self) -> bool {
        OWN_WEIGHT * self.own + self.holes > TELLING_WEIGHT * self.telling + self.open_length()
    }

    /// Whether all that the ink draws on other inks' parts is circles and rectangles.
    fn is_plain(&self) -> bool {
        self.first_loop.is_some() && self.first_shaped_loop.is_none() && self.open.is_empty()
    }
}

/// What a trial shows of the inks.
#[derive(Default)]
pub struct Findings {
    pub marked: BTreeSet<Ink>,
    /// Inks of circles and rectangles, which may make no sound holes only because a marked ink
    /// crosses them. They need another trial without that.
    pub undecided: BTreeSet<Ink>,
}

/// Judges the inks of a trial, with a warning for each guess that could go the other way.
///
/// `retried` is empty in the first trial. In the second it holds the inks that were undecided, and
/// only those are judged.
pub fn judge(
    trial: &Arrangement,
    against_name: &BTreeSet<Ink>,
    retried: &BTreeSet<Ink>,
    source: DrawingInput,
    notes: &mut DrawingNotes,
) -> Findings {
    let mut findings = Findings::default();
    let Some(main) = trial.outlines().next().filter(|_| !source.options.is_stock) else {
        return findings;
    };
    let main = main.style();
    let mut inks = gather(trial, source);
    inks.retain(|ink, _| {
        let is_settled =
            *ink == main.ink() || ink.purpose == LayerPurpose::ChosenCut || ink.only_marks();
        !is_settled && (retried.is_empty() || retried.contains(ink))
    });
    let has_artwork = inks
        .values()
        .any(|evidence| !evidence.is_plain() && !evidence.speaks_for_cutting());
    for (ink, evidence) in inks {
        let has_outline_colour = source.scene.goes_by_colour && ink.colour == main.colour;
        let is_like_outline = has_outline_colour && ink.form == main.form;
        if against_name.contains(&ink) {
            if evidence.own <= evidence.holes + evidence.telling + evidence.open_length() {
                findings.marked.insert(ink);
            }
        } else if evidence.speaks_for_cutting() {
            warn_of_holes(ink, &evidence, source, notes);
        } else if retried.is_empty() && has_artwork && evidence.is_plain() {
            findings.undecided.insert(ink);
        } else if !(is_like_outline && is_hinge(&evidence.open)) {
            findings.marked.insert(ink);
            let may_be_slit = has_outline_colour && ink.form != InkForm::Dashed;
            let first_line = evidence.open.first().filter(|_| may_be_slit);
            let first_line = first_line.map(|line| (line.start(), main));
            if let Some((position, outline)) = evidence.first_loop.or(first_line) {
                warn_of_marks(ink, position, outline, source, notes);
            }
        }
    }
    findings
}

fn gather<'a>(trial: &'a Arrangement, source: DrawingInput) -> BTreeMap<Ink, Evidence<'a>> {
    let contours = &trial.tree.contours;
    let mut inks: BTreeMap<Ink, Evidence> = BTreeMap::new();
    for (&ink, &length) in trial.lent.iter().filter(|(_, length)| **length > 1.0) {
        inks.entry(ink).or_default().own += length;
    }
    let crossed = crossed_by_holes(trial);
    for (index, contour, role) in trial.loops() {
        let stroke = &contour.region.stroke;
        let evidence = inks.entry(contour.style().ink()).or_default();
        let host = host_of(contour, role, trial).map(|outline| &contours[outline]);
        // The chains of a broken loop are counted below. It counts itself only as a part with a
        // slip.
        if let Some(broken) = &contour.broken
            && (host.is_some() || broken.gap_share > NEARLY_CLOSED)
        {
            continue;
        }
        let Some(host) = host.filter(|host| stands_out(stroke, host, source)) else {
            if role != LoopRole::Void && (host.is_some() || !contour.is_void) {
                evidence.own += stroke.length();
            }
            continue;
        };
        if contour.twin.is_some() {
            evidence.open.push(stroke);
            continue;
        }
        evidence
            .first_loop
            .get_or_insert((stroke.start(), host.style()));
        let is_plain = contour.is_round() || contour.is_rectangle();
        if !is_plain {
            evidence
                .first_shaped_loop
                .get_or_insert((stroke.start(), host.style()));
        }
        let has_other_form =
            contour.style().form != InkForm::Line && contour.style().form != host.style().form;
        let holds_artwork =
            contour.holds_fill || holds_own_text(contour, source) || has_counter(contour, trial);
        let is_sound = match role {
            LoopRole::Hole(_) | LoopRole::Counterbore(_) => {
                !holds_artwork && !crossed.contains(&index)
            }
            LoopRole::Slit(_) | LoopRole::Cutout(_) => is_plain,
            _ => false,
        };
        if is_sound && !has_other_form {
            evidence.holes += stroke.length();
        } else {
            evidence.telling += stroke.length();
        }
    }
    let main = trial.outlines().next();
    for (chain, host) in trial.lines.iter().zip(&trial.chain_hosts) {
        let evidence = inks.entry(chain.origin.style.ink()).or_default();
        let outline = match host.map(|host| trial.classified.interiors[host]) {
            Some(Interior::Material(outline) | Interior::Cutout { outline, .. }) => {
                Some(&contours[outline])
            }
            _ => None,
        };

        match outline.or(main) {
            Some(host) if !stands_out(chain, host, source) => evidence.own += chain.length(),
            _ if outline.is_some() => evidence.open.push(chain),
            _ => evidence.stray += chain.length(),
        }
    }
    inks
}

/// The loops that are crossed by a smaller one in its outline's own ink. A guide, such as the edge
/// of a circuit board, runs through a part's holes like this, and a real hole does not.
fn crossed_by_holes(trial: &Arrangement) -> BTreeSet<usize> {
    let mut crossed = BTreeSet::new();
    for (_, contour, role) in trial.loops() {
        if let LoopRole::Slit(outline) = role
            && let Some((other, _)) = contour.crosses
            && contour
                .style()
                .cuts_like(trial.tree.contours[outline].style())
        {
            crossed.insert(other);
        }
    }
    crossed
}

/// The outline of the part on which a loop lies. A loop that was read as an outline lies on a part
/// if it crosses that part's outline, or lies in a hole that may not go through.
fn host_of(contour: &Contour, role: LoopRole, trial: &Arrangement) -> Option<usize> {
    let roles = &trial.classified.roles;
    if let Some(outline) = role.outline() {
        return Some(outline);
    }
    if !matches!(role, LoopRole::Outline | LoopRole::Faulty) {
        return None;
    }
    let style = |index: usize| trial.tree.contours[index].style();
    if let Some((other, _)) = contour.crosses {
        return if roles[other] == LoopRole::Outline {
            Some(other)
        } else {
            roles[other].outline()
        };
    }
    match trial.classified.interiors[contour.parent?] {
        Interior::Cutout { hole, outline } if !style(hole).goes_through(style(outline)) => {
            Some(outline)
        }
        _ => None,
    }
}

/// Whether a stroke is drawn so unlike an outline that it may stand for other work.
fn stands_out(stroke: &Stroke, outline: &Contour, source: DrawingInput) -> bool {
    let style = stroke.origin.style;
    let outer = outline.style();
    let width = |stroke: &Stroke| {
        let width = stroke.origin.paint.and_then(|paint| paint.stroke_width);
        width.map_or(0.0, |width| width.mm())
    };
    let has_other_form = match style.form {
        InkForm::Dashed => outer.form != InkForm::Dashed,
        InkForm::Wide => {
            !outer.is_filled() && width(stroke) >= WIDTH_RATIO * width(&outline.region.stroke)
        }
        InkForm::Solid | InkForm::Fill => !outer.is_filled(),
        _ => false,
    };
    let is_named_cut = style.purpose == LayerPurpose::Cut && style.layer != outer.layer;
    let has_cutting_colour =
        source.scene.goes_by_colour && source.is_colour_coded && style.colour.matches(outer.colour);
    has_other_form || !(style.cuts_like(outer) || is_named_cut || has_cutting_colour)
}

/// Whether a loop holds an island of its own ink, as the outlines of the letters A, B and O do.
fn has_counter(contour: &Contour, trial: &Arrangement) -> bool {
    contour.children.iter().any(|&child| {
        let is_island = matches!(trial.classified.roles[child], LoopRole::Marking(_));
        is_island && trial.tree.contours[child].style().ink() == contour.style().ink()
    })
}

/// Whether a loop frames a text of its own colour. Other texts may be notes on a window.
fn holds_own_text(contour: &Contour, source: DrawingInput) -> bool {
    let mut styles = contour
        .texts
        .iter()
        .map(|&text| source.scene.texts[text].1.style);
    source.scene.goes_by_colour && styles.any(|style| style.colour == contour.style().colour)
}

/// The settings that cut and that mark an ink, and no outline with it. The second is `None` where
/// only its form tells the ink from the outline.
pub fn settings_for(
    ink: Ink,
    outline: DrawnStyle,
    source: DrawingInput,
) -> (Setting, Option<Setting>) {
    let colour = Some(ink.colour.to_string());
    let layer = Some(source.names.spelling(ink.layer).to_owned());
    let has_own_colour = !ink.colour.matches(outline.colour);
    if ink.layer != outline.layer && !(has_own_colour && source.scene.goes_by_colour) {
        (
            Setting::CutLayer(layer.clone()),
            Some(Setting::MarkLayer(layer)),
        )
    } else {
        let mark = has_own_colour.then(|| Setting::MarkColour(colour.clone()));
        (Setting::CutColour(colour), mark)
    }
}

fn describe(ink: Ink, source: DrawingInput) -> String {
    let layer = source.names.spelling(ink.layer);
    format!(
        "the {}s in colour {} on layer {layer:?}",
        ink.form, ink.colour
    )
}

fn warn_of_marks(
    ink: Ink,
    position: Point,
    outline: DrawnStyle,
    source: DrawingInput,
    notes: &mut DrawingNotes,
) {
    // A filled shape on a part is engraved by every convention, unless its line could be a cut.
    let has_cutting_line = ink.form == InkForm::Solid && ink.colour == outline.colour;
    if ink.is_filled() && !has_cutting_line {
        return;
    }
    notes.warn_on("inks that are taken for markings", |notes| {
        let ink_name = describe(ink, source);
        let place = notes.position(position);
        let cause = format!("{ink_name} are taken for markings rather than cuts, as at {place}");
        let (cut, mark) = settings_for(ink, outline, source);
        let warning = Diagnostic::new(Kind::Role, cause)
            .at(Spot::Point(position))
            .remedy(cut, "cuts them");
        mark.into_iter().fold(warning, |warning, mark| {
            warning.remedy(mark, "confirms the reading")
        })
    });
}

/// Circles and rectangles are nearly always holes, and so are the loops on a CAD layer of their
/// own.
fn warn_of_holes(ink: Ink, evidence: &Evidence, source: DrawingInput, notes: &mut DrawingNotes) {
    let Some((position, outline)) = evidence.first_shaped_loop else {
        return;
    };
    let (cut, Some(mark)) = settings_for(ink, outline, source) else {
        return;
    };
    if !source.scene.goes_by_colour && ink.layer != outline.layer {
        return;
    }
    notes.warn_on("inks that are taken for holes", |notes| {
        let ink_name = describe(ink, source);
        let place = notes.position(position);
        let cause = format!("{ink_name} are taken for holes although they are drawn unlike their outline, as at {place}");
        Diagnostic::new(Kind::Role, cause).at(Spot::Point(position)).remedy(mark, "marks them").remedy(cut, "confirms the reading")
    });
}
