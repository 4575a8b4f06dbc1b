//! A lap that is played already: a list of names, or a timetable.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{
    Decimal, ErrorKind, ReadError, ReadOptions, Separator,
    cells::{is_among, numbers, plain},
    name_list,
    rows::{
        Row,
        table::{Table, with_plain_spaces},
    },
    text::{
        encoding, unpack,
        workbook::{Workbook, is_workbook},
    },
};
use crate::{
    common::{quoted, thousands},
    model::carousel::PlayedLap,
    terms::{MAX_TRANSMISSIONS, PlayedEntry, part_name},
};

/// A header is looked for in so many rows, since titles may stand above it.
const TOP_ROWS: usize = 12;
/// A larger file is not read twice to find out whether it is an order.
const MOST_BYTES_OF_AN_ORDER: usize = 2_000_000;

/// Names are spelled as the reader of demand spells them, unless they are among `known` as they are. The encoding
/// and the decimal mark of `options` count where the file leaves them open.
pub fn read_played_lap(input: &[u8], options: &ReadOptions, known: &[String]) -> Result<PlayedLap, ReadError> {
    read_lap(input, options, known).map(|(played, _)| played)
}

/// The input as an order of the `known` files, if it is most likely one, and has no more than `most` names.
pub fn recognise_order(input: &[u8], known: &[String], most: usize) -> Option<PlayedLap> {
    let read = (input.len() <= MOST_BYTES_OF_AN_ORDER).then(|| read_lap(input, &ReadOptions::default(), known));
    let (played, is_in_sequence) = read?.ok()?;
    (is_in_sequence && played.entries.len() <= most && played.is_meant_for(known)).then_some(played)
}

/// Also says whether the input is about the sequence of its files. A table of their sizes is not.
fn read_lap(input: &[u8], options: &ReadOptions, known: &[String]) -> Result<(PlayedLap, bool), ReadError> {
    let bytes = unpack::whole(input)?;
    let known: HashSet<&str> = known.iter().map(String::as_str).collect();
    let mut decimal = options.decimal;
    let mut encoding_note = None;
    let text = if is_workbook(&bytes) {
        decimal = Some(Decimal::Point);
        sheet_text(&bytes)?.into()
    } else {
        let decoded = match encoding::decode_whole(&bytes, None) {
            Err(_) if options.encoding.is_some() => encoding::decode_whole(&bytes, options.encoding.as_deref())?,
            found => found?,
        };
        encoding_note = decoded.note;
        decoded.text
    };
    let starts_with_file =
        text.lines().map(str::trim).find(|line| !line.is_empty()).is_some_and(|line| known.contains(line));
    let timetable = Timetable::find(&text).filter(|_| !starts_with_file);
    let is_in_sequence = timetable
        .as_ref()
        .is_none_or(|table| table.position.or(table.start).is_some() || table.header.cells.len() == 1);
    let mut played = match timetable {
        Some(timetable) => timetable.read(decimal, &known)?,
        None => PlayedLap { entries: name_list::read(&text, &known), notes: Vec::new() },
    };
    played.notes.extend(encoding_note.map(|note| format!("The schedule is {note}.")));
    if played.entries.len() > MAX_TRANSMISSIONS {
        let cause = format!("the lap has more than {} transmissions, which is the limit", thousands(MAX_TRANSMISSIONS));
        return Err(ReadError::new(ErrorKind::OverLimit, cause));
    }
    for entry in played.entries.iter_mut().filter(|entry| !known.contains(entry.name.as_str())) {
        entry.name = with_plain_spaces(encoding::normalised(entry.name.as_str().into())).into_owned();
    }
    Ok((played, is_in_sequence))
}

/// The one visible sheet with a timetable, or the only one.
fn sheet_text(bytes: &[u8]) -> Result<String, ReadError> {
    let mut workbook = Workbook::open(bytes)?;
    let mut texts = Vec::new();
    for sheet in workbook.sheets().iter().filter(|sheet| sheet.is_visible) {
        texts.push(workbook.text(&sheet.name, usize::MAX)?.0);
    }
    if texts.len() > 1 {
        texts.retain(|text| Timetable::find(text).is_some());
    }
    let cause = "the workbook must have just one sheet with a timetable; save that sheet as CSV";
    texts.pop().filter(|_| texts.is_empty()).ok_or_else(|| ReadError::new(ErrorKind::Unreadable, cause))
}

