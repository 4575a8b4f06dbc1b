//! Which columns tell whose request a row is.

use std::collections::HashMap;

use super::{
    column::{Column, Kind},
    sample::Sample,
    vocabulary::{self, Strength},
};
use crate::formats::read::{Role, cells::addresses, plan::Syntax, roles::Roles};

/// One way to tell whose a row is, with what to say of it where there is another.
pub struct Requester {
    pub roles: Roles,
    pub meaning: String,
}

fn requester(sample: &Sample, columns: &[(Role, &Column)]) -> Requester {
    let (role, first) = columns[0];
    let both = columns.get(1).filter(|(second, _)| role == Role::Visit && *second == Role::Visit);
    let title = both.map_or(sample.title(first), |(_, second)| {
        format!("{} together with {}", sample.title(first), sample.title(second))
    });
    let meaning =
        if role == Role::Visit { format!("{title} is the visit's id") } else { format!("{title} is the client") };
    Requester { roles: Roles::of(columns.iter().map(|&(role, column)| (role, column.index))), meaning }
}

pub fn has_host_names(column: &Column) -> bool {
    column.kind == Kind::Word && super::vote::mostly(column.filled().map(addresses::is_host_name))
}

fn may_identify(column: &Column) -> bool {
    let is_filled = column.filled_share() >= 0.5 || (column.names_requester() && column.kind == Kind::Address);
    column.is_given() || (is_filled && !column.kind.is_written_time() && column.kind != Kind::Path)
}

/// `direct` made the connection. Behind a proxy that is the proxy, and `forwarded` is the client.
fn by_addresses(sample: &Sample, direct: &Column, forwarded: Option<&Column>) -> Vec<Requester> {
    let as_direct = requester(sample, &[(Role::Client, direct)]);
    let tells_more = |forwarded: &&Column| forwarded.filled_share() >= 0.25 && !direct.determines(forwarded);
    let is_unlike = |forwarded: &&Column| {
        forwarded.filled_share() >= 0.5 && !forwarded.is_constant() && !forwarded.determines(direct)
    };
    let Some(forwarded) = forwarded.filter(|forwarded| tells_more(forwarded) || is_unlike(forwarded)) else {
        return vec![as_direct];
    };
    let as_forwarded = requester(sample, &[(Role::Client, forwarded), (Role::Client, direct)]);
    if forwarded.values.len() > direct.values.len() { vec![as_forwarded] } else { vec![as_forwarded, as_direct] }
}

/// Whether the id comes with one port of the client's, as a connection's does.
fn keeps_its_port(sample: &Sample, id: &Column) -> bool {
    let is_port = |column: &&Column| column.kind == Kind::Whole && vocabulary::has_any(column.name, "port sport p");
    sample.columns.iter().filter(is_port).any(|port| 2 * port.values.len() > id.values.len() && id.determines(port))
}

/// A connection's or a request's id never moves to another address, and an address has many of them.
fn may_be_connection(sample: &Sample, id: &Column, address: &Column) -> bool {
    let splits_addresses =
        address.kind == Kind::Address && id.values.len() > address.values.len() && id.determines(address);
    splits_addresses && !id.is_given() && (!id.repeats() || is_uid(id) || keeps_its_port(sample, id))
}

/// That is a user's id to some, and a unique one to others.
fn is_uid(column: &Column) -> bool {
    vocabulary::words(column.name) == ["uid"]
}

fn by_user(sample: &Sample, user: &Column, address: &Column, forwarded: Option<&Column>) -> Vec<Requester> {
    let as_user = requester(sample, &[(Role::Client, user), (Role::Client, address)]);
    let mut by_addresses = by_addresses(sample, address, forwarded);
    if is_uid(user) && keeps_its_port(sample, user) {
        by_addresses
    } else if may_be_connection(sample, user, address) {
        by_addresses.push(as_user);
        by_addresses
    } else {
        vec![as_user]
    }
}

