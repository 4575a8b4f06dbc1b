//! Weights as people write them: 0.5, 0,5, 12%, 1,234.5, 1 234.

use super::{
    Decimal, ReadError, Reading, Remedy,
    table::{Row, Table},
};
use crate::model::quoted;

/// Marks that only ever separate thousands.
const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

pub fn is_missing(cell: &str) -> bool {
    ["", "na", "n/a", "#n/a", "<na>", "nan", "null", "-", "–", "."].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// A number by either convention, whether or not it would do as a weight.
pub fn is_number(cell: &str) -> bool {
    parse(cell, Decimal::Point).or_else(|| parse(cell, Decimal::Comma)).is_some()
}

pub fn is_whole_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn parse(cell: &str, decimal: Decimal) -> Option<f64> {
    if is_whole_number(cell) {
        return cell.parse().ok();
    }
    let (cell, scale) = cell.strip_suffix('%').map_or((cell, 1.0), |number| (number.trim_end(), 100.0));
    let (sign, cell) = cell.strip_prefix(['-', '−']).map_or((1.0, cell), |number| (-1.0, number));
    let (point, thousand) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = cell.split_once(point).map_or((cell, None), |(whole, fraction)| (whole, Some(fraction)));
    let groups: Vec<&str> = whole.split(|c| c == thousand || SPACERS.contains(&c)).collect();
    let leads = is_whole_number(groups[0]) && groups[0].len() <= 3 && !groups[0].starts_with('0');
    if groups.len() > 1 && !(leads && groups[1..].iter().all(|group| group.len() == 3 && is_whole_number(group))) {
        return None;
    }
    let plain = groups.concat() + &fraction.map_or(String::new(), |fraction| format!(".{fraction}"));
    plain.parse::<f64>().ok().filter(|number| !number.is_nan()).map(|number| sign * number / scale)
}

pub fn weight(row: &Row, column: usize, decimal: Decimal) -> Result<f64, ReadError> {
    let cell = row.cell(column);
    let flaw = match parse(cell, decimal) {
        Some(weight) if weight < 0.0 => "is negative",
        Some(weight) if weight.is_infinite() => "is infinite",
        Some(weight) => return Ok(weight),
        None if cell.is_empty() => return Err(row.error(column, "the weight is missing")),
        None if is_number(cell) => "has another decimal mark than the rest",
        None => "is not a number",
    };
    Err(row.error(column, format!("the weight {} {flaw}", quoted(cell))))
}

/// The decimal mark of the cells in `columns`. One cell that reads only one way settles it.
pub fn decimal_mark(
    table: Table,
    columns: std::ops::Range<usize>,
    reading: &mut Reading,
) -> Result<Decimal, ReadError> {
    if let Some(chosen) = reading.options.decimal {
        return Ok(chosen);
    }
    let (mut doubtful, mut any_plain) = (None, false);
    for row in table.map_while(Result::ok) {
        for (column, cell) in row.texts().enumerate().take(columns.end).skip(columns.start) {
            if !cell.contains(['.', ',']) {
                any_plain |= cell.contains(|c| matches!(c, '1'..='9'));
                continue;
            }
            match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
                (Some(_), None) => return Ok(Decimal::Point),
                (None, Some(_)) => return Ok(Decimal::Comma),
                (Some(_), Some(_)) if doubtful.is_none() => {
                    doubtful = Some((row.line, row.margin + column, cell.to_owned()))
                }
                _ => {}
            }
        }
    }
    let Some((line, column, cell)) = doubtful else { return Ok(Decimal::Point) };
    match (table.separator, cell.contains(',')) {
        (b';', true) => {
            reading.notes.push(format!("{} read with a decimal comma", quoted(&cell)));
            Ok(Decimal::Comma)
        }
        // With no plain number beside them, the two readings differ by a factor that scaling removes.
        (b';', false) | (_, true) if any_plain => {
            let cause = format!("{} may have a decimal mark or a thousands mark", quoted(&cell));
            Err(ReadError::in_cell(line, column, cause).with(Remedy::ChooseDecimal))
        }
        _ => Ok(Decimal::Point),
    }
}
