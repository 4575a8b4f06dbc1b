//! What makes a scenario a real carousel, as the user gave it. Its fields are those of a scenario file.

use serde::{Deserialize, Serialize};

use super::{AirTime, MAX_SIZE, MAX_STRETCH, MAX_TRANSMISSIONS, MIN_SIZE};
use crate::common::{Invalid, median, quoted, thousands};

/// The most bytes of an overhead, a payload or a header.
const MAX_FRAMING: f64 = 1e9;

/// Who says how often each file goes out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RepeatMode {
    Once,
    /// The catalogue.
    Given,
    /// The search, within the stretch and the shares.
    Auto,
}

impl RepeatMode {
    pub const ALL: [Self; 3] = [Self::Once, Self::Given, Self::Auto];

    pub fn key(self) -> &'static str {
        ["once", "given", "auto"][self as usize]
    }
}

/// How a file is cut up on the wire: each `payload` bytes of it, or fewer at its end, get a `header`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Packet {
    pub payload: f64,
    pub header: f64,
}

/// Each of the five lists of options is empty, or has an entry for each file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Terms {
    /// What a log says, whether or not it is used.
    pub log_sizes: Vec<Option<f64>>,
    pub sizes: Vec<Option<f64>>,
    pub repeats: Vec<Option<u32>>,
    pub providers: Vec<Option<String>>,
    /// How many of the last files came from a catalogue and not from the demand.
    pub added_files: usize,
    pub whole_visits: bool,
    pub use_log_sizes: bool,
    /// None leaves it to [`Self::mode`].
    pub repeat_mode: Option<RepeatMode>,
    /// Under `auto`, the longest lap as a multiple of the sum of the sizes.
    pub stretch: f64,
    /// Providers' shares of the air time, in any unit. They bind under `auto`.
    pub shares: Vec<(String, f64)>,
    /// Bits a second, where sizes are bytes.
    pub bit_rate: Option<f64>,
    /// The longest allowed worst wait, for each file and for those with none of their own. With a bit rate they are
    /// in seconds, and else in units of size. This and what follows came with version 3 of the scenario file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub max_waits: Vec<Option<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_wait: Option<f64>,
    /// Bytes that each transmission takes besides its file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overhead: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub packet: Option<Packet>,
    /// A larger file goes out as parts of at most this size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub split: Option<f64>,
    /// For a timetable that is priced by its own lengths: that of each file or part on the air, with whatever overhead
    /// it holds. Such terms are never saved.
    #[serde(skip)]
    pub air_times: Vec<f64>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            log_sizes: Vec::new(),
            sizes: Vec::new(),
            repeats: Vec::new(),
            providers: Vec::new(),
            added_files: 0,
            whole_visits: false,
            use_log_sizes: false,
            repeat_mode: None,
            stretch: 4.0,
            shares: Vec::new(),
            bit_rate: None,
            max_waits: Vec::new(),
            max_wait: None,
            overhead: None,
            packet: None,
            split: None,
            air_times: Vec::new(),
        }
    }
}

impl Terms {
    pub fn mode(&self) -> RepeatMode {
        self.repeat_mode.unwrap_or(match (self.shares.is_empty(), self.repeats.is_empty()) {
            (false, _) => RepeatMode::Auto,
            (true, false) => RepeatMode::Given,
            (true, true) if self.has_limits() => RepeatMode::Auto,
            (true, true) => RepeatMode::Once,
        })
    }

    /// The catalogue's size, or else the log's if those are used.
    pub fn known_size(&self, file: usize) -> Option<f64> {
        let logged = self.log_sizes.get(file).filter(|_| self.use_log_sizes);
        self.sizes.get(file).copied().flatten().or(logged.copied().flatten())
    }

    /// The size of a file with no known one: the median of the log's sizes if those are used, and else 1.
    pub fn assumed_size(&self) -> f64 {
        median(self.log_sizes.iter().flatten().copied().filter(|_| self.use_log_sizes).collect()).unwrap_or(1.0)
    }

