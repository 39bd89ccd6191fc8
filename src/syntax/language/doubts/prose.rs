//! English that the language does not have, as the cause of a refusal: `solve 3x = 6`, `x is between 1 and 5`.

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
    ("solve", SOLUTIONS), ("find", SOLUTIONS), ("determine", SOLUTIONS), ("show", SOLUTIONS), ("prove", SOLUTIONS),
    ("plot", SOLUTIONS), ("graph", SOLUTIONS), ("simplify", SOLUTIONS), ("what", SOLUTIONS), ("which", SOLUTIONS),
    ("solutions", SOLUTIONS), ("given", SOLUTIONS), ("suppose", SOLUTIONS), ("count", COUNT), ("how", COUNT),
    ("maximize", OPTIMUM), ("maximise", OPTIMUM), ("max", OPTIMUM), ("minimize", OPTIMUM), ("minimise", OPTIMUM),
    ("min", OPTIMUM), ("first", SOLUTIONS), ("last", SOLUTIONS), ("area", SOLUTIONS), ("volume", SOLUTIONS),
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
    Some(error.fix(
        "Keep only the formula",
        Span { start: tokens.span(0).start, end: tokens.span(start).start },
        "",
    ))
}

/// The words at which the reading stopped.
pub(super) fn words(tokens: &Tokens<'_>, error: &Error) -> Option<Error> {
    let place = tokens.position(error.errors[0].span.start);
    let is_beside_operand = tokens.before(place).ends_phrase()
        && (tokens.token(place).starts_operand() || tokens.domain(place).is_some())
        && !tokens.starts_line(place);
    let after_not = place + usize::from(tokens.token(place) == Token::Not);
    let near = [after_not, place.wrapping_sub(1)].into_iter().filter(|_| is_beside_operand);
    // With these the reading stops elsewhere.
    let known = (place.saturating_sub(1)..tokens.last())
        .filter(|at| tokens.is_word(*at, "binary") || tokens.is_word(*at, "over"));
    let stop = near.chain(known).find(|at| is_word(tokens, *at) && error.code() == ErrorCode::Syntax)?;
    let start = stop
        - (1..=stop)
            .take_while(|back| is_word(tokens, stop - back) && !tokens.starts_line(stop - back + 1))
            .count();
    let end = (stop + 1..).find(|at| !is_word(tokens, *at) || tokens.starts_line(*at))?;
    let span = tokens.span_of(start..end);
    let error = |help| {
        Error::syntax(span, format!("{} is not part of the language", quoted(tokens.written(span))), help)
    };
    let write =
        |help, place: Span, text: String| error(help).fix(format!("Write {}", quoted(&text)), place, text);
    let has = |word: &str| (start..end).any(|at| tokens.is_word(at, word));
    let domain =
        (start..=end + 1).find_map(|at| Some((tokens.domain(at)?.carrier, at)).filter(|_| has("over")));
    Some(if let Some((carrier, at)) = domain {
        let theory = match carrier {
            Carrier::Integers => "int",
            Carrier::Naturals => "nat",
            _ => "real",
        };
        let edits = vec![
            (Span::default(), format!("theory {theory}\n")),
            (tokens.span_of(start..at + 1), String::new()),
        ];
        fix_all(
            tokens,
            error("name the numbers in a `theory` line"),
            format!("Write `theory {theory}`"),
            edits,
        )
    } else if has("between") && tokens.token(end + 1) == AND {
        let interval = format!("∈ [{}, {}]", tokens.text(end), tokens.text(end + 2));
        write(
            "write an interval, which says whether the ends count",
            tokens.span_of(start..end + 3),
            interval,
        )
    } else if has("binary") {
        write("list the values", span, "∈ {0, 1}".into())
    } else if has("floordiv") {
        write("whole division is `div`", span, "div".into())
    } else if ["both", "all", "neither", "none", "unless", "exactly"].into_iter().any(has) {
        error("say it with `not`, `and`, `or` and `xor`, as in `not (x = 0 and y = 0)`")
    } else if has("prime") || has("square") || has("power") {
        error("no linear formula says that; list the values, as in `x ∈ {2, 3, 5, 7}`")
    } else if end < start + 3 && !tokens.holds(0..start, Token::is_relation) && !tokens.is_word(start, "is") {
        // They may be names with a sign left out.
        return None;
    } else {
        let line = tokens.span_of(start..(end..).find(|at| tokens.starts_line(*at))?);
        let error = error("write what it means with signs, or start a comment with `#`");
        let is_last = !tokens.holds(end..tokens.position(line.end), Token::is_relation)
            && tokens.holds(0..start, Token::is_relation);
        if is_last {
            error.fix("Make it a comment", line, format!("# {}", tokens.written(line)))
        } else {
            error
        }
    })
}
