//! The commands that answer with a term: Z3's `apply` and `simplify`, and `get-qe`.

use super::decider::Decider;
use super::{gist, reply, written};
use crate::error::Error;
use crate::syntax::smtlib::{Context, Sentence, Tactic, Term, operands};
use crate::view;

/// The work that goes into a simpler form which nobody depends on: about a second's.
const SIMPLIFYING_WORK: u64 = 300_000_000;
/// Solving can multiply out a formula, so its answer is given only if it has at most this many bytes,
/// or is no longer than what was written.
const SHORT: usize = 400;

/// The sentences as one term without quantifiers.
fn solved(context: &Context, sentences: &[Sentence], decider: Decider) -> Result<String, Error> {
    let formula = context.excerpt(sentences, &[], decider.budget)?.formula(decider.theory, decider.budget)?;
    Ok(view::smtlib(&formula, decider.budget)?)
}

/// The same, if it is found soon and is not long beside the `written` bytes.
fn simpler(
    context: &Context,
    sentences: &[Sentence],
    written: usize,
    decider: Decider,
) -> Result<Option<String>, Error> {
    let text = decider.attempt(SIMPLIFYING_WORK, || solved(context, sentences, decider))?;
    Ok(text.filter(|text| text.len() <= SHORT.max(written)))
}

/// The term of an `assert`, as it is written.
pub(super) fn asserted_term(command: &str) -> Option<&str> {
    match operands(command)[..] {
        ["assert", term] => Some(term),
        _ => None,
    }
}

pub(super) fn apply(
    context: &Context,
    tactic: Tactic,
    source: &str,
    decider: Decider,
) -> Result<String, Error> {
    let sentences = context.asserted_from(0)?;
    let terms =
        context.assertions().iter().filter_map(|assertion| asserted_term(written(source, assertion.command)));
    let mut goal: Vec<String> = terms.map(str::to_string).collect();
    let length = goal.iter().map(String::len).sum();
    if tactic.depth > 0
        && let Some(text) = simpler(context, &sentences, length, decider)?
    {
        goal = vec![text];
    } else if tactic.eliminates {
        for (text, sentence) in
            goal.iter_mut().zip(sentences).filter(|(_, sentence)| context.has_quantifier(*sentence))
        {
            *text = solved(context, &[sentence], decider)?;
        }
    }
    let mut lines = String::new();
    for text in &goal {
        let conjuncts = match operands(text).split_first() {
            Some((&"and", conjuncts)) => conjuncts.to_vec(),
            _ => vec![text.as_str()],
        };
        lines.extend(
            conjuncts
                .iter()
                .filter(|conjunct| **conjunct != "true")
                .map(|conjunct| format!("  {conjunct}\n")),
        );
    }
    Ok(format!("(goals\n(goal\n{lines}  :precision precise :depth {})\n)", tactic.depth))
}

/// A term that cannot be made simpler comes back as it is written.
pub(super) fn simplify(
    context: &mut Context,
    term: &Term,
    source: &str,
    decider: Decider,
) -> Result<String, Error> {
    let text = written(source, term.span);
    let simple = if term.is_formula() {
        let sentence = context.sentence(term, decider.budget)?;
        simpler(context, &[sentence], text.len(), decider)?
    } else {
        context.collected(term, decider.budget)?.map(|sum| reply::sum(&sum, decider.budget)).transpose()?
    };
    Ok(simple.unwrap_or_else(|| text.to_string()))
}

/// A term without quantifiers that agrees with the given one wherever the assertions hold.
pub(super) fn eliminate(context: &mut Context, term: &Term, decider: Decider) -> Result<String, Error> {
    let sentence = context.sentence(term, decider.budget)?;
    let answer = solved(context, &[sentence], decider)?;
    Ok(gist::shortened(context, answer, decider)?)
}
