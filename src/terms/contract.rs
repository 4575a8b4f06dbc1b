//! Which laps the terms allow.

use std::borrow::Cow;

use super::{AirTime, File, Lap, MAX_TRANSMISSIONS, RepeatMode, SHARE_TOLERANCE, Split, Terms};
use crate::common::{Invalid, quoted, thousands};

/// The search also keeps a share to within this part of itself.
const RELATIVE_TOLERANCE: f64 = 0.1;
/// Sums of sizes with fractions differ by rounding.
pub(super) const ROUNDING: f64 = 1e-12;

/// The terms with every default filled in. Some lap always meets them. Its files are those on the air, where each part
/// of a split counts as one, and its sizes are times on air.
#[derive(Debug, Clone)]
pub struct Contract {
    pub(super) sizes: Vec<AirTime>,
    mode: RepeatMode,
    /// Repeats that are allowed. Unless the mode is `auto`, no others are.
    pub(super) repeats: Vec<u32>,
    providers: Vec<String>,
    provider_of: Vec<Option<usize>>,
    pub(super) promised: Vec<f64>,
    pub(super) longest: AirTime,
    /// Whether other repeats may fit too.
    has_choice: bool,
    /// How far the search lets each share be from its promise, and why, if that is further than it should be.
    pub(super) tolerances: Vec<f64>,
    shortfall: Option<Invalid>,
    /// Empty, or each file's longest allowed worst wait; the files that have one; and a lap that meets them.
    pub(super) limits: Vec<Option<AirTime>>,
    pub(super) limited: Vec<File>,
    pub(super) lap_for_limits: Option<Lap>,
    /// What an allotment gives each file at least.
    pub(super) least_repeats: Vec<u32>,
    bytes_a_second: Option<f64>,
}

fn about(name: &str, Invalid(cause): Invalid) -> Invalid {
    Invalid(format!("{}: {cause}", quoted(name)))
}

