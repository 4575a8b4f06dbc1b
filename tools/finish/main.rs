//! Trunk's last hook: turns the files that it has staged into the site that is published.

mod files;
mod text;

use std::{
    collections::BTreeMap,
    env,
    hash::{DefaultHasher, Hash, Hasher},
    path::PathBuf,
};

use anyhow::{Context, Result, ensure};

use crate::{
    files::Files,
    text::{compact_script, replace_once, replace_places, tags},
};

const PAGE: &str = "index.html";
const SERVICE_WORKER: &str = "service-worker.js";
const HOST: &str = "host.js";
const STYLES: &str = "styles.css";
/// Other sites show it beside a link to the page, which never loads it itself.
const LINK_PREVIEW: &str = "screenshot.png";
/// Browsers and other sites remember these by their address.
const FIXED_NAMES: [&str; 4] = [SERVICE_WORKER, "manifest.webmanifest", "icon.svg", LINK_PREVIEW];

/// Published names by source name.
type Names = BTreeMap<String, String>;

fn main() -> Result<()> {
    let staging = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("Trunk runs this; use scripts/build")?);
    finish(Files::read(&staging)?)?.replace_folder(&staging)
}

fn finish(mut site: Files) -> Result<Files> {
    let page = remove_program_links(&site.take_text(PAGE)?)?;
    let page = join_style_sheets(&page, &mut site)?;
    wrap_programs(&mut site)?;
    let names = fingerprint_names(&mut site)?;
    site.add(PAGE, tidy_head(&point_at_published(&page, &names, &site)?)?)?;
    fill_in_service_worker(&mut site).context(SERVICE_WORKER)?;
    Ok(site)
}

/// Trunk leaves the main program's link in place, since it is told to inject no script.
fn remove_program_links(page: &str) -> Result<String> {
    let mut edits = Vec::new();
    for tag in tags(page, "link").filter(|tag| tag.get("data-trunk").is_some()) {
        ensure!(tag.get("rel") == Some("rust"), "only index.html itself can hold {}", &page[tag.place]);
        edits.push((tag.place, String::new()));
    }
    Ok(replace_places(page, edits))
}

