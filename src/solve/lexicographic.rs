//! Several objectives in order, each pursued among the best solutions for those before it.
//!
//! An objective may have no best solution. The later ones are then pursued in the limit, as it gets ever
//! better: under `x + y < 5 ∧ y ≥ 0`, x approaches 5, which leaves y only 0.
//!
//! Such a limit is a point `p + ω·d + ε·e`, where ω is infinite and ε infinitesimal, as in virtual substitution
//! (Loos and Weispfenning, 1993). There `x + y < 5` holds if `x + y` falls along d, or is level and below 5
//! at p, or is 5 there and falls along e. So the search for p, d and e is one more formula without quantifiers.

use std::cmp::Ordering;

use super::decide;
use super::optimum::{Extremum, Goal, plain_optimum};
use super::skolemisation::skolemised;
use crate::arith::{Affine, Condition, Int, Quasi, Rational, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::theory::{Point, Space};

/// A model lies within the inverse of this of a value that is only approached, and beyond this towards infinity.
const NEARNESS: i32 = 1000;

/// What an objective comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ObjectiveValue {
    /// Above every number for `Greater`, and below every number for `Less`.
    Infinite(Ordering),
    /// A number, and whether the objective is equal to it or stays just to one side.
    Finite(Rational, Ordering),
}

pub(crate) struct Best {
    /// One for each objective.
    pub values: Vec<ObjectiveValue>,
    /// A solution that has them, or comes near those that none has.
    pub point: Point,
}

/// The terms are over the free variables. There must be a solution.
pub(crate) fn lexicographic(
    formula: &Formula,
    objectives: &[(Affine, Goal)],
    budget: &Budget,
) -> Result<Best, Limit> {
    let mut formula = skolemised(formula, budget)?.unboxed();
    let (mut values, mut best_point) = (Vec::new(), Point::default());
    for (at, (term, goal)) in objectives.iter().enumerate() {
        let Extremum { value, is_attained, point } =
            plain_optimum(formula.clone(), term, *goal, budget)?.ok_or(Limit::SelfCheck)?;
        if let Some(value) = value.as_ref().filter(|_| is_attained) {
            formula.require([equals(term, value)]);
            values.push(ObjectiveValue::Finite(value.clone(), Ordering::Equal));
            best_point = point;
            continue;
        }
        if at + 1 == objectives.len() {
            let better = goal.side();
            values.push(value.map_or(ObjectiveValue::Infinite(better), |value| {
                ObjectiveValue::Finite(value, better.reverse())
            }));
        } else {
            let mut limits = Limits::new(&formula.clone().with_real_floors_named(), budget)?;
            for (term, goal) in &objectives[at..] {
                values.push(limits.pursue(term, *goal)?);
            }
        }
        formula.require(
            objectives.iter().zip(&values).skip(at).flat_map(|((term, _), value)| near(term, value)),
        );
        best_point = decide(&formula, budget)?.ok_or(Limit::SelfCheck)?;
        break;
    }
    Ok(Best { values, point: best_point })
}

fn equals(term: &Affine, value: &Rational) -> Condition {
    Condition::zero(term.shortfall(value).into())
}

/// Positive where a term lies to this side of a value.
fn beyond(term: &Affine, value: &Rational, side: Ordering) -> Quasi {
    term.shortfall(value).scaled(&Int::from(-(side as i32))).into()
}

fn near(term: &Affine, value: &ObjectiveValue) -> Vec<Condition> {
    match value {
        ObjectiveValue::Infinite(side) => {
            vec![Condition::non_negative(beyond(term, &Int::from(NEARNESS * *side as i32).into(), *side))]
        }
        ObjectiveValue::Finite(value, Ordering::Equal) => vec![equals(term, value)],
        ObjectiveValue::Finite(value, side) => {
            let farthest = value + Rational::new(Int::from(*side as i32), NEARNESS.into());
            vec![
                Condition::positive(beyond(term, value, *side)),
                Condition::non_negative(beyond(term, &farthest, side.reverse())),
            ]
        }
    }
}

/// The points `p + ω·d + ε·e` at which a formula holds.
struct Limits<'a> {
    /// Its variables are those of p, then those of d, then those of e.
    formula: Formula,
    dimension: Var,
    budget: &'a Budget,
}

