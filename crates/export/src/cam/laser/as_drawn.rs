//! Writes each element in its own layer and paint.
//!
//! What can be seen to overlap comes first, in its painting order. Bare cut lines follow in cutting
//! order. A layer is one group wherever those two orders allow it.

use std::cmp::Reverse;
use std::io::{self, Write};

use cutmap_core::Layer;
use cutmap_core::internal::{Paint, isometry_of};
use svg::Node;
use svg::node::element::{Element, Group};

use super::elements::{Painter, write_start_tag};
use crate::geometry::holes;
use crate::layers::Layers;
use crate::sheet::Sheet;
use crate::text::one_line;
use crate::toolpath::{Operation, OperationInk, OperationRole, OperationShape};

/// An operation with the layer and the paint in which it is written.
struct Painted<'a> {
    operation: Operation<'a>,
    layer: &'a Layer,
    paint: Paint,
}

impl Painted<'_> {
    fn is_bare_cut(&self) -> bool {
        self.operation.ink.is_cut() && self.paint.fill.is_none()
    }

    /// Whether both are loops of one filled shape, whose holes must stay empty.
    fn is_one_shape_with(&self, other: &Self) -> bool {
        let is_loop = |item: &Self| matches!(item.operation.shape, OperationShape::Path(_));
        self.paint.fill.is_some()
            && is_loop(self)
            && is_loop(other)
            && (self.operation.piece, self.layer, self.paint)
                == (other.operation.piece, other.layer, other.paint)
    }
}

/// The groups of a file in their order, each as the name of its layer and its markup.
struct Groups<'a> {
    groups: Vec<(&'a str, String)>,
    /// For each piece, the last group that holds any of it.
    reached: Vec<usize>,
}

impl<'a> Groups<'a> {
    /// Adds an element to the first group of its layer that comes neither before `earliest` nor
    /// before the rest of its piece. Returns the index of that group.
    fn add(&mut self, element: Element, item: &Painted<'a>, earliest: usize) -> usize {
        let name = item.layer.name.as_str();
        let reached = &mut self.reached[item.operation.piece];
        let mut candidates = earliest.max(*reached)..self.groups.len();
        *reached = candidates
            .find(|&index| self.groups[index].0 == name)
            .unwrap_or(self.groups.len());
        if *reached == self.groups.len() {
            self.groups.push((name, String::new()));
        }
        self.groups[*reached].1 += &format!("{element}\n");
        *reached
    }
}

pub fn write_layers<'a>(
    sheet: &Sheet<'a>,
    layers: &'a Layers,
    painter: &mut Painter,
    writer: &mut impl Write,
) -> io::Result<()> {
    let depths = sheet.toolpath().depths();
    let depth_of = |item: &Painted| depths[item.operation.piece];
    let (mut cuts, mut seen): (Vec<_>, Vec<_>) = paint_all(sheet, layers)
        .into_iter()
        .partition(Painted::is_bare_cut);
    let mut ranks = vec![0; depths.len()];
    for (rank, piece) in sheet.toolpath().pieces().enumerate() {
        ranks[piece] = rank;
    }
    // A piece in a hole is painted after the piece around it, whose white hole would hide it.
    seen.sort_by_key(|item| {
        (
            depth_of(item),
            ranks[item.operation.piece],
            item.paint.order,
            item.paint.fill.is_none(),
        )
    });
    cuts.sort_by_key(|item| Reverse(depth_of(item)));
    let mut groups = Groups {
        groups: longest_run_of_layers(&seen, &cuts, depths.len())
            .into_iter()
            .map(|name| (name, String::new()))
            .collect(),
        reached: vec![0; depths.len()],
    };

    let mut last_with_filled_cut = 0;
    for level in seen.chunk_by(|one, next| depth_of(one) == depth_of(next)) {
        let earliest = last_with_filled_cut;
        for shape in level.chunk_by(Painted::is_one_shape_with) {
            let group = groups.add(element(shape, painter), &shape[0], earliest);
            if shape[0].operation.ink.is_cut() {
                last_with_filled_cut = last_with_filled_cut.max(group);
            }
        }
    }
    let mut last_with_cut = 0;
    for level in cuts.chunk_by(|one, next| depth_of(one) == depth_of(next)) {
        let mut earliest = last_with_cut;
        let mut is_before_outlines = sheet.options().merge_lines;
        for cut in level {
            // With merged lines a neighbour can free a piece, so all other work comes first.
            if is_before_outlines && cut.operation.ink.role == OperationRole::Outline {
                earliest = groups.reached.iter().copied().max().unwrap_or(0);
                is_before_outlines = false;
            }
            let group = groups.add(element(std::slice::from_ref(cut), painter), cut, earliest);
            last_with_cut = last_with_cut.max(group);
        }
    }

    let filled = groups
        .groups
        .into_iter()
        .filter(|(_, markup)| !markup.is_empty());
    for ((name, markup), number) in filled.zip(1..) {
        let group = Group::new()
            .set("id", format!("layer{number}"))
            .set("inkscape:groupmode", "layer")
            .set("inkscape:label", one_line(name));
        write_start_tag(group, writer)?;
        writeln!(writer, "{markup}</g>")?;
    }
    Ok(())
}

