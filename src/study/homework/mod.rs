//! Marks the links that a class has sent back. Of a link it takes a name and a search or an order, and nothing else:
//! the terms are the teacher's, and every figure is worked out afresh.

mod entries;
mod marks;
mod returned;

pub use entries::Homework;