    /// Those of `files` files that get the assumed size while others have their own.
    pub fn unsized_files(&self, files: usize) -> impl Iterator<Item = usize> {
        (0..files).filter(|&file| self.has_sizes() && self.known_size(file).is_none())
    }

    pub fn has_sizes(&self) -> bool {
        self.use_log_sizes || !self.sizes.is_empty()
    }

    /// How long a transmission of `size` takes.
    pub fn air_time(&self, size: f64) -> AirTime {
        let headers = self.packet.map_or(0.0, |Packet { payload, header }| header * (size / payload).ceil());
        AirTime(size + self.overhead.unwrap_or(0.0) + headers)
    }

    /// None without a bit rate, or without sizes.
    pub fn bytes_a_second(&self) -> Option<f64> {
        self.bit_rate.filter(|_| self.has_sizes()).map(|rate| rate / 8.0)
    }

    pub fn has_limits(&self) -> bool {
        self.max_wait.is_some() || self.max_waits.iter().any(Option::is_some)
    }

    /// The longest allowed worst wait for `file`.
    pub fn limit(&self, file: usize) -> Option<AirTime> {
        let wait = self.max_waits.get(file).copied().flatten().or(self.max_wait)?;
        Some(AirTime(wait * self.bytes_a_second().unwrap_or(1.0)))
    }

    /// These terms with each file sent once and no limits, so that any sizes meet them.
    pub fn unbound(&self) -> Self {
        Self { repeat_mode: Some(RepeatMode::Once), max_waits: Vec::new(), max_wait: None, ..self.clone() }
    }

    pub fn given_repeats(&self, file: usize) -> u32 {
        self.repeats.get(file).copied().flatten().unwrap_or(1)
    }

    pub fn provider(&self, file: usize) -> Option<&str> {
        self.providers.get(file)?.as_deref()
    }

    /// Whether this is the paper's case: pairs of files of size 1, each sent once.
    pub fn is_plain(&self) -> bool {
        let goes_once = match self.mode() {
            RepeatMode::Once => true,
            RepeatMode::Given => self.repeats.iter().flatten().all(|&repeats| repeats == 1),
            RepeatMode::Auto => false,
        };
        let takes_one_slot = self.air_time(1.0).0 == 1.0
            && !self.use_log_sizes
            && self.sizes.iter().flatten().chain(&self.air_times).all(|&size| size == 1.0);
        goes_once && takes_one_slot && !self.whole_visits
    }

    /// Whether anything was asked for. A log's sizes alone are not.
    pub fn is_in_use(&self) -> bool {
        *self != Self { log_sizes: self.log_sizes.clone(), ..Self::default() }
    }

    /// Empties the lists that say nothing, so that equal terms compare equal.
    pub(crate) fn tidy(&mut self) {
        fn clear_if_blank<T>(list: &mut Vec<Option<T>>) {
            if list.iter().all(Option::is_none) {
                list.clear();
            }
        }
        clear_if_blank(&mut self.log_sizes);
        clear_if_blank(&mut self.sizes);
        clear_if_blank(&mut self.repeats);
        clear_if_blank(&mut self.providers);
        clear_if_blank(&mut self.max_waits);
    }

    /// The terms of the files `kept`, in rising order, out of `files`. A number past those stands for a new file.
    pub(crate) fn of_files(&self, kept: &[usize], files: usize) -> Self {
        fn pick<T: Clone>(list: &[Option<T>], kept: &[usize]) -> Vec<Option<T>> {
            kept.iter().map(|&file| list.get(file).cloned().flatten()).collect()
        }
        let Self {
            log_sizes,
            sizes,
            repeats,
            providers,
            added_files,
            whole_visits,
            use_log_sizes,
            repeat_mode,
            stretch,
            shares,
            bit_rate,
            max_waits,
            max_wait,
            overhead,
            packet,
            split,
            air_times,
        } = self;
        Self {
            log_sizes: pick(log_sizes, kept),
            sizes: pick(sizes, kept),
            repeats: pick(repeats, kept),
            providers: pick(providers, kept),
            added_files: kept.iter().filter(|&&file| file + added_files >= files).count(),
            whole_visits: *whole_visits,
            use_log_sizes: *use_log_sizes,
            repeat_mode: *repeat_mode,
            stretch: *stretch,
            shares: shares.clone(),
            bit_rate: *bit_rate,
            max_waits: pick(max_waits, kept),
            max_wait: *max_wait,
            overhead: *overhead,
            packet: *packet,
            split: *split,
            air_times: air_times.clone(),
        }
    }
}