/// Merging opens the loops that pieces share, so a fill within them becomes an element of its own.
fn paint_all<'a>(sheet: &Sheet<'a>, layers: &'a Layers) -> Vec<Painted<'a>> {
    let is_merged = sheet.options().merge_lines && sheet.toolpath().can_share_edges();
    let mut items = Vec::new();
    for operation in sheet.operations() {
        let (layer, mut paint) = layers.of(operation.ink);
        if is_merged && operation.ink.is_cut() {
            paint = paint.unfilled();
        }
        items.push(Painted {
            operation,
            layer,
            paint,
        });
    }
    for (piece, placement) in sheet
        .layout
        .placements()
        .iter()
        .enumerate()
        .filter(|_| is_merged)
    {
        let part = sheet.part(placement);
        let outline = part.outline();
        let holes = holes(part)
            .iter()
            .map(|hole| (&hole.path, OperationInk::of_hole(part, hole)));
        for (path, ink) in holes.chain([(&outline, OperationInk::of_outline(part))]) {
            let (layer, paint) = layers.of(ink);
            // A fill without a line only stands for the cut around it.
            if paint.fill.is_some() && paint.stroke.is_some() {
                let shape = OperationShape::Path(isometry_of(placement, part).path(path));
                let operation = Operation {
                    piece,
                    ink,
                    shape,
                    dashes: &[],
                };
                items.push(Painted {
                    operation,
                    layer,
                    paint: Paint {
                        stroke: None,
                        ..paint
                    },
                });
            }
        }
    }
    items
}

/// The layers of the piece that passes through most of them, in its order. The other pieces then
/// mostly fit into these groups.
fn longest_run_of_layers<'a>(
    seen: &[Painted<'a>],
    cuts: &[Painted<'a>],
    pieces: usize,
) -> Vec<&'a str> {
    let mut runs: Vec<Vec<&str>> = vec![Vec::new(); pieces];
    for item in seen.iter().chain(cuts) {
        let run = &mut runs[item.operation.piece];
        let name = item.layer.name.as_str();
        if run.last() != Some(&name) {
            run.push(name);
        }
    }
    runs.into_iter().max_by_key(Vec::len).unwrap_or_default()
}

fn element(shape: &[Painted], painter: &mut Painter) -> Element {
    let first = &shape[0];
    let shapes: Vec<_> = shape.iter().map(|item| &item.operation.shape).collect();
    let mut element = painter.element(&shapes, first.paint, first.operation.dashes);
    // Laser programs pass over this attribute. It lets cutmap read the same parts back.
    if !shape.iter().any(|item| item.operation.ink.is_cut()) {
        element.assign("data-cutmap", "marking");
    }
    element
}
