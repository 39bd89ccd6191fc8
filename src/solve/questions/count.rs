//! The number of a formula's solutions, and their density.
//!
//! The solutions are the cells of the odd layers, each less the next layer and less the cells before it
//! in its own. These pieces do not overlap, so their [sizes](super::shares) add up. Where each variable has
//! few values, [search](crate::solve::finite) takes turns with that, and needs no layers.

use num_traits::Zero;

use super::extent::{bounds, common_denominator, is_finite_without_order, isolated};
use super::shares::{Measure, Shares};
use crate::arith::{Int, Rational, Ring, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::portfolio;
use crate::sdf::Chain;
use crate::solve::chain;
use crate::solve::finite::{FiniteSolver, by_domains_or_pieces};
use crate::theory::{AnyCell, Atom, Point, Theory};

pub(crate) struct Size {
    /// `None` for infinitely many.
    pub count: Option<Int>,
    /// Only over ℤ without inequalities, and for propositions.
    pub density: Option<Rational>,
}

pub(crate) fn size(formula: &Formula, budget: &Budget) -> Result<Size, Limit> {
    let has_density = matches!(formula.space.theory, Theory::Int | Theory::Bool)
        && formula.shown != Theory::Nat
        && formula.is_polynomial();
    let finite = |count: Int| {
        let density = has_density.then(|| match formula.free_numbers().is_empty() {
            true => Rational::new(count.clone(), Int::from(2).pow(formula.space.free as u32)),
            false => Rational::zero(),
        });
        Size { count: Some(count), density }
    };
    let by_domains = |solver: &mut FiniteSolver| Ok(solver.count()?.map(finite));
    by_domains_or_pieces(formula, portfolio::COUNT_SOLUTIONS, budget, by_domains, || {
        let chain = chain(formula, formula.root, budget)?;
        let count = count_of_chain(formula, &chain, budget)?;
        let density = has_density.then(|| {
            let shares = &mut Shares::new(Measure::Density, formula, budget);
            size_within(&AnyCell::top(), &unboxed_layers(formula, &chain, budget)?, shares, budget)
        });
        Ok(Size { count, density: density.transpose()? })
    })
}

/// `None` for infinitely many.
pub(crate) fn count(formula: &Formula, budget: &Budget) -> Result<Option<Int>, Limit> {
    let by_domains = |solver: &mut FiniteSolver| Ok(solver.count()?.map(Some));
    let by_pieces = || count_of_chain(formula, &chain(formula, formula.root, budget)?, budget);
    by_domains_or_pieces(formula, portfolio::COUNT_SOLUTIONS, budget, by_domains, by_pieces)
}

/// The same, where `chain` has the formula's solutions.
pub(crate) fn count_of_chain(
    formula: &Formula,
    chain: &Chain<AnyCell>,
    budget: &Budget,
) -> Result<Option<Int>, Limit> {
    let numbers = formula.free_numbers();
    if formula.space.theory == Theory::Mixed {
        let plain = formula.of_chain(chain);
        let Some(denominator) = common_denominator(&plain, &numbers, budget)? else { return Ok(None) };
        return Ok(size(&plain.on_grid(&denominator), budget)?.count);
    }
    if let [points] = chain.layers()
        && numbers.len() == formula.space.free
        && is_finite_without_order(formula, chain) == Some(true)
    {
        return Ok(Some(points.cells().len().into()));
    }
    let Some(windows) = windows(formula, chain, &numbers, budget)? else { return Ok(None) };
    let (layers, mut shares) =
        (unboxed_layers(formula, chain, budget)?, Shares::new(Measure::Points, formula, budget));
    let mut sum = Rational::zero();
    for window in &windows {
        sum = sum + size_within(window, &layers, &mut shares, budget)?;
    }
    let all = sum * Int::from(2).pow((formula.space.free - numbers.len()) as u32);
    all.is_integer().then(|| Some(all.to_integer())).ok_or(Limit::SelfCheck)
}

fn unboxed_layers(
    formula: &Formula,
    chain: &Chain<AnyCell>,
    budget: &Budget,
) -> Result<Vec<Vec<AnyCell>>, Limit> {
    let unboxed = |cell: &AnyCell| match formula.space.theory {
        Theory::Bounds => {
            AnyCell::from_atoms(&Theory::Int.into(), &cell.atoms(), budget)?.ok_or(Limit::SelfCheck)
        }
        _ => Ok(cell.clone()),
    };
    chain.layers().iter().map(|layer| layer.cells().iter().map(unboxed).collect()).collect()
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
    if let Some(is_finite) = is_finite_without_order(formula, chain) {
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
