//! The unconstrained variables of a long `distinct`: those that stand nowhere else.
//!
//! In `distinct(x₁, …, x₄₀₀) ∧ x₁ + x₂ = 7`, whatever x₁ and x₂ are, the others can have values that differ
//! from all. So to decide it, one need not write out the 79,800 disequalities.

use super::graph::{Graph, Id, Item};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::Node;

/// So many variables always stay, so that the formula keeps its kind of atom, and with that its theory.
const KEPT: usize = 2;

impl Graph {
    pub fn has_long_distinct(&self) -> bool {
        self.items.iter().any(|item| matches!(item, Item::Apart(_)))
    }

    /// Takes the unconstrained variables out of each long `distinct` that the roots assert, and gives them.
    pub fn take_unconstrained_variables(&mut self, roots: &[Id], budget: &Budget) -> Result<Vec<Id>, Limit> {
        if !self.has_long_distinct() {
            return Ok(Vec::new());
        }
        let all = Node::And(roots.iter().map(|root| *root as usize).collect());
        let all = self.add(Item::Node(all), Span::default(), budget)?;
        let (uses, mut waiting, mut unconstrained) = (self.uses([all]), roots.to_vec(), Vec::new());
        while let Some(id) = waiting.pop() {
            match &mut self.items[id as usize] {
                _ if uses[id as usize] > 1 => {}
                Item::Node(Node::And(operands)) => {
                    waiting.extend(operands.iter().map(|operand| *operand as Id))
                }
                Item::Apart(variables) => {
                    unconstrained.extend(variables.extract_if(KEPT.., |id| uses[*id as usize] == 1))
                }
                _ => {}
            }
        }
        Ok(unconstrained)
    }
}
