//! What is typed into the fields of the carousel's terms, and which of them have no effect.

use super::{LapSheet, wording};
use crate::{
    common::{Invalid, counted, decimal_number, quoted},
    formats::read,
    model::{Mix, Scenario},
    terms::{File, RepeatMode, Terms},
};

/// None where the field is empty.
fn optional<T>(text: &str, read: fn(&str) -> Result<T, Invalid>) -> Result<Option<T>, Invalid> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(read).transpose()
}

/// A comma is refused: it may mark thousands or decimals.
fn number(text: &str) -> Result<f64, Invalid> {
    decimal_number(text).ok_or_else(|| Invalid(format!("{} is not a number; write it like 1500 or 2.5", quoted(text))))
}

/// Such as `1500` or `12 kB`.
fn size(text: &str) -> Result<f64, Invalid> {
    if text.ends_with(|last: char| last.is_ascii_alphabetic()) && !text.contains(',') {
        read::byte_count(text)
    } else {
        number(text)
    }
}

/// Such as `90` or `2 min`.
fn seconds(text: &str) -> Result<f64, Invalid> {
    read::duration(text).map_or_else(|| number(text), |(figure, unit)| Ok(number(figure)? * unit))
}

/// With no bit rate, a wait is a size.
fn wait_in_size(text: &str) -> Result<f64, Invalid> {
    size(text).map_err(|cause| match seconds(text) {
        Ok(_) => Invalid(format!("a limit of {} needs sizes and a bit rate; give those first", quoted(text))),
        Err(_) => cause,
    })
}

/// The scenario with the field `id` set to `text`, or None for another field. Those of a file or a provider are
/// `term-KIND-NUMBER`.
pub fn typed(scenario: &Scenario, mix: Mix, id: &str, text: &str) -> Result<Option<Scenario>, Invalid> {
    let (field, row) = id.rsplit_once('-').and_then(|(field, row)| Some((field, row.parse().ok()?))).unwrap_or((id, 0));
    let wait = || optional(text, if scenario.terms().bytes_a_second().is_some() { seconds } else { wait_in_size });
    let with =
        |term: fn(&mut Terms) -> &mut Option<f64>, value| scenario.with_terms_for(mix, &|terms| *term(terms) = value);
    let changed = match field {
        "repeats" => {
            let mode = RepeatMode::ALL.into_iter().find(|mode| mode.key() == text);
            scenario.with_terms_for(mix, &|terms| terms.repeat_mode = mode)
        }
        "stretch" => {
            let stretch = optional(text, number)?.unwrap_or(Terms::default().stretch);
            scenario.with_terms_for(mix, &|terms| terms.stretch = stretch)
        }
        "packet" => {
            let packet = optional(text, read::packet)?;
            scenario.with_terms_for(mix, &|terms| terms.packet = packet)
        }
        "bit-rate" => with(|terms| &mut terms.bit_rate, optional(text, read::bit_rate)?),
        "max-wait" => with(|terms| &mut terms.max_wait, wait()?),
        "overhead" => with(|terms| &mut terms.overhead, optional(text, read::byte_count)?),
        "split" => with(|terms| &mut terms.split, optional(text, read::byte_count)?),
        "term-size" => scenario.with_size(mix, File::new(row), optional(text, size)?),
        "term-repeats" => with_repeats(scenario, mix, File::new(row), optional(text, number)?),
        "term-limit" => scenario.with_max_wait(mix, File::new(row), wait()?),
        "term-provider" => scenario.with_provider(mix, File::new(row), text),
        "term-share" => with_share(scenario, mix, row, optional(text.trim().trim_end_matches('%'), number)?),
        _ => return Ok(None),
    };
    changed.map(Some).map_err(|cause| Invalid(wording::without_flags(&cause.0)))
}

/// One number does not take the choice of all others from the search; its field then says that it has no effect.
fn with_repeats(scenario: &Scenario, mix: Mix, file: File, repeats: Option<f64>) -> Result<Scenario, Invalid> {
    if scenario.terms().mode() == RepeatMode::Auto {
        let auto = scenario.with_terms(&|terms| terms.repeat_mode = Some(RepeatMode::Auto))?;
        return auto.with_repeats(mix, file, repeats);
    }
    scenario.with_repeats(mix, file, repeats)?.with_terms_for(mix, &|terms| {
        terms.repeat_mode = None;
        terms.repeat_mode = (terms.mode() == RepeatMode::Auto).then_some(RepeatMode::Given);
    })
}

/// With no share, all are dropped.
fn with_share(scenario: &Scenario, mix: Mix, provider: usize, share: Option<f64>) -> Result<Scenario, Invalid> {
    let Some(share) = share else { return scenario.with_terms_for(mix, &|terms| terms.shares.clear()) };
    let contract = scenario.contract();
    let name = contract.providers().get(provider).ok_or_else(|| Invalid("the provider is no longer there".into()))?;
    scenario.with_share(mix, name, share)
}

/// Back to the paper's case. What the log said of sizes is kept for later.
pub fn cleared(scenario: &Scenario) -> Result<Scenario, Invalid> {
    let bare = |terms: &mut Terms| {
        let log_sizes = std::mem::take(&mut terms.log_sizes);
        *terms = Terms { log_sizes, added_files: terms.added_files, ..Terms::default() }
    };
    scenario.with_terms(&bare)?.without_catalogue()
}

/// For each field that can be set to no effect: the id of its note, and what that says if so.
pub fn notes(scenario: &Scenario) -> [(&'static str, Option<String>); 4] {
    let terms = scenario.terms();
    let mode = ["“each file once”", "“as in the table”", "“chosen for you”"][terms.mode() as usize];
    let is_given = terms.mode() == RepeatMode::Given;
    let repeats = match terms.repeats.iter().flatten().count() {
        0 if is_given => Some("The table gives no repeats yet, so each file goes out once.".into()),
        given @ 1.. if !is_given => Some(format!(
            "The repeats given for {} have no effect under {mode}. Choose “as in the table” to use them.",
            counted(given, "file")
        )),
        _ => None,
    };
    let shares = (!terms.shares.is_empty() && terms.mode() != RepeatMode::Auto)
        .then(|| format!("Shares have no effect under {mode}. Choose “chosen for you” to meet them."));
    let bit_rate = (terms.bit_rate.is_some() && !terms.has_sizes())
        .then(|| "The bit rate has no effect until files have sizes, in bytes.".into());
    let is_cut = |split| (0..scenario.files()).any(|file| terms.known_size(file).is_some_and(|size| size > split));
    let framing = if !terms.has_sizes() && (terms.overhead.is_some() || terms.packet.is_some()) {
        Some("Files have no sizes yet, so each counts as 1 byte here.".into())
    } else {
        terms.split.filter(|&split| !is_cut(split)).map(|_| "The split has no effect: no file is larger.".into())
    };
    [("repeats-note", repeats), ("shares-note", shares), ("bit-rate-note", bit_rate), ("framing-note", framing)]
}

/// Stands beside repeats that were given for a file, where the lap does not keep to them.
pub fn note_on_repeats(terms: &Terms, sheet: &LapSheet, file: usize) -> Option<String> {
    terms.repeats.get(file).copied().flatten().filter(|_| terms.mode() != RepeatMode::Given)?;
    Some(format!("no effect: goes out {}", wording::times(sheet.figures[file].repeats)))
}
