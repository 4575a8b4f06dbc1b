//! Why no lap meets the limits on waits.

use super::{Contract, Terms};
use crate::{
    common::{Invalid, counted, quoted, sort_numbers, thousands},
    terms::{lap::Lap, units::File},
};

/// How many files a message names.
const NAMED: usize = 4;

/// A reason why no lap was found.
#[derive(Debug)]
pub(super) enum Clash {
    /// A client who just misses the file waits for it twice.
    WithItself(File),
    /// The other file does not fit between two copies.
    WithFile {
        limited: File,
        other: File,
    },
    TooFewRepeats(Vec<File>),
    /// The limits of these files need this share of the air time, which is more than there is for them.
    AirTime {
        files: Vec<File>,
        share: f64,
        provider: Option<usize>,
    },
    /// Nothing is proved.
    NoLapFound(Vec<File>),
}

impl Contract {
    /// A lap that meets the limits too.
    pub(super) fn lap_or_clash(&self, names: &[String], work: u64) -> Result<Lap, Clash> {
        match self.clash_of_sizes().or_else(|| self.clash_of_repeats()).or_else(|| self.clash_of_air_time()) {
            Some(clash) => Err(clash),
            None => self.first_lap(names, work).map_err(Clash::NoLapFound),
        }
    }

    fn clash_of_sizes(&self) -> Option<Clash> {
        let room = |file: File| self.longest_gap(file) - self.size(file).0;
        if let Some(&file) = self.limited.iter().find(|&&file| room(file) < 0.0) {
            return Some(Clash::WithItself(file));
        }
        let mut by_size: Vec<File> = (0..self.files()).map(File::new).collect();
        sort_numbers(&mut by_size, &|a, b| self.size(b).0.total_cmp(&self.size(a).0));
        self.limited.iter().find_map(|&limited| {
            let other = *by_size.iter().find(|&&other| other != limited)?;
            (self.size(other).0 > room(limited)).then_some(Clash::WithFile { limited, other })
        })
    }

    fn clash_of_repeats(&self) -> Option<Clash> {
        let files = self.lacking_copies(self.fixed_repeats()?);
        (!files.is_empty()).then_some(Clash::TooFewRepeats(files))
    }

    fn clash_of_air_time(&self) -> Option<Clash> {
        let need = |file: File| self.size(file).0 / self.longest_gap(file);
        let clash = |provider: Option<usize>, most: f64| {
            let is_counted = |file: &File| provider.is_none() || self.provider_of(*file) == provider;
            let mut files: Vec<File> = self.limited.iter().copied().filter(is_counted).collect();
            sort_numbers(&mut files, &|a, b| need(b).total_cmp(&need(a)));
            let share: f64 = files.iter().map(|&file| need(file)).sum();
            (share > most).then_some(Clash::AirTime { files, share, provider })
        };
        let of_provider = |provider: usize| clash(Some(provider), self.promised[provider] + self.tolerances[provider]);
        clash(None, 1.0).or_else(|| (0..self.promised.len()).find_map(of_provider))
    }
}

impl Clash {
    /// `sent` has the names of the contract's files.
    pub(super) fn explained(
        &self,
        contract: &Contract,
        sent: &[String],
        terms: &Terms,
        remedies: &[String],
    ) -> Invalid {
        let cause = self.cause(contract, sent);
        let unit = match terms.has_sizes() && terms.bit_rate.is_none() {
            true => " (with no bit rate, a limit is in units of size)",
            false => "",
        };
        Invalid(match remedies.split_first() {
            None => format!("{cause}{unit}"),
            Some((first, others)) => {
                let others: String = others.iter().flat_map(|other| [", or ", other]).collect();
                format!("{cause}{unit}; {first} would do{others}")
            }
        })
    }

    fn cause(&self, contract: &Contract, names: &[String]) -> String {
        let name = |file: File| quoted(&names[file.index()]);
        let size = |file: File| contract.written(contract.size(file));
        let limit = |file: File| contract.written(contract.limit(file).unwrap_or_default());
        let listed = |files: &[File]| {
            let named: Vec<String> = files.iter().take(NAMED).map(|&file| name(file)).collect();
            match files.len() - named.len() {
                0 => named.join(", "),
                more => format!("{} and {}", named.join(", "), counted(more, "other file")),
            }
        };
        match self {
            &Self::WithItself(file) => format!(
                "the max wait of {} is too short for {} itself: it takes {} on air, and twice that if just missed",
                limit(file),
                name(file),
                size(file)
            ),
            &Self::WithFile { limited, other } => format!(
                "{} and {} clash: the first has a max wait of {}, which must hold it twice ({} each) and the second ({})",
                name(limited),
                name(other),
                limit(limited),
                size(limited),
                size(other)
            ),
            Self::TooFewRepeats(files) => {
                let length = contract.length(&contract.repeats);
                format!(
                    "there are too few repeats for the max wait of {}: in a lap of {}, {} needs {} or more and has {}",
                    listed(files),
                    contract.written(length),
                    name(files[0]),
                    thousands(contract.copies_needed(files[0], length)),
                    thousands(contract.repeats[files[0].index()])
                )
            }
            Self::AirTime { files, share, provider } => {
                let promise = provider.map_or(String::new(), |provider| {
                    let promised = 100.0 * contract.promised[provider];
                    format!(", and {} has a share of {promised:.1}%", quoted(&contract.providers()[provider]))
                });
                format!("the max wait of {} needs {:.1}% of the air time{promise}", listed(files), 100.0 * share)
            }
            Self::NoLapFound(late) => {
                let files = if late.is_empty() { contract.limited_files() } else { late };
                format!("no lap was found that meets the max wait of {}", listed(files))
            }
        }
    }
}
