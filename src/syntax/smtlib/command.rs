//! A script's commands. A faulty one is skipped to its closing bracket, so that the script can go on.

use std::ops::Range;
use std::rc::Rc;

use super::declaration::NewName;
use super::lexer::{ScriptLexer, ScriptToken};
use super::scope::{Named, Namespace};
use super::sorts::TermLabel;
use super::tactic::Tactic;
use super::term::ScriptParser;
use crate::error::{Error, ErrorCode, Span};
use crate::syntax::code::{Definition, Op, Sort, Symbol};
use crate::syntax::names::quoted;

/// A term in a command. Its code lasts until the next command is read.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(super) code: Range<usize>,
    pub(super) sort: Sort,
    /// The name that `:named` gives to the whole of it.
    pub(super) label: Option<Symbol>,
    /// In bytes.
    pub span: Span,
}

/// A command that changes the declarations or the assertions.
#[derive(Debug)]
pub(crate) struct Change {
    pub(super) edit: Edit,
    pub(super) span: Span,
    /// The names that it declares, and its labels if it could not be read.
    pub(super) declared: Vec<NewName>,
    pub(super) labels: Vec<TermLabel>,
    /// For a declaration, the positions in the table of the names that it mentions.
    pub(super) uses: Vec<usize>,
}

#[derive(Debug)]
pub(super) enum Edit {
    Declare(NewName, Sort),
    /// With the sort of its value.
    Define(NewName, Rc<Definition>, Sort),
    DefineSort(NewName, Named),
    /// A declaration that could not be taken.
    DeclareUnreadable(Error),
    DeclareUnsupported(Error),
    Assert(Term),
    /// An assertion with parts of another theory, and the same with stand-ins for those.
    AssertForeign(Error, Term),
    /// Something that may have been meant as an assertion.
    AssertUnreadable(Error),
    /// A command that is not supported, and may add assertions.
    AssertUnsupported(Error),
    Optimize {
        term: Term,
        is_greatest: bool,
        /// For the cost of a soft assertion, its `:id`.
        group: Option<String>,
    },
    Push(u64),
    Pop(u64, Span),
    ResetAssertions,
}

/// A command that changes nothing, and has a reply.
#[derive(Debug)]
pub(crate) enum Inquiry {
    /// These three have their `:model_index`.
    Model(usize),
    Values(Vec<Term>, usize),
    /// Z3's `get-value` of one term.
    Eval(Term, usize),
    Assignment,
    Assertions,
    Objectives,
    UnsatCore,
    UnsatAssumptions,
    Qe(Term),
    Apply(Tactic),
    Simplify(Term),
    Info(String),
    Option(String),
}

#[derive(Debug)]
pub(crate) enum Command {
    Change(Change),
    Reset,
    /// With its assumptions.
    Check(Result<Vec<Term>, Error>),
    Ask(Inquiry),
    SetOption {
        name: String,
        value: String,
    },
    SetLogic(String),
    Echo(String),
    Exit,
    /// It succeeds, and changes no answer.
    Idle,
    Unsupported,
    Faulty(Error),
}

impl Term {
    pub fn is_formula(&self) -> bool {
        self.sort == Sort::Bool
    }
}

impl Change {
    pub fn is_unsupported(&self) -> bool {
        matches!(self.edit, Edit::AssertUnsupported(_) | Edit::DeclareUnsupported(_))
    }

    /// Whether the constants that outlast it may have other positions afterwards.
    pub fn renumbers_constants(&self) -> bool {
        matches!(self.edit, Edit::ResetAssertions)
    }

    /// Whether the assertions and objectives after it are sure to be those before it.
    pub fn keeps_assertions(&self) -> bool {
        match self.edit {
            Edit::Declare(..) | Edit::Define(..) | Edit::DefineSort(..) | Edit::Push(_) => true,
            Edit::DeclareUnreadable(_) | Edit::DeclareUnsupported(_) => true,
            Edit::Assert(_) | Edit::AssertForeign(..) => false,
            Edit::AssertUnreadable(_) | Edit::AssertUnsupported(_) => false,
            Edit::Optimize { .. } | Edit::Pop(..) | Edit::ResetAssertions => false,
        }
    }
}

impl From<Edit> for Command {
    /// [`ScriptParser::command`] fills in the rest.
    fn from(edit: Edit) -> Command {
        let (declared, labels, uses) = Default::default();
        Command::Change(Change { edit, span: Span::default(), declared, labels, uses })
    }
}

