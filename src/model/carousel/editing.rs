//! Changes to a scenario's terms. Each gives a new scenario or an error, and leaves the old one as it was. Where they
//! take a mix, the new terms can serve it.

use crate::{
    common::Invalid,
    model::{Mix, Scenario, ScenarioParts},
    terms::{Contract, File, RepeatMode, Terms, checked_repeats},
};

type Column<T> = fn(&mut Terms) -> &mut Vec<Option<T>>;

impl Scenario {
    /// Any change, such as `scenario.with_terms(&|terms| terms.stretch = 2.0)`.
    pub fn with_terms(&self, change: &dyn Fn(&mut Terms)) -> Result<Self, Invalid> {
        let mut parts = self.parts().clone();
        change(&mut parts.terms);
        Self::from_parts(parts)
    }

    pub fn with_terms_for(&self, mix: Mix, change: &dyn Fn(&mut Terms)) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        change(&mut terms);
        self.under(terms, mix)
    }

    fn under(&self, terms: Terms, mix: Mix) -> Result<Self, Invalid> {
        Self::serving(ScenarioParts { terms, ..self.parts().clone() }, mix)
    }

    fn terms_with<T: Clone>(&self, column: Column<T>, file: File, value: Option<T>) -> Result<Terms, Invalid> {
        let mut terms = self.terms().clone();
        let list = column(&mut terms);
        list.resize(self.files(), None);
        *list.get_mut(file.index()).ok_or_else(|| Invalid("the file is no longer there".into()))? = value;
        Ok(terms)
    }

    /// None goes back to the log's size or the default.
    pub fn with_size(&self, mix: Mix, file: File, size: Option<f64>) -> Result<Self, Invalid> {
        self.under(self.terms_with(|terms| &mut terms.sizes, file, size)?, mix)
    }

    pub fn with_repeats(&self, mix: Mix, file: File, repeats: Option<f64>) -> Result<Self, Invalid> {
        self.under(self.terms_with(|terms| &mut terms.repeats, file, repeats.map(checked_repeats).transpose()?)?, mix)
    }

    /// None goes back to the max wait for all files, if there is one.
    pub fn with_max_wait(&self, mix: Mix, file: File, max_wait: Option<f64>) -> Result<Self, Invalid> {
        self.under(self.terms_with(|terms| &mut terms.max_waits, file, max_wait)?, mix)
    }

    /// An empty name is no provider. Where there are shares, a provider's comes with its first file and goes with its last.
    pub fn with_provider(&self, mix: Mix, file: File, provider: &str) -> Result<Self, Invalid> {
        let provider = Some(provider.trim()).filter(|name| !name.is_empty());
        let mut terms = self.terms_with(|terms| &mut terms.providers, file, provider.map(Into::into))?;
        if !terms.shares.is_empty() {
            terms.shares = terms.completed_shares(self.names())?;
        }
        self.under(terms, mix)
    }

    /// Switches to `auto`. Providers with no share yet get their percentage of the sum of the sizes.
    pub fn with_share(&self, mix: Mix, provider: &str, share: f64) -> Result<Self, Invalid> {
        let mut terms = self.terms().clone();
        terms.shares = terms.completed_shares(self.names())?;
        match terms.shares.iter_mut().find(|(name, _)| name == provider) {
            Some((_, old)) => *old = share,
            None => terms.shares.push((provider.into(), share)),
        }
        terms.repeat_mode = Some(RepeatMode::Auto);
        self.under(terms, mix)
    }
}

impl Terms {
    /// A share for each provider, and for no other.
    pub(super) fn completed_shares(&self, names: &[String]) -> Result<Vec<(String, f64)>, Invalid> {
        let once = Contract::new(&self.unbound(), names)?;
        let given: f64 = self.shares.iter().map(|(_, share)| share).sum();
        let whole = if given > 0.0 { given } else { 100.0 };
        let share = |(provider, part): (&String, f64)| {
            let given = self.shares.iter().find(|(name, _)| name == provider);
            (provider.clone(), given.map_or((1e3 * part).round().max(1.0) * whole / 1e3, |&(_, share)| share))
        };
        Ok(once.providers().iter().zip(once.shares(&vec![1; once.files()])).map(share).collect())
    }
}
