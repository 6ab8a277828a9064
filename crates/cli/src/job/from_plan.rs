//! Makes a job of a saved plan, which has parts and stock but no files to read them from.

use std::path::Path;

use cutmap_core::Job;
use cutmap_export::Options;
use cutmap_io::internal::Origin;

use super::source::SourceContent;
use super::{JobDocument, SourceRole};
use crate::settings::{FlagSet, stock_flag};

/// What the sources are called that hold a plan's parts and stock.
const NAME: &str = "plan.json";

impl JobDocument {
    /// The job that a plan answers, with the options under which the plan is written.
    pub fn of_plan(job: &Job, options: &Options) -> Self {
        let mut document = Self {
            flags: FlagSet::of_plan(job.unit(), job.rules(), options),
            is_opened: true,
            ..Self::default()
        };
        let mut parts = SourceContent::default();
        parts.file.parts = job.parts().to_vec();
        parts.file.origins = vec![Origin::default(); job.parts().len()];
        let index = document.push_source(Path::new(NAME), None, SourceRole::Parts);
        document.take_content(index, parts);

        // Plain sizes become flags, which the page can change.
        let as_flags = job
            .stock()
            .iter()
            .map(|stock| stock_flag(stock, Some(job.unit())));
        match as_flags.collect::<Option<Vec<_>>>() {
            Some(flags) => document.append_stock_flags(&flags),
            None => {
                let stock = SourceContent {
                    stock: job.stock().to_vec(),
                    ..SourceContent::default()
                };
                let index = document.push_source(Path::new(NAME), None, SourceRole::Stock);
                document.take_content(index, stock);
                document.update_stock_flags();
            }
        }
        document
    }
}
