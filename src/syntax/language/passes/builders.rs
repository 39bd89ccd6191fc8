//! Set-builders: which braces are one, and what it says of a point.
//!
//! `t ∈ {x : P}` is `∃x. t = x ∧ P`, and an image such as `t ∈ {2k + 1 : k > 0}` is
//! `∃k. t = 2k + 1 ∧ k > 0`. Where t is x itself, there is nothing to bind.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Writer;
use super::{Draft, Variables};
use crate::error::Error;
use crate::syntax::code::Symbol;
use crate::syntax::language::token::{AND, Bracket, EQUALS, EXISTS, Lexeme, Token};

/// Gives each set-builder brackets and a separator of its own.
pub(super) fn mark(draft: &mut Draft<'_>) -> Result<(), Error> {
    draft.scan(
        |token| token == Token::Open(Bracket::Curly),
        |draft, open| {
            // Lean's `{x : ℤ | P}`.
            if let (Token::Colon, Some(domain), Token::Bar | Token::Divides(true)) =
                (draft.token(open + 2), draft.domain(open + 3), draft.token(open + 4))
            {
                draft.tokens[open + 2].token = Token::In(true);
                draft.tokens[open + 3].token = Token::Domain(domain);
            }
            let ends_head = |at: usize| match draft.token(at) {
                Token::Comma | Token::In(true) => false,
                Token::Open(Bracket::Curly) => at == open + 1,
                token => (token.parts_clauses() || token.is_relation()) && draft.set_operator(at).is_none(),
            };
            let separator = draft.find(open + 1, ends_head);
            if separator > open + 1 && is_separator(draft, open, separator) {
                let close = draft.closer(open);
                if draft.token(close) == Token::Close(Bracket::Curly) {
                    draft.tokens[open].token = Token::Open(Bracket::Set);
                    draft.tokens[separator].token = Token::Builder;
                    draft.tokens[close].token = Token::Close(Bracket::Set);
                }
            }
            Ok(open + 1)
        },
    )
}

/// Whether the sign at `at` parts a set-builder. `{3 | x}` and `{p | q}` are formulas in brackets, so
/// after a bar a name of the head must be used as a number.
fn is_separator(draft: &Draft<'_>, open: usize, at: usize) -> bool {
    match draft.token(at) {
        Token::Colon | Token::Dot | Token::Where => return true,
        Token::Bar | Token::Divides(true) if !draft.text(at).starts_with(char::is_alphabetic) => {}
        _ => return false,
    }
    let (head, close) = (open + 1..at, draft.closer(open));
    let has_universe = draft.has(head.clone(), |token| token == Token::In(true));
    let is_logical = |token: Token| token.is_relation() || matches!(token, Token::Connective(_) | Token::Not);
    if !has_universe && draft.holds(head.clone(), is_logical) {
        return false;
    }
    let names: FxHashSet<Symbol> = head.filter_map(|at| draft.variable(at)).collect();
    let is_edge = |token: Token| matches!(token, Token::Connective(_) | Token::Not | Token::Tilde);
    let is_number = |name: usize| {
        let is_alone = (is_edge(draft.before(name)) || name == at + 1)
            && (is_edge(draft.token(name + 1)) || name + 1 == close);
        !is_alone && draft.variable(name).is_some_and(|symbol| names.contains(&symbol))
    };
    let is_arithmetic = |next: usize| match draft.token(next) {
        Token::Bar => draft.before(next) == Token::Number,
        token => token.is_relation() || draft.opens_call(next),
    };
    (at + 1..close).any(is_number) && (has_universe || (at + 1..close).any(is_arithmetic))
}

/// The parts of `{ pattern ∈ universe : condition }`.
pub(super) struct SetBuilder {
    pub pattern: Vec<Range<usize>>,
    /// With its `∈`. It is empty if none is written.
    universe: Range<usize>,
    condition: Range<usize>,
}

impl SetBuilder {
    pub fn at(draft: &Draft<'_>, open: usize) -> SetBuilder {
        let separator = draft.find(open + 1, |at| draft.token(at) == Token::Builder);
        let member = draft.find(open + 1, |at| matches!(draft.token(at), Token::Builder | Token::In(_)));
        let close = draft.closer(open);
        SetBuilder {
            pattern: draft.components(open + 1..member),
            universe: member..separator,
            condition: (separator + 1).min(close)..close,
        }
    }

