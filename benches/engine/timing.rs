//! Times any solver by one rule.
//!
//! A solver is a process that loads its input, prints `ready`, and then solves the input from its
//! text again and again, printing a [`Run`] as JSON each time. So start-up is left out, and reading is not.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

const MOST_RUNS: usize = 300;
/// A first run that takes this many times the period of repeating is not repeated.
const LONG_RUN: u32 = 8;
const START_UP: Duration = Duration::from_secs(120);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Run {
    /// It starts with `unknown` where the solver gave up.
    pub answer: String,
    pub ms: f64,
    /// The first run's time, where `ms` is the quickest's.
    pub first_ms: f64,
    /// The most resident memory that the process has had; only diffnf's native runs give it.
    pub peak_kb: u64,
    /// How much of that came during the run.
    pub added_kb: u64,
    /// The length of `solve`'s result as JSON.
    pub answer_bytes: usize,
    /// The characters of an answer in parameters, but for spaces.
    pub printed_length: usize,
}

impl Run {
    pub fn is_answer(&self) -> bool {
        !self.answer.starts_with("unknown")
    }
}

/// How a solver fared on one input.
#[derive(Clone, Serialize, Deserialize)]
pub enum Outcome {
    Answered(Run),
    Wrong,
    /// It said that it does not know, or it crashed.
    GaveUp,
    OutOfTime,
    /// It cannot read the input, or ran out of time on a smaller one.
    NotTried,
}

impl Outcome {
    pub fn run(&self) -> Option<&Run> {
        if let Outcome::Answered(run) = self { Some(run) } else { None }
    }

    pub fn ms(&self) -> Option<f64> {
        self.run().map(|run| run.ms)
    }

    pub fn checked(self, wanted: &str) -> Outcome {
        self.checked_by(|answer| answer == wanted)
    }

    pub fn checked_by(self, is_right: impl Fn(&str) -> bool) -> Outcome {
        if self.run().is_some_and(|run| !is_right(&run.answer)) { Outcome::Wrong } else { self }
    }
}

impl std::fmt::Display for Outcome {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Outcome::Answered(run) => f.write_str(&milliseconds(run.ms)),
            Outcome::Wrong => f.write_str("**wrong**"),
            Outcome::GaveUp => f.write_str("gave up"),
            Outcome::OutOfTime => f.write_str("time"),
            Outcome::NotTried => f.write_str("–"),
        }
    }
}

/// With two significant digits or more.
pub fn milliseconds(ms: f64) -> String {
    let decimals = [10.0, 1.0, 0.1].iter().filter(|bound| ms < **bound).count();
    format!("{ms:.decimals$}")
}

/// A solver that has started up. It is stopped when this is dropped.
pub struct Process {
    child: Child,
    input: mpsc::Sender<String>,
    lines: mpsc::Receiver<String>,
}

impl Process {
    /// Sends the `greeting`, and waits for the line `ready`.
    ///
    /// # Errors
    /// When the solver does not start, which is a fault of the set-up and no result.
    pub fn start(mut command: Command, greeting: &str) -> io::Result<Process> {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (mut stdin, stdout) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        let ((input, texts), (output, lines)) = (mpsc::channel::<String>(), mpsc::channel());
        std::thread::spawn(move || texts.iter().try_for_each(|text| stdin.write_all(text.as_bytes())));
        std::thread::spawn(move || {
            BufReader::new(stdout).lines().map_while(Result::ok).try_for_each(|line| output.send(line))
        });
        let process = Process { child, input, lines };
        process.send(greeting);
        match process.lines.recv_timeout(START_UP).as_deref() {
            Ok("ready") => Ok(process),
            _ => Err(io::Error::other(format!("{command:?} did not start"))),
        }
    }

    /// Does not wait. If the solver has ended, [`Process::next_line`] tells.
    pub fn send(&self, text: &str) {
        drop(self.input.send(text.to_owned()));
    }

    /// One of the files in which Linux tells of a process.
    fn status(&self, file: &str) -> Option<String> {
        std::fs::read_to_string(format!("/proc/{}/{file}", self.child.id())).ok()
    }

    fn processor_time(&self) -> Option<Duration> {
        Some(Duration::from_nanos(self.status("schedstat")?.split_whitespace().next()?.parse().ok()?))
    }

    fn is_running(&self) -> bool {
        self.status("stat").is_some_and(|figures| figures.contains(") R "))
    }

    /// Waits until the solver wants input, since the figure of a running process lags by milliseconds.
    pub fn processor_time_at_rest(&self) -> Option<Duration> {
        loop {
            std::thread::sleep(Duration::from_micros(100));
            if !self.is_running() {
                return self.processor_time();
            }
        }
    }

    /// Waits until the solver prints a line, or has had the processor for as long as the limit.
    pub fn next_line(&self, limit: Duration) -> Result<String, Outcome> {
        let (before, mut left, mut used_earlier) = (self.processor_time(), limit, Duration::ZERO);
        loop {
            match self.lines.recv_timeout(left) {
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                line => return line.map_err(|_| Outcome::GaveUp),
            }
            let used =
                self.processor_time().zip(before).map_or(limit, |(now, before)| now.saturating_sub(before));
            let is_stuck = used == used_earlier && !self.is_running();
            if used >= limit || is_stuck {
                return Err(Outcome::OutOfTime);
            }
            (left, used_earlier) = ((limit - used).max(limit / 100), used);
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        drop(self.child.kill().and_then(|()| self.child.wait()));
    }
}

/// The first run, with the time of the quickest of those that follow it for a period.
pub fn repeated(period: Duration, mut run: impl FnMut() -> Result<Run, Outcome>) -> Outcome {
    let mut best = match run() {
        Ok(first) => Run { first_ms: first.ms, ..first },
        Err(failure) => return failure,
    };
    let (start, is_long) = (Instant::now(), best.ms > (LONG_RUN * period).as_secs_f64() * 1000.0);
    for _ in (1..MOST_RUNS).take_while(|_| !is_long && start.elapsed() <= period) {
        let Ok(again) = run() else { break };
        best.ms = best.ms.min(again.ms);
    }
    Outcome::Answered(best)
}

/// # Errors
/// When the solver does not start.
pub fn time(solver: Command, limit: Duration, repeating: Duration) -> io::Result<Outcome> {
    let solver = Process::start(solver, "")?;
    Ok(repeated(repeating, || {
        serde_json::from_str(&solver.next_line(limit)?).ok().filter(Run::is_answer).ok_or(Outcome::GaveUp)
    }))
}
