//! The formats that are known by marks which no other has.

use super::{
    Draft, layout,
    sample::RowCount,
    vote::{mostly, share},
};
use crate::formats::read::{
    ErrorKind, Form, ReadError, ReadOptions, Remedy, Separator,
    cells::{numbers, requests, times},
    forms::{matrix_market, sized_matrix},
    plan::{Layout, Plan, Syntax},
    roles::Roles,
    rows::{Row, Rows, json_lines, networkx, server_log, table::Table, w3c},
    text::Excerpt,
};

const MAX_LINES: usize = 1000;

/// JSON that is not a run of objects, one a line. Its own reader says what else is wrong with it.
pub fn is_scenario(text: &str) -> bool {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let opens = |line: &str| {
        line.strip_prefix('{').is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['"', '}']))
    };
    let is_object = |line: &&str| opens(line) && line.ends_with('}');
    let says_so = lines().take(3).any(|line| line.contains("\"broadcast-wheel-scenario\""));
    let is_run = lines().take(MAX_LINES).filter(is_object).count() > 1 && lines().next() != Some("{");
    lines().take(2).any(opens)
        && lines().next() != Some("[")
        && (says_so || !is_run)
        && !lines().take(1).any(|line| !opens(line) && json_lines::object_on(line).is_some())
}

pub fn recognise(excerpt: Excerpt, options: &ReadOptions) -> Result<Option<Draft>, ReadError> {
    let numbered = (1..).zip(excerpt.text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let numbered: Vec<(usize, &str)> = numbered.take(MAX_LINES).collect();
    let lines: Vec<&str> = numbered.iter().map(|&(_, line)| line).collect();
    // A user who names the separator, or a sheet with columns, has a table.
    if options.separator.is_some_and(|separator| separator != Separator::SPACES) {
        return Ok(None);
    }
    if let Some(draft) = self_describing(excerpt, &lines, options).filter(|_| options.columns.is_none()) {
        return Ok(Some(draft));
    }
    let data: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with('#')).collect();
    let is_markup = |first: &&str| {
        *first == "["
            || ["<?xml", "<!", "<html", "<graphml", "[[", "[{", "digraph ", "@relation"]
                .iter()
                .any(|start| first.to_lowercase().starts_with(start))
    };
    if options.form.is_none()
        && options.separator.is_none()
        && lines.iter().find(|line| !line.starts_with('%')).is_some_and(is_markup)
    {
        let cause =
            "this looks like HTML, XML, a JSON list, DOT or ARFF, which the reader does not take; save it as CSV";
        return Err(ReadError::new(ErrorKind::Unreadable, cause).with(Remedy::ChooseForm));
    }
    let (syntax, names) = if let Some(names) = lines.iter().find_map(|line| w3c::names(line)) {
        (Syntax::W3c, names)
    } else if options.separator.is_some() {
        return Ok(None);
    } else if let Some(dialect) = dialect(&data) {
        (Syntax::ServerLog(dialect), server_log::COLUMNS.map(Into::into).into())
    } else if let Some(names) = edge_attributes(&data) {
        (Syntax::Networkx, names)
    } else if let Some(paths) = json_paths(&numbered)? {
        (Syntax::JsonLines, paths)
    } else if mostly(data.iter().map(|line| has_log_fields(line))) {
        (Syntax::LogFields, Vec::new())
    } else {
        return Ok(None);
    };
    let mut plan = Plan::new(syntax, options);
    plan.headings.names = names;
    let rows = Rows::new(excerpt.text, &plan).map_while(Result::ok).filter(|row| !row.cells.is_empty());
    let rows = super::sample::first_rows(rows);
    Ok(Some(layout::decide(plan, &rows, RowCount::AtLeast(usize::MAX))))
}

fn self_describing(excerpt: Excerpt, lines: &[&str], options: &ReadOptions) -> Option<Draft> {
    let mut uncommented = lines.iter().filter(|line| !line.starts_with(['#', '%']));
    let is_pajek = uncommented.clone().take(2).any(|line| line.to_lowercase().starts_with("*vertices"));
    let mut words = uncommented.clone().take(8).flat_map(|line| line.split_whitespace().take(40));
    let is_gml =
        words.clone().any(|word| word == "graph[") || (words.any(|word| word == "graph") && words.next() == Some("["));
    let is_sequence = |line: &&str| line.ends_with(" -2") && line.split_whitespace().any(|token| token == "-1");
    let is_spmf = lines[0].starts_with("@CONVERTED_FROM")
        || uncommented.clone().any(|line| line.starts_with("@ITEM="))
        || uncommented.find(|line| !line.starts_with('@')).is_some_and(is_sequence);
    let graph_form = options.form.filter(|&form| form == Form::Matrix).unwrap_or(Form::Pairs);
    let (syntax, form, doubt) = match () {
        () if lines.iter().any(|line| matrix_market::is_banner(line)) => (Syntax::MatrixMarket, Form::Matrix, None),
        () if is_pajek => (Syntax::Pajek, graph_form, None),
        () if is_gml => (Syntax::Gml, graph_form, None),
        () if is_spmf => (Syntax::Spmf, Form::Visits, None),
        () => {
            let (skip_lines, has_two) = size_line(excerpt, options)?;
            (
                Syntax::SizedMatrix { skip_lines },
                Form::Matrix,
                (has_two && options.sheet.is_none()).then(sized_matrix::which_of_two),
            )
        }
    };
    // Labels that a file declares as its nodes or items are files by its own word.
    let layout = Layout { is_vouched_for: true, ..Layout::new(form, Roles::default()) };
    options
        .form
        .is_none_or(|given| given == form)
        .then(|| (Plan { layout: Some(layout), ..Plan::new(syntax, options) }, doubt))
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
fn dialect(lines: &[&str]) -> Option<server_log::Dialect> {
    let requests = lines.iter().filter(|line| line.contains(" HTTP/")).count();
    let is_time = |cell: &str| times::is_written_time(cell) || times::is_recent_count(cell);
    let entries = |dialect: server_log::Dialect| {
        // Read as plain text, a wrapped line has its quotes escaped, and so does not count twice.
        lines
            .iter()
            .filter(|line| line.len() < 1 << 16 && dialect.cells(line).get(2).is_some_and(|time| is_time(time)))
            .count()
    };
    let (dialect, count) = server_log::Dialect::ALL
        .into_iter()
        .rev()
        .map(|dialect| (dialect, entries(dialect)))
        .max_by_key(|&(_, count)| count)?;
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

fn json_paths(lines: &[(usize, &str)]) -> Result<Option<Vec<String>>, ReadError> {
    let (mut paths, mut objects) = (Vec::new(), 0);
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
