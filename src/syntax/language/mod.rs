//! The formula language: header lines, then one formula.
//!
//! | stage | gives | knows nothing of |
//! | --- | --- | --- |
//! | [`tokens`] | tokens, whichever way each is spelt | precedence and scope |
//! | [`parser`] | one [`tree`], with a node for each notation | what a notation means |
//! | [`names`] | postfix code, with each name resolved and each notation written out | spellings |
//! | [`doubts`] | warnings, and the likely cause of an error | theories |

mod doubts;
mod names;
mod parameters;
mod parser;
mod run;
mod tokens;
mod tree;

use std::ops::Range;

use self::doubts::Reading;
use self::names::{Resolved, Survey};
use self::parser::StartSymbol;
pub(super) use self::tokens::is_plain_name;
use self::tokens::{Genre, QuestionWords, Token, Tokens};
use self::tree::{NodeContext, Tree};
use super::code::{Definition, Program, Symbol};
use super::lower::Preference;
use super::meaning::{LinearTerm, Machine};
use super::source::Source;
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Span};
use crate::theory::{Theory, Variable};

/// A source that speaks of all its variables is run for their names at most so often.
const SURVEYS: usize = 4;

/// A source in the formula language, read.
#[derive(Debug, Default)]
pub(super) struct Document {
    pub program: Program,
    pub definitions: Vec<Definition>,
    pub formula: Range<usize>,
    /// The code of the term to optimise.
    pub objective: Option<Range<usize>>,
    wording: Option<QuestionWords>,
    /// Those that the question lists.
    unknowns: Vec<(Symbol, Span)>,
    /// What the source says of its numbers, and where it first names a set of integers.
    numbers: Preference,
    domain_span: Span,
    tree: Tree,
    /// The variables that a set names, after isl's parameters. They come first, in its order.
    coordinates: Vec<(Symbol, Span)>,
    pub warnings: Vec<Error>,
    /// As [`doubts::real_indices`].
    real_indices: Vec<(Symbol, Error)>,
}

impl Document {
    /// Reads a source for its text and its definitions.
    pub fn of(text: &str, budget: &Budget) -> Result<Document, Error> {
        Ok(Document::default().load_next(text, budget)?.0)
    }

    /// Reads a source that may use this one's definitions, and runs its code.
    pub fn load_next(self, text: &str, budget: &Budget) -> Result<(Document, Source), Error> {
        self.read(text, StartSymbol::Source, budget, |document| document.source(budget))
    }

    /// Reads a term in these free variables, which may use this source's definitions. Gives its value, and
    /// the machine that has its items.
    pub fn term(
        self,
        text: &str,
        variables: &[Variable],
        budget: &Budget,
    ) -> Result<(Document, (LinearTerm, Machine)), Error> {
        self.read(text, StartSymbol::Term, budget, |document| document.value(variables, budget))
    }

    /// Reads a text and runs it. Words ask a question only in a source that is no formula, so
    /// `count + max = first` stays one.
    fn read<T>(
        mut self,
        text: &str,
        goal: StartSymbol,
        budget: &Budget,
        run: impl Fn(&mut Document) -> Result<T, Error>,
    ) -> Result<(Document, T), Error> {
        let (nodes, definitions, names) =
            (self.tree.nodes.len(), self.tree.definitions.len(), self.program.names.len());
        let attempt = |document: &mut Document, genre: Genre| {
            let mut tokens = tokens::read(text, genre, &mut document.program, budget)?;
            let result = document.replace_with(&mut tokens, goal).and_then(|()| run(document));
            let is_asked = match genre {
                Genre::Question => {
                    tokens.wording.as_ref().is_some_and(|wording| wording.span.is_some())
                        || tokens.holds(0..tokens.last(), |token| token == Token::Params)
                }
                _ => tokens::is_plainly_asked(&tokens),
            };
            Ok::<_, Error>((result.map_err(|error| doubts::cause(&tokens, error)), is_asked))
        };
        let result =
            match attempt(&mut self, if goal == StartSymbol::Term { Genre::Term } else { Genre::Formula })? {
                (result, _) if goal == StartSymbol::Term => result,
                (Ok(value), false) => Ok(value),
                (Err(error), false) if error.code() == ErrorCode::Limit => Err(error),
                (as_formula, _) => {
                    self.tree.truncate(nodes);
                    self.tree.definitions.truncate(definitions);
                    self.program.forget_names_from(names);
                    match (as_formula, attempt(&mut self, Genre::Question)?) {
                        (Err(error), (Err(_), false)) => Err(error),
                        (_, (as_question, _)) => as_question,
                    }
                }
            };
        Ok((self, result?))
    }

