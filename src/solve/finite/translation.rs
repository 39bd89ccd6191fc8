//! A formula as reified sums, with a variable for the truth of each gate (Tseitin, 1968).
//!
//! `x ≠ y ∧ (x ≥ 3 ∨ y = 0)` becomes a disequality, `p ⇔ x − 3 ≥ 0`, `q ⇔ y = 0`, and a sum for the clause. The
//! variables of an ∃ that only asks for values are as good as free, but solutions are not told apart by them.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cliques::ShiftedDisequality;
use super::domain::{DomainStore, FiniteDomain};
use super::probing::Alternatives;
use super::semigroup::Semigroup;
use super::sum::{FALSE, ReifiedSum, SumTest, TRUE};
use super::terms::{BIT, Linearisation};
use crate::arith::{Affine, Condition, Int, Quasi, Test, Var};
use crate::budget::{Budget, Limit};
use crate::solve::graph::{Gate, GateEdge, GateGraph};
use crate::theory::Atom;

/// No constant or bound is larger than this, and no sum's terms add up to more than eight times it.
const LARGEST: i64 = 1 << 56;

/// What the network's variables mean.
pub(super) struct Legend {
    /// The variables before this one are the constants and those that make up the formula's free variables.
    pub shown: usize,
    pub variables: BTreeMap<Var, Affine>,
    /// The ∃ gates that a semigroup stands for, each with its truth.
    pub semigroups: Vec<(GateEdge, usize)>,
    pub objectives: Vec<usize>,
}

pub(super) struct Translated {
    pub store: DomainStore,
    pub sums: Vec<ReifiedSum>,
    pub disequalities: Vec<ShiftedDisequality>,
    pub splits: Vec<Alternatives>,
    pub legend: Legend,
}

struct SumBuilder<'a> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    terms: Linearisation,
    /// For each gate that has them, a variable and its value where the gate holds.
    truths: Vec<(usize, i64)>,
    semigroups: FxHashMap<GateEdge, (Affine, Rc<Semigroup>)>,
    semigroup_truths: Vec<(GateEdge, usize)>,
    sums: Vec<ReifiedSum>,
    disequalities: Vec<ShiftedDisequality>,
    splits: Vec<Alternatives>,
}

/// Fails with [`Limit::Cases`] if a number is too large, or there is a ∀ that no semigroup stands for.
pub(super) fn translated(
    graph: &GateGraph,
    objectives: &[Affine],
    budget: &Budget,
) -> Result<Translated, Limit> {
    budget.spend(30 * (graph.formula.nodes.len() + graph.space().free) as u64)?;
    let mut builder = SumBuilder {
        graph,
        budget,
        terms: Linearisation::new(graph.formula),
        truths: vec![(TRUE, 1); graph.edges().count()],
        semigroups: FxHashMap::default(),
        semigroup_truths: Vec::new(),
        sums: Vec::new(),
        disequalities: Vec::new(),
        splits: Vec::new(),
    };
    for variable in 0..graph.space().free as Var {
        builder.terms.variable(variable, graph.formula);
    }
    let shown = builder.terms.domains.len();
    builder.add_formula()?;
    let objectives = objectives.iter().map(|form| builder.add_objective(form)).collect::<Result<_, _>>()?;
    for form in std::mem::take(&mut builder.terms.bounds) {
        builder.add_sum(&form, SumTest::NonNegative, TRUE)?;
    }
    let SumBuilder { terms, sums, disequalities, splits, semigroup_truths: semigroups, .. } = builder;
    let mut limits = vec![LARGEST; terms.domains.len()];
    for sum in &sums {
        for &(variable, a) in &sum.terms {
            limits[variable] = limits[variable].min(8 * LARGEST / a.abs() / sum.terms.len() as i64);
        }
    }
    if limits.contains(&0) {
        return Err(Limit::Cases);
    }
    let store = DomainStore { domains: terms.domains, trail: Vec::new(), limits };
    let legend = Legend { shown, variables: terms.variables, semigroups, objectives };
    Ok(Translated { store, sums, disequalities, splits, legend })
}

