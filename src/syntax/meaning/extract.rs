//! A copy of a part of a graph, so that work on that part costs nothing for the rest.

use rustc_hash::FxHashSet;

use super::{Graph, Id, Ite, Item, LinearRelation};
use crate::budget::{Budget, Limit};
use crate::formula::Node;

impl Graph {
    /// The roots and all that they are made of, in rising order.
    pub fn parts(&self, roots: impl IntoIterator<Item = Id>, budget: &Budget) -> Result<Vec<Id>, Limit> {
        let (mut open, mut seen) = (Vec::from_iter(roots), FxHashSet::default());
        while let Some(id) = open.pop() {
            budget.spend(10)?;
            if seen.insert(id) {
                self.item(id).for_each_part(|part| open.push(part));
            }
        }
        let mut parts = Vec::from_iter(seen);
        parts.sort_unstable();
        Ok(parts)
    }

    /// A graph whose items are the given [`parts`](Graph::parts), in that order.
    pub fn extract(&self, parts: &[Id], budget: &Budget) -> Result<Graph, Limit> {
        let mut copy = Graph::default();
        copy.has_arithmetic = self.has_arithmetic;
        let new = |id: Id| parts.partition_point(|part| *part < id) as Id;
        for &id in parts {
            copy.add_copy(self, id, new, budget)?;
        }
        Ok(copy)
    }

    /// Adds an item of another graph, whose parts have their copies where `new` says.
    fn add_copy(
        &mut self,
        other: &Graph,
        id: Id,
        new: impl Fn(Id) -> Id,
        budget: &Budget,
    ) -> Result<Id, Limit> {
        let item = match other.item(id) {
            Item::Node(node) => Item::Node(renamed(node, &new)),
            Item::Relation(LinearRelation { form, kind }) => {
                Item::Relation(LinearRelation { form: form.renamed(&new), kind: kind.clone() })
            }
            Item::Apart(variables) => Item::Apart(variables.iter().map(|id| new(*id)).collect()),
            Item::Variable(name) => Item::Variable(name.clone()),
            Item::Choice(choice) => Item::Choice(Box::new(Ite {
                condition: new(choice.condition),
                then: choice.then.renamed(&new),
                otherwise: choice.otherwise.renamed(&new),
            })),
            Item::Remainder(form, modulus) => Item::Remainder(form.renamed(&new), modulus.clone()),
            Item::Magnitude(form) => Item::Magnitude(form.renamed(&new)),
            Item::Sum(form) => Item::Sum(form.renamed(&new)),
            Item::Opaque(fault) => {
                self.faults.push(other.faults[*fault].clone());
                Item::Opaque(self.faults.len() - 1)
            }
        };
        let position = self.add(item, other.span(id), budget)?;
        self.sorts[position as usize] = other.sort(id);
        Ok(position)
    }
}

fn renamed(node: &Node, new: impl Fn(Id) -> Id) -> Node {
    let operand = |id: &usize| new(*id as Id) as usize;
    let variables = |bound: &[Id]| bound.iter().map(|id| new(*id)).collect();
    match node {
        Node::Constant(truth) => Node::Constant(*truth),
        Node::Atom(atom) => Node::Atom(atom.renamed(&new)),
        Node::Not(inner) => Node::Not(operand(inner)),
        Node::And(operands) => Node::And(operands.iter().map(operand).collect()),
        Node::Or(operands) => Node::Or(operands.iter().map(operand).collect()),
        Node::Binary(connective, pair) => Node::Binary(*connective, pair.each_ref().map(operand)),
        Node::Exists(bound, body) => Node::Exists(variables(bound), operand(body)),
        Node::Forall(bound, body) => Node::Forall(variables(bound), operand(body)),
    }
}
