//! Runs an SMT-LIB script and gives the replies that a solver would.
//!
//! A verdict is only ever about all the assertions. If one could not be taken and the others do not
//! settle it, or a limit is reached, the reply is `unknown` and `(get-info :reason-unknown)` says why.

mod check;
mod cores;
mod decider;
mod gist;
mod goals;
mod objectives;
mod questions;
mod reply;
mod settings;
mod soft;
mod transcript;

use self::check::Findings;
use self::decider::Decider;
use self::objectives::ScriptOptima;
pub(crate) use self::settings::Settings;
use self::transcript::Transcript;
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Span};
use crate::options::Options;
use crate::syntax::smtlib::{Change, Command, Context, Sentence, Term, time_limit};
use crate::theory::Theory;

/// What a command comes to.
#[derive(Debug)]
pub(crate) enum Reply {
    /// It succeeded, and success is not printed.
    Silent,
    Text(String),
    Unknown(#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command shows it"))] Error),
    Error(Error),
}

/// What the last `check-sat` said.
#[derive(Debug, Default)]
enum CheckResult {
    /// There was none, or its assertions have changed.
    #[default]
    Open,
    Satisfiable(ScriptOptima),
    /// With the assumptions, as they were written.
    Unsatisfiable {
        assumptions: Vec<String>,
    },
    Unknown(Error),
}

#[derive(Debug, Default)]
pub(crate) struct Session {
    context: Context,
    theory: Option<Theory>,
    transcript: Transcript,
    /// Where the next command starts.
    at: usize,
    /// Where the command that was run last is written.
    pub last_command: Span,
    pub settings: Settings,
    /// Z3's options outlast `reset`, against the standard, and its clients count on that.
    keeps_settings: bool,
    findings: Findings,
    outcome: CheckResult,
    /// How many checks there were, and the work of all commands.
    checks: u64,
    work: u64,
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

/// A piece of the source, by its span in bytes.
pub(crate) fn written(source: &str, span: Span) -> &str {
    &source[span.start as usize..span.end as usize]
}

impl Session {
    pub fn new(options: &Options) -> Session {
        Session { theory: options.theory, ..Session::default() }
    }

    /// Starts with the options that were given as Z3's arguments.
    #[cfg(feature = "cli")]
    pub fn stand_in_for_z3(&mut self, settings: Settings) {
        self.context.keeps_declarations = settings.is_on(":global-declarations");
        (self.settings, self.keeps_settings) = (settings, true);
    }

    /// The seconds that the script allows for solving in the next command, if it says. Infinite for no limit.
    pub fn timeout(&self, source: &str) -> Option<f64> {
        self.settings.timeout().into_iter().chain(time_limit(source, self.at)).reduce(f64::min)
    }

    /// Runs the next command, if there is one. Between calls, `source` may grow by whole commands.
    pub fn step(&mut self, source: &str, budget: &Budget) -> Option<Reply> {
        if self.has_exited {
            return None;
        }
        let (seconds, spent) = (self.timeout(source).unwrap_or(f64::INFINITY), budget.spent());
        let command;
        (command, self.last_command) = self.context.next_command(source, &mut self.at, budget)?;
        let is_check = matches!(command, Command::Check(_));
        // `reset` forgets the option, but the client that set it still waits for this reply.
        let is_awaited = matches!(command, Command::Reset) && self.settings.is_on(":print-success");
        let result = self.run(command, seconds, source, budget);
        self.checks += u64::from(is_check);
        self.work = self.work.saturating_add(budget.spent() - spent);
        Some(match result {
            Ok(Some(text)) => Reply::Text(text),
            Ok(None) if is_awaited || self.settings.is_on(":print-success") => {
                Reply::Text("success".to_string())
            }
            Ok(None) => Reply::Silent,
            Err(error) if is_check => {
                let reason = self.transcript.locate(error, source);
                self.outcome = CheckResult::Unknown(reason.clone());
                Reply::Unknown(reason)
            }
            Err(error) => Reply::Error(self.transcript.locate(error, source)),
        })
    }

