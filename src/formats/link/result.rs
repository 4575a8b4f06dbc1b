//! A race as it stood when a link was made.

use serde::{Deserialize, Serialize};

use super::{Viewing, packing, viewing::is_default};
use crate::{
    common::Invalid,
    formats::json,
    model::{Order, Schedule, forecast::Forecast},
    search::{Candidate, Costs, Lineup, Picoseconds, SECOND, SearchSpec, Trace},
};

/// The lap for later visits. Like any order, it is priced for the visits in the data.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub order: Order,
    pub forecast: Forecast,
}

/// Where one search stands.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    #[serde(with = "WrittenBest")]
    pub best: Candidate,
    pub evaluations: u64,
    pub time: Picoseconds,
    pub trace: Trace,
}

/// No search of the race adds a penalty to its score.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Candidate")]
struct WrittenBest {
    schedule: Schedule,
    #[serde(rename = "access_time")]
    score: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SavedLane {
    /// So that a link whose searches were edited cannot credit one with another's result.
    pub search: SearchSpec,
    /// None where the search had not been timed.
    pub costs: Option<Costs>,
    pub standing: Option<Standing>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct SavedRace {
    pub clock: Picoseconds,
    /// One for each search of the link.
    pub lanes: Vec<SavedLane>,
    /// The best order known, which may come from outside the race. The oldest links have none.
    pub best: Option<Order>,
    pub plan: Option<Plan>,
    pub viewing: Viewing,
}

/// The paper's race has `costs` and `standings`, as in every version. Any other has `lanes`, from version 4.
#[derive(Serialize, Deserialize)]
struct Written {
    clock: Picoseconds,
    #[serde(skip_serializing_if = "Option::is_none")]
    costs: Option<PapersCosts>,
    /// Of PHC, RP and Sweep.
    #[serde(skip_serializing_if = "Option::is_none")]
    standings: Option<[Option<Standing>; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lanes: Option<Vec<SavedLane>>,
    best: Option<Order>,
    /// From version 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    plan: Option<Plan>,
    #[serde(default, skip_serializing_if = "is_default")]
    viewing: Viewing,
}

/// What was not timed is a second.
#[derive(Serialize, Deserialize)]
struct PapersCosts {
    order: Picoseconds,
    swap: Picoseconds,
    sweep: Picoseconds,
}

impl PapersCosts {
    fn of(lanes: &[SavedLane]) -> Self {
        let of_lane =
            |lane: usize| lanes.get(lane).and_then(|lane| lane.costs).unwrap_or(Costs { order: SECOND, step: SECOND });
        Self { order: of_lane(0).order, swap: of_lane(0).step, sweep: of_lane(2).step }
    }

    fn lanes(self, standings: [Option<Standing>; 3], lineup: &Lineup) -> Vec<SavedLane> {
        let Self { order, swap, sweep } = self;
        let lane = |((step, standing), search): ((Picoseconds, Option<Standing>), &SearchSpec)| SavedLane {
            search: search.clone(),
            costs: (step != SECOND).then_some(Costs { order, step }),
            standing,
        };
        [swap, order, sweep].into_iter().zip(standings).zip(lineup.searches()).map(lane).collect()
    }
}

impl SavedRace {
    pub fn standings(&self) -> impl Iterator<Item = &Standing> {
        self.lanes.iter().filter_map(|lane| lane.standing.as_ref())
    }

    pub fn paused(self) -> Self {
        Self { viewing: self.viewing.paused(), ..self }
    }

    pub fn packed(&self, lineup: &Lineup) -> String {
        let Self { clock, lanes, best, plan, viewing } = self.clone();
        let is_papers = lineup.is_papers();
        packing::pack(&json(&Written {
            clock,
            costs: is_papers.then(|| PapersCosts::of(&lanes)),
            standings: is_papers.then(|| [0, 1, 2].map(|lane| lanes.get(lane)?.standing.clone())),
            lanes: (!is_papers).then_some(lanes),
            best,
            plan,
            viewing,
        }))
    }

    pub fn unpacked(text: &str, lineup: &Lineup) -> Result<Self, Invalid> {
        let Written { clock, costs, standings, lanes, best, plan, viewing } =
            serde_json::from_slice(&packing::unpack(text)?)
                .map_err(|cause| Invalid(format!("it is garbled ({cause})")))?;
        let of_papers = costs.zip(standings).filter(|_| lineup.is_papers());
        let lanes = lanes.or_else(|| of_papers.map(|(costs, standings)| costs.lanes(standings, lineup)));
        let misfit = || Invalid("it belongs to other searches; take “has” and “result” out to run these".into());
        let race = Self {
            clock,
            lanes: lanes
                .filter(|lanes| lanes.iter().map(|lane| &lane.search).eq(lineup.searches()))
                .ok_or_else(misfit)?,
            best,
            plan,
            viewing,
        };
        if race.is_sound() { Ok(race) } else { Err(Invalid("its figures are out of range".into())) }
    }

    fn is_sound(&self) -> bool {
        let mut costs = self.lanes.iter().filter_map(|lane| lane.costs).flat_map(|costs| [costs.order, costs.step]);
        let mut points = self.standings().flat_map(|standing| standing.trace.points());
        self.plan.as_ref().is_none_or(|plan| plan.forecast.is_sound())
            && costs.all(|cost| (1..=10 * SECOND).contains(&cost))
            && points.all(|point| point.evaluations > 0 && (0.0..=f64::from(f32::MAX)).contains(&point.access_time))
    }
}
