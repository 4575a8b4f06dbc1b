//! One reading of one file.

use crate::{
    formats::read::{Preview, ReadError, ReadOptions},
    model::carousel::Catalogue,
    page::{host::Upload, programs::ReadSummary},
};

/// A file, one way to read it, and what came of that.
#[derive(Clone)]
pub struct Attempt {
    pub file: Upload,
    pub options: ReadOptions,
    /// While the file is being read again, this is still that of the reading before.
    pub preview: Option<Preview>,
    /// None until it has been read.
    pub outcome: Option<Result<ReadSummary, ReadError>>,
    /// None for demand.
    pub cataloguing: Option<Cataloguing>,
    /// Whether it has yet to be found out if the file is an order, and no demand.
    pub(super) may_be_order: bool,
    /// The scenario, until it is accepted.
    pub(super) snapshot: Vec<u8>,
}

/// What an attempt at a catalogue has besides.
#[derive(Clone, Default)]
pub struct Cataloguing {
    /// The file is then the folder's names and sizes, as JSON.
    pub is_folder: bool,
    pub skips_missing: bool,
    /// None until it has been read.
    pub(super) read: Option<Catalogue>,
    /// The reading of this file that was accepted before, which a new one replaces.
    pub(super) accepted: Option<Catalogue>,
}
