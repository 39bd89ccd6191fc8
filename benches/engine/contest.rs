//! Every solver on every formula of the families.

use std::collections::HashSet;
use std::io;

use crate::families::Variant;
use crate::report::{Ratios, Report, megabytes, ratio, times};
use crate::solvers::{Bench, CVC5, DECIDE, Formula, ISL, SOLVE, Solver, Z3, formulas};
use crate::timing::{Outcome, milliseconds};

const PEERS: [(&str, Solver); 4] =
    [("Z3", Z3), ("Z3 qe", Solver::Peer("z3-qe")), ("cvc5", CVC5), ("isl", ISL)];

/// A `solve` that writes this many bytes a millisecond is explained by the size of its answer.
const SLOWEST_WRITING: f64 = 10_000.0;

struct Row {
    formula: Formula,
    decide: Outcome,
    /// `decide` on the next seed, shuffled.
    again: Outcome,
    solve: Outcome,
    peers: Vec<Outcome>,
    wasm: Outcome,
    z3_wasm: Outcome,
}

impl Row {
    fn best_peer(&self) -> Option<f64> {
        self.peers.iter().filter_map(Outcome::ms).min_by(f64::total_cmp)
    }
}

pub fn run(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let (mut rows, mut beaten) = (Vec::new(), HashSet::new());
    for formula in formulas(bench.variant).filter(|formula| formula.name().contains(&bench.only)) {
        let mut peer = |solver: Solver| {
            let key = (solver, formula.family.name, formula.satisfiable);
            let outcome = if beaten.contains(&key) {
                Outcome::NotTried
            } else {
                bench.time_formula(solver, formula)?
            };
            beaten.extend(matches!(outcome, Outcome::OutOfTime).then_some(key));
            Ok(outcome)
        };
        let next = Variant { seed: bench.variant.seed.wrapping_add(1), shuffled: true };
        let row = Row {
            formula,
            decide: bench.time_formula(DECIDE, formula)?,
            again: bench.time_formula(DECIDE, Formula { variant: next, ..formula })?,
            solve: if formula.has_few_negations() {
                bench.time_formula(SOLVE, formula)?
            } else {
                Outcome::NotTried
            },
            peers: PEERS.iter().map(|(_, solver)| peer(*solver)).collect::<io::Result<_>>()?,
            wasm: bench.time_formula(Solver::Wasm("diffnf"), formula)?,
            z3_wasm: peer(Solver::Wasm("z3"))?,
        };
        let own = [&row.decide, &row.again, &row.solve].into_iter();
        report.saw(
            &formula.name(),
            &own.chain(&row.peers).chain([&row.wasm, &row.z3_wasm]).collect::<Vec<_>>(),
        );
        rows.push(row);
    }
    if rows.is_empty() {
        return Ok(());
    }
    decided(&rows, report);
    against_peers(&rows, report);
    by_family(&rows, report);
    solve_against_decide(&rows, report);
    if bench.peers.is_some() && !bench.peers_only {
        wasm(&rows, report);
    }
    Ok(())
}

fn ratios(rows: &[Row], few_negations: Option<bool>, of: impl Fn(&Row) -> Option<f64>) -> Ratios {
    let rows =
        rows.iter().filter(|row| few_negations.is_none_or(|few| row.formula.has_few_negations() == few));
    Ratios(rows.filter_map(|row| Some((row.formula.name(), of(row)?))).collect())
}

fn line(row: &Row, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    [format!("`{}`", row.formula.name())].into_iter().chain(cells).collect()
}

fn peak(outcome: &Outcome) -> String {
    outcome.run().map_or(String::new(), |run| megabytes(run.peak_kb))
}

fn decided(rows: &[Row], report: &mut Report) {
    let runs: Vec<_> =
        rows.iter().flat_map(|row| [&row.decide, &row.again]).filter_map(Outcome::run).collect();
    let slowest = runs.iter().map(|run| run.ms).fold(0.0, f64::max);
    let largest = runs.iter().map(|run| run.peak_kb).max().unwrap_or(0);
    let (all, slowest, largest) = (2 * rows.len(), milliseconds(slowest), megabytes(largest));
    let found = format!("{} of {all}; at most {slowest} ms and {largest} MB", runs.len());
    report.figure("Formulas decided, on two seeds", found);
}

