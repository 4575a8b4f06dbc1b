//! Totals and placeholders that a spreadsheet adds to a table, and that must not become a file.

use super::{Reading, tally::PairTally};
use crate::{
    common::quoted,
    formats::read::{
        Form, Role,
        cells::{is_among, numbers::is_missing, plain},
        plan::Layout,
        rows::Row,
    },
    model::Pair,
};

const ALWAYS_TOTALS: &str = "total totals grandtotal subtotal sum rowtotal columntotal coltotal rowtotals columntotals \
    rowsum colsum rowsums colsums totalresult gesamt gesamtergebnis gesamtsumme summe totaal totale totalgénéral totalgeneral";
/// These can be files too.
const PERHAPS_TOTALS: &str = "all overall σ suma somme razem celkem összesen итого 合計 总计 合计";

/// What a pivot table calls an empty name.
const PLACEHOLDERS: &str = "(blank) (blanks) (empty) (leer) (vide) (vuoto) (leeg) (vazio)";

fn is_placeholder(label: &str) -> bool {
    label.starts_with('(') && (is_among(&label.to_lowercase(), PLACEHOLDERS) || label == "(en blanco)")
}

/// Whether a table's row sums up others, or stands for no name, and so is not data.
pub fn is_summary(row: &Row, layout: &Layout) -> bool {
    let cells =
        |role| layout.roles.columns(role, 1 + layout.roles.first(role).unwrap_or(0)).map(|column| row.cell(column));
    let mut names = [Role::From, Role::To, Role::Item].into_iter().flat_map(cells);
    let has_total_word = || row.texts().take(100).any(may_be_total);
    match layout.form {
        Form::Visits => false,
        Form::Matrix => names.any(is_total),
        Form::Counts => names.any(|name| name.is_empty() || is_total(name)) || is_subtotal(row),
        Form::Pairs => names.any(|name| is_placeholder(name) || (is_missing(name) && has_total_word())),
        Form::Log => {
            let key = layout.roles.requester().unwrap_or(0);
            (is_total(row.cell(0)) && (key == 0 || row.cell(key).is_empty()))
                || names.any(|name| is_placeholder(name) || (name.is_empty() && has_total_word()))
        }
    }
}

/// Whether a pair's ends are like a sum's: `News,` or SQL's `News,NULL` or `News,News Total`.
pub fn lacks_name(from: &str, to: &str) -> bool {
    to.is_empty() || to == "NULL" || to.strip_prefix(from).is_some_and(|rest| is_total(rest.trim()))
}

/// `News Total,,5`.
fn is_subtotal(row: &Row) -> bool {
    row.cells.len() > 2 && row.cell(1).is_empty() && may_be_total(row.cell(0))
}

/// A label that is never a file.
pub fn is_total(label: &str) -> bool {
    // Asked of every row, so most labels are turned away before they are copied.
    let may_be =
        label.len() <= 24 && label.starts_with(char::is_alphabetic) && !label.contains(|c: char| c.is_ascii_digit());
    (may_be && is_among(&plain(label), ALWAYS_TOTALS)) || is_placeholder(label)
}

pub fn may_be_total(label: &str) -> bool {
    let has_total_word = || label.split([' ', '_', ':']).take(8).any(is_total);
    label == "∑" || is_among(&plain(label), PERHAPS_TOTALS) || has_total_word()
}

/// Whether the weights to `file` (or, with `ends` turned round, from it) are the sums of all the others.
/// None where it has no such weights.
fn holds_sums(
    pairs: &[Pair],
    file: usize,
    files: usize,
    tolerance: f64,
    ends: fn(&Pair) -> (usize, usize),
) -> Option<bool> {
    let mut stated = vec![0.0; files];
    let mut sums = vec![0.0; files];
    let mut terms = vec![0u32; files];
    for (pair, (own, other)) in pairs.iter().map(|pair| (pair, ends(pair))) {
        if other == file {
            stated[own] += pair.weight;
        } else {
            sums[own] += pair.weight;
            terms[own] += 1;
        }
    }
    // A list may have the total of all, and no totals for the other end.
    let is_stated = |&own: &usize| own != file || sums[own] > 0.0;
    let agree = (0..files).filter(is_stated).all(|own| (stated[own] - sums[own]).abs() <= tolerance * sums[own]);
    let is_telling = tolerance > EXACT || terms.iter().filter(|&&terms| terms > 1).count() > 1;
    (0..files).any(|own| own != file && stated[own] > 0.0).then_some(agree && is_telling)
}

const EXACT: f64 = 1e-9;
/// Totals are rounded apart from their terms.
const ROUNDED: f64 = 0.02;

/// Leaves out each file that holds the sums of the others. Where its name does not hint at that, it must be one of
/// the last two of a `labelled_matrix` and hold the exact sums.
pub(super) fn leave_out(pairs: &mut PairTally, names: &mut Vec<String>, labelled_matrix: bool, reading: &mut Reading) {
    let suspects = (0..names.len())
        .rev()
        .filter(|&file| (labelled_matrix && file + 2 >= names.len()) || may_be_total(&names[file]));
    for file in suspects.take(8).collect::<Vec<_>>() {
        let is_named = may_be_total(&names[file]);
        let files = names.len();
        let cells = pairs.merged();
        let tolerance = if is_named { ROUNDED } else { EXACT };
        let as_column = holds_sums(cells, file, files, tolerance, |pair| (pair.from, pair.to));
        let as_row = holds_sums(cells, file, files, tolerance, |pair| (pair.to, pair.from));
        let own: f64 = cells.iter().filter(|pair| pair.from == file && pair.to == file).map(|pair| pair.weight).sum();
        let others = cells.iter().map(|pair| pair.weight).sum::<f64>() - own;
        let is_totals = match (as_column, as_row) {
            (Some(true), Some(true) | None) | (None, Some(true)) => is_named || files > 3,
            (None, None) => is_named && (own - others).abs() <= tolerance * others,
            _ => false,
        };
        if is_totals && files > 2 {
            reading.notes.push(format!("{} holds totals, and was left out", quoted(&pairs.remove(file, names))));
        }
    }
}
