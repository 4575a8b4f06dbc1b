//! Imports point one way, as docs/architecture.md says.

use std::collections::{BTreeMap, BTreeSet};

/// Lowest first.
const LAYERS: [&str; 10] = ["common", "terms", "model", "search", "formats", "study", "api", "cli", "page", "web"];
const WEB_LAYERS: [&str; 5] = ["browser", "effects", "views", "controls", "app"];

/// A path through modules, from the crate's root.
type Path = Vec<String>;
/// For each folder, which of its modules uses which.
type Uses = BTreeMap<Path, BTreeSet<(String, String)>>;

/// The paths in a tree such as `a::{b, c::d}`.
fn leaves(tree: &str) -> Vec<Path> {
    let mut paths = Vec::new();
    let mut path = Path::new();
    let mut depths = vec![0];
    for piece in tree.split_inclusive([',', '{', '}', ';']) {
        let names = piece.trim_end_matches([',', '{', '}', ';']).split(" as ").next().unwrap();
        path.extend(names.split("::").map(str::trim).filter(|name| !name.is_empty()).map(String::from));
        if piece.ends_with('{') {
            depths.push(path.len());
            continue;
        }
        paths.extend((!names.trim().is_empty()).then(|| path.clone()));
        depths.pop_if(|_| piece.ends_with('}'));
        path.truncate(depths[depths.len() - 1]);
    }
    paths
}

/// What a file imports, and the paths from the root that its code spells out.
fn paths_in(text: &str) -> Vec<Path> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join(" ");
    let is_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let is_tree = |text: &String| text.chars().all(|c| is_path(c) || " ,{}*".contains(c)) && text.contains("::");
    let imported = |statement| Some(format!(" {statement}").rsplit_once(" use ")?.1.to_owned());
    let trees = code.split(';').filter_map(imported).filter(is_tree);
    let spelt_out = code.split(|c| !is_path(c)).filter(|word| word.starts_with("crate::") && !word.ends_with(':'));
    trees.chain(spelt_out.map(String::from)).flat_map(|tree| leaves(&tree)).collect()
}

struct Modules(BTreeMap<Path, Vec<Path>>);

impl Modules {
    fn of_crate() -> Self {
        let files = walkdir::WalkDir::new("src").into_iter().map(|entry| entry.unwrap().into_path());
        let module = |file: std::path::PathBuf| {
            let stem = file.with_extension("");
            let names = stem.iter().skip(1).map(|name| name.to_str().unwrap().to_owned());
            let path = names.filter(|name| name != "mod" && name != "lib").collect();
            (path, paths_in(&std::fs::read_to_string(file).unwrap()))
        };
        Self(files.filter(|file| file.is_file() && !file.starts_with("src/bin")).map(module).collect())
    }

    /// The module that defines what `path` names in `module`, through any re-exports.
    fn definer(&self, mut module: Path, path: &[String]) -> Path {
        for name in path {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&child) => module = child,
                _ => {
                    let import = self.0[&module].iter().find(|import| import.last() == Some(name) && *import != path);
                    return import.map_or(module.clone(), |import| self.definer(module.clone(), import));
                }
            }
        }
        module
    }

    fn uses(&self) -> Uses {
        let mut uses = Uses::new();
        for (user, paths) in &self.0 {
            for path in paths.iter().filter(|path| ["crate", "super"].contains(&path[0].as_str())) {
                let used = self.definer(user.clone(), path);
                if let Some(depth) = user.iter().zip(&used).position(|(one, other)| one != other) {
                    uses.entry(user[..depth].to_vec()).or_default().insert((user[depth].clone(), used[depth].clone()));
                }
            }
        }
        uses
    }
}

/// Takes away the uses of modules that use no other, until none is left or only circles and the ways into them.
fn circles(mut uses: BTreeSet<(String, String)>) -> BTreeSet<(String, String)> {
    loop {
        let users: BTreeSet<String> = uses.iter().map(|(user, _)| user.clone()).collect();
        let before = uses.len();
        uses.retain(|(_, used)| users.contains(used));
        if uses.len() == before {
            return uses;
        }
    }
}

#[test]
fn no_layer_uses_one_above_it() {
    let uses = Modules::of_crate().uses();
    for (folder, layers) in [(vec![], &LAYERS[..]), (vec!["web".to_owned()], &WEB_LAYERS)] {
        let height = |name: &str| layers.iter().position(|&layer| layer == name).expect(name);
        for (user, used) in &uses[&folder] {
            assert!(height(used) < height(user), "{user} uses {used}");
        }
        // Otherwise the search above could be blind.
        assert!(uses[&folder].len() >= layers.len());
    }
}

#[test]
fn the_modules_of_no_folder_form_a_circle() {
    let uses = Modules::of_crate().uses();
    assert!(uses.len() > 30, "folders were missed");
    for (folder, uses) in uses {
        assert_eq!(circles(uses), BTreeSet::new(), "in src/{}", folder.join("/"));
    }
}

#[test]
fn a_circle_is_found_behind_a_re_export() {
    let files = [("", "pub use a::A;"), ("a", "use crate::{b::{self, B}, c};"), ("b", "use super::A;"), ("c", "")];
    let modules = Modules(files.map(|(name, code)| (leaves(name).concat(), paths_in(code))).into());
    let found = circles(modules.uses()[&Path::new()].clone());
    assert_eq!(found, [("a".into(), "b".into()), ("b".into(), "a".into())].into());
}
