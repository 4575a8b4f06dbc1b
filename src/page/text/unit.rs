//! What waits are measured in.

use crate::{common::thousands, study::case::Case, terms::AirTime};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    /// In the plural.
    pub name: &'static str,
    /// What a unit of size is in this unit.
    pub scale: f64,
}

impl Unit {
    pub fn of(case: &Case) -> Self {
        let terms = case.scenario.terms();
        let seconds = case.is_carousel().then(|| case.carousel().seconds(AirTime(1.0))).flatten();
        match seconds {
            Some(scale) => Self { name: "seconds", scale },
            None if case.is_carousel() && terms.use_log_sizes => Self { name: "bytes", scale: 1.0 },
            None if case.is_carousel() && terms.has_sizes() => Self { name: "units of size", scale: 1.0 },
            None => Self { name: "slots", scale: 1.0 },
        }
    }

    /// Large figures need no decimals, and small ones need more.
    fn written(self, time: f64, decimals: usize) -> String {
        match time * self.scale {
            value @ 10_000.0.. => thousands(value.round() as u64),
            value @ 1e-12..0.1 if self.name != "slots" => format!("{value:.*}", decimals + (-value.log10()) as usize),
            value => format!("{value:.decimals$}"),
        }
    }

    pub fn rough(self, time: f64) -> String {
        self.written(time, 2)
    }

    /// Two waits, with more decimals only where they would otherwise look the same.
    pub fn told_apart(self, times: [f64; 2]) -> [String; 2] {
        let with_decimals = |decimals| times.map(|time| self.written(time, decimals));
        (2..=8).map(with_decimals).find(|[one, other]| one != other).unwrap_or_else(|| with_decimals(2))
    }

    /// Such as "42.97 slots".
    pub fn named(self, time: f64) -> String {
        format!("{} {}", self.rough(time), self.name)
    }

    /// The size of a change, with as many decimals as it takes to show.
    pub fn difference(self, change: f64) -> String {
        match self.told_apart([change.abs(), 0.0]) {
            [size, nothing] if size != nothing => size,
            // A search takes even less than this for a gain, so it must not read as none.
            _ if change.abs() * self.scale > 1e-12 => "almost 0".into(),
            _ => "0".into(),
        }
    }

    /// Such as "+0.24".
    pub fn signed(self, change: f64) -> String {
        match self.difference(change) {
            size if size == "0" || size == "almost 0" => size,
            size => format!("{}{size}", if change < 0.0 { '−' } else { '+' }),
        }
    }

    /// Such as "0.24 longer".
    pub fn change(self, change: f64) -> String {
        let way = if change < 0.0 { "shorter" } else { "longer" };
        match self.difference(change).as_str() {
            "0" => "no different".into(),
            "almost 0" => format!("very slightly {way}"),
            size => format!("{size} {way}"),
        }
    }
}
