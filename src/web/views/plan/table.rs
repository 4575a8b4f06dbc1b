//! The table of files, a page at a time.

use super::{append_field, fill};
use crate::{
    common::thousands,
    page::{
        Column, State,
        plan::{LapSheet, ROWS_A_PAGE, Table, fields, wording},
        text::{Unit, words},
    },
    web::{
        browser::dom,
        views::{redrawing::LastSeen, theme::GROUP_COLOURS},
    },
};

#[derive(Default)]
pub struct FileTable {
    drawn: LastSeen<(u64, Table, String)>,
    /// The files on this page, with their names.
    rows: Vec<(usize, String)>,
}

impl FileTable {
    pub fn draw(&mut self, state: &State, sheet: &LapSheet) {
        let table = state.plan.table;
        if !self.drawn.changed((sheet.serial, table, state.plan.search.clone())) {
            return;
        }
        let names = sheet.files.names();
        let listed = state.listed_files();
        let on_page = listed.iter().skip(table.page * ROWS_A_PAGE).take(ROWS_A_PAGE);
        let rows: Vec<_> = on_page.map(|&file| (file, names[file].clone())).collect();
        // Rows hold still while one is being edited, although a new lap would sort them anew.
        let is_in_use = dom::element("file-rows").matches(":focus-within").unwrap_or(false)
            && self.rows.iter().all(|(file, name)| names.get(*file) == Some(name));
        if rows != self.rows && !is_in_use {
            make_rows(&rows);
            self.rows = rows;
        }
        self.rows.iter().for_each(|&(file, _)| fill_row(state, sheet, file));
        draw_headings(state);
        dom::set_text("file-filter", &wording::filter(state, sheet));
        draw_pager(table.page, listed.len());
    }
}

fn make_rows(rows: &[(usize, String)]) {
    let body = dom::element("file-rows");
    body.set_text_content(None);
    for (file, name) in rows {
        let row = dom::append(&body, "tr", "");
        row.set_id(&format!("file-row-{file}"));
        dom::set_attribute(&dom::append(&row, "th", &words::shortened(name, 80)), "scope", Some("row"));
        for column in Column::ALL.into_iter().filter(|&column| column != Column::File) {
            let cell = dom::append(&row, "td", "");
            cell.set_class_name(column.key());
            if column.is_editable() {
                append_field(&cell, column.key(), *file, name);
            }
            dom::append(&cell, "span", "").set_id(&format!("file-{}-{file}", column.key()));
        }
    }
}

fn fill_row(state: &State, sheet: &LapSheet, file: usize) {
    let terms = state.case().given().terms();
    let unit = Unit::of(state.case());
    let figures = &sheet.figures[file];
    let row = dom::element(&format!("file-row-{file}"));
    row.set_class_name(&format!("group-{}", sheet.files.colours[file] % GROUP_COLOURS));
    let most = sheet.files.demand[sheet.files.ranking[0]].max(f64::MIN_POSITIVE);
    dom::set_style(&row, "--demand", &format!("{:.3}", sheet.files.demand[file] / most));

    let write = |column: Column, text: &str| dom::set_text(&format!("file-{}-{file}", column.key()), text);
    write(Column::Demand, &wording::demand(sheet.files.demand[file]));
    write(Column::Repeats, &fields::note_on_repeats(terms, sheet, file).unwrap_or_default());
    write(Column::MeanWait, &unit.rough(figures.mean_wait.0));
    write(Column::WorstWait, &unit.rough(figures.worst_wait.0));

    let offer = |column: Column, value: &str, usual: &str| fill(&format!("term-{}-{file}", column.key()), value, usual);
    let size = sheet.files.sizes[file].to_string();
    let sent = figures.repeats.to_string();
    let given = terms.repeats.get(file).copied().flatten();
    offer(Column::Provider, terms.provider(file).unwrap_or_default(), "–");
    offer(Column::Size, &size, &size);
    offer(Column::Repeats, &given.map_or(sent.clone(), |given| given.to_string()), &sent);
    let limit = |limit: Option<f64>| limit.map(|limit| limit.to_string());
    let own_limit = limit(terms.max_waits.get(file).copied().flatten());
    offer(Column::Limit, &own_limit.unwrap_or_default(), &limit(terms.max_wait).unwrap_or_else(|| "–".into()));
}

fn draw_headings(state: &State) {
    let table = state.plan.table;
    let direction = if table.is_descending { "descending" } else { "ascending" };
    for (heading, column) in dom::all(&dom::element("file-table"), "thead th").iter().zip(Column::ALL) {
        dom::set_attribute(heading, "aria-sort", (column == table.column).then_some(direction));
    }
    let terms = state.case().given().terms();
    dom::set_class(&dom::element("file-table"), "no-providers", terms.providers.is_empty());
    dom::set_class(&dom::element("file-table"), "no-limits", !terms.has_limits());
    let are_bytes = terms.use_log_sizes || (terms.has_sizes() && terms.bit_rate.is_some());
    dom::set_text("size-unit", if are_bytes { "bytes" } else { "" });
    dom::set_text("demand-unit", if state.scenario().visits().is_some() { "of visits" } else { "of requests" });
    for label in dom::all(&dom::element("file-table"), ".wait-unit") {
        dom::write(&label, Unit::of(state.case()).name);
    }
}

fn draw_pager(page: usize, listed: usize) {
    let before = page * ROWS_A_PAGE;
    let last = listed.min(before + ROWS_A_PAGE);
    let range = format!("{} to {} of {}", thousands(before + 1), thousands(last), thousands(listed));
    dom::set_text("file-count", &if listed > ROWS_A_PAGE { range } else { format!("{listed} listed") });
    dom::show("file-pager", listed > ROWS_A_PAGE);
    dom::set_idle("files-previous", page == 0);
    dom::set_idle("files-next", last == listed);
}
