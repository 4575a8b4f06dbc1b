//! Reads a file: demand, which gives progress and then a preview and a scenario; a catalogue; or a lap.

use super::{DemandReading, Host, Question, ReadSummary, Reply};
use crate::{
    formats::{
        read::{self, FolderFile, Outcome, ReadOptions},
        snapshot,
    },
    page::Failure,
};

pub fn answer(question: Question, bytes: &[u8], host: &Host) -> Result<(), Failure> {
    (host.post)(match question {
        Question::ReadDemand(options) => Reply::Demand(Box::new(read_demand(bytes, &options, host))),
        Question::ReadOrderOrDemand { known, most } => match read::recognise_order(bytes, &known, most) {
            Some(order) => Reply::Lap(Box::new(Ok(order))),
            None => Reply::Demand(Box::new(read_demand(bytes, &ReadOptions::default(), host))),
        },
        Question::ReadCatalogue(options) => {
            Reply::Catalogue(Box::new(read::read_catalogue_with_preview(bytes, &options)))
        }
        Question::ReadFolder => {
            let files: Vec<FolderFile> = serde_json::from_slice(bytes).map_err(|_| Failure::misdirected())?;
            Reply::Catalogue(Box::new(Outcome { preview: None, result: read::folder_catalogue(&files) }))
        }
        Question::ReadLap { known } => {
            Reply::Lap(Box::new(read::read_played_lap(bytes, &ReadOptions::default(), &known)))
        }
        _ => return Err(Failure::misdirected()),
    });
    Ok(())
}

fn read_demand(bytes: &[u8], options: &ReadOptions, host: &Host) -> DemandReading {
    let Outcome { preview, result } =
        read::read_with_preview(bytes, options, &|share| (host.post)(Reply::Progress(share)));
    let snapshot = result.as_ref().map(|import| snapshot::to_bytes(&import.scenario)).unwrap_or_default();
    let result = result.map(|import| {
        let has_query = |name: &&String| name.split_once('?').is_some_and(|(path, _)| path.contains(['/', '.']));
        // A scenario file's names stay as they were saved, and a matrix has no rows to add up.
        let can_drop = !options.drop_query && import.form.is_some_and(|form| form != read::Form::Matrix);
        let with_query = if can_drop { import.scenario.names().iter().filter(has_query).count() } else { 0 };
        ReadSummary {
            most_wanted: import.most_wanted(),
            summary: format!("{}.\n{}", import.summary, import.guess),
            with_query,
            link: import.link,
        }
    });
    DemandReading { preview, result, snapshot }
}
