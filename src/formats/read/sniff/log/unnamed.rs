//! A log whose header names only one of its two columns, or that has no header.

use super::{
    answer,
    columns::{candidates, likeliest, named_items},
    layout, settle,
};
use crate::formats::read::{
    DateOrder, Form, Role, USUAL_IDLE_MINUTES,
    cells::times::TimeReader,
    plan::Layout,
    roles::Roles,
    sniff::{
        clients::{self, Requester},
        column::{Column, Kind},
        pairs,
        sample::{Finding, Sample},
        stamp_parts, time_columns, vocabulary,
        vote::share,
    },
};

fn share_names(columns: &[&Column]) -> bool {
    columns.iter().enumerate().any(|(place, one)| {
        columns[..place].iter().any(|other| one.kind.is_text() && one.overlaps(other) && one.cells != other.cells)
    })
}

fn unnamed_requester(sample: &Sample, role: Role, column: &Column) -> Requester {
    let meaning = match role {
        Role::Visit => format!("{} is the visit's id", sample.title(column)),
        _ => format!("{} is the client, and a pause ends a visit", sample.title(column)),
    };
    Requester { roles: Roles::of([(role, column.index)]), meaning }
}

/// An unnamed key is a client's, unless its rows lie so far apart that nearly each would be a visit of its own.
fn unnamed_requesters(sample: &Sample, key: &Column) -> Vec<Requester> {
    let time = time_columns::find(sample);
    let Some(first) = time.first() else { return vec![unnamed_requester(sample, Role::Visit, key)] };
    let mut reader = TimeReader::new(
        sample.plan.dates.unwrap_or(DateOrder::DayFirst),
        time_columns::number_time(first.name, first.filled()),
        stamp_parts::of(&time),
    );
    let mut seconds = |row: usize| {
        let pieces: Vec<&str> = time.iter().map(|column| column.cells[row]).collect();
        reader.seconds_of_pieces(&pieces).ok()
    };
    let mut times: Vec<(&str, f64)> =
        (0..key.cells.len()).filter_map(|row| Some((key.cells[row], seconds(row)?))).collect();
    times.sort_by(|a, b| a.0.cmp(b.0).then(a.1.total_cmp(&b.1)));
    let pauses =
        times.windows(2).filter(|two| two[0].0 == two[1].0).map(|two| two[1].1 - two[0].1 > 60.0 * USUAL_IDLE_MINUTES);
    let is_sparse =
        share(pauses) > 2.0 / 3.0 && !clients::has_host_names(key) && sample.plan.given.idle_minutes.is_none();
    let roles = if is_sparse { &[Role::Visit, Role::Client][..] } else { &[Role::Client] };
    roles.iter().map(|&role| unnamed_requester(sample, role, key)).collect()
}

pub fn by_content(sample: &Sample) -> Finding {
    let fits_header = sample.has_names() && sample.rows.iter().all(|row| row.cells.len() <= sample.plan.width);
    if !(sample.is_regular() || sample.plan.syntax.is_written_by_server() || fits_header) {
        return None;
    }
    let is_timed = !time_columns::find(sample).is_empty();
    let requesters = clients::find(sample);
    if !requesters.is_empty() {
        return find_item(sample, &requesters, is_timed);
    }
    let rest = candidates(sample, &Roles::default());
    if share_names(&rest) {
        return None;
    }
    let mut items = named_items(sample);
    if items.is_empty() {
        items = likeliest(&rest).into_iter().filter(|column| column.kind == Kind::Path).collect();
    }
    if items.is_empty() { find_both(sample, &rest, is_timed) } else { find_requester(sample, &rest, &items, is_timed) }
}

fn is_id(column: &Column) -> bool {
    matches!(column.kind, Kind::Whole | Kind::Code) || clients::has_host_names(column)
}

/// Equal counts stand together in a ranking, as a visit's id does in a log. But a log names some file twice.
fn may_be_counts(key: &Column, item: &Column) -> bool {
    key.kind == Kind::Whole && !vocabulary::ends_in_id(key.name) && !item.repeats()
}

/// Where it is known whose a row is.
fn find_item(sample: &Sample, requesters: &[Requester], is_timed: bool) -> Finding {
    let key = sample.columns.get(requesters[0].roles.requester()?)?;
    let mut rest = candidates(sample, &requesters[0].roles);
    rest.retain(|column| column.kind != Kind::Address);
    let items = likeliest(&rest);
    let item = items.first()?;
    let has_path = item.kind == Kind::Path;
    let is_network = items.iter().any(|item| item.kind.is_text() && item.overlaps(key))
        || (share_names(&items) && !(has_path && is_timed));
    let is_quantity = item.kind == Kind::Whole && !vocabulary::ends_in_id(item.name) && !item.repeats();
    let is_only_other = sample.plan.width == 2 && items.iter().all(|item| item.kind.is_text());
    let is_evident = key.names_requester() || is_timed || has_path || is_only_other;
    (is_evident && !is_network && !is_quantity).then(|| settle(sample, requesters, &items))?
}

