//! An answer as a list of cases.

use num_traits::Zero;

use super::closed_form::ClosedForm;
use super::piece::{AnswerPiece, CaseOutcome};
use crate::arith::Rational;
use crate::budget::{Budget, Limit};
use crate::sdf::Chain;
use crate::theory::{AnyCell, Atom, Point, Space};

/// Where no case applies there is no solution.
#[derive(Clone, Debug)]
pub(crate) struct Piecewise {
    /// They do not overlap.
    pub cases: Vec<FormulaCase>,
}

#[derive(Clone, Debug)]
pub(crate) struct FormulaCase {
    pub when: Chain<AnyCell>,
    pub outcome: CaseOutcome<GuardedSum>,
}

/// A sum of closed forms, each of which counts only in its cell. It is mostly one, which counts everywhere.
#[derive(Clone, Debug)]
pub(crate) struct GuardedSum(pub Vec<(AnyCell, ClosedForm)>);

impl From<ClosedForm> for GuardedSum {
    fn from(form: ClosedForm) -> GuardedSum {
        GuardedSum(vec![(AnyCell::top(), form)])
    }
}

impl GuardedSum {
    pub fn value(&self, point: &Point) -> Rational {
        let present = self.0.iter().filter(|(cell, _)| cell.contains(point));
        present.fold(Rational::zero(), |sum, (_, form)| sum + form.value(point))
    }
}

impl Piecewise {
    pub fn new(pieces: Vec<AnswerPiece>, space: &Space, budget: &Budget) -> Result<Piecewise, Limit> {
        let mut cases = Vec::new();
        for AnswerPiece { domain, outcome } in pieces {
            let atoms: Vec<Atom> =
                domain.into_iter().filter(|it| it.constant_truth() != Some(true)).map(Atom::from).collect();
            let Some(cell) = AnyCell::from_atoms(space, &atoms, budget)? else { continue };
            let outcome =
                outcome.try_map(|term| Ok::<_, Limit>(ClosedForm::unfactored(term.clone()).into()))?;
            cases.push(FormulaCase { when: cell.into(), outcome });
        }
        Ok(Piecewise { cases })
    }

    pub fn case_at(&self, point: &Point) -> Option<usize> {
        self.cases.iter().position(|case| case.when.contains(point))
    }
}
