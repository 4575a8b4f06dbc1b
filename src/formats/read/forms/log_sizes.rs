//! Each file's size, from the answers in a log.

use crate::{
    formats::read::{Decimal, cells::numbers},
    terms::checked_size,
};

const PARTIAL_CONTENT: u16 = 206;
const NOT_MODIFIED: u16 = 304;

/// Transfers are broken off and ranges are asked for, so the largest answer is nearest to the truth.
#[derive(Debug, Clone, Copy, Default)]
struct Largest {
    /// As an answer's header stated it for the whole file.
    length: f64,
    answer: f64,
    /// Whether any of the answers was more than a range.
    is_whole: bool,
    /// Counts only for an address that never did anything else.
    redirect: f64,
}

#[derive(Debug, Default)]
pub struct LogSizes(Vec<Largest>);

fn bytes(cell: &str) -> Option<f64> {
    // Bytes are whole, so in 1,234 or 1.234 the mark separates thousands.
    let whole = |decimal| numbers::parse(cell, decimal).filter(|size| size.fract() == 0.0);
    let bytes = match numbers::is_whole_number(cell) {
        true => cell.parse().ok(),
        false => [Decimal::Point, Decimal::Comma].into_iter().filter_map(whole).reduce(f64::max),
    };
    bytes.or_else(|| numbers::parse_either(cell)).and_then(|size| checked_size(size).ok())
}

/// From `5000`, `["5000"]`, or a Content-Range such as `bytes 0-99/5000`.
pub fn stated_length(cell: &str) -> Option<f64> {
    bytes(cell.rsplit('/').next()?.trim_matches(['[', ']', '"']))
}

impl LogSizes {
    /// `sent` and `length` are cells, and empty where the log has no such column.
    pub fn add(&mut self, file: usize, sent: &str, length: &str, status: Option<u16>) {
        let sent = bytes(sent);
        let stated = if length.is_empty() { None } else { stated_length(length) };
        // "Not modified" has no body; some servers log the length of its header.
        let Some(size) = sent.or(stated).filter(|_| status != Some(NOT_MODIFIED)) else { return };
        if self.0.len() <= file {
            self.0.resize(file + 1, Largest::default());
        }
        let largest = &mut self.0[file];
        if status.is_some_and(|status| status >= 300) {
            largest.redirect = largest.redirect.max(size);
            return;
        }
        let is_range = status == Some(PARTIAL_CONTENT);
        // A range's Content-Length may be that of the range.
        let is_of_file = |&stated: &f64| !is_range || length.contains('/') || stated > size;
        largest.length = largest.length.max(stated.filter(is_of_file).unwrap_or(0.0));
        largest.answer = largest.answer.max(size);
        largest.is_whole |= !is_range;
    }

    /// The files whose size is just that of their largest range.
    pub fn uncertain(&self) -> impl Iterator<Item = usize> {
        let is_uncertain = |largest: &Largest| largest.length == 0.0 && largest.answer > 0.0 && !largest.is_whole;
        (0..self.0.len()).filter(move |&file| is_uncertain(&self.0[file]))
    }

    pub fn into_list(mut self, files: usize) -> Vec<Option<f64>> {
        self.0.resize(files, Largest::default());
        let size =
            |largest: &Largest| [largest.length, largest.answer, largest.redirect].into_iter().find(|&size| size > 0.0);
        self.0.iter().map(size).collect()
    }
}
