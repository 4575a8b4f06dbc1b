//! The flags that make the demand a real carousel.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{catalogue::CatalogueFlags, note};
use crate::{
    common::{Invalid, quoted, thousands},
    formats::read::{self, ReadOptions},
    model::{Mix, Scenario, carousel::PlayedLap},
    study::case::Case,
    terms::{Packet, RepeatMode, Terms},
};

#[derive(clap::Args)]
#[command(next_help_heading = "A real carousel")]
pub struct CarouselFlags {
    /// Judge by whole visits instead of their pairs
    #[arg(long)]
    whole_visits: bool,
    #[command(flatten)]
    pub catalogue: CatalogueFlags,
    /// Take each file's size from the log; a catalogue's size wins
    #[arg(long)]
    sizes: bool,
    /// How often each file goes out: once, as the catalogue says, or as the search finds best
    /// [default: auto with --shares; given where the catalogue has repeats; auto with a max wait; else once]
    #[arg(long, value_name = "MODE", value_parser = repeat_modes())]
    repeats: Option<RepeatMode>,
    /// Under auto, the longest lap as a multiple of the sum of the sizes [default: 4]
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true)]
    stretch: Option<f64>,
    /// Providers' shares of the air time, scaled to sum to 1, such as news=50,sport=30,weather=20
    #[arg(long, value_name = "PROVIDER=SHARE,...", value_parser = shares, allow_hyphen_values = true)]
    shares: Option<Shares>,
    /// Sizes are bytes; adds figures in seconds. Such as 2Mbit, 64kbit or 9600
    #[arg(long, value_name = "RATE", value_parser = read::bit_rate, allow_hyphen_values = true)]
    bit_rate: Option<f64>,
    /// The longest allowed worst wait for a file: seconds with --bit-rate, else units of size. A catalogue's column
    /// "max_wait" wins
    #[arg(long, value_name = "WAIT", allow_negative_numbers = true)]
    max_wait: Option<f64>,
    /// What each transmission takes on air besides its file
    #[arg(long, value_name = "BYTES", value_parser = read::byte_count, allow_hyphen_values = true)]
    overhead: Option<f64>,
    /// Each PAYLOAD bytes of a file take HEADER more on air, such as 1400+60
    #[arg(long, value_name = "PAYLOAD+HEADER", value_parser = read::packet, allow_hyphen_values = true)]
    packet: Option<Packet>,
    /// Send a larger file as parts of at most this size, all of which a client needs; for and and imply
    #[arg(long, value_name = "BYTES", value_parser = read::byte_count, allow_hyphen_values = true)]
    split: Option<f64>,
    /// Print the lap as CSV: position, file, provider, start, length; in seconds with --bit-rate
    #[arg(long, conflicts_with = "json")]
    pub timetable: bool,
    /// Judge by pairs, whatever the scenario file says
    #[arg(long, conflicts_with = "whole_visits")]
    no_whole_visits: bool,
    /// Leave the log's sizes out, whatever the scenario file says
    #[arg(long, conflicts_with = "sizes")]
    no_sizes: bool,
}

#[derive(Clone)]
struct Shares(Vec<(String, f64)>);

fn repeat_modes() -> impl TypedValueParser<Value = RepeatMode> {
    let named = |key: String| RepeatMode::ALL.into_iter().find(|mode| mode.key() == key).unwrap_or(RepeatMode::Once);
    PossibleValuesParser::new(RepeatMode::ALL.map(RepeatMode::key)).map(named)
}

fn shares(text: &str) -> Result<Shares, Invalid> {
    let mut shares = Vec::new();
    let mut start = 0;
    let flaw = |part: &str| Invalid(format!("{} is not of the form PROVIDER=SHARE, such as news=50", quoted(part)));
    for end in text.match_indices(',').map(|(at, _)| at).chain([text.len()]) {
        // A provider's name may hold a comma.
        let Some((provider, share)) = text[start..end].rsplit_once('=') else { continue };
        let share = share.trim().trim_end_matches('%').trim_end().parse().map_err(|_| flaw(&text[start..end]))?;
        shares.push((provider.trim().to_owned(), share));
        start = text.len().min(end + 1);
    }
    if shares.is_empty() || start < text.len() { Err(flaw(&text[start..])) } else { Ok(Shares(shares)) }
}

