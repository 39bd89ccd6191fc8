//! The variables that a formula and its cells speak of.
//!
//! Each has a sort and a role. In `x ∈ ℝ ∧ ∃k ∈ ℤ. ⌊x + k/2⌋ = 1`, x is a *free* real and k a *bound*
//! integer. To project k away the engine names the floor t, which is a *local* integer.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Theory;
use crate::arith::{Condition, LinearSystem, Ring, Sorts, Var};

/// Locals are numbered from here, so that a formula can gain variables while its cells are in use.
const FIRST_LOCAL: Var = 1 << 30;

/// What a variable ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum VariableSort {
    /// The integers, or in the theory `nat` those from 0 up.
    Int,
    /// The rationals, which serve for ℝ.
    Real,
    /// True and false.
    Bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    /// Free variables' names differ from each other; a bound one may repeat any name.
    pub name: String,
    pub sort: VariableSort,
}

impl Variable {
    pub fn unnamed(sort: VariableSort) -> Variable {
        Variable { name: String::new(), sort }
    }

    pub fn is_proposition(&self) -> bool {
        self.sort == VariableSort::Bool
    }
}

/// Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    /// The theory of its cells. Never `nat`, whose formulas say themselves that each variable is at least 0.
    /// Unless it is `mixed`, atoms mention only the numbers of its own sort.
    pub theory: Theory,
    /// Indexed by [`Var`]: the free variables in the order shown to the user, then the bound ones.
    /// A variable is bound by one quantifier and occurs only under it. Projection is cheapest when
    /// inner quantifiers have later variables, but any order is right.
    pub variables: Rc<Vec<Variable>>,
    /// How many of `variables` are free.
    pub free: usize,
    /// How many locals have been handed out.
    locals: Var,
}

impl Space {
    pub fn new(theory: Theory, variables: Vec<Variable>, free: usize) -> Space {
        Space { theory, variables: Rc::new(variables), free, locals: 0 }
    }

    /// The same variables for the cells of another theory.
    pub fn in_theory(&self, theory: Theory) -> Space {
        Space { theory, ..self.clone() }
    }

    pub fn variables_mut(&mut self) -> &mut Vec<Variable> {
        Rc::make_mut(&mut self.variables)
    }

    pub fn free_variables(&self) -> &[Variable] {
        &self.variables[..self.free]
    }

    pub fn sort(&self, variable: Var) -> VariableSort {
        self.variables.get(variable as usize).map_or(self.theory.sort(), |variable| variable.sort)
    }

    /// Those of the free variables, by name.
    pub fn sorts(&self) -> BTreeMap<String, VariableSort> {
        self.free_variables().iter().map(|variable| (variable.name.clone(), variable.sort)).collect()
    }

    pub fn is_proposition(&self, variable: Var) -> bool {
        self.sort(variable) == VariableSort::Bool
    }

    /// The free numbers that are reals where the theory's own are integers, or the reverse.
    pub fn of_other_sort(&self) -> impl Iterator<Item = Var> {
        (0..self.free as Var).filter(|at| !self.is_proposition(*at) && self.sort(*at) != self.theory.sort())
    }

    /// A new integer.
    pub fn fresh_local(&mut self) -> Var {
        self.locals += 1;
        self.unused() - 1
    }

    /// This and all later variables are free to serve as integers or as propositions.
    pub fn unused(&self) -> Var {
        FIRST_LOCAL + self.locals
    }

    /// A conjunction with a local for each floor. No condition may be false by itself.
    pub fn system(&self, conditions: impl IntoIterator<Item = Condition>) -> LinearSystem {
        LinearSystem::new(conditions, self.unused(), self)
    }

    /// For a local, how many were handed out before it.
    pub fn local_position(variable: Var) -> Option<usize> {
        variable.checked_sub(FIRST_LOCAL).map(|position| position as usize)
    }
}

/// A space whose variables have no names, and all the theory's sort.
impl From<Theory> for Space {
    fn from(theory: Theory) -> Space {
        Space::new(theory, Vec::new(), 0)
    }
}

impl Sorts for &Space {
    fn ring(self) -> Ring {
        self.theory.ring()
    }

    fn is_real(self, variable: Var) -> bool {
        match self.theory {
            Theory::Mixed => self.sort(variable) == VariableSort::Real,
            theory => theory == Theory::Real,
        }
    }
}
