//! Tries each setting that a warning or an error proposes, so that none is offered in vain.

use super::ListKind;
use crate::diagnostic::{Diagnostic, Remedy, Setting, Spot};
use crate::{ColumnChoice, ReadOptions};

/// How many settings are tried for one list. Further ones are offered untried.
const MOST_TRIALS: usize = 24;

/// The warnings of a reading that succeeded, or the faults of one that was refused.
pub type TrialResult = Result<Vec<Diagnostic>, Vec<Diagnostic>>;

/// Removes the remedies that do not help. `read` reads the list again with other options.
pub fn keep_helpful_remedies(
    diagnostics: &mut [Diagnostic],
    options: &ReadOptions,
    kind: ListKind,
    read: impl Fn(&ReadOptions) -> TrialResult,
) {
    let mut trials: Vec<(Setting, TrialResult)> = Vec::new();
    for diagnostic in diagnostics {
        for remedy in std::mem::take(&mut diagnostic.remedies) {
            let remedy = match kind {
                ListKind::Parts => remedy,
                ListKind::Stock => for_stock(remedy),
            };
            let mut verdict = None;
            if let Remedy::Set { setting, .. } = &remedy {
                let is_new = trials.iter().all(|(tried, _)| tried != setting);
                if is_new
                    && trials.len() < MOST_TRIALS
                    && let Some(changed) = with_setting(options, setting)
                {
                    trials.push((setting.clone(), read(&changed)));
                }
                verdict = trials.iter().find(|(tried, _)| tried == setting);
            }
            let kept = match verdict {
                Some((_, verdict)) => judged(remedy, diagnostic, verdict),
                None => Some(remedy),
            };
            diagnostic.remedies.extend(kept);
        }
    }
}

/// A column's number counts only in part lists, so a stock list needs another header instead.
fn for_stock(remedy: Remedy) -> Remedy {
    match &remedy {
        Remedy::Set {
            setting: Setting::Column(field, Some(column)),
            ..
        } if column.parse::<usize>().is_ok() => {
            Remedy::Advice(format!("give column {column} the header \"{field}\""))
        }
        _ => remedy,
    }
}

/// The remedy as it can be offered, given what came of trying it.
fn judged(remedy: Remedy, diagnostic: &Diagnostic, verdict: &TrialResult) -> Option<Remedy> {
    let faults = match verdict {
        Ok(warnings) => {
            let is_gone = warnings.iter().all(|other| other.cause != diagnostic.cause);
            return is_gone.then_some(remedy);
        }
        Err(faults) => faults,
    };
    // A remedy for a bad cell helps even if the list has other bad cells too.
    if let Some(column) = column_of_cell(diagnostic) {
        let is_elsewhere = |fault| column_of_cell(fault).is_some_and(|other| other != column);
        return faults.iter().all(is_elsewhere).then_some(remedy);
    }
    // Finished sizes need the thickness of every band, which only the user knows.
    let needs_band_thickness = |remedy: &Remedy| {
        matches!(
            remedy,
            Remedy::Set {
                setting: Setting::BandThickness(None),
                ..
            }
        )
    };
    faults
        .iter()
        .all(|fault| fault.remedies.iter().any(needs_band_thickness))
        .then(|| {
            let further = Setting::BandThickness(None);
            Remedy::Advice(format!("{remedy}, if {further} is given as well"))
        })
}

fn column_of_cell(diagnostic: &Diagnostic) -> Option<usize> {
    match diagnostic.place.spot {
        Some(Spot::Cell { column, .. }) => Some(column),
        _ => None,
    }
}

/// The options with a setting applied. `None` if the user has yet to choose its value, or if it
/// does not act on the cells of a list.
fn with_setting(options: &ReadOptions, setting: &Setting) -> Option<ReadOptions> {
    let mut options = options.clone();
    match setting {
        Setting::Unit(unit) => options.unit = (*unit)?,
        Setting::Column(field, header) => {
            options.columns.retain(|choice| choice.field != *field);
            options.columns.push(ColumnChoice {
                field: *field,
                header: header.clone()?,
            });
        }
        Setting::Worksheet(name) => options.worksheet = Some(name.clone()?),
        Setting::DecimalMark(mark) => options.decimal_mark = Some(*mark),
        Setting::Sizes(sizes) => options.sizes = Some(*sizes),
        _ => return None,
    }
    Some(options)
}
