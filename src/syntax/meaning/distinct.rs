//! The long `distinct`s that a source asserts, taken out so that their pairs need not be written.
//!
//! `distinct(x₁, …, x₄₀₀)` is 79,800 disequalities, of which a search needs only those that its point breaks.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Id, Item};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::Node;

/// So many variables stay, so that the formula keeps its kind of atom, and with that its theory.
const KEPT: usize = 2;

impl Graph {
    pub fn has_long_distinct(&self) -> bool {
        self.items.iter().any(|item| matches!(item, Item::Apart(_)))
    }

    /// Gives the variables of each that the roots assert, as positions among the `free` ones. The roots then
    /// no longer say all of it.
    pub fn take_long_distincts(
        &mut self,
        roots: &[Id],
        free: &[Id],
        budget: &Budget,
    ) -> Result<Vec<Vec<Var>>, Limit> {
        if !self.has_long_distinct() {
            return Ok(Vec::new());
        }
        let all = Node::And(roots.iter().map(|root| *root as usize).collect());
        let all = self.add(Item::Node(all), Span::default(), budget)?;
        let (uses, mut waiting, mut groups) = (self.uses([all]), roots.to_vec(), Vec::new());
        let positions: FxHashMap<Id, Var> = free.iter().copied().zip(0..).collect();
        let sort = |id: &Id| self.sorts[*id as usize];
        while let Some(id) = waiting.pop() {
            match &mut self.items[id as usize] {
                _ if uses[id as usize] > 1 => {}
                Item::Node(Node::And(operands)) => {
                    waiting.extend(operands.iter().map(|operand| *operand as Id))
                }
                Item::Apart(variables) if variables.iter().all(|id| sort(id) == sort(&variables[0])) => {
                    let group = variables.iter().map(|id| positions.get(id).copied().ok_or(Limit::SelfCheck));
                    groups.push(group.collect::<Result<_, _>>()?);
                    variables.truncate(KEPT);
                }
                _ => {}
            }
        }
        Ok(groups)
    }
}
