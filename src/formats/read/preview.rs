//! A plan as people see it: the choices, the first rows, and the options that replay it.

use serde::{Deserialize, Serialize};

use super::{
    Form, ReadOptions, Role,
    cells::times::NumberTime,
    plan::{ReadPlan, Syntax},
    roles::{Headings, MAX_HEADINGS, MAX_TIME_COLUMNS, Roles},
    rows::{Row, Rows},
    sniff::{Sniffed, catalogue::CatalogueTable},
};

const ROWS: usize = 8;
const LONGEST_CELL: usize = 120;
/// Past this many, a row's cells are not shown. Every column still has its entry.
const WIDEST_ROW: usize = 60;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub name: String,
    pub value: String,
    /// Whether the user gave it. Otherwise it was found.
    pub given: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// As `--columns` counts.
    pub number: usize,
    pub name: String,
    pub role: Option<Role>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub choices: Vec<Choice>,
    /// Empty for a format that has no columns, whose rows are then its first lines.
    pub columns: Vec<Column>,
    /// Each with its line number.
    pub rows: Vec<(usize, Vec<String>)>,
    /// A workbook's sheets.
    pub sheets: Vec<String>,
    pub replay: ReadOptions,
}

fn shortened(cell: &str) -> String {
    let shown = cell.chars().take(LONGEST_CELL).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(cell.chars().nth(LONGEST_CELL).map(|_| '…')).collect()
}

fn shown_row(row: &Row) -> (usize, Vec<String>) {
    (row.line, row.texts().take(WIDEST_ROW).map(shortened).collect())
}

impl Column {
    fn new(column: usize, headings: &Headings, roles: &Roles) -> Self {
        Self { number: headings.number(column), name: shortened(headings.name(column)), role: roles.role_of(column) }
    }
}

