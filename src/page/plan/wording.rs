//! What the Plan tab says of the lap and its terms.

use super::{LapSheet, ProviderShare};
use crate::{
    common::{quoted, thousands},
    model::{Problem, forecast::Warning},
    page::{
        State,
        colouring::ColourMeaning,
        planning::Mark,
        text::{Headline, Unit, words},
    },
    terms::{RepeatMode, Terms},
};

/// In full, and as the field reads it again.
pub fn bit_rate(rate: f64) -> String {
    let units = [(1e9, "Gbit"), (1e6, "Mbit"), (1e3, "kbit")];
    let (size, unit) = units.into_iter().find(|&(size, _)| rate >= size).unwrap_or((1.0, "bit"));
    format!("{} {unit}/s", rate / size)
}

/// What the figures are for. On paper, it stands in for the settings.
pub fn basis(state: &State) -> String {
    let scenario = state.case().given();
    let terms = scenario.terms();
    let (subject, all, any) = match scenario.visits() {
        Some(_) if terms.whole_visits => ("whole visits", "all files", "any one file"),
        Some(_) => ("pairs of files within a visit, not whole visits", "both files", "either file"),
        None => ("pairs of files", "both files", "either file"),
    };
    let need = match state.setup().problem {
        Problem::And => format!("{all}, in any order (AND)"),
        Problem::Or => format!("{any} (OR)"),
        Problem::Imply => "each file in turn (IMPLY)".into(),
        Problem::Aoi => format!("{all}, {any} or each in turn, mixed as {} (AOI)", state.setup().weights),
    };
    let repeats = match terms.mode() {
        RepeatMode::Once => "Each file goes out once a lap".into(),
        RepeatMode::Given => "Files repeat as the table says".into(),
        RepeatMode::Auto => format!("The search chose the repeats, within a stretch of {}", terms.stretch),
    };
    let mut besides = Vec::new();
    besides
        .extend(terms.bit_rate.filter(|_| terms.has_sizes()).map(|rate| format!("a bit rate of {}", bit_rate(rate))));
    besides.extend(terms.overhead.map(|bytes| format!("{} bytes of overhead a transmission", thousands(bytes))));
    besides.extend(terms.packet.map(|packet| format!("packets of {}+{} bytes", packet.payload, packet.header)));
    besides.extend(terms.split.map(|bytes| format!("parts of at most {} bytes", thousands(bytes))));
    let besides = if besides.is_empty() { String::new() } else { format!(" On the air: {}.", besides.join(", ")) };
    let slot = if terms.has_sizes() { "" } else { " A slot is the time that one file takes." };
    format!("Waits are for {subject}: a client needs {need}. {repeats}.{besides}{slot}")
}

/// The model's sentences name the command line's flags and values.
pub fn without_flags(sentence: &str) -> String {
    sentence.replace("“auto”", "“chosen for you”").replace(" (--split)", "").replace("--split ", "parts of ")
}

/// What an operator should know: a file that holds up all others, shares that are met less closely, and what
/// today's lap does not have in common with the plan.
pub fn warnings(state: &State, sheet: &LapSheet) -> String {
    let mut warnings = Vec::new();
    if state.case().is_carousel() {
        let carousel = state.case().carousel();
        warnings.extend(carousel.large_file_warning(&sheet.order.lap(), sheet.order.access_time));
        warnings.extend(carousel.tolerance_note());
    }
    let notes = &sheet.files.current_lap_notes;
    warnings.extend((!notes.is_empty()).then(|| format!("On today’s order: {}", notes.join(" "))));
    without_flags(&warnings.join(" "))
}

/// What speaks against the forecast, one warning a line.
pub fn forecast_warnings(state: &State) -> String {
    let warnings = state.session.answer.plan.iter().flat_map(|plan| plan.forecast.warnings());
    warnings.map(Warning::message).collect::<Vec<_>>().join("\n")
}

/// Says so where Find leaves files out of the table.
pub fn filter(state: &State, sheet: &LapSheet) -> String {
    let (search, all) = (state.plan.search.trim(), sheet.files.count());
    if search.is_empty() || state.plan.matches.len() == all {
        return String::new();
    }
    let left_out = thousands(all - state.plan.matches.len());
    format!(
        "Only files with {} in their name or provider are listed, which leaves out {left_out} of {}.",
        quoted(search),
        thousands(all)
    )
}

