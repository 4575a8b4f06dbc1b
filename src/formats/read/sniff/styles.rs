//! How numbers and dates are written. One cell that reads only one way settles it for the rest.

use super::time_columns;
use crate::{
    common::quoted,
    formats::read::{
        Answer, DateOrder, Decimal, Form, ReadError, Remedy, Role, Separator,
        cells::{dressings::undressed, numbers::parse, stamps::StampParts, times::NumberTime},
        plan::{Layout, ReadPlan, Syntax},
        rows::Rows,
        text::Excerpt,
    },
};

enum Style<T> {
    Settled(T),
    /// No cell reads two ways, or the two lead to the same demand.
    Irrelevant,
    Unclear(ReadError),
}

/// Settles what `excerpt` can. What it leaves unclear is a question only if it is the whole text.
pub fn settle(plan: &mut ReadPlan, excerpt: Excerpt) -> Result<(), ReadError> {
    let Some(layout) = plan.layout.clone().filter(|_| plan.syntax.has_columns()) else { return Ok(()) };
    let was_open = !std::mem::take(&mut plan.open_styles).is_empty();
    let mut unclear = None;
    if layout.roles.has(Role::Weight) && plan.decimal.is_none() {
        match decimal_mark(excerpt, plan, &layout) {
            Style::Settled(decimal) => plan.decimal = Some(decimal),
            Style::Irrelevant => {}
            Style::Unclear(question) => unclear = Some(("decimal", question)),
        }
    }
    if let Some(column) = layout.roles.first(Role::Time).filter(|_| layout.form == Form::Log) {
        settle_number_time(excerpt, plan, column);
        // A server writes all its dates one way, so a second pass over its log is needed only for an open question.
        let is_known = plan.syntax.is_written_by_server() && !was_open && excerpt.text.len() > 1 << 20;
        match if plan.dates.is_some() || is_known { Style::Irrelevant } else { date_order(excerpt, plan, column) } {
            Style::Settled(order) => plan.dates = Some(order),
            Style::Irrelevant => {}
            Style::Unclear(question) => unclear = Some(("dates", question)),
        }
    }
    let Some((name, question)) = unclear else { return Ok(()) };
    plan.open_styles.push(name);
    if excerpt.is_whole { Err(question) } else { Ok(()) }
}

fn settle_number_time(excerpt: Excerpt, plan: &mut ReadPlan, column: usize) {
    let first_rows: Vec<_> = Rows::new(excerpt.text, plan).map_while(Result::ok).take(500).collect();
    let found = time_columns::number_time(plan.headings.name(column), first_rows.iter().map(|row| row.cell(column)));
    if found == NumberTime::SpreadsheetDays && plan.number_time != found {
        plan.notes.push(format!("{} read as a count of days", plan.headings.title(column)));
    }
    plan.number_time = found;
}

fn decimal_mark(excerpt: Excerpt, plan: &mut ReadPlan, layout: &Layout) -> Style<Decimal> {
    let mut doubtful = None;
    let mut any_plain = false;
    for row in Rows::new(excerpt.text, plan).map_while(Result::ok) {
        for (column, cell) in
            layout.roles.columns(Role::Weight, row.cells.len()).map(|column| (column, row.cell(column)))
        {
            if !cell.contains(['.', ',']) {
                any_plain |= cell.contains(|c| matches!(c, '1'..='9'));
                continue;
            }
            match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
                (Some(_), None) => return Style::Settled(Decimal::Point),
                (None, Some(_)) => return Style::Settled(Decimal::Comma),
                (Some(_), Some(_)) if doubtful.is_none() => {
                    doubtful = Some((row.line, row.margin + column, cell.to_owned()))
                }
                _ => {}
            }
        }
    }
    let Some((line, column, cell)) = doubtful else { return Style::Irrelevant };
    let has_semicolons = matches!(plan.syntax, Syntax::Table(style) if style.separator == Separator::SEMICOLON);
    match (has_semicolons, cell.contains(',')) {
        // Counts are whole.
        (_, has_comma) if layout.form == Form::Counts && excerpt.is_whole && !cell.ends_with('%') => {
            plan.notes.push(format!("{} read with a thousands mark", quoted(&cell)));
            Style::Settled(if has_comma { Decimal::Point } else { Decimal::Comma })
        }
        (true, true) if excerpt.is_whole => {
            plan.notes.push(format!("{} read with a decimal comma", quoted(&cell)));
            Style::Settled(Decimal::Comma)
        }
        // With no plain number beside them, the two readings differ by a factor that scaling removes.
        (true, _) | (_, true) if any_plain => Style::Unclear(ReadError::decimal_question(&cell).at(line, Some(column))),
        _ => Style::Irrelevant,
    }
}

fn date_order(excerpt: Excerpt, plan: &ReadPlan, column: usize) -> Style<DateOrder> {
    let mut last_date = String::new();
    let mut days = 0;
    let mut question = None;
    for row in Rows::new(excerpt.text, plan).map_while(Result::ok) {
        let stamp = undressed(row.cell(column));
        let parts = StampParts::of(&stamp);
        if parts.date == last_date || !parts.date.contains(['/', '-', ' ']) {
            continue;
        }
        last_date = parts.date.into();
        days += 1;
        match (parts.days(DateOrder::DayFirst), parts.days(DateOrder::MonthFirst)) {
            (None, Some(_)) => return Style::Settled(DateOrder::MonthFirst),
            (Some(_), None) => return Style::Settled(DateOrder::DayFirst),
            (day_first, month_first) if day_first != month_first && question.is_none() => {
                let answers =
                    [("the day comes first", DateOrder::DayFirst), ("the month comes first", DateOrder::MonthFirst)];
                let answers =
                    answers.map(|(meaning, order)| Answer::new(meaning, |options| options.dates = Some(order)));
                let cause = format!("the date {} may have the day or the month first", quoted(parts.date));
                question = Some(
                    ReadError::question(Remedy::ChooseDates, cause, answers.into())
                        .at(row.line, Some(row.margin + column)),
                );
            }
            _ => {}
        }
    }
    // A log that stays within one day reads the same either way.
    question.filter(|_| days > 1 || !excerpt.is_whole).map_or(Style::Irrelevant, Style::Unclear)
}
