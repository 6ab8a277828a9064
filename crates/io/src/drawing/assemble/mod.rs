//! Sorts loops, open chains and texts into pieces.

mod frame;
mod lookalikes;
mod markings;
mod region;
mod roles;
mod tree;

use std::collections::BTreeMap;

use cutmap_core::{Hole, Marking, MarkingKind, Path};
pub use lookalikes::DIVIDING_LINES;
use markings::Marker;
use roles::{Classifier, Role};
pub use roles::{OPEN_HOLES, OPEN_OUTLINES};
use tree::Tree;

use super::contour::{chain, divide, find_broken_loops, may_cut};
use super::limits::{Effort, Refusal};
use super::notes::Notes;
use super::scene::Stroke;
use super::scene::{Name, Names, Scene};
use super::{DrawingOptions, Sketch};

/// About how many chords stand for an arc when loops are compared.
const LINES_PER_ARC: usize = 12;

/// One copy of a part, where it was drawn.
pub struct Piece {
    pub outline: Path,
    pub holes: Vec<Hole>,
    pub markings: Vec<Marking>,
    /// The block in which its outline was drawn.
    pub block: Option<Name>,
    /// Its texts that are not notes on bends, with their heights.
    pub labels: Vec<(String, f64)>,
}

/// What a drawing holds.
pub struct Assembly {
    /// In the order drawn.
    pub pieces: Vec<Piece>,
    /// Everything but the pieces' own loops.
    pub sketch: Sketch,
    /// The widest of the gaps in open loops that are narrow enough to be slips of the hand.
    pub widest_slip: Option<f64>,
}

/// Divides each outline along the lines that run across it. A first reading tells which loops are outlines.
fn part_neighbours(
    loops: Vec<Stroke>,
    chains: Vec<Stroke>,
    names: &Names,
    options: &DrawingOptions,
    effort: &Effort,
    notes: &mut Notes,
) -> Result<(Vec<Stroke>, Vec<Stroke>), Refusal> {
    let mut trial = notes.scratch();
    let mut tree = Tree::new(
        loops.iter().map(|whole| (None, whole.clone())).collect(),
        effort,
        &mut trial,
    )?;
    for (index, chain) in chains.iter().enumerate() {
        effort.check()?;
        tree.place_chain(index, chain, effort);
    }
    let roles = Classifier {
        tree: &tree,
        chains: &chains,
        names,
        options,
        effort,
        notes: &mut trial,
    }
    .classify()?
    .roles;
    let mut loops: Vec<_> = loops.into_iter().map(|whole| vec![whole]).collect();
    let (mut is_used, mut remaining) = (vec![false; chains.len()], Vec::new());
    let reach = options.join_tolerance.mm().max(1e-4);
    for (contour, _) in tree
        .contours
        .iter()
        .zip(roles)
        .filter(|(_, role)| *role == Role::Outline)
    {
        let across: Vec<_> = contour
            .chains
            .iter()
            .copied()
            .filter(|&chain| may_cut(&chains[chain]))
            .collect();
        let lines: Vec<_> = across.iter().map(|&chain| &chains[chain]).collect();
        if !lines.is_empty()
            && let Some((outlines, rest)) = divide(&contour.region.stroke, &lines, reach, notes)
        {
            loops[contour.rank] = outlines;
            across.iter().for_each(|&chain| is_used[chain] = true);
            remaining.extend(rest);
        }
    }
    let unused = chains
        .into_iter()
        .zip(is_used)
        .filter_map(|(chain, is_used)| (!is_used).then_some(chain));
    Ok((
        loops.into_iter().flatten().collect(),
        unused.chain(remaining).collect(),
    ))
}

