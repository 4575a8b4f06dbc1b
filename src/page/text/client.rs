//! One client's wait, told as it goes.

use super::{Unit, words};
use crate::{page::State, terms::File};

/// What has happened to the followed client so far.
pub fn client_story(state: &State) -> String {
    let audience = &state.display.audience;
    let unit = Unit::of(state.case());
    let Some(client) = &audience.followed else { return String::new() };
    let name = |file: &File| words::shortened(&state.scenario().names()[file.index()], 30);
    let [first, last] = [0, client.files.len() - 1].map(|index| name(&client.files[index]));
    let mut story = format!("It wants {}.", words::request(client.request, &first, &last));
    if let Some((file, time)) = client.receipts.first().filter(|(_, time)| audience.has_reached(time.0)) {
        story += &format!(" It had {} after {}.", name(file), unit.named(time.0 - client.arrival));
    }
    if audience.has_reached(client.departure()) {
        story += &format!(" It left after {}.", unit.rough(client.wait()));
    }
    story
}
