//! Evidence for one item a row: a column that says whose request it is, and one that says for what.

mod columns;
mod unnamed;

pub use columns::candidates;
use columns::{length, method, named_items, status};
pub use unnamed::{assume, by_content};

use super::{
    clients::{self, Requester},
    column::{Column, Kind},
    lists, pairs,
    sample::{Finding, Sample},
    time_columns,
    vocabulary::{self, Strength},
};
use crate::{
    common::quoted,
    formats::read::{Answer, Form, Role, plan::Layout, roles::Roles},
};

pub fn answer(sample: &Sample, layout: &Layout) -> Answer {
    let title = |role| layout.roles.first(role).map(|column| sample.plan.headings.title(column));
    let requester = title(Role::Visit)
        .map(|visit| format!("visit {visit}"))
        .or(title(Role::Client).map(|client| format!("client {client}")));
    sample.answer(
        format!(
            "one request a row: {} asks for {}",
            requester.unwrap_or_default(),
            title(Role::Item).unwrap_or_default()
        ),
        layout,
    )
}

/// Adds the time, the status, the method and the sizes to whose request it is and for what.
fn layout(sample: &Sample, requesters: &Roles, item: &Column) -> Layout {
    let key = requesters.requester();
    let roles = requesters.clone().with(Role::Item, [item.index]);
    let is_free = |column: &&Column| roles.role_of(column.index).is_none();
    let mut time: Vec<&Column> = time_columns::find(sample).into_iter().filter(is_free).collect();
    // Where all of a visit's rows have one time, or none, a column of places gives their order.
    let visit = requesters.first(Role::Visit).and_then(|visit| sample.columns.get(visit));
    let places = sample
        .columns
        .iter()
        .filter(is_free)
        .find(|column| column.kind == Kind::Whole && vocabulary::is_position(column.name));
    if let Some((visit, places)) = visit.zip(places)
        && time.iter().all(|time| visit.determines(time) && !time.is_given())
    {
        time = vec![places];
    }
    let roles = roles.clone().with(Role::Time, time.iter().map(|column| column.index));
    let status = status(sample, &roles).map(|column| column.index);
    let roles = roles.with(Role::Status, status);
    let size = sample
        .named(Role::Size)
        .into_iter()
        .find(|column| column.kind.is_number() && roles.role_of(column.index).is_none());
    let roles = roles.with(Role::Size, size.map(|column| column.index));
    let length = length(sample, &roles).map(|column| column.index);
    let method = method(sample, &roles, item).map(|column| column.index);
    let roles = roles.with(Role::Length, length).with(Role::Method, method);
    let list = lists::separator_in(sample, item, key);
    Layout { list, declares_files: item.declares_files(), ..Layout::new(Form::Log, roles) }
}

/// One layout where there is one likely requester and one likely item, and else a question.
fn settle(sample: &Sample, requesters: &[Requester], items: &[&Column]) -> Finding {
    let requester = requesters.first()?;
    let &item = items.first()?;
    if requesters.len() > 1 {
        let answers = requesters
            .iter()
            .map(|requester| sample.answer(&requester.meaning, &layout(sample, &requester.roles, item)));
        return sample.ask("several columns may tell whose request a row is", answers.collect());
    }
    if items.len() > 1 {
        let answer = |item: &&Column| {
            sample.answer(format!("{} names the files", sample.title(item)), &layout(sample, &requester.roles, item))
        };
        return sample.ask("several columns may name the files", items.iter().take(5).map(answer).collect());
    }
    unless_time_is_lost(sample, layout(sample, &requester.roles, item))
}

/// With no times, all that a client ever asked for is one visit. So a time that may be there is not passed over.
fn unless_time_is_lost(sample: &Sample, layout: Layout) -> Finding {
    let roles = &layout.roles;
    let lacks_time = roles.has(Role::Status) && !roles.has(Role::Time) && !roles.has(Role::Visit);
    let unreadable = time_columns::unreadable(sample, roles);
    let cause = match unreadable {
        Some(column) => format!(
            "{} seems to hold times, but {} cannot be read as one; write them as 2024-03-14 09:00:00",
            sample.title(column),
            quoted(column.filled().next().unwrap_or(""))
        ),
        None if sample.plan.syntax.has_free_fields() && lacks_time => {
            "no field holds a time, so pauses cannot end a visit".into()
        }
        None => return Some(Ok(layout)),
    };
    let is_used = unreadable.is_some_and(|column| roles.role_of(column.index).is_some());
    let layout = if is_used { Layout { roles: layout.roles.without(Role::Time), ..layout } } else { layout };
    let meaning = match layout.roles.has(Role::Time) {
        true => "do without that column",
        false => "do without times: each client or id makes one visit, in the order of the lines",
    };
    sample.ask(cause, vec![sample.answer(meaning, &layout)])
}

pub fn by_names(sample: &Sample) -> Finding {
    let requesters = clients::find(sample);
    let items = named_items(sample);
    let requester = requesters.first()?;
    let item = *items.first()?;
    let key = sample.columns.get(requester.roles.requester()?)?;
    if is_one_hot_column(sample, item) || has_unnamed_rival(sample, &requester.roles, item) {
        return None;
    }
    let is_timed = !time_columns::find(sample).is_empty();
    if !is_timed && (has_second_item(sample, key, item) || !(key.names_requester() || item.kind == Kind::Path)) {
        return None;
    }
    match settle(sample, &requesters, &items)? {
        Ok(log) => unless_pairs(sample, log, item),
        question => Some(question),
    }
}

fn is_weakly_named(item: &Column) -> bool {
    item.strength(Role::Item) == Some(Strength::Weak)
}

/// A file of a one-hot table may be called `product`.
fn is_one_hot_column(sample: &Sample, item: &Column) -> bool {
    item.has_only_booleans()
        && (item.strength(Role::Item) > Some(Strength::Sure)
            || sample.columns_where(|column| column.has_only_booleans()).len() > 2)
}

fn has_unnamed_rival(sample: &Sample, requester: &Roles, item: &Column) -> bool {
    let fits_as_well =
        |column: &Column| column.kind == Kind::Path || (column.kind.is_text() && item.kind != Kind::Path);
    is_weakly_named(item)
        && candidates(sample, requester).iter().any(|column| fits_as_well(column) && !column.is_named(Role::Item))
}

/// With a key and several columns of the same names, each row is a visit or a pair.
fn has_second_item(sample: &Sample, key: &Column, item: &Column) -> bool {
    let mut others = sample.columns.iter().filter(|other| other.index != item.index && other.index != key.index);
    others
        .any(|other| other.kind.is_text() && other.kind == item.kind && other.overlaps(item) && !other.determines(item))
}

/// The header may name a pair's ends as well.
fn unless_pairs(sample: &Sample, log: Layout, item: &Column) -> Finding {
    let is_open = sample.plan.given.form.is_none() && sample.given.is_empty() && item.kind != Kind::Path;
    let Some(Ok(pairs)) = pairs::by_names(sample).filter(|_| is_open) else { return Some(Ok(log)) };
    if is_weakly_named(item) {
        return None;
    }
    let end = |role| sample.columns.get(pairs.roles.first(role)?);
    if end(Role::From).zip(end(Role::To)).is_some_and(|(from, to)| from.overlaps(to)) {
        let answers = vec![answer(sample, &log), pairs::answer(sample, &pairs)];
        return sample.ask("the header names both a log's columns and a pair's", answers);
    }
    Some(Ok(log))
}
