//! The paper's parameter k: the negations of a formula written with ¬, ∧ and ∃ alone.

use super::{Binary, Formula, Node};

/// Shared nodes count once for each use, so a count can be exponential. It stops growing here.
const CEILING: u64 = 1 << 40;

/// A subformula's negations, and whether one of them stands in front, where another would cancel it.
#[derive(Clone, Copy, Default)]
struct NegationCount {
    total: u64,
    leading: bool,
}

impl NegationCount {
    fn negated(self) -> NegationCount {
        NegationCount {
            total: if self.leading { self.total - 1 } else { self.total + 1 },
            leading: !self.leading,
        }
    }

    fn and(self, other: NegationCount) -> NegationCount {
        NegationCount { total: (self.total + other.total).min(CEILING), leading: false }
    }

    fn implies(self, other: NegationCount) -> NegationCount {
        self.and(other.negated()).negated()
    }
}

impl Formula {
    /// The count with double negations cancelled, or `u32::MAX` if it is larger.
    pub fn negations(&self) -> u32 {
        let mut counts: Vec<NegationCount> = Vec::with_capacity(self.root + 1);
        for node in &self.nodes[..=self.root] {
            let operands = node.operands().iter().map(|&operand| counts[operand]);
            let count = match node {
                Node::Constant(_) | Node::Atom(_) => NegationCount::default(),
                Node::Not(operand) => counts[*operand].negated(),
                Node::And(_) => operands.reduce(NegationCount::and).unwrap_or_default(),
                Node::Or(_) => operands
                    .map(NegationCount::negated)
                    .reduce(NegationCount::and)
                    .map(NegationCount::negated)
                    .unwrap_or_default(),
                Node::Binary(connective, operands) => {
                    let [left, right] = operands.map(|operand| counts[operand]);
                    let iff = left.implies(right).and(right.implies(left));
                    match connective {
                        Binary::Implies => left.implies(right),
                        Binary::Iff => iff,
                        Binary::Xor => iff.negated(),
                        Binary::Except => left.and(right.negated()),
                    }
                }
                Node::Exists(_, body) => NegationCount { leading: false, ..counts[*body] },
                Node::Forall(_, body) => {
                    NegationCount { leading: false, ..counts[*body].negated() }.negated()
                }
            };
            counts.push(count);
        }
        u32::try_from(counts[self.root].total).unwrap_or(u32::MAX)
    }
}
