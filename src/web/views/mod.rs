//! Views draw the state and never change it. Each file is one view, or a helper that views share.

mod answer;
mod chart;
mod clients;
mod climbs;
mod colour_key;
mod embed_code;
mod experiments;
pub mod field_values;
mod finder;
mod frame;
mod hand_panel;
mod heat_map;
mod inside;
mod knobs;
mod lesson;
mod messages;
mod plan;
mod playback_bar;
mod plot;
pub mod poster;
mod preview;
mod read_options;
mod redrawing;
mod results;
mod schedule_list;
mod settings;
pub mod share;
mod small_wheel;
mod spoken;
mod surface;
mod theme;
mod title;
mod tooltip;
mod wheel;

pub use chart::csv as chart_csv;
use redrawing::{LastSeen, Throttle};
use theme::Theme;

use super::browser::dom;
use crate::{formats::link::Tab, page::State, search::Picoseconds};

/// While the race runs only the wheel is drawn every frame; the eye needs the rest less often.
const SECONDS_BETWEEN_CHARTS: f64 = 0.07;
const SECONDS_BETWEEN_TEXTS: f64 = 0.15;

pub struct Views {
    pub wheel: wheel::Wheel,
    pub climbs: climbs::Climbs,
    pub heat_map: heat_map::HeatMap,
    pub chart: chart::Chart,
    pub plan: plan::PlanView,
    pub experiments: experiments::Experiments,
    term_fields: plan::TermFields,
    clients: clients::Clients,
    colour_key: colour_key::ColourKey,
    inside: inside::Inside,
    knobs: knobs::Knobs,
    lesson: lesson::LessonView,
    field_values: field_values::FieldValues,
    frame: frame::Frame,
    messages: messages::Messages,
    preview: preview::PreviewDialog,
    results: results::Results,
    schedule_list: schedule_list::ScheduleList,
    settings: settings::Settings,
    spoken: spoken::Spoken,
    theme: Theme,
    theme_inputs: LastSeen<(bool, bool, i32, i32)>,
    slow_clock: LastSeen<Option<Picoseconds>>,
    charts_due: Throttle,
    texts_due: Throttle,
}

impl Views {
    pub fn new() -> Self {
        Self {
            wheel: wheel::Wheel::new(),
            climbs: climbs::Climbs::new(),
            heat_map: heat_map::HeatMap::new(),
            chart: chart::Chart::new(),
            plan: plan::PlanView::new(),
            term_fields: Default::default(),
            clients: clients::Clients::new(),
            colour_key: Default::default(),
            inside: inside::Inside::new(),
            knobs: Default::default(),
            lesson: lesson::LessonView::new(),
            experiments: Default::default(),
            field_values: Default::default(),
            frame: Default::default(),
            messages: Default::default(),
            preview: Default::default(),
            results: Default::default(),
            schedule_list: Default::default(),
            settings: Default::default(),
            spoken: Default::default(),
            theme: Theme::of_page(false),
            theme_inputs: LastSeen::default(),
            slow_clock: LastSeen::default(),
            charts_due: Throttle::default(),
            texts_due: Throttle::default(),
        }
    }

    /// Returns whether a view needs another frame even if the state stands still.
    pub fn draw(&mut self, state: &State, elapsed: f64, after_action: bool) -> bool {
        let everything = after_action || !state.needs_frames();
        // Where single moves can be followed, the words must be about the move that is on the wheel.
        let has_stepped = self.slow_clock.changed(state.player.is_slow().then(|| state.session.race.clock()));
        let texts = self.texts_due.is_due(SECONDS_BETWEEN_TEXTS, everything || has_stepped);
        // Text first: it can change the size of the canvases.
        if texts {
            self.draw_texts(state);
        }
        // The frame's time goes to the race that is being set up.
        if state.is_setting_up() && !after_action {
            return false;
        }
        if state.display.view.tab == Tab::Experiments {
            self.experiments.draw(state, &self.theme);
            return false;
        }
        let is_listing = texts && self.schedule_list.draw(state, after_action);
        let theme = &self.theme;
        if state.display.view.tab == Tab::Plan {
            self.plan.draw(state, theme);
            return is_listing;
        }
        let is_gliding = self.wheel.draw(state, theme, elapsed);
        // Not in the same frame as the texts, so that no one frame has it all to paint.
        if (everything || !texts || elapsed > SECONDS_BETWEEN_CHARTS)
            && self.charts_due.is_due(SECONDS_BETWEEN_CHARTS, everything)
        {
            self.chart.draw(state, theme);
        }
        let is_at_rest = everything && state.display.own.held.is_none();
        if texts || state.mapped_moves().is_some() {
            self.heat_map.draw(state, theme, is_at_rest);
        }
        if texts {
            self.inside.draw(state, theme, is_at_rest);
            self.climbs.draw(state, theme);
            self.clients.draw(state, theme);
            self.lesson.draw_figures(state, theme);
        }
        is_gliding || is_listing
    }

    fn draw_texts(&mut self, state: &State) {
        self.inside.draw_frame(state);
        self.frame.draw(state);
        playback_bar::draw(state);
        hand_panel::draw(state);
        self.messages.draw(state);
        self.field_values.draw(state);
        title::draw(state);
        let is_dark = dom::matches_media(dom::PREFERS_DARK);
        let root = dom::root();
        if self.theme_inputs.changed((state.display.is_projector, is_dark, root.client_width(), root.client_height())) {
            self.theme = Theme::of_page(state.display.is_projector);
        }
        self.knobs.draw(state);
        self.settings.draw(state);
        self.preview.draw(state);
        self.term_fields.draw(state);
        answer::draw(state);
        self.results.draw_rows(state);
        if state.display.view.tab == Tab::Plan {
            return dom::show("tooltip", false);
        }
        finder::draw(state);
        self.colour_key.draw(state);
        self.results.draw(state);
        self.wheel.take_figure(state);
        self.lesson.draw(state);
        self.spoken.draw(state);
        tooltip::draw(state);
    }
}
