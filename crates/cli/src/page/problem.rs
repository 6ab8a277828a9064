//! Warnings and errors as the page shows them: at a place, with each remedy as a button.

use cutmap::BadValue;
use cutmap_io::ReadError;
use cutmap_io::diagnostic::{Diagnostic, Remedy, Setting, Spot};
use serde_json::{Value, json};

pub fn of_diagnostic(diagnostic: &Diagnostic) -> Value {
    let remedy = |remedy: &Remedy| match remedy {
        Remedy::Set { setting, effect } => {
            let value = if *setting == Setting::SharedEdges {
                Some("true".to_owned())
            } else {
                setting.value()
            };
            json!({"flag": setting.key(), "value": value, "text": effect})
        }
        other => json!({"text": other.to_string()}),
    };
    let mut place = diagnostic.place.clone();
    let file = place.file.take();
    let column = match place.spot {
        Some(Spot::Column(column) | Spot::Cell { column, .. }) => Some(column),
        _ => None,
    };
    let line = match &place.spot {
        Some(Spot::Cell { line, .. }) => Some(*line),
        Some(Spot::Lines(lines)) => lines.first().copied(),
        _ => None,
    };
    let remedies: Vec<_> = diagnostic.remedies.iter().map(remedy).collect();
    json!({"file": file, "line": line, "column": column, "cause": diagnostic.cause, "text": format!("{place}{}", diagnostic.cause), "remedies": remedies})
}

pub fn of_error(error: &anyhow::Error) -> Vec<Value> {
    match (
        error.downcast_ref::<ReadError>(),
        error.downcast_ref::<BadValue>(),
    ) {
        (Some(error), _) if !error.diagnostics().is_empty() => {
            error.diagnostics().iter().map(of_diagnostic).collect()
        }
        (_, Some(BadValue { flag, cause })) => {
            vec![json!({"flag": flag, "text": cause, "remedies": []})]
        }
        _ => vec![json!({"text": format!("{error:#}"), "remedies": []})],
    }
}
