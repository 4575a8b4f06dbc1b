//! Changes to a scenario's terms. Each gives a new scenario or an error, and leaves the old one as it was.

use crate::{
    common::Invalid,
    model::Scenario,
    terms::{Contract, File, RepeatMode, Terms, checked_repeats},
};

fn set<T: Clone>(list: &mut Vec<Option<T>>, files: usize, file: File, value: Option<T>) -> Result<(), Invalid> {
    list.resize(files, None);
    *list.get_mut(file.index()).ok_or_else(|| Invalid("the file is no longer there".into()))? = value;
    Ok(())
}

impl Scenario {
    /// Any change, such as `scenario.with_terms(&|terms| terms.stretch = 2.0)`.
    pub fn with_terms(&self, change: &dyn Fn(&mut Terms)) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        change(&mut terms);
        self.under(terms)
    }

    fn under(&self, terms: Terms) -> Result<Self, Invalid> {
        let mut parts = self.parts().clone();
        parts.terms = terms;
        Self::from_parts(parts)
    }

    /// None goes back to the log's size or the default.
    pub fn with_size(&self, file: File, size: Option<f64>) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        set(&mut terms.sizes, self.files(), file, size)?;
        self.under(terms)
    }

    pub fn with_repeats(&self, file: File, repeats: Option<f64>) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        set(&mut terms.repeats, self.files(), file, repeats.map(checked_repeats).transpose()?)?;
        self.under(terms)
    }

    /// None goes back to the max wait for all files, if there is one.
    pub fn with_max_wait(&self, file: File, max_wait: Option<f64>) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        set(&mut terms.max_waits, self.files(), file, max_wait)?;
        self.under(terms)
    }

    /// An empty name is no provider. Where there are shares, a provider's comes with its first file and goes with its last.
    pub fn with_provider(&self, file: File, provider: &str) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        let provider = Some(provider.trim()).filter(|name| !name.is_empty());
        set(&mut terms.providers, self.files(), file, provider.map(Into::into))?;
        if !terms.shares.is_empty() {
            terms.shares = self.completed_shares(&terms)?;
        }
        self.under(terms)
    }

    /// Switches to `auto`. Providers with no share yet get their percentage of the sum of the sizes.
    pub fn with_share(&self, provider: &str, share: f64) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        terms.shares = self.completed_shares(&terms)?;
        match terms.shares.iter_mut().find(|(name, _)| name == provider) {
            Some((_, old)) => *old = share,
            None => terms.shares.push((provider.into(), share)),
        }
        terms.repeat_mode = Some(RepeatMode::Auto);
        self.under(terms)
    }

    /// A share for each provider in `terms`, and for no other.
    fn completed_shares(&self, terms: &Terms) -> Result<Vec<(String, f64)>, Invalid> {
        let once = Contract::new(&terms.unbound(), self.names())?;
        let given: f64 = terms.shares.iter().map(|(_, share)| share).sum();
        let whole = if given > 0.0 { given } else { 100.0 };
        let share = |(provider, part): (&String, f64)| {
            let given = terms.shares.iter().find(|(name, _)| name == provider);
            (provider.clone(), given.map_or((1e3 * part).round().max(1.0) * whole / 1e3, |&(_, share)| share))
        };
        Ok(once.providers().iter().zip(once.shares(&vec![1; once.files()])).map(share).collect())
    }
}
