//! The `diffnf` command. It is no part of the library's interface.

mod arguments;
mod diagnostics;
mod input;
mod progress;
mod report;
mod solver;
mod splitter;
mod status;
mod stream;
mod z3;

use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use serde::Serialize;

use self::arguments::{Action, Arguments, Handout, Input, Inputs};
use self::input::{NamedSource, TERM};
use self::progress::Progress;
use self::report::{Report, Warned};
use self::status::ExitCause;
use self::stream::Stream;
use self::z3::Z3Arguments;
use crate::calls::ask_or_solve;
use crate::error::Error;
pub use crate::heap::Metered;
use crate::options::Options;
use crate::syntax::Format;

struct Console {
    options: Options,
    /// From `--timeout`, which no script can raise.
    stated_timeout: Option<f64>,
    json: bool,
    progress: Progress,
    z3: Z3Arguments,
}

/// Runs the command with the arguments of this process.
pub fn run() -> ExitCode {
    let (z3, arguments) = Z3Arguments::separate(std::env::args_os());
    let matches = Arguments::command().arg_required_else_help(!z3.is_given).try_get_matches_from(arguments);
    let Arguments { action, mut input, settings } = matches
        .and_then(|matches| Arguments::from_arg_matches(&matches))
        .unwrap_or_else(|error| leave(&error));
    input.file = input.file.or_else(|| z3.file.clone());
    if action.is_some() && (input.file.is_some() || input.formula.is_some()) {
        misuse("the source comes after the command, as in `diffnf solve FILE`");
    }
    let mut options = settings.options();
    let stated_timeout = options.timeout;
    options.timeout = stated_timeout.or(z3.settings.timeout()).or(z3.seconds.map(|_| 0.0));
    // To Z3, no megabytes means no limit.
    options.max_memory =
        options.max_memory.or(z3.megabytes.map(|size| if size == 0 { u64::MAX } else { size }));
    z3.start_clock();
    let console = Console { options, stated_timeout, json: settings.json, progress: Progress::new(), z3 };
    let exit = match action {
        _ if console.z3.wants_version => {
            let version = format!("diffnf version {} - {} bit", env!("CARGO_PKG_VERSION"), usize::BITS);
            console.print(version).map(|()| ExitCause::Success)
        }
        Some(Action::Ask(input)) => console.call(&input, crate::ask),
        Some(Action::Solve(input)) => console.call(&input, crate::solve),
        Some(Action::Explain { input, format: None }) => console.call(&input, crate::explain),
        Some(Action::Explain { input, format: Some(format) }) => console.call(&input, |source, options| {
            let explanation = crate::explain(source, options)?;
            let text = match format {
                Handout::Markdown => explanation.handouts.markdown,
                Handout::Latex => explanation.handouts.latex,
            };
            Ok(Report { text, warnings: explanation.solution.warnings })
        }),
        Some(Action::Decide(input)) => console.call(&input, crate::decide),
        Some(Action::Parse(input)) => console.call(&input, crate::parse),
        Some(Action::Compare(inputs)) => console.compare(&inputs),
        Some(Action::Count { input, most: _ }) => console.call(&input, crate::count),
        Some(Action::List { input, most }) => {
            console.call(&input, |source, options| crate::list(source, &Options { most, ..options.clone() }))
        }
        Some(Action::Optimize { input, term }) => console.optimize(&input, term),
        None if console.json => console.call(&input, ask_or_solve),
        None => console.by_format(&input),
    };
    report::statistics(&console.options.switches);
    let exit = exit.unwrap_or_else(|cause| {
        // Whoever closed the pipe has read all that they wanted.
        if cause.kind() == ErrorKind::BrokenPipe {
            return ExitCause::Success;
        }
        let _ = writeln!(io::stderr(), "error: cannot write the answer: {cause}");
        ExitCause::BadInput
    });
    ExitCode::from(exit.status())
}

/// Ends the process with what clap has to say: the help, the version, or what is wrong.
fn leave(error: &clap::Error) -> ! {
    let _ = error.print();
    let exit = if error.use_stderr() { ExitCause::BadUsage } else { ExitCause::Success };
    std::process::exit(exit.status().into())
}

/// Ends the process as clap does for bad usage.
fn misuse(message: &str) -> ! {
    leave(&Arguments::command().error(clap::error::ErrorKind::MissingRequiredArgument, message))
}

impl Input {
    fn source(&self) -> Result<NamedSource, Error> {
        match (&self.formula, &self.file) {
            (Some(formula), _) => Ok(NamedSource::typed(formula)),
            (_, Some(file)) => NamedSource::open(file),
            _ if io::stdin().is_terminal() => misuse("give a file, `-` for standard input, or `-e FORMULA`"),
            _ => NamedSource::open(Path::new("-")),
        }
    }
}

