//! Time zones, as they follow a clock time.

use jiff::fmt::strtime;

/// Minutes east of UTC. CST is taken as America's; IST, which three countries use, is left out.
const NAMED: [(&str, i32); 25] = [
    ("Z UT UTC GMT WET", 0),
    ("BST WEST CET MEZ WAT", 60),
    ("CEST MESZ EET SAST CAT", 120),
    ("EEST MSK EAT", 180),
    ("PKT", 300),
    ("ICT WIB", 420),
    ("HKT SGT AWST PHT", 480),
    ("JST KST", 540),
    ("ACST", 570),
    ("AEST", 600),
    ("ACDT", 630),
    ("AEDT", 660),
    ("NZST", 720),
    ("NZDT", 780),
    ("NDT", -150),
    ("ADT BRT ART", -180),
    ("NST", -210),
    ("EDT AST", -240),
    ("EST CDT", -300),
    ("CST MDT", -360),
    ("MST PDT", -420),
    ("PST AKDT", -480),
    ("AKST HDT", -540),
    ("HST", -600),
    ("SST", -660),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Zone {
    SecondsEast(i32),
    /// A name whose offset is not known here. It does no harm while every time has it.
    Unknown,
}

/// From ``, `Z`, `+02:00`, `EDT`, `GMT+0100 (CET)` or `+0000 UTC`. An offset wins over a name.
pub fn parse(zone: &str) -> Option<Zone> {
    let (name, offset) = zone.split_at(zone.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(zone.len()));
    let offset = offset.trim_start();
    if offset.starts_with(['+', '-']) {
        let offset = offset.split([' ', '[']).next()?;
        // GMT+1 and UTC+5:30 leave out the leading zero.
        let hour_digits = offset[1..].split(':').next()?.len();
        let offset = if hour_digits == 1 { format!("{}0{}", &offset[..1], &offset[1..]) } else { offset.into() };
        let parsed = ["%z", "%:z", "%:::z"].iter().find_map(|format| strtime::parse(format, &offset).ok()?.offset());
        return parsed.map(|offset| Zone::SecondsEast(offset.seconds()));
    }
    let known = NAMED.iter().find(|(names, _)| zone.is_empty() || super::is_among(&zone.to_ascii_uppercase(), names));
    let is_name =
        name.len() >= 2 && zone.len() <= 40 && zone.chars().all(|c| c.is_ascii_alphabetic() || "/_".contains(c));
    known.map(|&(_, minutes)| Zone::SecondsEast(60 * minutes)).or(is_name.then_some(Zone::Unknown))
}
