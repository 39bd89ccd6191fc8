//! How much of a cell lies in none of some holes, by inclusion and exclusion.
//!
//! Each hole takes away what it has outside the holes before it. Of `1 ≤ n ≤ 100`, the multiples of 2
//! take 50, and those of 3 take their 33 less the 16 that are even, which leaves 33. Holes that have
//! nothing to do with each other are dealt with apart, and the shares that they leave are multiplied.

use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use crate::arith::{Int, Rational, Ring, components, count_integer_points};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::sdf::Layer;
use crate::theory::{AnyCell, Atom};

/// The recursion goes one deeper for each hole that cuts into all those before it.
const MOST_NESTED: usize = 150;

/// What a cell's size is. Either way, a proposition that must be true halves it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Measure {
    /// The number of its points. It must be bounded.
    Points,
    /// Its share of all integer points. It must have no inequalities.
    Density,
}

pub(super) struct Shares<'a> {
    measure: Measure,
    formula: &'a Formula,
    budget: &'a Budget,
    sizes: FxHashMap<AnyCell, Rational>,
    known: FxHashMap<(AnyCell, Layer<AnyCell>), Rational>,
    nesting: usize,
}

/// What a hole asks of a cell's points, without the factors of the cell that it leaves alone.
struct Hole {
    cell: AnyCell,
    /// The denominator of the share of the cell that it takes.
    rarity: Int,
}

impl<'a> Shares<'a> {
    pub fn new(measure: Measure, formula: &'a Formula, budget: &'a Budget) -> Shares<'a> {
        Shares {
            measure,
            formula,
            budget,
            sizes: FxHashMap::default(),
            known: FxHashMap::default(),
            nesting: 0,
        }
    }

    /// The size of a cell less some others.
    pub fn outside(&mut self, cell: &AnyCell, others: &[AnyCell]) -> Result<Rational, Limit> {
        let (factors, whole) = (cell.factors(), self.size(cell)?);
        if whole.is_zero() {
            return Ok(whole);
        }
        let mut holes = Vec::new();
        for other in others {
            let Some(part) = other.meet(cell, self.budget)? else { continue };
            let share = self.size(&part)? / &whole;
            if share.is_one() {
                return Ok(Rational::zero());
            } else if !share.is_zero() {
                let new = part.factors().into_iter().filter(|factor| !factors.contains(factor));
                holes.push(Hole { cell: self.product(new)?, rarity: share.denom().clone() });
            }
        }
        let mut left = whole;
        for linked in components(holes, |hole| hole.cell.variables()) {
            for group in if self.measure == Measure::Density { by_primes(linked) } else { vec![linked] } {
                let variables: Vec<_> = group.iter().flat_map(|hole| hole.cell.variables()).collect();
                let is_touched = |factor: &&AnyCell| factor.variables().iter().any(|v| variables.contains(v));
                let base = self.product(factors.iter().filter(is_touched).cloned())?;
                let holes = Layer::new(group.into_iter().map(|hole| hole.cell).collect(), self.budget)?;
                left = left * self.share_left(base, holes)?;
            }
        }
        Ok(left)
    }

    /// The share of a cell that lies in none of the holes, which all meet it.
    fn share_left(&mut self, cell: AnyCell, holes: Layer<AnyCell>) -> Result<Rational, Limit> {
        let question = (cell, holes);
        if let Some(share) = self.known.get(&question) {
            return Ok(share.clone());
        }
        if self.nesting == MOST_NESTED {
            return Err(Limit::Cases);
        }
        self.nesting += 1;
        let (cell, holes, mut taken) = (&question.0, question.1.cells(), Rational::zero());
        for (at, hole) in holes.iter().enumerate() {
            let part = hole.meet(cell, self.budget)?.ok_or(Limit::SelfCheck)?;
            taken = taken + self.outside(&part, &holes[..at])?;
        }
        self.nesting -= 1;
        let share = Rational::one() - taken / self.size(cell)?;
        self.budget.keep(20 + cell.words() + holes.iter().map(AnyCell::words).sum::<u64>())?;
        self.known.insert(question, share.clone());
        Ok(share)
    }

    fn product(&self, mut factors: impl Iterator<Item = AnyCell>) -> Result<AnyCell, Limit> {
        let first = factors.next().unwrap_or_else(AnyCell::top);
        factors.try_fold(first, |product, factor| product.meet(&factor, self.budget)?.ok_or(Limit::SelfCheck))
    }

    fn size(&mut self, cell: &AnyCell) -> Result<Rational, Limit> {
        let mut product = Rational::one();
        for factor in cell.factors() {
            self.budget.spend(200 + 4 * factor.words())?;
            if !self.sizes.contains_key(&factor) {
                self.budget.keep(20 + factor.words())?;
                self.sizes.insert(factor.clone(), self.size_of_factor(&factor)?);
            }
            product = product * &self.sizes[&factor];
        }
        Ok(product)
    }

    fn size_of_factor(&self, factor: &AnyCell) -> Result<Rational, Limit> {
        if !factor.propositions().is_empty() {
            return Ok(Rational::new(Int::ONE, 2.into()));
        }
        if self.measure == Measure::Density {
            // An equation's step is 0.
            let rows = factor.lattice().map_or(&[][..], |lattice| lattice.rows());
            let index = rows.iter().fold(Int::ONE, |index, row| index * row.step());
            return Ok(if index.is_zero() { Rational::zero() } else { Rational::new(Int::ONE, index) });
        }
        if factor.inequalities().is_empty() || self.formula.space.theory.ring() == Ring::Rationals {
            return Ok(Rational::one());
        }
        // A floor has one value at each point, so as a variable it adds no points.
        let system = self.formula.space.system(factor.atoms().iter().filter_map(Atom::condition));
        count_integer_points(&system.rows, &system.inequalities, self.budget).map(Rational::from)
    }
}

/// Groups whose indices share no prime. By the Chinese remainder theorem, they are independent.
fn by_primes(holes: Vec<Hole>) -> Vec<Vec<Hole>> {
    let mut groups: Vec<Vec<Hole>> = Vec::new();
    for hole in holes {
        let is_linked =
            |group: &mut Vec<Hole>| group.iter().any(|other| !other.rarity.gcd(&hole.rarity).is_one());
        let mut linked: Vec<Hole> = groups.extract_if(.., is_linked).flatten().collect();
        linked.push(hole);
        groups.push(linked);
    }
    groups
}
