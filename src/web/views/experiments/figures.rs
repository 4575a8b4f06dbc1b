//! An experiment's figures, and the run that is pointed at in them.

use web_sys::HtmlElement;

use super::plots;
use crate::{
    page::{
        RunPlace, State,
        text::{experiments, words},
    },
    study::sheet::Figure,
    web::{
        browser::dom,
        views::{
            plot,
            redrawing::LastSeen,
            surface::{Spot, Surface},
            theme::Theme,
        },
    },
};

/// In CSS pixels: how near a pointer must come to a dot.
const REACH: f64 = 14.0;

struct Drawn {
    /// Its place in the sheet.
    figure: usize,
    surface: Surface,
    key: HtmlElement,
    ring: HtmlElement,
    dots: Vec<(RunPlace, Spot)>,
    inputs: LastSeen<(f64, f64, f64, Theme)>,
}

#[derive(Default)]
pub struct Figures(Vec<Drawn>);

/// With their places in the sheet. Of the two with a choice of axis, only the chosen one is on show.
pub fn on_show(state: &State) -> Vec<(usize, &Figure)> {
    let wanted = state.display.view.comparing.is_against_time;
    let all = state.experiment_sheet().into_iter().flat_map(|sheet| sheet.figures.iter().enumerate());
    all.filter(|(_, figure)| figure.is_against_time.is_none_or(|is_against_time| is_against_time == wanted)).collect()
}

fn can_replay(figure: &Figure) -> bool {
    figure.strips.iter().any(|strip| strip.replay.is_some())
}

fn description(figure: &Figure) -> String {
    let Figure { title, x_label, y_label, .. } = figure;
    if figure.strips.is_empty() {
        let searches: Vec<String> = figure.curves.iter().map(|curve| curve.label.clone()).collect();
        return format!(
            "{title}: {y_label} against {x_label}, for {}. The table below has the values.",
            words::listed(&searches)
        );
    }
    let enter = if can_replay(figure) { ", and Enter replays it" } else { "" };
    let medians = figure.strips.iter().map(|strip| format!("{} {:.1}", strip.label, strip.summary[2]));
    format!(
        "{title}: {x_label}. The medians are: {}. Arrow keys choose a run{enter}.",
        words::listed_up_to(12, medians)
    )
}

impl Figures {
    pub fn build(state: &State) -> Self {
        let (mut section, more) = (dom::element("experiment-figures"), dom::element("more-figures"));
        section.set_text_content(None);
        more.set_text_content(None);
        let mut all = Vec::new();
        for (place, figure) in on_show(state) {
            if !figure.lead.is_empty() {
                section = if all.is_empty() { section } else { dom::append(&more, "div", "") };
                dom::append(&section, "p", &figure.lead);
            }
            let frame = dom::append(&section, "figure", "");
            let canvas = dom::append(&frame, "canvas", "");
            let has_dots = !figure.strips.is_empty();
            dom::set_attribute(&frame, "data-figure-place", Some(&place.to_string()));
            dom::set_attribute(&canvas, "role", Some(if has_dots { "application" } else { "img" }));
            dom::set_attribute(&canvas, "tabindex", has_dots.then_some("0"));
            dom::set_attribute(&canvas, "aria-label", Some(&description(figure)));
            plots::height(figure)
                .into_iter()
                .for_each(|lines| dom::set_style(&canvas, "height", &format!("{lines}rem")));
            let (ring, caption) = (dom::append(&frame, "i", ""), dom::append(&frame, "figcaption", ""));
            let key = dom::append(&caption, "span", "");
            dom::set_attribute(&key, "role", has_dots.then_some("status"));
            for format in ["SVG", "PNG"] {
                let button = dom::append(&caption, "button", format);
                button.set_id(&format!("save-plot-{}-{place}", format.to_ascii_lowercase()));
                button.set_class_name("quiet");
                dom::set_attribute(&button, "aria-label", Some(&format!("Download “{}” as {format}", figure.title)));
            }
            all.push(Drawn {
                figure: place,
                surface: Surface::new(canvas),
                key,
                ring,
                dots: Vec::new(),
                inputs: LastSeen::default(),
            });
        }
        Self(all)
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        for (drawn, (place, figure)) in self.0.iter_mut().zip(on_show(state)) {
            let surface = &mut drawn.surface;
            if surface.fit() && drawn.inputs.changed((surface.width, surface.height, surface.ratio, theme.clone())) {
                let spots = plot::draw(surface, &plots::plot_of(figure, theme), theme).map(|ruler| ruler.dots);
                let of_strip = |strip: usize| {
                    (0..figure.strips[strip].dots.len()).map(move |dot| RunPlace { figure: place, strip, dot })
                };
                drawn.dots = (0..figure.strips.len()).flat_map(of_strip).zip(spots.unwrap_or_default()).collect();
            }
            let pointed = drawn.dots.iter().find(|(run, _)| Some(*run) == state.display.pointed_run);
            drawn.ring.set_hidden(pointed.is_none());
            pointed
                .into_iter()
                .for_each(|(_, (x, y))| dom::set_style(&drawn.ring, "translate", &format!("{x}px {y}px")));
            dom::set_class(&surface.canvas, "on-dot", pointed.is_some() && can_replay(figure));
            let text = pointed.and_then(|&(run, _)| experiments::run(state, run));
            let hint = if can_replay(figure) { " Click one to replay it." } else { "" };
            dom::write(&drawn.key, &text.unwrap_or_else(|| format!("{}{hint}", figure.key)));
        }
    }

    /// The dot that is nearest to a point of the window, if it is near.
    pub fn run_near(&self, figure: usize, point: Spot) -> Option<RunPlace> {
        let drawn = self.0.iter().find(|drawn| drawn.figure == figure)?;
        let (x, y) = drawn.surface.local(point);
        let distances = drawn.dots.iter().map(|&(run, spot)| (run, (spot.0 - x).hypot(spot.1 - y)));
        distances
            .filter(|&(_, distance)| distance <= REACH)
            .min_by(|one, other| one.1.total_cmp(&other.1))
            .map(|(run, _)| run)
    }
}
