//! The plot of a few propositions: every assignment to them, numbered by its bits.

use super::data::{Focus, Probe, Scene};
use super::nested::Nested;
use crate::theory::AnyCell;

/// The diagram of more propositions than this has too many corners to read.
pub(super) const MOST_CUBE_AXES: usize = 5;

pub(super) struct HasseDiagram {
    pub layers: Nested<AnyCell>,
    pub highlight: Nested<AnyCell>,
    pub axes: usize,
}

fn holds(cell: &AnyCell, corner: usize) -> bool {
    cell.propositions().iter().all(|axis| corner >> axis & 1 == 1)
}

impl HasseDiagram {
    pub fn corner(&self, layers: &Nested<AnyCell>, corner: usize) -> Probe {
        let point = (0..self.axes).map(|axis| (corner >> axis & 1 == 1).to_string()).collect();
        layers.probe(point, |cell| holds(cell, corner))
    }

    pub fn scene(&self, pointed: Option<Focus>) -> Scene {
        let all = 0..1 << self.axes;
        let is_lit = |&corner: &usize| {
            pointed.is_some_and(|focus| self.layers.items(focus).any(|cell| holds(cell, corner)))
                || self.corner(&self.highlight, corner).depth % 2 == 1
        };
        let corners = all.clone().map(|corner| self.corner(&self.layers, corner)).collect();
        Scene { corners, lit_corners: all.filter(is_lit).collect(), ..Scene::default() }
    }
}
