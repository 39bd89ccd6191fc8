//! The spellings of provers, of SymPy and Z3, and of logic typed on a plain keyboard.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::draft::Writer;
use super::{Draft, Variables};
use crate::error::Error;
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::language::domain::Domain;
use crate::syntax::language::token::{AND, Bracket, EQUALS, EXISTS, FORALL, OR, Token};

const ROUND: Token = Token::Open(Bracket::Round);

/// Words that are operators if they only ever stand between two operands.
const INFIXES: [(&str, Token); 3] = [("dvd", Token::Divides(true)), ("v", OR), ("V", OR)];

/// Isabelle's and HOL's quantifiers. They are such where variables and a `.` follow.
const BINDERS: [(&str, Token); 6] =
    [("ALL", FORALL), ("EX", EXISTS), ("!", FORALL), ("!!", FORALL), ("⋀", FORALL), ("?", EXISTS)];

pub(super) fn rewrite(draft: &mut Draft<'_>) -> Result<(), Error> {
    let precedes_set = |token| {
        matches!(token, Token::In(_) | Token::Union | Token::Intersection | Token::Subset | Token::Backslash)
            || matches!(token, Token::Connective(Operator::Except) | Token::Arithmetic(Operator::Multiply))
    };
    draft.scan(precedes_set, outward_interval)?;
    let has_isabelle = ["ALL", "EX"].map(|word| draft.program.known(word));
    let may_bind = |token| {
        matches!(token, Token::Not | Token::Question | AND)
            || (token.name().is_some() && has_isabelle.contains(&token.name()))
    };
    draft.scan(may_bind, prover_binder)?;
    draft.scan(|token| matches!(token, Token::Connective(_) | Token::If), connective_call)?;
    draft.scan(|token| matches!(token, Token::Quantifier(..)), bracketed_binder)?;
    draft.scan(|token| matches!(token, Token::In(_)), named_domain)?;
    draft.scan(|token| matches!(token, Token::Quantifier(..) | Token::Colon), typed_term)?;
    draft.notes.has_relations =
        draft.tokens.iter().any(|lexeme| lexeme.token.is_relation() && lexeme.token != Token::Bar);
    infix_words(draft)
}

/// The French `]a, b[`, `]a, b]` and `[a, b[`, which may have `;` for their comma.
fn outward_interval(draft: &mut Draft<'_>, before: usize) -> Result<usize, Error> {
    let start = before + 1;
    let is_square =
        |at| matches!(draft.token(at), Token::Open(Bracket::Square) | Token::Close(Bracket::Square));
    if !is_square(start) {
        return Ok(start);
    }
    let comma = draft.find(start + 1, |at| draft.token(at).parts_clauses());
    let end = draft.find(comma + 1, |at| {
        is_square(at) && draft.before(at).ends_phrase() || draft.before(at) == Token::Infinity
    });
    if matches!(draft.token(comma), Token::Comma | Token::Row) && is_square(end) {
        draft.tokens[comma].token = Token::Comma;
        if draft.token(start) == Token::Close(Bracket::Square) {
            draft.tokens[start].token = Token::Open(Bracket::Outward);
        }
        if draft.token(end) == Token::Open(Bracket::Square) {
            draft.tokens[end].token = Token::Close(Bracket::Outward);
        }
    }
    Ok(start)
}

/// `ALL x y.`, `EX! x.`, `!x.` and `?x.`; and HOL's `&2`, which is 2.
fn prover_binder(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let is_sign = draft.token(at).name().is_none();
    let after_operand = draft.before(at).ends_phrase() && !draft.lexeme(at).starts_line;
    if draft.token(at) == AND && draft.text(at) == "&" && draft.token(at + 1) == Token::Number {
        if draft.is_glued(at + 1) && !draft.before(at).ends_operand() && !draft.before(at).ends_phrase() {
            draft.remove(at..at + 1);
        }
        return Ok(at + 1);
    }
    let Some((_, quantifier)) = BINDERS.iter().find(|(word, _)| draft.text(at) == *word) else {
        return Ok(at + 1);
    };
    if (is_sign && after_operand)
        || draft.before(at) == EXISTS
        || (draft.token(at) == AND && draft.before(at).ends_phrase())
    {
        return Ok(at + 1);
    }
    let first = at + 1 + usize::from(*quantifier == EXISTS && draft.text(at + 1) == "!");
    let is_listed = |token| matches!(token, Token::Name(_) | Token::Colon | Token::Domain(_) | ROUND);
    let mut dot = draft.find(first, |next| !is_listed(draft.token(next)));
    // Isabelle bounds a variable as in `ALL x < 5.`
    if !is_sign && dot == first + 1 && draft.token(dot).is_relation() {
        dot = draft.clause_end(dot);
    }
    let starts_variables = draft.token(first).name().is_some()
        || (draft.token(first) == ROUND && draft.has(first + 1..dot, |token| token == Token::Colon));
    let has_body =
        draft.token(dot + 1).starts_operand() || matches!(draft.token(dot + 1), Token::Question | AND);
    if starts_variables && draft.token(dot) == Token::Dot && has_body {
        draft.tokens[at].token = *quantifier;
        draft.notes.infers_types = true;
    }
    Ok(at + 1)
}

