//! Changes to the demand itself.

use std::sync::Arc;

use super::{Notice, State};
use crate::{
    formats::link::{Setup, Source},
    model::{Demand, Invalid, Pair, Scenario},
};

impl State {
    /// The scenario with a cell's weight and its two files' names changed.
    pub fn edited(&self, cell: Pair, names: &[String; 2]) -> Result<Scenario, Invalid> {
        let (scenario, request) = (self.scenario(), self.request());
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

    pub(super) fn take_edit(&mut self, scenario: Scenario) {
        if scenario != *self.scenario() {
            let pointing = self.pointing;
            self.begin_history_entry();
            self.set_up(Setup { source: Source::Data(Arc::new(scenario)), ..self.setup().clone() });
            self.import.forget_unless(self.session.edition);
            (self.pointing, self.notice) = (pointing, None);
        }
    }

    pub(super) fn start_empty(&mut self, files: usize) {
        let names = (1..=files).map(|file| format!("File {file}")).collect();
        let scenario = Scenario::from_pairs(names, Demand::default()).with_groups((0..files).collect());
        self.start_afresh(Setup { source: Source::Data(Arc::new(scenario)), ..self.setup().clone() });
        (self.is_editing, self.view.heat_in_schedule_order) = (true, false);
        self.notice = Some(Notice::info("Click a cell of the heat map to give it a weight, or to rename its files."));
    }
}
