//! Comparisons over many seeds, and what is built on them.

mod homework;
mod runs;
mod sentences;
mod statistics;
