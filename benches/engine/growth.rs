//! How the cost rises with size, and with the number of negations.

use std::io;

use crate::families::Family;
use crate::plot::{Curve, Plot};
use crate::report::{Report, megabytes, times};
use crate::solvers::{Bench, DECIDE, SOLVE, Z3};
use crate::timing::Outcome;

/// The last size is ten times the third from last.
const SPARSE: [(&str, [usize; 5]); 2] =
    [("int-chain", [200, 600, 2000, 6000, 20_000]), ("bounds-boxes", [50, 150, 500, 1500, 5000])];
/// The last size is twice the third from last.
const DENSE: [(&str, [usize; 5]); 5] = [
    ("int-system", [30, 60, 120, 170, 240]),
    ("int-inclusion", [10, 20, 40, 56, 80]),
    ("int-alternation", [5, 10, 20, 28, 40]),
    ("real-inclusion", [10, 20, 40, 56, 80]),
    ("real-alternation", [5, 10, 20, 28, 40]),
];

pub fn with_size(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let (mut lines, mut curves) = (Vec::new(), Vec::new());
    for (name, sizes) in
        SPARSE.into_iter().chain(DENSE).filter(|(name, _)| format!("growth-{name}").contains(&bench.only))
    {
        let time = |size: &usize| bench.time_formula(DECIDE, bench.formula(Family::named(name), *size, true));
        let outcomes: Vec<Outcome> = sizes.iter().map(time).collect::<io::Result<_>>()?;
        report.saw(&format!("growth-{name}"), &outcomes.iter().collect::<Vec<_>>());
        let (small, large) = (&outcomes[2], &outcomes[4]);
        let (time, memory) =
            small.run().zip(large.run()).map_or((f64::INFINITY, f64::INFINITY), |(small, large)| {
                (large.ms / small.ms, large.added_kb as f64 / small.added_kb.max(1) as f64)
            });
        let power = time.ln() / (sizes[4] as f64 / sizes[2] as f64).ln();
        let added = large.run().map_or(String::new(), |run| megabytes(run.added_kb));
        let (sizes_compared, times_compared) =
            (format!("{} → {}", sizes[2], sizes[4]), format!("{small} → {large}"));
        lines.push(vec![
            format!("`{name}`"),
            sizes_compared,
            times_compared,
            format!("{power:.1}"),
            added,
            times(memory),
        ]);
        let points =
            sizes.iter().zip(&outcomes).filter_map(|(size, outcome)| Some((*size as f64, outcome.ms()?)));
        curves.push(Curve { name, points: points.collect() });
    }
    report.plot(&Plot {
        title: "Time to decide against size",
        across: "size n",
        up: "milliseconds",
        is_count: false,
        curves,
    });
    report.summary(
        "Growth of `decide` on the satisfiable formulas. The memory is what the run added to the process.",
        &["family", "size n", "ms", "power of n", "MB at the last", "memory grew"],
        &lines,
    );
    Ok(())
}

pub fn with_negations(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let (mut lines, mut solving) = (Vec::new(), true);
    for choices in [2, 6, 10, 12, 100, 1000].into_iter().filter(|_| "negations".contains(&bench.only)) {
        let formula = bench.formula(Family::named("real-diamonds"), choices, true);
        let negations =
            diffnf::parse(&formula.script(), &Default::default()).map_err(io::Error::other)?.negations;
        let solve = if solving { bench.time_formula(SOLVE, formula)? } else { Outcome::NotTried };
        let (decide, z3) = (bench.time_formula(DECIDE, formula)?, bench.time_formula(Z3, formula)?);
        solving = solve.run().is_some();
        report.saw(&format!("negations-{negations}"), &[&solve, &decide, &z3]);
        let size = solve.run().map_or(String::new(), |run| (run.answer_bytes / 1000).to_string());
        lines.push(vec![negations.to_string(), solve.to_string(), size, decide.to_string(), z3.to_string()]);
    }
    report.summary(
        "Milliseconds on satisfiable `diamonds`. Each choice adds three negations and doubles the chain, which `decide` does not build.",
        &["negations", "`solve`", "kB of JSON", "`decide`", "Z3"],
        &lines,
    );
    Ok(())
}
