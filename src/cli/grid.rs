//! A file's first rows, laid out for a terminal.

use crate::formats::read::{Column, Preview};

const MAX_COLUMNS: usize = 16;
const WIDEST_CELL: usize = 28;

fn clipped(cell: &str) -> String {
    match cell.char_indices().nth(WIDEST_CELL) {
        Some(_) => cell.chars().take(WIDEST_CELL - 1).chain(['…']).collect(),
        None => cell.into(),
    }
}

/// Each column under its number, its name and its role. Of a wide table, those with a role come first to be shown.
pub fn first_rows(preview: &Preview) -> String {
    if preview.columns.is_empty() {
        return preview.rows.iter().map(|(line, cells)| format!("{line:>6}  {}\n", cells.concat())).collect();
    }
    let mut shown: Vec<(usize, &Column)> = preview.shown_columns().iter().enumerate().collect();
    shown.sort_by_key(|(_, column)| column.role.is_none());
    shown.truncate(MAX_COLUMNS);
    shown.sort_by_key(|&(index, _)| index);
    let line = |title: &str, cell: &dyn Fn(usize, &Column) -> String| -> Vec<String> {
        [title.into()].into_iter().chain(shown.iter().map(|&(index, column)| clipped(&cell(index, column)))).collect()
    };
    let mut lines = vec![
        line("column", &|_, column| column.number.to_string()),
        line("name", &|_, column| column.name.clone()),
        line("role", &|_, column| column.role.map_or("", |role| role.key()).into()),
    ];
    lines.retain(|line| line[1..].iter().any(|cell| !cell.is_empty()));
    let row = |(number, cells): &(usize, Vec<String>)| {
        line(&format!("line {number}"), &|index, _| cells.get(index).cloned().unwrap_or_default())
    };
    lines.extend(preview.rows.iter().map(row));
    let width = |place: usize| lines.iter().map(|line| line[place].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..=shown.len()).map(width).collect();
    let padded = |line: &Vec<String>| {
        line.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect::<String>()
    };
    let mut text: String = lines.iter().map(|line| format!("{}\n", padded(line).trim_end())).collect();
    if preview.columns.len() > shown.len() {
        text += &format!("  ({} of {} columns)\n", shown.len(), preview.columns.len());
    }
    text
}
