//! Branch and bound on the objective (Land and Doig, 1960).
//!
//! Where the best point over ℝ has n = 2.5, the search goes on with `n ≤ 2` and with `n ≥ 3`, from the same
//! basis. The best solution so far gives a *cutoff*, and a subproblem is dropped once it provably has nothing
//! below that. Without integers there is only one subproblem. With unbounded ones there may be no last.

use std::rc::Rc;

use super::certificate::{ExactBasis, ProgrammeOutcome};
use super::cuts::{Strengthened, reach, strengthened};
use super::exact::{ENDS, ExactProgramme};
use super::frontier::{Frontier, SplitOrigin, Subproblem};
use super::propagation::{EmptyDomain, LARGEST_INTEGER, Propagator};
use super::pseudocosts::{HalfSplit, PseudoCosts};
use super::revised::{FloatSimplex, SimplexEnding};
use super::scaled::{FloatRange, ScaledProgramme};
use crate::arith::linear::{LinearSystem, compare, estimate};
use crate::arith::{Affine, Int, Rational, Sorts, Var};
use crate::budget::{Budget, Limit};

/// A value this close to an integer is looked at exactly, and so is an objective this close to the cutoff.
const CLOSE: f64 = 1e-7;
/// A search that has not ended after this many splits tries cuts.
const SPLITS_BEFORE_CUTS: u64 = 1000;
/// Cuts slow every pivot, so they must close this part of the gap between the first bound and the best solution.
const LEAST_GAP_CLOSED: f64 = 0.5;

/// A column, a value of it that is no integer, and how far the objective should rise on either side.
type SplitChoice = (usize, f64, [f64; 2]);

pub(crate) struct BranchAndBound {
    exact: ExactProgramme,
    integers: Vec<usize>,
    simplex: FloatSimplex,
    /// The fork whose basis the simplex has.
    current: Option<Rc<SplitOrigin>>,
    propagator: Propagator,
    root_ranges: Vec<FloatRange>,
    pseudo_costs: PseudoCosts,
    frontier: Frontier,
    best: ProgrammeOutcome,
    /// The objective at the best point.
    least: Option<Rational>,
    has_tried_cuts: bool,
}

impl BranchAndBound {
    /// Strict inequalities count as weak ones. `None` if a number is beyond floating point.
    pub fn new(system: &LinearSystem, objective: &Affine, sorts: impl Sorts) -> Option<BranchAndBound> {
        BranchAndBound::at_root(ExactProgramme::new(system, objective, sorts))
    }

    fn at_root(exact: ExactProgramme) -> Option<BranchAndBound> {
        let scaled = Rc::new(ScaledProgramme::new(&exact)?);
        let propagator = Propagator::new(scaled.clone(), exact.is_integer.clone());
        let mut frontier = Frontier::default();
        if !exact.has_empty_range() {
            frontier.put_first(Subproblem::default());
        }
        Some(BranchAndBound {
            integers: (0..exact.columns()).filter(|column| exact.is_integer[*column]).collect(),
            simplex: FloatSimplex::new(scaled),
            current: None,
            root_ranges: propagator.ranges.clone(),
            propagator,
            pseudo_costs: PseudoCosts::new(exact.columns()),
            frontier,
            best: ProgrammeOutcome::Empty,
            least: None,
            has_tried_cuts: false,
            exact,
        })
    }

    /// The outcome, in the system's variables. If the work runs out, another call goes on from there.
    /// `None` if it comes to split an integer that is too large for floating point.
    pub fn run(&mut self, budget: &Budget) -> Result<Option<ProgrammeOutcome>, Limit> {
        while !matches!(self.best, ProgrammeOutcome::Unbounded(_))
            && let Some(subproblem) = self.frontier.take()
        {
            if let Err(limit) = self.examine(&subproblem, budget) {
                self.frontier.put_first(subproblem);
                return if limit == Limit::Cases { Ok(None) } else { Err(limit) };
            }
            if !self.has_tried_cuts && self.frontier.splits >= SPLITS_BEFORE_CUTS {
                self.try_cuts(budget)?;
            }
        }
        Ok(Some(match &self.best {
            ProgrammeOutcome::Empty => ProgrammeOutcome::Empty,
            ProgrammeOutcome::Least(point) => ProgrammeOutcome::Least(self.exact.in_variables(point)),
            ProgrammeOutcome::Unbounded(point) => ProgrammeOutcome::Unbounded(self.exact.in_variables(point)),
        }))
    }

