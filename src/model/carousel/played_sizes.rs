//! What a timetable knows of sizes and parts.

use super::played::{PlayedFile, is_same_length};
use crate::{
    common::{Invalid, counted, median, quoted, sort_items, thousands},
    terms::{AirTime, MAX_SIZE, MIN_SIZE, Packet, PlayedEntry, Terms},
};

/// A size that differs by more than this part from the timetable's is worth a note.
const NOTABLE_CHANGE: f64 = 0.01;

/// Splits the files as the lap does, whatever the terms say, and notes it if they say otherwise.
pub(super) fn fit_split(terms: &mut Terms, files: &[&PlayedFile], has_sizes: bool) -> Result<Option<String>, Invalid> {
    let mut in_parts = files.iter().filter(|file| file.parts.len() > 1).peekable();
    let Some(first) = in_parts.peek() else {
        let cuts_any = |split: &f64| (0..files.len()).any(|file| terms.known_size(file) > Some(*split));
        let note =
            terms.split.filter(cuts_any).map(|_| "The schedule sends every file whole, and is priced so.".into());
        terms.split = None;
        return Ok(note);
    };
    let Some(split) = first.first().size().or(terms.split).filter(|_| has_sizes) else {
        let line = first.first().line;
        let name = quoted(first.name);
        return Err(Invalid(format!(
            "line {line}: {name} goes out in parts, so the sizes and the split must be given"
        )));
    };
    for file in in_parts {
        for (number, part) in file.parts.iter().enumerate() {
            if part.bytes.is_some_and(|[first_byte, _]| first_byte as f64 != number as f64 * split) {
                let size = thousands(split);
                return Err(Invalid(format!(
                    "line {}: every part but a file's last must have {size} bytes",
                    part.line
                )));
            }
        }
    }
    let differs = terms.split.replace(split).is_some_and(|asked| asked != split);
    Ok(differs.then(|| format!("The schedule has parts of {} bytes, and is priced so.", thousands(split))))
}

/// Gives a size to each file that has none, or whose size no longer fits its parts, and says how.
pub(super) fn fill_in_sizes(terms: &mut Terms, files: &[&PlayedFile]) -> Result<Vec<String>, Invalid> {
    let own_scale = Scale::stated(terms, files).filter(|_| !terms.has_sizes());
    let scale = own_scale.unwrap_or_else(|| Scale::of(terms, files));
    let fits_parts = |file: usize, size: f64| {
        terms.split.is_none_or(|split| (size / split).ceil().max(1.0) == files[file].parts.len() as f64)
    };
    let numbers = 0..files.len();
    let known: Vec<_> =
        numbers.clone().map(|file| terms.known_size(file).filter(|&size| fits_parts(file, size))).collect();
    let timetabled: Vec<_> = files.iter().map(|file| scale.size(terms, file)).collect();
    let found: Vec<_> = known.iter().zip(&timetabled).map(|(known, timetabled)| known.or(*timetabled)).collect();
    let assumed = if terms.use_log_sizes { None } else { median(found.iter().flatten().copied().collect()) };
    let assumed = assumed.unwrap_or(terms.assumed_size());
    let size = |file: usize| found[file].or(terms.known_size(file)).unwrap_or(assumed);
    if let Some(file) = numbers.clone().find(|&file| !fits_parts(file, size(file))) {
        let line = files[file].first().line;
        let parts = counted(files[file].parts.len(), "part");
        let name = quoted(files[file].name);
        return Err(Invalid(format!("line {line}: {name} has {parts}, which does not fit its size and the split")));
    }

    let some_of = |is_among: &dyn Fn(usize) -> bool| {
        let mut among = numbers.clone().filter(|&file| is_among(file));
        let first = quoted(files[among.next()?].name);
        Some(format!("{} of the schedule's files, first {first}", thousands(1 + among.count())))
    };
    let has_changed = |file: usize| {
        known[file].zip(timetabled[file]).is_some_and(|(new, old)| (new / old - 1.0).abs() > NOTABLE_CHANGE)
    };
    let notes = [
        match terms.bit_rate {
            _ if terms.has_sizes() || (terms.split.is_some() && own_scale.is_none()) => {
                some_of(&|file| known[file].is_none() && found[file].is_some())
                    .map(|files| format!("The timetable gives the size of {files}."))
            }
            Some(rate) if scale.unit == rate / 8.0 => {
                Some("The timetable's lengths are taken as seconds, and give the sizes.".into())
            }
            Some(_) => Some("The timetable's lengths are taken as bytes, and give the sizes.".into()),
            None => Some("The timetable's lengths are taken as the sizes, so waits are in its unit.".into()),
        },
        some_of(&has_changed)
            .map(|files| format!("The timetable has another length for {files}; today's size and overhead are taken.")),
        some_of(&|file| found[file].is_none())
            .map(|files| format!("No size is known for {files}; {assumed}, the median, is taken.")),
    ];
    terms.sizes = numbers.clone().map(|file| Some(size(file))).collect();
    terms.use_log_sizes = false;
    if let Some(Scale { unit, .. }) = own_scale {
        terms.air_times = parts(files).filter_map(|part| Some(unit * part.length?)).collect();
    }
    Ok(notes.into_iter().flatten().collect())
}

