//! What the visits say of a forecast before any search: their order, their new files, and what speaks against it.

use serde::{Deserialize, Serialize};

use super::{Forecast, RowOrder, blocks::BLOCKS, change::Change, novelty::unseen_share};
use crate::model::Visits;

/// With fewer visits, the interval is too narrow too often.
const FEW_VISITS: u64 = 100;
/// One among many dominates with this many times an even share, within these limits.
const TIMES_AN_EVEN_SHARE: f64 = 10.0;
const DOMINANT_SHARES: (f64, f64) = (0.1, 0.5);
/// Less turnover counts in `unseen`, but is no reason to doubt the wait.
const NOTABLE_TURNOVER: f64 = 0.03;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum WarningKind {
    Drift,
    Turnover,
    DominantVisit,
    DominantClient,
    FewVisits,
    UnclearOrder,
}

/// It holds no text, so that a link cannot put words into the page's mouth.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    pub kind: WarningKind,
    /// The share that its message names, or else 0.
    pub share: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub order: RowOrder,
    pub warnings: Vec<Warning>,
}

/// Whether one of `among` visits or clients has too large a `share` of all requests.
pub fn dominates(share: f64, among: usize) -> bool {
    share > (TIMES_AN_EVEN_SHARE / among as f64).clamp(DOMINANT_SHARES.0, DOMINANT_SHARES.1)
}

impl Forecast {
    /// With no estimate yet.
    pub fn surveyed(visits: &Visits, files: usize) -> Self {
        let order = RowOrder::of(visits);
        let Change { latest_blocks, has_trend, turnover } =
            if order == RowOrder::Time { Change::within(visits) } else { Change::default() };
        let lengths = visits.distinct().iter().map(|visit| (visit.files.len() as f64, f64::from(visit.count)));
        let (longest, requests) =
            lengths.fold((0.0, 0.0), |(longest, sum), (length, count)| (length.max(longest), sum + length * count));
        let of_visit = Some(longest / requests).filter(|&share| dominates(share, visits.count() as usize));
        let of_client = visits.history().dominant_client;
        let found = [
            (
                WarningKind::Drift,
                latest_blocks.map(|blocks| blocks as f64 / BLOCKS as f64).or(has_trend.then_some(0.0)),
            ),
            (WarningKind::Turnover, turnover.filter(|found| found.excess >= NOTABLE_TURNOVER).map(|found| found.share)),
            (WarningKind::DominantVisit, of_visit.filter(|_| of_client.is_none() && visits.count() > 1)),
            (WarningKind::DominantClient, of_client),
            (WarningKind::FewVisits, (visits.count() < FEW_VISITS).then_some(0.0)),
            (WarningKind::UnclearOrder, (order == RowOrder::Grouped).then_some(0.0)),
        ];
        let warnings = found.into_iter().filter_map(|(kind, share)| Some(Warning { kind, share: share? })).collect();
        Self {
            estimate: None,
            unseen: unseen_share(visits, files, turnover),
            is_cut_short: false,
            survey: Some(Survey { order, warnings }),
            held_out: None,
        }
    }
}

impl Warning {
    /// What was found, and what to do about it.
    pub fn message(&self) -> String {
        let (before, after) = match self.kind {
            WarningKind::Drift if self.share == 0.0 => {
                return "The demand drifts slowly through the log, so the forecast may be off. Plan again more often, \
                        on the latest visits."
                    .into();
            }
            WarningKind::Drift => (
                "The latest ",
                " of the visits differ from the earlier ones, so the forecast may be far off. If the change will last, \
                 plan on the latest visits alone.",
            ),
            WarningKind::Turnover => (
                "Files turn over: in the log’s second half, ",
                " of the visits want a file that the first half lacks. Plan again more often, and list the files that \
                 are to come in a catalogue.",
            ),
            WarningKind::DominantVisit => ("One visit makes ", DOMINATES),
            WarningKind::DominantClient => ("One client makes ", DOMINATES),
            WarningKind::FewVisits => {
                return format!(
                    "With under {FEW_VISITS} visits, the wait may well lie outside the interval. Use a longer log."
                );
            }
            WarningKind::UnclearOrder => {
                return "Like visits stand together. If the rows are sorted, give them in time order. If they are in \
                        time order, the demand keeps changing: plan on the latest visits alone."
                    .into();
            }
        };
        format!("{before}{:.0}%{after}", 100.0 * self.share)
    }
}

const DOMINATES: &str = " of all requests, as a monitor or a crawler would, and sways the plan. Unless it stands for \
                         real clients, take it out of the log.";
