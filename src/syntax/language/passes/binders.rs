//! Finds where a quantifier's variables end, and marks a condition on them as a [`Token::Guard`].
//!
//! `∃a, b ≥ 0. P` becomes `∃a, b` Guard `a, b ≥ 0. P`. But in Lean's `∃k, x ≥ 2k` nothing ends the
//! relation, so it is the body.

use rustc_hash::FxHashSet;

use super::Draft;
use super::draft::Writer;
use crate::error::Error;
use crate::syntax::code::{Comparison, Operator};
use crate::syntax::language::domain::Domain;
use crate::syntax::language::token::{AND, Bracket, EXISTS, FORALL, Token};
use crate::syntax::names::quoted;

/// The longest run of different names, with their commas and sets, after a quantifier. Its last name
/// may be the first of the body.
pub(in crate::syntax::language) struct Variables {
    /// The position of each name.
    pub names: Vec<usize>,
    /// How many of the first names have a set after them.
    pub typed: usize,
    pub end: usize,
}

impl Variables {
    pub fn after(draft: &Draft<'_>, quantifier: usize) -> Variables {
        let (mut run, mut seen) =
            (Variables { names: Vec::new(), typed: 0, end: quantifier + 1 }, FxHashSet::default());
        let mut in_group = false;
        loop {
            let at = run.end;
            let goes_on =
                run.names.is_empty() || !(draft.lexeme(at).starts_line && draft.before(at) != Token::Comma);
            match draft.token(at) {
                Token::Name(name)
                    if goes_on
                        && (run.names.is_empty() || !draft.opens_call(at + 1))
                        && seen.insert(name) =>
                {
                    run.names.push(at)
                }
                Token::Comma | Token::Backslash | Token::Unique | Token::Domain(_) => {}
                Token::Not if at == quantifier + 1 => {}
                AND if draft.joins_variables(quantifier, at) => {}
                Token::Open(Bracket::Round) if draft.starts_typed_group(at) => in_group = true,
                Token::Close(Bracket::Round) if in_group => in_group = false,
                Token::In(true) | Token::Colon if in_group || draft.is_annotation(at) => {
                    run.typed = run.names.len();
                    run.end += 1;
                }
                _ => break,
            }
            run.end += 1;
        }
        draft.note_looks(run.end - quantifier);
        run
    }

    /// Whether a relation follows the last name.
    pub fn meets_relation(&self, draft: &Draft<'_>) -> bool {
        let next = draft.token(self.end);
        self.names.last() == Some(&(self.end - 1)) && next.is_relation() && next != Token::Bar
    }

    /// The positions of the names that are bound: not the last, if it starts the body.
    pub fn bound(&self, draft: &Draft<'_>) -> &[usize] {
        let next = draft.token(self.end);
        let is_ended = matches!(next, Token::Dot | Token::Colon | Token::Guard | Token::Close(_))
            || (next.starts_operand() && !matches!(next, Token::Minus | Token::Bar));
        let starts_body = self.names.len() > 1 && self.names.last() == Some(&(self.end - 1)) && !is_ended;
        &self.names[..self.names.len() - usize::from(starts_body)]
    }

    /// The last names, of which a relation that follows speaks.
    pub fn untyped(&self) -> &[usize] {
        &self.names[self.typed..]
    }
}

