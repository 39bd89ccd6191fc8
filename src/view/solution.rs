//! The results of `solve` and `decide`.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::layers::Frame;
use super::print::{Phrase, Printer};
use super::{General, Layer, Point};
use crate::arith::{Int, Var};
use crate::budget::{Budget, Limit};
use crate::error::Diagnostic;
use crate::formula::Formula;
use crate::sdf::{Algebra, Chain};
use crate::solve;
use crate::theory::{AnyCell, Atom, Theory, VariableSort};

/// What `decide` may spend to find that the solutions are residue classes: a fraction of a millisecond.
const WORK_FOR_A_RESIDUE: u64 = 200_000;

/// How many points satisfy a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// All do. A true sentence is valid.
    Valid,
    /// Some do and some do not.
    Satisfiable,
    /// None does.
    Unsatisfiable,
}

/// Every solution of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Solution {
    #[cfg_attr(feature = "wasm", tsify(type = "true"))]
    ok: bool,
    /// The theory in which it was solved.
    pub theory: Theory,
    /// Whether the formula lies in one of the paper's four theories, so that its polynomial bound holds.
    pub polynomial: bool,
    /// The free variables, in the order that vectors follow.
    pub variables: Vec<String>,
    /// Those of the variables that are true or false, not numbers.
    pub propositions: Vec<String>,
    /// What each of the variables ranges over, by name.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, VariableSort>"))]
    pub sorts: BTreeMap<String, VariableSort>,
    /// The paper's k: the negations once the formula is written with ¬, ∧ and ∃ alone.
    pub negations: u32,
    /// Whether all, some or no points are solutions.
    pub verdict: Verdict,
    /// The strict chain, from the outermost layer in.
    pub layers: Vec<Layer>,
    /// The solutions as a formula without quantifiers.
    pub text: String,
    /// The same in LaTeX.
    pub latex: String,
    /// The same as an SMT-LIB term.
    pub smtlib: String,
    /// The solutions with parameters, where they are one cell in up to twelve numbers of one sort,
    /// with no floor of a real.
    pub general: Option<General>,
    /// A solution with small values, if there is any.
    pub model: Option<Point>,
    /// A point with small values that is not a solution, if there is any.
    pub counterexample: Option<Point>,
    /// Where the source was read by a rule, but perhaps not as it was meant.
    pub warnings: Vec<Diagnostic>,
    /// What an SMT-LIB script printed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "string[]"))]
    pub replies: Option<Vec<String>>,
}

/// Whether a formula has a solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Decision {
    #[cfg_attr(feature = "wasm", tsify(type = "true"))]
    ok: bool,
    /// The theory in which it was decided.
    pub theory: Theory,
    /// Whether the formula lies in one of the paper's four theories, so that its polynomial bound holds.
    pub polynomial: bool,
    /// Whether it has one.
    pub satisfiable: bool,
    /// One of them.
    pub model: Option<Point>,
    /// Where the source was read by a rule, but perhaps not as it was meant.
    pub warnings: Vec<Diagnostic>,
}

/// Calls `show` with the frame of the free variables.
pub(super) fn over_free_variables<T>(
    formula: &Formula,
    budget: &Budget,
    show: impl FnOnce(Frame) -> Result<T, Limit>,
) -> Result<T, Limit> {
    let mut printer = Printer::of(formula, formula.space.free_variables(), budget);
    if formula.shown == Theory::Nat {
        let guards: Vec<Atom> =
            formula.free_naturals().into_iter().map(|variable| Atom::AtLeast(variable, Int::ZERO)).collect();
        printer.universe = AnyCell::from_atoms(&formula.space, &guards, budget)?.ok_or(Limit::SelfCheck)?;
    }
    show(Frame { printer: &printer, variables: &(0..formula.space.free as Var).collect::<Vec<_>>() })
}

/// Solves the formula from its root.
pub(crate) fn solution(formula: &Formula, budget: &Budget) -> Result<Solution, Limit> {
    Solution::new(formula, &solve::chain(formula, formula.root, budget)?, budget)
}

/// The formula's solutions as an SMT-LIB term without quantifiers.
pub(crate) fn smtlib(formula: &Formula, budget: &Budget) -> Result<String, Limit> {
    let chain = solve::chain(formula, formula.root, budget)?;
    over_free_variables(formula, budget, |frame| {
        Ok(written(frame, &chain, failures(frame, &chain)?.is_empty())?.smtlib)
    })
}

fn written(frame: Frame, chain: &Chain<AnyCell>, valid: bool) -> Result<Phrase, Limit> {
    let (printer, universe) = (frame.printer, &frame.printer.universe);
    let phrase = if valid { Phrase::truth(true) } else { printer.chain(chain)? };
    if universe.is_top() || chain.is_empty() {
        return Ok(phrase);
    }
    // SMT-LIB has no sort for ℕ, so its term must say what the others leave out.
    let parts = [printer.cell(universe)?].into_iter().chain((!valid).then(|| phrase.clone()));
    Ok(Phrase { smtlib: Phrase::and(parts.collect()).smtlib, ..phrase })
}

