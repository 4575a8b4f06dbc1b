//! What reading gives.

use super::{
    Form, Role,
    plan::ReadPlan,
    roles::{Headings, Roles},
};
use crate::{
    common::{listed, quoted},
    model::{Request, Scenario},
};

const FILES_NAMED: usize = 3;

/// A scenario, with what the reader understood.
#[derive(Debug, Clone)]
pub struct Import {
    pub scenario: Scenario,
    /// The settings and the result that the page saved in a scenario file.
    pub link: Option<String>,
    /// None for a scenario file.
    pub form: Option<Form>,
    /// Such as "a log: 9,951 requests, 1,200 visits, 900 files; 48 failed requests left out".
    pub summary: String,
    /// Says which column was taken for what, and names the first files. It lacks its last full stop, as the summary does.
    pub guess: String,
}

impl Import {
    /// The files that most requests name, with the share of the demand that each has.
    pub fn most_wanted(&self) -> Vec<(String, f64)> {
        let popularity = self.scenario.demand(Request::And).popularity(self.scenario.files());
        let total = popularity.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let mut files: Vec<(&String, f64)> = self.scenario.names().iter().zip(popularity).collect();
        files.sort_by(|a, b| b.1.total_cmp(&a.1));
        files.into_iter().take(5).map(|(name, wanted)| (name.clone(), wanted / total)).collect()
    }
}

/// Such as "“url” for the files and “ip” for the client". The sizes in a log have no effect on its demand.
pub(super) fn columns_taken(roles: &Roles, headings: &Headings, form: Option<Form>) -> Option<String> {
    let meaning = |role| match (role, form) {
        (Role::From, Some(Form::Matrix)) => Some("the rows’ files"),
        (Role::Weight, Some(Form::Visits)) if !roles.has(Role::Item) => Some("the files"),
        (Role::Weight, Some(Form::Visits | Form::Counts)) => Some("the counts"),
        (Role::Size | Role::Length, Some(_)) => None,
        (Role::From, _) => Some("the first file"),
        (Role::To, _) => Some("the second"),
        (Role::Weight, _) => Some("the weights"),
        (Role::Item | Role::File, _) => Some("the files"),
        (Role::Visit, _) => Some("the visit"),
        (Role::Client, _) => Some("the client"),
        (Role::Time, _) => Some("the time"),
        (Role::Status, _) => Some("the status"),
        (Role::Method, _) => Some("the method"),
        (Role::Size | Role::Length, _) => Some("the sizes"),
        (Role::Repeats, _) => Some("the repeats"),
        (Role::Provider, _) => Some("the providers"),
        (Role::MaxWait, _) => Some("the max waits"),
    };
    let taken = |role: Role| Some(format!("{} for {}", roles.titles(role, headings)?, meaning(role)?));
    let order = [Role::File, Role::Item].into_iter();
    let order = order.chain(Role::ALL.iter().copied().filter(|role| ![Role::File, Role::Item].contains(role)));
    Some(listed(&order.filter_map(taken).collect::<Vec<_>>())).filter(|_| !roles.is_empty())
}

pub(super) fn guess(plan: &ReadPlan, files: &[String]) -> String {
    let columns =
        plan.layout.as_ref().and_then(|layout| columns_taken(&layout.roles, &plan.headings, Some(layout.form)));
    let first: Vec<String> = files.iter().take(FILES_NAMED).map(|name| quoted(name)).collect();
    let columns = columns.map_or(String::new(), |columns| format!("It takes {columns}. "));
    format!("{columns}The first files are {}", listed(&first))
}
