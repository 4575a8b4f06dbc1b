//! Catalogues with no header, as `du -b`, `find -printf`, `wc -c` and `ls -l` print them.

use std::collections::HashSet;

use super::{CatalogueTable, MAX_ROWS, is_size};
use crate::{
    common::counted,
    formats::read::{
        ReadError, ReadOptions, Role, Separator,
        cells::numbers::is_whole_number,
        forms::totals::is_total,
        plan::TableStyle,
        roles::Roles,
        rows::{
            Row,
            long_listing::listed_file,
            table::{Table, with_plain_spaces},
        },
        sniff::titles::MAX_TITLE_ROWS,
    },
};

struct Line<'a> {
    number: usize,
    text: &'a str,
}

pub fn find(text: &str, options: &ReadOptions) -> Option<CatalogueTable> {
    let lines = (1..).zip(text.lines()).skip(options.skip_lines.unwrap_or(0));
    let lines = lines.map(|(number, text)| Line { number, text: text.trim() });
    let is_data = |line: &Line| !line.text.is_empty() && !line.text.starts_with("# ");
    let lines: Vec<Line> = lines.filter(is_data).take(MAX_ROWS + 1).collect();
    let marked = |&separator: &Separator| marked_pairs(text, separator, options);
    let mut table = match options.separator {
        Some(separator) => marked(&separator)?,
        None => long_listing(&lines)
            .or_else(|| {
                [Separator::TAB, Separator::SEMICOLON, Separator::COMMA, Separator::BAR].iter().find_map(marked)
            })
            .or_else(|| spaced_pairs(&lines, options))?,
    };
    leave_out_folders(&mut table);
    Some(table)
}

/// The line that `ls` puts above a folder's files, in any language.
fn is_block_total(line: &Line) -> bool {
    line.text.split_once(' ').is_some_and(|(word, blocks)| word.chars().all(char::is_alphabetic) && is_size(blocks))
}

fn long_listing(lines: &[Line]) -> Option<CatalogueTable> {
    lines.iter().take(3).find_map(|line| listed_file(line.number, line.text, None))?;
    let mut table = CatalogueTable::of_listing("a long listing", Vec::new());
    let mut folder = None;
    let mut folders = 0;
    let mut links = 0;
    for line in lines {
        let Some(listed) = listed_file(line.number, line.text, folder) else {
            folder = line.text.strip_suffix(':').or(folder);
            if !line.text.ends_with(':') && !is_block_total(line) {
                table.error.get_or_insert(ReadError::on_line(line.number, "this is not a line of the listing"));
            }
            continue;
        };
        let roles = Roles::of([(Role::Size, listed.size_column), (Role::File, listed.row.cells.len() - 1)]);
        match listed.kind {
            'd' => folders += 1,
            '-' if table.rows.is_empty() || roles == table.roles => {
                table.roles = roles;
                table.rows.push(listed.row);
            }
            '-' => drop(
                table
                    .error
                    .get_or_insert(ReadError::on_line(line.number, "this line has other columns than the first")),
            ),
            _ => links += 1,
        }
    }
    if lines.len() > MAX_ROWS {
        table.error = Some(ReadError::too_many_files());
    }
    table.notes.extend((folders > 0).then(|| format!("{} left out", counted(folders, "folder"))));
    table
        .notes
        .extend((links > 0).then(|| format!("{} left out, which “ls -lL” would follow", counted(links, "link"))));
    Some(table)
}

/// Two cells a row, of which just one is a size.
fn marked_pairs(text: &str, separator: Separator, options: &ReadOptions) -> Option<CatalogueTable> {
    let top = Table::new(text, separator).below_line(options.skip_lines.unwrap_or(0)).take(MAX_TITLE_ROWS + 1);
    let is_path = |cell: &str| cell.starts_with('/') || cell.starts_with("./");
    // Titles may stand above, and `find -printf '%P'` has no name for the folder that it starts from.
    let first = top.map_while(Result::ok).find(|row| row.filled().count() > 1 || row.filled().any(is_path))?;
    first.texts().find(|cell| is_size(cell) || is_path(cell))?;
    let style = TableStyle { separator, skip_lines: first.line - 1, has_header: false };
    let mut table = CatalogueTable::of_table(text, style, options);
    let titles = text
        .lines()
        .take(style.skip_lines)
        .skip(options.skip_lines.unwrap_or(0))
        .filter(|line| !line.trim().is_empty());
    table.notes.extend(
        Some(titles.count())
            .filter(|&lines| lines > 0)
            .map(|lines| format!("{} above left out", counted(lines, "line"))),
    );
    let has_two_cells = |row: &Row| row.cells.len() <= 2 && row.width >= 2;
    if !table.rows.iter().all(has_two_cells) {
        return None;
    }
    // The odd bad size is then refused by its line and cell.
    let holds_mostly_sizes =
        |column| 2 * table.rows.iter().filter(|row| is_size(row.cell(column))).count() > table.rows.len();
    let strictly = name_and_size([0, 1].map(|column| table.holds_sizes(column)));
    table.roles = strictly.or_else(|| name_and_size([0, 1].map(holds_mostly_sizes)))?;
    Some(table)
}