/// Where a timetable's values stand. Other columns are passed over.
struct Timetable<'a> {
    header: Row<'a>,
    body: Table<'a>,
    separator: Separator,
    file: usize,
    position: Option<usize>,
    provider: Option<usize>,
    start: Option<usize>,
    length: Option<usize>,
    /// The first and the last.
    bytes: Option<[usize; 2]>,
}

impl<'a> Timetable<'a> {
    fn find(text: &'a str) -> Option<Self> {
        let separators = [Separator::COMMA, Separator::SEMICOLON, Separator::TAB, Separator::BAR, Separator::SPACES];
        let mut found = Vec::new();
        for separator in separators {
            let mut table = Table::new(text, separator);
            for above in 0..TOP_ROWS {
                let Some(Ok(header)) = table.next() else { break };
                let is_alone = above == 0 && header.cells.len() == 1;
                let timetable = Self::under(header, table, separator);
                found.extend(timetable.filter(|timetable| timetable.other_columns() > 0 || is_alone));
            }
        }
        found.into_iter().rev().max_by_key(Self::other_columns)
    }

    fn under(header: Row<'a>, body: Table<'a>, separator: Separator) -> Option<Self> {
        let column = |names: &str| {
            let is_named = |cell: &str, name| plain(cell.split(['(', '[']).next().unwrap_or("")) == name;
            names.split(' ').find_map(|name| header.texts().position(|cell| is_named(cell, name)))
        };
        Some(Self {
            file: column("file filename name")?,
            position: column("position slot"),
            provider: column("provider"),
            start: column("start"),
            length: column("length"),
            bytes: column("firstbyte").zip(column("lastbyte")).map(Into::into),
            header,
            body,
            separator,
        })
    }

    fn other_columns(&self) -> usize {
        [self.position, self.provider, self.start, self.length].iter().flatten().count() + self.bytes.iter().len()
    }

    fn read(&self, given: Option<Decimal>, known: &HashSet<&str>) -> Result<PlayedLap, ReadError> {
        let mut rows = self.body.take(MAX_TRANSMISSIONS + 2).collect::<Result<Vec<Row>, _>>()?;
        rows.retain(|row| row.cells != self.header.cells);
        rows.pop_if(|row| self.is_total(row, known));
        let decimal = self.decimal_mark(&rows, given)?;
        let mut notes = Vec::new();
        if self.sort_by_position(&mut rows, decimal)? {
            notes.push("The timetable's rows are taken in the order of their positions.".into());
        }
        let mut entries = rows.iter().map(|row| self.entry(row, decimal)).collect::<Result<Vec<_>, _>>()?;
        remove_guards(&mut entries, known);
        name_parts(&mut entries);
        Ok(PlayedLap { entries, notes })
    }

    /// A sum below the table has no position.
    fn is_total(&self, row: &Row, known: &HashSet<&str>) -> bool {
        let name = row.cell(self.file);
        let is_label = |cell: &str| is_among(&plain(cell), "total sum");
        let has_position = self.position.is_some_and(|column| numbers::is_number(row.cell(column)));
        !has_position && !known.contains(name) && (name.is_empty() || row.filled().next().is_some_and(is_label))
    }

    fn entry(&self, row: &Row, decimal: Decimal) -> Result<PlayedEntry, ReadError> {
        if row.cells.len() > self.header.width && self.length.is_some_and(|length| length > self.file) {
            return Err(row.error(self.header.width, "the row has more cells than the header; is a quote missing?"));
        }
        let filled = |column: Option<usize>| column.filter(|&column| !row.cell(column).is_empty());
        let length = |column| {
            let length = numbers::parse(row.cell(column), decimal).filter(|length| length.is_finite() && *length > 0.0);
            length.ok_or_else(|| row.error(column, format!("{} is not a length above 0", quoted(row.cell(column)))))
        };
        let byte = |column| {
            let number =
                [Decimal::Point, Decimal::Comma].into_iter().filter_map(|mark| numbers::parse(row.cell(column), mark));
            let byte = number.filter(|number| number.fract() == 0.0 && *number >= 0.0).reduce(f64::max);
            byte.map(|byte| byte as u64)
                .ok_or_else(|| row.error(column, format!("{} is not a byte's number", quoted(row.cell(column)))))
        };
        let bytes = match self.bytes.filter(|&[first, _]| !row.cell(first).is_empty()) {
            Some([first, last]) if byte(first)? > byte(last)? => {
                return Err(row.error(last, "the last byte is before the first"));
            }
            Some([first, last]) => Some([byte(first)?, byte(last)?]),
            None => None,
        };
        Ok(PlayedEntry {
            line: row.line,
            bytes,
            name: row.name(self.file)?.into(),
            whole_size: None,
            length: filled(self.length).map(length).transpose()?,
            provider: filled(self.provider)
                .map(|column| row.name(column))
                .transpose()?
                .map(without_guard)
                .map(Into::into),
        })
    }

