//! The fields that change the searches of the race.

use crate::{
    common::{Invalid, whole_number},
    page::{Action, Racing, State},
    search::Lineup,
    web::browser::dom,
};

/// None for any other field.
pub fn changed(id: &str, state: &State) -> Option<Result<Action, Invalid>> {
    let lineup = || state.lineup().clone();
    let value = dom::value(id);
    let racing = match id {
        "add-search" if !value.is_empty() => {
            dom::set_value(id, "");
            value.parse().map(Racing::Add)
        }
        "sweep" => Ok(Racing::WithSweep(dom::is_checked(id))),
        "tries" => {
            // Whoever reads "2,821" in the table may type it so.
            let tries = Some(value.trim().replace(',', "")).filter(|text| !text.is_empty());
            tries.map(|text| whole_number(&text, Lineup::TRIES)).transpose().map(|tries| {
                let mut tuned = lineup();
                tuned.tries = tries;
                Racing::Tune(tuned)
            })
        }
        _ => lineup().with_setting(state.chosen_lane(), id.strip_prefix("knob-")?, &value).map(Racing::Tune),
    };
    Some(racing.map(Action::Race))
}
