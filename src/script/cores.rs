//! The unsatisfiable cores of a script, which are minimal.

use super::decider::Decider;
use crate::error::Error;
use crate::solve::minimal_core;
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
    candidates: Vec<CoreMember>,
    decider: Decider,
) -> Result<Vec<String>, Error> {
    let core = minimal_core(candidates.len(), &mut |kept| {
        let kept = kept.iter().map(|at| candidates[*at].sentence);
        decider.may_hold(context, &Vec::from_iter(fixed.iter().copied().chain(kept)))
    })?;
    Ok(core.into_iter().map(|at| candidates[at].name.clone()).collect())
}