    /// `None` is success. The seconds are for solving: an assertion cut short would spoil every later answer.
    fn run(
        &mut self,
        command: Command,
        seconds: f64,
        source: &str,
        budget: &Budget,
    ) -> Result<Option<String>, Error> {
        let (decider, span) = (Decider { theory: self.theory, budget }, self.last_command);
        Ok(match command {
            Command::Change(change) => self.change(change, budget)?,
            Command::Check(assumptions) => {
                Some(budget.within(seconds, || self.check(&assumptions?, source, decider))?)
            }
            Command::Ask(question) => {
                Some(budget.within(seconds, || self.answer(question, span, source, decider))?)
            }
            Command::SetOption { name, value } => {
                (!self.settings.set(&name, &value, span)?).then(|| "unsupported".to_string())
            }
            Command::Echo(text) if self.settings.is_on(":smtlib2_compliant") => Some(reply::string(&text)),
            Command::Echo(text) => Some(text),
            Command::Unsupported => Some("unsupported".to_string()),
            Command::Faulty(error) => return Err(error),
            Command::Reset => {
                (self.context, self.findings, self.outcome) = Default::default();
                if !self.keeps_settings {
                    self.settings = Settings::default();
                }
                self.context.keeps_declarations = self.settings.is_on(":global-declarations");
                None
            }
            Command::Exit => {
                self.has_exited = true;
                None
            }
            Command::Idle | Command::SetLogic(_) => None,
        })
    }

    fn change(&mut self, change: Change, budget: &Budget) -> Result<Option<String>, Error> {
        if !change.keeps_assertions() && !matches!(self.outcome, CheckResult::Unknown(_)) {
            self.outcome = CheckResult::Open;
        }
        let (is_unsupported, renumbers) = (change.is_unsupported(), change.renumbers_constants());
        let result = self.context.apply(change, budget);
        if renumbers {
            self.findings = Findings::default();
        }
        self.findings.follow(&self.context);
        match result {
            _ if is_unsupported => Ok(Some("unsupported".to_string())),
            // Such a command is sound SMT-LIB. What it costs is the next verdict.
            Err(error) if error.code() == ErrorCode::OutsideTheory => Ok(None),
            result => result.map(|()| None),
        }
    }

    fn check(&mut self, assumptions: &[Term], source: &str, decider: Decider) -> Result<String, Error> {
        let sentences = assumptions.iter().map(|term| self.context.sentence(term, decider.budget));
        let sentences = sentences.collect::<Result<Vec<_>, Error>>()?;
        if !self.is_satisfiable(&sentences, decider)? {
            let assumptions = assumptions.iter().map(|term| written(source, term.span).to_string()).collect();
            self.outcome = CheckResult::Unsatisfiable { assumptions };
            return Ok("unsat".to_string());
        }
        let (are_independent, model) =
            (self.settings.get(":opt.priority") == Some("box"), &mut self.findings.model);
        let optima =
            objectives::pursue(&mut self.context, &sentences, are_independent, model, source, decider)?;
        self.outcome = CheckResult::Satisfiable(optima);
        if self.settings.is_on(":dump_models") {
            return Ok(format!("sat\n{}", self.printed_model(0, decider.budget)?));
        }
        Ok("sat".to_string())
    }

    /// Assertions outside the theories are never satisfied, but what is understood of them may refute them.
    fn is_satisfiable(&mut self, assumptions: &[Sentence], decider: Decider) -> Result<bool, Error> {
        match self.findings.check(&self.context, assumptions, decider) {
            Err(error) if error.code() == ErrorCode::OutsideTheory => {
                let understood = self.context.assertions().iter().map(|assertion| assertion.understood());
                let sentences: Result<Vec<_>, _> =
                    understood.chain(assumptions.iter().copied().map(Ok)).collect();
                match sentences.and_then(|sentences| decider.may_hold(&self.context, &sentences)) {
                    Ok(false) => Ok(false),
                    _ => Err(error),
                }
            }
            verdict => verdict,
        }
    }
}
