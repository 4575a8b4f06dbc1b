//! The example player, heard by the `flute` crate's own receivers.

#[path = "../../../benches/flute/harbour.rs"]
mod harbour;
#[path = "../../../docs/flute/player.rs"]
mod player;

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    rc::Rc,
    time::SystemTime,
};

use flute::receiver::{Receiver, writer::ObjectWriterBufferBuilder};
use harbour::{LIMIT_SECONDS, ONE_CHANNEL, OnAir, TERMS, mean_wait};
use percent_encoding::percent_decode_str;
use player::{FRAMING, Player, SESSION, endpoint};

use crate::support::assert_close;

#[test]
fn receivers_wait_as_long_as_was_predicted_and_the_limit_holds() {
    assert!(include_str!("../../../docs/planning.md").contains(FRAMING));
    for (name, split) in [("on-air", ""), ("on-air-in-parts", " --split 10000")] {
        let air = OnAir::new(name, &format!("{TERMS} --evaluations 1000000{split}"), &ONE_CHANNEL);
        assert_close(mean_wait(&[&air], 1_500, 0.0) / air.predicted_wait, 1.0, 0.05);
        let worst = air.worst_wait("/warnings");
        assert!(worst <= LIMIT_SECONDS, "{worst}");
    }
}

#[test]
fn receivers_keep_their_pieces_through_heavy_loss() {
    // With a fifth of the packets lost, the largest file would next to never arrive in one transmission.
    let air = OnAir::new("on-air-with-loss", "--evaluations 10000", &ONE_CHANNEL);
    let wait = mean_wait(&[&air], 1, 0.2);
    assert!((air.predicted_wait..4.0 * air.predicted_wait).contains(&wait), "{wait}");
}

#[test]
fn the_player_says_what_does_not_fit_the_timetable() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("on-air-misfit");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("a"), [0; 1_000]).unwrap();
    fs::write(folder.join("empty"), []).unwrap();
    let overrun = |timetable: &str| {
        let player = Player::new(timetable.as_bytes(), &folder);
        player.and_then(|mut player| player.first_overrun(8_000.0)).map_err(|cause| cause.to_string())
    };
    assert_eq!(overrun("file,length\n/a,2.26\n/empty,1.261\n"), Ok(None));
    assert_eq!(overrun("file,length\n/a,1\n"), Ok(Some("/a".into())));
    assert!(overrun("/a\n/b\n").unwrap_err().contains("has no file /b"));
    assert!(overrun("file,first_byte,last_byte\na,0,999\na,1000,1999\n").unwrap_err().contains("a has no byte 1999"));
}

/// A folder of these files, each of 5,000 times its byte.
fn folder_of(name: &str, files: &[(&str, u8)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|&(name, byte)| fs::write(folder.join(name), [byte; 5_000]).unwrap());
    folder
}

fn one_lap(timetable: &str, folder: &Path) -> Vec<Vec<u8>> {
    let mut player = Player::new(timetable.as_bytes(), folder).unwrap();
    timetable.lines().flat_map(|_| player.next_transmission(SystemTime::now()).unwrap()).collect()
}

/// Each file as it last arrived whole, by its name with no escapes.
fn received<'a>(packets: impl Iterator<Item = &'a Vec<u8>>) -> BTreeMap<String, Vec<u8>> {
    let store = Rc::new(ObjectWriterBufferBuilder::new(false));
    let mut receiver = Receiver::new(&endpoint(), SESSION, store.clone(), None);
    packets.for_each(|packet| receiver.push_data(packet, SystemTime::now()).unwrap());
    let objects = store.objects.borrow();
    let whole = objects.iter().map(|object| object.borrow()).filter(|object| object.complete);
    let name = |location: &str| percent_decode_str(&location["file:///".len()..]).decode_utf8_lossy().into_owned();
    whole.map(|object| (name(&object.meta.content_location), object.data.clone())).collect()
}

#[test]
fn a_restart_with_a_new_timetable_and_new_content_loses_no_file_wherever_it_comes() {
    let before = one_lap("a\nb\nc\n", &folder_of("on-air-before", &[("a", 1), ("b", 2), ("c", 3)]));
    let files = [("d", 4), ("c", 3), ("b", 9), ("a", 1)];
    let after = one_lap("d\nc\nb\na\n", &folder_of("on-air-after", &files));
    let sent: BTreeMap<String, Vec<u8>> = files.iter().map(|&(name, byte)| (name.into(), vec![byte; 5_000])).collect();
    for cut in 0..=before.len() {
        assert!(received(before[..cut].iter().chain(&after)) == sent, "after {cut} packets");
    }
}

#[test]
fn names_arrive_as_they_are_in_the_folder() {
    let mut names = ["100%.txt", "a b", "c%20d", "e\\f", "g#?"];
    names.sort_unstable();
    let folder = folder_of("on-air-names", &names.map(|name| (name, 7)));
    // A log has the space escaped.
    let lap = one_lap(&names.join("\n").replace("a b", "/a%20b"), &folder);
    assert_eq!(received(lap.iter()).into_keys().collect::<Vec<_>>(), names);
}

#[test]
fn a_file_table_expires_before_its_id_comes_round() {
    let folder = folder_of("on-air-fast", &[("a", 1)]);
    let sent = SystemTime::now();
    let mut player = Player::new(b"file,length\na,0.001\n", &folder).unwrap();
    let table = String::from_utf8_lossy(&player.next_transmission(sent).unwrap()[0]).into_owned();
    let expires: u64 = table.split_once("Expires=\"").unwrap().1.split('"').next().unwrap().parse().unwrap();
    let since_1900 = 2_208_988_800 + sent.duration_since(SystemTime::UNIX_EPOCH).unwrap().as_secs();
    // 2²⁰ transmissions of a millisecond take 1,048 seconds.
    assert!((since_1900 + 60..since_1900 + 1_048).contains(&expires), "{table}");
}
