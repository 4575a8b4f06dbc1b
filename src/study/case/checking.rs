//! Whether orders from outside belong to a case.

use super::Case;
use crate::{
    common::Invalid,
    formats::link::Link,
    model::{Order, Schedule},
    terms::Lap,
};

impl Case {
    /// Whether these files make a lap that the case allows in some order.
    pub fn check(&self, files: &[usize]) -> Result<(), Invalid> {
        let files = files.iter().map(|&file| file.min(u16::MAX.into()));
        if self.is_carousel() {
            return self.carousel().contract().check_repeats(&Lap::of(files), self.scenario.names());
        }
        self.check_length(files.len())?;
        Schedule::try_from(files.map(|file| file as u16).collect::<Vec<_>>()).map(drop)
    }

    fn check_length(&self, length: usize) -> Result<(), Invalid> {
        let wanted = self.pricing().transmissions();
        let misfit = || Invalid(format!("it has an order of {length} files for a scenario of {wanted}"));
        (length == wanted).then_some(()).ok_or_else(misfit)
    }

    /// Whether the orders in a link belong to this case, and wait as long as it says.
    pub fn check_link(&self, link: &Link) -> Result<(), Invalid> {
        link.order.iter().chain(&link.began).chain(&link.pinned).try_for_each(|files| self.check(files))?;
        if link.view.about.iter().any(|&file| file >= self.scenario.files()) {
            return Err(Invalid(format!("in “about”, there are only {} files", self.scenario.files())));
        }
        link.setup.lineup.start.iter().try_for_each(|start| self.check_length(start.files()))?;
        let Some(result) = &link.result else { return Ok(()) };
        let mut claimed: Vec<Order> = result.best.iter().cloned().collect();
        claimed.extend(result.plan.iter().map(|plan| plan.order.clone()));
        for standing in result.standings() {
            self.check_length(standing.best.schedule.files())?;
            claimed.push(self.order_of(&standing.best));
        }
        for Order { files, access_time } in claimed {
            self.check(&files)?;
            let priced = self.priced(files).access_time;
            if (priced - access_time).abs() > 1e-6_f64.max(1e-10 * priced) {
                let cause = "its result belongs to other settings; take “has” and “result” out to run these";
                return Err(Invalid(cause.into()));
            }
        }
        let mut answers = result.best.iter().chain(result.plan.iter().map(|plan| &plan.order));
        answers.try_for_each(|order| self.check_limits(order))
    }
}
