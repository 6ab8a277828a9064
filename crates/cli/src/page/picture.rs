//! Layouts as the page draws them, in millimetres.

use cutmap_core::internal::{Region, bounds_of, isometry_of};
use cutmap_core::{
    Axis, Drawing, Job, Layout, Length, MarkingKind, Outcome, Part, Path, Pattern, Placement, Plan,
    Point, Rect, SawStep, Size, Unit,
};
use cutmap_export::report_content::{self, Table};
use cutmap_export::{Export, Options, svg_path_data, wording};
use serde_json::{Value, json};

pub fn marked_path(kind: &MarkingKind) -> Option<&Path> {
    if let MarkingKind::Path(path) = kind {
        Some(path)
    } else {
        None
    }
}

fn outline(drawing: &Drawing) -> String {
    svg_path_data(
        [drawing.outline()]
            .into_iter()
            .chain(drawing.holes().iter().map(|hole| &hole.path)),
    )
}

/// A part's paths have Y negated, as an SVG needs them.
pub fn shape(part: &Part, unit: Unit) -> Value {
    let markings = |drawing: &Drawing| {
        svg_path_data(
            drawing
                .markings()
                .iter()
                .filter_map(|marking| marked_path(&marking.kind)),
        )
    };
    json!({
        "name": part.name(),
        "size": wording::part_size(part, unit),
        "length": part.size().length.mm(),
        "width": part.size().width.mm(),
        "outline": part.drawing().map(outline),
        "markings": part.drawing().map(markings),
        "bands": part.bands().iter().map(|(edge, _)| edge.name()).collect::<Value>(),
    })
}

fn rect(rect: Rect) -> [f64; 4] {
    [rect.x, rect.y, rect.size.length, rect.size.width].map(Length::mm)
}

pub fn piece(job: &Job, placement: &Placement) -> Value {
    let part = &job.parts()[placement.part];
    let isometry = isometry_of(placement, part);
    let [origin, right, down] =
        [(0.0, 0.0), (1.0, 0.0), (0.0, -1.0)].map(|(x, y)| isometry.apply(Point::new(x, y)));
    let (right, down) = (right - origin, down - origin);
    json!({
        "part": placement.part,
        "box": rect(placement.rect(part)),
        "angle": placement.angle,
        "isMirrored": placement.is_mirrored,
        "isPinned": placement.is_pinned,
        "matrix": ([right.x, right.y, down.x, down.y, origin.x, origin.y].map(|value| (value * 1e6).round() / 1e6)),
    })
}

fn sheet(job: &Job, pattern: &Pattern) -> Value {
    let (stock, unit) = (&job.stock()[pattern.stock], job.unit());
    let region = Region::new(stock, job.rules());
    let part = |piece: &Placement| &job.parts()[piece.part];
    let end = || {
        pattern
            .placements
            .iter()
            .map(|piece| piece.rect(part(piece)).end(Axis::X))
            .max()
            .unwrap_or_default()
    };
    let size = stock
        .size()
        .unwrap_or_else(|| Size::new(end() + region.margins(Axis::X)[1], stock.width()));
    let material = pattern
        .placements
        .first()
        .map(|piece| part(piece).material().display(unit))
        .filter(|name| !name.is_empty());
    let on_sheet = |rects: &[Rect]| {
        rects
            .iter()
            .copied()
            .filter(|rect| rect.x < size.length)
            .map(rect)
            .collect::<Vec<_>>()
    };
    let extent = if stock.is_roll() {
        format!(
            "{} × {}",
            wording::roll_length(size.length, unit),
            size.width.display(unit)
        )
    } else {
        wording::offcut_size(size, unit)
    };
    json!({
        "isOffcut": stock.cost() == Some(0.0),
        "size": [size.length.mm(), size.width.mm()],
        "caption": material.into_iter().chain([format!("{extent} {unit}")]).collect::<Vec<_>>().join(", "),
        "count": pattern.count,
        "isRoll": stock.is_roll(),
        "usable": rect(region.usable(size)),
        "outline": stock.drawing().map(outline),
        "defects": on_sheet(stock.defects()),
        "keepOuts": on_sheet(stock.keep_outs()),
        "pieces": pattern.placements.iter().map(|placement| piece(job, placement)).collect::<Value>(),
        "offcuts": [],
        "cuts": [],
    })
}

