/// Why a text is no length, size, sheet, rotation or field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{text}\" {problem}")]
pub struct ValueError {
    text: String,
    problem: String,
}

impl ValueError {
    pub(crate) fn new(text: &str, problem: impl Into<String>) -> Self {
        Self {
            text: crate::text::excerpt(text),
            problem: problem.into(),
        }
    }
}
