//! The fields that describe a carousel.

use crate::{
    common::Invalid,
    page::{Action, Notice, State, plan::fields},
    terms::RepeatMode,
    web::browser::dom,
};

/// None for a field that is not one of these.
pub fn changed(id: &str, state: &State) -> Option<Result<Action, Invalid>> {
    let scenario = state.wanted_scenario();
    let is_on = dom::is_checked(id);
    let mix = state.wanted_setup().mix();
    let changed = match id {
        "whole-visits" => scenario.with_terms_for(mix, &|terms| terms.whole_visits = is_on),
        "log-sizes" => scenario.with_terms_for(mix, &|terms| terms.use_log_sizes = is_on),
        _ => fields::typed(scenario, mix, id, &dom::value(id)).transpose()?,
    };
    Some(changed.map(|scenario| Action::NewTerms(Box::new(scenario))))
}

pub fn allow_repeats(state: &State) -> Action {
    match state.wanted_scenario().with_terms(&|terms| terms.repeat_mode = Some(RepeatMode::Auto)) {
        Ok(scenario) => Action::NewTerms(Box::new(scenario)),
        Err(cause) => Action::notify(Notice::error(format!("Each file still goes out once: {cause}."))),
    }
}

pub fn drop_terms(state: &State) -> Action {
    match fields::cleared(state.wanted_scenario()) {
        Ok(scenario) => Action::NewTerms(Box::new(scenario)),
        Err(cause) => Action::notify(Notice::error(format!("The carousel stays: {cause}."))),
    }
}
