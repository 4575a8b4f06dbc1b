//! Evidence for a pair list: a header that names both ends, or two columns that draw on one set of names.

use super::{
    column::{Column, Kind},
    log,
    sample::{Judgement, RowCount, Sample},
    vocabulary::{self, Strength},
};
use crate::formats::read::{
    Answer, Form, ReadError, Remedy, Role,
    cells::{numbers, times},
    plan::Layout,
    roles::Roles,
    rows::Row,
};

type Ends<'s, 'a> = [&'s Column<'a>; 2];

fn layout([from, to]: Ends, weight: Option<&Column>) -> Layout {
    let roles = Roles::of([(Role::From, from.index), (Role::To, to.index)])
        .with(Role::Weight, weight.map(|column| column.index));
    Layout { is_vouched_for: from.is_vouched_for() && to.is_vouched_for(), ..Layout::new(Form::Pairs, roles) }
}

pub fn answer(sample: &Sample, layout: &Layout) -> Answer {
    let title = |role| layout.roles.first(role).map(|column| sample.plan.headings.title(column));
    let weight = title(Role::Weight).map_or("each row counts once".into(), |weight| format!("weighted by {weight}"));
    let [from, to] = [Role::From, Role::To].map(|role| title(role).unwrap_or_default());
    sample.answer(format!("pairs from {from} to {to}, {weight}"), layout)
}

fn may_be_end(column: &Column) -> bool {
    let is_whole = || column.filled().all(|cell| cell.strip_suffix(".0").is_some_and(numbers::is_whole_number));
    column.is_given()
        || !(column.kind.is_written_time()
            || (column.kind == Kind::Fraction && !is_whole())
            || vocabulary::is_measure(column.name))
}

/// Counts since 1970, dates in digits, or years.
fn may_be_times(column: &Column) -> bool {
    let is_year = |cell: &str| cell.len() == 4 && ("1990".."2040").contains(&cell);
    column.kind == Kind::NumberTime
        || column.filled().all(times::is_time_in_digits)
        || (column.cells.len() > 2 && column.filled().all(is_year))
}

fn is_index(column: &Column) -> bool {
    column.index == 0 && column.kind == Kind::Whole && (column.counts_up() || vocabulary::is_label(column.name))
}

/// Adds the weight: the column that is named so, or else the only one with numbers that may be weights.
fn weighted(sample: &Sample, ends: Ends) -> Judgement {
    let is_free = |column: &Column| ends.iter().all(|end| end.index != column.index);
    let named: Vec<&Column> = sample.named(Role::Weight).into_iter().filter(|column| is_free(column)).collect();
    let strength = |column: &Column| column.strength(Role::Weight);
    let named: Vec<&Column> = named
        .iter()
        .copied()
        .filter(|column| strength(column) <= Some(Strength::Sure) || column.kind.is_number())
        .collect();
    if let Some(&best) = named.first().filter(|best| strength(best) <= Some(Strength::Sure) || named.len() == 1) {
        return Some(Ok(layout(ends, Some(best))));
    }
    let is_other = |column: &Column| {
        let is_unnamed = sample.has_names() && column.name.is_empty();
        let is_named_otherwise = column.hint.is_some_and(|hint| hint.role != Role::Weight && hint.role != Role::Size);
        is_unnamed
            || is_named_otherwise
            || is_index(column)
            || vocabulary::is_label(column.name)
            || vocabulary::ends_in_id(column.name)
            || vocabulary::has_any(column.name, "lat lng lon latitude longitude")
    };
    // A bad cell must be named when the file is read, and not hide its column.

    let numeric = sample.those(|column| is_free(column) && column.has_numbers() && !is_other(column));
    let is_doubtful = |column: &Column| {
        let leads = !sample.has_names() && column.index < ends[0].index;
        leads || may_be_times(column) || vocabulary::is_measure(column.name)
    };
    let cause = match numeric[..] {
        [] => return Some(Ok(layout(ends, None))),
        [only] if !is_doubtful(only) => return Some(Ok(layout(ends, Some(only)))),
        [only] if may_be_times(only) => format!("{} may hold weights, or times", sample.title(only)),
        [only] => format!("{} may or may not say how much each pair is wanted", sample.title(only)),
        [one, other, ..] => format!("{} and {} may both be weights", sample.title(one), sample.title(other)),
    };
    let weights = numeric.iter().take(4).map(|&column| Some(column)).chain([None]);
    sample.ask(cause, weights.map(|weight| answer(sample, &layout(ends, weight))).collect())
}

