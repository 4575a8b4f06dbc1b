//! Why a step cannot go on.

/// A step must end here: the budget is spent, or the evaluator was asked for something that makes no sense.
/// Pass it on with `?`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Halt(#[from] pub(crate) Cause);

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("the budget is spent")]
    Spent,
    #[error("the try is not finished")]
    Unfinished,
    #[error("an order must hold each number below {0} exactly once")]
    BadOrder(usize),
    #[error("a move needs two different places below {0}, and an order that has been tried")]
    BadMove(usize),
    #[error("a move was accepted after the order that it was tried on had changed")]
    StaleTrial,
}
