//! Reads the user's file in a worker. The file is kept at hand, so that it can be read another way.
//!
//! Every reading starts as a draft. Only one that is accepted changes the data, and its read options with it.

use std::{rc::Rc, sync::Arc};

use super::{Attempt, attempt::Cataloguing, cataloguing::Unskipped, refusal::refusal};
use crate::{
    common::quoted,
    formats::{
        link::{Setup, Source},
        read::{self, ErrorKind, Outcome, Preview, ReadError, ReadOptions},
        snapshot,
    },
    model::carousel::Catalogue,
    page::{
        ChannelId, Effect, Failure, Importing, Notice, Offer, Progress, State, Upload,
        arrival::Origin,
        effect::Channel,
        plan::question::has_steps,
        programs::{Program, Question, ReadSummary, Reply},
        text::words::MADE_UP,
    },
    terms::MAX_FILES,
};

#[derive(Default)]
pub struct Import {
    /// The file that the data came from.
    pub accepted: Option<Attempt>,
    /// What is left of it after a reload.
    pub remembered: Option<Origin>,
    /// The catalogue that was last joined to it.
    pub(super) catalogue: Option<Attempt>,
    pub(super) unskipped: Option<Unskipped>,
    /// The latest file to have been taken for an order.
    taken_for_order: Option<Upload>,
    pub draft: Option<Attempt>,
    /// Whether the draft is open in the preview.
    pub is_previewing: bool,
    /// Counts the changes, so that a view can tell when to draw.
    pub revision: u64,
    reading: Option<Reading>,
}

struct Reading {
    channel: Channel,
    in_worker: bool,
    /// Whether the result is taken as soon as there is one, or waits in the preview.
    is_final: bool,
    share: Option<f64>,
}

impl Import {
    pub(in crate::page) fn cancel(&mut self) {
        if self.reading.take().is_some() {
            self.draft = None;
            self.is_previewing = false;
            self.revision += 1;
        }
    }

    /// For when the data no longer is what the file said.
    pub(in crate::page) fn forget(&mut self) {
        *self = Self { revision: self.revision + 1, ..Self::default() };
    }

    pub(in crate::page) fn listens_to(&self, channel: ChannelId) -> bool {
        self.reading.as_ref().is_some_and(|reading| reading.channel.id() == channel)
    }

    pub fn progress(&self) -> Option<Progress> {
        let share = self.reading.as_ref()?.share;
        let draft = self.draft.as_ref()?;
        Some(Progress { text: format!("Reading {}", quoted(&draft.file.name)), share, keeps_result: false })
    }

    /// The attempt that the read options on show belong to.
    pub fn current(&self) -> Option<&Attempt> {
        if self.is_previewing || self.reading.is_some() { self.draft.as_ref() } else { self.accepted.as_ref() }
    }

    /// The name of the file that the data came from, and what was understood of it.
    pub fn source(&self) -> Option<(&str, &ReadSummary)> {
        let accepted = self.accepted.as_ref()?;
        Some((&accepted.file.name, accepted.outcome.as_ref()?.as_ref().ok()?))
    }
}

