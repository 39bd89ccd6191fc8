//! A gate's body as clauses, and the way back from an assignment to the reason why the body holds.
//!
//! A literal only *demands* what it says (Plaisted and Greenbaum): the literal of `a ∧ (b ∨ c)` demands
//! the clauses `a` and `b ∨ c`, and constrains nothing while it is not true. The player's own gate is
//! demanded by the constant true. A negated ∃ demands nothing: another player answers for it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::{Claim, Comparison};
use super::facts::Meaning;
use super::player::{Choice, Player};
use crate::budget::Limit;
use crate::solve::graph::{Edge, Gate};
use crate::solve::sat::Lit;

#[derive(Default)]
pub(super) struct Encoding {
    /// For each literal, the clauses that it demands.
    pub demands: Vec<Vec<Box<[Lit]>>>,
    /// For each literal, whether a clause relies on it. Only then does it matter to the simplex.
    pub is_wanted: Vec<bool>,
    of_gate: FxHashMap<Edge, Lit>,
    /// Literals, each with an edge that it is still to demand.
    pub unwritten: Vec<(Lit, Edge)>,
    pub has_universals: bool,
}

impl Encoding {
    pub fn add_variable(&mut self) {
        self.demands.extend([Vec::new(), Vec::new()]);
        self.is_wanted.extend([false, false]);
    }
}

