//! HTTP request lines and statuses.

const METHODS: [&str; 10] =
    ["GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH", "CONNECT", "TRACE", "PROPFIND"];
const FIRST_FAILURE: u16 = 400;

pub fn is_method(word: &str) -> bool {
    METHODS.contains(&word)
}

pub fn is_request_line(cell: &str) -> bool {
    cell.split_once(' ').is_some_and(|(method, _)| is_method(method))
}

/// `/page` from `GET /page HTTP/1.1`; anything else as it is.
pub fn requested_item(request: &str) -> &str {
    match request.split_once(' ') {
        Some((method, rest)) if is_method(method) => {
            rest.rsplit_once(' ').filter(|(_, last)| last.starts_with("HTTP/")).map_or(rest, |(item, _)| item).trim()
        }
        _ => request.trim(),
    }
}

pub fn is_path(cell: &str) -> bool {
    cell.starts_with('/') || cell.starts_with("http://") || cell.starts_with("https://") || is_request_line(cell)
}

/// From `404`, `404.0`, `404 Not Found` or Squid's `TCP_MISS/404`.
pub fn status(cell: &str) -> Option<u16> {
    if let Ok(code @ 100..1000) = cell.parse() {
        return Some(code);
    }
    let code = cell.split_once('/').filter(|(cache, _)| cache.contains('_')).map_or(cell, |(_, code)| code);
    let (digits, rest) = code.split_at_checked(3)?;
    let as_written = digits.parse().ok().filter(|_| rest.is_empty() || rest.starts_with(['.', ',', ' ']));
    as_written.or_else(|| code.parse().ok().filter(|code: &f64| (100.0..600.0).contains(code)).map(|code| code as u16))
}

pub fn has_failed(status: u16) -> bool {
    status >= FIRST_FAILURE
}

/// A code that servers send, and not just any three digits.
pub fn is_usual_status(cell: &str) -> bool {
    status(cell).is_some_and(|code| matches!(code, 101 | 200..=207 | 301..=308 | 400..=431 | 444 | 499..=504))
}
