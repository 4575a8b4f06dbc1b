//! The flags that name a catalogue and say how to read it.

use std::path::{Path, PathBuf};

use super::{
    note,
    reading::{in_file, is_standard_input, read_bytes, refusal},
};
use crate::{
    common::Invalid,
    formats::read::{self, Columns, Decimal, Header, Outcome, ReadError, ReadOptions, Separator},
    model::{Scenario, ScenarioParts, carousel::Catalogue},
};

#[derive(clap::Args)]
pub struct CatalogueFlags {
    /// A folder, a listing of names and sizes, or a table with a column "file" and any of "size", "repeats",
    /// "provider" and "max_wait". Given again, it adds its columns to the files of the first
    #[arg(long, value_name = "FILE|FOLDER")]
    catalogue: Vec<PathBuf>,
    /// As --columns, for the catalogue. Roles: file, size, repeats, provider, max_wait
    #[arg(long, value_name = "ROLE=COLUMN,...", value_parser = Columns::of_catalogue, requires = "catalogue")]
    catalogue_columns: Option<Columns>,
    /// As --header, for the catalogue
    #[arg(long, value_name = "yes|no", requires = "catalogue")]
    catalogue_header: Option<Header>,
    /// As --separator, for the catalogue
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true, requires = "catalogue")]
    catalogue_separator: Option<Separator>,
    /// As --skip-lines, for the catalogue
    #[arg(long, value_name = "N", requires = "catalogue")]
    catalogue_skip_lines: Option<usize>,
    /// As --encoding, for the catalogue
    #[arg(long, value_name = "NAME", requires = "catalogue")]
    catalogue_encoding: Option<String>,
    /// As --sheet, for the catalogue
    #[arg(long, value_name = "NAME", requires = "catalogue")]
    catalogue_sheet: Option<String>,
    /// As --decimal, for the catalogue
    #[arg(long, value_name = "MARK", requires = "catalogue")]
    catalogue_decimal: Option<Decimal>,
    /// What a size of 1 with no unit is, such as bytes, 512 or KiB. Plain du counts KiB on Linux
    #[arg(long, value_name = "UNIT", value_parser = read::size_unit, requires = "catalogue")]
    catalogue_unit: Option<f64>,
    /// Leave out requested files that the catalogue or evaluate's schedule lacks. The schedule may then have any
    /// files and repeats
    #[arg(long)]
    pub skip_missing: bool,
}

impl CatalogueFlags {
    pub fn is_given(&self) -> bool {
        !self.catalogue.is_empty()
    }

    /// How many catalogues come from standard input.
    pub fn on_standard_input(&self) -> usize {
        self.catalogue.iter().filter(|path| is_standard_input(path)).count()
    }

    pub fn join(&self, scenario: &Scenario, reading: &ReadOptions) -> Result<ScenarioParts, Invalid> {
        let Some((path, others)) = self.catalogue.split_first() else { return Ok(scenario.parts().clone()) };
        let mut catalogue = self.read(path, reading)?;
        for other in others {
            if let Some(text) = catalogue.add_columns_of(&self.read(other, reading)?) {
                note(&format!("{}: {text}", other.display()));
            }
        }
        let joined = scenario.joined_with(&catalogue).map_err(|cause| in_file(path, cause))?;
        if let Some(lack) = joined.lack.filter(|_| !self.skip_missing) {
            return Err(in_file(path, ReadError::missing_files(lack)));
        }
        joined.notes.iter().for_each(|text| note(text));
        Ok(joined.parts)
    }

    fn read(&self, path: &Path, reading: &ReadOptions) -> Result<Catalogue, Invalid> {
        let catalogue = if path.is_dir() {
            read::list_folder(path)
                .and_then(|files| read::folder_catalogue(&files))
                .map_err(|cause| in_file(path, cause))?
        } else {
            self.read_file(path, reading)?
        };
        note(&format!("Read {}.", catalogue.summary));
        Ok(catalogue)
    }

    /// A question that the catalogue's own flags leave open is tried with those of the demand.
    fn read_file(&self, path: &Path, reading: &ReadOptions) -> Result<Catalogue, Invalid> {
        let shared =
            ReadOptions { encoding: reading.encoding.clone(), decimal: reading.decimal, ..ReadOptions::default() };
        let bytes = read_bytes(path)?;
        let Outcome { preview, result } = match read::read_catalogue_with_preview(&bytes, &self.options()) {
            Outcome { result: Err(error), .. } if error.is_question() => {
                read::read_catalogue_with_preview(&bytes, &self.options().or(&shared))
            }
            outcome => outcome,
        };
        result.map_err(|error| {
            let Invalid(text) = refusal(path, &error, preview.as_ref().filter(|_| error.is_question()));
            Invalid(read::with_catalogue_flags(&text))
        })
    }

    fn options(&self) -> ReadOptions {
        ReadOptions {
            columns: self.catalogue_columns.clone(),
            header: self.catalogue_header,
            separator: self.catalogue_separator,
            skip_lines: self.catalogue_skip_lines,
            encoding: self.catalogue_encoding.clone(),
            sheet: self.catalogue_sheet.clone(),
            decimal: self.catalogue_decimal,
            size_unit: self.catalogue_unit,
            ..ReadOptions::default()
        }
    }
}