    /// The pattern's names, if it is only a list of different names.
    pub fn plain_names(&self, draft: &Draft<'_>) -> Option<Vec<Symbol>> {
        let mut seen = FxHashSet::default();
        let name = |part: &Range<usize>| {
            draft.token(part.start).name().filter(|name| part.len() == 1 && seen.insert(*name))
        };
        self.pattern.iter().map(name).collect()
    }

    /// The variables that range: those that the condition puts in a set, and those of the pattern that
    /// it speaks of. In `{2k + n : k ∈ ℤ}`, n stays free.
    fn parameters(&self, draft: &Draft<'_>, outer: &FxHashSet<Symbol>) -> Vec<Symbol> {
        let (mut inner, mut declared) = (FxHashSet::default(), Vec::new());
        let mut at = self.condition.start;
        while at < self.condition.end {
            let starts_clause =
                draft.before(at).parts_clauses() || matches!(draft.before(at), Token::Open(_));
            match draft.token(at) {
                Token::Open(Bracket::Set) => at = draft.closer(at),
                Token::Open(Bracket::Tuple) if draft.token(draft.closer(at) + 1) == Token::In(true) => {
                    declared.extend((at..draft.closer(at)).filter_map(|name| draft.variable(name)));
                }
                Token::Quantifier(..) => {
                    inner.extend(
                        Variables::after(draft, at)
                            .bound(draft)
                            .iter()
                            .filter_map(|name| draft.variable(*name)),
                    );
                }
                _ if starts_clause && draft.token(at + 1) == Token::In(true) => {
                    declared.extend(draft.variable(at))
                }
                _ => {}
            }
            at += 1;
        }
        declared.retain(|name| !inner.contains(name));
        let in_pattern = || self.pattern.iter().cloned().flatten().filter_map(|at| draft.variable(at));
        let in_condition: FxHashSet<Symbol> =
            self.condition.clone().filter_map(|at| draft.variable(at)).collect();
        let mut names = self.plain_names(draft).unwrap_or_else(|| {
            in_pattern().filter(|name| in_condition.contains(name) && !outer.contains(name)).collect()
        });
        let own: FxHashSet<Symbol> = in_pattern().collect();
        names.extend(declared.into_iter().filter(|name| own.contains(name) || !outer.contains(name)));
        let mut seen = FxHashSet::default();
        names.retain(|name| seen.insert(*name));
        names
    }

    /// Writes that `point` lies in the set. `outer` has the names that quantifiers before it bind.
    pub fn write(
        &self,
        draft: &mut Draft<'_>,
        point: &[Vec<Lexeme>],
        outer: &FxHashSet<Symbol>,
        writer: &mut Writer,
    ) {
        let plain = self.plain_names(draft).unwrap_or_default();
        let is_same = |at: usize| {
            plain
                .get(at)
                .is_some_and(|name| matches!(point[at][..], [only] if only.token == Token::Name(*name)))
        };
        let same: FxHashSet<Symbol> =
            (0..point.len()).filter(|at| is_same(*at)).map(|at| plain[at]).collect();
        let mut bound = self.parameters(draft, outer);
        bound.retain(|name| !same.contains(name));
        // The point's own variables must not be captured.
        let taken: FxHashSet<Symbol> =
            point.iter().flatten().filter_map(|lexeme| lexeme.token.name()).collect();
        let mut renamed = FxHashMap::default();
        for name in bound.iter_mut().filter(|name| taken.contains(*name)) {
            let fresh = draft.program.fresh(&draft.program.name(*name).clone());
            renamed.insert(std::mem::replace(name, fresh), fresh);
        }
        let copy = |range: &Range<usize>| -> Vec<Lexeme> {
            let rename = |lexeme: &Lexeme| match lexeme.token.name().and_then(|name| renamed.get(&name)) {
                Some(fresh) => Lexeme { token: Token::Name(*fresh), ..*lexeme },
                None => *lexeme,
            };
            draft.tokens[range.clone()].iter().map(rename).collect()
        };
        if !bound.is_empty() {
            writer.put(EXISTS).names(&bound).put(Token::Dot);
        }
        let pattern: Vec<Vec<Lexeme>> = self.pattern.iter().map(copy).collect();
        for at in (0..point.len()).filter(|at| !is_same(*at)) {
            writer.join(AND).copy(&point[at]).put(EQUALS).group(&pattern[at]);
        }
        if !self.universe.is_empty() {
            writer.join(AND).point(&pattern).copy(&copy(&self.universe));
        }
        writer.join(AND).group(&copy(&self.condition));
    }
}
