//! The convex piece of a formula's solutions in which a given solution lies.
//!
//! At x = 5, the formula `(x < 0 ∨ x > 3) ∧ x ≠ 9` holds because `x > 3` and `x < 9`. Wherever those two
//! hold and the propositions keep their values, it holds for the same reasons.

use crate::arith::{Condition, Values};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::theory::{Atom, Point};

/// The conditions that make the node `top` hold at a point. It is an error if it does not hold there.
pub(super) fn implicant(
    formula: &Formula,
    top: NodeId,
    point: &Point,
    budget: &Budget,
) -> Result<Vec<Condition>, Limit> {
    let truths: Option<Vec<bool>> = formula.truths(top, point, budget)?.into_iter().collect();
    let truths = truths.ok_or(Limit::SelfCheck)?;
    if !truths[top] {
        return Err(Limit::SelfCheck);
    }
    let (mut is_needed, mut conditions) = (vec![false; truths.len()], Vec::new());
    is_needed[top] = true;
    for id in (0..truths.len()).rev() {
        if !is_needed[id] {
            continue;
        }
        let node = &formula.nodes[id];
        let settles = |position: &usize| match node {
            Node::And(operands) => !truths[operands[*position]],
            Node::Or(operands) => truths[operands[*position]],
            Node::Binary(connective, pair) => {
                let mut changed = pair.map(|operand| truths[operand]);
                changed[1 - position] ^= true;
                connective.apply(changed[0], changed[1]) == truths[id]
            }
            _ => false,
        };
        // One operand that settles the matter is enough, and one that is needed anyway costs nothing.
        let operands = node.operands();
        match (0..operands.len())
            .filter(settles)
            .map(|position| operands[position])
            .min_by_key(|operand| !is_needed[*operand])
        {
            Some(decisive) => is_needed[decisive] = true,
            None => operands.iter().for_each(|operand| is_needed[*operand] = true),
        }
        if let Node::Atom(atom) = node
            && let Some(condition) = atom.condition()
        {
            let ways = if truths[id] { vec![condition] } else { condition.failures(&formula.space) };
            conditions.extend(ways.into_iter().find(|way| point.satisfies(&Atom::from(way.clone()))));
        }
    }
    Ok(conditions)
}

/// Gives a point of a formula new values for all its numbers, and leaves its propositions.
pub(super) fn move_numbers(point: &mut Point, values: &Values, formula: &Formula) {
    for (variable, _) in
        (0..).zip(formula.space.variables.iter()).filter(|(_, variable)| !variable.is_proposition())
    {
        point.set_number(variable, values.get(variable));
    }
}
