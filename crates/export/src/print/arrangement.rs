//! Shares a page between the map and the tables.

use cutmap_core::{Bounds, Point};

/// The room above and to the left of a map, for its dimensions.
pub const GUTTER_BEFORE: Point = Point::new(8.0, 8.0);
/// All room around a map, along each axis.
pub const GUTTERS: Point = Point::new(10.0, 12.0);
pub const COLUMN_GAP: f64 = 4.0;
const NARROWEST_COLUMN: f64 = 61.0;
/// The fewest rows in a column. A table that is broken into shorter ones is hard to follow.
const SHORTEST_COLUMN: usize = 6;
const ROOMY_ROW: f64 = 4.3;
const TIGHT_ROW: f64 = 3.2;
/// The map shrinks to this share of its full size, at most, to keep a sheet on one page.
const SMALLEST_MAP: f64 = 0.66;
/// When further pages are needed anyway, it shrinks only to this share, to have its checklist
/// beside it.
const SMALLEST_MAP_WITH_CHECKLIST: f64 = 0.88;
/// Tight rows are chosen only if the map's scale then grows by this factor.
const TIGHT_ROW_GAIN: f64 = 1.08;

/// The numbers of rows in the checklist and in the list of cuts. Each of the two starts a column of
/// its own.
pub type Lengths = [usize; 2];

/// Columns of table rows, each under a header.
#[derive(Clone, Copy, Debug)]
pub struct TableGrid {
    pub origin: Point,
    pub columns: usize,
    pub rows: usize,
    /// The distance from the left edge of one column to that of the next.
    pub pitch: f64,
    pub row_height: f64,
}

impl TableGrid {
    fn filling(area: Bounds, row_height: f64) -> Self {
        let width = area.extent().x + COLUMN_GAP;
        let columns = (width / (NARROWEST_COLUMN + COLUMN_GAP) + 1e-9) as usize;
        let rows = ((area.extent().y / row_height + 1e-9) as usize).saturating_sub(1);
        Self {
            origin: area.min,
            columns,
            rows,
            pitch: width / columns.max(1) as f64,
            row_height,
        }
    }

    /// The grid for tables of these lengths in an area. It has roomy rows if the tables then fit,
    /// and as few columns as they need.
    pub fn within(area: Bounds, lengths: Lengths) -> Self {
        let fitting = [ROOMY_ROW, TIGHT_ROW].map(|row_height| Self::filling(area, row_height));
        let Some(grid) = fitting
            .into_iter()
            .find(|grid| grid.share(lengths) == lengths)
        else {
            return fitting[1];
        };
        let columns = columns_for(lengths, grid.rows).max(1);
        let rows = rows_for(lengths, columns, grid.rows).unwrap_or(grid.rows);
        Self {
            columns,
            rows,
            pitch: grid.pitch * grid.columns as f64 / columns as f64,
            ..grid
        }
    }

    /// How many rows of each table the grid holds.
    pub fn share(&self, lengths: Lengths) -> Lengths {
        let mut free = self.columns;
        lengths.map(|length| {
            let held = length.min(free * self.rows);
            free -= held.div_ceil(self.rows.max(1));
            held
        })
    }
}

fn columns_for(lengths: Lengths, rows: usize) -> usize {
    lengths
        .iter()
        .map(|length| length.div_ceil(rows.max(1)))
        .sum()
}

fn rows_for(lengths: Lengths, columns: usize, most: usize) -> Option<usize> {
    (1..=most).find(|&rows| columns_for(lengths, rows) <= columns)
}

/// The largest scale at which a sheet fits into some room.
pub fn scale_within(room: Point, sheet: Point) -> f64 {
    let room = room - GUTTERS;
    (room.x / sheet.x).min(room.y / sheet.y)
}

/// The next smaller scale that a draughtsman would write down: 1:9.5, but not 1:9.4271.
pub fn rounded_scale(scale: f64) -> f64 {
    let round = |ratio: f64, round: fn(f64) -> f64| {
        let magnitude = 10f64.powi(ratio.log10().floor() as i32);
        let step = magnitude * if ratio / magnitude < 4.0 { 0.05 } else { 0.1 };
        round(ratio / step) * step
    };
    if scale > 1.0 {
        round(scale, f64::floor)
    } else {
        1.0 / round(1.0 / scale, f64::ceil)
    }
}

/// The scale for a whole sheet at the top left of `body`, and the grid for the tables below or
/// beside it. Rows that would make the map too small are left for further pages, and the cuts go
/// there before the checklist does.
pub fn arrange(body: Bounds, sheet: Point, lengths: Lengths) -> (f64, TableGrid) {
    let full = scale_within(body.extent(), sheet);
    let with_tables = |lengths: Lengths, least_share: f64| {
        let [roomy, tight] =
            [ROOMY_ROW, TIGHT_ROW].map(|row_height| scale_beside(body, sheet, lengths, row_height));
        let least = full * least_share;
        let is_tight = tight > roomy * TIGHT_ROW_GAIN || roomy < least;
        let scale = if is_tight { tight } else { roomy };
        (scale >= least).then_some(scale)
    };
    let scale = with_tables(lengths, SMALLEST_MAP)
        .or_else(|| with_tables([lengths[0], 0], SMALLEST_MAP_WITH_CHECKLIST));
    let scale = rounded_scale(scale.unwrap_or(full));
    let corner = body.min + sheet * scale + GUTTERS;
    let areas = [
        Point::new(corner.x + COLUMN_GAP, body.min.y + GUTTER_BEFORE.y),
        Point::new(body.min.x, corner.y),
    ];
    let [beside, below] =
        areas.map(|min| TableGrid::within(Bounds { min, max: body.max }, lengths));
    let merit = |grid: &TableGrid| (grid.share(lengths), grid.row_height == ROOMY_ROW);
    let grid = if merit(&beside) > merit(&below) {
        beside
    } else {
        below
    };
    (scale, grid)
}

/// The map's scale with the tables below it or to its right, whichever leaves it larger.
fn scale_beside(body: Bounds, sheet: Point, lengths: Lengths, row_height: f64) -> f64 {
    let whole = TableGrid::filling(body, row_height);
    let fewest_rows = lengths[0].max(lengths[1]).min(SHORTEST_COLUMN);
    let below = rows_for(lengths, whole.columns, whole.rows)
        .map(|rows| Point::new(0.0, (rows.max(fewest_rows) + 1) as f64 * row_height));
    let beside = Bounds {
        min: body.min + GUTTER_BEFORE,
        ..body
    };
    let rows_beside = TableGrid::filling(beside, row_height).rows;
    let right = Point::new(
        columns_for(lengths, rows_beside) as f64 * (NARROWEST_COLUMN + COLUMN_GAP),
        0.0,
    );
    below
        .into_iter()
        .chain([right])
        .map(|taken| scale_within(body.extent() - taken, sheet))
        .fold(0.0, f64::max)
}
