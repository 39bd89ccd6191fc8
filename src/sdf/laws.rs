//! The laws that every type of cell must obey, as a test to run on samples.
//!
//! Each law ties a method to [`meet`](Cell::meet) and [`project`](Cell::project), and those two
//! obey the axioms of a cylindric algebra, so no law needs to know what a point is. For the same
//! reason none can see that a [`split`](Cell::split) gave up on parts that do cover: test that
//! against a truth table, as `examples/xor` does.

use std::fmt;

use super::{Budget, Cell, Layer, Limit, Var, Variables, maximal_by_pairs};

/// The work that the laws about one sample may take; it ends a splitting that goes on for ever.
const WORK_PER_SAMPLE: u64 = 100_000_000;

/// A law that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The law, in words.
    pub law: &'static str,
    /// The cells and variables on which it fails.
    pub example: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the law \"{}\" fails on {}", self.law, self.example)
    }
}

impl std::error::Error for Violation {}

/// Tests the contract of [`Cell`] on all pairs and triples of `cells`, along several sets of `variables`.
///
/// Twenty small cells over three or four variables are a good sample. Let some lie inside others,
/// and let some be disjoint.
///
/// # Errors
/// The first law found to fail.
pub fn check<C: Cell>(cells: &[C], variables: &[Var]) -> Result<(), Violation> {
    let cells = [&[C::top()], cells].concat();
    let singles = variables.chunks(1);
    let runs = (2..variables.len()).flat_map(|length| variables.windows(length));
    let sets: Vec<&[Var]> = singles.chain(runs).chain([variables]).collect();
    for cell in &cells {
        let laws = Laws { cells: &cells, budget: Budget::new(Some(WORK_PER_SAMPLE), None, None) };
        laws.all(cell, &sets).map_err(|failure| match failure {
            Failure::Law(violation) => violation,
            Failure::Limit => {
                Violation { law: "small questions take little work", example: format!("{cell:?}") }
            }
        })?;
    }
    Ok(())
}

enum Failure {
    Law(Violation),
    Limit,
}

impl From<Limit> for Failure {
    fn from(_: Limit) -> Failure {
        Failure::Limit
    }
}

fn require(law: &'static str, holds: bool, example: impl fmt::Debug) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure::Law(Violation { law, example: format!("{example:?}") })) }
}

struct Laws<'a, C> {
    cells: &'a [C],
    budget: Budget,
}

