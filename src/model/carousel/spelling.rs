//! One file under two names, such as a log's `/a.html` and a listing's `./a.html`.

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
};

use crate::{
    common::{quoted, thousands},
    model::Scenario,
};

/// Which of the names in a list each file has. No two files get the same one.
#[derive(Debug)]
pub struct NameMatches {
    /// For each file, the place of its name in the list.
    pub places: Vec<Option<usize>>,
    /// Says so, if any name was matched in another spelling.
    pub note: Option<String>,
    /// Why a file was left unmatched although the list may have it.
    pub doubt: Option<String>,
}

impl NameMatches {
    pub fn of_files(scenario: &Scenario, listed: &[&str]) -> Self {
        Self::new(&scenario.names().iter().map(String::as_str).collect::<Vec<_>>(), listed)
    }

    /// Stricter spellings go first, and each matches only where it leaves no choice.
    pub fn new(files: &[&str], listed: &[&str]) -> Self {
        let mut matches = Self { places: vec![None; files.len()], note: None, doubt: None };
        let mut is_taken = vec![false; listed.len()];
        let mut pair_up = |spell_file: &dyn Fn(&str) -> String, spell_listed: &dyn Fn(&str) -> String| {
            let mut free: HashMap<String, Vec<usize>> = HashMap::new();
            for place in (0..listed.len()).filter(|&place| !is_taken[place]) {
                free.entry(spell_listed(listed[place])).or_default().push(place);
            }
            let unmatched: Vec<usize> = (0..files.len()).filter(|&file| matches.places[file].is_none()).collect();
            let mut claims: HashMap<String, Vec<usize>> = HashMap::new();
            for &file in &unmatched {
                claims.entry(spell_file(files[file])).or_default().push(file);
            }
            for file in unmatched {
                let spelling = spell_file(files[file]);
                match (&claims[&spelling][..], free.get(&spelling).map_or(&[][..], Vec::as_slice)) {
                    (_, []) => {}
                    ([_], &[place]) => {
                        matches.places[file] = Some(place);
                        is_taken[place] = true;
                    }
                    (&[one, other, ..], &[place]) => {
                        matches.doubt.get_or_insert_with(|| may_be(listed[place], files[one], files[other]));
                    }
                    (_, places) => {
                        matches.doubt.get_or_insert_with(|| may_be(files[file], listed[places[0]], listed[places[1]]));
                    }
                }
            }
        };
        let as_it_is = |name: &str| name.to_owned();
        let bare = |name: &str| relative(name).to_owned();
        pair_up(&as_it_is, &as_it_is);
        pair_up(&bare, &bare);
        pair_up(&served_path, &served_path);
        if let Some(folder) = folder_in_front(files, listed) {
            pair_up(&served_path, &|name| served_path(name)[folder.len()..].to_owned());
        }
        matches.note = matches.respellings(files, listed);
        matches
    }

    fn respellings(&self, files: &[&str], listed: &[&str]) -> Option<String> {
        let pairs = files.iter().zip(&self.places).filter_map(|(&file, &place)| Some((file, listed[place?])));
        let mut respelled = pairs.filter(|(file, name)| file != name);
        let (file, name) = respelled.next()?;
        let more = match respelled.count() {
            0 => String::new(),
            count => format!(", and {} more likewise", thousands(count)),
        };
        Some(format!("{} is taken to be {}{more}.", quoted(name), quoted(file)))
    }
}

fn may_be(name: &str, one: &str, other: &str) -> String {
    format!("{} may be {} or {}", quoted(name), quoted(one), quoted(other))
}

/// `find site` and `du site/*` put a folder in front of every name. It counts where no name matches with it.
fn folder_in_front(files: &[&str], listed: &[&str]) -> Option<String> {
    let folder = common_folder(listed);
    let paths: HashSet<String> = files.iter().map(|file| served_path(file)).collect();
    let has_match = |&cut: &usize| listed.iter().any(|name| paths.contains(&served_path(name)[cut..]));
    let mut cuts = [0].into_iter().chain(folder.match_indices('/').map(|(slash, _)| slash + 1));
    cuts.find(has_match).filter(|&cut| cut > 0).map(|cut| folder[..cut].to_owned())
}

fn relative(name: &str) -> &str {
    name.trim_start_matches("./").trim_start_matches('/')
}

/// The file that a web server would answer with.
fn served_path(name: &str) -> String {
    let path = unescaped(name).replace('\\', "/");
    let index = if path.ends_with('/') { "index.html" } else { "" };
    format!("{}{index}", relative(&path))
}

/// With each `%20` and its like as the character that it stands for.
fn unescaped(name: &str) -> Cow<'_, str> {
    let mut pieces = name.split('%');
    let mut bytes = pieces.next().unwrap_or("").as_bytes().to_vec();
    for piece in pieces {
        let Some(byte) = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) else {
            return name.into();
        };
        bytes.push(byte);
        bytes.extend(piece[2..].bytes());
    }
    String::from_utf8(bytes).map_or(name.into(), Cow::Owned)
}

/// The folder that all names lie in, with its last slash.
fn common_folder(names: &[&str]) -> String {
    let mut folder = names.first().map_or(String::new(), |name| served_path(name));
    for path in names.iter().map(|name| served_path(name)) {
        while !(folder.is_empty() || folder.ends_with('/') && path.starts_with(&folder)) {
            folder.pop();
        }
    }
    folder
}
