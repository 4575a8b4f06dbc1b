//! The Plan tab: one lap as an operator looks at it, in a timeline and a table. None of it changes the lap.

pub mod fields;
mod files;
pub(super) mod question;
mod sheet;
mod table;
mod window;
pub mod wording;

pub use files::Files;
pub use sheet::{LapSheet, ProviderShare, ROWS_IN_SIGHT};
pub use table::{ROWS_A_PAGE, Table};

use super::{Column, LowerCase, Mark, Planning, Session, State, Window};
use crate::{
    common::sort_numbers,
    formats::link::{SavedPlanView, Tab},
    model::Order,
};

#[derive(Default)]
pub struct PlanView {
    /// Up to date while the tab is on show.
    pub sheet: Option<LapSheet>,
    pub window: Window,
    pub table: Table,
    pub search: String,
    /// A file of just that name first, and then the most wanted.
    pub matches: Vec<usize>,
    pub chosen: Option<Mark>,
    pointed: Option<Mark>,
    pub(super) is_order_in_question: bool,
    /// What a link says of the view, until there is a sheet to apply it to.
    restored: Option<SavedPlanView>,
}

impl PlanView {
    pub fn mark(&self) -> Option<Mark> {
        self.pointed.or(self.chosen)
    }

    /// None where it is as it opens.
    pub(super) fn saved(&self, session: &Session) -> Option<SavedPlanView> {
        let is_current = self.sheet.as_ref().is_some_and(|sheet| sheet.is_of(session));
        let saved = self.restored.clone().or(is_current.then(|| self.written()));
        saved.filter(|saved| *saved != Self::default().written())
    }

    fn written(&self) -> SavedPlanView {
        let (Table { column, is_descending, page }, Window { zoom, start, top_row }) = (self.table, self.window);
        let chosen = self.chosen.map(|mark| (mark.file, mark.copy));
        let (column, find) = (column.key().into(), self.search.clone());
        SavedPlanView { column, is_descending, page, find, window: [zoom, start, top_row], chosen }
    }

    pub(super) fn restore(&mut self, saved: Option<SavedPlanView>) {
        self.restored = Some(saved.unwrap_or_else(|| Self::default().written()));
    }

    fn apply(&mut self, saved: SavedPlanView, sheet: &LapSheet, lower_case: LowerCase) {
        let SavedPlanView { column, is_descending, page, find, window: [zoom, start, top_row], chosen } = saved;
        let column = Column::ALL.into_iter().find(|known| known.key() == column).unwrap_or(Table::default().column);
        self.table = Table { column, is_descending, page };
        self.window = Window { zoom, start, top_row };
        self.matches = sheet.files.matching(&find, lower_case);
        self.search = find;
        self.chosen = chosen.map(|(file, copy)| Mark { file, copy }).filter(|mark| mark.file < sheet.files.count());
    }

    /// Brings the mark into sight too.
    fn choose(&mut self, mark: Option<Mark>) {
        self.chosen = mark;
        self.pointed = None;
        let Some((mark, sheet)) = mark.zip(self.sheet.as_ref()) else { return };
        self.window = self.window.showing(sheet.row_of[mark.file], self.moment_of(mark));
    }

    /// When the marked transmission starts, as a share of the lap.
    fn moment_of(&self, mark: Mark) -> Option<f64> {
        let sheet = self.sheet.as_ref()?;
        let place = *sheet.places[mark.file].get(mark.copy?)?;
        Some(sheet.on_air(place).start / sheet.lap_length())
    }

    fn choose_match(&mut self, index: usize) {
        self.choose(self.matches.get(index).map(|&file| Mark { file, copy: None }));
    }

    /// Which of the matches is chosen.
    pub fn match_number(&self) -> Option<usize> {
        self.matches.iter().position(|&file| self.chosen.is_some_and(|mark| mark.file == file))
    }
}

impl State {
    /// The lap that the forecast is about, or else the best one.
    pub fn planned_lap(&self) -> &Order {
        let answer = &self.session.answer;
        answer.plan.as_ref().map_or(&answer.best, |plan| &plan.order)
    }

