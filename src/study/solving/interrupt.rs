//! Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};

/// Like the signal that sets it, this belongs to the whole process.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Ends every search on threads with its best so far.
pub fn interrupt() {
    INTERRUPTED.store(true, Ordering::Relaxed);
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}
