//! Gomory's mixed-integer cuts (1960): rows that every solution meets, but a fractional vertex does not.
//!
//! Take a sum of rows, and measure each unknown from an end of its range. If `n + t/4 − u/2 = 7/3` for an
//! integer n and `t, u ≥ 0`, then either t/4 makes up the 1/3 or u/2 the 2/3. So `3t/4 + 3u/4 ≥ 1`.
//! Floating point only suggests the multiples of the rows. The rest is exact, and any multiples give a true cut.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::exact::{ENDS, ExactProgramme, ExactRange};
use super::propagation::LARGEST_INTEGER;
use super::revised::{BasisStatus, FloatSimplex, SimplexEnding};
use super::scaled::{FloatRange, ScaledProgramme, sign};
use crate::arith::linear::{End, Sum};
use crate::arith::{Affine, Int, Rational, Var};
use crate::budget::{Budget, Limit};

const ROUNDS: usize = 20;
const CUTS_PER_ROUND: usize = 40;
/// A denser cut costs more than it gains.
const MOST_TERMS: usize = 60;
const LARGEST_COEFFICIENT: i32 = 1 << 30;
/// Multipliers are rounded to multiples of its inverse.
const DENOMINATOR: i128 = 1 << 70;
/// A value nearer than this to an integer gives a cut that is all noise.
const LEAST_FRACTION: f64 = 0.01;

/// A programme with cuts among its rows.
pub(super) struct Strengthened {
    pub programme: ExactProgramme,
    /// Its least value over ℝ, roughly, without the cuts and with them.
    pub bounds: [f64; 2],
}

/// The columns' ranges, with an integer for each infinite end that propagation has `narrowed`.
pub(super) fn reach(
    exact: &ExactProgramme,
    scaled: &ScaledProgramme,
    narrowed: &[FloatRange],
) -> Vec<ExactRange> {
    let limit = |column: usize, end: End| {
        let derived = narrowed[column][end as usize] / scaled.scales[column];
        let beyond = || Int::from(derived as i64 + sign(end) as i64).into();
        exact.ranges[column][end as usize].clone().or((derived.abs() < LARGEST_INTEGER).then(beyond))
    };
    (0..exact.columns()).map(|column| ENDS.map(|end| limit(column, end))).collect()
}

/// Adds cuts in rounds, and keeps those that stay tight. Every solution is within [`reach`].
pub(super) fn strengthened(
    original: &ExactProgramme,
    reach: &[ExactRange],
    budget: &Budget,
) -> Result<Option<Strengthened>, Limit> {
    let (mut programme, mut statuses, mut best) = (original.clone(), Vec::new(), None::<Strengthened>);
    for _ in 0..ROUNDS {
        let Some(scaled) = ScaledProgramme::new(&programme).map(Rc::new) else { break };
        budget.spend(100 * scaled.size)?;
        let mut simplex = FloatSimplex::new(scaled.clone());
        if best.is_some() {
            statuses.resize(programme.ranges.len(), BasisStatus::Basic);
            simplex.restore(&statuses);
        }
        if simplex.solve(f64::INFINITY, scaled.most_pivots(), budget)? != SimplexEnding::Optimal {
            break;
        }
        let mut cuts = Vec::new();
        for column in most_fractional(&programme, &simplex) {
            let multipliers = simplex.multipliers(|unknown| f64::from(unknown == column));
            let cut = gomory_cut(&programme, &simplex, &multipliers, budget)?;
            cuts.extend(
                cut.and_then(|cut| shortened(&cut, reach)).filter(|cut| cut.terms.len() <= MOST_TERMS),
            );
        }
        let is_kept = |unknown: usize| {
            unknown < original.ranges.len() || simplex.statuses[unknown] != BasisStatus::Basic
        };
        statuses =
            (0..programme.ranges.len()).filter(|it| is_kept(*it)).map(|it| simplex.statuses[it]).collect();
        programme.retain_rows(is_kept);
        let bound = scaled.unscaled_cost(simplex.objective());
        best = Some(Strengthened {
            programme: programme.clone(),
            bounds: [best.map_or(bound, |it| it.bounds[0]), bound],
        });
        programme.add_inequalities(&cuts);
        if cuts.is_empty() || programme.has_empty_range() {
            break;
        }
    }
    Ok(best)
}

