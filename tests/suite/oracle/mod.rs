//! What the engine's answers are held against: formulas evaluated point by point, and cells read
//! from their generators.

pub mod expressions;
pub mod ground;
pub mod mixed;
pub mod printed;
mod tree;

use diffnf::{Cell, Comparator, Options, Point, Solution, Vector};
pub use tree::{Language, Tree};

/// No clock: a test must not depend on the machine.
pub fn with_work(work: u64) -> Options {
    let mut options = Options::default();
    (options.timeout, options.max_work) = (Some(0.0), Some(work));
    options
}

pub fn solved(source: &str) -> Solution {
    diffnf::solve(source, &with_work(2_000_000_000)).unwrap_or_else(|error| panic!("{source}: {error}"))
}

/// `usual` seeds, times `DIFFNF_SOAK` for a longer run.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("DIFFNF_SOAK").map_or(1, |times| times.parse().unwrap())
}

/// The values in the order of the variables, with 1 for true.
pub fn coordinates(point: &Point) -> Vec<i64> {
    point
        .iter()
        .map(|(_, value)| value.parse().unwrap_or_else(|_| value.parse::<bool>().unwrap().into()))
        .collect()
}

/// The number of layers that hold an integer point; it checks that they are the first ones.
pub fn depth(solution: &Solution, point: &[i64]) -> usize {
    let holds = |layer: &&diffnf::Layer| layer.cells.iter().any(|cell| cell_holds(solution, cell, point));
    let depth = solution.layers.iter().take_while(holds).count();
    assert_eq!(solution.layers.iter().filter(holds).count(), depth, "not nested at {point:?}: {solution}");
    depth
}

pub fn contains(solution: &Solution, point: &[i64]) -> bool {
    depth(solution, point) % 2 == 1
}

fn cell_holds(solution: &Solution, cell: &Cell, point: &[i64]) -> bool {
    let named = || solution.variables.iter().zip(point);
    // In a vector, a true proposition is 0.
    let numbers = named().map(|(name, x)| if solution.propositions.contains(name) { 1 - x } else { *x });
    let all_true = |atoms: &[String]| named().all(|(name, x)| *x != 0 || !atoms.contains(name));
    let number = |text: &str| text.parse::<i64>().unwrap();
    match cell {
        Cell::Cube { atoms, .. } => all_true(atoms),
        Cell::Box { lower, upper, atoms, .. } => {
            let mut sides = numbers.zip(lower).zip(upper);
            all_true(atoms)
                && sides.all(|((x, low), high)| {
                    low.iter().all(|a| number(a) <= x) && high.iter().all(|b| x <= number(b))
                })
        }
        Cell::Lattice { base, periods, atoms, .. } => {
            // In Hermite form each period starts later than the one before.
            let mut rest: Vec<i64> = numbers.zip(base.iter()).map(|(x, b)| x - number(b)).collect();
            for period in periods {
                let start = period.iter().position(|entry| entry != "0").unwrap();
                let times = rest[start] / number(&period[start]);
                rest.iter_mut().zip(period.iter()).for_each(|(x, entry)| *x -= times * number(entry));
            }
            all_true(atoms) && rest.iter().all(|x| *x == 0)
        }
        Cell::Polyhedron { floors, constraints, atoms, .. } => {
            let mut columns: Vec<i64> = numbers.collect();
            let sum = |coefficients: &Vector, constant: &str, columns: &[i64]| {
                coefficients.iter().zip(columns).map(|(a, x)| number(a) * x).sum::<i64>() + number(constant)
            };
            for floor in floors {
                columns.push(
                    sum(&floor.coefficients, &floor.constant, &columns).div_euclid(number(&floor.divisor)),
                );
            }
            all_true(atoms)
                && constraints.iter().all(|constraint| {
                    let value = sum(&constraint.coefficients, &constraint.constant, &columns);
                    match (&constraint.modulus, constraint.relation) {
                        (Some(modulus), _) => value % number(modulus) == 0,
                        (None, Comparator::AtLeast) => value >= 0,
                        (None, Comparator::Above) => value > 0,
                        (None, Comparator::Equal) => value == 0,
                        (None, other) => panic!("{other:?} is a new comparator"),
                    }
                })
        }
        _ => panic!("{cell:?} has points that are not integers"),
    }
}
