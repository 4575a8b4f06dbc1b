//! Simulated clients. They know nothing of the formulas: they arrive, listen and count.

use super::case::Case;
use crate::{
    common::{Purpose, Random},
    formats::link::Tally,
    model::{Order, Request},
    terms::{AirTime, File, Timeline},
};

pub const HISTOGRAM_BINS: usize = 24;
/// On a real carousel, the histogram reaches this many times the mean wait.
const MEANS_IN_HISTOGRAM: f64 = 4.0;

/// Times are air time since the broadcast began.
#[derive(Debug, Clone, PartialEq)]
pub struct Client {
    pub request: Request,
    pub files: Vec<File>,
    pub arrival: f64,
    /// Each file that it gets, with the moment it has been read.
    pub receipts: Vec<(File, AirTime)>,
}

impl Client {
    pub fn new(timeline: &Timeline, request: Request, mut files: Vec<File>, arrival: f64) -> Self {
        files.dedup();
        Self { receipts: timeline.listen(request, &files, AirTime(arrival)), request, files, arrival }
    }

    pub fn departure(&self) -> f64 {
        self.receipts.last().map_or(self.arrival, |(_, time)| time.0)
    }

    pub fn wait(&self) -> f64 {
        self.departure() - self.arrival
    }
}

/// The waits of the clients who have left.
#[derive(Debug, Clone, Default)]
pub struct Waits {
    pub count: u64,
    sum: f64,
    sum_of_squares: f64,
    /// The last bin also holds the waits beyond it.
    pub histogram: [u64; HISTOGRAM_BINS],
    /// The right edge of the histogram.
    pub longest: f64,
}

impl Waits {
    fn add(&mut self, wait: f64) {
        self.count += 1;
        self.sum += wait;
        self.sum_of_squares += wait * wait;
        self.histogram[((wait / self.longest * HISTOGRAM_BINS as f64) as usize).min(HISTOGRAM_BINS - 1)] += 1;
    }

    pub fn tally(&self) -> Tally {
        let histogram = self.histogram.iter().map(|&count| count as u32).collect();
        Tally { sum: self.sum, sum_of_squares: self.sum_of_squares, histogram }
    }

    pub fn mean(&self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / self.count as f64)
    }

    pub fn standard_error(&self) -> f64 {
        let variance = self.mean().map_or(0.0, |mean| self.sum_of_squares / self.count as f64 - mean * mean);
        (variance.max(0.0) / self.count.max(1) as f64).sqrt()
    }
}

/// Clients who arrive at random on one lap.
#[derive(Debug, Clone)]
pub struct Simulation {
    case: Case,
    pub order: Order,
    pub timeline: Timeline,
    random: Random,
    next_arrival: Option<f64>,
    pub waiting: Vec<Client>,
    pub waits: Waits,
}

impl Simulation {
    /// It goes on from `tally`, with clients who have not been counted there.
    pub fn new(case: &Case, order: Order, seed: u64, tally: &Tally) -> Self {
        let timeline = case.timeline(&order);
        let laps = if case.mix.share(Request::Imply) > 0.0 { 2.0 } else { 1.0 };
        let longest = if case.is_carousel() {
            MEANS_IN_HISTOGRAM * order.access_time
        } else {
            laps * timeline.lap_length().0 + 1.0
        };
        let histogram = std::array::from_fn(|bin| tally.histogram.get(bin).map_or(0, |&count| count.into()));
        let count = histogram.iter().sum();
        let waits = Waits { count, sum: tally.sum, sum_of_squares: tally.sum_of_squares, histogram, longest };
        let random = Random::new(seed, Purpose::Clients, count);
        Self { case: case.clone(), order, timeline, random, next_arrival: None, waiting: Vec::new(), waits }
    }

    pub fn lap_length(&self) -> f64 {
        self.timeline.lap_length().0
    }

    /// None where there is no demand.
    fn client(&mut self, arrival: f64) -> Option<Client> {
        let requests = self.case.scenario.has_demand().then(|| self.case.carousel().requests())?;
        let request = requests.draw(&mut self.random);
        Some(Client::new(&self.timeline, request.kind, request.files.to_vec(), arrival))
    }

    /// Lets clients come and go up to the time `now`.
    pub fn advance(&mut self, now: f64, arrivals_a_lap: f64) {
        // Some are taken to be waiting already. Otherwise the first to leave would be the lucky ones.
        let is_opening = self.next_arrival.is_none();
        let mut arrival = self.next_arrival.unwrap_or(now - self.waits.longest.max(self.lap_length()));
        while arrival <= now {
            let client = self.client(arrival);
            self.waiting.extend(client.filter(|client| !is_opening || client.departure() > now));
            arrival += self.random.exponential() * self.lap_length() / arrivals_a_lap;
        }
        self.next_arrival = Some(arrival);
        for client in self.waiting.extract_if(.., |client| client.departure() <= now) {
            self.waits.add(client.wait());
        }
    }

    /// Serves `count` more clients at once.
    pub fn fast_forward(&mut self, count: usize) {
        for _ in 0..count {
            let arrival = self.random.unit() * self.lap_length();
            if let Some(client) = self.client(arrival) {
                self.waits.add(client.wait());
            }
        }
    }
}
