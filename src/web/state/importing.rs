//! Reads the user's file in a worker. The file is kept at hand, so that it can be read another way.

use std::sync::Arc;

use wasm_bindgen::JsCast;
use web_sys::Blob;

use super::{Action, Importing, Notice, Offer, Progress, State, send};
use crate::{
    formats::{
        link::{Setup, Source},
        read::{self, Form, ReadError, ReadOptions, Remedy},
        snapshot,
    },
    model::quoted,
    web::{
        browser::host::{self, Connection, Failure},
        programs::reader::Reply,
    },
};

/// Follows the name of an example.
pub const MADE_UP: &str = " (made up)";

#[derive(Default)]
pub struct Import {
    /// The latest file, whether or not it could be read.
    pub file: Option<(String, Blob)>,
    pub options: ReadOptions,
    /// What the latest file was read as.
    pub form: Option<Form>,
    pub summary: Option<Summary>,
    reading: Option<Reading>,
}

/// What was understood of the file that a scenario came from.
pub struct Summary {
    pub edition: u64,
    pub file_name: String,
    pub text: String,
}

struct Reading {
    _connection: Connection,
    in_worker: bool,
    share: Option<f64>,
}

impl Import {
    pub fn cancel(&mut self) {
        self.reading = None;
    }

    pub fn forget_unless(&mut self, edition: u64) {
        if self.summary.as_ref().is_none_or(|summary| summary.edition != edition) {
            *self = Self::default();
        }
    }

    pub fn progress(&self) -> Option<Progress> {
        let (share, (name, _)) = (self.reading.as_ref()?.share, self.file.as_ref()?);
        Some(Progress { text: format!("Reading {}", quoted(name)), share, keeps_result: false })
    }

    fn read(&mut self, in_worker: bool) {
        let Some((_, content)) = &self.file else { return };
        let connection = Connection::open("reader", in_worker, |reply| send(Action::Import(Importing::Reply(reply))));
        connection.send(&self.options, Some(content));
        self.reading = Some(Reading { _connection: connection, in_worker, share: None });
    }
}

impl State {
    pub(super) fn import(&mut self, importing: Importing) {
        match importing {
            Importing::File { name, content } => {
                let is_too_large = content.size() > read::MAX_BYTES as f64;
                (self.import.file, self.import.form) = (Some((name, content)), None);
                if is_too_large {
                    self.refuse_file(&read::too_large());
                    self.import.file = None;
                } else {
                    self.import(Importing::Options(ReadOptions::default()));
                }
            }
            Importing::Options(options) => {
                self.stop();
                (self.import.options, self.notice) = (options, None);
                self.import.read(true);
            }
            Importing::Example(name) => host::when_settled(&host::asset(&format!("examples/{name}")), move |content| {
                send(match content {
                    Some(content) => Action::Import(Importing::File {
                        name: format!("{name}{MADE_UP}"),
                        content: content.unchecked_into(),
                    }),
                    None => Action::Notify(Some(Notice::error("The example could not be fetched. Are you offline?"))),
                });
            }),
            Importing::Reply(Ok((Reply::Progress(share), _))) => {
                if let Some(reading) = &mut self.import.reading {
                    reading.share = Some(share);
                }
            }
            Importing::Reply(Ok((Reply::Read { form, summary }, bytes))) => self.take_file(form, summary, &bytes),
            Importing::Reply(Ok((Reply::Refused(error), _))) => self.refuse_file(&error),
            Importing::Reply(Err(Failure { started: false, .. }))
                if self.import.reading.as_ref().is_some_and(|reading| reading.in_worker) =>
            {
                self.import.read(false);
            }
            Importing::Reply(Err(Failure { cause, .. })) => {
                self.refuse_file(&ReadError::new(format!(
                    "the reader stopped ({cause}); try again, or use the command line"
                )));
            }
        }
    }

    fn take_file(&mut self, form: Option<Form>, summary: String, bytes: &[u8]) {
        let scenario = match snapshot::from_bytes(bytes) {
            Ok(scenario) => scenario,
            Err(cause) => return self.refuse_file(&cause.into()),
        };
        let mut import = std::mem::take(&mut self.import);
        self.start_afresh(Setup { source: Source::Data(Arc::new(scenario)), ..self.setup().clone() });
        let name = import.file.as_ref().map_or_else(String::new, |(name, _)| name.clone());
        // This unfolds the options to correct a reading, which an example has no need of.
        self.notice = (!name.ends_with(MADE_UP)).then(|| Notice::info(format!("Read {summary}.")).about("data-file"));
        import.summary = Some(Summary { edition: self.session.edition, file_name: name, text: summary });
        (import.form, import.reading) = (form, None);
        self.import = import;
    }

    fn refuse_file(&mut self, error: &ReadError) {
        self.import.cancel();
        let name = self.import.file.as_ref().map_or("", |(name, _)| name);
        let (field, hint) = match error.remedy {
            Some(Remedy::ChooseForm) => ("read-form", " Choose under “Read as”."),
            Some(Remedy::ChooseDecimal) => ("read-decimal", " Choose under “Decimal mark”."),
            Some(Remedy::ChooseDates) => ("read-dates", " Choose under “Dates”."),
            Some(Remedy::KeepTop) => ("read-top", " Give a number under “Keep the top”."),
            None => ("data-file", ""),
        };
        let notice = Notice::error(format!("{} was not read: {error}.{hint}", quoted(name))).about(field);
        let can_keep_top = error.remedy == Some(Remedy::KeepTop) && self.import.options.top.is_none();
        self.notice = Some(if can_keep_top { notice.offering(Offer::KeepTop) } else { notice });
    }
}