    /// Undoes a spreadsheet's sorting by another column, and says whether there was any.
    fn sort_by_position(&self, rows: &mut [Row], decimal: Decimal) -> Result<bool, ReadError> {
        let Some(column) = self.position else { return Ok(false) };
        let position = |row: &Row| numbers::parse(row.cell(column), decimal);
        if rows.iter().filter_map(position).is_sorted() {
            return Ok(false);
        }
        let mut order: Vec<(f64, usize)> = rows.iter().map(|row| position(row).unwrap_or(f64::NAN)).zip(0..).collect();
        order.sort_by(|one, other| one.0.total_cmp(&other.0));
        if let Some(pair) = order.windows(2).find(|pair| pair[1].0.is_nan() || pair[0].0 == pair[1].0) {
            let cause = "the positions are out of order, and this one is missing or not the only one; \
                         number the rows afresh, or remove the column";
            return Err(rows[pair[1].1].error(column, cause));
        }
        let sorted: Vec<Row> = order.iter().map(|&(_, place)| rows[place].clone()).collect();
        rows.clone_from_slice(&sorted);
        Ok(true)
    }

    /// One number that reads only one way settles the mark.
    fn decimal_mark(&self, rows: &[Row], given: Option<Decimal>) -> Result<Decimal, ReadError> {
        let mut unclear = None;
        for row in rows {
            for column in [self.start, self.length].into_iter().flatten() {
                match [Decimal::Point, Decimal::Comma].map(|mark| numbers::parse(row.cell(column), mark)) {
                    [Some(_), None] => return Ok(Decimal::Point),
                    [None, Some(_)] => return Ok(Decimal::Comma),
                    [one, other] if one != other && Some(column) == self.length => {
                        unclear = unclear.or(Some((row, column)))
                    }
                    _ => {}
                }
            }
        }
        let Some((row, column)) = unclear.filter(|_| given.is_none() && self.separator != Separator::COMMA) else {
            return Ok(given.unwrap_or(Decimal::Point));
        };
        Err(ReadError::decimal_question(row.cell(column)).at(row.line, Some(column)))
    }
}

/// Gives each of a file's several byte ranges the name that a lap has for it. A lone range from 0 is the whole file.
fn name_parts(entries: &mut [PlayedEntry]) {
    let mut ranges: HashMap<String, BTreeSet<[u64; 2]>> = HashMap::new();
    for entry in entries.iter() {
        ranges.entry(entry.name.clone()).or_default().extend(entry.bytes);
    }
    let ranges: HashMap<String, Vec<[u64; 2]>> =
        ranges.into_iter().map(|(file, all)| (file, Vec::from_iter(all))).collect();
    for entry in entries {
        let all = &ranges[&entry.name];
        match entry.bytes {
            Some([0, last]) if all.len() == 1 => (entry.bytes, entry.whole_size) = (None, Some(last as f64 + 1.0)),
            Some(own) => {
                // Where the first parts are gone, the numbers show it.
                let gone = usize::from(all[0][0] > 0);
                let number = gone + all.partition_point(|&range| range <= own);
                entry.name = part_name(&entry.name, number, gone + all.len());
            }
            None => {}
        }
    }
}

/// A name keeps its apostrophe only where it stands for a known file that the timetable would otherwise lack.
fn remove_guards(entries: &mut [PlayedEntry], known: &HashSet<&str>) {
    let unguarded: HashSet<String> = entries.iter().map(|entry| without_guard(&entry.name).into()).collect();
    for entry in entries {
        let [name, bare] = [&entry.name, without_guard(&entry.name)];
        if known.contains(bare) || !known.contains(name) || unguarded.contains(name) {
            entry.name = bare.into();
        }
    }
}

/// Our exports put an apostrophe before text that a spreadsheet would run.
fn without_guard(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| rest.trim_start_matches('\'').starts_with(['=', '+', '-', '@']))
        .unwrap_or(text)
}
