//! A random demand, written in a random form and dress, comes back as itself or raises a question.

use std::collections::BTreeMap;

use broadcast_wheel::common::Random;

use super::*;

type Table = Vec<Vec<String>>;
/// The weight of each step from one file to another.
type Steps = BTreeMap<(String, String), u32>;

const NAME_SETS: [&str; 7] = [
    "\"Old\" map,The \"Gull\",12\" buoy,tide,wind,port,fog,reef,ferry",
    "map,tide,wind,buoy,port,fog,reef,ferry,gull",
    "/,/news,/news/local,/sport,/tv,/shop,/help,/login,/img/logo.png",
    "Front page,Local news,Week 1,Week 2,Café,Zürich,Q & A,Sport,Tips; tricks",
    "P100,P101,P250,P300,P301,P400,P450,P600,P888",
    "Start,Order,Product,Cart,Search,Help,Account,End,Home",
    "110,125,207,318,342,466,571,680,799",
];

struct Writer(Random);

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.below(choices.len())]
    }

    fn chance(&mut self, one_in: usize) -> bool {
        self.0.below(one_in) == 0
    }

    fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        (1..items.len()).for_each(|last| items.swap(last, self.0.below(last + 1)));
        items
    }

    fn visits(&mut self, names: &[&str]) -> Table {
        let visit = |writer: &mut Self, length| {
            writer.shuffled(names.to_vec())[..length].iter().map(|&name| name.into()).collect()
        };
        // Rows of one length would be a table, which may well mean something else.
        let lengths: Vec<usize> =
            (0..6 + self.0.below(20)).map(|row| if row < 2 { 2 + 2 * row } else { 1 + self.0.below(4) }).collect();
        self.shuffled(lengths).into_iter().map(|length| visit(self, length)).collect()
    }

    /// Columns in any order under a header that names them, or as they are with no header.
    fn headed(&mut self, header: &[&str], rows: Table, may_be_bare: bool) -> Table {
        if may_be_bare && self.chance(3) {
            return rows;
        }
        let order = self.shuffled((0..header.len()).collect());
        let all = [header.iter().map(|&name| name.into()).collect()].into_iter().chain(rows);
        let index = self.chance(5);
        let reordered = |(row, line): (Vec<String>, usize)| {
            let number = index.then(|| line.checked_sub(1).map_or(String::new(), |number| number.to_string()));
            number.into_iter().chain(order.iter().map(|&column| row[column].clone())).collect()
        };
        all.zip(0..).map(reordered).collect()
    }

    fn as_pairs(&mut self, steps: &Steps) -> Table {
        let rows =
            steps.iter().map(|((from, to), weight)| vec![from.clone(), to.clone(), weight.to_string()]).collect();
        let header = self.pick(&[
            ["from", "to", "weight"],
            ["Origin Name", "Dest Name", "Trips"],
            ["src_page", "next_page", "n"],
        ]);
        let mut rows: Table = self.shuffled(rows);
        if self.chance(5) {
            rows.iter_mut().for_each(|row| row.insert(2, "link".into()));
            return self.headed(&[header[0], header[1], "type", header[2]], rows, true);
        }
        self.headed(&header, rows, true)
    }

    fn as_matrix(&mut self, steps: &Steps, names: &[&str]) -> Table {
        let columns = self.shuffled(names.to_vec());
        let with_totals = self.chance(3);
        let zero = self.pick(&["0", "0", "", "NA"]);
        let sum = |from: Option<&str>, to: Option<&str>| -> u32 {
            let counts = |(a, b): &(String, String)| from.is_none_or(|from| from == a) && to.is_none_or(|to| to == b);
            steps.iter().filter(|(step, _)| counts(step)).map(|(_, weight)| weight).sum()
        };
        let total = self.pick(&["Total", "All", "Sum"]);
        let corner = self.pick(&["", "from", "page", "from/to"]);
        let side = |names: &[&str]| {
            names.iter().map(|&name| Some(name.to_owned())).chain(with_totals.then_some(None)).collect::<Vec<_>>()
        };
        let label = |name: &Option<String>| name.clone().unwrap_or(total.into());
        let row = |from: &Option<String>| {
            let cell = |to: &Option<String>| {
                Some(sum(from.as_deref(), to.as_deref()))
                    .filter(|&sum| sum > 0)
                    .map_or(zero.into(), |sum| sum.to_string())
            };
            [label(from)].into_iter().chain(side(&columns).iter().map(cell)).collect()
        };
        let header = [corner.into()].into_iter().chain(side(&columns).iter().map(label)).collect();
        let mut table: Table = [header].into_iter().chain(side(names).iter().map(row)).collect();
        // Numbers in the last column would be weights.
        if self.chance(4) && names[0].parse::<u32>().is_err() {
            table.iter_mut().for_each(|row| row.rotate_left(1));
        }
        table
    }

    fn as_log(&mut self, visits: &Table) -> Table {
        let (key, id) = self.pick(&[
            ("order_id", "70@"),
            ("Session", "s@"),
            ("user", "u-@"),
            ("IP address", "192.0.2.@"),
            ("Case", "@"),
        ]);
        let (time, stamp) = self.pick(&[
            ("timestamp", "17104104@"),
            ("Seen at", "2024-03-14 10:@"),
            ("when", "[14/Mar/2024:10:@:00"),
            ("logged", "[web] 2024/03/14 - 10:@:00"),
            ("created", "2024-03-14 10.@.00 Europe/Oslo"),
            ("time", "14/Mar/2024:10:@:00 +0100"),
        ]);
        let item = self.pick(&["item", "Product Name", "page_url", "activity", "movieId"]);
        let width = 2 + self.0.below(3);
        let row = |visit: usize, step: usize| {
            let cells = [
                id.replace('@', &visit.to_string()),
                visits[visit][step].clone(),
                stamp.replace('@', &(10 + step).to_string()),
                format!("{}.5", step % 3),
            ];
            cells[..width].to_vec()
        };
        let rows: Table = (0..visits.len())
            .flat_map(|visit| (0..visits[visit].len()).map(move |step| (visit, step)))
            .map(|(visit, step)| row(visit, step))
            .collect();
        let rows = if width > 2 { self.shuffled(rows) } else { rows };
        self.headed(&[key, item, time, "price"][..width], rows, true)
    }

    /// With probes between the requests, which are no demand.
    fn as_access_log(&mut self, visits: &Table) -> Table {
        let mut rows = Table::new();
        for (visit, client) in visits.iter().zip(1..) {
            for (item, minute) in visit.iter().zip(10..) {
                let probe = self.pick(&[["HEAD", "200"], ["OPTIONS", "204"], ["GET", "101"], ["GET", "000"]]);
                let probe = self.chance(3).then_some(("/probe", probe));
                for (item, [method, status]) in [(item.as_str(), ["GET", "200"])].into_iter().chain(probe) {
                    let connection = rows.len();
                    let cells = [
                        &format!("2024-03-14 10:{minute}:00"),
                        &format!("C{connection}x"),
                        &format!("192.0.2.{client}"),
                        &(40_000 + connection).to_string(),
                        method,
                        item,
                        status,
                    ];
                    rows.push(cells.map(Into::into).into());
                }
            }
        }
        self.headed(&["time", "uid", "ip", "port", "method", "item", "status"], rows, false)
    }

    fn as_counts(&mut self, steps: &Steps) -> Table {
        let header = [
            self.pick(&["page", "Product Name", "file"]),
            self.pick(&["views", "Sessions", "Downloads"]),
            "Bounce rate",
        ];
        let width = 2 + self.0.below(2);
        let row = |((name, _), count): (&(String, String), &u32)| {
            [name.clone(), count.to_string(), format!("{count}.5%")][..width].to_vec()
        };
        let rows = self.shuffled(steps.iter().map(row).collect());
        self.headed(&header[..width], rows, false)
    }

    fn as_lists(&mut self, visits: &Table) -> Table {
        let mark = self.pick(&["|", " > ", ","]);
        let rows = visits.iter().zip(1..).map(|(visit, id)| vec![format!("T{id}"), visit.join(mark)]).collect();
        let header = self.pick(&[["TID", "Items"], ["session", "path"]]);
        self.headed(&header, rows, true)
    }

    fn as_lines(&mut self, visits: &Table) -> Table {
        let is_numbered = self.chance(3);
        let width = if self.chance(3) { 4 } else { 0 };
        let line = |(visit, number): (&Vec<String>, usize)| {
            let padding = vec![String::new(); width - visit.len().min(width)];
            is_numbered.then(|| number.to_string()).into_iter().chain(visit.clone()).chain(padding).collect()
        };
        visits.iter().zip(1..).map(line).collect()
    }

    fn dressed(&mut self, table: &Table) -> Vec<u8> {
        let separator = self.pick(&[",", ",", ";", "\t", ", "]);
        let end = self.pick(&["\n", "\r\n"]);
        let quotes_all = self.chance(4);
        let cell = |cell: &String| {
            let needs_quotes = cell.contains(separator.trim_matches(' ')) || (cell.contains('"') && separator != "\t");
            if quotes_all || needs_quotes { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
        };
        let top = self.pick(&["", "", "", "# exported, unchecked\n", "Harbour figures for March\n\n"]);
        let text = table
            .iter()
            .fold(top.to_owned(), |text, row| text + &row.iter().map(cell).collect::<Vec<_>>().join(separator) + end);
        match self.0.below(6) {
            0 => format!("\u{feff}{text}").into(),
            1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 => gzipped(text.as_bytes()),
            3 => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            _ => text.into(),
        }
    }
}