/// One request for all style sheets, in the order of their links, brings the first frame forward.
fn join_style_sheets(page: &str, site: &mut Files) -> Result<String> {
    let mut joined = String::new();
    let mut edits = Vec::new();
    let mut only_link = Some(format!(r#"<link rel="stylesheet" href="{STYLES}">"#));
    for tag in tags(page, "link").filter(|tag| tag.get("rel") == Some("stylesheet")) {
        let address = tag.get("href").context("a style sheet's link has no href")?;
        joined += &site.take_text(address.rsplit('/').next().unwrap_or(address))?;
        edits.push((tag.place, only_link.take().unwrap_or_default()));
    }
    ensure!(!edits.is_empty(), "the page links to no style sheet");
    site.add(STYLES, compact_script(&joined)?)?;
    Ok(replace_places(page, edits))
}

/// Each program's glue becomes a function: several can then share a page, and a worker can be made from its text.
fn wrap_programs(site: &mut Files) -> Result<()> {
    let programs: Vec<_> = site.0.keys().filter_map(|name| name.strip_suffix("_bg.wasm")).map(String::from).collect();
    ensure!(!programs.is_empty(), "the site has no wasm program");
    for program in programs {
        let name = format!("{program}.js");
        let glue = compact_script(&site.take_text(&name)?).context(name.clone())?;
        ensure!(glue.starts_with("let wasm_bindgen"), "{name} does not start by declaring wasm_bindgen");
        site.add(
            &name,
            format!("(self.wasmPrograms ??= {{}})[{program:?}] = function () {{\n{glue}return wasm_bindgen; }};\n"),
        )?;
    }
    Ok(())
}

/// A name that changes with the content keeps a page from ever getting a file of another build.
fn fingerprint_names(site: &mut Files) -> Result<Names> {
    let host = compact_script(&site.take_text(HOST)?).context(HOST)?;
    let mut names = Names::new();
    for (name, content) in std::mem::take(&mut site.0) {
        if FIXED_NAMES.contains(&name.as_str()) {
            site.add(&name, content)?;
        } else {
            names.insert(name.clone(), add_fingerprinted(site, &name, content)?);
        }
    }
    let host = replace_once(&host, "{/* PUBLISHED_NAMES */}", &serde_json::to_string(&names)?).context(HOST)?;
    names.insert(HOST.into(), add_fingerprinted(site, HOST, host.into())?);
    Ok(names)
}

/// The service worker knows such a name by its 16 hexadecimal digits.
fn add_fingerprinted(site: &mut Files, name: &str, content: Vec<u8>) -> Result<String> {
    let (stem, extension) = name.rsplit_once('.').with_context(|| format!("{name} has no extension"))?;
    let published = format!("{stem}-{}.{extension}", fingerprint(&content));
    site.add(&published, content)?;
    Ok(published)
}

fn fingerprint(content: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn point_at_published(page: &str, names: &Names, site: &Files) -> Result<String> {
    let mut edits = Vec::new();
    for (element, attribute) in [("link", "href"), ("script", "src"), ("img", "src")] {
        for tag in tags(page, element) {
            let Some(name) = tag.get(attribute).filter(|address| !address.contains(':')) else { continue };
            let published = names.get(name).map_or(name, String::as_str);
            ensure!(site.0.contains_key(published), "the page asks for {name}, which the site does not have");
            let edited = replace_once(&page[tag.place.clone()], &format!("{name:?}"), &format!("{published:?}"))?;
            edits.push((tag.place, edited));
        }
    }
    edits.sort_by_key(|(place, _)| place.start);
    Ok(replace_places(page, edits))
}

/// Drops the blank lines that the links have left.
fn tidy_head(page: &str) -> Result<String> {
    let (head, rest) = page.split_at(page.find("</head>").context("the page has no </head>")?);
    Ok(head.split_inclusive('\n').filter(|line| !line.trim().is_empty()).chain([rest]).collect())
}

/// The worker must change whenever the site does, or it would keep the old files.
fn fill_in_service_worker(site: &mut Files) -> Result<()> {
    let stamp = fingerprint(&site.0);
    let worker = replace_once(&site.take_text(SERVICE_WORKER)?, "BUILD_STAMP", &stamp)?;
    let list = serde_json::to_string(&site.0.keys().filter(|name| *name != LINK_PREVIEW).collect::<Vec<_>>())?;
    site.add(SERVICE_WORKER, replace_once(&worker, "[/* FILE_LIST */]", &list)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    const GATHERED: [(&str, &str); 9] = [
        (
            PAGE,
            r#"<head><script src="host.js"></script>
            <link rel="stylesheet" href="./b.css"/><link rel="stylesheet" href="./a.css"/></head>"#,
        ),
        ("a.css", "a{}"),
        ("b.css", "b{}"),
        (HOST, "const names = {/* PUBLISHED_NAMES */};"),
        (SERVICE_WORKER, "const stamp = 'BUILD_STAMP', files = [/* FILE_LIST */];"),
        ("any.js", "let wasm_bindgen = 1;"),
        ("any_bg.wasm", "code"),
        ("examples/a.csv", "1,2"),
        ("icon.svg", "<svg/>"),
    ];

    fn finished_with(file: &str, from: &str, to: &str) -> Result<Files> {
        let mut site = Files::default();
        for (name, text) in GATHERED {
            site.add(name, if name == file { replace_once(text, from, to).unwrap() } else { text.into() })?;
        }
        finish(site)
    }

    fn find<'a>(site: &'a Files, start: &str) -> (&'a str, &'a str) {
        let (name, content) = site.0.iter().find(|(name, _)| name.starts_with(start)).unwrap();
        (name, str::from_utf8(content).unwrap())
    }

    #[test]
    fn every_file_is_reached_by_its_published_name() {
        let site = finished_with("", "", "").unwrap();
        assert_eq!(find(&site, "styles-").1, "b{}a{}\n");
        assert!(find(&site, "any-").1.starts_with(r#"(self.wasmPrograms ??= {})["any"] = function"#));
        for (user, used) in [(PAGE, "host-"), (PAGE, "styles-"), ("host-", "any_bg-"), ("host-", "examples/a-")] {
            assert!(find(&site, user).1.contains(find(&site, used).0), "{user} lacks {used}");
        }
        assert!(site.0.keys().all(|name| name == SERVICE_WORKER || find(&site, SERVICE_WORKER).1.contains(name)));
    }

    #[test]
    fn a_changed_program_changes_what_leads_to_it_and_nothing_else() {
        let old = finished_with("", "", "").unwrap();
        let new = finished_with("any_bg.wasm", "code", "new").unwrap();
        let changed = new.0.iter().filter(|&(name, content)| old.0.get(name) != Some(content));
        let stems: Vec<_> = changed.map(|(name, _)| name.split(['-', '.']).next().unwrap()).collect();
        assert_eq!(stems, ["any_bg", "host", "index", "service"]);
    }

    #[test]
    fn an_edit_that_finds_no_place_stops_the_build() {
        for (file, from, to, complaint) in [
            (SERVICE_WORKER, "BUILD_STAMP", "STAMP", "BUILD_STAMP"),
            (SERVICE_WORKER, "stamp =", "BUILD_STAMP =", "2 times"),
            (SERVICE_WORKER, "FILE_LIST", "FILES", "FILE_LIST"),
            (HOST, "PUBLISHED_NAMES", "NAMES", "PUBLISHED_NAMES"),
            ("any.js", "let wasm_bindgen", "export const glue", "declaring wasm_bindgen"),
            (PAGE, "./a.css", "./c.css", "no c.css"),
            (PAGE, r#"<link rel="stylesheet" href="./b.css"/><link rel="stylesheet" href="./a.css"/>"#, "", "no style"),
            (PAGE, "host.js", "lost.js", "lost.js"),
            (PAGE, "</head>", r#"</head><link data-trunk rel="inline" href="nested.html">"#, "nested.html"),
        ] {
            let error = format!("{:#}", finished_with(file, from, to).unwrap_err());
            assert!(error.contains(complaint), "{error}");
        }
    }
}
