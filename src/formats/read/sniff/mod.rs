//! Makes a plan from the start of a file. A form is chosen on evidence for it; with none, or with evidence
//! for two, the plan comes with a question.

pub mod catalogue;
mod clients;
mod column;
mod counts;
mod doubts;
mod first_row;
mod foreign;
mod given;
mod header;
mod layout;
mod lists;
mod log;
mod matrix;
mod matrix_shape;
mod measures;
mod one_hot;
mod pairs;
mod pairs_unnamed;
mod proposal;
mod request_parts;
mod sample;
mod separators;
mod sequences;
mod sheets;
mod signatures;
mod stamp_parts;
mod styles;
mod table;
mod tidying;
mod time_columns;
mod titles;
mod visits;
mod vocabulary;
mod vote;

pub use doubts::{can_be_files, makes_sense};
pub use styles::settle as settle_styles;

use std::borrow::Cow;

use super::{
    ErrorKind, ReadError, ReadOptions,
    plan::{ReadPlan, Syntax},
    text::{Excerpt, encoding, unpack, workbook},
};

pub struct Sniffed {
    pub plan: ReadPlan,
    /// Why the plan cannot be followed as it is.
    pub error: Option<ReadError>,
    /// The start of the text.
    pub text: String,
    pub is_whole: bool,
    pub sheets: Vec<String>,
}

pub fn sniff(start: &[u8], is_whole: bool, options: &ReadOptions) -> Result<Sniffed, ReadError> {
    if workbook::is_workbook(start) {
        return sheets::sniff(start, options);
    }
    let found = options
        .encoding
        .as_deref()
        .map_or_else(|| encoding::find(start, is_whole), |name| encoding::named(name).map(Some));
    // An open question of encoding still leaves rows to show.
    let (found, unclear) = match found {
        Err(error) if error.is_question() => (Some(encoding_rs::WINDOWS_1252), Some(error)),
        found => (found?, None),
    };
    let (text, _) = encoding::decode(start, found.unwrap_or(encoding_rs::UTF_8))?;
    foreign::refuse(&text, options)?;
    let mut sniffed = match signatures::is_scenario(&text) {
        true => Sniffed {
            plan: ReadPlan::new(Syntax::Scenario, options),
            error: None,
            text: text.into(),
            is_whole,
            sheets: Vec::new(),
        },
        false => sniff_text(text, is_whole, options)?,
    };
    sniffed.plan.encoding = found.filter(|_| unclear.is_none()).map(encoding_rs::Encoding::name);
    sniffed.error = unclear.or(sniffed.error);
    Ok(sniffed)
}

impl Sniffed {
    /// The same text under other options.
    pub fn again(&self, options: &ReadOptions) -> Result<Self, ReadError> {
        match self.plan.sheet {
            Some(_) => sheets::sniff_sheet(self.text.clone(), self.is_whole, options),
            None => sniff_text(self.text.as_str().into(), self.is_whole, options),
        }
    }
}

fn sniff_text(text: Cow<str>, is_whole: bool, options: &ReadOptions) -> Result<Sniffed, ReadError> {
    let mut text = encoding::normalised(text).into_owned();
    // A JSON list may well be one line.
    if !is_whole && !signatures::is_json_list(&text) {
        let whole_lines = text.rfind('\n').map_or(0, |end| end + 1);
        if whole_lines == 0 || text.len() - whole_lines > unpack::MAX_LINE_BYTES / 2 {
            return Err(unpack::endless_line(text.matches('\n').count() + 1));
        }
        text.truncate(whole_lines);
    }
    if text.trim().is_empty() {
        let cause = if is_whole { "the input is empty" } else { "the first 16 MB of the input are empty" };
        return Err(ReadError::new(ErrorKind::NoDemand, cause));
    }
    let excerpt = Excerpt { text: &text, is_whole };
    let proposal::Proposal { mut plan, error } =
        signatures::recognise(excerpt, options)?.map_or_else(|| table::sniff(excerpt, options), Ok)?;
    let error = error.or_else(|| styles::settle(&mut plan, excerpt).err());
    Ok(Sniffed { plan, error, text, is_whole, sheets: Vec::new() })
}
