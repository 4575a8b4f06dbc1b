//! Each answer to a question is tried on the sample before it is offered.

use super::{
    Answer, ErrorKind, Form, ReadError, ReadOptions, forms,
    plan::{ReadPlan, Syntax},
    rows::Rows,
    sniff::{Sniffed, makes_sense},
    text::unpack::SAMPLE_BYTES,
};

/// An answer may lead to so many further questions.
const MOST_FURTHER_QUESTIONS: usize = 2;

/// Reads with the options, and says whether the result makes sense.
type Trial<'a> = &'a dyn Fn(&ReadOptions) -> Result<bool, ReadError>;

fn outcome(answer: &Answer, given: &ReadOptions, trial: Trial, questions: usize) -> Result<bool, ReadError> {
    let options = answer.options.clone().or(given);
    let works = |next: &Answer| outcome(next, &options, trial, questions - 1) == Ok(true);
    match trial(&options) {
        Err(error) if error.is_question() => Ok(questions > 0 && error.answers.iter().any(works)),
        // That error comes with its remedy.
        Err(error) if error.kind == ErrorKind::OverLimit => Ok(true),
        outcome => outcome,
    }
}

/// `question` with only those answers that work.
pub fn with_tried_answers(mut question: ReadError, given: &ReadOptions, trial: Trial) -> ReadError {
    for (place, answer) in std::mem::take(&mut question.answers).into_iter().enumerate() {
        match outcome(&answer, given, trial, MOST_FURTHER_QUESTIONS) {
            Ok(true) => question.answers.push(answer),
            // The likeliest reading may be right, and the file have a fault.
            Err(fault) if place == 0 && fault.position.is_some() => {
                question.cause += &format!(". One reading ({}) fails at {fault}", answer.meaning)
            }
            _ => {}
        }
    }
    // That addresses are files must not look like the only way on.
    if question.kind == ErrorKind::Addresses && question.answers.len() == 1 {
        question.answers.clear();
    }
    question
}

/// Where a table has no other way on, its blanks may be what stands in the way.
pub fn with_blanks_filled(mut error: ReadError, plan: &ReadPlan, trial: Trial) -> ReadError {
    let given = &plan.given;
    let answer = Answer::new("a blank under a name means “as above”", |options| options.fill_down = true);
    let is_stuck = error.answers.is_empty() && matches!(error.kind, ErrorKind::BadValue | ErrorKind::Unclear);
    let helps = || outcome(&answer, given, trial, MOST_FURTHER_QUESTIONS) == Ok(true) && trial(given).is_err();
    if is_stuck && matches!(plan.syntax, Syntax::Table(_)) && helps() {
        error.answers.push(answer);
    }
    error
}

/// A trial of demand, on the text of `first`.
pub fn on_sample(first: &Sniffed, options: &ReadOptions) -> Result<bool, ReadError> {
    let given = &first.plan.given;
    // Another encoding or sheet has another text. Those were tried when they were found.
    if options.encoding != given.encoding || (first.plan.sheet.is_some() && options.sheet != given.sheet) {
        return Ok(true);
    }
    let Sniffed { plan, error, text, is_whole, .. } = first.again(options)?;
    error.map_or(Ok(()), Err)?;
    // The start of a matrix, or of a cell, is not enough to read.
    let is_matrix = plan.layout.as_ref().is_none_or(|layout| layout.form == Form::Matrix);
    let can_be_read =
        is_whole || (!is_matrix && plan.syntax.has_columns() && Rows::new(&text, &plan).all(|row| row.is_ok()));
    if can_be_read && text.len() <= 2 * SAMPLE_BYTES {
        let fault = forms::read(&text, &plan, None, &|_| ()).err();
        fault.filter(|fault| is_whole || fault.kind != ErrorKind::NoDemand).map_or(Ok(()), Err)?;
    }
    Ok(makes_sense(&plan, &text))
}
