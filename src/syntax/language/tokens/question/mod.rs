//! The words of a question: `solve …`, `how many … does … have?`, `maximize … subject to …`.
//!
//! A question is runs of known words, with stretches of formula between them. Each run is noted in a
//! [`QuestionWords`] and taken out, and the stretches become the rows of one system. An unknown word is never
//! skipped: it stays, and the parser refuses it.

mod idioms;
mod logic;
mod notes;
pub(super) mod parameters;
mod runs;
mod state;
mod stretches;
mod words;

use self::state::QuestionReader;
use self::words::{WordRole, is_beside_sign, is_used_once, role};
use super::brackets::pair_bars;
use super::edits::Edits;
use super::stream::Tokens;
use super::token::{ARROW, CARET, END_ROUND, ROUND, Token};
use super::wording::QuestionWords;
use crate::error::Error;
use crate::syntax::code::Program;
use crate::syntax::request::QuestionKind::{self, Greatest, Least, Solutions};

/// Takes the words of a question out of the tokens.
pub(super) fn take(tokens: &mut Tokens<'_>, program: &mut Program) -> Result<(), Error> {
    idioms::respell(tokens, program)?;
    let beside_signs = (0..tokens.last()).filter(|at| is_beside_sign(tokens, *at));
    tokens.calculated = beside_signs.filter_map(|at| tokens.token(at).name()).collect();
    pair_bars(tokens, |tokens, at| role(tokens, at).is_some());
    lead_with_goal(tokens);
    let start = tokens.statement_start(0);
    unwrap_environment(tokens, start);
    let (wording, edits) = (QuestionWords::default(), Edits::default());
    let mut reader = QuestionReader {
        tokens,
        program,
        wording,
        edits,
        stretches: 0,
        is_claim: false,
        has_condition: false,
        has_noun: false,
        listed: Vec::new(),
        subjects: Vec::new(),
        is_in_quantifier: false,
        has_several_variables: false,
    };
    let has_joint = reader.read(start)?;
    let QuestionReader { mut wording, edits, .. } = reader;
    // With no question, "x = 1 if y > 0" is no system.
    if wording.span.is_some() || !has_joint {
        // A `params` line alone asks for the other variables.
        let keyword = (0..start).find(|at| tokens.token(*at) == Token::Params);
        wording.span = wording.span.or(keyword.map(|at| tokens.span(at)));
        edits.make(tokens);
        tokens.wording = Some(wording);
        remainder_of_all(tokens, start);
    }
    Ok(())
}

/// Whether a source that reads as a formula starts with a question all the same, as `solve -x = 2` does.
pub fn is_plainly_asked(tokens: &Tokens<'_>) -> bool {
    let at = tokens.statement_start(0);
    let leads = match tokens.token(at + 1) {
        // `count -1 = x` and `min -1 <= x` are formulas.
        Token::Minus => {
            tokens.is_glued(at + 2)
                && !tokens.is_glued(at + 1)
                && (tokens.text(at).len() > 5
                    || matches!(role(tokens, at), Some((WordRole::Asks(Solutions), _))))
        }
        // "Find some integers" has been given an `∈`.
        Token::In(_) => {
            tokens.span(at + 1) == tokens.span(at + 2)
                && matches!(role(tokens, at), Some((WordRole::Asks(Solutions), _)))
        }
        Token::Backslash => idioms::is_space_after_text(tokens, at + 1),
        Token::Open(_) => !tokens.opens_call(at + 1) && !tokens.token(at + 2).is_modulus(),
        next => {
            matches!(next, Token::Fraction | Token::Fold(_))
                || (tokens.starts_line(at + 1) && tokens.is_word(at, "solve"))
        }
    };
    let asks = match role(tokens, at) {
        // `volume -x = 2` is a formula.
        Some((WordRole::Asks(kind), _)) => kind != QuestionKind::Measure,
        word => matches!(word, Some((WordRole::Claims, _))) || tokens.is_word(at, "is"),
    };
    asks && leads && is_used_once(tokens, at)
}

