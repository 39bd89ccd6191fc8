//! The formula language: header lines, then one formula.
//!
//! The [`lexer`] gives tokens, the [`passes`] rewrite other notations among them, and the [`parser`]
//! turns what is left into code.

mod binder;
mod domain;
mod functions;
mod groups;
mod hints;
mod infix;
mod latex;
mod lexer;
mod lookalikes;
mod name;
mod parser;
mod passes;
mod refusals;
mod residue_class;
mod spellings;
mod systems;
mod term;
mod token;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::domain::Carrier;
pub(super) use self::name::is_plain_name;
use self::parser::{Parser, Signature};
use self::passes::Draft;
use self::token::{Bracket, Token};
use super::code::{Comparison, Definition, Op, Operator, Program, Sort, Symbol};
use super::meaning::{Global, Machine};
use super::names::quoted;
use super::source::Source;
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Span};
use crate::theory::Theory;

/// A source in the formula language, parsed.
#[derive(Debug, Default)]
pub(super) struct Document {
    pub program: Program,
    pub theory: Option<Theory>,
    /// `Int` or `Real`, if a quantifier says so.
    pub domain: Option<(Sort, Span)>,
    /// Where the source first speaks of ℤ, which has the negative numbers that ℕ lacks.
    integers: Option<Span>,
    has_naturals: bool,
    /// The first type given as a prover gives it, as in `∀ n : ℕ`.
    typed: Option<(Carrier, Span)>,
    /// From a `vars` line.
    pub variables: Option<Vec<(Symbol, Span)>>,
    /// The variables that a set names. They come first, in its order.
    coordinates: Vec<(Symbol, Span)>,
    warnings: Vec<Error>,
    misspelling: Option<Error>,
    pub definitions: Vec<Definition>,
    signatures: FxHashMap<Symbol, Signature>,
    pub formula: Range<usize>,
}

pub(super) fn parse(source: &str, budget: &Budget) -> Result<Document, Error> {
    let mut program = Program::default();
    let tokens = lexer::tokens(source, &mut program, budget)?;
    let mut draft = Draft::new(source, tokens, &mut program, budget);
    let rewritten = passes::run(&mut draft);
    let misspelling = hints::misspelling(&draft);
    let Draft { tokens, notes, .. } = draft;
    let parsed = rewritten.and_then(|()| Parser::new(source, tokens, program, notes, budget).finish());
    let mut document = parsed.map_err(|error| blame(error, misspelling.as_ref()))?;
    document.misspelling = misspelling;
    Ok(document)
}

/// A misspelt keyword is the likelier cause of an error, unless a limit was.
fn blame(error: Error, misspelling: Option<&Error>) -> Error {
    misspelling.filter(|_| error.code() != ErrorCode::Limit).cloned().unwrap_or(error)
}

impl Document {
    pub fn load(&self, budget: &Budget) -> Result<Source, Error> {
        self.run(budget).map_err(|error| blame(error, self.misspelling.as_ref()))
    }

    fn define_all(&self, machine: &mut Machine) -> Result<(), Error> {
        for definition in &self.definitions {
            if !matches!(machine.global(definition.name), Global::Undeclared) {
                let message = format!("{} is already taken", quoted(self.program.name(definition.name)));
                return Err(Error::sort(
                    definition.span,
                    message,
                    "give each variable and definition its own name",
                ));
            }
            machine.define(definition.name, Global::Function(Rc::new(definition.clone())));
        }
        Ok(())
    }

