//! Checks the fixtures' output with ezdxf, Shapely, dxf2gcode, Chromium, Poppler and ZBar. The
//! checks are the Python files in `checks/`.

pub mod examples;
mod tools;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use cutmap_core::{Plan, Size};
use cutmap_export::{Format, LabelSheet, Options, Paper};

use crate::project_root;

pub fn run() -> Result<()> {
    let work = project_root().join("target/interop");
    let python = tools::install(&work)?;
    let outputs = work.join("outputs");
    if outputs.exists() {
        fs::remove_dir_all(&outputs)
            .with_context(|| format!("cannot clear {}", outputs.display()))?;
    }
    write_outputs(&outputs)?;
    let checks = project_root().join("xtask/src/interop/checks/main.py");
    tools::run(Command::new(python).arg(checks).arg(&outputs))
}

fn write_outputs(outputs: &Path) -> Result<()> {
    let write = |name: &str, plan: &Plan, adjust: fn(&mut Options)| -> Result<()> {
        let folder = outputs.join(name);
        let mut options = examples::every_format();
        adjust(&mut options);
        fs::create_dir_all(&folder)?;
        for (name, bytes) in examples::files(plan, &options)? {
            fs::write(folder.join(name), bytes)?;
        }
        Ok(())
    };
    fn cut_only(options: &mut Options) {
        options.formats = vec![Format::Dxf];
        options.cut_only = true;
    }
    let laser = examples::laser(9, Size::from_mm(1500.0, 1000.0))?;
    let russian = examples::russian()?;
    write("kitchen", &examples::kitchen()?, |_| {})?;
    write("banded", &examples::banded()?, |_| {})?;
    write("compensated", &examples::compensated()?, |options| {
        options.formats = vec![Format::Dxf]
    })?;
    write("laser", &laser, |options| options.paper = Some(Paper::A3))?;
    write("roll", &examples::roll()?, |_| {})?;
    write("inches", &examples::inches()?, |_| {})?;
    write("russian", &russian, |_| {})?;
    write("awkward-names", &examples::awkward_names()?, |_| {})?;
    write("scripts", &examples::scripts()?, |options| {
        options.label_sheet = LabelSheet::roll(Size::from_mm(40.0, 20.0));
    })?;
    let one_set = examples::laser(1, Size::from_mm(600.0, 400.0))?;
    write("cut-only", &one_set, cut_only)?;
    write("lines-and-arcs", &one_set, |options| {
        cut_only(options);
        options.plain_entities = true;
    })?;
    write("merged", &russian, |options| {
        cut_only(options);
        options.merge_lines = true;
    })
}
