//! A forecast as `solve` prints it.

use serde::Serialize;

use super::report::Report;
use crate::model::forecast::{Estimate, Forecast, RowOrder, WarningKind};

/// The waits are null where there is no estimate, and the saving also where it is within the noise.
#[derive(Serialize)]
pub struct ForecastJson {
    access_time: Option<f64>,
    low: Option<f64>,
    high: Option<f64>,
    unseen: f64,
    baseline_access_time: Option<f64>,
    saving: Option<f64>,
    time_order: bool,
    warnings: Vec<WarningJson>,
}

#[derive(Serialize)]
struct WarningJson {
    kind: WarningKind,
    message: String,
}

impl From<&Forecast> for ForecastJson {
    fn from(forecast: &Forecast) -> Self {
        let &Forecast { estimate, unseen, .. } = forecast;
        let warnings = forecast.warnings().iter();
        Self {
            access_time: estimate.map(|estimate| estimate.access_time),
            low: estimate.map(|estimate| estimate.low),
            high: estimate.map(|estimate| estimate.high),
            unseen,
            baseline_access_time: estimate.map(|estimate| estimate.baseline_access_time),
            saving: estimate.and_then(|estimate| estimate.saving),
            time_order: forecast.survey.as_ref().is_some_and(|survey| survey.order == RowOrder::Time),
            warnings: warnings.map(|warning| WarningJson { kind: warning.kind, message: warning.message() }).collect(),
        }
    }
}

pub fn describe(forecast: &Forecast, report: &Report) -> String {
    let written = |time| report.rough_time(time);
    let mut lines = match forecast.estimate {
        None => vec![format!("forecast      none: {}", forecast.why_no_estimate())],
        Some(estimate @ Estimate { access_time, low, high, .. }) => {
            let [wait, low, high] = [access_time, low, high].map(written);
            vec![
                "For the next period as long as this log:".into(),
                format!("forecast      later visits will wait about {wait} (90% interval: {low} to {high})"),
                format!("saving        {}", estimate.saving_in_words(report.order.schedule.baseline.label(), written)),
                format!(
                    "new files     {} of later visits will want a file that the lap lacks",
                    forecast.unseen_in_words()
                ),
            ]
        }
    };
    lines.extend(forecast.survey.iter().map(|survey| format!("order         {}", survey.order.in_words())));
    lines.join("\n")
}
