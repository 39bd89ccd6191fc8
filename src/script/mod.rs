//! Runs an SMT-LIB script and gives the replies that a solver would.
//!
//! A verdict is only ever about all the assertions. If one could not be taken, or a limit is
//! reached, the reply is `unknown` and `(get-info :reason-unknown)` says why.

mod reply;
mod residues;

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Span};
use crate::options::Options;
use crate::syntax::Positions;
use crate::syntax::smtlib::{Command, Context, Question, Term};
use crate::theory::{Point, Theory};
use crate::{solve, view};

/// What a command comes to.
#[derive(Debug)]
pub(crate) enum Reply {
    /// It succeeded, and success is not printed.
    Silent,
    Text(String),
    /// On a pipe, no line break may follow it.
    Unended(String),
    Unknown(#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command shows it"))] Error),
    Error(Error),
}

#[derive(Debug, Default)]
pub(crate) struct Session {
    context: Context,
    theory: Option<Theory>,
    positions: Positions,
    /// Where the next command starts.
    at: usize,
    /// The script's own options, as they were written.
    options: FxHashMap<String, String>,
    /// From the last `check-sat`, while its assertions stand.
    model: Option<Point>,
    reason_unknown: Option<Error>,
    pub has_exited: bool,
}

/// The replies to a whole script, one for each command that has any.
pub(crate) fn replies(source: &str, options: &Options, budget: &Budget) -> Vec<String> {
    let (mut session, mut replies) = (Session::new(options), Vec::new());
    while let Some(reply) = session.step(source, budget) {
        let text = reply.text();
        let words = text.as_ref().map_or(0, |text| 6 + text.len() as u64 / 8);
        replies.extend(text);
        if let Err(limit) = budget.spend(words).and_then(|()| budget.keep(2 * words)) {
            replies.extend(Reply::Error(limit.into()).text());
            break;
        }
    }
    replies
}

impl Session {
    pub fn new(options: &Options) -> Session {
        Session { theory: options.theory, ..Session::default() }
    }

    /// Runs the next command, if there is one. Between calls, `source` may grow by whole commands.
    pub fn step(&mut self, source: &str, budget: &Budget) -> Option<Reply> {
        if self.has_exited {
            return None;
        }
        let (command, span) = self.context.next_command(source, &mut self.at, budget)?;
        let is_check = matches!(command, Command::Check(_));
        let prints_success = |session: &Session| session.option(":print-success") == Some("true");
        // `reset` forgets the option, but the client that set it still waits for this reply.
        let is_awaited = matches!(command, Command::Reset) && prints_success(self);
        Some(match self.run(command, span, source, budget) {
            Ok(Some(text)) if self.is_pysmt_query(&source[span.start as usize..span.end as usize]) => {
                Reply::Unended(text)
            }
            Ok(Some(text)) => Reply::Text(text),
            Ok(None) if is_awaited || prints_success(self) => Reply::Text("success".to_string()),
            Ok(None) => Reply::Silent,
            Err(error) => {
                self.positions.cover(source);
                let error = self.positions.locate(error);
                if is_check {
                    Reply::Unknown(self.reason_unknown.insert(error).clone())
                } else {
                    Reply::Error(error)
                }
            }
        })
    }

    /// Whether the script leaves diagnostics on standard error. A client that sends them elsewhere may
    /// never read that, and writing to it would in the end block.
    #[cfg(feature = "cli")]
    pub fn allows_diagnostics(&self) -> bool {
        self.option(":diagnostic-output-channel").is_none_or(|channel| channel == "stderr")
    }

    /// PySMT reads values only up to their closing bracket, and takes a line break after that for the
    /// whole of the next reply. It is known by its options and by the space that it leaves in the list.
    fn is_pysmt_query(&self, command: &str) -> bool {
        command.starts_with("(get-value (")
            && command.ends_with(" ))")
            && self.option(":print-success") == Some("true")
            && self.option(":diagnostic-output-channel") == Some("stdout")
    }

    fn option(&self, name: &str) -> Option<&str> {
        self.options.get(name).map(String::as_str)
    }

