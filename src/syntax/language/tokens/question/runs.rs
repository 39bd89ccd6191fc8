//! One run of a question's words, such as "how many positive integers x and y satisfy".

use std::ops::Range;

use super::state::{QuestionReader, WordRun, second_question};
use super::words::{WordRole, is_used_once, role};
use crate::error::{Error, Span};
use crate::syntax::code::CompareOp::Unequal;
use crate::syntax::code::{Quantifier, Symbol};
use crate::syntax::language::tokens::domain::{Carrier, Domain};
use crate::syntax::language::tokens::token::{AND, END_ROUND, EQUALS, IN, ROUND, Token};
use crate::syntax::language::tokens::vocabulary::{PHRASES, PREDICATES};
use crate::syntax::names::quoted;
use crate::syntax::request::QuestionKind::{Greatest, Least, Solutions};

impl QuestionReader<'_, '_> {
    /// The words from `start` on.
    pub(super) fn run(&mut self, start: usize, is_opening: bool) -> Result<WordRun, Error> {
        let (tokens, mut run) = (self.tokens, WordRun { end: start, ..WordRun::default() });
        loop {
            let (at, is_first) = (run.end, run.end == start);
            // In "for which k does the system have an integer solution" the rest is not said of k.
            let turns_to_system = !run.listed.is_empty() && !run.has_noun && self.starts_solvability(at);
            if turns_to_system || self.starts_predicate(at).is_some() {
                return Ok(run);
            }
            let word = role(tokens, at).filter(|(role, _)| self.is_in_use(*role, at));
            // "the number of" describes no numbers.
            let asks = |at: usize| matches!(role(tokens, at), Some((WordRole::Asks(_), _)));
            let described = self.described(at).filter(|(_, end)| !(at..*end).any(asks));
            run.end = match (described, word, tokens.token(at)) {
                (Some((domain, end)), ..) if !(is_first && is_opening) || self.is_noun(end) => {
                    self.describe(&mut run, domain, at..end)?
                }
                (_, Some((role, end)), _) => self.word(&mut run, role, at..end)?,
                (.., Token::Asks(kind)) => self.word(&mut run, WordRole::Asks(kind), at..at + 1)?,
                (.., IN)
                    if !is_first
                        && (self.starts_set(at + 1)
                            || self.is_noun(at + 1)
                            || self.described(at + 1).is_some()) =>
                {
                    at + 1
                }
                (.., Token::Question) if tokens.before(at).ends_phrase() || !is_first => {
                    self.wording.span.get_or_insert(tokens.span(at));
                    at + 1
                }
                (.., EQUALS) if self.asks_value(at) => at + 1,
                (.., Token::If) if self.is_condition(at, is_first && is_opening) => {
                    (run.has_joint, run.is_conditional) = (true, true);
                    at + 1
                }
                // "Solve the following:-"
                (.., Token::Colon)
                    if !is_first
                        && tokens.token(at + 1) == Token::Minus
                        && tokens.is_glued(at + 1)
                        && !tokens.is_glued(at + 2) =>
                {
                    at + 2
                }
                (.., Token::Colon) if is_opening && !is_first && !self.is_wording(at + 1) => {
                    run.end += 1;
                    return Ok(run);
                }
                (.., Token::Colon | Token::Comma | Token::Dot | Token::Semicolon | Token::Then | AND)
                    if !(is_first && is_opening) =>
                {
                    at + 1
                }
                (.., Token::Name(_)) if self.is_article(at) => at + 1,
                _ => match self.listed(at).filter(|_| !is_first && run.listed.is_empty()) {
                    Some((listed, end)) => {
                        run.listed = listed;
                        end
                    }
                    None => return Ok(run),
                },
            };
        }
    }

