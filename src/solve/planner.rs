//! Chains of large formulas, in a better order than from the atoms up.
//!
//! A conjunction's atoms are one system, solved with its own quantified variables removed on the
//! way. Other quantifiers move inwards as far as they can. A subformula is worked out inside a
//! *context*, the cell that the atoms around it have already fixed: its chain need be right only there.
//!
//! In `∃y, z. x = 2y ∧ x = 4 ∧ (x ≠ 4 ∨ z = x)`, y leaves with the system, `∃z` moves on to the
//! disjunction, and in the context `x = 4` that is true, so no chain of more than one cell is built.

use rustc_hash::FxHashMap;

use super::buckets;
use super::graph::{Conjunction, Gate, GateEdge, GateGraph};
use super::signed::Signed;
use crate::sdf::{Algebra, Budget, Chain, Limit, Var, Variables};
use crate::theory::{AnyCell, Atom, System};

/// Below this depth, gates are worked out from the atoms up, which needs no stack.
const MAX_DEPTH: usize = 32;
/// A context is met with every cell inside it, so it takes only a few short atoms.
const CONTEXT_ATOMS: usize = 24;
const CONTEXT_ATOM_VARIABLES: usize = 4;

pub(super) struct Planner<'a> {
    graph: &'a GateGraph<'a>,
    pub algebra: Algebra<'a, AnyCell>,
    /// The sets of shared gates, without context.
    known: FxHashMap<GateEdge, Signed>,
}

/// Where a subformula stands.
#[derive(Clone, Copy, Default)]
struct Surroundings<'a> {
    /// Mentions no variable that is quantified at or below this place.
    context: &'a [Atom],
    depth: usize,
}

/// A conjunction whose parts have been worked out.
pub(super) struct SolvedConjunction {
    pub system: System,
    /// One for each of the conjunction's `others`.
    pub sets: Vec<Signed>,
}

impl SolvedConjunction {
    /// The sets, with the system in pieces that share no variable.
    pub fn conjuncts(&self) -> Vec<Signed> {
        let factors = self.system.shadow.factors().into_iter().map(|factor| Some(factor).into());
        factors.chain(self.sets.iter().cloned()).collect()
    }
}

