//! What the colours stand for, and what each is called.

use super::distinct_labels;
use crate::{
    common::ranked,
    model::{Request, Scenario, group_letter},
};

const LONGEST_NAME: usize = 24;
/// A folder names a group if it holds this share of the group's demand.
const TELLING_SHARE: f64 = 0.6;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum ColourMeaning {
    /// The generator's groups, whose letters start their files' names.
    #[default]
    Letters,
    /// Files that are wanted together.
    Groups,
    Providers,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Colouring {
    pub meaning: ColourMeaning,
    /// For each file, its place among the names.
    pub of_file: Vec<usize>,
    pub names: Vec<String>,
}

impl Colouring {
    pub fn of(scenario: &Scenario) -> Self {
        let terms = scenario.terms();
        let groups = scenario.groups();
        if (0..scenario.files()).any(|file| terms.provider(file).is_some()) {
            return Self::by_provider(scenario);
        }
        let is_lettered = |(name, &group): (&String, &usize)| {
            name.strip_prefix(&group_letter(group)).is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let (meaning, names) = match scenario.names().iter().zip(groups).all(is_lettered) {
            true => (ColourMeaning::Letters, (0..scenario.group_count()).map(group_letter).collect()),
            false => (ColourMeaning::Groups, distinct_labels(&group_names(scenario), LONGEST_NAME)),
        };
        Self { meaning, of_file: groups.to_vec(), names }
    }

    fn by_provider(scenario: &Scenario) -> Self {
        let mut names: Vec<String> = Vec::new();
        let mut number = |provider: &str| {
            names.iter().position(|known| known == provider).unwrap_or_else(|| {
                names.push(provider.into());
                names.len() - 1
            })
        };
        let of_file = (0..scenario.files())
            .map(|file| number(scenario.terms().provider(file).unwrap_or("no provider")))
            .collect();
        Self { meaning: ColourMeaning::Providers, of_file, names }
    }

    /// Such as "group B".
    pub fn describe(&self, file: usize) -> String {
        let name = &self.names[self.of_file[file]];
        match self.meaning {
            ColourMeaning::Letters => format!("group {name}"),
            ColourMeaning::Groups => format!("group “{name}”"),
            ColourMeaning::Providers => name.clone(),
        }
    }
}

/// The deepest folder that holds most of a group's demand and names no heavier group; or else its most wanted file.
fn group_names(scenario: &Scenario) -> Vec<String> {
    let names = scenario.names();
    let popularity = scenario.demand(Request::And).popularity(scenario.files());
    let mut members = vec![Vec::new(); scenario.group_count()];
    ranked(&popularity).into_iter().for_each(|file| members[scenario.groups()[file]].push(file));
    let mut chosen: Vec<String> = Vec::new();
    for (group, files) in members.iter().enumerate() {
        let Some(top) = files.first().map(|&file| names[file].as_str()) else {
            chosen.push(group_letter(group));
            continue;
        };
        let weight_in = |folder: &str| {
            files.iter().filter(|&&file| names[file].starts_with(folder)).map(|&file| popularity[file]).sum::<f64>()
        };
        let mut folders = top
            .rmatch_indices('/')
            .map(|(slash, _)| &top[..=slash])
            .filter(|folder| folder.len() > 1 && !folder.ends_with("//"));
        let folder = folders.find(|folder| files.len() > 1 && weight_in(folder) >= TELLING_SHARE * weight_in(""));
        chosen.push(folder.filter(|folder| !chosen.iter().any(|taken| taken == folder)).unwrap_or(top).into());
    }
    chosen
}
