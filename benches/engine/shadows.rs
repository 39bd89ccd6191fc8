//! `solve` on projections: against isl over ℤ and Z3's `qe2` over ℝ, and on small formulas in WebAssembly.

use std::io;

use fastrand::Rng;

use crate::families::recipes::Builder;
use crate::families::term::Term;
use crate::mixed::{DECLARATIONS, MixedTree};
use crate::report::{Ratios, Report, ratio};
use crate::solvers::{Bench, SOLVE, Solver};
use crate::timing::milliseconds;

type Recipe = fn(&mut Builder, usize) -> Term;

const FAMILIES: [(&str, Recipe, [usize; 3]); 2] =
    [("polyhedron", Builder::polyhedron, [7, 9, 12]), ("tiles", Builder::tiles, [2, 3, 5])];

/// What someone might type into the page, one to a line.
const SMALL_FORMULAS: &str = include_str!("../small-formulas.txt");
const MIXED_FORMULAS: &str = include_str!("../mixed-formulas.txt");
const RANDOM_MIXED_FORMULAS: usize = 45;

pub fn projections(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let mut lines = Vec::new();
    for (sort, peer_name, peer) in [("Int", "isl", "isl-shadow"), ("Real", "Z3's `qe2`", "z3-shadow")] {
        let mut ratios = Ratios(Vec::new());
        for (family, recipe, sizes) in FAMILIES {
            for size in sizes {
                let name = format!("{}-{family}-{size}", sort.to_lowercase());
                if !name.contains(&bench.only) {
                    continue;
                }
                let formula = bench.variant.build(size, |builder| recipe(builder, size));
                let script = formula.script(sort);
                let own = bench.time(SOLVE, &script)?.checked("sat");
                let input = if sort == "Int" { crate::isl::set(&formula) } else { script };
                let theirs = bench.time(Solver::Peer(peer), &input)?.checked("sat");
                report.saw(&name, &[&own, &theirs]);
                lines.push(vec![format!("`{name}`"), own.to_string(), theirs.to_string()]);
                ratios.0.extend(ratio(&own, theirs.ms()).map(|ratio| (name, ratio)));
            }
        }
        ratios.report(report, &format!("Projections: `solve` ÷ {peer_name}"));
        report.peer_wins(peer_name, ratios.losses());
    }
    report.details(
        "Projections",
        "Milliseconds for the whole shadow.",
        &["formula", "diffnf", "isl or Z3"],
        &lines,
    );
    Ok(())
}

pub fn small_formulas(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let sources = SMALL_FORMULAS.lines().map(String::from);
    in_wasm(bench, report, ["small", "Small formulas with inequalities"], sources)
}

/// Some from textbooks, and random ones as in the tests.
pub fn mixed_formulas(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let mut rng = Rng::with_seed(bench.variant.seed);
    let random = (0..RANDOM_MIXED_FORMULAS).map(|at| MixedTree::random(&mut rng, 2 + at % 3));
    let sources = MIXED_FORMULAS.lines().map(String::from);
    let sources = sources.chain(random.map(|tree| format!("{DECLARATIONS} and {}", tree.text())));
    in_wasm(bench, report, ["mixed", "Integers beside reals"], sources)
}

fn in_wasm(
    bench: &Bench,
    report: &mut Report,
    [name, title]: [&str; 2],
    sources: impl Iterator<Item = String>,
) -> io::Result<()> {
    let (mut lines, mut times) = (Vec::new(), Vec::new());
    for source in sources.filter(|_| name.contains(&bench.only)) {
        let (native, wasm) = (bench.time(SOLVE, &source)?, bench.time(Solver::Wasm("solve"), &source)?);
        report.saw(name, &[&native, &wasm]);
        lines.push(vec![format!("`{}`", source.replace('|', "\\|")), native.to_string(), wasm.to_string()]);
        times.push(wasm.ms().unwrap_or(f64::INFINITY));
    }
    if let Some(slowest) = times.iter().copied().max_by(f64::total_cmp).filter(|_| bench.peers.is_some()) {
        let found = format!("at most {} ms, of {}", milliseconds(slowest), times.len());
        report.figure(&format!("{title}: `solve` in wasm"), found);
    }
    report.details(title, "Milliseconds for `solve`.", &["formula", "native", "wasm"], &lines);
    Ok(())
}
