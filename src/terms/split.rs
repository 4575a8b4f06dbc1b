//! Large files as parts. On the air each part is a file of its own, and a request for a file wants all of its parts.

use std::ops::Range;

use super::{File, MAX_FILES, MIN_SIZE, Terms, check_names};
use crate::common::{Invalid, thousands};

/// One thing that goes on the air: a stretch of a file, or all of it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Part {
    /// By its place in the scenario as it was given.
    pub file: usize,
    pub first_byte: f64,
    /// Without overhead.
    pub size: f64,
}

#[derive(Debug, Clone)]
pub struct Split {
    pub(crate) parts: Vec<Part>,
    pub(crate) of_file: Vec<Range<usize>>,
}

/// Such as `map.png [2/3]`.
pub fn part_name(file: &str, number: usize, count: usize) -> String {
    format!("{file} [{number}/{count}]")
}

impl Split {
    /// Every part but a file's last has the size that `terms` allow.
    pub(crate) fn new(terms: &Terms, files: usize) -> Result<Self, Invalid> {
        let assumed = terms.assumed_size();
        let sizes: Vec<f64> = (0..files).map(|file| terms.known_size(file).unwrap_or(assumed)).collect();
        let largest = terms.split.unwrap_or(f64::MAX);
        let count = |size: f64| (size / largest).ceil().max(1.0);
        let all: f64 = sizes.iter().map(|&size| count(size)).sum();
        if all > MAX_FILES.max(files) as f64 {
            let all = thousands(all);
            let most = thousands(MAX_FILES);
            return Err(Invalid(format!("the split makes {all} files and parts, and the limit is {most}")));
        }
        let mut split = Self { parts: Vec::new(), of_file: Vec::new() };
        for (file, &size) in sizes.iter().enumerate() {
            let first = split.parts.len();
            for number in 0..count(size) as usize {
                let first_byte = number as f64 * largest;
                split.parts.push(Part { file, first_byte, size: (size - first_byte).clamp(MIN_SIZE, largest) });
            }
            split.of_file.push(first..split.parts.len());
        }
        Ok(split)
    }

    pub fn cuts_any(&self) -> bool {
        self.parts.len() > self.of_file.len()
    }

    pub fn part(&self, sent: File) -> Part {
        self.parts[sent.index()]
    }

    /// What a file of the given scenario goes out as.
    pub fn parts_of(&self, file: usize) -> impl ExactSizeIterator<Item = File> + use<> {
        self.of_file[file].clone().map(File::new)
    }

    pub(crate) fn names(&self, given: &[String]) -> Result<Vec<String>, Invalid> {
        let name = |(index, part): (usize, &Part)| match &self.of_file[part.file] {
            all if all.len() == 1 => given[part.file].clone(),
            all => part_name(&given[part.file], index - all.start + 1, all.len()),
        };
        let names: Vec<String> = self.parts.iter().enumerate().map(name).collect();
        check_names(&names).map_err(|cause| Invalid(format!("after the split, {cause}")))?;
        Ok(names)
    }

    /// Each part has its file's repeats, provider and longest wait.
    pub(crate) fn terms(&self, given: &Terms) -> Terms {
        let files: Vec<usize> = self.parts.iter().map(|part| part.file).collect();
        let sizes = self.parts.iter().map(|part| Some(part.size)).collect();
        let mut terms = Terms { sizes, split: None, ..given.of_files(&files, self.of_file.len()) };
        terms.tidy();
        terms
    }
}
