//! What each returned link hands in, and how it departs from the teacher's terms.

use serde::{Deserialize, Serialize};

use super::returned::{Returned, find_links};
use crate::{
    common::{Invalid, thousands},
    formats::link::{Link, Setup, Source, USUAL_HOMEWORK_TRIES},
    model::Order,
    search::Lineup,
    study::{
        case::Case,
        comparison::{Comparison, Entrant, Instances, Workbench},
    },
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Work {
    /// Its place among the entrants. Equal searches share one.
    Search(usize),
    /// With the wait of the order that it began at, if the link says.
    Puzzle(Order, Option<f64>),
    /// The teacher's own link, as in a mail that quotes it.
    AsSet,
    /// Why it cannot be marked.
    None(String),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    pub line: usize,
    pub name: String,
    pub work: Work,
    /// Such as "30,000 tries".
    pub changes: Vec<String>,
}

impl Entry {
    pub fn who(&self) -> String {
        if self.name.is_empty() { format!("no name (line {})", self.line) } else { self.name.clone() }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Homework {
    pub(super) entries: Vec<Entry>,
    /// Whether an order and its mirror image wait alike.
    pub(super) is_mirrored: bool,
}

/// The teacher's link, and its case.
struct Terms<'a> {
    link: &'a Link,
    case: &'a Case,
}

impl Homework {
    /// With the comparison of the searches, which runs from `secret_seed` on, and one that finds the puzzle's yardstick.
    /// Each is there only if a link needs it.
    pub fn read(
        terms: &Link,
        text: &str,
        secret_seed: u64,
        workbench: &Workbench,
    ) -> Result<(Self, Vec<Comparison>), Invalid> {
        let (setup, own_instance) = (&terms.setup, Instances::of(&terms.setup, true));
        let case = workbench.case(&own_instance, setup.seed)?;
        let returned = find_links(text)?;
        if returned.is_empty() {
            return Err(Invalid("the text has no link to this page; such a link has “#v=” in it".into()));
        }
        let mut entrants = Vec::new();
        let entries: Vec<Entry> =
            returned.into_iter().map(|one| Terms { link: terms, case: &case }.entry(one, &mut entrants)).collect();
        let has_puzzle = entries.iter().any(|entry| matches!(entry.work, Work::Puzzle(..)));
        let seeds = secret_seed..=secret_seed + (terms.view.seeds - 1);
        let of_searches = (!entrants.is_empty())
            .then(|| Comparison::new(Instances::of(setup, false), setup.problem, entrants, seeds));
        let of_puzzle = has_puzzle.then(|| Comparison::new(own_instance, setup.problem, Vec::new(), 1..=1));
        let is_mirrored = case.objective().is_some_and(|objective| !objective.has_precedence());
        Ok((Self { entries, is_mirrored }, of_searches.into_iter().chain(of_puzzle).collect()))
    }
}

fn chosen_lane(link: &Link) -> Option<usize> {
    link.view.shown.lane().filter(|_| !link.view.leaves_wheel_to_page())
}

impl Terms<'_> {
    fn tries(&self) -> u64 {
        self.link.setup.lineup.tries.unwrap_or(USUAL_HOMEWORK_TRIES)
    }

    fn entry(&self, Returned { line, name, link }: Returned, entrants: &mut Vec<Entrant>) -> Entry {
        let mut changes = Vec::new();
        let work = link.map_err(|cause| Invalid(format!("the link is broken: {cause}"))).and_then(|link| {
            changes = self.changes_of_case(&link.setup);
            match &link.order {
                Some(files) if !link.view.is_homework && chosen_lane(&link).is_none() => {
                    self.puzzle(&link, files, &mut changes)
                }
                _ => self.search(&link, &mut changes, entrants),
            }
        });
        Entry { line, name, work: work.unwrap_or_else(|Invalid(cause)| Work::None(cause)), changes }
    }

    fn changes_of_case(&self, theirs: &Setup) -> Vec<String> {
        let ours = &self.link.setup;
        let source = match (&theirs.source, &ours.source) {
            (Source::Generated(groups), _) if theirs.source != ours.source => Some(format!("the groups {groups}")),
            (Source::Generated(_), _) => None,
            (Source::Data(data), Source::Data(_) | Source::Stored(_)) if **data == *self.case.given() => None,
            _ => Some("other data".into()),
        };
        let problem = match theirs.problem {
            problem if problem != ours.problem => Some(format!("the problem {}", problem.label())),
            _ => (theirs.mix() != ours.mix()).then(|| format!("the weights {}", theirs.weights)),
        };
        source.into_iter().chain(problem).collect()
    }

    fn puzzle(&self, link: &Link, files: &[usize], changes: &mut Vec<String>) -> Result<Work, Invalid> {
        let (theirs, set) = (&link.setup, self.link.order.as_ref());
        if link.view.name.is_empty() && link.began.is_none() && set.is_some_and(|set| set == files) {
            return Ok(Work::AsSet);
        }
        if theirs.seed != self.link.setup.seed && matches!(theirs.source, Source::Generated(_)) {
            changes.push(format!("the seed {}", theirs.seed));
        }
        if link.began.as_ref().zip(set).is_some_and(|(began, set)| began != set) {
            changes.push("another start".into());
        }
        self.case.check(files)?;
        let order = self.case.priced(files.to_vec());
        self.case.check_limits(&order)?;
        let began = link.began.clone().and_then(|files| self.case.priced_if_allowed(files));
        Ok(Work::Puzzle(order, began.map(|order| order.access_time)))
    }

    fn search(&self, link: &Link, changes: &mut Vec<String>, entrants: &mut Vec<Entrant>) -> Result<Work, Invalid> {
        let (view, lineup) = (&link.view, &link.setup.lineup);
        let chosen = chosen_lane(link);
        if view.name.is_empty()
            && view.is_homework
            && chosen.is_none()
            && lineup.searches() == Lineup::default().searches()
        {
            return Ok(Work::AsSet);
        }
        let unclear =
            || Invalid(format!("it has {} searches, and does not say which is handed in", lineup.searches().len()));
        let lane = chosen.or((lineup.searches().len() == 1).then_some(0)).ok_or_else(unclear)?;
        let spec = lineup.spec(lane);
        if spec.is_solver() {
            return Err(Invalid("Sweep does not keep to a budget of tries".into()));
        }
        self.case.check_search(&spec)?;
        match lineup.tries {
            Some(tries) if tries == self.tries() => {}
            Some(tries) => changes.push(format!("{} tries", thousands(tries))),
            None => changes.push("no budget".into()),
        }
        changes.extend(lineup.start.is_some().then(|| "a first order of its own".into()));
        // Settings that are at their defaults are left out, so that equal searches are written alike.
        let mut allowed = Lineup::default().with_searches(vec![spec.without_defaults()])?;
        allowed.tries = Some(self.tries());
        let entrant = Entrant::of_lane(&Setup { lineup: allowed, ..Setup::default() }, 0, false);
        let place = entrants.iter().position(|known| known.runs_as(&entrant)).unwrap_or_else(|| {
            // A replay would put the secret seed into the address.
            entrants.push(Entrant { replay: None, ..entrant });
            entrants.len() - 1
        });
        Ok(Work::Search(place))
    }
}
