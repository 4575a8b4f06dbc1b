//! What the Plan tab knows of the files, whatever the lap. A file that is split counts as one here.

use std::sync::Arc;

use super::sort_numbers;
use crate::{
    common::ranked,
    model::{Demand, Request, Scenario, ScenarioParts, carousel::Carousel},
    page::{LowerCase, Session},
    study::case::Case,
    terms::File,
};

/// Each list has an entry for each file.
pub struct Files {
    pub(super) edition: u64,
    /// For sizes, parts and terms. In the paper's case it has no demand, since listing millions of pairs takes long.
    pub(super) carousel: Arc<Carousel>,
    /// The share of the visits, or else of the requests, that want it.
    pub demand: Vec<f64>,
    /// Without overhead.
    pub sizes: Vec<f64>,
    pub colours: Vec<usize>,
    /// The file that is most often wanted with it.
    pub partners: Vec<Option<usize>>,
    /// The files themselves, the most wanted first.
    pub ranking: Vec<usize>,
    /// How today's lap differs from these files, in sentences.
    pub(super) current_lap_notes: Vec<String>,
}

impl Files {
    pub(super) fn of(session: &Session) -> Self {
        let case = &session.case;
        let scenario = case.given();
        let carousel = if case.is_carousel() { case.carousel().clone() } else { without_demand(case) };
        let split = carousel.split();
        let size = |file| split.parts_of(file).map(|part| split.part(part).size).sum();
        let colour = |file| split.parts_of(file).next().map_or(0, |part: File| session.colouring.of_file[part.index()]);
        let demand = shares_of_demand(case);
        Self {
            edition: session.edition,
            sizes: (0..scenario.files()).map(size).collect(),
            colours: (0..scenario.files()).map(colour).collect(),
            partners: partners(scenario),
            ranking: ranked(&demand),
            current_lap_notes: match scenario.current_lap() {
                Some(Ok(current)) => current.differences(),
                Some(Err(cause)) => vec![format!("It is left out of the comparison: {cause}.")],
                None => Vec::new(),
            },
            demand,
            carousel,
        }
    }

    pub fn count(&self) -> usize {
        self.ranking.len()
    }

    pub fn names(&self) -> &[String] {
        self.carousel.given().names()
    }

    pub fn provider(&self, file: usize) -> Option<&str> {
        self.carousel.given().terms().provider(file)
    }

    /// Those with `text` in their name or provider: one of just that name first, and then the most wanted.
    pub(super) fn matching(&self, text: &str, lower_case: LowerCase) -> Vec<usize> {
        let wanted = lower_case(text.trim());
        let fits = |text: &str| !wanted.is_empty() && lower_case(text).contains(&wanted);
        let mut matches = self.ranking.clone();
        matches.retain(|&file| fits(&self.names()[file]) || self.provider(file).is_some_and(fits));
        let is_other: Vec<bool> = self.names().iter().map(|name| lower_case(name) != wanted).collect();
        sort_numbers(&mut matches, &|a, b| is_other[a].cmp(&is_other[b]));
        matches
    }
}

fn without_demand(case: &Case) -> Arc<Carousel> {
    let demands = [(); 3].map(|()| Arc::new(Demand::default()));
    let parts = ScenarioParts { demands, visits: None, current: None, ..case.given().parts().clone() };
    Scenario::from_parts(parts)
        .map_or_else(|_| case.carousel().clone(), |bare| Arc::new(Carousel::new(&bare, case.mix)))
}

fn shares_of_demand(case: &Case) -> Vec<f64> {
    let scenario = case.given();
    let mut shares = vec![0.0; scenario.files()];
    if let Some(visits) = scenario.visits() {
        for visit in visits.as_sets().distinct() {
            visit.files.iter().for_each(|&file| shares[file] += f64::from(visit.count));
        }
        let count = visits.count() as f64;
        return shares.into_iter().map(|visits| visits / count).collect();
    }
    for (request, part) in case.mix.parts() {
        let demand = scenario.demand(request);
        let each = part / demand.total().max(f64::MIN_POSITIVE);
        let weights = demand.popularity(scenario.files());
        shares.iter_mut().zip(weights).for_each(|(share, weight)| *share += each * weight);
    }
    shares
}

fn partners(scenario: &Scenario) -> Vec<Option<usize>> {
    let mut partners = vec![None; scenario.files()];
    let mut heaviest = vec![0.0; scenario.files()];
    for pair in scenario.demand(Request::And).pairs().iter().filter(|pair| pair.from != pair.to) {
        for (file, other) in [(pair.from, pair.to), (pair.to, pair.from)] {
            if pair.weight > heaviest[file] {
                heaviest[file] = pair.weight;
                partners[file] = Some(other);
            }
        }
    }
    partners
}
