//! Views draw the state and never change it. Each file is one view, or a helper that views share.

mod chart;
mod clients;
mod climbs;
mod experiments;
mod frame;
mod hand_panel;
mod heat_map;
mod lesson;
mod memo;
mod messages;
mod playback_bar;
mod plot;
mod preview;
mod read_options;
mod results;
mod schedule_list;
mod settings;
pub mod share;
mod spoken;
mod surface;
mod theme;
mod tooltip;
mod wheel;
mod words;

pub use chart::csv as chart_csv;
use memo::{Memo, Throttle};
use theme::Theme;

use super::{browser::dom, state::State};
use crate::formats::link::Tab;

/// While the race runs only the wheel is drawn every frame; the eye needs the rest less often.
const SECONDS_BETWEEN_CHARTS: f64 = 0.07;
const SECONDS_BETWEEN_TEXTS: f64 = 0.15;

pub struct Views {
    pub wheel: wheel::Wheel,
    pub climbs: climbs::Climbs,
    pub heat_map: heat_map::HeatMap,
    pub chart: chart::Chart,
    clients: clients::Clients,
    lesson: lesson::Lesson,
    experiments: experiments::Experiments,
    frame: frame::Frame,
    messages: messages::Messages,
    preview: preview::PreviewDialog,
    results: results::Results,
    schedule_list: schedule_list::ScheduleList,
    settings: settings::Settings,
    spoken: spoken::Spoken,
    theme: Theme,
    theme_inputs: Memo<(bool, bool, i32, i32)>,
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
            clients: clients::Clients::new(),
            lesson: lesson::Lesson::new(),
            experiments: Default::default(),
            frame: Default::default(),
            messages: Default::default(),
            preview: Default::default(),
            results: Default::default(),
            schedule_list: Default::default(),
            settings: Default::default(),
            spoken: Default::default(),
            theme: Theme::read(false),
            theme_inputs: Memo::default(),
            charts_due: Throttle::default(),
            texts_due: Throttle::default(),
        }
    }

    /// Returns whether a view needs another frame even if the state stands still.
    pub fn draw(&mut self, state: &State, elapsed: f64, after_action: bool) -> bool {
        let everything = after_action || !state.needs_frames();
        let texts = self.texts_due.is_due(SECONDS_BETWEEN_TEXTS, everything);
        // Text first: it can change the size of the canvases.
        if texts {
            self.draw_texts(state);
        }
        if state.view.tab == Tab::Experiments {
            self.experiments.draw(state, &self.theme);
            return false;
        }
        let is_listing = texts && self.schedule_list.draw(state);
        let theme = &self.theme;
        let is_gliding = self.wheel.draw(state, theme, elapsed);
        // Not in the same frame as the texts, so that no one frame has it all to paint.
        if (everything || !texts || elapsed > SECONDS_BETWEEN_CHARTS)
            && self.charts_due.is_due(SECONDS_BETWEEN_CHARTS, everything)
        {
            self.chart.draw(state, theme);
        }
        if texts {
            self.climbs.draw(state, theme);
            self.heat_map.draw(state, theme);
            self.clients.draw(state, theme);
            self.lesson.draw_curve(state, theme);
        }
        is_gliding || is_listing
    }

    /// Says that a change has been heard, until the next drawing shows it.
    pub fn acknowledge() {
        dom::set_attribute(&dom::body(), "data-race", Some("preparing"));
        dom::set_text("speed-text", "setting up…");
    }

    fn draw_texts(&mut self, state: &State) {
        self.frame.draw(state);
        playback_bar::draw(state);
        hand_panel::draw(state);
        self.messages.draw(state);
        let (is_dark, root) = (dom::prefers_dark(), dom::root());
        if self.theme_inputs.changed((state.is_projector, is_dark, root.client_width(), root.client_height())) {
            self.theme = Theme::read(state.is_projector);
        }
        self.settings.draw(state);
        self.preview.draw(state);
        self.results.draw(state);
        self.wheel.take_figure(state);
        self.lesson.draw(state);
        self.spoken.draw(state);
        tooltip::draw(state);
    }

    pub fn chart_svg(&self, state: &State) -> String {
        plot::svg(&chart::plot(state, &self.theme, false), &self.theme)
    }
}
