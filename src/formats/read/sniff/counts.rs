//! Evidence for counts beside names: one column of files, numbers about each, and nobody who asks.

use super::{
    column::{Column, Kind},
    lists,
    measures::{is_tally, is_whole, measures},
    sample::{Finding, Sample},
    vocabulary,
};
use crate::formats::read::{
    Answer, Form, Role, cells::numbers, forms::counts::starts_another_table, plan::Layout, roles::Roles,
};

const MOST_ANSWERS: usize = 8;

fn layout(names: &Column, count: &Column) -> Layout {
    let roles = Roles::of([(Role::Item, names.index), (Role::Weight, count.index)]);
    Layout { declares_files: names.declares_files(), ..Layout::new(Form::Counts, roles) }
}

pub fn answer(sample: &Sample, layout: &Layout) -> Answer {
    let [count, names] =
        [Role::Weight, Role::Item].map(|role| sample.plan.headings.title(layout.roles.first(role).unwrap_or(0)));
    sample.answer(format!("{count} counts the requests for each file in {names}"), layout)
}

fn answers_for(sample: &Sample, names: &Column, counts: &[&Column]) -> Vec<Answer> {
    counts.iter().take(MOST_ANSWERS).map(|count| answer(sample, &layout(names, count))).collect()
}

/// Paths come before other names, such as the pages' titles.
fn names<'s, 'a>(sample: &'s Sample<'a>) -> Option<&'s Column<'a>> {
    let named = sample.named(Role::Item);
    let texts =
        sample.columns_where(|column| column.kind.is_text() && column.kind != Kind::Address && !column.is_constant());
    let given = named.iter().find(|column| column.is_given());
    let path = || named.iter().chain(&texts).find(|column| column.kind == Kind::Path && !column.is_constant());
    let named_text = || named.iter().find(|column| column.kind.is_text() && !column.is_constant());
    let numbered = || named.iter().find(|column| column.kind == Kind::Whole);
    given.or_else(path).or_else(named_text).or(texts.first()).or_else(numbered).copied()
}

/// Whether `column` just splits or describes the counts of `names`, as a day, a country or a title does.
fn describes(column: &Column, names: &Column) -> bool {
    let is_title = vocabulary::has_any(column.name, "title titel titre name") && column.is_named(Role::Item);
    let has_other_role = (column.names_requester() && !column.is_constant())
        || [Role::From, Role::To, Role::Status].iter().any(|&role| column.is_named(role));
    let is_amount = || column.filled().all(|cell| numbers::is_number(cell.trim_matches(['$', '€', '£', 's', ' '])));
    let is_attribute = vocabulary::is_attribute(column.name) || vocabulary::has_any(column.name, "month week title");
    if vocabulary::is_tally(column.name) && column.kind.is_number() {
        return true;
    }
    let is_plain = !column.kind.is_text() || column.is_constant() || is_title || is_attribute || is_amount();
    is_plain && !has_other_role && !(column.kind.is_text() && column.overlaps(names))
}

/// Looks at the first table of a report alone.
pub fn find(sample: &Sample) -> Finding {
    match sample.rows.windows(2).position(|two| starts_another_table(&two[1], two[0].line)) {
        Some(last) => in_table(&Sample::new(sample.plan, &sample.rows[..=last], sample.count, sample.given.clone())),
        None => in_table(sample),
    }
}

fn in_table(sample: &Sample) -> Finding {
    let names = names(sample)?;
    let measures = measures(sample, names);
    let &best = measures.first()?;
    if !(is_tally(best) || is_ranking(sample, names, best)) || !holds_files(sample, names, best) {
        return None;
    }
    let mut counts = measures.clone();
    counts.retain(|column| is_whole(column) && (column.is_given() || !vocabulary::is_derived(column.name)));
    if !counts.iter().any(|column| is_tally(column)) {
        counts.insert(0, best);
        counts.dedup_by_key(|column| column.index);
    }
    // Beside names that come again, or that are numbers, an unknown number may be an id.
    let has_ids = counts.iter().any(|column| !is_tally(column))
        || sample.columns.iter().any(|column| column.index != names.index && vocabulary::ends_in_id(column.name));
    if has_ids && (names.repeats() || names.kind == Kind::Whole) {
        return None;
    }
    match counts[..] {
        [only] if only.names_requester() => None,
        [only] => Some(Ok(layout(names, only))),
        _ if names.repeats() && counts.iter().all(|column| column.names_requester()) => None,
        _ => sample.ask("several columns may count each file's requests", answers_for(sample, names, &counts)),
    }
}

/// Different paths beside falling numbers, as `sort | uniq -c | sort -rn` writes them.
fn is_ranking(sample: &Sample, names: &Column, count: &Column) -> bool {
    let has_paths = names.kind == Kind::Path && !names.repeats() && names.cells.len() > 2;
    !sample.has_names() && sample.plan.width == 2 && has_paths && count.kind == Kind::Whole && count.falls()
}

/// Whether `names` are files, and no other column makes the rows visits, pairs or a log.
fn holds_files(sample: &Sample, names: &Column, count: &Column) -> bool {
    let says_nothing_else = names.hint.is_none() && !vocabulary::is_attribute(names.name) && !names.repeats();
    let is_one_hot = count.has_only_booleans() && sample.plan.width > 2;
    (names.is_named(Role::Item) || names.kind == Kind::Path || says_nothing_else)
        && !is_one_hot
        && sample.columns.iter().all(|column| column.index == names.index || describes(column, names))
        && lists::separator_in(sample, names, None).is_none()
}

/// For a question about the form: the readings as counts that the cells allow.
pub fn answers(sample: &Sample) -> Vec<Answer> {
    let Some(names) = names(sample).filter(|_| sample.is_regular()) else { return Vec::new() };
    let mut counts = measures(sample, names);
    counts.retain(|column| is_tally(column) || !names.repeats());
    answers_for(sample, names, &counts[..counts.len().min(3)])
}

pub fn assume(sample: &Sample) -> Option<Layout> {
    let names = names(sample).or(sample.columns.first())?;
    let numbers = sample.columns_where(|column| column.index != names.index && column.has_numbers());
    Some(layout(names, measures(sample, names).first().or(numbers.first())?))
}
