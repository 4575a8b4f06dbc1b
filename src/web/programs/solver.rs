//! Takes a scenario and then jobs, and gives reports.

use std::{cell::RefCell, sync::Arc};

use js_sys::Function;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::{
    formats::snapshot,
    model::{Invalid, Mix, Objective, generate},
    study::jobs::{Job, Workbench},
    web::browser::{dom, host::reply},
};

const SECONDS_BETWEEN_REPORTS: f64 = 0.1;

#[derive(Debug, Serialize, Deserialize)]
pub enum Question {
    /// Generated demand is drawn again from its groups and seed; other demand comes along as a snapshot.
    Load {
        generated: Option<(String, u64)>,
        mix: Mix,
    },
    Run(Job),
}

thread_local! {
    static WORKBENCH: RefCell<Workbench> = RefCell::default();
}

pub fn answer(header: JsValue, bytes: &[u8], post: &Function) -> Result<(), JsValue> {
    match serde_wasm_bindgen::from_value(header)? {
        Question::Load { generated, mix } => {
            let scenario = match generated {
                Some((groups, seed)) => groups.parse().map(|grouping| generate(&grouping, seed)),
                None => snapshot::from_bytes(bytes),
            };
            let scenario = scenario.map_err(|Invalid(cause)| cause)?;
            WORKBENCH.set(Workbench::with_objective(Arc::new(Objective::new(&scenario, mix))));
        }
        Question::Run(job) => WORKBENCH.with_borrow_mut(|workbench| {
            workbench.start(job);
            while let Some(report) = workbench.work(SECONDS_BETWEEN_REPORTS, &dom::now) {
                reply(post, &report, &[]);
            }
        }),
    }
    Ok(())
}
