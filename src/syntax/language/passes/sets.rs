//! Sets and points, rewritten as formulas about their members.
//!
//! `t ∈ A ∪ B` is `t ∈ A ∨ t ∈ B`, and `(s, t) ∈ A × B` is `s ∈ A ∧ t ∈ B`. Each rewriting takes off
//! one level, and is then read again. A set that stands alone is the formula of its members.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::builders::SetBuilder;
use super::draft::Writer;
use super::members::Membership;
use super::{Draft, Variables};
use crate::error::Error;
use crate::syntax::code::{Comparison, Operator, Symbol};
use crate::syntax::language::domain::Domain;
use crate::syntax::language::token::{AND, Bracket, EQUALS, FORALL, Lexeme, OR, Token};

const EXCEPT: Token = Token::Connective(Operator::Except);
/// The names for the coordinates of a set that gives them none, as far as they are not in use.
const COORDINATES: [&str; 6] = ["x", "y", "z", "u", "w", "t"];

impl Writer {
    /// Writes a term, or a tuple of them.
    pub(super) fn point(&mut self, point: &[Vec<Lexeme>]) -> &mut Writer {
        if let [only] = point {
            return self.copy(only);
        }
        self.put(Token::Open(Bracket::Tuple));
        point.iter().for_each(|term| _ = self.join(Token::Comma).copy(term));
        self.put(Token::Close(Bracket::Tuple))
    }
}

impl Draft<'_> {
    /// The terms of a tuple, with or without its brackets. A single term is a tuple of one.
    pub(super) fn components(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let is_bracketed = match self.token(range.start) {
            Token::Open(Bracket::Tuple) => true,
            Token::Open(Bracket::Round | Bracket::Square) => {
                self.has(range.start + 1..range.end, |token| token == Token::Comma)
            }
            _ => false,
        };
        let is_tuple = is_bracketed && self.closer(range.start) + 1 == range.end;
        self.split(if is_tuple { range.start + 1..range.end - 1 } else { range }, Token::Comma)
    }

    /// The end of one set that starts at `at`: a bracket, a set of numbers, or a class such as `1 + 4ℤ`.
    pub(super) fn factor_end(&self, at: usize) -> Option<usize> {
        match self.token(at) {
            Token::Domain(_) | Token::EmptySet => Some(at + 1),
            Token::Open(_) => Some(self.closer(at) + 1).filter(|end| self.before(*end) != Token::End),
            Token::Name(_) if self.is_word(at, "range") && self.opens_call(at + 1) => self.factor_end(at + 1),
            Token::Name(_) => self.domain(at).map(|_| at + 1),
            _ => {
                let first = at + usize::from(self.token(at) == Token::Minus);
                let leads = self.token(first) == Token::Number && self.token(first + 1) == Token::Plus;
                let modulus = if leads { first + 2 } else { at };
                let trails = !leads
                    && matches!(self.token(modulus + 2), Token::Plus | Token::Minus)
                    && self.token(modulus + 3) == Token::Number
                    && self.domain(modulus + 4).is_none();
                let is_class = self.token(modulus) == Token::Number
                    && self.domain(modulus + 1) == Some(Domain::INTEGERS);
                is_class.then_some(modulus + if trails { 4 } else { 2 })
            }
        }
    }

    /// The connective for the operation on sets at `at`. A minus or `∖` is one only before a set.
    pub(super) fn set_operator(&self, at: usize) -> Option<Token> {
        match self.token(at) {
            Token::Union => return Some(OR),
            Token::Intersection => return Some(AND),
            EXCEPT | Token::Backslash | Token::Minus => {}
            _ => return None,
        }
        let end = self.factor_end(at + 1).filter(|_| self.token(at + 1).name().is_none())?;
        let first = (at + 1..end)
            .find(|next| !matches!(self.token(*next), Token::Open(Bracket::Round | Bracket::Implied)))?;
        let is_formula = |token: Token| token.is_relation() || token.parts_clauses() && token != Token::Comma;
        let is_set = match self.token(first) {
            Token::Open(Bracket::Set) | Token::Domain(_) | Token::EmptySet => return Some(EXCEPT),
            Token::Open(Bracket::Curly) => true,
            Token::Open(_) => self.has(first + 1..end, |token| token == Token::Comma),
            _ => first == at + 1 || self.has(first..end, |token| token == Token::Comma),
        };
        let is_term = self.token(end).is_relation() && self.token(end) != Token::Bar
            || matches!(self.token(end), Token::Plus);
        (is_set && !is_term && !self.holds(at + 1..end, is_formula)).then_some(EXCEPT)
    }

    /// The factors of a product of sets that starts at `at`, with powers written out, and its end.
    pub(super) fn product(&self, mut at: usize, most: usize) -> Option<(Vec<Range<usize>>, usize)> {
        let mut factors = Vec::new();
        loop {
            let mut end = self.factor_end(at)?;
            let factor = at..end;
            let mut times = 1;
            if self.token(end) == Token::Exponent {
                times = ["²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"]
                    .iter()
                    .position(|raised| *raised == self.text(end))?
                    + 2;
                end += 1;
            } else if self.token(end) == Token::Arithmetic(Operator::Power) {
                let is_braced = self.token(end + 1) == Token::Open(Bracket::Curly);
                times = self.text(end + 1 + usize::from(is_braced)).parse().ok()?;
                end += if is_braced { 4 } else { 2 };
            }
            factors.extend(std::iter::repeat_n(factor, times.min(most)));
            let is_times = self.token(end) == Token::Arithmetic(Operator::Multiply) || self.text(end) == "x";
            if !is_times || self.factor_end(end + 1).is_none() {
                return Some((factors, end));
            }
            at = end + 1;
        }
    }

    /// The end of the sets, and the operations between them, that start at `at`.
    fn sets_end(&self, mut at: usize) -> Option<usize> {
        loop {
            let (_, end) = self.product(at, 0)?;
            if self.set_operator(end).is_none() {
                return Some(end);
            }
            at = end + 1;
        }
    }
}

