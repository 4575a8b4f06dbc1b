//! The public front of the general lap.

use super::{Error, Problem, Scenario, error};
use crate::{
    formats::{
        read::{ReadOptions, read_catalogue},
        timetable,
    },
    model::carousel::Carousel,
    terms::{Lap, Packet, RepeatMode, Terms},
};

/// Who says how often each file goes out.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Repeats<'a> {
    /// Each file once, as in the paper.
    Once,
    /// As the catalogue says. This is the default where it has repeats.
    Given,
    /// The search chooses.
    Auto {
        /// The longest lap, as a multiple of the sum of the sizes.
        stretch: f64,
        /// Each provider's share of the air time, in any unit; or none at all.
        shares: &'a [(&'a str, f64)],
    },
}

pub(super) fn allowed_lap(carousel: &Carousel, order: &[&str]) -> Result<Lap, Error> {
    carousel.lap_of(order).and_then(|lap| carousel.check(&lap).map(|()| lap)).map_err(error)
}

impl Scenario {
    fn changed(&self, change: impl Fn(&mut Terms)) -> Result<Self, Error> {
        self.0.with_terms(&change).map(Self).map_err(error)
    }

    /// Judges by whole visits instead of their pairs. It fails where the input had no visits.
    pub fn with_whole_visits(&self) -> Result<Self, Error> {
        self.changed(|terms| terms.whole_visits = true)
    }

    /// Takes each file's size from the log that was read. A file with none gets the median.
    pub fn with_log_sizes(&self) -> Result<Self, Error> {
        self.changed(|terms| terms.use_log_sizes = true)
    }

    /// Reads a table with a column `file` and any of `size`, `repeats` and `provider`. It must have every file.
    pub fn with_catalogue(&self, bytes: &[u8]) -> Result<Self, Error> {
        let catalogue = read_catalogue(bytes, &ReadOptions::default()).map_err(error)?;
        self.0.with_catalogue(&catalogue).map(Self).map_err(error)
    }

    /// Where the shares do not fit, the error names a stretch that would do.
    ///
    /// ```
    /// use broadcast_wheel::{Method, Problem, Repeats, Scenario};
    ///
    /// let scenario = Scenario::read(b"from,to,weight\nA,A,18\nB,B,1\nC,C,1\n")?
    ///     .with_repeats(Repeats::Auto { stretch: 1.5, shares: &[] })?;
    /// let mut search = scenario.search(Problem::AND, Method::Sweep, 1)?;
    /// search.advance(10_000);
    ///
    /// let outcome = search.outcome();
    /// assert_eq!(outcome.access_time, scenario.access_time(Problem::AND, &["A", "B", "A", "C"])?);
    /// assert!(outcome.lower_bound <= outcome.access_time);
    /// # Ok::<(), broadcast_wheel::Error>(())
    /// ```
    pub fn with_repeats(&self, repeats: Repeats) -> Result<Self, Error> {
        self.changed(|terms| {
            terms.repeat_mode = Some(match repeats {
                Repeats::Once => RepeatMode::Once,
                Repeats::Given => RepeatMode::Given,
                Repeats::Auto { stretch, shares } => {
                    terms.stretch = stretch;
                    terms.shares = shares.iter().map(|&(provider, share)| (provider.into(), share)).collect();
                    RepeatMode::Auto
                }
            })
        })
    }

    /// Sizes are bytes, and go out at so many bits a second. Limits on waits are then in seconds.
    pub fn with_bit_rate(&self, bit_rate: f64) -> Result<Self, Error> {
        self.changed(|terms| terms.bit_rate = Some(bit_rate))
    }

    /// The longest allowed worst wait for each file that has none from the catalogue: in seconds after
    /// [`Self::with_bit_rate`], and else in units of size. Where no lap meets it, the error says what would do.
    pub fn with_max_wait(&self, max_wait: f64) -> Result<Self, Error> {
        self.changed(|terms| terms.max_wait = Some(max_wait))
    }

    /// Each transmission takes so many bytes on air besides its file.
    pub fn with_overhead(&self, bytes: f64) -> Result<Self, Error> {
        self.changed(|terms| terms.overhead = Some(bytes))
    }

    /// Each `payload` bytes of a file, or fewer at its end, take `header` more on air.
    pub fn with_packets(&self, payload: f64, header: f64) -> Result<Self, Error> {
        self.changed(|terms| terms.packet = Some(Packet { payload, header }))
    }

    /// Sends a larger file as parts of at most so many bytes, which an order names such as `map.png [2/3]`. It is for
    /// AND and IMPLY alone.
    pub fn with_split(&self, bytes: f64) -> Result<Self, Error> {
        self.changed(|terms| terms.split = Some(bytes))
    }

    /// `order` as CSV: position, file, provider, start, length. With a bit rate, sizes are bytes and times seconds.
    pub fn timetable(&self, order: &[&str], bit_rate: Option<f64>) -> Result<String, Error> {
        if bit_rate.is_some() && !self.0.terms().has_sizes() {
            return Err(error("a bit rate needs sizes in bytes, from the log or from a catalogue"));
        }
        // Another bit rate would change what the limits mean, so they are checked first and then left out.
        self.0.check_mix(Problem::IMPLY.0).map_err(error)?;
        let lap = allowed_lap(&Carousel::new(&self.0, Problem::IMPLY.0), order)?;
        let timed = self.changed(|terms| *terms = Terms { bit_rate, ..terms.unbound() })?;
        String::from_utf8(timetable::to_csv(&Carousel::new(&timed.0, Problem::IMPLY.0), &lap)).map_err(error)
    }
}