    fn run(&self, budget: &Budget) -> Result<Source, Error> {
        let mut machine = Machine::default();
        machine.closed = self.variables.is_some();
        for &(name, span) in self.variables.iter().flatten() {
            machine.declare(&self.program, (name, Sort::Open), span, budget)?;
        }
        self.define_all(&mut machine)?;
        for &(name, span) in self.coordinates.iter().filter(|_| self.variables.is_none()) {
            if matches!(machine.global(name), Global::Undeclared) {
                machine.declare(&self.program, (name, Sort::Open), span, budget)?;
            }
        }
        let ordered = machine.free.len();
        let root = machine.formula(&self.program, self.formula.clone(), budget)?;
        let mut source = Source::new(machine.graph, vec![root], machine.free);
        (source.simplify, source.is_ordered) = (false, self.variables.is_some() || ordered > 0);
        source.preference.stated = self.theory;
        source.preference.domain = self.domain.map(|(sort, _)| sort);
        source.preference.has_negatives = self.integers.is_some();
        source.sort_free_variables(ordered);
        let misspelling = self.misspelling.clone().map(Error::into_warning);
        source.warnings = misspelling.into_iter().chain(self.warnings.iter().cloned()).collect();
        // A misspelt quantifier is also an unused variable.
        source.warnings.dedup_by_key(|warning| warning.errors[0].span);
        Ok(source)
    }
}