#[test]
fn a_demand_in_any_form_and_dress_is_read_as_itself_or_asked_about() {
    let cases = 6_000;
    let mut asked = 0;
    let mut faults = Vec::new();
    for seed in 0..cases {
        let mut writer = Writer(random(seed));
        let names: Vec<&str> = writer.pick(&NAME_SETS).split(',').collect();
        let names = &writer.shuffled(names)[..4 + writer.0.below(6)];
        let mut visits = writer.visits(names);
        let form = seed % 7;
        if form == 6 {
            visits = visits.concat().into_iter().map(|name| vec![name]).collect();
        }
        let mut steps = Steps::new();
        for visit in &visits {
            let alone = (visit.len() == 1).then(|| (visit[0].clone(), visit[0].clone()));
            visit
                .windows(2)
                .map(|step| (step[0].clone(), step[1].clone()))
                .chain(alone)
                .for_each(|step| *steps.entry(step).or_default() += 1);
        }
        let table = match form {
            0 => writer.as_pairs(&steps),
            1 => writer.as_matrix(&steps, names),
            2 => writer.as_log(&visits),
            3 => writer.as_lists(&visits),
            4 => writer.as_lines(&visits),
            5 => writer.as_access_log(&visits),
            _ => writer.as_counts(&steps),
        };
        let mut expected: Vec<String> =
            steps.iter().map(|((from, to), weight)| format!("{from}>{to} {weight}")).collect();
        expected.sort();
        match read_and_replay(&writer.dressed(&table), &ReadOptions::default()) {
            Ok(read) if cells(&read.scenario, Imply) == expected.join("; ") => {}
            Err(error) if error.is_question() => asked += 1,
            other => faults.push(format!(
                "seed {seed}: {:?} from {:?}",
                other.map(|read| read.summary).map_err(|error| error.to_string()),
                table.iter().take(12).map(|row| row.join("|")).collect::<Vec<_>>().join(" / ")
            )),
        }
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(30)].join("\n"));
    assert!(10 * asked < cases, "asking about everything is no reading: {asked} of {cases}");
}
