//! Times diffnf in this process.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::time::Instant;

use clap::ValueEnum;
use diffnf::{Options, Solution, Verdict};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::timing::{REPEATING, Run, Runs, milliseconds};

/// What diffnf is asked.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Task {
    Decide,
    Solve,
    /// `solve`, answering with a checksum of the one lattice's periods.
    Periods,
}

pub fn status(satisfiable: bool) -> &'static str {
    if satisfiable { "sat" } else { "unsat" }
}

/// One run, from the script's text to the result.
fn run(task: Task, script: &str, seconds: f64) -> Run {
    let mut options = Options::default();
    options.timeout = Some(seconds);
    // `solve` would also decide the script's own `check-sat`, which is the other task.
    let source = if task == Task::Decide { script.to_owned() } else { script.replace("(check-sat)", "") };
    let (before, start) = (kilobytes("VmRSS:"), Instant::now());
    let result = match task {
        Task::Decide => diffnf::decide(&source, &options).map(|decision| (decision.satisfiable, None)),
        _ => diffnf::solve(&source, &options)
            .map(|found| (found.verdict != Verdict::Unsatisfiable, Some(found))),
    };
    let (ms, peak_kb) = (start.elapsed().as_secs_f64() * 1000.0, kilobytes("VmHWM:"));
    let (answer, answer_bytes) = match result {
        Ok((_, Some(solution))) if task == Task::Periods => (checksum(&solution), 0),
        Ok((satisfiable, solution)) => {
            (status(satisfiable).to_owned(), serde_json::to_vec(&solution).map_or(0, |json| json.len()))
        }
        Err(error) => (format!("unknown: {error}"), 0),
    };
    Run { answer, ms, peak_kb, added_kb: peak_kb.saturating_sub(before), answer_bytes }
}

/// As `peers.py` computes it from FLINT's Hermite form.
fn checksum(solution: &Solution) -> String {
    let json = serde_json::to_value(&solution.layers).unwrap_or_default();
    let periods = json[0]["cells"][0]["periods"].as_array().into_iter().flatten();
    let entries = periods.flat_map(|period| period.as_array().into_iter().flatten());
    let entries = entries.filter_map(|entry| entry.as_str()?.parse::<BigInt>().ok());
    entries.fold(BigInt::ZERO, |sum, entry| (sum * 31u8 + entry).mod_floor(&1_000_000_007.into())).to_string()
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
    loop {
        println!("{}", serde_json::to_string(&run(task, &script, 0.0))?);
    }
}

/// Prints a line for each `.smt2` file whose name holds `only`. A `:status` line or a name that
/// ends in `-sat` or `-unsat` gives the answer to check.
pub fn folder(folder: &Path, tasks: &[Task], only: &str, seconds: f64) -> Result<(), Box<dyn Error>> {
    let mut files =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "smt2"));
    files.sort();
    let mut wrong = 0;
    for file in files {
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        if !name.contains(only) {
            continue;
        }
        let script = String::from_utf8_lossy(&fs::read(&file)?).into_owned();
        let stated = |answer: &&str| {
            name.ends_with(&format!("-{answer}")) || script.contains(&format!(":status {answer})"))
        };
        let wanted = ["sat", "unsat"].into_iter().find(stated);
        print!("{name:<32}");
        for &task in tasks {
            let mut runs = Runs::default();
            while !runs.are_enough(REPEATING) {
                runs.add(run(task, &script, seconds));
            }
            let best = runs.best.unwrap_or_default();
            let is_wrong = best.is_answer() && wanted.is_some_and(|wanted| wanted != best.answer);
            wrong += usize::from(is_wrong);
            let answer = if is_wrong { "WRONG" } else { best.answer.lines().next().unwrap_or_default() };
            print!(" {:>8} ms {answer:<6}", milliseconds(best.ms));
        }
        println!();
    }
    if wrong > 0 { Err(format!("{wrong} wrong answers").into()) } else { Ok(()) }
}
