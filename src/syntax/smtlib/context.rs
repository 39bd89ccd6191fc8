//! A script's state: its names, and its stack of assertions.

use std::rc::Rc;

use super::builtin;
use super::command::{Change, Command, Edit, Term};
use super::declaration::NewName;
use super::lexer::ScriptLexer;
use super::objective::ScriptObjective;
use super::query::{Assertion, Sentence};
use super::scope::{FunctionSort, Named, Namespace, ScopeEntry, SymbolTable};
use super::sorts::{Checker, TermLabel, declared_twice};
use super::term::ScriptParser;
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Span};
use crate::syntax::code::{Definition, Program, Sort, Symbol};
use crate::syntax::meaning::{Checkpoint, Global, Machine, Value};

/// The state at a `push`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    /// How many levels lie below and at it: `(push 3)` makes one entry for three levels.
    pub depth: u64,
    pub command: Span,
    names: usize,
    assertions: usize,
    objectives: usize,
    checkpoint: Checkpoint,
}

/// Its errors have their spans in bytes.
#[derive(Debug)]
pub(crate) struct Context {
    pub(super) program: Program,
    pub(super) machine: Machine,
    pub(super) names: SymbolTable,
    pub(super) assertions: Vec<Assertion>,
    pub(super) objectives: Vec<ScriptObjective>,
    pub(super) levels: Vec<Level>,
    /// The code up to here holds the bodies of functions. The rest belongs to the command at hand.
    lasting_code: usize,
    /// The machine before the command at hand built terms that it only asks about.
    pub(super) before_question: Option<Checkpoint>,
    /// From `:global-declarations`.
    pub keeps_declarations: bool,
    /// After `reset-assertions` some solvers remember the declarations and others do not, so scripts
    /// may either use a name again or declare it again.
    pub(super) may_redeclare: bool,
    /// From a logic without integers, such as `QF_LRA`.
    pub(super) numerals_are_real: bool,
    /// Whether the machine holds the meaning of assertions that are gone.
    pub has_litter: bool,
}

impl Default for Context {
    fn default() -> Context {
        let mut machine = Machine::default();
        (machine.declared, machine.closed) = (true, true);
        Context {
            program: builtin::program(),
            machine,
            names: SymbolTable::default(),
            assertions: Vec::new(),
            objectives: Vec::new(),
            levels: Vec::new(),
            lasting_code: 0,
            before_question: None,
            keeps_declarations: false,
            may_redeclare: false,
            numerals_are_real: false,
            has_litter: false,
        }
    }
}