impl Preview {
    pub(super) fn new(sniffed: &Sniffed) -> Self {
        let Sniffed { plan, text, sheets, .. } = sniffed;
        let given = || Roles::resolve(plan.given.columns.as_ref()?, &plan.headings, plan.width).ok();
        let roles = plan.layout.as_ref().map(|layout| layout.roles.clone()).or_else(given).unwrap_or_default();
        let column = |column| Column::new(column, &plan.headings, &roles);
        let (columns, rows) = if plan.syntax.has_columns() {
            let rows = Rows::new(text, &ReadPlan { layout: None, ..plan.clone() }).map_while(Result::ok);
            let rows = rows.filter(|row| !row.cells.is_empty()).take(ROWS);
            let shown = rows.map(|row| shown_row(&row));
            ((0..plan.width.min(MAX_HEADINGS)).map(column).collect(), shown.collect())
        } else {
            let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).take(ROWS);
            (Vec::new(), lines.map(|(number, line)| (number, vec![shortened(line)])).collect())
        };
        Self { choices: choices(plan), columns, rows, sheets: sheets.clone(), replay: plan.as_options() }
    }

    pub(super) fn of_catalogue(table: &CatalogueTable, sheets: Vec<String>, given: &ReadOptions) -> Self {
        Self {
            choices: vec![Choice { name: "format".into(), value: table.format.into(), given: false }],
            columns: (0..table.width()).map(|column| Column::new(column, &table.headings, &table.roles)).collect(),
            rows: table.rows.iter().take(ROWS).map(shown_row).collect(),
            sheets,
            replay: table.as_options(given),
        }
    }

    /// Such as "a table" or "JSON lines".
    pub fn format(&self) -> &str {
        self.choices.first().map_or("", |choice| &choice.value)
    }

    pub fn form(&self) -> Option<Form> {
        self.replay.form
    }

    /// `options`, changed so that the column `number` has `role`. Roles that cannot stand beside it give way.
    pub fn with_role(&self, options: &ReadOptions, number: usize, role: Option<Role>) -> ReadOptions {
        let takes_role = |form: &Form| role.is_none_or(|role| form.roles().contains(&role));
        // Runs of columns belong to these two forms, and the others are known by their roles.
        let wide_form = self.form().filter(|form| matches!(form, Form::Matrix | Form::Visits) && takes_role(form));
        let forms = || self.form().into_iter().chain([Form::Pairs, Form::Log, Form::Counts]).filter(takes_role);
        let others = || self.columns.iter().filter(|column| column.number != number).filter_map(|column| column.role);
        let takes_others = |form: &Form| others().all(|other| form.roles().contains(&other));
        let form = wide_form.or(forms().find(takes_others)).or(forms().next());
        let count = |role| self.columns.iter().filter(|column| column.role == Some(role)).count();
        let may_stay = |old: Role| {
            let has_room = match old {
                Role::Weight | Role::Item if wide_form.is_some() => true,
                Role::Time => count(old) + usize::from(role == Some(old)) <= MAX_TIME_COLUMNS,
                Role::Weight | Role::Item if count(old) > 1 => false,
                _ => role != Some(old),
            };
            has_room && form.is_some_and(|form| form.roles().contains(&old))
        };
        let kept: Vec<Role> = Role::ALL.iter().copied().filter(|&old| may_stay(old)).collect();
        let role_of =
            |column: &Column| if column.number == number { role } else { column.role.filter(|old| kept.contains(old)) };
        let mut roles = Roles::of(self.columns.iter().filter_map(|column| Some((role_of(column)?, column.number - 1))));
        // Later rows of visits may be longer than any here.
        if let Some(last) = self.columns.last().filter(|last| {
            wide_form == Some(Form::Visits) && role_of(last) == Some(Role::Item) && roles.exceeds(Role::Item, 1)
        }) {
            roles = roles.with_rest(Role::Item, last.number);
        }
        let columns = (!roles.is_empty()).then(|| roles.as_option(&Headings::default()));
        ReadOptions { form: wide_form, columns, header: self.replay.header, ..options.clone() }
    }

    /// As [`Self::with_role`], for a catalogue, where each role has one column.
    pub fn with_catalogue_role(&self, options: &ReadOptions, number: usize, role: Option<Role>) -> ReadOptions {
        let role_of =
            |column: &Column| if column.number == number { role } else { column.role.filter(|&old| Some(old) != role) };
        let roles = Roles::of(self.columns.iter().filter_map(|column| Some((role_of(column)?, column.number - 1))));
        let columns = (!roles.is_empty()).then(|| roles.as_option(&Headings::default()));
        ReadOptions { columns, header: self.replay.header, skip_lines: self.replay.skip_lines, ..options.clone() }
    }

    /// The columns whose cells [`Self::rows`] holds.
    pub fn shown_columns(&self) -> &[Column] {
        &self.columns[..self.columns.len().min(WIDEST_ROW)]
    }
}

fn choices(plan: &ReadPlan) -> Vec<Choice> {
    const UNSETTLED: &str = "not settled by the first rows";
    let given = plan.given.settings();
    let stated = plan.as_options();
    let found = |name: &str, value: &str| Choice { name: name.into(), value: value.into(), given: false };
    let mut choices = vec![found("format", plan.syntax.name())];
    if stated.encoding.is_none() && stated.sheet.is_none() && plan.syntax != Syntax::Scenario {
        choices.push(found("encoding", UNSETTLED));
    }
    choices.extend(stated.settings().into_iter().map(|(name, value)| Choice {
        name: if name == "as" { "form" } else { name }.into(),
        value: value.unwrap_or_else(|| "yes".into()),
        given: given.iter().any(|&(own, _)| own == name),
    }));
    choices.extend(plan.open_styles.iter().map(|name| found(name, UNSETTLED)));
    choices.extend(plan.tidying.steps(&plan.headings).iter().map(|step| found("tidying", step)));
    match plan.number_time {
        NumberTime::SinceEpoch => {}
        NumberTime::SpreadsheetDays => choices.push(found("times", "a count of days, as in a spreadsheet")),
        NumberTime::Digits => choices.push(found("times", "digits, from the year down")),
    }
    choices
}
