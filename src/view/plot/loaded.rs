//! The cells that the page sends, as the engine's atoms. They are read once for all slices.
//!
//! A plot has a worker of its own, so its cells come as data: each with its constraints.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::chains::Chains;
use super::data::{LoadRequest, PlotCell, PlotConstraint, PlotEquation, PlotLayer};
use super::nested::Nested;
use crate::arith::{Affine, Condition, Constraint, Int, Quasi, Rational, Test, Var};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::theory::{Atom, Point, Space, Theory, Variable, VariableSort};

pub(super) fn bad_request() -> Error {
    Error::syntax(Span::default(), "the request does not describe a plot", "send the layers of a solution")
}

fn integer(text: &str) -> Result<Int, Error> {
    text.parse().map_err(|_| bad_request())
}

fn positive(text: &str) -> Result<Int, Error> {
    Some(integer(text)?).filter(|value| *value > Int::ZERO).ok_or_else(bad_request)
}

/// Reads `-7` or `1/3`.
pub(super) fn number(text: &str) -> Result<Rational, Error> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Ok(Rational::new(integer(above)?, positive(below)?))
}

/// The free variables that have a value here, and those values.
pub(crate) fn named_point(
    space: &Space,
    values: &BTreeMap<String, String>,
) -> Result<(Vec<Var>, Point), Error> {
    let (mut variables, mut point) = (Vec::new(), Point::default());
    for (variable, Variable { name, sort }) in (0..).zip(space.free_variables()) {
        let Some(text) = values.get(name) else { continue };
        match sort {
            VariableSort::Bool => point.set_truth(variable, text == "true"),
            VariableSort::Int => point.set_number(variable, integer(text)?.into()),
            VariableSort::Real => point.set_number(variable, number(text)?),
        }
        variables.push(variable);
    }
    Ok((variables, point))
}

/// Chains over the same variables, each cell as the atoms whose conjunction it is.
pub(crate) struct Loaded {
    pub(super) space: Space,
    pub(super) chains: Chains<Vec<Atom>>,
    /// The formula's own, as they were typed. None has a floor.
    pub(super) atoms: Vec<Condition>,
}

impl Loaded {
    pub fn new(
        LoadRequest { set, highlight, terms, atoms }: &LoadRequest,
        budget: &Budget,
    ) -> Result<Loaded, Error> {
        let variable = |name: &String| Some(Variable { name: name.clone(), sort: *set.sorts.get(name)? });
        let variables = set.variables.iter().map(variable).collect::<Option<_>>().ok_or_else(bad_request)?;
        let highlight = highlight.as_deref().unwrap_or_default();
        let of_terms = terms.iter().flatten().flatten();
        let mut cells = set.layers.iter().chain(highlight).chain(of_terms).flat_map(|layer| &layer.cells);
        let theory = match set.theory {
            // Cells over ℕ carry their own bounds.
            Theory::Nat => Theory::Int,
            Theory::Real if cells.any(|cell| !cell.floors.is_empty()) => Theory::Mixed,
            theory => theory,
        };
        let space = Space::new(theory, variables, set.variables.len());
        let by_name = set.variables.iter().map(String::as_str).zip(0..).collect();
        let reader = CellReader { space: &space, by_name, budget };
        let layers = reader.layers(&set.layers)?;
        let highlight = reader.layers(highlight)?;
        let terms = terms.as_ref().map(|terms| terms.iter().map(|term| reader.layers(term)).collect());
        let chains = Chains { layers, highlight, terms: terms.transpose()? };
        let atoms = atoms.iter().map(|atom| reader.condition(atom, &[])).collect::<Result<_, _>>()?;
        Ok(Loaded { space, chains, atoms })
    }
}

struct CellReader<'a> {
    space: &'a Space,
    by_name: FxHashMap<&'a str, Var>,
    budget: &'a Budget,
}

impl CellReader<'_> {
    fn layers(&self, layers: &[PlotLayer]) -> Result<Nested<Vec<Atom>>, Error> {
        Nested::new(layers.iter().map(|layer| &layer.cells)).filter_map(|cell| self.cell(cell).map(Some))
    }

    fn cell(&self, cell: &PlotCell) -> Result<Vec<Atom>, Error> {
        let mut atoms = Vec::new();
        for name in &cell.atoms {
            atoms.push(Atom::Proposition(self.variable(name)?));
        }
        for (variable, (lower, upper)) in self.numbers(cell.lower.iter().zip(&cell.upper)) {
            atoms.extend(lower.as_deref().map(integer).transpose()?.map(|low| Atom::AtLeast(variable, low)));
            atoms.extend(upper.as_deref().map(integer).transpose()?.map(|high| Atom::AtMost(variable, high)));
        }
        for equation in &cell.equations {
            atoms.push(self.equation(equation)?);
        }
        let mut floors = Vec::new();
        for floor in &cell.floors {
            let numerator = self.sum(&floor.coefficients, &floor.constant, &floors)?;
            floors.push(numerator.floor(&positive(&floor.divisor)?, self.space));
        }
        for constraint in &cell.constraints {
            atoms.push(self.condition(constraint, &floors)?.into());
        }
        Ok(atoms)
    }

    fn variable(&self, name: &str) -> Result<Var, Error> {
        self.by_name.get(name).copied().ok_or_else(bad_request)
    }

    /// The entries of a vector that belong to numbers, each with its variable.
    fn numbers<T>(&self, vector: impl IntoIterator<Item = T>) -> impl Iterator<Item = (Var, T)> {
        (0..self.space.free as Var).zip(vector).filter(|(variable, _)| !self.space.is_proposition(*variable))
    }

    fn equation(
        &self,
        PlotEquation { coefficients, constant, modulus }: &PlotEquation,
    ) -> Result<Atom, Error> {
        self.budget.spend(20 * coefficients.len() as u64)?;
        let terms = coefficients.iter().map(|(name, text)| Ok((self.variable(name)?, integer(text)?)));
        let form = Affine::new(terms.collect::<Result<_, Error>>()?, integer(constant)?);
        Ok(Atom::Linear(match modulus {
            Some(modulus) => Constraint { form, modulus: positive(modulus)? },
            None => Constraint::equation(form),
        }))
    }

    /// The coefficients follow the variables, and then the floors.
    fn sum(&self, coefficients: &[String], constant: &str, floors: &[Quasi]) -> Result<Quasi, Error> {
        self.budget.spend(20 * coefficients.len() as u64)?;
        let (of_variables, of_floors) =
            coefficients.split_at_checked(self.space.free).ok_or_else(bad_request)?;
        let terms = self.numbers(of_variables).map(|(variable, text)| Ok((variable, integer(text)?)));
        let linear = Affine::new(terms.collect::<Result<_, Error>>()?, integer(constant)?);
        let mut floors = floors.iter().zip(of_floors);
        floors.try_fold(linear.into(), |sum: Quasi, (floor, text)| Ok(sum.adding(&integer(text)?, floor)))
    }

    fn condition(&self, given: &PlotConstraint, floors: &[Quasi]) -> Result<Condition, Error> {
        let test = match (&given.relation[..], &given.modulus) {
            (">=", None) => Test::NonNegative,
            (">", None) => Test::Positive,
            ("=", None) => Test::Zero,
            ("=", Some(modulus)) => Test::Multiple(positive(modulus)?),
            _ => return Err(bad_request()),
        };
        Ok(Condition { form: self.sum(&given.coefficients, &given.constant, floors)?, test })
    }
}
