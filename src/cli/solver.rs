//! `diffnf FILE`: answers as an SMT solver or a QBF solver would.

use std::io::{self, Write};
use std::time::Instant;

use super::input::NamedSource;
use super::report::report;
use super::status::{ExitCause, is_named_z3};
use super::stream::Stream;
use super::{Console, diagnostics};
use crate::error::{Error, ErrorCode, Span};
use crate::options::Options;
use crate::script::{Reply, Session, written};
use crate::syntax::Positions;
use crate::syntax::dimacs::{self, FirstMove};

/// The most text that the commands in force may take, in bytes. Places in it must fit in 32 bits.
const MAX_IN_FORCE: usize = 1 << 31;

/// Whether a reply must come without a line break after it.
///
/// PySMT reads values only up to their closing bracket, and takes a line break after that for the whole
/// of the next reply. Other clients wait for that line break. No reply suits both, and from this side of
/// the pipe a client that waits looks just like one that thinks. So PySMT is known by its options, which
/// SBV shares, and by the space that it leaves in the list.
fn is_pysmt_query(session: &Session, source: &str) -> bool {
    let command = written(source, session.last_command);
    command.starts_with("(get-value (")
        && command.ends_with(" ))")
        && session.settings.is_on(":print-success")
        && session.settings.get(":diagnostic-output-channel") == Some("stdout")
}

/// Appends the next commands to the text. False at the end.
fn read_more(stream: &mut Stream, text: &mut String) -> Result<bool, Error> {
    if text.len() > MAX_IN_FORCE {
        let message = format!("the commands in force are longer than {} MB", MAX_IN_FORCE >> 20);
        return Err(Error::limit(Span::default(), message, "remove some with `pop` or `reset`"));
    }
    Ok(stream.commands()?.map(|commands| *text += &commands).is_some())
}

impl Console {
    /// The limits of a script's next command. The default time gives way to any that the script or Z3's flags set.
    fn limits(&self, session: &Session, source: &str) -> Options {
        let has_own_clock = session.timeout(source).is_some() || self.z3.seconds.is_some();
        Options { timeout: self.stated_timeout.or(has_own_clock.then_some(0.0)), ..self.options.clone() }
    }

    pub(super) fn run_script(
        &self,
        mut source: NamedSource,
        mut stream: Option<Stream>,
    ) -> io::Result<ExitCause> {
        let (mut session, mut cause, mut reported) = (Session::new(&self.options), ExitCause::Success, None);
        let start = Instant::now();
        if self.z3.is_given || is_named_z3() {
            session.stand_in_for_z3(self.z3.settings.clone());
        }
        if self.z3.is_quiet {
            diagnostics::silence()
        } else {
            diagnostics::ration()
        }
        // A limit on memory that was asked for holds for the whole script, and the default for each command.
        let whole = self.options.max_memory.map(|_| self.options.budget());
        while !session.has_exited {
            let mut budget = self.limits(&session, &source.text).budget();
            if let Some(whole) = &whole {
                if let Err(limit) = whole.check_heap() {
                    Reply::Error(limit.into()).text().map_or(Ok(()), |text| self.print(text))?;
                    return Ok(ExitCause::OutOfMemory);
                }
                budget = budget.sharing_heap_with(whole);
            }
            let reply = match self.progress.during(|| session.step(&source.text, &budget)) {
                Some(reply) => reply,
                None => match stream.as_mut().map_or(Ok(false), |stream| read_more(stream, &mut source.text))
                {
                    Ok(true) => Reply::Silent,
                    Ok(false) => break,
                    Err(error) => {
                        session.has_exited = true;
                        Reply::Error(error)
                    }
                },
            };
            match &reply {
                Reply::Text(text) if stream.is_some() && is_pysmt_query(&session, &source.text) => {
                    write!(io::stdout(), "{text}").and_then(|()| io::stdout().flush())?
                }
                _ => reply.text().map_or(Ok(()), |text| self.print(text))?,
            }
            if let Reply::Unknown(reason) = &reply
                && session.settings.get(":diagnostic-output-channel") == Some("stderr")
                && !diagnostics::is_silent()
                && reported.replace(reason.clone()).as_ref() != Some(reason)
            {
                report("unknown", reason, std::slice::from_ref(&source));
            }
            cause = match &reply {
                Reply::Silent | Reply::Text(_) => cause,
                Reply::Unknown(reason) if reason.code() == ErrorCode::OutsideTheory => {
                    cause.worse(ExitCause::Undecided)
                }
                Reply::Unknown(error) | Reply::Error(error) => cause.worse(ExitCause::of(error)),
            };
            session.tidy(&mut source.text);
        }
        if self.z3.wants_model
            && let Ok(model) = session.printed_model(0, &self.options.budget())
        {
            self.print(model)?;
        }
        if self.z3.wants_statistics {
            let seconds = start.elapsed().as_secs_f64();
            self.print(format_args!("({}\n :total-time {seconds:.2})", session.statistics()))?;
        }
        Ok(cause)
    }

    /// If the outermost block wins, its values follow the verdict.
    pub(super) fn run_qdimacs(&self, source: NamedSource) -> io::Result<ExitCause> {
        let [variables, clauses] = match dimacs::header(&source.text) {
            Ok(counts) => counts,
            Err(error) => return self.fail(&Positions::of(&source.text).locate(error), &[source]),
        };
        let verdict = |digit: i32| self.print(format_args!("s cnf {digit} {variables} {clauses}"));
        let play = || {
            let budget = self.options.budget();
            let FirstMove { formula, is_universal } =
                dimacs::first_move(&source.text, &self.options, &budget)?;
            let winning = crate::view::decision(&formula, &[], &budget)?.model;
            Ok::<_, Error>((winning.is_some() != is_universal, winning))
        };
        match self.progress.during(play) {
            Ok((is_true, winning)) => {
                verdict(is_true.into())?;
                for (name, value) in winning.iter().flat_map(|model| model.iter()) {
                    self.print(format_args!("V {}{} 0", if value == "true" { "" } else { "-" }, &name[1..]))?;
                }
                Ok(ExitCause::Qbf(is_true))
            }
            Err(error) => {
                if error.code() == ErrorCode::Limit {
                    verdict(-1)?;
                }
                self.fail(&error, &[source])
            }
        }
    }
}
