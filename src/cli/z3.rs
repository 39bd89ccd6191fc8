//! The arguments with which clients start Z3, so that they can start this command in its place.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::CommandFactory;

use super::arguments::Arguments;
use super::misuse;
use super::status::ExitCause;
use crate::error::Span;
use crate::script::Settings;

#[derive(Debug, Default)]
pub(super) struct Z3Arguments {
    /// Whether there was any.
    pub is_given: bool,
    /// `-in`: standard input is read even if it is a terminal.
    pub reads_input: bool,
    /// `-smt2`: the source is a script, whatever it looks like.
    pub is_script: bool,
    /// `-nw`: nothing is said on standard error.
    pub is_quiet: bool,
    /// `-version`: nothing else is done.
    pub wants_version: bool,
    /// `-model`: a script ends with its model, if it has one.
    pub wants_model: bool,
    /// `-st`: a script ends with its statistics.
    pub wants_statistics: bool,
    /// `-file:`.
    pub file: Option<PathBuf>,
    /// `-T:`, for the whole process.
    pub seconds: Option<u64>,
    /// `-memory:`, or the parameter that means the same.
    pub megabytes: Option<u64>,
    /// `-t:` and `name=value`, as the options of the script.
    pub settings: Settings,
}

fn number(argument: &str, digits: &str) -> u64 {
    digits.parse().unwrap_or_else(|_| misuse(&format!("`{argument}` needs a whole number")))
}

fn is_parameter(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || "._-".contains(character))
}

impl Z3Arguments {
    /// Takes Z3's arguments out, and gives back the others. After a subcommand or `--` there are none.
    pub fn separate(arguments: impl Iterator<Item = OsString>) -> (Z3Arguments, Vec<OsString>) {
        let (mut z3, mut others) = (Z3Arguments::default(), Vec::<OsString>::new());
        let (command, mut is_over) = (Arguments::command(), false);
        for argument in arguments {
            let text = argument.to_string_lossy();
            let is_formula = others.last().is_some_and(|last| last == "-e" || last == "--formula");
            is_over |= !others.is_empty() && (text == "--" || command.find_subcommand(&argument).is_some());
            if is_over || is_formula || others.is_empty() || !z3.take(&text) {
                others.push(argument);
            } else {
                z3.is_given = true;
            }
        }
        (z3, others)
    }

    /// Whether the argument is one of Z3's.
    fn take(&mut self, argument: &str) -> bool {
        match (argument, argument.split_once(':'), argument.split_once('=')) {
            ("-in", ..) => self.reads_input = true,
            ("-smt2", ..) => self.is_script = true,
            ("-nw", ..) => self.is_quiet = true,
            ("-version", ..) => self.wants_version = true,
            ("-model", ..) => self.wants_model = true,
            ("-st", ..) => self.wants_statistics = true,
            (_, Some(("-file", path)), _) => self.file = Some(path.into()),
            (_, Some(("-v", digits)), _) => self.set("verbosity", &number(argument, digits).to_string()),
            (_, Some(("-t", digits)), _) => self.set("timeout", &number(argument, digits).to_string()),
            (_, Some(("-T", digits)), _) => self.seconds = Some(number(argument, digits)),
            (_, Some(("-memory", digits)), _) | (.., Some(("memory_max_size", digits))) => {
                self.megabytes = Some(number(argument, digits));
            }
            (.., Some((name, value))) if is_parameter(name) && !Path::new(argument).exists() => {
                self.set(name, value)
            }
            _ => return false,
        }
        true
    }

    fn set(&mut self, name: &str, value: &str) {
        if let Err(error) = self.settings.set(&format!(":{name}"), value, Span::default()) {
            misuse(&error.to_string());
        }
    }

    /// As Z3 does for `-T:`, says `timeout` and ends the process when the time is up.
    pub fn start_clock(&self) {
        let Some(seconds) = self.seconds.filter(|seconds| *seconds > 0) else { return };
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_secs(seconds));
            let mut output = io::stdout().lock();
            let _ = writeln!(output, "timeout").and_then(|()| output.flush());
            std::process::exit(ExitCause::AtLimit.status().into());
        });
    }
}
