//! Pictures to take away: each view at one size for print, in the light theme, with a title and a key.

use super::{
    chart, colour_key,
    experiments::{figures, plots},
    heat_map, plot,
    surface::{LETTER_WIDTH, Spot, Surface},
    theme::{Colour, Theme},
    wheel,
};
use crate::{
    formats::link::Heat,
    model::Request,
    page::{
        ColourMeaning, State,
        text::{Unit, moves, title, words},
    },
    study::sheet::Figure,
    web::browser::dom,
};

const WIDTH: f64 = 800.0;
const MARGIN: f64 = 24.0;
/// 2,400 pixels across: 20 cm at 300 dots an inch.
const PIXEL_RATIO: f64 = 3.0;
const HEAD: f64 = 76.0;
const TEXT_SIZE: f64 = 13.0;
const LINE_HEIGHT: f64 = 20.0;
const KEY_HEIGHT: f64 = 2.0 * LINE_HEIGHT;
/// Safari draws no canvas with more pixels.
const MOST_PIXELS: f64 = 16e6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Wheel,
    HeatMap,
    Chart,
    /// One of the experiment's figures by its place, or all that are on show.
    Plots(Option<usize>),
}

struct Poster {
    title: String,
    subtitle: String,
    key: Vec<(Colour, String)>,
    note: &'static str,
    height: f64,
}

/// As a `data:` address.
pub fn png(subject: Subject, state: &State) -> Option<String> {
    let mut surface = Surface::off_screen();
    paint(subject, state, &mut surface);
    surface.canvas.to_data_url().ok()
}

pub fn svg(subject: Subject, state: &State) -> Option<String> {
    let mut surface = Surface::for_svg();
    let (title, size) = paint(subject, state, &mut surface);
    surface.svg(&title, size)
}

fn describe(subject: Subject, state: &State, theme: &Theme) -> Poster {
    let (shown, order) = state.shown();
    let is_directed = state.request() == Request::Imply;
    let files = words::counted(state.scenario().files(), "file");
    let subtitle = format!(
        "{files}; clients want {}",
        words::wanted(state.setup().problem, state.scenario().terms().whole_visits)
    );
    let kind = if state.session.colouring.meaning == ColourMeaning::Providers { "" } else { "group " };
    let entry = |entry: colour_key::KeyEntry| {
        (theme.group(entry.colour), format!("{kind}{} {}", words::shortened(&entry.name, 30), entry.figures()))
    };
    let groups = colour_key::entries(state).into_iter().take(colour_key::MOST_ENTRIES).map(entry).collect();
    match subject {
        Subject::Wheel => Poster {
            title: format!("The broadcast wheel: {}", words::shown(shown, state.lineup())),
            subtitle: format!("{subtitle}; mean wait {}", Unit::of(state.case()).named(order.access_time)),
            key: groups,
            note: match is_directed {
                true => {
                    "Files go out clockwise from the top. Arrows join the pairs most wanted, from the first file to the second."
                }
                false => "Files go out clockwise from the top. Lines join the pairs most wanted.",
            },
            height: 720.0,
        },
        Subject::HeatMap => match state.mapped_moves() {
            Some(kind) => Poster {
                title: format!("The map of {} from {}", moves::plural(kind), words::shown(shown, state.lineup())),
                subtitle: state.neighbourhood(kind).map(|map| moves::of_map(state, &map).concat()).unwrap_or_default(),
                key: groups,
                note: heat_map::key_to_moves(kind),
                height: 740.0,
            },
            None => Poster {
                title: format!("The probability of each pair of files ({})", state.request().problem().label()),
                subtitle: match state.display.view.heat == Heat::Schedule {
                    true => format!("{files}, as in {}", words::shown(shown, state.lineup())),
                    false => format!("{files}, by group"),
                },
                key: groups,
                note: match is_directed {
                    true => "A cell is the probability that a client wants its row’s file and then its column’s.",
                    false => "A cell is the probability that a client asks for its row’s and its column’s file.",
                },
                height: 740.0,
            },
        },
        Subject::Chart => {
            let lineup = state.lineup();
            let entry = |(lane, _)| {
                (theme.lane(lane, lineup), format!("{}: {}", lineup.label(lane), lineup.spec(lane).in_words()))
            };
            Poster {
                title: "The best wait so far".into(),
                subtitle: format!("{subtitle}; {}", title::seeds(state.setup())),
                key: state.positions().map(entry).collect(),
                note: match state.chosen_try_lane() {
                    Some(lane) if !lane.walker_traces.is_empty() => {
                        "Faint lines are PHC’s single climbs. Lower is better."
                    }
                    Some(_) if state.display.view.shows_current => {
                        "The thin line is the wait of the current order. Lower is better."
                    }
                    _ => "Lower is better.",
                },
                height: 420.0,
            }
        }
        Subject::Plots(only) => Poster {
            title: dom::element("experiments-title").text_content().unwrap_or_default(),
            subtitle: state.experiment_sheet().map(|sheet| sheet.scope.clone()).unwrap_or_default(),
            key: Vec::new(),
            note: "",
            // The last figure's key takes the place of the note.
            height: figures_of(state, only).map(|(_, height)| height + KEY_HEIGHT).sum::<f64>() - 2.0 * LINE_HEIGHT,
        },
    }
}

