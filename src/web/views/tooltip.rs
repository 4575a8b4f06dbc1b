//! The figures for whatever is pointed at.

use super::{chart, words};
use crate::{
    model::{Pair, Request, group_letter},
    web::{
        browser::dom,
        state::{Pointing, State, Target},
    },
};

const GAP: f64 = 14.0;

pub fn draw(state: &State) {
    dom::show("tooltip", state.pointing.is_some());
    let Some(pointing) = state.pointing else { return };
    let (Pointing::Demand(_, (x, y)) | Pointing::Chart(_, (x, y))) = pointing;
    let (tooltip, window) = (dom::element("tooltip"), dom::root());
    dom::write(&tooltip, &text(state, pointing));
    let beside = |at: f64, size: i32, room: i32| {
        let fits_after = at + GAP + f64::from(size) < f64::from(room);
        format!("{:.0}px", if fits_after { at + GAP } else { (at - GAP - f64::from(size)).max(4.0) })
    };
    let _ = tooltip.style().set_property("left", &beside(x, tooltip.offset_width(), window.client_width()));
    let _ = tooltip.style().set_property("top", &beside(y, tooltip.offset_height(), window.client_height()));
}

pub fn text(state: &State, pointing: Pointing) -> String {
    match pointing {
        Pointing::Chart(x, _) => chart::reading(state, x),
        Pointing::Demand(Target::Pair(from, to), _) => pair(state, from, to),
        Pointing::Demand(Target::File(file), _) => {
            let scenario = state.scenario();
            let own =
                || scenario.demand(state.request()).probabilities().filter(|pair| pair.from == file || pair.to == file);
            let heaviest = own().filter(|pair| pair.from != pair.to).max_by(|a, b| a.weight.total_cmp(&b.weight));
            format!(
                "{}\nslot {}, group {}, in {} of requests{}",
                words::shortened(&scenario.names()[file], 80),
                state.shown().1.schedule.slot(file) + 1,
                group_letter(scenario.groups()[file]),
                words::percent(own().map(|pair| pair.weight).sum::<f64>().abs()),
                heaviest.map_or_else(String::new, |Pair { from, to, .. }| format!(
                    "\nHeaviest pair: {}",
                    pair(state, from, to)
                ))
            )
        }
    }
}

fn pair(state: &State, from: usize, to: usize) -> String {
    let (scenario, request) = (state.scenario(), state.request());
    let (files, ahead) = (scenario.files(), state.shown().1.schedule.distance(from, to));
    let distance = if request == Request::Imply { ahead } else { ahead.min(files - ahead) };
    let [first, second] = [from, to].map(|file| words::shortened(&scenario.names()[file], 80));
    format!(
        "{}\nprobability {}\ndistance {}\nexpected wait {:.2} slots",
        words::request(request, &first, &second),
        words::percent(scenario.probability(request, from, to)),
        words::slots(distance),
        request.expected_wait(ahead, files)
    )
}
