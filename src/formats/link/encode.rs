//! Writes a link. Defaults are left out, except those that people like to edit.

use super::{Link, Setup, Source, VERSION, View, packing};
use crate::{
    formats::{json, scenario_file},
    model::{Request, Scenario, Schedule},
};

/// Spreadsheet cells and several chat and mail programs cut text off a little above this.
pub const MAX_LENGTH: usize = 32_000;
/// So many pairs cannot fit, and packing them to find out would stall the page.
const MAX_PAIRS: usize = 100_000;

fn numbers(schedule: &Schedule) -> String {
    schedule.order().iter().map(|file| (file + 1).to_string()).collect::<Vec<_>>().join(",")
}

fn pack_scenario(scenario: &Scenario) -> Option<String> {
    let pairs = Request::ALL.map(|request| scenario.demand(request).pairs().len());
    let json = (pairs.iter().sum::<usize>() <= MAX_PAIRS).then(|| scenario_file::to_json(scenario))?;
    (json.len() < packing::MAX_UNPACKED).then(|| packing::pack(&json))
}

/// The fragment, without `#`. None where the user's data makes it too long to paste safely.
pub fn encode(link: &Link) -> Option<String> {
    let (Link { setup, view, .. }, usual, usual_view) = (link, Setup::default(), View::default());
    let (mut groups, mut stored, mut data) = (None, None, None);
    match &setup.source {
        Source::Generated(grouping) => groups = Some(grouping.to_string()),
        Source::Stored(key) => stored = Some(key.to_string()),
        Source::Data(scenario) => data = Some(pack_scenario(scenario)?),
    }
    let has_data = data.is_some();
    let long = [
        ("start", setup.climbing.first_start.as_ref().map(numbers)),
        ("order", link.order.as_ref().map(numbers)),
        ("data", data),
        ("result", link.result.as_ref().map(|result| packing::pack(&json(result)))),
    ];
    // Named up front, so that a link cut between two parameters does not pass for a whole one.
    let has: Vec<&str> = long.iter().filter(|(_, value)| value.is_some()).map(|&(name, _)| name).collect();
    let when = |differs: bool, value: &dyn ToString| differs.then(|| value.to_string());
    let short = [
        ("v", when(true, &VERSION)),
        ("has", when(!has.is_empty(), &has.join(","))),
        ("problem", when(true, &setup.problem.key())),
        ("weights", when(setup.weights != usual.weights, &setup.weights)),
        ("groups", groups),
        ("stored", stored),
        ("seed", when(true, &setup.seed)),
        ("climbs", when(setup.climbing.climbs != usual.climbing.climbs, &setup.climbing.climbs)),
        ("max", when(setup.climbing.max_failures != usual.climbing.max_failures, &setup.climbing.max_failures)),
        ("sweep", when(view.sweep, &"on")),
        ("tab", when(view.tab != usual_view.tab, &view.tab.key())),
        ("step", when(view.lesson_step > 0, &(view.lesson_step + 1))),
        ("show", when(view.shown != usual_view.shown, &view.shown.key())),
        ("heat", when(view.heat_in_schedule_order, &"schedule")),
        ("ingredient", when(view.ingredient != usual_view.ingredient, &view.ingredient.problem().key())),
        ("axis", when(view.by_evaluations, &"evaluations")),
        ("scale", when(view.log_axis, &"log")),
        ("embed", when(!view.embed.is_empty(), &view.embed.join(","))),
    ];
    let parts = short.into_iter().chain(long).filter_map(|(name, value)| Some(format!("{name}={}", value?)));
    Some(parts.collect::<Vec<_>>().join("&")).filter(|fragment| !has_data || fragment.len() <= MAX_LENGTH)
}