impl Command {
    /// What is wrong with the way in which it is written.
    pub(super) fn syntax_error(&self) -> Option<&Error> {
        match self {
            Command::Faulty(error)
            | Command::Check(Err(error))
            | Command::Change(Change {
                edit: Edit::AssertUnreadable(error) | Edit::DeclareUnreadable(error),
                ..
            }) => Some(error).filter(|error| error.code() == ErrorCode::Syntax),
            _ => None,
        }
    }

    /// What becomes of a command of this name that cannot be read.
    fn unreadable(name: Option<&str>, error: Error) -> Command {
        match name {
            Some(name) if is_check(name) => Command::Check(Err(error)),
            Some(name) if is_declaration(name) => Edit::DeclareUnreadable(error).into(),
            None | Some("include" | "push" | "pop" | "reset" | "reset-assertions") => {
                Edit::AssertUnreadable(error).into()
            }
            Some(name) if name.starts_with("assert") && name != "assert-soft" => {
                Edit::AssertUnreadable(error).into()
            }
            Some(_) => Command::Faulty(error),
        }
    }
}

pub(super) fn is_check(name: &str) -> bool {
    matches!(name, "check-sat" | "check-sat-assuming" | "check-sat-using")
}

fn is_declaration(name: &str) -> bool {
    name.starts_with("declare") || name.starts_with("define")
}

