//! Puts a sample through the test for each form, the most telling first.

use std::collections::HashSet;

use super::{
    column::{Column, Kind},
    counts, doubts, given, lists, log, matrix, matrix_shape, one_hot, pairs, pairs_unnamed,
    proposal::Proposal,
    sample::{Finding, RowCount, Sample},
    sequences, stamp_parts, visits, vocabulary,
};
use crate::{
    common::quoted,
    formats::read::{
        ErrorKind, Form, ReadError, Remedy, Role,
        cells::{addresses, requests},
        forms,
        plan::{Layout, ReadPlan, Syntax},
        roles::Roles,
        rows::Row,
    },
};

type Test = fn(&Sample) -> Finding;

/// Labels and names say more than what the cells look like, and a shape says least.
const TESTS: [(Form, Test); 14] = [
    (Form::Matrix, matrix::by_labels),
    (Form::Matrix, matrix::by_square_under_names),
    (Form::Visits, visits::by_numbered_header),
    (Form::Visits, lists::by_name),
    (Form::Counts, counts::find),
    (Form::Log, log::by_names),
    (Form::Pairs, pairs::by_names),
    (Form::Visits, one_hot::by_booleans),
    (Form::Log, sequences::find),
    (Form::Visits, lists::by_content),
    (Form::Log, log::by_content),
    (Form::Matrix, matrix_shape::by_shape),
    (Form::Pairs, pairs_unnamed::by_content),
    (Form::Visits, visits::by_content),
];

pub fn decide(mut plan: ReadPlan, rows: &[Row], count: RowCount) -> Proposal {
    let written = if plan.headings.names.is_empty() { rows.iter().map(|row| row.cells.len()).max() } else { None };
    plan.width = written.unwrap_or(plan.headings.names.len());
    let reach = rows.iter().map(|row| row.cells.len()).fold(plan.width, usize::max);
    let given = plan.given.columns.as_ref().map(|columns| Roles::resolve(columns, &plan.headings, reach));
    let outcome = given.transpose().and_then(|given| {
        let sample = Sample::new(&plan, rows, count, given.unwrap_or_default());
        let layout = find(&sample).map_err(|error| with_counts(&sample, error))?;
        let time = layout.roles.columns(Role::Time, plan.width).filter_map(|column| sample.columns.get(column));
        let mut planned = ReadPlan {
            layout: Some(layout.clone()),
            stamp_parts: stamp_parts::of(&time.collect::<Vec<_>>()),
            drops_hosts: layout.form == Form::Log && mixes_urls_with_paths(rows, &layout),
            ..plan.clone()
        };
        // A blank weight is none, and visits have blanks of their own.
        planned.tidying.filled_down.retain(|_| matches!(layout.form, Form::Pairs | Form::Log | Form::Counts));
        planned.notes.extend(planned.drops_hosts.then(|| "whole URLs taken as their paths".into()));
        // A server's log has broken lines, whose cells are left out and so become no names.
        let rows = if plan.syntax.is_written_by_server() { &[] } else { rows };
        planned.notes.extend(notes(&sample, &layout));
        let as_log =
            || log::assume(&sample).filter(|log| log.roles != layout.roles).map(|log| log::answer(&sample, &log));
        let error = forms::addresses::keep_out(doubts::file_names(rows, &layout), &planned, &layout, as_log).err();
        Ok(Proposal { plan: planned, error })
    });
    outcome.unwrap_or_else(|error| Proposal { plan, error: Some(error) })
}

/// Over HTTP/2 some proxies log the whole URL, and else the path alone.
fn mixes_urls_with_paths(rows: &[Row], layout: &Layout) -> bool {
    let names: HashSet<&str> = doubts::file_names(rows, layout).collect();
    let paths = names.iter().filter_map(|name| requests::path_of_url(name));
    paths.filter(|path| names.contains(path)).count() > 1
}

fn find(sample: &Sample) -> Result<Layout, ReadError> {
    if let Some(finding) = given::complete(sample) {
        return finding;
    }
    let chosen = sample.plan.given.form;
    if chosen.is_some_and(|form| form != Form::Log) && sample.given.is_empty() && is_log_of_addresses(sample) {
        let cause = "this is an access log; read in another form, its client addresses would become file names";
        return Err(ReadError::new(ErrorKind::Addresses, cause).with(Remedy::ChooseForm));
    }
    let fits_given = |form: Form| Role::ALL.iter().all(|&role| !sample.given.has(role) || form.roles().contains(&role));
    // Whoever asks for visits of a table with one item a row wants them gathered.
    let is_chosen = |form| {
        chosen.is_none_or(|chosen| chosen == form || (chosen, form) == (Form::Visits, Form::Log) && sample.has_names())
    };
    let is_possible = |form| form != Form::Matrix || matches!(sample.plan.syntax, Syntax::Table(_));
    let mut tests = TESTS.iter().filter(|&&(form, _)| is_chosen(form) && fits_given(form) && is_possible(form));
    match (tests.find_map(|(_, test)| test(sample)), chosen) {
        (Some(Ok(layout)), _) => doubts::unless_doubtful(sample, layout),
        // The form was the question.
        (Some(Err(error)), Some(form)) if error.answers.iter().any(|answer| answer.options.form != chosen) => {
            assume(sample, form).ok_or(error)
        }
        (Some(Err(error)), _) => Err(error),
        (None, _) => chosen.and_then(|form| assume(sample, form)).ok_or_else(|| no_evidence(sample)),
    }
}

