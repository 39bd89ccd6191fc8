//! Minimal unsatisfiable cores: sentences that have no solution together, but have one without any one of them.
//!
//! Try to leave out half of the candidates, then quarters, and so on down to single ones. A small core
//! among n candidates is found in a few times log n checks. What could not be left out alone can never
//! be left out later, since leaving out others only adds solutions.

use super::decider::Decider;
use crate::error::Error;
use crate::syntax::smtlib::{Context, Sentence};

/// A sentence that may be part of a core, and what the reply calls it.
pub(super) struct CoreMember {
    pub name: String,
    pub sentence: Sentence,
}

/// The names of a core, in their given order. With `fixed`, all the candidates must have no solution.
pub(super) fn minimal(
    context: &Context,
    fixed: &[Sentence],
    mut core: Vec<CoreMember>,
    decider: Decider,
) -> Result<Vec<String>, Error> {
    let mut stride = core.len();
    while stride > 0 {
        let mut start = 0;
        while start < core.len() {
            let end = core.len().min(start + stride);
            let others = core[..start].iter().chain(&core[end..]).map(|candidate| candidate.sentence);
            let sentences: Vec<Sentence> = fixed.iter().copied().chain(others).collect();
            if decider.point(context, &sentences)?.is_some() {
                start = end;
            } else {
                core.drain(start..end);
            }
        }
        stride = if stride == 1 { 0 } else { stride.min(core.len()).div_ceil(2) };
    }
    Ok(core.into_iter().map(|candidate| candidate.name).collect())
}