impl Drop for Planner<'_> {
    fn drop(&mut self) {
        self.budget().release(self.known.values().map(Signed::words).sum());
    }
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a GateGraph<'a>, budget: &'a Budget) -> Planner<'a> {
        Planner { graph, algebra: Algebra::without_coalescing(budget), known: FxHashMap::default() }
    }

    fn budget(&self) -> &'a Budget {
        self.algebra.budget
    }

    pub fn chain(&mut self) -> Result<Chain<AnyCell>, Limit> {
        let root = self.graph.root;
        let set = match self.graph.gate(root) {
            Gate::Xor(_) => self.set(root.positive(), &[], Surroundings::default())?,
            _ => self.conjoined(
                self.graph.conjunction(root.positive(), |_| true, self.budget())?,
                Surroundings::default(),
            )?,
        };
        set.negated_if(root.is_negated()).into_chain(&self.algebra)?.coalesced(self.budget())
    }

    /// The parts of a conjunction all of whose variables are quantified; `None` if one is empty.
    pub fn closed_parts(&mut self, conjunction: &Conjunction) -> Result<Option<SolvedConjunction>, Limit> {
        self.parts(conjunction, &Variables::all(), false, Surroundings::default())
    }

    /// The set of `∃ quantified. edge`.
    fn set(&mut self, edge: GateEdge, quantified: &[Var], place: Surroundings) -> Result<Signed, Limit> {
        if !self.graph.is_shared(edge) && place.depth < MAX_DEPTH {
            return self.unshared(edge, quantified, Surroundings { depth: place.depth + 1, ..place });
        }
        let gate = edge.positive();
        if place.depth >= MAX_DEPTH {
            self.work_upwards(gate)?;
        } else if !self.known.contains_key(&gate) {
            let set = self.unshared(gate, &[], Surroundings { context: &[], depth: place.depth + 1 })?;
            self.remember(gate, set)?;
        }
        self.recall(edge)?.exists(&quantified.iter().copied().collect(), &self.algebra)
    }

    fn unshared(&mut self, edge: GateEdge, quantified: &[Var], place: Surroundings) -> Result<Signed, Limit> {
        let graph = self.graph;
        let open = |top: GateEdge, budget| graph.conjunction(top, |inner| !graph.is_shared(inner), budget);
        let set = match graph.gate(edge) {
            Gate::Xor([a, b]) => {
                let (a, b) = (self.set(*a, &[], place)?, self.set(*b, &[], place)?);
                a.combine(&b, |a, b| a != b, &self.algebra)?.negated_if(edge.is_negated())
            }
            _ if !edge.is_negated() => {
                let mut conjunction = open(edge, self.budget())?;
                conjunction.quantified.extend(quantified);
                return self.conjoined(conjunction, place);
            }
            // ∃ distributes over a disjunction.
            Gate::And(inputs) if !quantified.is_empty() => {
                let mut failures = Vec::with_capacity(inputs.len());
                for &input in inputs {
                    let mut own = graph.free_variables(input, self.budget())?;
                    own.retain(|variable| quantified.binary_search(variable).is_ok());
                    let case = self.set(!input, &own, place)?;
                    if case.constant() == Some(true) {
                        return Ok(case);
                    }
                    failures.push(!case);
                }
                return Ok(!Signed::all(failures, graph.space(), &self.algebra)?);
            }
            _ => !self.conjoined(open(!edge, self.budget())?, place)?,
        };
        set.exists(&quantified.iter().copied().collect(), &self.algebra)
    }

    fn conjoined(&mut self, conjunction: Conjunction, place: Surroundings) -> Result<Signed, Limit> {
        let space = self.graph.space();
        let quantified: Variables = conjunction.quantified.iter().copied().collect();
        let Some(parts) = self.parts(&conjunction, &quantified, true, place)? else {
            return Ok(Signed::default());
        };
        // A system leaves in the quantified variables that stand in inequalities, even where those
        // then come down to equations.
        let is_cast = || !parts.system.shadow.variables().into_iter().any(|v| quantified.contains(v));
        let mut sets = if quantified.is_empty() || parts.sets.is_empty() && is_cast() {
            parts.sets.into_iter().chain([Some(parts.system.shadow).into()]).collect()
        } else {
            buckets::eliminate(parts.conjuncts(), &quantified, space, &self.algebra, |_| Ok(()))?
        };
        if sets.len() == 1 { Ok(sets.swap_remove(0)) } else { Signed::all(sets, space, &self.algebra) }
    }

    /// Removes the quantified variables that only the atoms mention and, with `inwards`, those
    /// that only one other conjunct mentions.
    fn parts(
        &mut self,
        conjunction: &Conjunction,
        quantified: &Variables,
        inwards: bool,
        place: Surroundings,
    ) -> Result<Option<SolvedConjunction>, Limit> {
        let (graph, budget) = (self.graph, self.budget());
        let Conjunction { atoms, others, .. } = conjunction;
        let mut variables = vec![Vec::new(); others.len()];
        if !quantified.is_empty() || !atoms.is_empty() {
            variables =
                others.iter().map(|&other| graph.free_variables(other, budget)).collect::<Result<_, _>>()?;
        }
        let mut mentions: FxHashMap<Var, usize> = FxHashMap::default();
        variables.iter().flatten().for_each(|variable| *mentions.entry(*variable).or_default() += 1);

        let own = quantified
            .among(atoms.iter().flat_map(|atom| atom.variables()).filter(|v| !mentions.contains_key(v)));
        // Without atoms there is nothing to meet the context with: the other conjuncts do that.
        let context = if atoms.is_empty() { &[] } else { place.context };
        let all_atoms = atoms.iter().copied().chain(context);
        let Some(system) = System::new(graph.space(), all_atoms, own, budget)? else { return Ok(None) };
        if others.is_empty() {
            return Ok(Some(SolvedConjunction { system, sets: Vec::new() }));
        }
        system
            .shadow
            .variables()
            .into_iter()
            .for_each(|variable| *mentions.entry(variable).or_default() += 1);

        let facts = ShortAtoms::of(&system.shadow);
        let (mut sets, mut words) = (Vec::with_capacity(others.len()), 0);
        for (&other, variables) in others.iter().zip(&variables) {
            let is_private = |v: &&Var| inwards && quantified.contains(**v) && mentions[*v] == 1;
            let private: Vec<Var> = variables.iter().filter(is_private).copied().collect();
            let context = if self.is_flat(other) {
                place.context.to_vec()
            } else {
                facts.about(variables, place.context)
            };
            let set = self.set(other, &private, Surroundings { context: &context, ..place })?;
            if set.constant() == Some(false) {
                return Ok(None);
            }
            words += set.words();
            budget.fits(words)?;
            sets.push(set);
        }
        Ok(Some(SolvedConjunction { system, sets }))
    }

    /// Whether the gate is one cell, which a context cannot simplify.
    fn is_flat(&self, mut edge: GateEdge) -> bool {
        if let Gate::Exists(_, body) = self.graph.gate(edge) {
            edge = *body;
        }
        let is_atom =
            |input: &GateEdge| !input.is_negated() && matches!(self.graph.gate(*input), Gate::Atom(_));
        !matches!(self.graph.gate(edge), Gate::Xor(_)) && self.graph.gate(edge).inputs().iter().all(is_atom)
    }

    fn work_upwards(&mut self, top: GateEdge) -> Result<(), Limit> {
        if self.known.contains_key(&top) {
            return Ok(());
        }
        let (graph, budget) = (self.graph, self.budget());
        let mut edges = graph.below(top, |edge| self.known.contains_key(&edge), budget)?;
        edges.sort_unstable();
        for edge in edges {
            let mut inputs = graph
                .gate(edge)
                .inputs()
                .iter()
                .map(|&input| self.recall(input))
                .collect::<Result<Vec<_>, _>>()?;
            let set = match graph.gate(edge) {
                Gate::Atom(atom) => AnyCell::from_atoms(graph.space(), [*atom], budget)?.into(),
                Gate::And(_) => Signed::all(inputs, graph.space(), &self.algebra)?,
                Gate::Xor(_) => inputs[0].combine(&inputs[1], |a, b| a != b, &self.algebra)?,
                Gate::Exists(variables, _) => {
                    inputs.swap_remove(0).exists(&variables.iter().copied().collect(), &self.algebra)?
                }
            };
            self.remember(edge, set)?;
        }
        Ok(())
    }

    fn remember(&mut self, gate: GateEdge, set: Signed) -> Result<(), Limit> {
        let words = set.words();
        self.known.insert(gate, set);
        self.budget().keep(words)
    }

    fn recall(&self, edge: GateEdge) -> Result<Signed, Limit> {
        let set = &self.known[&edge.positive()];
        self.budget().spend(set.words())?;
        Ok(set.clone().negated_if(edge.is_negated()))
    }
}

/// A cell's short atoms, by their last variable.
struct ShortAtoms(FxHashMap<Var, Vec<Atom>>);

impl ShortAtoms {
    fn of(cell: &AnyCell) -> ShortAtoms {
        let mut facts: FxHashMap<Var, Vec<Atom>> = FxHashMap::default();
        if !cell.is_top() {
            for atom in
                cell.atoms().into_iter().filter(|atom| atom.variables().count() <= CONTEXT_ATOM_VARIABLES)
            {
                facts.entry(atom.variables().last().unwrap_or(0)).or_default().push(atom);
            }
        }
        ShortAtoms(facts)
    }

    /// `context` and the facts over `variables` alone.
    fn about(&self, variables: &[Var], context: &[Atom]) -> Vec<Atom> {
        let inside =
            |atom: &&Atom| atom.variables().all(|variable| variables.binary_search(&variable).is_ok());
        let facts = variables.iter().filter_map(|variable| self.0.get(variable)).flatten().filter(inside);
        context
            .iter()
            .chain(facts.filter(|fact| !context.contains(fact)))
            .take(CONTEXT_ATOMS)
            .cloned()
            .collect()
    }
}