/// Whatever else is in doubt about the columns, names beside numbers may be counts.
fn with_counts(sample: &Sample, mut error: ReadError) -> ReadError {
    let is_open = error.kind == ErrorKind::Unclear && sample.plan.given.form.is_none() && sample.given.is_empty();
    if is_open && error.answers.iter().all(|answer| answer.options.form != Some(Form::Counts)) {
        error.answers.extend(counts::answers(sample));
    }
    error
}

fn is_log_of_addresses(sample: &Sample) -> bool {
    let has_addresses =
        |column: &Column| column.filled().any(|cell| addresses::holds_ip(cell) || addresses::is_host_name(cell));
    let found = log::by_names(sample).or_else(|| log::by_content(sample)).and_then(Result::ok);
    let client = found.and_then(|layout| sample.columns.get(layout.roles.first(Role::Client)?));
    matches!(sample.plan.syntax, Syntax::ServerLog(_) | Syntax::W3c) || client.is_some_and(has_addresses)
}

/// The plainest layout of a form that the user has chosen.
fn assume(sample: &Sample, form: Form) -> Option<Layout> {
    match form {
        Form::Matrix => Some(matrix::assume(sample)),
        Form::Pairs => pairs::assume(sample),
        Form::Visits => Some(one_hot::assume(sample).unwrap_or_else(|| visits::assume(sample))),
        Form::Log => log::assume(sample),
        Form::Counts => counts::assume(sample),
    }
}

/// Offers each form that the cells do not rule out.
fn no_evidence(sample: &Sample) -> ReadError {
    let Some(first) = sample.rows.first() else {
        return ReadError::new(ErrorKind::NoDemand, "there are no rows below the header");
    };
    if sample.rows.iter().all(|row| row.cells.len() < 2) {
        let cause = format!(
            "no line names two files (the first is {}), so no order is better than another",
            quoted(first.cell(0))
        );
        return ReadError::question(Remedy::ChooseForm, cause, Vec::new());
    }
    let is_regular = sample.is_regular();
    let answers = [
        pairs::assume(sample).filter(|_| is_regular).map(|layout| pairs::answer(sample, &layout)),
        pairs::assume_unweighted(sample).filter(|_| is_regular).map(|layout| pairs::answer(sample, &layout)),
        log::assume(sample).filter(|_| is_regular).map(|layout| log::answer(sample, &layout)),
        one_hot::assume(sample).map(|layout| one_hot::answer(sample, &layout)),
        Some(visits::answer(sample, &visits::assume(sample)))
            .filter(|_| matches!(sample.plan.syntax, Syntax::Table(_))),
    ];
    let cause = "neither a header nor the cells show which columns hold the files";
    ReadError::question(Remedy::ChooseForm, cause, answers.into_iter().flatten().collect())
}

/// What a user would not expect from the columns' names.
fn notes(sample: &Sample, layout: &Layout) -> Vec<String> {
    let role_of = |column: &Column| layout.roles.role_of(column.index);
    let note = |column: &Column| {
        let title = if column.name.is_empty() {
            sample.plan.headings.number(column.index).to_string()
        } else {
            quoted(column.name)
        };
        let has_weights = matches!(layout.form, Form::Pairs | Form::Counts) && role_of(column) == Some(Role::Weight);
        let is_passed_over =
            |role| column.is_named(role) && !layout.roles.has(role) && layout.form.roles().contains(&role);
        let has_role = [Role::Weight, Role::Time, Role::Status].into_iter().any(is_passed_over)
            || (layout.form == Form::Log && column.has_methods());
        let is_left_by_user =
            has_role && !sample.given.is_empty() && !matches!(layout.form, Form::Visits | Form::Counts);
        let is_count_of_lists = layout.list.is_some() && vocabulary::is_tally(column.name);
        match role_of(column) {
            Some(_) if has_weights && sample.has_names() && !column.is_named(Role::Weight) => {
                Some(format!("weights from the column {title}"))
            }
            None if column.kind == Kind::Empty => None,
            None if layout.form == Form::Matrix => Some(format!("the column {title} left out")),
            None if is_left_by_user || is_count_of_lists => Some(format!("the column {title} is not used")),
            _ => None,
        }
    };
    sample.columns.iter().filter_map(note).take(5).collect()
}
