//! Gomory's cuts, with parameters.
//!
//! A row `(e + Σ aⱼ·sⱼ)/d` is whole only if `Σ (aⱼ % d)·sⱼ ≥ (−e) % d`, whose remainder brings a floor of the
//! parameters. Each multiple of a row gives another cut. A pivot on the entry a/d multiplies the basis's
//! determinant by that, and at 1 no fraction is left. So the cut with the least such entry needs fewest floors.
//!
//! To pay n with the fewest coins of 1, 2 and 5, `a + 2b ≥ n % 5` leaves the determinant 2, and one more cut gives
//! the greedy rule. The objective's own cut, `4a + 3b ≥ (−n) % 5`, leaves 3 or 4.

use num_integer::Integer;

use super::context::ParameterContext;
use super::tableau::{ParametricRow, ParametricTableau};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// All multiples of a row up to this are tried.
const SMALL_MULTIPLES: i32 = 16;
/// After so many cuts each comes from the first fractional row itself, as the proof that the method ends requires.
const MOST_CHOSEN: usize = 24;

/// A cut that is nowhere above 0, unless the coordinates are whole all over the context.
pub(super) fn next_cut(
    tableau: &ParametricTableau,
    context: &mut ParameterContext,
    budget: &Budget,
) -> Result<Option<ParametricRow>, Limit> {
    for row in tableau.coordinates.iter().filter(|row| !row.denominator.is_one()) {
        let own = cut(row, &Int::ONE, context)?;
        if own.constant == Int::ZERO.into() {
            continue;
        }
        if own.can_grow()
            && tableau.cuts < MOST_CHOSEN
            && let Some((source, multiplier)) = best_source(tableau, budget)?
            && !(std::ptr::eq(source, row) && multiplier.is_one())
        {
            return cut(source, &multiplier, context).map(Some);
        }
        return Ok(Some(own));
    }
    Ok(None)
}

fn residues(row: &ParametricRow, multiplier: &Int) -> Vec<Int> {
    row.entries.iter().map(|entry| (entry * multiplier).mod_floor(&row.denominator)).collect()
}

fn cut(
    row: &ParametricRow,
    multiplier: &Int,
    context: &mut ParameterContext,
) -> Result<ParametricRow, Limit> {
    let shortfall = context.remainder(&row.constant.scaled(&-multiplier), &row.denominator)?;
    let mut cut = ParametricRow::new(residues(row, multiplier), shortfall.negated());
    cut.denominator = row.denominator.clone();
    cut.reduce();
    Ok(cut)
}

/// The row and the multiplier whose cut has the least pivot. A cut in one column comes before any that leaves
/// a choice, since it only says what that column is modulo a number.
fn best_source<'a>(
    tableau: &'a ParametricTableau,
    budget: &Budget,
) -> Result<Option<(&'a ParametricRow, Int)>, Limit> {
    let mut best: Option<((bool, Rational), _, _)> = None;
    for row in &tableau.coordinates {
        for multiplier in multipliers(row) {
            let entries = residues(row, &multiplier);
            let Some(column) = tableau.cheapest_column(&entries, budget)? else { continue };
            let has_choice = entries.iter().filter(|entry| !entry.is_zero()).count() > 1;
            let rank = (has_choice, Rational::new_raw(entries[column].clone(), row.denominator.clone()));
            if best.as_ref().is_none_or(|(least, ..)| rank < *least) {
                best = Some((rank, row, multiplier));
            }
        }
    }
    Ok(best.map(|(_, row, multiplier)| (row, multiplier)))
}

/// The small ones, and for each entry those that make its residue least and that make it 0.
fn multipliers(row: &ParametricRow) -> Vec<Int> {
    let modulus = &row.denominator;
    let mut all = Vec::from_iter((1..=SMALL_MULTIPLES).map(Int::from).take_while(|small| small < modulus));
    if *modulus > SMALL_MULTIPLES.into() {
        for entry in row.entries.iter().filter(|entry| !entry.is_multiple_of(modulus)) {
            let (common, cofactor) = entry.mod_floor(modulus).gcd_cofactor(modulus);
            all.extend([cofactor, modulus / common]);
        }
    }
    all
}
