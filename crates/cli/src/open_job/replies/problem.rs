//! Warnings and errors as the page shows them: at a place, with each remedy as a button.

use cutmap_core::internal::Warning;
use cutmap_export::wording::counted;
use cutmap_io::ReadError;
use cutmap_io::diagnostic::{Diagnostic, Remedy, Spot, grouped, unfolded};
use serde::Serialize;

use crate::flags::is_switch;
use crate::{BadValue, JobDocument, SourceId};

#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ProblemView {
    /// The cause, after its place within the file.
    pub text: String,
    /// The cause alone.
    pub cause: String,
    pub file: Option<String>,
    /// The source that is that file, if it is one.
    pub source: Option<SourceId>,
    pub line: Option<usize>,
    pub column: Option<usize>,
    /// The setting that it is about.
    pub flag: Option<String>,
    pub remedies: Vec<RemedyView>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RemedyView {
    /// What the flag does, or without one what the user can do.
    pub text: String,
    pub flag: Option<String>,
    /// Null where the user must choose it.
    pub value: Option<String>,
}

impl ProblemView {
    pub(super) fn plain(text: String) -> Self {
        Self {
            cause: text.clone(),
            text,
            ..Self::default()
        }
    }

    pub(super) fn of_flag(flag: &str, text: String) -> Self {
        Self {
            flag: Some(flag.to_owned()).filter(|flag| !flag.is_empty()),
            ..Self::plain(text)
        }
    }

    /// The page shows each file's warnings on its card, so they are folded only within one file.
    pub(super) fn of_warnings(warnings: &[Diagnostic], document: &JobDocument) -> Vec<Self> {
        let mut by_file: Vec<Vec<Diagnostic>> = Vec::new();
        for warning in warnings.iter().cloned().flat_map(unfolded) {
            let is_own = |others: &&mut Vec<Diagnostic>| others[0].place.file == warning.place.file;
            match by_file.iter_mut().rfind(is_own) {
                Some(others) => others.push(warning),
                None => by_file.push(vec![warning]),
            }
        }
        let warnings = by_file.into_iter().flat_map(grouped);
        warnings
            .map(|warning| Self::of_diagnostic(&warning, document))
            .collect()
    }

    /// An error, as one problem for each fault that it names.
    pub fn of_error(error: &anyhow::Error, document: &JobDocument) -> Vec<Self> {
        if let Some(error) = error.downcast_ref::<ReadError>() {
            return Self::of_failure(error, document);
        }
        vec![match error.downcast_ref() {
            Some(BadValue { flag, cause }) => Self::of_flag(flag, cause.clone()),
            None => Self::plain(format!("{error:#}")),
        }]
    }

    pub(super) fn of_failure(error: &ReadError, document: &JobDocument) -> Vec<Self> {
        match error.diagnostics() {
            [] => vec![Self::plain(error.to_string())],
            faults => faults
                .iter()
                .map(|fault| Self::of_diagnostic(fault, document))
                .collect(),
        }
    }

    /// A material that no stock serves.
    pub(super) fn of_lack(lack: &Warning) -> Option<Self> {
        let (Warning::NoStock { parts, .. } | Warning::MaterialUnclear { parts }) = lack else {
            return None;
        };
        let text = format!(
            "{} cannot be placed: {}",
            counted(*parts as u64, "part"),
            lack.cause()
        );
        let advice = "change the material in the stock table, or leave it empty for any";
        Some(Self {
            remedies: vec![RemedyView::advice(advice.to_owned())],
            ..Self::of_flag("sheet", text)
        })
    }

    fn of_diagnostic(diagnostic: &Diagnostic, document: &JobDocument) -> Self {
        let mut place = diagnostic.place.clone();
        let file = place.file.take();
        let source = document
            .sources()
            .iter()
            .find(|source| Some(source.name()) == file);
        let cause = diagnostic.cause_and_alike();
        Self {
            text: format!("{place}{cause}"),
            cause,
            file,
            source: source.map(|source| source.id),
            line: match &place.spot {
                Some(Spot::Cell { line, .. }) => Some(*line),
                Some(Spot::Lines(lines)) => lines.first().copied(),
                _ => None,
            },
            column: match place.spot {
                Some(Spot::Column(column) | Spot::Cell { column, .. }) => Some(column),
                _ => None,
            },
            flag: None,
            remedies: diagnostic.remedies.iter().map(RemedyView::new).collect(),
        }
    }
}

impl RemedyView {
    fn new(remedy: &Remedy) -> Self {
        let Remedy::Set { setting, effect } = remedy else {
            return Self::advice(remedy.to_string());
        };
        let switched_on = is_switch(setting.key()).then(|| "true".to_owned());
        Self {
            text: effect.clone(),
            flag: Some(setting.key().to_owned()),
            value: setting.value().or(switched_on),
        }
    }

    fn advice(text: String) -> Self {
        Self {
            text,
            flag: None,
            value: None,
        }
    }
}
