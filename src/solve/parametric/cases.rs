//! An answer as a list of cases, as few and as short as can be found within an allowance of work.

use std::cell::Cell;

use num_traits::Zero;

use super::closed_form::{ClosedForm, Shortener};
use super::domain::{Domains, cell_of, conditions_of, only_point};
use super::merging::{CaseGroup, grouped, merged};
use super::piece::{AnswerPiece, CaseOutcome};
use super::regrouping::Regrouping;
use super::unions::joined;
use crate::arith::{Condition, Rational};
use crate::budget::{Budget, Limit};
use crate::sdf::{Chain, Layer};
use crate::theory::{AnyCell, Point, Space};

/// What merging may take, and what shortening all the cases may: some tenths of a second each.
const WORK_FOR_MERGING: u64 = 150_000_000;
const WORK_FOR_SHORTENING: u64 = 100_000_000;
/// A few residue classes do not make a term of more characters than this readable.
const LONGEST_REGROUPED: u64 = 400;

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
    /// One at which it applies.
    pub(super) point: Point,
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

/// That of its terms. Floors that only happen to fit a few points count for more.
fn printed_length(group: &CaseGroup, case: &FormulaCase) -> u64 {
    let is_of_points = group.cells.iter().all(|cell| only_point(cell).is_some());
    let length = |(_, form): &(AnyCell, ClosedForm)| {
        form.printed_length() * if is_of_points && !form.expanded.floors().is_empty() { 2 } else { 1 }
    };
    case.outcome.terms().flat_map(|sum| &sum.0).map(length).sum()
}

impl Piecewise {
    pub fn new(pieces: Vec<AnswerPiece>, space: &Space, budget: &Budget) -> Result<Piecewise, Limit> {
        CaseBuilder::new(None, space, budget).piecewise(pieces)
    }

    #[cfg(feature = "wasm")]
    pub fn case_at(&self, point: &Point) -> Option<usize> {
        self.cases.iter().position(|case| case.when.contains(point))
    }
}

pub(super) struct CaseBuilder<'a> {
    domains: Domains<'a>,
    /// For a count, what goes without saying of the parameters. A count is an integer, and has no case for 0.
    universe: Option<&'a [Condition]>,
    work_left: Cell<u64>,
}