pub fn assemble(
    mut scene: Scene,
    names: &Names,
    options: &DrawingOptions,
    notes: &mut Notes,
) -> Result<Assembly, Refusal> {
    super::selection::apply(&mut scene, names, options, notes);
    let lines = scene
        .strokes
        .iter()
        .flat_map(|stroke| &stroke.segments)
        .map(|segment| {
            if segment.bulge == 0.0 {
                1
            } else {
                LINES_PER_ARC
            }
        });
    let effort = Effort::new(
        scene.texts.len() + scene.strokes.len(),
        scene.texts.len() + lines.sum::<usize>(),
    );
    let join_tolerance = options.join_tolerance.mm().max(0.0);
    let (mut loops, mut chains) = chain(scene.strokes, join_tolerance, notes)?;
    if options.shared_edges {
        (loops, chains) = part_neighbours(loops, chains, names, options, &effort, notes)?;
    }
    let broken = find_broken_loops(&chains, join_tolerance)
        .into_iter()
        .map(|(broken, bridged)| (Some(broken), bridged));
    let mut tree = Tree::new(
        loops
            .into_iter()
            .map(|whole| (None, whole))
            .chain(broken)
            .collect(),
        &effort,
        notes,
    )?;
    let chain_hosts = chains.iter().enumerate().map(|(index, chain)| {
        effort
            .check()
            .map(|()| tree.place_chain(index, chain, &effort))
    });
    let chain_hosts = chain_hosts.collect::<Result<Vec<_>, _>>()?;
    let text_hosts = scene.texts.iter().enumerate().map(|(index, (text, _))| {
        effort
            .check()
            .map(|()| tree.place_text(index, text, &effort))
    });
    let text_hosts = text_hosts.collect::<Result<Vec<_>, _>>()?;
    let classified = Classifier {
        tree: &tree,
        chains: &chains,
        names,
        options,
        effort: &effort,
        notes,
    }
    .classify()?;

    let outlines = tree
        .contours
        .iter()
        .zip(&classified.roles)
        .filter(|(_, role)| **role == Role::Outline);
    lookalikes::warn_of_lettering(
        &outlines.map(|(contour, _)| contour).collect::<Vec<_>>(),
        notes,
    );

    let sketch = Sketch::default();
    let mut marker = Marker {
        tree: &tree,
        classified: &classified,
        names,
        effort: &effort,
        notes,
        pieces: BTreeMap::new(),
        sketch,
    };
    for (index, (contour, &role)) in tree.contours.iter().zip(&classified.roles).enumerate() {
        let stroke = &contour.region.stroke;
        match role {
            Role::Outline => {
                let (outline, block) = (stroke.path(), stroke.origin.block);
                marker.pieces.insert(
                    index,
                    Piece {
                        outline,
                        holes: Vec::new(),
                        markings: Vec::new(),
                        block,
                        labels: Vec::new(),
                    },
                );
            }
            Role::Hole(outline) => {
                let own_layer = (!contour.style().cuts_like(tree.contours[outline].style()))
                    .then(|| contour.style().to_layer(names));
                marker
                    .piece(outline)
                    .holes
                    .push(Hole::new(stroke.path(), own_layer));
            }
            Role::Marking(outline) => marker.mark(outline, stroke),
            _ if contour.is_void || contour.broken.is_some() => {}
            _ => marker.sketch.left_out.push(stroke.path()),
        }
    }
    let mut is_reported = vec![false; chains.len()];
    for (index, points) in &classified.faults {
        marker.sketch.faults.extend(points);
        match &tree.contours[*index].broken {
            None => marker
                .sketch
                .faulty
                .push(tree.contours[*index].region.stroke.path()),
            Some(broken) => broken.chains.iter().for_each(|&chain| {
                is_reported[chain] = true;
                marker.sketch.faulty.push(chains[chain].path());
            }),
        }
    }
    for ((chain, host), is_reported) in chains.iter().zip(chain_hosts).zip(is_reported) {
        marker.add_chain(chain, host, is_reported);
    }
    for ((text, style), hosts) in scene.texts.into_iter().zip(text_hosts) {
        marker.add_text(text, style, hosts);
    }
    effort.check()?;

    let Marker {
        pieces, mut sketch, ..
    } = marker;
    let mut pieces: Vec<_> = pieces.into_iter().collect();
    pieces.sort_by_key(|(index, _)| {
        (
            tree.contours[*index].region.stroke.origin.instance,
            tree.contours[*index].rank,
        )
    });
    let kinds = pieces
        .iter()
        .flat_map(|(_, piece)| &piece.markings)
        .map(|marking| marking.kind.clone());
    sketch.markings = kinds.collect::<Vec<MarkingKind>>();
    Ok(Assembly {
        pieces: pieces.into_iter().map(|(_, piece)| piece).collect(),
        sketch,
        widest_slip: classified.widest_slip,
    })
}
