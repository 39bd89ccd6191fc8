//! `ask` on the small puzzles that people try first, natively and in WebAssembly.

use std::fs;
use std::io;
use std::path::Path;

use serde::Deserialize;

use crate::report::Report;
use crate::solvers::{Bench, Solver, VALUE};
use crate::timing::milliseconds;

/// A line of the file.
#[derive(Deserialize)]
struct Puzzle {
    /// Without one, its line's number stands for it.
    name: Option<String>,
    source: String,
    answers: [PuzzleAnswer; 1],
}

#[derive(Deserialize)]
struct PuzzleAnswer {
    value: String,
}

pub fn run(bench: &Bench, file: &Path, report: &mut Report) -> io::Result<()> {
    let mut lines = Vec::new();
    for (line, number) in fs::read_to_string(file)?.lines().zip(1..) {
        let Puzzle { name, source, answers: [PuzzleAnswer { value }] } = serde_json::from_str(line)?;
        let name = name.unwrap_or_else(|| format!("line {number}"));
        if !name.contains(&bench.only) {
            continue;
        }
        let native = bench.time(VALUE, &source)?.checked(&value);
        let wasm = bench.time(Solver::Wasm("value"), &source)?.checked(&value);
        report.saw(&name, &[&native, &wasm]);
        let first_call = wasm.run().map_or(wasm.to_string(), |run| milliseconds(run.first_ms));
        lines.push(vec![name, native.to_string(), wasm.to_string(), first_call]);
    }
    report.summary("Milliseconds for `ask`.", &["puzzle", "native", "wasm", "wasm, first call"], &lines);
    Ok(())
}
