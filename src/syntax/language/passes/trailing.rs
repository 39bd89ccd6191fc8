//! Quantifiers and conditions that follow their formula: `x = 2k for some k`, `x = 2k where k ∈ ℤ`.
//!
//! "For some" and "for all" say what they mean. "Where", and a bare `k ∈ ℤ` at the end, do not: in
//! `x = 1 + 3k where k ∈ ℤ` the k is a parameter, which is quantified, but in `3x + 5y = 8 where x, y ∈ ℕ`
//! the variables are only restricted. The shape of the formula decides, with a warning where it is close.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Writer;
use super::{Draft, Variables};
use crate::error::Error;
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::language::token::{AND, Bracket, EQUALS, EXISTS, FORALL, Token};
use crate::syntax::names::quoted;

/// The names that are bound so far, each with its quantifier.
type Bound = FxHashMap<Symbol, Token>;

pub(super) fn move_to_front(draft: &mut Draft<'_>) -> Result<(), Error> {
    let mut bound = Bound::default();
    draft.scan(
        |token| matches!(token, Token::Quantifier(..) | Token::Where | Token::In(true)),
        |draft, at| match draft.token(at) {
            Token::Where => where_clause(draft, at, &bound),
            Token::In(_) => {
                Ok(after_relation(draft, at).unwrap_or_else(|| last_declaration(draft, at, &bound)))
            }
            _ => Ok(quantifier(draft, at, &mut bound)),
        },
    )
}

/// How loosely a token binds, if a trailing quantifier may stop at it.
fn looseness(token: Token) -> Option<u8> {
    Some(match token {
        Token::Connective(Operator::Or | Operator::Xor) => 1,
        Token::Connective(Operator::Except) | Token::Backslash => 2,
        Token::Connective(Operator::Implies) => 3,
        Token::Connective(Operator::Iff) => 4,
        Token::If => 5,
        Token::Then | Token::Else => 6,
        Token::Layer => 7,
        _ => return None,
    })
}

/// Where the formula starts that ends at `end` and that these names are quantified over. It reaches back
/// over "iff", "implies" and "or" only as far as the names occur. If they do not, there is none.
fn scope_start(draft: &Draft<'_>, end: usize, names: &FxHashSet<Symbol>) -> Option<usize> {
    let is_wall = |token| {
        matches!(
            token,
            Token::Dot
                | Token::Colon
                | Token::Semicolon
                | Token::Define
                | Token::Builder
                | Token::Quantifier(..)
        )
    };
    let mut wall = draft.find_back(end, |at| is_wall(draft.token(at)));
    if draft.before(wall) == Token::Colon && draft.domain(wall).is_some() {
        wall = draft.find_back(wall, |at| matches!(draft.token(at), Token::Quantifier(..)));
    }
    if matches!(draft.before(wall), Token::Quantifier(..)) {
        let variables = Variables::after(draft, wall - 1);
        wall = match variables.bound(draft).len() {
            count if count < variables.names.len() => variables.end - 1,
            _ if variables.meets_relation(draft) || draft.token(variables.end) == Token::Where => {
                draft.clause_end(variables.end + 1) + 1
            }
            _ => variables.end,
        };
    }
    let (mut first, mut at) = (None, wall);
    while at < end && first.is_none() {
        draft.note_looks(1);
        let is_own = |name: &usize| draft.variable(*name).is_some_and(|name| names.contains(&name));
        first = Some(at).filter(is_own);
        // An earlier "for some k" has a k of its own.
        let is_quantified = draft.token(at) == Token::Open(Bracket::Implied)
            && matches!(draft.token(at + 1), Token::Quantifier(..));
        at = if is_quantified && Variables::after(draft, at + 1).names.iter().any(is_own) {
            draft.closer(at)
        } else {
            at + 1
        };
    }
    let (first, mut crossed) = (first?, 0);
    let start = draft.find_back(end, |at| {
        let level = looseness(draft.token(at));
        let stops = at < wall || (at < first && level.is_some_and(|level| level >= crossed));
        crossed = crossed.max(level.unwrap_or(0));
        stops
    });
    Some(start)
}

/// Where conditions on these names end that start at `at`.
fn conditions_end(draft: &Draft<'_>, at: usize, names: Option<&FxHashSet<Symbol>>) -> usize {
    let speaks_of_names = |start: usize| {
        let is_own =
            |token: Token| token.name().is_some_and(|name| names.is_none_or(|names| names.contains(&name)));
        draft.holds(start..draft.clause_end(start + 1), is_own)
    };
    draft.find(at, |next| match draft.token(next) {
        AND | Token::Comma | Token::Where => !speaks_of_names(next + 1),
        Token::Colon => next > at,
        Token::Not => false,
        token if token.parts_clauses() => true,
        token => draft.lexeme(next).starts_line && draft.before(next).ends_phrase() && token.starts_operand(),
    })
}

