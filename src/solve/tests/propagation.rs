//! The search with its propagators from the start, against trying every value.

use fastrand::Rng;

use crate::Options;
use crate::methods::{Method, Switches};
use crate::theory::tests::seeds;

const RELATIONS: [&str; 4] = ["<=", "<", "=", "!="];

/// `Σ coefficient·variable`, one of [`RELATIONS`], and a constant.
struct Comparison {
    terms: Vec<(usize, i64)>,
    relation: usize,
    constant: i64,
}

impl Comparison {
    fn text(&self) -> String {
        let terms: Vec<String> = self.terms.iter().map(|(at, a)| format!("({a})*x{at}")).collect();
        format!("{} {} {}", terms.join(" + "), RELATIONS[self.relation], self.constant)
    }

    /// At the point `numerators / denominator`.
    fn holds(&self, numerators: &[i64], denominator: i64) -> bool {
        let sum: i64 = self.terms.iter().map(|(at, a)| a * numerators[*at]).sum();
        let limit = self.constant * denominator;
        [sum <= limit, sum < limit, sum == limit, sum != limit][self.relation]
    }
}

/// Holds random clauses against a grid of `0 ≤ xᵢ − x₀ ≤ most`, in which x₀ is 0 or, if `floats`, anything.
fn agree_with_grid(
    theory: &str,
    [variables, most, denominator]: [usize; 3],
    floats: bool,
    comparison: impl Fn(&mut Rng) -> Comparison,
) {
    let (mut satisfiable, all) = (0, seeds(150));
    for seed in all.clone() {
        let rng = &mut Rng::with_seed(seed);
        let clause = |rng: &mut Rng| (0..rng.usize(1..4)).map(|_| comparison(rng)).collect::<Vec<_>>();
        let clauses: Vec<Vec<Comparison>> = (0..rng.usize(6..24)).map(|_| clause(rng)).collect();
        let text =
            |clause: &Vec<Comparison>| Vec::from_iter(clause.iter().map(Comparison::text)).join(" or ");
        let origin = if floats { " - x0" } else { "" };
        let bounds = (1..=variables).map(|at| format!("0 <= x{at}{origin} <= {most}"));
        let conjuncts: Vec<String> = bounds.chain(clauses.iter().map(text)).collect();
        let source = format!("theory {theory}; ({})", conjuncts.join(") and ("));

        let side = most * denominator + 1;
        let wanted = (0..side.pow(variables as u32)).any(|index| {
            let digits = (0..variables).map(|at| (index / side.pow(at as u32) % side) as i64);
            let point: Vec<i64> = [0].into_iter().chain(digits).collect();
            clauses.iter().all(|clause| clause.iter().any(|it| it.holds(&point, denominator as i64)))
        });
        let switches = Switches {
            only: Some(Method::Propagation),
            counts: Some(Default::default()),
            ..Switches::default()
        };
        let options = Options { switches, timeout: Some(0.0), ..Options::default() };
        assert_eq!(crate::decide(&source, &options).unwrap().satisfiable, wanted, "{source}");
        assert!(options.switches.counted().contains_key(&Method::Propagation), "{source}");
        satisfiable += u64::from(wanted);
    }
    assert!((all.end / 5..all.end * 4 / 5).contains(&satisfiable), "{satisfiable} are satisfiable");
}

fn difference(rng: &mut Rng, variables: usize) -> Comparison {
    let (first, step) = (rng.usize(..variables), rng.usize(1..variables));
    let terms = vec![(1 + first, 1), (1 + (first + step) % variables, -1)];
    Comparison { terms, relation: rng.usize(..4), constant: rng.i64(-2..2) }
}

#[test]
fn bounds_decide_sums_of_integers_with_few_values() {
    agree_with_grid("int", [5, 3, 1], false, |rng| {
        let terms: Vec<(usize, i64)> = (1..=5).map(|at| (at, rng.i64(-4..5) * rng.i64(0..2))).collect();
        let middle = terms.iter().map(|(_, a)| a * 3).sum::<i64>() / 2;
        Comparison { terms, relation: rng.usize(..4), constant: middle + rng.i64(-4..4) }
    });
}

#[test]
fn bounds_are_measured_from_a_reference_where_all_are_on_differences() {
    agree_with_grid("int", [5, 3, 1], true, |rng| difference(rng, 5));
}

/// Where differences of n reals have integer limits, a solution lies among the fractions with denominator n + 1.
#[test]
fn potentials_decide_differences_of_reals() {
    for floats in [false, true] {
        agree_with_grid("real", [3, 3, 4], floats, |rng| difference(rng, 3));
    }
}
