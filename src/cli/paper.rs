//! `paper`.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::experiment::{Format, measure, stopwatch};
use crate::{
    common::Invalid,
    formats::link::{Experiment, Link, View},
    study::{
        comparison::Workbench,
        experiment::{Marking, Plan},
    },
};

const USUAL_SEEDS: u64 = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// figure1 gives the time curves of all four problems; cost, the time of one evaluation against n; max and
    /// climbs, how near PHC comes to the proven optimum as that setting grows; conclusion, PHC against its rivals; stretch,
    /// the wait on a carousel as its lap may grow; tomorrow, the promised and the later wait against the number of visits
    #[arg(value_parser = experiment())]
    experiment: Experiment,
    /// Use the seeds 1 to N [default: 10, or 30 for conclusion]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(Experiment::SEEDS))]
    seeds: Option<u64>,
    #[command(flatten)]
    format: Format,
}

fn experiment() -> impl TypedValueParser<Value = Experiment> {
    let all = || Experiment::ALL.into_iter().filter(|experiment| !experiment.is_own());
    let named = move |key: String| all().find(|experiment| experiment.key() == key).ok_or("no such experiment");
    PossibleValuesParser::new(all().map(Experiment::key)).try_map(named)
}

pub fn run(&Arguments { experiment, seeds, ref format }: &Arguments) -> Result<Vec<u8>, Invalid> {
    let seeds = seeds.unwrap_or(USUAL_SEEDS.max(experiment.usual_seeds()));
    let link = Link { view: View { experiment, seeds, ..View::default() }, ..Link::default() };
    let plan = Plan::new(&link, &Marking::default(), &Workbench::default(), &stopwatch())?;
    let mut sheet = plan.sheet(measure(&plan, None, experiment.must_run_alone())?);
    // Programs get the table from `--curves` on these two, and one table from the others.
    if matches!(experiment, Experiment::Table1 | Experiment::Table2) {
        sheet.curves = Some(sheet.table.csv());
    }
    sheet.second_table = None;
    format.print(sheet)
}