/// Each with its height.
fn figures_of(state: &State, only: Option<usize>) -> impl Iterator<Item = (&Figure, f64)> {
    let chosen = figures::on_show(state).into_iter().filter(move |&(place, _)| only.is_none_or(|only| only == place));
    chosen.map(|(_, figure)| (figure, plots::height(figure).map_or(380.0, |lines| (lines * LINE_HEIGHT).round())))
}

/// One below the other.
fn paint_figures(surface: &mut Surface, state: &State, only: Option<usize>, theme: &Theme) {
    let mut top = HEAD;
    for (figure, height) in figures_of(state, only) {
        surface.confine((MARGIN, top), (WIDTH - 2.0 * MARGIN, height));
        plot::draw(surface, &plots::plot_of(figure, theme), theme);
        surface.set_font(TEXT_SIZE, false);
        surface.text(&figure.key, theme.muted, "left", (0.0, height + 0.7 * LINE_HEIGHT));
        top += height + KEY_HEIGHT;
    }
}

/// Returns the title and the size.
fn paint(subject: Subject, state: &State, surface: &mut Surface) -> (String, Spot) {
    let theme = &Theme::for_print();
    let Poster { title, subtitle, key, note, height } = describe(subject, state, theme);
    // The key flows like text.
    let mut spots = Vec::new();
    let mut next = (MARGIN, HEAD + height + LINE_HEIGHT);
    for (_, text) in &key {
        let width = (LETTER_WIDTH * text.chars().count() as f64 + 2.0) * TEXT_SIZE;
        if next.0 + width > WIDTH - MARGIN {
            next = (MARGIN, next.1 + LINE_HEIGHT);
        }
        spots.push(next);
        next.0 += width;
    }
    let size = (WIDTH, next.1 + LINE_HEIGHT + MARGIN);
    surface.resize(size, PIXEL_RATIO.min((MOST_PIXELS / (size.0 * size.1)).sqrt()));
    surface.clear(theme.paper);
    surface.set_font(22.0, true);
    surface.text(&title, theme.ink, "left", (MARGIN, 32.0));
    surface.set_font(TEXT_SIZE, false);
    surface.text(&subtitle, theme.muted, "left", (MARGIN, 58.0));
    surface.text(note, theme.muted, "left", (MARGIN, next.1 + LINE_HEIGHT));
    for ((colour, text), (x, y)) in key.iter().zip(spots) {
        surface.fill_rect(&colour.css(), (x, y - 5.5), (11.0, 11.0));
        surface.text(text.trim_end(), theme.ink, "left", (x + 16.0, y));
    }
    surface.confine((MARGIN, HEAD), (WIDTH - 2.0 * MARGIN, height));
    match subject {
        Subject::Wheel => wheel::paint(surface, state, theme),
        Subject::HeatMap => heat_map::paint(surface, state, theme),
        Subject::Chart => drop(plot::draw(surface, &chart::plot(state, theme, false), theme)),
        Subject::Plots(only) => paint_figures(surface, state, only, theme),
    }
    (title, size)
}