impl CarouselFlags {
    /// The scenario with these flags in place of whatever it says itself. A lap that is to be evaluated may yet bring
    /// sizes.
    pub fn apply(
        &self,
        scenario: Scenario,
        mix: Mix,
        reading: &ReadOptions,
        played: Option<&PlayedLap>,
    ) -> Result<Scenario, Invalid> {
        let saved = scenario.terms().clone();
        // Saved shares and limits may not fit the new sizes before the other flags are in, so they do not bind meanwhile.
        let scenario = scenario.with_terms(&|terms| {
            *terms = Terms { split: None, ..terms.unbound() };
            terms.whole_visits = (terms.whole_visits || self.whole_visits) && !self.no_whole_visits;
            terms.use_log_sizes = (terms.use_log_sizes || self.sizes) && !self.no_sizes;
        })?;
        let mut parts = self.catalogue.join(&scenario, reading)?;
        let terms = &mut parts.terms;
        if terms.shares.len() < scenario.terms().shares.len() && self.shares.is_none() {
            return Err(Invalid(
                "the scenario's shares are for other providers than the catalogue's; give --shares".into(),
            ));
        }
        terms.repeat_mode = self.repeats.or(saved.repeat_mode.filter(|_| self.shares.is_none()));
        terms.shares = self.shares.clone().map_or(std::mem::take(&mut terms.shares), |shares| shares.0);
        terms.stretch = self.stretch.unwrap_or(terms.stretch);
        terms.bit_rate = self.bit_rate.or(terms.bit_rate);
        terms.max_wait = self.max_wait.or(saved.max_wait);
        terms.overhead = self.overhead.or(saved.overhead);
        terms.packet = self.packet.or(saved.packet);
        terms.split = self.split.or(saved.split);
        if !self.catalogue.is_given() {
            terms.max_waits = saved.max_waits;
        }
        let flaw = if self.shares.is_some() && terms.mode() != RepeatMode::Auto {
            "--shares are met by choosing the repeats, so they need --repeats auto"
        } else if self.repeats == Some(RepeatMode::Given) && terms.repeats.is_empty() {
            "--repeats given needs a --catalogue with a column “repeats”"
        } else if self.bit_rate.is_some() && !terms.has_sizes() && !played.is_some_and(PlayedLap::has_lengths) {
            "--bit-rate needs sizes in bytes, from --sizes or from a --catalogue with a column “size”"
        } else {
            return Scenario::serving(parts, mix).inspect(|scenario| self.note_assumptions(scenario, played));
        };
        Err(Invalid(flaw.into()))
    }

    /// Whether a search can meet shares that were given just now as closely as it should.
    pub fn check_shares(&self, case: &Case) -> Result<(), Invalid> {
        self.shares.as_ref().and_then(|_| case.carousel().share_shortfall()).map_or(Ok(()), Err)
    }

    /// Whether the user has said which laps are allowed, rather than left that to the defaults.
    pub fn states_limits(&self, scenario: &Scenario) -> bool {
        let terms = scenario.terms();
        match terms.mode() {
            RepeatMode::Once => terms.repeat_mode.is_some(),
            RepeatMode::Given => true,
            RepeatMode::Auto => {
                self.stretch.is_some()
                    || (self.repeats.is_none() && terms.repeat_mode.is_some())
                    || !terms.shares.is_empty()
            }
        }
    }

    fn note_assumptions(&self, scenario: &Scenario, played: Option<&PlayedLap>) {
        let terms = scenario.terms();
        if terms.added_files > 0 {
            note(&format!(
                "Nobody asks for {} of the catalogue's files; they go out too.",
                thousands(terms.added_files)
            ));
        }
        let mut unsized_files = terms.unsized_files(scenario.files());
        if let Some(first) = unsized_files.next().filter(|_| played.is_none()) {
            let count = thousands(1 + unsized_files.count());
            let name = quoted(&scenario.names()[first]);
            let size = terms.assumed_size();
            let why = if terms.use_log_sizes { ", the log's median," } else { "" };
            note(&format!("No size is known for {count} of the files, first {name}; {size}{why} is taken."));
        }
        if !terms.has_sizes() && (self.overhead.is_some() || self.packet.is_some() || self.split.is_some()) {
            note("No sizes are known, so each file counts as 1 byte; they come from --sizes or from a --catalogue.");
        }
        if self.stretch.is_some() && terms.mode() != RepeatMode::Auto {
            note("--stretch counts for --repeats auto alone, and is ignored.");
        }
        if !terms.repeats.is_empty() && terms.mode() != RepeatMode::Given {
            note("The catalogue's repeats count for --repeats given alone, and are ignored.");
        }
    }
}
