//! Makes a plan for delimited text: its separator, titles, header and layout.

use super::{
    first_row::{self, FirstRow},
    header, layout,
    proposal::Proposal,
    sample::{RowCount, first_rows},
    separators::{self, Split},
    tidying,
    titles::{self, MAX_TITLE_ROWS},
    vocabulary,
};
use crate::{
    common::{quoted, thousands},
    formats::read::{
        Answer, ErrorKind, Header, ReadError, ReadOptions, Remedy, Separator,
        cells::numbers::is_word,
        plan::{ReadPlan, Syntax, TableStyle},
        roles::MAX_HEADINGS,
        rows::{Row, Rows, table::Table},
        text::Excerpt,
    },
};

pub fn sniff(excerpt: Excerpt, options: &ReadOptions) -> Result<Proposal, ReadError> {
    let mut splits = separators::candidates(excerpt.text, options);
    let mut first_table = splits[0].table;
    splits.retain(|split| !split.rows.is_empty());
    let empty = || ReadError::new(ErrorKind::NoDemand, "the input is empty but for comments and skipped lines");
    let likeliest = splits.first().ok_or_else(|| first_table.find_map(Result::err).unwrap_or_else(empty))?;
    let is_too_wide = |row: &&Row| row.cells.len() > MAX_HEADINGS;
    if let Some(row) = likeliest.rows.first().filter(is_too_wide).filter(|_| options.header != Some(Header::No)) {
        let cause = format!("a header can have {} names; is this first row one of data?", thousands(MAX_HEADINGS));
        return Err(ReadError::new(ErrorKind::OverLimit, cause).at(row.line, None).with(Remedy::ChooseHeader));
    }
    let tables = || splits.iter().map(|split| Candidate { excerpt, options, split });
    if let Some(proposal) = tables().find_map(|table| table.under_stated_header(likeliest)) {
        return Ok(proposal);
    }
    let proposal = Candidate { excerpt, options, split: likeliest }.by_content();
    if proposal.error.is_none() {
        return Ok(proposal);
    }
    // The likeliest mark may be a decimal comma.
    let mut others =
        tables().skip(1).filter(|table| table.split.explains(likeliest.separator)).map(|table| table.by_content());
    Ok(others.find(|other| other.error.is_none()).unwrap_or(proposal))
}

struct Candidate<'a> {
    excerpt: Excerpt<'a>,
    options: &'a ReadOptions,
    split: &'a Split<'a>,
}

impl<'a> Candidate<'a> {
    /// A header can overrule the likeliest separator only where it lacks that mark. And split at spaces,
    /// `Order ID,Product name` has a header's words too.
    fn may_overrule(&self, likeliest: &Split, header: &Row) -> bool {
        let is_marked = header.texts().any(|cell| cell.contains(likeliest.separator.0));
        let splits_rows = self.split.rows.last().is_some_and(|last| last.width > 1);
        !is_marked
            && splits_rows
            && (self.split.separator != Separator::SPACES || self.split.explains(likeliest.separator))
    }

    /// The rows from `start` on, without the empty columns at their left; and how many such rows the file has.
    fn rows_from(&self, start: usize) -> (Vec<Row<'a>>, usize, RowCount) {
        let rows = &self.split.rows[start..];
        let margin = rows.iter().map(|row| row.texts().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);
        let table = self.split.table.with_margin(margin).map_while(Result::ok).skip(start);
        // Counting matters only up to the size of a square.
        let enough = rows.iter().map(|row| row.width).max().unwrap_or(0) + 3;
        let seen = table.clone().take(enough).count();
        (first_rows(table), margin, RowCount::new(seen, self.excerpt.is_whole && seen < enough))
    }