fn name_and_size(holds_sizes: [bool; 2]) -> Option<Roles> {
    match holds_sizes {
        [true, false] => Some(Roles::of([(Role::Size, 0), (Role::File, 1)])),
        [false, true] => Some(Roles::of([(Role::File, 0), (Role::Size, 1)])),
        _ => None,
    }
}

/// A size at one end of each line, and a name, spaces and all, at the other.
fn spaced_pairs(lines: &[Line], options: &ReadOptions) -> Option<CatalogueTable> {
    let has_block_total = lines.first()?.text.split(' ').next().is_some_and(is_total) && is_block_total(&lines[0]);
    let lines = &lines[usize::from(has_block_total || is_whole_number(lines[0].text))..];
    let size_first = |line: &Line| line.text.split_once([' ', '\t']).map(|(size, name)| [size, name].map(plain_cell));
    let size_last = |line: &Line| line.text.rsplit_once([' ', '\t']).map(|(name, size)| [name, size].map(plain_cell));
    let readings: [Vec<[String; 2]>; 2] =
        [lines.iter().map(size_first).collect::<Option<_>>()?, lines.iter().map(size_last).collect::<Option<_>>()?];
    let roles = name_and_size([0, 1].map(|size| readings[size].iter().all(|cells| is_size(&cells[size]))))?;
    let size = roles.first(Role::Size)?;
    // What looks like a name may be further columns: a date, a count, or whatever the user has in mind.
    let has_more_columns = |cells: &[String; 2]| {
        let name = &cells[1 - size];
        let neighbour = if size == 0 {
            name.split_once(' ').map(|(word, _)| word)
        } else {
            name.rsplit_once(' ').map(|(_, word)| word)
        };
        name.contains('\t')
            || name.ends_with([',', ';', '|'])
            || neighbour.is_some_and(|word| options.columns.is_some() || !word.contains(char::is_alphabetic))
    };
    if readings[size].iter().all(has_more_columns) {
        return None;
    }
    let row = |(line, cells): (&Line, &[String; 2])| Row {
        line: line.number,
        cells: cells.clone().map(Into::into).into(),
        width: 2,
        margin: 0,
    };
    let mut table = CatalogueTable::of_listing("a listing", lines.iter().zip(&readings[size]).map(row).collect());
    table.roles = roles;
    if has_block_total && size == 0 {
        let cause = "these look like the blocks that “ls -s” counts; list the bytes with “ls -l”, or give the folder";
        table.error = Some(ReadError::on_line(lines[0].number, cause));
    }
    Some(table)
}

fn plain_cell(cell: &str) -> String {
    let cell = cell.trim();
    let unquoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    with_plain_spaces(unquoted.unwrap_or(cell).into()).into_owned()
}

/// `du -a` and `find` list folders too. On a web site, though, `/news` may be a page as well as `/news/today`.
fn leave_out_folders(table: &mut CatalogueTable) {
    let Some(file) = table.roles.first(Role::File) else { return };
    let names: Vec<String> = table.rows.iter().map(|row| row.cell(file).to_owned()).collect();
    let mut parents = HashSet::new();
    for name in &names {
        parents.extend(name.trim_end_matches('/').match_indices('/').map(|(slash, _)| &name[..slash]));
    }
    let is_top = |name: &String| name.len() > 1 && names.iter().all(|other| other == name || is_below(other, name));
    let is_site = names.iter().all(|name| name.contains("://"))
        || (names.iter().all(|name| name.starts_with('/')) && !names.iter().min().is_some_and(is_top));
    // A listing that was cut short must stay too long.
    if is_site || names.len() > MAX_ROWS {
        return;
    }
    table.rows.retain(|row| !parents.contains(row.cell(file).trim_end_matches('/')));
    let folders = names.len() - table.rows.len();
    table.notes.extend((folders > 0).then(|| format!("{} left out", counted(folders, "folder"))));
}

fn is_below(name: &str, folder: &str) -> bool {
    name.strip_prefix(folder.trim_end_matches('/')).is_some_and(|rest| rest.len() > 1 && rest.starts_with('/'))
}
