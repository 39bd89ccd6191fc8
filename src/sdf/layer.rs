//! Unions of cells.

use super::{Budget, Chainable, Limit};

/// A union of cells, none inside another, in the cells' own order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layer<C> {
    cells: Vec<C>,
}

impl<C> Default for Layer<C> {
    fn default() -> Layer<C> {
        Layer { cells: Vec::new() }
    }
}

impl<C> From<C> for Layer<C> {
    fn from(cell: C) -> Layer<C> {
        Layer { cells: vec![cell] }
    }
}

impl<C> Layer<C> {
    pub(crate) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The same layer of a wider type of cell, which orders these cells as their own type does.
    pub(crate) fn converted<D: From<C>>(self) -> Layer<D> {
        Layer { cells: self.cells.into_iter().map(D::from).collect() }
    }
}

// `C` is any `Cell`. The wider, private trait lets the built-in polyhedra in too.
#[expect(private_bounds)]
impl<C: Chainable> Layer<C> {
    /// The union of any cells.
    ///
    /// # Errors
    /// When the budget runs out.
    pub fn new(mut cells: Vec<C>, budget: &Budget) -> Result<Layer<C>, Limit> {
        if cells.len() < 2 {
            return Ok(Layer { cells });
        }
        budget.spend(20 * cells.len() as u64)?;
        cells.sort_unstable();
        cells.dedup();
        Ok(Layer { cells: C::outermost(cells, budget)? })
    }

    /// Its cells; none for the empty set.
    pub fn cells(&self) -> &[C] {
        &self.cells
    }

    pub(crate) fn words(&self) -> u64 {
        self.cells.iter().map(C::footprint).sum()
    }

    /// This layer and `cell`, which lies inside none of its cells.
    pub(super) fn with(&self, cell: &C, budget: &Budget) -> Result<Layer<C>, Limit> {
        let mut cells = Vec::with_capacity(self.cells.len() + 1);
        budget.spend(20 * self.cells.len() as u64)?;
        for own in &self.cells {
            if !own.is_inside(cell, budget)? {
                cells.push(own.clone());
            }
        }
        cells.insert(cells.partition_point(|own| own < cell), cell.clone());
        Ok(Layer { cells })
    }

    pub(crate) fn meet(&self, other: &Layer<C>, budget: &Budget) -> Result<Layer<C>, Limit> {
        // A cell inside one of the other layer's is its own meet with that whole layer.
        let (mut cells, mut crossing) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (crossing, (mine, its)) in crossing.iter_mut().zip([(self, other), (other, self)]) {
            for cell in &mine.cells {
                if within_any(cell, &its.cells, budget)? {
                    cells.push(cell.clone())
                } else {
                    crossing.push(cell)
                }
            }
            if crossing.is_empty() {
                return Ok(mine.clone());
            }
        }
        let mut words = 0;
        for a in &crossing[0] {
            for b in &crossing[1] {
                budget.spend(10)?;
                if let Some(both) = a.intersection(b, budget)? {
                    words += both.footprint();
                    budget.fits(words)?;
                    cells.push(both);
                }
            }
        }
        Layer::new(cells, budget)
    }
}

/// Compares all pairs.
pub(crate) fn maximal_by_pairs<C: Chainable>(cells: Vec<C>, budget: &Budget) -> Result<Vec<C>, Limit> {
    let mut kept: Vec<C> = Vec::with_capacity(cells.len());
    for cell in cells {
        if within_any(&cell, &kept, budget)? {
            continue;
        }
        for at in (0..kept.len()).rev() {
            if kept[at].is_inside(&cell, budget)? {
                kept.remove(at);
            }
        }
        kept.push(cell);
    }
    Ok(kept)
}

pub(super) fn within_any<C: Chainable>(cell: &C, others: &[C], budget: &Budget) -> Result<bool, Limit> {
    budget.spend(4 + 2 * others.len() as u64)?;
    for other in others {
        if cell.is_inside(other, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}
