//! The formats that are known by a signature which no other has.

use std::collections::HashSet;

use super::{
    layout,
    proposal::Proposal,
    sample::{RowCount, first_rows},
    separators, tidying, vocabulary,
    vote::{mostly, share},
};
use crate::formats::read::{
    Form, ReadError, ReadOptions, Separator,
    cells::{
        numbers, requests,
        times::{self, is_time},
    },
    forms::{matrix_market, sized_matrix},
    plan::{Dialect, Layout, ReadPlan, Syntax},
    roles::Roles,
    rows::{Row, Rows, json_lines, json_list, labelled, networkx, server_log, table::Table, w3c},
    text::Excerpt,
};

const MAX_LINES: usize = 1000;
const SCENARIO_MARK: &str = "\"broadcast-wheel-scenario\"";

/// JSON that is not a run of objects, one a line.
fn is_json_document(text: &str) -> bool {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let opens = |line: &str| {
        line.strip_prefix('{').is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['"', '}']))
    };
    let is_object = |line: &&str| opens(line) && line.ends_with('}');
    let says_so = lines().take(3).any(|line| line.contains(SCENARIO_MARK));
    let is_run = lines().take(MAX_LINES).filter(is_object).count() > 1 && lines().next() != Some("{");
    lines().take(2).any(opens)
        && (says_so || !is_run)
        && !lines().take(1).any(|line| !opens(line) && json_lines::object_on(line).is_some())
}

pub fn is_json_list(text: &str) -> bool {
    let may_be_scenario = || text.contains(SCENARIO_MARK) || text.contains("\"imply\"");
    let is_whole_text = || text.trim_start().starts_with('[') || (is_json_document(text) && !may_be_scenario());
    is_whole_text() && !json_list::lists_in(text).is_empty()
}

/// Its own reader says what else is wrong with it.
pub fn is_scenario(text: &str) -> bool {
    is_json_document(text) && !is_json_list(text)
}

fn first_lines(text: &str) -> Vec<(usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).take(MAX_LINES).collect()
}

/// The syntax and the columns of a JSON list or of JSON lines.
pub fn json_columns(text: &str, options: &ReadOptions) -> Result<Option<(Syntax, Vec<String>)>, ReadError> {
    if is_json_list(text) {
        return Ok(Some((Syntax::JsonList, paths_in_list(text, options)?)));
    }
    Ok(json_paths(&first_lines(text))?.map(|paths| (Syntax::JsonLines, paths)))
}

pub fn recognise(excerpt: Excerpt, options: &ReadOptions) -> Result<Option<Proposal>, ReadError> {
    let numbered = first_lines(excerpt.text);
    let lines: Vec<&str> = numbered.iter().map(|&(_, line)| line).collect();
    // A user who names the separator, or a sheet with columns, has a table.
    if options.separator.is_some_and(|separator| separator != Separator::SPACES) {
        return Ok(None);
    }
    if let Some(proposal) = self_describing(excerpt, &lines, options).filter(|_| options.columns.is_none()) {
        return Ok(Some(proposal));
    }
    let data: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with('#')).collect();
    let (syntax, names) = if is_json_list(excerpt.text) {
        match paths_in_list(excerpt.text, options) {
            Ok(paths) => (Syntax::JsonList, paths),
            Err(error) => {
                return Ok(Some(Proposal { plan: ReadPlan::new(Syntax::JsonList, options), error: Some(error) }));
            }
        }
    } else if let Some(names) = lines.iter().find_map(|line| w3c::names(line)) {
        (Syntax::W3c, names)
    } else if options.separator.is_some() {
        return Ok(None);
    } else if let Some(dialect) = dialect(&data) {
        (Syntax::ServerLog(dialect), server_log::columns(dialect))
    } else if let Some(names) = edge_attributes(&data) {
        (Syntax::Networkx, names)
    } else if let Some(paths) = json_paths(&numbered)? {
        (Syntax::JsonLines, paths)
    } else if let Some(labelled) = labelled_columns(&data).filter(|_| options.header.is_none()) {
        labelled
    } else if mostly(data.iter().map(|line| has_log_fields(line))) || separators::is_ragged_log(excerpt.text, options) {
        (Syntax::LogFields, Vec::new())
    } else {
        return Ok(None);
    };
    let mut plan = ReadPlan::new(syntax, options);
    plan.headings.names = names;
    let rows = |plan: &ReadPlan| {
        first_rows(Rows::new(excerpt.text, plan).map_while(Result::ok).filter(|row| !row.cells.is_empty()))
    };
    if matches!(syntax, Syntax::JsonList | Syntax::JsonLines) {
        plan.tidying.lists_of_one = tidying::lists_of_one(&rows(&plan));
    }
    let mut rows = rows(&plan);
    // A server's other messages would outvote its requests in some columns.
    let is_timed = |row: &Row| row.texts().any(is_time);
    if syntax == Syntax::LogFields && mostly(rows.iter().map(is_timed)) {
        rows.retain(is_timed);
    }
    Ok(Some(layout::decide(plan, &rows, RowCount::AtLeast(usize::MAX))))
}

