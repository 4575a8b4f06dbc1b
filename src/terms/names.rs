//! What a file may be called.

use std::collections::HashMap;

use crate::common::{Invalid, quoted};

/// Names must tell files apart, also in a list of one name a line.
pub fn check_names(names: &[String]) -> Result<(), Invalid> {
    let mut seen = HashMap::new();
    for (file, name) in names.iter().enumerate() {
        if name.is_empty() || name.trim() != name || name.contains(['\n', '\r']) {
            let cause = "must be one line of text with no space at either end";
            return Err(Invalid(format!("the name of file {} {cause}", file + 1)));
        }
        if let Some(earlier) = seen.insert(name.as_str(), file) {
            let (first, second) = (earlier + 1, file + 1);
            return Err(Invalid(format!("files {first} and {second} are both named {}", quoted(name))));
        }
    }
    Ok(())
}
