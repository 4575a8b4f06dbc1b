//! The page's examples, which a link gives by name. Links rest on these files, which therefore never change.

use std::sync::{Arc, LazyLock};

use crate::{
    common::{Invalid, one_of},
    formats::scenario_file,
    model::Scenario,
};

const PRESETS: [(&str, &[u8]); 4] = [
    ("teletext", include_bytes!("presets/teletext.json")),
    ("traffic", include_bytes!("presets/traffic.json")),
    ("course", include_bytes!("presets/course.json")),
    ("harbour", include_bytes!("presets/harbour.json")),
];

static SCENARIOS: LazyLock<[Arc<Scenario>; 4]> = LazyLock::new(|| {
    PRESETS.map(|(_, file)| Arc::new(scenario_file::from_json(file).expect("a preset is a scenario file")))
});

pub(super) fn preset_named(name: &str) -> Result<Arc<Scenario>, Invalid> {
    Ok(SCENARIOS[one_of(name, &PRESETS.map(|(name, _)| name))?].clone())
}

pub(super) fn preset_name(scenario: &Scenario) -> Option<&'static str> {
    SCENARIOS.iter().position(|preset| **preset == *scenario).map(|index| PRESETS[index].0)
}
