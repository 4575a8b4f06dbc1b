//! Reads the lap that is played today in a worker, and makes it what savings are stated against.

use crate::{
    common::{Invalid, quoted},
    formats::read,
    model::{Scenario, carousel::PlayedLap},
    page::{
        ChannelId, Failure, Notice, State, Upload,
        effect::Channel,
        programs::{Program, Question, Reply},
    },
};

pub struct LapReading {
    channel: Channel,
    file: Upload,
    in_worker: bool,
}

impl State {
    pub(in crate::page) fn reads_lap_on(&self, channel: ChannelId) -> bool {
        self.data.lap_reading.as_ref().is_some_and(|reading| reading.channel.id() == channel)
    }

    /// With no file, savings are against each file once again.
    pub(in crate::page) fn choose_current_lap(&mut self, file: Option<Upload>) {
        self.data.lap_reading = None;
        match file {
            Some(file) if file.size > read::MAX_BYTES as u64 => self.refuse_lap(&file, &read::too_large().to_string()),
            Some(file) => self.read_lap(file, true),
            None => {
                self.begin_history_entry();
                self.wanted_scenario().with_current(None).into_iter().for_each(|bare| self.take_terms(bare))
            }
        }
    }

    fn read_lap(&mut self, file: Upload, in_worker: bool) {
        let channel = self.outbox.connect(Program::Reader, in_worker);
        let known = self.wanted_scenario().names().to_vec();
        self.outbox.send(&channel, Question::ReadLap { known }, Some(file.content.clone()));
        self.data.lap_reading = Some(LapReading { channel, file, in_worker });
    }

    pub(in crate::page) fn take_current_lap(&mut self, reply: Result<Reply, Failure>) {
        let Some(LapReading { file, in_worker, .. }) = self.data.lap_reading.take() else { return };
        let compared = match reply {
            _ if !self.display.view.tab.shows_answer() => Err("it belongs with your data, in Plan".into()),
            Ok(Reply::Lap(read)) => match *read {
                Ok(played) => self.compared_with(&played).map_err(|cause| cause.0),
                Err(error) => Err(error.to_string()),
            },
            Ok(_) => Err(Failure::misdirected().cause),
            Err(Failure { started: false, .. }) if in_worker => return self.read_lap(file, false),
            Err(Failure { cause, .. }) => Err(format!("the reader stopped ({cause})")),
        };
        match compared {
            Ok((scenario, notes)) => {
                self.begin_history_entry();
                self.take_terms(scenario);
                self.display.notice = (!notes.is_empty()).then(|| Notice::info(notes.join(" ")));
            }
            Err(cause) => self.refuse_lap(&file, &cause),
        }
    }

    /// Gives what had to be assumed too.
    fn compared_with(&self, played: &PlayedLap) -> Result<(Scenario, Vec<String>), Invalid> {
        let fitted = played.fitted_to(self.wanted_scenario())?;
        fitted.scenario.check_mix(self.wanted_setup().mix())?;
        Ok((self.wanted_scenario().with_current(Some(played))?, fitted.notes))
    }

    fn refuse_lap(&mut self, file: &Upload, cause: &str) {
        self.display.notice =
            Some(Notice::error(format!("Today’s order {} was not used: {cause}.", quoted(&file.name))));
    }
}