    /// Whether that lap is about to be replaced.
    pub fn is_planning(&self) -> bool {
        self.is_setting_up() || self.is_forecasting() || (self.session.answer.plan.is_none() && self.is_searching())
    }

    /// An optimum for the data's own visits says nothing of later ones.
    pub fn may_plan_longer(&self) -> bool {
        !self.is_planning() && (self.scenario().visits().is_some() || self.session.answer.optimum().is_none())
    }

    pub(super) fn use_plan(&mut self, planning: Planning) {
        let plan = &mut self.plan;
        let Some(sheet) = &plan.sheet else { return };
        match planning {
            Planning::Answer(problem) => self.answer_order_question(problem),
            Planning::Find(text) => {
                plan.matches = sheet.files.matching(&text, self.device.lower_case);
                plan.search = text;
                plan.table.page = 0;
                plan.choose_match(0);
            }
            Planning::FindNext => {
                plan.choose_match(plan.match_number().map_or(0, |number| (number + 1) % plan.matches.len()))
            }
            Planning::Point(mark) => plan.pointed = mark.filter(|mark| mark.file < sheet.files.count()),
            Planning::Choose(mark) => plan.choose(mark.filter(|mark| mark.file < sheet.files.count())),
            Planning::StepRows(rows) => {
                let row = plan.chosen.map(|mark| sheet.row_of[mark.file].saturating_add_signed(rows));
                let first = if rows == isize::MAX { usize::MAX } else { plan.window.first_row() };
                let file = sheet.rows[row.unwrap_or(first).min(sheet.rows.len() - 1)];
                plan.choose(Some(Mark { file, copy: None }));
            }
            Planning::StepCopies(step) => {
                let mark = plan.chosen.unwrap_or(Mark { file: sheet.rows[plan.window.first_row()], copy: None });
                let copies = sheet.places[mark.file].len() as isize;
                let copy = mark.copy.map_or(step.min(0), |copy| copy as isize + step).rem_euclid(copies);
                plan.choose(Some(Mark { copy: Some(copy as usize), ..mark }));
            }
            Planning::Move(window) => {
                plan.window = window;
                plan.pointed = None;
            }
            Planning::Zoom(factor) => {
                let moment = plan.chosen.and_then(|mark| plan.moment_of(mark));
                let fixed = moment.map(|moment| plan.window.across(moment)).filter(|at| (0.0..=1.0).contains(at));
                plan.window = plan.window.zoomed(factor, fixed.unwrap_or(0.0), sheet);
            }
            Planning::Sort(column) => plan.table.sort_by(column),
            Planning::TurnPage(pages) => plan.table.page = plan.table.page.saturating_add_signed(pages),
        }
    }

    /// Works the figures out again if the lap or the data has changed.
    pub(super) fn refresh_plan(&mut self) {
        if self.display.view.tab != Tab::Plan {
            return;
        }
        let before = self.plan.sheet.take();
        let has_same_files = before.as_ref().is_some_and(|sheet| sheet.is_of(&self.session));
        let sheet = LapSheet::renewed(before, &self.session, self.planned_lap());
        let plan = &mut self.plan;
        let restored = plan.restored.take();
        if !has_same_files {
            *plan = PlanView { is_order_in_question: plan.is_order_in_question, ..PlanView::default() };
        }
        restored.into_iter().for_each(|saved| plan.apply(saved, &sheet, self.device.lower_case));
        plan.window = plan.window.within(&sheet);
        let listed = if plan.search.trim().is_empty() { sheet.files.count() } else { plan.matches.len() };
        plan.table.page = plan.table.page.min(listed.saturating_sub(1) / ROWS_A_PAGE);
        plan.sheet = Some(sheet);
    }

    /// The files that the table lists on all its pages, in its order.
    pub fn listed_files(&self) -> Vec<usize> {
        let plan = &self.plan;
        let Some(sheet) = &plan.sheet else { return Vec::new() };
        let files = if plan.search.trim().is_empty() { &sheet.files.ranking } else { &plan.matches };
        plan.table.sorted(files, sheet, self.device.lower_case)
    }
}
