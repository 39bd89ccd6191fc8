//! Floors as variables of their own: `⌊x/3⌋` is the integer q with `0 ≤ x − 3q ≤ 2`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::condition::Condition;
use super::form::{Floor, Quasi};
use crate::arith::affine::Affine;
use crate::arith::{Inequality, Var};

/// Numbers the floors that it meets, each after those inside it.
#[derive(Clone, Debug)]
pub(crate) struct Flattening {
    first: Var,
    floors: Vec<Rc<Floor>>,
    variables: FxHashMap<Rc<Floor>, Var>,
    /// Two for each floor, which hold just where its variable has the floor's value.
    bounds: Vec<Inequality>,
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

    pub fn inequality(&mut self, inequality: &Condition) -> Inequality {
        Inequality { form: self.affine(&inequality.form), strict: inequality.is_strict() }
    }

    pub fn variable(&mut self, floor: &Rc<Floor>) -> Var {
        if let Some(&known) = self.variables.get(floor) {
            return known;
        }
        // The floors inside it come first.
        floor.numerator.floors.iter().for_each(|(inner, _)| _ = self.variable(inner));
        let variable = self.first + self.floors.len() as Var;
        let bounds = floor.bounds(&Quasi::variable(variable)).map(|bound| self.inequality(&bound));
        self.bounds.extend(bounds);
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

    /// For each floor in turn, its [bounds](Floor::bounds).
    pub fn bounds(&self) -> &[Inequality] {
        &self.bounds
    }
}