fn clients(sample: &Sample) -> Vec<Requester> {
    let named: Vec<&Column> = sample.named(Role::Client).into_iter().filter(|column| may_identify(column)).collect();
    if named.first().is_some_and(|column| column.is_given()) {
        return vec![requester(sample, &named.iter().map(|&column| (Role::Client, column)).collect::<Vec<_>>())];
    }
    let is_known_format = matches!(sample.plan.syntax, Syntax::ServerLog(_));
    let is_address = |column: &Column| is_known_format || column.kind == Kind::Address || has_host_names(column);
    let is_strong = |column: &Column| column.strength(Role::Client) < Some(Strength::Weak);
    let forwarded = sample.columns.iter().find(|column| {
        vocabulary::is_forwarded(column.name) && column.kind == Kind::Address && !sample.has_server_addresses(column)
    });
    let is_elsewhere = |column: &Column| {
        vocabulary::is_forwarded(column.name)
            || vocabulary::has_any(column.name, "server upstream service backend s dst dest destination target resp")
    };
    let mut unnamed = sample.columns_where(|column| {
        column.kind == Kind::Address
            && may_identify(column)
            && !is_elsewhere(column)
            && column.hint.is_none_or(|hint| hint.role != Role::Item)
    });
    if !unnamed.iter().all(|column| sample.has_server_addresses(column)) {
        unnamed.retain(|column| !sample.has_server_addresses(column));
    }
    unnamed.dedup_by(|later, earlier| later.cells == earlier.cells);
    // A proxy's address may come first. Any later one that never changes tells nothing.
    let first = unnamed.first().map(|column| column.index);
    unnamed.retain(|column| Some(column.index) == first || !column.is_constant());
    let address = named.iter().copied().find(|column| is_strong(column) && is_address(column));
    // People share addresses and move between them, so a user's id says more, unless it is the same throughout.
    let user = named.iter().copied().find(|column| is_strong(column) && !is_address(column));
    let user = user.filter(|user| address.is_none() || (user.filled_share() == 1.0 && !user.is_constant()));
    // A `client` may be a browser or an app.
    let finer = user.filter(|user| user.is_like_category()).and_then(|user| {
        named
            .iter()
            .chain(&unnamed)
            .copied()
            .find(|other| other.repeats() && other.values.len() > 3 * user.values.len())
    });
    if let Some((finer, user)) = finer.zip(user) {
        return [finer, user].map(|column| requester(sample, &[(Role::Client, column)])).into();
    }
    match (user, address, &unnamed[..]) {
        (Some(user), Some(address), _) => by_user(sample, user, address, forwarded),
        (Some(user), None, &[address]) if may_be_connection(sample, user, address) => {
            by_user(sample, user, address, forwarded)
        }
        (Some(user), None, _) => vec![requester(sample, &[(Role::Client, user)])],
        (None, Some(address), _) | (None, None, &[address]) => by_addresses(sample, address, forwarded),
        (None, None, &[first, second, ..]) if first.is_constant() => by_addresses(sample, first, Some(second)),
        (None, None, &[_, _, ..]) => {
            unnamed.iter().take(3).map(|&column| requester(sample, &[(Role::Client, column)])).collect()
        }
        (None, None, []) => {
            // `host` is the client in old logs, and the site in new ones.
            let is_site = |column: &Column| {
                column.filled().any(|host| host.starts_with("www."))
                    || (has_host_names(column) && column.is_constant() && column.cells.len() > 5)
            };
            let last_resort = forwarded.or(named.iter().copied().find(|column| !is_site(column)));
            last_resort.map(|column| requester(sample, &[(Role::Client, column)])).into_iter().collect()
        }
    }
}

/// Whether each client's visits seem to be numbered afresh: several clients start with the same small number.
fn is_numbered_per_client(visit: &Column, client: &Column) -> bool {
    let mut lowest: HashMap<&str, u32> = HashMap::new();
    for (client, number) in
        client.cells.iter().zip(&visit.cells).filter_map(|(client, visit)| Some((client, visit.parse::<u32>().ok()?)))
    {
        lowest.entry(client).and_modify(|lowest| *lowest = number.min(*lowest)).or_insert(number);
    }
    // Many hands work on one case.
    !vocabulary::has_any(visit.name, "case trace ticket")
        && lowest.len() > 1
        && 2 * lowest.values().filter(|&&number| number <= 1).count() > lowest.len().max(2)
}

/// Each likely way to tell whose a row is, from the columns' names and from addresses.
pub fn find(sample: &Sample) -> Vec<Requester> {
    let clients = clients(sample);
    let client = clients.first().and_then(|client| sample.columns.get(client.roles.first(Role::Client)?));
    // An id that is new in every row is a line's, and gathers nothing.
    let gathers = |column: &Column| column.is_given() || column.repeats() || !client.is_some_and(Column::repeats);
    let is_id = |column: &Column| column.kind != Kind::Fraction || column.filled().all(|cell| cell.ends_with(".0"));
    let visits: Vec<&Column> = sample
        .named(Role::Visit)
        .into_iter()
        .filter(|column| may_identify(column) && gathers(column) && is_id(column))
        .collect();
    let is_overruled = |visit: &&&Column| !visit.is_given() && client.is_some_and(Column::is_given);
    let Some(&visit) = visits.first().filter(|visit| !is_overruled(visit)) else { return clients };
    let Some(client) = client else { return vec![requester(sample, &[(Role::Visit, visit)])] };
    let alone = requester(sample, &[(Role::Visit, visit), (Role::Client, client)]);
    if is_numbered_per_client(visit, client) {
        let together = requester(sample, &[(Role::Visit, client), (Role::Visit, visit)]);
        return [together, alone].into_iter().chain(clients).collect();
    }
    if may_be_connection(sample, visit, client) {
        return clients.into_iter().chain([alone]).collect();
    }
    vec![alone]
}
