//! A search in a few lines for a reader, and the line that its latest step ran.

/// What a step came to, in the words that are said of its move or order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Decision(pub &'static str);

/// The evaluator tells these apart for any search.
impl Decision {
    pub const STARTED: Self = Self("first order");
    pub const NEW_ORDER: Self = Self("new order");
    pub const ACCEPTED: Self = Self("accepted");
    pub const REJECTED: Self = Self("rejected");
    /// The search has nothing more to try.
    pub const ENDED: Self = Self("ended");
    pub const SPENT: Self = Self("no tries left");
}

impl Decision {
    /// For a search that looks at several moves before it makes one: this is the best of them so far.
    pub const REMEMBERED: Self = Self("best so far");
}

/// Its texts may name a setting or a figure in braces, such as `{max}` or `{change}`.
#[derive(Debug, Clone, Copy)]
pub struct Line {
    /// Two spaces in front for each level.
    pub text: &'static str,
    /// What stands beside it, whenever all of its figures are known.
    pub values: &'static str,
    pub decisions: &'static [Decision],
    /// A setting, and the value that it must have for the line to apply.
    pub(super) condition: Option<(&'static str, &'static str)>,
}

impl Line {
    pub const START: Self = Self::new("start from a random order").marks(&[Decision::STARTED]);
    pub const WHILE_TRIES: Self = Self::new("while tries are left:").shows("{tries} made").marks(&[Decision::SPENT]);
    pub const RANDOM_MOVE: Self = Self::new("  pick a random {move} move").shows("{files}");
    pub const CHANGE: Self = Self::new("  Δ = what it adds to the wait").shows("{change}");

    pub const fn new(text: &'static str) -> Self {
        Self { text, values: "", decisions: &[], condition: None }
    }

    pub const fn shows(self, values: &'static str) -> Self {
        Self { values, ..self }
    }

    /// It is the running line after a step that came to one of these.
    pub const fn marks(self, decisions: &'static [Decision]) -> Self {
        Self { decisions, ..self }
    }

    pub const fn only_with(self, setting: &'static str, value: &'static str) -> Self {
        Self { condition: Some((setting, value)), ..self }
    }
}
