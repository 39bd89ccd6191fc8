//! What a run of words asks, and the tokens that take its place.

use super::state::{QuestionReader, WordRun, second_question};
use super::words::{WORDS, WordRole, is_used_once, role};
use crate::error::{Error, Span};
use crate::syntax::code::{Quantifier, Symbol};
use crate::syntax::language::tokens::domain::{Carrier, Domain};
use crate::syntax::language::tokens::token::{EQUALS, Token};
use crate::syntax::language::tokens::wording::Restriction;
use crate::syntax::names::quoted;
use crate::syntax::request::QuestionKind::{self, First, Greatest, Last, Least, Solutions};

impl QuestionReader<'_, '_> {
    /// Notes what a run says, and takes it out. Gives whether a term to optimise follows.
    pub(super) fn note(&mut self, start: usize, run: WordRun) -> Result<bool, Error> {
        self.check_logic(start, &run)?;
        let (tokens, WordRun { end, kind, extreme, has_noun, is_universe, is_of_each, domain, listed, .. }) =
            (self.tokens, run);
        if extreme.is_some() && kind == Some(QuestionKind::Measure) {
            return Err(second_question(tokens.span_of(start..end)));
        }
        let is_about_some = extreme.is_some() || kind == Some(QuestionKind::Count);
        let listed = if listed.is_empty() && is_about_some && domain.is_some() {
            self.bounded_unknowns(end)
        } else {
            listed
        };
        let is_of_solutions = listed.is_empty() && (has_noun || domain.is_some());
        let kind = match extreme {
            Some(is_greatest) if is_of_solutions => Some(if is_greatest { Last } else { First }),
            Some(is_greatest) => Some(if is_greatest { Greatest } else { Least }),
            None => kind.or(has_noun.then_some(Solutions)),
        };
        if let Some(kind) = kind {
            self.ask(kind, tokens.span_of(start..end))?;
        }
        let is_optimum = matches!(kind, Some(Greatest | Least));
        if !listed.is_empty() {
            self.subjects = listed.iter().map(|(symbol, _)| *symbol).collect();
            self.listed.extend(self.subjects.iter().filter(|_| self.stretches == 0));
        } else if kind.is_some() && domain.is_some() {
            // "…, find the smallest integer greater than x" speaks of another.
            self.subjects.clear();
        }
        self.wording.is_of_solutions |= extreme.is_some() && (is_of_solutions || !listed.is_empty());
        let has_predicate = self.starts_predicate(end).is_some();
        // "every n ≥ 8 can be written as …"
        let joint = if self.is_in_quantifier && has_predicate && end == start {
            Token::Dot
        } else {
            Token::Semicolon
        };
        let mut spelt = Vec::from_iter((self.stretches > 0 && end < tokens.last()).then_some(joint));
        match listed[..] {
            [(symbol, _)] if is_optimum => {
                spelt.extend([Token::Objective, Token::Name(symbol), Token::Semicolon]);
            }
            _ if is_optimum => spelt.push(Token::Objective),
            _ if (kind.is_some() || domain.is_none()) && self.wording.closure.is_none() => {
                self.wording.unknowns.extend(&listed)
            }
            _ => {}
        }
        let wants_term = spelt.last() == Some(&Token::Objective);
        let mut described = listed;
        // "…, what is x + y?" and "find x + y if …"
        if kind == Some(Solutions) && described.is_empty() && !has_predicate && self.is_lone_term(end) {
            self.check_term(end)?;
            let word = self
                .program
                .known("value")
                .filter(|word| !tokens.calculated.contains(word) && !tokens.is_defined(*word));
            let value = word.unwrap_or_else(|| self.program.fresh("value"));
            self.wording.unknowns.push((value, tokens.span(end)));
            (self.wording.closure, self.wording.kept) = (Some((Quantifier::Exists, true)), vec![value]);
            spelt.extend([Token::Name(value), EQUALS]);
            described.push((value, tokens.span(end)));
            // In "the integer values of 2x", x need not be whole.
            if let Some((_, span)) = domain.filter(|(domain, _)| domain.carrier.is_whole()) {
                let domain = Domain::all(Carrier::Reals);
                self.wording.restrictions.push(Restriction {
                    domain,
                    span,
                    listed: Vec::new(),
                    is_universe: false,
                });
            }
        }
        if has_predicate && is_of_each && self.stretches > 0 {
            spelt.push(Token::Unknowns);
        } else if has_predicate {
            if self.subjects.is_empty() && self.stretches == 0 {
                self.subjects.push(self.program.fresh("n"));
            }
            spelt.extend(self.subjects.iter().flat_map(|name| [Token::Comma, Token::Name(*name)]).skip(1));
        }
        if let Some((domain, span)) = domain {
            let ends_run = span.end == tokens.span(end - 1).end;
            let is_said_of_subjects = (has_predicate && self.stretches == 0)
                || (start..end)
                    .any(|at| tokens.is_word(at, "are") && !has_noun && kind.is_none() && !is_of_each);
            let listed = match described.is_empty() {
                true if is_said_of_subjects && !is_universe => {
                    self.subjects.iter().map(|name| (*name, span)).collect()
                }
                true if ends_run => self.subjects_at(end),
                _ => described,
            };
            self.wording.restrictions.push(Restriction { domain, span, listed, is_universe });
        }
        if end > start || (has_predicate && self.stretches > 0) {
            self.check_next_word(end)?;
            self.edits.replace(tokens, start..end, &spelt);
        }
        Ok(wants_term)
    }

