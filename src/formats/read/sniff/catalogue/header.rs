//! A catalogue's header, and the roles that its names give.

use super::{CatalogueTable, MAX_COLUMNS};
use crate::{
    common::{counted, quoted},
    formats::read::{
        ReadError, ReadOptions, Remedy, Role,
        cells::{is_among, numbers::is_whole_number, plain, sizes::bytes_in},
        plan::{ReadPlan, TableStyle},
        roles::Roles,
        rows::{Row, Rows},
        sniff::{separators::Split, signatures, titles::MAX_TITLE_ROWS, vocabulary},
    },
};

/// In each list the likeliest name comes first.
const NAMES: [(Role, &str); 5] = [
    (
        Role::File,
        "file filename filepath fullname files path url uri item page name document object asset datei dateiname fichier \
         archivo seite key id",
    ),
    (
        Role::Size,
        "size filesize sizes bytes contentlength length duration größe groesse grösse dateigröße taille tamaño \
         dimensione",
    ),
    (
        Role::Repeats,
        "repeats repeat repetitions repetition reps repeatcount copies transmissions timesperlap wiederholungen \
         répétitions repeticiones ripetizioni",
    ),
    (
        Role::Provider,
        "provider providers contentprovider owner publisher broadcaster supplier anbieter fournisseur proveedor \
         fornitore",
    ),
    (Role::MaxWait, "maxwait maximumwait longestwait waitlimit"),
];

/// The table under the header that says most, or that has the names which the user gave.
pub fn find(text: &str, splits: &[Split], options: &ReadOptions) -> Option<CatalogueTable> {
    let given = options.columns.iter().flat_map(|columns| &columns.0).map(|(_, reference)| reference.trim());
    let given_names: Vec<&str> = given.filter(|reference| !is_whole_number(reference)).collect();
    let mut best = None;
    let mut most = 0;
    for split in splits {
        let is_only_names = split.rows.iter().all(|row| row.filled().count() == 1);
        for header in split.rows.iter().take(MAX_TITLE_ROWS + 1).filter(|row| row.cells.len() < MAX_COLUMNS) {
            let is_there = |name: &&&str| header.texts().any(|cell| cell.to_lowercase() == name.to_lowercase());
            let evidence = match named_columns(header).len() {
                _ if !given_names.is_empty() => given_names.iter().filter(is_there).count(),
                1 => usize::from(is_only_names && header.line == split.rows[0].line),
                count => count,
            };
            if evidence > most {
                best = Some((header, split.separator));
                most = evidence;
            }
        }
    }
    let (header, separator) = best?;
    let style = TableStyle { separator, skip_lines: header.line - 1, has_header: true };
    let mut table = CatalogueTable::of_table(text, style, options);
    table.roles = Roles::of(named_columns(header));
    if let Some(column) =
        NAMES.iter().find_map(|(_, known)| tied_column(header, known)).filter(|_| options.columns.is_none())
    {
        let cause = format!("{} says the same as an earlier column", quoted(header.cell(column)));
        table.error = Some(header.error(column, cause).with(Remedy::ChooseColumns));
    }
    Some(table)
}

/// The values of a JSON list or of JSON lines, as `rclone lsjson` prints them, under their names.
pub fn of_json(text: &str, options: &ReadOptions) -> Result<Option<CatalogueTable>, ReadError> {
    let Some((syntax, names)) = signatures::json_columns(text, options)? else { return Ok(None) };
    let mut plan = ReadPlan::new(syntax, options);
    plan.headings.names = names;
    let mut table = CatalogueTable::of_rows(Rows::new(text, &plan), &plan);
    let header = Row::new(1, plan.headings.names.iter().map(|name| name.as_str().into()).collect());
    table.roles = Roles::of(named_columns(&header));
    let is_folder = |(name, cell): (&str, &str)| match plain(name).as_str() {
        "isdir" | "isdirectory" | "isfolder" => cell == "true",
        "type" => is_among(cell, "dir directory folder"),
        _ => false,
    };
    let folders = table.rows.extract_if(.., |row| header.texts().zip(row.texts()).any(is_folder)).count();
    table.notes.extend((folders > 0).then(|| format!("{} left out", counted(folders, "folder"))));
    Ok(Some(table))
}

/// None at all unless one of them is the file's.
fn named_columns(header: &Row) -> Vec<(Role, usize)> {
    let unit_column = || header.texts().position(|name| name.len() > 1 && bytes_in(name).is_some());
    let column = |&(role, known): &(Role, &str)| {
        let named = ranks(header, known).min().map(|(_, column)| column);
        Some((role, if role == Role::Size { named.or_else(unit_column) } else { named }?))
    };
    let columns: Vec<(Role, usize)> = NAMES.iter().filter_map(column).collect();
    if columns.iter().any(|&(role, _)| role == Role::File) { columns } else { Vec::new() }
}

/// The unit among a name's words.
pub fn unit_in(name: &str) -> Option<f64> {
    let words = vocabulary::words(&name.replace(['(', '['], " ").replace("iB", "ib").replace("kB", "kb"));
    words.iter().filter(|word| word.len() > 1).find_map(|word| bytes_in(word))
}

/// The rank of `name` in `known`, with or without words such as `id`, `per lap` and a unit.
fn rank(name: &str, known: &str) -> Option<usize> {
    let name = name.replace("iB", "ib").replace("kB", "kb");
    let mut bare = vocabulary::stem(&name);
    bare.retain(|word| !is_among(word, "in per a lap cycle of s sec seconds") && bytes_in(word).is_none());
    let spellings = [vocabulary::words(&name).concat(), bare.concat()];
    spellings.iter().filter_map(|word| known.split(' ').position(|known| known == word)).min()
}

/// The rank and the column of each of the header's names that is among `known`.
fn ranks(header: &Row, known: &str) -> impl Iterator<Item = (usize, usize)> {
    header.texts().enumerate().filter_map(move |(column, name)| Some((rank(name, known)?, column)))
}

/// A later column whose name ranks as high as the best.
fn tied_column(header: &Row, known: &str) -> Option<usize> {
    let (best, first) = ranks(header, known).min()?;
    ranks(header, known).find(|&(rank, column)| rank == best && column > first).map(|(_, column)| column)
}
