//! Every connective, by one table.
//!
//! A point's depth in the result need depend only on its depths u and v in the operands: it is the
//! least number that is at least the entries above and to the left and is odd exactly when the
//! connective holds. Layer t is the union of `Aᵤ ∩ Bᵥ` over the least pairs that reach t. This is a
//! closed form of the paper's cons and its three mutually recursive operators.
//!
//! For `A ∖ B` of two single cells the table is below. The pair (1, 0) reaches depth 1 and the pair
//! (1, 1) depth 2, so the layers are A and `A ∩ B`.
//!
//! ```text
//!         v = 0   v = 1
//! u = 0     0       0
//! u = 1     1       2
//! ```

use super::{Algebra, Chain, Chainable, Event, Layer, Limit, Purpose};

impl<C: Chainable> Algebra<'_, C> {
    pub fn combine(
        &self,
        left: &Chain<C>,
        right: &Chain<C>,
        connective: &dyn Fn(bool, bool) -> bool,
    ) -> Result<Chain<C>, Limit> {
        let (height, width) = (left.layers.len() + 1, right.layers.len() + 1);
        self.budget.fits(height as u64 * width as u64)?;
        let mut depths = vec![vec![0; width]; height];
        let (mut layers, mut words): (Vec<Vec<C>>, u64) = (Vec::new(), 0);
        for u in 0..height {
            for v in 0..width {
                self.budget.spend(10)?;
                let above = if u > 0 { depths[u - 1][v] } else { 0 };
                let least: usize = above.max(if v > 0 { depths[u][v - 1] } else { 0 });
                let deeper = (least % 2 == 1) != connective(u % 2 == 1, v % 2 == 1);
                depths[u][v] = least + usize::from(deeper);
                if deeper {
                    let region = match (u, v) {
                        (0, 0) => C::everything().into(),
                        (0, _) => right.layers[v - 1].clone(),
                        (_, 0) => left.layers[u - 1].clone(),
                        _ => left.layers[u - 1].meet(&right.layers[v - 1], self.budget)?,
                    };
                    words += region.words();
                    self.budget.fits(words)?;
                    layers.resize_with(layers.len().max(least + 1), Vec::new);
                    layers[least].extend_from_slice(region.cells());
                }
            }
        }
        self.log(|| Event::Table { depths });
        self.tighten(
            layers.into_iter().map(|cells| Layer::new(cells, self.budget)).collect::<Result<_, _>>()?,
        )
    }

    /// Takes ⊤ off the front, or puts it there.
    pub fn complement(&self, chain: &Chain<C>) -> Result<Chain<C>, Limit> {
        self.budget.spend(chain.layers.iter().map(|layer| 10 + layer.cells().len() as u64).sum())?;
        let Some((first, rest)) = chain.layers.split_first() else { return Ok(Chain::top()) };
        if self.covers(first.cells(), &C::everything(), Purpose::Negate)? {
            return Ok(Chain { layers: rest.to_vec() });
        }
        Ok(Chain { layers: [&[C::everything().into()], &chain.layers[..]].concat() })
    }

    /// The union of any number of chains.
    pub fn union(&self, chains: Vec<Chain<C>>) -> Result<Chain<C>, Limit> {
        let (flat, mut deep): (Vec<_>, Vec<_>) = chains.into_iter().partition(|chain| chain.layers.len() < 2);
        let cells: Vec<C> =
            flat.iter().flat_map(|chain| &chain.layers).flat_map(Layer::cells).cloned().collect();
        if !cells.is_empty() {
            deep.push(Chain { layers: vec![self.coalesce(Layer::new(cells, self.budget)?)?] });
        }
        // A stack from the smallest up: every operand is as small as it can be.
        deep.sort_by_cached_key(|chain| std::cmp::Reverse(chain.words()));
        let mut union = deep.pop().unwrap_or_default();
        while let Some(next) = deep.pop().filter(|_| !union.is_top()) {
            union = self.combine(&union, &next, &|a, b| a || b)?;
        }
        Ok(union)
    }
}
