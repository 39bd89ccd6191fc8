//! Bounds on differences, met by longest paths (Bellman and Ford, with Yen's sweeps).
//!
//! Pivoting along `x₁ < x₂ < … < xₙ` gives xᵢ a row of i terms, so its memory is quadratic. But `x₂ − x₁ ≥ c`
//! is an edge of length c from x₁ to x₂, and one sweep in topological order raises each unknown as far as its
//! edges ask. A bound on one unknown is an edge to or from the origin. A cycle of positive length is a conflict.

use super::delta_rational::DeltaRational;
use super::tableau::Unknown;
use crate::arith::Int;
use crate::budget::{Budget, Limit};

/// A graph that this many sweeps do not settle is left to the simplex.
const MOST_SWEEPS: usize = 16;

/// `to ≥ from + length`.
struct Edge {
    to: usize,
    length: DeltaRational,
    /// The caller's number for its bound.
    bound: usize,
}

pub(super) struct Differences {
    /// Those from each unknown, and last those from the origin.
    edges: Vec<Vec<Edge>>,
}

pub(super) enum Outcome {
    /// New values that meet all the bounds that were taken.
    Values(Vec<(Unknown, DeltaRational)>),
    /// Bounds that cannot hold together.
    Cycle(Vec<usize>),
    Unsettled,
}

/// The node and the bound by which a node was last raised.
type Parent = Option<(usize, usize)>;

impl Differences {
    pub fn new(unknowns: usize) -> Differences {
        Differences { edges: (0..=unknowns).map(|_| Vec::new()).collect() }
    }

    fn origin(&self) -> usize {
        self.edges.len() - 1
    }

    /// Takes a bound on a sum, if that is one unknown, its negative or a difference. Tells whether it did.
    pub fn add(
        &mut self,
        terms: &[(Unknown, Int)],
        is_upper: bool,
        limit: &DeltaRational,
        bound: usize,
    ) -> bool {
        let (first, sign, second) = match terms {
            [(only, a)] if a.is_unit() => (*only as usize, a, self.origin()),
            [(first, a), (second, b)] if a.is_unit() && *a == -b => (*first as usize, a, *second as usize),
            _ => return false,
        };
        let (from, to) = if sign.is_negative() == is_upper { (second, first) } else { (first, second) };
        let length = if is_upper { DeltaRational::ZERO.less(limit, &Int::ONE) } else { limit.clone() };
        self.edges[from].push(Edge { to, length, bound });
        true
    }

    /// The nodes that have edges, in reverse postorder, which is topological wherever there is no cycle.
    fn order(&self) -> Vec<usize> {
        let (mut order, mut is_seen, mut path) = (Vec::new(), vec![false; self.edges.len()], Vec::new());
        // The origin goes first, since it closes a cycle with every unknown that has two bounds.
        for root in (0..self.edges.len()).rev().filter(|root| !self.edges[*root].is_empty()) {
            path.extend(
                (!std::mem::replace(&mut is_seen[root], true)).then(|| (root, self.edges[root].iter())),
            );
            while let Some((node, edges)) = path.last_mut() {
                match edges.find(|edge| !is_seen[edge.to]) {
                    Some(&Edge { to, .. }) => {
                        is_seen[to] = true;
                        path.push((to, self.edges[to].iter()));
                    }
                    None => {
                        order.push(*node);
                        path.pop();
                    }
                }
            }
        }
        order.reverse();
        order
    }

    pub fn solve(&self, start: impl Fn(Unknown) -> DeltaRational, budget: &Budget) -> Result<Outcome, Limit> {
        let (origin, mut order) = (self.origin(), self.order());
        let (mut values, mut parents) = (vec![DeltaRational::ZERO; origin + 1], vec![None; origin + 1]);
        order.iter().filter(|node| **node != origin).for_each(|&node| values[node] = start(node as Unknown));
        for _ in 0..MOST_SWEEPS {
            budget.spend(10 * values.len() as u64)?;
            let mut is_settled = true;
            for &from in &order {
                for Edge { to, length, bound } in &self.edges[from] {
                    let least = DeltaRational::sum(
                        [(&Int::ONE, &values[from]), (&Int::ONE, length)].into_iter(),
                        &Int::ONE,
                    );
                    budget.spend(60 + least.real.numer().words() * least.real.denom().words())?;
                    if values[*to] < least {
                        (values[*to], parents[*to], is_settled) = (least, Some((from, *bound)), false);
                    }
                }
            }
            if is_settled {
                let from_origin =
                    |node: usize| (node as Unknown, values[node].less(&values[origin], &Int::ONE));
                return Ok(Outcome::Values(
                    order.into_iter().filter(|node| *node != origin).map(from_origin).collect(),
                ));
            }
            if let Some(cycle) = cycle(&parents) {
                return Ok(Outcome::Cycle(cycle));
            }
            order.reverse();
        }
        Ok(Outcome::Unsettled)
    }
}

/// The bounds along a cycle of parents. Each raised its node, so the cycle's length is positive.
fn cycle(parents: &[Parent]) -> Option<Vec<usize>> {
    let mut reached_from = vec![None; parents.len()];
    for start in 0..parents.len() {
        let mut node = start;
        while let (None, Some((parent, _))) = (reached_from[node], parents[node]) {
            reached_from[node] = Some(start);
            node = parent;
        }
        if reached_from[node] == Some(start) {
            let round = std::iter::successors(parents[node], |(parent, _)| {
                parents[*parent].filter(|_| *parent != node)
            });
            return Some(round.map(|(_, bound)| bound).collect());
        }
    }
    None
}
