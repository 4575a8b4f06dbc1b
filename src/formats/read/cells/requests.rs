//! HTTP request lines and statuses.

const METHODS: [&str; 11] =
    ["GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH", "CONNECT", "TRACE", "PROPFIND", "PURGE"];
const FIRST_FAILURE: u16 = 400;

pub fn is_method(word: &str) -> bool {
    METHODS.contains(&word)
}

/// The method and the target of `GET /page HTTP/1.1`. Without the version both must look the part, since
/// `HEAD BAND` is a product.
pub fn request_line(cell: &str) -> Option<(&str, &str)> {
    let (method, rest) = cell.split_once(' ')?;
    if let Some((target, _)) = rest.rsplit_once(' ').filter(|(_, last)| last.starts_with("HTTP/")) {
        let is_token = method.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-' || byte == b'_');
        return (is_token && !method.is_empty()).then(|| (method, target.trim()));
    }
    let target = rest.trim().trim_matches('"');
    let is_one_word = !target.contains(' ') && (method == "GET" || target.contains(['.', ':']));
    (is_method(method) && (target.starts_with(['/', '*']) || target.starts_with("http") || is_one_word))
        .then_some((method, target))
}

pub fn is_request_line(cell: &str) -> bool {
    request_line(cell).is_some()
}

/// `/page` from `GET /page HTTP/1.1`; anything else as it is.
pub fn requested_item(request: &str) -> &str {
    request_line(request).map_or(request.trim(), |(_, target)| target)
}

pub fn is_path(cell: &str) -> bool {
    cell.starts_with('/') || cell.starts_with("http://") || cell.starts_with("https://") || is_request_line(cell)
}

/// `/page` from `https://example.org/page`.
pub fn path_of_url(url: &str) -> Option<&str> {
    let rest = url.strip_prefix("https://").or(url.strip_prefix("http://"))?;
    Some(&rest[rest.find('/')?..])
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

/// 101 switches the protocol, and 000 is logged where the client left before any answer.
pub fn fetched_nothing(cell: &str) -> bool {
    status(cell).map_or(cell == "0" || cell == "0.0", |code| code < 200)
}

/// A code that servers send, and not just any three digits.
pub fn is_usual_status(cell: &str) -> bool {
    status(cell).is_some_and(|code| matches!(code, 0 | 101 | 200..=207 | 301..=308 | 400..=431 | 444 | 499..=504))
}
