//! Numbers and choices in plain words.

pub use crate::common::{capitalised, counted, listed, listed_up_to};
use crate::{
    common::thousands,
    formats::link::Shown,
    model::{Problem, Request},
    search::{Lineup, Picoseconds, SECOND},
};

/// Follows the name of an example.
pub const MADE_UP: &str = " (made up)";

/// To about three significant digits, with no trailing zeros.
pub fn rounded(value: f64) -> String {
    if value.abs() >= 1000.0 {
        return thousands(value.abs().round() as u64);
    }
    let decimals = (2.0 - value.abs().max(1e-9).log10().floor()).max(0.0) as usize;
    let text = format!("{value:.decimals$}");
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

fn in_units(value: f64, units: &[(f64, &str)]) -> String {
    let &(size, unit) = units.iter().rfind(|(size, _)| value >= 0.9995 * size).unwrap_or(&units[0]);
    format!("{}{unit}", rounded(value / size))
}

/// 1.2k, 35M
pub fn compact(count: f64) -> String {
    in_units(count, &[(1.0, ""), (1e3, "k"), (1e6, "M"), (1e9, "G")])
}

/// 7,500 or 3.2 million
pub fn large(count: f64) -> String {
    in_units(count, &[(1.0, ""), (1e6, " million"), (1e9, " billion"), (1e12, " trillion")])
}

pub fn seconds(time: Picoseconds) -> f64 {
    time as f64 / SECOND as f64
}

pub fn duration(seconds: f64) -> String {
    if seconds == 0.0 {
        "0".into()
    } else {
        in_units(seconds, &[(1e-9, " ns"), (1e-6, " µs"), (1e-3, " ms"), (1.0, " s")])
    }
}

pub fn percent(share: f64) -> String {
    if share > 0.0 && share < 1e-5 { "under 0.001%".into() } else { format!("{}%", rounded(100.0 * share)) }
}

/// At most `longest` characters. Paths differ at their end, other names at their start.
pub fn shortened(name: &str, longest: usize) -> String {
    let length = name.chars().count();
    match length.checked_sub(longest.max(2) - 1).filter(|_| length > longest) {
        Some(cut) if name.contains('/') => format!("…{}", name.chars().skip(cut).collect::<String>()),
        Some(cut) => format!("{}…", name.chars().take(length - cut).collect::<String>()),
        None => name.into(),
    }
}

pub fn wanted(problem: Problem, whole_visits: bool) -> &'static str {
    match problem {
        Problem::And if whole_visits => "all files of a visit (AND)",
        Problem::Or if whole_visits => "any file of a visit (OR)",
        Problem::Imply if whole_visits => "a visit’s files in turn (IMPLY)",
        Problem::Aoi if whole_visits => "a visit’s files in all three ways (AOI)",
        Problem::And => "both files of a pair (AND)",
        Problem::Or => "either file of a pair (OR)",
        Problem::Imply => "one file, then another (IMPLY)",
        Problem::Aoi => "pairs in all three ways (AOI)",
    }
}

pub fn request(request: Request, first: &str, second: &str) -> String {
    if first == second { format!("{first} alone") } else { [first, second].join(between_files(request)) }
}

pub fn between_files(request: Request) -> &'static str {
    match request {
        Request::And => " and ",
        Request::Or => " or ",
        Request::Imply => ", then ",
    }
}

/// `shown` must fit `lineup`.
pub fn shown(shown: Shown, lineup: &Lineup) -> String {
    match shown {
        Shown::Best => "the best order".into(),
        Shown::Listed => "the listed order".into(),
        Shown::Lane(lane) => match lineup.label(lane) {
            label if label.ends_with(char::is_alphabetic) => format!("{label}’s order"),
            label => format!("the order of {label}"),
        },
        Shown::Walker(lane, walker) if lineup.searches()[lane].is_kind_of(&lineup.phc) => {
            format!("climb {}", walker + 1)
        }
        Shown::Walker(..) => "the current order".into(),
        Shown::Optimum => "the optimum".into(),
        Shown::Yours => "your order".into(),
    }
}
