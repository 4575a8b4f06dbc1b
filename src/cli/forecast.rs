//! A forecast as `solve` prints it.

use serde::Serialize;

use super::report::Report;
use crate::model::forecast::{Estimate, Forecast};

/// The waits are null where there is no estimate, and the saving also where it is within the noise.
#[derive(Serialize)]
pub struct ForecastJson {
    access_time: Option<f64>,
    low: Option<f64>,
    high: Option<f64>,
    unseen: f64,
    baseline_access_time: Option<f64>,
    saving: Option<f64>,
}

impl From<Forecast> for ForecastJson {
    fn from(Forecast { estimate, unseen, .. }: Forecast) -> Self {
        Self {
            access_time: estimate.map(|estimate| estimate.access_time),
            low: estimate.map(|estimate| estimate.low),
            high: estimate.map(|estimate| estimate.high),
            unseen,
            baseline_access_time: estimate.map(|estimate| estimate.baseline_access_time),
            saving: estimate.and_then(|estimate| estimate.saving),
        }
    }
}

pub fn describe(forecast: &Forecast, report: &Report) -> String {
    let unseen =
        format!("new files     {} of later visits will want a file that the lap lacks", forecast.unseen_in_words());
    let Some(estimate @ Estimate { access_time, low, high, .. }) = forecast.estimate else {
        return format!("forecast      none: {}", forecast.why_no_estimate());
    };
    let written = |time| report.rough_time(time);
    format!(
        "forecast      later visits will wait about {} (90% interval: {} to {})\nsaving        {}\n{unseen}",
        written(access_time),
        written(low),
        written(high),
        estimate.saving_in_words(report.order.schedule.baseline.label(), written),
    )
}
