//! From the simplex's rational point to one whose integers are integers, or to the reason why there is none.

use rustc_hash::FxHashSet;

use super::arithmetic::{ArithmeticSolver, RealUnknowns, TheoryConflict};
use super::assignment::Assignment;
use super::projection::project;
use super::scope::Scope;
use crate::arith::linear::{End, Tag, Unknown, mixed_point};
use crate::arith::{Affine, Condition, Flattening, Inequality, Int, Sorts, Values};
use crate::budget::{Budget, Limit};
use crate::theory::Space;

/// The work that the complete method gets at first. It doubles whenever that is too little.
const FIRST_ALLOWANCE: u64 = 2_000_000;
/// A split and what follows from it is taken to cost this much, so that both methods get about the same.
const SPLIT_WORK: u64 = 50_000;
/// The cases of a shadow that are tried at first. There is one more each time that they are too few.
const FIRST_CASES: usize = 8;
/// The work that may go into showing that one bound of a conflict is not needed.
const DROPPING_WORK: u64 = 300_000;

pub(super) enum Integrality {
    Integral,
    Impossible(TheoryConflict),
    /// The SAT solver is to decide this, which cuts the point off either way.
    Split(Condition),
}

/// Bounds that are linked by their structural unknowns.
#[derive(Default)]
struct LinkedBounds {
    structurals: Vec<Unknown>,
    inequalities: Vec<Inequality>,
    tags: Vec<Tag>,
}

impl ArithmeticSolver {
    /// After a check without conflict: moves the simplex to an integer point.
    pub fn find_integer_point(
        &mut self,
        scope: &Scope,
        assignment: &Assignment,
        budget: &Budget,
    ) -> Result<Integrality, Limit> {
        let structurals = self.variables.iter().map(|(_, structural)| *structural);
        let structurals: Vec<Unknown> =
            structurals.chain(self.active_floors.iter().map(|(_, structural)| *structural)).collect();
        budget.spend(4 * structurals.len() as u64)?;
        for structural in structurals {
            let value = self.simplex.value(structural);
            if value.is_integer() || self.reals.is_real(structural) {
                continue;
            }
            let split =
                Condition::non_negative(self.form_of_term(structural).plus(&-(value.floor() + Int::ONE)));
            if self.escalation.splits_left > 0 {
                self.escalation.splits_left -= 1;
                return Ok(Integrality::Split(split));
            }
            let block = self.block_of(structural, budget)?;
            let allowance = FIRST_ALLOWANCE << self.escalation.doublings;
            match budget.attempt(allowance, || mixed_point(&[], &block.inequalities, &self.reals, budget))? {
                Some(Ok(point)) => {
                    let values =
                        block.structurals.iter().map(|&structural| (structural, point.get(structural)));
                    budget.spend(self.simplex.move_to(values))?;
                }
                Some(Err(core)) => {
                    let tags = minimized(&block, core, &self.reals, budget)?;
                    let outer = self.outside_shadow(&tags, scope, assignment, budget)?;
                    return Ok(Integrality::Impossible(TheoryConflict {
                        lits: tags.iter().map(|tag| self.lit_of(*tag)).collect(),
                        outer,
                    }));
                }
                None => {
                    self.escalation.doublings = (self.escalation.doublings + 1).min(40);
                    self.escalation.splits_left = allowance / SPLIT_WORK;
                    return Ok(Integrality::Split(split));
                }
            }
        }
        Ok(Integrality::Integral)
    }

