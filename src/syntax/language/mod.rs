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
mod parser;
mod tokens;
mod tree;

use std::ops::Range;
use std::rc::Rc;

use self::doubts::Reading;
use self::parser::Goal;
use self::tokens::Tokens;
pub(super) use self::tokens::is_plain_name;
use self::tree::Tree;
use super::code::{Definition, Op, Operator, Program, Sort, Symbol};
use super::lower::Preference;
use super::meaning::{Fraction, Global, Machine};
use super::names::quoted;
use super::source::Source;
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::theory::{Theory, Variable};

/// A source in the formula language, read.
#[derive(Debug, Default)]
pub(super) struct Document {
    pub program: Program,
    pub definitions: Vec<Definition>,
    pub formula: Range<usize>,
    /// What the source says of its numbers, and where it first names a set of them.
    numbers: Preference,
    domain_span: Span,
    tree: Tree,
    /// The variables that a set names. They come first, in its order.
    coordinates: Vec<(Symbol, Span)>,
    pub warnings: Vec<Error>,
}

impl Document {
    /// Reads a source that may use this one's definitions, and runs its code.
    pub fn load_next(self, text: &str, budget: &Budget) -> Result<(Document, Source), Error> {
        self.read(text, Goal::Source, budget, |document| document.source(budget))
    }

    /// Reads a term in these free variables, which may use this source's definitions. Gives its value, and
    /// the machine that has its items.
    pub fn term(
        self,
        text: &str,
        variables: &[Variable],
        budget: &Budget,
    ) -> Result<(Document, (Fraction, Machine)), Error> {
        self.read(text, Goal::Term, budget, |document| document.value(variables, budget))
    }

    /// Reads a text and runs it. An error in either is given its likeliest cause.
    fn read<T>(
        mut self,
        text: &str,
        goal: Goal,
        budget: &Budget,
        run: impl FnOnce(&mut Document) -> Result<T, Error>,
    ) -> Result<(Document, T), Error> {
        let mut tokens = tokens::read(text, goal == Goal::Source, &mut self.program, budget)?;
        let result = self.replace_with(&mut tokens, goal).and_then(|()| run(&mut self));
        Ok((self, result.map_err(|error| doubts::cause(&tokens, error))?))
    }

    /// Takes the tokens through the other stages. Of the earlier source only the definitions are left.
    fn replace_with(&mut self, tokens: &mut Tokens<'_>, goal: Goal) -> Result<(), Error> {
        let Document { program, tree, .. } = self;
        // A fault in an earlier definition must be shown in the text at hand.
        tree.move_to(Span { start: 0, end: tokens.source.len() as u32 });
        let (first, inherited) = (tree.nodes.len(), tree.definitions.len());
        parser::parse(tokens, goal, tree, program)?;
        names::allow_integer_parameters(tree, tokens.budget)?;
        let places = &tree.places(goal == Goal::Source);
        let resolved = names::resolve(tokens, tree, places, inherited, program)?;
        (self.numbers, self.domain_span) = names::stated_numbers(tokens, tree, &resolved)?;
        self.warnings =
            doubts::check(&Reading { tokens, tree, first, places, resolved: &resolved, program })?;
        (self.definitions, self.formula, self.coordinates) =
            (resolved.definitions, resolved.formula, resolved.coordinates);
        Ok(())
    }

    /// The names of the source's definitions.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.tree.definitions.iter().map(|definition| &**self.program.name(definition.name))
    }

    /// The theory for a term about a formula in `theory`. Numbers that the term names are obeyed or refused.
    pub fn theory_of_term(&self, theory: Theory) -> Result<Theory, Error> {
        let is_quantified =
            self.program.code.iter().any(|instruction| matches!(instruction.op, Op::Bind(..)));
        match (theory, self.numbers.domain) {
            (Theory::Real, None | Some(Sort::Real)) => return Ok(Theory::Real),
            (Theory::Real, _) => {}
            (_, Some(Sort::Real)) if is_quantified => {}
            (Theory::Nat, _) if !self.numbers.has_negatives => return Ok(Theory::Nat),
            (Theory::Nat, _) if self.tree.quantified().any(|variable| variable.domain.is_none()) => {}
            _ => return Ok(Theory::Int),
        }
        let help = "remove it, since a term has the numbers of its formula";
        Err(Error::outside(self.domain_span, "this set of numbers is not that of the formula", help))
    }

    fn define_all(&self, machine: &mut Machine) -> Result<(), Error> {
        for definition in &self.definitions {
            if !matches!(machine.global(definition.name), Global::Undeclared) {
                return Err(names::taken(self.program.name(definition.name), definition.span));
            }
            machine.define(definition.name, Global::Function(Rc::new(definition.clone())));
        }
        Ok(())
    }

    fn source(&self, budget: &Budget) -> Result<Source, Error> {
        let (mut machine, declared) = (Machine::default(), &self.tree.variables);
        machine.closed = declared.is_some();
        for &(name, span) in declared.iter().flatten() {
            machine.declare(&self.program, (name, Sort::Open), span, budget)?;
        }
        self.define_all(&mut machine)?;
        for &(name, span) in self.coordinates.iter().filter(|_| declared.is_none()) {
            if matches!(machine.global(name), Global::Undeclared) {
                machine.declare(&self.program, (name, Sort::Open), span, budget)?;
            }
        }
        let ordered = machine.free.len();
        let root = machine.formula(&self.program, self.formula.clone(), budget)?;
        let mut source = Source::new(machine.graph, vec![root], machine.free);
        (source.simplify, source.is_ordered) = (false, declared.is_some() || ordered > 0);
        (source.preference, source.warnings) = (self.numbers, self.warnings.clone());
        source.slash =
            self.tree.nodes.iter().find(|node| node.kind.is(Operator::Divide)).map(|node| node.sign);
        source.sort_free_variables(ordered);
        Ok(source)
    }

    fn value(&mut self, variables: &[Variable], budget: &Budget) -> Result<(Fraction, Machine), Error> {
        let (mut machine, whole) = (Machine::default(), self.tree[self.tree.root].span);
        for variable in variables {
            let declaration = (
                self.program.symbol(&variable.name),
                if variable.is_proposition() { Sort::Bool } else { Sort::Number },
            );
            machine.declare(&self.program, declaration, whole, budget)?;
        }
        self.define_all(&mut machine)?;
        let (value, span) = machine.run(&self.program, self.formula.clone(), budget)?;
        if let Some(&unknown) = machine.free.get(variables.len()) {
            let message =
                format!("{} is not a free variable of the formula", quoted(machine.graph.name(unknown)));
            return Err(Error::sort(
                machine.graph.span(unknown),
                message,
                "use only its free variables and definitions",
            ));
        }
        Ok((machine.linear(&value, span, budget)?, machine))
    }
}
