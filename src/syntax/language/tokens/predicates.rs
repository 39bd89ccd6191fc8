//! What is said of a term in words: "x is divisible by 3 but not by 9", "a and b are positive integers".

use super::domain::{Carrier, Domain};
use super::stream::{Respelling, Tokens};
use super::token::{AND, EQUALS, IN, OR, Token};
use super::vocabulary::{ARTICLES, PREDICATES, QUALITIES, Quality};
use crate::syntax::code::Operator;

impl Tokens<'_> {
    /// The entry of a table whose phrase starts at `at`, and its end.
    pub(super) fn look_up<T: Copy>(&self, at: usize, table: &[(&str, T)]) -> Option<(T, usize)> {
        self.note_looks(table.len() / 4);
        let initial = self.text(at).bytes().next()?.to_ascii_lowercase();
        // Most tokens are signs, with which no phrase starts.
        if !initial.is_ascii_alphanumeric() && initial != b',' {
            return None;
        }
        let goes_on = |next: usize, word: &str| self.is_word(next, word).then_some(next + 1);
        let mut candidates = table.iter().filter(|(phrase, _)| phrase.as_bytes()[0] == initial);
        candidates.find_map(|(phrase, entry)| Some((*entry, phrase.split(' ').try_fold(at, goes_on)?)))
    }

    /// The numbers described from `at` on, as by "a positive integer", and the description's end.
    pub(super) fn described(&self, at: usize) -> Option<(Domain, usize)> {
        let first = at + usize::from(ARTICLES.iter().any(|article| self.is_word(at, article)));
        let (mut domain, mut sign, mut end) = (Domain::all(Carrier::Numbers), None, first);
        while let Some((quality, next)) = self.look_up(end, &QUALITIES) {
            match quality {
                _ if end > first && self.starts_line(end) => break,
                _ if self.opens_call(next) && self.is_glued(next) => break,
                Quality::Sign(comparison) if sign.is_none() => sign = Some(comparison),
                Quality::IsEven(is_even) if domain.is_even.is_none() => domain.is_even = Some(is_even),
                Quality::Binary => (domain.carrier, domain.is_binary) = (Carrier::Naturals, true),
                Quality::Carrier(Carrier::Numbers) => {}
                Quality::Carrier(carrier) if domain.carrier == Carrier::Numbers => domain.carrier = carrier,
                _ => break,
            }
            end = next;
        }
        (end > first).then(|| (sign.map_or(domain, |sign| domain.with_sign(sign)), end))
    }
}

#[derive(Clone, Copy)]
struct Predicate {
    relation: Token,
    /// The set after the relation, if the words describe one.
    domain: Option<Domain>,
    /// Whether it is denied of its subjects together, by "not both" or "not all".
    is_denied: bool,
    /// Where its words end.
    end: usize,
}

impl Predicate {
    /// The one that starts at `at`. Adjectives need a verb, here or earlier.
    fn at(tokens: &Tokens<'_>, mut at: usize, mut has_verb: bool) -> Option<Predicate> {
        if let relation @ Token::Even(_) = tokens.token(at) {
            return Some(Predicate { relation, domain: None, is_denied: false, end: at + 1 });
        }
        let is_any = |at: usize, words: [&str; 2]| words.iter().any(|word| tokens.is_word(at, word));
        let mut is_negated = is_any(at, ["isn't", "aren't"]);
        if is_negated || is_any(at, ["is", "are"]) || tokens.is_word(at, "be") {
            (has_verb, at) = (true, at + 1);
        }
        if tokens.token(at) == Token::Not {
            (is_negated, at) = (!is_negated, at + 1);
        }
        let is_of_all = has_verb && is_any(at, ["both", "all"]);
        at += usize::from(is_of_all);
        let (relation, domain, end) = match (tokens.look_up(at, &PREDICATES), tokens.token(at)) {
            (Some((relation, end)), _) => (relation, None, end),
            _ if !has_verb => return None,
            (None, relation @ (Token::In(_) | Token::Compare(_))) => (relation, None, at + 1),
            (None, Token::Number) if tokens.is_word(at - 1, "is") => (EQUALS, None, at),
            (None, _) => tokens.described(at).map(|(domain, end)| (IN, Some(domain), end))?,
        };
        let is_denied = is_negated && is_of_all;
        let relation = if is_negated && !is_denied { relation.struck()? } else { relation };
        Some(Predicate { relation, domain, is_denied, end })
    }

    /// The one that follows "and", "or" or "but" with no subject of its own.
    fn continued(self, tokens: &Tokens<'_>, at: usize) -> Option<Predicate> {
        let by = at + usize::from(tokens.token(at) == Token::Not);
        let has_by = tokens.is_word(by, "by") && tokens.token(by + 1) == Token::Number;
        // "not divisible by 2 or by 3" may mean "by neither".
        if has_by && self.relation == Token::MultipleOf(true) {
            return Some(Predicate {
                relation: Token::MultipleOf(by == at),
                is_denied: false,
                end: by + 1,
                ..self
            });
        }
        let ends_term = |next: Token| {
            next.is_relation() || matches!(next, Token::Plus | Token::Minus | Token::Arithmetic(_))
        };
        let is_name = |next: &Predicate| {
            next.domain.is_some() && (ends_term(tokens.token(next.end)) || tokens.is_declared(by))
        };
        Predicate::at(tokens, at, true).filter(|next| !is_name(next))
    }
}

