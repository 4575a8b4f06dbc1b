//! Makes a case, in steps that fit into a frame. There is no other way to one, so every case has been checked.

use std::sync::Arc;

use super::Case;
use crate::{
    common::Invalid,
    model::{Generator, Mix, ObjectiveBuilder, Scenario},
};

#[derive(Debug)]
pub struct CaseBuilder(Stage);

#[derive(Debug)]
enum Stage {
    Drawing(Generator, Mix),
    Coupling(Arc<Scenario>, ObjectiveBuilder),
    Listing(Arc<Scenario>, Mix),
    Ready(Case),
}

impl Case {
    /// Fails where the scenario's terms cannot serve `mix`.
    pub fn new(scenario: Arc<Scenario>, mix: Mix) -> Result<Self, Invalid> {
        Ok(CaseBuilder::for_data(scenario, mix)?.finish())
    }

    /// A carousel whatever the terms are, for a lap from outside that need not send each file once.
    pub fn for_any_lap(scenario: Arc<Scenario>, mix: Mix) -> Result<Self, Invalid> {
        scenario.check_mix(mix)?;
        Ok(Self::of_laps(scenario, mix))
    }
}

impl From<Case> for CaseBuilder {
    fn from(case: Case) -> Self {
        Self(Stage::Ready(case))
    }
}

impl CaseBuilder {
    pub fn for_data(scenario: Arc<Scenario>, mix: Mix) -> Result<Self, Invalid> {
        scenario.check_mix(mix)?;
        Ok(Self(if scenario.is_plain() { coupling(scenario, mix) } else { Stage::Listing(scenario, mix) }))
    }

    pub fn for_generated(generator: Generator, mix: Mix) -> Self {
        Self(Stage::Drawing(generator, mix))
    }

    pub fn ready(&self) -> Option<&Case> {
        if let Stage::Ready(case) = &self.0 { Some(case) } else { None }
    }

    pub fn step(self) -> Self {
        Self(match self.0 {
            Stage::Drawing(mut generator, mix) => match generator.step() {
                Some(scenario) => coupling(Arc::new(scenario), mix),
                None => Stage::Drawing(generator, mix),
            },
            Stage::Coupling(scenario, mut builder) => match builder.step(&scenario) {
                true => Stage::Coupling(scenario, builder),
                false => Stage::Ready(Case::of_pairs(scenario, builder.finish())),
            },
            Stage::Listing(scenario, mix) => Stage::Ready(Case::of_laps(scenario, mix)),
            ready => ready,
        })
    }

    pub fn finish(mut self) -> Case {
        loop {
            match self.0 {
                Stage::Ready(case) => return case,
                _ => self = self.step(),
            }
        }
    }
}

fn coupling(scenario: Arc<Scenario>, mix: Mix) -> Stage {
    let builder = ObjectiveBuilder::new(&scenario, mix);
    Stage::Coupling(scenario, builder)
}
