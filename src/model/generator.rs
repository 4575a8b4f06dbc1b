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
    let mut random = Random::new(seed, Purpose::Generator, request as u64);
    let directed = request == Request::Imply;
    let mut pairs = Vec::new();
    for from in 0..groups.len() {
        for to in if directed { 0 } else { from }..groups.len() {
            // The paper's normals can be negative; a probability cannot.
            let mut weight = random.half_normal();
            if !directed && from != to {
                weight = (weight + random.half_normal()) / 2.0;
            }
            if groups[from] != groups[to] {
                weight *= BETWEEN_GROUPS;
            }
            pairs.push(Pair { from, to, weight });
        }
    }
    Demand::new(pairs)
}
