//! What the logic and its host hand to each other.

use std::{any::Any, rc::Rc};

/// Bytes in whatever form the host holds them. Those made here are a `Vec<u8>`.
pub type Content = Rc<dyn Any>;

/// A file from the user's device, or one of the examples. It goes to a worker and no further.
#[derive(Clone)]
pub struct Upload {
    pub name: String,
    pub size: u64,
    pub content: Content,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ChannelId(pub(super) u32);

#[derive(Debug)]
pub struct Failure {
    pub cause: String,
    /// False where the program could not be started at all.
    pub started: bool,
}

impl Failure {
    pub(super) fn misdirected() -> Self {
        Self { cause: "a message went to the wrong program".into(), started: true }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StorageFault {
    Full,
    Refused,
}
