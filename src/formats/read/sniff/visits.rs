//! Evidence for one visit a row: rows of different lengths, or names that turn up in any column.

use std::collections::HashMap;

use super::{
    column::{Column, Kind},
    header,
    sample::{Judgement, Sample},
    vocabulary,
    vote::{mostly, share},
};
use crate::formats::read::{
    Answer, Form, Role, Separator,
    cells::{numbers, requests},
    plan::{Layout, Syntax},
    roles::Roles,
};

/// The files start at the column `first`.
fn layout(first: usize) -> Layout {
    Layout::new(Form::Visits, Roles::default().with_rest(Role::Item, first))
}

pub fn answer(sample: &Sample, layout: &Layout) -> Answer {
    let first = layout.roles.first(Role::Item).filter(|&first| first > 0);
    let from = first.map_or(String::new(), |first| format!(", from {} on", sample.plan.headings.title(first)));
    sample.answer(format!("each row is a visit, and each cell a file{from}"), layout)
}

/// `id,item1,item2,item3`. Two such columns are a pair list, and numbers below them may be a matrix or a weight.
pub fn by_numbered_header(sample: &Sample) -> Judgement {
    let (word, first) = header::numbered_run(sample.plan.headings.names.iter().map(String::as_str))?;
    let items = sample.columns.get(first..)?;
    let has_names = items.iter().all(|column| !column.kind.is_number() && !column.kind.is_written_time())
        && !items.iter().all(Column::has_only_flags);
    let has_numbered_files = word.len() > 1
        && word != "column"
        && word != "col"
        && sample.rows.iter().any(|row| row.cells.len() != sample.rows[0].cells.len());
    let counted = sample.columns[..first].iter().any(|column| vocabulary::is_count(column.name));
    let is_vouched_for = word.len() > 1 && word != "column";
    (vocabulary::heads_items(&word)
        && items.len() > 2
        && !counted
        && (has_numbered_files || (has_names && (is_vouched_for || by_content(sample).is_some()))))
    .then(|| Ok(Layout { is_vouched_for, ..layout(first) }))
}

enum Lead {
    /// The column numbers, dates or counts its row.
    AboutRow,
    Files,
    Unclear,
}

fn lead(sample: &Sample, column: &Column) -> Lead {
    let later =
        || sample.rows.iter().flat_map(|row| row.texts().skip(column.index + 1)).filter(|cell| !cell.is_empty());
    let counts_items = sample.rows.iter().all(|row| {
        row.cell(column.index) == row.texts().skip(column.index + 1).filter(|cell| !cell.is_empty()).count().to_string()
    });
    let is_named_so = sample.has_names()
        && (column.name.is_empty()
            || column.is_key()
            || vocabulary::is_label(column.name)
            || vocabulary::ends_in_id(column.name));
    let (recurs, later_kind) = (later().any(|cell| column.values.contains(cell)), Kind::of_most(later()));
    let differs = column.kind != later_kind
        && matches!(column.kind, Kind::Whole | Kind::Code | Kind::NumberTime)
        && !(column.kind == Kind::Code && later().any(|cell| Kind::of(cell) == Kind::Code));
    let rows = sample.rows.len();
    match () {
        () if later().next().is_none() => Lead::Files,
        () if is_named_so || column.kind.is_written_time() || (counts_items && rows > 2 && (differs || rows > 5)) => {
            Lead::AboutRow
        }
        () if column.counts_up() && !recurs && (differs || rows > 3) => Lead::AboutRow,
        () if column.counts_up() && rows > 3 => {
            if differs || rows > 7 {
                Lead::AboutRow
            } else {
                Lead::Unclear
            }
        }
        () if recurs || column.is_constant() || rows < 3 => Lead::Files,
        () if differs && !column.repeats() => Lead::AboutRow,
        // No visit starts as another does, or comes to another's start, though the other names come again and again.
        () if differs
            || (!column.repeats()
                && rows > 3
                && share(later().map(|cell| later().filter(|other| *other == cell).nth(1).is_some()).take(50))
                    > 0.8) =>
        {
            Lead::Unclear
        }
        () => Lead::Files,
    }
}

/// How many columns come before the files, and whether the next one may too.
fn leading_columns(sample: &Sample) -> (usize, bool) {
    let leads: Vec<Lead> = sample.columns.iter().take(4).map(|column| lead(sample, column)).collect();
    let count = leads.iter().take_while(|lead| matches!(lead, Lead::AboutRow)).count();
    (count, matches!(leads.get(count), Some(Lead::Unclear)))
}

pub fn assume(sample: &Sample) -> Layout {
    let given = [Role::Visit, Role::Client, Role::Time]
        .into_iter()
        .flat_map(|role| sample.given.columns(role, sample.plan.width));
    match given.collect::<Vec<_>>() {
        others if others.is_empty() => layout(leading_columns(sample).0),
        others => Layout::new(Form::Visits, Roles::default().with_all_but(Role::Item, &others, sample.plan.width)),
    }
}

