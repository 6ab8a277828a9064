use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::DrawingError;

/// Why an input cannot be read. The message names the file, the place, the cause and a fix, and
/// may run over several lines.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    diagnostics: Vec<Diagnostic>,
    drawing: Option<Box<DrawingError>>,
}

impl ReadError {
    /// An error about a file as a whole, from a message of the form "cause; what to do".
    pub(crate) fn new(file: &str, message: impl std::fmt::Display) -> Self {
        Diagnostic::of_message(Kind::File, &message.to_string())
            .in_file(file)
            .into()
    }

    /// An error with several faults, and a message that sums them up.
    pub(crate) fn of_several(message: String, diagnostics: Vec<Diagnostic>) -> Self {
        Self {
            message,
            diagnostics,
            drawing: None,
        }
    }

    /// The error as data: one entry for each fault that the message spells out.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The drawing's own error, when a drawing is the cause. It holds what a preview shows.
    pub fn drawing(&self) -> Option<&DrawingError> {
        self.drawing.as_deref()
    }
}

impl From<Diagnostic> for ReadError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::of_several(diagnostic.to_string(), vec![diagnostic])
    }
}

impl From<DrawingError> for ReadError {
    fn from(error: DrawingError) -> Self {
        Self {
            message: error.to_string(),
            diagnostics: error.diagnostics().to_vec(),
            drawing: Some(Box::new(error)),
        }
    }
}
