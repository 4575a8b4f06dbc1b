//! Finds files by part of their name.

use crate::{
    common::ranked,
    model::{Request, Scenario},
    page::LowerCase,
};

#[derive(Default)]
pub struct Finder {
    pub text: String,
    /// A file of just that name first, and then the most requested.
    pub matches: Vec<usize>,
    pub chosen: usize,
}

impl Finder {
    pub fn file(&self) -> Option<usize> {
        self.matches.get(self.chosen).copied()
    }

    pub(super) fn look_for(&mut self, text: &str, scenario: &Scenario, lower_case: LowerCase) {
        let wanted = lower_case(text.trim());
        let names = scenario.names();
        let mut matches = ranked(&scenario.demand(Request::And).popularity(scenario.files()));
        matches.retain(|&file| !wanted.is_empty() && lower_case(&names[file]).contains(&wanted));
        if let Some(exact) = matches.iter().position(|&file| names[file].len() == wanted.len()) {
            matches[..=exact].rotate_right(1);
        }
        *self = Self { text: text.into(), matches, chosen: 0 };
    }

    pub(in crate::page) fn go_on(&mut self, matches: usize) {
        self.chosen = self.chosen.saturating_add(matches) % self.matches.len().max(1);
    }
}
