//! Dense lattice work against FLINT's Hermite form of the same matrices.

use std::io;

use crate::families::recipes::{Builder, Matrix, image, row_equation};
use crate::families::term::{Term, and, exists};
use crate::report::{Ratios, Report, ratio, times};
use crate::solvers::{Bench, Solver};

const SIZES: [usize; 3] = [20, 40, 80];

fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix[0].len()).map(|j| matrix.iter().map(|row| row[j]).collect()).collect()
}

/// A formula whose solutions are a lattice in n variables; and rows, with a number k, whose Hermite
/// form has that lattice's periods in the rows that start with k zeros.
fn problem(builder: &mut Builder, shape: &str, n: usize) -> (Term, (usize, Matrix)) {
    let xs = builder.fresh(n);
    if shape == "kernel" {
        let matrix = builder.matrix(n / 2, n, 20);
        let mut rows = transposed(&matrix);
        rows.iter_mut().enumerate().for_each(|(i, row)| row.extend((0..n).map(|j| i64::from(i == j))));
        return (and(matrix.iter().map(|row| row_equation(&xs, row, 0))), (n / 2, rows));
    }
    let ys = builder.fresh(if shape == "square" { n } else { n - n / 4 });
    let matrix = builder.matrix(n, ys.len(), 20);
    (exists(&ys, image(&xs, &matrix, &ys)), (0, transposed(&matrix)))
}

pub fn run(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let (mut lines, mut ratios) = (Vec::new(), Ratios(Vec::new()));
    for (shape, n) in ["square", "tall", "kernel"].into_iter().flat_map(|shape| SIZES.map(|n| (shape, n))) {
        let name = format!("hermite-{shape}-{n}");
        if !name.contains(&bench.only) {
            continue;
        }
        let (formula, rows) = problem(&mut Builder::new(bench.variant.seed), shape, n);
        let flint = bench.time(Solver::Peer("flint"), &serde_json::to_string(&rows)?)?;
        let mut own = bench.time(Solver::Native("periods"), &formula.script("Int"))?;
        if let Some(run) = flint.run() {
            own = own.checked(&run.answer);
        }
        report.saw(&name, &[&own, &flint]);
        let ratio = ratio(&own, flint.ms());
        lines.push(vec![
            format!("`{name}`"),
            own.to_string(),
            flint.to_string(),
            ratio.map_or(String::new(), times),
        ]);
        ratios.0.extend(ratio.map(|ratio| (name, ratio)));
    }
    ratios.report(report, "Dense lattices: `solve` ÷ FLINT's Hermite form");
    report.peer_wins("FLINT", ratios.losses());
    report.details(
        "Dense lattices",
        "Milliseconds for `solve`, which also writes its answer out, and for FLINT's Hermite form alone.",
        &["lattice", "diffnf", "FLINT", "diffnf ÷ FLINT"],
        &lines,
    );
    Ok(())
}
