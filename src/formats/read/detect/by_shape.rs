//! Tells a matrix from a weighted pair list where no header does.

use super::layout::{Layout, ask};
use crate::formats::read::{
    ReadError,
    matrix::{self, Shape},
    numbers::{is_missing, is_number, is_whole_number},
    pairs,
    table::{Row, Table},
    vote::mostly,
};

/// None where the rows are neither.
pub fn by_shape<'a>(table: Table<'a>, rows: &[Row]) -> Result<Option<Layout<'a>>, ReadError> {
    let cells = || rows.iter().flat_map(Row::texts).filter(|cell| !is_missing(cell));
    if !cells().any(is_number) {
        return Ok(None);
    }
    let total = table.count();
    let shape = Shape::of(rows, total);
    if shape.fits_labelled(rows, total) {
        return Ok(Some(Layout::Matrix(table, shape)));
    }
    let columns = pairs::Columns::by_position(rows);
    let as_pairs = columns.fit(rows).then_some(Layout::Pairs(table, columns));
    let words = cells().filter(|cell| !is_number(cell)).count();
    if shape.has_header || shape.has_row_labels || 4 * words > cells().count() {
        return Ok(as_pairs);
    }
    let as_matrix = Layout::Matrix(table, shape);
    let square = mostly(rows.iter().map(|row| row.width == total || row.cells.len() == total));
    let mirrored = (0..rows.len()).all(|i| (0..i).all(|j| rows[i].cell(j) == rows[j].cell(i)));
    let hollow = rows.iter().zip(0..).all(|(row, file)| row.cell(file) == "0" || is_missing(row.cell(file)));
    let whole = cells().all(is_whole_number);
    let width = rows[0].cells.len();
    match as_pairs {
        Some(_) if square && !mirrored && !hollow && whole && rows.iter().all(|row| row.cells.len() == 3) => {
            Err(ask("three rows of three whole numbers may be a matrix, or a pair list of numbered files"))
        }
        _ if square || matrix::is_triangle(rows, total) => Ok(Some(as_matrix)),
        Some(pairs) => Ok(Some(pairs)),
        None if !whole && words == 0 => Ok(Some(as_matrix)),
        None if width > 2 && rows.iter().all(|row| row.cells.len() == width) => Err(ask(format!(
            "line {}: {total} rows of {width} numbers cannot be squared into a matrix; they may be visits to numbered files",
            rows[0].line
        ))),
        None => Ok(None),
    }
}
