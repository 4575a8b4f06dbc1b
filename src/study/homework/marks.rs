//! The ranking of a class's homework, with a row for every link.

use super::entries::{Entry, Homework, Work};
use crate::{
    common::{capitalised, counted, listed, listed_up_to, rising},
    model::Order,
    search::is_tie,
    study::{
        comparison::{Ranking, Results, SHARE, Yardstick, runs_csv},
        sheet::{Cell, Dot, Figure, Sheet, Strip, Table, over_seeds},
    },
};

const MOST_NAMED: usize = 4;
/// The table of pairs is left out where the class has more different searches than this.
const MOST_PAIRED: usize = 24;

/// One row of the table, and of the plot.
struct Mark<'a> {
    entry: &'a Entry,
    rank: usize,
    handed_in: String,
    share: Cell,
    wait: Cell,
    notes: Vec<String>,
    strip: Strip,
}

fn named<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    listed_up_to(MOST_NAMED, entries.map(Entry::who).collect::<Vec<_>>().into_iter())
}

impl Homework {
    /// From the results of the comparisons that came with it.
    pub fn sheet(&self, mut all: Vec<Results>) -> Sheet {
        let of_puzzle = all.pop_if(|results| results.entrants().is_empty());
        let of_searches = all.pop().map(|results| self.with_all_names(results));
        let ranking = of_searches.as_ref().map(Ranking::new);
        let (mut sentences, mut captions, mut figures, mut marks) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        if let Some((results, ranking)) = of_searches.as_ref().zip(ranking.as_ref()) {
            marks = self.marks_of_searches(results, ranking);
            sentences.push(ranking.about_leader());
            figures.push(figure(results, "The searches", &marks));
            captions.push(format!(
                "Every search ran on this page’s terms, with the same secret seeds. {}{}",
                results.about_shares(),
                over_seeds(results.comparison.seed_count() as u64)
            ));
        }
        if let Some(mut results) = of_puzzle {
            let waits = self.puzzles().map(|(_, order, _)| order.access_time);
            results.yardsticks[0].best = waits.fold(results.yardsticks[0].best, f64::min);
            let of_puzzles = self.marks_of_puzzles(&results.yardsticks[0]);
            let best = of_puzzles.iter().filter(|mark| mark.rank == 1);
            sentences.push(format!(
                "The best order for the puzzle is from {}, with {}% of the possible saving.",
                named(best.map(|mark| mark.entry)),
                of_puzzles[0].share.display()
            ));
            figures
                .push(Figure { key: "Each dot is one order.".into(), ..figure(&results, "The puzzle", &of_puzzles) });
            captions.push(format!("Every puzzle’s order was priced on this page’s case. {}", results.about_shares()));
            marks.extend(of_puzzles);
        }
        sentences.extend(self.warnings(&marks));
        let mut rows: Vec<Vec<Cell>> = marks.into_iter().map(|mark| self.row(mark)).collect();
        rows.extend(self.entries.iter().filter_map(|entry| self.unmarked_row(entry)));
        Sheet {
            conclusion: sentences.join(" "),
            scope: of_searches.as_ref().map(Results::scope).unwrap_or_default(),
            figures,
            table: Table::new(captions.join(" "), &["rank", "name", "handed in", SHARE, "wait", "line", "notes"], rows),
            second_table: ranking
                .filter(|ranking| ranking.order.len() <= MOST_PAIRED)
                .and_then(|ranking| ranking.pairs_table()),
            curves: None,
            runs: of_searches.as_ref().map(|results| runs_csv([results])),
        }
    }

