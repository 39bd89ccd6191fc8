//! The answers that domains give. Every point is checked against the formula.

use super::counting::ComponentCounter;
use super::labelling;
use super::preparation::{Fidelity, Prepared, prepared};
use super::translation::Legend;
use crate::arith::{Affine, Int, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::methods::Method;
use crate::sdf::{Chain, Layer};
use crate::solve::graph::GateGraph;
use crate::solve::model::CandidateModel;
use crate::theory::{AnyCell, Atom, Point, Theory, Variable, VariableSort};

/// On anything but a puzzle the method gives up after this much work, a fifth of a second or so.
const PATIENCE: u64 = 160_000_000;
/// Clause learning decides anything but a puzzle better if a variable has more values than this.
const MOST_VALUES_TO_DECIDE: u64 = 4096;
/// A chain is made of no more points than this.
const MOST_CELLS: usize = 1000;

pub(super) fn has_only_integers(formula: &Formula) -> bool {
    !matches!(formula.space.theory, Theory::Real | Theory::Mixed)
        && formula.space.variables.iter().all(|variable| variable.sort != VariableSort::Real)
}

/// It serves for one question, over any number of turns. Each answer is `None` if the formula is not for it.
pub(in crate::solve) struct FiniteSolver<'a> {
    graph: &'a GateGraph<'a>,
    budget: &'a Budget,
    is_puzzle: bool,
    /// The work that it may still do.
    patience: u64,
    prepared: Option<Prepared>,
    counter: ComponentCounter,
}

impl<'a> FiniteSolver<'a> {
    pub fn new(graph: &'a GateGraph<'a>, is_puzzle: bool, budget: &'a Budget) -> FiniteSolver<'a> {
        let is_forced = budget.switches().only == Some(Method::Domains);
        let patience = if is_puzzle || is_forced { u64::MAX } else { PATIENCE };
        FiniteSolver {
            graph,
            budget,
            is_puzzle,
            patience,
            prepared: None,
            counter: ComponentCounter::default(),
        }
    }

    /// A solution, if there is one, with values for the variables of each ∃ that holds.
    pub fn model(&mut self) -> Result<Option<Option<Point>>, Limit> {
        let (graph, budget, is_puzzle) = (self.graph, self.budget, self.is_puzzle);
        self.turn(&[], Fidelity::Existence, |Prepared { network, legend, .. }, _| {
            let is_wide = network.store.domains.iter().any(|domain| domain.size() > MOST_VALUES_TO_DECIDE);
            // A semigroup does not say which coins pay.
            if is_wide && !is_puzzle || !legend.semigroups.is_empty() {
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
fn point(values: &[i64], legend: &Legend, graph: &GateGraph, budget: &Budget) -> Result<Point, Limit> {
    let mut point = Point::default();
    for (variable, form) in &legend.variables {
        let term = |(digit, place): &(Var, Int)| place * Int::from(values[*digit as usize]);
        point.set_number(*variable, form.terms.iter().map(term).fold(Int::ZERO, |sum, it| sum + it).into());
    }
    let proven = legend.semigroups.iter().map(|(gate, truth)| gate.negated_if(values[*truth] == 0)).collect();
    CandidateModel { point, proven }.checked(graph, budget)
}