/// The points that are not solutions.
fn failures(frame: Frame, chain: &Chain<AnyCell>) -> Result<Chain<AnyCell>, Limit> {
    let Printer { universe, budget, .. } = frame.printer;
    if universe.is_top() {
        return chain.complement(budget);
    }
    Algebra::without_coalescing(budget).combine(&universe.clone().into(), chain, &|a, b| a && !b)
}

impl Solution {
    pub(super) fn new(formula: &Formula, chain: &Chain<AnyCell>, budget: &Budget) -> Result<Solution, Limit> {
        over_free_variables(formula, budget, |frame| {
            let (model, counterexample) = (frame.witness(chain)?, frame.witness(&failures(frame, chain)?)?);
            let verdict = match (&model, &counterexample) {
                (None, _) => Verdict::Unsatisfiable,
                (_, None) => Verdict::Valid,
                _ => Verdict::Satisfiable,
            };
            let Phrase { text, latex, smtlib, .. } = written(frame, chain, verdict == Verdict::Valid)?;
            let general = General::of(formula, chain, budget)?;
            // Last, since their vectors can take most of the memory.
            let layers = frame.layers(chain.layers())?;
            Ok(Solution {
                ok: true,
                theory: formula.shown,
                polynomial: formula.is_polynomial(),
                variables: frame.names(),
                propositions: frame.propositions(),
                sorts: formula.space.sorts(),
                negations: formula.negations(),
                verdict,
                layers,
                text,
                latex,
                smtlib,
                general,
                model,
                counterexample,
                warnings: Vec::new(),
                replies: None,
            })
        })
    }
}

/// In the model the `loose` variables get values that no other has.
pub(crate) fn decision(formula: &Formula, loose: &[Var], budget: &Budget) -> Result<Decision, Limit> {
    let mut point = solve::decide(formula, budget)?;
    if let Some(point) = &mut point {
        point.set_apart(loose);
    }
    if formula.space.free == 1
        && formula.is_polynomial()
        && point.as_ref().is_some_and(|at| at.number(0).numer().is_negative())
    {
        let least = || solve::chain(formula, formula.root, budget)?.least_residue(budget);
        point = budget.attempt(WORK_FOR_A_RESIDUE, least)?.flatten().or(point);
    }
    let model =
        point.map(|point| over_free_variables(formula, budget, |frame| frame.point(&point))).transpose()?;
    Ok(Decision {
        ok: true,
        theory: formula.shown,
        polynomial: formula.is_polynomial(),
        satisfiable: model.is_some(),
        model,
        warnings: Vec::new(),
    })
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Verdict::Valid => "valid",
            Verdict::Satisfiable => "satisfiable",
            Verdict::Unsatisfiable => "unsatisfiable",
        })
    }
}

/// What follows a verdict, to say of which numbers it holds.
pub(crate) fn domain(theory: Theory) -> &'static str {
    match theory {
        Theory::Int | Theory::Bounds => " in the integers",
        Theory::Nat => " in the natural numbers",
        Theory::Real => " in the reals",
        Theory::Mixed => " in integers and reals",
        Theory::Bool => "",
    }
}

/// For a terminal: the verdict, then the solutions, their layers and the two points.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let domain = domain(self.theory);
        if self.variables.is_empty() {
            return write!(f, "{}{domain}: the sentence is {}", self.verdict, self.text);
        }
        write!(f, "{}{domain}\nsolutions: {}", self.verdict, self.text)?;
        if self.layers.len() > 1 {
            write_layers(f, &self.layers, "  ")?;
        }
        // Without an equation in several variables, it only says the same again.
        if let Some(general) =
            self.general.as_ref().filter(|_| self.layers[0].cells[0].has_slanted_equation())
        {
            write!(f, "\nin general: {general}")?;
        }
        for (label, point) in [("holds at", &self.model), ("fails at", &self.counterexample)] {
            point.iter().try_for_each(|point| write!(f, "\n{label}:  {point}"))?;
        }
        Ok(())
    }
}

/// What a layer does to those before it, counted from 0.
pub(super) fn role(layer: usize) -> &'static str {
    match layer {
        0 => "start with",
        _ if layer % 2 == 1 => "except",
        _ => "but keep",
    }
}

/// Each cell on a new line.
pub(super) fn write_layers(f: &mut dyn fmt::Write, layers: &[Layer], indent: &str) -> fmt::Result {
    for (depth, layer) in layers.iter().enumerate() {
        for (at, cell) in layer.cells.iter().enumerate() {
            let text = if cell.text() == "true" { "everything" } else { cell.text() };
            write!(f, "\n{indent}{:>10}  {text}", if at == 0 { role(depth) } else { "or" })?;
        }
    }
    Ok(())
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let domain = domain(self.theory);
        match &self.model {
            None => write!(f, "unsatisfiable{domain}"),
            Some(model) if model.is_empty() => write!(f, "satisfiable{domain}"),
            Some(model) => write!(f, "satisfiable{domain}\nholds at: {model}"),
        }
    }
}