fn most_fractional(programme: &ExactProgramme, simplex: &FloatSimplex) -> Vec<usize> {
    let fraction = |column: usize| (simplex.values[column] - (simplex.values[column] + 0.5).floor()).abs();
    let integers = (0..programme.columns()).filter(|column| programme.is_integer[*column]);
    let mut columns: Vec<usize> = integers.filter(|column| fraction(*column) > LEAST_FRACTION).collect();
    columns.sort_by(|a, b| fraction(*b).total_cmp(&fraction(*a)));
    columns.truncate(CUTS_PER_ROUND);
    columns
}

/// A form in the columns that no solution makes negative. `None` if it would need an infinite end.
fn gomory_cut(
    programme: &ExactProgramme,
    simplex: &FloatSimplex,
    multipliers: &[f64],
    budget: &Budget,
) -> Result<Option<Affine>, Limit> {
    let rows = (programme.columns()..).zip(multipliers);
    let rows = rows.filter(|(unknown, y)| **y != 0.0 && simplex.statuses[*unknown] != BasisStatus::Basic);
    let rounded = |(unknown, y): (usize, &f64)| {
        let multiplier = y * simplex.programme.scales[unknown] * DENOMINATOR as f64;
        (unknown as Var, Int::from(BigInt::from(multiplier as i128)))
    };
    let rows = Affine::new(rows.map(rounded).collect(), Int::ZERO);
    // This is 0, and its coefficients count in parts of the denominator.
    let equation = rows.combined(&Int::ONE, &programme.in_columns(&rows, budget)?, &-Int::ONE);
    budget.spend(100 * equation.words())?;
    let (mut origins, mut at_origin) = (Vec::new(), Sum::default());
    for (unknown, a) in &equation.terms {
        let range = &programme.ranges[*unknown as usize];
        let near =
            if let BasisStatus::At(end) = simplex.statuses[*unknown as usize] { end } else { End::Lower };
        let finite =
            [near, near.opposite()].into_iter().find_map(|end| Some((end, range[end as usize].as_ref()?)));
        let Some((end, limit)) = finite else { return Ok(None) };
        at_origin.add(a, limit);
        origins.push((end, limit));
    }
    let (total, widen) = at_origin.divided_by(&-Int::ONE).into_raw();
    let unit = Int::from(BigInt::from(DENOMINATOR)) * &widen;
    // The fractional part of the right-hand side, and what it lacks of 1.
    let below = total.mod_floor(&unit);
    let above = &unit - &below;
    let (mut cut, mut least) = (Affine::default(), Sum::from(&below * &above));
    for ((unknown, a), (end, limit)) in equation.terms.iter().zip(origins) {
        let signed = |a: Int| if end == End::Lower { a } else { -a };
        let a = signed(a * &widen);
        let weight = if programme.is_integer_unknown(*unknown as usize) {
            let part = a.mod_floor(&unit);
            if part <= below { part * &above } else { (&unit - part) * &below }
        } else if a.is_negative() {
            -a * &below
        } else {
            a * &above
        };
        let weight = signed(weight);
        least.add(&weight, limit);
        cut.terms.push((*unknown, weight));
    }
    let mut cut = programme.in_columns(&cut, budget)?;
    cut.constant = -least.divided_by(&Int::ONE).floor().to_integer();
    Ok(Some(cut))
}

/// A slightly weaker cut with short coefficients. What each loses is made up for by an end of its column's range.
fn shortened(cut: &Affine, ranges: &[ExactRange]) -> Option<Affine> {
    let unit = (cut.terms.iter().map(|(_, a)| a.abs()).max()? / Int::from(LARGEST_COEFFICIENT)).max(Int::ONE);
    let (mut terms, mut constant) = (Vec::new(), Sum::from(cut.constant.clone()));
    for (column, a) in &cut.terms {
        let nearest = a.mod_nearest(&unit);
        let other = if nearest.is_negative() { &nearest + &unit } else { &nearest - &unit };
        let limit = |lost: &Int| match lost.is_zero() {
            true => Some(Rational::default()),
            false => ranges[*column as usize][End::Upper.flipped_if(lost.is_negative()) as usize].clone(),
        };
        let (limit, lost) = [nearest, other].into_iter().find_map(|lost| Some((limit(&lost)?, lost)))?;
        constant.add(&lost, &limit);
        terms.push((*column, (a - lost) / &unit));
    }
    Some(Affine::new(terms, constant.divided_by(&unit).ceil().to_integer()))
}
