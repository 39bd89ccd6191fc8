//! English, by the tables of [`super::vocabulary`].

use rustc_hash::FxHashSet;

use super::draft::Writer;
use super::vocabulary::{ARTICLES, COUNTS, JOINING_WORDS, PHRASES, QUALITIES, Quality};
use super::{Draft, Variables, predicates};
use crate::error::Error;
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::language::domain::{Carrier, Domain};
use crate::syntax::language::token::{AND, EXISTS, Token};

pub(super) fn rewrite(draft: &mut Draft<'_>) -> Result<(), Error> {
    // Most sources have only names such as `x` and `p12`, and need no looking up.
    let is_word = |name: &str| name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let has_words = !draft.is_isl && draft.program.names.iter().any(|name| is_word(name));
    let is_name = |token: Token| token.name().is_some();
    if has_words {
        let names = plain_names(draft);
        draft.scan(
            |token| is_name(token) || matches!(token, Token::If | Token::Comma | Token::Connective(_)),
            phrase,
        )?;
        draft.scan(|token| token == EXISTS, |draft, at| Ok(count(draft, at, &names)))?;
        draft.scan(
            |token| is_name(token) || matches!(token, Token::Not | Token::Even(_)),
            predicates::rewrite,
        )?;
        draft.scan(is_name, |draft, at| Ok(description(draft, at, &names)))?;
        draft.scan(is_name, |draft, at| Ok(joining_word(draft, at, &names)))?;
        layers(draft)?;
    }
    draft.notes.has_relations =
        draft.tokens.iter().any(|lexeme| lexeme.token.is_relation() && lexeme.token != Token::Bar);
    draft.scan(|token| matches!(token, Token::Comma | Token::If | EXISTS), punctuation)
}

/// The words that are used as names: declared, beside a sign of arithmetic, or alone between connectives.
fn plain_names(draft: &Draft<'_>) -> FxHashSet<Symbol> {
    let is_sign =
        |token| matches!(token, Token::Compare(_) | Token::Plus | Token::Arithmetic(_) | Token::Bar);
    let is_gap = |token: Token| {
        token.parts_clauses() && !matches!(token, Token::Quantifier(..) | Token::Not | Token::Colon)
    };
    let is_plain = |at: &usize| {
        let (before, after) = (draft.before(*at), draft.token(at + 1));
        let is_alone = (is_gap(before) || matches!(before, Token::Open(_)))
            && (is_gap(after) || matches!(after, Token::Close(_)));
        is_sign(before) || is_sign(after) || is_alone || (before == Token::Number && draft.is_glued(*at))
    };
    let used = (0..draft.tokens.len()).filter(is_plain).filter_map(|at| draft.variable(at));
    used.chain(draft.declared.keys().copied()).collect()
}

impl Draft<'_> {
    /// The end of a phrase, if it starts at `at`.
    fn phrase_end(&self, at: usize, phrase: &str) -> Option<usize> {
        let initial = self.text(at).bytes().next()?.to_ascii_lowercase();
        let goes_on = |next: usize, word: &str| self.is_word(next, word).then_some(next + 1);
        phrase.split(' ').try_fold(Some(at).filter(|_| phrase.as_bytes()[0] == initial)?, goes_on)
    }

    /// The entry of a table that starts at `at`, and its end.
    pub(super) fn look_up<T: Copy>(&self, at: usize, table: &[(&str, T)]) -> Option<(T, usize)> {
        self.note_looks(table.len() / 4);
        table.iter().find_map(|(phrase, entry)| Some((*entry, self.phrase_end(at, phrase)?)))
    }

    /// The numbers described from `at` on, as by "a positive integer", and the description's end.
    pub(super) fn described(&self, at: usize) -> Option<(Domain, usize)> {
        let first = at + usize::from(ARTICLES.iter().any(|article| self.is_word(at, article)));
        let (mut domain, mut sign, mut end) = (Domain::all(Carrier::Numbers), None, first);
        while let Some((quality, next)) = self.look_up(end, &QUALITIES) {
            match quality {
                _ if end > first && self.lexeme(end).starts_line => break,
                _ if self.opens_call(next) && self.is_glued(next) => break,
                Quality::Sign(comparison) if sign.is_none() => sign = Some(comparison),
                Quality::IsEven(is_even) if domain.is_even.is_none() => domain.is_even = Some(is_even),
                Quality::Carrier(Carrier::Numbers) => {}
                Quality::Carrier(carrier) if domain.carrier == Carrier::Numbers => domain.carrier = carrier,
                _ => break,
            }
            end = next;
        }
        (end > first).then(|| (sign.map_or(domain, |sign| domain.with_sign(sign)), end))
    }

    /// Whether the word at `at` is one that the source uses as a name.
    fn is_plain(&self, at: usize, names: &FxHashSet<Symbol>) -> bool {
        self.token(at).name().is_some_and(|name| names.contains(&name))
    }

    /// Whether `at` lies among a quantifier's variables, or just after them.
    fn is_in_binder(&self, at: usize) -> bool {
        let is_listed =
            |token| matches!(token, Token::Name(_) | Token::Comma | Token::Domain(_) | Token::Unique | AND);
        let start = self.find_back(at, |earlier| !is_listed(self.token(earlier)));
        matches!(self.before(start), Token::Quantifier(..))
    }
}

