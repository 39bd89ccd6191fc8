//! What there is to plot of a sentence: the body of its outer quantifiers.

use serde::Serialize;
use tsify::Tsify;

use super::hasse::MOST_CUBE_AXES;
use crate::arith::{Int, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::options::Options;
use crate::sdf::Algebra;
use crate::solve;
use crate::syntax;
use crate::theory::{Atom, Theory};
use crate::view::{self, Point, Solution};

/// A few milliseconds: what the walk may take before the planner has the body instead.
const QUICK_WORK: u64 = 300_000;

/// What stands inside a sentence's outer quantifiers. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Body {
    /// The runs of like quantifiers that were taken off, outermost first.
    prefix: Vec<QuantifierRun>,
    /// Values for the first run: a witness of its ∃, or a counterexample to its ∀.
    evidence: Option<Point>,
    solution: Solution,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
struct QuantifierRun {
    universal: bool,
    variables: Vec<String>,
}

pub(crate) fn body(source: &str, options: &Options) -> Result<Option<Body>, Error> {
    let budget = options.budget();
    let sentence = syntax::read(source, options, &budget)?;
    let runs = runs(&sentence);
    let Some(first) = runs.first().filter(|_| sentence.space.free == 0) else { return Ok(None) };
    let mut solution = solved(&opened(&sentence, &runs[..1]), &budget)?;
    let evidence = if first.universal { solution.counterexample.clone() } else { solution.model.clone() };
    let taken = runs_taken(&sentence, &runs);
    if taken > 1 {
        solution = solved(&opened(&sentence, &runs[..taken]), &budget)?;
    }
    let mut names = solution.variables.iter().cloned();
    let named = |run: &Run| QuantifierRun {
        universal: run.universal,
        variables: names.by_ref().take(run.variables.len()).collect(),
    };
    let prefix = runs[..taken].iter().map(named).collect();
    Ok(Some(Body { prefix, evidence, solution }))
}

/// The set whose shadow a formula's solutions are, if it starts with ∃. The variables of that ∃ come last.
pub(crate) fn under_exists(source: &str, options: &Options) -> Result<Option<Solution>, Error> {
    let budget = options.budget();
    let formula = syntax::read(source, options, &budget)?;
    let root = unguarded(&formula, formula.root);
    let formula = Formula { root, ..formula };
    let Some(run) = runs(&formula).into_iter().next() else { return Ok(None) };
    if !matches!(formula.nodes[root], Node::Exists(..)) {
        return Ok(None);
    }
    let variables = (0..formula.space.free as Var).chain(run.variables).collect();
    Ok(Some(view::solution(&opened(&formula, &[Run { variables, ..run }]), &budget)?))
}

/// The formula whose solutions the plot shows.
pub(crate) fn depicted(formula: Formula) -> Formula {
    let runs = runs(&formula);
    if formula.space.free > 0 || runs.is_empty() {
        return formula;
    }
    opened(&formula, &runs[..runs_taken(&formula, &runs)])
}

/// ∀x ∃y is better seen in the plane than as a number line that is all in.
fn runs_taken(sentence: &Formula, runs: &[Run]) -> usize {
    (2..=runs.len()).take_while(|&count| fits_the_plot(sentence, &runs[..count])).last().unwrap_or(1)
}

/// Uncoalesced where that is quick: the congruences of a covering system say more than the ⊤ that they make.
fn solved(formula: &Formula, budget: &Budget) -> Result<Solution, Limit> {
    let walked = budget
        .attempt(QUICK_WORK, || solve::walk(formula, formula.root, &Algebra::without_coalescing(budget)))?;
    match walked.and_then(|mut steps| steps.pop()) {
        Some(step) => Solution::new(formula, &step.chain, budget),
        None => view::solution(formula, budget),
    }
}

struct Run {
    universal: bool,
    variables: Vec<Var>,
    body: NodeId,
}

/// The runs of like quantifiers with which the sentence starts, after any negations.
fn runs(sentence: &Formula) -> Vec<Run> {
    let mut node = &sentence.nodes[sentence.root];
    while let Node::Not(operand) = node {
        node = &sentence.nodes[*operand];
    }
    let mut runs: Vec<Run> = Vec::new();
    while let Node::Forall(variables, body) | Node::Exists(variables, body) = node {
        let universal = matches!(node, Node::Forall(..));
        let mut earlier =
            runs.pop_if(|run| run.universal == universal).map_or(Vec::new(), |run| run.variables);
        earlier.extend(variables);
        runs.push(Run { universal, variables: earlier, body: *body });
        node = &sentence.nodes[unguarded(sentence, *body)];
    }
    runs
}

/// Over ℕ a quantifier's body is `v ≥ 0 → B` or `v ≥ 0 ∧ B`. This is B, and for any other node the node itself.
fn unguarded(sentence: &Formula, id: NodeId) -> NodeId {
    let is_guard = |id: &NodeId| match &sentence.nodes[*id] {
        Node::Atom(atom) => atom.variables().next().is_some_and(|v| atom.condition() == guard(v).condition()),
        _ => false,
    };
    let are_guards = |id: &NodeId| match &sentence.nodes[*id] {
        Node::And(operands) => operands.iter().all(is_guard),
        _ => is_guard(id),
    };
    match &sentence.nodes[id] {
        _ if sentence.shown != Theory::Nat => id,
        Node::Binary(Binary::Implies, [assumed, body]) if are_guards(assumed) => *body,
        Node::And(operands) => match operands.iter().filter(|id| !is_guard(id)).collect::<Vec<_>>()[..] {
            [body] => *body,
            _ => id,
        },
        _ => id,
    }
}

fn guard(variable: Var) -> Atom {
    Atom::AtLeast(variable, Int::ZERO)
}

fn fits_the_plot(sentence: &Formula, runs: &[Run]) -> bool {
    let variables = runs
        .iter()
        .flat_map(|run| &run.variables)
        .map(|&variable| &sentence.space.variables[variable as usize]);
    let kinds: Vec<bool> = variables.map(|variable| variable.is_proposition()).collect();
    kinds == [false; 2] || (kinds.len() <= MOST_CUBE_AXES && !kinds.contains(&false))
}

/// The sentence without these runs, whose variables become the free ones.
fn opened(sentence: &Formula, runs: &[Run]) -> Formula {
    let mut sentence = Formula { root: unguarded(sentence, runs[runs.len() - 1].body), ..sentence.clone() };
    sentence.set_free(&Vec::from_iter(runs.iter().flat_map(|run| &run.variables).copied()));
    sentence.guard_first_variables(sentence.space.free);
    sentence
}
