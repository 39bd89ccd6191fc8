//! Formulas over ℝ in which some variables must be integers.
//!
//! Solve over ℝ, and take the convex piece around the solution ([`implicant`]). Its shadow on the integer
//! variables is a system over ℤ, and any point of that can be completed with reals. If it has none, rule out
//! the part of the piece that is to blame, and solve again.
//!
//! `n = 2r ∧ 0.1 < r < 0.9` may give n = 0.4. The shadow is `0.2 < n < 1.8`, so n = 1, and then r = 0.5.

use num_integer::Integer;

use super::implicant::{LinearSystem, implicant, move_numbers};
use super::opened::{Opened, opened};
use super::optimum::{Bottom, Domain, Goal, Optimum, optimum_over, shortfall};
use super::{chain, decide};
use crate::arith::{Affine, Condition, Constraint, Int, Rational, Ring, Values, Var, find_point};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, Variable};
use crate::theory::{Atom, Point};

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
        let count = (0..formula.variables.len() as Var).filter(|variable| is_integer(*variable)).count();
        let Opened { formula, originals } = opened(formula, budget)?;
        let variables: Vec<Var> =
            (0..formula.free as Var).filter(|at| is_integer(originals[*at as usize])).collect();
        let integers = Integers { variables, blank: formula.blank() };
        Ok((integers.variables.len() == count).then_some(Mixed { formula, integers }))
    }

    pub fn decide(mut self, budget: &Budget) -> Result<Option<Point>, Limit> {
        self.integers.solution(&mut self.formula, budget)
    }

    pub fn optimum(self, term: &Affine, goal: Goal, budget: &Budget) -> Result<Option<Optimum>, Limit> {
        optimum_over(&self.integers, self.formula, term, goal, budget)
    }
}

impl Integers {
    /// What a system over ℝ says of the variables `kept`, which are in rising order. `None` if it has no solution.
    fn shadow(
        &self,
        system: &LinearSystem,
        kept: &[Var],
        budget: &Budget,
    ) -> Result<Option<LinearSystem>, Limit> {
        let others: Vec<Var> =
            system.variables().into_iter().filter(|v| kept.binary_search(v).is_err()).collect();
        let position = |variable: Var| match kept.binary_search(&variable) {
            Ok(at) => at as Var,
            Err(_) => (kept.len() + others.partition_point(|other| *other < variable)) as Var,
        };
        let count = kept.len() + others.len();
        let variables = vec![Variable { name: String::new(), is_proposition: false }; count];
        let mut formula = Formula { variables, free: kept.len(), ..self.blank.blank() };
        let atoms = system.conditions().map(|condition| Node::Atom(Atom::from(condition).renamed(position)));
        let atoms = atoms.map(|atom| formula.add(atom)).collect();
        formula.root = formula.add(Node::And(atoms));
        if !others.is_empty() {
            formula.root =
                formula.add(Node::Exists((kept.len() as Var..count as Var).collect(), formula.root));
        }
        let shadow = chain(&formula, formula.root, budget)?;
        let mut layers = shadow.layers().iter().map(|layer| layer.cells());
        match (layers.next(), layers.next()) {
            (None, _) => Ok(None),
            (Some([cell]), None) => {
                let atoms = cell.atoms().into_iter().map(|atom| atom.renamed(|at| kept[at as usize]));
                Ok(Some(LinearSystem::new(atoms.filter_map(|atom| atom.condition()).collect(), &self.blank)))
            }
            // The shadow of a convex set is convex.
            _ => Err(Limit::SelfCheck),
        }
    }

    fn point(&self, system: &LinearSystem, budget: &Budget) -> Result<Option<Values>, Limit> {
        let Some(shadow) = self.shadow(system, &self.variables, budget)? else { return Ok(None) };
        let Some(whole) = find_point(&shadow.rows, &shadow.inequalities, Ring::Integers, budget)? else {
            return Ok(None);
        };
        let pin = |variable: &Var| {
            Constraint::equation(shortfall(&Affine::variable(*variable), &whole.get(*variable)))
        };
        let rows: Vec<Constraint> =
            system.rows.iter().cloned().chain(self.variables.iter().map(pin)).collect();
        find_point(&rows, &system.inequalities, Ring::Rationals, budget)?.ok_or(Limit::SelfCheck).map(Some)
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

    /// Call the term t, and keep it in the shadow. At each integer point, the least t is where one of the
    /// shadow's constraints is tight, so it is a multiple of 1/d for the least common multiple d of t's
    /// coefficients. That makes d·t one more integer variable.
    fn bottom(&self, system: &LinearSystem, term: &Affine, budget: &Budget) -> Result<Option<Bottom>, Limit> {
        let t = self.blank.free as Var;
        let mut named = system.clone();
        named.rows.push(Constraint::equation(term.combined(&Int::ONE, &Affine::variable(t), &-Int::ONE)));
        let with_term = self.shadow(&named, &[&self.variables[..], &[t]].concat(), budget)?;
        let (mut with_term, mut whole) =
            with_term.zip(self.shadow(system, &self.variables, budget)?).ok_or(Limit::SelfCheck)?;
        let d = with_term.forms().filter_map(|form| form.coefficient(t)).fold(Int::ONE, |d, a| d.lcm(a));
        let rescale = |form: &mut Affine| {
            let a = form.coefficient(t).cloned().unwrap_or_default();
            *form = form.combined(&d, &Affine::variable(t), &(&a - &a * &d));
        };
        with_term.rows.iter_mut().for_each(|row| rescale(&mut row.form));
        for inequality in &mut with_term.inequalities {
            rescale(&mut inequality.form);
            inequality.strict = false;
        }
        whole.rows.extend(with_term.rows);
        whole.inequalities.extend(with_term.inequalities);
        let Some(least) = Ring::Integers.bottom(&whole, &Affine::variable(t), budget)? else {
            return Ok(None);
        };
        let (value, mut level): (Rational, _) = (least.value / d, system.clone());
        level.rows.push(Constraint::equation(shortfall(term, &value)));
        Ok(Some(Bottom { at: self.point(&level, budget)?, value }))
    }
}
