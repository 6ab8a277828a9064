//! Finds large rectangles inside a drawn part, on a grid of cells that no edge touches.

use cutmap_core::{Bounds, Drawing, MarkingKind, Point};

use super::TextSpot;
use crate::geometry::{edges, loops, text_outline, turned};

/// The number of cells along each side of the two grids. The finer one is for thin frames and
/// rings.
const COARSE: usize = 48;
const FINE: usize = 240;
/// One spot is kept for each of these ratios of length to width.
const ASPECTS: [f64; 5] = [1.0, 2.5, 0.4, 8.0, 0.125];

pub fn spots(drawing: &Drawing) -> Vec<TextSpot> {
    let extent = drawing.outline().bounds().extent();
    let tolerance = extent.x.min(extent.y) * 1e-3;
    let rings: Vec<_> = loops(drawing).map(|path| path.flatten(tolerance)).collect();
    let mut texts = Vec::new();
    let mut lines = Vec::new();
    for marking in drawing.markings() {
        match &marking.kind {
            MarkingKind::Text(text) => texts.push(text_outline(text).flatten(tolerance)),
            MarkingKind::Path(path) => {
                let points = path.flatten(tolerance);
                lines.extend(
                    edges(&points)
                        .take(points.len().saturating_sub(usize::from(!path.is_closed()))),
                );
            }
            _ => {}
        }
    }

    // A part drawn askew has its room along its longest edge.
    let longest = edges(&rings[0])
        .map(|[from, to]| to - from)
        .max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b)));
    let slant = longest.map_or(0.0, |edge| {
        edge.y.atan2(edge.x).to_degrees().rem_euclid(90.0)
    });
    let frames: &[f64] = if (1.0..89.0).contains(&slant) {
        &[0.0, slant]
    } else {
        &[0.0]
    };
    // The attempts ask for ever less. The second lets the text cross marked lines, the third takes
    // the slow, fine grid, and the last lets it cross engraved text.
    let attempts = [
        RasterAttempt {
            cells: COARSE,
            texts: &texts,
            lines: &lines,
            ample: 1.0 / 8.0,
        },
        RasterAttempt {
            cells: COARSE,
            texts: &texts,
            lines: &[],
            ample: 1.0 / 16.0,
        },
        RasterAttempt {
            cells: FINE,
            texts: &texts,
            lines: &[],
            ample: 0.0,
        },
        RasterAttempt {
            cells: FINE,
            texts: &[],
            lines: &[],
            ample: 0.0,
        },
    ];
    let run = |attempt: &RasterAttempt| {
        let spots: Vec<_> = frames
            .iter()
            .flat_map(|&frame| Raster::new(&rings, attempt, frame).spots())
            .collect();
        let is_ample = |spot: &TextSpot| {
            spot.extent.x.min(spot.extent.y) > attempt.ample * extent.x.min(extent.y)
        };
        spots.iter().any(is_ample).then_some(spots)
    };
    attempts
        .iter()
        .skip(usize::from(lines.is_empty()))
        .find_map(run)
        .unwrap_or_default()
}

struct RasterAttempt<'a> {
    cells: usize,
    /// The outlines of engraved texts to keep clear of.
    texts: &'a [Vec<Point>],
    /// The marked lines to keep clear of.
    lines: &'a [[Point; 2]],
    /// The attempt succeeds if the shorter side of some spot is over this share of the part's
    /// shorter side.
    ample: f64,
}

/// A grid over a part, turned against it by `frame` degrees, that knows which of its cells are
/// free.
struct Raster {
    frame: f64,
    origin: Point,
    cell: Point,
    cells: usize,
    free: Vec<bool>,
}

