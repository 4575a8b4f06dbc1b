//! The log formats of well-known servers. Each gives the same columns, whatever stands in front of its lines:
//! syslog's date and host, or a container's name.

use std::borrow::Cow;

use memchr::{memchr_iter, memrchr};

use super::fields;
use crate::formats::read::cells::{
    addresses::{first_ip, is_host_name},
    numbers::is_whole_number,
    requests::{is_method, is_request_line},
};

pub const COLUMNS: [&str; 6] = ["address", "forwarded_for", "time", "request", "status", "size"];
type Entry<'a> = [&'a str; COLUMNS.len()];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Common,
    /// Docker's log driver wraps each line in JSON.
    CommonInJson,
    Haproxy,
    LoadBalancer,
    Squid,
    ProxyManager,
}

impl Dialect {
    pub const ALL: [Self; 6] =
        [Self::Common, Self::CommonInJson, Self::Haproxy, Self::LoadBalancer, Self::Squid, Self::ProxyManager];

    pub fn name(self) -> &'static str {
        match self {
            Self::Common => "a log in the Common or Combined format",
            Self::CommonInJson => "a log in the Common or Combined format, wrapped in JSON",
            Self::Haproxy => "an HAProxy log",
            Self::LoadBalancer => "an AWS load balancer's log",
            Self::Squid => "a Squid log",
            Self::ProxyManager => "an Nginx Proxy Manager log",
        }
    }

    /// None at all for a line in another format.
    pub fn cells(self, line: &str) -> Vec<Cow<'_, str>> {
        let entry = match self {
            Self::Common => common(line),
            Self::CommonInJson => return unwrapped(line).unwrap_or_default(),
            Self::Haproxy => haproxy(line),
            Self::LoadBalancer => load_balancer(line),
            Self::Squid => squid(line),
            Self::ProxyManager => proxy_manager(line),
        };
        entry.map_or_else(Vec::new, |entry| entry.map(Cow::from).into())
    }
}

fn is_status(field: &str) -> bool {
    field.len() == 3 && is_whole_number(field)
}

/// `client ident user [time] "request" status size "referrer" "agent" "forwarded for"`
fn common(line: &str) -> Option<Entry<'_>> {
    let end = memchr_iter(b']', line.as_bytes()).find(|&end| line[end..].starts_with("] \""))?;
    let start = memrchr(b'[', &line.as_bytes()[..end])?;
    let (who, time, rest) = (&line[..start], &line[start + 1..end], &line[end + 3..]);
    let (request, status, rest) = memchr_iter(b'"', rest.as_bytes()).find_map(|end| {
        let (status, after) = rest[end + 1..].strip_prefix(' ')?.split_at_checked(3)?;
        (is_status(status) && (after.is_empty() || after.starts_with(' '))).then(|| (&rest[..end], status, after))
    })?;
    let (address, in_front) = addresses(who)?;
    let size = rest.split_ascii_whitespace().next().unwrap_or("");
    // The fields in quotes that follow the referrer and the agent.
    let behind = || {
        let start = memchr_iter(b'"', rest.as_bytes()).nth(4)?;
        rest[start + 1..].split('"').step_by(2).take(4).find(|field| first_ip(field).is_some())
    };
    Some([address, in_front.or_else(behind).unwrap_or("-"), time, request, status, size])
}

