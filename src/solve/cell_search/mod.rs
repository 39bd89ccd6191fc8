//! The quantifier game over the paper's cells, whose regions stay within the paper's theories.
//!
//! A SAT solver picks literals, and the theory finds a point in them or a conflict to learn. A region is
//! the exact shadow of the literals picked. A player does not take the asker's numbers as given: it picks
//! freely, and if its region misses the asker's point, it assumes a literal that parts the two and picks
//! again. So a failure speaks for a region, and not for one point.

mod clauses;
mod literals;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::sdf::{Algebra, Budget, Limit, Var};
use crate::solve::graph::{GateEdge, GateGraph};
use crate::solve::quantifier_game::{Implicant, Pick, Players, QuantifierGame};
use crate::solve::signed::Signed;
use crate::theory::{AnyCell, Atom, Point};
use clauses::Skeleton;
use literals::{CellLiteral, CellSolver};

pub(super) type CellSearch<'a> = QuantifierGame<'a, CellPlayers<'a>>;

/// All players share one SAT solver.
pub(super) struct CellPlayers<'a> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    skeleton: Skeleton<'a>,
    theory: CellSolver<'a>,
    free_variables: FxHashMap<GateEdge, Rc<[Var]>>,
}

pub(super) struct CellQuery {
    edge: GateEdge,
    /// The asker's point, if there is an asker.
    asked_at: Option<Rc<Point>>,
    /// Literals that hold there.
    assumed: Vec<CellLiteral>,
    picked: Rc<Point>,
}

impl CellPlayers<'_> {
    fn free_variables(&mut self, edge: GateEdge) -> Result<Rc<[Var]>, Limit> {
        if !self.free_variables.contains_key(&edge) {
            self.free_variables.insert(edge, self.graph.free_variables(edge, self.budget)?.into());
        }
        Ok(self.free_variables[&edge].clone())
    }
}

impl<'a> Players<'a> for CellPlayers<'a> {
    type Literal = CellLiteral;
    type Query = CellQuery;

    fn new(graph: &'a GateGraph<'a>, budget: &'a Budget) -> CellPlayers<'a> {
        CellPlayers {
            graph,
            budget,
            skeleton: Skeleton::new(graph, budget),
            theory: CellSolver { space: graph.space(), algebra: Algebra::without_coalescing(budget) },
            free_variables: FxHashMap::default(),
        }
    }

    fn ask_first(&mut self) -> Result<CellQuery, Limit> {
        Ok(CellQuery { edge: self.graph.root, asked_at: None, assumed: Vec::new(), picked: Rc::default() })
    }

    fn ask(&mut self, gate: GateEdge, asker: &CellQuery) -> Result<CellQuery, Limit> {
        // Propositions are fixed outright.
        let (space, mut assumed) = (self.graph.space(), Vec::new());
        for &variable in self.free_variables(gate)?.iter().filter(|&&v| space.is_proposition(v)) {
            let cell = AnyCell::from_atoms(space, [&Atom::Proposition(variable)], self.budget)?;
            assumed.extend(cell.map(|cell| (cell, asker.picked.truth(variable))));
        }
        Ok(CellQuery { edge: gate, asked_at: Some(asker.picked.clone()), assumed, picked: Rc::default() })
    }

    fn is_cheap(&mut self, _: GateEdge) -> bool {
        true
    }

    fn choose(&mut self, query: &mut CellQuery) -> Result<Pick<CellLiteral>, Limit> {
        let mut assumptions = vec![self.skeleton.edge(query.edge)?];
        assumptions.extend(query.assumed.iter().map(|literal| self.skeleton.literal(literal)));
        loop {
            if let Err(core) = self.skeleton.solve(&assumptions)? {
                let core = FxHashSet::from_iter(core);
                let needed =
                    query.assumed.iter().zip(&assumptions[1..]).filter(|(_, lit)| core.contains(lit));
                return Ok(Err(needed.map(|(literal, _)| literal.clone()).collect()));
            }
            let why = self.skeleton.justification(query.edge)?;
            match self.theory.numbers([&why.literals[..], &why.avoiding, &query.assumed].concat())? {
                Ok(mut point) => {
                    why.propositions.iter().for_each(|p| point.set_truth(*p, true));
                    query.picked = point.into();
                    return Ok(Ok(Implicant { region: why.literals, universals: why.universals }));
                }
                Err(conflicts) => conflicts.iter().for_each(|conflict| self.skeleton.forbid(conflict)),
            }
        }
    }

    fn shadow(
        &mut self,
        query: &mut CellQuery,
        region: Vec<CellLiteral>,
    ) -> Result<Option<Vec<CellLiteral>>, Limit> {
        let free = self.free_variables(query.edge)?;
        let shadow = self.theory.shadow(region, &free)?;
        let missed = |point: &Rc<Point>| shadow.iter().find(|(cell, inside)| cell.contains(point) != *inside);
        let Some((cell, inside)) = query.asked_at.as_ref().and_then(missed) else { return Ok(Some(shadow)) };
        self.skeleton.refute(!query.edge, &shadow)?;
        query.assumed.push((cell.clone(), !inside));
        Ok(None)
    }

    fn end(&mut self, _: CellQuery) {}

    fn avoid(
        &mut self,
        query: &CellQuery,
        universal: Option<GateEdge>,
        region: Vec<CellLiteral>,
    ) -> Result<(), Limit> {
        self.skeleton.refute(universal.unwrap_or(query.edge), &region)
    }

    fn holds(&self, query: &CellQuery, (cell, inside): &CellLiteral) -> bool {
        cell.contains(&query.picked) == *inside
    }

    fn point(&self, query: CellQuery) -> Point {
        Rc::unwrap_or_clone(query.picked)
    }

    fn sets(&self, region: &[CellLiteral]) -> Result<Vec<Signed>, Limit> {
        Ok(region.iter().map(|(cell, inside)| Signed::from(Some(cell.clone())).negated_if(!inside)).collect())
    }
}
