//! The form that demand takes in an objective.

/// How one file's place matters to another's.
#[derive(Debug, Clone, Copy)]
pub struct Coupling {
    pub other: usize,
    /// `s`, symmetric: above 0 the two files want to be close, below 0 opposite.
    pub attraction: f64,
    /// `t`, antisymmetric: above 0 the other file wants to come soon after this one.
    pub precedence: f64,
}