fn small(number: &Int) -> Result<i64, Limit> {
    number.to_i64().filter(|number| (-LARGEST..=LARGEST).contains(number)).ok_or(Limit::Cases)
}

/// Of an ∧ gate such as `x − y ≥ 0 ∧ x − y = 3`, as `|x − y| = 3` gives, the equation that implies the other input.
fn sufficient_equation(graph: &GateGraph, gate: GateEdge) -> Option<GateEdge> {
    let Gate::And(inputs) = graph.gate(gate) else { return None };
    let &[first, second] = &inputs[..] else { return None };
    let condition = |edge: GateEdge| match graph.gate(edge) {
        Gate::Atom(atom) if !edge.is_negated() => atom.condition(),
        _ => None,
    };
    let implies = |equation: GateEdge, other: GateEdge| {
        let (equation, other) = (condition(equation).filter(|it| it.test == Test::Zero)?, condition(other)?);
        let (a, b) = (equation.form.coefficients().next()?, other.form.coefficients().next()?);
        let form = other.form.combined(&(a * a), &equation.form, &-(a * b));
        Condition { form, test: Some(other.test).filter(Test::is_inequality)? }.constant_truth()
    };
    [(first, second), (second, first)].into_iter().find(|(a, b)| implies(*a, *b) == Some(true)).map(|it| it.0)
}

