//! Groups of files in the paper's notation: the last position of each group.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::common::{Invalid, quoted, thousands};

/// `3,5,8,10` is groups of 3, 2, 3 and 2 files.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grouping(Vec<usize>);

impl Grouping {
    /// Generated demand has no zeros, so its size and the time to draw it grow with n².
    pub const FILES: RangeInclusive<u64> = 2..=1_000;

    pub fn new(last_positions: Vec<usize>) -> Result<Self, Invalid> {
        let mut previous = 0;
        for &position in &last_positions {
            if position <= previous {
                return Err(Invalid(format!(
                    "each group must end after the one before it, but {position} follows {previous}"
                )));
            }
            previous = position;
        }
        check_size(previous)?;
        Ok(Self(last_positions))
    }

    /// `groups` groups of nearly equal size.
    pub fn even(files: usize, groups: usize) -> Result<Self, Invalid> {
        check_size(files)?;
        if !(1..=files).contains(&groups) {
            return Err(Invalid(format!("{files} files make 1 to {files} groups, not {groups}")));
        }
        Self::new((1..=groups).map(|group| group * files / groups).collect())
    }

    /// For groupings that are written in the source, such as the paper's.
    pub fn known(last_positions: &[usize]) -> Self {
        Self(last_positions.to_vec())
    }

    pub fn files(&self) -> usize {
        self.0.last().copied().unwrap_or(0)
    }

    pub fn groups(&self) -> usize {
        self.0.len()
    }

    pub fn group_of_each_file(&self) -> Vec<usize> {
        (0..self.files()).map(|file| self.0.partition_point(|&last| last <= file)).collect()
    }
}

fn check_size(files: usize) -> Result<(), Invalid> {
    if Grouping::FILES.contains(&(files as u64)) {
        return Ok(());
    }
    let most = thousands(Grouping::FILES.end());
    let given = thousands(files);
    Err(Invalid(format!("the generator makes 2 to {most} files, not {given}")))
}

impl FromStr for Grouping {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let parts = text.split([',', ' ', '[', ']']).filter(|part| !part.is_empty());
        let position = |part: &str| {
            let cause = || format!("{} is not a position; write groups like 3,5,8,10", quoted(part));
            part.parse().map_err(|_| Invalid(cause()))
        };
        Self::new(parts.map(position).collect::<Result<_, _>>()?)
    }
}

impl fmt::Display for Grouping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(usize::to_string).collect::<Vec<_>>().join(","))
    }
}

/// A, B, … Z, AA, AB, …
pub fn group_letter(group: usize) -> String {
    let prefix = if group < 26 { String::new() } else { group_letter(group / 26 - 1) };
    format!("{prefix}{}", char::from(b'A' + (group % 26) as u8))
}
