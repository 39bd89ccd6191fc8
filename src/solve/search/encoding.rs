//! A gate's body as clauses, and the way back from an assignment to the reason why the body holds.
//!
//! A literal only *implies* what it says (Plaisted and Greenbaum): the literal of `a ∧ (b ∨ c)` guards
//! the clauses `a` and `b ∨ c`, and constrains nothing while it is not true. The player's own gate is
//! guarded by the constant true. A negated ∃ implies nothing: another player answers for it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::abstraction::{Abstraction, Denotation};
use crate::arith::Condition;
use crate::budget::{Budget, Limit};
use crate::solve::graph::{Gate, GateEdge, GateGraph};
use crate::solve::quantifier_game::Implicant;
use crate::solve::sat::Lit;
use crate::theory::Literal;

pub(super) struct Encoding<'a> {
    graph: &'a GateGraph<'a>,
    /// For each literal, the clauses that it guards.
    guarded: Vec<Vec<Box<[Lit]>>>,
    /// For each literal, whether a clause relies on it. Only then does it matter to the simplex.
    relevant: Vec<bool>,
    of_gate: FxHashMap<GateEdge, Lit>,
    /// Literals, each with an edge that it is still to imply.
    unwritten: Vec<(Lit, GateEdge)>,
    pub has_universals: bool,
    /// Whether a literal on the trail has become relevant since the simplex passed over it.
    pub has_missed_literals: bool,
}

