//! Which parts of a request a separator sets apart. A stray comma in a time or in a browser's name splits every
//! line too, but leaves the address and the path inside longer cells.

use super::vote::mostly;
use crate::formats::read::{
    cells::{addresses, requests, times},
    rows::Row,
};

const ROWS: usize = 20;
const CELLS: usize = 40;

/// Each is true where most rows have it in a cell of its own.
#[derive(Debug, Clone, Copy, Default)]
pub struct RequestParts {
    address: bool,
    time: bool,
    path: bool,
    pub method: bool,
}

impl RequestParts {
    /// Goes by the last of `rows`, since a server has other things to say as it starts.
    pub fn of(rows: &[Row]) -> Self {
        let most_rows_have =
            |test: fn(&str) -> bool| mostly(rows.iter().rev().take(ROWS).map(|row| row.texts().take(CELLS).any(test)));
        let address = most_rows_have(is_only_addresses);
        if !address && most_rows_have(addresses::holds_ip) {
            return Self::default();
        }
        Self {
            address,
            time: most_rows_have(times::is_time),
            path: most_rows_have(|cell| {
                requests::is_path(cell) && !requests::requested_item(cell).contains([' ', '\t', '|'])
            }),
            method: most_rows_have(|cell| requests::is_method(cell) || requests::is_request_line(cell)),
        }
    }

    pub fn count(self) -> usize {
        [self.address, self.time, self.path].into_iter().filter(|&is_apart| is_apart).count()
    }

    pub fn make_log(self) -> bool {
        self.count() > 1 && (self.address || self.method)
    }
}

/// One, or a forwarded-for chain.
fn is_only_addresses(cell: &str) -> bool {
    cell.split(',').map(str::trim).all(|part| !part.contains(' ') && addresses::first_ip(part).is_some())
}
