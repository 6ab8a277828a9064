//! Decides what goes on each page of a layout.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use cutmap_core::{Bounds, Placement, Point};

use super::arrangement::{GUTTER_BEFORE, GUTTERS, TableGrid, arrange, rounded_scale, scale_within};
use super::frame::Frame;
use super::stretch::Stretch;
use crate::geometry::origin_bounds;
use crate::path_data::View;
use crate::sheet::Sheet;

/// A roll is drawn so that three quarters of its pieces are at least this wide on paper.
const LEGIBLE_PIECE: f64 = 7.0;
/// The share of a page's body that the stretches of a long roll may take.
const ROLL_SHARE: f64 = 0.82;
/// A roll gets at most this many stretches for each piece, and at most `MOST_STRETCHES` in all, so
/// that a few huge pieces do not take hundreds of pages.
const MOST_STRETCHES_FOR_A_PIECE: f64 = 0.5;
const MOST_STRETCHES: f64 = 5000.0;

/// A line of the checklist.
#[derive(Clone, Copy)]
pub struct ChecklistEntry {
    pub part: usize,
    /// The pieces on this page. A piece that runs over two pages counts on one.
    pub quantity: u32,
    /// How many of them are flipped over.
    pub flipped: u32,
}

/// What a page shows of the layout, at which scale.
enum Map {
    None,
    Whole(f64),
    Stretches(f64, Vec<Stretch>),
}

pub struct Page {
    map: Map,
    pub(super) grid: TableGrid,
    pub(super) entries: Vec<ChecklistEntry>,
    pub(super) saw_steps: Range<usize>,
    pub(super) drawn: OnceLock<Box<str>>,
}

impl Page {
    pub(super) fn scale(&self) -> Option<f64> {
        match self.map {
            Map::None => None,
            Map::Whole(scale) | Map::Stretches(scale, _) => Some(scale),
        }
    }

    /// The stretches on the page, below each other.
    pub(super) fn stretches(&self, sheet: &Sheet) -> Vec<(Cow<'_, Stretch>, View)> {
        let extent = origin_bounds(sheet.layout.size()).max;
        let (scale, stretches): (_, Vec<_>) = match &self.map {
            Map::None => return Vec::new(),
            Map::Whole(scale) => (
                *scale,
                Stretch::split(sheet, extent.x)
                    .into_iter()
                    .map(Cow::Owned)
                    .collect(),
            ),
            Map::Stretches(scale, stretches) => {
                (*scale, stretches.iter().map(Cow::Borrowed).collect())
            }
        };
        let corner = Frame::of(sheet.prepared).body().min + GUTTER_BEFORE;
        let height = extent.y * scale;
        let view = |row: usize, stretch: &Stretch| View {
            origin: corner
                + Point::new(
                    -stretch.from * scale,
                    height + row as f64 * (height + GUTTERS.y),
                ),
            scale,
        };
        let mut rows = Vec::new();
        for (row, stretch) in stretches.into_iter().enumerate() {
            let view = view(row, &stretch);
            rows.push((stretch, view));
        }
        rows
    }
}

pub fn paginate(sheet: &Sheet) -> Vec<Page> {
    let body = Frame::of(sheet.prepared).body();
    let extent = origin_bounds(sheet.layout.size()).max;
    let mut book = Book {
        body,
        pages: Vec::new(),
    };
    let saw_steps = 0..sheet.layout.saw_steps().len();
    let Some((scale, stretch_length)) = stretch_scale(sheet, body, extent) else {
        let entries = entries(
            sheet,
            (0..sheet.layout.placements().len()).map(|piece| (piece, true)),
        );
        let (scale, grid) = arrange(body, extent, [entries.len(), saw_steps.len()]);
        book.add(Map::Whole(scale), grid, &entries, saw_steps);
        return book.pages;
    };
    let pitch = extent.y * scale + GUTTERS.y;
    let per_page = ((body.extent().y * ROLL_SHARE / pitch) as usize).max(1);
    let mut waiting = Stretch::split(sheet, stretch_length).into_iter().peekable();
    while waiting.peek().is_some() {
        let stretches: Vec<_> = waiting.by_ref().take(per_page).collect();
        let entries = entries(
            sheet,
            stretches
                .iter()
                .flat_map(|stretch| stretch.pieces.iter().copied()),
        );
        // The cuts follow the saw's order, not the roll's, so their list comes after the last map.
        let saw_steps = if waiting.peek().is_none() {
            saw_steps.clone()
        } else {
            0..0
        };
        let below = Bounds {
            min: body.min + Point::new(0.0, pitch * stretches.len() as f64),
            ..body
        };
        let grid = TableGrid::within(below, [entries.len(), saw_steps.len()]);
        book.add(Map::Stretches(scale, stretches), grid, &entries, saw_steps);
    }
    book.pages
}

