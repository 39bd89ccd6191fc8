//! The number of solutions, or their volume, for each value of the parameters.
//!
//! The set becomes a signed sum of cells ([`indicator`](super::indicator)), and each cell's size a sum over
//! its vertices ([`fibres`](super::fibres)). That sum is cut into chambers ([`overlay`](super::overlay)),
//! or given as it is where they would be too many.

use super::cases::{CaseBuilder, FormulaCase, GuardedSum, Piecewise};
use super::closed_form::ClosedForm;
use super::domain::{cell_of, conditions_of};
use super::fibres::{FibreSize, Fibres, GuardedTerm, collected};
use super::indicator::{Indicator, SignedCell};
use super::overlay::overlay;
use super::piece::CaseOutcome;
use crate::arith::{Condition, Int, Test, Var, Variables};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::sdf::{Algebra, Chain};
use crate::solve::strategy::unpolished_chain;
use crate::theory::AnyCell;

/// What cutting a sum into chambers may take: some tenths of a second.
const WORK_FOR_CHAMBERS: u64 = 150_000_000;
/// So many cases are held to the plain count, each at one point and with this much work.
const CHECKED_CASES: usize = 3;
const WORK_FOR_A_CHECK: u64 = 5_000_000;

/// `parameters` are numbers, in rising order, and the other free variables are the unknowns. A count has
/// no case for 0. A volume has cases wherever there are solutions.
pub(crate) fn size(
    formula: &Formula,
    parameters: &[Var],
    size: FibreSize,
    budget: &Budget,
) -> Result<Piecewise, Limit> {
    let formula = &formula.clone().with_free_propositions_as_bits();
    let chain = unpolished_chain(formula, budget)?;
    let unknowns =
        Vec::from_iter((0..formula.space.free as Var).filter(|at| parameters.binary_search(at).is_err()));
    let space = &formula.space;
    let fibres = Fibres { size, parameters, space, budget };
    let (mut terms, mut infinite) = (Vec::new(), Vec::new());
    let quantified: Variables = unknowns.iter().copied().collect();
    let cells = Indicator { unknowns: Some(&unknowns), space, budget }.of(&chain)?;
    for SignedCell { cell, multiplicity, is_bounded } in &cells {
        if *is_bounded {
            let multiple = |term: GuardedTerm| GuardedTerm {
                value: term.value.scaled(&multiplicity.clone().into()),
                ..term
            };
            terms.extend(fibres.terms(cell)?.into_iter().map(multiple));
        } else if let Some(solid) = solid_part(cell, &fibres)? {
            infinite.push(Chain::from(solid).exists(&quantified, budget)?);
        }
    }
    let (terms, infinite) = (collected(terms, budget)?, Algebra::new(budget).union(infinite)?);
    let naturals = formula.free_naturals().into_iter().filter(|at| parameters.contains(at));
    let universe = Vec::from_iter(naturals.map(|at| Condition::at_least(at, &Int::ZERO)));
    let extent = match size {
        FibreSize::Count => cell_of(universe.clone(), space, budget)?.ok_or(Limit::SelfCheck)?.into(),
        FibreSize::Volume => chain.exists(&quantified, budget)?,
    };
    let pieces = budget.attempt(WORK_FOR_CHAMBERS, || {
        let [extent, infinite] =
            [&extent, &infinite].map(|set| (Indicator { unknowns: None, space, budget }).of(set));
        let [extent, infinite] =
            [extent?, infinite?].map(|parts| Vec::from_iter(parts.into_iter().map(|part| part.cell)));
        overlay(&terms, &infinite, &extent, space, budget)
    })?;
    let piecewise = match pieces {
        Some(pieces) => CaseBuilder::new((size == FibreSize::Count).then_some(&universe), space, budget)
            .piecewise(pieces)?,
        None => as_one_sum(terms, infinite, &extent, budget)?,
    };
    if size == FibreSize::Count {
        for case in piecewise.cases.iter().rev().take(CHECKED_CASES) {
            budget.attempt(WORK_FOR_A_CHECK, || check(case, &cells, &fibres))?;
        }
    }
    Ok(piecewise)
}

/// Of a cell that is not bounded, a part whose fibres are just the infinite ones.
fn solid_part(cell: &AnyCell, fibres: &Fibres) -> Result<Option<AnyCell>, Limit> {
    if fibres.size == FibreSize::Count {
        return Ok(Some(cell.clone()));
    }
    let mut interior = conditions_of(cell);
    for condition in interior.iter_mut().filter(|condition| fibres.has_unknown(&condition.form)) {
        if condition.form.floors.iter().any(|(floor, _)| fibres.has_unknown(&floor.numerator)) {
            return Err(Limit::UnboundedFloor);
        }
        if condition.test == Test::Zero {
            return Ok(None);
        }
        condition.test = Test::Positive;
    }
    cell_of(interior, fibres.space, fibres.budget)
}

fn as_one_sum(
    terms: Vec<GuardedTerm>,
    infinite: Chain<AnyCell>,
    extent: &Chain<AnyCell>,
    budget: &Budget,
) -> Result<Piecewise, Limit> {
    let finite = extent.combine(&infinite, |inside, is_infinite| inside && !is_infinite, budget)?;
    let sum =
        GuardedSum(terms.into_iter().map(|term| (term.guard, ClosedForm::unfactored(term.value))).collect());
    let mut cases = Vec::new();
    for (when, value) in [(finite, Some(sum)), (infinite, None)] {
        if let Some(point) = when.readable_point(budget)? {
            cases.push(FormulaCase { when, outcome: CaseOutcome { value, at: None }, point });
        }
    }
    Ok(Piecewise { cases })
}

/// Holds a case to the plain count of the cells' fibres over one point.
fn check(case: &FormulaCase, cells: &[SignedCell], fibres: &Fibres) -> Result<(), Limit> {
    let Some(value) = &case.outcome.value else { return Ok(()) };
    let mut sum = Int::ZERO;
    for SignedCell { cell, multiplicity, .. } in cells.iter().filter(|cell| cell.is_bounded) {
        sum += &(fibres.count_at(cell, &case.point)? * multiplicity);
    }
    if value.value(&case.point) == sum.into() { Ok(()) } else { Err(Limit::SelfCheck) }
}
