//! Finds a search in the table by what a user wrote.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{SEARCHES, SearchSpec};
use crate::common::{Invalid, one_of, quoted};

/// The searches that the project itself names.
impl SearchSpec {
    pub fn phc() -> Self {
        Self::known("phc")
    }

    pub fn rp() -> Self {
        Self::known("rp")
    }

    pub fn sweep() -> Self {
        Self::known("sweep")
    }

    pub fn exact() -> Self {
        Self::known("exact")
    }

    fn known(name: &str) -> Self {
        Self::of(SEARCHES.iter().find(|kind| kind.name == name).expect("the table has it"))
    }

    /// Its place in the table.
    pub fn row(&self) -> usize {
        SEARCHES.iter().position(|kind| kind.name == self.kind.name).unwrap_or(SEARCHES.len())
    }
}

impl FromStr for SearchSpec {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let mut parts = text.split(':').map(str::trim);
        let names: Vec<&str> = SEARCHES.iter().map(|kind| kind.name).collect();
        let kind = &SEARCHES[one_of(parts.next().unwrap_or_default(), &names)?];
        parts.try_fold(Self::of(kind), |spec, part| {
            let (name, value) = part.split_once('=').unwrap_or((part, ""));
            match spec.is_given(name.trim()) {
                true => Err(Invalid(format!("{} has the setting {} twice", kind.name, quoted(name)))),
                false => spec.with(name.trim(), value),
            }
        })
    }
}

impl Serialize for SearchSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }
}

impl<'de> Deserialize<'de> for SearchSpec {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
