//! A link as text. Whatever is left out takes its default; whatever is wrong is named.

use percent_encoding::percent_decode_str;

use super::{
    Link, Source,
    parameters::{LONG, PARAMETERS, Parameter, SOURCES},
};
use crate::common::{Invalid, quoted, whole_number};

/// Spreadsheet cells and several chat and mail programs cut text off a little above this.
pub const MAX_LENGTH: usize = 32_000;
/// It takes any search and setting of the table, so a new one of those needs no new version.
const NEWEST_VERSION: u64 = 6;
/// These are about the link itself: its version, and the long parameters that it has.
const FRAME: [&str; 2] = ["v", "has"];

/// The fragment, without `#`. None where the user's data makes it too long to paste safely.
pub fn encode(link: &Link) -> Option<String> {
    let written = written(link, &[]);
    let fragment = fragment(link, &written);
    let has = |name: &str| written.iter().any(|(parameter, _)| parameter.name == name);
    let has_all_data = has("preset") || (has("data") && fragment.len() <= MAX_LENGTH);
    (has_all_data || !matches!(link.setup.source, Source::Data(_))).then_some(fragment)
}

/// Whether a fragment from [`encode`] has the user's own data in it.
pub fn carries_data(fragment: &str) -> bool {
    fragment.split('&').any(|part| part.starts_with("data="))
}

/// For a scenario file, which holds the data itself.
pub fn encode_without_data(link: &Link) -> String {
    fragment(link, &written(link, &SOURCES))
}

/// For a reader that has the user's data already, and draws a generated instance itself.
pub(crate) fn encode_without_own_data(link: &Link) -> String {
    let is_generated = matches!(link.setup.source, Source::Generated(_));
    fragment(link, &written(link, if is_generated { &[] } else { &SOURCES }))
}

fn written(link: &Link, left_out: &[&str]) -> Vec<(&'static Parameter, String)> {
    let wanted = PARAMETERS.iter().filter(|parameter| !left_out.contains(&parameter.name));
    wanted.filter_map(|parameter| Some((parameter, (parameter.write)(link)?))).collect()
}

fn fragment(link: &Link, written: &[(&Parameter, String)]) -> String {
    // The oldest that can say it, so that older pages open whatever they would read rightly.
    let version = written.iter().map(|(parameter, _)| (parameter.version)(link)).max().unwrap_or(1);
    // Named up front, so that a link cut between two parameters does not pass for a whole one.
    let has: Vec<&str> =
        written.iter().map(|(parameter, _)| parameter.name).filter(|name| LONG.contains(name)).collect();
    let mut parts = vec![format!("v={version}")];
    parts.extend((!has.is_empty()).then(|| format!("has={}", has.join(","))));
    parts.extend(written.iter().map(|(parameter, value)| format!("{}={value}", parameter.name)));
    parts.join("&")
}

/// `fragment` comes with or without its `#`.
pub fn decode(fragment: &str) -> Result<Link, Invalid> {
    // Mail and chat programs escape some of the characters that links hold.
    let unescaped = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let parts = fragment.trim().trim_start_matches('#').split('&').filter(|part| !part.is_empty()).map(unescaped);
    let given: Vec<(String, String)> = parts
        .map(|part| {
            part.split_once('=').map_or((part.clone(), String::new()), |(name, value)| (name.into(), value.into()))
        })
        .collect();
    let value_of = |wanted: &str| given.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str());
    let within = |name: &str, cause: Invalid| Invalid(format!("in {}, {cause}", quoted(name)));
    // A newer link may have parameters that are unknown here, so its version is the cause to name.
    if let Some(version) =
        value_of("v").and_then(|text| text.parse::<u64>().ok()).filter(|&version| version > NEWEST_VERSION)
    {
        return Err(Invalid(format!("it is of version {version}, newer than this page can read; use a newer copy")));
    }
    if let Some(lost) = value_of("has").and_then(|has| has.split(',').find(|&name| value_of(name).is_none())) {
        return Err(Invalid(format!("it is cut off: its {} is missing; copy the whole link", quoted(lost))));
    }
    if SOURCES.into_iter().filter_map(value_of).count() > 1 {
        return Err(Invalid("it has more than one of groups, preset, data and stored".into()));
    }
    whole_number(value_of("v").unwrap_or("1"), 1..=NEWEST_VERSION).map_err(|cause| within("v", cause))?;
    let known: Vec<&str> = FRAME.into_iter().chain(PARAMETERS.iter().map(|parameter| parameter.name)).collect();
    for (index, (name, _)) in given.iter().enumerate() {
        if !known.contains(&name.as_str()) {
            return Err(within(name, Invalid(format!("there is no such parameter; there are {}", known.join(", ")))));
        }
        if given[..index].iter().any(|(earlier, _)| earlier == name) {
            return Err(Invalid(format!("{} is given twice", quoted(name))));
        }
    }
    let mut link = Link::default();
    for Parameter { name, read, .. } in PARAMETERS {
        value_of(name).map_or(Ok(()), |value| read(&mut link, value)).map_err(|cause| within(name, cause))?;
    }
    Ok(link)
}
