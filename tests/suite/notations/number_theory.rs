//! Polynomial congruences and gcd, against arithmetic at every point of a period.

use diffnf::{ErrorCode, Theory, solve};
use fastrand::Rng;

use super::{assert_same, untimed};
use crate::oracle::{contains, seeds, solved};

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

fn check(formula: &str, period: i64, holds: impl Fn(i64, i64) -> bool) {
    let solution = solved(&format!("vars x, y\n{formula}"));
    for (x, y) in (-2..period).flat_map(|x| (-2..period).map(move |y| (x, y))) {
        assert_eq!(contains(&solution, &[x, y]), holds(x, y), "{formula} at {x}, {y}");
    }
}

#[test]
fn polynomial_congruences_hold_where_arithmetic_says() {
    for mut rng in seeds(24).map(Rng::with_seed) {
        let (m, [a, b, c, d]) = (rng.i64(1..=12), [0; 4].map(|_| rng.i64(-3..=3)));
        let (term, value): (String, Box<dyn Fn(i64, i64) -> i64>) = match rng.u8(..4) {
            0 => (format!("{a}*x^2 + {b}*y"), Box::new(move |x, y| a * x * x + b * y)),
            1 => (format!("(x + {a})(y + {b}) + x^3"), Box::new(move |x, y| (x + a) * (y + b) + x.pow(3))),
            2 => (format!("({a}*x*y + {b})^2"), Box::new(move |x, y| (a * x * y + b).pow(2))),
            _ => (format!("x(x + 1)/2 + {c}*y"), Box::new(move |x, y| x * (x + 1) / 2 + c * y)),
        };
        check(&format!("{term} ≡ {d} (mod {m})"), 2 * m, |x, y| (value(x, y) - d) % m == 0);
        if m < 6 {
            check(&format!("({term}) % {m} > {d}"), 2 * m, |x, y| value(x, y).rem_euclid(m) > d);
        }
    }
}

#[test]
fn a_gcd_has_the_value_that_euclid_finds() {
    for mut rng in seeds(24).map(Rng::with_seed) {
        let (c, a, d) = (rng.i64(1..=24), rng.i64(-3..=3), rng.i64(0..=4));
        check(&format!("gcd({a}*x + y, {c}) = {d}"), c, |x, y| gcd(a * x + y, c) == d);
        check(&format!("gcd({c}, x^2 + 1) > {d}"), c, |x, _| gcd(x * x + 1, c) > d);
        check(&format!("y = gcd(x, -{c})"), c + 1, |x, y| y == gcd(x, c));
    }
}

#[test]
fn large_numbers_are_split_by_their_primes() {
    assert_same("gcd(x, 10^30) = 1", "odd(x) and x % 5 != 0", &untimed());
    assert_same("x^(10^20) ≡ 1 (mod 5)", "x % 5 != 0", &untimed());
    assert_same("x^2 ≡ 1 (mod 101 * 103 * 107) and 0 < x < 100", "x = 1", &untimed());
}

#[test]
fn what_is_no_small_union_of_lattices_is_refused() {
    for source in ["x^2 = 4", "gcd(x, y) = 1", "x*y ≡ 1 (mod 10007)", "abs(x^2) ≡ 1 (mod 3)"] {
        assert_eq!(solve(source, &untimed()).expect_err(source).code(), ErrorCode::OutsideTheory);
    }
    // It has no whole solution, but √2 is one.
    let mut options = untimed();
    options.theory = Some(Theory::Real);
    assert!(solve("x^2 ≡ 2 (mod 3)", &options).is_err());
}