pub fn by_names(sample: &Sample) -> Judgement {
    let [froms, tos] = [Role::From, Role::To]
        .map(|role| sample.named(role).into_iter().filter(|column| may_be_end(column)).collect::<Vec<_>>());
    let (&from, &to) = (froms.first()?, tos.first()?);
    let is_sure =
        [from.strength(Role::From), to.strength(Role::To)].iter().all(|&strength| strength <= Some(Strength::Sure));
    let is_time = |column: &Column| column.kind == Kind::NumberTime;
    if !is_sure
        && ((from.has_only_flags() && to.has_only_flags()) || (is_time(from) && is_time(to) && froms.len() == 1))
    {
        return None;
    }
    // first, second, third; or start, via, end.
    let is_third = |column: &Column| {
        ![from.index, to.index].contains(&column.index)
            && column.kind.is_text()
            && column.hint.is_none()
            && column.overlaps(to)
    };
    if (!is_sure || from.name.eq_ignore_ascii_case("first")) && sample.columns.iter().any(is_third) {
        return None;
    }
    // start_station_name goes with end_station_name, and start_station_id with end_station_id.
    let rest = |column: &Column| {
        vocabulary::words(column.name)
            .into_iter()
            .filter(|word| vocabulary::hint(word).is_none_or(|hint| hint.role != Role::From && hint.role != Role::To))
            .collect::<Vec<_>>()
    };
    let matched: Vec<Ends> = froms
        .iter()
        .filter_map(|&from| Some([from, *tos.iter().find(|to| rest(to) == rest(from))?]))
        .filter(|[from, _]| !is_time(from))
        .collect();
    if !is_sure && !from.is_given() && !to.is_given() && matched.len() > 1 {
        let answers = matched
            .iter()
            .take(4)
            .map(|&ends| weighted(sample, ends).and_then(Result::ok).unwrap_or_else(|| layout(ends, None)));
        return sample.ask(
            "several pairs of columns may name the two files",
            answers.map(|layout| answer(sample, &layout)).collect(),
        );
    }
    weighted(
        sample,
        matched.first().copied().filter(|_| !is_sure && !from.is_given() && !to.is_given()).unwrap_or([from, to]),
    )
}

/// Two columns in the order that their names give them, or else as they stand.
fn directed<'s, 'a>([first, second]: Ends<'s, 'a>) -> Ends<'s, 'a> {
    let says_turned = |role, named: &Column, other: &Column| named.is_named(role) && !other.is_named(role);
    if says_turned(Role::To, first, second) || says_turned(Role::From, second, first) {
        [second, first]
    } else {
        [first, second]
    }
}

/// The two columns that would hold the files, were this a pair list.
fn plain_ends<'s, 'a>(sample: &'s Sample<'a>) -> Option<Ends<'s, 'a>> {
    let has_room = sample.plan.width > 2
        && (sample.has_names() || sample.columns.get(1).is_some_and(|second| second.kind.is_text()));
    let candidates = sample.those(|column| {
        may_be_end(column)
            && column.kind != Kind::Empty
            && !column.is_named(Role::Weight)
            && !(has_room
                && is_index(column)
                && (sample.plan.width > 3 || !sample.columns[2].kind.is_number() || column.name.is_empty()))
    });
    let given = |role| sample.given.first(role).and_then(|column| sample.columns.get(column));
    if let Some(end) = given(Role::From).or(given(Role::To)) {
        let others = || candidates.iter().copied().filter(|column| column.index != end.index);
        return Some(directed([end, others().find(|other| other.overlaps(end)).or(others().next())?]));
    }
    let texts: Vec<&Column> = candidates.iter().copied().filter(|column| column.kind.is_text()).collect();
    let overlapping = texts
        .iter()
        .enumerate()
        .find_map(|(place, &first)| Some([first, *texts[place + 1..].iter().find(|second| first.overlaps(second))?]));
    let first_two = |columns: &[&'s Column<'a>]| Some([*columns.first()?, *columns.get(1)?]);
    overlapping.or(first_two(&texts)).or(first_two(&candidates)).map(directed)
}

pub fn assume(sample: &Sample) -> Option<Layout> {
    let ends = plain_ends(sample).or(Some([sample.columns.first()?, sample.columns.get(1)?]))?;
    let is_weight = |column: &Column| {
        column.index > ends[0].index.max(ends[1].index) && matches!(column.kind, Kind::Whole | Kind::Fraction)
    };
    Some(
        weighted(sample, ends)
            .and_then(Result::ok)
            .unwrap_or_else(|| layout(ends, sample.those(is_weight).first().copied())),
    )
}

