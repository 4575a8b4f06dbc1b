//! What every layer needs: errors and their wording, seeded random numbers, and one sort.

mod random;
mod ranking;
mod wording;

pub use random::{Purpose, Random};
pub(crate) use ranking::{median, rising};
pub use ranking::{ranked, sort_items, sort_numbers};
pub use wording::{
    Invalid, capitalised, counted, decimal_number, listed, listed_up_to, one_of, quoted, thousands, whole_number,
};
