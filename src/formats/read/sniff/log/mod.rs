//! Evidence for one item a row: a column that says whose request it is, and one that says for what.

mod columns;
mod unnamed;

use columns::{candidates, named_items, status};
pub use unnamed::{assume, by_content};

use super::{
    clients::{self, Owners},
    column::{Column, Kind},
    lists, pairs,
    sample::{Judgement, Sample},
    time_columns,
    vocabulary::{self, Strength},
};
use crate::formats::read::{
    Answer, Form, Role,
    plan::{Layout, Syntax},
    roles::Roles,
};

pub fn answer(sample: &Sample, layout: &Layout) -> Answer {
    let title = |role| layout.roles.first(role).map(|column| sample.plan.headings.title(column));
    let owner = title(Role::Visit)
        .map(|visit| format!("visit {visit}"))
        .or(title(Role::Client).map(|client| format!("client {client}")));
    sample.answer(
        format!("one request a row: {} asks for {}", owner.unwrap_or_default(), title(Role::Item).unwrap_or_default()),
        layout,
    )
}

/// Adds the time, the status and the size to whose request it is and for what.
fn layout(sample: &Sample, owners: &Roles, item: &Column) -> Layout {
    let key = owners.owner();
    let roles = owners.clone().with(Role::Item, [item.index]);
    let is_free = |column: &&Column| roles.role_of(column.index).is_none();
    let mut time: Vec<&Column> = time_columns::find(sample).into_iter().filter(is_free).collect();
    // Where all of a visit's rows have one time, or none, a column of places gives their order.
    let visit = owners.first(Role::Visit).and_then(|visit| sample.columns.get(visit));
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
    let list = lists::separator_in(sample, item, key);
    Layout {
        list,
        is_vouched_for: item.is_vouched_for(),
        ..Layout::new(Form::Log, roles.with(Role::Size, size.map(|column| column.index)))
    }
}

/// One layout where there is one likely owner and one likely item, and else a question.
fn settle(sample: &Sample, owners: &[Owners], items: &[&Column]) -> Judgement {
    let (owner, &item) = (owners.first()?, items.first()?);
    if owners.len() > 1 {
        let answers = owners.iter().map(|owner| sample.answer(&owner.meaning, &layout(sample, &owner.roles, item)));
        return sample.ask("several columns may tell whose request a row is", answers.collect());
    }
    if items.len() > 1 {
        let answer = |item: &&Column| {
            sample.answer(format!("{} names the files", sample.title(item)), &layout(sample, &owner.roles, item))
        };
        return sample.ask("several columns may name the files", items.iter().take(5).map(answer).collect());
    }
    let layout = layout(sample, &owner.roles, item);
    if sample.plan.syntax == Syntax::JsonLines
        && layout.roles.has(Role::Status)
        && !layout.roles.has(Role::Time)
        && !layout.roles.has(Role::Visit)
    {
        let answers = vec![sample.answer("each client makes one visit", &layout)];
        return sample.ask("no field holds a time, so pauses cannot end a visit", answers);
    }
    Some(Ok(layout))
}

pub fn by_names(sample: &Sample) -> Judgement {
    let (owners, items) = (clients::find(sample), named_items(sample));
    let (owner, item) = (owners.first()?, items.first()?);
    let key = sample.columns.get(owner.roles.owner()?)?;
    let is_weak = item.strength(Role::Item) == Some(Strength::Weak);
    let is_marked = item.has_only_flags() && item.strength(Role::Item) > Some(Strength::Sure)
        || (item.has_only_flags() && sample.columns.iter().filter(|column| column.has_only_flags()).count() > 2);
    // With a key and several columns of the same names, each row is a visit or a pair.
    let has_twin = sample.columns.iter().any(|other| {
        other.index != item.index
            && other.index != key.index
            && other.kind.is_text()
            && other.kind == item.kind
            && other.overlaps(item)
            && !other.determines(item)
    });
    let has_rival = is_weak
        && !candidates(sample, &owner.roles).iter().all(|column| column.is_named(Role::Item) || !column.kind.is_text());
    let is_timed = !time_columns::find(sample).is_empty();
    if is_marked || has_rival || (has_twin && !is_timed) || (!key.is_key() && !is_timed && item.kind != Kind::Path) {
        return None;
    }
    let verdict = settle(sample, &owners, &items)?;
    match (verdict, pairs::by_names(sample)) {
        (Ok(log), Some(Ok(pairs)))
            if sample.plan.given.form.is_none() && sample.given.is_empty() && item.kind != Kind::Path =>
        {
            let ends =
                [Role::From, Role::To].map(|role| pairs.roles.first(role).and_then(|end| sample.columns.get(end)));
            let is_network = ends[0].zip(ends[1]).is_some_and(|(from, to)| from.overlaps(to));
            match (is_network, is_weak) {
                (false, false) => Some(Ok(log)),
                (_, true) => None,
                (true, false) => sample.ask(
                    "the header names both a log's columns and a pair's",
                    vec![answer(sample, &log), pairs::answer(sample, &pairs)],
                ),
            }
        }
        (verdict, _) => Some(verdict),
    }
}