impl Console {
    fn print(&self, text: impl Display) -> io::Result<()> {
        let text = text.to_string();
        let mut output = io::stdout().lock();
        writeln!(output, "{}", text.strip_suffix('\n').unwrap_or(&text))?;
        output.flush()
    }

    fn print_json(&self, value: &impl Serialize) -> io::Result<()> {
        let mut output = io::BufWriter::new(io::stdout().lock());
        serde_json::to_writer(&mut output, value)?;
        writeln!(output)?;
        output.flush()
    }

    fn fail(&self, error: &Error, sources: &[NamedSource]) -> io::Result<ExitCause> {
        if self.json {
            self.print_json(error)?;
        } else {
            error.replies().iter().try_for_each(|reply| self.print(reply))?;
            report::report("error", error, sources);
        }
        Ok(ExitCause::of(error))
    }

    fn answer<T: Serialize + Display + Warned>(
        &self,
        sources: &[NamedSource],
        job: impl FnOnce() -> Result<T, Error>,
    ) -> io::Result<ExitCause> {
        match self.progress.during(job) {
            Ok(answer) if self.json => self.print_json(&answer).map(|()| ExitCause::Success),
            Ok(answer) => {
                report::warn(answer.warnings(), sources);
                self.print(answer).map(|()| ExitCause::Success)
            }
            Err(error) => self.fail(&error, sources),
        }
    }

    fn call<T: Serialize + Display + Warned>(
        &self,
        input: &Input,
        function: impl FnOnce(&str, &Options) -> Result<T, Error>,
    ) -> io::Result<ExitCause> {
        match input.source() {
            Ok(source) => {
                self.answer(std::slice::from_ref(&source), || function(&source.text, &self.options))
            }
            Err(error) => self.fail(&error, &[]),
        }
    }

    fn compare(&self, inputs: &Inputs) -> io::Result<ExitCause> {
        if inputs.files.len() + inputs.formulas.len() != 2 {
            misuse("give two formulas, as in `diffnf compare -e LEFT -e RIGHT`, or two files");
        }
        let typed = inputs.formulas.iter().map(|formula| Ok(NamedSource::typed(formula)));
        match typed
            .chain(inputs.files.iter().map(|file| NamedSource::open(file)))
            .collect::<Result<Vec<NamedSource>, Error>>()
        {
            Ok(sources) => {
                self.answer(&sources, || crate::compare(&sources[0].text, &sources[1].text, &self.options))
            }
            Err(error) => self.fail(&error, &[]),
        }
    }

    fn optimize(&self, input: &Input, term: String) -> io::Result<ExitCause> {
        match input.source() {
            Ok(source) => {
                let sources = [source, NamedSource { name: TERM.to_string(), text: term }];
                self.answer(&sources, || crate::optimize(&sources[0].text, &sources[1].text, &self.options))
            }
            Err(error) => self.fail(&error, &[]),
        }
    }

    fn by_format(&self, input: &Input) -> io::Result<ExitCause> {
        let file = input.file.as_deref();
        let opened = match (file, &input.formula) {
            (Some(path), _) => Stream::open(path, self.z3.is_script),
            (None, None) if self.z3.reads_input || !io::stdin().is_terminal() => {
                Stream::open(Path::new("-"), self.z3.is_script)
            }
            (None, _) => input.source().map(|source| (source, None)),
        };
        let (source, stream) = match opened {
            Ok(opened) => opened,
            Err(error) => {
                let exit = self.fail(&error, &[])?;
                return Ok(if exit == ExitCause::BadInput { ExitCause::Unreadable } else { exit });
            }
        };
        // A file that is too damaged to be recognised still gets the errors of the format that its name gives.
        let format = match (Format::of(&source.text), file.and_then(Path::extension).and_then(OsStr::to_str))
        {
            _ if stream.is_some() || self.z3.is_script => Format::Smtlib,
            (Format::Formula, Some("smt2")) => Format::Smtlib,
            (Format::Formula, Some("qdimacs" | "dimacs" | "cnf")) => Format::Qdimacs,
            (recognised, _) => recognised,
        };
        match format {
            Format::Smtlib => self.run_script(source, stream),
            Format::Qdimacs => self.run_qdimacs(source),
            Format::Formula | Format::Lp => {
                self.answer(std::slice::from_ref(&source), || ask_or_solve(&source.text, &self.options))
            }
        }
    }
}
