//! Chains with their negation put off, so that negating twice costs nothing.
//!
//! `A ∧ ¬B` is one table on the chains of A and B. The chain `⊤ ∖ B` is never built, and nobody asks whether B covers ⊤.

use std::ops::Not;

use crate::sdf::{Algebra, Chain, Limit, Var, Variables};
use crate::theory::{AnyCell, Point, Space};

/// A chain's set, or its complement.
#[derive(Clone, Debug, Default)]
pub(super) struct Signed {
    chain: Chain<AnyCell>,
    negated: bool,
}

impl From<Chain<AnyCell>> for Signed {
    fn from(chain: Chain<AnyCell>) -> Signed {
        // Without a leading ⊤, true and false are the two signs of the empty chain.
        match chain.without_top() {
            Ok(inner) => Signed { chain: inner, negated: true },
            Err(chain) => Signed { chain, negated: false },
        }
    }
}

impl From<Option<AnyCell>> for Signed {
    fn from(cell: Option<AnyCell>) -> Signed {
        cell.map(Chain::from).unwrap_or_default().into()
    }
}

impl Not for Signed {
    type Output = Signed;

    fn not(self) -> Signed {
        self.negated_if(true)
    }
}

impl Signed {
    pub fn negated_if(self, negate: bool) -> Signed {
        Signed { chain: self.chain, negated: self.negated != negate }
    }

    /// Its truth value, if that is plainly the same everywhere.
    pub fn constant(&self) -> Option<bool> {
        self.chain.is_empty().then_some(self.negated)
    }

    pub fn contains(&self, point: &Point) -> bool {
        self.chain.contains(point) != self.negated
    }

    pub fn words(&self) -> u64 {
        self.chain.words()
    }

    /// Those that it constrains, in rising order.
    pub fn variables(&self) -> Vec<Var> {
        let cells = self.chain.layers().iter().flat_map(|layer| layer.cells());
        let mut variables: Vec<Var> = cells.flat_map(AnyCell::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// The cell that it is, if it is one.
    pub fn cell(&self) -> Option<&AnyCell> {
        match self.chain.layers() {
            [layer] if !self.negated && layer.cells().len() == 1 => layer.cells().first(),
            _ => None,
        }
    }

    pub fn into_chain(self, algebra: &Algebra<AnyCell>) -> Result<Chain<AnyCell>, Limit> {
        if self.negated { algebra.complement(&self.chain) } else { Ok(self.chain) }
    }

    pub fn combine(
        &self,
        other: &Signed,
        connective: fn(bool, bool) -> bool,
        algebra: &Algebra<AnyCell>,
    ) -> Result<Signed, Limit> {
        let negated = connective(self.negated, other.negated);
        let table = |a: bool, b: bool| connective(a != self.negated, b != other.negated) != negated;
        let chain = match (self.chain.is_empty(), other.chain.is_empty()) {
            (true, _) if table(false, true) => other.chain.clone(),
            (_, true) if table(true, false) => self.chain.clone(),
            (true, _) | (_, true) => Chain::default(),
            _ => algebra.combine(&self.chain, &other.chain, &table)?,
        };
        Ok(Signed::from(chain).negated_if(negated))
    }

    pub fn exists(self, variables: &Variables, algebra: &Algebra<AnyCell>) -> Result<Signed, Limit> {
        if variables.is_empty() {
            return Ok(self);
        }
        Ok(algebra.exists(&self.into_chain(algebra)?, variables)?.into())
    }

    /// The intersection: the cells as one system, then the unions that are taken away, then the rest.
    pub fn all(sets: Vec<Signed>, space: &Space, algebra: &Algebra<AnyCell>) -> Result<Signed, Limit> {
        let (mut cells, rest): (Vec<_>, Vec<_>) = sets.into_iter().partition(|set| set.cell().is_some());
        let (removed, mut rest): (Vec<_>, Vec<_>) =
            rest.into_iter().partition(|set| set.negated && set.chain.layers().len() < 2);
        let mut result = if cells.len() > 1 {
            let atoms: Vec<_> = cells.iter().filter_map(Signed::cell).flat_map(AnyCell::atoms).collect();
            AnyCell::from_atoms(space, &atoms, algebra.budget)?.into()
        } else {
            cells.pop().unwrap_or(!Signed::default())
        };
        rest.sort_by_cached_key(Signed::words);
        let removed = !Signed::from(algebra.union(removed.into_iter().map(|set| set.chain).collect())?);
        for set in [removed].iter().chain(&rest) {
            result = result.combine(set, |a, b| a && b, algebra)?;
        }
        Ok(result)
    }
}