impl Terms {
    /// Whether each value makes sense by itself.
    pub(super) fn check_values(&self, names: &[String]) -> Result<(), Invalid> {
        let lengths =
            [self.log_sizes.len(), self.sizes.len(), self.repeats.len(), self.providers.len(), self.max_waits.len()];
        if lengths.iter().any(|&length| length != 0 && length != names.len()) || self.added_files > names.len() {
            return Err(Invalid("sizes, repeats, providers and max waits must have one entry for each file".into()));
        }
        for (file, name) in names.iter().enumerate() {
            self.check_file(file).map_err(|Invalid(cause)| Invalid(format!("{}: {cause}", quoted(name))))?;
        }
        self.max_wait.map(checked_max_wait).transpose()?;
        let is_framing = |bytes: f64| (0.0..=MAX_FRAMING).contains(&bytes);
        let flaw = if !(1.0..=MAX_STRETCH).contains(&self.stretch) {
            "the stretch must be a number from 1 to 1,000"
        } else if self.bit_rate.is_some_and(|rate| !(1.0..=1e15).contains(&rate)) {
            "the bit rate must be from 1 bit to 1,000 terabits a second"
        } else if self.use_log_sizes && self.log_sizes.is_empty() {
            "the demand holds no sizes; they come from a log with a size column"
        } else if self.overhead.is_some_and(|overhead| !is_framing(overhead)) {
            "the overhead must be from 0 bytes to 1 GB"
        } else if self.packet.is_some_and(|packet| !is_framing(packet.payload) || packet.payload < 1.0) {
            "a packet's payload must be from 1 byte to 1 GB"
        } else if self.packet.is_some_and(|packet| !is_framing(packet.header)) {
            "a packet's header must be from 0 bytes to 1 GB"
        } else if self.split.is_some_and(|size| size.fract() != 0.0 || !(1.0..=MAX_SIZE).contains(&size)) {
            "the split must be a whole number of bytes, from 1 byte to 1 TB"
        } else {
            return Ok(());
        };
        Err(Invalid(flaw.into()))
    }

    fn check_file(&self, file: usize) -> Result<(), Invalid> {
        for &size in [&self.log_sizes, &self.sizes].iter().filter_map(|sizes| sizes.get(file)).flatten() {
            checked_size(size)?;
        }
        checked_repeats(self.given_repeats(file).into())?;
        self.max_waits.get(file).copied().flatten().map(checked_max_wait).transpose()?;
        match self.provider(file).is_some_and(|name| name.is_empty() || name.contains(char::is_control)) {
            true => Err(Invalid("a provider's name must be one line of text".into())),
            false => Ok(()),
        }
    }
}

pub fn checked_max_wait(wait: f64) -> Result<f64, Invalid> {
    let flaw = || Invalid("a max wait must be a number above 0".into());
    (1e-15..=1e18).contains(&wait).then_some(wait).ok_or_else(flaw)
}

pub fn checked_size(size: f64) -> Result<f64, Invalid> {
    let flaw = || Invalid(format!("a size must be from 0.001 to {}", thousands(MAX_SIZE as u64)));
    (MIN_SIZE..=MAX_SIZE).contains(&size).then_some(size).ok_or_else(flaw)
}

pub fn checked_repeats(repeats: f64) -> Result<u32, Invalid> {
    let flaw = || Invalid(format!("repeats must be a whole number from 1 to {}", thousands(MAX_TRANSMISSIONS)));
    let is_sound = repeats.fract() == 0.0 && (1.0..=MAX_TRANSMISSIONS as f64).contains(&repeats);
    is_sound.then_some(repeats as u32).ok_or_else(flaw)
}
