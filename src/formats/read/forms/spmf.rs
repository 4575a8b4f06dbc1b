//! The files of the SPMF library: baskets of numbered items, or sequences that end each item set with -1
//! and each sequence with -2. `@ITEM=` lines give the items their names.

use std::collections::HashMap;

use super::{Reading, tally::Names, visit_tally::VisitTally};
use crate::{
    common::quoted,
    formats::read::{ReadError, Separator, cells::numbers, rows::table::Table},
    model::Scenario,
};

pub fn read(reading: &mut Reading) -> Result<Scenario, ReadError> {
    let labels = reading.text.lines().filter_map(|line| line.trim_start().strip_prefix("@ITEM=")?.split_once('='));
    let labels: HashMap<&str, &str> =
        labels.map(|(item, label)| (item, label.trim())).filter(|(_, label)| !label.is_empty()).collect();
    let mut names = Names::default();
    let mut visits = VisitTally::default();
    let mut has_sequences = false;
    for row in Table::new(reading.text, Separator::SPACES).with_comments_after('@') {
        let row = row?;
        let mut files = Vec::new();
        for (column, token) in row.texts().enumerate() {
            has_sequences |= matches!(token, "-1" | "-2");
            match token {
                "-2" => visits.add(std::mem::take(&mut files))?,
                "-1" => {}
                time if time.starts_with('<') && time.ends_with('>') => {}
                item if item.contains(':') || (item.starts_with('-') && numbers::is_number(item)) => {
                    return Err(row.error(column, format!("{} is not an item, -1 or -2", quoted(item))));
                }
                item => files.push(names.number(labels.get(item).unwrap_or(&row.name(column)?))?),
            }
        }
        if has_sequences && !files.is_empty() {
            return Err(ReadError::on_line(row.line, "the sequence does not end with -2"));
        }
        visits.add(files)?;
    }
    visits.into_scenario(names.into_list(), Vec::new(), reading)
}
