//! English that the language does not have, as the cause of a refusal: `work out 3x = 6`, `x is prime`.

use std::ops::Range;

use crate::error::{Error, ErrorCode, Span};
use crate::syntax::language::tokens::{Token, Tokens};
use crate::syntax::names::quoted;
use crate::syntax::request::QuestionKind;

/// Whether the token is a name of several letters that no sign shows to be a variable.
fn is_word(tokens: &Tokens<'_>, at: usize) -> bool {
    let is_sign = |token| matches!(token, Token::Compare(_) | Token::Plus | Token::Arithmetic(_));
    let text = tokens.text(at);
    tokens.variable(at).is_some()
        && text.len() > 1
        && text.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'\'')
        && !(tokens.is_declared(at) || is_sign(tokens.before(at)) || is_sign(tokens.token(at + 1)))
}

/// The run of words at which the reading stopped.
fn stopped_at(tokens: &Tokens<'_>, error: &Error) -> Option<Range<usize>> {
    let place = tokens.position(error.errors[0].span.start);
    let is_beside_operand = tokens.before(place).ends_phrase()
        && (tokens.token(place).starts_operand() || tokens.domain(place).is_some())
        && !tokens.starts_line(place);
    let after_not = place + usize::from(tokens.token(place) == Token::Not);
    let near = [after_not, place.wrapping_sub(1)].into_iter().filter(|_| is_beside_operand);
    // In a question any word may be at fault, and so may two that open a source.
    let is_prose = tokens.wording.as_ref().is_some_and(|wording| wording.span.is_some());
    let lone = (0..tokens.last()).filter(|at| {
        (is_prose && tokens.has_relations) || (is_word(tokens, at + 1) && (is_prose || *at == 0))
    });
    let stop = near.chain(lone).find(|at| is_word(tokens, *at) && error.code() == ErrorCode::Syntax)?;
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
    let has = |words: &[&str]| (start..end).any(|at| words.iter().any(|word| tokens.is_word(at, word)));
    let after_relation = tokens.holds(0..start, Token::is_relation);
    Some(if (start..end + 2).any(|at| tokens.is_word(at, "whole")) {
        error("authors differ on whether a whole number may be negative, so write `x ∈ ℤ` or `x ∈ ℕ`")
    } else if has(&["both", "all", "neither", "none", "unless", "exactly"]) {
        error("say it with `not`, `and`, `or` and `xor`, as in `not (x = 0 and y = 0)`")
    } else if has(&["prime", "primes", "square", "squares", "power", "powers"]) {
        error("no linear formula says that; list the values, as in `x ∈ {2, 3, 5, 7}`")
    } else if let Some(error) = nearest_question(tokens, start..end, &message) {
        error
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

/// The refusal of words before the first relation, with the form of question that they are nearest to.
fn nearest_question(tokens: &Tokens<'_>, words: Range<usize>, message: &str) -> Option<Error> {
    let asked = tokens.wording.as_ref().filter(|wording| wording.span.is_some());
    let opens = words.start == 0 && (words.len() > 1 || tokens.text(0).len() > 3);
    if tokens.holds(0..words.start, Token::is_relation) || !(opens || asked.is_some()) {
        return None;
    }
    let (form, example) = match asked.map(|wording| wording.kind) {
        Some(QuestionKind::Count) => ("count:", "count: x + 2y = 10, x, y >= 0"),
        Some(QuestionKind::Greatest) => ("maximize", "maximize 3x + 5y subject to x + y <= 4, x, y >= 0"),
        Some(QuestionKind::Least) => ("minimize", "minimize 3x + 5y subject to x + y >= 4, x, y >= 0"),
        Some(QuestionKind::First) => ("first:", "first: 3x + 5y = 47, x, y >= 0"),
        Some(QuestionKind::Last) => ("last:", "last: 3x + 5y = 47, x, y >= 0"),
        Some(QuestionKind::Measure) if asked.is_some_and(|wording| wording.is_area) => {
            ("area:", "area: x + 2y <= 4, x, y >= 0")
        }
        Some(QuestionKind::Measure) => ("volume:", "volume: x + y + z <= 1, x, y, z >= 0"),
        _ => ("solve:", "solve: 3x + 7 = 22"),
    };
    let span = tokens.span_of(words.clone());
    let error = Error::syntax(span, message, format!("ask with signs, as in `{example}`"));
    let formula = (words.end..).find(|at| !is_word(tokens, *at) && tokens.token(*at) != Token::Colon)?;
    if !tokens.holds(formula..tokens.last(), Token::is_relation) {
        return Some(error);
    }
    let starts_relation = tokens.has(formula..tokens.clause_end(formula), Token::is_relation);
    let unknown = Span { end: tokens.span(formula).start, ..span };
    Some(
        match asked
            .and_then(|wording| wording.span.filter(|_| wording.restrictions.is_empty() && starts_relation))
        {
            // Words such as "positive" must not be lost.
            None if asked.is_some() => error.fix("Remove it", unknown, ""),
            start => error.fix(
                format!("Write `{form}`"),
                start.map_or(unknown, |start| start.join(unknown)),
                format!("{form} "),
            ),
        },
    )
}
