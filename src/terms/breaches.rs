//! Whether a lap from outside keeps to the terms, and if not, how it breaks them.

use super::{
    AirTime, Contract, Lap, RepeatMode, SHARE_TOLERANCE, Timeline,
    contract::{ROUNDING, check_count},
};
use crate::common::{Invalid, counted, quoted, thousands};

impl Contract {
    /// Whether `lap` can be priced: it sends every file, and nothing else.
    pub fn check_files(&self, lap: &Lap, names: &[String]) -> Result<(), Invalid> {
        check_count(lap.transmissions())?;
        if lap.0.iter().any(|file| file.index() >= self.files()) {
            return Err(Invalid("the lap sends a file that is not there".into()));
        }
        let repeats = lap.repeats(self.files());
        let Some(first) = repeats.iter().position(|&count| count == 0) else { return Ok(()) };
        let missing = thousands(repeats.iter().filter(|&&count| count == 0).count());
        Err(Invalid(format!("the schedule leaves out {missing} of the files, first {}", quoted(&names[first]))))
    }

    /// Whether `lap` keeps to all terms. A share may be off by one point.
    pub fn check(&self, lap: &Lap, names: &[String]) -> Result<(), Invalid> {
        self.check_repeats(lap, names)?;
        self.check_limits(lap, names)
    }

    /// Whether no file waits longer than its limit. `lap` must send every file.
    pub fn check_limits(&self, lap: &Lap, names: &[String]) -> Result<(), Invalid> {
        let timeline = Timeline::new(lap, &self.sizes);
        let mut late = self.late_files(&timeline);
        let Some(file) = late.next() else { return Ok(()) };
        let name = quoted(&names[file.index()]);
        let wait = self.written(AirTime(timeline.longest_gap(file) + self.size(file).0));
        let limit = self.written(self.limit(file).unwrap_or_default());
        let others = match late.count() {
            0 => String::new(),
            count => format!("; the lap also breaks that of {}", counted(count, "other file")),
        };
        Err(Invalid(format!("the worst wait for {name} is {wait}, over its max wait of {limit}{others}")))
    }

    /// Whether `lap` can be priced, and keeps to the repeats, the stretch and the shares, in whatever order.
    pub fn check_repeats(&self, lap: &Lap, names: &[String]) -> Result<(), Invalid> {
        self.check_files(lap, names)?;
        let repeats = lap.repeats(self.files());
        let differing =
            (0..self.files()).find(|&at| self.mode() != RepeatMode::Auto && self.repeats[at] != repeats[at]);
        let flaw = if let Some(file) = differing {
            let name = quoted(&names[file]);
            let sent = repeats[file];
            let due = self.repeats[file];
            format!("the repeats of {name} are {sent} in the lap, but must be {due} under “{}”", self.mode().key())
        } else if self.length(&repeats).0 > self.longest.0 * (1.0 + ROUNDING) {
            format!("the lap is longer than the stretch allows; it needs {}", self.stretch_for(self.length(&repeats)))
        } else if let Some((provider, share)) = self.missed_share(&repeats, |_| SHARE_TOLERANCE + ROUNDING) {
            let name = quoted(&self.providers()[provider]);
            let promised = 100.0 * self.promised[provider];
            format!("{name} gets {:.2}% of the air time, and was promised {promised:.2}%", 100.0 * share)
        } else {
            return Ok(());
        };
        Err(Invalid(flaw))
    }
}
