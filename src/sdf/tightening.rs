//! Makes nested layers strict and small.
//!
//! The new first layer is the cells of odd layers that the next layer does not cover: those that
//! hold a solution. The other layers are met with it, and the same is done to them. Where a cell
//! is never the union of smaller ones, this gives the least possible layers, so equal sets have
//! equal chains. Elsewhere *coalescing* replaces cells by their hull if their layer covers it.
//!
//! Take the layers `⊤`, `even ∨ odd`, `x = 3`. The second covers ⊤, which goes, and the third layer's
//! cell moves up. What is left of the second inside it is `x = 3` again, which the third covers. So the
//! chain is the one layer `x = 3`.

use std::collections::VecDeque;

use super::layer::within_any;
use super::{Algebra, Chain, Chainable, Event, Layer, Limit, Purpose};

impl<C: Chainable> Algebra<'_, C> {
    /// Whether every point of `cell` is in one of `cells`.
    pub fn covers(&self, cells: &[C], cell: &C, purpose: Purpose<C>) -> Result<bool, Limit> {
        cell.is_covered(cells, purpose, self)
    }

    /// The chain of the points that lie in an odd number of `layers`, each inside the one before.
    pub fn tighten(&self, layers: Vec<Layer<C>>) -> Result<Chain<C>, Limit> {
        self.log(|| Event::Tighten { layers: layers.clone() });
        let mut rest = VecDeque::from(layers);
        let mut tight = Vec::new();
        while rest.front().is_some_and(|layer| !layer.is_empty()) {
            let mut cells = self.uncovered(&rest, 0, tight.len())?;
            let untouched = cells.len() == rest[0].cells().len();
            if !untouched {
                for at in (2..rest.len()).step_by(2) {
                    let deeper = self.uncovered(&rest, at, tight.len())?;
                    cells.extend(self.needed(deeper, &cells, rest.get(at + 1))?);
                }
            }
            let mut first = rest.pop_front().unwrap_or_default();
            if !untouched {
                first = Layer::new(cells, self.budget)?;
                for layer in &mut rest {
                    *layer = layer.meet(&first, self.budget)?;
                }
            }
            if !first.is_empty() {
                tight.push(self.coalesce(first)?);
            }
        }
        Ok(Chain { layers: tight })
    }

    /// The cells of layer `at` that the next does not cover, after `done` layers have been finished.
    fn uncovered(&self, layers: &VecDeque<Layer<C>>, at: usize, done: usize) -> Result<Vec<C>, Limit> {
        let next = layers.get(at + 1).map_or(&[][..], Layer::cells);
        let mut cells = Vec::new();
        for cell in layers[at].cells() {
            if next.is_empty() || !self.covers(next, cell, Purpose::Tighten { layer: done + at + 1 })? {
                cells.push(cell.clone());
            }
        }
        Ok(cells)
    }

    /// Those of `cells` with a solution that the cells `kept` from outer layers lack. The next layer
    /// of the result is cut from the kept cells, and could cover any other.
    fn needed(&self, cells: Vec<C>, kept: &[C], next: Option<&Layer<C>>) -> Result<Vec<C>, Limit> {
        if cells.is_empty() || kept.is_empty() {
            return Ok(cells);
        }
        let known = [kept, next.map_or(&[][..], Layer::cells)].concat();
        let mut needed = Vec::new();
        for cell in cells {
            if !within_any(&cell, kept, self.budget)? && !self.covers(&known, &cell, Purpose::Direct)? {
                needed.push(cell);
            }
        }
        Ok(needed)
    }

    /// The same set in fewer cells, as far as the work allowed for it goes.
    pub fn coalesce(&self, mut layer: Layer<C>) -> Result<Layer<C>, Limit> {
        if layer.cells().len() < 2 || !self.coalesces {
            return Ok(layer);
        }
        let work = C::coalescing_work(layer.cells());
        let whole = || self.covered_hull(&layer, layer.cells());
        if let Some(Some(hull)) = self.budget.attempt(work + 200 * layer.words(), whole)? {
            return Ok(hull.into());
        }
        if layer.cells().len() > 2 {
            self.budget.attempt(work, || self.coalesce_pairs(&mut layer))?;
        }
        Ok(layer)
    }

    fn coalesce_pairs(&self, layer: &mut Layer<C>) -> Result<(), Limit> {
        // Every pair of settled cells has been tried.
        let (mut settled, mut waiting): (Vec<C>, VecDeque<C>) = (Vec::new(), layer.cells().to_vec().into());
        let present = |layer: &Layer<C>, cell: &C| layer.cells().binary_search(cell).is_ok();
        while let Some(cell) = waiting.pop_front() {
            for other in &settled {
                self.budget.spend(100)?;
                if present(layer, &cell)
                    && present(layer, other)
                    && let Some(hull) = self.covered_hull(layer, &[other.clone(), cell.clone()])?
                {
                    *layer = layer.with(&hull, self.budget)?;
                    waiting.push_front(hull);
                }
            }
            settled.push(cell);
            settled.retain(|cell| present(layer, cell));
        }
        Ok(())
    }

    fn covered_hull(&self, layer: &Layer<C>, cells: &[C]) -> Result<Option<C>, Limit> {
        let Some(hull) = C::merger(cells, layer.cells(), self.budget)? else { return Ok(None) };
        Ok(self.covers(layer.cells(), &hull, Purpose::Coalesce)?.then_some(hull))
    }
}