    /// Starts again from a programme with cuts, if they raise its bound enough.
    fn try_cuts(&mut self, budget: &Budget) -> Result<(), Limit> {
        let scaled = &self.simplex.programme;
        let strengthened = strengthened(&self.exact, &reach(&self.exact, scaled, &self.root_ranges), budget)?;
        self.has_tried_cuts = true;
        let Some(Strengthened { programme, bounds: [before, after] }) = strengthened else { return Ok(()) };
        let gap =
            if self.least.is_some() { scaled.unscaled_cost(self.propagator.cutoff) - before } else { 0.0 };
        if after - before > LEAST_GAP_CLOSED * gap + CLOSE * (1.0 + before.abs())
            && let Some(search) = BranchAndBound::at_root(programme)
        {
            let old = std::mem::replace(self, BranchAndBound { has_tried_cuts: true, ..search });
            self.best = old.best;
            old.least.into_iter().for_each(|least| self.improve(least));
        }
        Ok(())
    }

    /// Settles a subproblem, or splits it.
    fn examine(&mut self, subproblem: &Subproblem, budget: &Budget) -> Result<(), Limit> {
        let cutoff = self.propagator.cutoff;
        budget.spend(50)?;
        let is_cut_off = subproblem.origin.as_ref().is_some_and(|(fork, _)| fork.bound > cutoff);
        if is_cut_off || self.enter(subproblem, budget)?.is_err() {
            return Ok(());
        }
        let margin = CLOSE * (1.0 + cutoff.abs());
        let ending = self.simplex.solve(cutoff + margin, self.simplex.programme.most_pivots(), budget)?;
        let (objective, ranges) = (self.simplex.objective(), self.propagator.ranges.clone());
        if let SimplexEnding::Infeasible(unknown, end) = ending {
            if self.simplex.is_safely_infeasible(unknown, end, &ranges) {
                return Ok(());
            }
        } else if let Some((fork, half)) = &subproblem.origin {
            self.pseudo_costs.record(*half, objective - fork.objective);
        }
        let bound = self.simplex.safe_bound(&ranges);
        if self.propagator.narrow_by_costs(&bound, &ranges).is_err() {
            return Ok(());
        }
        // Only fractions can show that a subproblem at best equals the best solution.
        let is_tied = objective > cutoff - margin && !self.has_integer_values();
        let rough =
            if ending == SimplexEnding::Optimal && !is_tied { self.choose_split(budget)? } else { None };
        let choice = if rough.is_some() { rough } else { self.settle_exactly(ending, &ranges, budget)? };
        let Some((column, value, rises)) = choice else { return Ok(()) };
        let narrowed = self.propagator.ranges.iter().copied().enumerate().take(self.exact.columns());
        let fork = self.current.insert(Rc::new(SplitOrigin {
            ranges: narrowed.filter(|(column, range)| *range != self.root_ranges[*column]).collect(),
            statuses: self.simplex.statuses.clone(),
            objective,
            bound: bound.value,
        }));
        let halves = ENDS.map(|towards| (HalfSplit { column, towards, value }, rises[towards as usize]));
        self.frontier.split(fork, halves, budget)
    }