fn parts<'a>(files: &[&PlayedFile<'a>]) -> impl Iterator<Item = &'a PlayedEntry> {
    files.iter().flat_map(|file| file.parts.iter().copied())
}

/// How a timetable's lengths turn into sizes.
#[derive(Clone, Copy)]
struct Scale {
    /// How many units of size one of the timetable's is.
    unit: f64,
    /// Whether they hold the overhead and the headers of today's terms.
    has_overhead: bool,
}

impl Scale {
    /// With a bit rate, lengths are seconds, unless the timetable's bytes show them to be bytes. None where one is missing.
    fn stated(terms: &Terms, files: &[&PlayedFile]) -> Option<Self> {
        let mut sized = parts(files).filter_map(|part| part.size().zip(part.length)).peekable();
        let are_bytes = sized.peek().is_some() && sized.all(|(size, length)| length > (size - 1.0).max(size / 2.0));
        let unit = terms.bit_rate.filter(|_| !are_bytes).map_or(1.0, |rate| rate / 8.0);
        parts(files).all(|part| part.length.is_some()).then_some(Self { unit, has_overhead: true })
    }

    /// The files and parts that have both a size and a length tell.
    fn of(terms: &Terms, files: &[&PlayedFile]) -> Self {
        let mut samples = Vec::new();
        for (number, file) in files.iter().enumerate() {
            let whole = terms.known_size(number).filter(|_| file.parts.len() == 1);
            samples.extend(whole.or(file.first().size()).zip(file.first().length));
        }
        // Files of one size would agree on any scale.
        sort_items(&mut samples, |one, other| one.0.total_cmp(&other.0));
        samples.dedup();
        let units = |has_overhead: bool| -> Vec<f64> {
            let on_air = |size| if has_overhead { terms.air_time(size).0 } else { size };
            samples.iter().map(|&(size, length)| on_air(size) / length).collect()
        };
        let agreed = |has_overhead| Some(Self { unit: majority(units(has_overhead))?, has_overhead });
        agreed(true).or_else(|| agreed(false)).unwrap_or_else(|| {
            // Most sizes have changed since, or too few are known.
            let stated = terms.bit_rate.map_or(1.0, |rate| rate / 8.0);
            let usual = median(units(true)).unwrap_or(stated);
            let unit = [stated, 1.0].into_iter().find(|unit| (0.5..2.0).contains(&(usual / unit)));
            Self { unit: unit.unwrap_or(usual), has_overhead: true }
        })
    }

    fn size(self, terms: &Terms, file: &PlayedFile) -> Option<f64> {
        if file.parts.len() > 1 || file.first().whole_size.is_some() {
            return file.parts.iter().map(|part| part.size()).sum();
        }
        let length = file.first().length? * self.unit;
        let size = if self.has_overhead { size_sent_in(terms, AirTime(length)) } else { length };
        // A rounding error above a whole packet would cost another header.
        Some(if (size - size.round()).abs() < 1e-9 * length { size.round() } else { size }.clamp(MIN_SIZE, MAX_SIZE))
    }
}

/// The inverse of [`Terms::air_time`].
fn size_sent_in(terms: &Terms, time: AirTime) -> f64 {
    let in_packets = time.0 - terms.overhead.unwrap_or(0.0);
    let headers = |Packet { payload, header }| header * (in_packets / (payload + header) - 1e-6).ceil();
    in_packets - terms.packet.map_or(0.0, headers)
}

/// The value that two or more have, and over half.
fn majority(values: Vec<f64>) -> Option<f64> {
    let usual = median(values.clone())?;
    let agreeing = values.iter().filter(|&&value| is_same_length(value, usual)).count();
    (agreeing > 1 && 2 * agreeing > values.len()).then_some(usual)
}