/// The address that the request came from, and one that stands in front of it. That may be the client behind
/// a proxy, or the server's own.
fn addresses(who: &str) -> Option<(&str, Option<&str>)> {
    if let Some(address) = who.strip_suffix(" - - ").filter(|address| !address.contains([' ', '|'])) {
        return Some((address, None));
    }
    let words: Vec<&str> = who.rsplit([' ', '\t', '|']).filter(|word| !word.is_empty()).take(64).collect();
    let is_ip = |word: &&str| first_ip(word).is_some();
    // Counted from the end: the user, the ident, the address. A user's name may have a space.
    let usual = words.len().checked_sub(1)?.min(if words.get(2) == Some(&"-") && words.len() > 3 { 3 } else { 2 });
    let near = words.iter().take(usual + 1).position(is_ip);
    let place = near.or(is_host_name(words[usual]).then_some(usual)).or(words.iter().position(is_ip)).unwrap_or(usual);
    let chain_start = |last: usize| last + words[last + 1..].iter().take_while(|word| word.ends_with(',')).count();
    let place = chain_start(place);
    let has_port = |word: &str| word.contains('.') && word.contains(':');
    let in_front =
        words.get(place + 1).filter(|word| is_ip(word) && !has_port(word)).map(|_| words[chain_start(place + 1)]);
    Some((words[place], in_front))
}

fn unwrapped(line: &str) -> Option<Vec<Cow<'static, str>>> {
    #[derive(serde::Deserialize)]
    struct Wrapper {
        #[serde(alias = "message", alias = "MESSAGE", alias = "textPayload")]
        log: String,
    }
    let Wrapper { log } = serde_json::from_str(line).ok()?;
    Some(common(log.trim())?.map(|cell| cell.to_owned().into()).into())
}

/// `client:port [time] frontend backend/server timers status size … "request"`
fn haproxy(line: &str) -> Option<Entry<'_>> {
    let fields: Vec<&str> = fields::split(line).collect();
    let timers = fields.iter().position(|field| {
        field.split('/').count() == 5 && field.bytes().all(|byte| b"/+-0123456789".contains(&byte))
    })?;
    let [address, time, _, _, _, status, size, .., request] = fields[timers.checked_sub(4)?..] else { return None };
    let captured = fields[timers..].iter().filter_map(|field| field.strip_prefix('{'));
    let forwarded = captured.flat_map(|headers| headers.split(['|', '}'])).find(|header| first_ip(header).is_some());
    let status = if status == "-1" { "499" } else { status };
    (is_status(status) && line.ends_with('"')).then_some([
        address.rsplit_once(':')?.0,
        forwarded.unwrap_or("-"),
        time,
        request,
        status,
        size,
    ])
}

/// `time balancer client:port target:port three timers status target-status received sent "request" …`
fn load_balancer(line: &str) -> Option<Entry<'_>> {
    let fields: Vec<&str> = fields::split(line).collect();
    let request = fields.iter().position(|field| is_request_line(field) || field.starts_with("- "))?;
    let [time, _, address, _, _, _, _, status, _, _, size, request, ..] = fields[request.checked_sub(11)?..] else {
        return None;
    };
    let address = address.rsplit_once(':')?.0;
    (is_status(status) && first_ip(address).is_some()).then_some([address, "-", time, request, status, size])
}

/// `time elapsed client result/status size method url …`
fn squid(line: &str) -> Option<Entry<'_>> {
    let fields: Vec<&str> = line.split_whitespace().take(30).collect();
    fields.windows(7).find_map(|fields| {
        let &[time, _, address, result, size, method, url] = fields else { return None };
        let (_, status) = result.split_once('/')?;
        (is_status(status) && (is_method(method) || method == "NONE"))
            .then_some([address, "-", time, url, status, size])
    })
}

/// `[time] cache upstream-status status - method scheme host "path" [Client address] [Length size] …`
fn proxy_manager(line: &str) -> Option<Entry<'_>> {
    let fields: Vec<&str> = fields::split(line).collect();
    let labelled = |label| fields.iter().find_map(|field| field.strip_prefix(label));
    let client = fields.iter().position(|field| field.starts_with("Client "))?;
    let (path, before) = fields[..client].split_last()?;
    let (time, status) = (
        before.iter().find(|field| field.contains('/') && field.contains(':'))?,
        before.iter().rfind(|field| is_status(field))?,
    );
    Some([labelled("Client ")?, "-", time, path, status, labelled("Length ").unwrap_or("-")])
}