/// `And(p, q)`, `Or([p, q])`, `Implies(p, q)` and `If(p, x, y)`.
fn connective_call(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    if draft.token(at + 1) != ROUND || !draft.text(at).starts_with(char::is_alphabetic) {
        return Ok(at + 1);
    }
    let has_arguments = || {
        draft.token(
            draft.find(at + 2, |next| matches!(draft.token(next), Token::Comma | Token::Quantifier(..))),
        ) == Token::Comma
    };
    let is_python = draft.text(at).starts_with(char::is_uppercase) && draft.is_glued(at + 1);
    let after_operand = draft.before(at).ends_operand() || draft.before(at).ends_phrase();
    let operator = match draft.token(at) {
        Token::If if draft.is_glued(at + 1) && has_arguments() => Operator::Ite,
        Token::Connective(operator) if operator != Operator::Except => {
            let starts_row = is_python && draft.lexeme(at).starts_line && has_arguments();
            let after_comma = draft.before(at) == Token::Comma && !draft.is_glued(at + 1);
            if (after_operand && !starts_row) || after_comma || !(is_python || has_arguments()) {
                return Ok(at + 1);
            }
            operator
        }
        _ => return Ok(at + 1),
    };
    draft.tokens[at].token = Token::Function(operator);
    if draft.token(at + 2) == Token::Open(Bracket::Square) {
        let close = draft.closer(at + 2);
        if draft.token(close + 1) == Token::Close(Bracket::Round) {
            draft.remove(close..close + 1);
            draft.remove(at + 2..at + 3);
        }
    }
    Ok(at + 1)
}

/// Z3's `ForAll([x, y], p)`, and isl's `exists (a, b = floor(i/2) : p)`.
fn bracketed_binder(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let is_bare = draft.is_isl && draft.token(at + 1) != ROUND;
    if draft.token(at + 1) != ROUND && !is_bare {
        return Ok(at + 1);
    }
    let first = if is_bare { at + 1 } else { at + 2 };
    let close = draft.find(first, |_| false);
    let colon = draft.find(first, |next| matches!(draft.token(next), Token::Colon | Token::Dot));
    let comma = draft.find(first, |next| draft.token(next) == Token::Comma);
    let is_term =
        |token: Token| !matches!(token, Token::Name(_) | Token::Comma | Token::In(_) | Token::Domain(_));
    let (listed, body): (Range<usize>, usize) = match draft.token(first) {
        // Lean's `(x y : ℤ)`.
        _ if colon + 2 == close && draft.domain(colon + 1).is_some() => return Ok(at + 1),
        Token::Open(Bracket::Square | Bracket::Round) if comma < close => (first + 1..comma - 1, comma + 1),
        Token::Name(_)
            if comma == first + 1 && !is_bare && colon == close && draft.holds(comma..close, is_term) =>
        {
            (first..comma, comma + 1)
        }
        Token::Name(_) if colon < close => (first..colon, colon + 1),
        _ => return Ok(at + 1),
    };
    let entries = draft.split(listed, Token::Comma);
    let is_variable = |entry: &Range<usize>| entry.len() == 1 || draft.token(entry.start + 1) == EQUALS;
    if !entries.iter().all(is_variable) || draft.token(close) == Token::End {
        return Ok(at + 1);
    }
    let (mut writer, mut definitions) = (Writer::at(draft.span(at)), Writer::at(draft.span(at)));
    writer.open().copy(&[draft.lexeme(at)]);
    for entry in entries {
        writer.join(Token::Comma).copy(&[draft.lexeme(entry.start)]);
        if entry.len() > 1 {
            definitions.join(AND).copy(&draft.tokens[entry]);
        }
    }
    if !definitions.tokens.is_empty() {
        writer.put(Token::Guard).group(&definitions.tokens);
    }
    writer.put(Token::Dot).group(&draft.tokens[body..close]).close();
    draft.replace(at..close + usize::from(!is_bare), writer.tokens);
    Ok(at + 2)
}

