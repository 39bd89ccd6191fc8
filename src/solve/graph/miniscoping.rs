//! Moves what does not mention a quantifier's variables out from under it: `∃y. A ∧ (B ∨ C(y))`
//! becomes `A ∧ (B ∨ ∃y. C(y))`. The search then meets each clause at the first level that can judge it.

use rustc_hash::FxHashSet;

use super::{Gate, GateBuilder, GateEdge};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};

/// Which quantifiers each gate depends on. A quantifier is named by its first variable.
pub(super) struct Miniscoping {
    /// For each variable, the quantifier that binds it.
    binders: Vec<Option<Var>>,
    /// For the gates seen so far, in rising order.
    open: Vec<Vec<Var>>,
}

impl Miniscoping {
    pub fn new(formula: &Formula) -> Miniscoping {
        let mut binders = vec![None; formula.space.variables.len()];
        for node in &formula.nodes {
            if let Node::Exists(variables, _) | Node::Forall(variables, _) = node {
                variables.iter().for_each(|&variable| binders[variable as usize] = Some(variables[0]));
            }
        }
        Miniscoping { binders, open: Vec::new() }
    }

    fn catch_up(&mut self, builder: &GateBuilder, budget: &Budget) -> Result<(), Limit> {
        for gate in &builder.gates[self.open.len()..] {
            let mut open: Vec<Var> = match gate {
                Gate::Atom(atom) => atom.variables().filter_map(|v| self.binders[v as usize]).collect(),
                _ => gate.inputs().iter().flat_map(|input| &self.open[input.index()]).copied().collect(),
            };
            budget.spend(20 + 8 * open.len() as u64)?;
            open.sort_unstable();
            open.dedup();
            if let Gate::Exists(variables, _) = gate {
                open.retain(|binder| Some(binder) != variables.first());
            }
            budget.fits((open.len() * self.open.len() / 16) as u64)?;
            self.open.push(open);
        }
        Ok(())
    }

    pub fn exists<'a>(
        &mut self,
        builder: &mut GateBuilder<'a>,
        variables: &'a [Var],
        mut body: GateEdge,
        budget: &Budget,
    ) -> Result<GateEdge, Limit> {
        self.catch_up(builder, budget)?;
        let mentions = |edge: &GateEdge| {
            variables.first().is_some_and(|binder| self.open[edge.index()].binary_search(binder).is_ok())
        };
        if !mentions(&body) {
            return Ok(body);
        }
        // On the way down, the operands left outside at each junction, and whether it is a disjunction.
        let mut passed: Vec<(Vec<GateEdge>, bool)> = Vec::new();
        while matches!(builder.gates[body.index()], Gate::And(_)) {
            let (mut inside, mut outside) = (Vec::new(), Vec::new());
            let (mut waiting, mut seen) = (vec![body.positive()], FxHashSet::default());
            while let Some(edge) = waiting.pop() {
                budget.spend(10)?;
                match &builder.gates[edge.index()] {
                    _ if !mentions(&edge) => outside.push(edge),
                    Gate::And(inputs) if !edge.is_negated() => {
                        waiting.extend(inputs.iter().filter(|input| seen.insert(**input)));
                    }
                    _ => inside.push(edge),
                }
            }
            if outside.is_empty() {
                break;
            }
            let is_last = inside.len() > 1;
            passed.push((outside, body.is_negated()));
            body = builder.and(inside).negated_if(body.is_negated());
            if is_last {
                break;
            }
        }
        let mut edge = builder.exists(variables, body);
        for (outside, is_disjunction) in passed.into_iter().rev() {
            edge = builder
                .and(outside.into_iter().chain([edge.negated_if(is_disjunction)]))
                .negated_if(is_disjunction);
        }
        Ok(edge)
    }
}
