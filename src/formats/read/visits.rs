//! Visits or baskets, one a line.

use std::collections::HashMap;

use super::{
    ReadError, Reading, numbers,
    table::{Row, SPACES, Table},
    tally::{Names, VisitTally},
};
use crate::model::{Scenario, quoted};

pub fn read_lines(table: Table, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let (mut names, mut visits) = (Names::default(), VisitTally::default());
    table.for_each_row(reading, |row| {
        let filled = (0..row.cells.len()).filter(|&column| !row.cell(column).is_empty());
        visits.add(filled.map(|column| names.number(row.name(column)?)).collect::<Result<_, _>>()?)
    })?;
    visits.into_scenario(names.into_list(), reading)
}

/// A header such as `item1,item2,item3`, whose cells are not files.
pub fn is_header(rows: &[Row]) -> bool {
    let numbered =
        |stem: &str| rows[0].texts().zip(1..).all(|(cell, at)| super::headers::plain(cell) == format!("{stem}{at}"));
    let recurs = rows[1..].iter().flat_map(Row::texts).any(|cell| cell == rows[0].cell(0));
    let heads_names = rows[1..].iter().flat_map(Row::texts).any(|cell| !numbers::is_number(cell));
    heads_names && rows[0].cells.len() > 2 && ["item", "product", "column", "v"].into_iter().any(numbered) && !recurs
}

/// SPMF ends each item set with -1 and each sequence with -2.
pub fn is_spmf(lines: &[&str]) -> bool {
    let is_sequence = |line: &&str| line.ends_with(" -2") && line.split_whitespace().any(|token| token == "-1");
    lines.iter().find(|line| !line.starts_with(['@', '#', '%'])).is_some_and(is_sequence)
}

pub fn read_spmf(text: &str, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let labels = text.lines().filter_map(|line| line.strip_prefix("@ITEM=")?.split_once('='));
    let labels: HashMap<&str, &str> =
        labels.map(|(item, label)| (item, label.trim())).filter(|(_, label)| !label.is_empty()).collect();
    let (mut names, mut visits) = (Names::default(), VisitTally::default());
    Table::new(text, SPACES).for_each_row(reading, |row| {
        if row.cell(0).starts_with('@') {
            return Ok(());
        }
        let mut files = Vec::new();
        for (column, token) in row.texts().enumerate() {
            match token {
                "-2" => visits.add(std::mem::take(&mut files))?,
                "-1" => {}
                time if time.starts_with('<') && time.ends_with('>') => {}
                item if item.starts_with('-') && numbers::is_number(item) => {
                    return Err(row.error(column, format!("{} is not an item, -1 or -2", quoted(item))));
                }
                item => files.push(names.number(labels.get(item).unwrap_or(&row.name(column)?))?),
            }
        }
        if files.is_empty() { Ok(()) } else { Err(ReadError::on_line(row.line, "the sequence does not end with -2")) }
    })?;
    visits.into_scenario(names.into_list(), reading)
}
