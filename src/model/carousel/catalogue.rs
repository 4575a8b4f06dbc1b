//! A list of all that goes out, and how it joins the demand.

use serde::{Deserialize, Serialize};

use super::NameMatches;
use crate::{
    common::{Invalid, median, quoted, thousands},
    model::{Request, Scenario, ScenarioParts},
    terms::{MAX_FILES, Terms, check_names},
};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct CatalogueEntry {
    pub name: String,
    pub size: Option<f64>,
    pub repeats: Option<u32>,
    pub provider: Option<String>,
    /// As [`Terms::max_waits`].
    pub max_wait: Option<f64>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Catalogue {
    pub entries: Vec<CatalogueEntry>,
    /// What the reader understood, such as "a catalogue: 200 files, with sizes and providers".
    pub summary: String,
}

impl Catalogue {
    /// What `scenario` has of a catalogue for each of its files.
    pub fn of(scenario: &Scenario) -> Self {
        let terms = scenario.terms();
        let entry = |(file, name): (usize, &String)| CatalogueEntry {
            name: name.clone(),
            size: terms.sizes.get(file).copied().flatten(),
            repeats: terms.repeats.get(file).copied().flatten(),
            provider: terms.provider(file).map(Into::into),
            max_wait: terms.max_waits.get(file).copied().flatten(),
        };
        Self { entries: scenario.names().iter().enumerate().map(entry).collect(), summary: String::new() }
    }

    pub fn names(&self) -> Vec<&str> {
        self.entries.iter().map(|entry| entry.name.as_str()).collect()
    }

    pub fn has_sizes(&self) -> bool {
        self.entries.iter().any(|entry| entry.size.is_some())
    }

    /// Forgets each value that is just what `other` says.
    pub fn remove_columns_of(&mut self, other: &Self) {
        let places = NameMatches::new(&self.names(), &other.names()).places;
        for (entry, place) in self.entries.iter_mut().zip(places) {
            let Some(said) = place.map(|place| &other.entries[place]) else { continue };
            entry.size.take_if(|size| Some(*size) == said.size);
            entry.repeats.take_if(|repeats| Some(*repeats) == said.repeats);
            entry.provider.take_if(|provider| Some(&*provider) == said.provider.as_ref());
            entry.max_wait.take_if(|wait| Some(*wait) == said.max_wait);
        }
    }

    /// Takes whatever `other` says of these files, and notes it if `other` has more.
    pub fn add_columns_of(&mut self, other: &Self) -> Option<String> {
        let places = NameMatches::new(&self.names(), &other.names()).places;
        for (entry, place) in self.entries.iter_mut().zip(&places) {
            let Some(CatalogueEntry { name: _, size, repeats, provider, max_wait }) =
                place.map(|place| &other.entries[place])
            else {
                continue;
            };
            entry.size = size.or(entry.size);
            entry.repeats = repeats.or(entry.repeats);
            entry.provider = provider.clone().or(entry.provider.take());
            entry.max_wait = max_wait.or(entry.max_wait);
        }
        let mut unused = (0..other.entries.len()).filter(|&place| !places.contains(&Some(place)));
        let first = quoted(&other.entries[unused.next()?].name);
        let count = thousands(1 + unused.count());
        Some(format!("The first catalogue lacks {count} of these files, first {first}; they do not go out."))
    }
}

/// Demand with a catalogue's files. Requests do without any others.
#[derive(Debug, Clone)]
pub struct Joined {
    pub parts: ScenarioParts,
    /// What was assumed or left out, in whole sentences.
    pub notes: Vec<String>,
    /// Names the requested files that the catalogue lacks, if there are any.
    pub lack: Option<Invalid>,
}

impl Scenario {
    /// The scenario with `catalogue`, which has every requested file, in place of any earlier one. Files that nobody
    /// asks for are added at the end. The shares stay if they are for just these providers.
    pub fn with_catalogue(&self, catalogue: &Catalogue) -> Result<Self, Invalid> {
        let Joined { parts, lack, .. } = self.joined_with(catalogue)?;
        lack.map_or_else(|| Self::from_parts(parts), Err)
    }

    /// As [`Self::with_catalogue`], for a caller that may skip files, or changes more before the terms are checked.
    pub fn joined_with(&self, catalogue: &Catalogue) -> Result<Joined, Invalid> {
        let listed: Vec<String> = catalogue.entries.iter().map(|entry| entry.name.clone()).collect();
        check_names(&listed).map_err(|cause| Invalid(format!("in the catalogue, {cause}")))?;
        if listed.len() > MAX_FILES {
            let count = thousands(listed.len());
            let most = thousands(MAX_FILES);
            return Err(Invalid(format!("the catalogue has {count} files, and the limit is {most}")));
        }
        // A file that came with an earlier catalogue keeps its place if this one has it too.
        let stays = self.outlasts_catalogue();
        let own: Vec<usize> =
            (0..self.files()).filter(|&file| stays[file] || listed.contains(&self.names()[file])).collect();
        let names: Vec<&str> = own.iter().map(|&file| self.names()[file].as_str()).collect();
        let NameMatches { places, note, doubt } = NameMatches::new(&names, &catalogue.names());
        let kept: Vec<usize> = own.iter().zip(&places).filter_map(|(&file, place)| place.and(Some(file))).collect();
        let lack = places.iter().position(Option::is_none).map(|first| {
            let count = thousands(own.len() - kept.len());
            let doubt = doubt.map_or(String::new(), |doubt| format!("; {doubt}"));
            format!("lacks {count} of the requested files, first {}{doubt}", quoted(names[first]))
        });
        let Some(mut parts) = self.parts_skipping(&kept) else {
            let first = quoted(listed.first().map_or("", String::as_str));
            let lack = lack.unwrap_or_else(|| "has none of the files".into());
            return Err(Invalid(format!("the catalogue {lack}; its own first is {first}")));
        };
        if let Some(lack) = lack.as_ref().filter(|_| listed.len() < 2) {
            return Err(Invalid(format!("the catalogue {lack}, and its one file leaves nothing to plan")));
        }
        let mut rows: Vec<usize> = places.into_iter().flatten().collect();
        let unrequested: Vec<usize> = (0..listed.len()).filter(|row| !rows.contains(row)).collect();
        parts.add_unrequested(unrequested.iter().map(|&row| listed[row].clone()));
        rows.extend(unrequested);
        parts.terms.set_columns(&rows.iter().map(|&row| &catalogue.entries[row]).collect::<Vec<_>>());
        if !parts.terms.shares_fit_providers() {
            parts.terms.shares.clear();
        }
        parts.terms.tidy();
        // Beside sizes in bytes, the default of 1 would be a silent mistake.
        if !parts.terms.use_log_sizes
            && let Some(file) = parts.terms.sizes.iter().position(Option::is_none)
        {
            let name = quoted(&parts.names[file]);
            return Err(Invalid(format!("the catalogue has sizes, but none for {name}; add it, or use a log's sizes")));
        }
        let skipping = lack.as_ref().map(|lack| format!("The catalogue {lack}; clients do without them."));
        let notes = [note, skipping, parts.terms.doubt_about_unit()].into_iter().flatten().collect();
        Ok(Joined { parts, notes, lack: lack.map(|lack| Invalid(format!("the catalogue {lack}"))) })
    }

    /// Drops the catalogue's sizes, repeats, providers and max waits, the shares, and the files that only it had.
    pub fn without_catalogue(&self) -> Result<Self, Invalid> {
        let stays = self.outlasts_catalogue();
        let mut parts = self.parts_of(&(0..self.files()).filter(|&file| stays[file]).collect::<Vec<_>>());
        let Terms { sizes, repeats, providers, max_waits, shares, added_files, .. } = Terms::default();
        parts.terms = Terms { sizes, repeats, providers, max_waits, shares, added_files, ..parts.terms };
        Self::from_parts(parts)
    }

    /// For each file, whether it came with the demand or has been given some since.
    fn outlasts_catalogue(&self) -> Vec<bool> {
        let mut stays: Vec<bool> =
            (0..self.files()).map(|file| file + self.terms().added_files < self.files()).collect();
        for pair in Request::ALL.iter().flat_map(|&request| self.demand(request).pairs()) {
            stays[pair.from] = true;
            stays[pair.to] = true;
        }
        stays
    }
}

impl ScenarioParts {
    /// Adds files that nobody asks for, at the end and in a group of their own.
    pub(super) fn add_unrequested(&mut self, names: impl Iterator<Item = String>) {
        let files = self.names.len();
        let group = self.groups.iter().max().map_or(0, |last| last + 1).min(MAX_FILES - 1);
        self.names.extend(names);
        self.groups.resize(self.names.len(), group);
        self.terms = self.terms.of_files(&(0..self.names.len()).collect::<Vec<_>>(), files);
    }
}

impl Terms {
    /// There is one of `entries` for each file.
    pub fn set_columns(&mut self, entries: &[&CatalogueEntry]) {
        self.sizes = entries.iter().map(|entry| entry.size).collect();
        self.repeats = entries.iter().map(|entry| entry.repeats).collect();
        self.providers = entries.iter().map(|entry| entry.provider.clone()).collect();
        self.max_waits = entries.iter().map(|entry| entry.max_wait).collect();
    }

    /// These terms with what `other` says file by file.
    pub fn for_files_of(&self, other: Self) -> Self {
        let Self { log_sizes, sizes, repeats, providers, max_waits, added_files, .. } = other;
        Self { log_sizes, sizes, repeats, providers, max_waits, added_files, ..self.clone() }
    }

    /// `du` and `ls -s` count blocks, which look just like bytes.
    fn doubt_about_unit(&self) -> Option<String> {
        let ratios = self.log_sizes.iter().zip(&self.sizes).filter_map(|(logged, size)| Some((*logged)? / (*size)?));
        let ratio = median(ratios.collect()).filter(|&ratio| ratio >= 100.0)?;
        let times = thousands(ratio.round());
        Some(format!("The log's sizes are about {times} times the catalogue's, which may be kB or blocks, not bytes."))
    }

    fn shares_fit_providers(&self) -> bool {
        let has_share = |provider: &Option<String>| self.shares.iter().any(|(name, _)| provider.as_ref() == Some(name));
        self.providers.iter().all(has_share) && self.shares.iter().all(|(name, _)| self.has_provider(name))
    }

    pub fn has_provider(&self, name: &str) -> bool {
        self.providers.iter().flatten().any(|provider| provider == name)
    }
}
