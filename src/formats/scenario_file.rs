//! The project's own JSON. Every version ever written must stay readable: see docs/formats.md.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{
    common::{Invalid, thousands},
    model::{Demand, History, Pair, Scenario, ScenarioParts, Visit, Visits, find_groups},
    terms::{CurrentLap, MAX_FILES, Terms, check_names},
};

const FORMAT: &str = "broadcast-wheel-scenario";
const NEWEST: u64 = 3;

/// `[from, to, weight]`, with files counted from 0.
type Cells = Vec<(usize, usize, f64)>;

#[derive(Deserialize)]
struct Stamp {
    format: Option<String>,
    version: Option<u64>,
}

/// What a scenario file holds.
#[derive(Debug, PartialEq)]
pub struct Saved {
    pub scenario: Scenario,
    /// The page's settings and result, as the fragment of a link with no data in it.
    pub link: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Fields {
    format: String,
    version: u64,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    link: Option<String>,
    names: Vec<String>,
    groups: Option<Vec<usize>>,
    /// Left out: `imply` with its two directions added up.
    #[serde(skip_serializing_if = "Option::is_none")]
    and: Option<Cells>,
    /// Left out: the same as `and`.
    #[serde(skip_serializing_if = "Option::is_none")]
    or: Option<Cells>,
    imply: Cells,
    #[serde(skip_serializing_if = "Option::is_none")]
    visits: Option<Vec<Visit>>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    carousel: Option<Terms>,
    /// From version 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    history: Option<History>,
    /// From version 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    current: Option<CurrentLap>,
}

pub fn to_json(scenario: &Scenario) -> Vec<u8> {
    to_json_with(scenario, None)
}

/// It gets the oldest version that can hold it, so that older releases open whatever they would read rightly.
pub fn to_json_with(scenario: &Scenario, link: Option<String>) -> Vec<u8> {
    let cells = |demand: &Demand| demand.pairs().iter().map(|pair| (pair.from, pair.to, pair.weight)).collect();
    let ScenarioParts { names, groups, demands: [and, or, imply], visits, terms, current } = scenario.parts();
    let history =
        visits.as_ref().map(|visits| visits.history().clone()).filter(|history| *history != History::default());
    let carousel = (*terms != Terms::default()).then(|| terms.clone());
    let file = Fields {
        format: FORMAT.into(),
        version: if history.is_some() || current.is_some() || needs_version_3(terms) {
            3
        } else if link.is_some() || carousel.is_some() {
            2
        } else {
            1
        },
        link,
        names: names.clone(),
        groups: Some(groups.clone()),
        and: (**and != imply.folded()).then(|| cells(and)),
        or: (or != and).then(|| cells(or)),
        imply: cells(imply),
        visits: visits.as_ref().map(|visits| visits.distinct().to_vec()),
        carousel,
        history,
        current: current.as_deref().cloned(),
    };
    super::json(&file)
}

fn needs_version_3(terms: &Terms) -> bool {
    terms.has_limits() || terms.overhead.is_some() || terms.packet.is_some() || terms.split.is_some()
}

pub fn from_json(json: &[u8]) -> Result<Scenario, Invalid> {
    open(json).map(|saved| saved.scenario)
}

pub fn open(json: &[u8]) -> Result<Saved, Invalid> {
    let malformed = |cause: serde_json::Error| Invalid(format!("this is not a valid scenario file: {cause}"));
    let stamp: Stamp = serde_json::from_slice(json).map_err(malformed)?;
    match (stamp.format.as_deref(), stamp.version) {
        (Some(FORMAT), Some(1..=NEWEST)) => {
            let mut fields: Fields = serde_json::from_slice(json).map_err(malformed)?;
            Ok(Saved { link: fields.link.take(), scenario: fields.into_scenario()? })
        }
        (Some(FORMAT), Some(newer)) if newer > NEWEST => {
            Err(Invalid(format!("the scenario is of version {newer}, newer than this release can read; update it")))
        }
        _ => Err(Invalid(format!(
            "this JSON is not a scenario file: it needs \"format\": \"{FORMAT}\" and \"version\": 1 to {NEWEST}, \
             or else a list of objects to read as a table"
        ))),
    }
}

fn demand(field: &str, cells: Cells, files: usize) -> Result<Demand, Invalid> {
    let pair = |((from, to, weight), entry): ((usize, usize, f64), usize)| {
        let flaw = if from.max(to) >= files {
            format!("there is no file {}; they are numbered 0 to {}", from.max(to), files - 1)
        } else if weight < 0.0 {
            format!("the weight {weight} is negative")
        } else {
            return Ok(Pair { from, to, weight });
        };
        Err(Invalid(format!("\"{field}\", entry {entry}: {flaw}")))
    };
    let demand = Demand::new(cells.into_iter().zip(1..).map(pair).collect::<Result<_, _>>()?);
    if demand.total().is_finite() {
        Ok(demand)
    } else {
        Err(Invalid(format!("the weights of \"{field}\" add up to infinity")))
    }
}

impl Fields {
    fn into_scenario(self) -> Result<Scenario, Invalid> {
        let Self { format: _, version, link: _, names, groups, and, or, imply, visits, carousel, history, current } =
            self;
        if version < 2 && carousel.is_some() {
            return Err(Invalid("a scenario file with \"carousel\" must have \"version\": 2".into()));
        }
        if version < 3 && carousel.as_ref().is_some_and(needs_version_3) {
            return Err(Invalid("a scenario file with these terms must have \"version\": 3".into()));
        }
        let files = names.len();
        if !(2..=MAX_FILES).contains(&files) {
            return Err(Invalid(format!(
                "\"names\" must list 2 to {} files, not {}",
                thousands(MAX_FILES),
                thousands(files)
            )));
        }
        check_names(&names)?;
        let imply = demand("imply", imply, files)?;
        let and =
            and.map_or_else(|| Ok(imply.folded()), |cells| demand("and", cells, files).map(|and| and.folded()))?;
        let groups = groups.unwrap_or_else(|| find_groups(files, &and));
        if groups.len() != files || groups.iter().any(|&group| group >= MAX_FILES) {
            return Err(Invalid(format!("\"groups\" must give each of the {files} files a number below {MAX_FILES}")));
        }
        let and = Arc::new(and);
        let or = match or {
            Some(cells) => Arc::new(demand("or", cells, files)?.folded()),
            None => and.clone(),
        };
        let visits = visits.unwrap_or_default();
        if let Some(index) = visits.iter().position(|visit| visit.files.iter().any(|&file| file >= files)) {
            return Err(Invalid(format!("\"visits\", entry {}: files are numbered 0 to {}", index + 1, files - 1)));
        }
        let visits = Visits::with_history(visits, history.unwrap_or_default())
            .map_err(|cause| Invalid(format!("in \"history\", {cause}")))?;
        let visits = (visits.count() > 0).then(|| Arc::new(visits));
        let demands = [and, or, Arc::new(imply)];
        let terms = carousel.unwrap_or_default();
        let current = current.map(Arc::new);
        let scenario = Scenario::from_parts(ScenarioParts { names, groups, demands, visits, terms, current })?;
        scenario.current_lap().transpose()?;
        Ok(scenario)
    }
}
