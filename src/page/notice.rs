//! What the page tells the user beside the views: messages, and the progress of long work.

/// Work that goes on in the background.
pub struct Progress {
    pub text: String,
    /// How much is done, where that is known.
    pub share: Option<f64>,
    /// Whether stopping it early still leaves a result.
    pub keeps_result: bool,
}

/// A button that comes with a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Offer {
    SaveScenario,
    KeepTop,
    Preview,
    PreviewCatalogue,
    SkipMissing,
    ReadAsDemand,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    /// Whether it stays until it is closed, as errors do.
    pub is_lasting: bool,
    pub offer: Option<Offer>,
    /// The id of the field that the message is about.
    pub field: Option<String>,
}

impl Notice {
    pub fn info(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_error: false, is_lasting: false, offer: None, field: None }
    }

    pub fn error(text: impl Into<String>) -> Self {
        Self { is_error: true, ..Self::lasting(text) }
    }

    /// For what the user must not miss, such as a term that no longer applies.
    pub fn lasting(text: impl Into<String>) -> Self {
        Self { is_lasting: true, ..Self::info(text) }
    }

    pub fn offering(self, offer: Offer) -> Self {
        Self { offer: Some(offer), ..self }
    }

    pub fn about(self, field: &str) -> Self {
        Self { field: Some(field.into()), ..self }
    }
}
