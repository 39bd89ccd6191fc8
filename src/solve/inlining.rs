//! Writes out the variables that a formula defines by floors, so that the floors can cancel.
//!
//! Beside `q = ⌊x/256⌋` and `r = x % 256`, the literal `x ≠ 256q + r` is plainly false once q and r are
//! written out. Left as equations they make a thin lattice, and a long chain of them is hard to search.

use rustc_hash::FxHashMap;

use crate::arith::{Condition, Int, Quasi, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::theory::{Atom, Point};

/// In words. If any atom grows by more than this, the formula is left as it is.
const MOST_GROWTH: u64 = 2000;

pub(super) struct Inlined {
    pub formula: Formula,
    /// Each may mention those after it.
    defined: Vec<Var>,
    values: FxHashMap<Var, Quasi>,
}

/// What stands under a leading ∃. Its variables are as good as free.
fn body(formula: &Formula) -> NodeId {
    if let Node::Exists(_, body) = formula.nodes[formula.root] { body } else { formula.root }
}

impl Inlined {
    /// `None` unless an equation with a floor must hold.
    pub fn new(formula: &Formula, budget: &Budget) -> Result<Option<Inlined>, Limit> {
        let has_floors =
            |node: &Node| matches!(node, Node::Atom(Atom::Condition(it)) if it.test == Test::Zero);
        if !formula.nodes.iter().any(has_floors) {
            return Ok(None);
        }
        let mut equations = formula.conjuncts(body(formula));
        equations.retain(|condition| condition.test == Test::Zero);
        if equations.iter().all(|equation| equation.form.floors.is_empty()) {
            return Ok(None);
        }
        let mut inlined =
            Inlined { formula: formula.clone(), defined: Vec::new(), values: FxHashMap::default() };
        for equation in equations {
            if let Some(form) = inlined.written_out(&equation.form, budget)? {
                inlined.define(&form);
            }
        }
        for id in formula.reachable(formula.root) {
            let Node::Atom(atom) = &formula.nodes[id] else { continue };
            let Some(Condition { form, test }) = atom.condition() else { continue };
            let Some(form) = inlined.written_out(&form, budget)? else { return Ok(None) };
            let condition = Condition { form, test };
            inlined.formula.nodes[id] =
                condition.constant_truth().map_or_else(|| Node::Atom(condition.into()), Node::Constant);
        }
        Ok(Some(inlined))
    }

    /// Solves `form = 0` for its last variable that needs no division.
    fn define(&mut self, form: &Quasi) {
        let (common, space) = (form.content(&form.linear.constant), &self.formula.space);
        let is_solvable = |(variable, a): &&(Var, Int)| {
            let keeps_its_sort = space.is_real(*variable) || space.is_integral(form);
            a.abs() == common && keeps_its_sort && !form.buries(&|other| other == *variable)
        };
        if let Some((variable, a)) = form.linear.terms.iter().rfind(is_solvable) {
            self.values
                .insert(*variable, Quasi::variable(*variable).adding(&-Int::ONE, &form.map(|b| b / a)));
            self.defined.push(*variable);
        }
    }

    /// `None` if it grows too long.
    fn written_out(&self, form: &Quasi, budget: &Budget) -> Result<Option<Quasi>, Limit> {
        let (mut form, longest) = (form.clone(), form.words() + MOST_GROWTH);
        while let Some(variable) =
            form.variables().into_iter().rfind(|variable| self.values.contains_key(variable))
        {
            budget.spend(20 * form.words() * u64::from(1 + form.depth()))?;
            form = form.substituted(variable, &self.values[&variable], &Int::ONE, &self.formula.space);
            if form.words() > longest {
                return Ok(None);
            }
        }
        Ok(Some(form))
    }

    /// Extends a solution of the new formula to one of the original, and checks it there.
    pub fn extended(&self, mut point: Point, original: &Formula, budget: &Budget) -> Result<Point, Limit> {
        for variable in self.defined.iter().rev() {
            point.set_number(*variable, point.value(&self.values[variable]));
        }
        let truths = original.truths(body(original), &point, budget)?;
        if truths.last() == Some(&Some(false)) { Err(Limit::SelfCheck) } else { Ok(point) }
    }
}
