//! The key to the colours of the user's own data: its groups by name, or its providers, each with a bar of its
//! share of the air time against its promise.

use super::{redrawing::LastSeen, theme::GROUP_COLOURS};
use crate::{
    page::{ColourMeaning, State, text::words},
    web::browser::dom,
};

/// A longer key would crowd out the wheel. The table of providers has them all.
pub const MOST_ENTRIES: usize = 18;

#[derive(Default)]
pub struct ColourKey {
    drawn: LastSeen<(u64, Vec<KeyEntry>)>,
}

#[derive(Clone, PartialEq)]
pub struct KeyEntry {
    pub name: String,
    pub colour: usize,
    /// For a provider: its share of the air time, and the promise if there is one.
    pub share: Option<(f64, Option<f64>)>,
}

impl KeyEntry {
    pub fn figures(&self) -> String {
        match self.share {
            Some((share, Some(promise))) => format!("{:.1}%, promised {}", 100.0 * share, words::percent(promise)),
            Some((share, None)) => format!("{:.1}%", 100.0 * share),
            None => String::new(),
        }
    }
}

/// For the order on the wheel.
pub fn entries(state: &State) -> Vec<KeyEntry> {
    let colouring = &state.session.colouring;
    let case = state.case();
    let mut air_times = vec![0.0; colouring.names.len()];
    state.shown().1.files.iter().for_each(|&file| air_times[colouring.of_file[file]] += case.size(file));
    let lap: f64 = air_times.iter().sum();
    let promise = |name: &String| {
        let contract = case.is_carousel().then(|| case.carousel().contract())?;
        contract.promised_shares().get(contract.providers().iter().position(|provider| provider == name)?).copied()
    };
    let entry = |(colour, name): (usize, &String)| {
        let share = (colouring.meaning == ColourMeaning::Providers).then(|| (air_times[colour] / lap, promise(name)));
        (air_times[colour] > 0.0).then(|| KeyEntry { name: name.clone(), colour, share })
    };
    colouring.names.iter().enumerate().filter_map(entry).collect()
}

impl ColourKey {
    pub fn draw(&mut self, state: &State) {
        let meaning = state.session.colouring.meaning;
        // Where each file has a colour of its own, its label is key enough.
        let has_key = meaning == ColourMeaning::Providers
            || (meaning == ColourMeaning::Groups && state.session.colouring.names.len() < state.scenario().files());
        let is_shown = has_key && state.lesson_step().is_none();
        dom::show("colour-key", is_shown);
        dom::set_text(
            "wheel-key-colours",
            if meaning == ColourMeaning::Providers { "Colours: \nproviders" } else { "Colours: groups \nof files" },
        );
        let entries = if is_shown { entries(state) } else { return };
        if !self.drawn.changed((state.session.edition, entries.clone())) {
            return;
        }
        let list = dom::element("colour-key");
        list.set_text_content(None);
        dom::set_class(&list, "shares", meaning == ColourMeaning::Providers);
        let shares = entries.iter().filter_map(|entry| entry.share);
        let widest = 1.1 * shares.fold(0.0, |most: f64, (share, promise)| most.max(share).max(promise.unwrap_or(0.0)));
        for entry in entries.iter().take(MOST_ENTRIES) {
            let item = dom::append(&list, "li", &words::shortened(&entry.name, 30));
            item.set_class_name(&format!("group-{}", entry.colour % GROUP_COLOURS));
            let Some((share, promise)) = entry.share else { continue };
            dom::append(&item, "small", &format!(" {}", entry.figures()));
            let bar = dom::append(&item, "div", "");
            for (tag, length) in [("span", Some(share)), ("i", promise)] {
                if let Some(length) = length {
                    dom::set_style(&dom::append(&bar, tag, ""), "width", &format!("{:.1}%", 100.0 * length / widest));
                }
            }
        }
        if entries.len() > MOST_ENTRIES {
            dom::append(&list, "li", &format!("and {} more", entries.len() - MOST_ENTRIES));
        }
    }
}
