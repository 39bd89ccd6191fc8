//! A formula as a list of conjuncts, and a minimal set of them that cannot hold together.

use rustc_hash::FxHashMap;

use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::solve::{decide, minimal_core};

/// A node, or its negation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SourceConjunct {
    pub node: NodeId,
    pub holds: bool,
    /// With the `not` in front of it. It is empty for what goes without saying, as `x ≥ 0` does over ℕ.
    pub span: Span,
}

/// That some values of `witnesses` meet all the conjuncts.
pub(crate) struct SourceConjunction<'a> {
    formula: &'a Formula,
    witnesses: Vec<Var>,
    pub conjuncts: Vec<SourceConjunct>,
}

impl<'a> SourceConjunction<'a> {
    /// It looks through `∃`, and through what is a conjunction once it is negated, as `¬(p → q)` is.
    pub fn of(formula: &'a Formula, budget: &Budget) -> Result<SourceConjunction<'a>, Limit> {
        let mut uses = vec![0_usize; formula.nodes.len()];
        for id in formula.reachable(formula.root) {
            formula.nodes[id].operands().iter().for_each(|operand| uses[*operand] += 1);
        }
        let part = |node: NodeId, holds| SourceConjunct { node, holds, span: formula.spans[node] };
        let (mut pending, mut witnesses, mut conjuncts) =
            (vec![part(formula.root, true)], Vec::new(), Vec::new());
        while let Some(conjunct @ SourceConjunct { node, holds, .. }) = pending.pop() {
            budget.spend(50)?;
            match (&formula.nodes[node], holds) {
                // A node with several users stays whole, so that none is met twice and no variable is bound twice.
                _ if uses[node] > 1 => conjuncts.push(conjunct),
                (Node::Not(operand), _) => {
                    pending.push(SourceConjunct { node: *operand, holds: !holds, ..conjunct })
                }
                (Node::And(operands), true) | (Node::Or(operands), false) => {
                    pending.extend(operands.iter().rev().map(|operand| part(*operand, holds)));
                }
                (Node::Binary(Binary::Except, [left, right]), true)
                | (Node::Binary(Binary::Implies, [left, right]), false) => {
                    pending.extend([part(*right, false), part(*left, true)]);
                }
                (Node::Exists(variables, body), true) | (Node::Forall(variables, body), false) => {
                    witnesses.extend(variables);
                    pending.push(part(*body, holds));
                }
                _ => conjuncts.push(conjunct),
            }
        }
        witnesses.sort_unstable();
        Ok(SourceConjunction { formula, witnesses, conjuncts })
    }

    fn is_satisfiable(&self, conjuncts: &[SourceConjunct], budget: &Budget) -> Result<bool, Limit> {
        budget.spend(20 * self.formula.nodes.len() as u64)?;
        let mut formula = self.formula.clone();
        let mut signed = |SourceConjunct { node, holds, .. }: &SourceConjunct| {
            if *holds { *node } else { formula.add(Node::Not(*node)) }
        };
        let operands = conjuncts.iter().map(&mut signed).collect();
        formula.root = formula.add(Node::And(operands));
        if !self.witnesses.is_empty() {
            formula.root = formula.add(Node::Exists(self.witnesses.clone(), formula.root));
        }
        Ok(decide(&formula, budget)?.is_some())
    }

    /// The conjunction must have no solution. One stretch of the source can hold several conjuncts, as `|x| ≤ 2`
    /// does, so first every stretch is made needful, and then every conjunct of those.
    pub fn core(&self, budget: &Budget) -> Result<Vec<SourceConjunct>, Limit> {
        let mut stretches: FxHashMap<Span, usize> = FxHashMap::default();
        let mut stretch_of = |SourceConjunct { span, .. }: &SourceConjunct| {
            let next = stretches.len();
            (span.end > 0).then(|| *stretches.entry(*span).or_insert(next))
        };
        let places: Vec<Option<usize>> = self.conjuncts.iter().map(&mut stretch_of).collect();
        let within = |kept: &[usize]| -> Vec<SourceConjunct> {
            let is_kept =
                |place: &Option<usize>| place.is_none_or(|place| kept.binary_search(&place).is_ok());
            self.conjuncts
                .iter()
                .zip(&places)
                .filter(|(_, place)| is_kept(place))
                .map(|(it, _)| *it)
                .collect()
        };
        let needful = minimal_core(stretches.len(), &mut |kept| self.is_satisfiable(&within(kept), budget))?;
        let conjuncts = within(&needful);
        if conjuncts.len() == needful.len() {
            return Ok(conjuncts);
        }
        let among = |kept: &[usize]| Vec::from_iter(kept.iter().map(|at| conjuncts[*at]));
        Ok(among(&minimal_core(conjuncts.len(), &mut |kept| self.is_satisfiable(&among(kept), budget))?))
    }
}