impl Draft<'_> {
    pub(in crate::syntax::language) fn domain(&self, at: usize) -> Option<Domain> {
        match self.token(at) {
            Token::Domain(domain) => Some(domain),
            Token::Name(symbol) => Domain::named(self.program.name(symbol)),
            _ => None,
        }
    }

    /// Whether `∈ ℤ` or `: ℤ` comes at `at`. After a colon, `R` alone may be a proposition.
    fn is_annotation(&self, at: usize) -> bool {
        let after = self.token(at + 2);
        let is_combined = self.set_operator(at + 2).is_some()
            || matches!(after, Token::Exponent | Token::Arithmetic(Operator::Power));
        let ends_list = matches!(after, Token::Comma | Token::Dot | Token::Colon | Token::Where)
            || matches!(self.token(at + 1), Token::Domain(_))
            || (after == Token::Close(Bracket::Round) && self.text(at + 1).len() > 1);
        self.domain(at + 1).is_some() && !is_combined && (self.token(at) != Token::Colon || ends_list)
    }

    /// Whether Lean's `(x y : ℤ)` starts at `at`.
    fn starts_typed_group(&self, at: usize) -> bool {
        let colon = self.find(at + 1, |next| self.token(next).name().is_none());
        colon > at + 1
            && self.token(colon) == Token::Colon
            && self.domain(colon + 1).is_some()
            && self.token(colon + 2) == Token::Close(Bracket::Round)
    }

    /// Whether the "and" at `at` is that of "there are x and y such that".
    fn joins_variables(&self, quantifier: usize, at: usize) -> bool {
        let name = at + 1 + usize::from(matches!(self.token(at + 1), Token::Domain(_)));
        let is_prose =
            self.text(quantifier).contains(' ') || matches!(self.token(quantifier + 1), Token::Domain(_));
        let ends = match self.token(name + 1) {
            Token::Colon | Token::Where => true,
            Token::In(true) => {
                self.domain(name + 2).is_some() && (is_prose || self.token(name + 3) == Token::Colon)
            }
            Token::Dot => self.token(name + 2).starts_operand() || is_prose,
            next => is_prose && (next.parts_clauses() || matches!(next, Token::Close(_))),
        };
        self.is_word(at, "and") && self.token(name).name().is_some() && ends
    }

    /// The `.`, `:`, comma, quantifier or bracket that ends a guard starting at `at`, if a body follows.
    fn guard_end(&self, at: usize, may_join: bool) -> Option<usize> {
        let opens_body = |next: usize| {
            self.token(next) == Token::Open(Bracket::Round)
                && self.before(next).ends_phrase()
                && self.holds(next..self.closer(next), Token::is_relation)
        };
        let end = self.find(at, |next| {
            let token = self.token(next);
            token.parts_clauses() && !(may_join && matches!(token, Token::Connective(_) | Token::Not))
                || opens_body(next)
        });
        match self.token(end) {
            Token::Dot | Token::Colon | Token::Comma => self.token(end + 1).starts_operand().then_some(end),
            Token::Quantifier(..) | Token::Open(_) => {
                (self.before(end).ends_phrase() && !self.lexeme(end).starts_line).then_some(end)
            }
            _ => None,
        }
    }
}

pub(super) fn mark_guards(draft: &mut Draft<'_>) -> Result<(), Error> {
    draft.scan(
        |token| matches!(token, Token::Quantifier(..)),
        |draft, at| {
            unbracket(draft, at);
            let variables = Variables::after(draft, at);
            for and in at..variables.end {
                if draft.token(and) == AND {
                    draft.tokens[and].token = Token::Comma;
                }
            }
            if variables.meets_relation(draft) {
                bound(draft, at, &variables);
            } else {
                condition(draft, at, variables.end);
            }
            Ok(at + 1)
        },
    )
}

/// `∀(x, y)`, `∀(x ∈ ℤ)` and `∀(x, y) ∈ S`.
fn unbracket(draft: &mut Draft<'_>, quantifier: usize) {
    let open = quantifier + 1 + usize::from(draft.token(quantifier + 1) == Token::Unique);
    if draft.token(open) != Token::Open(Bracket::Round) {
        return;
    }
    let is_listed =
        |token| matches!(token, Token::Name(_) | Token::Comma | Token::In(true) | Token::Domain(_));
    let close = draft.find(open + 1, |at| !is_listed(draft.token(at)));
    if draft.token(close) == Token::Close(Bracket::Round) {
        let mut writer = Writer::at(draft.span(open));
        writer.copy(&draft.tokens[open + 1..close]);
        if draft.token(close + 1).is_relation() && draft.token(close + 1) != Token::Bar {
            writer.put(Token::Guard).copy(&draft.tokens[open..=close]);
        }
        draft.replace(open..close + 1, writer.tokens);
    }
}