/// Drops a LaTeX environment that holds the whole question.
fn unwrap_environment(tokens: &mut Tokens<'_>, start: usize) {
    let end = tokens.partner(start);
    if tokens.text(start).starts_with(r"\begin")
        && end + 1 == tokens.last()
        && role(tokens, start + 1).is_some()
    {
        let mut edits = Edits::default();
        [start, end].into_iter().for_each(|at| edits.replace(tokens, at..at + 1, &[]));
        edits.make(tokens);
    }
}

/// With no relation, `2^10 + 1 (mod 7)` asks for the remainder of the whole.
fn remainder_of_all(tokens: &mut Tokens<'_>, start: usize) {
    let is_bracketed = |at: usize| tokens.token(at) == ROUND && tokens.token(at + 1).is_modulus();
    let at = tokens.find(start + 1, |at| tokens.token(at).is_modulus() || is_bracketed(at));
    let word = at + usize::from(is_bracketed(at));
    // "mod 10^9 + 7"
    let sum_end = tokens.term_end(word + 1).filter(|_| word == at && tokens.token(word + 2) == CARET);
    let end = if word > at {
        tokens.partner(at) + 1
    } else {
        sum_end.unwrap_or_else(|| tokens.find(word + 2, |_| true))
    };
    let is_last = matches!(tokens.token(end), Token::End | Token::Dot);
    let is_relation = |at: usize| {
        tokens.token(at).is_relation()
            || ["congruent", "equivalent", "equal", "equals"].iter().any(|word| tokens.is_word(at, word))
    };
    if !tokens.token(word).is_modulus() || !is_last || (start..at).any(is_relation) {
        return;
    }
    let mut edits = Edits::default();
    edits.before(tokens, start, ROUND);
    edits.after(tokens, at - 1, END_ROUND);
    edits.replace(
        tokens,
        at..word + 1,
        &[Token::Mod, ROUND][..1 + usize::from(word > at || sum_end.is_some())],
    );
    if sum_end.is_some() {
        edits.after(tokens, end - 1, END_ROUND);
    }
    edits.make(tokens);
}

impl QuestionReader<'_, '_> {
    /// Gives whether any words were read as "and".
    fn read(&mut self, mut at: usize) -> Result<bool, Error> {
        let (tokens, mut has_joint) = (self.tokens, false);
        let mut is_opening = true;
        while at < tokens.last() {
            let run = self.run(at, is_opening)?;
            has_joint |= run.has_joint;
            let (start, has_words) = (run.end, run.end > at);
            at = match self.note(at, run)? {
                true => self.objective(start),
                false if has_words && self.starts_solvability(start) => start,
                false => self.stretch_end(start),
            };
            is_opening = false;
            tokens.charge()?;
        }
        self.check_claim()?;
        if self.stretches == 0 && matches!(self.wording.kind, Greatest | Least | QuestionKind::Count) {
            self.edits.before(tokens, tokens.last(), Token::Semicolon);
            self.edits.before(tokens, tokens.last(), Token::Truth(true));
        }
        Ok(has_joint)
    }
}

/// Makes `max` and `min` the first word of `3x + 2y → max`.
fn lead_with_goal(tokens: &mut Tokens<'_>) {
    let start = tokens.statement_start(0);
    let arrow = tokens.find(start, |at| tokens.token(at) == ARROW || (at > start && tokens.starts_line(at)));
    let is_goal = matches!(role(tokens, arrow + 1), Some((WordRole::Asks(Greatest | Least), _)));
    if tokens.token(arrow) == ARROW && is_goal && !tokens.opens_call(arrow + 2) {
        let goal = tokens.lexemes[arrow + 1];
        let mut edits = Edits::default();
        edits.spell(start..start, vec![(goal.token, goal.span)]);
        edits.replace(tokens, arrow..arrow + 2, &[]);
        edits.make(tokens);
    }
}
