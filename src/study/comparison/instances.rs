//! The cases that a comparison runs on.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use crate::{
    common::Invalid,
    formats::link::{Setup, Source},
    model::{Generator, Grouping, Mix},
    study::case::{Case, CaseBuilder},
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Instances {
    /// The user's own data.
    Given,
    /// The one that this seed draws.
    Drawn(Grouping, Mix, u64),
    /// Each seed of the comparison draws its own.
    Fresh(Grouping, Mix),
}

impl Instances {
    pub fn of(setup: &Setup, keeps_instance: bool) -> Self {
        match &setup.source {
            Source::Generated(grouping) if keeps_instance => Self::Drawn(grouping.clone(), setup.mix(), setup.seed),
            Source::Generated(grouping) => Self::Fresh(grouping.clone(), setup.mix()),
            Source::Data(_) | Source::Stored(_) => Self::Given,
        }
    }

    pub fn are_fresh(&self) -> bool {
        matches!(self, Self::Fresh(..))
    }
}

/// Has the user's case, and remembers the one that was drawn last.
#[derive(Default)]
pub struct Workbench {
    pub given: Option<Case>,
    drawn: RefCell<Option<(Instances, Case)>>,
}

impl Workbench {
    pub fn with(given: Case) -> Self {
        Self { given: Some(given), ..Self::default() }
    }

    pub fn case(&self, instances: &Instances, seed: u64) -> Result<Case, Invalid> {
        let (grouping, mix, seed) = match *instances {
            Instances::Given => return self.given.clone().ok_or_else(|| Invalid("the data is missing".into())),
            Instances::Drawn(ref grouping, mix, seed) => (grouping, mix, seed),
            Instances::Fresh(ref grouping, mix) => (grouping, mix, seed),
        };
        let wanted = Instances::Drawn(grouping.clone(), mix, seed);
        let mut drawn = self.drawn.borrow_mut();
        // The old one goes first, so that two never need memory at once.
        drawn.take_if(|(known, _)| *known != wanted);
        let draw = || (wanted, CaseBuilder::for_generated(Generator::new(grouping, seed), mix).finish());
        Ok(drawn.get_or_insert_with(draw).1.clone())
    }
}
