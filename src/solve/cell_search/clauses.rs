//! The Boolean skeleton of a graph, in a SAT solver.
//!
//! Each sign of a gate has a variable of its own that only implies what the gate says (Plaisted and
//! Greenbaum). So no gate constrains anything until it is assumed, and one solver serves every
//! level of quantifiers. A negated ∃ implies nothing until lemmas about it are learnt.

use rustc_hash::{FxHashMap, FxHashSet};

use super::literals::{CellLiteral, is_proposition};
use crate::sdf::{Budget, Limit, Var};
use crate::solve::graph::{Gate, GateEdge, GateGraph};
use crate::solve::sat::{Lit, Sat};
use crate::theory::AnyCell;

/// Why an edge holds under the solver's assignment.
#[derive(Default)]
pub(super) struct Justification {
    pub literals: Vec<CellLiteral>,
    /// Negated ∃ gates that are taken to hold.
    pub universals: Vec<GateEdge>,
    /// Literals about numbers that keep a point out of the regions that are ruled out for those, or for the edge.
    pub avoiding: Vec<CellLiteral>,
    /// The assignment's true propositions.
    pub propositions: Vec<Var>,
}

pub(super) struct Skeleton<'a> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    sat: Sat,
    of_edge: FxHashMap<GateEdge, Lit>,
    of_cell: FxHashMap<AnyCell, Lit>,
    /// The cells of the atom gates that have one.
    atom_cells: FxHashMap<GateEdge, AnyCell>,
    propositions: Vec<(Var, Lit)>,
    /// For negated ∃ gates and the root, the regions that mention numbers in which they are ruled out.
    failures: FxHashMap<GateEdge, Vec<Vec<(CellLiteral, Lit)>>>,
    /// Edges whose clauses are still to be written.
    unwritten: Vec<GateEdge>,
}

impl<'a> Skeleton<'a> {
    pub fn new(graph: &'a GateGraph<'a>, budget: &'a Budget) -> Skeleton<'a> {
        let (sat, of_edge, of_cell, atom_cells, propositions, failures, unwritten) = Default::default();
        Skeleton { graph, budget, sat, of_edge, of_cell, atom_cells, propositions, failures, unwritten }
    }

    pub fn literal(&mut self, (cell, inside): &CellLiteral) -> Lit {
        let lit = *self.of_cell.entry(cell.clone()).or_insert_with(|| {
            let lit = self.sat.new_variable();
            self.propositions.extend(cell.propositions().first().map(|p| (*p, lit)));
            lit
        });
        lit.negated_if(!inside)
    }

    /// A literal that implies `edge`.
    pub fn edge(&mut self, edge: GateEdge) -> Result<Lit, Limit> {
        if let Some(lit) = self.of_edge.get(&edge) {
            return Ok(*lit);
        }
        let cell = match self.graph.gate(edge) {
            Gate::Atom(atom) => Some(AnyCell::from_atoms(self.graph.space(), [*atom], self.budget)?),
            _ => None,
        };
        let lit = if let Some(Some(cell)) = cell {
            self.atom_cells.insert(edge.positive(), cell.clone());
            self.literal(&(cell, !edge.is_negated()))
        } else {
            self.unwritten.push(edge);
            self.sat.new_variable()
        };
        self.of_edge.insert(edge, lit);
        Ok(lit)
    }

    /// Learns that no point satisfies all of `conflict`.
    pub fn forbid(&mut self, conflict: &[CellLiteral]) {
        let clause = conflict.iter().map(|literal| !self.literal(literal)).collect();
        self.sat.add_clause(clause);
    }

    /// Rules a region out for an edge: a negated ∃ gate that fails there, or the root once it is listed.
    pub fn refute(&mut self, edge: GateEdge, region: &[CellLiteral]) -> Result<(), Limit> {
        let lits: Vec<Lit> = region.iter().map(|literal| self.literal(literal)).collect();
        let clause = lits.iter().chain([&self.edge(edge)?]).map(|lit| !*lit).collect();
        self.sat.add_clause(clause);
        if !region.iter().all(is_proposition) {
            self.failures.entry(edge).or_default().push(region.iter().cloned().zip(lits).collect());
        }
        Ok(())
    }

    /// Stopping half way loses nothing: an edge leaves `unwritten` only with all its clauses.
    fn write(&mut self) -> Result<(), Limit> {
        while let Some(&edge) = self.unwritten.last() {
            let (at, inputs) = (self.unwritten.len() - 1, self.graph.gate(edge).inputs());
            self.budget.spend(100 + 40 * inputs.len() as u64)?;
            let implied: Vec<Vec<GateEdge>> = match (self.graph.gate(edge), edge.is_negated()) {
                // An atom without a cell is false.
                (Gate::Atom(_), false) => vec![Vec::new()],
                (Gate::Atom(_) | Gate::Exists(..), true) => Vec::new(),
                (Gate::And(_) | Gate::Exists(..), false) => inputs.iter().map(|&input| vec![input]).collect(),
                (Gate::And(_), true) => vec![inputs.iter().map(|&input| !input).collect()],
                (Gate::Xor([a, b]), same) => {
                    vec![vec![*a, b.negated_if(same)], vec![!*a, b.negated_if(!same)]]
                }
            };
            let implied =
                implied.into_iter().map(|edges| edges.into_iter().map(|edge| self.edge(edge)).collect());
            let implied: Vec<Vec<Lit>> = implied.collect::<Result<_, _>>()?;
            let opposite = self.of_edge.get(&!edge).map(|other| vec![!*other]);
            for mut clause in implied.into_iter().chain(opposite) {
                clause.push(!self.of_edge[&edge]);
                self.sat.add_clause(clause);
            }
            self.unwritten.swap_remove(at);
        }
        Ok(())
    }

    /// Finds an assignment with these literals true, or a core of them.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Result<(), Vec<Lit>>, Limit> {
        self.write()?;
        self.budget.fits(self.sat.words())?;
        self.sat.solve(assumptions, self.budget)
    }