impl Parser<'_> {
    fn finish(mut self) -> Result<Document, Error> {
        let notes = self.notes.clone();
        self.document()?;
        // A minus among propositions shows itself only by its place, and binds more loosely than in a sum.
        if !self.differences.is_empty() {
            let Parser {
                source,
                budget,
                mut tokens,
                differences,
                document: Document { mut program, .. },
                ..
            } = self;
            differences.into_iter().for_each(|(at, connective)| tokens[at].token = connective);
            program.code.clear();
            self = Parser::new(source, tokens, program, notes, budget);
            self.document()?;
        }
        self.add_hints();
        let mut document = Document { signatures: self.defined, ..self.document };
        if self.notes.infers_types && document.has_naturals && document.integers.is_none() {
            document.theory.get_or_insert(Theory::Nat);
        }
        (document.warnings, document.coordinates) = (self.notes.warnings, self.notes.variables);
        Ok(document)
    }

    fn document(&mut self) -> Result<(), Error> {
        for (carrier, at) in self.notes.carriers.clone() {
            self.settle(carrier, at)?;
            if self.notes.infers_types {
                self.document.typed.get_or_insert((carrier, at));
            }
        }
        loop {
            match self.token(0) {
                Token::Semicolon => {}
                Token::Theory => self.theory()?,
                Token::Vars => self.variables()?,
                Token::Let => self.definition()?,
                _ => break,
            }
            if !self.eat(Token::Semicolon) && !self.eat(Token::Row) && !self.lexeme(0).starts_line {
                return Err(self.unexpected("the end of this header line", "start a new line, or write `;`"));
            }
        }
        if self.token(0) == Token::End {
            let help = "write one, such as `exists y. x = 2y`";
            return Err(Error::syntax(self.lexeme(0).span, "there is no formula", help));
        }
        self.document.formula = self.expression(false)?.0;
        while self.eat(Token::Dot) || self.eat(Token::Semicolon) {}
        if self.token(0) != Token::End {
            return Err(self.leftover());
        }
        let integers = self.document.integers.filter(|_| self.document.theory == Some(Theory::Nat));
        match (self.document.theory, integers.map(|at| (Sort::Int, at)).or(self.document.domain)) {
            (Some(theory), Some((sort, at)))
                if theory == Theory::Bool
                    || integers.is_some()
                    || (theory == Theory::Real) != (sort == Sort::Real) =>
            {
                let message = format!("this set of numbers is not that of the theory `{theory}`");
                Err(Error::outside(at, message, "remove it, or change the `theory` line"))
            }
            _ => Ok(()),
        }
    }

    fn once(&mut self, repeated: bool) -> Result<(), Error> {
        let keyword = self.advance().span;
        if repeated {
            let message = format!("this is a second {} line", quoted(self.text(keyword)));
            return Err(Error::syntax(keyword, message, "keep only one"));
        }
        Ok(())
    }

    fn theory(&mut self) -> Result<(), Error> {
        self.once(self.document.theory.is_some())?;
        let _ = self.eat(Token::Colon) || self.eat(Token::Compare(Comparison::Equal));
        let name = self.text(self.lexeme(0).span);
        let theories = [Theory::Int, Theory::Nat, Theory::Real, Theory::Bounds, Theory::Bool];
        self.document.theory =
            theories.into_iter().find(|theory| name.eq_ignore_ascii_case(&theory.to_string()));
        if self.document.theory.is_none() {
            return Err(self.unexpected("a theory", "write `int`, `nat`, `real`, `bounds` or `bool`"));
        }
        self.advance();
        Ok(())
    }

    /// Different names, with or without commas, up to the end of the line.
    fn names(&mut self) -> Result<Vec<(Symbol, Span)>, Error> {
        let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
        while let (Token::Name(symbol), false) = (self.token(0), self.lexeme(0).starts_line) {
            let at = self.advance().span;
            if !seen.insert(symbol) {
                return Err(Error::sort(
                    at,
                    format!("{} is listed twice", quoted(self.text(at))),
                    "list it once",
                ));
            }
            names.push((symbol, at));
            self.eat(Token::Comma);
        }
        Ok(names)
    }

    fn variables(&mut self) -> Result<(), Error> {
        self.once(self.document.variables.is_some())?;
        self.eat(Token::Colon);
        self.document.variables = Some(self.names()?);
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Error> {
        const HELP: &str = "write a definition as `let even(t) = 2 | t` or `let m = 2^32`";
        self.advance();
        let Token::Name(name) = self.token(0) else { return Err(self.unexpected("a name", HELP)) };
        let span = self.advance().span;
        let bracketed = self.eat(Token::Open(Bracket::Round));
        let parameters: Vec<(Symbol, Sort)> =
            self.names()?.iter().map(|(name, _)| (*name, Sort::Open)).collect();
        if bracketed && !self.eat(Token::Close(Bracket::Round)) {
            return Err(self.unexpected("a parameter or `)`", HELP));
        }
        if !self.eat(Token::Define) && !self.eat(Token::Compare(Comparison::Equal)) {
            return Err(self.unexpected("`=`", HELP));
        }
        self.parameters = parameters.iter().map(|(name, _)| *name).collect();
        let (body, shape) = self.expression(true)?;
        self.parameters.clear();
        self.defined.insert(name, Signature { parameters: parameters.len(), shape });
        self.document.definitions.push(Definition { name, parameters, body, span });
        Ok(())
    }

    /// Goes down from the top of some code, and notes each `-` and `if` that stands for a formula.
    fn find_formulas(&mut self, code: Range<usize>, is_formula: bool) {
        let mut expected = vec![is_formula];
        for at in code.rev() {
            let op = &mut self.document.program.code[at].op;
            if matches!(op, Op::Bind(..)) {
                continue;
            }
            let (here, count) = (expected.pop() == Some(true), op.operands());
            let minus = self.minuses.get(&at).filter(|_| here);
            let connective = if count == 1 { Token::Not } else { Token::Connective(Operator::Except) };
            self.differences.extend(minus.map(|at| (*at, connective)));
            match op {
                Op::Apply(operator @ Operator::Ite, _) => {
                    *operator = if here { Operator::Branch } else { Operator::Ite };
                    expected.extend([true, here, here]);
                }
                Op::Apply(operator, _) => {
                    expected.extend(std::iter::repeat_n(minus.is_some() || operator.is_connective(), count));
                }
                _ => expected.extend(std::iter::repeat_n(matches!(op, Op::Quantify(..)), count)),
            }
        }
    }
}

impl Operator {
    fn is_connective(self) -> bool {
        use Operator::{And, Except, Iff, Implies, Not, Or, Xor};
        matches!(self, Not | And | Or | Xor | Implies | Iff | Except)
    }
}
