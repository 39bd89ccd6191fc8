//! Why there is no solution, and why no solution is better than the best, in words.

mod naming;
mod sums;
#[cfg(all(test, feature = "wasm"))]
mod tests;
#[cfg(feature = "wasm")]
pub(crate) mod why;
mod wording;

use std::cmp::Reverse;

use serde::Serialize;

use self::wording::{Paragraph, paragraphs};
use super::prose::{Prose, say};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::Formula;
use crate::options::Options;
use crate::solve::reasons::{SourceConjunct, SourceConjunction, reason};
use crate::syntax::read_verbatim;

/// What finding a conflict may take: about a second, and several times what it took to find that there is one.
const WORK_FOR_A_CONFLICT: u64 = 300_000_000;
const TIMES_THE_WORK_SO_FAR: u64 = 10;

/// Why a formula has no solution.
///
/// ```
/// let source = "x + y <= 4, x >= 3, x != 7, y >= 2";
/// let conflict = diffnf::explain(source, &Default::default())?.conflict.unwrap();
/// let marked = conflict.spans.iter().map(|span| &source[span.start as usize..span.end as usize]);
/// assert_eq!(Vec::from_iter(marked), ["x + y <= 4", "x >= 3", "y >= 2"]);
/// assert!(conflict.reason.as_str().contains("`5 ≤ 4`"));
/// # Ok::<(), diffnf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Conflict {
    /// Conjuncts that cannot hold together, though they can without any one of them. They are in the source's order.
    pub spans: Vec<Span>,
    /// A proof that can be checked by hand, with a line for each case; or that no short one was found.
    pub reason: Prose,
}

/// A minimal set of conjuncts, and its reason unless there is no short one.
struct Core {
    conjuncts: Vec<SourceConjunct>,
    paragraphs: Vec<Paragraph>,
}

impl Core {
    /// The formula is verbatim, and has no solution.
    fn of(formula: &Formula, budget: &Budget) -> Result<Core, Limit> {
        let conjuncts = SourceConjunction::of(formula, budget)?.core(budget)?;
        let reason = reason(formula, &conjuncts, None, budget)?;
        let paragraphs = reason.map(|reason| paragraphs(formula, &reason, None, budget)).transpose()?;
        Ok(Core { conjuncts, paragraphs: paragraphs.unwrap_or_default() })
    }

    fn spans(&self) -> Vec<Span> {
        let mut spans = Vec::from_iter(self.conjuncts.iter().map(|it| it.span).filter(|span| span.end > 0));
        // That of the x in `x, y ≥ 0` takes in that of the y.
        spans.sort_by_key(|span| (span.start, Reverse(span.end)));
        spans.dedup_by(|later, earlier| later.end <= earlier.end);
        spans
    }
}

/// Of a source that has no solution. `None` if a minimal set is too much work to find.
pub(crate) fn conflict(source: &str, options: &Options, budget: &Budget) -> Option<Conflict> {
    let core = budget.extra(WORK_FOR_A_CONFLICT + TIMES_THE_WORK_SO_FAR * budget.spent(), || {
        Core::of(&read_verbatim(source, options, budget).map_err(|_| Limit::Work)?, budget)
    })?;
    let indented = |Paragraph { depth, prose }: &Paragraph| match depth {
        0 => prose.clone(),
        _ => say!("{}- {}", &"  ".repeat(depth - 1)[..], prose),
    };
    let reason = core.paragraphs.iter().map(indented).reduce(|above, line| say!("{}\n{}", above, line));
    Some(Conflict {
        spans: core.spans(),
        reason: reason.unwrap_or_else(|| say!("No short reason was found.")),
    })
}
