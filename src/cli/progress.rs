//! Says that a long run is still going, if standard error is a terminal.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::diagnostics::say;
use super::report::is_rich;

const TICK: Duration = Duration::from_millis(250);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Default)]
struct State {
    /// When the job at hand began.
    start: Option<Instant>,
    /// The seconds that were last shown.
    shown: u64,
}

/// A terminal gets one line that is rewritten each second; one that cannot erase gets a line now and then.
pub(super) struct Progress(Arc<Mutex<State>>);

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Progress {
    pub fn new() -> Progress {
        let state = Arc::new(Mutex::new(State::default()));
        if !io::stderr().is_terminal() {
            return Progress(state);
        }
        let watched = Arc::downgrade(&state);
        // Without a thread there is no progress to see, and the work goes on all the same.
        let _ = thread::Builder::new().spawn(move || {
            thread::sleep(TICK);
            while let Some(state) = watched.upgrade() {
                lock(&state).tick();
                thread::sleep(TICK);
            }
        });
        Progress(state)
    }

    pub fn during<T>(&self, job: impl FnOnce() -> T) -> T {
        lock(&self.0).start = Some(Instant::now());
        let result = job();
        if std::mem::take(&mut *lock(&self.0)).shown > 0 && is_rich() {
            say(ERASE_LINE);
        }
        result
    }
}

impl State {
    fn tick(&mut self) {
        let seconds = self.start.map_or(0, |start| start.elapsed().as_secs());
        if is_rich() && seconds > self.shown {
            say(&format!("{ERASE_LINE}still working after {seconds} s; Ctrl-C stops"));
        } else if seconds >= (2 * self.shown).max(2) {
            say(&format!("still working after {seconds} s\n"));
        } else {
            return;
        }
        self.shown = seconds;
    }
}