/// `in Int`, `in reals`.
fn named_domain(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    if let Some(domain) = draft.domain(at + 1) {
        draft.tokens[at + 1].token = Token::Domain(domain);
    }
    Ok(at + 1)
}

/// Takes the type out of a term such as `(x::int)`.
fn typed_term(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    if draft.token(at) != Token::Colon {
        // In `(∀x : ℤ)` and `(∃x : N)` the colon is the quantifier's.
        let end = Variables::after(draft, at).end;
        return Ok(end + usize::from(draft.token(end) == Token::Colon));
    }
    let is_type = draft.token(at + 2) == Token::Close(Bracket::Round)
        && draft.text(at + 1).len() + draft.text(at).len() > 2;
    let Some(domain) =
        draft.domain(at + 1).filter(|domain| is_type && *domain == Domain::all(domain.carrier))
    else {
        return Ok(at + 1);
    };
    draft.notes.infers_types = true;
    draft.notes.carriers.push((domain.carrier, draft.span(at + 1)));
    draft.remove(at..at + 2);
    Ok(at)
}

/// Reads `dvd` and `v` as operators. Where `v` is "or", `^` is "and".
fn infix_words(draft: &mut Draft<'_>) -> Result<(), Error> {
    let mut uses: FxHashMap<Symbol, Vec<usize>> =
        INFIXES.iter().filter_map(|(word, _)| Some((draft.program.known(word)?, Vec::new()))).collect();
    uses.retain(|symbol, _| !draft.declared.contains_key(symbol) && !draft.is_isl);
    if uses.is_empty() {
        return Ok(());
    }
    draft.scan(
        |token| matches!(token, Token::Name(_) | Token::Quantifier(..)),
        |draft, at| {
            let Token::Name(symbol) = draft.token(at) else {
                // The last name of a list that nothing ends starts the body, as in `∃p q v r`.
                let variables = Variables::after(draft, at);
                let is_ended = matches!(draft.token(variables.end), Token::Dot | Token::Colon);
                for name in variables.names.iter().take(if is_ended { usize::MAX } else { 1 }) {
                    draft.token(*name).name().and_then(|symbol| uses.remove(&symbol));
                }
                return Ok(at + 1);
            };
            uses.entry(symbol).and_modify(|places| places.push(at));
            Ok(at + 1)
        },
    )?;
    for (word, operator) in INFIXES {
        let Some(places) = draft.program.known(word).and_then(|symbol| uses.get(&symbol)) else { continue };
        let has_relations = draft.notes.has_relations;
        let is_between = |at: &usize| {
            draft.text(*at) == word && draft.before(*at).ends_phrase() && draft.token(at + 1).starts_operand()
        };
        // In `2v - 1 = x`, `2v | x` and `x = 2v` above another line, `v` is a factor.
        let is_no_factor = |at: &usize| {
            let next = draft.lexeme(at + 1);
            let may_follow_factor = matches!(next.token, Token::Minus | Token::Bar) || next.starts_line;
            let is_constant =
                next.token.name().is_some() && draft.variable(at + 1).is_none() && !draft.opens_call(at + 2);
            !(has_relations && (may_follow_factor || is_constant))
                && next.token != Token::Bar
                && !(draft.before(*at) == Token::Number && draft.is_glued(*at))
        };
        if places.iter().all(is_between) && places.iter().any(is_no_factor) {
            places.iter().for_each(|at| draft.tokens[*at].token = operator);
            if operator == OR && !has_relations {
                let carets = draft
                    .tokens
                    .iter_mut()
                    .filter(|lexeme| lexeme.token == Token::Arithmetic(Operator::Power));
                carets.for_each(|caret| caret.token = AND);
            }
        }
    }
    Ok(())
}