    /// Adds a description to that of the run, as in "positive solutions in integers".
    fn describe(&self, run: &mut WordRun, domain: Domain, words: Range<usize>) -> Result<usize, Error> {
        let (tokens, span) = (self.tokens, self.tokens.span_of(words.clone()));
        if domain.sign == Some(Unequal) && matches!(role(tokens, words.end), Some((WordRole::Noun, _))) {
            let help = "write `(x, y) != (0, 0)` for some, or `x, y != 0` for all";
            return Err(Error::syntax(span, "this could be said of some unknown, or of all", help));
        }
        if domain != Domain::all(Carrier::Numbers) {
            let both = run.domain.map_or(Some(domain), |(earlier, _)| earlier.meet(domain));
            let clash = || {
                let help = "ask for one kind of number, or write the condition with `or`";
                Error::syntax(span, "no number fits both this and the description before it", help)
            };
            run.domain = Some((both.ok_or_else(clash)?, span));
        }
        Ok(words.end)
    }

    fn word(&mut self, run: &mut WordRun, role: WordRole, range: Range<usize>) -> Result<usize, Error> {
        let span = self.tokens.span_of(range.clone());
        match role {
            WordRole::Asks(Solutions) => _ = run.kind.get_or_insert(Solutions),
            WordRole::Claims => (run.kind, self.is_claim) = (run.kind.or(Some(Solutions)), true),
            WordRole::Asks(kind) if run.kind.is_none_or(|known| known == kind || known == Solutions) => {
                self.wording.is_area |= self.tokens.is_word(range.start, "area");
                let unknowns = self.below_sign(range.end - 1).unwrap_or_default();
                self.wording.unknowns.extend(unknowns);
                run.kind = Some(kind)
            }
            WordRole::Extreme(is_greatest) if run.extreme != Some(!is_greatest) => {
                run.extreme = Some(is_greatest)
            }
            WordRole::Asks(_) | WordRole::Extreme(_) => return Err(self.one_of_two(range)),
            WordRole::Integers => _ = run.domain.get_or_insert((Domain::INTEGERS, span)),
            WordRole::Tautology => {
                (run.has_noun, self.wording.closure) = (true, Some((Quantifier::Forall, true)))
            }
            WordRole::No => run.is_denied = true,
            WordRole::Unsolvable => (run.is_denied, run.has_noun) = (true, true),
            WordRole::Noun => run.has_noun = true,
            WordRole::Residues => self.wording.residues = Some(span),
            WordRole::Joint => {
                (run.has_joint, run.is_conditional) = (true, self.tokens.is_word(range.start, "when"))
            }
            WordRole::Universe => (run.is_universe, run.kind) = (true, run.kind.or(Some(Solutions))),
            WordRole::Each => run.is_of_each = true,
            WordRole::Digits(count) => {
                self.wording.digits = Some((count, span));
                run.domain.get_or_insert((Domain::INTEGERS, span));
            }
            WordRole::Filler => {}
        }
        run.has_joint &= run.domain.is_none();
        Ok(range.end)
    }

    /// The unknowns of `\max_{x, y}`, whose subscript is one token. In `\max_x x_1 + x_2` it names no variable.
    fn below_sign(&self, at: usize) -> Option<Vec<(Symbol, Span)>> {
        let tokens = self.tokens;
        let list = tokens.text(at).strip_prefix('_')?.replace(['_', '{', '}', ' '], "");
        let variable = |name: &str| {
            let is_used =
                |symbol: &Symbol| tokens.holds(at..tokens.last(), |token| token == Token::Name(*symbol));
            Some((self.program.known(name).filter(is_used)?, tokens.span(at)))
        };
        list.split(',').map(variable).collect()
    }

    /// Refuses the second question of "the maximum and minimum", and offers each.
    fn one_of_two(&self, second: Range<usize>) -> Error {
        let (tokens, and) =
            (self.tokens, second.start - 1 - usize::from(self.tokens.is_word(second.start - 1, "the")));
        let refusal = second_question(tokens.span_of(second.clone()));
        if tokens.token(and) != AND || second.len() > 1 || !self.is_wording(and - 1) {
            return refusal;
        }
        let both = tokens.span_of(and - 1..second.end);
        [and - 1, second.start].into_iter().fold(refusal, |refusal, word| {
            refusal.fix(format!("Only {}", quoted(tokens.text(word))), both, tokens.text(word))
        })
    }