pub(super) fn rewrite(draft: &mut Draft<'_>) -> Result<(), Error> {
    name_sets(draft)?;
    let mut bound = FxHashSet::default();
    let is_wanted = |token| {
        matches!(
            token,
            Token::In(_) | Token::Quantifier(..) | Token::Open(Bracket::Set) | Token::Close(Bracket::Tuple)
        ) || matches!(token, Token::Union | Token::Intersection | Token::Subset)
    };
    draft.scan(is_wanted, |draft, at| match draft.token(at) {
        Token::Quantifier(..) => {
            let variables = Variables::after(draft, at);
            bound.extend(variables.bound(draft).iter().filter_map(|name| draft.variable(*name)));
            Ok(variables.end)
        }
        Token::In(positive) => membership(draft, at, positive, &bound),
        Token::Close(_) => compare_points(draft, at + 1),
        _ => lone_set(draft, at),
    })
}

/// Writes out the sets that have names, from `let A = {…}` or the Omega calculator's `A := {…};`.
fn name_sets(draft: &mut Draft<'_>) -> Result<(), Error> {
    let mut sets: FxHashMap<Symbol, Vec<Lexeme>> = FxHashMap::default();
    let has_sets = draft.tokens.iter().any(|lexeme| matches!(lexeme.token, Token::In(_) | Token::Builder));
    draft.scan(
        |token| has_sets && token.name().is_some(),
        |draft, at| {
            let Token::Name(name) = draft.token(at) else { return Ok(at + 1) };
            if let Some(set) = sets.get(&name) {
                draft.replace(at..at + 1, set.clone());
                return Ok(at + set.len());
            }
            let start = at - usize::from(draft.before(at) == Token::Let);
            let starts_statement = start == 0 || matches!(draft.before(start), Token::Semicolon | Token::Row);
            if !starts_statement || !matches!(draft.token(at + 1), Token::Define | EQUALS) {
                return Ok(at + 1);
            }
            let is_written_set = |first: usize| match draft.token(first) {
                Token::Open(Bracket::Curly | Bracket::Square) => {
                    start < at
                        && draft.has(first + 1..draft.closer(first), |token| token == Token::Comma)
                        && !draft.holds(first..draft.closer(first), Token::is_relation)
                }
                token => {
                    token == Token::Open(Bracket::Set)
                        || token.name().is_some_and(|other| sets.contains_key(&other))
                }
            };
            let first = (at + 2..)
                .find(|next| !matches!(draft.token(*next), Token::Open(Bracket::Round | Bracket::Implied)));
            if !first.is_some_and(is_written_set) {
                return Ok(at + 1);
            }
            let end = draft.find(at + 2, |next| matches!(draft.token(next), Token::Semicolon | Token::Row));
            if matches!(draft.token(end + 1), Token::End) {
                draft.remove(start..at + 2);
                return Ok(start);
            }
            let mut writer = Writer::at(draft.span(at));
            writer.open();
            for lexeme in &draft.tokens[at + 2..end] {
                let known = lexeme.token.name().and_then(|other| sets.get(&other));
                writer.copy(known.map_or(std::slice::from_ref(lexeme), Vec::as_slice));
                draft.budget.fits(writer.tokens.len() as u64 * 3)?;
            }
            writer.close();
            draft.note_looks(writer.tokens.len());
            sets.insert(name, writer.tokens);
            draft.remove(start..end + 1);
            Ok(start)
        },
    )
}

