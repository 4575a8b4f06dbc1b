//! The searches of a comparison, each with its budget.

use serde::{Deserialize, Serialize};

use crate::{
    common::{Invalid, decimal_number, thousands},
    formats::link::{self, Link, Setup, Shown, Source},
    search::{Budget, Costs, SECOND, SearchSetup, SearchSpec, Variation},
    study::{
        calibration::CostTable,
        case::Case,
        sheet::Replay,
        solving::{SearchRequest, SerialSearch},
    },
};

/// For the lap search, which is not timed: its work is counted in nanoseconds.
const NANOSECONDS: Costs = Costs { order: 1_000, step: 1_000 };
/// A solver runs for so much work to find out what its evaluations take.
const TRIAL_WORK: u64 = 20_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Allowance {
    Tries(u64),
    /// As many tries as PHC makes with the same seed.
    TriesOfPhc,
    /// As many as fit into the time that PHC takes with the same seed.
    TimeOfPhc,
    /// For a search that ends by itself.
    ToItsEnd,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entrant {
    /// In exports: the search as it is written.
    pub name: String,
    pub label: String,
    pub colour: usize,
    /// Its seed is replaced in each run.
    pub setup: SearchSetup,
    pub allowance: Allowance,
    /// Its own, and PHC's.
    pub costs: [Costs; 2],
    /// Where a setting is varied: the label without the value, and the value.
    pub varied: Option<(String, String)>,
    pub replay: Option<Replay>,
}

impl Entrant {
    pub const MOST: usize = 24;

    /// One lane of the race that `setup` describes.
    pub fn of_lane(setup: &Setup, lane: usize, keeps_instance: bool) -> Self {
        let lineup = &setup.lineup;
        let is_on_own_data = !matches!(setup.source, Source::Generated(_));
        let mut race = Link { setup: setup.clone(), ..Link::default() };
        race.view.choose(Shown::Lane(lane));
        let fragment = link::encode_without_own_data(&race);
        let keeps_instance = keeps_instance && !is_on_own_data;
        Self {
            name: lineup.searches()[lane].to_string(),
            label: label(&lineup.spec(lane), None),
            colour: lineup.colour(lane),
            setup: lineup.setup(lane, 0),
            allowance: lineup.tries.map_or(Allowance::TriesOfPhc, Allowance::Tries),
            costs: [NANOSECONDS; 2],
            varied: None,
            replay: Some(Replay { fragment, is_on_own_data, keeps_instance, needs_tries: false }),
        }
    }

    /// Each lane of the race. One that has the varied setting comes once for each value.
    pub fn of_race(setup: &Setup, keeps_instance: bool, variation: Option<&Variation>) -> Result<Vec<Self>, Invalid> {
        let mut entrants: Vec<Self> = Vec::new();
        for lane in setup.lineup.lanes() {
            let plain = Self::of_lane(setup, lane, keeps_instance);
            let varied = variation.map(|variation| plain.variants(setup, lane, keeps_instance, variation));
            match varied.filter(|variants| !variants.is_empty()) {
                // Two lanes may have differed in nothing but this setting.
                Some(variants) if entrants.iter().any(|known| known.runs_as(&variants[0])) => {}
                Some(variants) => entrants.extend(variants),
                None => entrants.push(plain),
            }
        }
        if let Some(Variation { setting, .. }) = variation.filter(|_| entrants.iter().all(|one| one.varied.is_none())) {
            return Err(Invalid(format!("none of the searches has the setting {setting}")));
        }
        if entrants.len() > Self::MOST {
            let (most, count) = (Self::MOST, entrants.len());
            return Err(Invalid(format!("a comparison has at most {most} searches, and this would have {count}")));
        }
        // Each choice gets a curve of its own, where numbers lie along one.
        if variation.is_some_and(|variation| decimal_number(&variation.values[0]).is_none()) {
            entrants.iter_mut().enumerate().for_each(|(place, entrant)| entrant.colour = place);
        }
        Ok(entrants)
    }

    fn variants(&self, setup: &Setup, lane: usize, keeps_instance: bool, variation: &Variation) -> Vec<Self> {
        let Variation { setting, values } = variation;
        let base = self.setup.spec.clone().without(setting);
        let variant = |value: &String| {
            let lineup = variation.applied(&setup.lineup, lane, value)?;
            let entrant = Self::of_lane(&Setup { lineup, ..setup.clone() }, lane, keeps_instance);
            Some(Self {
                name: if *setting == Variation::TRIES { format!("{} for {value}", self.name) } else { entrant.name },
                label: label(&base, Some(detail(setting, value))),
                varied: Some((label(&base, None), value.clone())),
                ..entrant
            })
        };
        values.iter().filter_map(variant).collect()
    }

    pub fn runs_as(&self, other: &Self) -> bool {
        self.setup.spec == other.setup.spec && self.allowance == other.allowance
    }

    /// With a budget that no link can say, but a run's own count of tries can.
    pub fn allowed(mut self, allowance: Allowance) -> Self {
        self.replay.iter_mut().for_each(|replay| replay.needs_tries = true);
        Self { allowance, ..self }
    }

    pub(super) fn take_costs(&mut self, table: &CostTable) {
        self.costs = [&self.setup.spec, &self.setup.phc].map(|spec| table.get(spec).unwrap_or(NANOSECONDS));
    }

    /// For one run.
    pub(super) fn likely_seconds(&self, case: &Case) -> f64 {
        let ([own, phc], pricing) = (self.costs, case.pricing());
        let usual = self.setup.likely_usual_tries(&*pricing);
        let of_phc = usual * phc.step as f64;
        let picoseconds = match self.allowance {
            Allowance::Tries(tries) => self.likely_time(case, tries as f64),
            Allowance::TriesOfPhc if self.setup.spec == self.setup.phc => of_phc,
            Allowance::TriesOfPhc => {
                of_phc + self.likely_time(case, usual.min(self.setup.most_usual_tries(&*pricing) as f64))
            }
            Allowance::TimeOfPhc => 2.0 * of_phc,
            // A full climb looks at every move a few times.
            Allowance::ToItsEnd => 5.0 * (pricing.transmissions().pow(2) as u64 * own.step) as f64,
        };
        picoseconds / SECOND as f64
    }

    fn likely_time(&self, case: &Case, tries: f64) -> f64 {
        let (spec, step) = (&self.setup.spec, self.costs[0].step as f64);
        let request = SearchRequest::new(spec, 0, Budget::Evaluations(tries as u64));
        let Ok(mut search) = SerialSearch::start(case, &request) else { return 0.0 };
        if spec.is_solver() {
            let goes_on = search.run_while(|search| search.work() < TRIAL_WORK);
            let rest = if goes_on { tries / search.evaluations().max(1) as f64 } else { 1.0 };
            return rest.max(1.0) * search.work() as f64 * step;
        }
        let ends_after = match spec {
            _ if spec.is_kind_of(&SearchSpec::phc()) => SearchSetup::new(spec, 0).likely_usual_tries(&*case.pricing()),
            // It may have nothing more to try.
            _ if !search.advance(2) => 1.0,
            _ => f64::INFINITY,
        };
        tries.min(ends_after) * step
    }
}

/// Such as "Annealing (insert, start 0.5)": with the settings that are not at their defaults, and then `more`.
fn label(spec: &SearchSpec, more: Option<String>) -> String {
    let changed = spec.clone().without_defaults();
    let names = spec.kind.settings.iter().map(|setting| setting.name);
    let own = names.filter(|name| changed.is_given(name)).map(|name| detail(name, &spec.written(name)));
    match own.chain(more).collect::<Vec<_>>().join(", ") {
        details if details.is_empty() => spec.kind.label.into(),
        details => format!("{} ({details})", spec.kind.label),
    }
}

fn detail(setting: &str, value: &str) -> String {
    match setting {
        Variation::TRIES => format!("{} tries", thousands(value)),
        "move" => value.into(),
        _ => format!("{setting} {value}"),
    }
}
