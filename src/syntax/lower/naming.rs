//! Gives variables of their own to unknowns that would cost too much to write out.
//!
//! Splitting n choices between different terms makes 2ⁿ cases. With a new variable v for each, and
//! `if c then v = a else v = b` beside the formula, it takes two atoms a choice. The variable is bound
//! by the quantifier of the innermost variable that the choice mentions, so it adds no alternation.

use super::output::Lowered;
use super::state::{Anchor, Lowering, ValueSpan};
use crate::arith::{Affine, Condition, Int, Quasi, Test, Var};
use crate::budget::Limit;
use crate::formula::{Binary, Node};
use crate::syntax::meaning::{Id, Item, LinearRelation, RelationKind};
use crate::theory::{Theory, Variable, VariableSort};

/// In the paper's theories a sum with no more choices than this is split, which needs no quantifier.
const FEW_CHOICES: usize = 6;

/// New variables, and what ties them to their unknowns.
#[derive(Default)]
pub(super) struct Definitions {
    /// In rising order.
    pub variables: Vec<Var>,
    pub conjuncts: Vec<Lowered>,
}

impl Lowering<'_> {
    /// In the paper's theories, names the choices of a long equation.
    pub(super) fn name_choices(&mut self, relation: &LinearRelation) -> Result<(), Limit> {
        // Choices between constants are better split: many of their cases are equal.
        let is_open = |id: &Id| {
            matches!(self.graph.item(*id), Item::Choice(_))
                && !self.is_variable(*id)
                && self.reach(&Affine::variable(*id)).is_none()
        };
        let choices: Vec<Id> = relation.form.variables().filter(is_open).collect();
        let has_equations = matches!(self.theory(), Theory::Int | Theory::Real);
        if choices.len() > FEW_CHOICES
            && has_equations
            && matches!(relation.kind, RelationKind::Zero | RelationKind::Multiple(_))
        {
            for id in choices {
                if self.anchor(id)? == Anchor::Root {
                    self.name(id)?;
                }
            }
        }
        Ok(())
    }

    /// Gives an unknown a variable, and says whether it could.
    pub(super) fn name(&mut self, id: Id) -> Result<bool, Limit> {
        let anchor = self.anchor(id)?;
        if anchor != Anchor::Unknown {
            let sort = if self.has_real_value(id) { VariableSort::Real } else { VariableSort::Int };
            self.positions[id as usize] = self.variables.len() as Var;
            self.undefined.entry(anchor).or_default().push(id);
            let number = self.variables.len() + 1 - self.free;
            let name = if self.target.is_verbatim { String::new() } else { format!("term{number}") };
            self.variables.push(Variable { name, sort });
        }
        Ok(anchor != Anchor::Unknown)
    }

    /// A quantifier makes its variables as it opens, so the innermost has the latest.
    fn anchor(&mut self, id: Id) -> Result<Anchor, Limit> {
        for (at, item) in self.graph.items.iter().enumerate().skip(self.anchors.len()) {
            self.budget.spend(10)?;
            let mut anchor = match item {
                Item::Variable(_) if self.positions[at] as usize >= self.free => Anchor::Variable(at as Id),
                Item::Node(Node::Exists(..) | Node::Forall(..)) => Anchor::Unknown,
                _ => Anchor::Root,
            };
            item.for_each_part(|part| anchor = anchor.max(self.anchors[part as usize]));
            self.anchors.push(anchor);
        }
        Ok(self.anchors[id as usize])
    }

    /// Those of the unknowns with these anchors. Lowering one may name further unknowns.
    pub(super) fn definitions(&mut self, anchors: &[Anchor]) -> Result<Definitions, Limit> {
        let (mut definitions, span) = (Definitions::default(), self.span);
        while let Some(ids) = anchors.iter().find_map(|anchor| self.undefined.remove(anchor)) {
            // A relation that was split before its unknown had a variable would say nothing of that variable.
            self.known.clear();
            for id in ids {
                self.span = self.graph.span(id);
                definitions.variables.push(self.positions[id as usize]);
                self.define(id, &mut definitions.conjuncts)?;
            }
        }
        definitions.variables.sort_unstable();
        self.span = span;
        Ok(definitions)
    }

    fn define(&mut self, id: Id, conjuncts: &mut Vec<Lowered>) -> Result<(), Limit> {
        let excess = |value: &Affine| Affine::variable(id).combined(&Int::ONE, value, &-Int::ONE);
        let branches = match self.graph.item(id) {
            Item::Choice(_) => self.branches(id)?,
            Item::Magnitude(operand) => {
                let is_negative = self
                    .any_relation(&LinearRelation { form: operand.clone(), kind: RelationKind::Negative })?;
                let is_not = self.output.not(is_negative, self.span)?;
                [(operand.map(|a| -a), is_negative), (operand.clone(), is_not)].into()
            }
            Item::Remainder(operand, modulus) => {
                let form =
                    self.floored(operand).remainder(modulus, &*self).adding(&-Int::ONE, &Quasi::variable(id));
                conjuncts.push(self.condition(Condition { form, test: Test::Zero })?);
                return Ok(());
            }
            _ => return Err(Limit::SelfCheck),
        };
        for (value, guard) in branches.iter() {
            let equation =
                self.unsummarised(&LinearRelation { form: excess(value), kind: RelationKind::Zero })?;
            conjuncts.push(self.output.binary(Binary::Implies, *guard, equation, self.span)?);
        }
        if self.target.is_in_paper || self.target.is_verbatim {
            return Ok(());
        }
        // What holds in every case is implied, but the simplex then knows it before it has chosen one.
        let mut at_most_zero = Vec::new();
        if let Item::Magnitude(_) = self.graph.item(id) {
            at_most_zero.extend(branches.iter().map(|(value, _)| excess(value).map(|a| -a)));
        }
        if let Some(ValueSpan { low, high }) = self.reach(&Affine::variable(id)) {
            let [above, below] = [high, low].map(|constant| excess(&Affine { terms: Vec::new(), constant }));
            at_most_zero.extend([above, below.map(|a| -a)]);
        }
        for form in at_most_zero {
            conjuncts.push(self.condition(Condition::non_negative(self.floored(&form).negated()))?);
        }
        Ok(())
    }
}
