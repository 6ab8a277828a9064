//! The loops of a drawing and what they are, once each ink has a purpose.

use std::collections::BTreeMap;

use cutmap_core::Segment;

use super::DrawingInput;
use super::frame::FEWEST_TITLE_TEXTS;
use super::roles::{Classification, Classifier, LoopRole};
use super::tree::{Contour, Tree};
use crate::drawing::contour::{NEARLY_CLOSED, chain, chain_alike, find_broken_loops};
use crate::drawing::limits::{DrawingRefusal, Effort};
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{Ink, Stroke};

/// About how many chords stand for an arc when loops are compared.
const LINES_PER_ARC: usize = 12;

pub struct Arrangement {
    pub tree: Tree,
    pub classified: Classification,
    /// The open chains of the inks that may be cut, then the lines of the inks that are marked.
    pub lines: Vec<Stroke>,
    /// For each open chain, the smallest loop that holds most of it.
    pub chain_hosts: Vec<Option<usize>>,
    /// The loops of each filled shape that is marked.
    pub fills: Vec<Vec<Stroke>>,
    /// For each text, the smallest loops around its middle and around its start.
    pub text_hosts: Vec<[Option<usize>; 2]>,
    /// The length that each ink has given to loops which are mostly of another ink.
    pub lent: BTreeMap<Ink, f64>,
    pub effort: Effort,
}

impl Arrangement {
    pub fn new(
        mut strokes: Vec<Stroke>,
        source: DrawingInput,
        notes: &mut DrawingNotes,
    ) -> Result<Self, DrawingRefusal> {
        let texts = &source.scene.texts;
        let chords = |segment: &Segment| {
            if segment.bulge == 0.0 {
                1
            } else {
                LINES_PER_ARC
            }
        };
        let chords: usize = strokes
            .iter()
            .flat_map(|stroke| &stroke.segments)
            .map(chords)
            .sum();
        let effort = Effort::new(texts.len() + strokes.len(), texts.len() + chords);
        let join_tolerance = source.options.join_tolerance.mm().max(0.0);

        let artwork = strokes
            .extract_if(.., |stroke| stroke.origin.style.is_artwork())
            .collect();
        let (marked_lines, fills) = sort_artwork(artwork, join_tolerance, notes)?;
        let chained = chain(strokes, join_tolerance, notes)?;
        let mut lines = chained.open;
        let mut loops: Vec<_> = chained
            .loops
            .into_iter()
            .map(|whole| (None, whole))
            .collect();
        for (broken, bridged) in find_broken_loops(&lines, join_tolerance) {
            loops.push((Some(broken), bridged));
        }
        let mut tree = Tree::new(loops, &effort, notes)?;

        let mut chain_hosts = Vec::with_capacity(lines.len());
        for (index, chain) in lines.iter().enumerate() {
            effort.check()?;
            chain_hosts.push(tree.place_chain(index, chain, &effort));
        }
        for line in marked_lines {
            // A marked line bears on the loops only where it may rule a title block.
            if texts.len() >= FEWEST_TITLE_TEXTS {
                effort.check()?;
                tree.place_chain(lines.len(), &line, &effort);
            }
            lines.push(line);
        }
        let mut text_hosts = Vec::with_capacity(texts.len());
        for (index, (text, _)) in texts.iter().enumerate() {
            effort.check()?;
            text_hosts.push(tree.place_text(index, text, &effort));
        }
        for fill in &fills {
            effort.check()?;
            tree.place_fill(fill, &effort);
        }
        let classifier = Classifier {
            tree: &tree,
            lines: &lines,
            source,
            effort: &effort,
            notes,
        };
        let classified = classifier.classify()?;
        Ok(Self {
            tree,
            classified,
            lines,
            chain_hosts,
            fills,
            text_hosts,
            lent: chained.lent,
            effort,
        })
    }

    /// Each contour with its index and its role, the largest first.
    pub fn loops(&self) -> impl Iterator<Item = (usize, &Contour, LoopRole)> {
        let roles = &self.classified.roles;
        let contours = self.tree.contours.iter().enumerate();
        contours.map(|(index, contour)| (index, contour, roles[index]))
    }

    /// The outlines of the pieces, the largest first.
    pub fn outlines(&self) -> impl Iterator<Item = &Contour> {
        self.loops()
            .filter_map(|(_, contour, role)| (role == LoopRole::Outline).then_some(contour))
    }

    /// Whether any lines close, or were surely meant to.
    pub fn has_loops(&self) -> bool {
        self.tree.contours.iter().any(|contour| {
            let broken = contour.broken.as_ref();
            !contour.style().only_marks()
                && broken.is_none_or(|broken| broken.gap_share <= NEARLY_CLOSED)
        })
    }
}

/// Sorts marked strokes into lines and filled shapes. A DXF's loose lines are chained, so that a
/// machine follows them in one pass. An SVG's paths stay as they were drawn.
fn sort_artwork(
    strokes: Vec<Stroke>,
    join_tolerance: f64,
    notes: &mut DrawingNotes,
) -> Result<(Vec<Stroke>, Vec<Vec<Stroke>>), DrawingRefusal> {
    let mut lines = Vec::new();
    let mut loose = Vec::new();
    let mut fills: Vec<Vec<Stroke>> = Vec::new();
    for stroke in strokes {
        if stroke.origin.paint.is_none() {
            loose.push(stroke);
        } else if stroke.origin.fill().is_none() {
            lines.push(stroke);
        } else if let Some(shape) = fills
            .last_mut()
            .filter(|shape| shape[0].origin == stroke.origin)
        {
            shape.push(stroke);
        } else {
            fills.push(vec![stroke]);
        }
    }
    let (loops, chains) = chain_alike(loose, join_tolerance, notes)?;
    lines.extend(loops);
    lines.extend(chains);
    Ok((lines, fills))
}
