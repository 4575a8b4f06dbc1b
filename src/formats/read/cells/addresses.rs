//! Clients' addresses, as servers and proxies write them.

use std::net::{IpAddr, Ipv4Addr};

fn without_port(address: &str) -> &str {
    match address.rsplit_once(':') {
        Some((host, port)) if !port.is_empty() && port.bytes().all(|byte| byte.is_ascii_digit()) => {
            let is_v4 = |host: &str| host.trim_start_matches("::ffff:").parse::<Ipv4Addr>().is_ok();
            match host.strip_suffix(']') {
                Some(v6) => v6,
                None if is_v4(host) || is_host_name(host) => host,
                None => address,
            }
        }
        _ => address,
    }
}

pub fn port(address: &str) -> Option<&str> {
    address.rsplit(':').next().filter(|_| without_port(address) != address)
}

/// The IP address that a cell starts with: the first of a forwarded-for chain, without its port.
pub fn first_ip(cell: &str) -> Option<&str> {
    let first = cell.trim_start_matches(['[', '(', '"']).split([',', ' ', '"', ')']).next()?;
    let address = without_port(first).trim_end_matches(']');
    (address.len() > 2 && address.parse::<IpAddr>().is_ok()).then_some(address)
}

/// What tells one client from another. Each connection has a new port, and each route other proxies.
pub fn client(cell: &str) -> &str {
    if cell.bytes().any(|byte| b":,[ ".contains(&byte)) {
        first_ip(cell).unwrap_or_else(|| without_port(cell))
    } else {
        cell
    }
}

/// Such a name may be a file's too: `jquery.min.js`.
pub fn is_host_name(cell: &str) -> bool {
    cell.matches('.').count() >= 2
        && cell.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c))
        && cell.contains(|c: char| c.is_ascii_alphabetic())
}

/// Whether a name is an IP address, or has one as a word. One inside a URL is a server's, and does not count.
pub fn holds_ip(name: &str) -> bool {
    name.split([' ', '\t', ',', ';', '|', '=', '"', '\'']).any(|word| first_ip(word).is_some())
}
