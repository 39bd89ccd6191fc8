//! The calls that take text and give answers. Each reads, solves and writes within one budget.

use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::Formula;
use crate::options::Options;
use crate::script;
use crate::syntax::{self, Abridged, Format, Objective, Pair};
use crate::view::answers::{self, Posed};
use crate::view::steps::{self, Explanation};
use crate::view::{self, Answer, Comparison, Count, Decision, List, Optima, Solution};

/// Every solution of a formula, of an SMT-LIB script's assertions, or of a QDIMACS file.
///
/// ```
/// let solution = diffnf::solve("exists y. x = 2y + 1 and y != 1", &Default::default())?;
/// assert_eq!(solution.text, "x ≡ 1 (mod 2) ∖ x = 3");
/// assert_eq!(solution.model.unwrap().get("x"), Some("1"));
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// When the source cannot be read, is not linear, or passes a limit.
pub fn solve(source: &str, options: &Options) -> Result<Solution, Error> {
    with_remarks(source, options, view::solution, |solution| solution)
}

/// The solution, with each step of the computation that found it.
///
/// It solves every subformula on its own, as the paper does, so it can cost far more than [`solve`].
///
/// ```
/// use diffnf::steps::Rule;
///
/// let explanation = diffnf::explain("exists y. x = 2y", &Default::default())?;
/// let rules: Vec<Rule> = explanation.steps.iter().map(|step| step.rule).collect();
/// assert_eq!(rules, [Rule::System, Rule::Exists]);
/// assert_eq!(explanation.steps[1].result.text, "x ≡ 0 (mod 2)");
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`].
pub fn explain(source: &str, options: &Options) -> Result<Explanation, Error> {
    let show = |formula: &Formula, budget: &Budget| steps::explanation(source, options, formula, budget);
    with_remarks(source, options, show, |explanation| &mut explanation.solution)
}

/// What `show` makes of a source's formula, with the warnings and a script's replies put in its solution.
fn with_remarks<T>(
    source: &str,
    options: &Options,
    show: impl FnOnce(&Formula, &Budget) -> Result<T, Limit>,
    solution_of: fn(&mut T) -> &mut Solution,
) -> Result<T, Error> {
    let show = |(formula, warnings), budget: &Budget| {
        let mut shown = show(&formula, budget)?;
        solution_of(&mut shown).warnings = warnings;
        Ok(shown)
    };
    with_replies(source, options, syntax::read_with_warnings, show, solution_of)
}

/// A script replies even if its last assertions cannot be read or solved.
fn with_replies<R, T>(
    source: &str,
    options: &Options,
    read: fn(&str, &Options, &Budget) -> Result<R, Error>,
    show: impl FnOnce(R, &Budget) -> Result<T, Limit>,
    solution_of: fn(&mut T) -> &mut Solution,
) -> Result<T, Error> {
    syntax::check_length(source.len())?;
    let budget = options.budget();
    let read = read(source, options, &budget);
    let replies = (Format::of(source) == Format::Smtlib).then(|| script::replies(source, options, &budget));
    match read.and_then(|read| Ok(show(read, &budget)?)) {
        Ok(mut shown) => {
            solution_of(&mut shown).replies = replies;
            Ok(shown)
        }
        Err(error) => Err(error.with_replies(replies)),
    }
}

/// The answer to the question that the source asks, as a person would give it. A source that is only a
/// formula asks for its solutions.
///
/// ```
/// let answer = diffnf::ask("x + y = 8, x - y = 2", &Default::default())?;
/// assert_eq!(answer.text, "One solution: x = 5, y = 3");
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`], and when a parameter is a proposition, or reals are counted in parameters.
pub fn ask(source: &str, options: &Options) -> Result<Answer, Error> {
    with_question(source, options, answers::answer)
}

fn with_question<T>(
    source: &str,
    options: &Options,
    show: fn(Posed) -> Result<T, Error>,
) -> Result<T, Error> {
    let budget = &options.budget();
    show(Posed { source, options, question: &syntax::read_question(source, options, budget)?, budget })
}

/// What the command gives when it is not told which.
#[cfg(feature = "cli")]
#[derive(serde::Serialize)]
#[serde(untagged)]
pub(crate) enum Response {
    Asked(Box<Answer>),
    Solved(Box<Solution>),
}

/// [`ask`] if the source has a question, and otherwise [`solve`].
#[cfg(feature = "cli")]
pub(crate) fn ask_or_solve(source: &str, options: &Options) -> Result<Response, Error> {
    if matches!(Format::of(source), Format::Smtlib | Format::Qdimacs) {
        return Ok(Response::Solved(solve(source, options)?.into()));
    }
    with_question(source, options, |posed @ Posed { question, budget, .. }| {
        if question.span.is_some() || question.kind != syntax::QuestionKind::Solutions {
            return Ok(Response::Asked(answers::answer(posed)?.into()));
        }
        let mut solution = view::solution(&question.formula, budget)?;
        solution.warnings = question.warnings.clone();
        Ok(Response::Solved(solution.into()))
    })
}

/// The words of [`ask`], for the playground.
#[cfg(feature = "wasm")]
pub(crate) fn lead(source: &str, options: &Options) -> Result<answers::Lead, Error> {
    with_question(source, options, answers::lead)
}

/// [`solve`], and the [`lead`] where that comes from the same solving.
#[cfg(feature = "wasm")]
pub(crate) fn solve_with_lead(source: &str, options: &Options) -> Result<answers::LedSolution, Error> {
    let show = |question, budget: &Budget| {
        answers::led_solution(Posed { source, options, question: &question, budget })
    };
    with_replies(source, options, syntax::read_question, show, answers::LedSolution::solution_mut)
}

/// Whether there is a solution, and one if so. It builds no layers, so it is often much cheaper than [`solve`].
///
/// ```
/// let decision = diffnf::decide("6x + 10y = 7", &Default::default())?;
/// assert!(!decision.satisfiable);
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`].
pub fn decide(source: &str, options: &Options) -> Result<Decision, Error> {
    let budget = options.budget();
    let Abridged { formula, distinct, warnings } = syntax::read_to_decide(source, options, &budget)?;
    let mut decision = view::decision(&formula, &distinct, &budget)?;
    decision.warnings = warnings;
    Ok(decision)
}

/// Whether two formulas are equivalent, whether one entails the other, and which points tell them apart.
///
/// ```
/// let comparison = diffnf::compare("x ≡ 0 (mod 6)", "x ≡ 0 (mod 2)", &Default::default())?;
/// assert_eq!(comparison.relation, diffnf::Relation::Subset);
/// assert_eq!(comparison.only_right.unwrap().get("x"), Some("2"));
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`], for either formula, and when no one theory holds both.
pub fn compare(left: &str, right: &str, options: &Options) -> Result<Comparison, Error> {
    let budget = options.budget();
    compared(syntax::read_pair(left, right, options, &budget)?, &budget)
}

/// The same where the second source has the numbers and the definitions of the first.
#[cfg(feature = "wasm")]
pub(crate) fn compare_about(left: &str, right: &str, options: &Options) -> Result<Comparison, Error> {
    let budget = options.budget();
    compared(syntax::read_about(left, right, options, &budget)?, &budget)
}

/// [`solve`] of the second source, as [`compare_about`] reads it: over the variables of both.
#[cfg(feature = "wasm")]
pub(crate) fn solve_about(left: &str, right: &str, options: &Options) -> Result<Solution, Error> {
    let budget = options.budget();
    let Pair { mut formula, right, .. } = syntax::read_about(left, right, options, &budget)?;
    formula.root = right;
    Ok(view::solution(&formula, &budget)?)
}

fn compared(Pair { formula, left, right, warnings }: Pair, budget: &Budget) -> Result<Comparison, Error> {
    let mut comparison = view::comparison(&formula, [left, right], budget)?;
    comparison.warnings = warnings;
    Ok(comparison)
}

/// How many solutions there are, exactly and without listing them, and for lattices their density.
///
/// ```
/// let triangle = diffnf::count("theory nat; x + y <= 10^9", &Default::default())?;
/// assert_eq!(triangle.count.unwrap(), "500000001500000001");
/// let coprime = diffnf::count("not (2 | n or 3 | n or 5 | n)", &Default::default())?;
/// assert_eq!((coprime.count, coprime.density), (None, Some("4/15".into())));
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`].
pub fn count(source: &str, options: &Options) -> Result<Count, Error> {
    let budget = options.budget();
    let (formula, warnings) = syntax::read_with_warnings(source, options, &budget)?;
    Ok(view::count(&formula, warnings, &budget)?)
}

/// The first solutions, up to [`Options::most`] of them.
///
/// ```
/// let list = diffnf::list("theory nat; 3x + 5y = 23", &Default::default())?;
/// assert_eq!(list.points.iter().map(|point| point.to_string()).collect::<Vec<_>>(), ["x = 1, y = 4", "x = 6, y = 1"]);
/// assert!(list.complete);
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`].
pub fn list(source: &str, options: &Options) -> Result<List, Error> {
    let budget = options.budget();
    let (formula, warnings) = syntax::read_with_warnings(source, options, &budget)?;
    Ok(view::list(&formula, options.most(), warnings, &budget)?)
}

/// The least and the greatest value of a term over the solutions.
///
/// The term is in the formula language. It may use the source's free variables and definitions.
///
/// ```
/// let unpaid = "not exists a, b, c in N. n = 6a + 9b + 20c";
/// let optima = diffnf::optimize(unpaid, "n", &Default::default())?;
/// assert_eq!(optima.greatest.unwrap().value.unwrap(), "43");
/// assert_eq!(optima.least.unwrap().value, None);
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`]. An error in the term is on the [right side](crate::Side::Right).
pub fn optimize(source: &str, term: &str, options: &Options) -> Result<Optima, Error> {
    let budget = options.budget();
    let (formula, mut warnings) = syntax::read_with_warnings(source, options, &budget)?;
    let objective = Objective::read(term, source, &formula, &budget)?;
    warnings.extend_from_slice(&objective.warnings);
    Ok(view::optima(&formula, &objective, warnings, &budget)?)
}

#[cfg(all(test, feature = "wasm"))]
mod tests {
    use super::*;
    use crate::{Relation, Theory};

    #[test]
    fn a_second_formula_has_the_numbers_and_the_definitions_of_the_first() {
        let compared = |left, right| {
            let comparison = compare_about(left, right, &Options::default()).map_err(|error| error.code())?;
            assert_eq!(comparison.warnings, []);
            Ok((comparison.theory, comparison.relation))
        };
        assert_eq!(
            compared("exists k. x = 2k + 1", "exists k. k = x/2"),
            Ok((Theory::Int, Relation::Disjoint))
        );
        assert_eq!(compared("x > 0", "x > 1/2"), Ok((Theory::Int, Relation::Equal)));
        assert_eq!(compared("x > 1/2", "x >= 1"), Ok((Theory::Real, Relation::Superset)));
        assert_eq!(
            compared("let m = 3; let f(t) = m | t; f(x)", "f(x + m)"),
            Ok((Theory::Int, Relation::Equal))
        );
        assert_eq!(
            compared("let m = 3; let f(t) = m | t; f(x)", "let m = 1; f(x + m)"),
            Ok((Theory::Int, Relation::Disjoint))
        );
        assert_eq!(
            compared("let A = {1, 2}; x in A", "let A = A ∪ {3}; x in A"),
            Ok((Theory::Int, Relation::Subset))
        );
        assert_eq!(compared("frac(x) = 0", "x in Z"), Ok((Theory::Real, Relation::Equal)));
        assert_eq!(
            compared("n in Z, x in R, n <= x < n + 1", "n = floor(x)"),
            Ok((Theory::Mixed, Relation::Equal))
        );
        assert_eq!(compared("2 | x", "x in R"), Err(crate::ErrorCode::OutsideTheory));
    }
}
