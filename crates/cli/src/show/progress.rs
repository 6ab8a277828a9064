use std::fmt::Write;
use std::time::Duration;

use cutmap_core::{Job, Progress};
use indicatif::{ProgressFinish, ProgressState, ProgressStyle};

use cutmap_export::wording::{counted, percentage};

const STEPS: u64 = 1000;
const WIDTH: usize = 24;

/// The search's progress, on standard error if that is a terminal. It clears itself when dropped.
pub struct ProgressBar {
    bar: indicatif::ProgressBar,
    is_roll: bool,
}

impl ProgressBar {
    pub fn start(job: &Job, time: Option<Duration>, is_quiet: bool) -> Self {
        let bar = if is_quiet {
            indicatif::ProgressBar::hidden()
        } else {
            indicatif::ProgressBar::new(STEPS)
        };
        let style = ProgressStyle::with_template("Packing [{track}] {elapsed:>3}  {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        // A search reports only when its plan improves, so the clock moves the bar in between.
        let style = style.with_key(
            "track",
            move |state: &ProgressState, line: &mut dyn Write| {
                let by_clock = time.map_or(0.0, |time| state.elapsed().div_duration_f32(time));
                let filled = (by_clock.max(state.fraction()).min(1.0) * WIDTH as f32) as usize;
                let _ = write!(line, "{:WIDTH$}", "=".repeat(filled));
            },
        );
        let bar = bar.with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.tick();
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self {
            bar,
            is_roll: job.stock().iter().any(|stock| stock.is_roll()),
        }
    }

    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }

    pub fn show(&self, progress: Progress) {
        if self.bar.is_hidden() {
            return;
        }
        let sheets = if self.is_roll {
            String::new()
        } else {
            format!("{}, ", counted(progress.sheets, "sheet"))
        };
        self.bar
            .set_message(format!("{sheets}{} used", percentage(progress.utilisation)));
        self.bar
            .set_position((progress.spent * STEPS as f64) as u64);
    }
}
