//! Standard error, which a client may never read.
//!
//! Once a pipe that nobody reads is full, a write to it blocks for ever. So while a script runs, no more
//! is written than the smallest pipe holds, unless a person is watching a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

/// In bytes. With the last words it is under the 4,096 that a pipe holds on Windows.
const RATION: usize = 3_800;
const LAST_WORDS: &str = "note: no more is said here; `(get-info :reason-unknown)` gives each reason\n";

/// How many more bytes may be written.
static LEFT: AtomicUsize = AtomicUsize::new(usize::MAX);

pub(super) fn ration() {
    if !io::stderr().is_terminal() {
        LEFT.fetch_min(RATION, Ordering::Relaxed);
    }
}

pub(super) fn silence() {
    LEFT.store(0, Ordering::Relaxed);
}

pub(super) fn is_silent() -> bool {
    LEFT.load(Ordering::Relaxed) == 0
}

pub(super) fn say(text: &str) {
    let mut errors = io::stderr().lock();
    let left = LEFT.load(Ordering::Relaxed);
    LEFT.store(left.saturating_sub(text.len()), Ordering::Relaxed);
    // If even standard error is closed, there is nobody left to tell.
    let _ = match left {
        0 => Ok(()),
        _ if left > text.len() => errors.write_all(text.as_bytes()),
        _ => errors.write_all(LAST_WORDS.as_bytes()),
    };
}
