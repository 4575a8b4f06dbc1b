//! The flags and the sockets.

use std::{
    collections::HashSet,
    fs,
    net::{Ipv4Addr, SocketAddrV4, UdpSocket},
    path::{Path, PathBuf},
    rc::Rc,
    thread,
    time::{Duration, Instant, SystemTime},
};

use broadcast_wheel::formats::read::bit_rate;
use clap::Parser;
use flute::receiver::{Config, Receiver, writer::ObjectWriterBufferBuilder};

use crate::player::{FRAMING, Fallible, Player, SESSION, bits_on_air, endpoint};

/// The pieces of a file are kept so long. The crate's own 10 seconds are less than most files' gaps.
const PIECES_KEPT: Duration = Duration::from_secs(86_400);

#[derive(Parser)]
enum Command {
    /// Send a timetable's files, lap after lap, until Ctrl-C
    Send {
        timetable: PathBuf,
        folder: PathBuf,
        /// As the timetable was planned with, such as 64kbit
        #[arg(long, value_parser = bit_rate)]
        bit_rate: f64,
        /// An IPv4 address, which may be a multicast group, and a port
        #[arg(long, value_name = "ADDRESS:PORT")]
        to: SocketAddrV4,
        /// For a multicast group: the packets cross one router fewer than this
        #[arg(long, default_value_t = 1)]
        ttl: u8,
    },
    /// Name each file when it has first arrived whole, and when it has changed, until Ctrl-C
    Receive {
        #[arg(long, value_name = "ADDRESS:PORT")]
        on: SocketAddrV4,
    },
}

pub fn run() -> Fallible<()> {
    match Command::parse() {
        Command::Send { timetable, folder, bit_rate, to, ttl } => send(&timetable, &folder, bit_rate, to, ttl),
        Command::Receive { on } => receive(on),
    }
}

fn send(timetable: &Path, folder: &Path, bit_rate: f64, to: SocketAddrV4, ttl: u8) -> Fallible<()> {
    let timetable = fs::read(timetable).map_err(|cause| format!("{}: {cause}", timetable.display()))?;
    let mut player = Player::new(&timetable, folder)?;
    if let Some(name) = player.first_overrun(bit_rate)? {
        eprintln!(
            "{name} takes longer than the timetable says. Plan with this folder, this bit rate and {FRAMING}, \
             or more overhead for long names."
        );
    }
    let socket = UdpSocket::bind((if to.ip().is_loopback() { *to.ip() } else { Ipv4Addr::UNSPECIFIED }, 0))?;
    socket.set_multicast_ttl_v4(ttl.into())?;
    let mut due = Instant::now();
    loop {
        for packet in player.next_transmission(SystemTime::now())? {
            thread::sleep(due.saturating_duration_since(Instant::now()));
            socket.send_to(&packet, to)?;
            // After a stall, a burst to catch up would overflow the channel.
            if due.elapsed() > Duration::from_millis(100) {
                due = Instant::now();
            }
            due += Duration::try_from_secs_f64(bits_on_air(&packet) / bit_rate)?;
        }
    }
}

fn receive(on: SocketAddrV4) -> Fallible<()> {
    let socket = UdpSocket::bind(on)?;
    if on.ip().is_multicast() {
        socket.join_multicast_v4(on.ip(), &Ipv4Addr::UNSPECIFIED)?;
    }
    let store = Rc::new(ObjectWriterBufferBuilder::new(true));
    let config = Config { object_timeout: Some(PIECES_KEPT), ..Config::default() };
    let mut receiver = Receiver::new(&endpoint(), SESSION, store.clone(), Some(config));
    let mut seen = HashSet::new();
    let mut packet = [0; 1 << 16];
    let joined = Instant::now();
    loop {
        let length = socket.recv(&mut packet)?;
        if let Err(cause) = receiver.push_data(&packet[..length], SystemTime::now()) {
            eprintln!("A packet was passed over: {}", cause.0);
        }
        receiver.cleanup(SystemTime::now());
        for object in store.objects.borrow_mut().extract_if(.., |object| object.borrow().end_time.is_some()) {
            let object = object.borrow();
            let location = &object.meta.content_location;
            if object.complete && seen.insert((location.clone(), object.meta.md5.clone())) {
                println!("{:7.2} s  {location}  {} bytes", joined.elapsed().as_secs_f64(), object.data.len());
            }
        }
    }
}