    fn under_stated_header(&self, likeliest: &Split) -> Option<Proposal> {
        let all = &self.split.rows;
        let options = self.options;
        let last_start = if options.skip_lines.is_some() {
            0
        } else {
            MAX_TITLE_ROWS.min(all.len() / 2).min(all.len().saturating_sub(2))
        };
        let starts = (0..=last_start).take_while(|_| options.header != Some(Header::No));
        let is_likeliest = self.split.separator == likeliest.separator;
        starts
            .filter(|&start| all[start].cells.len() <= MAX_HEADINGS)
            .filter(|&start| is_likeliest || self.may_overrule(likeliest, &all[start]))
            .find_map(|start| {
                let (rows, margin, count) = self.rows_from(start);
                let is_header =
                    header::is_stated(&rows, count, options.columns.as_ref()) && titles::may_be_titles(all, start);
                is_header.then(|| self.propose(start, &rows, margin, count, true))
            })
    }

    fn by_content(&self) -> Proposal {
        let start =
            if self.options.skip_lines.is_some() { 0 } else { titles::count(&self.split.rows, self.split.separator) };
        let (rows, margin, count) = self.rows_from(start);
        let propose = |has_header| self.propose(start, &rows, margin, count, has_header);
        if self.options.header == Some(Header::No) || rows[0].cells.len() > MAX_HEADINGS {
            return propose(false);
        }
        match (self.options.header, first_row::judge(&rows, count)) {
            (Some(Header::Yes), _) | (None, FirstRow::Header) => propose(true),
            (Some(Header::No), _) | (None, FirstRow::Data) => propose(false),
            (None, FirstRow::Unclear) => {
                let answers = [("it names the columns", Header::Yes), ("it is a row of data", Header::No)];
                let answers =
                    answers.map(|(meaning, header)| Answer::new(meaning, |options| options.header = Some(header)));
                let cause = format!(
                    "the first row may be a header: {} and its neighbours come nowhere else",
                    quoted(rows[0].cell(0))
                );
                let question = ReadError::question(Remedy::ChooseHeader, cause, answers.into()).at(rows[0].line, None);
                Proposal { error: Some(question), ..propose(false) }
            }
        }
    }

    fn propose(&self, start: usize, rows: &[Row], margin: usize, count: RowCount, has_header: bool) -> Proposal {
        let titles = &self.split.rows[..start];
        let skip_lines = self.options.skip_lines.unwrap_or(if start > 0 { rows[0].line - 1 } else { 0 });
        let style = TableStyle { separator: self.split.separator, skip_lines, has_header };
        let mut plan = ReadPlan::new(Syntax::Table(style), self.options);
        let skipped = titles.iter().filter(|title| !title.cell(0).starts_with("sep="));
        plan.notes.extend(skipped.map(|title| format!("the title on line {} skipped", title.line)));
        plan.headings.margin = margin;
        // A lone name above longer rows is about all of them, not about their first cells.
        let is_caption = rows[0].cells.len() == 1 && rows.iter().any(|row| row.cells.len() > 2);
        plan.headings.names = match has_header {
            true if is_caption => Vec::new(),
            true => header::lacks_corner(rows, count)
                .then(String::new)
                .into_iter()
                .chain(rows[0].texts().map(Into::into))
                .chain(header::ends_in_labels(rows).then(String::new))
                .collect(),
            false => self.names_in_comment(&rows[0]).unwrap_or_default(),
        };
        let body = |plan: &ReadPlan| first_rows(Rows::new(self.excerpt.text, plan).map_while(Result::ok));
        if has_header && !is_caption {
            let as_written = body(&plan);
            tidying::plan_steps(&mut plan, &as_written);
        } else if self.options.fill_down {
            plan.tidying.filled_down = tidying::filled_down(&plan, &body(&plan));
        }
        let (rows, count) = (body(&plan), count.without(usize::from(has_header) + plan.tidying.subheaders));
        layout::decide(plan, &rows, count)
    }

    /// numpy and SNAP write the header as the last comment above the data.
    fn names_in_comment(&self, first: &Row) -> Option<Vec<String>> {
        let comment = self.excerpt.text.lines().nth(first.line.checked_sub(2)?)?.strip_prefix(['#', '%'])?;
        let row = Table::new(comment.trim(), self.split.separator).next()?.ok()?;
        let are_names = row.cells.len() == first.width
            && row.texts().all(is_word)
            && row.texts().filter(|name| vocabulary::hint(name).is_some()).count() > 1;
        are_names.then(|| row.texts().map(Into::into).collect())
    }
}
