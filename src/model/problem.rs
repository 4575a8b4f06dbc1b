//! What clients ask for, and how long each kind of request waits (the paper's section 2).

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::common::{Invalid, decimal_number, quoted};

/// One kind of request for a pair of files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Request {
    And,
    Or,
    Imply,
}

impl Request {
    pub const ALL: [Self; 3] = [Self::And, Self::Or, Self::Imply];

    /// The mean wait, in slots, when the second file comes `distance` slots after the first.
    /// Distance 0 is a request for one file.
    pub fn expected_wait(self, distance: usize, files: usize) -> f64 {
        let x = distance as f64;
        let n = files as f64;
        let extra = match self {
            Self::And => x * (n - x) / n,
            Self::Or => -x * (n - x) / n,
            Self::Imply => x,
        };
        n / 2.0 + 1.0 + extra
    }

    pub fn problem(self) -> Problem {
        Problem::ALL[self as usize]
    }
}

/// The four problems of the paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Problem {
    And,
    Or,
    Imply,
    Aoi,
}

impl Problem {
    pub const ALL: [Self; 4] = [Self::And, Self::Or, Self::Imply, Self::Aoi];

    /// The name in links, flags and JSON.
    pub fn key(self) -> &'static str {
        ["and", "or", "imply", "aoi"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["AND", "OR", "IMPLY", "AOI"][self as usize]
    }

    /// The one kind of request, unless this is the mixed problem.
    pub fn request(self) -> Option<Request> {
        Request::ALL.get(self as usize).copied()
    }

    /// The share of each kind of request. `weights` counts for AOI alone.
    pub fn mix(self, weights: Mix) -> Mix {
        self.request().map_or(weights, Mix::only)
    }
}

impl FromStr for Problem {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let named = |problem: &Self| problem.key().eq_ignore_ascii_case(text.trim());
        let unknown = || Invalid(format!("{} is not one of and, or, imply, aoi", quoted(text)));
        Self::ALL.into_iter().find(named).ok_or_else(unknown)
    }
}

/// The weights α, β, γ as given; they are scaled to sum to 1 when used.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Mix([f64; 3]);

impl Mix {
    pub const PAPER: Self = Self([0.3, 0.5, 0.2]);

    pub const fn only(request: Request) -> Self {
        let mut weights = [0.0; 3];
        weights[request as usize] = 1.0;
        Self(weights)
    }

    pub fn new(weights: [f64; 3]) -> Result<Self, Invalid> {
        let total: f64 = weights.iter().sum();
        if !total.is_finite() || weights.iter().any(|&weight| weight < 0.0) {
            return Err(Invalid("weights must be finite and not negative".into()));
        }
        if total == 0.0 {
            return Err(Invalid("at least one weight must be above 0".into()));
        }
        Ok(Self(weights))
    }

    /// One of the three, as it is typed.
    pub fn weight(text: &str) -> Result<f64, Invalid> {
        let weight = decimal_number(text.trim()).filter(|&weight| weight.is_finite() && weight >= 0.0);
        weight.ok_or_else(|| Invalid("a weight must be a number, and not negative".into()))
    }

    pub fn weights(self) -> [f64; 3] {
        self.0
    }

    pub fn share(self, request: Request) -> f64 {
        self.0[request as usize] / self.0.iter().sum::<f64>()
    }

    /// The kinds of request that occur, each with its share.
    pub fn parts(self) -> impl Iterator<Item = (Request, f64)> {
        let shares = Request::ALL.map(|request| (request, self.share(request)));
        shares.into_iter().filter(|&(_, share)| share > 0.0)
    }
}

impl FromStr for Mix {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let numbers: Option<Vec<f64>> = text.split(',').map(|part| decimal_number(part.trim())).collect();
        match numbers.as_deref() {
            Some(&[and, or, imply]) => Self::new([and, or, imply]),
            _ => Err(Invalid(format!("{} is not three numbers, such as 0.3,0.5,0.2", quoted(text)))),
        }
    }
}

impl fmt::Display for Mix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{}", self.0[0], self.0[1], self.0[2])
    }
}
