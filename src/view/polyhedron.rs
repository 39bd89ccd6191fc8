//! A polyhedron as data: rows of coefficients over the variables and then over its floors.

use serde::Serialize;

use super::Vector;
use super::layers::Frame;
use crate::arith::{Affine, Condition, Flattening, Int, Test, Var};
use crate::budget::Limit;
use crate::theory::{AnyCell, Atom};

/// `⌊(sum + constant) / divisor⌋`, in a [polyhedron](super::Cell::Polyhedron).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CellFloor {
    /// Whole numbers: one for each variable, then one for each floor before this.
    #[cfg_attr(feature = "wasm", tsify(type = "string[]"))]
    pub coefficients: Vector,
    /// A whole number.
    pub constant: String,
    /// A whole number above 0. Only that of a real sum can be 1.
    pub divisor: String,
}

/// `sum + constant RELATION 0`, in a [polyhedron](super::Cell::Polyhedron).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CellConstraint {
    /// Whole numbers: one for each variable, then one for each floor.
    #[cfg_attr(feature = "wasm", tsify(type = "string[]"))]
    pub coefficients: Vector,
    /// A whole number.
    pub constant: String,
    /// How the sum and the constant together compare with 0.
    pub relation: Comparator,
    /// With one, the equation is a congruence.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub modulus: Option<String>,
}

/// The sign of a [`CellConstraint`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Comparator {
    /// `>=`
    #[serde(rename = ">=")]
    AtLeast,
    /// `>`, only of a real sum.
    #[serde(rename = ">")]
    Above,
    /// `=`
    #[serde(rename = "=")]
    Equal,
}

impl Frame<'_> {
    pub(super) fn polyhedron(&self, cell: &AnyCell) -> Result<(Vec<CellFloor>, Vec<CellConstraint>), Limit> {
        let first = self.variables.last().map_or(0, |last| last + 1);
        let mut flattening = Flattening::new(first);
        let mut conditions: Vec<Condition> =
            self.printer.joined_atoms(cell).iter().filter_map(Atom::condition).collect();
        conditions.sort_by_key(|condition| !condition.is_inequality());
        let forms: Vec<Affine> =
            conditions.iter().map(|condition| flattening.affine(&condition.form)).collect();
        let all = flattening.floors().to_vec();
        let columns: Vec<Var> = self.variables.iter().copied().chain((first..).take(all.len())).collect();
        let coefficients = |form: &Affine, floors: usize| {
            let frame = Frame { variables: &columns[..self.variables.len() + floors], ..*self };
            frame.charge_vectors(1)?;
            frame.vector(
                &form.terms.iter().map(|(variable, a)| (*variable, a.clone().into())).collect::<Vec<_>>(),
            )
        };
        let (mut floors, mut constraints) = (Vec::new(), Vec::new());
        for (at, floor) in all.iter().enumerate() {
            let numerator = flattening.affine(&floor.numerator);
            floors.push(CellFloor {
                coefficients: coefficients(&numerator, at)?,
                constant: self.printer.integer(&numerator.constant)?,
                divisor: self.printer.integer(&floor.divisor)?,
            });
        }
        for (condition, form) in conditions.iter().zip(&forms) {
            constraints.push(self.constraint(
                coefficients(form, all.len())?,
                &form.constant,
                &condition.test,
            )?);
        }
        Ok((floors, constraints))
    }

    pub(super) fn constraint(
        &self,
        coefficients: Vector,
        constant: &Int,
        test: &Test,
    ) -> Result<CellConstraint, Limit> {
        let (relation, modulus) = match test {
            Test::Positive => (Comparator::Above, None),
            Test::NonNegative => (Comparator::AtLeast, None),
            Test::Zero => (Comparator::Equal, None),
            Test::NonZero => return Err(Limit::SelfCheck),
            Test::Multiple(modulus) => (Comparator::Equal, Some(self.printer.integer(modulus)?)),
        };
        Ok(CellConstraint { coefficients, constant: self.printer.integer(constant)?, relation, modulus })
    }
}
