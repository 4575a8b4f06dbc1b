//! The figures that `evaluate` and `solve` print.

use serde::Serialize;

use super::input::Input;
use crate::{
    common::{quoted, thousands},
    formats::export::ScheduleReport,
    model::{Order, carousel::Carousel},
    study::case::{Case, OrderReport},
    terms::{AirTime, Lap},
};

#[derive(Serialize)]
pub struct Report<'a> {
    #[serde(flatten)]
    pub order: OrderReport<'a>,
    /// The share of the visits that `--skip-missing` changed or dropped.
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<f64>,
    /// With the lap; none where no flag asks for a carousel.
    #[serde(skip)]
    pub carousel: Option<(&'a Carousel, Lap)>,
}

impl<'a> Report<'a> {
    pub fn new(input: &Input, case: &'a Case, order: &Order, skipped: Option<f64>) -> Self {
        let report = case.report(input.problem, order, input.carousel.timetable);
        let carousel = report.figures.is_some().then(|| (&**case.carousel(), order.lap()));
        Self { order: report, skipped, carousel }
    }

    pub fn seconds(&self, time: f64) -> Option<f64> {
        self.carousel.as_ref()?.0.seconds(AirTime(time))
    }

    fn has_sizes(&self) -> bool {
        self.carousel.as_ref().is_some_and(|(carousel, _)| carousel.scenario().terms().has_sizes())
    }

    /// In seconds where it can be.
    pub fn time(&self, time: f64) -> String {
        match self.seconds(time) {
            Some(seconds) if seconds < 0.1 => format!("{:.5} ms", 1e3 * seconds),
            Some(seconds) => format!("{seconds:.3} s"),
            None => format!("{time:.5}"),
        }
    }

    /// For an estimate, with its unit.
    pub fn rough_time(&self, time: f64) -> String {
        let (value, unit) = match self.seconds(time) {
            Some(seconds) => (seconds, "s"),
            None => (time, if self.has_sizes() { "units of size" } else { "slots" }),
        };
        let decimals = (2.0 - value.log10().floor()).max(0.0) as usize;
        format!("{value:.decimals$} {unit}")
    }

    /// What the user should know whatever is printed.
    pub fn warning(&self) -> Option<String> {
        let (carousel, lap) = self.carousel.as_ref()?;
        carousel.large_file_warning(lap, self.order.schedule.access_time).map(|warning| format!("warning: {warning}"))
    }

    /// The file that comes nearest to its max wait.
    fn tightest_limit(&self, carousel: &Carousel, lap: &Lap) -> Option<String> {
        let files = carousel.given().names().iter().zip(carousel.file_figures(lap));
        let limited = files.filter_map(|(name, figures)| Some((name, figures.worst_wait.0, figures.max_wait?.0)));
        let (name, wait, limit) = limited.max_by(|a, b| (a.1 / a.2).total_cmp(&(b.1 / b.2)))?;
        Some(format!("max wait      nearest is {}, at {} of {}", quoted(name), self.time(wait), self.time(limit)))
    }

    pub fn describe(&self) -> String {
        let caveat =
            "For the visits in this input; later ones usually wait longer. solve --forecast plans for those.\n";
        format!("{}{}", if self.order.schedule.visit_wait.is_some() { caveat } else { "" }, self.figures_in_words(true))
    }

    /// Beside a forecast, which alone states a saving.
    pub fn describe_fit(&self) -> String {
        format!("For the visits in this input:\n{}", self.figures_in_words(false))
    }

    fn figures_in_words(&self, states_savings: bool) -> String {
        let &ScheduleReport { access_time, random_mean, baseline, ref visit_wait, .. } = &self.order.schedule;
        let unit = match self.seconds(access_time) {
            Some(_) => format!(" ({} bytes)", thousands(access_time.round())),
            None => if self.has_sizes() { " units of size" } else { " slots" }.into(),
        };
        let terms = self.carousel.as_ref().map(|(carousel, _)| carousel.scenario().terms());
        let about = if terms.is_some_and(|terms| !terms.is_plain()) { "about " } else { "" };
        let saving = |against: f64| match 100.0 * (1.0 - access_time / against) {
            _ if !states_savings => String::new(),
            loss @ ..-0.05 => format!(" (this order waits {:.1}% longer)", -loss),
            saving => format!(" ({:.1}% saved)", saving.abs()),
        };
        let label = baseline.label().trim_start_matches("the ");
        let mut lines = vec![
            format!("access time   {}{unit}", self.time(access_time)),
            format!("{label:13} {}{}", self.time(baseline.access_time), saving(baseline.access_time)),
            format!("random order  {about}{}", self.time(random_mean)),
        ];
        if let Some(waits) = visit_wait.as_ref().filter(|_| !terms.is_some_and(|terms| terms.whole_visits)) {
            lines.push(format!("whole visits  {}", self.time(waits.schedule)));
        }
        if let Some(skipped) = self.skipped {
            let whole = if visit_wait.is_some() { "the visits want" } else { "the demand wants" };
            lines.push(format!("skipped       {:.1}% of {whole} a file that is not sent", 100.0 * skipped));
        }
        if let Some(figures) = &self.order.figures {
            let file = quoted(figures.worst_wait_file);
            lines.push(format!("worst wait    {} for any one file: {file}", self.time(figures.worst_wait)));
            lines.push(format!(
                "lap           {}, {} transmissions",
                self.time(figures.lap_length),
                thousands(figures.transmissions)
            ));
            for (index, (provider, share)) in figures.shares.iter().enumerate() {
                let promise = figures.promised_shares.get(index).zip(figures.share_tolerances.get(index));
                let promise = promise.map_or(String::new(), |((_, promised), (_, tolerance))| {
                    let points = (1e6 * tolerance).round() / 1e4;
                    format!(" (promised {}%, to within a tolerance of ±{points})", percent(*promised))
                });
                lines.push(format!("share         {}% {provider}{promise}", percent(*share)));
            }
        }
        if let Some((carousel, lap)) = &self.carousel {
            lines.extend(self.tightest_limit(carousel, lap));
            lines.extend(carousel.tolerance_note());
        }
        lines.join("\n")
    }
}

/// A small share gets another digit.
fn percent(share: f64) -> String {
    format!("{:.*}", if share < 0.1 { 2 } else { 1 }, 100.0 * share)
}