impl Context {
    pub(super) fn parser<'a>(
        &'a mut self,
        source: &'a str,
        at: usize,
        budget: &'a Budget,
    ) -> ScriptParser<'a> {
        let checker = Checker::new(&self.names);
        let lexer = ScriptLexer::new(source, at);
        ScriptParser { lexer, program: &mut self.program, checker, budget, is_lenient: false }
    }

    /// Reads the command that starts at `at`, and moves `at` past it. An option or a logic that bears
    /// on the reading of later commands takes effect here.
    pub fn next_command(&mut self, source: &str, at: &mut usize, budget: &Budget) -> Option<(Command, Span)> {
        self.program.code.truncate(self.lasting_code);
        if let Some(checkpoint) = self.before_question.take() {
            self.machine.restore(checkpoint);
        }
        let mut parser = self.parser(source, *at, budget);
        let (command, span) = parser.command().inspect(|_| *at = parser.lexer.at)?;
        match &command {
            Command::SetOption { name, value }
                if matches!(&**name, ":global-declarations" | ":global-decls") =>
            {
                self.keeps_declarations = value.parse().unwrap_or(self.keeps_declarations);
            }
            Command::SetLogic(logic) => {
                self.numerals_are_real = ["LRA", "NRA", "RDL"].iter().any(|ending| logic.ends_with(ending));
            }
            _ => {}
        }
        Some((command, span))
    }

    /// The value of a term that is only asked about. It lasts until the next command is read.
    pub(super) fn run_briefly(&mut self, term: &Term, budget: &Budget) -> Result<Value, Error> {
        self.before_question.get_or_insert(self.machine.checkpoint());
        match term.sort {
            Sort::Bool => self.machine.formula(&self.program, term.code.clone(), budget).map(Value::Formula),
            _ => Ok(self.machine.run(&self.program, term.code.clone(), budget)?.0),
        }
    }

    /// How many levels are pushed.
    pub fn depth(&self) -> u64 {
        self.levels.last().map_or(0, |level| level.depth)
    }

    /// A change that fails leaves its error where it matters: on the stack, and in the names it declares.
    pub fn apply(&mut self, change: Change, budget: &Budget) -> Result<(), Error> {
        let checkpoint = self.machine.checkpoint();
        let result = self.check_names(&change).and_then(|()| self.carry_out(&change, budget));
        match &result {
            Ok(()) => {
                for TermLabel { name, named } in &change.labels {
                    self.enter(*name, Namespace::Terms, named.clone(), &change);
                }
            }
            Err(error) => {
                self.machine.restore(checkpoint);
                self.spoil(&change, error);
            }
        }
        result
    }

    fn enter(&mut self, name: Symbol, namespace: Namespace, named: Named, change: &Change) {
        self.names.push(ScopeEntry {
            name,
            namespace,
            named,
            command: change.span,
            uses: change.uses.clone(),
        });
    }

    fn is_taken(&self, name: Symbol, namespace: Namespace) -> bool {
        !self.may_redeclare && !matches!(self.names.get(name, namespace), None | Some(Named::Refused(_)))
    }

    /// Whether a command declares a constant just as it is already declared.
    fn is_repeat(&self, edit: &Edit) -> bool {
        let Edit::Declare(new, sort) = edit else { return false };
        matches!(self.names.get(new.name, new.namespace), Some(Named::Constant(known, _)) if known.result == *sort)
    }

    /// Checks that the names which a change gives are free.
    fn check_names(&self, change: &Change) -> Result<(), Error> {
        let declared = match change.edit {
            // Datatypes may share the names of their parts, and an unreadable command has its own error.
            Edit::DeclareUnsupported(_) | Edit::DeclareUnreadable(_) => &[][..],
            Edit::AssertUnreadable(_) | Edit::AssertForeign(..) => &[],
            _ => &change.declared,
        };
        let labels = change.labels.iter().map(|label| NewName {
            name: label.name,
            namespace: Namespace::Terms,
            span: change.span,
        });
        match declared.iter().copied().chain(labels).find(|new| self.is_taken(new.name, new.namespace)) {
            Some(new) => Err(declared_twice(self.program.name(new.name), new.span)),
            None => Ok(()),
        }
    }

    fn spoil(&mut self, change: &Change, error: &Error) {
        if let Edit::Assert(_)
        | Edit::AssertForeign(..)
        | Edit::AssertUnreadable(_)
        | Edit::AssertUnsupported(_) = change.edit
        {
            self.assertions.push(Assertion::new(Err(error.clone()), change.span));
        }
        if !self.is_repeat(&change.edit) {
            self.spoil_names(change, error);
        }
    }

    fn spoil_names(&mut self, change: &Change, error: &Error) {
        let is_foreign = error.code() == ErrorCode::OutsideTheory
            && matches!(change.edit, Edit::DeclareUnreadable(_) | Edit::DeclareUnsupported(_));
        let declared = change.declared.iter().map(|new| (new.name, new.namespace));
        let reason = Rc::new(error.clone());
        for (name, namespace) in
            declared.chain(change.labels.iter().map(|label| (label.name, Namespace::Terms)))
        {
            let named = match self.names.get(name, namespace) {
                Some(Named::Ambiguous(_)) => continue,
                _ if is_foreign => Named::Foreign(Rc::clone(&reason)),
                Some(Named::Refused(_)) => continue,
                _ if self.is_taken(name, namespace) => Named::Ambiguous(Rc::clone(&reason)),
                _ => Named::Refused(Rc::clone(&reason)),
            };
            self.enter(name, namespace, named, change);
        }
    }

    fn carry_out(&mut self, change: &Change, budget: &Budget) -> Result<(), Error> {
        match &change.edit {
            edit @ Edit::Declare(..) if self.is_repeat(edit) => {}
            &Edit::Declare(new, sort) => {
                let slot = self.program.namesake(new.name);
                if let Value::Variable(id) =
                    self.machine.declare(&self.program, (slot, sort), new.span, budget)?
                {
                    let signature = FunctionSort { slot, parameters: Vec::new(), result: sort };
                    self.enter(new.name, new.namespace, Named::Constant(signature, id), change);
                }
            }
            Edit::Define(new, definition, result) => {
                let signature = self.define(definition, *result, budget)?;
                self.enter(new.name, new.namespace, Named::Definition(signature), change);
            }
            Edit::DefineSort(new, named) => self.enter(new.name, new.namespace, named.clone(), change),
            Edit::Assert(term) | Edit::AssertForeign(_, term) => {
                let sentence = Sentence(self.machine.formula(&self.program, term.code.clone(), budget)?);
                let mut assertion = Assertion::new(Ok(sentence), change.span);
                assertion.label = term.label.map(|label| Rc::clone(self.program.name(label)));
                if let Edit::AssertForeign(error, _) = &change.edit {
                    (assertion.sentence, assertion.with_stand_ins) = (Err(error.clone()), Some(sentence));
                    self.spoil_names(change, error);
                }
                self.assertions.push(assertion);
            }
            Edit::DeclareUnreadable(error)
            | Edit::DeclareUnsupported(error)
            | Edit::AssertUnreadable(error)
            | Edit::AssertUnsupported(error) => return Err(error.clone()),
            Edit::Optimize { term, is_greatest, group } => {
                let (number, span) = self.machine.run(&self.program, term.code.clone(), budget)?;
                let fraction = self.machine.linear(&number, span, budget)?;
                let (numerator, denominator) = (fraction.numerator, fraction.denominator);
                self.objectives.push(ScriptObjective {
                    numerator,
                    denominator,
                    is_greatest: *is_greatest,
                    group: group.clone(),
                    command: change.span,
                });
            }
            Edit::Push(levels) => self.push_to(self.depth() + levels, change.span),
            Edit::Pop(levels, span) => {
                let message = format!("this pops {levels} levels, but {} are pushed", self.depth());
                let too_many = || Error::sort(*span, message, "match each `pop` with a `push`");
                self.pop_to(self.depth().checked_sub(*levels).ok_or_else(too_many)?);
            }
            Edit::ResetAssertions => self.reset_assertions(),
        }
        Ok(())
    }

    fn define(
        &mut self,
        definition: &Rc<Definition>,
        result: Sort,
        budget: &Budget,
    ) -> Result<FunctionSort, Error> {
        let meaning = if definition.parameters.is_empty() {
            Global::Value(self.machine.run(&self.program, definition.body.clone(), budget)?.0)
        } else {
            self.lasting_code = definition.body.end;
            Global::Function(Rc::clone(definition))
        };
        let slot = self.program.namesake(definition.name);
        self.machine.define(slot, meaning);
        Ok(FunctionSort {
            slot,
            parameters: definition.parameters.iter().map(|(_, sort)| *sort).collect(),
            result,
        })
    }

    pub(super) fn push_to(&mut self, depth: u64, command: Span) {
        if depth > self.depth() {
            let (names, assertions) = (self.names.entries().len(), self.assertions.len());
            self.levels.push(Level {
                depth,
                command,
                names,
                assertions,
                objectives: self.objectives.len(),
                checkpoint: self.machine.checkpoint(),
            });
        }
    }

    fn pop_to(&mut self, depth: u64) {
        let mut lowest = None;
        while let Some(level) = self.levels.pop_if(|level| level.depth > depth) {
            lowest = Some(level);
        }
        let Some(level) = lowest else { return };
        self.assertions.truncate(level.assertions);
        self.objectives.truncate(level.objectives);
        self.has_litter |= self.keeps_declarations;
        if !self.keeps_declarations {
            self.names.truncate(level.names);
            self.machine.restore(level.checkpoint);
        }
        if self.depth() < depth {
            self.levels.push(Level { depth, ..level });
        }
    }

    fn reset_assertions(&mut self) {
        self.pop_to(0);
        self.assertions.clear();
        self.objectives.clear();
        self.has_litter = true;
        if !self.keeps_declarations {
            self.may_redeclare = true;
            self.names.keep_declarations();
            let constant = |entry: &ScopeEntry| match &entry.named {
                Named::Constant(signature, id) if signature.result != Sort::Other => Some(*id),
                _ => None,
            };
            self.machine.free = self.names.entries().iter().filter_map(constant).collect();
        }
    }
}
