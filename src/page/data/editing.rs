//! Changes to the scenario itself: its demand, its names, and the terms of its carousel.

use std::sync::Arc;

use crate::{
    common::Invalid,
    formats::link::{Heat, Setup, Shown, Source, Tab},
    model::{Demand, Pair, Scenario},
    page::{Notice, State},
};

impl State {
    /// The scenario with a cell's weight and its two files' names changed.
    pub fn edited(&self, cell: Pair, names: &[String; 2]) -> Result<Scenario, Invalid> {
        let scenario = self.wanted_scenario();
        let request = self.request();
        if self.case().is_carousel() && self.case().carousel().split().cuts_any() {
            return Err(Invalid("the cells are those of parts; take the split off to edit them".into()));
        }
        if cell.from.max(cell.to) >= scenario.files() {
            return Err(Invalid("the cell is no longer there".into()));
        }
        let renamed = scenario.with_names(&[(cell.to, &names[1]), (cell.from, &names[0])])?;
        if cell.weight == scenario.weight(request, cell.from, cell.to) {
            Ok(renamed)
        } else {
            renamed.with_weight(request, cell)
        }
    }

    pub(in crate::page) fn take_edit(&mut self, scenario: Scenario) {
        if scenario != *self.wanted_scenario() {
            let pointing = self.display.pointing.filter(|_| scenario.files() == self.scenario().files());
            if scenario.visits().is_none() && self.wanted_scenario().visits().is_some() {
                self.display.notice = Some(Notice::lasting(
                    "The visits no longer explain the weights, so they are dropped, and the forecast with them. Waits \
                     are now for pairs of files. Back undoes this.",
                ));
            }
            self.data.import.forget();
            self.change_scenario(scenario);
            self.display.pointing = pointing;
        }
    }

    pub(in crate::page) fn take_terms(&mut self, scenario: Scenario) {
        if scenario != *self.wanted_scenario() {
            // The race keeps to one set of repeats, so only the best order shows what the terms allow.
            if self.display.view.shown != Shown::Yours {
                self.display.show(Shown::Best);
            }
            self.change_scenario(scenario);
            self.open_plan_for_carousel();
        }
    }

    /// The terms' fields are in the Plan tab.
    fn open_plan_for_carousel(&mut self) {
        let view = &self.display.view;
        if view.tab == Tab::Explore && view.embed.is_empty() && self.wanted_scenario().terms().is_in_use() {
            self.display.view.tab = Tab::Plan;
        }
    }

    fn change_scenario(&mut self, scenario: Scenario) {
        self.set_up(Setup { source: Source::Data(Arc::new(scenario)), ..self.wanted_setup().clone() });
    }

    pub(in crate::page) fn start_empty(&mut self, files: usize) {
        let names = (1..=files).map(|file| format!("File {file}")).collect();
        let scenario = Scenario::from_pairs(names, Demand::default()).with_groups((0..files).collect());
        self.start_afresh(Setup { source: Source::Data(Arc::new(scenario)), ..self.setup_for_data() });
        self.display.is_editing = true;
        self.display.view.heat = Heat::Files;
        self.display.notice =
            Some(Notice::info("Click a cell of the heat map to give it a weight, or to rename its files."));
    }
}
