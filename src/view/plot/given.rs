//! From the layers that the page sends to each cell's constraints. This is done once for all slices.
//!
//! A lattice or subspace arrives as `base + Σ tⱼ·periodⱼ`, which is the formula
//! `∃t. x = base + Σ tⱼ·periodⱼ`, and the engine solves that. Other cells arrive as their constraints.

use num_integer::Integer;
use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};

use super::data::{GivenCell, GivenConstraint, GivenLayer, LoadRequest};
use super::nested::Nested;
use crate::arith::{Affine, Condition, Constraint, Int, Quasi, Rational, Test, Var};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::formula::{Formula, Node};
use crate::solve;
use crate::theory::{Atom, Space, Theory, Variable, VariableSort};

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

/// Two chains over the same variables, each cell as the atoms whose conjunction it is.
pub(crate) struct Loaded {
    pub(super) theory: Theory,
    pub(super) variables: Vec<Variable>,
    pub(super) layers: Nested<Vec<Atom>>,
    pub(super) highlight: Nested<Vec<Atom>>,
}

impl Loaded {
    pub fn new(LoadRequest { set, highlight }: &LoadRequest, budget: &Budget) -> Result<Loaded, Error> {
        let propositions: FxHashSet<&String> = set.propositions.iter().collect();
        let variable = |name: &String| Variable {
            name: name.clone(),
            sort: if propositions.contains(name) { VariableSort::Bool } else { set.theory.sort() },
        };
        let variables: Vec<Variable> = set.variables.iter().map(variable).collect();
        let by_name = set.variables.iter().map(String::as_str).zip(0..).collect();
        // Cells over ℕ carry their own bounds.
        let theory = if set.theory == Theory::Nat { Theory::Int } else { set.theory };
        let reader = Reader { theory, variables: &variables, by_name, budget };
        let layers = reader.layers(&set.layers)?;
        let highlight = reader.layers(highlight.as_deref().unwrap_or_default())?;
        Ok(Loaded { theory, variables, layers, highlight })
    }
}

