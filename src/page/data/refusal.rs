//! What the page says of a file that it did not read.

use super::Attempt;
use crate::{
    common::quoted,
    formats::read::{ReadError, Remedy},
    page::{Notice, Offer},
};

pub fn refusal(draft: &Attempt, error: &ReadError) -> Notice {
    let field = error.remedy.map(|remedy| match remedy {
        Remedy::ChooseForm => "under “Read as”",
        Remedy::ChooseColumns => "each column’s role",
        Remedy::ChooseHeader => "under “Header”",
        Remedy::ChooseEncoding => "under “Encoding”",
        Remedy::ChooseSheet => "under “Sheet”",
        Remedy::ChooseDecimal => "under “Decimal mark”",
        Remedy::ChooseDates => "under “Dates”",
        Remedy::ChooseMethods => "under “Methods”",
        Remedy::ChooseUnit => "under “Sizes count”",
        Remedy::SkipMissing => "to skip them",
        Remedy::KeepTop => "under “Keep the top”",
    });
    let name = quoted(&draft.file.name);
    let notice = Notice::error(match draft.cataloguing {
        Some(_) => format!("The catalogue {name} was not used: {error}."),
        None => format!("{name} was not read: {error}."),
    });
    match field {
        _ if error.remedy == Some(Remedy::SkipMissing) => notice.offering(Offer::SkipMissing),
        _ if error.remedy == Some(Remedy::KeepTop) && draft.options.top.is_none() => notice.offering(Offer::KeepTop),
        Some(field) => {
            Notice::error(format!("{} In the preview, choose {field}.", notice.text)).offering(Offer::Preview)
        }
        None if draft.preview.is_some() => notice.offering(Offer::Preview),
        None => notice,
    }
}
