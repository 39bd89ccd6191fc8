//! The way that always ends: project the reals away, and solve what is left over ℤ.
//!
//! The shadow of `n = 2r ∧ 0.1 < r < 0.9` on the integer n is `0.2 < n < 1.8`. So n = 1, and then r = 0.5.

use num_integer::Integer;

use super::Integers;
use crate::arith::{Affine, Constraint, Int, Rational, Ring, Values, Var, find_point};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::solve::chain;
use crate::solve::implicant::LinearSystem;
use crate::solve::optimum::{Bottom, Domain, shortfall};
use crate::theory::{Atom, Space, Theory, Variable, VariableSort};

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
        let variables = vec![Variable::unnamed(VariableSort::Real); count];
        let mut formula =
            Formula { space: Space::new(Theory::Real, variables, kept.len()), ..self.blank.blank() };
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

    pub(super) fn point_by_shadow(
        &self,
        system: &LinearSystem,
        budget: &Budget,
    ) -> Result<Option<Values>, Limit> {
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

    /// Call the term t, and keep it in the shadow. At each integer point, the least t is where one of the
    /// shadow's constraints is tight, so it is a multiple of 1/d for the least common multiple d of t's
    /// coefficients. That makes d·t one more integer variable.
    pub(super) fn bottom_by_shadow(
        &self,
        system: &LinearSystem,
        term: &Affine,
        budget: &Budget,
    ) -> Result<Option<Bottom>, Limit> {
        let t = self.blank.space.free as Var;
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
        Ok(Some(Bottom { at: self.point_by_shadow(&level, budget)?, value }))
    }
}
