//! Access logs, cut into visits. Clients are numbered as they are read; their addresses go no further.

mod columns;
mod common_format;
mod requests;
mod tabular;

pub use columns::Columns;
pub use common_format::{is_common_format, read_common_format};
pub use tabular::read_table;
