//! Tries the remedies whose effect cannot be foreseen, and offers only those that help.

use cutmap_core::Length;

use super::assemble::{DIVIDING_CUTS, DIVIDING_LINES, OPEN_HOLES, OPEN_OUTLINES};
use super::{DrawingOptions, ReadingAttempt};
use crate::diagnostic::Setting;

/// A trial finds more parts if their area is this many times as large.
const MORE_AREA: f64 = 1.05;

/// Adds remedies to the warnings of an attempt. `read_with` reads the drawing with other options.
pub fn offer(
    attempt: &mut ReadingAttempt,
    options: &DrawingOptions,
    read_with: impl Fn(&DrawingOptions) -> Option<ReadingAttempt>,
) {
    if let Some(gap) = attempt.assembly.widest_slip {
        let mut wider = options.clone();
        wider.join_tolerance = Length::from_mm(rounded_up(gap));
        if let Some(trial) = read_with(&wider) {
            offer_tolerance(attempt, &trial, wider.join_tolerance);
        }
    }
    let has_loose_edges = [DIVIDING_CUTS, DIVIDING_LINES, OPEN_OUTLINES]
        .into_iter()
        .find(|topic| attempt.notes.count(topic) > 0);
    if let Some(topic) = has_loose_edges.filter(|_| !options.shared_edges && !options.is_stock) {
        let mut shared = options.clone();
        shared.shared_edges = true;
        let helps = |trial: &ReadingAttempt| {
            let has_more_pieces = trial.assembly.pieces.len() > attempt.assembly.pieces.len();
            let has_more =
                has_more_pieces || outlined_area(trial) > MORE_AREA * outlined_area(attempt);
            has_more && 2 * trial.notes.count(topic) <= attempt.notes.count(topic)
        };
        if let Some(trial) = read_with(&shared).filter(helps) {
            let found = trial.assembly.pieces.len();
            let effect =
                format!("reads the lines as edges between neighbours, which gives {found} pieces");
            attempt
                .notes
                .add_remedy(topic, Setting::SharedEdges, &effect);
        }
    }
}

fn outlined_area(attempt: &ReadingAttempt) -> f64 {
    let pieces = attempt.assembly.pieces.iter();
    pieces.map(|piece| piece.outline.signed_area().abs()).sum()
}

/// Offers a join tolerance beside the warning whose loops it closes, outlines before holes.
fn offer_tolerance(attempt: &mut ReadingAttempt, trial: &ReadingAttempt, tolerance: Length) {
    let loops = |attempt: &ReadingAttempt| -> usize {
        let pieces = attempt.assembly.pieces.iter();
        pieces.map(|piece| 1 + piece.holes.len()).sum()
    };
    if loops(trial) <= loops(attempt) {
        return;
    }
    for topic in [OPEN_OUTLINES, OPEN_HOLES] {
        let open = attempt.notes.count(topic);
        let effect = match open.saturating_sub(trial.notes.count(topic)) {
            0 => continue,
            1 if open == 1 => "closes the gap".to_owned(),
            closed if closed == open => "closes them".to_owned(),
            closed => format!("closes {closed} of them"),
        };
        let setting = Setting::JoinTolerance(Some(tolerance));
        return attempt.notes.add_remedy(topic, setting, &effect);
    }
}

/// Rounds up to two significant digits.
fn rounded_up(value: f64) -> f64 {
    let decimals = 1 - value.log10().floor() as i32;
    let digits = (value * 10f64.powi(decimals) - 1e-6).ceil();
    if decimals > 0 {
        digits / 10f64.powi(decimals)
    } else {
        digits * 10f64.powi(-decimals)
    }
}
