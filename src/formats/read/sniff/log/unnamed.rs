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
        clients::{self, Owners},
        column::{Column, Kind},
        pairs,
        sample::{Judgement, Sample},
        time_columns, vocabulary,
        vote::share,
    },
};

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

pub fn by_content(sample: &Sample) -> Judgement {
    let is_timed = !time_columns::find(sample).is_empty();
    let fits_header = sample.has_names() && sample.rows.iter().all(|row| row.cells.len() <= sample.plan.width);
    let has_columns = sample.is_regular() || sample.plan.syntax.is_written_by_server() || fits_header;
    if !has_columns {
        return None;
    }
    let owners = clients::find(sample);
    if let Some(owner) = owners.first() {
        let key = sample.columns.get(owner.roles.owner()?)?;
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
