//! A cyclic list of transmissions.

use serde::{Deserialize, Serialize};

use super::{File, Transmission};

/// The file of each transmission. One from outside must pass [`super::Contract::check`] before it is priced.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lap(pub Vec<File>);

impl Lap {
    pub fn of(files: impl IntoIterator<Item = usize>) -> Self {
        Self(files.into_iter().map(File::new).collect())
    }

    pub fn files(&self) -> Vec<usize> {
        self.0.iter().map(|file| file.index()).collect()
    }

    pub fn transmissions(&self) -> usize {
        self.0.len()
    }

    pub fn file(&self, transmission: Transmission) -> File {
        self.0[transmission.0]
    }

    /// How often each of `files` files goes out.
    pub fn repeats(&self, files: usize) -> Vec<u32> {
        let mut repeats = vec![0; files];
        self.0.iter().for_each(|file| repeats[file.index()] += 1);
        repeats
    }
}
