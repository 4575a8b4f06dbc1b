//! A table or a listing of files, with their sizes and terms.

use std::collections::HashMap;

use super::{
    Decimal, ErrorKind, Outcome, Preview, ReadError, ReadOptions, Role,
    cells::{
        numbers::{self, is_missing},
        sizes::{bytes_in, duration, split_unit},
    },
    forms::totals::is_total,
    import::columns_taken,
    rows::Row,
    sniff::{
        can_be_files,
        catalogue::{CatalogueTable, decimal_mark, sheet_in, table_in},
    },
    text::{encoding, unpack, workbook::is_workbook},
    trial::with_tried_answers,
};
use crate::{
    common::{Invalid, counted, quoted},
    model::carousel::{Catalogue, CatalogueEntry},
    terms::{MAX_FILES, checked_max_wait, checked_repeats, checked_size},
};

/// Of `options`, the columns, the header, the separator, the lines to skip, the encoding, the sheet, the decimal
/// mark and the unit count.
pub fn read_catalogue(input: &[u8], options: &ReadOptions) -> Result<Catalogue, ReadError> {
    read_catalogue_with_preview(input, options).result
}

pub fn read_catalogue_with_preview(input: &[u8], options: &ReadOptions) -> Outcome<Catalogue> {
    let (preview, result) = match table_and_sheets(input, options) {
        Ok((table, sheets)) => (Some(Preview::of_catalogue(&table, sheets, options)), catalogue(&table, options)),
        Err(error) => (None, Err(error)),
    };
    let trial = |options: &ReadOptions| {
        let read = catalogue(&table_and_sheets(input, options)?.0, options)?;
        Ok(can_be_files(read.entries.iter().map(|entry| entry.name.as_str())))
    };
    Outcome { preview, result: result.map_err(|error| with_tried_answers(error, options, &trial)) }
}

fn table_and_sheets(input: &[u8], options: &ReadOptions) -> Result<(CatalogueTable, Vec<String>), ReadError> {
    let bytes = unpack::whole(input)?;
    if is_workbook(&bytes) {
        return sheet_in(&bytes, options);
    }
    let decoded = encoding::decode_whole(&bytes, options.encoding.as_deref())?;
    let mut table = table_in(&encoding::normalised(decoded.text), options)?;
    table.notes.extend(decoded.note.filter(|_| options.encoding.is_none()));
    Ok((table, Vec::new()))
}

fn catalogue(table: &CatalogueTable, options: &ReadOptions) -> Result<Catalogue, ReadError> {
    if let Some(error) = &table.error {
        return Err(error.clone());
    }
    let cells = Cells {
        table,
        decimal: options.decimal.map_or_else(|| decimal_mark(table), Ok)?,
        size_unit: options.size_unit.or(table.size_unit()),
    };
    let file = table.roles.first(Role::File).unwrap_or(0);
    let mut notes = table.notes.clone();
    let mut rows = &table.rows[..];
    if let [above @ .., last] = rows
        && (is_total(last.cell(file)) || last.filled().next().is_some_and(is_total))
    {
        notes.push("1 total row left out".into());
        rows = above;
    }
    if rows.len() > MAX_FILES {
        return Err(ReadError::too_many_files());
    }
    let mut entries = Vec::new();
    let mut lines = HashMap::new();
    for row in rows {
        entries.push(cells.entry(row, file)?);
        if let Some(line) = lines.insert(row.cell(file), row.line) {
            return Err(row.error(file, format!("{} is on line {line} as well", quoted(row.cell(file)))));
        }
    }
    if entries.is_empty() {
        let cause =
            if table.has_header() { "there are no rows below the catalogue's header" } else { "it lists no files" };
        return Err(ReadError::new(ErrorKind::NoDemand, cause));
    }
    let is_rounded =
        |row: &Row| table.roles.first(Role::Size).is_some_and(|size| cells.binary_unit(row.cell(size)).is_some());
    notes.extend(
        rows.iter().any(is_rounded).then(|| "sizes such as 4.0K are rounded, and may count whole blocks".into()),
    );
    notes.extend(unused_columns(table));
    // Columns that are called by their roles leave nothing to guess.
    if (0..table.width())
        .any(|column| table.roles.role_of(column).is_some_and(|role| role.key() != table.headings.name(column)))
    {
        let size = entries[0].size.map_or(String::new(), |size| format!(", of size {size}"));
        let columns = columns_taken(&table.roles, &table.headings, None).unwrap_or_default();
        notes.push(format!("it takes {columns}, and the first file is {}{size}", quoted(&entries[0].name)));
    }
    Ok(described("a catalogue", entries, notes))
}

/// How a table's cells are read.
struct Cells<'a> {
    table: &'a CatalogueTable,
    decimal: Decimal,
    size_unit: Option<f64>,
}