/// Layouts that a search has proposed.
pub fn of_patterns<'a>(job: &Job, patterns: impl IntoIterator<Item = &'a Pattern>) -> Value {
    let unit = job.unit();
    json!({
        "unit": unit.symbol(),
        "unitLength": Length::from_nanometres(unit.nanometres()).mm(),
        "kerf": job.rules().kerf.mm(),
        "shapes": job.parts().iter().map(|part| shape(part, unit)).collect::<Value>(),
        "sheets": patterns.into_iter().map(|pattern| sheet(job, pattern)).collect::<Value>(),
    })
}

/// A verified plan, with its offcuts, its cuts, its figures and its files.
pub fn of_plan(plan: &Plan, options: &Options, warnings_shown_elsewhere: usize) -> Value {
    let (job, export) = (plan.job(), Export::new(plan, options));
    let mut picture = of_patterns(
        job,
        &plan
            .layouts()
            .iter()
            .map(Layout::to_pattern)
            .collect::<Vec<_>>(),
    );
    for (index, layout) in plan.layouts().iter().enumerate() {
        let offcut = |&offcut: &Rect| json!({"box": rect(offcut), "size": wording::offcut_size(offcut.size, job.unit())});
        picture["sheets"][index]["offcuts"] = layout.offcuts().iter().map(offcut).collect();
        picture["sheets"][index]["cuts"] = layout
            .saw_steps()
            .iter()
            .map(|step| cut(job, layout, step))
            .collect();
    }
    let table = |table: Table| {
        let (columns, rows) = (
            table.columns.into_iter().map(|column| column.0),
            table.rows.into_iter().take(100),
        );
        json!({"heading": table.heading, "columns": columns.collect::<Value>(), "rows": rows.map(|row| row.cells).collect::<Value>()})
    };
    let (figures, warnings) = export.report_content();
    picture["report"] = json!({
        "figures": figures,
        "remarks": report_content::remarks(plan).collect::<Value>(),
        "unplaced": report_content::unplaced(plan).map(table),
        "supplies": report_content::supplies(plan).map(table).collect::<Value>(),
        "warnings": warnings.into_iter().skip(warnings_shown_elsewhere).take(100).collect::<Value>(),
        "files": export.files().iter().map(|file| file.name()).collect::<Value>(),
    });
    picture
}

fn cut(job: &Job, layout: &Layout, step: &SawStep) -> Value {
    let (cut, unit, panel) = (step.cut, job.unit(), bounds_of(step.cut.panel));
    let middle = cut.position.mm() + job.rules().kerf.mm() / 2.0;
    let (verb, edge, line) = match cut.along {
        Axis::X => ("Rip", "lower", [panel.min.x, middle, panel.max.x, middle]),
        Axis::Y => (
            "Cross-cut",
            "left",
            [middle, panel.min.y, middle, panel.max.y],
        ),
    };
    let freed: Vec<_> = [step.near, step.far]
        .into_iter()
        .filter_map(|outcome| {
            if let Outcome::Piece(piece) = outcome {
                Some(piece)
            } else {
                None
            }
        })
        .collect();
    let names: Vec<_> = freed
        .iter()
        .map(|&piece| job.parts()[layout.placements()[piece].part].name())
        .collect();
    let action = match cut.fence() {
        Length::ZERO => format!("Trim the {edge} edge of panel P{}.", step.panel),
        fence => format!(
            "{verb} panel P{} at {} {unit} from its {edge} edge.",
            step.panel,
            fence.display(unit)
        ),
    };
    let result = if names.is_empty() {
        String::new()
    } else {
        format!(" This frees {}.", names.join(" and "))
    };
    json!({"line": line, "panel": rect(cut.panel), "panelNumber": step.panel, "freed": freed, "text": action + &result})
}
