//! The first stage: from text to tokens, whichever way each is spelt.
//!
//! The [`lexer`] reads signs, names and LaTeX. What a word or a bar is can depend on its neighbours, so
//! a few sweeps then respell those in place. No word is reserved: `v`,
//! `dvd` and `where` stay names except where a name could not stand.

mod brackets;
mod definitions;
mod domain;
mod edits;
mod families;
mod functions;
mod isl;
mod labels;
mod latex;
mod lexer;
mod lookalikes;
mod matrices;
mod name;
mod numerals;
mod predicates;
mod provers;
mod question;
mod ranges;
mod spellings;
mod stream;
mod subscripts;
mod token;
mod vocabulary;
mod wording;
mod words;

pub use self::domain::{Carrier, Domain};
pub use self::functions::Function;
pub use self::lexer::SUPERSCRIPTS;
pub use self::name::is_plain_name;
pub use self::numerals::decimal;
pub use self::question::is_plainly_asked;
pub use self::stream::{Label, Tokens};
pub use self::token::*;
pub use self::wording::{QuestionWords, Restriction};
use crate::budget::Budget;
use crate::error::Error;
use crate::syntax::code::Program;

/// What a text is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Genre {
    /// It has no labels.
    Term,
    Formula,
    Question,
}

/// The tokens of a text.
pub fn read<'a>(
    source: &'a str,
    genre: Genre,
    program: &mut Program,
    budget: &'a Budget,
) -> Result<Tokens<'a>, Error> {
    let lexemes = lexer::tokens(source, program, budget)?;
    let mut tokens = Tokens::new(source, lexemes, program, budget);
    if genre == Genre::Question {
        question::parameters::mark(&mut tokens);
    }
    definitions::mark(&mut tokens)?;
    subscripts::respell_numbered(&mut tokens, program)?;
    if genre == Genre::Question {
        question::take(&mut tokens, program)?;
    }
    if genre != Genre::Term {
        labels::take(&mut tokens)?;
    }
    brackets::pair(&mut tokens)?;
    isl::respell(&mut tokens, program)?;
    provers::respell(&mut tokens, program)?;
    words::respell(&mut tokens, program)?;
    if !tokens.is_isl {
        tokens.has_relations = tokens.compares_numbers();
        matrices::respell(&mut tokens)?;
        definitions::of_matrices(&mut tokens, program)?;
        families::respell(&mut tokens, program)?;
    }
    (tokens.has_relations, tokens.has_floors) = (tokens.compares_numbers(), tokens.rounds());
    Ok(tokens)
}
