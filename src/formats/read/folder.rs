//! A folder as a catalogue. Only its files' names and sizes are read.

use super::{ErrorKind, ReadError, catalogue::described, rows::table::with_plain_spaces, text::encoding};
use crate::{
    common::{counted, quoted},
    model::carousel::{Catalogue, CatalogueEntry},
    terms::{MAX_FILES, checked_size},
};

/// A file's path below the folder, with slashes, and its bytes.
pub type FolderFile = (String, u64);

/// Such as `.git` and `.DS_Store`, which nobody means to broadcast.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && name != ".well-known"
}

/// A path as the readers of text would spell it. macOS writes é as two characters.
pub fn spelled_path(path: &str) -> String {
    with_plain_spaces(encoding::normalised(path.into())).into_owned()
}

pub fn folder_catalogue(files: &[FolderFile]) -> Result<Catalogue, ReadError> {
    let mut hidden = Vec::new();
    let mut entries = Vec::new();
    for (path, size) in files {
        if let Some(name) = path.split('/').find(|name| is_hidden(name)) {
            hidden.push(&path[..path.find(name).unwrap_or(0) + name.len()]);
            continue;
        }
        let error = |cause: &str| ReadError::new(ErrorKind::BadValue, format!("{}: {cause}", quoted(path)));
        if path.trim() != path || path.contains(char::is_control) {
            return Err(error("a name must be one line of text with no space at either end"));
        }
        checked_size((*size).max(1) as f64).map_err(|cause| error(&cause.0))?;
        entries.push(CatalogueEntry {
            name: spelled_path(path),
            size: Some(*size as f64),
            ..CatalogueEntry::default()
        });
    }
    entries.sort_by(|one, other| one.name.cmp(&other.name));
    hidden.sort_unstable();
    hidden.dedup();
    let note = hidden
        .first()
        .map(|first| format!("{} left out, first {}", counted(hidden.len(), "hidden name"), quoted(first)));
    match entries.len() {
        0 => Err(ReadError::new(ErrorKind::NoDemand, "the folder has no files")),
        1..=MAX_FILES => Ok(described("a folder", entries, note.into_iter().collect())),
        _ => Err(ReadError::too_many_files()),
    }
}

/// The files below `folder`, links followed. A hidden folder is listed as if it were an empty file.
#[cfg(not(target_arch = "wasm32"))]
pub fn list_folder(folder: &std::path::Path) -> Result<Vec<FolderFile>, ReadError> {
    use std::path::Path;

    use crate::common::thousands;

    /// Links can make a few folders look like millions.
    const MAX_ENTRIES: usize = 20 * MAX_FILES;

    let below = |path: &Path| {
        let names: Vec<_> =
            path.strip_prefix(folder).unwrap_or(path).iter().map(|name| name.to_string_lossy()).collect();
        names.join("/")
    };
    let unreadable = |error: walkdir::Error| {
        let cause =
            error.io_error().map_or("this link leads back to a folder that holds it".into(), ToString::to_string);
        let place = error.path().map(below).filter(|path| !path.is_empty()).map(|path| format!("{}: ", quoted(&path)));
        ReadError::new(ErrorKind::Unreadable, place.unwrap_or_default() + &cause)
    };
    let mut files = Vec::new();
    let mut walk = walkdir::WalkDir::new(folder).follow_links(true).min_depth(1).into_iter();
    for _ in 0..MAX_ENTRIES {
        let entry = match walk.next() {
            None => return Ok(files),
            // An editor's lock is a hidden link to nowhere.
            Some(Err(error)) if error.path().is_some_and(|path| below(path).split('/').any(is_hidden)) => continue,
            Some(entry) => entry.map_err(unreadable)?,
        };
        let path = below(entry.path());
        let Some(name) = entry.file_name().to_str() else {
            return Err(ReadError::new(ErrorKind::Unreadable, format!("the name {} is not UTF-8", quoted(&path))));
        };
        if entry.file_type().is_file() {
            files.push((path, entry.metadata().map_err(unreadable)?.len()));
        } else if entry.file_type().is_dir() && is_hidden(name) {
            walk.skip_current_dir();
            files.push((path, 0));
        }
    }
    let cause = format!(
        "the folder holds more than {} files and folders; a catalogue's limit is {} files",
        thousands(MAX_ENTRIES),
        thousands(MAX_FILES)
    );
    Err(ReadError::new(ErrorKind::OverLimit, cause))
}