    /// `None` if the values all seem to be integers.
    fn choose_split(&mut self, budget: &Budget) -> Result<Option<SplitChoice>, Limit> {
        let values = &self.simplex.values;
        let is_fractional = |value: f64| (value - (value + 0.5).floor()).abs() > CLOSE * (1.0 + value.abs());
        let fractional =
            Vec::from_iter(self.integers.iter().copied().filter(|it| is_fractional(values[*it])));
        let chosen = self.pseudo_costs.choose(&fractional, &self.simplex, self.propagator.cutoff, budget)?;
        Ok(chosen.map(|(column, rises)| (column, values[column], rises)))
    }

    fn has_integer_values(&self) -> bool {
        self.exact.is_integral(&self.exact.objective)
    }

    /// Gives the propagator and the simplex the ranges of a subproblem.
    fn enter(&mut self, subproblem: &Subproblem, budget: &Budget) -> Result<Result<(), EmptyDomain>, Limit> {
        budget.spend(2 * self.simplex.pivot_work())?;
        let (propagator, current) = (&mut self.propagator, self.current.take());
        propagator.ranges.copy_from_slice(&self.root_ranges);
        if let Some((fork, half)) = &subproblem.origin {
            fork.ranges.iter().for_each(|&(column, range)| propagator.ranges[column] = range);
            if propagator.narrow(half.column, half.towards.opposite(), half.limit()).is_err() {
                return Ok(Err(EmptyDomain));
            }
        } else if !self.integers.is_empty() {
            propagator.queue_all();
        }
        if propagator.propagate(budget)?.is_err() {
            return Ok(Err(EmptyDomain));
        }
        match &subproblem.origin {
            None => self.root_ranges.copy_from_slice(&propagator.ranges),
            Some((fork, _)) if current.is_some_and(|current| Rc::ptr_eq(&current, fork)) => {}
            Some((fork, _)) => self.simplex.restore(&fork.statuses),
        }
        // The ranges derived for reals serve only the safe bounds: they have no exact values.
        self.integers.iter().for_each(|&column| self.simplex.ranges[column] = propagator.ranges[column]);
        Ok(Ok(()))
    }

    /// Solves the present subproblem over ℚ. `None` if that settles it.
    fn settle_exactly(
        &mut self,
        ending: SimplexEnding,
        narrowed: &[FloatRange],
        budget: &Budget,
    ) -> Result<Option<SplitChoice>, Limit> {
        budget.spend(50 * narrowed.len() as u64)?;
        let mut ranges = self.exact.ranges.clone();
        for &column in &self.integers {
            for (exact, limit) in ranges[column].iter_mut().zip(narrowed[column]) {
                if limit.abs() < LARGEST_INTEGER {
                    *exact = Some(Int::from(limit as i64).into());
                }
            }
        }
        let basis =
            ExactBasis { programme: &self.exact, ranges: &ranges, statuses: &self.simplex.statuses, budget };
        let outcome = basis.outcome(ending, |value| self.is_wanted(value))?;
        let point = match &outcome {
            ProgrammeOutcome::Least(point) if self.is_wanted(&self.exact.cost(point)) => point,
            ProgrammeOutcome::Unbounded(point) => point,
            _ => return Ok(None),
        };
        if let Some(&column) = self.integers.iter().find(|column| !point.get(**column as Var).is_integer()) {
            let value = estimate(&point.get(column as Var).floor().to_integer()) + 0.5;
            return if value.abs() + 1.0 < LARGEST_INTEGER {
                Ok(Some((column, value, [0.0; 2])))
            } else {
                Err(Limit::Cases)
            };
        }
        self.improve(self.exact.cost(point));
        self.best = outcome;
        Ok(None)
    }

    /// Whether a subproblem with this least value over ℚ may have a better solution than the best.
    fn is_wanted(&self, value: &Rational) -> bool {
        self.least.as_ref().is_none_or(|least| match self.has_integer_values() {
            true => compare(&(value + Int::ONE), least).is_le(),
            false => compare(value, least).is_lt(),
        })
    }

    fn improve(&mut self, least: Rational) {
        let step = Int::from(i32::from(self.has_integer_values()));
        self.propagator.cutoff = self.simplex.programme.cost_above(&(&least - step));
        self.least = Some(least);
    }
}
