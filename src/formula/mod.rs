//! A formula as the engine takes it: a graph of connectives over the atoms of one theory.
//!
//! Operands stand before the nodes that use them, so every pass is a loop and no depth of nesting
//! can overflow the stack.

mod editing;
mod negations;

use crate::arith::{Condition, Var};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::theory::{Atom, Point, Space, Theory, VariableSort};

/// A position in [`Formula::nodes`].
pub(crate) type NodeId = usize;

/// A node, and whether it is to hold or to fail.
pub(crate) type SignedNode = (NodeId, bool);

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

impl From<Condition> for Node {
    fn from(condition: Condition) -> Node {
        condition.constant_truth().map_or_else(|| Node::Atom(condition.into()), Node::Constant)
    }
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

    /// The same node on other operands.
    pub fn with_operands(&self, new: impl Fn(NodeId) -> NodeId) -> Node {
        let mut node = self.clone();
        let operands = match &mut node {
            Node::Constant(_) | Node::Atom(_) => &mut [],
            Node::Not(operand) | Node::Exists(_, operand) | Node::Forall(_, operand) => {
                std::slice::from_mut(operand)
            }
            Node::And(operands) | Node::Or(operands) => &mut operands[..],
            Node::Binary(_, operands) => &mut operands[..],
        };
        operands.iter_mut().for_each(|operand| *operand = new(*operand));
        node
    }

    /// What it takes for a connective to hold or to fail: one of these lists, all of whose members must.
    pub fn cases(&self, holds: bool) -> Vec<Vec<SignedNode>> {
        let signed = self.operands().iter().map(|operand| (*operand, holds));
        match *self {
            Node::Constant(truth) => vec![Vec::new(); usize::from(truth == holds)],
            Node::Atom(_) | Node::Exists(..) | Node::Forall(..) => Vec::new(),
            Node::Not(operand) => vec![vec![(operand, !holds)]],
            Node::And(_) | Node::Or(_) if matches!(self, Node::And(_)) == holds => vec![signed.collect()],
            Node::And(_) | Node::Or(_) => signed.map(|operand| vec![operand]).collect(),
            Node::Binary(connective, [a, b]) => match (connective, holds) {
                (Binary::Implies, true) | (Binary::Except, false) => vec![vec![(a, false)], vec![(b, true)]],
                (Binary::Implies, false) | (Binary::Except, true) => vec![vec![(a, true), (b, false)]],
                (Binary::Iff | Binary::Xor, _) => {
                    let agree = (connective == Binary::Iff) == holds;
                    vec![vec![(a, true), (b, agree)], vec![(a, false), (b, !agree)]]
                }
            },
        }
    }

    /// Its truth at a point, as far as those of the nodes before it tell. A quantifier's they never do.
    pub fn truth(&self, point: &Point, earlier: &[Option<bool>]) -> Option<bool> {
        let operands = self.operands().iter().map(|operand| earlier[*operand]);
        match self {
            Node::Constant(truth) => Some(*truth),
            Node::Atom(atom) => Some(point.satisfies(atom)),
            Node::Not(operand) => earlier[*operand].map(|truth| !truth),
            Node::And(_) => junction(operands, false),
            Node::Or(_) => junction(operands, true),
            Node::Binary(connective, [left, right]) => {
                let with = |a, b| connective.apply(earlier[*left].unwrap_or(a), earlier[*right].unwrap_or(b));
                let outcomes = [with(false, false), with(false, true), with(true, false), with(true, true)];
                (outcomes == [outcomes[0]; 4]).then_some(outcomes[0])
            }
            Node::Exists(..) | Node::Forall(..) => None,
        }
    }
}

/// A conjunction, for which false is `decisive`, or a disjunction, of values that may be unknown.
pub(crate) fn junction(
    mut values: impl Iterator<Item = Option<bool>> + Clone,
    decisive: bool,
) -> Option<bool> {
    if values.clone().any(|value| value == Some(decisive)) {
        Some(decisive)
    } else {
        values.all(|value| value.is_some()).then_some(!decisive)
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

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub space: Space,
    /// The theory that results name. Where `int` or `nat` was asked for, a formula may be solved in
    /// `bounds`; and one over ℝ that has floors is solved in `mixed`.
    pub shown: Theory,
    /// A node may be the operand of many, or of none.
    pub nodes: Vec<Node>,
    /// Where each node stands in the source.
    pub spans: Vec<Span>,
    pub root: NodeId,
}

impl Formula {
    /// The free variables that range over ℕ.
    pub fn free_naturals(&self) -> Vec<Var> {
        let is_natural = |at: &Var| self.shown == Theory::Nat && self.space.sort(*at) == VariableSort::Int;
        (0..self.space.free as Var).filter(is_natural).collect()
    }

    /// The atoms that the root depends on.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        let atom = |id: NodeId| if let Node::Atom(atom) = &self.nodes[id] { Some(atom) } else { None };
        self.reachable(self.root).into_iter().filter_map(atom)
    }

    /// Whether it lies in one of the paper's four theories, so that the paper's bound holds.
    pub fn is_polynomial(&self) -> bool {
        let is_beyond = |node: &Node| matches!(node, Node::Atom(Atom::Condition(_)));
        self.space.theory != Theory::Mixed
            && (!self.nodes.iter().any(is_beyond)
                || !self.atoms().any(|atom| matches!(atom, Atom::Condition(_))))
    }

    pub fn has_quantifiers(&self) -> bool {
        let is_quantifier = |id: NodeId| matches!(self.nodes[id], Node::Exists(..) | Node::Forall(..));
        self.reachable(self.root).into_iter().any(is_quantifier)
    }

    pub fn has_real_floors(&self) -> bool {
        let has_one = |atom: &Atom| matches!(atom, Atom::Condition(it) if it.form.floors.iter().any(|(floor, _)| floor.has_reals()));
        self.space.theory == Theory::Mixed && self.atoms().any(has_one)
    }

    /// Conditions that `top` plainly implies, in the order in which they are written.
    pub fn conjuncts(&self, top: NodeId) -> Vec<Condition> {
        let (mut is_implied, mut conditions) = (vec![false; top + 1], Vec::new());
        is_implied[top] = true;
        for id in (0..=top).rev() {
            let implied = match &self.nodes[id] {
                _ if !is_implied[id] => continue,
                Node::And(operands) => &operands[..],
                Node::Or(operands) if operands.len() == 1 => &operands[..],
                Node::Binary(Binary::Except, operands) => &operands[..1],
                Node::Atom(atom) => {
                    conditions.extend(atom.condition());
                    continue;
                }
                _ => continue,
            };
            implied.iter().for_each(|operand| is_implied[*operand] = true);
        }
        conditions.reverse();
        conditions
    }

    /// The truth at a point of each node up to `top`. One that depends on a quantifier has none.
    pub fn truths(&self, top: NodeId, point: &Point, budget: &Budget) -> Result<Vec<Option<bool>>, Limit> {
        let mut truths = Vec::with_capacity(top + 1);
        for node in &self.nodes[..=top] {
            budget.spend(50)?;
            truths.push(node.truth(point, &truths));
        }
        Ok(truths)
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
