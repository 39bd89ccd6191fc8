//! The answer on one convex set of values of the parameters.

use crate::arith::{Condition, QuasiPolynomial};
use crate::theory::Point;

/// Where both are missing there are solutions, but infinitely many, or none that is best, first or last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CaseOutcome<T = QuasiPolynomial> {
    /// The count, the volume or the optimum.
    pub value: Option<T>,
    /// The best, first or last solution, in the order of the unknowns. A proposition is 0 or 1.
    pub at: Option<Vec<T>>,
}

#[derive(Clone, Debug)]
pub(crate) struct AnswerPiece {
    /// Convex conditions on the parameters alone.
    pub domain: Vec<Condition>,
    pub outcome: CaseOutcome,
}

impl CaseOutcome {
    /// With each term's value at a point in its place.
    pub fn constant_at(&self, point: &Point) -> CaseOutcome {
        let constant = |term: &QuasiPolynomial| term.value(|form| point.value(form)).into();
        CaseOutcome {
            value: self.value.as_ref().map(constant),
            at: self.at.as_ref().map(|at| at.iter().map(constant).collect()),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.value.as_ref().is_some_and(QuasiPolynomial::is_zero)
    }
}

impl<T> CaseOutcome<T> {
    pub fn terms(&self) -> impl Iterator<Item = &T> {
        self.value.iter().chain(self.at.iter().flatten())
    }

    pub fn try_map<U, E>(&self, mut change: impl FnMut(&T) -> Result<U, E>) -> Result<CaseOutcome<U>, E> {
        Ok(CaseOutcome {
            value: self.value.as_ref().map(&mut change).transpose()?,
            at: self.at.as_ref().map(|terms| terms.iter().map(change).collect()).transpose()?,
        })
    }
}
