//! Evidence for lists inside a cell.

use std::collections::{HashMap, HashSet};

use super::{
    column::{Column, Kind},
    measures::{is_whole, measures},
    sample::{Finding, Sample},
    visits, vocabulary,
    vote::share,
};
use crate::formats::read::{
    Answer, Form, Role, Separator,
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
        if is_bracketed {
            return split > 0.0;
        }
        let is_evident = match is_space {
            true => (is_plural || one_row_each || has_no_words()) && parts_move(column, separator),
            false => (is_plural && (one_row_each || key.is_none())) || parts_move(column, separator),
        };
        split >= 0.25 && is_evident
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

fn layout(column: &Column, list: Separator, counts: &[&Column]) -> Layout {
    let roles = Roles::of([(Role::Item, column.index)]).with(Role::Weight, counts.iter().map(|count| count.index));
    Layout { list: Some(list), declares_files: column.declares_files(), ..Layout::new(Form::Visits, roles) }
}

/// Whether `other` tells the rows of `lists` apart, each of which is then one visit.
fn is_row_id(other: &Column, lists: &Column) -> bool {
    let is_unique = matches!(other.kind, Kind::Whole | Kind::Code) && !other.repeats() && other.index < lists.index;
    let is_ranking = other.kind == Kind::Whole && other.falls();
    !vocabulary::is_tally(other.name)
        && (other.names_requester() || vocabulary::ends_in_id(other.name) || (is_unique && !is_ranking))
}

/// Each likely choice of the columns that say how many visits a row stands for. An empty one counts it once.
fn visit_counts<'s, 'a>(sample: &'s Sample<'a>, column: &Column, list: Separator) -> Vec<Vec<&'s Column<'a>>> {
    let counts_items = |count: &Column| {
        let mut rows = count.cells.iter().zip(&column.cells);
        rows.all(|(count, cell)| *count == lists::items(cell, list).count().to_string())
    };
    let mut counts = measures(sample, column);
    counts.retain(|count| is_whole(count) && !counts_items(count));
    let is_stated =
        |count: &&&Column| count.is_given() || (vocabulary::is_count(count.name) && count.is_named(Role::Weight));
    if let Some(&stated) = counts.iter().find(is_stated) {
        return vec![vec![stated]];
    }
    let has_ids = sample.columns.iter().any(|other| other.index != column.index && is_row_id(other, column));
    let has_requesters =
        sample.columns.iter().any(|other| other.names_requester() && !vocabulary::is_tally(other.name));
    counts.retain(|count| {
        let is_amount = vocabulary::is_derived(count.name) || vocabulary::has_any(count.name, "value amount");
        !has_requesters && !is_amount && (!has_ids || vocabulary::is_tally(count.name))
    });
    if matches!(counts[..], [only] if vocabulary::is_tally(only.name) && !has_ids) {
        return vec![counts];
    }
    counts.truncate(4);
    let each = counts.iter().map(|&count| vec![count]);
    each.chain((counts.len() > 1).then(|| counts.clone())).chain([Vec::new()]).collect()
}

fn answers(sample: &Sample, column: &Column, list: Separator) -> Vec<Answer> {
    let answer = |counts: Vec<&Column>| {
        let titles: Vec<String> = counts.iter().map(|count| sample.title(count)).collect();
        let visits = match titles.is_empty() {
            true => "a visit".into(),
            false => format!("as many visits as {}", titles.join(" + ")),
        };
        let meaning = format!("each row is {visits}, with its files listed in {}", sample.title(column));
        sample.answer(meaning, &layout(column, list, &counts))
    };
    visit_counts(sample, column, list).into_iter().map(answer).collect()
}

/// Where it is known that `column` lists the visits.
fn counted(sample: &Sample, column: &Column, list: Separator) -> Finding {
    match &visit_counts(sample, column, list)[..] {
        [counts] => Some(Ok(layout(column, list, counts))),
        _ => {
            sample.ask("a column of numbers may say how many visits each row stands for", answers(sample, column, list))
        }
    }
}

/// A column that is named as the items, and holds lists. Rows that share a visit's id are left to the log's test.
pub fn by_name(sample: &Sample) -> Finding {
    let names_requester = |column: &Column| column.names_requester() || vocabulary::ends_in_id(column.name);
    let item = *sample.named(Role::Item).first()?;
    let list = separator_in(
        sample,
        item,
        sample
            .columns_where(|column| column.index != item.index && names_requester(column))
            .first()
            .map(|key| key.index),
    )?;
    let is_gathered = sample.named(Role::Visit).first().is_some_and(|visit| visit.repeats());
    (!is_gathered).then(|| counted(sample, item, list))?
}

/// A column of lists that nothing names.
pub fn by_content(sample: &Sample) -> Finding {
    let is_id = |column: &Column| !column.repeats() && matches!(column.kind, Kind::Whole | Kind::Code);
    let key = sample
        .columns
        .first()
        .filter(|first| sample.columns.len() > 1 && (is_id(first) || first.names_requester()))
        .map(|first| first.index);
    let candidates = sample.columns_where(|column| {
        !column.names_requester() && !column.kind.is_written_time() && !vocabulary::is_attribute(column.name)
    });
    let found: Vec<(&Column, Separator)> =
        candidates.into_iter().filter_map(|column| Some((column, separator_in(sample, column, key)?))).collect();
    let lone = sample.columns.first().filter(|_| sample.columns.len() == 1).and_then(|column| {
        let is_everywhere =
            |list: &Separator| *list != Separator::SPACES && column.filled().any(|cell| cell.contains(list.0));
        Some((column, lists::SEPARATORS.into_iter().find(is_everywhere)?))
    });
    let &(column, list) = found.first().or(lone.as_ref())?;
    let is_alone = sample.columns.iter().all(|other| {
        other.index == column.index
            || is_id(other)
            || other.names_requester()
            || other.is_constant()
            || vocabulary::is_tally(other.name)
            || !(other.kind.is_text() || other.kind == Kind::Whole)
    });
    let visits: Vec<Vec<&str>> = column.filled().map(|cell| lists::items(cell, list).collect()).collect();
    if is_alone && visits::are_names(&visits, false) && (!found.is_empty() || list != Separator::COMMA) {
        return counted(sample, column, list);
    }
    if !sample.is_regular() || (found.is_empty() && !visits::are_names(&visits, false)) {
        return None;
    }
    let found = if found.is_empty() { vec![(column, list)] } else { found };
    let answers = found.into_iter().flat_map(|(column, list)| answers(sample, column, list)).collect();
    sample.ask(format!("{} holds lists, but nothing says that they are the visits", sample.title(column)), answers)
}