/// For a screen reader, once the plan is there.
pub fn announcement(state: &State) -> String {
    let Headline { lead, figure, rest } = Headline::of_forecast(state).unwrap_or_else(|| Headline::of(state));
    format!("{lead} {figure}{rest} {}", forecast_warnings(state)).trim_end().into()
}

/// To one decimal, so that a column of them lines up.
pub fn demand(share: f64) -> String {
    if share > 0.0 && share < 0.0005 { "<0.1%".into() } else { format!("{:.1}%", 100.0 * share) }
}

/// Follows the worst wait.
pub fn longest_waiting(sheet: &LapSheet) -> String {
    let files = sheet.longest_waiting();
    let name = files.first().map(|&file| words::shortened(&sheet.files.names()[file], 48)).unwrap_or_default();
    let whose = match files.len() {
        all if all == sheet.files.count() => "any file".into(),
        0 | 1 => name,
        several => format!("{name} or {}", words::counted(several - 1, "other")),
    };
    let limits = match sheet.figures.iter().filter(|figures| figures.max_wait.is_some()).count() {
        0 => String::new(),
        limited => format!(". Limits are met for {}", words::counted(limited, "file")),
    };
    format!("for {whose}, if just missed{limits}")
}

/// Such as "35 ± 1%".
pub fn promise(provider: &ProviderShare) -> Option<String> {
    Some(format!("{} ± {}", words::rounded(100.0 * provider.promised?), words::percent(provider.tolerance)))
}

/// What the timeline shows of the marked file, or else how to read it.
pub fn reading(state: &State, sheet: &LapSheet) -> String {
    let plan = &state.plan;
    let search = plan.search.trim();
    let Some(mark) = plan.mark() else {
        return match search {
            "" => format!("{} Point at or tap a row for its figures.", key(state)),
            _ if plan.matches.is_empty() => format!("No file has {} in its name or provider.", quoted(search)),
            _ => String::new(),
        };
    };
    let others = plan.match_number().filter(|_| plan.matches.len() > 1 && plan.chosen == Some(mark));
    let others =
        others.map(|number| format!(" Match {} of {}: Enter for the next.", number + 1, thousands(plan.matches.len())));
    format!("{}{}", about_file(state, sheet, mark), others.unwrap_or_default())
}

/// How to read the timeline.
pub fn key(state: &State) -> String {
    let has_providers = state.session.colouring.meaning == ColourMeaning::Providers;
    format!(
        "Each bar is one transmission, and colours are {}. Even gaps keep waits short, and bars that line up travel together.",
        if has_providers { "providers" } else { "groups of files that are wanted together" }
    )
}

fn about_file(state: &State, sheet: &LapSheet, Mark { file, copy }: Mark) -> String {
    let unit = Unit::of(state.case());
    let name = |file: usize| words::shortened(&sheet.files.names()[file], 60);
    let figures = &sheet.figures[file];
    let provider = sheet.files.provider(file).map(|provider| format!(" ({provider})"));
    let parts = sheet.files.carousel.split().parts_of(file).len();
    let parts = if parts > 1 { format!(", in {} parts", thousands(parts)) } else { String::new() };
    let mut text = format!(
        "{}{} goes out {} a lap{parts}. Alone, it takes {} on average and {} at worst.",
        name(file),
        provider.unwrap_or_default(),
        times(figures.repeats),
        unit.named(figures.mean_wait.0),
        unit.rough(figures.worst_wait.0)
    );
    if let Some(partner) = sheet.files.partners[file] {
        text += &format!(" It is most often wanted with {}.", name(partner));
    }
    if let Some((copy, &place)) = copy.and_then(|copy| Some((copy, sheet.places[file].get(copy)?))) {
        let start = unit.named(sheet.on_air(place).start);
        text = format!("Transmission {} starts at {start}. {text}", thousands(copy + 1));
    }
    text
}

pub(super) fn times(count: u32) -> String {
    if count == 1 { "once".into() } else { format!("{} times", thousands(count)) }
}

/// Explains the stretch, or where there is none, what choosing the repeats would bring.
pub fn about_repeats(terms: &Terms) -> String {
    match terms.mode() {
        RepeatMode::Auto => format!(
            "A lap takes up to {} times as long as all files once. More stretch leaves more room for repeats.",
            terms.stretch
        ),
        RepeatMode::Once => "“Chosen for you” sends wanted files more often, which can save much more.".into(),
        RepeatMode::Given => String::new(),
    }
}
