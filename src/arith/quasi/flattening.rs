//! Floors as variables of their own: `⌊x/3⌋` is the integer q with `0 ≤ x − 3q ≤ 2`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::form::{Floor, Quasi};
use crate::arith::Var;
use crate::arith::affine::Affine;
use crate::arith::int::Int;

/// Numbers the floors that it meets, each after those inside it.
#[derive(Clone, Debug)]
pub(crate) struct Flattening {
    first: Var,
    floors: Vec<Rc<Floor>>,
    variables: FxHashMap<Rc<Floor>, Var>,
    /// Two forms for each floor, which are at least 0 just where its variable has the floor's value.
    bounds: Vec<Affine>,
}

impl Flattening {
    /// `first` and all later variables are unused.
    pub fn new(first: Var) -> Flattening {
        Flattening { first, floors: Vec::new(), variables: FxHashMap::default(), bounds: Vec::new() }
    }

    pub fn affine(&mut self, form: &Quasi) -> Affine {
        if form.floors.is_empty() {
            return form.linear.clone();
        }
        let floors = form.floors.iter().map(|(floor, a)| (self.variable(floor), a.clone()));
        let terms = form.linear.terms.iter().cloned().chain(floors).collect();
        Affine::new(terms, form.linear.constant.clone())
    }

    pub fn variable(&mut self, floor: &Rc<Floor>) -> Var {
        if let Some(&known) = self.variables.get(floor) {
            return known;
        }
        let mut remainder = self.affine(&floor.numerator);
        let variable = self.first + self.floors.len() as Var;
        remainder.terms.push((variable, -&floor.divisor));
        let mut room = remainder.map(|a| -a);
        room.constant += &(&floor.divisor - Int::ONE);
        self.bounds.extend([remainder, room]);
        self.floors.push(floor.clone());
        self.variables.insert(floor.clone(), variable);
        variable
    }

    /// Forgets all but the first so many floors.
    pub fn truncate(&mut self, floors: usize) {
        for floor in self.floors.drain(floors..) {
            self.variables.remove(&floor);
        }
        self.bounds.truncate(2 * floors);
    }

    /// Those met so far, in the order of their variables.
    pub fn floors(&self) -> &[Rc<Floor>] {
        &self.floors
    }

    /// The forms that must be at least 0: for each floor in turn its remainder, and the room above that.
    pub fn bounds(&self) -> &[Affine] {
        &self.bounds
    }
}
