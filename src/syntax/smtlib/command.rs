//! A script's commands. A faulty one is skipped to its closing bracket, so that the script can go on.

use std::ops::Range;
use std::rc::Rc;

use super::lexer::Token;
use super::term::Parser;
use crate::error::{Error, ErrorCode, Span};
use crate::syntax::code::{Definition, Sort, Symbol};
use crate::syntax::names::quoted;

/// A term in a command.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(super) code: Range<usize>,
    /// In bytes.
    pub span: Span,
}

/// A command that changes the declarations or the assertions.
#[derive(Debug)]
pub(crate) struct Change(pub(super) Edit);

#[derive(Debug)]
pub(super) enum Edit {
    Declare {
        name: Symbol,
        sort: Sort,
        has_parameters: bool,
        span: Span,
    },
    /// With the sort of its value.
    Define(Rc<Definition>, Sort),
    Assert(Term),
    /// Something that may have been meant as an assertion.
    Unreadable(Error),
    /// A command that is not supported, and may add assertions.
    Unsupported(Error),
    Push(u64),
    Pop(u64, Span),
    ResetAssertions,
    KeepDeclarations(bool),
}

#[derive(Debug)]
pub(crate) enum Command {
    Change(Change),
    Reset,
    /// With its assumptions.
    Check(Result<Vec<Term>, Error>),
    GetModel,
    GetValue(Vec<Term>),
    /// Z3's `get-value` of one term.
    Eval(Term),
    GetQe(Term),
    GetInfo(String),
    GetOption(String),
    SetOption(String, String),
    Echo(String),
    Exit,
    /// It succeeds, and changes no answer.
    Idle,
    Unsupported,
    Faulty(Error),
}

impl Change {
    pub fn is_unsupported(&self) -> bool {
        matches!(self.0, Edit::Unsupported(_))
    }

    /// Whether a model of the assertions before it is sure to be one after it.
    pub fn keeps_model(&self) -> bool {
        matches!(self.0, Edit::Declare { .. } | Edit::Define(..) | Edit::Push(_) | Edit::KeepDeclarations(_))
    }
}

impl Command {
    fn edit(edit: Edit) -> Command {
        Command::Change(Change(edit))
    }

    /// What is wrong with the way in which it is written.
    pub(super) fn syntax_error(&self) -> Option<&Error> {
        match self {
            Command::Faulty(error)
            | Command::Check(Err(error))
            | Command::Change(Change(Edit::Unreadable(error))) => {
                Some(error).filter(|error| error.code() == ErrorCode::Syntax)
            }
            _ => None,
        }
    }
}