/// Moves a quantifier that has no body of its own in front of the formula before it.
fn quantifier(draft: &mut Draft<'_>, at: usize, bound: &mut Bound) -> usize {
    let variables = Variables::after(draft, at);
    let names: FxHashSet<Symbol> = variables.names.iter().filter_map(|name| draft.variable(*name)).collect();
    let formula_end = at - usize::from(matches!(draft.before(at), Token::Comma | Token::Row));
    let list_end = variables.end - usize::from(draft.before(variables.end) == Token::Comma);
    let next = draft.lexeme(list_end);
    let is_prose = draft.text(at).get(..3).is_some_and(|word| word.eq_ignore_ascii_case("for"));
    let follows_formula = draft.before(formula_end).ends_phrase()
        && !(draft.lexeme(at).starts_line && !is_prose && list_end < variables.end);
    let has_conditions = match next.token {
        EQUALS | Token::Bar => false,
        Token::Comma | Token::Where | AND => {
            is_prose && draft.token(at) != FORALL || next.token == Token::Where
        }
        Token::Colon => is_prose && draft.text(list_end).starts_with(char::is_alphabetic),
        token => token.is_relation(),
    };
    let end = if follows_formula && has_conditions {
        conditions_end(draft, list_end, Some(&names))
    } else {
        list_end
    };
    let after = end
        + usize::from(matches!(draft.token(end), Token::Dot | Token::Colon | Token::Comma | Token::Close(_)));
    let is_row = is_prose && !draft.lexeme(at).starts_line && draft.lexeme(after).starts_line;
    let is_trailing = |token: Token| matches!(token, Token::Quantifier(..)) && is_prose && after == end;
    let has_body = (draft.token(after).starts_operand() && !is_row && !is_trailing(draft.token(after)))
        || (end == list_end
            && !next.token.parts_clauses()
            && !matches!(next.token, Token::Close(_))
            && !next.starts_line)
        || next.token == Token::Guard;
    let start = (follows_formula && !has_body).then(|| scope_start(draft, formula_end, &names)).flatten();
    let Some(start) = start.filter(|start| *start < formula_end) else {
        bound.extend(
            variables.bound(draft).iter().filter_map(|name| Some((draft.variable(*name)?, draft.token(at)))),
        );
        // What follows the variables directly belongs to this quantifier.
        let is_own = matches!(draft.token(variables.end), Token::Where | Token::In(_));
        return variables.end + usize::from(is_own);
    };
    let mut writer = Writer::at(draft.span(at));
    writer
        .open()
        .copy(&draft.tokens[at..list_end])
        .tokens
        .iter_mut()
        .for_each(|copy| copy.starts_line = false);
    if end > list_end {
        writer.put(Token::Guard).open();
        let subjects = if next.token.is_relation() { variables.untyped() } else { &[] };
        subjects.iter().for_each(|name| _ = writer.join(Token::Comma).copy(&[draft.lexeme(*name)]));
        let conditions = &draft.tokens[list_end + usize::from(!next.token.is_relation())..end];
        writer.copy(conditions).close();
    }
    writer.put(Token::Dot).group(&draft.tokens[start..formula_end]).close();
    replace(draft, start..end, writer)
}

/// Puts the rewritten formula in its place, and gives its end. A "with" inside it only joins conditions.
fn replace(draft: &mut Draft<'_>, range: Range<usize>, mut writer: Writer) -> usize {
    let guard_end = writer.tokens.iter().position(|lexeme| lexeme.token == Token::Dot).unwrap_or(0);
    writer.tokens[..guard_end]
        .iter_mut()
        .filter(|lexeme| lexeme.token == Token::Where)
        .for_each(|lexeme| lexeme.token = Token::Row);
    let end = range.start + writer.tokens.len();
    draft.replace(range, writer.tokens);
    end
}