fn against_peers(rows: &[Row], report: &mut Report) {
    let to_best = |row: &Row| ratio(&row.decide, row.best_peer());
    ratios(rows, Some(true), to_best).report(report, "Few negations: diffnf ÷ best peer");
    ratios(rows, Some(false), to_best).report(report, "Many negations: diffnf ÷ best peer");

    let mut lines: Vec<Vec<String>> = Vec::new();
    for row in rows {
        let faster = ratio(&row.decide, row.best_peer()).map_or(String::new(), |ratio| times(1.0 / ratio));
        let own = [row.decide.to_string(), row.again.to_string(), peak(&row.decide)];
        lines
            .push(line(row, own.into_iter().chain(row.peers.iter().map(Outcome::to_string)).chain([faster])));
    }
    let count =
        |of: &dyn Fn(&Row) -> &Outcome| rows.iter().filter_map(|row| of(row).run()).count().to_string();
    let own = ["decided".to_owned(), count(&|row| &row.decide), count(&|row| &row.again), String::new()];
    let peers = (0..PEERS.len()).map(|at| count(&|row| &row.peers[at]));
    lines.push(own.into_iter().chain(peers).chain([String::new()]).collect());
    let header = [
        &["formula", "diffnf", "next seed, shuffled", "MB"][..],
        &PEERS.map(|peer| peer.0),
        &["best peer ÷ diffnf"],
    ];
    report.details("Against Z3, cvc5 and isl", "Milliseconds to decide.", &header.concat(), &lines);
}

fn by_family(rows: &[Row], report: &mut Report) {
    let line = |rows: &[Row]| {
        let slowest = rows.iter().filter_map(|row| row.decide.ms()).fold(0.0, f64::max);
        let decided =
            (0..PEERS.len()).map(|at| rows.iter().filter_map(|row| row.peers[at].run()).count().to_string());
        let slower = ratios(rows, None, |row| ratio(&row.decide, row.best_peer()));
        let faster = if slower.0.is_empty() { String::new() } else { times(1.0 / slower.geometric_mean()) };
        let own = [
            format!("`{}`", rows[0].formula.family.name),
            rows.iter().filter_map(|row| row.decide.run()).count().to_string(),
        ];
        own.into_iter().chain(decided).chain([milliseconds(slowest), faster]).collect()
    };
    let lines: Vec<_> =
        rows.chunk_by(|a, b| a.formula.family.name == b.formula.family.name).map(line).collect();
    let header = [
        &["family", "diffnf"][..],
        &PEERS.map(|peer| peer.0),
        &["diffnf's slowest, ms", "best peer ÷ diffnf"],
    ];
    report.summary("Formulas decided, of six in each family.", &header.concat(), &lines);
    for (at, (peer, _)) in PEERS.iter().enumerate() {
        report.peer_wins(peer, ratios(rows, None, |row| ratio(&row.decide, row.peers[at].ms())).losses());
    }
}

fn solve_against_decide(rows: &[Row], report: &mut Report) {
    let is_large =
        |row: &Row| row.solve.run().is_some_and(|run| run.answer_bytes as f64 >= SLOWEST_WRITING * run.ms);
    let of_row = |row: &Row| ratio(&row.solve, row.decide.ms());
    ratios(rows, Some(true), |row| of_row(row).filter(|_| !is_large(row)))
        .report(report, "`solve` ÷ `decide`, unless it writes 10 MB a second or more");
    let largest = rows.iter().filter(|row| row.formula.has_few_negations());
    let lines = largest
        .filter(|row| row.formula.size == row.formula.family.sizes[2] || of_row(row) > Some(5.0))
        .map(|row| {
            let size = row
                .solve
                .run()
                .map_or(String::new(), |run| format!("{:.1}", run.answer_bytes as f64 / 1000.0));
            line(
                row,
                [
                    row.decide.to_string(),
                    row.solve.to_string(),
                    of_row(row).map_or(String::new(), times),
                    peak(&row.solve),
                    size,
                ],
            )
        });
    report.details(
        "The whole solution set",
        "The largest formulas, and every other on which `solve` takes over 5 times as long as `decide`.",
        &["formula", "`decide` ms", "`solve` ms", "ratio", "MB", "kB of JSON"],
        &lines.collect::<Vec<_>>(),
    );
}

fn wasm(rows: &[Row], report: &mut Report) {
    let to_native = |row: &Row| ratio(&row.wasm, row.decide.ms());
    ratios(rows, None, to_native).report(report, "wasm ÷ native");
    ratios(rows, Some(true), |row| ratio(&row.wasm, row.z3_wasm.ms()))
        .report(report, "Few negations: wasm ÷ Z3's wasm");
    let lines = rows.iter().map(|row| {
        line(
            row,
            [row.wasm.to_string(), to_native(row).map_or(String::new(), times), row.z3_wasm.to_string()],
        )
    });
    let header = ["formula", "diffnf", "wasm ÷ native", "Z3"];
    report.details("WebAssembly", "Milliseconds to decide, in Node.", &header, &lines.collect::<Vec<_>>());
}