impl ScriptParser<'_> {
    /// The next command, and where it is written.
    pub fn command(&mut self) -> Option<(Command, Span)> {
        let (token, mut declared) = (self.lexer.next(), Vec::new());
        let start = self.lexer.span();
        let mut command = match token {
            ScriptToken::Open => self.bracketed(start, &mut declared),
            ScriptToken::End if start.start == start.end => return None,
            _ => {
                let message = format!("{} stands outside every command", quoted(self.lexer.text()));
                let error =
                    Error::syntax(start, message, "check the brackets before it; a comment starts with `;`");
                if token == ScriptToken::Close {
                    Command::Faulty(error)
                } else {
                    Command::unreadable(None, error)
                }
            }
        };
        let span = start.join(self.lexer.span());
        if let Command::Change(change) = &mut command {
            (change.span, change.declared) = (span, declared);
            change.labels = std::mem::take(&mut self.checker.labels);
            change.uses = self.checker.uses.take().unwrap_or_default();
        }
        Some((command, span))
    }

    /// Reads a command after its opening bracket, which is at `start`.
    fn bracketed(&mut self, start: Span, declared: &mut Vec<NewName>) -> Command {
        let name = (self.lexer.next() == ScriptToken::Word).then(|| self.lexer.text());
        let opening = start.join(self.lexer.span());
        let result = match name {
            Some(name) if is_declaration(name) => self.declaration(name, declared).map(Command::from),
            Some(name) => self.arguments(name),
            None => Err(self.lexer.unexpected("a command")),
        };
        let result = match result {
            Ok(command) if self.lexer.depth > 0 => {
                self.lexer.expect(ScriptToken::Close, "`)`").map(|()| command)
            }
            other => other,
        };
        let result = if self.lexer.skip_to(0) { result } else { Err(self.unfinished(opening)) };
        result.unwrap_or_else(|error| {
            self.checker.labels.clear();
            self.find_labels(start, declared);
            if name != Some("assert") || error.code() != ErrorCode::OutsideTheory {
                return Command::unreadable(name, error);
            }
            match self.lenient_formula(opening.end as usize) {
                Ok(term) => Edit::AssertForeign(error, term).into(),
                Err(limit) => Command::unreadable(name, limit),
            }
        })
    }

    /// Looks through a faulty command, from `start` to where the lexer is, for the names after `:named`.
    fn find_labels(&mut self, start: Span, declared: &mut Vec<NewName>) {
        let mut lexer = ScriptLexer::new(&self.lexer.source[..self.lexer.at], start.start as usize);
        while lexer.next() != ScriptToken::End {
            if lexer.text() == ":named"
                && let token @ (ScriptToken::Word | ScriptToken::Quoted) = lexer.next()
            {
                let name = self.program.symbol(&lexer.content(token));
                declared.push(NewName { name, namespace: Namespace::Terms, span: lexer.span() });
            }
        }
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

    /// A term, which must fit the sort if one is `wanted`.
    pub fn one_term(&mut self, wanted: Option<Sort>) -> Result<Term, Error> {
        let (code, span) = self.term()?;
        let operand = self.checker.take();
        wanted.map_or(Ok(()), |sort| operand.fit(sort))?;
        let label = match self.program.code[code.end - 1].op {
            Op::Label(slot) => Some(slot),
            _ => None,
        };
        Ok(Term { code, sort: operand.sort, label, span })
    }

    /// Terms up to and with a closing bracket.
    fn terms(&mut self, wanted: Option<Sort>) -> Result<Vec<Term>, Error> {
        let mut terms = Vec::new();
        while !self.closes() {
            terms.push(self.one_term(wanted)?);
        }
        Ok(terms)
    }

    fn term_list(&mut self, wanted: Option<Sort>) -> Result<Vec<Term>, Error> {
        self.lexer.expect(ScriptToken::Open, "a list of terms")?;
        self.terms(wanted)
    }

    fn keyword(&mut self) -> Result<String, Error> {
        self.lexer.expect(ScriptToken::Word, "a keyword")?;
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

    /// Reads to the end of a question about a model, and tells which is meant. Other keywords change nothing here.
    fn model_index(&mut self) -> Result<usize, Error> {
        let (mut index, mut keyword) = (0, None);
        while self.lexer.depth > 0 && self.lexer.next() != ScriptToken::End {
            let word = self.lexer.text();
            match (keyword, word.parse()) {
                (None | Some(":model_index" | ":model-index"), Ok(number)) => index = number,
                (Some(":model_index" | ":model-index"), Err(_)) => {
                    return Err(self.lexer.unexpected("the number of an objective"));
                }
                _ => {}
            }
            keyword = word.starts_with(':').then_some(word);
        }
        Ok(index)
    }

    fn skipping(&mut self, command: impl Into<Command>) -> Command {
        self.lexer.skip_to(0);
        command.into()
    }

    /// Reads a command after its name, and perhaps its closing bracket.
    fn arguments(&mut self, name: &str) -> Result<Command, Error> {
        const FORMULA: Option<Sort> = Some(Sort::Bool);
        let head = self.lexer.span();
        Ok(match name {
            "assert" => Edit::Assert(self.one_term(FORMULA)?).into(),
            "assert-soft" => self.soft_assertion()?.into(),
            "check-sat" => Command::Check(Ok(self.terms(FORMULA)?)),
            "check-sat-assuming" => Command::Check(Ok(self.term_list(FORMULA)?)),
            // A tactic says how to decide and for how long, not what.
            "check-sat-using" => self.skipping(Command::Check(Ok(Vec::new()))),
            "push" => Edit::Push(self.levels()?).into(),
            "pop" => Edit::Pop(self.levels()?, head).into(),
            "reset" => Command::Reset,
            "reset-assertions" => Edit::ResetAssertions.into(),
            "get-model" => Command::Ask(Inquiry::Model(self.model_index()?)),
            "get-value" => Command::Ask(Inquiry::Values(self.term_list(None)?, self.model_index()?)),
            "eval" => Command::Ask(Inquiry::Eval(self.one_term(None)?, self.model_index()?)),
            "get-qe" => Command::Ask(Inquiry::Qe(self.one_term(FORMULA)?)),
            "simplify" => {
                self.one_term(None).map(|term| self.skipping(Command::Ask(Inquiry::Simplify(term))))?
            }
            "apply" => {
                let tactic = self.tactic();
                self.skipping(
                    tactic.map_or(Command::Unsupported, |tactic| Command::Ask(Inquiry::Apply(tactic))),
                )
            }
            "minimize" | "maximize" => {
                let term = self.one_term(Some(Sort::Real))?;
                self.skipping(Edit::Optimize { term, is_greatest: name == "maximize", group: None })
            }
            "get-objectives" => Command::Ask(Inquiry::Objectives),
            "get-assignment" => Command::Ask(Inquiry::Assignment),
            "get-assertions" => Command::Ask(Inquiry::Assertions),
            "get-unsat-core" => Command::Ask(Inquiry::UnsatCore),
            "get-unsat-assumptions" => Command::Ask(Inquiry::UnsatAssumptions),
            "get-info" => Command::Ask(Inquiry::Info(self.keyword()?)),
            "get-option" => Command::Ask(Inquiry::Option(self.keyword()?)),
            "set-option" => {
                let (name, token) = (self.keyword()?, self.lexer.next());
                let value = self.lexer.content(token).into_owned();
                self.skipping(Command::SetOption { name, value })
            }
            "set-logic" => {
                self.lexer.next();
                self.skipping(Command::SetLogic(self.lexer.text().to_string()))
            }
            "echo" => {
                self.lexer.expect(ScriptToken::String, "a string")?;
                Command::Echo(self.lexer.content(ScriptToken::String).into_owned())
            }
            "exit" => Command::Exit,
            "set-info" => self.skipping(Command::Idle),
            _ if name == "include" || name.starts_with("assert") => {
                let message = format!("{} is not supported, and may add assertions", quoted(name));
                self.skipping(Edit::AssertUnsupported(Error::outside(
                    head,
                    message,
                    "write them out with `assert`",
                )))
            }
            _ => self.skipping(Command::Unsupported),
        })
    }
}
