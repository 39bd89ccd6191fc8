//! Reads sorts, and the commands that declare names.

use std::rc::Rc;

use super::command::Edit;
use super::lexer::ScriptToken;
use super::scope::{Named, Namespace, SortBody};
use super::sorts::miscount;
use super::term::ScriptParser;
use crate::error::{Error, ErrorCode, Span};
use crate::syntax::code::{Definition, Sort, Symbol};
use crate::syntax::names::quoted;

/// A name that a command introduces.
#[derive(Clone, Copy, Debug)]
pub(super) struct NewName {
    pub name: Symbol,
    pub namespace: Namespace,
    pub span: Span,
}

/// A sort's name after an open bracket, with the arguments read so far.
struct Application {
    name: Symbol,
    span: Span,
    arguments: Vec<SortBody>,
}

impl ScriptParser<'_> {
    pub fn sort(&mut self) -> Result<Sort, Error> {
        Ok(match self.sort_over(&[])? {
            SortBody::Fixed(sort) => sort,
            SortBody::Argument(_) => unreachable!("there are no parameters"),
        })
    }

    /// A sort in which `parameters` may stand.
    fn sort_over(&mut self, parameters: &[Symbol]) -> Result<SortBody, Error> {
        let mut open: Vec<Application> = Vec::new();
        loop {
            let opens = self.lexer.next();
            let token = if opens == ScriptToken::Open { self.lexer.next() } else { opens };
            let complete = match (opens, token) {
                (ScriptToken::Open, ScriptToken::Word) if self.lexer.text() == "_" => {
                    self.lexer.skip_to(self.lexer.depth - 1);
                    SortBody::Fixed(Sort::Other)
                }
                (_, ScriptToken::Word | ScriptToken::Quoted) => {
                    let (name, span) = (self.last_symbol(token)?, self.lexer.span());
                    let application = Application { name, span, arguments: Vec::new() };
                    if opens == ScriptToken::Open {
                        self.budget.fits(open.len() as u64 * 8)?;
                        open.push(application);
                        continue;
                    }
                    self.applied_sort(&application, parameters)?
                }
                (ScriptToken::Close, _) => {
                    let application = open.pop().ok_or_else(|| self.lexer.unexpected("a sort"))?;
                    self.applied_sort(&application, parameters)?
                }
                _ => return Err(self.lexer.unexpected("a sort")),
            };
            match open.last_mut() {
                Some(outer) => outer.arguments.push(complete),
                None => return Ok(complete),
            }
        }
    }

    fn applied_sort(&mut self, application: &Application, parameters: &[Symbol]) -> Result<SortBody, Error> {
        let Application { name, span, arguments } = application;
        if let Some(position) = parameters.iter().rposition(|parameter| parameter == name) {
            return Ok(SortBody::Argument(position));
        }
        let named = self.checker.look_up(*name, Namespace::Sorts);
        let name = &**self.program.name(*name);
        Ok(match named {
            Some(Named::Sort { arity, .. }) if *arity != arguments.len() => {
                return Err(miscount(name, *arity, arguments.len(), *span));
            }
            Some(Named::Sort { body: SortBody::Argument(position), .. }) => arguments[*position],
            Some(Named::Sort { body, .. }) => *body,
            None if arguments.is_empty() => SortBody::Fixed(match name {
                "Int" => Sort::Int,
                "Real" => Sort::Real,
                "Bool" | "bool" => Sort::Bool,
                _ => Sort::Other,
            }),
            _ => SortBody::Fixed(Sort::Other),
        })
    }

    /// Reads a name, and adds it to `declared` at once: whatever goes wrong later, it has lost its old meaning.
    fn new_name(&mut self, namespace: Namespace, declared: &mut Vec<NewName>) -> Result<NewName, Error> {
        let new = NewName { name: self.new_symbol()?, namespace, span: self.lexer.span() };
        declared.push(new);
        Ok(new)
    }

    /// Reads a command whose name starts with `declare` or `define`.
    pub fn declaration(&mut self, command: &str, declared: &mut Vec<NewName>) -> Result<Edit, Error> {
        self.checker.uses = Some(Vec::new());
        let head = self.lexer.span();
        match command {
            "declare-fun" | "declare-const" => return self.constant(command == "declare-fun", declared),
            "define-fun" | "define-const" => return self.definition(command == "define-fun", declared),
            "define-sort" => return self.sort_definition(declared),
            "declare-datatype" => {
                self.new_name(Namespace::Sorts, declared)?;
                self.lexer.expect(ScriptToken::Open, "a list of constructors")?;
                self.constructors(declared)?;
            }
            "declare-datatypes" | "declare-codatatypes" => self.datatypes(declared)?,
            "define-funs-rec" => {
                self.lexer.expect(ScriptToken::Open, "a list of functions")?;
                self.heads(Namespace::Terms, declared)?;
            }
            _ if command.contains("sort") || command.contains("type") => {
                self.new_name(Namespace::Sorts, declared)?;
            }
            // What follows need not be a name, in a command that we do not know.
            _ => drop(self.new_name(Namespace::Terms, declared)),
        }
        self.lexer.skip_to(0);
        let message = format!("this name comes from {}, which is not supported", quoted(command));
        let error = Error::outside(head, message, "use constants and `define-fun` instead");
        // The standard's declarations succeed, as they do no harm until their names are used.
        match command {
            "declare-sort" | "declare-datatype" | "declare-datatypes" | "define-fun-rec"
            | "define-funs-rec" => Err(error),
            _ => Ok(Edit::DeclareUnsupported(error)),
        }
    }

    fn constant(&mut self, is_function: bool, declared: &mut Vec<NewName>) -> Result<Edit, Error> {
        let new = self.new_name(Namespace::Terms, declared)?;
        let mut has_parameters = false;
        if is_function {
            self.lexer.expect(ScriptToken::Open, "`()` before the sort")?;
            has_parameters = !self.closes();
            self.lexer.skip_to(1);
        }
        let sort = self.sort()?;
        if has_parameters {
            let message =
                format!("{} is a function without a definition", quoted(self.program.name(new.name)));
            let help = "give it one with `define-fun`, or declare constants instead";
            return Err(Error::outside(new.span, message, help));
        }
        Ok(Edit::Declare(new, sort))
    }

    fn definition(&mut self, is_function: bool, declared: &mut Vec<NewName>) -> Result<Edit, Error> {
        let new = self.new_name(Namespace::Terms, declared)?;
        let parameters = if is_function { self.sorted_names()? } else { Vec::new() };
        let result = self.sort()?;
        parameters.iter().for_each(|parameter| self.checker.bind_variable(parameter.name, parameter.sort));
        let is_foreign = result == Sort::Other || parameters.iter().any(|entry| entry.sort == Sort::Other);
        let body = self.term().and_then(|(body, _)| self.checker.take().fit(result).map(|()| body));
        let body = body.map_err(|error| match error.code() {
            // We do not know the names and the rules of other theories.
            ErrorCode::Sort if is_foreign => {
                let name = quoted(self.program.name(new.name));
                let message = format!("{name} has a sort other than Int, Real and Bool");
                Error::outside(new.span, message, "use only those three sorts")
            }
            _ => error,
        })?;
        let parameters = parameters.iter().map(|parameter| (parameter.name, parameter.sort)).collect();
        let definition = Definition { name: new.name, parameters, body, span: new.span };
        Ok(Edit::Define(new, Rc::new(definition), result))
    }

    fn sort_definition(&mut self, declared: &mut Vec<NewName>) -> Result<Edit, Error> {
        let new = self.new_name(Namespace::Sorts, declared)?;
        self.lexer.expect(ScriptToken::Open, "`()` before the sort")?;
        let mut parameters = Vec::new();
        while !self.closes() {
            parameters.push(self.new_symbol()?);
        }
        Ok(Edit::DefineSort(new, Named::Sort { arity: parameters.len(), body: self.sort_over(&parameters)? }))
    }

    /// Reads to the end of a list such as `(f …) (g …)`, which declares f and g.
    fn heads(&mut self, namespace: Namespace, declared: &mut Vec<NewName>) -> Result<(), Error> {
        while self.opens_entry()? {
            self.new_name(namespace, declared)?;
            self.lexer.skip_to(self.lexer.depth - 1);
        }
        Ok(())
    }

    /// The standard lists the sorts first, as in `((List 1))`. Z3's older form lists their parameters
    /// there, as in `(T)`, and names each sort before its constructors.
    fn datatypes(&mut self, declared: &mut Vec<NewName>) -> Result<(), Error> {
        self.lexer.expect(ScriptToken::Open, "a list of sorts")?;
        let is_standard = self.lexer.peek() == ScriptToken::Open;
        if is_standard {
            self.heads(Namespace::Sorts, declared)?;
        }
        self.lexer.skip_to(1);
        self.lexer.expect(ScriptToken::Open, "a list of datatypes")?;
        while self.opens_entry()? {
            if !is_standard {
                self.new_name(Namespace::Sorts, declared)?;
            }
            self.constructors(declared)?;
        }
        Ok(())
    }

    /// Reads to the end of a list such as `nil (cons (head T) (tail List))` or `par (T) (…)`.
    fn constructors(&mut self, declared: &mut Vec<NewName>) -> Result<(), Error> {
        let outside = self.lexer.depth - 1;
        let first = self.lexer.next();
        if self.lexer.text() == "par" {
            self.lexer.expect(ScriptToken::Open, "a list of parameters")?;
            self.lexer.skip_to(outside + 1);
            self.lexer.expect(ScriptToken::Open, "a list of constructors")?;
        } else {
            self.lexer.back(first);
        }
        while !self.closes() {
            let has_selectors = self.lexer.peek() == ScriptToken::Open;
            if has_selectors {
                self.lexer.next();
            }
            self.new_name(Namespace::Terms, declared)?;
            if has_selectors {
                self.heads(Namespace::Terms, declared)?;
            }
        }
        self.lexer.skip_to(outside);
        Ok(())
    }
}
