use std::fmt;

use super::Sketch;
use crate::diagnostic::{Diagnostic, Kind};

/// Why a drawing gives no parts. Its message names the file, the cause and, where there is one, the fix.
#[derive(Clone, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct DrawingError {
    pub(super) file: String,
    pub(super) cause: String,
    pub(super) sketch: Option<Box<Sketch>>,
}

impl DrawingError {
    /// The error as data.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        vec![Diagnostic::new(Kind::File, &self.cause).in_file(&self.file)]
    }

    /// What was found, when the file itself was readable. A preview of it shows the open ends.
    pub fn sketch(&self) -> Option<&Sketch> {
        self.sketch.as_deref()
    }
}

// The sketch can hold millions of points.
impl fmt::Debug for DrawingError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "DrawingError({self})")
    }
}
