//! The preview's fields, which say how to read a file. They change only its draft.

use std::str::FromStr;

use web_sys::{Element, Event};

use crate::{
    common::{Invalid, decimal_number, quoted, whole_number},
    formats::read::{ReadOptions, size_unit},
    page::{Action, Importing, State},
    terms::MAX_FILES,
    web::{browser::dom, effects::send},
};

pub fn listen() {
    dom::listen(&dom::element("preview-dialog"), "close", |_: &Event| {
        // The event comes late, and by then another file may have opened the preview again.
        if !dom::dialog("preview-dialog").open() {
            send(Action::Import(Importing::ClosePreview));
        }
    });
}

/// None for a field that is not one of these.
pub fn changed(id: &str, state: &State) -> Option<Result<Action, Invalid>> {
    let field = id.strip_prefix("preview-")?;
    let attempt = state.data.import.current()?;
    if field == "missing" {
        return Some(Ok(Action::Import(Importing::SkipMissing(dom::is_checked(id)))));
    }
    let options = match (field.strip_prefix("role-"), &attempt.preview) {
        (Some(column), Some(preview)) if attempt.cataloguing.is_some() => {
            Ok(preview.with_catalogue_role(&attempt.options, column.parse().ok()?, dom::value(id).parse().ok()))
        }
        (Some(column), Some(preview)) => {
            Ok(preview.with_role(&attempt.options, column.parse().ok()?, dom::value(id).parse().ok()))
        }
        _ => with_field(attempt.options.clone(), field, id),
    };
    Some(options.map(|options| Action::Import(Importing::Try(options))))
}

fn with_field(mut options: ReadOptions, field: &str, id: &str) -> Result<ReadOptions, Invalid> {
    fn parsed<T: FromStr<Err = Invalid>>(value: Option<String>) -> Result<Option<T>, Invalid> {
        value.map(|value| value.parse()).transpose()
    }
    let value = Some(dom::value(id)).filter(|value| !value.is_empty());
    let count = |range| value.as_ref().map(|value| whole_number(value, range).map(|count| count as usize)).transpose();
    // These change what the columns are, so their roles are found anew.
    if ["form", "separator", "sheet"].contains(&field) {
        options.columns = None;
        options.list_separator = None;
    }
    match field {
        "form" => options.form = parsed(value)?,
        "header" => options.header = parsed(value)?,
        "separator" => options.separator = parsed(value)?,
        "list" => options.list_separator = parsed(value)?,
        "decimal" => options.decimal = parsed(value)?,
        "dates" => options.dates = parsed(value)?,
        "methods" => options.methods = parsed(value)?,
        "encoding" => options.encoding = value,
        "sheet" => options.sheet = value,
        "unit" => options.size_unit = value.as_deref().map(size_unit).transpose()?,
        "skip" => options.skip_lines = count(0..=1_000_000)?,
        "top" => options.top = count(2..=MAX_FILES as u64)?,
        "idle" => {
            let minutes = |text: String| {
                decimal_number(&text).ok_or_else(|| Invalid(format!("{} is not a number of minutes", quoted(&text))))
            };
            options.idle_minutes = value.map(minutes).transpose()?;
        }
        "transposed" => options.column_is_from = dom::is_checked(id),
        "filled" => options.fill_down = dom::is_checked(id),
        "query" => options.drop_query = dom::is_checked(id),
        _ => {}
    }
    Ok(options)
}

/// The buttons that open the preview, and those inside it.
pub fn clicked(button: &Element, state: &State) -> Option<Importing> {
    Some(match button.id().as_str() {
        "preview" => Importing::Preview { of_refused: false },
        "preview-accept" => Importing::Accept,
        "preview-reset" => Importing::Try(ReadOptions::default()),
        id => {
            let (draft, index) =
                (state.data.import.draft.as_ref()?, id.strip_prefix("preview-answer-")?.parse::<usize>().ok()?);
            let answer = draft.outcome.as_ref()?.as_ref().err()?.answers.get(index)?;
            Importing::Try(answer.options.clone().or(&draft.options))
        }
    })
}
