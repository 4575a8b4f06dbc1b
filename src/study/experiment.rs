//! Any experiment, in three stages: a plan, its trials, and a sheet. The trials are independent, so that threads or
//! workers can share them.

use serde::{Deserialize, Serialize};

use super::{
    Clock,
    comparison::{self, Comparison, Entrant, Instances, Ranking, Results, Workbench},
    homework::Homework,
    paper::{self, Fixed, conclusion, effort},
    sheet::Sheet,
};
use crate::{
    common::{Invalid, counted},
    formats::link::{Experiment, Link},
    search::Variation,
};

/// An experiment that is likely to take longer says so first, and one that would take longer than a day is refused.
const LONG_SECONDS: f64 = 60.0;
const MOST_SECONDS: f64 = 86_400.0;

/// How the results become a sheet.
#[derive(Debug, Clone, Serialize, Deserialize)]
enum Kind {
    Fixed(Fixed, u64),
    Max,
    Climbs,
    Conclusion,
    /// With the setting that is varied.
    Compare(Option<String>),
    Homework(Homework),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Plan {
    kind: Kind,
    comparisons: Vec<Comparison>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Trial {
    Fixed(paper::Trial),
    OfComparison(Box<comparison::Trial>),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Measurement {
    Fixed(paper::Measurement),
    OfComparison(comparison::Measurement),
}

/// What a teacher adds to the terms of homework.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Marking {
    /// Any text with the links that have come back.
    pub returned: String,
    /// The first of the seeds.
    pub secret_seed: u32,
}

impl Plan {
    /// The experiment that `link` names. Where its source is not generated, the `workbench` has its case.
    pub fn new(link: &Link, marking: &Marking, workbench: &Workbench, clock: Clock) -> Result<Self, Invalid> {
        let Link { setup, view, .. } = link;
        let fixed = |fixed| (Kind::Fixed(fixed, view.seeds), Vec::new());
        let (kind, comparisons) = match view.experiment {
            Experiment::Table1 => fixed(Fixed::Table1),
            Experiment::Table2 => fixed(Fixed::Table2),
            Experiment::Figure1 => fixed(Fixed::Figure1),
            Experiment::Cost => fixed(Fixed::Cost),
            Experiment::Stretch => fixed(Fixed::Stretch),
            Experiment::Tomorrow => fixed(Fixed::Tomorrow),
            Experiment::Max => (Kind::Max, vec![effort::MAX.comparison(view.seeds)?]),
            Experiment::Climbs => (Kind::Climbs, vec![effort::CLIMBS.comparison(view.seeds)?]),
            Experiment::Conclusion => (Kind::Conclusion, conclusion::comparisons(view.seeds)?),
            Experiment::Compare => {
                let (keeps_instance, variation) = (view.comparing.keeps_instance, view.comparing.variation.as_ref());
                let entrants = Entrant::of_race(setup, keeps_instance, variation)?;
                let comparison =
                    Comparison::new(Instances::of(setup, keeps_instance), setup.problem, entrants, 1..=view.seeds);
                return Self::of_comparison(comparison, variation, workbench, clock);
            }
            Experiment::Homework => {
                let (homework, comparisons) =
                    Homework::read(link, &marking.returned, marking.secret_seed.into(), workbench)?;
                (Kind::Homework(homework), comparisons)
            }
        };
        Self { kind, comparisons }.prepared(workbench, clock)
    }

    pub fn of_comparison(
        comparison: Comparison,
        variation: Option<&Variation>,
        workbench: &Workbench,
        clock: Clock,
    ) -> Result<Self, Invalid> {
        let kind = Kind::Compare(variation.map(|variation| variation.setting.into()));
        Self { kind, comparisons: vec![Comparison { records_curves: true, ..comparison }] }.prepared(workbench, clock)
    }

    fn prepared(mut self, workbench: &Workbench, clock: Clock) -> Result<Self, Invalid> {
        self.comparisons.iter_mut().try_for_each(|comparison| comparison.prepare(workbench, clock))?;
        Ok(self)
    }

    /// How long it would take on so many cores, such as "about 5 minutes", unless that is short. Too long is an error.
    pub fn warning(&self, cores: usize) -> Result<Option<String>, Invalid> {
        let seconds = self.comparisons.iter().map(|comparison| comparison.seconds).sum::<f64>() / cores as f64;
        let units = [(1.0, "second"), (60.0, "minute"), (3_600.0, "hour"), (86_400.0, "day"), (31_557_600.0, "year")];
        let (size, unit) = units.into_iter().rfind(|(size, _)| seconds >= 1.5 * size).unwrap_or(units[0]);
        let time = format!("about {}", counted((seconds / size).round() as usize, unit));
        match seconds > MOST_SECONDS {
            true => Err(Invalid(format!(
                "it would take {time}, and the limit is one day; use fewer tries, seeds or searches"
            ))),
            false => Ok((seconds > LONG_SECONDS).then_some(time)),
        }
    }

    pub fn trials(&self) -> Vec<Trial> {
        match self.kind {
            Kind::Fixed(fixed, seeds) => fixed.trials(seeds).into_iter().map(Trial::Fixed).collect(),
            _ => self.comparisons.iter().flat_map(Comparison::trials).map(Box::new).map(Trial::OfComparison).collect(),
        }
    }

    /// `measurements` are those of [`Self::trials`], in the same order.
    pub fn results(&self, measurements: Vec<Measurement>) -> Vec<Results> {
        let mut found = measurements
            .into_iter()
            .filter_map(|found| if let Measurement::OfComparison(found) = found { Some(found) } else { None });
        let take =
            |comparison: &Comparison| Results::new(comparison.clone(), found.by_ref().take(comparison.trial_count()));
        self.comparisons.iter().map(take).collect()
    }

    /// Likewise.
    pub fn sheet(&self, measurements: Vec<Measurement>) -> Sheet {
        match &self.kind {
            Kind::Fixed(fixed, _) => {
                let own = |found| if let Measurement::Fixed(found) = found { Some(found) } else { None };
                fixed.sheet(&measurements.into_iter().filter_map(own).collect::<Vec<_>>())
            }
            Kind::Max => effort::MAX.sheet(&self.results(measurements)[0]),
            Kind::Climbs => effort::CLIMBS.sheet(&self.results(measurements)[0]),
            Kind::Conclusion => conclusion::sheet(&self.results(measurements)),
            Kind::Compare(varied) => Ranking::new(&self.results(measurements)[0]).sheet(varied.as_deref()),
            Kind::Homework(homework) => homework.sheet(self.results(measurements)),
        }
    }
}

/// Each call does a piece of a trial's work, and the last gives its measurement.
pub type Slices = Box<dyn FnMut(Clock) -> Result<Option<Measurement>, Invalid>>;

impl Trial {
    pub fn start(self, workbench: &Workbench) -> Result<Slices, Invalid> {
        Ok(match self {
            Self::Fixed(trial) => Box::new(move |clock| Ok(Some(Measurement::Fixed(trial.run(clock))))),
            Self::OfComparison(trial) => {
                let mut slice = trial.start(workbench)?;
                Box::new(move |_| Ok(slice()?.map(Measurement::OfComparison)))
            }
        })
    }

    pub fn run(self, workbench: &Workbench, clock: Clock) -> Result<Measurement, Invalid> {
        let mut slice = self.start(workbench)?;
        loop {
            if let Some(measurement) = slice(clock)? {
                return Ok(measurement);
            }
        }
    }
}
