//! The harbour from log and folder to the `flute` crate's receivers, in one process and with no socket.

use std::{
    collections::BTreeMap,
    fs,
    path::Path,
    process::Command,
    rc::Rc,
    time::{Duration, SystemTime},
};

use broadcast_wheel::{
    common::{Purpose, Random},
    formats::read::{ReadOptions, read},
};
use flute::receiver::{Receiver, writer::ObjectWriterBufferBuilder};

use super::player::{FRAMING, Player, SESSION, bits_on_air, endpoint};

/// The providers' shares, and a limit on the warnings.
pub const TERMS: &str = "--catalogue providers.csv --catalogue limits.csv --shares safety=35,ferries=35,visitors=30";
pub const LIMIT_SECONDS: f64 = 15.0;
const LOG: &[u8] = include_bytes!("../../www/examples/harbour.log");
pub const PROVIDERS: &str = include_str!("../../www/examples/harbour-catalogue.csv");
pub const ONE_CHANNEL: Channel = Channel { bit_rate: 64_000.0, carries: |_| true };
/// Enough for a receiver that loses the same piece many times over.
const LAPS: usize = 12;

pub struct Channel {
    pub bit_rate: f64,
    pub carries: fn(&str) -> bool,
}

struct Packet {
    start: f64,
    end: f64,
    bytes: Vec<u8>,
}

/// A recording of the broadcast.
pub struct OnAir {
    pub predicted_wait: f64,
    files: BTreeMap<String, Vec<u8>>,
    visits: Vec<Vec<String>>,
    packets: Vec<Packet>,
    began: SystemTime,
}

impl OnAir {
    /// Plans with `flags` in the scratch folder `name`, and plays the timetable.
    pub fn new(name: &str, flags: &str, channel: &Channel) -> Self {
        let scenario = read(LOG, &ReadOptions::default(), &|_| ()).unwrap().scenario;
        let mut random = Random::new(1, Purpose::Clients, 0);
        let mut content = |size: &Option<f64>| (0..size.unwrap() as usize).map(|_| random.below(256) as u8).collect();
        let mut files: BTreeMap<String, Vec<u8>> =
            scenario.names().iter().cloned().zip(scenario.terms().log_sizes.iter().map(&mut content)).collect();
        files.retain(|name, _| (channel.carries)(name));
        let mut visits = Vec::new();
        for visit in scenario.visits().unwrap().distinct() {
            let names: Vec<String> = visit
                .files
                .iter()
                .map(|&file| scenario.names()[file].clone())
                .filter(|name| files.contains_key(name))
                .collect();
            visits.extend(vec![names; visit.count as usize]);
        }
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        write_inputs(&scratch, &files);
        let bit_rate = channel.bit_rate;
        let timetable = command(&scratch, &format!("solve {flags} --bit-rate {bit_rate} --timetable"));
        fs::write(scratch.join("timetable.csv"), &timetable).unwrap();
        let report = command(&scratch, &format!("evaluate --schedule timetable.csv --bit-rate {bit_rate} --json"));
        let report: serde_json::Value = serde_json::from_slice(&report).unwrap();

        let mut player = Player::new(&timetable, &scratch.join("harbour")).unwrap();
        assert_eq!(player.first_overrun(bit_rate).unwrap(), None);
        let predicted_wait = report["access_time_seconds"].as_f64().unwrap();
        let mut air = Self { predicted_wait, files, visits, packets: Vec::new(), began: SystemTime::now() };
        let mut clock = 0.0;
        for _ in 0..LAPS * report["transmissions"].as_u64().unwrap() as usize {
            for bytes in player.next_transmission(air.moment(clock)).unwrap() {
                let start = clock;
                clock += bits_on_air(&bytes) / bit_rate;
                air.packets.push(Packet { start, end: clock, bytes });
            }
        }
        air
    }

    fn moment(&self, seconds: f64) -> SystemTime {
        self.began + Duration::from_secs_f64(seconds)
    }

    fn first_lap(&self) -> &[Packet] {
        &self.packets[..self.packets.len() / LAPS]
    }

