//! Hands out homework, and hands it in.

use crate::{
    formats::link::{View, student_name},
    page::{
        Action, Looking, Notice, State, shared_fragment,
        text::{experiments, words},
    },
    web::{
        browser::{address, dom, transfer},
        effects::send,
    },
};

/// None for any other button, and for one that has done its job.
pub fn clicked(id: &str, state: &State) -> Option<Action> {
    match id {
        "hand-in" => open_dialog(state),
        "copy-assignment" => copy("assignment-link", |copied| {
            let text = if copied { "Link copied. Give it to your class." } else { "Copy the selected link by hand." };
            send(Action::notify(Notice::info(text)));
        }),
        "leave-homework" => {
            return Some(Action::Look(Looking::View(View { is_homework: false, ..state.display.view.clone() })));
        }
        _ => {}
    }
    None
}

fn open_dialog(state: &State) {
    let (view, lineup) = (&state.display.view, state.lineup());
    let searches: Vec<String> = lineup.lanes().map(|lane| words::capitalised(&lineup.spec(lane).in_words())).collect();
    dom::set_options(
        "hand-in-search",
        searches.iter().enumerate().map(|(lane, search)| (lane.to_string(), search.as_str())),
    );
    dom::set_value("hand-in-search", &state.chosen_lane().to_string());
    ["hand-in-search-field", "leave-homework"].into_iter().for_each(|id| dom::show(id, view.is_homework));
    dom::set_text("hand-in-task", &format!("Your task is to {}.", experiments::task(state, &state.link())));
    dom::set_value("student-name", &view.name);
    dom::show("hand-in-link-field", false);
    say("");
    let _ = dom::dialog("hand-in-dialog").show_modal();
}

/// A message would lie under the dialog.
fn say(text: &str) {
    dom::set_text("hand-in-status", text);
}

/// The field is selected, to be copied by hand where the browser refuses.
fn copy(field: &str, done: impl FnOnce(bool) + 'static) {
    dom::select_text(field);
    transfer::copy(&dom::value(field), done);
}

/// Makes the link, and keeps the name. The dialog stays open.
pub fn hand_in(state: &State) -> Option<Action> {
    let name = student_name(&dom::value("student-name")).ok().filter(|name| !name.is_empty());
    let lane = dom::value("hand-in-search").parse().ok().filter(|lane| state.lineup().lanes().contains(lane))?;
    let fragment = name.clone().and_then(|name| shared_fragment(state.handed_in(lane, name)));
    dom::show("hand-in-link-field", fragment.is_some());
    match (&name, fragment) {
        (None, _) => say("Type your name first."),
        _ if state.display.view.is_homework && state.lineup().searches()[lane].is_solver() => {
            dom::show("hand-in-link-field", false);
            say("Sweep cannot be handed in, since it does not keep to a budget of tries.");
        }
        (_, None) => say("With this data, the link would be too long."),
        (_, Some(fragment)) => {
            dom::set_value("hand-in-link", &address::link_to(&fragment));
            copy("hand-in-link", |copied| {
                say(if copied {
                    "Link copied. Send it to your teacher."
                } else {
                    "Copy this link, and send it to your teacher."
                })
            });
        }
    }
    Some(Action::Look(Looking::View(View { name: name?, ..state.display.view.clone() })))
}