impl<'a> CaseBuilder<'a> {
    pub fn new(universe: Option<&'a [Condition]>, space: &'a Space, budget: &'a Budget) -> CaseBuilder<'a> {
        CaseBuilder {
            domains: Domains { space, budget },
            universe,
            work_left: Cell::new(WORK_FOR_SHORTENING),
        }
    }

    pub fn piecewise(&self, pieces: Vec<AnswerPiece>) -> Result<Piecewise, Limit> {
        let (Domains { space, budget }, is_count) = (self.domains, self.universe.is_some());
        let mut cells = Vec::new();
        for AnswerPiece { domain, outcome } in pieces {
            // Where there are no solutions, only a gap in one parameter or the edge of ℕ is worth filling.
            let mut variables = domain.iter().flat_map(|condition| condition.form.variables());
            let first = variables.next();
            if outcome.is_zero()
                && self.universe.is_some_and(<[_]>::is_empty)
                && variables.any(|other| Some(other) != first)
            {
                continue;
            }
            cells.extend(cell_of(domain, space, budget)?.map(|cell| (cell, outcome)));
        }
        let groups = budget.attempt(WORK_FOR_MERGING, || merged(&cells, is_count, self.domains))?;
        let mut cases = Vec::new();
        for group in groups.unwrap_or_else(|| grouped(&cells, is_count)) {
            self.cases(&group)?.into_iter().try_for_each(|case| self.add(case, &mut cases))?;
        }
        cases.sort_by_cached_key(|case| {
            Vec::from_iter((0..space.free as u32).map(|at| case.point.number(at)))
        });
        Ok(Piecewise { cases })
    }

    /// Terms that looked different may have turned out to be the same constants. Their cases are then one.
    fn add(&self, case: FormulaCase, cases: &mut Vec<FormulaCase>) -> Result<(), Limit> {
        let constants = |case: &FormulaCase| {
            let constant = |sum: &GuardedSum| match &sum.0[..] {
                [(_, form)] if form.factors.is_empty() && case.when.layers().len() == 1 => {
                    Ok(sum.value(&case.point))
                }
                _ => Err(()),
            };
            case.outcome.try_map(constant).ok().filter(|outcome| outcome.terms().next().is_some())
        };
        let own = constants(&case);
        match (&own, cases.iter_mut().filter(|_| own.is_some()).find(|other| constants(other) == own)) {
            (Some(values), Some(other)) => {
                other.when = self.union(other.when.cells().chain(case.when.cells()).cloned().collect())?;
                // An expanded form need only equal its constant on the cells that it was made for.
                other.outcome = values
                    .try_map(|value| Ok::<_, Limit>(ClosedForm::unfactored(value.clone().into()).into()))?;
            }
            _ => cases.push(case),
        }
        Ok(())
    }

    /// Runs a job that only makes the answer shorter, unless it takes more than half of what is left for those.
    fn polish<T>(&self, job: impl FnOnce() -> Result<T, Limit>) -> Result<Option<T>, Limit> {
        let (budget, left) = (self.domains.budget, self.work_left.get());
        let before = budget.spent();
        let result = budget.attempt(left / 2, job);
        self.work_left.set(left.saturating_sub(budget.spent() - before));
        result
    }

    /// Mostly one. A long one may be shorter in parts, or by another outcome.
    fn cases(&self, group: &CaseGroup) -> Result<Vec<FormulaCase>, Limit> {
        let mut best = vec![self.case(group)?];
        let mut length = printed_length(group, &best[0]);
        let is_hopeless = length > LONGEST_REGROUPED && group.cells.len() == 1;
        for regrouping in if is_hopeless { Vec::new() } else { Regrouping::all(group) } {
            let cases = || {
                let parts = regrouping.parts(group, self.domains)?;
                let cases: Vec<FormulaCase> =
                    parts.iter().map(|part| self.case(part)).collect::<Result<_, _>>()?;
                let lengths = parts.iter().zip(&cases).map(|(part, case)| printed_length(part, case));
                Ok((lengths.sum::<u64>() + regrouping.overhead(parts.len()), cases))
            };
            if regrouping.least_overhead(group) + 1 < length
                && let Some((own, cases)) = self.polish(cases)?.filter(|(own, _)| *own < length)
            {
                (length, best) = (own, cases);
            }
        }
        let is_zero = |sum: &GuardedSum| sum.0.iter().all(|(_, form)| form.content.is_zero());
        best.retain(|case| self.universe.is_none() || !case.outcome.value.as_ref().is_some_and(is_zero));
        Ok(best)
    }

    /// With the optional cells if that is plainer: over ℕ, `n ≥ 1` and `n = 0` need not be said at all.
    fn when(&self, group: &CaseGroup) -> Result<Chain<AnyCell>, Limit> {
        let least = self.union(group.cells.clone())?;
        if group.optional.is_empty() {
            return Ok(least);
        }
        let most = self.union([&group.cells[..], &group.optional].concat())?;
        let is_said = |condition: &Condition| !self.universe.unwrap_or_default().contains(condition);
        let length = |chain: &Chain<AnyCell>| chain.cells().flat_map(conditions_of).filter(is_said).count();
        Ok(if length(&most) < length(&least) { most } else { least })
    }

    fn union(&self, cells: Vec<AnyCell>) -> Result<Chain<AnyCell>, Limit> {
        let layer = Layer::new(cells, self.domains.budget)?;
        Ok(self.polish(|| joined(&layer, self.domains))?.unwrap_or_else(|| Chain::flat(layer)))
    }

    fn case(&self, group: &CaseGroup) -> Result<FormulaCase, Limit> {
        let Domains { space, budget } = self.domains;
        let (when, point) = (self.when(group)?, self.domains.inner_point(&group.cells[0])?);
        let cell = match when.layers()[0].cells() {
            [only] => only.clone(),
            outer => {
                let mut common = conditions_of(&outer[0]);
                outer
                    .iter()
                    .map(conditions_of)
                    .for_each(|own| common.retain(|condition| own.contains(condition)));
                cell_of(common, space, budget)?.ok_or(Limit::SelfCheck)?
            }
        };
        let shortener = Shortener {
            domains: self.domains,
            cell: &cell,
            point: &point,
            is_integral: self.universe.is_some(),
        };
        let outcome = group.outcome.try_map(|term| {
            let shortest = self.polish(|| shortener.shortest(term))?;
            Ok::<_, Limit>(shortest.unwrap_or_else(|| ClosedForm::unfactored(term.clone())).into())
        })?;
        Ok(FormulaCase { when, outcome, point })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Affine, Constraint, Int, Quasi, QuasiPolynomial};
    use crate::theory::{Theory, Variable, VariableSort};

    #[test]
    fn joined_constants_are_expanded_rightly_on_both_cases() {
        let (space, budget) =
            (Space::new(Theory::Int, vec![Variable::unnamed(VariableSort::Int)], 1), Budget::unlimited());
        let (builder, mut cases) = (CaseBuilder::new(None, &space, &budget), Vec::new());
        // At n = 1 and at n = 5 the value is 1, expanded as n and as n − 4.
        for at in [1, 5] {
            let only = Constraint::equation(Affine::new(vec![(0, Int::ONE)], Int::from(-at)));
            let cell = cell_of(vec![(&only).into()], &space, &budget).unwrap().unwrap();
            let expanded =
                QuasiPolynomial::from(&Quasi::variable(0)).minus(&Rational::from(Int::from(at - 1)).into());
            let form = ClosedForm { expanded, ..ClosedForm::unfactored(Rational::from(Int::ONE).into()) };
            let point = builder.domains.inner_point(&cell).unwrap();
            let outcome = CaseOutcome { value: Some(form.into()), at: None };
            builder
                .add(FormulaCase { when: builder.union(vec![cell]).unwrap(), outcome, point }, &mut cases)
                .unwrap();
        }
        let [FormulaCase { outcome: CaseOutcome { value: Some(GuardedSum(summands)), .. }, .. }] = &cases[..]
        else {
            panic!("the cases were not joined")
        };
        assert_eq!(summands[0].1.expanded, Rational::from(Int::ONE).into());
    }
}
