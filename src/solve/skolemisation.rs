//! Skolemisation: a formula without quantifiers that has the same solutions, but for its new variables.
//!
//! In `(∃a. n = 3a) ∧ ∀b. n ≠ 2b` the ∃ only asks for a value, so a becomes one more free variable. The
//! ∀ is solved. That leaves `n = 3a ∧ n ≡ 1 (mod 2)`.

use super::chain;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::formula::{Binary, Formula, Node};
use crate::theory::Space;

/// The ways in which a node is used.
#[derive(Clone, Copy, Default)]
struct Usage {
    /// The formula is helped by its being true.
    positive: bool,
    negative: bool,
    /// It stands under a quantifier that is solved.
    enclosed: bool,
}

impl Usage {
    fn is_skolemised(self, node: &Node) -> bool {
        match node {
            Node::Exists(..) => !self.enclosed && self.positive && !self.negative,
            Node::Forall(..) => !self.enclosed && self.negative && !self.positive,
            _ => false,
        }
    }

    /// What a node that is used in this way asks of its operand at a position.
    fn passed_on(self, node: &Node, position: usize) -> Usage {
        let flipped = Usage { positive: self.negative, negative: self.positive, ..self };
        let either = self.positive || self.negative;
        match (node, position) {
            (Node::Exists(..) | Node::Forall(..), _) if !self.is_skolemised(node) => {
                Usage { enclosed: true, ..Usage::default() }
            }
            (Node::Not(_), _)
            | (Node::Binary(Binary::Implies, _), 0)
            | (Node::Binary(Binary::Except, _), 1) => flipped,
            (Node::Binary(Binary::Iff | Binary::Xor, _), _) => {
                Usage { positive: either, negative: either, ..self }
            }
            _ => self,
        }
    }
}

fn usages(formula: &Formula) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); formula.root + 1];
    usages[formula.root].positive = true;
    for id in formula.reachable(formula.root).into_iter().rev() {
        let node = &formula.nodes[id];
        for (position, operand) in node.operands().iter().enumerate() {
            let more = usages[id].passed_on(node, position);
            usages[*operand].positive |= more.positive;
            usages[*operand].negative |= more.negative;
            usages[*operand].enclosed |= more.enclosed;
        }
    }
    usages
}

/// The same nodes, without the quantifiers that only ask for values.
fn widened(formula: &Formula, usages: &[Usage]) -> Formula {
    let mut is_free: Vec<bool> =
        (0..formula.space.variables.len()).map(|variable| variable < formula.space.free).collect();
    for (node, usage) in formula.nodes.iter().zip(usages) {
        if let (Node::Exists(bound, _) | Node::Forall(bound, _), true) = (node, usage.is_skolemised(node)) {
            bound.iter().for_each(|variable| is_free[*variable as usize] = true);
        }
    }
    let mut originals: Vec<Var> = (0..is_free.len() as Var).collect();
    originals.sort_by_key(|variable| !is_free[*variable as usize]);
    let mut positions = vec![0; originals.len()];
    (0..).zip(&originals).for_each(|(position, original)| positions[*original as usize] = position);
    let moved = |variables: &[Var]| variables.iter().map(|variable| positions[*variable as usize]).collect();
    let widen = |(node, usage): (&Node, &Usage)| match node {
        Node::Exists(_, body) | Node::Forall(_, body) if usage.is_skolemised(node) => Node::And(vec![*body]),
        Node::Exists(bound, body) => Node::Exists(moved(bound), *body),
        Node::Forall(bound, body) => Node::Forall(moved(bound), *body),
        Node::Atom(atom) => Node::Atom(atom.renamed(|variable| positions[variable as usize])),
        other => other.clone(),
    };
    let variables = originals.iter().map(|original| formula.space.variables[*original as usize].clone());
    let free = is_free.iter().filter(|is_free| **is_free).count();
    Formula {
        space: Space::new(formula.space.theory, variables.collect(), free),
        nodes: formula.nodes.iter().zip(usages).map(widen).collect(),
        spans: formula.spans[..usages.len()].to_vec(),
        ..formula.clone()
    }
}

pub(super) fn skolemised(formula: &Formula, budget: &Budget) -> Result<Formula, Limit> {
    budget.spend(50 * formula.nodes.len() as u64)?;
    let usages = usages(formula);
    let wide = widened(formula, &usages);
    let (mut plain, mut copies) = (wide.blank(), vec![0; usages.len()]);
    for id in (0..usages.len()).filter(|id| usages[*id].positive || usages[*id].negative) {
        copies[id] = match &wide.nodes[id] {
            Node::Exists(..) | Node::Forall(..) => plain.add_chain(&chain(&wide, id, budget)?),
            node => plain.add(node.with_operands(|operand| copies[operand])),
        };
    }
    plain.root = copies[formula.root];
    Ok(plain)
}
