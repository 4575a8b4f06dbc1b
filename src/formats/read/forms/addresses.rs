//! Names end up in links and exports, so an address is one only where a header or the user says so.

use crate::{
    common::quoted,
    formats::read::{
        Answer, ErrorKind, ReadError, Remedy, Separator,
        cells::addresses::holds_ip,
        plan::{Layout, ReadPlan, Syntax},
    },
};

const SEPARATORS: [(Separator, &str); 5] = [
    (Separator::TAB, "tabs"),
    (Separator::BAR, "bars"),
    (Separator::SEMICOLON, "semicolons"),
    (Separator::COMMA, "commas"),
    (Separator::SPACES, "spaces"),
];

/// An address is seldom a file, so that answer is offered only beside others: `as_log`, or another separator.
pub fn keep_out<'a>(
    mut names: impl Iterator<Item = &'a str>,
    plan: &ReadPlan,
    layout: &Layout,
    as_log: impl FnOnce() -> Option<Answer>,
) -> Result<(), ReadError> {
    let Some(name) = names.find(|name| !layout.declares_files && holds_ip(name)) else { return Ok(()) };
    let mut cause =
        format!("{} would become a file name, and client addresses must not reach a shared link", quoted(name));
    let mut answers: Vec<Answer> = other_separators(name, plan).chain(as_log()).collect();
    if answers.is_empty() {
        cause += "; if it is a file, say which columns hold the files";
    } else {
        let stated = plan.as_options();
        answers.push(Answer::new("the addresses are the files", |options| {
            options.form = stated.form;
            options.columns = stated.columns;
        }));
    }
    Err(ReadError { kind: ErrorKind::Addresses, ..ReadError::question(Remedy::ChooseColumns, cause, answers) })
}

/// The marks that would cut `name` into cells.
fn other_separators(name: &str, plan: &ReadPlan) -> impl Iterator<Item = Answer> {
    let is_text_table = matches!(plan.syntax, Syntax::Table(_)) && plan.sheet.is_none();
    SEPARATORS.into_iter().filter(move |(Separator(mark), _)| is_text_table && name.contains(*mark)).map(
        |(separator, marks)| {
            Answer::new(format!("{marks} stand between the cells"), |options| options.separator = Some(separator))
        },
    )
}
