//! Catalogues with no header, as `du -b`, `find -printf`, `wc -c`, `ls -l` and `dir` print them.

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
        sniff::{titles::MAX_TITLE_ROWS, vote::mostly},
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
    table.may_count_blocks |= may_count_blocks(&table);
    leave_out_folders(&mut table);
    Some(table)
}

/// The line that `ls` puts above a folder's files, in any language.
fn is_block_total(line: &Line) -> bool {
    line.text.split_once(' ').is_some_and(|(word, blocks)| word.chars().all(char::is_alphabetic) && is_size(blocks))
}

/// A listing's headings and sums have none.
fn has_clock_time(line: &Line) -> bool {
    line.text.as_bytes().windows(3).any(|three| matches!(three, [b'0'..=b'9', b':', b'0'..=b'9']))
}

/// The folder on such a line as `Directory of C:\site`, in any language.
fn windows_folder<'a>(line: &Line<'a>) -> Option<&'a str> {
    let start = line.text.find(":\\").and_then(|colon| colon.checked_sub(1)).or(line.text.find("\\\\"))?;
    line.text.get(start..).filter(|_| start > 0)
}

fn long_listing(lines: &[Line]) -> Option<CatalogueTable> {
    lines.iter().take(MAX_TITLE_ROWS).find_map(|line| listed_file(line.number, line.text, None))?;
    let mut table = CatalogueTable::of_listing("a long listing", Vec::new());
    let top = lines.iter().find_map(windows_folder).map(|top| top.trim_end_matches('\\'));
    let top = top.filter(|top| lines.iter().filter_map(windows_folder).all(|folder| folder.starts_with(top)));
    let mut folder: Option<String> = None;
    let (mut folders, mut links, mut others) = (0, 0, 0);
    for line in lines {
        let Some(listed) = listed_file(line.number, line.text, folder.as_deref()) else {
            if let Some(path) = windows_folder(line) {
                let below_top = path[top.map_or(0, str::len)..].replace('\\', "/");
                folder = Some(below_top.trim_matches('/').into()).filter(|folder: &String| !folder.is_empty());
            } else if let Some(heading) = line.text.strip_suffix(':') {
                folder = Some(heading.into());
            } else if has_clock_time(line) || line.text.starts_with("-r") {
                table.error.get_or_insert(ReadError::on_line(line.number, "this is not a line of the listing"));
            } else {
                others += usize::from(!is_block_total(line));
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
    table.notes.extend((others > 0).then(|| format!("{} about no file left out", counted(others, "line"))));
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
    table.may_count_blocks = has_block_total && size == 0;
    Some(table)
}

/// Plain `du` counts blocks, mostly four or eight at a time, and so gives files on a disk far too few bytes.
fn may_count_blocks(table: &CatalogueTable) -> bool {
    let is_on_disk =
        |name: &str| name.starts_with("./") || name.rsplit_once('.').is_some_and(|(_, end)| end.len() <= 5);
    let sizes: Option<Vec<u64>> = table.rows.iter().map(|row| row.cell(0).parse().ok()).collect();
    let is_like_du = table.width() == 2 && mostly(table.rows.iter().map(|row| is_on_disk(row.cell(1))));
    let Some(sizes) = sizes.filter(|_| is_like_du && table.roles.first(Role::Size) == Some(0)) else { return false };
    let go_by = |step: u64| sizes.iter().all(|size| size % step == 0);
    let is_tiny = |size: &u64| (1..100).contains(size);
    // Sizes that somebody made up are round in other ways.
    let is_no_chance = sizes.iter().filter(|&size| size % 10 != 0 && size % 128 != 0).count() > 3;
    let has_tabs = table.style.is_some_and(|style| style.separator == Separator::TAB);
    let has_folders = table.rows.iter().any(|row| row.cell(1).starts_with("./") || !is_on_disk(row.cell(1)));
    (go_by(4) && (sizes.iter().any(is_tiny) || is_no_chance))
        || (has_tabs && has_folders && mostly(sizes.iter().map(is_tiny)))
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
