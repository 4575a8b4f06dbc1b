//! Every request that a client may make, with its chance.

use crate::{
    common::Random,
    model::{Mix, Request, Scenario, Visit, Visits},
    terms::{File, Split},
};

/// What one client wants. The files of AND and OR all differ; IMPLY may come back to one, but not at once.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ClientRequest<'a> {
    pub kind: Request,
    pub files: &'a [File],
    pub chance: f64,
}

#[derive(Debug, Clone, Copy)]
struct Entry {
    first: u32,
    end: u32,
    kind: Request,
    chance: f64,
    /// The chance of this one and all before it.
    so_far: f64,
}

#[derive(Debug, Clone)]
pub struct Requests {
    entries: Vec<Entry>,
    files: Vec<File>,
    naming: Vec<Vec<u32>>,
}

impl Requests {
    pub(super) fn new(scenario: &Scenario, mix: Mix) -> Self {
        let mut all = Self { entries: Vec::new(), files: Vec::new(), naming: vec![Vec::new(); scenario.files()] };
        let visits = scenario.visits().filter(|_| scenario.terms().whole_visits);
        let sets = visits.filter(|_| mix.share(Request::Imply) < 1.0).map(Visits::as_sets);
        for (kind, share) in mix.parts() {
            if let Some(visits) = if kind == Request::Imply { visits } else { sets.as_ref() } {
                let each = share / visits.count() as f64;
                for Visit { files, count } in visits.distinct() {
                    all.push(kind, files, each * f64::from(*count));
                }
            } else if scenario.demand(kind).total() > 0.0 {
                for pair in scenario.demand(kind).probabilities() {
                    all.push(kind, &[pair.from, pair.to][usize::from(pair.from == pair.to)..], share * pair.weight);
                }
            } else {
                // As in the paper's case, no demand waits for one file.
                (0..scenario.files()).for_each(|file| all.push(kind, &[file], share / scenario.files() as f64));
            }
        }
        all
    }

    /// Each request with all parts of its files in their place.
    pub(super) fn in_parts(self, split: &Split, parts: usize) -> Self {
        if !split.cuts_any() {
            return self;
        }
        let mut all = Self { entries: Vec::new(), files: Vec::new(), naming: vec![Vec::new(); parts] };
        for ClientRequest { kind, files, chance } in self.iter() {
            let parts: Vec<usize> =
                files.iter().flat_map(|file| split.parts_of(file.index())).map(File::index).collect();
            all.push(kind, &parts, chance);
        }
        all
    }

    fn push(&mut self, kind: Request, files: &[usize], chance: f64) {
        let first = self.files.len() as u32;
        let number = self.entries.len() as u32;
        for &file in files {
            self.files.push(File::new(file));
            if self.naming[file].last() != Some(&number) {
                self.naming[file].push(number);
            }
        }
        let so_far = self.entries.last().map_or(0.0, |last| last.so_far) + chance;
        self.entries.push(Entry { first, end: self.files.len() as u32, kind, chance, so_far });
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> ClientRequest<'_> {
        let Entry { first, end, kind, chance, .. } = self.entries[number];
        ClientRequest { kind, files: &self.files[first as usize..end as usize], chance }
    }

    pub fn iter(&self) -> impl Iterator<Item = ClientRequest<'_>> {
        (0..self.count()).map(|number| self.get(number))
    }

    /// The numbers of the requests that name `file`, in rising order.
    pub fn naming(&self, file: File) -> &[u32] {
        &self.naming[file.index()]
    }

    /// The chance that a request names each file.
    pub fn popularity(&self) -> Vec<f64> {
        let chance = |&number: &u32| self.entries[number as usize].chance;
        self.naming.iter().map(|numbers| numbers.iter().map(chance).sum()).collect()
    }

    pub fn draw(&self, random: &mut Random) -> ClientRequest<'_> {
        let pick = random.unit();
        self.get(self.entries.partition_point(|entry| entry.so_far <= pick).min(self.count() - 1))
    }
}
