//! A lattice or subspace by its equations. They are sparse, since a point in n variables has n of them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::layers::{Frame, STRING_BYTES};
use crate::arith::{Echelon, Row};
use crate::budget::Limit;
use crate::theory::AnyCell;

/// `sum + constant = 0`, in a [lattice](super::Cell::Lattice) or a [subspace](super::Cell::Subspace).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CellEquation {
    /// Integers, by variable. Those left out are 0.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, string>"))]
    pub coefficients: BTreeMap<String, String>,
    /// An integer.
    pub constant: String,
    /// With one, the equation is a congruence.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub modulus: Option<String>,
}

impl Frame<'_> {
    pub(super) fn equations(&self, cell: &AnyCell) -> Result<Vec<CellEquation>, Limit> {
        let equation = |row: &Row| {
            self.printer.charge(2 * STRING_BYTES * (1 + row.form.terms.len()))?;
            let terms = row
                .form
                .terms
                .iter()
                .map(|(variable, a)| Ok((self.name(*variable), self.printer.integer(a)?)));
            Ok(CellEquation {
                coefficients: terms.collect::<Result<_, Limit>>()?,
                constant: self.printer.integer(&row.form.constant)?,
                modulus: (!row.is_equation()).then(|| self.printer.integer(&row.modulus)).transpose()?,
            })
        };
        cell.lattice().map_or(&[][..], Echelon::rows).iter().map(equation).collect()
    }
}
