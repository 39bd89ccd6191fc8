//! Answers, counts, lists, optima, witnesses and general solutions, against brute force and closed forms.

mod answers;
mod counts;
mod formulas;
mod general;
mod lists;
mod optima;
mod witnesses;

use diffnf::{Options, Theory};
use fastrand::Rng;

use crate::oracle::expressions::{Expression, FREE, formula};
use crate::oracle::with_work;

fn options() -> Options {
    with_work(2_000_000_000)
}

/// A random formula in x and y that holds only near the origin, and its solutions in lexicographic order.
fn bounded(seed: u64) -> (String, Vec<Vec<i64>>) {
    let theory = [Theory::Int, Theory::Nat][seed as usize % 2];
    let Expression { text, at } = formula(&mut Rng::with_seed(seed), theory, FREE, 1 + seed as usize % 2);
    let source = format!("theory {theory}; vars x, y; -5 <= x <= 6 and -4 <= y and x + y <= 7 and ({text})");
    let window = (-5..=6).flat_map(|x| (-4..=7 - x).map(move |y| vec![x, y]));
    let is_in_domain = |point: &Vec<i64>| theory == Theory::Int || point.iter().all(|value| *value >= 0);
    (source, window.filter(|point| is_in_domain(point) && at(point)).collect())
}