    /// `None` is success.
    fn run(
        &mut self,
        command: Command,
        span: Span,
        source: &str,
        budget: &Budget,
    ) -> Result<Option<String>, Error> {
        Ok(Some(match command {
            Command::Change(change) => {
                self.model.take_if(|_| !change.keeps_model());
                let is_unsupported = change.is_unsupported();
                return match self.context.apply(change, budget) {
                    _ if is_unsupported => Ok(Some("unsupported".to_string())),
                    // Such a command is sound SMT-LIB. What it costs is the next verdict.
                    Err(error) if error.code() == ErrorCode::OutsideTheory => Ok(None),
                    result => result.map(|()| None),
                };
            }
            Command::Check(assumptions) => self.check(assumptions, budget)?.to_string(),
            Command::Ask(Question::Model) => {
                let point = self.model.as_ref().ok_or_else(|| no_model(span))?;
                reply::model(self.context.model(point), budget)?
            }
            Command::Ask(Question::Values(terms)) => {
                let pair = |term: &Term| {
                    let written = &source[term.span.start as usize..term.span.end as usize];
                    Ok(format!("({written} {})", self.value(term, span, budget)?))
                };
                format!("({})", terms.iter().map(pair).collect::<Result<Vec<_>, Error>>()?.join("\n "))
            }
            Command::Ask(Question::Eval(term)) => self.value(&term, span, budget)?,
            Command::Ask(Question::Qe(term)) => {
                view::smtlib(&self.context.formula(&term, self.theory, budget)?, budget)?
            }
            Command::Ask(Question::Info(keyword)) => self.info(&keyword),
            Command::Ask(Question::Option(name)) => {
                self.option(&name).or(reply::default_option(&name)).unwrap_or("unsupported").to_string()
            }
            Command::SetOption { name, value } if reply::is_unsupported_option(&name, &value) => {
                "unsupported".to_string()
            }
            Command::SetOption { name, value } => {
                self.options.insert(name, value);
                return Ok(None);
            }
            Command::Echo(text) => text,
            Command::Unsupported => "unsupported".to_string(),
            Command::Faulty(error) => return Err(error),
            Command::Reset => {
                self.context = Context::default();
                self.options.clear();
                (self.model, self.reason_unknown) = (None, None);
                return Ok(None);
            }
            Command::Exit | Command::Idle | Command::SetLogic(_) => {
                self.has_exited = matches!(command, Command::Exit);
                return Ok(None);
            }
        }))
    }

    fn check(
        &mut self,
        assumptions: Result<Vec<Term>, Error>,
        budget: &Budget,
    ) -> Result<&'static str, Error> {
        (self.model, self.reason_unknown) = (None, None);
        let assumptions = assumptions?;
        self.model = match self.context.assertions(&assumptions, self.theory, budget) {
            Ok(formula) => solve::decide(&formula, budget)?,
            Err(error) if self.theory.is_some() => return Err(error),
            Err(error) => residues::decide(
                &self.context.mixed_assertions(&assumptions, budget).map_err(|_| error)?,
                budget,
            )?,
        };
        Ok(if self.model.is_some() { "sat" } else { "unsat" })
    }

    fn value(&mut self, term: &Term, command: Span, budget: &Budget) -> Result<String, Error> {
        let point = self.model.as_ref().ok_or_else(|| no_model(command))?;
        let is_satisfiable = |formula: &_| Ok(solve::decide(formula, budget)?.is_some());
        Ok(reply::constant(&self.context.value(term, point, budget, is_satisfiable)?, budget)?)
    }

    fn info(&self, keyword: &str) -> String {
        let value = match keyword {
            ":name" => reply::string(env!("CARGO_PKG_NAME")),
            ":version" => reply::string(env!("CARGO_PKG_VERSION")),
            ":authors" => reply::string("the diffnf contributors"),
            ":error-behavior" => "continued-execution".to_string(),
            ":assertion-stack-levels" => self.context.depth().to_string(),
            ":reason-unknown" => {
                reply::string(&self.reason_unknown.as_ref().map(reply::reason).unwrap_or_default())
            }
            _ => return "unsupported".to_string(),
        };
        format!("({keyword} {value})")
    }
}

fn no_model(command: Span) -> Error {
    Error::sort(command, "there is no model", "ask for one right after a `check-sat` that says `sat`")
}
