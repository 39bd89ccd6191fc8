//! An answer as a list of cases, as few and as short as can be found within an allowance of work.

use std::cell::Cell;

use num_integer::Integer;
use num_traits::Zero;

use super::closed_form::{ClosedForm, Shortener};
use super::domain::{Domains, cell_of, conditions_of, only_point};
use super::merging::{CaseGroup, grouped, merged};
use super::piece::{AnswerPiece, CaseOutcome};
use super::unions::joined;
use crate::arith::{Condition, Int, Quasi, QuasiPolynomial, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::sdf::{Chain, Layer};
use crate::theory::{AnyCell, Point, Space};

/// What merging may take, and what shortening all the cases may: some tenths of a second each.
const WORK_FOR_MERGING: u64 = 150_000_000;
const WORK_FOR_SHORTENING: u64 = 100_000_000;
/// What a further case adds to the printed length, for a single value and for a residue class.
const CASE_OF_A_POINT: u64 = 7;
const CASE_OF_A_CLASS: u64 = 24;
/// A polynomial of a higher degree through a few points says nothing about them.
const HIGHEST_INTERPOLATED: usize = 3;
/// The greatest modulus of a table by remainder.
const MOST_CLASSES: i64 = 6;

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

impl FormulaCase {
    fn printed_length(&self) -> u64 {
        self.outcome.terms().flat_map(|sum| &sum.0).map(|(_, form)| form.printed_length()).sum()
    }
}

impl Piecewise {
    pub fn new(pieces: Vec<AnswerPiece>, space: &Space, budget: &Budget) -> Result<Piecewise, Limit> {
        CaseBuilder::new(None, space, budget).piecewise(pieces)
    }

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
            cells.extend(cell_of(domain, space, budget)?.map(|cell| (cell, outcome)));
        }
        let groups = budget.attempt(WORK_FOR_MERGING, || merged(&cells, is_count, self.domains))?;
        let mut cases = Vec::new();
        for group in groups.unwrap_or_else(|| grouped(&cells, is_count)) {
            cases.extend(self.cases(&group)?);
        }
        cases.sort_by_cached_key(|case| {
            Vec::from_iter((0..space.free as u32).map(|at| case.point.number(at)))
        });
        Ok(Piecewise { cases })
    }

    /// Runs a job that only makes the answer shorter, unless it takes more than half of what is left for those.
    fn polish<T>(&self, job: impl FnOnce() -> Result<T, Limit>) -> Result<Option<T>, Limit> {
        let (budget, left) = (self.domains.budget, self.work_left.get());
        let before = budget.spent();
        let result = budget.attempt(left / 2, job);
        self.work_left.set(left.saturating_sub(budget.spent() - before));
        result
    }

    /// Mostly one. A long one may be shorter value by value, or as a table by remainder.
    fn cases(&self, group: &CaseGroup) -> Result<Vec<FormulaCase>, Limit> {
        let whole = self.case(&group.outcome, &group.cells, self.when(group)?)?;
        let (mut length, mut best) = (whole.printed_length(), vec![whole]);
        let mut offer = |extra: u64, job: &dyn Fn() -> Result<Vec<FormulaCase>, Limit>| {
            if let Some(cases) = if extra < length { self.polish(job)? } else { None } {
                let own = extra + cases.iter().map(FormulaCase::printed_length).sum::<u64>();
                if own < length {
                    (length, best) = (own, cases);
                }
            }
            Ok::<_, Limit>(())
        };
        let points: Option<Vec<Point>> = group.cells.iter().map(only_point).collect();
        if let Some(points) = points.filter(|points| points.len() > 1) {
            if let Some(outcome) =
                self.interpolated(group, &points)?.filter(|outcome| *outcome != group.outcome)
            {
                offer(0, &|| {
                    Ok(vec![self.case(&outcome, &group.cells, self.union(group.cells.clone())?)?])
                })?;
            }
            let single =
                |cell: &AnyCell| self.case(&group.outcome, std::slice::from_ref(cell), cell.clone().into());
            offer(CASE_OF_A_POINT * (group.cells.len() as u64 - 1), &|| {
                group.cells.iter().map(single).collect()
            })?;
            return Ok(best);
        }
        let floors: Vec<_> = group.outcome.terms().flat_map(QuasiPolynomial::floors).collect();
        let mut variables: Vec<_> = floors.iter().flat_map(|floor| floor.numerator.variables()).collect();
        variables.dedup();
        if let ([variable], false) = (&variables[..], floors.iter().any(|floor| floor.has_reals())) {
            let period = floors.iter().fold(Int::ONE, |period, floor| period.lcm(&floor.divisor));
            for modulus in (2..=MOST_CLASSES).filter(|modulus| period.is_multiple_of(&(*modulus).into())) {
                offer(CASE_OF_A_CLASS * modulus as u64, &|| self.by_remainder(group, *variable, modulus))?;
            }
        }
        Ok(best)
    }

    fn by_remainder(
        &self,
        group: &CaseGroup,
        variable: Var,
        modulus: i64,
    ) -> Result<Vec<FormulaCase>, Limit> {
        let classes = group.cells.iter().map(|cell| self.domains.classes(cell, variable, modulus));
        let (classes, mut cases) = (classes.collect::<Result<Vec<_>, _>>()?, Vec::new());
        for residue in 0..modulus as usize {
            let cells: Vec<AnyCell> =
                classes.iter().filter_map(|of_a_cell| of_a_cell[residue].clone()).collect();
            if !cells.is_empty() {
                cases.push(self.case(&group.outcome, &cells, self.union(cells.clone())?)?);
            }
        }
        let is_zero = |case: &FormulaCase| {
            case.outcome.value.iter().flat_map(|sum| &sum.0).all(|(_, form)| form.content.is_zero())
        };
        cases.retain(|case| self.universe.is_none() || !is_zero(case));
        Ok(cases)
    }

    /// Of a group of points in one parameter, the outcome as polynomials of the least degree, by Newton's method.
    fn interpolated(&self, group: &CaseGroup, points: &[Point]) -> Result<Option<CaseOutcome>, Limit> {
        let variables = group.cells[0].variables();
        let ([variable], true) =
            (&variables[..], group.cells.iter().all(|cell| cell.variables() == variables))
        else {
            return Ok(None);
        };
        let x = Quasi::variable(*variable);
        let outcome = group.outcome.try_map(|term| {
            // Other parameters are not fixed.
            if term.variables() != variables {
                return Ok(term.clone());
            }
            let (mut sum, mut product) =
                (QuasiPolynomial::default(), QuasiPolynomial::from(&Quasi::from(Int::ONE)));
            for point in points {
                let at = |term: &QuasiPolynomial| term.value(|form| point.value(form));
                if at(term) != at(&sum) && product.degree() > HIGHEST_INTERPOLATED {
                    return Ok(term.clone());
                }
                sum = sum.plus(&product.scaled(&((at(term) - at(&sum)) / at(&product))));
                product = product
                    .times(&QuasiPolynomial::from(&x).minus(&point.value(&x).into()), self.domains.budget)?;
            }
            Ok(sum)
        });
        outcome.map(Some)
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

    /// `when` holds the cells, and the outcome is right in all of it.
    fn case(
        &self,
        outcome: &CaseOutcome,
        cells: &[AnyCell],
        when: Chain<AnyCell>,
    ) -> Result<FormulaCase, Limit> {
        let Domains { space, budget } = self.domains;
        let point = self.domains.inner_point(&cells[0])?;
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
        let outcome = outcome.try_map(|term| {
            let shortest = self.polish(|| shortener.shortest(term))?;
            Ok::<_, Limit>(shortest.unwrap_or_else(|| ClosedForm::unfactored(term.clone())).into())
        })?;
        Ok(FormulaCase { when, outcome, point })
    }
}