    /// The n of "the smallest integer n > 1 such that …".
    fn bounded_unknowns(&self, start: usize) -> Vec<(Symbol, Span)> {
        let (tokens, names) = (self.tokens, self.subjects_at(start));
        let is_noun = |at: usize| matches!(role(tokens, at), Some((WordRole::Noun, _)));
        let is_named = !(start.saturating_sub(2)..start).any(is_noun);
        let end = tokens.find(start, |at| tokens.token(at).parts_clauses() || self.is_wording(at));
        let leads_on = matches!(role(tokens, end), Some((WordRole::Joint, _)));
        if is_named && leads_on { names } else { Vec::new() }
    }

    /// In "… find the slope" and "… find ab" the word is no variable of the formula.
    fn check_term(&self, start: usize) -> Result<(), Error> {
        let tokens = self.tokens;
        let is_word = |at: &usize| {
            let text = tokens.text(*at);
            tokens.variable(*at).is_some()
                && text.len() > 1
                && text.bytes().all(|byte| byte.is_ascii_alphabetic())
                && is_used_once(tokens, *at)
        };
        let Some(word) = (start..tokens.term_end(start).unwrap_or(start)).find(is_word) else {
            return Ok(());
        };
        let message = format!("{} is not a variable of the formula", quoted(tokens.text(word)));
        Err(Error::syntax(tokens.span(word), message, "write what is asked for as a term, such as `x + y`"))
    }

    /// The x and y of "positive integers x, y ≤ 10", and of "positive integers x < y".
    fn subjects_at(&self, start: usize) -> Vec<(Symbol, Span)> {
        let tokens = self.tokens;
        let is_plural = tokens.text(start - 1).ends_with('s');
        let is_ordered = |at: usize| {
            is_plural && tokens.token(at + 1).rises().is_some() && tokens.term_end(at + 2) == Some(at + 3)
        };
        let goes_on =
            |at: &usize| (tokens.token(at + 1) == Token::Comma || is_ordered(*at)).then_some(at + 2);
        let places = std::iter::successors(Some(start), goes_on);
        let names: Vec<_> = places.map_while(|at| Some((tokens.variable(at)?, tokens.span(at)))).collect();
        let next = tokens.token((start + 2 * names.len()).wrapping_sub(1));
        if next.rises().is_some() || matches!(next, Token::In(_)) || is_ordered(start) {
            names
        } else {
            Vec::new()
        }
    }

    /// Whether a stretch is only a term, in a source with relations.
    fn is_lone_term(&self, start: usize) -> bool {
        let tokens = self.tokens;
        let is_ended = |end: usize| {
            matches!(tokens.token(end), Token::Question | Token::Dot | Token::End | Token::If)
                || matches!(role(tokens, end), Some((WordRole::Joint, _)))
        };
        let has_relation = || {
            tokens.holds(0..tokens.last(), |token| matches!(token, Token::Compare(_) | Token::Congruent(_)))
        };
        let is_sum = |end: usize| end > start + 1 || self.stretches > 0;
        // A system in brackets ends as a term does.
        let is_logical =
            |token: Token| token.is_relation() || matches!(token, Token::Connective(_) | Token::Not);
        tokens
            .term_end(start)
            .is_some_and(|end| is_ended(end) && is_sum(end) && !tokens.holds(start..end, is_logical))
            && has_relation()
            && self.wording.kind == Solutions
            && self.wording.closure.is_none()
            && self.wording.unknowns.is_empty()
    }

    fn ask(&mut self, kind: QuestionKind, span: Span) -> Result<(), Error> {
        let known = self.wording.kind;
        if kind != known && kind != Solutions && known != Solutions {
            return Err(second_question(span));
        }
        if kind != Solutions || self.wording.span.is_none() {
            (self.wording.kind, self.wording.span) = (kind, Some(span));
        }
        Ok(())
    }

    /// In `solve graphically -x + y = 2` the unknown word would pass for a variable.
    fn check_next_word(&self, at: usize) -> Result<(), Error> {
        let (tokens, word) = (self.tokens, self.tokens.text(at));
        let is_word = word.len() > 3 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
        let before_sign = tokens.token(at + 1) == Token::Minus && tokens.is_glued(at + 2);
        let is_adjective = tokens.described(at + 1).is_some_and(|(_, end)| self.is_wording(end))
            || matches!(role(tokens, at + 1), Some((WordRole::Noun, _)));
        let is_known = tokens.look_up(at, WORDS).is_some()
            && tokens.before(at) != Token::Colon
            && self.wording.span.is_none_or(|asks| asks.end != tokens.span(at.wrapping_sub(1)).end);
        if is_word
            && (before_sign || is_known || is_adjective)
            && tokens.variable(at).is_some()
            && is_used_once(tokens, at)
            && self.starts_predicate(at).is_none()
            && !self.starts_solvability(at)
        {
            let message = format!("{} is not part of the language", quoted(word));
            let help = "remove it, or write it between `«` and `»` if it is a variable";
            return Err(Error::syntax(tokens.span(at), message, help).fix("Remove it", tokens.span(at), ""));
        }
        Ok(())
    }
}