/// What has been said in words in the clause being read, and in each clause that holds it in a bracket.
#[derive(Default)]
pub(super) struct Predication {
    last: Option<Predicate>,
    outer: Vec<Option<Predicate>>,
}

impl Predication {
    /// Must be asked at each token in turn.
    pub fn respell(&mut self, tokens: &Tokens<'_>, at: usize) -> Respelling {
        let token = tokens.token(at);
        if let Some(last) = self.last {
            // In "an integer greater than 3" no word joins the two.
            let is_attached = last.end == at && last.domain.is_some();
            if is_attached && let Some(next) = Predicate::at(tokens, at, false) {
                return self.say(Some(Operator::And), next);
            }
            let is_joined = matches!(token, AND | OR) || tokens.is_word(at, "but");
            if is_joined && let Some(next) = last.continued(tokens, at + 1) {
                return self.say(Some(if token == OR { Operator::Or } else { Operator::And }), next);
            }
            // "divisible by 2, 3 or 5" goes on.
            let is_listed = matches!(last.relation, Token::MultipleOf(_))
                && matches!(token, Token::Comma | AND | OR)
                && (tokens.token(at + 1) == OR
                    || (tokens.token(at + 1) == Token::Number && ends_number(tokens, at + 2)));
            if is_listed {
                return None;
            }
            if is_joined || token.parts_clauses() || tokens.starts_line(at) {
                self.last = None;
            }
        }
        if let Some(end) = adds_integrality(tokens, at) {
            let predicate = Predicate { relation: IN, domain: Some(Domain::INTEGERS), is_denied: false, end };
            return self.say(Some(Operator::And), predicate);
        }
        match token {
            Token::Open(_) => self.outer.push(self.last.take()),
            Token::Close(_) => self.last = self.outer.pop().flatten(),
            AND if joins_subjects(tokens, at) => return Some((vec![Token::Comma], at + 1)),
            Token::Name(_) | Token::Not | Token::Even(_) if tokens.before(at).ends_phrase() => {
                return self.say(None, Predicate::at(tokens, at, false)?);
            }
            _ => {}
        }
        None
    }

    fn say(&mut self, joint: Option<Operator>, predicate: Predicate) -> Respelling {
        self.last = Some(predicate);
        let Predicate { relation, domain, is_denied, end } = predicate;
        let spelt = [
            joint.map(Token::Also),
            is_denied.then_some(Token::NotAll),
            Some(relation),
            domain.map(Token::Domain),
        ];
        Some((spelt.into_iter().flatten().collect(), end))
    }
}

fn ends_number(tokens: &Tokens<'_>, at: usize) -> bool {
    tokens.token(at).ends_clause() || tokens.is_word(at, "but")
}

/// The end of a programme's "and integer", as in "x, y ≥ 0 and integer", if that starts at `at`.
fn adds_integrality(tokens: &Tokens<'_>, at: usize) -> Option<usize> {
    let subject =
        at.checked_sub(3).filter(|_| tokens.before(at) == Token::Number && !tokens.starts_line(at))?;
    let is_bound = tokens.variable(subject).is_some()
        && tokens.token(subject + 1).rises().is_some()
        && (subject == 0 || tokens.starts_line(subject) || tokens.before(subject).parts_clauses());
    let word = at + usize::from(matches!(tokens.token(at), AND | Token::Comma));
    let is_said = ["integer", "integers", "integral"].iter().any(|known| tokens.is_word(word, known));
    let ends = tokens.token(word + 1).ends_clause() || tokens.starts_line(word + 1);
    (is_bound && is_said && ends && !tokens.is_declared(word)).then_some(word + 1)
}

/// Whether this "and" is that of "x and y are".
fn joins_subjects(tokens: &Tokens<'_>, and: usize) -> bool {
    let earlier = tokens.before(and.wrapping_sub(1));
    let follows_subject = tokens.before(and).name().is_some()
        && (earlier.parts_clauses()
            || matches!(earlier, Token::Open(_) | Token::Name(_))
            || tokens.starts_line(and - 1));
    let has_verb = ["are", "aren't", "be"].iter().any(|verb| tokens.is_word(and + 2, verb))
        && Predicate::at(tokens, and + 2, false).is_some();
    // "x and y non-negative", where x is no proposition.
    let is_number = tokens.is_calculated(and.wrapping_sub(1));
    let is_said = || tokens.described(and + 2).is_some() || tokens.token(and + 2).is_relation();
    (follows_subject || tokens.before(and) == Token::Comma)
        && (has_verb || (is_number && tokens.token(and + 1).name().is_some() && is_said()))
}
