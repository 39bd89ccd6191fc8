//! A script's declarations and its stack of assertions.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::OPERATORS;
use super::command::{Change, Command, Edit, Term};
use super::lexer::Lexer;
use super::term::Parser;
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::syntax::code::{Program, Sort, Symbol};
use crate::syntax::meaning::{Checkpoint, Global, Graph, Id, Item, Machine, Value};
use crate::syntax::names::quoted;

/// The state at a `push`.
#[derive(Clone, Copy, Debug)]
struct Scope {
    /// How many levels lie below and at it: `(push 3)` makes one scope of three levels.
    depth: u64,
    assertions: usize,
    checkpoint: Checkpoint,
}

/// Its errors have their spans in bytes.
#[derive(Debug)]
pub(crate) struct Context {
    pub(super) program: Program,
    pub(in crate::syntax) machine: Machine,
    sorts: FxHashMap<Symbol, Sort>,
    /// The sort of each definition's value.
    pub(super) results: FxHashMap<Symbol, Sort>,
    /// One that could not be taken stays as its error, and spoils every answer until it is popped.
    assertions: Vec<Result<Id, Error>>,
    scopes: Vec<Scope>,
    keeps_declarations: bool,
    /// After `reset-assertions` some solvers remember the declarations and others do not, so scripts
    /// may either use a name again or declare it again.
    may_redeclare: bool,
}

impl Default for Context {
    fn default() -> Context {
        Context::over(Program::default(), FxHashMap::default())
    }
}

impl Context {
    fn over(mut program: Program, sorts: FxHashMap<Symbol, Sort>) -> Context {
        let mut machine = Machine::default();
        (machine.declared, machine.closed) = (true, true);
        for (name, operator) in OPERATORS {
            machine.define(program.symbol(name), Global::Operator(operator));
        }
        let (assertions, scopes) = (Vec::new(), Vec::new());
        Context {
            program,
            machine,
            sorts,
            results: FxHashMap::default(),
            assertions,
            scopes,
            keeps_declarations: false,
            may_redeclare: false,
        }
    }

    pub fn reset(&mut self) {
        *self = Context::over(std::mem::take(&mut self.program), std::mem::take(&mut self.sorts));
    }

    /// Reads the command that starts at `at`, and moves `at` past it.
    pub fn next_command(&mut self, source: &str, at: &mut usize, budget: &Budget) -> Option<(Command, Span)> {
        let lexer = Lexer::new(source, *at);
        let mut parser = Parser { lexer, program: &mut self.program, sorts: &mut self.sorts, budget };
        let command = parser.command();
        *at = parser.lexer.at;
        command
    }

    /// How many levels are pushed.
    pub fn depth(&self) -> u64 {
        self.scopes.last().map_or(0, |scope| scope.depth)
    }

    pub fn apply(&mut self, change: &Change, budget: &Budget) -> Result<(), Error> {
        match &change.0 {
            &Edit::Declare { name, sort, has_parameters, span } => {
                let graph = &self.machine.graph;
                let is_same = |id: Id| graph.sort(id) == sort && graph.name(id) == &**self.program.name(name);
                let is_repeat =
                    matches!(self.machine.global(name), Global::Value(Value::Variable(id)) if is_same(*id));
                if is_repeat && !has_parameters {
                    return if self.may_redeclare { Ok(()) } else { Err(self.redeclared(name, span)) };
                }
                self.make_room(name, span)?;
                self.results.remove(&name);
                if has_parameters {
                    let message =
                        format!("{} is a function without a definition", quoted(self.program.name(name)));
                    let reason = Error::outside(
                        span,
                        message,
                        "give it one with `define-fun`, or declare constants instead",
                    );
                    self.machine.define(name, Global::Broken(Rc::new(reason)));
                } else {
                    self.machine.declare(&self.program, (name, sort), span, budget)?;
                }
            }
            Edit::Define(definition, sort) => {
                self.make_room(definition.name, definition.span)?;
                self.results.insert(definition.name, *sort);
                let meaning = if definition.parameters.is_empty() {
                    let value = self.tentatively(|context| {
                        context.machine.run(&context.program, definition.body.clone(), budget)
                    });
                    value.map(|(value, _)| Global::Value(value))
                } else {
                    Ok(Global::Function(Rc::clone(definition)))
                };
                let failure = meaning.as_ref().err().cloned();
                self.machine
                    .define(definition.name, meaning.unwrap_or_else(|error| Global::Broken(Rc::new(error))));
                return failure.map_or(Ok(()), Err);
            }
            Edit::Assert(term) => {
                let assertion = self.proposition(term, budget);
                self.assertions.push(assertion.clone());
                assertion?;
            }
            Edit::Unreadable(error) | Edit::Unsupported(error) => {
                self.assertions.push(Err(error.clone()));
                return Err(error.clone());
            }
            Edit::Push(0) => {}
            Edit::Push(levels) => {
                let (depth, checkpoint) = (self.depth() + levels, self.machine.checkpoint());
                self.scopes.push(Scope { depth, assertions: self.assertions.len(), checkpoint });
            }
            Edit::Pop(levels, span) => {
                let message = format!("this pops {levels} levels, but {} are pushed", self.depth());
                let too_many = || Error::sort(*span, message, "match each `pop` with a `push`");
                self.pop_to(self.depth().checked_sub(*levels).ok_or_else(too_many)?);
            }
            Edit::ResetAssertions => {
                self.pop_to(0);
                self.assertions.clear();
                self.may_redeclare = true;
            }
            Edit::KeepDeclarations(keeps) => self.keeps_declarations = *keeps,
        }
        Ok(())
    }