fn self_describing(excerpt: Excerpt, lines: &[&str], options: &ReadOptions) -> Option<Proposal> {
    let uncommented: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with(['#', '%'])).collect();
    let graph_form = options.form.filter(|&form| form == Form::Matrix).unwrap_or(Form::Pairs);
    let mut error = None;
    let (syntax, form) = if lines.iter().any(|line| matrix_market::is_banner(line)) {
        (Syntax::MatrixMarket, Form::Matrix)
    } else if is_pajek(&uncommented) {
        (Syntax::Pajek, graph_form)
    } else if is_gml(&uncommented) {
        (Syntax::Gml, graph_form)
    } else if lines[0].starts_with("@CONVERTED_FROM") || is_spmf(&uncommented) {
        (Syntax::Spmf, Form::Visits)
    } else {
        let (skip_lines, has_two) = size_line(excerpt, options)?;
        error = (has_two && options.sheet.is_none()).then(sized_matrix::which_of_two);
        (Syntax::SizedMatrix { skip_lines }, Form::Matrix)
    };
    // Labels that a file declares as its nodes or items are files by its own word.
    let layout = Layout { declares_files: true, ..Layout::new(form, Roles::default()) };
    let plan = ReadPlan { layout: Some(layout), ..ReadPlan::new(syntax, options) };
    options.form.is_none_or(|given| given == form).then_some(Proposal { plan, error })
}

fn is_pajek(lines: &[&str]) -> bool {
    lines.iter().take(2).any(|line| line.to_lowercase().starts_with("*vertices"))
}

fn is_gml(lines: &[&str]) -> bool {
    let mut words = lines.iter().take(8).flat_map(|line| line.split_whitespace().take(40));
    words.clone().any(|word| word == "graph[") || (words.any(|word| word == "graph") && words.next() == Some("["))
}

fn is_spmf(lines: &[&str]) -> bool {
    let is_sequence = |line: &&str| line.ends_with(" -2") && line.split_whitespace().any(|token| token == "-1");
    lines.iter().any(|line| line.starts_with("@ITEM="))
        || lines.iter().find(|line| !line.starts_with('@')).is_some_and(is_sequence)
}

/// The lines above a line with just n, if n² numbers follow it; and whether there are twice as many.
fn size_line(excerpt: Excerpt, options: &ReadOptions) -> Option<(usize, bool)> {
    let table = Table::new(excerpt.text, Separator::SPACES).below_line(options.skip_lines.unwrap_or(0));
    let mut rows = table.map_while(Result::ok);
    let size = rows.by_ref().take(3).find(|row| row.texts().all(numbers::is_number))?;
    let n: usize = size.cell(0).parse().ok().filter(|n| (2..=1 << 15).contains(n))?;
    let body: Vec<Row> = rows.collect();
    let numbers: usize = body.iter().map(|row| row.cells.len()).sum();
    let is_in_rows = body.iter().all(|row| row.cells.len() == n);
    // Visits seldom name a file twice running, and a matrix often has two zeros side by side.
    let is_wrapped = n > 3
        && (excerpt.is_whole || share(body.iter().map(|row| row.cells.windows(2).any(|two| two[0] == two[1]))) > 0.2);
    let fits = if excerpt.is_whole { numbers == n * n || numbers == 2 * n * n } else { numbers < 2 * n * n };
    let is_size =
        size.cells.len() == 1 || (size.cells.len() == 2 && size.cell(1) == size.cell(0) && n > 2 && is_in_rows);
    let is_titled_table = table
        .map_while(Result::ok)
        .take_while(|row| row.line < size.line)
        .any(|row| row.cells.len() == n && !is_in_rows);
    (is_size
        && fits
        && (is_in_rows || is_wrapped)
        && !is_titled_table
        && body.iter().take(20).flat_map(Row::texts).all(numbers::is_number))
    .then_some((size.line - 1, numbers > n * n))
}