/// The names that some conditions put in a set, as `a, b ∈ ℕ` and "integers a and b" do.
fn declared(draft: &Draft<'_>, conditions: Range<usize>) -> Vec<Symbol> {
    let is_listed =
        |at: &usize| draft.variable(*at).is_some() || matches!(draft.token(*at), Token::Comma | AND);
    let mut names = Vec::new();
    for at in conditions.clone() {
        let listed: Vec<usize> = match draft.token(at) {
            Token::In(true) => (conditions.start..at).rev().take_while(is_listed).collect(),
            Token::Domain(_) if !matches!(draft.before(at), Token::In(_)) => {
                (at + 1..conditions.end).take_while(is_listed).collect()
            }
            _ => continue,
        };
        draft.note_looks(listed.len() + names.len());
        // A name after a sign ends a term, and is not in the list.
        let is_alone = |at: &usize| {
            *at == conditions.start
                || draft.before(*at).parts_clauses()
                || matches!(draft.before(*at), Token::Domain(_))
        };
        let mut new: Vec<usize> = listed.into_iter().filter(is_alone).collect();
        new.sort_unstable();
        for name in new.into_iter().filter_map(|at| draft.variable(at)) {
            names.extend((!names.contains(&name)).then_some(name));
        }
    }
    names
}

fn where_clause(draft: &mut Draft<'_>, at: usize, bound: &Bound) -> Result<usize, Error> {
    let conditions = at + 1..conditions_end(draft, at + 1, None);
    if draft
        .holds(conditions.clone(), |token| token.name().is_some_and(|name| bound.get(&name) == Some(&FORALL)))
    {
        let message =
            format!("{} could restrict the quantifier, or add to its claim", quoted(draft.text(at)));
        return Err(Error::syntax(
            draft.span(at),
            message,
            "write the condition first, as in `forall x. x > 0 -> …`",
        ));
    }
    draft.tokens[at].token = Token::Row;
    let end = conditions.end;
    Ok(parameters(draft, at..at + 1, conditions, end, bound).unwrap_or(at + 1))
}

/// A set of numbers straight after a relation: that of x in `0 < x ∈ ℤ`, and that of all the variables
/// in "3x + 5y = 47 in positive integers".
fn after_relation(draft: &mut Draft<'_>, member: usize) -> Option<usize> {
    matches!(draft.token(member + 1), Token::Domain(_)).then_some(())?;
    let is_edge = |at| {
        draft.token(at).parts_clauses() || draft.lexeme(at + 1).starts_line || draft.lexeme(at + 1).after_gap
    };
    let start = draft.find_back(member, |at| is_edge(at) || draft.token(at).is_relation());
    if !matches!(draft.before(start), Token::Compare(_) | Token::Congruent(_)) {
        return None;
    }
    let mut writer = Writer::at(draft.span(member));
    if draft.is_word(member, "in") {
        let statement = draft.find_back(member, |at| draft.token(at) == Token::Semicolon)..member;
        let is_last = matches!(draft.token(member + 2), Token::End | Token::Dot);
        (is_last && !draft.holds(statement.clone(), |token| matches!(token, Token::Quantifier(..))))
            .then_some(())?;
        let mut seen = FxHashSet::default();
        let names: Vec<Symbol> =
            statement.filter_map(|at| draft.variable(at)).filter(|name| seen.insert(*name)).collect();
        writer.put(Token::Row).names(&names);
    } else {
        let name = draft.variable(start).filter(|_| start + 1 == member)?;
        writer.put(AND).put(Token::Name(name));
    }
    let after = member + writer.tokens.len() + 1;
    draft.replace(member..member, writer.tokens);
    Some(after)
}

/// `x = 2k, k ∈ ℤ` and `x = 2k (k ∈ ℤ)`, at the end of the source.
fn last_declaration(draft: &mut Draft<'_>, member: usize, bound: &Bound) -> usize {
    let is_bracketed = draft.token(member + 2) == Token::Close(Bracket::Round);
    let end = member + 2 + usize::from(is_bracketed);
    let rest = &draft.tokens[end.min(draft.tokens.len())..];
    let is_last =
        rest.iter().all(|lexeme| matches!(lexeme.token, Token::Dot | Token::Semicolon | Token::End));
    if !matches!(draft.token(member + 1), Token::Domain(_))
        || !is_last
        || draft.variable(member.wrapping_sub(1)).is_none()
    {
        return member + 1;
    }
    let mut first = member - 1;
    let is_alone = |name: usize| {
        draft.variable(name).is_some()
            && (draft.lexeme(name).starts_line
                || draft.lexeme(name).after_gap
                || matches!(draft.before(name), Token::Comma | Token::Row | Token::Open(_)))
    };
    while draft.before(first) == Token::Comma && is_alone(first.wrapping_sub(2)) {
        first -= 2;
    }
    // In `… and a, b ∈ ℤ` the list is one more clause.
    let is_joined = draft.before(first) == Token::Comma
        && draft.variable(first.wrapping_sub(2)).is_some()
        && draft.before(first - 2).parts_clauses();
    if is_joined || !is_alone(first) || (is_bracketed && draft.before(first) != Token::Open(Bracket::Round)) {
        return member + 1;
    }
    let opening = first - usize::from(is_bracketed);
    let joint = opening - usize::from(matches!(draft.before(opening), Token::Comma | Token::Row))..opening;
    if !draft.before(joint.start).ends_phrase() || draft.opens_call(opening) || !bound.is_empty() {
        return member + 1;
    }
    parameters(draft, joint.clone(), first..member + 2, end, bound).unwrap_or_else(|| {
        if joint.is_empty() && draft.holds(0..opening, Token::is_relation) {
            draft.insert(opening, Token::Row);
        }
        end
    })
}

