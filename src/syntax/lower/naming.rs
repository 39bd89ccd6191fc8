//! Gives variables of their own to the choices in a long sum.
//!
//! Splitting n choices between different terms makes 2ⁿ cases. With a new variable v for each, and
//! `if c then v = a else v = b` beside the whole formula, it takes two atoms a choice.

use super::Lowering;
use super::output::Lowered;
use crate::arith::{Affine, Int, Var};
use crate::budget::Limit;
use crate::formula::{Binary, Variable};
use crate::syntax::meaning::{Id, Item, Kind, Relation};
use crate::theory::Theory;

/// A sum with no more choices than this is split, which needs no quantifier.
const FEW_CHOICES: usize = 6;

impl Lowering<'_> {
    pub(super) fn name_choices(&mut self, relation: &Relation) -> Result<(), Limit> {
        // Choices between constants are better split: many of their cases are equal.
        let is_open = |id: &Id| {
            matches!(self.graph.item(*id), Item::Choice(_))
                && !self.is_variable(*id)
                && self.interval(&Affine::variable(*id)).is_none()
        };
        let choices: Vec<Id> = relation.form.variables().filter(is_open).collect();
        let has_equations = matches!(self.theory, Theory::Int | Theory::Real);
        if choices.len() <= FEW_CHOICES
            || !has_equations
            || matches!(relation.kind, Kind::AtMostZero | Kind::Negative)
        {
            return Ok(());
        }
        self.find_local_items()?;
        for id in choices.into_iter().filter(|id| !self.is_local[*id as usize]) {
            self.positions[id as usize] = self.variables.len() as Var;
            self.named.push(id);
            self.variables
                .push(Variable { name: format!("choice{}", self.named.len()), is_proposition: false });
        }
        Ok(())
    }

    fn find_local_items(&mut self) -> Result<(), Limit> {
        for (id, item) in self.graph.items.iter().enumerate().skip(self.is_local.len()) {
            self.budget.spend(10)?;
            let mut is_local = matches!(item, Item::Variable(_)) && self.positions[id] as usize >= self.free;
            item.for_each_part(|part| is_local |= self.is_local[part as usize]);
            self.is_local.push(is_local);
        }
        Ok(())
    }

    /// What ties each new variable to its choice. Lowering these may name further choices.
    pub(super) fn definitions(&mut self) -> Result<Vec<Lowered>, Limit> {
        let (graph, mut definitions, mut done) = (self.graph, Vec::new(), 0);
        while let Some((id, Item::Choice(choice))) = self.named.get(done).map(|id| (*id, graph.item(*id))) {
            done += 1;
            self.span = graph.span(id);
            let condition = self.lowered[choice.condition as usize];
            let cases =
                [(condition, &choice.then), (self.output.not(condition, self.span)?, &choice.otherwise)];
            for (case, branch) in cases {
                let form = Affine::variable(id).combined(&Int::ONE, branch, &Int::from(-1));
                let equation = self.relation(&Relation { form, kind: Kind::Zero })?;
                definitions.push(self.output.binary(Binary::Implies, case, equation, self.span)?);
            }
        }
        Ok(definitions)
    }
}
