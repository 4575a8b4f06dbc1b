//! From bytes to text: gzip, workbooks, encodings and line ends.

mod archive;
mod code_pages;
pub mod encoding;
pub mod unpack;
pub mod workbook;

use super::{ErrorKind, ReadError};

/// The most input, after unpacking.
pub const MAX_BYTES: usize = 256 << 20;

pub fn too_large() -> ReadError {
    ReadError::new(ErrorKind::OverLimit, "the input is larger than the limit of 256 MB (after unpacking)")
}

fn unreadable(cause: impl Into<String>) -> ReadError {
    ReadError::new(ErrorKind::Unreadable, cause)
}

/// The start of a text, up to the end of a line.
#[derive(Debug, Clone, Copy)]
pub struct Excerpt<'a> {
    pub text: &'a str,
    /// Whether nothing follows it.
    pub is_whole: bool,
}
