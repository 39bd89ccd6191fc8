//! The Boolean skeleton of a graph, in a SAT solver.
//!
//! Each sign of a gate has a variable of its own that only implies what the gate says (Plaisted and
//! Greenbaum). So no gate constrains anything until it is assumed, and one solver serves every
//! level of quantifiers. A negated ∃ implies nothing until lemmas about it are learnt.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::{FxHashMap, FxHashSet};

use super::literals::{Literal, is_proposition};
use crate::sdf::{Budget, Limit, Var};
use crate::solve::graph::{Edge, Gate, Graph};
use crate::theory::AnyCell;

/// The work that one decision of the solver counts for, its propagations and learning included.
const DECISION_WORK: u64 = 200;

/// Why an edge holds under the solver's assignment.
#[derive(Default)]
pub(super) struct Reason {
    pub literals: Vec<Literal>,
    /// Negated ∃ gates that are taken to hold.
    pub universals: Vec<Edge>,
    /// Literals about numbers that keep a point out of the regions where those are known to fail.
    pub avoiding: Vec<Literal>,
    /// The assignment's true propositions.
    pub propositions: Vec<Var>,
}

struct Meter<'a>(&'a Budget);

impl Callbacks for Meter<'_> {
    fn stop(&self) -> bool {
        self.0.spend(DECISION_WORK).is_err()
    }
}

pub(super) struct Clauses<'a> {
    graph: &'a Graph<'a>,
    budget: &'a Budget,
    solver: Solver<Meter<'a>>,
    of_edge: FxHashMap<Edge, Lit>,
    of_cell: FxHashMap<AnyCell, Lit>,
    /// The cells of the atom gates that have one.
    atom_cells: FxHashMap<Edge, AnyCell>,
    propositions: Vec<(Var, Lit)>,
    /// For negated ∃ gates, the regions that mention numbers in which they fail.
    failures: FxHashMap<Edge, Vec<Vec<(Literal, Lit)>>>,
    /// Edges whose clauses are still to be written.
    unwritten: Vec<Edge>,
}

impl<'a> Clauses<'a> {
    pub fn new(graph: &'a Graph<'a>, budget: &'a Budget) -> Clauses<'a> {
        let solver = Solver::new(SolverOpts::default(), Meter(budget));
        let (of_edge, of_cell, atom_cells, propositions, failures, unwritten) = Default::default();
        Clauses { graph, budget, solver, of_edge, of_cell, atom_cells, propositions, failures, unwritten }
    }

    pub fn literal(&mut self, (cell, inside): &Literal) -> Lit {
        let lit = *self.of_cell.entry(cell.clone()).or_insert_with(|| {
            let lit = Lit::new(self.solver.new_var_default(), true);
            self.propositions.extend(cell.propositions().first().map(|p| (*p, lit)));
            lit
        });
        lit ^ !inside
    }

    /// A literal that implies `edge`.
    pub fn edge(&mut self, edge: Edge) -> Result<Lit, Limit> {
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
            Lit::new(self.solver.new_var_default(), true)
        };
        self.of_edge.insert(edge, lit);
        Ok(lit)
    }

    /// Learns that no point satisfies all of `conflict`.
    pub fn forbid(&mut self, conflict: &[Literal]) {
        let mut clause = conflict.iter().map(|literal| !self.literal(literal)).collect();
        self.solver.add_clause_reuse(&mut clause);
    }

    /// Learns that a negated ∃ gate fails throughout `region`.
    pub fn refute(&mut self, universal: Edge, region: &[Literal]) -> Result<(), Limit> {
        let lits: Vec<Lit> = region.iter().map(|literal| self.literal(literal)).collect();
        let mut clause = lits.iter().chain([&self.edge(universal)?]).map(|lit| !*lit).collect();
        self.solver.add_clause_reuse(&mut clause);
        if !region.iter().all(is_proposition) {
            self.failures.entry(universal).or_default().push(region.iter().cloned().zip(lits).collect());
        }
        Ok(())
    }

    /// Stopping half way loses nothing: an edge leaves `unwritten` only with all its clauses.
    fn write(&mut self) -> Result<(), Limit> {
        while let Some(&edge) = self.unwritten.last() {
            let (at, inputs) = (self.unwritten.len() - 1, self.graph.gate(edge).inputs());
            self.budget.spend(100 + 40 * inputs.len() as u64)?;
            let implied: Vec<Vec<Edge>> = match (self.graph.gate(edge), edge.is_negated()) {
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
                self.solver.add_clause_reuse(&mut clause);
            }
            self.unwritten.swap_remove(at);
        }
        Ok(())
    }

    /// Whether the clauses have an assignment with these literals true.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Limit> {
        self.write()?;
        let outcome = self.solver.solve_limited(assumptions);
        let variables = u64::from(self.solver.num_vars());
        // If the meter stopped the solver, this is where its error comes out.
        self.budget.spend(100 + 10 * variables)?;
        self.budget.fits(4 * self.solver.num_clauses() + 8 * variables)?;
        if outcome == lbool::UNDEF { Err(Limit::Time) } else { Ok(outcome == lbool::TRUE) }
    }

    /// After a failed [`solve`](Self::solve): whether this assumption was needed for the failure.
    pub fn is_to_blame(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_lit(!assumption)
    }

    /// After a successful [`solve`](Self::solve) that made `top` true.
    pub fn reason(&self, top: Edge) -> Result<Reason, Limit> {
        let is_true = |lit: Lit| self.solver.value_lit(lit) == lbool::TRUE;
        let holds = |edge: &Edge| is_true(self.of_edge[edge]);
        let (mut reason, mut waiting, mut seen) = (Reason::default(), vec![top], FxHashSet::default());
        while let Some(edge) = waiting.pop() {
            if !seen.insert(edge) {
                continue;
            }
            let inputs = self.graph.gate(edge).inputs();
            self.budget.spend(20 + 4 * inputs.len() as u64)?;
            // Of several choices, take one that adds nothing or asks little.
            let price = |edge: &Edge| match self.graph.gate(*edge) {
                _ if seen.contains(edge) => 0,
                Gate::Atom(_) => 1,
                Gate::And(_) | Gate::Xor(_) => 2,
                Gate::Exists(..) => 3,
            };
            match (self.graph.gate(edge), edge.is_negated()) {
                (Gate::Atom(_), negated) => {
                    reason
                        .literals
                        .extend(self.atom_cells.get(&edge.positive()).map(|cell| (cell.clone(), !negated)));
                }
                (Gate::Exists(..), true) => reason.universals.push(edge),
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
        for region in reason.universals.iter().filter_map(|universal| self.failures.get(universal)).flatten()
        {
            self.budget.spend(4 * region.len() as u64)?;
            let missed = region.iter().filter(|(_, lit)| !is_true(*lit)).map(|(literal, _)| literal);
            let excuse = missed
                .max_by_key(|literal| is_proposition(literal))
                .filter(|literal| !is_proposition(literal));
            reason.avoiding.extend(excuse.map(|(cell, inside)| (cell.clone(), !inside)));
        }
        reason.propositions =
            self.propositions.iter().filter(|(_, lit)| is_true(*lit)).map(|(p, _)| *p).collect();
        Ok(reason)
    }
}