impl State {
    pub(in crate::page) fn import(&mut self, importing: Importing) {
        let import = &mut self.data.import;
        import.revision += 1;
        match importing {
            Importing::File(file) => self.begin_attempt(file, None, true),
            Importing::AsDemand => import.taken_for_order.take().into_iter().for_each(|file| self.take_demand(file)),
            Importing::Catalogue(file) => self.take_catalogue(file, false),
            Importing::Folder(listing) => self.take_catalogue(listing, true),
            Importing::Example(name) => self.outbox.push(Effect::FetchExample { name }),
            Importing::Fetched(Some(file)) => self.take_example(Upload { name: file.name + MADE_UP, ..file }),
            Importing::Fetched(None) => {
                self.display.notice = Some(Notice::error("The example could not be fetched. Reload the page."))
            }
            Importing::Options(options) => {
                let draft =
                    import.current().filter(|attempt| attempt.cataloguing.is_none()).or(import.accepted.as_ref());
                let draft = draft.cloned().map(|attempt| Attempt { options, ..attempt });
                self.read_and_accept(draft)
            }
            Importing::KeepTop => {
                let mut draft = import.draft.take();
                if let Some(draft) = &mut draft {
                    draft.options.top = Some(MAX_FILES);
                }
                self.read_and_accept(draft);
            }
            Importing::SkipMissing(skips) => {
                let Some(mut draft) = import.draft.clone() else { return };
                let Some(cataloguing) = &mut draft.cataloguing else { return };
                cataloguing.skips_missing = skips;
                let is_final = !import.is_previewing;
                self.display.notice = None;
                self.read(draft, true, is_final);
            }
            Importing::Try(options) => {
                if let Some(attempt) = import.current().cloned() {
                    self.display.notice = None;
                    self.read(Attempt { options, ..attempt }, true, false);
                }
            }
            Importing::Preview { of_refused } => {
                if !of_refused || import.draft.is_none() {
                    import.cancel();
                    import.draft = import.accepted.clone();
                }
                import.is_previewing = import.draft.is_some();
                self.display.notice = None;
            }
            Importing::PreviewCatalogue => {
                import.cancel();
                import.draft = import.catalogue.clone();
                import.is_previewing = import.draft.is_some();
                self.display.notice = None;
            }
            Importing::Accept => self.accept_draft(),
            Importing::ClosePreview if import.is_previewing => {
                import.cancel();
                import.is_previewing = false;
            }
            Importing::ClosePreview => {}
        }
    }

    pub(super) fn take_demand(&mut self, file: Upload) {
        self.begin_attempt(file, None, false);
    }

    pub(super) fn take_catalogue(&mut self, file: Upload, is_folder: bool) {
        self.begin_attempt(file, Some(Cataloguing { is_folder, ..Cataloguing::default() }), false);
    }

    fn begin_attempt(&mut self, file: Upload, cataloguing: Option<Cataloguing>, may_be_order: bool) {
        let is_too_large = file.size > read::MAX_BYTES as u64;
        let draft = Attempt {
            file,
            options: ReadOptions::default(),
            preview: None,
            outcome: None,
            cataloguing,
            may_be_order,
            snapshot: Vec::new(),
        };
        self.data.import.is_previewing = false;
        if is_too_large {
            self.data.import.draft = Some(draft);
            self.data.import.reading = None;
            self.finish_reading(None, Err(read::too_large()), Vec::new());
        } else {
            self.read_and_accept(Some(draft));
        }
    }

    fn read_and_accept(&mut self, draft: Option<Attempt>) {
        let Some(draft) = draft else { return };
        if draft.cataloguing.is_none() {
            self.end_activity();
        }
        self.display.notice = None;
        self.read(draft, true, true);
    }

    fn read(&mut self, draft: Attempt, in_worker: bool, is_final: bool) {
        let channel = self.outbox.connect(Program::Reader, in_worker);
        let question = match &draft.cataloguing {
            None => (self.question_about_order(&draft.file))
                .filter(|_| draft.may_be_order && draft.options == ReadOptions::default())
                .unwrap_or_else(|| Question::ReadDemand(draft.options.clone().into())),
            Some(cataloguing) if cataloguing.is_folder => Question::ReadFolder,
            Some(_) => Question::ReadCatalogue(draft.options.clone().into()),
        };
        self.outbox.send(&channel, question, Some(draft.file.content.clone()));
        self.data.import.reading = Some(Reading { channel, in_worker, is_final, share: None });
        self.data.import.draft = Some(Attempt { outcome: None, snapshot: Vec::new(), ..draft });
    }

    pub(in crate::page) fn take_reading(&mut self, reply: Result<Reply, Failure>) {
        let import = &mut self.data.import;
        let Some(reading) = &mut import.reading else { return };
        match reply {
            Ok(Reply::Progress(share)) => reading.share = Some(share),
            Ok(Reply::Demand(read)) => self.finish_reading(read.preview, read.result, read.snapshot),
            Ok(Reply::Catalogue(outcome)) => self.finish_catalogue(*outcome),
            Ok(Reply::Lap(read)) => {
                import.reading = None;
                import.revision += 1;
                if let (Some(Attempt { file, .. }), Ok(order)) = (import.draft.take(), *read) {
                    self.take_order(&file, &order);
                    self.data.import.taken_for_order = Some(file);
                }
            }
            Ok(_) => self.take_reading(Err(Failure::misdirected())),
            Err(Failure { started: false, .. }) if reading.in_worker => {
                let is_final = reading.is_final;
                if let Some(draft) = import.draft.take() {
                    self.read(draft, false, is_final);
                }
            }
            Err(Failure { cause, .. }) => {
                let cause = format!("the reader stopped ({cause}); try again, or use the command line");
                self.finish_reading(None, Err(ReadError::new(ErrorKind::Unreadable, cause)), Vec::new());
            }
        }
    }