/// Where it is known what a row asks for.
fn find_requester(sample: &Sample, rest: &[&Column], items: &[&Column], is_timed: bool) -> Finding {
    let item = items[0];
    let mut keys = rest.to_vec();
    keys.retain(|column| items.iter().all(|item| item.index != column.index) && column.kind != Kind::Path);
    keys.retain(|column| !time_columns::resembles_times(column));
    let is_preferred = |column: &&Column| column.kind.is_text() || column.index < item.index;
    if keys.iter().any(is_preferred) {
        keys.retain(is_preferred);
    }
    let is_likely = |key: &Column| match is_timed {
        true => key.index < item.index || (is_id(key) && key.kind != Kind::Whole),
        false => {
            (sample.has_names() || item.kind == Kind::Path)
                && is_id(key)
                && key.repeats()
                && !may_be_counts(key, item)
                && (key.index < item.index || key.is_grouped())
        }
    };
    let requesters = match keys[..] {
        [key] if is_likely(key) && !key.overlaps(item) => unnamed_requesters(sample, key),
        [_, _, ..] if is_timed => keys.iter().take(4).map(|key| unnamed_requester(sample, Role::Client, key)).collect(),
        _ => return None,
    };
    settle(sample, &requesters, items)
}

/// Where two columns are left, and nothing says which is which.
fn find_both(sample: &Sample, rest: &[&Column], is_timed: bool) -> Finding {
    let texts: Vec<&Column> = rest.iter().copied().filter(|column| column.kind.is_text()).collect();
    let ((&[first, second], _) | (_, &[first, second])) = (&texts[..], rest) else { return None };
    // The id comes first, unless only the second looks like one.
    let is_turned = clients::has_host_names(second) && !is_id(first);
    let [key, item] = if is_turned { [second, first] } else { [first, second] };
    let is_grouped_by_id =
        sample.has_names() && sample.plan.width == 2 && is_id(key) && key.is_grouped() && item.kind == Kind::Word;
    if !(is_timed || (is_grouped_by_id && !may_be_counts(key, item))) || first.overlaps(second) {
        return None;
    }
    if !may_be_swapped(key, item) {
        return settle(sample, &unnamed_requesters(sample, key), &[item]);
    }
    let log = |[key, item]: [&Column; 2]| {
        answer(sample, &layout(sample, &unnamed_requester(sample, Role::Client, key).roles, item))
    };
    let pairs = pairs::assume(sample).map(|layout| pairs::answer(sample, &layout));
    let cause = format!("nothing says whether {} or {} names the files", sample.title(key), sample.title(item));
    sample.ask(cause, [[key, item], [item, key]].map(log).into_iter().chain(pairs).collect())
}

fn may_be_swapped(key: &Column, item: &Column) -> bool {
    let has_long_runs = item.is_grouped() && item.values.len() > 1 && item.cells.len() >= 2 * item.values.len();
    let looks_like_key = (is_id(item) && !is_id(key)) || has_long_runs;
    (looks_like_key && !key.is_grouped()) || item.kind == Kind::Whole
}

/// Whose it is, and then for what, as they stand. A log that is chosen may have small numbers for times.
pub fn assume(sample: &Sample) -> Option<Layout> {
    let requester = clients::find(sample).into_iter().next().map(|requester| requester.roles);
    let mut rest = candidates(sample, &requester.clone().unwrap_or_default());
    if rest.len() + usize::from(requester.is_some()) < 2 {
        rest = sample.columns_where(|column| {
            !column.kind.is_written_time()
                && requester.as_ref().is_none_or(|requester| requester.role_of(column.index).is_none())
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
        .filter(|item| requester.as_ref().is_none_or(|requester| requester.role_of(item.index).is_none()));
    rest.retain(|column| named.is_none_or(|item| item.index != column.index));
    let role = if is_timed || small_time.is_some() { Role::Client } else { Role::Visit };
    let requester = requester.or_else(|| (!rest.is_empty()).then(|| Roles::of([(role, rest.remove(0).index)])))?;
    let item = named.or(likeliest(&rest).first().copied())?;
    Some(layout(sample, &requester.with(Role::Time, small_time.map(|time| time.index)), item))
}
