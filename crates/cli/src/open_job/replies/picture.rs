//! Layouts as the page draws them. A box is `[x, y, length, width]`.

use cutmap_core::internal::{Region, bounds_of, isometry_of};
use cutmap_core::{
    Axis, Drawing, Job, Layout, Length, MarkingKind, Outcome, Part, Path, Pattern, Placement,
    Point, Rect, SawStep, Size, Unit,
};
use cutmap_export::{Export, svg_path_data, wording};
use serde::Serialize;

use super::ReportView;
use crate::open_job::JobPlan;
use crate::{EdgeChoice, JobDocument, Output};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PlanPicture {
    pub unit: String,
    /// The millimetres in one of that unit.
    pub unit_length: f64,
    pub kerf: f64,
    /// One for each part.
    pub shapes: Vec<ShapeView>,
    pub sheets: Vec<SheetView>,
    /// Only a verified plan has one.
    pub report: Option<ReportView>,
}

/// A part, whose paths are SVG paths with Y negated.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ShapeView {
    pub name: String,
    pub size: String,
    pub length: f64,
    pub width: f64,
    /// Null for a rectangle.
    pub outline: Option<String>,
    pub markings: Option<String>,
    pub bands: Vec<EdgeChoice>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SheetView {
    pub size: [f64; 2],
    pub material: String,
    /// Its size with the unit.
    pub extent: String,
    pub count: u32,
    pub is_roll: bool,
    pub is_offcut: bool,
    /// What the margins leave.
    pub usable: [f64; 4],
    /// Null unless the stock is shaped.
    pub outline: Option<String>,
    pub defects: Vec<[f64; 4]>,
    pub keep_outs: Vec<[f64; 4]>,
    pub pieces: Vec<PieceView>,
    pub offcuts: Vec<OffcutView>,
    pub cuts: Vec<CutView>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PieceView {
    /// The index of its shape.
    pub part: usize,
    #[serde(rename = "box")]
    pub rect: [f64; 4],
    pub angle: f64,
    pub is_mirrored: bool,
    pub is_pinned: bool,
    /// What takes its shape's paths onto the sheet, as a canvas takes it.
    pub matrix: [f64; 6],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct OffcutView {
    #[serde(rename = "box")]
    pub rect: [f64; 4],
    pub size: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CutView {
    /// The ends of the middle of its kerf.
    pub line: [f64; 4],
    pub panel: [f64; 4],
    pub panel_number: u32,
    /// The indexes of the pieces that it frees.
    pub freed: Vec<usize>,
    pub text: String,
}

pub(super) fn marked_path(kind: &MarkingKind) -> Option<&Path> {
    match kind {
        MarkingKind::Path(path) => Some(path),
        _ => None,
    }
}

fn outline(drawing: &Drawing) -> String {
    let holes = drawing.holes().iter().map(|hole| &hole.path);
    svg_path_data([drawing.outline()].into_iter().chain(holes))
}

fn rect(rect: Rect) -> [f64; 4] {
    [rect.x, rect.y, rect.size.length, rect.size.width].map(Length::mm)
}

impl PlanPicture {
    /// Layouts that a search has proposed.
    pub(in crate::open_job) fn of_patterns(job: &Job, patterns: &[Pattern]) -> Self {
        let unit = job.unit();
        Self {
            unit: unit.symbol().to_owned(),
            unit_length: Length::from_nanometres(unit.nanometres()).mm(),
            kerf: job.rules().kerf.mm(),
            shapes: job
                .parts()
                .iter()
                .map(|part| ShapeView::new(part, unit))
                .collect(),
            sheets: patterns
                .iter()
                .map(|pattern| SheetView::new(job, pattern))
                .collect(),
            report: None,
        }
    }

    /// A verified plan, with its offcuts, its cuts, its figures and its files.
    pub(in crate::open_job) fn of_plan(
        own: &JobPlan,
        document: &JobDocument,
        export: &Export,
        files: &[Output],
    ) -> Self {
        let job = own.plan.job();
        let patterns: Vec<_> = own.plan.layouts().iter().map(Layout::to_pattern).collect();
        let mut picture = Self::of_patterns(job, &patterns);
        let offcut = |&offcut: &Rect| OffcutView {
            rect: rect(offcut),
            size: wording::offcut_size(offcut.size, job.unit()),
        };
        for (sheet, layout) in picture.sheets.iter_mut().zip(own.plan.layouts()) {
            sheet.offcuts = layout.offcuts().iter().map(offcut).collect();
            sheet.cuts = layout
                .saw_steps()
                .iter()
                .map(|step| CutView::new(job, layout, step))
                .collect();
        }
        picture.report = Some(ReportView::new(own, document, export, files));
        picture
    }
}

impl ShapeView {
    pub(super) fn new(part: &Part, unit: Unit) -> Self {
        let markings = |drawing: &Drawing| {
            svg_path_data(
                drawing
                    .markings()
                    .iter()
                    .filter_map(|marking| marked_path(&marking.kind)),
            )
        };
        Self {
            name: part.name().to_owned(),
            size: wording::part_size(part, unit),
            length: part.size().length.mm(),
            width: part.size().width.mm(),
            outline: part.drawing().map(outline),
            markings: part.drawing().map(markings),
            bands: part
                .bands()
                .iter()
                .map(|&(edge, _)| EdgeChoice::ALL[edge as usize])
                .collect(),
        }
    }
}

impl PieceView {
    pub(in crate::open_job) fn new(job: &Job, placement: &Placement) -> Self {
        let part = &job.parts()[placement.part];
        let isometry = isometry_of(placement, part);
        let origin = isometry.apply(Point::default());
        let right = isometry.apply(Point::new(1.0, 0.0)) - origin;
        let down = isometry.apply(Point::new(0.0, -1.0)) - origin;
        let matrix = [right.x, right.y, down.x, down.y, origin.x, origin.y];
        Self {
            part: placement.part,
            rect: rect(placement.rect(part)),
            angle: placement.angle,
            is_mirrored: placement.is_mirrored,
            is_pinned: placement.is_pinned,
            matrix: matrix.map(|value| (value * 1e6).round() / 1e6),
        }
    }
}

impl SheetView {
    fn new(job: &Job, pattern: &Pattern) -> Self {
        let stock = &job.stock()[pattern.stock];
        let unit = job.unit();
        let region = Region::new(stock, job.rules());
        let part = |piece: &Placement| &job.parts()[piece.part];
        let size = stock.size().unwrap_or_else(|| {
            let ends = pattern
                .placements
                .iter()
                .map(|piece| piece.rect(part(piece)).end(Axis::X));
            Size::new(
                ends.max().unwrap_or_default() + region.margins(Axis::X)[1],
                stock.width(),
            )
        });
        let on_sheet = |rects: &[Rect]| {
            rects
                .iter()
                .copied()
                .filter(|rect| rect.x < size.length)
                .map(rect)
                .collect()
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
        let material = pattern
            .placements
            .first()
            .map(|piece| part(piece).material().display(unit));
        Self {
            size: [size.length.mm(), size.width.mm()],
            material: material.unwrap_or_default(),
            extent: format!("{extent} {unit}"),
            count: pattern.count,
            is_roll: stock.is_roll(),
            is_offcut: stock.cost() == Some(0.0),
            usable: rect(region.usable(size)),
            outline: stock.drawing().map(outline),
            defects: on_sheet(stock.defects()),
            keep_outs: on_sheet(stock.keep_outs()),
            pieces: pattern
                .placements
                .iter()
                .map(|placement| PieceView::new(job, placement))
                .collect(),
            offcuts: Vec::new(),
            cuts: Vec::new(),
        }
    }
}

impl CutView {
    fn new(job: &Job, layout: &Layout, step: &SawStep) -> Self {
        let cut = step.cut;
        let unit = job.unit();
        let panel = bounds_of(cut.panel);
        let middle = cut.position.mm() + job.rules().kerf.mm() / 2.0;
        let (verb, edge, line) = match cut.along {
            Axis::X => ("Rip", "lower", [panel.min.x, middle, panel.max.x, middle]),
            Axis::Y => (
                "Cross-cut",
                "left",
                [middle, panel.min.y, middle, panel.max.y],
            ),
        };
        let piece = |outcome| match outcome {
            Outcome::Piece(piece) => Some(piece),
            _ => None,
        };
        let freed: Vec<_> = [step.near, step.far]
            .into_iter()
            .filter_map(piece)
            .collect();
        let name = |&piece: &usize| job.parts()[layout.placements()[piece].part].name();
        let names: Vec<_> = freed.iter().map(name).collect();
        let mut text = match cut.fence() {
            Length::ZERO => format!("Trim the {edge} edge of panel P{}.", step.panel),
            fence => format!(
                "{verb} panel P{} at {} {unit} from its {edge} edge.",
                step.panel,
                fence.display(unit)
            ),
        };
        if !names.is_empty() {
            text += &format!(" This frees {}.", names.join(" and "));
        }
        Self {
            line,
            panel: rect(cut.panel),
            panel_number: step.panel,
            freed,
            text,
        }
    }
}
