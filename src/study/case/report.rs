//! An order with its figures: the JSON of the page and of `evaluate`, and the first part of `solve`'s.

use serde::Serialize;

use super::{Case, Form};
use crate::{
    formats::{export::ScheduleReport, lap_report::LapFigures},
    model::{Order, Problem},
};

#[derive(Serialize)]
pub struct OrderReport<'a> {
    #[serde(flatten)]
    pub schedule: ScheduleReport<'a>,
    #[serde(flatten)]
    pub figures: Option<LapFigures<'a>>,
}

impl Case {
    /// It has a lap's figures wherever a carousel's terms are in use, and also `on_request`.
    pub fn report(&self, problem: Problem, order: &Order, on_request: bool) -> OrderReport<'_> {
        let schedule = match &self.form {
            Form::Pairs(objective, _) => ScheduleReport::new(&self.scenario, problem, objective, &order.schedule()),
            Form::Laps(..) => ScheduleReport::of_lap(self.carousel(), problem, &order.lap()),
        };
        let has_figures = on_request || self.is_carousel() || self.scenario.terms().is_in_use();
        let figures = has_figures.then(|| LapFigures::new(self.carousel(), &order.lap(), schedule.access_time));
        OrderReport { schedule, figures }
    }
}
