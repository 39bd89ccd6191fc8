//! Definitions, with their `let` or without: `f(x) = 2x + 3` is one where f is used again.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::edits::Edits;
use super::stream::Tokens;
use super::token::{AND, Bracket, CARET, CURLY, END_CURLY, EQUALS, ROUND, TIMES, Token};
use crate::budget::Limit;
use crate::syntax::code::Program;

/// Adds the `let` that a definition lacks, and makes `:=` of the first `=` after each.
pub(super) fn mark(tokens: &mut Tokens<'_>) -> Result<(), Limit> {
    part_lists(tokens)?;
    let (mut edits, mut at, mut is_changed) = (Edits::default(), tokens.statement_start(0), false);
    while let Some(equals) = function_at(tokens, at) {
        let end = tokens.find(equals + 2, |next| {
            matches!(tokens.token(next), Token::Comma | Token::Semicolon | Token::Dot)
                || (tokens.starts_line(next) && tokens.before(next).ends_phrase())
        });
        if !tokens.holds(end..tokens.last(), |token| token == tokens.token(at)) {
            break;
        }
        edits.before(tokens, at, Token::Let);
        let is_marked = !tokens.starts_line(end);
        if is_marked {
            edits.replace(tokens, end..end + 1, &[Token::Semicolon]);
        }
        (at, is_changed) = (tokens.statement_start(end + usize::from(is_marked)), true);
        tokens.charge()?;
    }
    if is_changed {
        edits.make(tokens);
        tokens.note_declarations();
    }
    let mut after_let = false;
    for lexeme in &mut tokens.lexemes {
        if after_let && lexeme.token == EQUALS {
            lexeme.token = Token::Define;
        }
        after_let = lexeme.token == Token::Let || (after_let && lexeme.token != Token::Define);
    }
    Ok(())
}

/// `Let a = 1, b = 2 and c = 3.` is three definitions.
fn part_lists(tokens: &mut Tokens<'_>) -> Result<(), Limit> {
    let mut edits = Edits::default();
    for keyword in (0..tokens.last()).filter(|at| tokens.token(*at) == Token::Let) {
        let starts_definition =
            |at: usize| tokens.token(at).name().is_some() && tokens.token(at + 1) == EQUALS;
        // A lone name may be a proposition, of which more is said.
        let value_end = |at: usize| match tokens.token(at + 2) {
            Token::Open(_) => Some(tokens.partner(at + 2) + 1).filter(|end| {
                !tokens.holds(at + 2..*end, Token::is_relation)
                    && tokens.holds(at + 2..*end, |token| token == Token::Number)
            }),
            Token::Number | Token::Minus => tokens.term_end(at + 2),
            _ => None,
        };
        // "Let x, y be positive integers" and "let n > 0" define nothing.
        let is_telling = |at: usize| {
            tokens.token(at).is_relation()
                || tokens.token(at) == Token::Define
                || tokens.is_word(at, "be")
                || tokens.starts_line(at)
        };
        let verb = tokens.find(keyword + 2, is_telling);
        if !(matches!(tokens.token(verb), EQUALS | Token::Define) || tokens.starts_line(verb))
            && tokens.token(keyword + 1).name().is_some()
        {
            edits.replace(tokens, keyword..keyword + 1, &[]);
        }
        let mut name = keyword + 1;
        while let Some(end) = value_end(name).filter(|_| starts_definition(name)) {
            name = end + 1 + usize::from(tokens.token(end + 1) == AND);
            match tokens.token(end) {
                Token::Comma | AND if starts_definition(name) => {
                    edits.replace(tokens, end..name, &[Token::Semicolon, Token::Let])
                }
                Token::Dot if end + 1 < tokens.last() => {
                    edits.replace(tokens, end..end + 1, &[Token::Semicolon]);
                    break;
                }
                _ => break,
            }
        }
        tokens.charge()?;
    }
    edits.make(tokens);
    tokens.note_declarations();
    Ok(())
}

/// The position of the `=` in `f(x, y) = …`, if that starts at `at`.
fn function_at(tokens: &Tokens<'_>, at: usize) -> Option<usize> {
    let name = tokens.variable(at).filter(|_| tokens.token(at + 1) == ROUND && tokens.is_glued(at + 1))?;
    let equals = tokens.partner(at + 1) + 1;
    let is_parameter = |token: Token| token == Token::Comma || token.name().is_some_and(|own| own != name);
    let is_head = !tokens.holds(tokens.inside(at + 1), |token| !is_parameter(token));
    (is_head && !tokens.is_declared(at) && matches!(tokens.token(equals), EQUALS | Token::Define))
        .then_some(equals)
}

