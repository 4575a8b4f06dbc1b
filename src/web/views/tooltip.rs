//! The figures for whatever is pointed at.

use super::{chart, finder};
use crate::{
    formats::link::Panel,
    model::{
        Pair, Request,
        carousel::{ClientRequest, WaitCalculator},
    },
    page::{
        Pointing, State, Target,
        text::{Unit, inspection, moves, words},
    },
    terms::File,
    web::browser::dom,
};

const GAP: f64 = 14.0;

pub fn draw(state: &State) {
    dom::show("tooltip", state.display.pointing.is_some());
    let Some(pointing) = state.display.pointing else { return };
    let (Pointing::Demand(_, (x, y)) | Pointing::Place(_, (x, y)) | Pointing::Chart(_, (x, y))) = pointing;
    let tooltip = dom::element("tooltip");
    let window = dom::root();
    dom::write(&tooltip, &text(state, pointing));
    let beside = |at: f64, size: i32, room: i32| {
        let fits_after = at + GAP + f64::from(size) < f64::from(room);
        format!("{:.0}px", if fits_after { at + GAP } else { (at - GAP - f64::from(size)).max(4.0) })
    };
    dom::set_style(&tooltip, "left", &beside(x, tooltip.offset_width(), window.client_width()));
    dom::set_style(&tooltip, "top", &beside(y, tooltip.offset_height(), window.client_height()));
}

pub fn text(state: &State, pointing: Pointing) -> String {
    match (pointing, state.target()) {
        (Pointing::Chart(x, _), _) => chart::reading(state, x),
        (_, Some(Target::Pair(from, to))) => pair(state, from, to),
        (_, Some(Target::Move(step))) => moves::proposed(state, step).unwrap_or_default(),
        (Pointing::Place(place, _), Some(Target::File(file))) => {
            match state.shows_panel(Panel::File).then(|| inspection::wait_at(state, place)).flatten() {
                Some(wait) => format!("{}\n{wait}", words::shortened(&state.scenario().names()[file], 80)),
                None => one_file(state, file, Some(place)),
            }
        }
        (_, Some(Target::File(file))) => one_file(state, file, None),
        (_, None) => String::new(),
    }
}

fn one_file(state: &State, file: usize, place: Option<usize>) -> String {
    let scenario = state.scenario();
    let case = state.case();
    let own = || scenario.demand(state.request()).probabilities().filter(|pair| pair.from == file || pair.to == file);
    let heaviest = own().filter(|pair| pair.from != pair.to).max_by(|a, b| a.weight.total_cmp(&b.weight));
    let length =
        scenario.terms().has_sizes().then(|| format!("\n{} on the air", Unit::of(case).named(case.size(file))));
    format!(
        "{}\n{}, {}, in {} of requests{}{}",
        words::shortened(&scenario.names()[file], 80),
        finder::whereabouts(state, file, place),
        state.session.colouring.describe(file),
        words::percent(own().map(|pair| pair.weight).sum::<f64>().abs()),
        length.unwrap_or_default(),
        heaviest
            .map_or_else(String::new, |Pair { from, to, .. }| format!("\nHeaviest pair: {}", pair(state, from, to)))
    )
}

fn pair(state: &State, from: usize, to: usize) -> String {
    let scenario = state.scenario();
    let request = state.request();
    let case = state.case();
    let order = state.shown().1;
    let [first, second] = [from, to].map(|file| words::shortened(&scenario.names()[file], 80));
    let wanted = words::request(request, &first, &second);
    let chance = words::percent(scenario.probability(request, from, to));
    let timeline = case.timeline(&order);
    let files = [from, to].map(File::new);
    let asked = ClientRequest { kind: request, files: &files[..1 + usize::from(from != to)], chance: 1.0 };
    let wait = WaitCalculator::default().total_wait(&timeline, asked) / timeline.lap_length().0;
    // With repeats or sizes, no one distance lies between two files.
    let distance = (!case.is_carousel()).then(|| {
        let [start, end] = files.map(|file| timeline.places(file)[0] as usize);
        let slots = scenario.files();
        let ahead = (end + slots - start) % slots;
        format!(
            "\ndistance {}",
            words::counted(if request == Request::Imply { ahead } else { ahead.min(slots - ahead) }, "slot")
        )
    });
    format!("{wanted}\nprobability {chance}{}\nmean wait {}", distance.unwrap_or_default(), Unit::of(case).named(wait))
}
