//! A line with n and then n² numbers, wrapped anywhere, as in LOLIB. QAPLIB has two such matrices.

use super::{
    Reading,
    matrix_market::whole_number,
    tally::{MAX_NAMES, PairTally},
};
use crate::{
    common::thousands,
    formats::read::{Answer, Decimal, ErrorKind, ReadError, Remedy, Separator, rows::table::Table},
    model::Scenario,
};

pub fn which_of_two() -> ReadError {
    let answer = |(number, which)| {
        Answer::new(format!("the {which} is the demand"), |options| options.sheet = Some(format!("{number}")))
    };
    let cause = "there are two matrices, as in a quadratic assignment problem, and only one can be the demand";
    ReadError::question(Remedy::ChooseSheet, cause, [(1, "first"), (2, "second")].map(answer).into())
}

pub(super) fn read(skip_lines: usize, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let mut rows = Table::new(reading.text, Separator::SPACES).below_line(skip_lines);
    let size = rows.next().transpose()?.unwrap_or_default();
    let files = whole_number(&size, 0, 1..=MAX_NAMES)?;
    let wanted = match reading.plan.given.sheet.as_deref() {
        None | Some("1") => 0,
        Some("2") => 1,
        Some(_) => {
            return Err(ReadError::new(ErrorKind::BadOption, "the matrix to read is 1 or 2").with(Remedy::ChooseSheet));
        }
    };
    let n = files as u64;
    let decimal = reading.plan.decimal.unwrap_or(Decimal::Point);
    let mut pairs = PairTally::default();
    let mut cells = 0u64;
    for row in rows {
        let row = row?;
        for column in 0..row.cells.len() {
            if cells / (n * n) == wanted {
                pairs.add((cells / n % n) as usize, (cells % n) as usize, row.weight(column, decimal)?)?;
            }
            cells += 1;
        }
    }
    if cells == 2 * n * n && reading.plan.given.sheet.is_none() {
        return Err(which_of_two());
    }
    if cells != 2 * n * n && cells != (wanted + 1) * n * n {
        let cause =
            format!("a matrix of size {files} has {} weights, but {} follow", thousands(n * n), thousands(cells));
        return Err(ReadError::on_line(size.line, cause));
    }
    pairs.into_matrix_scenario((1..=files).map(|file| file.to_string()).collect(), reading)
}
