//! What opens on request: the panel that looks inside a search or an order, the pinned order, and the map of moves.

use crate::{
    formats::link::{Heat, Panel, Tab},
    model::{MoveKind, Neighbourhood, Order, Request, insertions_of},
    page::{Inspecting, LessonStep, State},
    study::{case::Case, inspection::Alignment},
};

impl Panel {
    /// The others rest on the paper's formulas.
    pub fn suits(self, case: &Case) -> bool {
        !case.is_carousel() || !matches!(self, Self::File | Self::Formula)
    }
}

impl State {
    /// Any of them would give a puzzle away.
    pub fn panel(&self) -> Option<Panel> {
        self.display.view.panel.filter(|_| self.shows_race() && !self.display.is_puzzle())
    }

    pub fn shows_panel(&self, panel: Panel) -> bool {
        self.panel() == Some(panel) && panel.suits(self.case())
    }

    /// The pair that the user has chosen, or else the first that anyone asks for. Its first file is the chosen file.
    pub fn chosen_pair(&self) -> (usize, usize) {
        let pairs = self.scenario().demand(self.request()).pairs();
        let partner =
            |file| pairs.iter().find(|pair| pair.from == file && pair.to != file).map_or(file, |pair| pair.to);
        match self.display.view.about[..] {
            [from, to] => (from, to),
            [file] => (file, partner(file)),
            _ => pairs.iter().find(|pair| pair.from != pair.to).map_or((0, 0), |pair| (pair.from, pair.to)),
        }
    }

    /// While it is being compared with the order on the wheel.
    pub fn pinned_on_show(&self) -> Option<&Order> {
        self.display.pinned.as_ref().filter(|_| self.shows_panel(Panel::Compare))
    }

    /// How the pinned order fits the one on the wheel. None where either of them repeats a file.
    pub fn alignment(&self) -> Option<Alignment> {
        let (pinned, order) = (self.pinned_on_show()?, self.shown().1);
        let case = self.case();
        let may_mirror = !case.is_carousel() && case.mix.parts().all(|(request, _)| request != Request::Imply);
        let has_no_repeats = [pinned, &order].iter().all(|order| order.files.len() == case.scenario.files());
        has_no_repeats.then(|| Alignment::new(&pinned.schedule(), &order.schedule(), may_mirror))
    }

    /// What the file would add to the wait at each place of the order on the wheel. It is empty on a carousel.
    pub fn changes_by_place(&self, file: usize) -> Vec<f64> {
        self.case().objective().map_or_else(Vec::new, |objective| {
            let schedule = self.shown().1.schedule();
            insertions_of(objective, &schedule, schedule.slot(file))
        })
    }

    pub fn is_puzzle(&self) -> bool {
        self.display.is_puzzle() || self.lesson_step() == Some(LessonStep::Puzzle)
    }

    pub fn can_map_moves(&self) -> bool {
        !self.case().is_carousel() && self.scenario().files() <= Neighbourhood::MOST_FILES
    }

    /// Whether the heat map is to show moves. In a puzzle, a link alone does not ask for that.
    pub fn wants_moves(&self) -> bool {
        self.display.view.heat == Heat::Moves && (self.display.has_hint || !self.display.is_puzzle())
    }

    /// The kind of move on the map, while that is on show. Unless the user says, it is the chosen lane's.
    pub fn mapped_moves(&self) -> Option<MoveKind> {
        let of_lane = || self.lineup().spec(self.chosen_lane()).move_kind();
        (self.wants_moves() && self.can_map_moves()).then(|| self.display.view.move_kind.unwrap_or_else(of_lane))
    }

    /// Of the order on the wheel. It takes O(n²).
    pub fn neighbourhood(&self, kind: MoveKind) -> Option<Neighbourhood> {
        let objective = self.case().objective().filter(|_| self.can_map_moves())?;
        Some(Neighbourhood::new(objective, &self.shown().1.schedule(), kind))
    }

    pub(in crate::page) fn inspect(&mut self, inspecting: Inspecting) {
        match inspecting {
            Inspecting::ToggleMoves => {
                let wants = !self.wants_moves();
                self.display.has_hint = wants;
                self.display.view.heat = if wants { Heat::Moves } else { Heat::Files };
                self.display.pointing = None;
            }
            _ if self.display.view.tab != Tab::Explore || self.display.is_puzzle() => {}
            Inspecting::Open(panel) => {
                self.display.view.panel = panel;
                if panel == Some(Panel::Code) {
                    self.show_chosen_lane();
                }
            }
            Inspecting::Choose(files) => {
                if (1..=2).contains(&files.len()) && files.iter().all(|&file| file < self.scenario().files()) {
                    self.display.view.panel = Some(if files.len() == 1 { Panel::File } else { Panel::Formula });
                    self.display.view.about = files;
                }
            }
            Inspecting::Pin(pins) => self.display.pinned = pins.then(|| self.case().priced(self.shown().1.files)),
        }
    }
}
