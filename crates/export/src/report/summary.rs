//! The report's first page: what to buy, and what to know before cutting.

use std::collections::BTreeMap;

use cutmap_core::{Area, Length, Plan, Stock};

use super::html::{Table, escaped};
use crate::text::{counted, measure};
use crate::{Export, Format, wording};

pub fn html(export: &Export) -> String {
    let plan = export.plan;
    [
        "<h1>Cutting plan</h1>\n".to_owned(),
        figures(export),
        wording::lower_bound(plan).map(|bound| format!("<p>Lower bound: {bound}.</p>\n")).unwrap_or_default(),
        unplaced(plan),
        stock(plan, "Stock to buy", |stock| !is_owned(stock)),
        stock(plan, "Stock on hand", is_owned),
        warnings(export),
        layers(export),
    ]
    .concat()
}

fn unplaced_pieces(plan: &Plan) -> u64 {
    plan.unplaced().iter().map(|entry| u64::from(entry.quantity)).sum()
}

fn figures(export: &Export) -> String {
    let (plan, cutting) = (export.plan, export.cutting());
    let (job, unit) = (plan.job(), plan.job().unit());
    let (is_roll, is_sawn) = (job.stock()[0].is_roll(), job.rules().guillotine.is_some());
    let roll = plan.layouts().iter().fold(Length::ZERO, |sum, layout| sum + layout.size().length);
    let offcut = plan.largest_offcut().map(|(_, offcut)| format!("{} {unit}", measure::offcut_size(offcut.size, unit)));
    let figures = [
        ("Sheets", (!is_roll).then(|| plan.sheets().to_string())),
        ("Layouts", (!is_roll).then(|| plan.layouts().len().to_string())),
        ("Roll length", is_roll.then(|| format!("{} {unit}", measure::roll_length(roll, unit)))),
        ("Cost", plan.cost().filter(|_| plan.sheets() > 0).map(money)),
        ("Utilisation", Some(measure::percentage(plan.utilisation()))),
        ("Pieces placed", Some(format!("{} of {}", job.pieces() - unplaced_pieces(plan), job.pieces()))),
        ("Largest offcut", offcut),
        ("Saw cuts", is_sawn.then(|| cutting.saw_cuts.to_string())),
        ("Cut length", Some(measure::distance(if is_sawn { cutting.saw_length } else { cutting.length }, unit))),
        ("Pierces", (!is_sawn).then(|| cutting.pierces.to_string())),
        ("Saved by merging lines", export.options.merge_lines.then(|| measure::distance(cutting.saved, unit))),
    ];
    let figure =
        |(name, value): (&str, Option<String>)| Some(format!("<div><dt>{name}</dt><dd>{}</dd></div>\n", value?));
    format!("<dl class=\"figures\">\n{}</dl>\n", figures.into_iter().filter_map(figure).collect::<String>())
}

fn money(amount: f64) -> String {
    format!("{amount:.2}")
}

#[derive(Default)]
struct Usage {
    sheets: u64,
    length: Length,
    stock_area: Area,
    piece_area: Area,
}

/// Stock that costs nothing is in the shop already, as are the rows of an `offcuts.csv`.
fn is_owned(stock: &Stock) -> bool {
    stock.cost() == Some(0.0)
}

fn stock(plan: &Plan, heading: &str, is_listed: fn(&Stock) -> bool) -> String {
    let (job, unit) = (plan.job(), plan.job().unit());
    let mut usages = BTreeMap::<_, Usage>::new();
    for layout in plan.layouts().iter().filter(|layout| is_listed(&job.stock()[layout.stock()])) {
        let usage = usages.entry((layout.material().display(unit), layout.stock())).or_default();
        usage.sheets += u64::from(layout.count());
        usage.length = usage.length + layout.size().length;
        usage.stock_area = usage.stock_area + layout.size().area() * layout.count();
        usage.piece_area = usage.piece_area + layout.piece_area() * layout.count();
    }
    if usages.is_empty() {
        return String::new();
    }
    let size = format!("Size ({unit})");
    let mut columns =
        vec![("Material", false), ("Stock", false), (&size, true), ("Quantity", true), ("Utilisation", true)];
    if usages.keys().any(|&(_, stock)| job.stock()[stock].cost().is_some_and(|cost| cost > 0.0)) {
        columns.extend([("Each", true), ("Cost", true)]);
    }
    let mut table = Table::new(&columns);
    for ((material, stock), usage) in &usages {
        let stock = &job.stock()[*stock];
        let roll = || format!("{} × {}", measure::roll_length(usage.length, unit), stock.width().display(unit));
        let price = |sheets: u64| stock.cost().map_or("–".to_owned(), |cost| money(cost * sheets as f64));
        table.row(
            "",
            &[
                escaped(if material.is_empty() { "–" } else { material }),
                escaped(stock.name().unwrap_or(if stock.is_roll() { "Roll" } else { "Sheet" })),
                stock.size().map_or_else(roll, |size| size.display(unit)),
                usage.sheets.to_string(),
                measure::percentage(usage.piece_area.to(unit) / usage.stock_area.to(unit)),
                price(1),
                price(usage.sheets),
            ],
        );
    }
    if usages.len() > 1 {
        let sheets = usages.values().map(|usage| usage.sheets).sum::<u64>().to_string();
        let total = |area: fn(&Usage) -> Area| usages.values().map(area).sum::<Area>().to(unit);
        let utilisation = measure::percentage(total(|usage| usage.piece_area) / total(|usage| usage.stock_area));
        let cost = plan.cost().map_or("–".to_owned(), money);
        table.row(
            "class=\"total\"",
            &["Total".into(), String::new(), String::new(), sheets, utilisation, String::new(), cost],
        );
    }
    format!("<h2>{heading}</h2>\n{}", table.finish())
}

fn unplaced(plan: &Plan) -> String {
    if plan.unplaced().is_empty() {
        return String::new();
    }
    let unit = plan.job().unit();
    let mut table =
        Table::new(&[("Part", false), (&format!("Size ({unit})"), true), ("Quantity", true), ("Reason", false)]);
    for entry in plan.unplaced() {
        let part = &plan.job().parts()[entry.part];
        table.row(
            "",
            &[escaped(part.name()), measure::part_size(part, unit), entry.quantity.to_string(), escaped(&entry.reason)],
        );
    }
    format!(
        "<div class=\"alert\">\n<h2>Unplaced: {}</h2>\n{}</div>\n",
        counted(unplaced_pieces(plan), "piece"),
        table.finish()
    )
}

fn warnings(export: &Export) -> String {
    let own = export.warnings();
    let items: String =
        export.plan.warnings().iter().chain(&own).map(|warning| format!("<li>{}</li>\n", escaped(warning))).collect();
    if items.is_empty() { items } else { format!("<h2>Warnings</h2>\n<ul>\n{items}</ul>\n") }
}

/// Colours depend on the drawings, so the operator must be able to look them up.
fn layers(export: &Export) -> String {
    let is_for_machine = [Format::Dxf, Format::LaserSvg].iter().any(|format| export.options.formats.contains(format));
    if !is_for_machine || export.plan.job().parts().iter().all(|part| part.drawing().is_none()) {
        return String::new();
    }
    let mut table = Table::new(&[("Layer", false), ("Holds", false), ("Colour", false)]);
    for (layer, content) in export.layers().operations() {
        let colour = layer.look();
        let swatch = format!("<span style=\"color: {colour}\">■</span> {colour}, index {}", layer.colour);
        table.row("", &[escaped(&layer.name), content.to_owned(), swatch]);
    }
    format!("<h2>Layers, in working order</h2>\n{}", table.finish())
}
