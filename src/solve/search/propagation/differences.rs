//! Bounds on differences, kept consistent edge by edge (Cotton and Maler, 2006).
//!
//! `y ≥ x + 3` is an edge of length 3 from x to y, and the *potentials* are values that meet all edges in
//! force. A new edge that they break raises its head, and then what that breaks, the greatest rise first. If
//! that comes round to its tail, the path is a cycle of positive length, and so a conflict. The same edge also
//! says `−x ≥ −y + 3`, so the tail can be lowered instead, where that disturbs less.

use std::collections::BinaryHeap;

use super::{SignedUnknown, negative};
use crate::solve::sat::{Lit, Sat};

/// A δ-rational whose parts are integers, as `real·2⁴⁸ + tiny`.
pub(super) type Length = i128;
pub(super) const UNIT: Length = 1 << 48;

/// While the literal is true, `to ≥ from + length`.
#[derive(Clone, Copy)]
pub(super) struct DifferenceEdge {
    pub from: SignedUnknown,
    pub to: SignedUnknown,
    pub length: Length,
    pub lit: Lit,
}

impl DifferenceEdge {
    fn mirrored(self) -> DifferenceEdge {
        DifferenceEdge { from: negative(self.to), to: negative(self.from), ..self }
    }
}

#[derive(Default)]
struct DifferenceNode {
    potential: Length,
    /// Those in force that start here.
    edges: Vec<DifferenceEdge>,
    /// While an edge is being added: how far the potential must rise, and the node and the literal that ask for it.
    rise: Length,
    parent: Option<(SignedUnknown, Lit)>,
}

#[derive(Default)]
pub(super) struct DifferenceGraph {
    nodes: Vec<DifferenceNode>,
    /// For each literal.
    edges: Vec<Option<DifferenceEdge>>,
    /// How much of the trail has been read.
    read: usize,
    /// The edges in force, each with its literal's place on the trail.
    in_force: Vec<(usize, DifferenceEdge)>,
    waiting: BinaryHeap<(Length, SignedUnknown)>,
    raised: Vec<SignedUnknown>,
    /// Whether an edge has come into force since this was last cleared.
    pub has_changed: bool,
    pub work: u64,
}

impl DifferenceGraph {
    pub fn add(&mut self, edge: DifferenceEdge) {
        let needed = (edge.from.max(edge.to) | 1) + 1;
        self.nodes.resize_with(self.nodes.len().max(needed), DifferenceNode::default);
        self.edges.resize(self.edges.len().max(edge.lit.index() + 1), None);
        self.edges[edge.lit.index()] = Some(edge);
    }

    pub fn potential(&self, node: SignedUnknown) -> Length {
        self.nodes.get(node).map_or(0, |node| node.potential)
    }

    fn shortfall(&self, edge: &DifferenceEdge) -> Length {
        self.nodes[edge.from].potential + edge.length - self.nodes[edge.to].potential
    }

    /// Whether the potentials meet a literal's edge, if it has one.
    pub fn holds(&self, lit: Lit) -> Option<bool> {
        self.edges.get(lit.index())?.as_ref().map(|edge| self.shortfall(edge) <= 0)
    }

    /// Takes back all but so much of the trail. The potentials stay.
    pub fn backtrack(&mut self, kept: usize) {
        self.read = self.read.min(kept);
        while let Some((_, edge)) = self.in_force.pop_if(|(at, _)| *at >= kept) {
            self.nodes[edge.from].edges.pop();
            self.nodes[negative(edge.to)].edges.pop();
        }
    }

    /// Puts the edge of the next literal on the trail in force, if it `is_relevant`. `false` at the end of the trail.
    /// The error is a clause that is false.
    pub fn read_next(&mut self, sat: &Sat, is_relevant: impl Fn(Lit) -> bool) -> Result<bool, Vec<Lit>> {
        let Some(&lit) = sat.trail().get(self.read) else { return Ok(false) };
        if let Some(&Some(edge)) = self.edges.get(lit.index()).filter(|_| is_relevant(lit)) {
            let mirrored = edge.mirrored();
            let disturbed = |edge: &DifferenceEdge| self.nodes[edge.to].edges.len();
            self.meet(if disturbed(&mirrored) < disturbed(&edge) { mirrored } else { edge })?;
            self.nodes[edge.from].edges.push(edge);
            self.nodes[mirrored.from].edges.push(mirrored);
            self.in_force.push((self.read, edge));
            self.has_changed = true;
            self.work += 30;
        }
        self.read += 1;
        Ok(true)
    }

    fn meet(&mut self, new: DifferenceEdge) -> Result<(), Vec<Lit>> {
        self.ask_to_rise(&new, self.shortfall(&new));
        while self.nodes[new.from].rise == 0
            && let Some((rise, node)) = self.waiting.pop()
        {
            if rise == self.nodes[node].rise {
                self.work += 40 + 8 * self.nodes[node].edges.len() as u64;
                for at in 0..self.nodes[node].edges.len() {
                    let edge = self.nodes[node].edges[at];
                    self.ask_to_rise(&edge, rise + self.shortfall(&edge));
                }
            }
        }
        let cycle = (self.nodes[new.from].rise > 0).then(|| {
            let before =
                |(node, _): &(SignedUnknown, Lit)| self.nodes[*node].parent.filter(|_| *node != new.from);
            std::iter::successors(self.nodes[new.from].parent, before).map(|(_, lit)| !lit).collect()
        });
        self.waiting.clear();
        for node in self.raised.drain(..) {
            let rise = std::mem::take(&mut self.nodes[node].rise);
            if cycle.is_none() {
                self.nodes[node].potential += rise;
                self.nodes[negative(node)].potential -= rise;
            }
        }
        cycle.map_or(Ok(()), Err)
    }

    #[inline]
    fn ask_to_rise(&mut self, edge: &DifferenceEdge, rise: Length) {
        let head = &mut self.nodes[edge.to];
        if rise > head.rise {
            self.raised.extend((head.rise == 0).then_some(edge.to));
            (head.rise, head.parent) = (rise, Some((edge.from, edge.lit)));
            self.waiting.push((rise, edge.to));
        }
    }
}
