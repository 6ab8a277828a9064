use std::io::{self, BufWriter, Write};
use std::sync::OnceLock;

use cutmap_core::Plan;

use crate::{Cutting, Format, Options, json};

/// A plan that is ready to be written. It keeps what several files share, and serves any number of threads.
pub struct Export<'a> {
    plan: &'a Plan,
    options: Options,
    cutting: OnceLock<Cutting>,
}

impl<'a> Export<'a> {
    /// The export of a plan. Work is done only when a file needs it.
    pub fn new(plan: &'a Plan, options: &Options) -> Self {
        Self { plan, options: options.clone(), cutting: OnceLock::new() }
    }

    /// The files of the chosen formats, `plan.json` first.
    pub fn files(&self) -> Vec<OutputFile<'_>> {
        vec![OutputFile { export: self, name: "plan.json".into(), format: Format::Json }]
    }

    /// Writes what `plan.json` holds.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        let mut writer = BufWriter::new(writer);
        json::write_plan(self.plan, &self.options, self.cutting(), &mut writer)?;
        writer.flush()
    }

    /// The cut length and the pierce count.
    pub fn cutting(&self) -> Cutting {
        *self.cutting.get_or_init(|| Cutting::of(self.plan, self.options.merge_lines))
    }
}

/// One file of an [`Export`].
pub struct OutputFile<'a> {
    export: &'a Export<'a>,
    name: String,
    format: Format,
}

impl OutputFile<'_> {
    /// Its name, such as `sheet-01.dxf`. No part of it is the user's text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Writes it through a buffer of its own, and flushes.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        self.export.write_json(writer)
    }
}