    /// What is said of a catalogue is what would come of joining it.
    fn finish_catalogue(&mut self, Outcome { preview, result }: Outcome<Catalogue>) {
        let Some(cataloguing) = self.data.import.draft.as_mut().and_then(|draft| draft.cataloguing.as_mut()) else {
            return;
        };
        cataloguing.read = result.as_ref().ok().cloned();
        let cataloguing = cataloguing.clone();
        let catalogued = result.and_then(|read| self.catalogued(&cataloguing, &read));
        let summary =
            catalogued.map(|catalogued| ReadSummary { summary: catalogued.summary, ..ReadSummary::default() });
        self.finish_reading(preview, summary, Vec::new());
    }

    fn finish_reading(&mut self, preview: Option<Preview>, result: Result<ReadSummary, ReadError>, snapshot: Vec<u8>) {
        let import = &mut self.data.import;
        let is_final = import.reading.take().is_none_or(|reading| reading.is_final);
        let Some(draft) = &mut import.draft else { return };
        draft.preview = preview;
        draft.may_be_order = false;
        draft.outcome = Some(result.clone());
        draft.snapshot = snapshot;
        import.revision += 1;
        match result {
            _ if !is_final => {}
            Ok(_) => self.accept_draft(),
            Err(error) => {
                import.is_previewing |= error.is_question();
                self.display.notice = Some(refusal(draft, &error));
            }
        }
    }

    fn accept_draft(&mut self) {
        let import = &mut self.data.import;
        let Some(mut draft) = import.draft.take_if(|draft| matches!(draft.outcome, Some(Ok(_)))) else { return };
        let was_previewed = std::mem::take(&mut import.is_previewing);
        if draft.cataloguing.is_some() {
            return self.accept_catalogue(draft);
        }
        let is_read_again =
            import.accepted.as_ref().is_some_and(|old| Rc::ptr_eq(&old.file.content, &draft.file.content));
        let snapshot = std::mem::take(&mut draft.snapshot);
        let Some(Ok(ReadSummary { link, summary, .. })) = &draft.outcome else { return };
        let scenario = match snapshot::from_bytes(&snapshot) {
            // It is the accepted reading, only looked at.
            _ if snapshot.is_empty() => return,
            Ok(scenario) => scenario,
            Err(cause) => return self.display.notice = Some(refusal(&draft, &cause.into())),
        };
        self.display.notice = None;
        self.begin_history_entry();
        if let Some(fragment) = link {
            self.open_saved(fragment, Arc::new(scenario));
        } else {
            let is_example = draft.file.name.ends_with(MADE_UP) && !is_read_again;
            let (scenario, notice) =
                if is_example { (scenario, None) } else { self.with_present_terms(scenario, is_read_again) };
            // A reading that turns the data into visits makes new data of it, with its question about order.
            let is_same_data = is_read_again && (has_steps(self.wanted_scenario()) || !has_steps(&scenario));
            let setup = Setup { source: Source::Data(Arc::new(scenario)), ..self.setup_for_data() };
            // The summary stands among the settings, and a wrong guess must be seen at once.
            let is_unseen = !is_example && !was_previewed && (self.display.is_projector || !(self.device.is_wide)());
            let told = || Notice::info(format!("{} is {summary}.", draft.file.name)).offering(Offer::Preview);
            self.display.notice = notice.or(is_unseen.then(told));
            if is_same_data { self.start_with(setup) } else { self.start_afresh(setup) }
        }
        self.fetch_catalogue_of(&draft.file.name);
        self.data.import.remembered = None;
        self.data.import.accepted = Some(draft);
    }
}