struct Reader<'a> {
    theory: Theory,
    variables: &'a [Variable],
    by_name: FxHashMap<&'a str, Var>,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn layers(&self, layers: &[GivenLayer]) -> Result<Nested<Vec<Atom>>, Error> {
        Nested::new(layers.iter().map(|layer| &layer.cells)).filter_map(|cell| self.cell(cell).map(Some))
    }

    fn cell(&self, cell: &GivenCell) -> Result<Vec<Atom>, Error> {
        let mut atoms = Vec::new();
        for name in &cell.atoms {
            atoms.push(Atom::Proposition(*self.by_name.get(&name[..]).ok_or_else(bad_request)?));
        }
        for (variable, bound) in self.coordinates(&cell.lower) {
            atoms.extend(
                bound.as_deref().map(integer).transpose()?.map(|bound| Atom::AtLeast(variable, bound)),
            );
        }
        for (variable, bound) in self.coordinates(&cell.upper) {
            atoms.extend(
                bound.as_deref().map(integer).transpose()?.map(|bound| Atom::AtMost(variable, bound)),
            );
        }
        let mut floors = Vec::new();
        for floor in &cell.floors {
            let numerator = self.sum(&floor.coefficients, &floor.constant, &floors)?;
            floors.push(numerator.floor(&positive(&floor.divisor)?, self.theory.ring()));
        }
        for constraint in &cell.constraints {
            atoms.push(self.constraint(constraint, &floors)?);
        }
        atoms.extend(self.generated(cell)?);
        Ok(atoms)
    }

    /// The entries of a vector that belong to numbers, each with its variable.
    fn coordinates<'v, T>(&self, vector: &'v [T]) -> impl Iterator<Item = (Var, &'v T)> {
        let with_propositions = vector.len() == self.variables.len();
        let is_number = |variable: &Var| !self.variables[*variable as usize].is_proposition();
        let listed = (0..self.variables.len() as Var).filter(move |v| with_propositions || is_number(v));
        listed.zip(vector).filter(move |(variable, _)| is_number(variable))
    }

    /// The coefficients follow the variables, and then the floors.
    fn sum(&self, coefficients: &[String], constant: &str, floors: &[Quasi]) -> Result<Quasi, Error> {
        self.budget.spend(20 * coefficients.len() as u64)?;
        let (of_variables, of_floors) =
            coefficients.split_at_checked(self.variables.len()).ok_or_else(bad_request)?;
        let terms = self.coordinates(of_variables).map(|(variable, text)| Ok((variable, integer(text)?)));
        let linear = Affine::new(terms.collect::<Result<_, Error>>()?, integer(constant)?);
        let mut floors = floors.iter().zip(of_floors);
        floors.try_fold(linear.into(), |sum: Quasi, (floor, text)| Ok(sum.adding(&integer(text)?, floor)))
    }

    fn constraint(&self, given: &GivenConstraint, floors: &[Quasi]) -> Result<Atom, Error> {
        let test = match (&given.relation[..], &given.modulus) {
            (">=", None) => Test::NonNegative,
            (">", None) => Test::Positive,
            ("=", None) => Test::Zero,
            ("=", Some(modulus)) => Test::Multiple(positive(modulus)?),
            _ => return Err(bad_request()),
        };
        Ok(Atom::from(Condition { form: self.sum(&given.coefficients, &given.constant, floors)?, test }))
    }

    /// The equations and congruences of a cell that is given by a base and periods.
    fn generated(&self, cell: &GivenCell) -> Result<Vec<Atom>, Error> {
        let mut nodes = Vec::new();
        for (variable, base) in self.coordinates(&cell.base) {
            let at = if cell.base.len() == self.variables.len() { variable as usize } else { nodes.len() };
            let entries = cell.periods.iter().map(|period| number(period.get(at).ok_or_else(bad_request)?));
            nodes.push(Node::Atom(self.equation(variable, number(base)?, entries)?));
        }
        if nodes.is_empty() {
            return Ok(Vec::new());
        }
        if matches!(self.theory, Theory::Bounds | Theory::Bool) {
            return Err(bad_request());
        }
        nodes.push(Node::And((0..nodes.len()).collect()));
        let free = self.variables.len();
        let mut variables = self.variables.to_vec();
        if !cell.periods.is_empty() {
            variables.resize(free + cell.periods.len(), Variable::unnamed(self.theory.sort()));
            nodes.push(Node::Exists((free as Var..variables.len() as Var).collect(), nodes.len() - 1));
        }
        let (root, spans) = (nodes.len() - 1, vec![Span::default(); nodes.len()]);
        let space = Space::new(self.theory, variables, free);
        let formula = Formula { space, shown: self.theory, nodes, spans, root };
        let chain = solve::chain(&formula, root, self.budget)?;
        Ok(chain.layers().first().and_then(|layer| layer.cells().first()).ok_or_else(bad_request)?.atoms())
    }

    /// `base + Σ tⱼ·entryⱼ − variable = 0`, cleared of fractions.
    fn equation(
        &self,
        variable: Var,
        base: Rational,
        entries: impl Iterator<Item = Result<Rational, Error>>,
    ) -> Result<Atom, Error> {
        let mut terms = vec![(variable, Rational::from(-Int::ONE))];
        for (parameter, entry) in (self.variables.len() as Var..).zip(entries) {
            self.budget.spend(20)?;
            terms.extend(Some((parameter, entry?)).filter(|(_, entry)| !entry.is_zero()));
        }
        let scale = terms.iter().fold(base.denom().clone(), |scale, (_, value)| scale.lcm(value.denom()));
        let cleared = |value: &Rational| value.numer() * (&scale / value.denom());
        let terms = terms.iter().map(|(variable, value)| (*variable, cleared(value))).collect();
        Ok(Atom::Linear(Constraint::equation(Affine::new(terms, cleared(&base)))))
    }
}