/// The scale and the length of the stretches, for a roll that would be illegible in one.
fn stretch_scale(sheet: &Sheet, body: Bounds, extent: Point) -> Option<(f64, f64)> {
    if !sheet.stock().is_roll() {
        return None;
    }
    let sizes = sheet
        .layout
        .placements()
        .iter()
        .map(|placement| sheet.part(placement).size());
    let mut sides: Vec<_> = sizes.map(|size| size.length.min(size.width)).collect();
    let quartile = sides.len() / 4;
    let pieces = sides.len() as f64;
    let room = Point::new(body.extent().x, body.extent().y * ROLL_SHARE) - GUTTERS;
    let most_stretches = (pieces * MOST_STRETCHES_FOR_A_PIECE).clamp(2.0, MOST_STRETCHES);
    let legible = LEGIBLE_PIECE / sides.select_nth_unstable(quartile).1.mm();
    // Large pieces are legible at any scale, but the roll is still drawn at least a quarter as high
    // as the room.
    let wanted = legible
        .max(room.y / 4.0 / extent.y)
        .min(room.y / extent.y)
        .min(room.x * most_stretches / extent.x);
    if scale_within(body.extent(), extent) >= wanted * 0.75 {
        return None;
    }
    let scale = rounded_scale(wanted);
    // Stretches end at round distances, which can be marked on the roll.
    let longest = room.x / scale / (sheet.unit().nanometres() as f64 / 1e6);
    let step = 10f64.powi(longest.log10().floor() as i32 - 1);
    Some((
        scale,
        room.x / scale * ((longest / step).floor() * step / longest),
    ))
}

fn entries(sheet: &Sheet, pieces: impl Iterator<Item = (usize, bool)>) -> Vec<ChecklistEntry> {
    let mut quantities = BTreeMap::new();
    for (piece, counts) in pieces {
        let Placement {
            part, is_mirrored, ..
        } = sheet.layout.placements()[piece];
        let entry = quantities.entry(part).or_insert(ChecklistEntry {
            part,
            quantity: 0,
            flipped: 0,
        });
        entry.quantity += u32::from(counts);
        entry.flipped += u32::from(counts && is_mirrored);
    }
    quantities.into_values().collect()
}

/// The pages of one layout, while they are being filled.
struct Book {
    body: Bounds,
    pages: Vec<Page>,
}

impl Book {
    /// Adds a page with a map, and as many more as its tables need.
    fn add(
        &mut self,
        mut map: Map,
        mut grid: TableGrid,
        mut entries: &[ChecklistEntry],
        mut saw_steps: Range<usize>,
    ) {
        loop {
            let [listed, sawn] = grid.share([entries.len(), saw_steps.len()]);
            let on_page = saw_steps.start..saw_steps.start + sawn;
            saw_steps.start = on_page.end;
            self.pages.push(Page {
                map,
                grid,
                entries: entries[..listed].to_vec(),
                saw_steps: on_page,
                drawn: OnceLock::new(),
            });
            entries = &entries[listed..];
            if entries.is_empty() && saw_steps.is_empty() {
                return;
            }
            map = Map::None;
            grid = TableGrid::within(self.body, [entries.len(), saw_steps.len()]);
        }
    }
}