impl<C: Cell> Laws<'_, C> {
    fn all(&self, a: &C, sets: &[&[Var]]) -> Result<(), Failure> {
        self.meets(a)?;
        self.hulls(a)?;
        self.maximal(a)?;
        require("projecting nothing changes nothing", self.project(a, &[].into_iter().collect())? == *a, a)?;
        require("projecting everything leaves top", self.project(a, &Variables::all())? == C::top(), a)?;
        self.splits(a, &Variables::all())?;
        for set in sets {
            let along: Variables = set.iter().copied().collect();
            let one_by_one =
                set.iter().try_fold(a.clone(), |cell, &v| self.project(&cell, &[v].into_iter().collect()))?;
            require(
                "variables can be projected one by one",
                one_by_one == self.project(a, &along)?,
                (a, set),
            )?;
            self.projections(a, &along)?;
            self.splits(a, &along)?;
        }
        Ok(())
    }

    fn meet(&self, a: Option<&C>, b: Option<&C>) -> Result<Option<C>, Limit> {
        a.zip(b).map_or(Ok(None), |(a, b)| a.meet(b, &self.budget))
    }

    fn inside(&self, a: &C, b: &C) -> Result<bool, Limit> {
        Ok(a.meet(b, &self.budget)?.as_ref() == Some(a))
    }

    fn project(&self, a: &C, along: &Variables) -> Result<C, Limit> {
        a.project(along, &self.budget)
    }

    fn meets(&self, a: &C) -> Result<(), Failure> {
        require(
            "every cell lies inside top and itself",
            self.inside(a, &C::top())? && self.inside(a, a)?,
            a,
        )?;
        for b in self.cells {
            let both = a.meet(b, &self.budget)?;
            require(
                "meet is commutative, and equal sets are equal values",
                both == b.meet(a, &self.budget)?,
                (a, b),
            )?;
            require("the order agrees with equality", a.cmp(b).is_eq() == (a == b), (a, b))?;
            for (inner, outer) in both.iter().flat_map(|both| [(both, a), (a, both)]).chain([(a, b)]) {
                let agrees = inner.within(outer, &self.budget)? == self.inside(inner, outer)?;
                require("within agrees with meet", agrees, (inner, outer))?;
            }
            for c in self.cells {
                let right = self.meet(Some(a), b.meet(c, &self.budget)?.as_ref())?;
                require("meet is associative", self.meet(both.as_ref(), Some(c))? == right, (a, b, c))?;
            }
        }
        Ok(())
    }

    fn maximal(&self, a: &C) -> Result<(), Failure> {
        let parts = self.cells.iter().filter_map(|b| a.meet(b, &self.budget).transpose());
        let mut parts: Vec<C> = parts.collect::<Result<_, _>>()?;
        parts.retain(|part| part != a);
        parts.sort();
        parts.dedup();
        let agrees =
            C::maximal(parts.clone(), &self.budget)? == maximal_by_pairs(parts.clone(), &self.budget)?;
        require("maximal agrees with within", agrees, parts)
    }

    fn hulls(&self, a: &C) -> Result<(), Failure> {
        for b in self.cells {
            let Some(hull) = a.hull(b, &self.budget)? else { continue };
            require("a hull holds both cells", self.inside(a, &hull)? && self.inside(b, &hull)?, (a, b))?;
            for c in self.cells {
                let least = !(self.inside(a, c)? && self.inside(b, c)?) || self.inside(&hull, c)?;
                require("a hull lies inside every cell that holds both", least, (a, b, c))?;
            }
        }
        Ok(())
    }

    fn projections(&self, a: &C, along: &Variables) -> Result<(), Failure> {
        let shadow = self.project(a, along)?;
        require("a cell lies inside its projection", self.inside(a, &shadow)?, (a, along))?;
        for b in self.cells {
            let column = self.project(b, along)?;
            let over_column = a.meet(&column, &self.budget)?;
            let projected = over_column.as_ref().map(|cell| self.project(cell, along)).transpose()?;
            let commutes = projected == shadow.meet(&column, &self.budget)?;
            require("projection commutes with meeting a projection", commutes, (a, b, along))?;

            let Some(part) = a.meet(b, &self.budget)? else { continue };
            let whole_fibres = a.meet(&self.project(&part, along)?, &self.budget)?.as_ref() == Some(&part);
            let agrees = a.fills(&part, along, &self.budget)? == whole_fibres;
            require(
                "a part fills a cell when it is the cell met with its own projection",
                agrees,
                (a, &part, along),
            )?;
            for c in self.cells.iter().filter(|_| !whole_fibres) {
                let column = self.project(c, along)?;
                let Some(some_fibres) = part.meet(&column, &self.budget)? else { continue };
                let filled = a.meet(&self.project(&some_fibres, along)?, &self.budget)? == Some(some_fibres);
                require("a part fills every fibre that it meets, or none", !filled, (a, &part, c, along))?;
            }
        }
        Ok(())
    }

    fn splits(&self, a: &C, along: &Variables) -> Result<(), Failure> {
        let mut parts = Vec::new();
        for b in self.cells {
            if let Some(part) = a.meet(b, &self.budget)?
                && !a.fills(&part, along, &self.budget)?
            {
                parts.push(part);
            }
        }
        for parts in (1..=parts.len()).flat_map(|length| parts.chunks_exact(length)) {
            let pieces = a.split(parts, along, &self.budget)?.pieces;
            let example = (a, parts, along);
            for piece in pieces.iter().map(|piece| &piece.cell) {
                require(
                    "a piece lies strictly inside its cell",
                    piece != a && self.inside(piece, a)?,
                    example,
                )?;
                let same = self.project(piece, along)? == self.project(a, along)?;
                require("a piece has its cell's projection", same, example)?;
            }
            for part in parts.iter().filter(|_| !pieces.is_empty()) {
                let meets = pieces.iter().map(|piece| piece.cell.meet(part, &self.budget));
                let met = meets.collect::<Result<Vec<_>, _>>()?.iter().any(Option::is_some);
                require("the pieces make up their cell", met, example)?;
            }
        }
        let layer = Layer::new(parts, &self.budget)?;
        for answer in layer.covered_fibres(a, along, &self.budget)?.cells() {
            let fibres = a.meet(answer, &self.budget)?;
            let covered = fibres.map(|fibres| layer.covers(&fibres, &self.budget)).transpose()?;
            require("covered fibres are covered as points", covered == Some(true), (a, &layer, along))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
