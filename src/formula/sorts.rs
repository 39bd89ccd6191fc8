//! What each free variable ranges over.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Formula;
use crate::arith::{Ring, Var};
use crate::theory::Theory;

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

impl Formula {
    pub fn sort(&self, variable: Var) -> VariableSort {
        let is_other = self.of_other_sort.binary_search(&variable).is_ok();
        match self.theory.ring() == Ring::Rationals {
            _ if self.variables[variable as usize].is_proposition => VariableSort::Bool,
            is_real if is_real != is_other => VariableSort::Real,
            _ => VariableSort::Int,
        }
    }

    /// Those of the free variables, by name.
    pub fn sorts(&self) -> BTreeMap<String, VariableSort> {
        (0..)
            .zip(self.free_variables())
            .map(|(at, variable)| (variable.name.clone(), self.sort(at)))
            .collect()
    }

    /// The free variables that range over ℕ.
    pub fn free_naturals(&self) -> Vec<Var> {
        let is_natural = |at: &Var| self.shown == Theory::Nat && self.sort(*at) == VariableSort::Int;
        (0..self.free as Var).filter(is_natural).collect()
    }
}
