//! Short labels that still tell files apart.

use std::collections::HashMap;

/// The ways to shorten a name, most readable first. The last adds the file's number.
const WAYS: usize = 5;

/// For each name a label of at most `longest` characters, or a few more where only a number can set it apart.
pub fn distinct_labels(names: &[String], longest: usize) -> Vec<String> {
    let room = longest.max(3) - 1;
    let letters: Vec<Vec<char>> = names.iter().map(|name| name.chars().collect()).collect();
    let mut labels: Vec<String> = letters.iter().map(|name| shortened(name, room, 0, 0)).collect();
    for way in 1..WAYS {
        // For each file, the first with the same label; and for each first, where its fellows' names part from its own.
        let mut firsts = HashMap::new();
        let first_of: Vec<usize> =
            labels.iter().zip(0..).map(|(label, file)| *firsts.entry(label.as_str()).or_insert(file)).collect();
        let mut parting = vec![usize::MAX; names.len()];
        for (file, &first) in first_of.iter().enumerate().filter(|&(file, &first)| file != first) {
            let shared = letters[file].iter().zip(&letters[first]).take_while(|(a, b)| a == b).count();
            parting[first] = parting[first].min(shared);
        }
        for (file, &first) in first_of.iter().enumerate().filter(|&(_, &first)| parting[first] != usize::MAX) {
            labels[file] = match way + 1 == WAYS && letters[file].len() > room + 1 {
                true => numbered(&letters[file], room, file + 1),
                false => shortened(&letters[file], room, way, parting[first]),
            };
        }
    }
    labels
}

/// `room` leaves out one ellipsis. `parting` is where the name first differs from those that it is mistaken for.
fn shortened(name: &[char], room: usize, way: usize, parting: usize) -> String {
    let length = name.len();
    if length <= room + 1 {
        return name.iter().collect();
    }
    let start = match way {
        0 => last_part(name),
        1 => length,
        // From the start of the word that differs, if that leaves the difference in sight.
        2 => name[..parting]
            .iter()
            .rposition(|letter| !letter.is_alphanumeric())
            .map_or(0, |mark| mark + 1)
            .max(parting.saturating_sub(room / 2)),
        _ => parting,
    };
    let part = |from: usize, count: usize| name[from..from + count].iter().collect::<String>();
    match start {
        0 => format!("{}…", part(0, room)),
        _ if start + room >= length => format!("…{}", part(length - room, room)),
        // A file's own name reads well enough without its folder.
        _ if way == 0 => format!("{}…", part(start, room)),
        _ => format!("…{}…", part(start, room - 1)),
    }
}

/// Where a path's last folder ends, before any query string.
fn last_part(name: &[char]) -> usize {
    let path = name.iter().position(|&letter| letter == '?').unwrap_or(name.len());
    name[..path.saturating_sub(1)].iter().rposition(|&letter| letter == '/').map_or(0, |slash| slash + 1)
}

fn numbered(name: &[char], room: usize, number: usize) -> String {
    let tag = format!("…#{number}");
    let start: String = name[last_part(name)..].iter().take((room + 1).saturating_sub(tag.chars().count())).collect();
    start + &tag
}
