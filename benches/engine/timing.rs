//! Times any solver by one rule.
//!
//! A solver is a process that loads its input, prints `ready`, and then solves the input from its
//! text again and again, printing a [`Run`] as JSON each time. So start-up is left out, and reading is not.

use std::io::{self, BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

const MOST_RUNS: usize = 300;
/// How long a formula is solved again for.
pub const REPEATING: Duration = Duration::from_millis(250);
/// Longer, since wasm is optimised only as it runs.
pub const REPEATING_WASM: Duration = Duration::from_secs(1);
/// A first run longer than this is not repeated.
const LONG_MS: f64 = 2000.0;
const START_UP: Duration = Duration::from_secs(120);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Run {
    /// It starts with `unknown` where the solver gave up.
    pub answer: String,
    pub ms: f64,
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

/// The runs of one solver on one input.
#[derive(Default)]
pub struct Runs {
    /// The first run, with the time of the quickest.
    pub best: Option<Run>,
    count: usize,
    first_ended: Option<Instant>,
}

impl Runs {
    pub fn add(&mut self, run: Run) {
        self.count += 1;
        self.first_ended.get_or_insert_with(Instant::now);
        let ms = run.ms;
        let best = self.best.get_or_insert(run);
        best.ms = best.ms.min(ms);
    }

    pub fn are_enough(&self, repeating: Duration) -> bool {
        self.count >= MOST_RUNS
            || self.best.as_ref().is_some_and(|run| run.ms > LONG_MS)
            || self.count > 1 && self.first_ended.is_some_and(|ended| ended.elapsed() > repeating)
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
        if self.run().is_some_and(|run| run.answer != wanted) { Outcome::Wrong } else { self }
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

/// The processor time that a process has had, where Linux's `/proc` tells it.
fn processor_time(process: u32) -> Option<Duration> {
    let figures = std::fs::read_to_string(format!("/proc/{process}/schedstat")).ok()?;
    Some(Duration::from_nanos(figures.split_whitespace().next()?.parse().ok()?))
}

/// Waits until the solver prints a line, or has had the processor for as long as the limit.
fn next_line(
    lines: &mpsc::Receiver<String>,
    solver: u32,
    limit: Duration,
) -> Result<String, mpsc::RecvTimeoutError> {
    let (before, mut left) = (processor_time(solver), limit);
    loop {
        let line = lines.recv_timeout(left);
        let used =
            processor_time(solver).zip(before).map_or(limit, |(now, before)| now.saturating_sub(before));
        // A solver that had no time at all is stuck.
        if line != Err(mpsc::RecvTimeoutError::Timeout) || used >= limit || used.is_zero() {
            return line;
        }
        left = (limit - used).max(limit / 100);
    }
}

/// # Errors
/// When the solver does not start, which is a fault of the set-up and no result.
pub fn time(mut solver: Command, limit: Duration, repeating: Duration) -> io::Result<Outcome> {
    let mut child = solver.stdout(Stdio::piped()).spawn()?;
    let output = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
    let (sender, lines) = mpsc::channel();
    let reader = std::thread::spawn(move || {
        output.lines().map_while(Result::ok).for_each(|line| drop(sender.send(line)))
    });
    let started = lines.recv_timeout(START_UP).is_ok_and(|line| line == "ready");
    let (mut runs, mut failure) = (Runs::default(), Outcome::GaveUp);
    while started && !runs.are_enough(repeating) {
        match next_line(&lines, child.id(), limit).map(|line| serde_json::from_str::<Run>(&line)) {
            Ok(Ok(run)) if run.is_answer() => runs.add(run),
            Err(mpsc::RecvTimeoutError::Timeout) => {
                failure = Outcome::OutOfTime;
                break;
            }
            _ => break,
        }
    }
    child.kill()?;
    child.wait()?;
    drop(reader.join());
    if !started {
        return Err(io::Error::other(format!("{solver:?} did not start")));
    }
    Ok(runs.best.map_or(failure, Outcome::Answered))
}
