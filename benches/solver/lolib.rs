//! Sweep against the linear ordering records in `records.csv`, whose columns include `file,set,record`.
//! Each file holds n and then an n × n matrix. The best order has the greatest sum above the diagonal.

use std::{collections::BTreeMap, sync::Arc};

use broadcast_wheel::model::{Demand, Mix, Pair, Problem, Scenario, Schedule};

use crate::options::{LONG, Options, Outcome, print_header};

#[derive(serde::Deserialize)]
struct Record {
    file: String,
    set: String,
    record: f64,
}

struct Matrix(Vec<Vec<f64>>);

impl Matrix {
    fn parse(text: &str) -> Outcome<Self> {
        let mut words = text.split_whitespace();
        let size: usize = words.next().ok_or("the file is empty")?.parse()?;
        let cells: Vec<f64> = words.map(str::parse).collect::<Result<_, _>>()?;
        if size == 0 || cells.len() != size * size || cells.iter().any(|&cell| cell < 0.0) {
            return Err(format!("expected {size} × {size} numbers, none of them negative").into());
        }
        Ok(Self(cells.chunks(size).map(<[f64]>::to_vec).collect()))
    }

    /// One more file balances each file's demand in and out. Then only who comes before whom matters.
    fn as_imply(&self) -> Scenario {
        let (added, mut pairs) = (self.0.len(), Vec::new());
        for (from, row) in self.0.iter().enumerate() {
            pairs.extend((0..added).filter(|&to| to != from).map(|to| Pair { from, to, weight: row[to] }));
            let surplus: f64 = row.iter().zip(&self.0).map(|(out, other)| out - other[from]).sum();
            let (from, to) = if surplus > 0.0 { (added, from) } else { (from, added) };
            pairs.push(Pair { from, to, weight: surplus.abs() });
        }
        Scenario::from_pairs((0..=added).map(|file| file.to_string()).collect(), Demand::new(pairs))
    }

    /// The sum above the diagonal, with the cycle cut open at the added file.
    fn value(&self, schedule: &Schedule) -> f64 {
        let mut order = schedule.order().to_vec();
        order.rotate_left(schedule.slot(self.0.len()));
        let after = |place: usize| order[place + 1..].iter().map(|&later| self.0[order[place]][later]).sum::<f64>();
        (1..order.len()).map(after).sum()
    }
}

/// Prints how far below each record one thread ends, in percent.
pub fn run(options: &Options) -> Outcome<()> {
    let budgets = options.budgets(&[1.0, LONG]);
    let titles = budgets.iter().map(|seconds| format!("gap at {seconds} s, %"));
    print_header(&["file", "set", "record"].map(String::from).into_iter().chain(titles).collect::<Vec<_>>());
    let mut gaps = BTreeMap::<_, Vec<f64>>::new();
    for row in csv::Reader::from_path(options.folder.join("records.csv"))?.deserialize() {
        let Record { file, set, record } = row?;
        if !options.keeps([&file, &set]) {
            continue;
        }
        let text = std::fs::read_to_string(options.folder.join(&file)).map_err(|error| format!("{file}: {error}"))?;
        let matrix = Matrix::parse(&text).map_err(|error| format!("{file}: {error}"))?;
        let scenario = Arc::new(matrix.as_imply());
        print!("| {file} | {set} | {record} |");
        for (column, &seconds) in budgets.iter().enumerate() {
            let gap = 100.0
                * (1.0
                    - matrix.value(&options.sweep(&scenario, Problem::Imply.mix(Mix::PAPER), seconds, 1)?.schedule())
                        / record);
            gaps.entry((set.clone(), column)).or_default().push(gap);
            print!(" {gap:.3} |");
        }
        println!();
    }
    println!();
    for ((set, column), gaps) in gaps {
        let (mean, met) =
            (gaps.iter().sum::<f64>() / gaps.len() as f64, gaps.iter().filter(|&&gap| gap <= 0.0).count());
        println!("{set}, {} s: mean gap {mean:.3}%, {met} of {} records met", budgets[column], gaps.len());
    }
    Ok(())
}
