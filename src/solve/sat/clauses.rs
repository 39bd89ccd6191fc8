//! The clauses of the SAT solver, end to end in one array, and who watches them.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Lit, ReasonClause};

/// Learnt clauses are first reduced after this many, and each time after `ROOM_GROWTH` more than the last.
const FIRST_ROOM: usize = 1500;
const ROOM_GROWTH: usize = 150;
/// Clauses that span no more levels than this are kept for good.
const TIGHT_GLUE: u32 = 2;
/// Clauses that span no more levels than this are kept while they are of use.
const FAIR_GLUE: u32 = 6;

/// Where a clause starts: with its length and its number among the learnt ones, and then its literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ClauseId(u32);

impl ClauseId {
    /// Stands for any clause of two literals. Its watches say all of it, so it is not stored.
    pub const BINARY: ClauseId = ClauseId(u32::MAX);
}

const HEADER: usize = 2;
const NOT_LEARNT: u32 = u32::MAX;

/// A clause watches its first two literals.
#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub clause: ClauseId,
    /// Another of its literals. If that is true, the clause need not be read.
    pub other: Lit,
}

#[derive(Clone, Copy)]
struct Learnt {
    clause: ClauseId,
    /// How many levels its literals had (Audemard and Simon, 2009).
    glue: u32,
    /// The number of clauses ever learnt, when it was last in a conflict.
    last_used: usize,
}

#[derive(Default)]
pub(super) struct ClauseStore {
    store: Vec<Lit>,
    /// For each literal.
    pub watches: Vec<Vec<Watch>>,
    binaries: u64,
    learnt: Vec<Learnt>,
    ever_learnt: usize,
    /// What `ever_learnt` was at the last reduction.
    last_reduced: usize,
    reductions: usize,
}

impl ClauseStore {
    pub fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    pub fn words(&self) -> u64 {
        self.store.len() as u64 + 4 * self.binaries
    }

    fn span(&self, ClauseId(start): ClauseId) -> std::ops::Range<usize> {
        let first = start as usize + HEADER;
        first..first + self.store[start as usize].index()
    }

    #[inline]
    pub fn lits(&self, clause: ClauseId) -> &[Lit] {
        &self.store[self.span(clause)]
    }

    #[inline]
    pub fn lits_mut(&mut self, clause: ClauseId) -> &mut [Lit] {
        let span = self.span(clause);
        &mut self.store[span]
    }

    /// Adds a clause of at least two literals, and gives it as the reason for its first. A learnt one has a glue,
    /// and may be forgotten.
    pub fn add(&mut self, lits: &[Lit], glue: Option<u32>) -> ReasonClause {
        self.ever_learnt += usize::from(glue.is_some());
        if let [_, second] = *lits {
            self.binaries += 1;
            self.watch(ClauseId::BINARY, lits);
            return ReasonClause::Binary(second);
        }
        let learnt = glue.filter(|glue| *glue > TIGHT_GLUE);
        ReasonClause::Stored(self.append(lits, learnt.map(|glue| (glue, self.ever_learnt))))
    }

    fn watch(&mut self, clause: ClauseId, lits: &[Lit]) {
        self.watches[lits[0].index()].push(Watch { clause, other: lits[1] });
        self.watches[lits[1].index()].push(Watch { clause, other: lits[0] });
    }

    fn append(&mut self, lits: &[Lit], glue_and_use: Option<(u32, usize)>) -> ClauseId {
        let clause = ClauseId(self.store.len() as u32);
        let number = glue_and_use.map_or(NOT_LEARNT, |_| self.learnt.len() as u32);
        self.learnt.extend(glue_and_use.map(|(glue, last_used)| Learnt { clause, glue, last_used }));
        self.store.extend([Lit(lits.len() as u32), Lit(number)]);
        self.store.extend(lits);
        self.watch(clause, lits);
        clause
    }

    pub fn note_use(&mut self, ClauseId(start): ClauseId) {
        if let Some(learnt) = self.learnt.get_mut(self.store[start as usize + 1].index()) {
            learnt.last_used = self.ever_learnt;
        }
    }

    pub fn is_crowded(&self) -> bool {
        self.ever_learnt > self.last_reduced + FIRST_ROOM + ROOM_GROWTH * self.reductions
    }

    /// Forgets the less useful learnt clauses, but none of the `needed` ones. Returns where those have moved.
    pub fn reduce(&mut self, needed: FxHashSet<ClauseId>) -> FxHashMap<ClauseId, ClauseId> {
        let is_safe = |learnt: &Learnt| {
            needed.contains(&learnt.clause)
                || learnt.glue <= FAIR_GLUE && learnt.last_used > self.last_reduced
        };
        let mut doomed: Vec<Learnt> = self.learnt.iter().filter(|learnt| !is_safe(learnt)).copied().collect();
        doomed.sort_unstable_by_key(|learnt| (learnt.last_used, Reverse(learnt.glue)));
        doomed.truncate(doomed.len() * 2 / 3);
        let doomed: FxHashSet<ClauseId> = doomed.iter().map(|learnt| learnt.clause).collect();

        let (store, learnt) = (std::mem::take(&mut self.store), std::mem::take(&mut self.learnt));
        self.watches.iter_mut().for_each(|watches| watches.retain(|watch| watch.clause == ClauseId::BINARY));
        let (mut moved, mut start) = (FxHashMap::default(), 0);
        while start < store.len() {
            let (old, end) = (ClauseId(start as u32), start + HEADER + store[start].index());
            if !doomed.contains(&old) {
                let glue_and_use = learnt.get(store[start + 1].index()).map(|its| (its.glue, its.last_used));
                let new = self.append(&store[start + HEADER..end], glue_and_use);
                moved.extend(needed.contains(&old).then_some((old, new)));
            }
            start = end;
        }
        self.last_reduced = self.ever_learnt;
        self.reductions += 1;
        moved
    }
}
