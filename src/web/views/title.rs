//! The window's title, which also names a bookmark and an entry of the history.

use crate::{
    formats::link::Tab,
    page::{State, text::title},
    web::browser::dom,
};

pub fn draw(state: &State) {
    let text_of = |element: &web_sys::HtmlElement| element.text_content().unwrap_or_default();
    let view = &state.display.view;
    let subject = match view.tab {
        _ if state.is_setting_up() => return,
        Tab::Lesson => {
            let headings = dom::all(&dom::element("lesson"), "h2");
            format!(
                "Lesson {}: {}",
                view.lesson_step + 1,
                headings.get(view.lesson_step).map(text_of).unwrap_or_default()
            )
        }
        Tab::Experiments => {
            format!("Experiment: {}", text_of(&dom::element(&format!("run-{}", view.experiment.key()))))
        }
        Tab::Explore | Tab::Plan => title::of_case(state),
    };
    let title = format!("{subject} · Broadcast Wheel");
    if dom::document().title() != title {
        dom::document().set_title(&title);
    }
}