impl Parser<'_> {
    /// The next command, and where it is written.
    pub fn command(&mut self) -> Option<(Command, Span)> {
        let token = self.lexer.next();
        let start = self.lexer.span();
        if token != Token::Open {
            let error = Error::syntax(
                start,
                format!("{} stands outside every command", quoted(self.lexer.text())),
                "check the brackets before it; a comment starts with `;`",
            );
            return match token {
                Token::End if start.start == start.end => None,
                Token::Close => Some((Command::Faulty(error), start)),
                _ => Some((Command::edit(Edit::Unreadable(error)), start)),
            };
        }
        let (first, head) = (self.program.code.len(), self.lexer.next());
        let (name, opening) = (self.lexer.text(), start.join(self.lexer.span()));
        let result =
            if head == Token::Word { self.arguments(name) } else { Err(self.lexer.unexpected("a command")) };
        let result = match result {
            Ok(command) if self.lexer.depth > 0 => self.lexer.expect(Token::Close, "`)`").map(|()| command),
            other => other,
        };
        let result = if self.lexer.skip_to(0) { result } else { Err(self.unfinished(opening)) };
        let command = result.unwrap_or_else(|error| {
            self.program.code.truncate(first);
            match name {
                "check-sat" | "check-sat-assuming" => Command::Check(Err(error)),
                _ if head != Token::Word
                    || name.starts_with("assert")
                    || matches!(name, "include" | "push" | "pop") =>
                {
                    Command::edit(Edit::Unreadable(error))
                }
                _ => Command::Faulty(error),
            }
        });
        Some((command, start.join(self.lexer.span())))
    }

    fn unfinished(&self, opening: Span) -> Error {
        let rest = self.lexer.span();
        if rest.start < rest.end {
            let delimiter = Span { end: rest.start + 1, ..rest };
            return Error::syntax(
                delimiter,
                "this quotation never ends",
                format!("close it with {}", quoted(&self.lexer.text()[..1])),
            );
        }
        Error::syntax(
            opening,
            "this command is never closed",
            format!("add the {} missing `)`", self.lexer.depth),
        )
    }

    fn one_term(&mut self) -> Result<Term, Error> {
        self.term().map(|(code, span)| Term { code, span })
    }

    /// Terms up to and with a closing bracket.
    fn terms(&mut self) -> Result<Vec<Term>, Error> {
        let mut terms = Vec::new();
        while !self.closes() {
            terms.push(self.one_term()?);
        }
        Ok(terms)
    }

    fn term_list(&mut self) -> Result<Vec<Term>, Error> {
        self.lexer.expect(Token::Open, "a list of terms")?;
        self.terms()
    }

    fn keyword(&mut self) -> Result<String, Error> {
        self.lexer.expect(Token::Word, "a keyword")?;
        Ok(self.lexer.text().to_string())
    }

    /// The argument of `push` or `pop`, which is 1 if left out.
    fn levels(&mut self) -> Result<u64, Error> {
        if self.closes() {
            return Ok(1);
        }
        self.lexer.next();
        self.lexer
            .text()
            .parse::<u32>()
            .map(u64::from)
            .map_err(|_| self.lexer.unexpected("a number of levels"))
    }

    fn skipping(&mut self, command: Command) -> Command {
        self.lexer.skip_to(0);
        command
    }

    /// Reads a command after its name, and perhaps its closing bracket.
    fn arguments(&mut self, name: &str) -> Result<Command, Error> {
        let head = self.lexer.span();
        Ok(match name {
            "declare-fun" | "declare-const" => Command::edit(self.declaration(name == "declare-fun")?),
            "define-fun" | "define-const" => Command::edit(self.definition(name == "define-fun")?),
            "define-sort" => self.sort_definition()?,
            "assert" => Command::edit(Edit::Assert(self.one_term()?)),
            "check-sat" => Command::Check(Ok(self.terms()?)),
            "check-sat-assuming" => Command::Check(Ok(self.term_list()?)),
            // A tactic says how to decide, not what.
            "check-sat-using" => self.skipping(Command::Check(Ok(Vec::new()))),
            "push" => Command::edit(Edit::Push(self.levels()?)),
            "pop" => Command::edit(Edit::Pop(self.levels()?, head)),
            "reset" => Command::Reset,
            "reset-assertions" => Command::edit(Edit::ResetAssertions),
            "get-model" => self.skipping(Command::GetModel),
            "get-value" => Command::GetValue(self.term_list()?),
            "eval" => self.one_term().map(|term| self.skipping(Command::Eval(term)))?,
            "get-qe" => Command::GetQe(self.one_term()?),
            "get-info" => Command::GetInfo(self.keyword()?),
            "get-option" => Command::GetOption(self.keyword()?),
            "set-option" => {
                let (option, token) = (self.keyword()?, self.lexer.next());
                let value = self.lexer.content(token).into_owned();
                self.skipping(match option.as_str() {
                    ":global-declarations" | ":global-decls" => {
                        Command::edit(Edit::KeepDeclarations(value == "true"))
                    }
                    _ => Command::SetOption(option, value),
                })
            }
            "echo" => {
                self.lexer.expect(Token::String, "a string")?;
                Command::Echo(self.lexer.content(Token::String).into_owned())
            }
            "exit" => Command::Exit,
            "set-logic" | "set-info" => self.skipping(Command::Idle),
            _ if name == "include" || (name.starts_with("assert") && name != "assert-soft") => {
                let message = format!("{} is not supported, and may add assertions", quoted(name));
                let reason = Error::outside(head, message, "write them out with `assert`");
                self.skipping(Command::edit(Edit::Unsupported(reason)))
            }
            _ => self.skipping(Command::Unsupported),
        })
    }

    fn declaration(&mut self, is_function: bool) -> Result<Edit, Error> {
        let (name, span) = (self.new_symbol()?, self.lexer.span());
        let mut has_parameters = false;
        if is_function {
            self.lexer.expect(Token::Open, "`()` before the sort")?;
            has_parameters = !self.closes();
            self.lexer.skip_to(1);
        }
        Ok(Edit::Declare { name, sort: self.sort()?, has_parameters, span })
    }

    fn definition(&mut self, is_function: bool) -> Result<Edit, Error> {
        let (name, span) = (self.new_symbol()?, self.lexer.span());
        let parameters = if is_function { self.sorted_names()? } else { Vec::new() };
        let parameters = parameters.iter().map(|parameter| (parameter.0, parameter.1)).collect();
        let sort = self.sort()?;
        Ok(Edit::Define(Rc::new(Definition { name, parameters, body: self.term()?.0, span }), sort))
    }

    fn sort_definition(&mut self) -> Result<Command, Error> {
        let name = self.new_symbol()?;
        self.lexer.expect(Token::Open, "`()` before the sort")?;
        self.lexer.skip_to(1);
        let sort = self.sort()?;
        self.sorts.insert(name, sort);
        Ok(Command::Idle)
    }
}