    /// Of receivers that each just miss one of a lap's packets.
    pub fn worst_wait(&self, name: &str) -> f64 {
        let wait = |packet: &Packet| self.wait(&[name.into()], packet.start + 1e-9, &mut || false);
        self.first_lap().iter().map(wait).fold(0.0, f64::max)
    }

    /// Until a new receiver has every byte of the files `wanted`. They must be the bytes that were sent.
    fn wait(&self, wanted: &[String], joining: f64, is_lost: &mut dyn FnMut() -> bool) -> f64 {
        let store = Rc::new(ObjectWriterBufferBuilder::new(false));
        let mut receiver = Receiver::new(&endpoint(), SESSION, store.clone(), None);
        let mut lacking: BTreeMap<&str, Vec<Option<u8>>> =
            wanted.iter().map(|name| (name.as_str(), vec![None; self.files[name].len()])).collect();
        for packet in self.packets.iter().filter(|packet| packet.start >= joining && !is_lost()) {
            receiver.push_data(&packet.bytes, self.moment(packet.end)).unwrap();
            for object in store.objects.borrow_mut().extract_if(.., |object| object.borrow().complete) {
                let object = object.borrow();
                let (name, first_byte) = file_and_first_byte(&object.meta.content_location);
                let Some(bytes) = lacking.get_mut(name) else { continue };
                bytes[first_byte..].iter_mut().zip(&object.data).for_each(|(byte, &received)| *byte = Some(received));
                if let Some(whole) = bytes.iter().copied().collect::<Option<Vec<u8>>>() {
                    assert!(whole == self.files[name], "{name} has changed on the way");
                    lacking.remove(name);
                }
            }
            if lacking.is_empty() {
                return packet.end - joining;
            }
        }
        panic!("{:?} never arrived", lacking.keys());
    }
}

/// Of receivers that take the log's visits in turn, join at seeded moments, and hear all of `channels` at once.
pub fn mean_wait(channels: &[&OnAir], receivers: usize, loss: f64) -> f64 {
    let visits = channels[0].visits.len();
    let receivers = receivers.next_multiple_of(visits);
    let mut random = Random::new(1, Purpose::Clients, 1);
    let mut total = 0.0;
    for visit in (0..visits).cycle().take(receivers) {
        let wanted = channels.iter().filter(|air| !air.visits[visit].is_empty());
        let waits = wanted.map(|air| {
            let joining = air.first_lap().last().unwrap().end * random.unit();
            air.wait(&air.visits[visit], joining, &mut || random.unit() < loss)
        });
        total += waits.fold(0.0, f64::max);
    }
    total / receivers as f64
}

fn file_and_first_byte(location: &str) -> (&str, usize) {
    let path = location.trim_start_matches("file://");
    let part = path.rsplit_once('.').and_then(|(file, range)| Some((file, range.split_once('-')?.0.parse().ok()?)));
    part.unwrap_or((path, 0))
}

fn write_inputs(scratch: &Path, files: &BTreeMap<String, Vec<u8>>) {
    fs::create_dir_all(scratch.join("harbour")).unwrap();
    for (name, content) in files {
        fs::write(scratch.join(format!("harbour{name}")), content).unwrap();
    }
    fs::write(scratch.join("harbour.log"), LOG).unwrap();
    fs::write(scratch.join("providers.csv"), PROVIDERS).unwrap();
    fs::write(scratch.join("limits.csv"), format!("file,max_wait\n/warnings,{LIMIT_SECONDS}\n")).unwrap();
}

fn command(scratch: &Path, arguments: &str) -> Vec<u8> {
    let (verb, flags) = arguments.split_once(' ').unwrap();
    let input = format!("harbour.log --problem and --whole-visits --catalogue harbour --skip-missing {FRAMING}");
    let mut command = Command::new(env!("CARGO_BIN_EXE_broadcast-wheel"));
    let output = command.arg(verb).args(input.split(' ')).args(flags.split(' ')).current_dir(scratch).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}
