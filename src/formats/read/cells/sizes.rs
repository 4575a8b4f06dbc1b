//! Sizes, bit rates and waits with their units: 12 kB, 1.5MiB, 2Mbit, 2 min.

use super::numbers;
use crate::{
    common::{Invalid, quoted},
    formats::read::Decimal,
    terms::Packet,
};

/// The number, and the letters after it.
pub fn split_unit(cell: &str) -> (&str, &str) {
    let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '/' || c == '×');
    (number.trim_end(), &cell[number.len()..])
}

/// What k, M, G or T at the start of `unit` multiplies by, and the rest. Only Ki, Mi, Gi and Ti go by 1,024.
fn prefix(unit: &str) -> (f64, &str) {
    let starts = |start: &str| unit.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start));
    let mut powers = [1.0, 1.0];
    for (word, binary) in [("kilo", "ki"), ("mega", "mi"), ("giga", "gi"), ("tera", "ti")] {
        powers = [1000.0 * powers[0], 1024.0 * powers[1]];
        let spellings = [(word, powers[0]), (binary, powers[1]), (&word[..1], powers[0])];
        if let Some((start, factor)) = spellings.into_iter().find(|(start, _)| starts(start)) {
            return (factor, &unit[start.len()..]);
        }
    }
    (1.0, unit)
}

/// How many bytes one `unit` is.
pub fn bytes_in(unit: &str) -> Option<f64> {
    let (factor, rest) = prefix(unit);
    let is_bytes = ["", "b", "o", "byte", "bytes", "octets"].iter().any(|word| word.eq_ignore_ascii_case(rest));
    (is_bytes && !unit.is_empty()).then_some(factor)
}

/// Bits a second, from such as `2Mbit`, `64 kbit/s`, `1.5Mbps`, `250kB/s` or `9600`.
pub fn bit_rate(text: &str) -> Result<f64, Invalid> {
    let (number, unit) = split_unit(text.trim());
    let (factor, unit) = prefix(unit);
    let bits = match unit.strip_suffix("/s").or(unit.strip_suffix("ps")).unwrap_or(unit) {
        "B" | "byte" | "bytes" => Some(8.0),
        other => ["", "b", "bit", "bits"].iter().any(|word| word.eq_ignore_ascii_case(other)).then_some(1.0),
    };
    let rate = numbers::parse(number, Decimal::Point).zip(bits).map(|(number, bits)| number * factor * bits);
    rate.filter(|rate| rate.is_finite() && *rate > 0.0)
        .ok_or_else(|| Invalid(format!("{} is not a bit rate above 0, such as 2Mbit, 64kbit or 9600", quoted(text))))
}

/// From such as `1200` or `50kB`.
pub fn byte_count(text: &str) -> Result<f64, Invalid> {
    let (number, unit) = split_unit(text.trim());
    let number = numbers::parse(number, Decimal::Point);
    let bytes =
        if unit.is_empty() { number } else { number.zip(bytes_in(unit)).map(|(number, unit)| (number * unit).round()) };
    bytes.ok_or_else(|| Invalid(format!("{} is not a number of bytes, such as 1200 or 50kB", quoted(text))))
}

/// How many bytes such as `KiB`, `4kB` or `512` is. A lone K, M or G goes by 1,024, as in `du`.
pub fn size_unit(text: &str) -> Result<f64, Invalid> {
    let (number, unit) = split_unit(text.trim());
    let binary = if unit.len() == 1 && !unit.eq_ignore_ascii_case("b") { "iB" } else { "" };
    let bytes = byte_count(&format!("{}{unit}{binary}", if number.is_empty() { "1" } else { number })).ok();
    bytes
        .filter(|bytes| (1.0..=1e12).contains(bytes))
        .ok_or_else(|| Invalid(format!("{} is not a unit of size, such as bytes, 512 or KiB", quoted(text))))
}

/// From such as `1400+60`.
pub fn packet(text: &str) -> Result<Packet, Invalid> {
    let flaw = || Invalid(format!("{} is not of the form PAYLOAD+HEADER, such as 1400+60", quoted(text)));
    let (payload, header) = text.split_once('+').ok_or_else(flaw)?;
    Ok(Packet { payload: byte_count(payload)?, header: byte_count(header)? })
}

/// The number in such as `15`, `15 s` or `2 min`, and how many seconds its unit is.
pub fn duration(text: &str) -> Option<(&str, f64)> {
    let (number, unit) = split_unit(text);
    let units =
        [("ms", 0.001), (" s sec second seconds", 1.0), ("min minute minutes", 60.0), ("h hour hours", 3_600.0)];
    let found = units.iter().find(|(names, _)| names.split(' ').any(|name| name.eq_ignore_ascii_case(unit)));
    found.map(|&(_, seconds)| (number, seconds))
}