    fn handing_in(&self, entrant: usize) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| matches!(entry.work, Work::Search(place) if place == entrant))
    }

    fn puzzles(&self) -> impl Iterator<Item = (&Entry, &Order, Option<f64>)> {
        self.entries.iter().filter_map(|entry| {
            if let Work::Puzzle(order, began) = &entry.work { Some((entry, order, *began)) } else { None }
        })
    }

    /// A search that several have handed in is named after them all.
    fn with_all_names(&self, mut results: Results) -> Results {
        for (place, entrant) in results.comparison.entrants.iter_mut().enumerate() {
            entrant.label = format!("{}’s search", named(self.handing_in(place)));
        }
        results
    }

    fn marks_of_searches<'a>(&'a self, results: &Results, ranking: &Ranking) -> Vec<Mark<'a>> {
        let mut marks: Vec<Mark> = Vec::new();
        let mut ranks: Vec<(usize, usize)> = Vec::new();
        for &entrant in &ranking.order {
            let equal = ranks.iter().find(|&&(other, _)| ranking.are_equal(other, entrant));
            let rank = equal.map_or(marks.len() + 1, |&(_, rank)| rank);
            ranks.push((entrant, rank));
            let leader = ranking.order[0];
            let is_close = rank > 1 && ranking.pair(entrant, leader).verdict().is_eq();
            for entry in self.handing_in(entrant) {
                let twins = named(self.handing_in(entrant).filter(|other| !std::ptr::eq(*other, entry)));
                let same = (!twins.is_empty()).then(|| format!("the same search as {twins}"));
                marks.push(Mark {
                    entry,
                    rank,
                    handed_in: results.entrants()[entrant].name.clone(),
                    share: Cell::spread(results.shares(entrant).into_iter(), 1),
                    wait: Cell::spread(results.runs[entrant].iter().map(|run| run.access_time), 3),
                    notes: same
                        .into_iter()
                        .chain(is_close.then(|| "no clear difference from the first".into()))
                        .collect(),
                    strip: Strip { label: entry.who(), ..results.strip(entrant) },
                });
            }
        }
        marks
    }

    fn marks_of_puzzles(&self, yardstick: &Yardstick) -> Vec<Mark<'_>> {
        let puzzles: Vec<_> = self.puzzles().collect();
        let mark = |place: usize| {
            let (entry, order, began) = puzzles[place];
            let access_time = order.access_time;
            let is_ahead = |other: &Order| other.access_time < access_time && !is_tie(other.access_time, access_time);
            let twins =
                puzzles.iter().filter(|other| !std::ptr::eq(other.0, entry) && self.is_same_cycle(other.1, order));
            let twins = named(twins.map(|other| other.0));
            let value = yardstick.share(access_time);
            Mark {
                entry,
                rank: 1 + puzzles.iter().filter(|other| is_ahead(other.1)).count(),
                handed_in: began
                    .map_or("an order, with no start given".into(), |wait| format!("an order, begun at {wait:.3}")),
                share: Cell::Number(value, 1),
                wait: Cell::Number(access_time, 3),
                notes: (!twins.is_empty()).then(|| format!("the same order as {twins}")).into_iter().collect(),
                strip: Strip {
                    label: entry.who(),
                    colour: 0,
                    summary: [value; 5],
                    dots: vec![Dot { value, seed: 0, tries: 0, access_time }],
                    replay: None,
                },
            }
        };
        rising(&puzzles.iter().map(|puzzle| puzzle.1.access_time).collect::<Vec<_>>()).into_iter().map(mark).collect()
    }

    /// Turning the wheel changes nothing, and for AND and OR neither does a mirror.
    fn is_same_cycle(&self, one: &Order, other: &Order) -> bool {
        let is_turn_of = |files: &[usize]| {
            files.len() == one.files.len() && files.repeat(2).windows(files.len()).any(|turned| turned == one.files)
        };
        is_turn_of(&other.files)
            || (self.is_mirrored && is_turn_of(&other.files.iter().rev().copied().collect::<Vec<_>>()))
    }

    fn row(&self, Mark { entry, rank, handed_in, share, wait, notes, .. }: Mark) -> Vec<Cell> {
        vec![
            Cell::text(rank),
            Cell::Text(entry.who()),
            Cell::Text(handed_in),
            share,
            wait,
            Cell::text(entry.line),
            self.notes(entry, notes),
        ]
    }

    fn unmarked_row(&self, entry: &Entry) -> Option<Vec<Cell>> {
        let note = match &entry.work {
            Work::None(cause) => format!("not marked, since {cause}"),
            Work::AsSet => "this is the link for the class".into(),
            Work::Search(_) | Work::Puzzle(..) => return None,
        };
        let [who, line, notes] = [Cell::Text(entry.who()), Cell::text(entry.line), self.notes(entry, vec![note])];
        Some(vec![Cell::Blank, who, Cell::Blank, Cell::Blank, Cell::Blank, line, notes])
    }

    fn notes(&self, entry: &Entry, mut notes: Vec<String>) -> Cell {
        notes.extend(
            (!entry.changes.is_empty()).then(|| format!("changed the terms: it has {}", listed(&entry.changes))),
        );
        let is_namesake = |other: &&Entry| {
            !std::ptr::eq(*other, entry)
                && !other.name.is_empty()
                && other.name.to_lowercase() == entry.name.to_lowercase()
        };
        let lines: Vec<String> = self.entries.iter().filter(is_namesake).map(|other| other.line.to_string()).collect();
        notes.extend(
            (!lines.is_empty())
                .then(|| format!("this name is also on line {}", listed_up_to(MOST_NAMED, lines.into_iter()))),
        );
        Cell::Text(notes.iter().map(|note| format!("{}.", capitalised(note))).collect::<Vec<_>>().join(" "))
    }

    /// What the teacher must not miss.
    fn warnings(&self, marks: &[Mark]) -> Vec<String> {
        let changed: Vec<&Entry> = self.entries.iter().filter(|entry| !entry.changes.is_empty()).collect();
        let of_terms = if changed.len() > 1 && 2 * changed.len() > self.entries.len() {
            Some(format!(
                "Is this the right assignment? {} links have other terms than this page, such as {}. Paste the link that you \
                 gave the class under “Link for the class”.",
                changed.len(),
                listed(&changed[0].changes)
            ))
        } else {
            let names = named(marks.iter().map(|mark| mark.entry).filter(|entry| !entry.changes.is_empty()));
            (!names.is_empty()).then(|| format!("The terms were changed by {names}."))
        };
        let unmarked = || self.entries.iter().filter(|entry| matches!(entry.work, Work::None(_)));
        let of_unmarked = match unmarked().count() {
            0 => marks.is_empty().then(|| "Nobody has handed anything in.".into()),
            count => Some(format!("{} could not be marked: {}.", counted(count, "link"), named(unmarked()))),
        };
        of_terms.into_iter().chain(of_unmarked).collect()
    }
}

fn figure(results: &Results, title: &str, marks: &[Mark]) -> Figure {
    results.dots_figure(title, marks.iter().map(|mark| mark.strip.clone()).collect())
}
