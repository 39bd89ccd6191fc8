//! The number of a formula's solutions, and their density.
//!
//! The solutions are the cells of the odd layers, each less the next layer and less the cells before it
//! in its own. These pieces do not overlap, so their [sizes](super::shares) add up.

use num_traits::Zero;

use super::extent::{bounds, common_denominator, isolated};
use super::shares::{Measure, Shares};
use crate::arith::{Int, Rational, Ring, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::sdf::{Chain, Layer};
use crate::solve::chain;
use crate::theory::{AnyCell, Atom, Point, Theory};

pub(crate) struct Size {
    /// `None` for infinitely many.
    pub count: Option<Int>,
    /// Only over ℤ without inequalities, and for propositions.
    pub density: Option<Rational>,
}

pub(crate) fn size(formula: &Formula, budget: &Budget) -> Result<Size, Limit> {
    let (chain, numbers) = (chain(formula, formula.root, budget)?, formula.free_numbers());
    if formula.space.theory == Theory::Mixed {
        let plain = formula.of_chain(&chain);
        let count = match common_denominator(&plain, &numbers, budget)? {
            Some(denominator) => size(&plain.on_grid(&denominator), budget)?.count,
            None => None,
        };
        return Ok(Size { count, density: None });
    }
    let unboxed = |cell: &AnyCell| match formula.space.theory {
        Theory::Bounds => {
            AnyCell::from_atoms(&Theory::Int.into(), &cell.atoms(), budget)?.ok_or(Limit::SelfCheck)
        }
        _ => Ok(cell.clone()),
    };
    let layers = chain.layers().iter().map(|layer| layer.cells().iter().map(unboxed).collect());
    let layers: Vec<Vec<AnyCell>> = layers.collect::<Result<_, _>>()?;

    let mut count = None;
    if let Some(windows) = windows(formula, &chain, &numbers, budget)? {
        let mut shares = Shares::new(Measure::Points, formula, budget);
        let mut sum = Rational::zero();
        for window in &windows {
            sum = sum + size_within(window, &layers, &mut shares, budget)?;
        }
        let all = sum * Int::from(2).pow((formula.space.free - numbers.len()) as u32);
        count = Some(all.is_integer().then(|| all.to_integer()).ok_or(Limit::SelfCheck)?);
    }
    let has_density = matches!(formula.space.theory, Theory::Int | Theory::Bool)
        && formula.shown != Theory::Nat
        && formula.is_polynomial();
    let density = has_density.then(|| {
        size_within(&AnyCell::top(), &layers, &mut Shares::new(Measure::Density, formula, budget), budget)
    });
    Ok(Size { count, density: density.transpose()? })
}

/// Cells with finitely many points each, which do not overlap and hold every solution. `None` if there are none.
fn windows(
    formula: &Formula,
    chain: &Chain<AnyCell>,
    numbers: &[Var],
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    if chain.is_empty() || numbers.is_empty() {
        return Ok(Some(vec![AnyCell::top()]));
    }
    if chain.cells().all(|cell| cell.inequalities().is_empty()) && formula.space.theory != Theory::Bounds {
        // What smaller lattices or subspaces leave of one is infinite, unless it was a point to start with.
        let is_point = |cell: &AnyCell| {
            cell.lattice().is_some_and(|rows| {
                rows.rows().iter().filter(|row| row.is_equation()).count() == numbers.len()
            })
        };
        let is_finite = chain.layers().iter().step_by(2).flat_map(Layer::cells).all(is_point);
        return Ok(is_finite.then(|| vec![AnyCell::top()]));
    }
    let plain = formula.of_chain(chain).unboxed();
    let cell = |atoms: Vec<Atom>| AnyCell::from_atoms(&plain.space, &atoms, budget)?.ok_or(Limit::SelfCheck);
    match plain.space.theory.ring() {
        Ring::Integers => {
            let bounds = bounds(&plain, numbers, budget)?;
            bounds.map(|bounds| Ok(vec![cell(bounds.into_iter().map(Atom::from).collect())?])).transpose()
        }
        Ring::Rationals => {
            let at =
                |point: &Point| cell(numbers.iter().map(|v| Atom::value(*v, &point.number(*v))).collect());
            isolated(&plain, numbers, budget)?.map(|points| points.iter().map(at).collect()).transpose()
        }
    }
}

fn size_within(
    window: &AnyCell,
    layers: &[Vec<AnyCell>],
    shares: &mut Shares,
    budget: &Budget,
) -> Result<Rational, Limit> {
    let mut sum = Rational::zero();
    for pair in layers.chunks(2) {
        let mut holes = pair.get(1).cloned().unwrap_or_default();
        for cell in &pair[0] {
            if let Some(part) = cell.meet(window, budget)? {
                sum = sum + shares.outside(&part, &holes)?;
                holes.push(part);
            }
        }
    }
    Ok(sum)
}