fn phrase(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let is_declared = draft.token(at).name().is_some_and(|name| draft.declared.contains_key(&name));
    if let Some((token, end)) = draft.look_up(at, &PHRASES).filter(|_| !is_declared) {
        draft.merge(at..end, token);
    } else if draft.is_word(at, "either")
        && !is_declared
        && matches!(draft.token(at + 1), Token::Name(_) | Token::Number)
        && !draft.is_in_binder(at)
    {
        draft.remove(at..at + 1);
        return Ok(at);
    }
    Ok(at + 1)
}

/// "there is no x", "there is exactly one x", "there is an x".
fn count(draft: &mut Draft<'_>, at: usize, names: &FxHashSet<Symbol>) -> usize {
    let article = draft.is_word(at + 1, "an") || (draft.is_word(at + 1, "a") && draft.text(at).contains(' '));
    let found = draft.look_up(at + 1, &COUNTS).or(article.then_some((&[EXISTS], at + 2)));
    if let Some((tokens, end)) =
        found.filter(|(_, end)| draft.token(*end).name().is_some() && !draft.is_plain(end - 1, names))
    {
        let mut writer = Writer::at(draft.span_of(at..end));
        tokens.iter().for_each(|token| _ = writer.put(*token));
        draft.replace(at..end, writer.tokens);
    }
    at + 1
}

/// "for all positive integers x", "k integer", "in the reals".
fn description(draft: &mut Draft<'_>, at: usize, names: &FxHashSet<Symbol>) -> usize {
    let Some((domain, end)) = draft.described(at).filter(|(_, end)| !draft.is_plain(end - 1, names)) else {
        return at + 1;
    };
    let is_joining = |at: usize| draft.look_up(at, &JOINING_WORDS).is_some();
    let goes_on = !draft.lexeme(end).starts_line || matches!(draft.before(at), Token::Quantifier(..));
    let before_name = draft.token(end).name().is_some() && !is_joining(end) && goes_on;
    let after_name =
        draft.before(at).name().is_some() && !is_joining(at - 1) && !draft.lexeme(at).starts_line;
    // In "a, b positive" and "where a positive" the `a` is a variable.
    if draft.is_word(at, "a") && !before_name && !matches!(draft.before(at), Token::In(_)) {
        return at + 1;
    }
    if matches!(draft.before(at), Token::In(_)) || (before_name && !after_name) {
        draft.merge(at..end, Token::Domain(domain));
    } else if after_name {
        draft.merge(at..end, Token::Domain(domain));
        draft.insert(at, Token::In(true));
    }
    at + 1
}

fn joining_word(draft: &mut Draft<'_>, at: usize, names: &FxHashSet<Symbol>) -> usize {
    let is_between = (draft.before(at).ends_phrase()
        || matches!(draft.before(at), Token::Comma | Token::Dot) && !draft.lexeme(at + 1).starts_line)
        && (draft.token(at + 1).starts_operand() || matches!(draft.token(at + 1), Token::Domain(_)));
    if let Some((token, end)) =
        draft.look_up(at, &JOINING_WORDS).filter(|_| is_between && !draft.is_plain(at, names))
    {
        // `2 where - 1` is a term, and a name before `-` is more often meant as one.
        if draft.token(end) != Token::Minus || draft.is_glued(end + 1) && !draft.is_glued(end) {
            draft.merge(at..end, token);
        }
    }
    at + 1
}

/// "start with A except B but keep C", as the answers have it, is `A ∖ (B ∖ C)`.
fn layers(draft: &mut Draft<'_>) -> Result<(), Error> {
    let starts = |draft: &Draft<'_>, at| draft.is_word(at, "start") && draft.is_word(at + 1, "with");
    let is_layered = (0..draft.tokens.len()).any(|at| draft.token(at) == Token::Layer || starts(draft, at));
    let is_wanted =
        |token| is_layered && matches!(token, Token::Name(_) | Token::Connective(Operator::Except));
    draft.scan(is_wanted, |draft, at| {
        if starts(draft, at) {
            draft.remove(at..at + 2);
            return Ok(at);
        } else if draft.is_word(at, "except") {
            draft.tokens[at].token = Token::Layer;
        } else if draft.is_word(at, "everything") {
            draft.tokens[at].token = Token::Truth(true);
        }
        Ok(at + 1)
    })
}

/// The commas of prose: before "and" or "where", and for "then". Also the `!` of `∃!`.
fn punctuation(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    match (draft.token(at), draft.token(at + 1)) {
        (EXISTS, Token::Not) if draft.text(at + 1) == "!" => draft.tokens[at + 1].token = Token::Unique,
        (Token::Comma, AND | Token::Comma) if draft.text(at + 1).starts_with(char::is_alphabetic) => {
            draft.remove(at + 1..at + 2)
        }
        (Token::Comma, Token::Connective(_) | Token::Layer | Token::Where | Token::Colon | Token::Else) => {
            draft.remove(at..at + 1);
        }
        (Token::If, _) => {
            let (mut listed, mut comma) = (at, None);
            let then = draft.find(at + 1, |next| {
                match draft.token(next) {
                    Token::Quantifier(..) => listed = Variables::after(draft, next).end,
                    Token::Comma if next >= listed && draft.token(next + 1) != AND => {
                        // With several commas, it is not clear which one is "then".
                        comma = Some(comma.is_none().then_some(next));
                    }
                    _ => {}
                }
                matches!(draft.token(next), Token::Then | Token::If | Token::Semicolon)
            });
            if let Some(comma) =
                comma.flatten().filter(|_| !matches!(draft.token(then), Token::Then | Token::If))
            {
                draft.tokens[comma].token = Token::Then;
            }
        }
        _ => {}
    }
    Ok(at + 1)
}
