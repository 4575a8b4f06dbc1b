//! The Experiments tab.

pub mod figures;
pub mod plots;
mod settings;

use super::{redrawing::LastSeen, theme::Theme};
use crate::{
    page::{ExperimentOutcome, State, text::experiments},
    study::sheet::{Presentation, ShownTable},
    web::browser::dom,
};

#[derive(Default)]
pub struct Experiments {
    pub figures: figures::Figures,
    settings: settings::Settings,
    built: LastSeen<(u64, bool)>,
}

impl Experiments {
    pub fn draw(&mut self, state: &State, theme: &Theme) {
        self.settings.draw(state);
        let (result, sheet) = (state.experiment_result(), state.experiment_sheet());
        let outcome = result.map(|result| &result.outcome);
        dom::show("experiment-status", sheet.is_none());
        dom::set_text("experiment-hint", &experiments::hint(state));
        dom::set_class(
            &dom::element("experiment-hint"),
            "problem",
            matches!(outcome, Some(ExperimentOutcome::Refused(_))),
        );
        dom::show("insist", matches!(outcome, Some(ExperimentOutcome::Long(_) | ExperimentOutcome::Cancelled)));
        dom::show("experiment-result", sheet.is_some());
        let figures = sheet.map_or(&[][..], |sheet| &sheet.figures);
        ["save-plots-svg", "save-plots-png"].into_iter().for_each(|id| dom::set_idle(id, figures.is_empty()));
        for (place, (file, _)) in Presentation::FILES.into_iter().enumerate() {
            dom::set_idle(&format!("save-{file}"), sheet.is_none_or(|sheet| sheet.files[place].is_none()));
        }
        let Some((result, sheet)) = result.zip(sheet) else { return };
        if self.built.changed((result.serial, state.display.view.comparing.is_against_time)) {
            dom::set_text("experiment-conclusion", &sheet.conclusion);
            draw_table("experiment", sheet.tables.first());
            draw_table("pairs", sheet.tables.get(1));
            self.figures = figures::Figures::build(state);
        }
        self.figures.draw(state, theme);
    }
}

/// `name` starts the ids of its parts.
fn draw_table(name: &str, table: Option<&ShownTable>) {
    let element = dom::element(&format!("{name}-table"));
    element.set_text_content(None);
    dom::show(&format!("{name}-part"), table.is_some());
    let Some(ShownTable { caption, has_words, rows }) = table else { return };
    dom::set_text(&format!("{name}-caption"), caption);
    let [head, body] = ["thead", "tbody"].map(|tag| dom::append(&element, tag, ""));
    for (place, texts) in rows.iter().enumerate() {
        let (section, tag) = if place == 0 { (&head, "th") } else { (&body, "td") };
        let row = dom::append(section, "tr", "");
        for ((text, column), &has_words) in texts.iter().zip(&rows[0]).zip(has_words) {
            let cell = dom::append(&row, tag, text);
            dom::set_class(&cell, "printed", column.ends_with("(paper)"));
            dom::set_class(&cell, "words", has_words);
        }
    }
}