    /// Takes the tokens through the other stages. Of the earlier source only the definitions are left.
    fn replace_with(&mut self, tokens: &mut Tokens<'_>, goal: StartSymbol) -> Result<(), Error> {
        let Document { program, tree, .. } = self;
        // A fault in an earlier definition must be shown in the text at hand.
        tree.move_to(Span { start: 0, end: tokens.source.len() as u32 });
        let (first, inherited) = (tree.nodes.len(), tree.definitions.len());
        parser::parse(tokens, goal, tree, program)?;
        names::allow_integer_parameters(tree, tokens.budget)?;
        let places = &tree.places(goal == StartSymbol::Source);
        names::braces::read_fractional_parts(tokens, tree, places, first);
        self.wording = tokens.wording.clone();
        let resolved = self.resolve(tokens, places, inherited)?;
        let Document { program, tree, .. } = self;
        (self.numbers, self.domain_span) = names::stated_numbers(tokens, tree, &resolved)?;
        let reading = Reading { tokens, tree, first, places, resolved: &resolved, program };
        (self.warnings, self.real_indices) = (doubts::check(&reading)?, doubts::real_indices(&reading));
        Ok(())
    }

    /// Writes the code: again, if the source speaks of all its variables.
    fn resolve(
        &mut self,
        tokens: &Tokens<'_>,
        places: &[NodeContext],
        inherited: usize,
    ) -> Result<Resolved, Error> {
        let walk = |document: &mut Document, survey: Option<&Survey>| {
            let Document { program, tree, .. } = document;
            let resolved = names::resolve(tokens, tree, places, inherited, program, survey)?;
            (document.definitions, document.coordinates) =
                (resolved.definitions.clone(), resolved.coordinates.clone());
            (document.formula, document.objective) = (resolved.formula.clone(), resolved.objective.clone());
            document.unknowns = resolved.unknowns.clone();
            Ok::<_, Error>(resolved)
        };
        let (names, mut resolved, mut known) = (self.program.names.len(), walk(self, None)?, None);
        // What is said of all the x's may bring in y's.
        for _ in 0..SURVEYS {
            let survey = resolved.needs_survey.then(|| self.survey(tokens.budget)).transpose()?;
            // Once they are all quantified, none is free.
            if survey == known
                || (known.is_some() && self.wording.as_ref().is_some_and(|it| it.closure.is_some()))
            {
                return Ok(resolved);
            }
            self.program.forget_names_from(names);
            (resolved, known) = (walk(self, survey.as_ref())?, survey);
        }
        let help = "give each index its range, as in `… for i = 1..5`";
        Err(Error::syntax(self.tree[self.tree.root].span, "it is not clear which variables there are", help))
    }

    /// The names of the source's definitions.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.tree.definitions.iter().map(|definition| &**self.program.name(definition.name))
    }

    /// What a `theory` line, or a prover's types, say of variables with no stated sort.
    pub fn stated_theory(&self) -> Option<Theory> {
        self.numbers.stated
    }

    /// The numbers of a term's own variables with no stated sort, where those of its formula are of `theory`.
    pub fn theory_of_term(&self, theory: Theory) -> Result<Theory, Error> {
        match theory {
            Theory::Nat if !self.numbers.has_negatives => Ok(theory),
            Theory::Nat if self.tree.quantified().any(|variable| variable.domain.is_none()) => {
                let help = "remove it, since a term has the numbers of its formula";
                Err(Error::outside(self.domain_span, "this set of numbers is not that of the formula", help))
            }
            Theory::Real => Ok(theory),
            _ => Ok(Theory::Int),
        }
    }
}
