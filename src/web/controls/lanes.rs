//! The fields that change the searches of the race.

use crate::{
    common::{Invalid, whole_number},
    page::{Action, Racing, State},
    search::Lineup,
    web::browser::dom,
};

/// None for any other field.
pub fn changed(id: &str, state: &State) -> Option<Result<Action, Invalid>> {
    let value = dom::value(id);
    let racing = match id {
        "add-search" | "experiment-add-search" if !value.is_empty() => {
            dom::set_value(id, "");
            value.parse().map(Racing::Add)
        }
        "sweep" => Ok(Racing::WithSweep(dom::is_checked(id))),
        "tries" | "experiment-tries" => with_tries(&value, state).map(Racing::Tune),
        _ => state
            .lineup()
            .clone()
            .with_setting(state.chosen_lane(), id.strip_prefix("knob-")?, &value)
            .map(Racing::Tune),
    };
    Some(racing.map(Action::Race))
}

/// An empty text stands for as many as PHC makes.
fn with_tries(text: &str, state: &State) -> Result<Lineup, Invalid> {
    // Whoever reads "2,821" in the table may type it so.
    let tries = Some(text.trim().replace(',', "")).filter(|text| !text.is_empty());
    let mut lineup = state.lineup().clone();
    lineup.tries = tries.map(|text| whole_number(&text, Lineup::TRIES)).transpose()?;
    Ok(lineup)
}
