//! The job as the page's first step shows it.

use std::sync::Arc;

use cutmap_core::internal::parts_without_stock;
use cutmap_core::{Edge, Length, Part, Unit};
use serde::Serialize;

use super::{ProblemView, ShapeView, SourceView};
use crate::job::{CommandText, JobPart, TypedRows};
use crate::{
    Flag, GrainChoice, JobDocument, JobSource, Machine, MaterialId, Order, PartId, Settings, Shop,
    SourceId, SourceRole, TypedTable,
};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct JobView {
    pub revision: u64,
    /// Whether the settings are still the defaults, which a shop's remembered ones may replace.
    pub is_fresh: bool,
    pub machine: Machine,
    /// The flags that mean nothing on that machine.
    pub idle_flags: Vec<String>,
    pub unit: String,
    pub flags: Vec<Flag>,
    /// What is worth remembering for the next job. Its stock is the rows of the typed sheets.
    pub shop: Shop,
    pub typed_parts: TypedRows,
    pub sources: Vec<SourceView>,
    pub parts: Vec<PartView>,
    pub warnings: Vec<ProblemView>,
    /// What keeps the job from being packed.
    pub errors: Vec<ProblemView>,
    /// Null while there are no parts.
    pub command: Option<CommandView>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PartView {
    pub id: PartId,
    /// Its name, with a number if an earlier part has that name too.
    pub key: String,
    pub shape: ShapeView,
    pub finished: Option<String>,
    /// 0 if it is left out.
    pub quantity: u32,
    pub material_id: Option<MaterialId>,
    pub material: Option<String>,
    pub thickness: Option<String>,
    pub grain: GrainChoice,
    /// The bands at the front, the back, the left and the right.
    pub edges: [Option<String>; 4],
}

/// A command line that does what the page does.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CommandView {
    pub text: String,
    /// The files that it needs, and that exist only on the page.
    pub needed_sources: Vec<SourceLink>,
    pub needs_job_file: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SourceLink {
    pub id: SourceId,
    pub name: String,
}

impl JobView {
    pub(in crate::open_job) fn new(
        document: &Arc<JobDocument>,
        has_config: bool,
        is_fresh: bool,
    ) -> anyhow::Result<Self> {
        let settings = document.settings()?;
        let machine = Machine::of(&settings);
        let unit = settings.reading.unit;
        let listed = document.listed_drawings();
        let source = |source: &JobSource| {
            let has_lost_changes = !document.lost_changes(source).is_empty();
            SourceView::new(source, listed.contains(&source.id), has_lost_changes, unit)
        };
        let failures = document.failures();
        let mut view = Self {
            revision: document.revision(),
            is_fresh,
            machine,
            idle_flags: machine
                .idle_flags()
                .iter()
                .map(ToString::to_string)
                .collect(),
            unit: unit.symbol().to_owned(),
            flags: document.flags().flags().to_vec(),
            shop: document.shop()?,
            typed_parts: document.typed_rows(TypedTable::Parts)?,
            sources: document.sources().iter().map(source).collect(),
            parts: Vec::new(),
            warnings: Vec::new(),
            errors: failures
                .flat_map(|failure| ProblemView::of_failure(failure, document))
                .collect(),
            command: None,
        };
        let is_read =
            |source: &JobSource| source.role == SourceRole::Parts && source.failure.is_none();
        if document.sources().iter().any(is_read) {
            if let Err(error) = view.add_parts(document, settings) {
                view.errors.extend(ProblemView::of_error(&error, document));
            }
            view.command = Some(CommandView::new(
                &document.pack_command(has_config),
                document,
            ));
        }
        Ok(view)
    }

    /// A fault in the stock or in the rules leaves the parts and their warnings in view.
    fn add_parts(&mut self, document: &Arc<JobDocument>, settings: Settings) -> anyhow::Result<()> {
        let gathered = document.gathered(&settings)?;
        let parts = gathered.reading.parts.iter().zip(&gathered.parts);
        let parts = parts.zip(gathered.keys(|_| true));
        let unit = settings.reading.unit;
        self.parts = parts
            .map(|((part, entry), (_, key))| PartView::new(part, entry, key, unit))
            .collect();
        self.warnings = ProblemView::of_warnings(&gathered.reading.diagnostics, document);
        if settings.stock.is_empty() {
            let text = "there is no stock yet; type a sheet’s length and width";
            self.errors
                .push(ProblemView::of_flag("sheet", text.to_owned()));
        }
        if self.errors.is_empty() {
            let order = Order::new(
                Arc::clone(document),
                settings,
                gathered,
                document.flags().flags(),
            )?;
            self.warnings = ProblemView::of_warnings(&order.warnings, document);
            let lacks = parts_without_stock(&order.job);
            self.warnings
                .extend(lacks.iter().filter_map(ProblemView::of_lack));
        }
        Ok(())
    }
}

impl PartView {
    fn new(part: &Part, entry: &JobPart, key: String, unit: Unit) -> Self {
        let with_unit = |thickness: Length| format!("{} {unit}", thickness.display(unit));
        let band = |edge| {
            let (_, band) = part.bands().iter().find(|(banded, _)| *banded == edge)?;
            Some(match band.name {
                Some(_) => band.display(unit),
                None => band.thickness.map_or("yes".to_owned(), with_unit),
            })
        };
        Self {
            id: entry.id,
            key,
            shape: ShapeView::new(part, unit),
            finished: part.finished().map(|size| size.display(unit)),
            quantity: if entry.is_left_out {
                0
            } else {
                part.quantity()
            },
            material_id: entry.material,
            material: part.material().name.clone(),
            thickness: part.material().thickness.map(with_unit),
            grain: GrainChoice::of(part.grain()),
            edges: Edge::ALL.map(band),
        }
    }
}

impl CommandView {
    pub(in crate::open_job) fn new(command: &CommandText, document: &JobDocument) -> Self {
        let link = |&id: &SourceId| {
            Some(SourceLink {
                id,
                name: document.source(id)?.file_name(),
            })
        };
        Self {
            text: command.text.clone(),
            needed_sources: command.needed_sources.iter().filter_map(link).collect(),
            needs_job_file: command.needs_job_file,
        }
    }
}
