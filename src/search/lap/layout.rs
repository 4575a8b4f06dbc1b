//! Laps made from repeats and one master order.
//!
//! The lap is cut into rounds, like the minor cycles of Broadcast Disks (Acharya, Alonso, Franklin and Zdonik 1995).
//! Here every round follows the master order, so that files which are wanted together stay together.

use crate::terms::{AirTime, File, Lap};

/// With one round, files with equal repeats take turns in the master order, and all are evenly spaced.
pub fn in_rounds(master: &[usize], repeats: &[u32], sizes: &[AirTime], rounds: u32) -> Lap {
    let classes = repeats.iter().max().map_or(0, |&most| most as usize + 1);
    let mut whole = vec![0.0; classes];
    let mut before = vec![0.0; classes];
    master.iter().for_each(|&file| whole[repeats[file] as usize] += sizes[file].0);
    let load = |file: usize| f64::from(repeats[file].min(rounds)) * sizes[file].0;
    let all = master.iter().map(|&file| load(file)).sum::<f64>();
    let mut passed = 0.0;
    let mut moments: Vec<(f64, File)> = Vec::new();
    for &file in master {
        let class = repeats[file] as usize;
        let size = sizes[file].0;
        let in_class = (before[class] + size / 2.0) / whole[class];
        let in_round = (passed + load(file) / 2.0) / all;
        before[class] += size;
        passed += load(file);
        let count = f64::from(repeats[file]);
        let cuts = f64::from(rounds);
        let moment = |copy: f64| match rounds {
            1 => (copy + in_class) / count,
            _ if count > cuts => (in_round / cuts + copy / count).fract(),
            _ => (((copy + in_class) * cuts / count).floor() + in_round) / cuts,
        };
        moments.extend((0..repeats[file]).map(|copy| (moment(copy.into()), File::new(file))));
    }
    moments.sort_by(|a, b| a.0.total_cmp(&b.0));
    Lap(moments.into_iter().map(|(_, file)| file).collect())
}
