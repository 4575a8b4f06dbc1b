//! Finds the sheet of a workbook that holds the demand.

use super::{Sniffed, sniff_text, vocabulary};
use crate::{
    common::quoted,
    formats::read::{
        Answer, ErrorKind, Form, ReadError, ReadOptions, Remedy, Separator,
        text::{unpack::SAMPLE_BYTES, workbook::Workbook},
    },
};

pub const MAX_SHEETS: usize = 30;

/// How much a sheet looks like demand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Notes,
    /// Its rows fit a form, or two.
    Data,
    /// Its header or its labels say so too.
    StatedDemand,
}

fn content(sniffed: &Sniffed, sheet: &str) -> Content {
    let is_stated =
        sniffed.plan.layout.as_ref().is_some_and(|layout| layout.declares_files || layout.form == Form::Matrix);
    let is_about_others =
        vocabulary::has_any(sheet, "notes note readme read about info contents cover legend metadata instructions");
    let mut seen = std::collections::HashSet::new();
    let repeats_names = sniffed.text.split(['\t', '\n']).any(|cell| !cell.is_empty() && !seen.insert(cell));
    match &sniffed.error {
        None if is_stated => Content::StatedDemand,
        Some(error) if error.remedy == Some(Remedy::ChooseForm) || error.kind == ErrorKind::BadOption => Content::Notes,
        _ if is_about_others
            || !(repeats_names
                || sniffed.text.lines().count() > 50
                || sniffed.plan.layout.as_ref().is_some_and(|layout| layout.list.is_some())) =>
        {
            Content::Notes
        }
        _ => Content::Data,
    }
}

pub fn sniff(input: &[u8], options: &ReadOptions) -> Result<Sniffed, ReadError> {
    let mut workbook = Workbook::open(input)?;
    let sheets = workbook.sheets();
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let candidates: Vec<&String> = match &options.sheet {
        Some(wanted) => vec![named(&names, wanted)?],
        None => sheets.iter().filter(|sheet| sheet.is_visible).map(|sheet| &sheet.name).take(MAX_SHEETS).collect(),
    };
    let mut found: Vec<(Content, Sniffed)> = Vec::new();
    for sheet in candidates {
        let (text, is_whole) = workbook.text(sheet, SAMPLE_BYTES)?;
        let mut sniffed = match sniff_sheet(text, is_whole, options) {
            Err(empty) if empty.kind == ErrorKind::NoDemand => continue,
            sniffed => sniffed?,
        };
        sniffed.plan.sheet = Some(sheet.clone());
        sniffed.plan.given = options.clone();
        sniffed.sheets = names.clone();
        if names.len() > 1 && options.sheet.is_none() {
            sniffed.plan.notes.insert(0, format!("only the sheet {} was read", quoted(sheet)));
        }
        found.push((content(&sniffed, sheet), sniffed));
        if found[0].0 == Content::StatedDemand {
            break;
        }
    }
    if found.iter().any(|&(content, _)| content > Content::Notes) {
        found.retain(|&(content, _)| content > Content::Notes);
    }
    let is_settled = found
        .iter()
        .skip(1)
        .all(|&(content, _)| content < found[0].0 || (content == Content::Data && found[0].1.error.is_none()));
    let answers = found.iter().filter_map(|(_, sniffed)| sniffed.plan.sheet.as_deref()).map(answer).collect();
    let (_, mut first) = found.into_iter().next().ok_or_else(|| {
        let cause =
            if options.sheet.is_some() { "the sheet is empty" } else { "every sheet that is not hidden is empty" };
        ReadError::new(ErrorKind::NoDemand, cause).with(Remedy::ChooseSheet)
    })?;
    if !is_settled {
        first.error = Some(ReadError::question(Remedy::ChooseSheet, "several sheets may hold the demand", answers));
    }
    Ok(first)
}

pub fn answer(sheet: &str) -> Answer {
    Answer::new(format!("the sheet {}", quoted(sheet)), |options| options.sheet = Some(sheet.into()))
}

/// A sheet's cells are its columns, whatever marks they hold.
pub fn sniff_sheet(text: String, is_whole: bool, options: &ReadOptions) -> Result<Sniffed, ReadError> {
    let separator = if text.contains('\t') { Separator::TAB } else { Separator::NONE };
    sniff_text(text.into(), is_whole, &ReadOptions { separator: Some(separator), ..options.clone() })
}

pub fn named<'a>(names: &'a [String], wanted: &str) -> Result<&'a String, ReadError> {
    let by_case = || names.iter().find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    names.iter().find(|name| *name == wanted).or_else(by_case).or_else(by_number).ok_or_else(|| {
        let all: Vec<String> = names.iter().take(MAX_SHEETS).map(|name| quoted(name)).collect();
        let cause = format!("there is no sheet {}; the sheets are {}", quoted(wanted), all.join(", "));
        ReadError::new(ErrorKind::BadOption, cause).with(Remedy::ChooseSheet)
    })
}
