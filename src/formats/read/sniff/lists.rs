//! Evidence for lists inside a cell.

use std::collections::{HashMap, HashSet};

use super::{
    column::{Column, Kind},
    sample::{Judgement, Sample},
    visits, vocabulary,
    vote::share,
};
use crate::formats::read::{
    Form, Role, Separator,
    cells::{lists, numbers, requests},
    plan::Layout,
    roles::Roles,
};

pub fn unless_none(separator: Separator) -> Option<Separator> {
    Some(separator).filter(|&separator| separator != Separator::NONE)
}

/// In a list, a name can stand anywhere, or alone. The parts of `Smith, Ann` or `tea, green` keep their places.
fn parts_move(column: &Column, separator: Separator) -> bool {
    let mut places: HashMap<&str, (Option<usize>, bool)> = HashMap::new();
    for cell in &column.values {
        let items: Vec<&str> = lists::items(cell, separator).take(100).collect();
        for (place, item) in items.iter().enumerate() {
            let place = (items.len() > 1).then_some(place);
            let (first_place, moves) = places.entry(item).or_insert((place, false));
            *moves |= *first_place != place;
        }
    }
    let moving = places.values().filter(|(_, moves)| *moves).count();
    moving > 0 && (moving >= 10 || 5 * moving >= places.len())
}

/// The mark between the items in a column's cells. `key` is the column that says whose they are.
pub fn separator_in(sample: &Sample, column: &Column, key: Option<usize>) -> Option<Separator> {
    if let Some(given) = sample.plan.given.list_separator {
        return unless_none(given);
    }
    let is_request = column.filled().any(requests::is_request_line);
    if is_request || !(column.kind.is_text() || column.values.iter().any(|cell| cell.contains([',', ' ']))) {
        return None;
    }
    let is_plural = vocabulary::is_plural_of_items(column.name);
    let is_bracketed = share(column.filled().map(|cell| lists::inside_brackets(cell).is_some())) == 1.0;
    let one_row_each = key.and_then(|key| sample.columns.get(key)).is_some_and(|key| !key.repeats());
    let is_list = |&separator: &Separator| {
        let split = share(column.filled().map(|cell| lists::items(cell, separator).nth(1).is_some()));
        let is_space = separator == Separator::SPACES;
        let has_no_words = || {
            column
                .filled()
                .flat_map(|cell| lists::items(cell, separator))
                .all(|item| numbers::is_whole_number(item) || item.starts_with('/'))
        };
        match () {
            () if is_bracketed => split > 0.0,
            () if is_space => {
                split >= 0.25 && (is_plural || one_row_each || has_no_words()) && parts_move(column, separator)
            }
            () => split >= 0.25 && ((is_plural && (one_row_each || key.is_none())) || parts_move(column, separator)),
        }
    };
    // Inside brackets a comma is the rule. Elsewhere the right mark leaves the names that come again most.
    let names = |&separator: &Separator| {
        let parts = column.values.iter().flat_map(|cell| lists::items(cell, separator));
        1000 * parts.clone().collect::<HashSet<_>>().len() / parts.count().max(1)
    };
    let rank = |separator: &Separator| {
        (is_bracketed && *separator != Separator::COMMA, *separator == Separator::SPACES, names(separator))
    };
    lists::SEPARATORS.into_iter().filter(is_list).min_by_key(rank)
}

fn layout(sample: &Sample, column: &Column, list: Separator) -> Layout {
    let count = sample.those(|other| {
        other.kind == Kind::Whole
            && (vocabulary::is_count(other.name) || other.is_given())
            && other.is_named(Role::Weight)
    });
    let counts_items = |count: &&Column| {
        count
            .cells
            .iter()
            .zip(&column.cells)
            .all(|(count, cell)| *count == lists::items(cell, list).count().to_string())
    };
    let count = count.into_iter().find(|count| !counts_items(count));
    let roles = Roles::of([(Role::Item, column.index)]).with(Role::Weight, count.map(|count| count.index));
    Layout { list: Some(list), is_vouched_for: column.is_vouched_for(), ..Layout::new(Form::Visits, roles) }
}

/// A column that is named as the items, and holds lists. Rows that share a visit's id are left to the log's test.
pub fn by_name(sample: &Sample) -> Judgement {
    let is_key = |column: &Column| column.is_key() || vocabulary::ends_in_id(column.name);
    let item = *sample.named(Role::Item).first()?;
    let list = separator_in(
        sample,
        item,
        sample.those(|column| column.index != item.index && is_key(column)).first().map(|key| key.index),
    )?;
    let is_gathered = sample.named(Role::Visit).first().is_some_and(|visit| visit.repeats());
    (!is_gathered).then(|| Ok(layout(sample, item, list)))
}

/// A column of lists that nothing names.
pub fn by_content(sample: &Sample) -> Judgement {
    let is_id = |column: &Column| !column.repeats() && matches!(column.kind, Kind::Whole | Kind::Code);
    let key = sample
        .columns
        .first()
        .filter(|first| sample.columns.len() > 1 && (is_id(first) || first.is_key()))
        .map(|first| first.index);
    let candidates = sample
        .those(|column| !column.is_key() && !column.kind.is_written_time() && !vocabulary::is_attribute(column.name));
    let found: Vec<(&Column, Separator)> =
        candidates.into_iter().filter_map(|column| Some((column, separator_in(sample, column, key)?))).collect();
    let answer = |&(column, list): &(&Column, Separator)| {
        sample.answer(
            format!("each row is a visit, with its files listed in {}", sample.title(column)),
            &layout(sample, column, list),
        )
    };
    let lone = sample.columns.first().filter(|_| sample.columns.len() == 1).and_then(|column| {
        let is_everywhere =
            |list: &Separator| *list != Separator::SPACES && column.filled().any(|cell| cell.contains(list.0));
        Some((column, lists::SEPARATORS.into_iter().find(is_everywhere)?))
    });
    let &(column, list) = found.first().or(lone.as_ref())?;
    let is_alone = sample.columns.iter().all(|other| {
        other.index == column.index
            || is_id(other)
            || other.is_key()
            || other.is_constant()
            || !(other.kind.is_text() || other.kind == Kind::Whole)
    });
    let visits: Vec<Vec<&str>> = column.filled().map(|cell| lists::items(cell, list).collect()).collect();
    if is_alone && visits::are_names(&visits, false) && (!found.is_empty() || list != Separator::COMMA) {
        return Some(Ok(layout(sample, column, list)));
    }
    if !sample.is_regular() || (found.is_empty() && !visits::are_names(&visits, false)) {
        return None;
    }
    let answers = if found.is_empty() { vec![answer(&(column, list))] } else { found.iter().map(answer).collect() };
    sample.ask(format!("{} holds lists, but nothing says that they are the visits", sample.title(column)), answers)
}