/// The format that reads most of the lines that hold a request. A container's log has many other lines too.
fn dialect(lines: &[&str]) -> Option<Dialect> {
    let requests = lines.iter().filter(|line| line.contains(" HTTP/")).count();
    let entries = |dialect: Dialect| {
        // Read as plain text, a wrapped line has its quotes escaped, and so does not count twice.
        lines
            .iter()
            .filter(|line| {
                line.len() < 1 << 16 && server_log::cells(dialect, line).get(2).is_some_and(|time| is_time(time))
            })
            .count()
    };
    let (dialect, count) =
        Dialect::ALL.into_iter().rev().map(|dialect| (dialect, entries(dialect))).max_by_key(|&(_, count)| count)?;
    (count > 0 && 2 * count >= requests && 10 * count >= lines.len()).then_some(dialect)
}

fn edge_attributes(lines: &[&str]) -> Option<Vec<String>> {
    let mut names: Vec<String> = networkx::ENDS.map(Into::into).into();
    for line in lines {
        let (_, written) =
            networkx::edge(line).filter(|(_, written)| !written.starts_with('"') || written.len() < 60)?;
        for (key, _) in networkx::attributes(written) {
            if names.len() < 100 && !names.iter().any(|name| name == key) {
                names.push(key.into());
            }
        }
    }
    (!lines.is_empty()).then_some(names)
}

fn paths_in_list(text: &str, options: &ReadOptions) -> Result<Vec<String>, ReadError> {
    let mut paths = Vec::new();
    for element in json_list::Elements::new(text, options.sheet.as_deref()).take(MAX_LINES) {
        match element {
            Ok((line, object)) => _ = json_lines::add_paths(object, line, &mut paths)?,
            Err(error) if paths.is_empty() => return Err(error),
            // The sample ends anywhere. Reading names a true fault.
            Err(_) => break,
        }
    }
    Ok(paths)
}

fn json_paths(lines: &[(usize, &str)]) -> Result<Option<Vec<String>>, ReadError> {
    let mut paths = Vec::new();
    let mut objects = 0;
    // In a table's cell, JSON follows a separator and has no space before it.
    let stands_alone =
        |line: &str| line.split_once('{').is_some_and(|(before, _)| before.is_empty() || before.ends_with([' ', '\t']));
    for &(number, line) in lines.iter().filter(|(_, line)| stands_alone(line)) {
        objects += usize::from(json_lines::add_paths(line, number, &mut paths)?);
    }
    let has_columns =
        mostly(lines.iter().map(|(_, line)| line.split('{').next().is_some_and(|before| before.contains('\t'))));
    Ok((objects > 0 && 4 * objects >= lines.len() && !has_columns).then_some(paths))
}

/// Baskets may have items such as `colour=red`, so the labels must name roles, or the lines have a time.
fn labelled_columns(lines: &[&str]) -> Option<(Syntax, Vec<String>)> {
    let is_labelled = |line: &str, separator| {
        let labels: HashSet<&str> = labelled::labels(line, separator).into_iter().collect();
        labels.len() > 1 && 3 * labels.len() >= labelled::fields(line, separator).count()
    };
    // A value may have spaces, and something like a label after one.
    let labels = |&separator: &Separator| {
        let count: usize = lines.iter().map(|line| labelled::labels(line, separator).len()).sum();
        (separator == Separator::TAB, count)
    };
    let separators = [Separator::SPACES, Separator::COMMA, Separator::BAR, Separator::SEMICOLON, Separator::TAB];
    let fits = |&separator: &Separator| share(lines.iter().map(|line| is_labelled(line, separator))) > 0.25;
    let separator = separators.into_iter().filter(fits).max_by_key(labels)?;
    let lines: Vec<&str> = lines.iter().copied().filter(|line| is_labelled(line, separator)).collect();
    let names = labelled::columns(&lines, separator);
    let mut roles = names.iter().filter_map(|name| vocabulary::hint(name)).map(|hint| hint.role);
    let names_roles = roles.next().is_some_and(|first| roles.any(|role| role != first));
    let is_timed = labelled::fields(lines[0], separator).any(|(_, value)| is_time(value));
    (names_roles || is_timed).then_some((Syntax::Labelled(separator), names))
}

/// A quoted request, or a time in brackets, that stands between spaces and not between a table's separators.
fn has_log_fields(line: &str) -> bool {
    let starts_field =
        |at: usize| at == 0 || line[..at].strip_suffix(' ').is_some_and(|before| !before.ends_with([',', ';', '\t']));
    !line.contains('\t')
        && line.match_indices(['"', '[']).take(20).any(|(at, mark)| {
            let Some((inside, after)) = line[at + 1..].split_once(if mark == "[" { ']' } else { '"' }) else {
                return false;
            };
            let holds = if mark == "[" { times::is_written_time(inside) } else { requests::is_request_line(inside) };
            holds
                && starts_field(at)
                && (after.is_empty() || after.starts_with(' '))
                && line.len() > inside.len() + 2
                && (at > 0 || !after.is_empty())
        })
}
