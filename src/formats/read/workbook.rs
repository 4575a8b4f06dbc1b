//! An .xlsx sheet as tab-separated text, one line a row, so that every form reads the same from it.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::{MAX_BYTES, ReadError, Reading, times::SECONDS_A_DAY, too_large};
use crate::model::quoted;

pub fn is_workbook(input: &[u8]) -> bool {
    input.starts_with(b"PK\x03\x04")
}

fn unreadable(cause: impl ToString) -> ReadError {
    ReadError::new(format!("this zip file cannot be read as an .xlsx workbook ({})", cause.to_string()))
}

pub fn first_sheet_as_text(input: &[u8], reading: &mut Reading) -> Result<String, ReadError> {
    check_unpacked_size(input)?;
    let mut workbook = Xlsx::new(Cursor::new(input)).map_err(unreadable)?;
    let sheets = workbook.sheet_names();
    for sheet in &sheets {
        let text = sheet_as_text(&mut workbook, sheet)?;
        if !text.is_empty() {
            if sheets.len() > 1 {
                reading.notes.push(format!("only the sheet {} was read", quoted(sheet)));
            }
            return Ok(text);
        }
    }
    Ok(String::new())
}

/// A zip's own word on its size can be false, so the parts are unpacked into nothing and counted.
fn check_unpacked_size(input: &[u8]) -> Result<(), ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(input)).map_err(unreadable)?;
    let mut room = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

fn sheet_as_text(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<String, ReadError> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let (mut text, mut row, mut column) = (String::new(), 0, 0);
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let value = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(number) => number.to_string(),
            DataRef::Float(number) => number.to_string(),
            DataRef::DateTime(days) => format!("{:.3}", days.as_f64() * SECONDS_A_DAY),
            other => {
                let words = calamine::Data::from(other.clone()).to_string();
                format!("\"{}\"", words.replace('"', "\"\"").replace(['\n', '\r', '\t'], " "))
            }
        };
        let (next_row, next_column) = cell.get_position();
        if (next_row, next_column) < (row, column) {
            return Err(unreadable("its cells are out of order"));
        }
        if text.len() as u64 + u64::from(next_row - row) + u64::from(next_column) > MAX_BYTES as u64 {
            return Err(too_large());
        }
        if next_row > row {
            column = 0;
        }
        text.extend((row..next_row).map(|_| '\n').chain((column..next_column).map(|_| '\t')));
        text.push_str(&value);
        (row, column) = (next_row, next_column);
    }
    padded(&text)
}

/// A sheet stores no empty cells, and short rows would pass for a triangle.
fn padded(text: &str) -> Result<String, ReadError> {
    let tabs = |line: &str| line.bytes().filter(|&byte| byte == b'\t').count();
    let (most, mut padded) = (text.lines().map(tabs).max().unwrap_or(0), String::new());
    for line in text.lines() {
        padded.push_str(line);
        padded.extend(std::iter::repeat_n('\t', if line.is_empty() { 0 } else { most - tabs(line) }).chain(['\n']));
        if padded.len() > MAX_BYTES {
            return Err(too_large());
        }
    }
    Ok(padded)
}