impl Cells<'_> {
    fn entry(&self, row: &Row, file: usize) -> Result<CatalogueEntry, ReadError> {
        let width = self.table.headings.names.len();
        if self.table.has_header() && row.cells.len() > width {
            return Err(row.error(width, "the row has more cells than the header; is a quote missing?"));
        }
        let provider = self.filled(row, Role::Provider).map(|column| row.name(column));
        Ok(CatalogueEntry {
            name: row.name(file)?.into(),
            size: self.value(row, Role::Size, Self::size)?,
            repeats: self.value(row, Role::Repeats, Self::repeats)?,
            provider: provider.transpose()?.map(Into::into),
            max_wait: self.value(row, Role::MaxWait, Self::max_wait)?,
        })
    }

    fn filled(&self, row: &Row, role: Role) -> Option<usize> {
        self.table.roles.first(role).filter(|&column| !is_missing(row.cell(column)))
    }

    fn value<T>(
        &self,
        row: &Row,
        role: Role,
        read: fn(&Self, &str) -> Result<T, Invalid>,
    ) -> Result<Option<T>, ReadError> {
        let Some(column) = self.filled(row, role) else { return Ok(None) };
        let cell = row.cell(column);
        read(self, cell).map(Some).map_err(|cause| row.error(column, format!("{}: {cause}", quoted(cell))))
    }

    fn size(&self, cell: &str) -> Result<f64, Invalid> {
        let (number, unit) = split_unit(cell);
        let factor =
            if unit.is_empty() { self.size_unit.or(Some(1.0)) } else { self.binary_unit(cell).or(bytes_in(unit)) };
        // 1.1 kB is 1,100 bytes, and not a rounding error more.
        let bytes = |(number, factor): (f64, f64)| if factor > 1.0 { (number * factor).round() } else { number };
        let size = numbers::parse(number, self.decimal).zip(factor).map(bytes);
        let size = size.ok_or_else(|| Invalid("a size is a number, such as 1200 or 1.2 kB".into()))?;
        if size == 0.0 { Ok(size) } else { checked_size(size) }
    }

    /// The K, M and G of `du -h` and `ls -h` go by 1,024.
    fn binary_unit(&self, cell: &str) -> Option<f64> {
        let (_, unit) = split_unit(cell);
        (["K", "M", "G"].contains(&unit) && !self.table.has_header()).then(|| bytes_in(&format!("{unit}iB")))?
    }

    fn max_wait(&self, cell: &str) -> Result<f64, Invalid> {
        let (number, seconds) =
            duration(cell).ok_or_else(|| Invalid("a max wait is a number, such as 15, 15 s or 2 min".into()))?;
        checked_max_wait(seconds * numbers::parse(number, self.decimal).unwrap_or(f64::NAN))
    }

    fn repeats(&self, cell: &str) -> Result<u32, Invalid> {
        checked_repeats(numbers::parse(cell.trim_end_matches(['x', '×', ' ']), self.decimal).unwrap_or(f64::NAN))
    }
}

fn unused_columns(table: &CatalogueTable) -> Option<String> {
    let names = table.headings.names.iter().enumerate();
    let unused = names.filter(|&(column, name)| !name.is_empty() && table.roles.role_of(column).is_none());
    let unused: Vec<String> = unused.take(10).map(|(_, name)| quoted(name)).collect();
    (!unused.is_empty()).then(|| format!("not used: {}", unused.join(", ")))
}

/// `entries` with their summary. An empty file is given a size, since a transmission must take some time.
pub(super) fn described(source: &str, mut entries: Vec<CatalogueEntry>, mut notes: Vec<String>) -> Catalogue {
    let least = entries.iter().filter_map(|entry| entry.size).filter(|&size| size > 0.0).fold(1.0, f64::min);
    let empty: Vec<&mut CatalogueEntry> = entries.iter_mut().filter(|entry| entry.size == Some(0.0)).collect();
    if let Some(first) = empty.first() {
        notes.push(format!(
            "{}, first {}, given a size of {least}",
            counted(empty.len(), "empty file"),
            quoted(&first.name)
        ));
    }
    empty.into_iter().for_each(|entry| entry.size = Some(least));
    let has = |is_given: fn(&CatalogueEntry) -> bool| entries.iter().any(is_given);
    let kinds = [
        has(|entry| entry.size.is_some()).then_some("sizes"),
        has(|entry| entry.repeats.is_some()).then_some("repeats"),
        has(|entry| entry.provider.is_some()).then_some("providers"),
        has(|entry| entry.max_wait.is_some()).then_some("max waits"),
    ];
    let with = match kinds.into_iter().flatten().collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => format!(", with {only}"),
        [ref others @ .., last] => format!(", with {} and {last}", others.join(", ")),
    };
    notes.insert(0, format!("{source}: {}{with}", counted(entries.len(), "file")));
    Catalogue { entries, summary: notes.join("; ") }
}
