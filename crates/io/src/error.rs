use crate::drawing::DrawingError;

/// Why an input cannot be read. The message names the file, the place, the cause and a fix, and
/// may run over several lines.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    drawing: Option<DrawingError>,
}

impl ReadError {
    pub(crate) fn new(file: &str, cause: impl std::fmt::Display) -> Self {
        Self { message: format!("{file}: {cause}"), drawing: None }
    }

    /// The drawing's own error, when a drawing is the cause. It holds what a preview shows.
    pub fn drawing(&self) -> Option<&DrawingError> {
        self.drawing.as_ref()
    }
}

impl From<DrawingError> for ReadError {
    fn from(error: DrawingError) -> Self {
        Self { message: error.to_string(), drawing: Some(error) }
    }
}

/// Why a text is no length, size, sheet, rotation or field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{text}\" {problem}")]
pub struct ValueError {
    text: String,
    problem: String,
}

impl ValueError {
    pub(crate) fn new(text: &str, problem: impl Into<String>) -> Self {
        Self { text: crate::text::excerpt(text), problem: problem.into() }
    }
}
