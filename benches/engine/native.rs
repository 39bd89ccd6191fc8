//! Times diffnf in this process.

use std::error::Error;
use std::fs;
use std::path::Path;

use clap::ValueEnum;
use cpu_time::ProcessTime;
use diffnf::{Answer, Options, QuestionKind, Solution, Verdict};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::answers;
use crate::timing::Run;

/// What diffnf is asked.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Task {
    Decide,
    Solve,
    /// `solve`, answering with a checksum of the one lattice's periods.
    Periods,
    /// All the `check-sat`s of a script, answering with 1 for each `sat` and 0 for each `unsat`.
    Replies,
    /// `ask`, answering with a checksum of its values at some values of the parameters.
    Ask,
    /// `ask` without parameters, answering with the count or the optimum.
    Value,
}

pub fn status(satisfiable: bool) -> &'static str {
    if satisfiable { "sat" } else { "unsat" }
}

fn untimed() -> Options {
    let mut options = Options::default();
    options.timeout = Some(0.0);
    options
}

/// Only the first run's answer counts, and working out its values takes longer than the run.
fn ask(task: Task, source: &str, is_first: bool) -> Run {
    let (options, start) = (untimed(), ProcessTime::now());
    let result = diffnf::ask(source, &options);
    let run =
        Run { ms: start.elapsed().as_secs_f64() * 1000.0, peak_kb: kilobytes("VmHWM:"), ..Run::default() };
    match result {
        Ok(answer) if task == Task::Value => Run { answer: value(&answer), ..run },
        Ok(answer) if is_first => Run {
            answer: answers::sampled(&answer).map_or("unreadable".to_owned(), checksum),
            printed_length: answers::printed_length(&answer),
            ..run
        },
        Ok(_) => run,
        Err(error) => Run { answer: format!("unknown: {error}"), ..run },
    }
}

/// An integer, a fraction to twelve decimal places, `infeasible` or `unbounded`.
fn value(answer: &Answer) -> String {
    let Some(case) = answer.cases.first() else {
        return if answer.asked == QuestionKind::Count { "0" } else { "infeasible" }.to_owned();
    };
    let Some(value) = &case.value else { return "unbounded".to_owned() };
    let text = value.text.replace('−', "-");
    let decimal = text.split_once('/').and_then(|(above, below)| {
        Some(above.parse::<BigInt>().ok()? * 10u64.pow(12) / below.parse::<BigInt>().ok()?)
    });
    decimal.map_or(text, |digits| format!("{digits}e-12"))
}

/// One run, from the script's text to the result.
fn run(task: Task, script: &str) -> Run {
    let options = untimed();
    let source = match task {
        Task::Decide | Task::Ask | Task::Value => script.to_owned(),
        // `solve` would also decide the script's own `check-sat`, which is the other task.
        Task::Solve | Task::Periods => script.replace("(check-sat)", ""),
        // `solve` runs the script, and then finds the layers at its last check, which is made an empty one.
        Task::Replies => script.replace("(exit)", "") + "(reset)(check-sat)",
    };
    let (before, start) = (kilobytes("VmRSS:"), ProcessTime::now());
    let result = match task {
        Task::Decide => diffnf::decide(&source, &options).map(|decision| (decision.satisfiable, None)),
        _ => diffnf::solve(&source, &options)
            .map(|found| (found.verdict != Verdict::Unsatisfiable, Some(found))),
    };
    let (ms, peak_kb) = (start.elapsed().as_secs_f64() * 1000.0, kilobytes("VmHWM:"));
    let (answer, answer_bytes) = match result {
        Ok((_, Some(solution))) if task == Task::Periods => (checksum(periods(&solution)), 0),
        Ok((_, Some(solution))) if task == Task::Replies => {
            let mut replies = solution.replies.unwrap_or_default();
            replies.pop();
            (digits(&replies), 0)
        }
        Ok((satisfiable, solution)) => {
            (status(satisfiable).to_owned(), serde_json::to_vec(&solution).map_or(0, |json| json.len()))
        }
        Err(error) => (format!("unknown: {error}"), 0),
    };
    Run { answer, ms, peak_kb, added_kb: peak_kb.saturating_sub(before), answer_bytes, ..Run::default() }
}

fn digits(replies: &[String]) -> String {
    if replies.iter().any(|reply| reply == "unknown") {
        return "unknown".to_owned();
    }
    replies
        .iter()
        .filter_map(|reply| ["unsat", "sat"].iter().position(|it| it == reply))
        .map(|digit| digit.to_string())
        .collect()
}

/// Their entries, as `peers.py` takes them from FLINT's Hermite form.
fn periods(solution: &Solution) -> Vec<BigInt> {
    let json = serde_json::to_value(&solution.layers).unwrap_or_default();
    let periods = json[0]["cells"][0]["periods"].as_array().into_iter().flatten();
    let entries = periods.flat_map(|period| period.as_array().into_iter().flatten());
    entries.filter_map(|entry| entry.as_str()?.parse().ok()).collect()
}

fn checksum(entries: Vec<BigInt>) -> String {
    entries
        .into_iter()
        .fold(BigInt::ZERO, |sum, entry| (sum * 31u8 + entry).mod_floor(&1_000_000_007.into()))
        .to_string()
}

/// A figure about this process's memory; 0 where there is no Linux `/proc`.
fn kilobytes(field: &str) -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.split_whitespace().next()?.parse().ok())
        .unwrap_or(0)
}

/// Plays a solver's part for [`timing`](crate::timing), until it is stopped.
pub fn worker(task: Task, file: &Path) -> Result<(), Box<dyn Error>> {
    let script = fs::read_to_string(file)?;
    println!("ready");
    for count in 0u64.. {
        let run = match task {
            Task::Ask | Task::Value => ask(task, &script, count == 0),
            _ => run(task, &script),
        };
        println!("{}", serde_json::to_string(&run)?);
    }
    Ok(())
}
