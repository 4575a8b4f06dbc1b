//! A timetable as FLUTE packets.
//!
//! Each file or part keeps one object id, so a receiver can join pieces of several transmissions, also across a
//! restart of the sender. Each transmission starts with a file table that names just its file, so a receiver that has
//! only now joined can use it.

use std::{
    collections::HashMap,
    error::Error,
    fs,
    path::Path,
    time::{Duration, SystemTime},
};

use broadcast_wheel::{
    formats::read::{ReadOptions, list_folder, read_played_lap, spelled_path},
    model::carousel::NameMatches,
    terms::PlayedEntry,
};
use flute::{
    core::{Oti, UDPEndpoint},
    sender::{CarouselRepeatMode, Config, FDTPublishMode, ObjectDesc, Sender, TOIMaxLength, Toi, TransferConfig},
};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use url::Url;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// What this player puts on the air besides the files, for `solve`. The overhead is a file table, with room for a
/// name of 50 bytes.
pub const FRAMING: &str = "--overhead 1200 --packet 1400+60";
pub const SESSION: u64 = 1;
const PAYLOAD: u16 = 1400;
const IP_AND_UDP_HEADERS: usize = 28;
/// The timetable alone says when anything goes out, so the sender's own timers are set to a century.
const NEVER: Duration = Duration::from_secs(100 * 365 * 86_400);
/// A file table's id has 20 bits, and a table is valid for this long at most.
const TABLE_IDS: u32 = 1 << 20;
const LONGEST_VALIDITY: Duration = Duration::from_secs(3_600);
/// `Url` escapes all else that needs it.
const LEFT_BY_URL: &AsciiSet = &CONTROLS.add(b'%').add(b'\\');

pub fn bits_on_air(packet: &[u8]) -> f64 {
    8.0 * (packet.len() + IP_AND_UDP_HEADERS) as f64
}

/// The crate wants one as a label, and sends nothing itself.
pub fn endpoint() -> UDPEndpoint {
    UDPEndpoint::new(None, String::new(), 0)
}

pub struct Player {
    sender: Sender,
    /// Each row of the timetable, with its object id.
    rows: Vec<(PlayedEntry, u128)>,
    next_row: usize,
}

impl Player {
    pub fn new(timetable: &[u8], folder: &Path) -> Fallible<Self> {
        let entries = read_played_lap(timetable, &ReadOptions::default(), &[])?.entries;
        let paths = paths_of(&entries, folder)?;
        let config = Config {
            fdt_publish_mode: FDTPublishMode::ObjectsBeingTransferred,
            fdt_carousel_mode: CarouselRepeatMode::DelayBetweenTransfers(NEVER),
            fdt_duration: validity(&entries),
            // A receiver passes over a table whose id it has just seen, so a restart must not begin with the same ones.
            fdt_start_id: SystemTime::UNIX_EPOCH.elapsed()?.as_micros() as u32 % TABLE_IDS,
            ..Config::default()
        };
        let mut sender = sender(&config);
        let mut ids = HashMap::new();
        let mut rows = Vec::new();
        for entry in &entries {
            if !ids.contains_key(&entry.name) {
                let object = object(entry, folder, &paths[entry.file()])?;
                ids.insert(&entry.name, sender.add_object(0, object).map_err(|cause| cause.0)?);
            }
            rows.push((entry.clone(), ids[&entry.name]));
        }
        // A new sender starts with an empty file table, which is of no use to anyone.
        while sender.read(SystemTime::now()).is_some() {}
        Ok(Self { sender, rows, next_row: 0 })
    }

    /// The packets of the next row. After the last row comes the first.
    pub fn next_transmission(&mut self, now: SystemTime) -> Fallible<Vec<Vec<u8>>> {
        let (_, id) = self.rows.get(self.next_row).ok_or("the timetable is empty")?;
        self.sender.trigger_transfer_at(*id, Some(SystemTime::UNIX_EPOCH));
        self.next_row = (self.next_row + 1) % self.rows.len();
        Ok(std::iter::from_fn(|| self.sender.read(now)).collect())
    }

