//! A formula as the engine takes it: a graph of connectives over the atoms of one theory.
//!
//! Operands stand before the nodes that use them, so every pass is a loop and no depth of nesting
//! can overflow the stack.

mod negations;

use crate::arith::Var;
use crate::error::Span;
use crate::theory::{Atom, Theory};

/// A position in [`Formula::nodes`].
pub(crate) type NodeId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Constant(bool),
    Atom(Atom),
    Not(NodeId),
    And(Vec<NodeId>),
    Or(Vec<NodeId>),
    Binary(Binary, [NodeId; 2]),
    /// The variables are in rising order.
    Exists(Vec<Var>, NodeId),
    /// The variables are in rising order.
    Forall(Vec<Var>, NodeId),
}

impl Node {
    pub fn operands(&self) -> &[NodeId] {
        match self {
            Node::Constant(_) | Node::Atom(_) => &[],
            Node::Not(operand) | Node::Exists(_, operand) | Node::Forall(_, operand) => {
                std::slice::from_ref(operand)
            }
            Node::And(operands) | Node::Or(operands) => operands,
            Node::Binary(_, operands) => operands,
        }
    }
}

/// The connectives that take exactly two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Implies,
    Iff,
    Xor,
    /// The left and not the right.
    Except,
}

impl Binary {
    pub fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Binary::Implies => !left || right,
            Binary::Iff => left == right,
            Binary::Xor => left != right,
            Binary::Except => left && !right,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    /// Free variables' names differ from each other; a bound one may repeat any name.
    pub name: String,
    pub is_proposition: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    /// The theory in which it is solved. Never `nat`, whose formulas say themselves that each variable is at least 0.
    pub theory: Theory,
    /// The theory that results name. Where `int` or `nat` was asked for, a formula may be solved in `bounds`.
    pub shown: Theory,
    /// Indexed by [`Var`]: the free variables in the order shown to the user, then the bound ones.
    /// A variable is bound by one quantifier and occurs only under it. Projection is cheapest when
    /// inner quantifiers have later variables, but any order is right.
    pub variables: Vec<Variable>,
    /// How many of `variables` are free.
    pub free: usize,
    /// A node may be the operand of many, or of none.
    pub nodes: Vec<Node>,
    /// Where each node stands in the source.
    pub spans: Vec<Span>,
    pub root: NodeId,
}

impl Formula {
    pub fn free_variables(&self) -> &[Variable] {
        &self.variables[..self.free]
    }

    /// The atoms that the root depends on.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        let atom = |id: NodeId| if let Node::Atom(atom) = &self.nodes[id] { Some(atom) } else { None };
        self.reachable(self.root).into_iter().filter_map(atom)
    }

    /// Whether it lies in one of the paper's four theories, so that the paper's bound holds.
    pub fn is_polynomial(&self) -> bool {
        let is_beyond = |node: &Node| matches!(node, Node::Atom(Atom::Condition(_)));
        !self.nodes.iter().any(is_beyond) || !self.atoms().any(|atom| matches!(atom, Atom::Condition(_)))
    }

    /// `top` and the nodes below it, operands first.
    pub fn reachable(&self, top: NodeId) -> Vec<NodeId> {
        let mut used = vec![false; top + 1];
        used[top] = true;
        for id in (0..=top).rev() {
            if used[id] {
                self.nodes[id].operands().iter().for_each(|&operand| used[operand] = true);
            }
        }
        (0..=top).filter(|&id| used[id]).collect()
    }
}