impl Player<'_> {
    pub(super) fn lit_of_edge(&mut self, edge: Edge) -> Lit {
        let gate = edge.positive();
        let lit = self.encoding.of_gate.get(&gate).copied().unwrap_or_else(|| {
            let lit = match self.setting.graph.gate(gate) {
                Gate::Atom(atom) => self.lit_of_claim(Claim::from(*atom)),
                _ => self.new_variable(|_, _| Meaning::Gate(gate)),
            };
            self.encoding.of_gate.insert(gate, lit);
            lit
        });
        lit.negated_if(edge.is_negated())
    }

    /// Notes that a clause relies on a literal, so that it must mean what it says.
    pub(super) fn want(&mut self, lit: Lit) {
        if std::mem::replace(&mut self.encoding.is_wanted[lit.index()], true) {
            return;
        }
        self.has_missed_literals |= self.sat.is_true(lit);
        match self.facts.meaning(lit) {
            Meaning::Gate(gate) => self.encoding.unwritten.push((lit, gate.negated_if(lit.is_negated()))),
            Meaning::Equation(equation) if !lit.is_negated() => {
                for form in [equation.form.clone(), equation.form.negated()] {
                    let half = self.lit_of_comparison(Comparison::non_negative(form));
                    self.want(half);
                    self.sat.add_clause(vec![!lit, half]);
                }
            }
            Meaning::Equation(_) | Meaning::Proposition(_) | Meaning::Outer(_) | Meaning::Inequality(..) => {}
        }
    }

    pub(super) fn demand(&mut self, guard: Lit, clause: Vec<Lit>) {
        clause.iter().for_each(|lit| self.want(*lit));
        self.sat.add_clause(clause.iter().copied().chain([!guard]).collect());
        self.facts.words += 4 + clause.len() as u64;
        self.encoding.demands[guard.index()].push(clause.into());
    }

    /// Stopping half way loses nothing.
    pub(super) fn write_demands(&mut self) -> Result<(), Limit> {
        let graph = self.setting.graph;
        while let Some((guard, edge)) = self.encoding.unwritten.pop() {
            let words = self.facts.words;
            match (graph.gate(edge), edge.is_negated()) {
                (Gate::Exists(..), true) if self.is_universal(guard) => self.encoding.has_universals = true,
                (Gate::Atom(_), _) | (Gate::Exists(..), true) => {
                    let lit = self.lit_of_edge(edge);
                    self.demand(guard, vec![lit]);
                }
                (Gate::And(inputs), false) => {
                    inputs.iter().rev().for_each(|&input| self.demand_edge(guard, input))
                }
                (Gate::Exists(variables, body), false) => {
                    self.scope.bound.extend(*variables);
                    self.demand_edge(guard, *body);
                }
                (Gate::And(_), true) => {
                    let clause =
                        self.disjuncts(edge).into_iter().map(|edge| self.lit_of_edge(edge)).collect();
                    self.demand(guard, clause);
                }
                (Gate::Xor([a, b]), is_iff) => {
                    let (a, b) = (self.lit_of_edge(*a), self.lit_of_edge(b.negated_if(is_iff)));
                    self.demand(guard, vec![a, b]);
                    self.demand(guard, vec![!a, !b]);
                }
            }
            self.setting.budget.spend(40 + 10 * (self.facts.words - words))?;
        }
        Ok(())
    }

    /// A gate with one user needs no variable of its own.
    fn demand_edge(&mut self, guard: Lit, edge: Edge) {
        let graph = self.setting.graph;
        if graph.is_shared(edge) || edge.is_negated() && matches!(graph.gate(edge), Gate::Exists(..)) {
            let lit = self.lit_of_edge(edge);
            self.demand(guard, vec![lit]);
        } else {
            self.encoding.unwritten.push((guard, edge));
        }
    }

    /// The operands of a negated ∧, with those of the disjunctions among them that have no other user.
    fn disjuncts(&self, disjunction: Edge) -> Vec<Edge> {
        let graph = self.setting.graph;
        let (mut found, mut waiting) = (Vec::new(), vec![disjunction]);
        while let Some(edge) = waiting.pop() {
            match graph.gate(edge) {
                Gate::And(inputs) if edge.is_negated() && (edge == disjunction || !graph.is_shared(edge)) => {
                    waiting.extend(inputs.iter().rev().map(|&input| !input));
                }
                _ => found.push(edge),
            }
        }
        found
    }

    /// Whether the literal is a negated ∃.
    fn is_universal(&self, lit: Lit) -> bool {
        let is_exists = |gate: &Edge| matches!(self.setting.graph.gate(*gate), Gate::Exists(..));
        lit.is_negated() && matches!(self.facts.meaning(lit), Meaning::Gate(gate) if is_exists(gate))
    }

    /// How much a literal asks of the region around the point, or of other players.
    pub(super) fn price(&self, lit: Lit) -> u8 {
        match self.facts.meaning(lit) {
            Meaning::Proposition(variable) if self.scope.is_inner(*variable) => 1,
            Meaning::Proposition(_) | Meaning::Outer(_) => 2,
            Meaning::Inequality(..) => 3,
            Meaning::Equation(_) => {
                if lit.is_negated() {
                    2
                } else {
                    4
                }
            }
            Meaning::Gate(_) => 5 + u8::from(self.is_universal(lit)),
        }
    }

    /// Once all demands are met: some true literals that are enough to meet them.
    pub(super) fn justification(&self) -> Result<Choice, Limit> {
        let (mut choice, mut waiting) = (Choice::default(), vec![Lit::TRUE]);
        let mut chosen = FxHashSet::from_iter([Lit::TRUE]);
        while let Some(lit) = waiting.pop() {
            match self.facts.meaning(lit) {
                Meaning::Gate(gate) if self.is_universal(lit) => choice.universals.push(!*gate),
                Meaning::Gate(_) => {
                    for clause in &self.encoding.demands[lit.index()] {
                        self.setting.budget.spend(20 + 4 * clause.len() as u64)?;
                        let candidates = clause.iter().copied().filter(|lit| self.sat.is_true(*lit));
                        let best = candidates
                            .min_by_key(|lit| if chosen.contains(lit) { 0 } else { self.price(*lit) });
                        let best = best.ok_or(Limit::SelfCheck)?;
                        waiting.extend(chosen.insert(best).then_some(best));
                    }
                }
                _ => choice.region.extend(self.facts.claim(lit)),
            }
        }
        Ok(choice)
    }
}
