//! Writes a plan's files, and prints the summary.

use cutmap::{JobDocument, Output, Settings};
use cutmap_core::Plan;
use cutmap_export::Export;
use cutmap_export::wording::counted;

use crate::command_line::ConsoleFlags;
use crate::exit::Status;
use crate::folder::OutputFolder;
use crate::show::{self, Summary, terminal};

/// Writes the plan into the folder. If `job` is given, its file is written too, and the plan must
/// have been made of it.
pub fn deliver(
    plan: &Plan,
    job: Option<&JobDocument>,
    settings: &Settings,
    folder: &OutputFolder,
    console: ConsoleFlags,
) -> anyhow::Result<Status> {
    let export = Export::new(plan, &settings.writing);
    // Several files wait for this figure, so it is worked out before they are handed to the
    // threads.
    let cutting = export.cutting();
    let files = Output::all(&export, job.map(|job| (job, job.cut_revision())));
    let replaced = folder.replace(&files)?;
    for warning in export.warnings().iter().chain(&replaced.warnings) {
        terminal::warn(warning);
    }

    let shows_summary = !console.json && !console.quiet;
    if console.json {
        terminal::print_json(|output| export.write_json(output))?;
    }
    if shows_summary {
        let summary = Summary {
            plan,
            cutting,
            settings,
            files: &files,
            removed: replaced.removed,
        };
        terminal::print(&summary.render())?;
    }
    let unplaced: u64 = plan
        .unplaced()
        .iter()
        .map(|entry| u64::from(entry.quantity))
        .sum();
    if unplaced == 0 {
        return Ok(Status::Done);
    }
    let details = if shows_summary {
        String::new()
    } else {
        format!(":\n{}", show::unplaced(plan))
    };
    terminal::warn(&format!(
        "the plan leaves {unplaced} of {} unplaced{details}",
        counted(plan.job().pieces(), "piece")
    ));
    Ok(Status::Unplaced)
}
