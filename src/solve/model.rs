//! Models, and the check that each passes before anyone sees it.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::graph::{Gate, GateEdge, GateGraph};
use crate::formula::{Node, junction};
use crate::sdf::{Budget, Limit};
use crate::theory::Point;

/// Values for the free variables and for those of the ∃ gates that hold.
pub(super) struct CandidateModel {
    pub point: Point,
    /// Edges that were shown to hold at the point. Only they can speak for a ∀.
    pub proven: FxHashSet<GateEdge>,
}

impl CandidateModel {
    /// The point, once the formula as it was read has been evaluated there, atom by atom.
    pub fn checked(self, graph: &GateGraph, budget: &Budget) -> Result<Point, Limit> {
        let formula = graph.formula;
        let mut values: Vec<Option<bool>> = vec![None; formula.root + 1];
        let gates = OnceCell::new();
        for id in formula.reachable(formula.root) {
            budget.spend(20)?;
            let evaluated = match &formula.nodes[id] {
                Node::Exists(_, body) => values[*body].filter(|value| *value),
                Node::Forall(_, body) => values[*body].filter(|value| !value),
                node => node.truth(&self.point, &values),
            };
            values[id] =
                evaluated.or_else(|| truth(gates.get_or_init(|| self.gate_values(graph)), graph.edge_of(id)));
        }
        if values[formula.root] == Some(true) { Ok(self.point) } else { Err(Limit::SelfCheck) }
    }

    /// What the point and the proven edges say of each gate.
    fn gate_values(&self, graph: &GateGraph) -> Vec<Option<bool>> {
        let mut values = Vec::new();
        for edge in graph.edges() {
            let evaluated = match graph.gate(edge) {
                Gate::Atom(atom) => Some(self.point.satisfies(atom)),
                Gate::And(inputs) => junction(inputs.iter().map(|&input| truth(&values, input)), false),
                Gate::Xor([a, b]) => truth(&values, *a).zip(truth(&values, *b)).map(|(a, b)| a != b),
                Gate::Exists(_, body) => truth(&values, *body).filter(|value| *value),
            };
            let is_proven = |value: &bool| self.proven.contains(&edge.negated_if(!value));
            values.push(evaluated.or_else(|| [true, false].into_iter().find(is_proven)));
        }
        values
    }
}

fn truth(gate_values: &[Option<bool>], edge: GateEdge) -> Option<bool> {
    gate_values[edge.index()].map(|value| value != edge.is_negated())
}