/// Whether each relation is an equation with a lone variable, not one of `names`, on the left or else,
/// if that will do, on the right.
fn is_solved(draft: &Draft<'_>, scope: Range<usize>, names: &FxHashSet<Symbol>, right_will_do: bool) -> bool {
    let is_edge = |at: usize| {
        !scope.contains(&at)
            || draft.token(at).parts_clauses()
            || matches!(draft.token(at), Token::Open(_) | Token::Close(_))
    };
    let is_unknown = |at: usize| draft.variable(at).is_some_and(|name| !names.contains(&name));
    let is_solution = |sign: usize| {
        let name = sign.wrapping_sub(1);
        let on_left = is_unknown(name)
            && (is_edge(name.wrapping_sub(1))
                || draft.lexeme(name).starts_line
                || draft.lexeme(name).after_gap);
        let is_point = draft.before(sign) == Token::Close(Bracket::Round)
            && is_unknown(sign.wrapping_sub(2))
            && draft.token(sign.wrapping_sub(3)) == Token::Comma;
        draft.token(sign) == EQUALS
            && (on_left || is_point || (right_will_do && is_unknown(sign + 1) && is_edge(sign + 2)))
    };
    scope.clone().filter(|at| draft.token(*at).is_relation()).all(is_solution)
}

/// Quantifies the names that some conditions declare, if they look like parameters. Gives the new end.
fn parameters(
    draft: &mut Draft<'_>,
    joint: Range<usize>,
    conditions: Range<usize>,
    end: usize,
    bound: &Bound,
) -> Option<usize> {
    let mut list = declared(draft, conditions.clone());
    list.retain(|name| !bound.contains_key(name) && !draft.declared.contains_key(name));
    let names: FxHashSet<Symbol> = list.iter().copied().collect();
    let scope = scope_start(draft, joint.start, &names)?..joint.start;
    // With no other variable, nothing would be left to solve for.
    scope.clone().find(|at| draft.variable(*at).is_some_and(|name| !names.contains(&name)))?;
    let is_word = !joint.is_empty() && draft.text(joint.start).starts_with(char::is_alphabetic);
    let is_solved = is_solved(draft, scope.clone(), &names, is_word);
    let are_unknowns = list.iter().any(|name| matches!(&**draft.program.name(*name), "x" | "y" | "z"));
    let is_certain = is_word && is_solved && !are_unknowns;
    let is_quantified = if is_word { is_solved || !are_unknowns } else { is_solved && !are_unknowns };
    if !is_certain && (is_word || is_solved) {
        let shown =
            quoted(&list.iter().map(|name| &**draft.program.name(*name)).collect::<Vec<_>>().join(", "));
        let reading =
            if is_quantified { "quantified by “for some”" } else { "free, and so part of the answer" };
        let place = draft.span(joint.start - 1).after().join(draft.span(end - 1));
        let declaration = draft.span_of(conditions.clone());
        let text = &draft.source[declaration.start as usize..declaration.end as usize];
        let warning = Error::warning(
            declaration,
            format!("{shown} is read as {reading}"),
            "write “for some” or “and” before it to say which is meant",
        )
        .fix(format!("For some {shown}"), place, format!(" for some {text}"))
        .fix(format!("Solve for {shown} too"), place, format!(" and {text}"));
        draft.notes.warn(warning);
    }
    is_quantified.then(|| {
        let mut writer = Writer::at(draft.span(conditions.start));
        writer.open().put(EXISTS).names(&list).put(Token::Guard).group(&draft.tokens[conditions]);
        writer.put(Token::Dot).group(&draft.tokens[scope.clone()]).close();
        replace(draft, scope.start..end, writer)
    })
}
