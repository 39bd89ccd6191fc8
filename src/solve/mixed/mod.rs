//! Formulas over ℝ in which some variables must be integers.
//!
//! Solve over ℝ, and take the convex piece around the solution ([`implicant`]). Look in it for a point whose
//! integer variables are whole, by [`branching`] or by [`shadows`]. If there is none, rule out the part of
//! the piece that is to blame, and solve again.

mod branching;
mod shadows;

use self::branching::{Finding, branch};
use super::decide;
use super::implicant::{LinearSystem, implicant, move_numbers};
use super::lexicographic::{Best, lexicographic_over};
use super::opened::{Opened, opened};
use super::optimum::{Bottom, Domain, Goal, Optimum, optimum_over};
use crate::arith::{Affine, Condition, Values, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::theory::{Point, Theory, VariableSort};
use crate::turns::Turns;

/// The work that each of the two ways gets at first: a few dozen branches of a small system.
const FIRST_SHARE: u64 = 200_000;

/// A formula without quantifiers, with its integer variables.
pub(crate) struct Mixed {
    formula: Formula,
    integers: Integers,
}

struct Integers {
    /// In rising order.
    variables: Vec<Var>,
    /// A formula over all the variables that says nothing.
    blank: Formula,
}

impl Mixed {
    /// `None` if an integer variable is bound by a quantifier that does more than ask for a value.
    pub fn new(
        formula: &Formula,
        is_integer: impl Fn(Var) -> bool,
        budget: &Budget,
    ) -> Result<Option<Mixed>, Limit> {
        let count =
            (0..formula.space.variables.len() as Var).filter(|variable| is_integer(*variable)).count();
        let Opened { formula, originals } = opened(formula, budget)?;
        let variables: Vec<Var> =
            (0..formula.space.free as Var).filter(|at| is_integer(originals[*at as usize])).collect();
        let integers = Integers { variables, blank: formula.blank() };
        Ok((integers.variables.len() == count).then_some(Mixed { formula, integers }))
    }

    /// A formula over ℝ with the integers that its script declares. `None` if it is no such formula.
    pub fn declared(formula: &Formula, budget: &Budget) -> Result<Option<Mixed>, Limit> {
        if formula.space.theory != Theory::Real || formula.space.of_other_sort().next().is_none() {
            return Ok(None);
        }
        Mixed::new(formula, |variable| formula.space.sort(variable) == VariableSort::Int, budget)
    }

    pub fn lexicographic(self, objectives: &[(Affine, Goal)], budget: &Budget) -> Result<Best, Limit> {
        lexicographic_over(&self.integers, self.formula, objectives, budget)
    }

    pub fn decide(mut self, budget: &Budget) -> Result<Option<Point>, Limit> {
        self.integers.solution(&mut self.formula, budget)
    }

    pub fn optimum(self, term: &Affine, goal: Goal, budget: &Budget) -> Result<Option<Optimum>, Limit> {
        optimum_over(&self.integers, self.formula, term, goal, budget)
    }
}

impl Integers {
    fn point(&self, system: &LinearSystem, budget: &Budget) -> Result<Option<Values>, Limit> {
        let by_branching = || {
            Ok(match branch(system, &self.variables, &Affine::default(), budget)? {
                Finding::Known(best) => Finding::Known(best.and_then(|best| best.at)),
                Finding::Undecided => Finding::Undecided,
            })
        };
        take_turns(by_branching, || self.point_by_shadow(system, budget), budget)
    }

    /// Leaves out each condition without which there is still no point.
    fn blame(&self, mut conditions: Vec<Condition>, budget: &Budget) -> Result<Vec<Condition>, Limit> {
        for at in (0..conditions.len()).rev() {
            let others = [&conditions[..at], &conditions[at + 1..]].concat();
            if self.point(&LinearSystem::new(others, &self.blank), budget)?.is_none() {
                conditions.remove(at);
            }
        }
        Ok(conditions)
    }
}

impl Domain for Integers {
    fn is_integer(&self, variable: Var) -> bool {
        self.variables.binary_search(&variable).is_ok()
    }

    fn widened(&self, formula: &Formula) -> Integers {
        Integers { variables: self.variables.clone(), blank: formula.blank() }
    }

    fn solution(&self, formula: &mut Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
        // Lemmas follow from the rest, so the pieces need not know of them.
        let asked = formula.root;
        while let Some(mut point) = decide(formula, budget)? {
            if self.variables.iter().all(|variable| point.number(*variable).is_integer()) {
                return Ok(Some(point));
            }
            let conditions = implicant(formula, asked, &point, budget)?;
            if let Some(values) = self.point(&LinearSystem::new(conditions.clone(), &self.blank), budget)? {
                move_numbers(&mut point, &values, formula);
                // Only as a check that it is still a solution.
                implicant(formula, asked, &point, budget)?;
                return Ok(Some(point));
            }
            let blamed =
                self.blame(conditions, budget)?.into_iter().map(|condition| Node::Atom(condition.into()));
            let blamed = blamed.map(|atom| formula.add(atom)).collect();
            let piece = formula.add(Node::And(blamed));
            formula.restrict(Node::Not(piece));
        }
        Ok(None)
    }

    fn bottom(&self, system: &LinearSystem, term: &Affine, budget: &Budget) -> Result<Option<Bottom>, Limit> {
        let by_branching = || branch(system, &self.variables, term, budget);
        take_turns(by_branching, || self.bottom_by_shadow(system, term, budget), budget)
    }
}

/// Branching is nearly always quicker, but may give up or go on for ever.
fn take_turns<T>(
    by_branching: impl Fn() -> Result<Finding<T>, Limit>,
    by_shadow: impl Fn() -> Result<T, Limit>,
    budget: &Budget,
) -> Result<T, Limit> {
    let decided = || match by_branching()? {
        Finding::Known(answer) => Ok(answer),
        Finding::Undecided => Err(Limit::Cases),
    };
    Turns::play(2, FIRST_SHARE, budget, |turns| match turns.take(0, 1, decided)? {
        None => turns.take(1, 1, &by_shadow),
        answer => Ok(answer),
    })
}
