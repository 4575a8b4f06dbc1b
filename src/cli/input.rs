//! The flags that say what to read and what the clients want.

use std::path::PathBuf;

use super::{
    Progress, note,
    reading::{ReadingFlags, in_file, read_bytes, refusal},
};
use crate::{
    formats::read::{self, Outcome},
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
    #[command(flatten)]
    pub reading: ReadingFlags,
}

impl Input {
    pub fn load(&self) -> Result<(Scenario, Objective), Invalid> {
        let (bytes, progress) = (read_bytes(&self.file)?, Progress::new("reading"));
        let Outcome { preview, result } =
            read::read_with_preview(&bytes, &self.reading.options(), &|share| progress.show(share));
        let import = result.map_err(|error| refusal(&self.file, &error, preview.as_ref()))?;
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
