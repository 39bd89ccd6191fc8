//! What is said of a term in words: "x is divisible by 3 but not by 9", "a and b are positive integers".

use super::Draft;
use super::draft::Writer;
use super::vocabulary::PREDICATES;
use crate::error::Error;
use crate::syntax::language::domain::Domain;
use crate::syntax::language::token::{AND, Lexeme, OR, Token};

struct Predicate {
    relation: Token,
    /// The set after the relation, if the words describe one.
    domain: Option<Domain>,
    /// Where its words end.
    end: usize,
}

impl Predicate {
    /// The one that starts at `at`. Adjectives need a verb, here or earlier.
    fn at(draft: &Draft<'_>, mut at: usize, mut has_verb: bool) -> Option<Predicate> {
        if let relation @ Token::Even(_) = draft.token(at) {
            return Some(Predicate { relation, domain: None, end: at + 1 });
        }
        let mut is_negated = draft.is_word(at, "isn't") || draft.is_word(at, "aren't");
        if is_negated || draft.is_word(at, "is") || draft.is_word(at, "are") {
            (has_verb, at) = (true, at + 1);
        }
        if draft.token(at) == Token::Not {
            (is_negated, at) = (!is_negated, at + 1);
        }
        let (relation, domain, end) = match (draft.look_up(at, &PREDICATES), draft.token(at)) {
            (Some((relation, end)), _) => (relation, None, end),
            _ if !has_verb => return None,
            (None, relation @ (Token::In(_) | Token::Compare(_))) => (relation, None, at + 1),
            (None, _) => draft.described(at).map(|(domain, end)| (Token::In(true), Some(domain), end))?,
        };
        Some(Predicate { relation: if is_negated { relation.struck()? } else { relation }, domain, end })
    }

    /// The one that follows "and", "or" or "but" with no subject of its own.
    fn continued(&self, draft: &Draft<'_>, at: usize) -> Option<Predicate> {
        let by = at + usize::from(draft.token(at) == Token::Not);
        let has_by = draft.is_word(by, "by") && draft.token(by + 1) == Token::Number;
        // "not divisible by 2 or by 3" may mean "by neither".
        if has_by && self.relation == Token::MultipleOf(true) {
            return Some(Predicate { relation: Token::MultipleOf(by == at), domain: None, end: by + 1 });
        }
        let is_name = |end: usize| {
            draft.token(end).is_relation()
                || matches!(draft.token(end), Token::Plus | Token::Minus | Token::Arithmetic(_))
        };
        let is_declared = draft.token(by).name().is_some_and(|name| draft.declared.contains_key(&name));
        Predicate::at(draft, at, true)
            .filter(|next| next.domain.is_none() || !(is_name(next.end) || is_declared))
    }
}

/// Rewrites the predicate at `at`, if one is there, and those that share its subject.
pub(super) fn rewrite(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let found = Predicate::at(draft, at, false).filter(|_| draft.before(at).ends_phrase());
    let Some(mut predicate) = found else { return Ok(at + 1) };
    if draft.is_word(at, "are") || draft.is_word(at, "aren't") {
        list_subjects(draft, at);
    }
    let is_edge = |earlier| {
        draft.token(earlier).parts_clauses()
            || draft.lexeme(earlier + 1).starts_line
            || draft.is_word(earlier, "where")
    };
    let start = draft.find_back(at, is_edge);
    let subject: Vec<Lexeme> =
        draft.tokens[start..at].iter().map(|l| Lexeme { starts_line: false, ..*l }).collect();
    let (mut writer, mut words) = (Writer::at(draft.span_of(at..predicate.end)), at);
    let end = loop {
        writer.copy(&[Lexeme {
            token: predicate.relation,
            span: draft.span_of(words..predicate.end),
            starts_line: false,
            after_gap: false,
        }]);
        predicate.domain.map(|domain| writer.put(Token::Domain(domain)));
        let is_joint = |next| {
            draft.token(next).parts_clauses() || draft.is_word(next, "but") || draft.lexeme(next).starts_line
        };
        // In "an integer greater than 3" no word joins the two.
        let attached = Predicate::at(draft, predicate.end, false).filter(|_| predicate.domain.is_some());
        let joint = if attached.is_some() { predicate.end } else { draft.find(predicate.end, is_joint) };
        let is_joined = matches!(draft.token(joint), AND | OR) || draft.is_word(joint, "but");
        words = joint + usize::from(attached.is_none());
        let Some(next) = attached.or_else(|| predicate.continued(draft, words).filter(|_| is_joined)) else {
            break if writer.tokens.len() > 2 { joint } else { predicate.end };
        };
        let connective = if draft.token(joint) == OR { OR } else { AND };
        writer.copy(&draft.tokens[predicate.end..joint]).put(connective).copy(&subject);
        draft.note_looks(subject.len());
        draft.charge()?;
        predicate = next;
    };
    if end == predicate.end && writer.tokens.len() <= 2 {
        draft.replace(at..end, writer.tokens);
        return Ok(at + 1);
    }
    // What is said of one subject stays together.
    let mut whole = Writer::at(draft.span(start));
    let end = draft.find(predicate.end, |next| {
        next >= end || draft.is_word(next, "where") || draft.is_word(next, "for")
    });
    whole.open().copy(&subject).copy(&writer.tokens).copy(&draft.tokens[predicate.end..end]).close();
    let after = start + whole.tokens.len();
    draft.replace(start..end, whole.tokens);
    Ok(after)
}

/// Makes a comma of the "and" in "x and y are".
fn list_subjects(draft: &mut Draft<'_>, verb: usize) {
    let and = verb.saturating_sub(2);
    let before = draft.before(and.saturating_sub(1));
    let is_list = draft.before(and) == Token::Comma
        || draft.before(and).name().is_some()
            && (before.parts_clauses() || matches!(before, Token::Open(_) | Token::Name(_)));
    if draft.token(and) == AND && is_list {
        draft.tokens[and].token = Token::Comma;
    }
}
