//! The paper's grouped demand (section 5).

use super::{Demand, Grouping, Pair, Purpose, Random, Request, Scenario, group_letter};

const BETWEEN_GROUPS: f64 = 1e-6;

/// Three independent matrices. Files are named after their group: A1, A2, B1, …
pub fn generate(grouping: &Grouping, seed: u64) -> Scenario {
    let groups = grouping.group_of_each_file();
    let name = |(file, &group): (usize, &usize)| {
        let first = groups.partition_point(|&earlier| earlier < group);
        format!("{}{}", group_letter(group), file - first + 1)
    };
    let names = groups.iter().enumerate().map(name).collect();
    let demands = Request::ALL.map(|request| draw(&groups, request, seed));
    Scenario::new(names, demands).with_groups(groups)
}

fn draw(groups: &[usize], request: Request, seed: u64) -> Demand {
    let (files, mut random) = (groups.len(), Random::new(seed, Purpose::Generator, request as u64));
    let directed = request == Request::Imply;
    let place =
        |from: usize, to: usize| if directed { from * files + to } else { from * files - from * (from + 1) / 2 + to };
    let mut pairs = vec![Pair { from: 0, to: 0, weight: 0.0 }; place(files - 1, files - 1) + 1];
    for from in 0..files {
        for to in from..files {
            // The paper's normals can be negative; a probability cannot.
            let scale = if groups[from] == groups[to] { 1.0 } else { BETWEEN_GROUPS };
            let [there, back] = random.half_normals();
            let weight = if directed || from == to { there } else { (there + back) / 2.0 };
            pairs[place(from, to)] = Pair { from, to, weight: scale * weight };
            if directed && from != to {
                pairs[place(to, from)] = Pair { from: to, to: from, weight: scale * back };
            }
        }
    }
    Demand::new(pairs)
}
