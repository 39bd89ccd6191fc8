//! The chains that one plot is made from, at each stage from atoms to patches.

use super::data::{Focus, Probe};
use super::nested::Nested;

pub(super) struct Chains<T> {
    pub layers: Nested<T>,
    pub highlight: Nested<T>,
    /// Where these are given, a [`Focus`] counts them as the cells of layer 0.
    pub terms: Option<Vec<Nested<T>>>,
}

impl<T> Chains<T> {
    pub fn map<U, E>(&self, change: impl Fn(&Nested<T>) -> Result<Nested<U>, E>) -> Result<Chains<U>, E> {
        let terms = self.terms.as_ref().map(|terms| terms.iter().map(&change).collect()).transpose()?;
        Ok(Chains { layers: change(&self.layers)?, highlight: change(&self.highlight)?, terms })
    }

    fn numbered_terms(&self) -> impl Iterator<Item = (Focus, &Nested<T>)> {
        let terms = self.terms.iter().flatten().enumerate();
        terms.map(|(at, term)| (Focus { layer: 0, cell: Some(at) }, term))
    }

    /// The cells, or the terms, that have anything left.
    pub fn cells(&self) -> Vec<Focus>
    where
        T: PartialEq,
    {
        // Where a slice makes a negated atom false, the term's hole is its whole cell.
        let is_left = |term: &Nested<T>| match &term.by_layer()[..] {
            [] => false,
            [cells, holes] => !cells.iter().all(|cell| holes.contains(cell)),
            _ => true,
        };
        match self.terms {
            Some(_) => self.numbered_terms().filter(|(_, term)| is_left(term)).map(|(at, _)| at).collect(),
            None => self.layers.numbered().map(|(focus, _)| focus).collect(),
        }
    }

    /// A layer, a cell or a term as a chain of its own.
    pub fn alone(&self, focus: Focus) -> Vec<Vec<&T>> {
        if self.terms.is_none() {
            return vec![self.layers.items(focus).collect()];
        }
        self.numbered_terms().find(|(at, _)| *at == focus).map_or(Vec::new(), |(_, term)| term.by_layer())
    }

    /// The answer about one point, given the test of whether an item holds it.
    pub fn probe(&self, point: Vec<String>, holds: impl Fn(&T) -> bool) -> Probe {
        let cells = match self.terms {
            Some(_) => {
                let holders = self.numbered_terms().filter(|(_, term)| term.depth_at(&holds) % 2 == 1);
                holders.map(|(focus, _)| focus).collect()
            }
            None => self.layers.numbered().filter(|(_, item)| holds(item)).map(|(focus, _)| focus).collect(),
        };
        Probe { point, depth: self.layers.depth_at(&holds), cells, atoms: Vec::new(), pointed: None }
    }
}
