//! Constraint propagation and search, for formulas whose integers all have few values.
//!
//! A simplex learns nothing from `x ≠ y`, and a chain needs a cell for each way in which such atoms can fail. Here
//! each variable has a set of values instead, from which the constraints strike those that cannot be.
//!
//! | file | job |
//! | --- | --- |
//! | [`translation`], [`terms`], [`cliques`], [`semigroup`] | a formula as constraints |
//! | [`preparation`], [`probing`] | bounds for every variable |
//! | [`domain`], [`network`], [`sum`], [`all_different`] | propagation |
//! | [`labelling`] | a solution, the first few, or the best |
//! | [`counting`], [`components`], [`convolution`], [`symmetry`] | their number |

mod all_different;
mod cliques;
mod components;
mod convolution;
mod counting;
mod domain;
mod labelling;
mod network;
mod preparation;
mod probing;
mod semigroup;
mod sum;
mod symmetry;
mod terms;
#[cfg(test)]
mod tests;
mod translation;

use counting::ComponentCounter;
use preparation::{Fidelity, Prepared, prepared};

use super::graph::{Gate, GateGraph};
use super::model::CandidateModel;
use crate::arith::{Affine, Int, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::methods::Method;
use crate::portfolio;
use crate::sdf::{Chain, Layer};
use crate::theory::{AnyCell, Atom, Point, Theory, Variable, VariableSort};

/// A puzzle has at least so many disequalities, as in a `distinct` of six.
const FEWEST_DISEQUALITIES: usize = 15;
/// On anything but a puzzle the method gives up after this much work, about a quarter of a second.
const PATIENCE: u64 = 250_000_000;
/// Clause learning decides a formula better if a variable has more values than this.
const MOST_VALUES_TO_DECIDE: u64 = 4096;
/// A chain is made of no more points than this.
const MOST_CELLS: usize = 1000;
/// The first share of work for a question: a few milliseconds.
const FIRST_SHARE: u64 = 2_000_000;

/// Whether a good part of a formula's conjuncts are disequalities. Then this method is likely to be the best.
pub(super) fn is_puzzle(graph: &GateGraph, budget: &Budget) -> Result<bool, Limit> {
    if !has_only_integers(graph.formula) || graph.negated_atoms() < FEWEST_DISEQUALITIES {
        return Ok(false);
    }
    let others = graph.conjunction(graph.root, |_| true, budget)?.others;
    let is_equation = |gate: &Gate| match gate {
        Gate::Atom(Atom::Linear(row)) => row.is_equation(),
        Gate::Atom(Atom::Condition(condition)) => !condition.is_inequality(),
        _ => false,
    };
    let disequalities = others.iter().filter(|edge| is_equation(graph.gate(**edge))).count();
    Ok(disequalities >= FEWEST_DISEQUALITIES.max(others.len() / 4))
}

fn has_only_integers(formula: &Formula) -> bool {
    !matches!(formula.space.theory, Theory::Real | Theory::Mixed)
        && formula.space.variables.iter().all(|variable| variable.sort != VariableSort::Real)
}

/// Answers a question by turns: with domains, and from convex pieces of the solutions.
pub(super) fn by_domains_or_pieces<T>(
    formula: &Formula,
    schedule: portfolio::Schedule,
    budget: &Budget,
    mut by_domains: impl FnMut(&mut FiniteSolver) -> Result<Option<T>, Limit>,
    mut by_pieces: impl FnMut() -> Result<T, Limit>,
) -> Result<T, Limit> {
    if !has_only_integers(formula) {
        return by_pieces();
    }
    let graph = GateGraph::new(formula, formula.root, budget)?;
    let is_puzzle = is_puzzle(&graph, budget)?;
    let mut solver = FiniteSolver::new(&graph, is_puzzle, budget);
    let schedule = if is_puzzle { portfolio::for_a_puzzle(schedule) } else { schedule.to_vec() };
    portfolio::run(&schedule, FIRST_SHARE, budget, |method| match method {
        Method::Domains => by_domains(&mut solver),
        _ => by_pieces().map(Some),
    })
}

/// It serves for one question, over any number of turns. Each answer is `None` if the formula is not for it.
pub(super) struct FiniteSolver<'a> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    /// The work that it may still do.
    patience: u64,
    prepared: Option<Prepared>,
    counter: ComponentCounter,
}

