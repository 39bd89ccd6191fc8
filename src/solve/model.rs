//! Models, and the check that each passes before anyone sees it.

use rustc_hash::FxHashSet;

use super::graph::{Edge, Graph};
use crate::formula::Node;
use crate::sdf::{Budget, Limit};
use crate::theory::Point;

/// Values for the free variables and for those of the ∃ gates that hold.
pub(super) struct Model {
    pub point: Point,
    /// Edges that were shown to hold at the point. Only they can speak for a ∀.
    pub proven: FxHashSet<Edge>,
}

impl Model {
    /// The point, once the formula as it was read has been evaluated there, atom by atom.
    pub fn checked(self, graph: &Graph, budget: &Budget) -> Result<Point, Limit> {
        let formula = graph.formula;
        let mut values: Vec<Option<bool>> = vec![None; formula.root + 1];
        for id in formula.reachable(formula.root) {
            budget.spend(20)?;
            let junction = |operands: &[usize], decisive: bool| {
                let mut values = operands.iter().map(|&operand| values[operand]);
                if values.clone().any(|value| value == Some(decisive)) {
                    Some(decisive)
                } else {
                    values.all(|value| value.is_some()).then_some(!decisive)
                }
            };
            let evaluated = match &formula.nodes[id] {
                Node::Constant(truth) => Some(*truth),
                Node::Atom(atom) => Some(self.point.satisfies(atom)),
                Node::Not(operand) => values[*operand].map(|value| !value),
                Node::And(operands) => junction(operands, false),
                Node::Or(operands) => junction(operands, true),
                Node::Binary(connective, [a, b]) => {
                    let with = |left: bool, right: bool| {
                        connective.apply(values[*a].unwrap_or(left), values[*b].unwrap_or(right))
                    };
                    let outcome = with(false, false);
                    [with(false, true), with(true, false), with(true, true)]
                        .iter()
                        .all(|other| *other == outcome)
                        .then_some(outcome)
                }
                Node::Exists(_, body) => values[*body].filter(|value| *value),
                Node::Forall(_, body) => values[*body].filter(|value| !value),
            };
            let is_proven = |edge: Edge| edge == Edge::TRUE || self.proven.contains(&edge);
            values[id] = evaluated.or_else(|| {
                [true, false].into_iter().find(|value| is_proven(graph.edge_of(id).negated_if(!value)))
            });
        }
        if values[formula.root] == Some(true) { Ok(self.point) } else { Err(Limit::SelfCheck) }
    }
}