impl SumBuilder<'_> {
    fn add_formula(&mut self) -> Result<(), Limit> {
        let (graph, budget) = (self.graph, self.budget);
        for edge in graph.edges().filter(|edge| matches!(graph.gate(*edge), Gate::Exists(..))) {
            if let Some((amount, semigroup)) = Semigroup::of_gate(graph, edge, budget)? {
                self.semigroups.insert(edge, (amount, Rc::new(semigroup)));
            }
        }
        let mut top = graph.conjunction(graph.root, |edge| !self.semigroups.contains_key(&edge), budget)?;
        for edge in top.others.iter_mut().filter(|edge| edge.is_negated()) {
            *edge = sufficient_equation(graph, *edge).map_or(*edge, |equation| !equation);
        }
        for atom in top.atoms {
            self.add_atom(atom, TRUE)?;
        }
        for edge in self.gates_below(&top.others)? {
            self.truths[edge.index()] = match graph.gate(edge) {
                Gate::Exists(_, body) if !self.semigroups.contains_key(&edge) => self.literal(*body),
                Gate::Atom(Atom::Proposition(variable)) => {
                    (self.terms.variable(*variable, graph.formula).terms[0].0 as usize, 1)
                }
                _ => {
                    let truth = self.terms.fresh(BIT) as usize;
                    self.add_gate(edge, truth)?;
                    self.splits.push(vec![(truth, 0), (truth, 1)]);
                    (truth, 1)
                }
            };
        }
        for edge in top.others {
            self.add_gate(edge.positive(), if edge.is_negated() { FALSE } else { TRUE })?;
            if let Gate::And(inputs) = graph.gate(edge) {
                self.splits.push(inputs.iter().map(|input| self.literal(!*input)).collect());
            }
        }
        Ok(())
    }

    /// The gates that need a truth for these conjuncts to be stated, inputs first.
    fn gates_below(&self, conjuncts: &[GateEdge]) -> Result<Vec<GateEdge>, Limit> {
        // Whether the formula is helped by each gate's holding, and by its failing.
        let mut polarities = vec![[false; 2]; self.truths.len()];
        conjuncts.iter().for_each(|edge| polarities[edge.index()][usize::from(edge.is_negated())] = true);
        let (edges, mut is_input) = (Vec::from_iter(self.graph.edges()), vec![false; self.truths.len()]);
        for edge in edges.iter().rev().filter(|edge| !self.semigroups.contains_key(edge)) {
            let (gate, [holding, failing]) = (self.graph.gate(*edge), polarities[edge.index()]);
            self.budget.spend(10 + 5 * gate.inputs().len() as u64)?;
            let passed_on = match gate {
                _ if !holding && !failing => continue,
                Gate::Exists(..) if failing => return Err(Limit::Cases),
                Gate::Xor(_) => [true, true],
                _ => [holding, failing],
            };
            for input in gate.inputs() {
                is_input[input.index()] = true;
                polarities[input.index()][usize::from(input.is_negated())] |= passed_on[0];
                polarities[input.index()][usize::from(!input.is_negated())] |= passed_on[1];
            }
        }
        Ok(edges.into_iter().filter(|edge| is_input[edge.index()]).collect())
    }

    /// A variable, and its value where the edge holds.
    fn literal(&self, edge: GateEdge) -> (usize, i64) {
        let (variable, value) = self.truths[edge.index()];
        (variable, value ^ i64::from(edge.is_negated()))
    }

    /// How many of the edges hold, less a number.
    fn tally(&self, edges: &[GateEdge], less: usize) -> Affine {
        let literals = edges.iter().map(|edge| self.literal(*edge));
        let negated: i64 = literals.clone().map(|(_, value)| 1 - value).sum();
        let terms = literals.map(|(variable, value)| (variable as Var, Int::from(2 * value - 1)));
        Affine::new(terms.collect(), Int::from(negated) - Int::from(less))
    }

    fn add_gate(&mut self, edge: GateEdge, truth: usize) -> Result<(), Limit> {
        match self.graph.gate(edge) {
            Gate::Atom(atom) => self.add_atom(atom, truth),
            Gate::And(inputs) => self.add_sum(&self.tally(inputs, inputs.len()), SumTest::NonNegative, truth),
            Gate::Xor(inputs) => self.add_sum(&self.tally(inputs, 1), SumTest::Zero, truth),
            Gate::Exists(..) => {
                let (amount, semigroup) = self.semigroups[&edge].clone();
                let amount = self.terms.linear(&amount.into(), self.graph.formula, self.budget)?;
                self.semigroup_truths.push((edge, truth));
                self.add_sum(&amount, SumTest::Member(semigroup), truth)
            }
        }
    }

    fn add_atom(&mut self, atom: &Atom, truth: usize) -> Result<(), Limit> {
        let Condition { form, test } = match atom {
            Atom::Proposition(variable) => Condition::at_least(*variable, &Int::ONE),
            Atom::Condition(it) => it.as_congruence(self.graph.space()).unwrap_or_else(|| it.clone()),
            _ => atom.condition().ok_or(Limit::SelfCheck)?,
        };
        let mut form = self.terms.linear(&form, self.graph.formula, self.budget)?;
        form.constant -= &Int::from(i32::from(test == Test::Positive));
        let test = match &test {
            Test::Positive | Test::NonNegative => SumTest::NonNegative,
            Test::Zero => SumTest::Zero,
            Test::Multiple(modulus) => SumTest::Multiple(small(modulus)?),
            Test::NonZero => return Err(Limit::SelfCheck),
        };
        self.add_sum(&form, test, truth)
    }

    /// Gives the variable that has the form's value.
    fn add_objective(&mut self, form: &Affine) -> Result<usize, Limit> {
        let mut form = self.terms.linear(&Quasi::from(form.clone()), self.graph.formula, self.budget)?;
        let value = self.terms.fresh(FiniteDomain::ALL);
        form.terms.push((value, -Int::ONE));
        self.add_sum(&form, SumTest::Zero, TRUE).map(|()| value as usize)
    }

    fn add_sum(&mut self, form: &Affine, test: SumTest, truth: usize) -> Result<(), Limit> {
        self.budget.spend(200 + 20 * form.terms.len() as u64)?;
        let terms = form.terms.iter().map(|(variable, a)| Ok((*variable as usize, small(a)?)));
        let (terms, constant) = (terms.collect::<Result<_, Limit>>()?, small(&form.constant)?);
        let sum = ReifiedSum { terms, constant, test, truth };
        match sum.terms[..] {
            [(x, a), (y, b)] if sum.is_disequality() && a == -b && constant % a == 0 => {
                self.disequalities.push((x, (y, -constant / a)));
            }
            _ => self.sums.push(sum),
        }
        Ok(())
    }
}
