//! One reader for every form of demand. docs/input.md is its manual, and README.md here its design.
//!
//! `sniff` looks at the start of the input and makes a `ReadPlan`, or asks. `forms` follows the plan through all of it.

mod catalogue;
mod cells;
mod error;
mod folder;
mod forms;
mod import;
mod name_list;
mod options;
mod plan;
mod played;
mod preview;
mod roles;
mod rows;
mod sniff;
mod text;
mod trial;

pub use catalogue::{read_catalogue, read_catalogue_with_preview};
pub use cells::sizes::{bit_rate, byte_count, duration, packet, size_unit};
pub use error::{Answer, ErrorKind, Position, ReadError, Remedy};
#[cfg(not(target_arch = "wasm32"))]
pub use folder::list_folder;
pub use folder::{FolderFile, folder_catalogue, spelled_path};
pub use import::Import;
pub use options::{
    Columns, DateOrder, Decimal, Form, Header, Methods, ReadOptions, Role, Separator, USUAL_IDLE_MINUTES,
    with_catalogue_flags,
};
pub use played::{read_played_lap, recognise_order};
pub use preview::{Choice, Column, Preview};
pub use text::{MAX_BYTES, too_large};

use std::io::BufRead;

use serde::{Deserialize, Serialize};

use plan::ReadPlan;
use text::{encoding, unpack, workbook::Workbook};

/// What came of a file, and how it was looked at. Bytes that give no text have no preview.
#[derive(Debug, Serialize, Deserialize)]
pub struct Outcome<T> {
    pub preview: Option<Preview>,
    pub result: Result<T, ReadError>,
}

/// Reads demand in any form. `progress` is called now and then with the share that is done.
pub fn read(input: &[u8], options: &ReadOptions, progress: &dyn Fn(f64)) -> Result<Import, ReadError> {
    read_with_preview(input, options, progress).result
}

pub fn read_with_preview(input: &[u8], options: &ReadOptions, progress: &dyn Fn(f64)) -> Outcome<Import> {
    match unpack::whole(input) {
        Ok(bytes) => with_plan(&*bytes, options, |plan, _| follow(plan, &bytes, progress)),
        Err(error) => Outcome { preview: None, result: Err(error) },
    }
}

/// Looks at the start of `source` alone. Where that is all of it, it is read as well.
pub fn inspect(source: impl BufRead, options: &ReadOptions) -> Outcome<Option<Import>> {
    with_plan(source, options, |plan, whole| whole.map(|input| follow(plan, input, &|_| ())).transpose())
}

/// `then` takes the plan, and the input if the sample is all of it.
fn with_plan<T>(
    source: impl BufRead,
    options: &ReadOptions,
    then: impl FnOnce(&mut ReadPlan, Option<&[u8]>) -> Result<T, ReadError>,
) -> Outcome<T> {
    let sniffed =
        unpack::start(source).and_then(|(start, is_whole)| Ok((sniff::sniff(&start, is_whole, options)?, start)));
    match sniffed {
        Err(error) => Outcome { preview: None, result: Err(error) },
        Ok((mut sniffed, start)) => {
            let whole = sniffed.is_whole.then_some(&start[..]);
            let result = sniffed.error.take().map_or_else(|| then(&mut sniffed.plan, whole), Err);
            let on_sample = |options: &ReadOptions| trial::on_sample(&sniffed, options);
            let result = result.map_err(|error| trial::with_tried_answers(error, options, &on_sample));
            let result = result.map_err(|error| trial::with_blanks_filled(error, &sniffed.plan, &on_sample));
            Outcome { preview: Some(Preview::new(&sniffed)), result }
        }
    }
}

/// Whatever the sample left open is settled by the whole input, and written into the plan.
fn follow(plan: &mut ReadPlan, bytes: &[u8], progress: &dyn Fn(f64)) -> Result<Import, ReadError> {
    let (text, note) = match &plan.sheet {
        Some(sheet) => (Workbook::open(bytes)?.text(sheet, usize::MAX)?.0.into(), None),
        None => {
            let decoded = encoding::decode_whole(bytes, plan.encoding)?;
            plan.encoding = Some(decoded.encoding);
            (decoded.text, decoded.note.filter(|_| plan.given.encoding.is_none()))
        }
    };
    // A scenario file's names are left exactly as they were saved.
    let text = if plan.syntax == plan::Syntax::Scenario { text } else { encoding::normalised(text) };
    sniff::settle_styles(plan, text::Excerpt { text: &text, is_whole: true })?;
    forms::read(&text, plan, note, progress)
}
