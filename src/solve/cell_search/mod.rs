//! Satisfiability by search, for formulas with too many negations to have a small chain.
//!
//! A SAT solver picks literals, and the theory finds a point in them or a conflict to learn. Each
//! `¬∃` that the choice relies on is then tried at that point by the same search one level down.
//! If the ∃ holds after all, the shadow of the literals that showed so is a whole region where it
//! holds, and the solver learns to stay out of it. There are only finitely many such shadows.

mod clauses;
mod literals;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::sdf::{Algebra, Budget, Chain, Limit, Var};
use crate::solve::graph::{Edge, Graph};
use crate::solve::model::Model;
use crate::solve::signed::Signed;
use crate::theory::{AnyCell, Atom, Point};
use clauses::Clauses;
use literals::{Literal, Literals, is_proposition};

/// The deepest alternation of quantifiers that is followed.
const MAX_DEPTH: usize = 100;

/// What it has learnt stays when its budget runs out, so it can be asked again.
pub(super) struct CellSearch<'a> {
    graph: &'a Graph<'a>,
    budget: &'a Budget,
    clauses: Clauses<'a>,
    literals: Literals<'a>,
    free_variables: FxHashMap<Edge, Rc<[Var]>>,
    /// The regions of solutions found so far.
    listed: Vec<Vec<Literal>>,
}

enum Outcome {
    /// The edge holds at the model's point, and wherever these literals do.
    Holds(Model, Vec<Literal>),
    /// The edge holds nowhere in these of the assumed literals.
    Fails(Vec<Literal>),
}

impl<'a> CellSearch<'a> {
    pub fn new(graph: &'a Graph<'a>, budget: &'a Budget) -> CellSearch<'a> {
        let literals = Literals { space: graph.space(), algebra: Algebra::without_coalescing(budget) };
        CellSearch {
            graph,
            budget,
            clauses: Clauses::new(graph, budget),
            literals,
            free_variables: FxHashMap::default(),
            listed: Vec::new(),
        }
    }

    pub fn model(&mut self) -> Result<Option<Model>, Limit> {
        Ok(match self.satisfy(self.graph.root, &[], 0)? {
            Outcome::Holds(model, _) => Some(model),
            Outcome::Fails(_) => None,
        })
    }

    /// All solutions, as the union of shadows. Quick where they are few, however hard they are to find.
    pub fn chain(&mut self) -> Result<Chain<AnyCell>, Limit> {
        let free = self.free_variables(self.graph.root)?;
        while let Outcome::Holds(_, literals) = self.satisfy(self.graph.unlisted_root, &[], 0)? {
            let region = self.literals.shadow(literals, &free)?;
            self.clauses.refute(self.graph.unlisted, &region)?;
            self.listed.push(region);
            self.budget.fits((self.listed.len() * free.len()) as u64)?;
        }
        let Literals { space, algebra } = &self.literals;
        let chain = |region: &Vec<Literal>| {
            let sets =
                region.iter().map(|(cell, inside)| Signed::from(Some(cell.clone())).negated_if(!inside));
            Signed::all(sets.collect(), space, algebra)?.into_chain(algebra)
        };
        algebra.union(self.listed.iter().map(chain).collect::<Result<_, _>>()?)?.coalesced(self.budget)
    }

    fn free_variables(&mut self, edge: Edge) -> Result<Rc<[Var]>, Limit> {
        if !self.free_variables.contains_key(&edge) {
            self.free_variables.insert(edge, self.graph.free_variables(edge, self.budget)?.into());
        }
        Ok(self.free_variables[&edge].clone())
    }

    fn satisfy(&mut self, edge: Edge, assumed: &[Literal], depth: usize) -> Result<Outcome, Limit> {
        if depth > MAX_DEPTH {
            return Err(Limit::QuantifierDepth);
        }
        let mut assumptions = vec![self.clauses.edge(edge)?];
        assumptions.extend(assumed.iter().map(|literal| self.clauses.literal(literal)));
        loop {
            if !self.clauses.solve(&assumptions)? {
                let blamed =
                    assumed.iter().zip(&assumptions[1..]).filter(|(_, lit)| self.clauses.is_to_blame(**lit));
                return Ok(Outcome::Fails(blamed.map(|(literal, _)| literal.clone()).collect()));
            }
            let mut reason = self.clauses.reason(edge)?;
            let mut point =
                match self.literals.numbers([&reason.literals, &reason.avoiding, assumed].concat())? {
                    Ok(point) => point,
                    Err(conflicts) => {
                        conflicts.iter().for_each(|conflict| self.clauses.forbid(conflict));
                        continue;
                    }
                };
            reason.propositions.iter().for_each(|p| point.set_truth(*p, true));
            let mut confirmed = true;
            for &universal in &reason.universals {
                let (refuted, region) = self.locate(!universal, &point, depth + 1)?;
                confirmed &= !refuted;
                reason.literals.extend(region);
            }
            if confirmed {
                return Ok(Outcome::Holds(
                    Model { point, proven: reason.universals.into_iter().collect() },
                    reason.literals,
                ));
            }
        }
    }

    /// Whether an ∃ gate holds at `point`, and literals that hold there and settle it the same way.
    fn locate(&mut self, gate: Edge, point: &Point, depth: usize) -> Result<(bool, Vec<Literal>), Limit> {
        let free = self.free_variables(gate)?;
        // Propositions are fixed outright. Numbers are narrowed down only as far as it takes, so
        // that a failure speaks for a region and not for one point.
        let mut assumed = Vec::new();
        for &variable in free.iter().filter(|&&v| self.graph.formula.space.is_proposition(v)) {
            let cell = AnyCell::from_atoms(self.graph.space(), [&Atom::Proposition(variable)], self.budget)?;
            assumed.extend(cell.map(|cell| (cell, point.truth(variable))));
        }
        loop {
            let region = match self.satisfy(gate, &assumed, depth)? {
                Outcome::Holds(_, literals) => self.literals.shadow(literals, &free)?,
                Outcome::Fails(region) => return Ok((false, region)),
            };
            self.clauses.refute(!gate, &region)?;
            match region
                .iter()
                .find(|literal| !is_proposition(literal) && literal.0.contains(point) != literal.1)
            {
                Some((cell, inside)) => assumed.push((cell.clone(), !inside)),
                None => return Ok((true, region)),
            }
        }
    }
}
