//! Terms outlive a change of the files or of the demand, as far as they still apply. What does not is named.

use super::NameMatches;
use crate::{
    common::{Invalid, counted, listed_up_to, median, quoted},
    model::{Mix, Scenario, ScenarioParts},
    terms::{MAX_FILES, Terms},
};

/// Where there are shares, each file needs a provider.
const PROVIDER_OF_THE_REST: &str = "others";
/// Demand is for the same carousel if this share of its files, or of the carousel's, is common to both.
const LEAST_SHARE_IN_COMMON: f64 = 0.25;
const MOST_NAMED: usize = 3;

/// Such as "“a”, “b”, “c” and 7 more". None if there are none.
pub fn some_names(names: &mut dyn Iterator<Item = &String>) -> Option<String> {
    let names: Vec<String> = names.map(|name| quoted(name)).collect();
    (!names.is_empty()).then(|| listed_up_to(MOST_NAMED, names.into_iter()))
}

impl Scenario {
    /// This demand under the terms and the current lap of `old`. None if the two have few files in common.
    /// It adds sentences to `notes`.
    pub fn with_terms_of(&self, old: &Self, mix: Mix, notes: &mut Vec<String>) -> Option<Self> {
        let places = NameMatches::of_files(self, &old.names().iter().map(String::as_str).collect::<Vec<_>>()).places;
        let in_common = places.iter().flatten().count() as f64;
        if in_common < LEAST_SHARE_IN_COMMON * self.files().min(old.files()) as f64 {
            return None;
        }
        let mut parts = self.parts().clone();
        parts.current.clone_from(&old.parts().current);
        // A file that the user has described stays on the air, although nobody has asked for it this time.
        let unasked = (0..old.files()).filter(|&file| old.is_described(file) && !places.contains(&Some(file)));
        let mut unasked: Vec<usize> = unasked.collect();
        let too_many = unasked.split_off(unasked.len().min(MAX_FILES.saturating_sub(self.files())));
        let named = |files: &[usize]| some_names(&mut files.iter().map(|&file| &old.names()[file]));
        notes.extend(named(&unasked).map(|files| format!("Nobody asks for {files}, which the lap still has.")));
        notes.extend(named(&too_many).map(|files| format!("The lap has no room for {files}.")));
        parts.add_unrequested(unasked.iter().map(|&file| old.names()[file].clone()));

        let mut files: Vec<usize> = places.iter().map(|place| place.unwrap_or(old.files())).collect();
        files.extend(&unasked);
        let read = std::mem::replace(&mut parts.terms, old.terms().of_files(&files, old.files()));
        let terms = &mut parts.terms;
        terms.added_files = unasked.len();
        terms.log_sizes.iter_mut().zip(read.log_sizes).for_each(|(size, logged)| *size = logged.or(*size));
        terms.use_log_sizes &= terms.log_sizes.iter().any(Option::is_some);
        if terms.whole_visits && parts.visits.is_none() {
            terms.whole_visits = false;
            notes.push("This data has no visits, so waits are for pairs of files.".into());
        }
        let new_files = (0..self.files()).filter(|&file| places[file].is_none());
        // Beside sizes in bytes, the default of 1 would be a silent mistake.
        if !terms.use_log_sizes && old.terms().has_sizes() && old.terms().unsized_files(old.files()).next().is_none() {
            let usual = median(terms.sizes.iter().flatten().copied().collect());
            new_files.clone().for_each(|file| terms.sizes[file] = terms.log_sizes[file].or(usual));
            let guessed = new_files.filter(|&file| terms.log_sizes[file].is_none());
            let guessed = some_names(&mut guessed.map(|file| &self.names()[file]));
            notes.extend(guessed.map(|files| format!("No size is known for {files}, so the median is taken.")));
        }
        Some(Self::as_far_as_terms_fit(parts, mix, notes).unwrap_or_else(|cause| {
            notes.push(format!("The terms are dropped: {cause}."));
            self.clone()
        }))
    }

    fn is_described(&self, file: usize) -> bool {
        let terms = self.terms();
        let has = |column: &[Option<f64>]| column.get(file).is_some_and(Option::is_some);
        has(&terms.sizes)
            || has(&terms.max_waits)
            || terms.provider(file).is_some()
            || terms.repeats.get(file).is_some_and(Option::is_some)
            || file + terms.added_files >= self.files()
    }

    /// Where the terms cannot be met, it does without the max waits, the shares, both, or at last the split too.
    fn as_far_as_terms_fit(mut parts: ScenarioParts, mix: Mix, notes: &mut Vec<String>) -> Result<Self, Invalid> {
        parts.fit_shares(notes);
        let cause = match Self::serving(parts.clone(), mix) {
            Ok(scenario) => return Ok(scenario),
            Err(cause) => cause,
        };
        let whole = &parts.terms;
        for [limits, shares, split] in [[false, true, false], [true, false, false], [true, true, false], [true; 3]] {
            let mut parts = parts.clone();
            let terms = &mut parts.terms;
            let mut dropped = Vec::new();
            if limits && whole.has_limits() {
                *terms = whole.unbound();
                let limited = (0..parts.names.len()).filter(|&file| whole.limit(file).is_some());
                dropped.push(format!("the limits of {}", counted(limited.count(), "file")));
            }
            if shares && !whole.shares.is_empty() {
                dropped.push(shares_in_words(&std::mem::take(&mut terms.shares)));
            }
            dropped.extend(terms.split.take_if(|_| split).map(|_| "the split".into()));
            terms.repeat_mode = Some(whole.mode());
            if let Some(Ok(scenario)) = (!dropped.is_empty()).then(|| Self::serving(parts, mix)) {
                notes.push(format!("The plan does without {}, since {cause}.", dropped.join(" and ")));
                return Ok(scenario);
            }
        }
        Err(cause)
    }
}

fn shares_in_words(shares: &[(String, f64)]) -> String {
    let each = shares.iter().map(|(provider, share)| format!("{} ({share})", quoted(provider)));
    format!("the share of {}", listed_up_to(2 * MOST_NAMED, each.collect::<Vec<_>>().into_iter()))
}

impl ScenarioParts {
    /// Gives each file a provider and each provider a share, where there are shares. Those that were promised keep their
    /// proportions. It adds sentences to `notes`.
    pub fn fit_shares(&mut self, notes: &mut Vec<String>) {
        let Self { names, terms, .. } = self;
        let mode = terms.mode();
        let (kept, gone): (Vec<_>, Vec<_>) =
            terms.shares.iter().cloned().partition(|(name, _)| terms.has_provider(name));
        if !gone.is_empty() {
            notes.push(format!("No file is left for {}, which is dropped.", shares_in_words(&gone)));
            *terms = Terms { shares: kept.clone(), repeat_mode: Some(mode), ..terms.clone() };
        }
        if kept.is_empty() {
            return;
        }
        let lacking = terms.providers.iter_mut().zip(&*names).filter(|(provider, _)| provider.is_none());
        let given_one = some_names(&mut lacking.map(|(provider, name)| {
            *provider = Some(PROVIDER_OF_THE_REST.into());
            name
        }));
        notes.extend(given_one.map(|files| {
            format!(
                "With shares each file needs a provider, so “{PROVIDER_OF_THE_REST}” stands in for that of {files}."
            )
        }));
        let mut added = terms.completed_shares(names).unwrap_or_default();
        added.retain(|share| !kept.contains(share));
        if !added.is_empty() {
            notes.push(format!(
                "The sizes of its files set {}, and the other shares make room.",
                shares_in_words(&added)
            ));
            terms.shares.extend(added);
        }
    }
}
