//! A lap for IMPLY that follows its clients, as a server that hears requests would.
//!
//! Clients flow in, and each transmission takes all who wait for it on to their next file. The next to go out is the
//! file with the longest queue, measured against the queue that its repeats would give it. So a page is followed by
//! what its visitors want next. The first lap only fills the queues, and the second is kept.

use std::sync::Arc;

use wide::f32x8;

use super::evaluator::Evaluator;
use crate::{
    common::Random,
    model::carousel::Carousel,
    terms::{File, Lap, MAX_TRANSMISSIONS},
};

/// One step does about this much work.
const WORK_A_STEP: u64 = 1_000_000;
const LANES: usize = 8;

/// One file of one request, and the clients who wait there.
#[derive(Debug, Clone, Copy)]
struct Stop {
    file: File,
    is_last: bool,
    waiting: f64,
}

#[derive(Debug, Clone, Default)]
struct Queue {
    /// The stops at which requests begin, each with its chance.
    entrances: Vec<(u32, f64)>,
    /// The other stops at which somebody waits.
    occupied: Vec<u32>,
    last_sent: f64,
    /// What a waiting client adds to the file's urgency.
    weight: f64,
}

#[derive(Debug)]
pub struct Following {
    carousel: Arc<Carousel>,
    stops: Vec<Stop>,
    queues: Vec<Queue>,
    /// Each file's queue over its usual one, and what new clients add to that in a lap.
    urgencies: Vec<[f32; LANES]>,
    growths: Vec<[f32; LANES]>,
    length: f64,
    time: f64,
    /// The lap so far, and how many transmissions came before it.
    lap: Vec<File>,
    warm_up: usize,
    is_sent: Vec<bool>,
    /// The air time that is left once each file has been sent.
    room: f64,
}

/// How often each file is wanted. A request waits for each of its steps, also where it comes back to a file.
pub fn flows(carousel: &Carousel) -> Vec<f64> {
    let mut flows = vec![0.0; carousel.contract().files()];
    for request in carousel.requests().iter() {
        request.files.iter().for_each(|file| flows[file.index()] += request.chance);
    }
    flows
}

impl Following {
    /// It aims at `repeats`, and at the length that they give.
    pub fn new(carousel: Arc<Carousel>, repeats: &[u32], random: &mut Random) -> Self {
        let contract = carousel.contract();
        let files = contract.files();
        let length = contract.length(repeats).0;
        let mut stops = Vec::new();
        let mut queues = vec![Queue::default(); files];
        for request in carousel.requests().iter() {
            queues[request.files[0].index()].entrances.push((stops.len() as u32, request.chance));
            let stop = |(step, &file)| Stop { file, is_last: step + 1 == request.files.len(), waiting: 0.0 };
            stops.extend(request.files.iter().enumerate().map(stop));
        }
        let mut urgencies = vec![[0.0; LANES]; files.div_ceil(LANES)];
        let mut growths = urgencies.clone();
        for (file, (queue, flow)) in queues.iter_mut().zip(flows(&carousel)).enumerate() {
            let gap = length / f64::from(repeats[file]);
            let entering: f64 = queue.entrances.iter().map(|&(_, chance)| chance).sum();
            // A file that nobody wants comes round by the clock.
            let growth = if flow > 0.0 { entering / flow / gap } else { 1.0 / gap };
            queue.weight = 1.0 / (flow * gap);
            queue.last_sent = -random.unit() * gap;
            growths.as_flattened_mut()[file] = (growth * length) as f32;
            urgencies.as_flattened_mut()[file] = (-growth * queue.last_sent) as f32;
        }
        let room = length - contract.length(&vec![1; files]).0;
        let is_sent = vec![false; files];
        Self {
            stops,
            queues,
            urgencies,
            growths,
            length,
            time: 0.0,
            lap: Vec::new(),
            warm_up: 0,
            is_sent,
            room,
            carousel,
        }
    }

    /// The lap, once it is full. It may lack some files.
    pub fn step(&mut self, evaluator: &mut Evaluator) -> Option<Lap> {
        let most = MAX_TRANSMISSIONS - self.queues.len();
        let end = evaluator.other_work + WORK_A_STEP;
        while evaluator.other_work < end {
            let file = self.most_urgent();
            let size = self.carousel.contract().size(file).0;
            if self.time < self.length && self.warm_up < most {
                self.warm_up += 1;
            } else {
                if std::mem::replace(&mut self.is_sent[file.index()], true) {
                    self.room -= size;
                }
                if self.room < 0.0 || self.lap.len() == most {
                    return Some(Lap(std::mem::take(&mut self.lap)));
                }
                self.lap.push(file);
            }
            evaluator.other_work += 50 + 2 * self.urgencies.len() as u64 + 8 * self.send(file, size);
        }
        None
    }

    fn most_urgent(&self) -> File {
        let tops = self.urgencies.iter().fold(f32x8::ZERO, |tops, &lanes| tops.fast_max(lanes.into())).to_array();
        let lane = (1..LANES).fold(0, |top, lane| if tops[lane] > tops[top] { lane } else { top });
        let row = self.urgencies.iter().position(|lanes| lanes[lane] == tops[lane]).unwrap_or(0);
        File::new(LANES * row + lane)
    }

    /// Returns the number of stops that it serves.
    fn send(&mut self, file: File, size: f64) -> u64 {
        let queue = &mut self.queues[file.index()];
        let gap = self.time - std::mem::replace(&mut queue.last_sent, self.time);
        let mut served = std::mem::take(&mut queue.occupied);
        for &(stop, chance) in &queue.entrances {
            self.stops[stop as usize].waiting = chance * gap;
            served.push(stop);
        }
        let urgencies = self.urgencies.as_flattened_mut();
        urgencies[file.index()] = 0.0;
        for &stop in &served {
            let clients = std::mem::take(&mut self.stops[stop as usize].waiting);
            if self.stops[stop as usize].is_last || clients == 0.0 {
                continue;
            }
            let next = &mut self.stops[stop as usize + 1];
            let queue = &mut self.queues[next.file.index()];
            if next.waiting == 0.0 {
                queue.occupied.push(stop + 1);
            }
            next.waiting += clients;
            urgencies[next.file.index()] += (clients * queue.weight) as f32;
        }
        self.time += size;
        let passed = f32x8::splat((size / self.length) as f32);
        for (lanes, &growths) in self.urgencies.iter_mut().zip(&self.growths) {
            *lanes = (f32x8::from(*lanes) + f32x8::from(growths) * passed).to_array();
        }
        served.len() as u64
    }
}
