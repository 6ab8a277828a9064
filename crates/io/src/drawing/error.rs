use std::fmt;

use super::Sketch;
use crate::diagnostic::Diagnostic;

/// Why a drawing gives no parts. Its message names the file, the cause and, where there is one, the
/// fix.
#[derive(Clone, thiserror::Error)]
#[error("{message}")]
pub struct DrawingError {
    message: String,
    diagnostics: Vec<Diagnostic>,
    sketch: Option<Box<Sketch>>,
}

impl DrawingError {
    /// Makes the error from its fault, followed by the warnings that may explain it.
    pub(super) fn new(file: &str, faults: Vec<Diagnostic>, sketch: Option<Sketch>) -> Self {
        let message = format!(
            "{file}: {}",
            faults
                .iter()
                .map(Diagnostic::to_string)
                .collect::<Vec<_>>()
                .join("\n  ")
        );
        let diagnostics = faults
            .into_iter()
            .map(|fault| fault.in_file(file))
            .collect();
        Self {
            message,
            diagnostics,
            sketch: sketch.map(Box::new),
        }
    }

    /// The error as data, followed by the warnings that may explain it.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What was found, when the file itself was readable. A preview of it shows the open ends.
    pub fn sketch(&self) -> Option<&Sketch> {
        self.sketch.as_deref()
    }
}

// Leaves out the sketch, which can hold millions of points.
impl fmt::Debug for DrawingError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "DrawingError({self})")
    }
}