impl Contract {
    /// A contract whose limits no lap may meet, and the names of its files.
    pub(super) fn before_limits<'a>(terms: &Terms, names: &'a [String]) -> Result<(Self, Cow<'a, [String]>), Invalid> {
        terms.check_values(names)?;
        let split = Split::new(terms, names.len())?;
        if !split.cuts_any() {
            return Ok((Self::of_whole_files(terms, names)?, names.into()));
        }
        let names = split.names(names)?;
        Ok((Self::of_whole_files(&split.terms(terms), &names)?, names.into()))
    }

    fn of_whole_files(terms: &Terms, names: &[String]) -> Result<Self, Invalid> {
        let mode = terms.mode();
        let assumed = terms.assumed_size();
        let files = 0..names.len();
        let air_time = |file: usize| match terms.air_times.get(file) {
            Some(&timetabled) => AirTime(timetabled),
            None => terms.air_time(terms.known_size(file).unwrap_or(assumed)),
        };
        let sizes = files.clone().map(air_time).collect();
        let given = |file| if mode == RepeatMode::Given { terms.given_repeats(file) } else { 1 };
        let repeats: Vec<u32> = files.clone().map(given).collect();
        check_count(repeats.iter().map(|&count| count as usize).sum())?;
        let mut providers: Vec<String> = Vec::new();
        let mut number = |name: &str| {
            providers.iter().position(|known| known == name).unwrap_or_else(|| {
                providers.push(name.into());
                providers.len() - 1
            })
        };
        let provider_of = files.clone().map(|file| terms.provider(file).map(&mut number)).collect();
        let limited: Vec<File> = files.clone().filter(|&file| terms.limit(file).is_some()).map(File::new).collect();
        let mut contract = Self {
            sizes,
            mode,
            repeats,
            providers,
            provider_of,
            promised: Vec::new(),
            longest: AirTime(0.0),
            has_choice: false,
            tolerances: Vec::new(),
            shortfall: None,
            limits: files.filter(|_| !limited.is_empty()).map(|file| terms.limit(file)).collect(),
            limited,
            lap_for_limits: None,
            least_repeats: vec![1; names.len()],
            bytes_a_second: terms.bytes_a_second(),
        };
        contract.longest = contract.length(&contract.repeats);
        if mode == RepeatMode::Auto {
            let smallest = contract.sizes.iter().map(|size| size.0).fold(f64::INFINITY, f64::min);
            let with_one_more = contract.longest.0 + smallest;
            contract.longest.0 *= terms.stretch;
            contract.has_choice = with_one_more <= contract.longest.0 * (1.0 + ROUNDING);
            if !terms.shares.is_empty() {
                contract.promised = contract.scaled(&terms.shares, names)?;
                contract = contract.with_repeats_for_shares()?;
            }
        }
        Ok(contract)
    }

    /// Terms that can be met to within one point, but not within a tenth of each share, are taken with a shortfall.
    fn with_repeats_for_shares(mut self) -> Result<Self, Invalid> {
        self.tolerances = self.promised.iter().map(|share| SHARE_TOLERANCE.min(RELATIVE_TOLERANCE * share)).collect();
        match self.fewest_repeats_for_shares() {
            Ok(repeats) => Ok(Self { repeats, ..self }),
            Err(cause) => Ok(Self { shortfall: Some(cause.clone()), ..self.within_one_point().ok_or(cause)? }),
        }
    }

    /// The contract with that tolerance for every share. None if it has it already, or if no repeats are found.
    pub(crate) fn within_one_point(&self) -> Option<Self> {
        let differs = self.tolerances.iter().any(|&tolerance| tolerance < SHARE_TOLERANCE);
        let ones = vec![1; self.files()];
        let loose = differs.then(|| Self {
            tolerances: vec![SHARE_TOLERANCE; self.promised.len()],
            repeats: ones,
            ..self.clone()
        })?;
        Some(Self { repeats: loose.repeats_for_shares(None)?, ..loose })
    }

    /// The same contract with its files in another `order`, before a lap has been found for its limits.
    pub(super) fn relisted(&self, order: &[usize]) -> Self {
        fn picked<T: Copy>(list: &[T], order: &[usize]) -> Vec<T> {
            order.iter().map(|&file| list[file]).collect()
        }
        let limits = picked(&self.limits, order);
        Self {
            sizes: picked(&self.sizes, order),
            repeats: picked(&self.repeats, order),
            provider_of: picked(&self.provider_of, order),
            limited: (0..order.len()).filter(|&file| limits[file].is_some()).map(File::new).collect(),
            limits,
            ..self.clone()
        }
    }

    /// Each provider's share as a fraction.
    fn scaled(&self, shares: &[(String, f64)], names: &[String]) -> Result<Vec<f64>, Invalid> {
        let mut promised = vec![0.0; self.providers.len()];
        for (name, share) in shares {
            let Some(provider) = self.providers.iter().position(|known| known == name) else {
                let known: Vec<String> = self.providers.iter().take(20).map(|known| quoted(known)).collect();
                let known = if known.is_empty() { "the catalogue names none".into() } else { known.join(", ") };
                return Err(Invalid(format!("{} is not one of the providers ({known})", quoted(name))));
            };
            if !(1e-15..=1e15).contains(share) {
                return Err(about(name, Invalid("a share must be a number above 0, since every file goes out".into())));
            }
            if std::mem::replace(&mut promised[provider], *share) > 0.0 {
                return Err(Invalid(format!("the provider {} has two shares", quoted(name))));
            }
        }
        if let Some(file) = self.provider_of.iter().position(Option::is_none) {
            return Err(Invalid(format!(
                "{} has no provider, and with shares each file needs one",
                quoted(&names[file])
            )));
        }
        if let Some(provider) = promised.iter().position(|&share| share == 0.0) {
            let name = quoted(&self.providers[provider]);
            return Err(Invalid(format!("the provider {name} has no share, and its files must go out too")));
        }
        let total: f64 = promised.iter().sum();
        Ok(promised.iter().map(|share| share / total).collect())
    }

    pub fn files(&self) -> usize {
        self.sizes.len()
    }

    pub fn sizes(&self) -> &[AirTime] {
        &self.sizes
    }

    pub fn size(&self, file: File) -> AirTime {
        self.sizes[file.index()]
    }

    pub fn mode(&self) -> RepeatMode {
        self.mode
    }

    /// The repeats of every allowed lap, unless the search may choose them.
    pub fn fixed_repeats(&self) -> Option<&[u32]> {
        (!self.has_choice).then_some(&self.repeats)
    }

    /// The repeats of a short allowed lap.
    pub fn fewest_repeats(&self) -> &[u32] {
        &self.repeats
    }

    /// In the order of their first files.
    pub fn providers(&self) -> &[String] {
        &self.providers
    }

    pub fn provider_of(&self, file: File) -> Option<usize> {
        self.provider_of[file.index()]
    }

    /// Each provider's promised fraction of the air time; empty where no shares bind.
    pub fn promised_shares(&self) -> &[f64] {
        &self.promised
    }

    /// For each provider with a share, how far from it the search may be.
    pub fn share_tolerances(&self) -> &[f64] {
        &self.tolerances
    }

    /// Why the search cannot keep to a tenth of each share, with the stretch that would do.
    pub fn share_shortfall(&self) -> Option<&Invalid> {
        self.shortfall.as_ref()
    }

    /// Whether `lap` keeps the shares as closely as the search does.
    pub fn keeps_shares_closely(&self, lap: &Lap) -> bool {
        self.missed_share(&lap.repeats(self.files()), |provider| self.tolerances[provider] + ROUNDING).is_none()
    }

    /// A short lap that the search may give.
    pub fn short_lap(&self) -> Lap {
        self.lap_for_limits.clone().unwrap_or_else(|| Lap::spread(&self.repeats, &self.sizes))
    }

    /// For a message: in seconds where it can be, and to about four digits.
    pub fn written(&self, time: AirTime) -> String {
        let value = time.0 / self.bytes_a_second.unwrap_or(1.0);
        let scale = (0..15).fold(1.0, |scale, _| if value * scale < 1e3 { 10.0 * scale } else { scale });
        let number =
            if scale == 1.0 { thousands(value.round()) } else { ((value * scale).round() / scale).to_string() };
        if self.bytes_a_second.is_some() { number + " s" } else { number }
    }

    pub fn longest_lap(&self) -> AirTime {
        self.longest
    }

    pub fn length(&self, repeats: &[u32]) -> AirTime {
        AirTime(repeats.iter().zip(&self.sizes).map(|(&count, size)| f64::from(count) * size.0).sum())
    }

    /// Each provider's fraction of the air time.
    pub fn shares(&self, repeats: &[u32]) -> Vec<f64> {
        let mut shares = vec![0.0; self.providers.len()];
        let length = self.length(repeats);
        for ((provider, size), &count) in self.provider_of.iter().zip(&self.sizes).zip(repeats) {
            provider.iter().for_each(|&provider| shares[provider] += f64::from(count) * size.0);
        }
        shares.iter_mut().for_each(|share| *share /= length.0);
        shares
    }

    /// Whether a search may use these repeats. It keeps clear of the shares' limits, which rounding blurs.
    pub fn allows(&self, repeats: &[u32]) -> bool {
        match self.mode {
            RepeatMode::Auto => self.length(repeats) <= self.longest && self.allows_at_any_length(repeats),
            _ => repeats == self.repeats,
        }
    }

    /// Whether a search may give `lap`, which must send every file.
    pub fn allows_lap(&self, lap: &Lap) -> bool {
        self.allows(&lap.repeats(self.files())) && self.meets_limits(lap)
    }

    pub(super) fn allows_at_any_length(&self, repeats: &[u32]) -> bool {
        !repeats.contains(&0)
            && repeats.iter().map(|&count| u64::from(count)).sum::<u64>() <= MAX_TRANSMISSIONS as u64
            && self.missed_share(repeats, |provider| self.tolerances[provider] - ROUNDING).is_none()
    }

    pub(super) fn missed_share(&self, repeats: &[u32], tolerance: impl Fn(usize) -> f64) -> Option<(usize, f64)> {
        let shares = if self.promised.is_empty() { Vec::new() } else { self.shares(repeats) };
        shares
            .into_iter()
            .enumerate()
            .find(|&(provider, share)| (share - self.promised[provider]).abs() > tolerance(provider))
    }

    /// The least stretch, in hundredths, that allows a lap of `length`.
    pub(super) fn stretch_for(&self, length: AirTime) -> f64 {
        let once = self.length(&vec![1; self.files()]).0;
        let hundredths = (100.0 * length.0 / once).floor();
        (if once * (hundredths / 100.0) >= length.0 { hundredths } else { hundredths + 1.0 }) / 100.0
    }
}

pub(super) fn check_count(transmissions: usize) -> Result<(), Invalid> {
    let count = thousands(transmissions);
    let most = thousands(MAX_TRANSMISSIONS);
    let flaw = || Invalid(format!("the lap has {count} transmissions, and the limit is {most}"));
    (transmissions <= MAX_TRANSMISSIONS).then_some(()).ok_or_else(flaw)
}
