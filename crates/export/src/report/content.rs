//! What the report says beside the printed pages, as plain text. This is no part of the
//! compatibility promise.

#![allow(missing_docs)]

use std::collections::BTreeMap;

use cutmap_core::{Area, Length, Plan, Rgb, Stock};

use crate::layers::MachineFile;
use crate::sheet::Prepared;
use crate::text::{counted, isolated, measure, with_quotes_isolated};
use crate::wording;

/// The list of parts names at most this many sheets for each.
const MOST_SHEETS: usize = 12;

pub struct ReportTable {
    pub heading: String,
    /// Each header, and whether its column holds numbers.
    pub columns: Vec<(String, bool)>,
    pub rows: Vec<ReportRow>,
}

pub struct ReportRow {
    pub cells: Vec<String>,
    pub role: RowKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum RowKind {
    Plain,
    Total,
    /// The part with this index. The last cell lists its sheets.
    Part(usize),
    /// A layer in this colour.
    Layer(Rgb),
}

impl ReportTable {
    /// A table without the columns that no row fills; `None` if it has no rows.
    fn new<const COLUMNS: usize>(
        heading: &str,
        columns: [(&str, bool); COLUMNS],
        rows: Vec<([String; COLUMNS], RowKind)>,
    ) -> Option<Self> {
        let filled: Vec<_> = (0..COLUMNS)
            .filter(|&column| rows.iter().any(|(cells, _)| !cells[column].is_empty()))
            .collect();
        let row = |(mut cells, role): ([String; COLUMNS], RowKind)| ReportRow {
            cells: filled
                .iter()
                .map(|&column| std::mem::take(&mut cells[column]))
                .collect(),
            role,
        };
        let rows: Vec<_> = rows.into_iter().map(row).collect();
        let columns = filled
            .iter()
            .map(|&column| (columns[column].0.to_owned(), columns[column].1))
            .collect();
        (!rows.is_empty()).then(|| Self {
            heading: heading.to_owned(),
            columns,
            rows,
        })
    }
}

pub fn figures(prepared: &Prepared) -> Vec<(&'static str, String)> {
    let plan = prepared.plan;
    let cutting = prepared.cutting();
    let job = plan.job();
    let unit = plan.job().unit();
    let is_roll = job.stock()[0].is_roll();
    let is_sawn = job.rules().guillotine.is_some();
    let roll = plan
        .layouts()
        .iter()
        .fold(Length::ZERO, |sum, layout| sum + layout.size().length);
    let offcut = plan
        .largest_offcut()
        .map(|(_, offcut)| format!("{} {unit}", measure::offcut_size(offcut.size, unit)));
    let cut_length = if is_sawn {
        cutting.saw_length
    } else {
        cutting.length
    };
    let figures = [
        ("Sheets", (!is_roll).then(|| plan.sheets().to_string())),
        (
            "Layouts",
            (!is_roll).then(|| plan.layouts().len().to_string()),
        ),
        (
            "Roll length",
            is_roll.then(|| format!("{} {unit}", measure::roll_length(roll, unit))),
        ),
        ("Cost", plan.cost().filter(|_| plan.sheets() > 0).map(money)),
        ("Utilisation", Some(measure::percentage(plan.utilisation()))),
        ("Pieces placed", Some(wording::pieces_placed(plan))),
        ("Largest offcut", offcut),
        ("Saw cuts", is_sawn.then(|| cutting.saw_cuts.to_string())),
        (
            "Fence settings",
            is_sawn.then(|| cutting.fence_settings.to_string()),
        ),
        ("Cut length", Some(measure::distance(cut_length, unit))),
        ("Pierces", (!is_sawn).then(|| cutting.pierces.to_string())),
        (
            "Saved by merging lines",
            prepared
                .options
                .merge_lines
                .then(|| measure::distance(cutting.saved, unit)),
        ),
    ];
    figures
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
        .collect()
}

/// The sentences below the figures.
pub fn remarks(plan: &Plan) -> impl Iterator<Item = String> {
    let bound = wording::lower_bound(plan).map(|bound| format!("Lower bound: {bound}."));
    bound
        .into_iter()
        .chain(wording::compensation(plan.job()).map(|note| format!("Machine files: {note}")))
}

/// The tables of the stock on hand, the stock to buy and the edge band to order.
pub fn supplies(plan: &Plan) -> impl Iterator<Item = ReportTable> {
    [
        stock(plan, "Stock on hand", is_owned),
        stock(plan, "Stock to buy", |stock| !is_owned(stock)),
        banding(plan),
    ]
    .into_iter()
    .flatten()
}

pub fn warnings(prepared: &Prepared) -> Vec<String> {
    let own = crate::warnings::warnings(prepared);
    let all = prepared.plan.warnings().iter().chain(&own);
    all.map(|warning| with_quotes_isolated(warning)).collect()
}

fn money(amount: f64) -> String {
    format!("{amount:.2}")
}

#[derive(Clone, Copy, Default)]
struct Usage {
    sheets: u64,
    length: Length,
    stock_area: Area,
    piece_area: Area,
}

/// Whether a stock is in the shop already: it costs nothing, as the rows of an `offcuts.csv` do, or
/// its shape or its defects are known.
fn is_owned(stock: &Stock) -> bool {
    stock.cost() == Some(0.0) || stock.drawing().is_some() || !stock.defects().is_empty()
}

fn stock(plan: &Plan, heading: &str, is_listed: fn(&Stock) -> bool) -> Option<ReportTable> {
    let job = plan.job();
    let unit = plan.job().unit();
    let mut usages = BTreeMap::<_, Usage>::new();
    let mut total = Usage::default();
    for layout in plan
        .layouts()
        .iter()
        .filter(|layout| is_listed(&job.stock()[layout.stock()]))
    {
        for usage in [
            usages
                .entry((wording::material(layout.material(), unit), layout.stock()))
                .or_default(),
            &mut total,
        ] {
            usage.sheets += u64::from(layout.count());
            usage.length = usage.length + layout.size().length;
            usage.stock_area = usage.stock_area + layout.stock_area() * layout.count();
            usage.piece_area = usage.piece_area + layout.piece_area() * layout.count();
        }
    }
    let is_priced = usages
        .keys()
        .any(|&(_, stock)| job.stock()[stock].cost().is_some_and(|cost| cost > 0.0));
    let price = |cost: Option<f64>| {
        if is_priced {
            cost.map_or("–".to_owned(), money)
        } else {
            String::new()
        }
    };
    let utilisation =
        |usage: &Usage| measure::percentage(usage.piece_area.to(unit) / usage.stock_area.to(unit));
    let mut rows = Vec::new();
    let mut total_cost = Some(0.0);
    for ((material, stock), usage) in &usages {
        let stock = &job.stock()[*stock];
        let (size, remark) = match (stock.size(), stock.drawing()) {
            (None, _) => (
                format!(
                    "{} × {}",
                    measure::roll_length(usage.length, unit),
                    stock.width().display(unit)
                ),
                None,
            ),
            (Some(size), Some(_)) => (measure::offcut_size(size, unit), Some("shaped".to_owned())),
            (Some(size), None) => (size.display(unit), None),
        };
        let defects =
            (!stock.defects().is_empty()).then(|| counted(stock.defects().len() as u64, "defect"));
        let cost = stock.cost().map(|cost| cost * usage.sheets as f64);
        total_cost = total_cost.zip(cost).map(|(sum, cost)| sum + cost);
        let kind = if stock.is_roll() { "Roll" } else { "Sheet" };
        let name = isolated(stock.name().unwrap_or(kind));
        let name = [name]
            .into_iter()
            .chain(remark)
            .chain(defects)
            .collect::<Vec<_>>()
            .join(", ");
        let material = if material.is_empty() { "–" } else { material }.to_owned();
        let cells = [
            material,
            name,
            size,
            usage.sheets.to_string(),
            utilisation(usage),
            price(stock.cost()),
            price(cost),
        ];
        rows.push((cells, RowKind::Plain));
    }
    if usages.len() > 1 {
        let blank = String::new;
        let cells = [
            "Total".into(),
            blank(),
            blank(),
            total.sheets.to_string(),
            utilisation(&total),
            blank(),
            price(total_cost),
        ];
        rows.push((cells, RowKind::Total));
    }
    let size = format!("Size ({unit})");
    let columns = [
        ("Material", false),
        ("Stock", false),
        (&size, true),
        ("Quantity", true),
        ("Utilisation", true),
        ("Each", true),
        ("Cost", true),
    ];
    ReportTable::new(heading, columns, rows)
}

fn banding(plan: &Plan) -> Option<ReportTable> {
    let unit = plan.job().unit();
    let rows = plan.banding().into_iter().map(|(band, length)| {
        (
            [
                wording::band(&band, unit),
                wording::band_length(length, unit),
            ],
            RowKind::Plain,
        )
    });
    ReportTable::new(
        "Edge band to order",
        [("Band", false), ("Length", true)],
        rows.collect(),
    )
}

pub fn unplaced(plan: &Plan) -> Option<ReportTable> {
    let unit = plan.job().unit();
    let rows = plan.unplaced().iter().map(|entry| {
        let part = &plan.job().parts()[entry.part];
        (
            [
                isolated(part.name()),
                measure::part_size(part, unit),
                entry.quantity.to_string(),
                with_quotes_isolated(&entry.reason),
            ],
            RowKind::Plain,
        )
    });
    let pieces = plan
        .unplaced()
        .iter()
        .map(|entry| u64::from(entry.quantity))
        .sum();
    let size = format!("Size ({unit})");
    let columns = [
        ("Part", false),
        (&size, true),
        ("Quantity", true),
        ("Reason", false),
    ];
    ReportTable::new(
        &format!("Unplaced: {}", counted(pieces, "piece")),
        columns,
        rows.collect(),
    )
}

/// The table of the machine files' layers. Their colours depend on the drawings, so the operator
/// must be able to look them up.
pub fn layers(prepared: &Prepared) -> Option<ReportTable> {
    let file = MachineFile::chosen(&prepared.options).next()?;
    let job = prepared.plan.job();
    if job.parts().iter().all(|part| part.drawing().is_none()) {
        return None;
    }
    let layers = prepared.layers(file);
    let is_as_drawn = |file: MachineFile| file.is_as_drawn(job, &prepared.options);
    let title = if MachineFile::chosen(&prepared.options).any(is_as_drawn) == layers.is_as_drawn() {
        "Layers, in working order"
    } else {
        "Layers of the DXF, in working order; the laser SVG is as drawn"
    };
    let rows = layers.operations().into_iter().map(|(layer, content)| {
        (
            [
                isolated(&layer.name),
                content.to_owned(),
                format!("{}, index {}", layer.look(), layer.colour),
            ],
            RowKind::Layer(layer.look()),
        )
    });
    ReportTable::new(
        title,
        [("Layer", false), ("Holds", false), ("Colour", false)],
        rows.collect(),
    )
}

/// Every part under its full name, with the sheets that hold it.
pub fn parts(prepared: &Prepared) -> Option<ReportTable> {
    let parts = prepared.plan.job().parts();
    let unit = prepared.plan.job().unit();
    let mut holders = vec![Vec::new(); parts.len()];
    for sheet in prepared.sheets() {
        for &part in sheet.keys().parts().iter() {
            holders[part].push(sheet.number());
        }
    }
    let rows = parts
        .iter()
        .zip(holders)
        .zip(prepared.plan.pieces_by_part())
        .enumerate()
        .map(|(index, ((part, holders), pieces))| {
            let more = (holders.len() > MOST_SHEETS)
                .then(|| format!("and {} more", holders.len() - MOST_SHEETS));
            let sheets: Vec<_> = holders
                .iter()
                .take(MOST_SHEETS)
                .map(usize::to_string)
                .chain(more)
                .collect();
            let extra = pieces.saturating_sub(part.quantity().into());
            let cells = [
                isolated(part.name()),
                wording::material(part.material(), unit),
                measure::part_size(part, unit),
                part.finished()
                    .map(|size| measure::exact_size(size, unit))
                    .unwrap_or_default(),
                part.quantity().to_string(),
                if extra > 0 {
                    extra.to_string()
                } else {
                    String::new()
                },
                wording::bands(part, unit).join("; "),
                part.matched()
                    .map(|matched| isolated(&matched.name))
                    .unwrap_or_default(),
                if sheets.is_empty() {
                    "not placed".into()
                } else {
                    sheets.join(", ")
                },
            ];
            (cells, RowKind::Part(index))
        });
    let has_finished = parts.iter().any(|part| part.finished().is_some());
    let size = format!("{} ({unit})", if has_finished { "Cut" } else { "Size" });
    let finished = format!("Finished ({unit})");
    let columns = [
        ("Part", false),
        ("Material", false),
        (&size, true),
        (&finished, true),
        ("Quantity", true),
        ("Extra", true),
        ("Edge bands", false),
        ("Match", false),
        ("Sheets", false),
    ];
    ReportTable::new("Parts", columns, rows.collect())
}
