//! Every command that the manual shows is run, every link is followed, and every sample is read.

use std::{
    fs,
    path::{Path, PathBuf},
};

use broadcast_wheel::formats::read::{Form, ReadOptions, read_catalogue};
use walkdir::WalkDir;

use crate::{page::browser::Browser, support::import};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SERVED: &str = "http://127.0.0.1:8080/#";

/// The manual's pages, and the notes beside the code.
fn pages() -> Vec<(PathBuf, String)> {
    let files = ["README.md", "docs", "src", "scripts"].iter().flat_map(|top| WalkDir::new(Path::new(ROOT).join(top)));
    let paths =
        files.map(|file| file.unwrap().into_path()).filter(|path| path.extension().is_some_and(|end| end == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(text: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    text.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

fn link_targets(text: &str) -> impl Iterator<Item = &str> {
    text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0))
}

/// As GitHub makes it of a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&c| c.is_alphanumeric() || c == '-').collect()
}

/// Those that build or install something are left to the tests of the scripts and of the example.
#[cfg(unix)]
#[test]
fn the_commands_of_each_page_run_in_turn() {
    let program = Path::new(env!("CARGO_BIN_EXE_broadcast-wheel")).parent().unwrap();
    let mut commands = 0;
    for (path, text) in pages() {
        let lines = blocks(&text, "sh").flat_map(str::lines);
        let script: Vec<&str> =
            lines.filter(|line| !line.starts_with("cargo ") && !line.starts_with("scripts/")).collect();
        commands += script.iter().filter(|line| line.starts_with("broadcast-wheel ")).count();
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        std::os::unix::fs::symlink(Path::new(ROOT).join("www"), folder.join("www")).unwrap();
        let output = std::process::Command::new("bash")
            .args(["-e", "-o", "pipefail", "-c", &script.join("\n")])
            .env("PATH", format!("{}:{}", program.display(), std::env::var("PATH").unwrap()))
            .current_dir(folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}: {}", path.display(), String::from_utf8_lossy(&output.stderr));
    }
    assert!(commands > 10);
}

#[test]
fn links_between_pages_lead_to_a_file_and_a_heading() {
    for (path, text) in pages() {
        for target in link_targets(&text).filter(|target| !target.starts_with("http")) {
            let (file, heading) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = |page: String| page.lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            let is_there = file.exists() && (heading.is_empty() || fs::read_to_string(file).is_ok_and(has_heading));
            assert!(is_there, "{}: {target}", path.display());
        }
    }
}

#[test]
fn links_into_the_page_open_with_no_message() {
    let pages = pages();
    let links: Vec<&str> = pages
        .iter()
        .flat_map(|(_, text)| link_targets(text))
        .filter_map(|target| target.strip_prefix(SERVED))
        .collect();
    assert!(links.len() > 20);
    for link in links {
        assert_eq!(Browser::open(link).error(), None, "{link}");
    }
}

#[test]
fn the_samples_of_input_are_read_in_their_forms() {
    let samples: Vec<&str> = blocks(include_str!("../../docs/input.md"), "csv").collect();
    let (catalogue, demand) = samples.split_last().unwrap();
    let forms: Vec<Form> = demand.iter().filter_map(|sample| import(sample).form).collect();
    assert_eq!(forms, [Form::Pairs, Form::Matrix, Form::Visits, Form::Log, Form::Counts]);
    let map = &read_catalogue(catalogue.as_bytes(), &ReadOptions::default()).unwrap().entries[1];
    assert_eq!((map.size, map.max_wait), (Some(34_000.0), Some(120.0)));
}
