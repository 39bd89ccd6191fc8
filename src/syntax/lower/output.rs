//! The formula being built. Constants are folded away, and with them any obstacle that they make idle.

use super::obstacle::Obstacle;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Binary, Node, NodeId};
use crate::theory::Atom;

/// An obstacle is idle if a constant beside it settles the formula, but hardly ever are this many,
/// or is that constant this many words away.
const MANY_OBSTACLES: usize = 64;
const FAR_FROM_OBSTACLE: u64 = 20_000;

pub(super) struct Finished {
    pub nodes: Vec<Node>,
    pub spans: Vec<Span>,
    pub root: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lowered {
    Truth(bool),
    Node(u32),
    /// The theory cannot express it: the position of the obstacle.
    Stuck(u32),
}

use Lowered::{Stuck, Truth};

pub(super) struct Output<'a> {
    budget: &'a Budget,
    nodes: Vec<Node>,
    spans: Vec<Span>,
    obstacles: Vec<Obstacle>,
    words: u64,
    words_since_obstacle: u64,
    /// Whether many obstacles end the attempt, as if its work had run out.
    may_give_up: bool,
}

impl<'a> Output<'a> {
    pub fn new(may_give_up: bool, budget: &'a Budget) -> Output<'a> {
        Output {
            budget,
            nodes: Vec::new(),
            spans: Vec::new(),
            obstacles: Vec::new(),
            words: 0,
            words_since_obstacle: 0,
            may_give_up,
        }
    }

    /// Accounts for memory that stays in use until the formula is finished.
    pub fn charge(&mut self, words: u64) -> Result<(), Limit> {
        self.words_since_obstacle += if self.obstacles.is_empty() { 0 } else { words };
        let is_hopeless =
            self.obstacles.len() > MANY_OBSTACLES || self.words_since_obstacle > FAR_FROM_OBSTACLE;
        if self.may_give_up && is_hopeless {
            return Err(Limit::Work);
        }
        self.words += words;
        self.budget.spend(words)?;
        self.budget.fits(self.words / 2)
    }

    fn add(&mut self, node: Node, span: Span) -> Result<Lowered, Limit> {
        let inner =
            if let Node::Atom(atom) = &node { atom.form_words().map_or(0, |words| words - 6) } else { 0 };
        self.charge(9 + inner + node.operands().len() as u64)?;
        self.nodes.push(node);
        self.spans.push(span);
        Ok(Lowered::Node(self.nodes.len() as u32 - 1))
    }

    pub fn atom(&mut self, atom: Atom, span: Span) -> Result<Lowered, Limit> {
        self.add(Node::Atom(atom), span)
    }

    pub fn stuck(&mut self, obstacle: Obstacle) -> Lowered {
        self.obstacles.push(obstacle);
        Stuck(self.obstacles.len() as u32 - 1)
    }

    /// A constant as a node, which is not folded.
    pub fn spelled_out(&mut self, lowered: Lowered, span: Span) -> Result<Lowered, Limit> {
        if let Truth(truth) = lowered { self.add(Node::Constant(truth), span) } else { Ok(lowered) }
    }

    /// The first obstacle that no theory would remove, or else the first of all.
    fn worst(&self, operands: &[Lowered]) -> Option<u32> {
        let stuck =
            operands.iter().filter_map(|operand| if let Stuck(at) = operand { Some(*at) } else { None });
        stuck.min_by_key(|at| !self.obstacles[*at as usize].in_every_theory())
    }

    /// Puts a node around one that is neither constant nor stuck.
    pub fn wrap(
        &mut self,
        inner: Lowered,
        span: Span,
        node: impl FnOnce(NodeId) -> Node,
    ) -> Result<Lowered, Limit> {
        if let Lowered::Node(id) = inner { self.add(node(id as NodeId), span) } else { Ok(inner) }
    }

    pub fn not(&mut self, operand: Lowered, span: Span) -> Result<Lowered, Limit> {
        if let Truth(truth) = operand { Ok(Truth(!truth)) } else { self.wrap(operand, span, Node::Not) }
    }

    /// A conjunction if `all`, and otherwise a disjunction.
    pub fn junction(&mut self, all: bool, operands: &[Lowered], span: Span) -> Result<Lowered, Limit> {
        if operands.contains(&Truth(!all)) {
            return Ok(Truth(!all));
        }
        if let Some(obstacle) = self.worst(operands) {
            return Ok(Stuck(obstacle));
        }
        let node =
            |operand: &Lowered| if let Lowered::Node(id) = operand { Some(*id as NodeId) } else { None };
        let ids: Vec<NodeId> = operands.iter().filter_map(node).collect();
        match ids[..] {
            [] => Ok(Truth(all)),
            [only] => Ok(Lowered::Node(only as u32)),
            _ => self.add(if all { Node::And(ids) } else { Node::Or(ids) }, span),
        }
    }

    /// A conjunction that takes over the operands of any conjunction among its own.
    pub fn flat_conjunction(&mut self, operands: &[Lowered], span: Span) -> Result<Lowered, Limit> {
        let mut conjuncts = Vec::with_capacity(operands.len());
        for &operand in operands {
            match operand {
                Lowered::Node(id)
                    if operands.len() > 1 && matches!(self.nodes[id as usize], Node::And(_)) =>
                {
                    let inner = self.nodes[id as usize].operands();
                    conjuncts.extend(inner.iter().map(|inner| Lowered::Node(*inner as u32)));
                    self.charge(inner.len() as u64)?;
                }
                _ => conjuncts.push(operand),
            }
        }
        self.junction(true, &conjuncts, span)
    }

    pub fn binary(
        &mut self,
        connective: Binary,
        left: Lowered,
        right: Lowered,
        span: Span,
    ) -> Result<Lowered, Limit> {
        let (other, outcomes) = match (left, right) {
            (Truth(left), _) => (right, [false, true].map(|right| connective.apply(left, right))),
            (_, Truth(right)) => (left, [false, true].map(|left| connective.apply(left, right))),
            (Lowered::Node(left), Lowered::Node(right)) => {
                return self.add(Node::Binary(connective, [left as NodeId, right as NodeId]), span);
            }
            _ => return Ok(self.worst(&[left, right]).map_or(left, Stuck)),
        };
        match outcomes {
            [false, true] => Ok(other),
            [true, false] => self.not(other, span),
            [always, _] => Ok(Truth(always)),
        }
    }

    /// That the roots all hold for some values of `hidden`. Each must be expressible, whatever the others say.
    pub fn finish(
        mut self,
        roots: &[Lowered],
        hidden: Vec<Var>,
        span: Span,
    ) -> Result<Result<Finished, Obstacle>, Limit> {
        if let Some(obstacle) = self.worst(roots) {
            return Ok(Err(self.obstacles[obstacle as usize]));
        }
        let mut whole = self.flat_conjunction(roots, span)?;
        if !hidden.is_empty() {
            whole = self.wrap(whole, span, |body| Node::Exists(hidden, body))?;
        }
        let Lowered::Node(root) = self.spelled_out(whole, span)? else { unreachable!("no root is stuck") };
        Ok(Ok(Finished { nodes: self.nodes, spans: self.spans, root: root as NodeId }))
    }
}
