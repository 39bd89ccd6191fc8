//! The work, time and memory that one run may use.

use std::cell::Cell;
use std::fmt;

use crate::heap;
use crate::methods::Switches;

/// The clock and the heap are read once in this much work: about every tenth of a millisecond.
const WORK_BETWEEN_CLOCK_READS: u64 = 50_000;
/// For each 8-byte word that the limit allows. The estimates are meant to stop a run first, as they are the same everywhere.
const HEAP_BYTES_PER_WORD: u64 = 12;

/// The reason why a run stopped before it had its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// It did as much work as was allowed.
    Work,
    /// It ran for as long as was allowed.
    Time,
    /// What it was building would not fit in the memory allowed.
    Memory,
    /// The engine checked its own answer and found it wrong, so it gives none. This is a bug.
    SelfCheck,
    /// It would count points in more dimensions than the engine can.
    Dimensions,
    /// It would nest floors more deeply than the engine can.
    FloorDepth,
    /// It would split into more cases than the engine can.
    Cases,
    /// It would measure a set in which a floor of the unknowns takes infinitely many values.
    UnboundedFloor,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Limit::Work => "this needs more work than the limit allows",
            Limit::Time => "this needs more time than the limit allows",
            Limit::Memory => "this needs more memory than the limit allows",
            Limit::SelfCheck => "the answer failed the engine's own check, so none is given",
            Limit::Dimensions => "this links more variables by inequalities than the 400 that can be counted",
            Limit::FloorDepth => "this needs floors inside floors, more than 64 deep",
            Limit::Cases => "this splits into too many cases",
            Limit::UnboundedFloor => "an area or a volume needs each floor of an unknown to have few values",
        })
    }
}

impl std::error::Error for Limit {}

/// Meters a run. Every loop that input can make long calls [`spend`](Budget::spend), and passes
/// its error up.
#[derive(Debug)]
pub struct Budget {
    spent: Cell<u64>,
    max_work: Cell<u64>,
    next_clock_read: Cell<u64>,
    /// In seconds, on the scale of [`now`]. Infinite if there is none.
    deadline: Cell<f64>,
    kept_words: Cell<u64>,
    max_words: u64,
    /// What the heap held when the run began.
    heap_before: isize,
    switches: Switches,
}

impl Budget {
    /// A budget that never runs out.
    pub fn unlimited() -> Budget {
        Budget::new(None, None, None)
    }

    pub(crate) fn new(work: Option<u64>, seconds: Option<f64>, megabytes: Option<u64>) -> Budget {
        Budget {
            spent: Cell::new(0),
            max_work: Cell::new(work.unwrap_or(u64::MAX)),
            next_clock_read: Cell::new(WORK_BETWEEN_CLOCK_READS),
            deadline: Cell::new(seconds.map_or(f64::INFINITY, |seconds| now() + seconds)),
            kept_words: Cell::new(0),
            max_words: megabytes.map_or(u64::MAX, |megabytes| megabytes.saturating_mul(1 << 17)),
            heap_before: heap::in_use(),
            switches: Switches::default(),
        }
    }

    pub(crate) fn with_switches(self, switches: Switches) -> Budget {
        Budget { switches, ..self }
    }

    /// Which methods the work may go to.
    pub(crate) fn switches(&self) -> &Switches {
        &self.switches
    }

