//! The results of `solve` and `decide`.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::isl::isl;
use super::layers::Frame;
use super::print::Phrase;
use super::summary::{Summary, Verdict, formula_of, over_free_variables, witness};
use super::{General, Layer, Point};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Diagnostic;
use crate::formula::Formula;
use crate::sdf::Chain;
use crate::solve;
use crate::theory::{AnyCell, Theory, VariableSort};

/// What `decide` may spend to find that the solutions are residue classes: a fraction of a millisecond.
const WORK_FOR_A_RESIDUE: u64 = 200_000;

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
    /// The same in isl's notation, where all the variables are integers.
    pub isl: Option<String>,
    /// The solutions with parameters, where they are one cell in up to twelve numbers of one sort,
    /// with no floor of a real.
    pub general: Option<General>,
    /// A solution with small values, if there is any.
    pub model: Option<Point>,
    /// A point with small values that is not a solution, if there is any.
    pub counterexample: Option<Point>,
    /// For a sentence, values of its outer quantifiers that show an ∃ true or a ∀ false. Missing too where
    /// they are much harder to find than the verdict.
    pub witness: Option<Point>,
    /// Where the source was read by a rule, but perhaps not as it was meant.
    pub warnings: Vec<Diagnostic>,
    /// What an SMT-LIB script printed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "string[]"))]
    pub replies: Option<Vec<String>>,
    #[serde(skip)]
    is_unique: bool,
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
    /// For a sentence, values of its outer quantifiers that show an ∃ true or a ∀ false. Missing too where
    /// they are much harder to find than the verdict.
    pub witness: Option<Point>,
    /// Where the source was read by a rule, but perhaps not as it was meant.
    pub warnings: Vec<Diagnostic>,
}

/// Solves the formula from its root.
pub(crate) fn solution(formula: &Formula, budget: &Budget) -> Result<Solution, Limit> {
    Solution::new(formula, &solve::chain(formula, formula.root, budget)?, budget)
}

/// The formula's solutions as an SMT-LIB term without quantifiers.
pub(crate) fn smtlib(formula: &Formula, budget: &Budget) -> Result<String, Limit> {
    let chain = solve::chain(formula, formula.root, budget)?;
    over_free_variables(formula, budget, |frame| Ok(formula_of(frame, &chain)?.0.smtlib))
}

impl Solution {
    pub(super) fn new(formula: &Formula, chain: &Chain<AnyCell>, budget: &Budget) -> Result<Solution, Limit> {
        over_free_variables(formula, budget, |frame| Ok(Solution::with_summary(formula, chain, frame)?.0))
    }

    pub(super) fn with_summary(
        formula: &Formula,
        chain: &Chain<AnyCell>,
        frame: Frame,
    ) -> Result<(Solution, Summary), Limit> {
        let mut summary = Summary::new(formula, chain, frame)?;
        // Late, since their vectors can take most of the memory.
        let layers = frame.layers(chain.layers())?;
        let budget = frame.printer.budget;
        let isl = budget.extra(u64::MAX, || isl(chain, frame.printer)).flatten();
        summary.add_extras(formula, chain, frame);
        let Phrase { text, latex, smtlib, .. } = summary.phrase.clone();
        let solution = Solution {
            ok: true,
            theory: formula.shown,
            polynomial: formula.is_polynomial(),
            variables: frame.names(),
            propositions: frame.propositions(),
            sorts: formula.space.sorts(),
            negations: formula.negations(),
            verdict: summary.verdict,
            layers,
            text,
            latex,
            smtlib,
            isl,
            general: summary.general.clone(),
            model: summary.model.clone(),
            witness: summary.witness.clone(),
            counterexample: summary.counterexample.clone(),
            warnings: Vec::new(),
            replies: None,
            is_unique: summary.is_unique,
        };
        Ok((solution, summary))
    }
}

/// The variables of each `distinct` group must differ as well.
pub(crate) fn decision(formula: &Formula, distinct: &[Vec<Var>], budget: &Budget) -> Result<Decision, Limit> {
    let mut point = solve::decide_with_distinct(formula, distinct, budget)?;
    if formula.space.free == 1
        && formula.is_polynomial()
        && point.as_ref().is_some_and(|at| at.number(0).numer().is_negative())
    {
        let least = || solve::chain(formula, formula.root, budget)?.least_residue(budget);
        point = budget.attempt(WORK_FOR_A_RESIDUE, least)?.flatten().or(point);
    }
    let named = |point| over_free_variables(formula, budget, |frame| frame.point(point));
    let model = point.as_ref().map(named).transpose()?;
    Ok(Decision {
        ok: true,
        theory: formula.shown,
        polynomial: formula.is_polynomial(),
        satisfiable: model.is_some(),
        witness: witness(formula, model.is_some(), point.as_ref(), budget),
        model,
        warnings: Vec::new(),
    })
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
            write!(f, "{}{domain}: the sentence is {}", self.verdict, self.text)?;
            return write_witness(f, self.witness.as_ref(), self.model.is_some());
        }
        write!(f, "{}{domain}\nsolutions: {}", self.verdict, self.text)?;
        if self.layers.len() > 1 {
            write_layers(f, &self.layers, "  ")?;
        }
        if let Some(general) = self.general.as_ref().filter(|general| general.is_informative) {
            write!(f, "\nin general: {general}")?;
        }
        // Beside no solution or one, it goes without saying that there are other points.
        let counterexample = self.counterexample.as_ref().filter(|_| self.model.is_some() && !self.is_unique);
        for (label, point) in [("holds at", self.model.as_ref()), ("fails at", counterexample)] {
            point.iter().try_for_each(|point| write!(f, "\n{label}:  {point}"))?;
        }
        Ok(())
    }
}

fn write_witness(f: &mut fmt::Formatter<'_>, witness: Option<&Point>, truth: bool) -> fmt::Result {
    let label = if truth { "witness" } else { "counterexample" };
    witness.iter().try_for_each(|point| write!(f, "\n{label}: {point}"))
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
        }?;
        write_witness(f, self.witness.as_ref(), self.satisfiable)
    }
}