fn membership(
    draft: &mut Draft<'_>,
    at: usize,
    positive: bool,
    bound: &FxHashSet<Symbol>,
) -> Result<usize, Error> {
    let Some(end) = draft.sets_end(at + 1) else { return Ok(at + 1) };
    let is_point = draft.before(at) == Token::Close(Bracket::Tuple);
    if !is_point && draft.factor_end(at + 1) == Some(end) && draft.is_plain_set(at) {
        return Ok(at + 1);
    }
    let start = draft
        .find_back(at, |earlier| draft.token(earlier).parts_clauses() || draft.token(earlier).is_relation());
    let point: Vec<Vec<Lexeme>> =
        draft.components(start..at).into_iter().map(|term| draft.tokens[term].to_vec()).collect();
    if start == at {
        return Ok(at + 1);
    }
    let mut writer = Writer::at(draft.span(at));
    if !positive {
        writer.put(Token::Not);
    }
    writer.open();
    let (mut next, mut has_difference) = (at + 1, false);
    while let Some((factors, after)) = draft.product(next, point.len() + 1) {
        Membership { point: &point, bound, writer: &mut writer }.in_product(draft, &factors, next..after)?;
        draft.budget.fits(writer.tokens.len() as u64 * 3)?;
        let Some(connective) = draft.set_operator(after) else { break };
        if has_difference && connective != EXCEPT {
            let message = "this could apply to the difference before it, or to its last set";
            return Err(Error::syntax(
                draft.span(after),
                message,
                "add brackets: `(A ∖ B) ∪ C` or `A ∖ (B ∪ C)`",
            ));
        }
        has_difference |= connective == EXCEPT;
        writer.put(connective);
        next = after + 1;
    }
    writer.close();
    draft.replace(start..end, writer.tokens);
    Ok(start)
}

/// `(x, y) = (1, 2)`, `(x, y) ≠ (0, 0)` and `(x, y) ≡ (1, 2) (mod 5)`, whose relation is at `at`.
fn compare_points(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let (relation, positive) = match draft.token(at) {
        Token::Compare(Comparison::Unequal) => (EQUALS, false),
        Token::Congruent(positive) => (Token::Congruent(true), positive),
        EQUALS => (EQUALS, true),
        _ => return Ok(at),
    };
    let start = draft.find_back(at - 1, |_| false).saturating_sub(1);
    let (close, end) = (draft.closer(at + 1), draft.clause_end(at));
    let is_modulus = |at: usize| matches!(draft.token(at), Token::Mod | Token::Modulus);
    let is_whole = close + 1 == end || (close < end && (is_modulus(close + 1) || is_modulus(close + 2)));
    if draft.token(at + 1) != Token::Open(Bracket::Round) || !is_whole {
        return Ok(at);
    }
    let (left, right) = (draft.components(start..at), draft.components(at + 1..close + 1));
    draft.check_size(left.len(), right.len(), at + 1..close + 1)?;
    let mut writer = Writer::at(draft.span(at));
    if !positive {
        writer.put(Token::Not);
    }
    writer.open();
    for (left, right) in left.into_iter().zip(right) {
        writer
            .join(AND)
            .copy(&draft.tokens[left])
            .put(relation)
            .copy(&draft.tokens[right])
            .copy(&draft.tokens[close + 1..end]);
        draft.budget.fits(writer.tokens.len() as u64 * 3)?;
    }
    writer.close();
    draft.replace(start..end, writer.tokens);
    Ok(start)
}

/// Sets with no member named: alone, equal, or one inside another. `at` is a set-builder or an operator.
fn lone_set(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let mut start = draft.find_back(at, |earlier| {
        draft.token(earlier).parts_clauses() && draft.set_operator(earlier).is_none()
    });
    let wraps_only_sets = |open: usize| draft.sets_end(open + 1) == Some(draft.closer(open));
    while matches!(draft.before(start), Token::Open(Bracket::Round | Bracket::Implied))
        && wraps_only_sets(start - 1)
    {
        start -= 1;
    }
    let Some(middle) = draft.sets_end(start) else { return Ok(at + 1) };
    let connective = match draft.token(middle) {
        EQUALS => Some(Operator::Iff),
        Token::Subset => Some(Operator::Implies),
        _ => None,
    };
    let end = if connective.is_some() { draft.sets_end(middle + 1) } else { Some(middle) };
    let Some(end) = end.filter(|end| *end > at) else { return Ok(at + 1) };
    let first = (start..end)
        .find(|open| draft.token(*open) == Token::Open(Bracket::Set))
        .map(|open| SetBuilder::at(draft, open));
    let size = first.as_ref().map_or(1, |builder| builder.pattern.len());
    let own = first.and_then(|builder| builder.plain_names(draft)).filter(|_| connective.is_none());
    let names = own.unwrap_or_else(|| {
        let mut unused = COORDINATES
            .into_iter()
            .filter(|name| draft.program.known(name).is_none())
            .collect::<Vec<_>>()
            .into_iter();
        (0..size).map(|_| draft.program.fresh(unused.next().unwrap_or("x"))).collect()
    });
    let place = draft.span(start);
    let point: Vec<Vec<Lexeme>> =
        names.iter().map(|name| Writer::at(place).names(&[*name]).tokens.clone()).collect();
    let mut writer = Writer::at(place);
    writer.open();
    if connective.is_some() && !names.is_empty() {
        writer.put(FORALL).names(&names).put(Token::Dot);
    }
    writer.point(&point).put(Token::In(true)).copy(&draft.tokens[start..middle]);
    match connective {
        Some(connective) => {
            _ = writer
                .put(Token::Connective(connective))
                .point(&point)
                .put(Token::In(true))
                .copy(&draft.tokens[middle + 1..end])
        }
        None => draft.notes.variables.extend(names.iter().map(|name| (*name, place))),
    }
    writer.close();
    draft.replace(start..end, writer.tokens);
    Ok(start)
}