    fn pop_to(&mut self, depth: u64) {
        let mut lowest = None;
        while let Some(scope) = self.scopes.pop_if(|scope| scope.depth > depth) {
            lowest = Some(scope);
        }
        let Some(scope) = lowest else { return };
        self.assertions.truncate(scope.assertions);
        if !self.keeps_declarations {
            self.machine.restore(scope.checkpoint);
        }
        if self.depth() < depth {
            self.scopes.push(Scope { depth, ..scope });
        }
    }

    fn redeclared(&self, name: Symbol, span: Span) -> Error {
        Error::sort(
            span,
            format!("{} is declared twice", quoted(self.program.name(name))),
            "give each thing its own name",
        )
    }

    /// Checks that a name is free to take. If it is not, nobody can say which is meant from then on.
    fn make_room(&mut self, name: Symbol, span: Span) -> Result<(), Error> {
        match *self.machine.global(name) {
            Global::Undeclared | Global::Operator(_) => {}
            Global::Value(Value::Variable(id)) if self.may_redeclare => {
                let graph = &mut self.machine.graph;
                if graph.name(id) == &**self.program.name(name) {
                    set_aside(graph, id);
                }
            }
            _ if self.may_redeclare => {}
            _ => {
                let error = self.redeclared(name, span);
                self.machine.define(name, Global::Broken(Rc::new(error.clone())));
                return Err(error);
            }
        }
        Ok(())
    }

    /// Of constants with one name, which only `reset-assertions` allows, the last keeps it.
    pub(super) fn name_constants_apart(&mut self) {
        let (graph, mut taken) = (&mut self.machine.graph, FxHashSet::default());
        for &id in self.machine.free.iter().rev().filter(|_| self.may_redeclare) {
            while !taken.insert(graph.name(id).to_owned()) {
                set_aside(graph, id);
            }
        }
    }

    /// Undoes a job that fails, so that the memory which it took is free again.
    fn tentatively<T>(&mut self, job: impl FnOnce(&mut Context) -> Result<T, Error>) -> Result<T, Error> {
        let checkpoint = self.machine.checkpoint();
        job(self).inspect_err(|_| self.machine.restore(checkpoint))
    }

    pub(super) fn proposition(&mut self, term: &Term, budget: &Budget) -> Result<Id, Error> {
        self.tentatively(|context| context.machine.formula(&context.program, term.code.clone(), budget))
    }

    /// The assertions and the assumptions.
    pub(super) fn roots(&mut self, assumptions: &[Term], budget: &Budget) -> Result<Vec<Id>, Error> {
        self.name_constants_apart();
        let mut roots = self.assertions.iter().cloned().collect::<Result<Vec<Id>, Error>>()?;
        for assumption in assumptions {
            roots.push(self.proposition(assumption, budget)?);
        }
        Ok(roots)
    }
}

/// Renames a constant whose name has gone to something else. An earlier definition may still use it.
fn set_aside(graph: &mut Graph, constant: Id) {
    graph.items[constant as usize] = Item::Variable(format!("{}!{constant}", graph.name(constant)).into());
}
