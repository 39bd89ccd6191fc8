//! `diffnf FILE`: answers as an SMT solver or a QBF solver would.

use std::io::{self, ErrorKind, Read, Write};

use super::input::{STANDARD_INPUT, Source, decode_script, unreadable, wide_encoding};
use super::report::report;
use super::splitter::Splitter;
use super::{Console, SUCCESS, Status, status_of};
use crate::error::Error;
use crate::script::{Reply, Session};
use crate::syntax::dimacs::{self, FirstMove};
use crate::syntax::{Format, Positions, check_length};

const QBF_TRUE: Status = 10;
const QBF_FALSE: Status = 20;

/// Standard input, taken command by command.
#[derive(Default)]
pub(super) struct Pipe {
    bytes: Vec<u8>,
    splitter: Splitter,
    /// How many of the bytes hold whole commands.
    complete: usize,
    has_ended: bool,
}

impl Pipe {
    /// Waits for another whole command, or for the end.
    fn wait(&mut self) -> Result<(), Error> {
        let (before, mut chunk) = (self.complete, vec![0; 1 << 16]);
        while self.complete == before && !self.has_ended {
            match io::stdin().read(&mut chunk) {
                Ok(0) => (self.has_ended, self.complete) = (true, self.bytes.len()),
                Ok(length) => {
                    self.bytes.extend(&chunk[..length]);
                    check_length(self.bytes.len())?;
                    self.complete = self.splitter.complete(&self.bytes);
                }
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(unreadable(STANDARD_INPUT, &cause)),
            }
        }
        Ok(())
    }

    /// The start of a script, with the pipe that holds the rest; or else the whole source.
    pub fn open() -> Result<(Source, Option<Pipe>), Error> {
        let mut pipe = Pipe::default();
        pipe.wait()?;
        let text = decode_script(&pipe.bytes[..pipe.complete]);
        if wide_encoding(&pipe.bytes).is_none() && Format::of(&text) == Format::Smtlib {
            return Ok((Source { name: STANDARD_INPUT.to_string(), text }, Some(pipe)));
        }
        let rest = io::stdin().take(if pipe.has_ended { 0 } else { u64::MAX });
        Ok((Source::read(STANDARD_INPUT, pipe.bytes, rest)?, None))
    }
}

impl Console {
    pub(super) fn run_script(&self, mut source: Source, mut pipe: Option<Pipe>) -> io::Result<Status> {
        let (mut session, mut status, mut reported) = (Session::new(&self.options), SUCCESS, None);
        loop {
            while let Some(reply) =
                self.progress.during(|| session.step(&source.text, &self.options.budget()))
            {
                match &reply {
                    Reply::Unended(text) if pipe.is_some() => {
                        write!(io::stdout(), "{text}").and_then(|()| io::stdout().flush())?
                    }
                    _ => reply.text().map_or(Ok(()), |text| self.print(text))?,
                }
                if let Reply::Unknown(reason) = &reply
                    && session.allows_diagnostics()
                    && reported.replace(reason.clone()).as_ref() != Some(reason)
                {
                    report("unknown", reason, std::slice::from_ref(&source));
                }
                if let Reply::Unknown(error) | Reply::Error(error) = &reply {
                    status = status.max(status_of(error));
                }
            }
            let Some(pipe) = pipe.as_mut().filter(|pipe| !pipe.has_ended && !session.has_exited) else {
                return Ok(status);
            };
            let taken = pipe.complete;
            match pipe.wait() {
                Ok(()) => source.text += &decode_script(&pipe.bytes[taken..pipe.complete]),
                Err(error) => return self.fail(&error, &[]),
            }
        }
    }

    /// If the outermost block wins, its values follow the verdict.
    pub(super) fn run_qdimacs(&self, source: Source) -> io::Result<Status> {
        let [variables, clauses] = match dimacs::header(&source.text) {
            Ok(counts) => counts,
            Err(error) => return self.fail(&Positions::of(&source.text).locate(error), &[source]),
        };
        let verdict = |digit: i32| self.print(format_args!("s cnf {digit} {variables} {clauses}"));
        let play = || {
            let budget = self.options.budget();
            let FirstMove { formula, is_universal } =
                dimacs::first_move(&source.text, &self.options, &budget)?;
            let winning = crate::view::decision(&formula, &budget)?.model;
            Ok::<_, Error>((winning.is_some() != is_universal, winning))
        };
        match self.progress.during(play) {
            Ok((is_true, winning)) => {
                verdict(is_true.into())?;
                for (name, value) in winning.iter().flat_map(|model| model.iter()) {
                    self.print(format_args!("V {}{} 0", if value == "true" { "" } else { "-" }, &name[1..]))?;
                }
                Ok(if is_true { QBF_TRUE } else { QBF_FALSE })
            }
            Err(error) => {
                if error.code() == crate::ErrorCode::Limit {
                    verdict(-1)?;
                }
                self.fail(&error, &[source])
            }
        }
    }
}
