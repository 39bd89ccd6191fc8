//! When to restart. Quick restarts suit proofs and rare ones suit models, so the two take turns (Oh, 2015).

/// The conflicts in the first turn. Each later turn has half as many again.
const FIRST_TURN: u64 = 1000;
/// The least number of conflicts between restarts, in a quick turn and in a calm one.
const QUICK_GAP: u64 = 20;
const CALM_GAP: u64 = 1000;
/// In a quick turn, restart when the glue of recent clauses is this many times the usual.
const MARGIN: f64 = 1.1;
/// About how many clauses count as recent, and how many make what is usual.
const RECENT: u64 = 32;
const USUAL: u64 = 8000;

#[derive(Default)]
pub(super) struct Restarts {
    conflicts: u64,
    last_restart: u64,
    turn_end: u64,
    is_quick: bool,
    recent_glue: f64,
    usual_glue: f64,
}

impl Restarts {
    pub fn note_conflict(&mut self, glue: u32) {
        if self.conflicts >= self.turn_end {
            self.turn_end += FIRST_TURN + self.turn_end / 2;
            self.is_quick = !self.is_quick;
        }
        self.conflicts += 1;
        self.recent_glue += (f64::from(glue) - self.recent_glue) / self.conflicts.min(RECENT) as f64;
        self.usual_glue += (f64::from(glue) - self.usual_glue) / self.conflicts.min(USUAL) as f64;
    }

    pub fn take_due(&mut self) -> bool {
        let gap = self.conflicts - self.last_restart;
        let is_due = gap >= CALM_GAP
            || self.is_quick && gap >= QUICK_GAP && self.recent_glue > MARGIN * self.usual_glue;
        if is_due {
            self.last_restart = self.conflicts;
        }
        is_due
    }
}
