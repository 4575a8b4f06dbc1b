//! Evidence for one item a row: a column that says whose request it is, and one that says for what.

use super::{
    clients::{self, Owners},
    column::{Column, Kind},
    lists, pairs,
    sample::{Sample, Verdict},
    time_columns,
    vocabulary::{self, Strength},
    vote::{mostly, share},
};
use crate::formats::read::{
    Answer, DateOrder, Form, Role, USUAL_IDLE_MINUTES,
    cells::{requests, times::TimeReader},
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

fn status<'s, 'a>(sample: &'s Sample<'a>, roles: &Roles) -> Option<&'s Column<'a>> {
    let is_free = |column: &Column| roles.role_of(column.index).is_none();
    let is_usual = |column: &Column| {
        share(column.filled().map(requests::is_usual_status)) > 0.9
            && column.filled().any(|cell| cell.contains("20") || cell.contains("30"))
    };
    let is_sure = |column: &Column| {
        column.strength(Role::Status) <= Some(Strength::Sure)
            && mostly(column.filled().map(|cell| requests::status(cell).is_some()))
    };
    let named = sample
        .named(Role::Status)
        .into_iter()
        .find(|column| is_free(column) && (column.is_given() || is_sure(column) || is_usual(column)));
    let is_unnamed = |column: &Column| {
        !sample.has_names()
            || (column.hint.is_none() && !vocabulary::is_known(column.name) && !vocabulary::ends_in_id(column.name))
    };
    let unnamed = sample.those(|column| is_free(column) && is_unnamed(column) && is_usual(column));
    let after_item =
        unnamed.iter().copied().find(|column| roles.first(Role::Item).is_some_and(|item| column.index > item));
    named.or(after_item).or(unnamed.first().copied())
}

/// Adds the time, the status and the size to whose request it is and for what.
fn layout(sample: &Sample, owners: &Roles, item: &Column) -> Layout {
    let key = owners.first(Role::Visit).or(owners.first(Role::Client));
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
fn settle(sample: &Sample, owners: &[Owners], items: &[&Column]) -> Verdict {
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

/// The columns whose names say that they hold the files. More than one where their names do not settle it.
fn named_items<'s, 'a>(sample: &'s Sample<'a>) -> Vec<&'s Column<'a>> {
    let may_be_item = |column: &Column| {
        column.is_given() || !(column.kind.is_written_time() || (column.kind == Kind::Empty && !sample.rows.is_empty()))
    };
    let mut named: Vec<&Column> = sample
        .named(Role::Item)
        .into_iter()
        .filter(|column| may_be_item(column) && !(column.kind == Kind::Whole && vocabulary::is_position(column.name)))
        .collect();
    if named.iter().any(|column| !column.is_constant()) {
        named.retain(|column| !column.is_constant() || column.is_given());
    }
    let Some(&best) = named.first() else { return named };
    let strength = |column: &Column| column.strength(Role::Item);
    // In a timed log the standard names are known well enough to be ranked.
    let is_settled = best.is_given()
        || (strength(best) == Some(Strength::Sure)
            && (best.kind == Kind::Path || !time_columns::find(sample).is_empty()));
    let is_rival = |column: &Column| {
        column.cells != best.cells
            && (strength(column) < Some(Strength::Weak) || strength(best) == Some(Strength::Weak))
    };
    named.retain(|column| column.index == best.index || (!is_settled && is_rival(column)));
    named
}

pub fn by_names(sample: &Sample) -> Verdict {
    let (owners, items) = (clients::find(sample), named_items(sample));
    let (owner, item) = (owners.first()?, items.first()?);
    let key = sample.columns.get(owner.roles.first(Role::Visit).or(owner.roles.first(Role::Client))?)?;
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

/// The columns that nothing gives another meaning.
fn candidates<'s, 'a>(sample: &'s Sample<'a>, taken: &Roles) -> Vec<&'s Column<'a>> {
    let (time, status) = (time_columns::find(sample), status(sample, taken));
    let is_other = |column: &Column| {
        let is_used = taken.role_of(column.index).is_some()
            || time.iter().chain(&status).any(|other| other.index == column.index);
        let is_named = column.hint.is_some_and(|hint| !matches!(hint.role, Role::Item | Role::From | Role::To))
            || vocabulary::is_forwarded(column.name);
        let is_attribute = vocabulary::is_measure(column.name)
            || vocabulary::is_attribute(column.name)
            || vocabulary::is_position(column.name) && column.kind == Kind::Whole;
        let is_index = column.counts_up() && column.cells.len() > 3 || (sample.has_names() && column.name.is_empty());
        let is_protocol = column.filled().all(|cell| requests::is_method(cell) || cell.starts_with("HTTP/"));
        is_used || is_named || is_attribute || is_index || is_protocol
    };
    let usable = sample.those(|column| {
        (column.kind.is_text() || column.kind == Kind::Whole) && column.filled_share() >= 0.5 && !is_other(column)
    });
    let varying: Vec<&Column> = usable.iter().copied().filter(|column| !column.is_constant()).collect();
    if varying.len() + usize::from(!taken.is_empty()) >= 2 { varying } else { usable }
}

/// Paths before other text, and text before numbers. A referrer is a full URL, where a request is not.
fn likeliest<'s, 'a>(columns: &[&'s Column<'a>]) -> Vec<&'s Column<'a>> {
    let rank = |column: &Column| match column.kind {
        Kind::Path if column.filled().any(requests::is_request_line) => 0,
        Kind::Path if column.filled().all(|cell| cell.starts_with('/')) => 1,
        Kind::Path => 2,
        _ if mostly(column.filled().map(|cell| cell.contains('/') && !cell.contains(' '))) => 3,
        Kind::Whole if !vocabulary::ends_in_id(column.name) => 5,
        _ => 4,
    };
    let best = columns.iter().map(|column| rank(column)).min();
    columns.iter().copied().filter(|column| Some(rank(column)) == best).collect()
}

fn share_names(columns: &[&Column]) -> bool {
    columns.iter().enumerate().any(|(place, one)| {
        columns[..place].iter().any(|other| one.kind.is_text() && one.overlaps(other) && one.cells != other.cells)
    })
}

fn unnamed_owner(sample: &Sample, role: Role, column: &Column) -> Owners {
    let meaning = match role {
        Role::Visit => format!("{} is the visit's id", sample.title(column)),
        _ => format!("{} is the client, and a pause ends a visit", sample.title(column)),
    };
    Owners { roles: Roles::of([(role, column.index)]), meaning }
}

/// An unnamed key is a client's, unless its rows lie so far apart that nearly each would be a visit of its own.
fn unnamed_owners(sample: &Sample, key: &Column) -> Vec<Owners> {
    let time = time_columns::find(sample);
    let Some(first) = time.first() else { return vec![unnamed_owner(sample, Role::Visit, key)] };
    let mut reader = TimeReader::new(
        sample.plan.dates.unwrap_or(DateOrder::DayFirst),
        time_columns::number_time(first.name, first.filled()),
    );
    let mut seconds = |row: usize| match time.get(1) {
        Some(clock) => reader.seconds_of_two(first.cells[row], clock.cells[row]).ok(),
        None => reader.seconds(first.cells[row]).ok(),
    };
    let mut times: Vec<(&str, f64)> =
        (0..key.cells.len()).filter_map(|row| Some((key.cells[row], seconds(row)?))).collect();
    times.sort_by(|a, b| a.0.cmp(b.0).then(a.1.total_cmp(&b.1)));
    let pauses =
        times.windows(2).filter(|two| two[0].0 == two[1].0).map(|two| two[1].1 - two[0].1 > 60.0 * USUAL_IDLE_MINUTES);
    let is_sparse =
        share(pauses) > 2.0 / 3.0 && !clients::has_host_names(key) && sample.plan.given.idle_minutes.is_none();
    let roles = if is_sparse { &[Role::Visit, Role::Client][..] } else { &[Role::Client] };
    roles.iter().map(|&role| unnamed_owner(sample, role, key)).collect()
}

/// Where the header names only one of the two columns, or there is none.
pub fn by_content(sample: &Sample) -> Verdict {
    let is_timed = !time_columns::find(sample).is_empty();
    let fits_header = sample.has_names() && sample.rows.iter().all(|row| row.cells.len() <= sample.plan.width);
    let has_columns = sample.is_regular() || sample.plan.syntax.is_written_by_server() || fits_header;
    if !has_columns {
        return None;
    }
    let owners = clients::find(sample);
    if let Some(owner) = owners.first() {
        let key = sample.columns.get(owner.roles.first(Role::Visit).or(owner.roles.first(Role::Client))?)?;
        let rest = candidates(sample, &owner.roles);
        let items = likeliest(&rest.iter().copied().filter(|column| column.kind != Kind::Address).collect::<Vec<_>>());
        let has_path = items.first().is_some_and(|item| item.kind == Kind::Path);
        let is_network = items.iter().any(|item| item.kind.is_text() && item.overlaps(key))
            || (share_names(&items) && !(has_path && is_timed));
        let is_number = items
            .first()
            .is_some_and(|item| item.kind == Kind::Whole && !vocabulary::ends_in_id(item.name) && !item.repeats());
        return (!is_network
            && !is_number
            && (key.is_key()
                || is_timed
                || has_path
                || (sample.plan.width == 2 && items.iter().all(|item| item.kind.is_text()))))
        .then(|| settle(sample, &owners, &items))?;
    }
    let rest = candidates(sample, &Roles::default());
    if share_names(&rest) {
        return None;
    }
    let named = named_items(sample);
    let paths: Vec<&Column> = likeliest(&rest).into_iter().filter(|column| column.kind == Kind::Path).collect();
    let items = if named.is_empty() { paths } else { named };
    let is_id = |column: &Column| matches!(column.kind, Kind::Whole | Kind::Code) || clients::has_host_names(column);
    let Some(item) = items.first() else {
        let texts: Vec<&Column> = rest.iter().copied().filter(|column| column.kind.is_text()).collect();
        let ((&[first, second], _) | (_, &[first, second])) = (&texts[..], &rest[..]) else { return None };
        // The id comes first, unless only the second looks like one.
        let is_turned = clients::has_host_names(second) && !is_id(first);
        let [key, item] = if is_turned { [second, first] } else { [first, second] };
        let looks_like_key = (is_id(item) && !is_id(key))
            || (item.is_grouped() && item.values.len() > 1 && item.cells.len() >= 2 * item.values.len());
        let speaks_against = (looks_like_key && !key.is_grouped()) || item.kind == Kind::Whole;
        let is_evident = is_timed
            || (sample.has_names()
                && sample.plan.width == 2
                && is_id(key)
                && key.is_grouped()
                && item.kind == Kind::Word);
        if !is_evident || first.overlaps(second) {
            return None;
        }
        if speaks_against {
            let log = |[key, item]: [&Column; 2]| {
                answer(sample, &layout(sample, &unnamed_owner(sample, Role::Client, key).roles, item))
            };
            let pairs = pairs::assume(sample).map(|layout| pairs::answer(sample, &layout));
            let cause = format!("nothing says whether {} or {} names the files", sample.title(key), sample.title(item));
            return sample.ask(cause, [[key, item], [item, key]].map(log).into_iter().chain(pairs).collect());
        }
        return settle(sample, &unnamed_owners(sample, key), &[item]);
    };
    let keys: Vec<&Column> = rest
        .iter()
        .copied()
        .filter(|column| items.iter().all(|item| item.index != column.index) && column.kind != Kind::Path)
        .collect();
    let texts: Vec<&Column> =
        keys.iter().copied().filter(|column| column.kind.is_text() || column.index < item.index).collect();
    let keys = if texts.is_empty() { keys } else { texts };
    let is_likely = |key: &Column| match is_timed {
        true => key.index < item.index || (is_id(key) && key.kind != Kind::Whole),
        false => {
            (sample.has_names() || item.kind == Kind::Path)
                && is_id(key)
                && key.repeats()
                && (key.index < item.index || key.is_grouped())
        }
    };
    match keys[..] {
        [key] if is_likely(key) && !key.overlaps(item) => settle(sample, &unnamed_owners(sample, key), &items),
        [_, _, ..] if is_timed => settle(
            sample,
            &keys.iter().take(4).map(|key| unnamed_owner(sample, Role::Client, key)).collect::<Vec<_>>(),
            &items,
        ),
        _ => None,
    }
}

/// Whose it is, and then for what, as they stand. A log that is chosen may have small numbers for times.
pub fn assume(sample: &Sample) -> Option<Layout> {
    let owner = clients::find(sample).into_iter().next().map(|owner| owner.roles);
    let mut rest = candidates(sample, &owner.clone().unwrap_or_default());
    if rest.len() + usize::from(owner.is_some()) < 2 {
        rest = sample.those(|column| {
            !column.kind.is_written_time() && owner.as_ref().is_none_or(|owner| owner.role_of(column.index).is_none())
        });
    }
    let is_timed = !time_columns::find(sample).is_empty();
    let is_chosen = sample.plan.given.form == Some(Form::Log);
    let small_time =
        [1, 0, 2].into_iter().filter_map(|index| sample.columns.get(index)).find(|column| column.kind.is_number());
    let small_time = small_time.filter(|_| is_chosen && !is_timed && sample.plan.width > 2 && !sample.has_names());
    rest.retain(|column| small_time.is_none_or(|time| time.index != column.index));
    let named = named_items(sample)
        .first()
        .copied()
        .filter(|item| owner.as_ref().is_none_or(|owner| owner.role_of(item.index).is_none()));
    rest.retain(|column| named.is_none_or(|item| item.index != column.index));
    let role = if is_timed || small_time.is_some() { Role::Client } else { Role::Visit };
    let owner = owner.or_else(|| (!rest.is_empty()).then(|| Roles::of([(role, rest.remove(0).index)])))?;
    let item = named.or(likeliest(&rest).first().copied())?;
    Some(layout(sample, &owner.with(Role::Time, small_time.map(|time| time.index)), item))
}
