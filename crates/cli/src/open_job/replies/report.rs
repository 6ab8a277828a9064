//! What the page says beside a verified plan.

use cutmap_core::{Length, Plan};
use cutmap_export::report_content::{self, ReportTable};
use cutmap_export::{Export, Format, wording};
use serde::Serialize;

use super::ProblemView;
use crate::open_job::JobPlan;
use crate::{JobDocument, Output};

const MOST_ROWS: usize = 100;
/// The figures that the headline gives already.
const IN_HEADLINE: [&str; 4] = ["Sheets", "Utilisation", "Layouts", "Roll length"];
/// The narrow pane has room for what to fetch, and the printed report has these columns too.
const ONLY_IN_PRINT: [&str; 3] = ["Utilisation", "Each", "Cost"];

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ReportView {
    pub headline: String,
    /// Each with its name.
    pub figures: Vec<(String, String)>,
    pub remarks: Vec<String>,
    pub unplaced: Vec<UnplacedView>,
    pub supplies: Vec<TableView>,
    pub warnings: Vec<ProblemView>,
    /// The most useful first.
    pub files: Vec<FileView>,
}

/// The parts that have no place for one reason.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct UnplacedView {
    pub reason: String,
    /// Each with its number of pieces.
    pub parts: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TableView {
    pub heading: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FileView {
    pub name: String,
    pub purpose: String,
}

impl ReportView {
    pub(super) fn new(
        own: &JobPlan,
        document: &JobDocument,
        export: &Export,
        files: &[Output],
    ) -> Self {
        let (figures, texts) = export.report_content();
        let figures = figures
            .into_iter()
            .filter(|(name, _)| !IN_HEADLINE.contains(name));
        let of_search: Vec<_> = own
            .search_warnings
            .iter()
            .map(ToString::to_string)
            .collect();
        let others = texts
            .into_iter()
            .filter(|text| !own.reading_warnings.contains(text) && !of_search.contains(text));
        let mut warnings = ProblemView::of_warnings(&own.search_warnings, document);
        warnings.extend(others.map(ProblemView::plain));
        warnings.truncate(MOST_ROWS);
        let mut files: Vec<_> = files
            .iter()
            .map(|file| (purpose(file), file.name()))
            .collect();
        files.sort_by_key(|&((rank, _), _)| rank);
        let file = |((_, purpose), name): ((u8, &str), &str)| FileView {
            name: name.to_owned(),
            purpose: purpose.to_owned(),
        };
        Self {
            headline: headline(&own.plan),
            figures: figures
                .map(|(name, value)| (name.to_owned(), value))
                .collect(),
            remarks: report_content::remarks(&own.plan).collect(),
            unplaced: unplaced(&own.plan),
            supplies: report_content::supplies(&own.plan)
                .map(TableView::new)
                .collect(),
            warnings,
            files: files.into_iter().map(file).collect(),
        }
    }
}

fn headline(plan: &Plan) -> String {
    if plan.layouts().is_empty() {
        return "No piece could be placed".to_owned();
    }
    let unit = plan.job().unit();
    let amount = if plan.job().stock()[0].is_roll() {
        let lengths = plan.layouts().iter().map(|layout| layout.size().length);
        let length = lengths.fold(Length::ZERO, |sum, length| sum + length);
        format!("{} {unit} of roll", wording::roll_length(length, unit))
    } else {
        wording::counted(plan.sheets(), "sheet")
    };
    format!("{amount}, {} used", wording::percentage(plan.utilisation()))
}

fn unplaced(plan: &Plan) -> Vec<UnplacedView> {
    let mut views: Vec<UnplacedView> = Vec::new();
    for entry in plan.unplaced().iter().take(MOST_ROWS) {
        let part = format!(
            "{} × {}",
            entry.quantity,
            plan.job().parts()[entry.part].name()
        );
        match views.iter_mut().find(|view| view.reason == entry.reason) {
            Some(view) => view.parts.push(part),
            None => views.push(UnplacedView {
                reason: entry.reason.clone(),
                parts: vec![part],
            }),
        }
    }
    views
}

/// What a file is for, after its place in the list.
fn purpose(file: &Output) -> (u8, &'static str) {
    match file.format() {
        Some(Format::Pdf) => (0, "Everything, to print"),
        Some(Format::Labels) => (1, "A label for each piece"),
        Some(Format::LaserSvg) => (2, "For the laser"),
        Some(Format::Dxf) if file.name().starts_with("remnant") => {
            (4, "What is left of a sheet, as stock for the next job")
        }
        Some(Format::Dxf) => (3, "For the machine"),
        Some(Format::Csv) if file.name().starts_with("offcuts") => {
            (5, "What is left, as stock for the next job")
        }
        Some(Format::Csv) => (6, "A row for each piece"),
        None => (7, "To open this job again"),
        Some(Format::Json) => (8, "The plan, for other programs"),
        Some(Format::Svg) => (9, "One page, to print"),
        Some(_) => (10, "Everything, for a browser"),
    }
}

impl TableView {
    fn new(table: ReportTable) -> Self {
        let names: Vec<_> = table
            .columns
            .into_iter()
            .map(|column| column.0.to_string())
            .collect();
        let kept = |cells: Vec<String>| {
            let named = names.iter().zip(cells);
            named
                .filter_map(|(name, cell)| (!ONLY_IN_PRINT.contains(&&**name)).then_some(cell))
                .collect()
        };
        Self {
            heading: table.heading.to_string(),
            columns: kept(names.clone()),
            rows: table
                .rows
                .into_iter()
                .take(MOST_ROWS)
                .map(|row| kept(row.cells))
                .collect(),
        }
    }
}