    /// Goes through one lap, and names a row that needs more time than it has. Limits on waits may then not hold.
    pub fn first_overrun(&mut self, bit_rate: f64) -> Fallible<Option<String>> {
        let mut first = None;
        for _ in 0..self.rows.len() {
            let PlayedEntry { name, length, .. } = self.rows[self.next_row].0.clone();
            let bits: f64 = self.next_transmission(SystemTime::now())?.iter().map(|packet| bits_on_air(packet)).sum();
            first = first.or(length.filter(|&seconds| bits / bit_rate > seconds).map(|_| name));
        }
        Ok(first)
    }
}

fn sender(config: &Config) -> Sender {
    // The file table has what a receiver needs to decode, which leaves the packets room for long object ids.
    let oti = Oti { inband_fti: false, ..Oti::new_no_code(PAYLOAD, 64) };
    Sender::new(endpoint(), SESSION, &oti, config)
}

/// A file table must expire well before its id comes round again.
fn validity(entries: &[PlayedEntry]) -> Duration {
    let lap: Option<f64> = entries.iter().map(|entry| entry.length).sum();
    let half_round = lap.map(|lap| f64::from(TABLE_IDS / 2) * lap / entries.len() as f64);
    let half_round = half_round.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    half_round.map_or(LONGEST_VALIDITY, |time| time.clamp(Duration::from_secs(2), LONGEST_VALIDITY))
}

/// A receiver joins all pieces that have one id. So the same name and content must always get the same id, and any
/// other must not.
fn object_id(location: &Url, content: &[u8]) -> Box<Toi> {
    let digest = md5::compute([location.as_str().as_bytes(), &md5::compute(content).0].concat());
    let toi_initial_value = Some(u128::from_le_bytes(digest.0));
    // The crate has no way to choose an id but as a sender's first.
    sender(&Config { toi_initial_value, toi_max_length: TOIMaxLength::ToiMax112, ..Config::default() }).allocate_toi()
}

/// Where each file of the timetable is in the folder.
fn paths_of<'a>(entries: &'a [PlayedEntry], folder: &Path) -> Fallible<HashMap<&'a str, String>> {
    let mut files: Vec<&str> = entries.iter().map(PlayedEntry::file).collect();
    files.sort_unstable();
    files.dedup();
    let listing = list_folder(folder).map_err(|cause| format!("{}: {cause}", folder.display()))?;
    let names: Vec<String> = listing.iter().map(|(path, _)| spelled_path(path)).collect();
    let places = NameMatches::new(&files, &names.iter().map(String::as_str).collect::<Vec<_>>()).places;
    let path = |(file, place): (&'a str, Option<usize>)| match place {
        Some(place) => Ok((file, listing[place].0.clone())),
        None => Err(format!("{} has no file {file}", folder.display()).into()),
    };
    files.into_iter().zip(places).map(path).collect()
}

/// It is named by its `path` in the folder, and a part also by its bytes, as in `/map.png.50000-99999`.
fn object(entry: &PlayedEntry, folder: &Path, path: &str) -> Fallible<Box<ObjectDesc>> {
    let file = fs::read(folder.join(path))?;
    let spelled = spelled_path(path);
    let name = spelled.strip_suffix("index.html").filter(|_| entry.file().ends_with('/')).unwrap_or(&spelled);
    let (name, content) = match entry.bytes {
        None if entry.file() == entry.name => (name.to_owned(), &file[..]),
        Some([first, last]) => {
            let part =
                file.get(first as usize..=last as usize).ok_or(format!("{} has no byte {last}", entry.file()))?;
            (format!("{name}.{first}-{last}"), part)
        }
        None => return Err(format!("{} has no byte range; play the timetable, not the list", entry.name).into()),
    };
    let mut location = Url::parse("file:///")?;
    location.set_path(&utf8_percent_encode(&name, LEFT_BY_URL).to_string());
    let config = TransferConfig {
        carousel_mode: Some(CarouselRepeatMode::DelayBetweenTransfers(NEVER)),
        transfer_start_time: Some(SystemTime::now() + NEVER),
        toi: Some(object_id(&location, content)),
        ..TransferConfig::default()
    };
    let object = ObjectDesc::create_from_buffer(content.to_vec(), "application/octet-stream", &location, true, config);
    Ok(object.map_err(|cause| cause.0)?)
}