impl<'a> FiniteSolver<'a> {
    pub fn new(graph: &'a GateGraph<'a>, is_puzzle: bool, budget: &'a Budget) -> FiniteSolver<'a> {
        let is_forced = budget.switches().only == Some(Method::Domains);
        let patience = if is_puzzle || is_forced { u64::MAX } else { PATIENCE };
        FiniteSolver { graph, budget, patience, prepared: None, counter: ComponentCounter::default() }
    }

    /// A solution, if there is one, with values for the variables of each ∃ that holds.
    pub fn model(&mut self) -> Result<Option<Option<Point>>, Limit> {
        let (graph, budget) = (self.graph, self.budget);
        self.turn(&[], Fidelity::Existence, |Prepared { network, legend, .. }, _| {
            let is_wide = network.store.domains.iter().any(|domain| domain.size() > MOST_VALUES_TO_DECIDE);
            // A semigroup does not say which coins pay.
            if is_wide || !legend.semigroups.is_empty() {
                return Err(Limit::Cases);
            }
            let values = labelling::solutions(network, 0, 1, budget)?.pop();
            values.map(|values| point(&values, legend, graph, budget)).transpose()
        })
    }

    /// Up to so many solutions, in lexicographic order. There are finitely many.
    pub fn first_solutions(&mut self, most: usize) -> Result<Option<Vec<Point>>, Limit> {
        let (graph, budget) = (self.graph, self.budget);
        self.turn(&[], Fidelity::Solutions, |Prepared { network, legend, .. }, _| {
            let found = labelling::solutions(network, legend.shown, most, budget)?;
            found.iter().map(|values| point(values, legend, graph, budget)).collect()
        })
    }

    /// One layer with a cell for each solution, if they are few.
    pub fn chain(&mut self) -> Result<Option<Chain<AnyCell>>, Limit> {
        let (graph, budget, space) = (self.graph, self.budget, self.graph.space());
        // No cell says that a proposition is false.
        if space.free_variables().iter().any(Variable::is_proposition) {
            return Ok(None);
        }
        self.turn(&[], Fidelity::Solutions, |Prepared { network, legend, .. }, _| {
            let found = labelling::solutions(network, legend.shown, MOST_CELLS + 1, budget)?;
            if found.len() > MOST_CELLS {
                return Err(Limit::Cases);
            }
            let cell = |values: &Vec<i64>| {
                let point = point(values, legend, graph, budget)?;
                let atoms =
                    Vec::from_iter((0..space.free as Var).map(|at| Atom::value(at, &point.number(at))));
                AnyCell::from_atoms(space, &atoms, budget)?.ok_or(Limit::SelfCheck)
            };
            Ok(Chain::flat(Layer::new(found.iter().map(cell).collect::<Result<_, _>>()?, budget)?))
        })
    }

    /// A solution at which each form in turn is least, if there is any.
    pub fn least(&mut self, objectives: &[Affine]) -> Result<Option<Option<Point>>, Limit> {
        let (graph, budget) = (self.graph, self.budget);
        self.turn(objectives, Fidelity::Existence, |Prepared { network, legend, .. }, _| {
            let values = labelling::least_solution(network, &legend.objectives, budget)?;
            values.map(|values| point(&values, legend, graph, budget)).transpose()
        })
    }

    pub fn count(&mut self) -> Result<Option<Int>, Limit> {
        let budget = self.budget;
        self.turn(&[], Fidelity::Number, |Prepared { network, legend, copies }, counter| {
            Ok(counter.count(network, legend.shown, budget)? * &*copies)
        })
    }

    /// The default answer is that for a formula without solutions.
    fn turn<T: Default>(
        &mut self,
        objectives: &[Affine],
        fidelity: Fidelity,
        job: impl FnOnce(&mut Prepared, &mut ComponentCounter) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let (graph, budget, before) = (self.graph, self.budget, self.budget.spent());
        if !has_only_integers(graph.formula) {
            return Ok(None);
        }
        let answer = budget.attempt(self.patience, || {
            if self.prepared.is_none() {
                self.prepared = prepared(graph, objectives, fidelity, budget)?;
            }
            let Some(prepared) = &mut self.prepared else { return Ok(T::default()) };
            let mark = prepared.network.mark();
            let answer = job(prepared, &mut self.counter);
            prepared.network.undo(mark);
            answer
        });
        self.patience = self.patience.saturating_sub(budget.spent() - before);
        if answer.is_ok() {
            (self.prepared, self.counter) = Default::default();
        }
        answer
    }
}

/// The formula's solution for one of the network, once it has been checked.
fn point(
    values: &[i64],
    legend: &translation::Legend,
    graph: &GateGraph,
    budget: &Budget,
) -> Result<Point, Limit> {
    let mut point = Point::default();
    for (variable, form) in &legend.variables {
        let term = |(digit, place): &(Var, Int)| place * Int::from(values[*digit as usize]);
        point.set_number(*variable, form.terms.iter().map(term).fold(Int::ZERO, |sum, it| sum + it).into());
    }
    let proven = legend.semigroups.iter().map(|(gate, truth)| gate.negated_if(values[*truth] == 0)).collect();
    CandidateModel { point, proven }.checked(graph, budget)
}
