//! Shortens a term by what the assertions already say.
//!
//! Under the assertion `x > 0`, the term `(and (>= x 0) (= (mod x 2) 0))` needs only its second part. Each
//! operand of an `and` or `or` is left out in turn, and stays out if no solution of the assertions
//! notices the difference.

use super::decider::Decider;
use crate::budget::Limit;
use crate::error::Error;
use crate::syntax::smtlib::{Context, Sentence, operands};

/// The work that one answer may spend on this: about a second's.
const SHORTENING_WORK: u64 = 300_000_000;
/// A longer term is not read by people, and has too many parts to try each.
const LONGEST: usize = 20_000;

/// A part of the term. Its operands stand after it in the list of parts.
struct Subterm<'a> {
    /// The name of a connective, or all of anything else.
    text: &'a str,
    operands: std::ops::Range<usize>,
    /// Whether it is an operand of an `and` or an `or`.
    is_optional: bool,
    is_left_out: bool,
}

fn parts(term: &str) -> Vec<Subterm<'_>> {
    let part = |text, is_optional| Subterm { text, operands: 0..0, is_optional, is_left_out: false };
    let (mut parts, mut next) = (vec![part(term, false)], 0);
    while next < parts.len() {
        if let [connective @ ("and" | "or" | "not"), inner @ ..] = &operands(parts[next].text)[..] {
            (parts[next].text, parts[next].operands) = (connective, parts.len()..parts.len() + inner.len());
            parts.extend(inner.iter().map(|text| part(text, *connective != "not")));
        }
        next += 1;
    }
    parts
}

fn write(parts: &[Subterm]) -> String {
    let mut texts = vec![String::new(); parts.len()];
    for (position, part) in parts.iter().enumerate().rev() {
        let kept = part.operands.clone().filter(|operand| !parts[*operand].is_left_out);
        let inner: Vec<String> = kept.map(|operand| std::mem::take(&mut texts[operand])).collect();
        texts[position] = match (part.text, &inner[..]) {
            (text, _) if part.operands.is_empty() => text.to_string(),
            (connective, []) => (connective == "and").to_string(),
            ("and" | "or", [only]) => only.clone(),
            (connective, _) => format!("({connective} {})", inner.join(" ")),
        };
    }
    texts.swap_remove(0)
}

/// Replaces `best` by ever shorter terms, so that whatever stops the search, the last is not lost.
fn shorten(
    context: &mut Context,
    best: &mut String,
    mut sentences: Vec<Sentence>,
    decider: Decider,
) -> Result<(), Error> {
    let original = best.clone();
    let target = context.read_sentence(&original, decider.budget)?;
    // Under assertions without a solution, any term would do.
    if decider.point(context, &sentences)?.is_none() {
        return Ok(());
    }
    let mut agrees = |candidate: &str| -> Result<bool, Error> {
        let sentence = context.read_sentence(candidate, decider.budget)?;
        sentences.push(context.difference(sentence, target, decider.budget)?);
        let witness = decider.point(context, &sentences)?;
        sentences.pop();
        Ok(witness.is_none())
    };
    for truth in ["true", "false"] {
        if agrees(truth)? {
            *best = truth.to_string();
            return Ok(());
        }
    }
    let mut parts = parts(&original);
    for position in 0..parts.len() {
        parts[position].is_left_out = parts[position].is_optional;
        let candidate = write(&parts);
        if candidate != *best && agrees(&candidate)? {
            *best = candidate;
        } else {
            parts[position].is_left_out = false;
        }
    }
    Ok(())
}

/// An assertion that could not be taken is simply not used.
pub(super) fn shortened(context: &mut Context, mut term: String, decider: Decider) -> Result<String, Limit> {
    let sentences: Vec<Sentence> =
        context.assertions().iter().filter_map(|assertion| assertion.sentence.clone().ok()).collect();
    if !sentences.is_empty() && term.len() <= LONGEST {
        decider.attempt(SHORTENING_WORK, || shorten(context, &mut term, sentences, decider))?;
    }
    Ok(term)
}