impl<'a> Limits<'a> {
    /// No floor may be of a real term, since ε could change it.
    fn new(plain: &Formula, budget: &'a Budget) -> Result<Limits<'a>, Limit> {
        let (own, dimension) = (plain.space.free_variables(), plain.space.free as Var);
        let formula = Formula {
            space: Space::new(plain.space.theory, [own; 3].concat(), 3 * own.len()),
            ..plain.blank()
        };
        let mut limits = Limits { formula, dimension, budget };
        let mut copies = Vec::with_capacity(plain.nodes.len());
        for node in &plain.nodes {
            let condition = if let Node::Atom(atom) = node { atom.condition() } else { None };
            budget.spend(50 + 20 * condition.as_ref().map_or(0, |condition| condition.form.words()))?;
            copies.push(match condition {
                Some(condition) => limits.add(condition),
                None => limits.formula.add(node.with_operands(|operand| copies[operand])),
            });
        }
        limits.formula.root = copies[plain.root];
        Ok(limits)
    }

    /// How a form changes along d and along e. Integers cannot move by ε.
    fn slopes(&self, form: &Quasi) -> [Quasi; 2] {
        let slope = form.slope();
        let mut fine = slope.clone();
        fine.terms.retain(|(variable, _)| self.formula.space.is_real(*variable));
        [slope.renamed(|v| v + self.dimension), fine.renamed(|v| v + 2 * self.dimension)].map(Quasi::from)
    }

    /// Adds the node which says that a condition holds in the limit.
    fn add(&mut self, condition: Condition) -> NodeId {
        let ([far, fine], formula) = (self.slopes(&condition.form), &mut self.formula);
        let unless_level = |form: Quasi, tie: NodeId, formula: &mut Formula| {
            let [weak, strict] = [Condition::non_negative(form.clone()), Condition::positive(form)]
                .map(|condition| formula.add_condition(condition));
            let either = formula.add(Node::Or(vec![strict, tie]));
            formula.add(Node::And(vec![weak, either]))
        };
        match condition.test {
            // Every modulus and divisor divides ω.
            Test::Multiple(_) => formula.add_condition(condition),
            Test::NonZero => unreachable!("no atom is a disequality"),
            Test::Zero => {
                let all = [Condition::zero(far), condition, Condition::zero(fine)]
                    .map(|each| formula.add_condition(each));
                formula.add(Node::And(all.into()))
            }
            Test::Positive | Test::NonNegative if fine.is_constant() => {
                unless_level(far, formula.add_condition(condition), formula)
            }
            test @ (Test::Positive | Test::NonNegative) => {
                let close = unless_level(
                    condition.form,
                    formula.add_condition(Condition { form: fine, test }),
                    formula,
                );
                unless_level(far, close, formula)
            }
        }
    }

    /// Keeps only the limits that meet a condition, if any does. Tells whether any does.
    fn prefer(&mut self, condition: Condition) -> Result<bool, Limit> {
        let mut narrower = self.formula.clone();
        narrower.require([condition]);
        let is_possible = decide(&narrower, self.budget)?.is_some();
        if is_possible {
            self.formula = narrower;
        }
        Ok(is_possible)
    }

    /// Keeps only the limits that are best for an objective, and gives its value there.
    fn pursue(&mut self, term: &Affine, goal: Goal) -> Result<ObjectiveValue, Limit> {
        let better = goal.side();
        let [far, fine] = self.slopes(&term.scaled(&Int::from(better as i32)).into());
        if self.prefer(Condition::positive(far.clone()))? {
            return Ok(ObjectiveValue::Infinite(better));
        }
        if !self.prefer(Condition::zero(far))? {
            return Ok(ObjectiveValue::Infinite(better.reverse()));
        }
        let optimum = plain_optimum(self.formula.clone(), term, goal, self.budget)?;
        let Some(Extremum { value: Some(value), is_attained: true, .. }) = optimum else {
            return Err(Limit::SelfCheck);
        };
        self.formula.require([equals(term, &value)]);
        // As in Z3, the number itself is preferred to what lies infinitely close to it.
        let side = if self.prefer(Condition::zero(fine.clone()))? {
            Ordering::Equal
        } else if self.prefer(Condition::positive(fine))? {
            better
        } else {
            better.reverse()
        };
        Ok(ObjectiveValue::Finite(value, side))
    }
}
