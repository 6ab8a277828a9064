//! A part's markings as a machine file has them. What was drawn over the edge of the material
//! reaches into the piece's half of the gap, so that a fill leaves no bare rim and a slit opens
//! the edge.

use std::sync::OnceLock;

use cutmap_core::internal::TrimBoundary;
use cutmap_core::{Drawing, Job, Marking, MarkingKind, Path};

use super::beam::offset;

/// A picture is clipped if less than this share of it lies on its piece.
const WHOLE_PICTURE: f64 = 0.9999;

/// The artwork of a job's parts, each worked out once.
pub struct Artworks<'a> {
    job: &'a Job,
    found: Vec<OnceLock<Box<Trimming>>>,
}

/// What changes in a part's markings once the gap is known.
#[derive(Default)]
struct Trimming {
    markings: Option<Vec<Marking>>,
    clip: Vec<Path>,
}

#[derive(Clone, Copy)]
pub struct Artwork<'a> {
    pub markings: &'a [Marking],
    /// The loops to which its pictures are clipped; none if they all lie on the piece.
    pub clip: &'a [Path],
    /// Whether any marking may reach beyond the outline.
    pub overhangs: bool,
}

impl<'a> Artworks<'a> {
    pub fn new(job: &'a Job) -> Self {
        let found = job.parts().iter().map(|_| OnceLock::new()).collect();
        Self { job, found }
    }

    /// `None` for a part that is not drawn.
    pub fn of(&self, part: usize) -> Option<Artwork<'_>> {
        let drawing = self.job.parts()[part].drawing()?;
        let half_gap = self.job.rules().kerf.mm() / 2.0;
        let trimming = self.found[part].get_or_init(|| Box::new(Trimming::new(drawing, half_gap)));
        Some(Artwork {
            markings: trimming.markings.as_deref().unwrap_or(drawing.markings()),
            clip: &trimming.clip,
            overhangs: trimming.markings.is_some(),
        })
    }
}

impl Trimming {
    fn new(drawing: &Drawing, half_gap: f64) -> Self {
        let frame = |marking: &Marking| match &marking.kind {
            MarkingKind::Picture(picture) => Some(picture.frame()),
            _ => None,
        };
        let frames: Vec<_> = drawing.markings().iter().filter_map(frame).collect();
        let overhangs = half_gap > 0.0 && !drawing.appearance().overhangs.is_empty();
        let mut trimming = Self::default();
        if !overhangs && frames.is_empty() {
            return trimming;
        }
        let loops = grown_material(drawing, half_gap);
        let boundary = TrimBoundary::new(&loops);
        if overhangs {
            trimming.markings = Some(trimmed_anew(drawing, &boundary));
        }
        let is_clipped = |frame: &Path| {
            let kept = boundary.trim_area(std::slice::from_ref(frame));
            kept.iter().map(Path::signed_area).sum::<f64>() < WHOLE_PICTURE * frame.signed_area()
        };
        if frames.iter().any(is_clipped) {
            trimming.clip = loops;
        }
        trimming
    }
}

/// The loops around a part's material with a margin. A hole that may be a pocket is material.
fn grown_material(drawing: &Drawing, margin: f64) -> Vec<Path> {
    let holes = drawing.holes().iter().filter(|hole| hole.layer.is_none());
    let loops = std::iter::once(drawing.outline()).chain(holes.map(|hole| &hole.path));
    if margin > 0.0 {
        loops.flat_map(|path| offset(path, margin)).collect()
    } else {
        loops.cloned().collect()
    }
}

/// The markings, with those that were trimmed to the material trimmed to a boundary instead.
fn trimmed_anew(drawing: &Drawing, boundary: &TrimBoundary) -> Vec<Marking> {
    let drawn = drawing.markings();
    let mut markings = Vec::with_capacity(drawn.len());
    let mut copied = 0;
    for overhang in &drawing.appearance().overhangs {
        let model = &drawn[overhang.markings.start];
        let paths = if model.is_filled {
            boundary.trim_area(&overhang.paths)
        } else {
            overhang
                .paths
                .iter()
                .flat_map(|line| boundary.trim_line(line))
                .collect()
        };
        markings.extend_from_slice(&drawn[copied..overhang.markings.start]);
        copied = overhang.markings.end;
        for path in paths {
            let mut marking = model.clone();
            marking.kind = MarkingKind::Path(path);
            markings.push(marking);
        }
    }
    markings.extend_from_slice(&drawn[copied..]);
    markings
}