    /// Accounts for `work`, counted in operations on machine words.
    ///
    /// # Errors
    /// When the work, the time or the memory has run out.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), Limit> {
        let spent = self.spent.get().saturating_add(work);
        self.spent.set(spent);
        if spent > self.max_work.get() {
            return Err(Limit::Work);
        }
        if spent >= self.next_clock_read.get() { self.read_clock() } else { Ok(()) }
    }

    /// The work accounted for so far.
    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    #[cold]
    fn read_clock(&self) -> Result<(), Limit> {
        if self.deadline.get().is_finite() && now() > self.deadline.get() {
            return Err(Limit::Time);
        }
        self.check_heap()?;
        self.next_clock_read.set(self.spent.get().saturating_add(WORK_BETWEEN_CLOCK_READS));
        Ok(())
    }

    pub(crate) fn check_heap(&self) -> Result<(), Limit> {
        let grown = u64::try_from(heap::in_use().wrapping_sub(self.heap_before)).unwrap_or(0);
        if grown > self.max_words.saturating_mul(HEAP_BYTES_PER_WORD) {
            return Err(Limit::Memory);
        }
        Ok(())
    }

    /// Counts all that has been allocated since an earlier budget began.
    #[cfg(feature = "cli")]
    pub(crate) fn sharing_heap_with(self, earlier: &Budget) -> Budget {
        Budget { heap_before: earlier.heap_before, ..self }
    }

    /// Checks that a structure of this many 8-byte words fits beside what is kept. An operation
    /// holds a few such structures at once, so each may take only a quarter of the room.
    pub(crate) fn fits(&self, words: u64) -> Result<(), Limit> {
        let needed = words.saturating_mul(4).saturating_add(self.kept_words.get());
        if needed > self.max_words { Err(Limit::Memory) } else { Ok(()) }
    }

    /// Accounts for 8-byte words that stay in use until they are [released](Budget::release).
    pub(crate) fn keep(&self, words: u64) -> Result<(), Limit> {
        self.kept_words.set(self.kept_words.get().saturating_add(words));
        self.fits(0)
    }

    pub(crate) fn release(&self, words: u64) {
        self.kept_words.set(self.kept_words.get().saturating_sub(words));
    }

    /// Gives `job` at most so many seconds.
    pub(crate) fn within<T>(&self, seconds: f64, job: impl FnOnce() -> T) -> T {
        let outer = self.deadline.get();
        self.deadline.set(outer.min(now() + seconds));
        let result = job();
        self.deadline.set(outer);
        result
    }

    /// Gives `job` at most `work` more work, and `None` if it needs more than that, too much memory or a size
    /// that the engine does not have. For what is worth trying but can be done without, or done another way.
    pub(crate) fn attempt<T>(
        &self,
        work: u64,
        job: impl FnOnce() -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        self.with_share(work, job).map(Result::ok)
    }

    /// As [`attempt`](Budget::attempt), for what adds to an answer that is complete. No limit takes that answer away.
    pub(crate) fn extra<T>(&self, work: u64, job: impl FnOnce() -> Result<T, Limit>) -> Option<T> {
        let result = self.attempt(work, job);
        debug_assert!(!matches!(result, Err(Limit::SelfCheck)));
        result.ok().flatten()
    }

    /// As [`attempt`](Budget::attempt), with the limit that stopped the job. The outer error ends the run.
    pub(crate) fn with_share<T>(
        &self,
        work: u64,
        job: impl FnOnce() -> Result<T, Limit>,
    ) -> Result<Result<T, Limit>, Limit> {
        let outer = self.max_work.get();
        self.max_work.set(outer.min(self.spent.get().saturating_add(work)));
        let result = job();
        self.max_work.set(outer);
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(fatal @ (Limit::Time | Limit::SelfCheck)) => Err(fatal),
            Err(_) if self.spent.get() > outer => Err(Limit::Work),
            // The heap is read again once the caller has let go of what the job built.
            Err(Limit::Memory) => Ok(Err(Limit::Memory)),
            Err(limit) => self.spend(0).map(|()| Err(limit)),
        }
    }
}

/// Seconds since some fixed moment.
#[cfg(all(target_arch = "wasm32", target_os = "unknown"))]
fn now() -> f64 {
    js_sys::Date::now() / 1000.0
}

/// Seconds since some fixed moment.
#[cfg(not(all(target_arch = "wasm32", target_os = "unknown")))]
fn now() -> f64 {
    static START: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    START.get_or_init(std::time::Instant::now).elapsed().as_secs_f64()
}
