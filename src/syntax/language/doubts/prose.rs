//! English that the language does not have, as the cause of a refusal: `solve 3x = 6`, `x is between 1 and 5`.

use std::ops::Range;

use super::reading::fix_all;
use crate::error::{Error, ErrorCode, Span};
use crate::syntax::language::tokens::{AND, Carrier, IN, Token, Tokens};
use crate::syntax::names::quoted;

const SOLUTIONS: &str = "write only the formula, and its solutions are shown";
const COUNT: &str =
    "write only the formula; the Ask tab and the command `count` give the number of solutions";
const OPTIMUM: &str = "write only the constraints; the Ask tab and the command `optimize` take the term";

/// The words that start a question, and what to do instead.
#[rustfmt::skip]
const QUESTIONS: [(&str, &str); 25] = [
    ("solve", SOLUTIONS), ("find", SOLUTIONS), ("determine", SOLUTIONS), ("show", SOLUTIONS),
    ("prove", SOLUTIONS), ("plot", SOLUTIONS), ("graph", SOLUTIONS), ("simplify", SOLUTIONS),
    ("what", SOLUTIONS), ("which", SOLUTIONS), ("solutions", SOLUTIONS), ("given", SOLUTIONS),
    ("suppose", SOLUTIONS), ("first", SOLUTIONS), ("last", SOLUTIONS), ("area", SOLUTIONS),
    ("volume", SOLUTIONS), ("count", COUNT), ("how", COUNT), ("maximize", OPTIMUM), ("maximise", OPTIMUM),
    ("max", OPTIMUM), ("minimize", OPTIMUM), ("minimise", OPTIMUM), ("min", OPTIMUM),
];

/// Whether the token is a name of several letters that no sign shows to be a variable.
fn is_word(tokens: &Tokens<'_>, at: usize) -> bool {
    let is_sign = |token| matches!(token, Token::Compare(_) | Token::Plus | Token::Arithmetic(_));
    let text = tokens.text(at);
    tokens.variable(at).is_some()
        && text.len() > 1
        && text.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'\'')
        && !(tokens.is_declared(at) || is_sign(tokens.before(at)) || is_sign(tokens.token(at + 1)))
}

/// A source that starts with a question.
pub(super) fn question(tokens: &Tokens<'_>) -> Option<Error> {
    let asks = |at: usize| QUESTIONS.iter().find(|(word, _)| tokens.is_word(at, word) && is_word(tokens, at));
    // "Find all integers" has been given an `∈`.
    let is_relation = |at: usize| tokens.token(at).is_relation() && tokens.span(at) != tokens.span(at + 1);
    // As in "integer solutions of".
    let first = usize::from(matches!(tokens.token(0), Token::Domain(_)));
    let (_, help) = asks(first).filter(|_| {
        !is_relation(first + 1) && !matches!(tokens.token(first + 1), Token::Connective(_) | Token::End)
    })?;
    let message = format!("{} starts a question, but a source is only a formula", quoted(tokens.text(first)));
    let error = Error::syntax(tokens.span(first), message, *help);
    let is_joint = |at: usize| {
        matches!(tokens.token(at), Token::Colon | Token::Where)
            && (tokens.is_in_words(at) || *help != OPTIMUM)
    };
    let stop = tokens.find(first + 1, |at| {
        (*help != OPTIMUM && is_relation(at)) || (is_joint(at) && !tokens.is_word(at, "for"))
    });
    let start = match is_joint(stop) {
        true => stop + 1,
        false => {
            (first..).find(|at| !is_word(tokens, *at) && !matches!(tokens.token(*at), Token::Colon | IN))?
        }
    };
    // Words such as "positive" would be lost.
    let says_more = (0..start).filter_map(|at| tokens.domain(at)).any(|domain| {
        domain.carrier != Carrier::Integers || domain.sign.is_some() || domain.is_even.is_some()
    });
    if says_more || (*help == OPTIMUM && !is_joint(stop)) || start >= tokens.last() {
        return Some(error);
    }
    let label =
        if *help == SOLUTIONS { "Keep only the formula" } else { "Keep the formula, for the Ask tab" };
    Some(error.fix(label, Span { start: tokens.span(0).start, end: tokens.span(start).start }, ""))
}