/// "for all x with x > 0, …" and "there is x with x > 0 such that …".
fn condition(draft: &mut Draft<'_>, quantifier: usize, at: usize) {
    let is_prose = draft.token(at) == Token::Colon && draft.text(at).starts_with(char::is_alphabetic);
    let is_universal = draft.token(quantifier) == FORALL;
    if draft.token(at) == Token::Where || (is_prose && is_universal) {
        let end = draft.guard_end(at + 1, true).map(|end| draft.token(end));
        let is_guard = match end {
            Some(Token::Colon | Token::Dot) => true,
            Some(_) => is_universal,
            None => is_universal && !is_prose,
        };
        draft.tokens[at].token = if is_guard { Token::Guard } else { Token::Colon };
    }
}

/// A relation after the variables: a bound on them, or the start of the body.
fn bound(draft: &mut Draft<'_>, quantifier: usize, variables: &Variables) {
    let (relation, names) = (variables.end, variables.untyped());
    let end = draft.guard_end(relation, false);
    if variables.names.len() > 1 && !end.is_some_and(|end| is_shared_bound(draft, variables, end)) {
        return;
    }
    // In `∃x ∈ A, y ∈ B. …` the quantifier is meant for y too.
    if let Some(comma) = end
        .filter(|end| draft.token(*end) == Token::Comma && matches!(draft.token(quantifier), EXISTS | FORALL))
    {
        let next = draft.token(comma + 2);
        let is_new = draft.token(comma + 1).name().is_some()
            && !draft.holds(quantifier..comma, |token| token == draft.token(comma + 1));
        let next_end = (is_new && next.is_relation()).then(|| draft.guard_end(comma + 2, false)).flatten();
        let is_ended = |end: usize| match draft.token(end) {
            Token::Comma => next == Token::In(true) && draft.token(relation) == next,
            token => matches!(token, Token::Dot | Token::Colon),
        };
        if next_end.is_some_and(is_ended) && draft.token(quantifier + 1) != Token::Unique {
            draft.insert(comma + 1, draft.token(quantifier));
        }
    }
    let mut writer = Writer::at(draft.span(relation));
    writer.put(Token::Guard);
    for name in names {
        writer.join(Token::Comma).copy(&[draft.lexeme(*name)]);
    }
    writer.tokens.iter_mut().for_each(|copy| copy.starts_line = false);
    draft.replace(relation..relation, writer.tokens);
}

/// Whether the relation that ends at `end` bounds all the last variables, as in `∀x, y > 0. …`.
fn is_shared_bound(draft: &mut Draft<'_>, variables: &Variables, end: usize) -> bool {
    let relation = variables.end;
    let is_listed = |token| variables.names.iter().any(|name| draft.token(*name) == token);
    draft.note_looks(variables.names.len() * (end - relation));
    if draft.token(relation) == Token::Compare(Comparison::Equal) || draft.holds(relation..end, is_listed) {
        return false;
    }
    let last = relation - 1;
    if draft.token(end) != Token::Comma || draft.before(last) != Token::Comma {
        return true;
    }
    // `∃a, b ≥ 0, n = a + b`, or Lean's `∃k, x ≥ 0, x = 2k`.
    let is_shared = variables.untyped().len() > 1;
    let name = quoted(draft.text(last));
    let message = format!(
        "{name} is read as {} the quantifier's variables",
        if is_shared { "one of" } else { "not among" }
    );
    let warning = Error::warning(draft.span(last), message, "end the variables, or their bound, with `.`")
        .fix(format!("Quantify {name}"), draft.span(end), ".")
        .fix(format!("Leave {name} free"), draft.span(last - 1), ".");
    draft.notes.warn(warning);
    is_shared
}
