//! A union with its floors of reals split by their values, so that plainer floors are left, or none.
//!
//! In `⌊3x⌋ = 4⌊x⌋` the floor `⌊x⌋` is 0, 1 or 2, which gives three intervals. In `⌊x + 1/2⌋ = ⌊x⌋` it
//! has no bound, but the other floor is `⌊x⌋` or `⌊x⌋ + 1`, which gives `x − ⌊x⌋ < 1/2`.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_integer::Integer;

use super::context::IncrementalContext;
use super::simplification::narrowed;
use crate::arith::{Floor, Int, Quasi, Sorts, Var};
use crate::sdf::{Budget, Limit};
use crate::theory::{AnyCell, Literal, Space};

/// The most cells into which a union is split: in one variable, where they are quickly read, and in several.
const MOST_INTERVALS: i64 = 24;
const MOST_CELLS: i64 = 6;

/// With a number in place of each floor that has few values. `None` if there is no such floor.
pub(super) fn as_intervals(
    cells: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    split(cells, |_| Some(Quasi::default()), space, budget)
}

/// With just one floor for each real, that of the real over its period. `None` if that is so already.
pub(super) fn as_fractional_parts(
    cells: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    let mut periods: BTreeMap<Var, Int> = BTreeMap::new();
    for floor in cells.iter().flat_map(real_floors) {
        for (variable, a) in &floor.numerator.linear.terms {
            let period = periods.entry(*variable).or_insert(Int::ONE);
            *period = period.lcm(&(&floor.divisor / a.gcd(&floor.divisor)));
        }
    }
    let estimate = |floor: &Floor| {
        floor.numerator.affine()?.terms.iter().try_fold(Quasi::default(), |sum, (variable, a)| {
            let period = periods.get(variable).filter(|_| space.is_real(*variable))?;
            let (times, rest) = (a * period).div_rem(&floor.divisor);
            rest.is_zero().then(|| sum.adding(&times, &Quasi::variable(*variable).floor(period, space)))
        })
    };
    split(cells, estimate, space, budget)
}

fn real_floors(cell: &AnyCell) -> Vec<Rc<Floor>> {
    let mut floors = Vec::new();
    cell.inequalities().iter().for_each(|inequality| inequality.form.collect_floors(&mut floors));
    floors.retain(|floor| floor.is_real);
    floors
}

/// Makes a case for each distance between a floor and its integral `estimate`, where those are bounded.
fn split(
    cells: &[AnyCell],
    estimate: impl Fn(&Floor) -> Option<Quasi>,
    space: &Space,
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    let (mut open, mut done, mut has_changed) = (cells.to_vec(), Vec::new(), false);
    let most = if cells.iter().all(|cell| cell.variables().len() == 1) { MOST_INTERVALS } else { MOST_CELLS };
    while let Some(cell) = open.pop() {
        let (mut context, mut choices) = (IncrementalContext::of(&cell, space, budget)?, Vec::new());
        for floor in real_floors(&cell) {
            let own = Quasi::from(floor.clone());
            if let Some(estimate) = estimate(&floor).filter(|estimate| *estimate != own)
                && let Some([low, high]) = context.range(&own.adding(&-Int::ONE, &estimate))?
            {
                choices.push((high - &low, estimate.plus(&low), floor));
            }
        }
        let Some((width, lowest, floor)) = choices.into_iter().min() else {
            done.push(cell);
            continue;
        };
        let room = most - (open.len() + done.len()) as i64;
        let Some(width) = width.to_i64().filter(|width| *width < room) else { return Ok(None) };
        has_changed = true;
        for value in (0..=width).map(|step| lowest.clone().plus(&step.into())) {
            let mut literals = Literal::all_of(&cell);
            for literal in &mut literals {
                if let Literal::Number(condition) = literal {
                    condition.form = condition.form.floor_replaced(&floor, &value, &Int::ONE, space);
                }
            }
            literals.extend(floor.bounds(&value).map(Literal::Number));
            open.extend(narrowed(&AnyCell::top(), &literals, space, budget)?);
        }
    }
    Ok(has_changed.then_some(done))
}
