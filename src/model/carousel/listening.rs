//! One client, who tunes in at a given moment.

use crate::{
    model::problem::Request,
    terms::{AirTime, File, Timeline},
};

impl Timeline {
    /// What a client who comes at `arrival` receives, each file with the moment it is complete. The last is its leaving.
    pub fn listen(&self, kind: Request, files: &[File], arrival: AirTime) -> Vec<(File, AirTime)> {
        let count = self.transmissions();
        let length = self.lap_length().0;
        let mut lap_start = (arrival.0 / length).floor() * length;
        // Counting places, not times, keeps rounding from making a client miss a file that starts as the last one ends.
        let mut from = self.starts()[..count].partition_point(|&start| start < arrival.0 - lap_start);
        let mut received: Vec<(File, AirTime)> = Vec::new();
        for &file in files {
            let places = self.places(file);
            let later = places.get(places.partition_point(|&place| (place as usize) < from));
            let place = later.map_or(places[0] as usize + count, |&place| place as usize);
            let end = AirTime(lap_start + self.starts()[place + 1]);
            received.insert(received.partition_point(|&(_, earlier)| earlier <= end), (file, end));
            if kind == Request::Imply {
                from = place % count + 1;
                lap_start += (place / count) as f64 * length;
            }
        }
        if kind == Request::Or {
            received.truncate(1);
        }
        received
    }
}
