//! Simulated clients. They know nothing of the formulas: they arrive, listen and count.

use crate::model::{Mix, Purpose, Random, Request, Scenario, Schedule};

pub const HISTOGRAM_BINS: usize = 24;

/// Times are in slots since the broadcast began.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Client {
    pub request: Request,
    pub files: (usize, usize),
    pub arrival: f64,
    /// The first file that the client gets, and when it has been read.
    pub first: (usize, f64),
    pub departure: f64,
}

impl Client {
    pub fn new(schedule: &Schedule, request: Request, files: (usize, usize), arrival: f64) -> Self {
        let lap = schedule.files() as f64;
        // A file can only be read from its start, and reading takes a slot.
        let read = |file: usize, from: f64| {
            let slot = schedule.slot(file) as f64;
            (file, slot + ((from - slot) / lap).ceil() * lap + 1.0)
        };
        let (one, other) = (read(files.0, arrival), read(files.1, arrival));
        let (sooner, later) = if other.1 < one.1 { (other, one) } else { (one, other) };
        let (first, last) = match request {
            Request::And => (sooner, later),
            Request::Imply if files.0 != files.1 => (one, read(files.1, one.1)),
            Request::Or | Request::Imply => (sooner, sooner),
        };
        Self { request, files, arrival, first, departure: last.1 }
    }

    pub fn wait(&self) -> f64 {
        self.departure - self.arrival
    }
}

/// The waits of the clients who have left.
#[derive(Debug, Clone)]
pub struct Waits {
    pub count: u64,
    sum: f64,
    sum_of_squares: f64,
    pub histogram: [u64; HISTOGRAM_BINS],
    /// The right edge of the histogram.
    pub longest: f64,
}

impl Waits {
    fn up_to(longest: f64) -> Self {
        Self { count: 0, sum: 0.0, sum_of_squares: 0.0, histogram: [0; HISTOGRAM_BINS], longest }
    }

    fn add(&mut self, wait: f64) {
        self.count += 1;
        self.sum += wait;
        self.sum_of_squares += wait * wait;
        self.histogram[((wait / self.longest * HISTOGRAM_BINS as f64) as usize).min(HISTOGRAM_BINS - 1)] += 1;
    }

    pub fn mean(&self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / self.count as f64)
    }

    pub fn standard_error(&self) -> f64 {
        let variance = self.mean().map_or(0.0, |mean| self.sum_of_squares / self.count as f64 - mean * mean);
        (variance.max(0.0) / self.count.max(1) as f64).sqrt()
    }
}

/// Clients who arrive at random on one schedule.
#[derive(Debug, Clone)]
pub struct Crowd {
    schedule: Schedule,
    /// Each possible request, after the total chance of it and those before it.
    wishes: Vec<(f32, Request, u16, u16)>,
    random: Random,
    next_arrival: Option<f64>,
    pub waiting: Vec<Client>,
    pub waits: Waits,
}

impl Crowd {
    pub fn new(scenario: &Scenario, mix: Mix, schedule: Schedule, seed: u64) -> Self {
        let (mut wishes, mut total) = (Vec::new(), 0.0);
        for (request, share) in mix.parts() {
            for pair in scenario.demand(request).probabilities() {
                total += share * pair.weight;
                wishes.push((total as f32, request, pair.from as u16, pair.to as u16));
            }
        }
        let laps = if mix.share(Request::Imply) > 0.0 { 2.0 } else { 1.0 };
        let waits = Waits::up_to(laps * scenario.files() as f64 + 1.0);
        Self {
            schedule,
            wishes,
            random: Random::new(seed, Purpose::Clients, 0),
            next_arrival: None,
            waiting: Vec::new(),
            waits,
        }
    }

    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    /// Starts the count again on another schedule.
    pub fn move_to(&mut self, schedule: Schedule) {
        self.schedule = schedule;
        self.waiting.clear();
        self.next_arrival = None;
        self.waits = Waits::up_to(self.waits.longest);
    }

    /// None where there is no demand.
    fn client(&mut self, arrival: f64) -> Option<Client> {
        let pick = self.random.unit() * f64::from(self.wishes.last()?.0);
        let &(_, request, from, to) = self.wishes.get(self.wishes.partition_point(|wish| f64::from(wish.0) <= pick))?;
        Some(Client::new(&self.schedule, request, (from.into(), to.into()), arrival))
    }

    /// Lets clients come and go up to the time `now`.
    pub fn advance(&mut self, now: f64, arrivals_a_lap: f64) {
        // Some are taken to be waiting already. Otherwise the first to leave would be the lucky ones.
        let is_opening = self.next_arrival.is_none();
        let mut arrival = self.next_arrival.unwrap_or(now - self.waits.longest);
        while arrival <= now {
            let client = self.client(arrival);
            self.waiting.extend(client.filter(|client| !is_opening || client.departure > now));
            arrival += self.random.exponential() * self.schedule.files() as f64 / arrivals_a_lap;
        }
        self.next_arrival = Some(arrival);
        for client in self.waiting.extract_if(.., |client| client.departure <= now) {
            self.waits.add(client.wait());
        }
    }

    /// Serves `count` more clients at once.
    pub fn fast_forward(&mut self, count: usize) {
        for _ in 0..count {
            let arrival = self.random.unit() * self.schedule.files() as f64;
            if let Some(client) = self.client(arrival) {
                self.waits.add(client.wait());
            }
        }
    }
}