/// Takes the rows `A = [[1, 2], [3, 4]]` and `b = [5, 6]` for definitions, if one has a matrix.
/// Then `Ax` is a product.
pub(super) fn of_matrices(tokens: &mut Tokens<'_>, program: &mut Program) -> Result<(), Limit> {
    if !tokens.has_vectors {
        return Ok(());
    }
    let rows: Vec<Range<usize>> =
        (0..tokens.last()).filter_map(|at| constant_vector_at(tokens, at)).collect();
    let (mut edits, mut defined) = (Edits::default(), FxHashSet::default());
    if rows.iter().any(|row| matches!(tokens.token(row.start + 3), Token::Open(Bracket::Vector))) {
        for row in rows.into_iter().filter(|row| defined.insert(tokens.token(row.start).name())) {
            edits.before(tokens, row.start, Token::Open(Bracket::Definition));
            edits.replace(tokens, row.start + 1..row.start + 2, &[Token::Define]);
            edits.after(tokens, row.end - 1, Token::Close(Bracket::Definition));
            // Books write the column b as `(1, 2)^T`.
            if let Some(end) = tokens.raised_t_end(row.end) {
                edits.replace(tokens, row.end..end, &[]);
            }
        }
    }
    edits.make(tokens);
    tokens.note_declarations();
    let mut edits = Edits::default();
    for at in (0..tokens.last()).filter(|at| tokens.variable(*at).is_some() && !tokens.is_declared(*at)) {
        if let text @ [b'A'..=b'Z', b'a'..=b'z'] = tokens.text(at).as_bytes()
            && let Some(matrix) = program.known(&tokens.text(at)[..1]).filter(|name| tokens.is_list(*name))
        {
            let vector = program.symbol(char::from(text[1]).encode_utf8(&mut [0; 4]));
            edits.replace(tokens, at..at + 1, &[Token::Name(matrix), TIMES, Token::Name(vector)]);
        }
    }
    edits.make(tokens);
    tokens.charge()
}

/// The tokens of a clause outside all brackets that gives a name a vector of constants, if one starts at `at`.
fn constant_vector_at(tokens: &Tokens<'_>, at: usize) -> Option<Range<usize>> {
    let is_joint = |token| {
        matches!(token, Token::Comma | Token::Semicolon | Token::Where | Token::Dot | Token::End | AND)
    };
    let is_letter =
        tokens.text(at).trim_end_matches(|last: char| last.is_ascii_digit() || last == '_').chars().count()
            == 1;
    let is_sought =
        tokens.wording.iter().flat_map(|it| &it.unknowns).any(|(name, _)| tokens.variable(at) == Some(*name));
    let starts = is_letter
        && !is_sought
        && tokens.variable(at).is_some()
        && tokens.token(at + 1) == EQUALS
        && (is_joint(tokens.before(at)) || tokens.is_set_apart(at));
    let end = tokens.partner(at + 2) + 1;
    let is_list = || {
        tokens.token(at + 2) == Token::Open(Bracket::Vector)
            || (tokens.token(at + 2) == ROUND
                && tokens.has(tokens.inside(at + 2), |token| token == Token::Comma))
    };
    let is_constant = || {
        !(at + 2..end).any(|entry| tokens.variable(entry).is_some() || tokens.token(entry).stem().is_some())
    };
    let is_outermost = || {
        tokens
            .find(end, |next| matches!(tokens.token(next), Token::Connective(_)) && tokens.token(next) != AND)
            == tokens.last()
    };
    let is_flat = !matches!(tokens.token(at + 3), Token::Open(_));
    let next = tokens.raised_t_end(end).filter(|_| is_flat).unwrap_or(end);
    (starts
        && is_list()
        && (is_joint(tokens.token(next)) || tokens.is_set_apart(next))
        && is_constant()
        && is_outermost())
    .then_some(at..end)
}

impl Tokens<'_> {
    /// The end of `^T`, `^{T}` or `^\top`, if that starts at `at`.
    pub fn raised_t_end(&self, at: usize) -> Option<usize> {
        let is_braced = self.token(at + 1) == CURLY && self.token(at + 3) == END_CURLY;
        let letter = at + 1 + usize::from(is_braced);
        let is_letter = matches!(self.text(letter), "T" | r"\top" | "⊤") && !self.is_declared(letter);
        (self.token(at) == CARET && is_letter).then_some(letter + 1 + usize::from(is_braced))
    }

    /// The first token from `at` on that belongs to no header line.
    pub(super) fn statement_start(&self, mut at: usize) -> usize {
        while matches!(
            self.token(at),
            Token::Theory | Token::Vars | Token::Params | Token::Let | Token::Semicolon
        ) {
            let is_next = |next: usize| {
                let goes_on = matches!(self.token(next), Token::Connective(_) | Token::Else);
                self.before(next) == Token::Semicolon
                    || (self.starts_line(next) && self.before(next).ends_phrase() && !goes_on)
            };
            at = self.find(at + 1, is_next);
        }
        at
    }
}