/// None where [`assume`] has no weight either.
pub fn assume_unweighted(sample: &Sample) -> Option<Layout> {
    assume(sample)?.roles.has(Role::Weight).then_some(layout(plain_ends(sample)?, None))
}

pub fn by_content(sample: &Sample) -> Judgement {
    let ends @ [from, to] = plain_ends(sample)?;
    let (rows, is_chosen) =
        (sample.rows.len(), sample.plan.given.form == Some(Form::Pairs) || !sample.given.is_empty());
    if is_chosen {
        return weighted(sample, ends);
    }
    if let Some(count) = counts_line(sample) {
        return Some(Err(count));
    }
    let others =
        sample.those(|column| column.index != from.index && column.index != to.index && column.kind != Kind::Empty);
    let is_faulty = |row: &&Row| row.cells.len() != sample.plan.width;
    let faulty = sample.rows.iter().filter(is_faulty).count();
    // A list of weighted pairs may have a bad row, which reading will name. Among bare pairs it makes them visits.
    let weight = others.iter().find(|column| column.kind.is_number() && !is_index(column));
    let may_be_faulty =
        if weight.is_some() && (from.kind.is_text() || rows > 3) { (rows / 10).max(usize::from(rows > 2)) } else { 0 };
    let is_even = sample.has_names() && sample.is_regular() || faulty <= may_be_faulty;
    let has_third_name = others.iter().any(|column| {
        column.kind.is_text()
            && !column.has_numbers()
            && (!sample.has_names() || column.overlaps(from) || column.overlaps(to))
    });
    if !is_even
        || has_third_name
        || (!from.kind.is_text() && others.iter().filter(|column| !is_index(column)).count() > 1 && !sample.has_names())
    {
        return None;
    }
    if from.overlaps(to) {
        let is_alike = from.kind == to.kind || (from.kind.is_text() && to.kind.is_text()) || others.len() <= 1;
        return is_alike.then(|| weighted(sample, ends))?;
    }
    let is_alike = from.kind == to.kind;
    let gathers = (from.repeats() || to.repeats()) && from.values.len() > 1 && to.values.len() > 1;
    let is_telling = from.kind != Kind::Word
        || weight.is_some()
        || rows < 3
        || from.is_constant()
        || to.is_constant()
        || from.filled().chain(to.filled()).all(|name| name.chars().count() == 1);
    if is_alike && (!gathers || rows < 4) && is_telling && (!sample.has_names() || others.len() <= 1) {
        return weighted(sample, ends);
    }
    let as_pairs = assume(sample).map(|layout| answer(sample, &layout));
    let as_log = log::assume(sample).map(|layout| log::answer(sample, &layout));
    let cause = format!(
        "{} and {} share no name, so the rows may be pairs of files, or who asked for what",
        sample.title(from),
        sample.title(to)
    );
    gathers.then(|| sample.ask(cause, as_log.into_iter().chain(as_pairs).collect()))?
}

/// A first line with the number of nodes and of edges, as textbooks write a graph.
fn counts_line(sample: &Sample) -> Option<ReadError> {
    let (first, edges) = sample.rows.split_first().filter(|_| !sample.has_names())?;
    let number = |cell: &str| cell.parse::<usize>().ok();
    let (nodes, promised) = (number(first.cell(0))?, number(first.texts().last()?)?);
    let has_all = match sample.count {
        RowCount::Exactly(rows) => rows - 1 == promised,
        RowCount::AtLeast(_) => edges.len() == promised || (edges.len() >= 499 && promised > nodes.max(edges.len())),
    };
    let is_size = first.cells.len() == 2 || (first.cells.len() == 3 && first.cell(1) == first.cell(0));
    let is_within =
        edges.iter().flat_map(|row| row.texts().take(2)).all(|cell| number(cell).is_some_and(|node| node <= nodes));
    (has_all && is_size && is_within && edges.len() > 2 && sample.plan.given.skip_lines.is_none()).then(|| {
        let answer = |(meaning, lines)| Answer::new(meaning, |options| options.skip_lines = Some(lines));
        let answers = [("it gives the sizes", first.line), ("it is a pair", first.line - 1)].map(answer).into();
        ReadError::question(Remedy::ChooseHeader, "the first row may give the number of files and of pairs", answers)
            .at(first.line, None)
    })
}