    /// `max(x, y)` is a function, unless constraints follow.
    pub(super) fn is_in_use(&self, role: WordRole, at: usize) -> bool {
        let tokens = self.tokens;
        let is_joint = |next: usize| matches!(super::words::role(tokens, next), Some((WordRole::Joint, _)));
        match role {
            WordRole::Asks(Greatest | Least) if matches!(self.wording.kind, Greatest | Least) => false,
            // Elsewhere "on the triangle" is its edge.
            WordRole::Joint
                if tokens.is_word(at, "on")
                    && super::words::role(tokens, at).is_some_and(|(_, end)| end == at + 1) =>
            {
                matches!(self.wording.kind, Greatest | Least) && self.stretches == 0
            }
            _ if tokens.opens_call(at + 1) => {
                !tokens.has(tokens.inside(at + 1), |token| token == Token::Comma)
                    && tokens.find(at + 1, is_joint) < tokens.last()
            }
            _ => true,
        }
    }

    /// The `=` of `3 + 4 = ?`.
    pub(super) fn asks_value(&self, equals: usize) -> bool {
        let tokens = self.tokens;
        matches!(tokens.token(equals + 1), Token::Question | Token::End)
            && !tokens.holds(0..equals, |token| {
                token.is_relation()
                    || token
                        .name()
                        .is_some_and(|name| tokens.calculated.contains(&name) && !tokens.is_defined(name))
            })
    }

    /// Whether "has a solution", "consistent" or their like starts at a position, before the system itself.
    pub(super) fn starts_solvability(&self, at: usize) -> bool {
        const WORDS: [&str; 6] = ["has", "have", "consistent", "inconsistent", "solvable", "unsolvable"];
        self.stretches == 0 && WORDS.iter().any(|word| self.tokens.is_word(at, word)) && self.is_wording(at)
    }

    fn starts_set(&self, at: usize) -> bool {
        matches!(self.tokens.token(at), Token::Hull(_)) || self.tokens.is_word(at, "conv")
    }

    /// Whether the word at a position is "a", and no variable.
    pub(super) fn is_article(&self, at: usize) -> bool {
        let noun = self.described(at).map_or(at + 1, |(_, end)| end);
        self.tokens.is_word(at, "a") && self.is_noun(noun)
    }

    fn is_noun(&self, at: usize) -> bool {
        matches!(
            role(self.tokens, at),
            Some((WordRole::Noun | WordRole::Filler | WordRole::Each | WordRole::Integers, _))
        ) && !["is", "are", "in", "do", "does", "has", "have", "for", "to", "of", "can", "must", "by"]
            .iter()
            .any(|verb| self.tokens.is_word(at, verb))
    }

    pub(super) fn is_wording(&self, at: usize) -> bool {
        role(self.tokens, at).is_some_and(|(role, _)| self.is_in_use(role, at))
    }

    /// The numbers that are named at a position, by words or by a letter after "in" or "over".
    pub(super) fn described(&self, at: usize) -> Option<(Domain, usize)> {
        let tokens = self.tokens;
        let has_lead = matches!(tokens.before(at), IN)
            || ["over", "is"].iter().any(|word| tokens.is_word(at.wrapping_sub(1), word));
        match tokens.domain(at) {
            Some(domain) if has_lead && !tokens.is_declared(at) => Some((domain, at + 1)),
            _ if tokens.is_word(at, "lattice") && tokens.is_word(at + 1, "points") => {
                Some((Domain::INTEGERS, at + 2))
            }
            _ => tokens.described(at).filter(|(_, end)| !matches!(tokens.token(*end), Token::Compare(_))),
        }
    }

    /// The "if" of "find x if …" and of "if …, find x".
    pub(super) fn is_condition(&self, at: usize, is_first: bool) -> bool {
        let tokens = self.tokens;
        let then = tokens.find(at, |next| matches!(tokens.token(next), Token::Then | Token::Else));
        let has_consequent = then < tokens.last() && !self.is_wording(then + 1);
        let follows = tokens.before(at).ends_phrase() && !self.is_wording(at.wrapping_sub(1));
        !has_consequent
            && (is_first || follows || tokens.is_word(at.wrapping_sub(1), "there") || self.stretches > 0)
    }

