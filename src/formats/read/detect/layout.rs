//! The answers that detection can give.

use crate::formats::read::{Form, ReadError, Remedy, log, matrix::Shape, pairs, table::Table};

pub enum Layout<'a> {
    Scenario,
    MatrixMarket,
    Matrix(Table<'a>, Shape),
    Pairs(Table<'a>, pairs::Columns),
    Visits(Table<'a>),
    Sequences,
    ServerLog,
    LogTable(Table<'a>, log::Columns),
}

impl Layout<'_> {
    pub fn form_and_name(&self) -> (Option<Form>, &'static str) {
        match self {
            Self::Scenario => (None, "a scenario file"),
            Self::MatrixMarket | Self::Matrix(..) => (Some(Form::Matrix), "a matrix"),
            Self::Pairs(..) => (Some(Form::Pairs), "a pair list"),
            Self::Visits(_) | Self::Sequences => (Some(Form::Visits), "a list of visits"),
            Self::ServerLog | Self::LogTable(..) => (Some(Form::Log), "a log"),
        }
    }
}

/// Whether the user's choice of form, if any, leaves room for `form`.
pub fn allows(chosen: Option<Form>, form: Form) -> bool {
    chosen.is_none_or(|chosen| chosen == form)
}

pub fn ask(cause: impl Into<String>) -> ReadError {
    ReadError::new(cause).with(Remedy::ChooseForm)
}

pub fn keeps_addresses_out() -> ReadError {
    ask("this is an access log; read in another form, its client addresses would become file names")
}