impl Raster {
    fn new(rings: &[Vec<Point>], attempt: &RasterAttempt, frame: f64) -> Self {
        let RasterAttempt {
            cells,
            texts,
            lines,
            ..
        } = *attempt;
        let bounds = Bounds::around(rings[0].iter().map(|&point| turned(point, -frame)));
        // The grid starts just inside the box, so that an edge along the box touches no cell.
        let inset = bounds.extent() * 2e-3;
        let cell = (bounds.extent() - inset * 2.0) * (1.0 / cells as f64);
        let mut grid = Self {
            frame,
            origin: bounds.min + inset,
            cell,
            cells,
            free: vec![false; cells * cells],
        };
        let edges: Vec<_> = rings
            .iter()
            .flat_map(|ring| edges(ring))
            .map(|edge| edge.map(|end| grid.locate(end)))
            .collect();
        grid.fill(&edges);
        for &edge in edges.iter() {
            grid.block_edge(edge);
        }
        for line in lines.iter() {
            grid.block_edge(line.map(|end| grid.locate(end)));
        }
        for text in texts {
            let Bounds { min, max } =
                Bounds::around(text.iter().map(|&corner| grid.locate(corner)));
            for row in grid.span(min.y, max.y) {
                grid.block(row, min.x, max.x);
            }
        }
        grid
    }

    /// A point of the part, in cells.
    fn locate(&self, point: Point) -> Point {
        let offset = turned(point, -self.frame) - self.origin;
        Point::new(offset.x / self.cell.x, offset.y / self.cell.y)
    }

    /// The rows or columns that a stretch touches.
    fn span(&self, first: f64, second: f64) -> std::ops::Range<usize> {
        let end = ((first.max(second) + 1.0) as usize).min(self.cells);
        (first.min(second) as usize).min(end)..end
    }

    /// Frees the cells whose centres are inside, by the even-odd rule.
    fn fill(&mut self, edges: &[[Point; 2]]) {
        for &[from, to] in edges {
            for row in self.span(from.y, to.y) {
                let middle = row as f64 + 0.5;
                if (from.y > middle) != (to.y > middle) {
                    let column = (from.x
                        + (to.x - from.x) * (middle - from.y) / (to.y - from.y)
                        + 0.5) as usize;
                    if column < self.cells {
                        self.free[row * self.cells + column] ^= true;
                    }
                }
            }
        }
        for row in self.free.chunks_mut(self.cells) {
            for column in 1..row.len() {
                row[column] ^= row[column - 1];
            }
        }
    }

    fn block_edge(&mut self, [from, to]: [Point; 2]) {
        for row in self.span(from.y, to.y) {
            let x_at = |y: f64| {
                from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y)).clamp(0.0, 1.0)
            };
            let (first, second) = if from.y == to.y {
                (from.x, to.x)
            } else {
                (x_at(row as f64), x_at(row as f64 + 1.0))
            };
            self.block(row, first, second);
        }
    }

    fn block(&mut self, row: usize, first: f64, second: f64) {
        let columns = self.span(first, second);
        self.free[row * self.cells..][columns].fill(false);
    }

    /// The best rectangle of free cells for each of the aspects. For each row, the runs of free
    /// cells that end in it form a histogram, and a stack of its rising bars yields every maximal
    /// rectangle.
    fn spots(&self) -> Vec<TextSpot> {
        let mut best: [Option<(f64, Point, Point)>; ASPECTS.len()] = [None; ASPECTS.len()];
        let mut heights = vec![0; self.cells + 1];
        let mut rising = Vec::<(usize, usize)>::new();
        for (row, free) in self.free.chunks(self.cells).enumerate() {
            for (column, height) in heights.iter_mut().enumerate() {
                *height = if free.get(column) == Some(&true) {
                    *height + 1
                } else {
                    0
                };
                let mut start = column;
                while let Some((left, tall)) = rising.pop_if(|(_, tall)| *tall > *height) {
                    let extent = Point::new(
                        (column - left) as f64 * self.cell.x,
                        tall as f64 * self.cell.y,
                    );
                    let far_corner =
                        Point::new(column as f64 * self.cell.x, (row + 1) as f64 * self.cell.y);
                    for (best, aspect) in best.iter_mut().zip(ASPECTS) {
                        let score =
                            (extent.x / aspect).min(extent.y) + (extent.x + extent.y) * 1e-3;
                        if best.is_none_or(|(best, ..)| score > best) {
                            *best = Some((score, far_corner - extent * 0.5, extent));
                        }
                    }
                    start = left;
                }
                if *height > rising.last().map_or(0, |&(_, tall)| tall) {
                    rising.push((start, *height));
                }
            }
        }
        let spot = |(_, centre, extent)| TextSpot {
            centre: turned(self.origin + centre, self.frame),
            extent,
            angle: self.frame,
        };
        best.into_iter().flatten().map(spot).collect()
    }
}