    /// After a successful [`solve`](Self::solve) that made `top` true.
    pub fn justification(&self, top: GateEdge) -> Result<Justification, Limit> {
        let is_true = |lit: Lit| self.sat.is_true(lit);
        let holds = |edge: &GateEdge| is_true(self.of_edge[edge]);
        let (mut justification, mut waiting, mut seen) =
            (Justification::default(), vec![top], FxHashSet::default());
        while let Some(edge) = waiting.pop() {
            if !seen.insert(edge) {
                continue;
            }
            let inputs = self.graph.gate(edge).inputs();
            self.budget.spend(20 + 4 * inputs.len() as u64)?;
            // Of several choices, take one that adds nothing or asks little.
            let price = |edge: &GateEdge| match self.graph.gate(*edge) {
                _ if seen.contains(edge) => 0,
                Gate::Atom(_) => 1,
                Gate::And(_) | Gate::Xor(_) => 2,
                Gate::Exists(..) => 3,
            };
            match (self.graph.gate(edge), edge.is_negated()) {
                (Gate::Atom(_), negated) => {
                    justification
                        .literals
                        .extend(self.atom_cells.get(&edge.positive()).map(|cell| (cell.clone(), !negated)));
                }
                (Gate::Exists(..), true) => justification.universals.push(edge),
                (Gate::And(_) | Gate::Exists(..), false) => waiting.extend(inputs),
                (Gate::And(_), true) => {
                    waiting.extend(inputs.iter().map(|&input| !input).filter(holds).min_by_key(price))
                }
                (Gate::Xor([a, b]), same) => {
                    let a_is_false = !holds(a);
                    waiting.extend([a.negated_if(a_is_false), b.negated_if(same == a_is_false)]);
                }
            }
        }
        let relied_on = justification.universals.iter().chain([&top]);
        for region in relied_on.filter_map(|edge| self.failures.get(edge)).flatten() {
            self.budget.spend(4 * region.len() as u64)?;
            let missed = region.iter().filter(|(_, lit)| !is_true(*lit)).map(|(literal, _)| literal);
            let excuse = missed
                .max_by_key(|literal| is_proposition(literal))
                .filter(|literal| !is_proposition(literal));
            justification.avoiding.extend(excuse.map(|(cell, inside)| (cell.clone(), !inside)));
        }
        justification.propositions =
            self.propositions.iter().filter(|(_, lit)| is_true(*lit)).map(|(p, _)| *p).collect();
        Ok(justification)
    }
}