impl<'a> Encoding<'a> {
    pub fn new(graph: &'a GateGraph<'a>, gate: GateEdge) -> Encoding<'a> {
        Encoding {
            graph,
            guarded: vec![Vec::new(); 2],
            relevant: vec![true; 2],
            of_gate: FxHashMap::default(),
            unwritten: vec![(Lit::TRUE, gate)],
            has_universals: false,
            has_missed_literals: false,
        }
    }

    pub fn guarded_by(&self, lit: Lit) -> &[Box<[Lit]>] {
        self.guarded.get(lit.index()).map_or(&[], Vec::as_slice)
    }

    pub fn is_relevant(&self, lit: Lit) -> bool {
        self.relevant.get(lit.index()) == Some(&true)
    }

    fn make_room_for(&mut self, lit: Lit) {
        let length = self.relevant.len().max(lit.index() + 1);
        self.guarded.resize_with(length, Vec::new);
        self.relevant.resize(length, false);
    }

    pub fn lit_of_edge(&mut self, atoms: &mut Abstraction, edge: GateEdge) -> Lit {
        let gate = edge.positive();
        let lit = self.of_gate.get(&gate).copied().unwrap_or_else(|| {
            let lit = match self.graph.gate(gate) {
                Gate::Atom(atom) => atoms.lit_of(Literal::from((*atom).clone())),
                _ => atoms.new_gate(gate),
            };
            self.of_gate.insert(gate, lit);
            lit
        });
        lit.negated_if(edge.is_negated())
    }

    /// Notes that a clause relies on a literal, so that it must mean what it says.
    pub fn mark_relevant(&mut self, atoms: &mut Abstraction, lit: Lit) {
        self.make_room_for(lit);
        if std::mem::replace(&mut self.relevant[lit.index()], true) {
            return;
        }
        self.has_missed_literals |= atoms.sat.is_true(lit);
        match atoms.denotation(lit) {
            Denotation::Gate(gate) => self.unwritten.push((lit, gate.negated_if(lit.is_negated()))),
            Denotation::Equation(equation) if !lit.is_negated() => {
                for form in [equation.form.clone(), equation.form.negated()] {
                    let half = atoms.lit_of_condition(Condition::non_negative(form));
                    self.mark_relevant(atoms, half);
                    atoms.sat.add_clause(vec![!lit, half]);
                }
            }
            Denotation::Equation(_)
            | Denotation::Proposition(_)
            | Denotation::Outer(_)
            | Denotation::Inequality(..) => {}
        }
    }

    pub fn add_guarded(&mut self, atoms: &mut Abstraction, guard: Lit, clause: Vec<Lit>) {
        clause.iter().for_each(|lit| self.mark_relevant(atoms, *lit));
        atoms.sat.add_clause(clause.iter().copied().chain([!guard]).collect());
        atoms.words += 4 + clause.len() as u64;
        self.make_room_for(guard);
        self.guarded[guard.index()].push(clause.into());
    }

    /// Stopping half way loses nothing.
    pub fn write_clauses(&mut self, atoms: &mut Abstraction, budget: &Budget) -> Result<(), Limit> {
        let graph = self.graph;
        while let Some((guard, edge)) = self.unwritten.pop() {
            let words = atoms.words;
            match (graph.gate(edge), edge.is_negated()) {
                (Gate::Exists(..), true) if self.is_universal(atoms, guard) => self.has_universals = true,
                (Gate::Atom(_), _) | (Gate::Exists(..), true) => {
                    let lit = self.lit_of_edge(atoms, edge);
                    self.add_guarded(atoms, guard, vec![lit]);
                }
                (Gate::And(inputs), false) => {
                    inputs.iter().rev().for_each(|&input| self.imply(atoms, guard, input))
                }
                (Gate::Exists(variables, body), false) => {
                    atoms.scope.bound.extend(*variables);
                    self.imply(atoms, guard, *body);
                }
                (Gate::And(_), true) => {
                    let clause =
                        self.disjuncts(edge).into_iter().map(|edge| self.lit_of_edge(atoms, edge)).collect();
                    self.add_guarded(atoms, guard, clause);
                }
                (Gate::Xor([a, b]), is_iff) => {
                    let (a, b) = (self.lit_of_edge(atoms, *a), self.lit_of_edge(atoms, b.negated_if(is_iff)));
                    self.add_guarded(atoms, guard, vec![a, b]);
                    self.add_guarded(atoms, guard, vec![!a, !b]);
                }
            }
            budget.spend(40 + 10 * (atoms.words - words))?;
        }
        Ok(())
    }

    /// A gate with one user needs no variable of its own.
    fn imply(&mut self, atoms: &mut Abstraction, guard: Lit, edge: GateEdge) {
        let graph = self.graph;
        if graph.is_shared(edge) || edge.is_negated() && matches!(graph.gate(edge), Gate::Exists(..)) {
            let lit = self.lit_of_edge(atoms, edge);
            self.add_guarded(atoms, guard, vec![lit]);
        } else {
            self.unwritten.push((guard, edge));
        }
    }

    /// The operands of a negated ∧, with those of the disjunctions among them that have no other user.
    fn disjuncts(&self, disjunction: GateEdge) -> Vec<GateEdge> {
        let graph = self.graph;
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
    fn is_universal(&self, atoms: &Abstraction, lit: Lit) -> bool {
        let is_exists = |gate: &GateEdge| matches!(self.graph.gate(*gate), Gate::Exists(..));
        lit.is_negated() && matches!(atoms.denotation(lit), Denotation::Gate(gate) if is_exists(gate))
    }

    /// How much a literal asks of the region around the point, or of other players.
    pub fn price(&self, atoms: &Abstraction, lit: Lit) -> u8 {
        match atoms.denotation(lit) {
            Denotation::Proposition(variable) if atoms.scope.is_inner(*variable) => 1,
            Denotation::Proposition(_) | Denotation::Outer(_) => 2,
            Denotation::Inequality(..) => 3,
            Denotation::Equation(_) if lit.is_negated() => 2,
            Denotation::Equation(_) => 4,
            Denotation::Gate(_) => 5 + u8::from(self.is_universal(atoms, lit)),
        }
    }

    /// Once each clause with a true guard is satisfied: some true literals that are enough for that.
    pub fn implicant(&self, atoms: &Abstraction, budget: &Budget) -> Result<Implicant<Literal>, Limit> {
        let mut implicant = Implicant { region: Vec::new(), universals: Vec::new() };
        let mut waiting = vec![Lit::TRUE];
        let mut chosen = FxHashSet::from_iter([Lit::TRUE]);
        while let Some(lit) = waiting.pop() {
            match atoms.denotation(lit) {
                Denotation::Gate(gate) if self.is_universal(atoms, lit) => implicant.universals.push(!*gate),
                Denotation::Gate(_) => {
                    for clause in self.guarded_by(lit) {
                        budget.spend(20 + 4 * clause.len() as u64)?;
                        let candidates = clause.iter().copied().filter(|lit| atoms.sat.is_true(*lit));
                        let best = candidates
                            .min_by_key(|lit| if chosen.contains(lit) { 0 } else { self.price(atoms, *lit) });
                        let best = best.ok_or(Limit::SelfCheck)?;
                        waiting.extend(chosen.insert(best).then_some(best));
                    }
                }
                _ => implicant.region.extend(atoms.literal(lit)),
            }
        }
        Ok(implicant)
    }
}