/// The run of words at which the reading stopped.
fn stopped_at(tokens: &Tokens<'_>, error: &Error) -> Option<Range<usize>> {
    let place = tokens.position(error.errors[0].span.start);
    let is_beside_operand = tokens.before(place).ends_phrase()
        && (tokens.token(place).starts_operand() || tokens.domain(place).is_some())
        && !tokens.starts_line(place);
    let after_not = place + usize::from(tokens.token(place) == Token::Not);
    let near = [after_not, place.wrapping_sub(1)].into_iter().filter(|_| is_beside_operand);
    // With these the reading stops elsewhere.
    let is_known = |at: &usize| tokens.is_word(*at, "binary") || tokens.is_word(*at, "over");
    let known = (place.saturating_sub(1)..tokens.last()).filter(is_known);
    let stop = near.chain(known).find(|at| is_word(tokens, *at) && error.code() == ErrorCode::Syntax)?;
    let start = (0..=stop).rfind(|at| tokens.starts_line(*at) || !is_word(tokens, at.wrapping_sub(1)))?;
    let end = (stop + 1..).find(|at| tokens.starts_line(*at) || !is_word(tokens, *at))?;
    Some(start..end)
}

/// Words within a formula.
pub(super) fn words(tokens: &Tokens<'_>, error: &Error) -> Option<Error> {
    let Range { start, end } = stopped_at(tokens, error)?;
    let span = tokens.span_of(start..end);
    let message = format!("{} is not part of the language", quoted(tokens.written(span)));
    let error = |help| Error::syntax(span, &message, help);
    let write = |help, place, text: String| error(help).fix(format!("Write {}", quoted(&text)), place, text);
    let has = |words: &[&str]| (start..end).any(|at| words.iter().any(|word| tokens.is_word(at, word)));
    let after_relation = tokens.holds(0..start, Token::is_relation);
    Some(if has(&["over"]) {
        over_numbers(tokens, start, error("name the numbers in a `theory` line"))
    } else if has(&["between"]) && tokens.token(end + 1) == AND {
        let interval = format!("∈ [{}, {}]", tokens.text(end), tokens.text(end + 2));
        write("write an interval, which shows its ends", tokens.span_of(start..end + 3), interval)
    } else if has(&["binary"]) {
        write("list the values", span, "∈ {0, 1}".into())
    } else if (start..end + 2).any(|at| tokens.is_word(at, "whole")) {
        error("authors differ on whether a whole number may be negative, so write `x ∈ ℤ` or `x ∈ ℕ`")
    } else if has(&["floordiv"]) {
        write("whole division is `div`", span, "div".into())
    } else if has(&["both", "all", "neither", "none", "unless", "exactly"]) {
        error("say it with `not`, `and`, `or` and `xor`, as in `not (x = 0 and y = 0)`")
    } else if has(&["prime", "square", "power"]) {
        error("no linear formula says that; list the values, as in `x ∈ {2, 3, 5, 7}`")
    } else if after_relation || has(&["is", "are"]) || end > start + 2 {
        let error = error("write what it means with signs, or start a comment with `#`");
        let line = start..(end..).find(|at| tokens.starts_line(*at))?;
        let is_remark = after_relation && !tokens.holds(line.clone(), Token::is_relation);
        if is_remark { error.fix("Make it a comment", Span { end: span.start, ..span }, "# ") } else { error }
    } else {
        // They may be names with a sign left out.
        return None;
    })
}

/// Adds the fix for "over the reals", which starts at `start`.
fn over_numbers(tokens: &Tokens<'_>, start: usize, error: Error) -> Error {
    let set = (start..start + 4).find_map(|at| Some((at, tokens.domain(at)?)));
    let Some((last, domain)) = set.filter(|(_, domain)| domain.sign.is_none()) else { return error };
    let line = match domain.carrier {
        Carrier::Integers => "theory int",
        Carrier::Naturals => "theory nat",
        _ => "theory real",
    };
    let edits =
        vec![(Span::default(), format!("{line}\n")), (tokens.span_of(start..last + 1), String::new())];
    fix_all(tokens, error, format!("Write `{line}`"), edits)
}
