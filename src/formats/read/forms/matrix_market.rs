//! Matrix Market files, in coordinate or array layout. Files are named 1 to n.

use super::{
    Reading,
    tally::{MAX_NAMES, PairTally, too_many},
};
use crate::{
    common::quoted,
    formats::read::{
        Decimal, ReadError, Separator,
        rows::{Row, table::Table},
    },
    model::Scenario,
};

pub fn is_banner(line: &str) -> bool {
    line.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket"))
}

pub fn whole_number(row: &Row, column: usize, range: std::ops::RangeInclusive<usize>) -> Result<usize, ReadError> {
    let cell = row.cell(column);
    cell.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let wanted = if *range.end() == usize::MAX {
            String::new()
        } else {
            format!(" from {} to {}", range.start(), range.end())
        };
        row.error(column, format!("{} is not a whole number{wanted}", quoted(cell)))
    })
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let banner = text.lines().map(str::trim).find(|line| is_banner(line)).unwrap_or("").to_lowercase();
    let says = |word| banner.split_whitespace().any(|said| said == word);
    if let Some(kind) = ["complex", "skew-symmetric", "hermitian"].into_iter().find(|&kind| says(kind)) {
        return Err(ReadError::on_line(1, format!("a {kind} matrix cannot hold weights")));
    }
    let is_array = says("array");
    let symmetric = says("symmetric");
    let has_weights = !says("pattern");
    let mut rows = Table::new(text, Separator::SPACES).with_comments_after('%');
    let size = rows.next().ok_or_else(|| ReadError::on_line(1, "the line with the matrix's size is missing"))??;
    let files = whole_number(&size, 0, 0..=usize::MAX)?;
    let columns = whole_number(&size, 1, 0..=usize::MAX)?;
    if files != columns {
        return Err(ReadError::on_line(size.line, format!("a {files} by {columns} matrix cannot be squared")));
    }
    if files > MAX_NAMES {
        return Err(too_many(MAX_NAMES, "different names"));
    }
    let promised = match (is_array, files as u64) {
        (true, n) if symmetric => n * (n + 1) / 2,
        (true, n) => n * n,
        (false, _) => whole_number(&size, 2, 0..=usize::MAX)? as u64,
    };
    let mut array_cells = (0..files).flat_map(|to| (if symmetric { to } else { 0 }..files).map(move |from| (from, to)));
    let mut pairs = PairTally::default();
    let mut entries = 0;
    for row in rows {
        let row = row?;
        entries += 1;
        let (from, to) = match is_array {
            true => array_cells.next().unwrap_or_default(),
            false => (whole_number(&row, 0, 1..=files)? - 1, whole_number(&row, 1, 1..=files)? - 1),
        };
        let weight = if has_weights { row.weight(if is_array { 0 } else { 2 }, Decimal::Point)? } else { 1.0 };
        pairs.add(from, to, weight)?;
        if symmetric && from != to {
            pairs.add(to, from, weight)?;
        }
    }
    if entries != promised {
        return Err(ReadError::on_line(size.line, format!("{promised} entries are announced, but {entries} follow")));
    }
    pairs.into_matrix_scenario((1..=files).map(|file| file.to_string()).collect(), reading)
}