    /// The unknowns that are listed at a position, as in "find x and y such that", and the list's end.
    pub(super) fn listed(&self, start: usize) -> Option<(Vec<(Symbol, Span)>, usize)> {
        let (tokens, is_bracketed) = (self.tokens, self.tokens.token(start) == ROUND);
        let name = |at: usize| {
            let is_word = tokens.text(at).len() > 1
                && is_used_once(tokens, at)
                && tokens.text(at).bytes().all(|byte| byte.is_ascii_alphabetic());
            tokens.variable(at).filter(|_| role(tokens, at).is_none() && !is_word)
        };
        let mut at = start + usize::from(is_bracketed);
        let mut listed = vec![(name(at)?, tokens.span(at))];
        loop {
            let next =
                at + 2 + usize::from(tokens.token(at + 1) == Token::Comma && tokens.token(at + 2) == AND);
            let is_term = matches!(tokens.token(next + 1), Token::Plus | Token::Minus | Token::Arithmetic(_))
                || matches!(tokens.token(next + 1), Token::Compare(_) | Token::Congruent(_));
            match name(next).filter(|_| matches!(tokens.token(at + 1), Token::Comma | AND) && !is_term) {
                Some(symbol) => listed.push((symbol, tokens.span(next))),
                None => break,
            }
            at = next;
        }
        if is_bracketed && tokens.token(at + 1) != END_ROUND {
            return None;
        }
        let end = at + 1 + usize::from(is_bracketed);
        let after_for = tokens.is_word(start.wrapping_sub(1), "for");
        // "minimize |x - 2| over real x"
        let after_over = (start.saturating_sub(3)..start).any(|at| tokens.is_word(at, "over"));
        let leads_on = |at: usize| {
            matches!(tokens.token(at), Token::Colon | Token::If)
                || matches!(
                    role(tokens, at),
                    Some((WordRole::Joint | WordRole::Filler | WordRole::Universe, _))
                )
                || self.starts_predicate(at).is_some()
        };
        let is_ended = match tokens.token(end) {
            Token::End | Token::Question | Token::Dot => self.stretches > 0 || after_for || after_over,
            IN => after_for || (self.described(end + 1).is_some_and(|(_, end)| leads_on(end))),
            // "for integer x, x ≤ 2"
            Token::Comma if listed.iter().any(|(name, _)| tokens.variable(end + 1) == Some(*name)) => true,
            Token::Comma | Token::Number => after_for,
            // "solve for x -2x = 4"
            Token::Minus => {
                after_for && !tokens.is_glued(end) && tokens.is_glued(end + 1) && !is_used_once(tokens, at)
            }
            // "…, each x is 0 or 1" is a formula.
            _ if self.stretches > 0 && tokens.is_word(end, "is") => false,
            _ => leads_on(end) || (after_for && tokens.starts_line(end)),
        };
        is_ended.then_some((listed, end))
    }

    /// The start of what is said of no subject at a position, as in "integers that are divisible by 3".
    pub(super) fn starts_predicate(&self, at: usize) -> Option<usize> {
        let tokens = self.tokens;
        let has_verb = tokens.is_word(at, "are") || tokens.is_word(at, "is");
        let first = at + usize::from(has_verb);
        let said = first + usize::from(tokens.token(first) == Token::Not);
        let is_range = tokens.is_word(said, "between") || tokens.is_word(said, "from");
        let is_said = tokens.look_up(said, &PREDICATES).is_some() && tokens.token(said + 1) != Token::Colon;
        let is_remainder =
            tokens.look_up(said, &PHRASES).is_some_and(|(token, _)| token == Token::Congruent(true));
        let is_written =
            tokens.token(said) == EQUALS && tokens.is_in_words(said) && !tokens.text(said).starts_with("be ");
        (is_range || is_said || is_remainder || is_written).then_some(first)
    }
}
