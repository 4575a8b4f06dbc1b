//! The flags that say what to read and what the clients want.

use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

use super::{Progress, note};
use crate::{
    formats::read::{self, DateOrder, Decimal, Form, MAX_BYTES, ReadError, ReadOptions, Remedy},
    model::{Invalid, Mix, Objective, Problem, Scenario},
};

#[derive(clap::Args)]
pub struct Input {
    /// A matrix, pair list, list of visits, access log or scenario file; - for standard input
    pub file: PathBuf,
    /// What clients want: and (both files), or (either), imply (one, then the other), aoi (a mix)
    #[arg(long)]
    pub problem: Problem,
    /// For aoi, the shares of and, or, imply [default: 0.3,0.5,0.2]
    #[arg(long, allow_hyphen_values = true)]
    weights: Option<Mix>,
    /// Read the file as matrix, pairs, visits or log, whatever it looks like
    #[arg(long = "as", value_name = "FORM", help_heading = "Reading")]
    form: Option<Form>,
    /// Keep only the N most requested files
    #[arg(long, value_name = "N", help_heading = "Reading")]
    top: Option<usize>,
    /// In a matrix, the column is the first file and the row the second
    #[arg(long, help_heading = "Reading")]
    column_is_from: bool,
    /// In a log, a longer pause ends a visit
    #[arg(long, value_name = "MINUTES", default_value_t = ReadOptions::default().idle_minutes, help_heading = "Reading")]
    idle_minutes: f64,
    /// The decimal mark, where the file leaves it open: point or comma
    #[arg(long, value_name = "MARK", help_heading = "Reading")]
    decimal: Option<Decimal>,
    /// The order in dates, where the file leaves it open: day-first or month-first
    #[arg(long, value_name = "ORDER", help_heading = "Reading")]
    dates: Option<DateOrder>,
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// `cause` with the file's name, and the flag that would settle it.
pub fn in_file(path: &Path, cause: impl Into<ReadError>) -> Invalid {
    let cause = cause.into();
    let name = if is_standard_input(path) { "standard input".into() } else { path.display().to_string() };
    let hint = cause.remedy.map_or("", |remedy| match remedy {
        Remedy::ChooseForm => " (choose with --as matrix|pairs|visits|log)",
        Remedy::ChooseDecimal => " (choose with --decimal point|comma)",
        Remedy::ChooseDates => " (choose with --dates day-first|month-first)",
        Remedy::KeepTop => " (keep the N most requested with --top N)",
    });
    Invalid(format!("{name}: {cause}{hint}"))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Invalid> {
    let unreadable = |cause: io::Error| in_file(path, ReadError::new(cause.to_string()));
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > MAX_BYTES as u64 {
            return Err(in_file(path, read::too_large()));
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

impl Input {
    pub fn load(&self) -> Result<(Scenario, Objective), Invalid> {
        let &Self { form, top, column_is_from, idle_minutes, decimal, dates, .. } = self;
        let options = ReadOptions { form, decimal, dates, column_is_from, idle_minutes, top };
        let (bytes, progress) = (read_bytes(&self.file)?, Progress::new("reading"));
        let import =
            read::read(&bytes, &options, &|share| progress.show(share)).map_err(|cause| in_file(&self.file, cause))?;
        drop(progress);
        note(&format!("Read {}.", import.summary));
        if self.weights.is_some() && self.problem != Problem::Aoi {
            note("--weights counts for aoi alone, and is ignored.");
        }
        let mix = self.problem.mix(self.weights.unwrap_or(Mix::PAPER));
        if let Some((request, _)) = mix.parts().find(|&(request, _)| import.scenario.demand(request).total() == 0.0) {
            return Err(in_file(
                &self.file,
                Invalid(format!("every weight for {} is zero", request.problem().label())),
            ));
        }
        let objective = Objective::new(&import.scenario, mix);
        Ok((import.scenario, objective))
    }
}