    fn block_of(&self, first: Unknown, budget: &Budget) -> Result<LinkedBounds, Limit> {
        let (mut block, mut waiting, mut seen) =
            (LinkedBounds::default(), vec![first], FxHashSet::from_iter([first]));
        while let Some(unknown) = waiting.pop() {
            let form = Affine { terms: self.simplex.terms(unknown).into_owned(), constant: Int::ZERO };
            budget.spend(4 * form.words())?;
            let linked = form.variables().chain(self.simplex.users(unknown).iter().copied());
            waiting.extend(linked.filter(|other| seen.insert(*other)));
            block.structurals.extend(self.terms.contains_key(&unknown).then_some(unknown));
            for bound in
                [End::Lower, End::Upper].into_iter().filter_map(|end| self.simplex.bound(unknown, end))
            {
                let below = form.shortfall(&bound.limit.real);
                let form = if bound.end == End::Upper { below } else { below.map(|a| -a) };
                block.inequalities.push(Inequality { form, strict: !bound.limit.tiny.numer().is_zero() });
                block.tags.push(bound.tag);
            }
        }
        Ok(block)
    }

    /// Conditions that hold at the outer point, and under which these bounds have no integer solution.
    ///
    /// While the bounds have a solution at some other outer point, it takes the case of their shadow
    /// around that one, and adds a side of it on which the outer point lies.
    fn outside_shadow(
        &mut self,
        tags: &[Tag],
        scope: &Scope,
        assignment: &Assignment,
        budget: &Budget,
    ) -> Result<Vec<Condition>, Limit> {
        let mut outside: Vec<Condition> = Vec::new();
        if !tags.iter().any(|tag| self.is_open(*tag)) {
            return Ok(outside);
        }
        let bounds: Vec<Condition> = tags.iter().map(|tag| self.condition_of(*tag)).collect();
        let mut other = Assignment::new(assignment.unused() as usize);
        for _ in 0..FIRST_CASES + self.escalation.more_cases {
            let Some(point) = solution(bounds.iter().chain(&outside), &self.space, budget)? else {
                return Ok(outside);
            };
            other.roll_back(0);
            point
                .iter()
                .filter(|(v, _)| *v < assignment.unused())
                .for_each(|(v, value)| other.set(v, value.clone()));
            let case =
                project(bounds.clone(), &|variable| scope.is_inner(variable), &other, &self.space, budget)?;
            let missed = case.into_iter().filter(|side| !assignment.satisfies(side));
            let side = missed.min_by_key(|side| side.form.words()).ok_or(Limit::SelfCheck)?;
            outside.extend(side.failures(&self.space).into_iter().find(|way| assignment.satisfies(way)));
        }
        // The bounds also conflict wherever none of them is looser than it is here.
        self.escalation.more_cases += 1;
        let no_looser = |tag: &Tag| {
            let part = self.outer_part(*tag).form;
            let value = assignment.value(&part);
            Condition::non_negative(part.scaled(&-value.denom()).plus(value.numer()))
        };
        Ok(tags.iter().filter(|tag| self.is_open(**tag)).map(no_looser).collect())
    }
}

/// A solution of inequalities with floors.
fn solution<'a>(
    conditions: impl Iterator<Item = &'a Condition>,
    space: &Space,
    budget: &Budget,
) -> Result<Option<Values>, Limit> {
    let mut flattening = Flattening::new(space.unused());
    let mut inequalities: Vec<Inequality> = conditions.map(|it| flattening.inequality(it)).collect();
    inequalities.extend_from_slice(flattening.bounds());
    Ok(mixed_point(&[], &inequalities, space, budget)?.ok())
}

/// The tags of a block's infeasible `core`, less those that are easily shown not to be needed.
fn minimized(
    block: &LinkedBounds,
    mut core: Vec<Tag>,
    reals: &RealUnknowns,
    budget: &Budget,
) -> Result<Vec<Tag>, Limit> {
    for candidate in core.clone().into_iter().rev() {
        let rest: Vec<Tag> = core.iter().copied().filter(|at| *at != candidate).collect();
        if rest.len() == core.len() {
            continue;
        }
        let inequalities: Vec<Inequality> =
            rest.iter().map(|&at| block.inequalities[at as usize].clone()).collect();
        if let Some(Err(fewer)) =
            budget.attempt(DROPPING_WORK, || mixed_point(&[], &inequalities, reals, budget))?
        {
            core = fewer.into_iter().map(|at| rest[at as usize]).collect();
        }
    }
    Ok(core.into_iter().map(|at| block.tags[at as usize]).collect())
}