/// Whether the cells are files' names, and not a record's fields, a program's text or prose.
pub fn are_names(visits: &[Vec<&str>], splits_at_spaces: bool) -> bool {
    let visits = &visits[..visits.len().min(100)];
    let cells = || visits.iter().flat_map(|visit| visit.iter().copied().take(100));
    let is_field = |cell: &str| {
        let kind = Kind::of(cell);
        let is_torn = [('[', ']'), ('{', '}')].iter().any(|&(open, close)| cell.contains(open) != cell.contains(close));
        let is_markup = splits_at_spaces && !cell.contains('?') && cell.contains(['=', '<', '{']);
        let is_code = kind != Kind::Path && (is_torn || is_markup);
        let is_sign = cell.is_ascii() && !cell.contains(|c: char| c.is_alphanumeric() || c == '/');
        kind.is_written_time()
            || kind == Kind::Fraction && !cell.ends_with(".0")
            || is_code
            || is_sign
            || requests::is_request_line(cell)
            || requests::is_method(cell)
    };
    let has_fields = share(visits.iter().map(|visit| visit.iter().take(100).any(|cell| is_field(cell)))) >= 0.4;
    let is_prose = match splits_at_spaces {
        true => share(cells().map(|cell| cell.ends_with(['.', ',', ':', ';', '!', '?']))) > 0.04,
        false => share(cells().map(|cell| cell.ends_with('.') && cell.split(' ').count() > 3)) > 0.25,
    };
    // A place that holds a number in most rows, where the other places hold words.
    let has_words = share(cells().map(numbers::is_word)) > 0.3;
    let holds_numbers = |at: &dyn Fn(&[&str]) -> Option<bool>| {
        let found: Vec<bool> = visits.iter().filter_map(|visit| at(visit)).collect();
        found.len() > 1 && 2 * found.len() >= visits.len() && share(found.into_iter()) > 0.9
    };
    let at_place = |place: usize| holds_numbers(&|visit| visit.get(place).map(|cell| numbers::is_number(cell)));
    let has_number_place =
        (1..8).any(at_place) || holds_numbers(&|visit| visit.last().map(|cell| numbers::is_number(cell)));
    let is_other = has_fields || is_prose || (has_words && has_number_place);
    !is_other && visits.iter().any(|visit| visit.len() > 1)
}

pub fn by_content(sample: &Sample) -> Judgement {
    let Syntax::Table(style) = sample.plan.syntax else { return None };
    if sample.plan.given.form.is_some() || !sample.given.is_empty() {
        return None;
    }
    let (first, is_unclear) = leading_columns(sample);
    let visits: Vec<Vec<&str>> = sample
        .rows
        .iter()
        .map(|row| row.texts().skip(first).filter(|cell| !numbers::is_missing(cell)).collect())
        .collect();
    let own = usize::from(is_unclear);
    let after_lead: Vec<Vec<&str>> = visits.iter().map(|visit| visit.iter().skip(own).copied().collect()).collect();
    let has_spaces = style.separator == Separator::SPACES;
    let are_messages = has_spaces && sample.columns[..first].iter().any(|column| column.kind.is_written_time());
    if are_messages || !are_names(&after_lead, has_spaces) {
        return None;
    }
    if is_unclear {
        let cause = format!("{} may hold each visit's first file, or its id", sample.title(&sample.columns[first]));
        return sample.ask(cause, [first + 1, first].map(|first| answer(sample, &layout(first))).into());
    }
    // Each name's first place, whether it comes again, and whether at another place.
    let mut places: HashMap<&str, (usize, bool, bool)> = HashMap::new();
    for (place, name) in visits.iter().flat_map(|visit| visit.iter().enumerate()) {
        places
            .entry(name)
            .and_modify(|(first, again, moves)| (*again, *moves) = (true, *moves || *first != place))
            .or_insert((place, false, false));
    }
    let is_pooled = |place: usize| visits.iter().filter_map(|visit| visit.get(place)).any(|name| places[name].2);
    let (recurs, moves) = (places.values().any(|name| name.1), places.values().any(|name| name.2));
    let is_uniform = Kind::of_most(places.keys().copied()) != Kind::Word
        && mostly(places.keys().map(|name| Kind::of(name) == Kind::of(visits[0].first().unwrap_or(&""))));
    let are_paths = places.keys().all(|name| requests::is_path(name));
    let starts_alike = sample.columns.get(first).is_some_and(Column::is_constant);
    let length = visits[0].len();
    let is_evident = if visits.iter().any(|visit| visit.len() != length) {
        let is_padded = sample.is_regular() || sample.has_names();
        moves || are_paths || starts_alike || visits.len() < 4 || (!is_padded && (recurs || is_uniform))
    } else {
        let is_numeric = places.keys().all(|name| numbers::is_number(name));
        // In a handful of rows, a place may happen to hold only names that come once.
        let is_fresh = |place: usize| visits.len() < 6 && visits.iter().all(|visit| !places[visit[place]].1);
        let fits = |place: usize| is_pooled(place) || is_fresh(place) || (place == 0 && starts_alike);
        !is_numeric && (visits.len() == 1 || are_paths || (moves && (0..length).all(fits)))
    };
    is_evident.then(|| Ok(layout(first)))
}
