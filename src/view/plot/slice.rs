//! From layers over any variables to layers over the axes alone.
//!
//! A cell arrives as `base + Σ tⱼ·periodⱼ`, which is the formula `∃t. x = base + Σ tⱼ·periodⱼ`. The
//! fixed values are put into that and the engine solves it. Fixing commutes with union and
//! difference, so each cell keeps its place in the chain. Projection does not, and gives a new chain.

use num_integer::Integer;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::data::{FigureRequest, GivenCell, GivenLayer};
use super::{bad_request, number};
use crate::arith::{Affine, Constraint, Int, Rational, Var};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::formula::{Formula, Node, Variable};
use crate::sdf::{Chain, Layer};
use crate::solve;
use crate::theory::{AnyCell, Atom, Theory};

/// The cells of each layer, each with its position among those that were given.
pub(super) type Sliced = Vec<Vec<(usize, AnyCell)>>;

enum Role {
    /// The axes are the first variables, and those to be projected away follow.
    Kept(Var),
    Number(Rational),
    Truth(bool),
}

pub(super) struct Slicer<'a> {
    request: &'a FigureRequest,
    roles: FxHashMap<&'a str, Role>,
    /// The kept variables.
    kept: Vec<Variable>,
    /// For each variable in order, its name if it is a number.
    numbers: Vec<Option<&'a str>>,
}

impl<'a> Slicer<'a> {
    pub fn new(request: &'a FigureRequest) -> Result<Slicer<'a>, Error> {
        let set = &request.set;
        let mut is_proposition: FxHashMap<&str, bool> =
            set.variables.iter().map(|name| (&name[..], false)).collect();
        is_proposition.extend(set.propositions.iter().map(|name| (&name[..], true)));
        let (mut roles, mut kept) = (FxHashMap::default(), Vec::new());
        for (name, value) in &request.fixed {
            let role = match is_proposition.get(&name[..]).ok_or_else(bad_request)? {
                true => Role::Truth(value == "true"),
                false => Role::Number(number(value)?),
            };
            roles.insert(&name[..], role);
        }
        for name in request.axes.iter().chain(&set.variables) {
            let is_proposition = *is_proposition.get(&name[..]).ok_or_else(bad_request)?;
            roles.entry(&name[..]).or_insert_with(|| {
                kept.push(Variable { name: name.clone(), is_proposition });
                Role::Kept(kept.len() as Var - 1)
            });
        }
        let numbers =
            set.variables.iter().map(|name| (!is_proposition[&name[..]]).then_some(&name[..])).collect();
        Ok(Slicer { request, roles, kept, numbers })
    }

    pub fn projects(&self) -> bool {
        self.kept.len() > self.request.axes.len()
    }

    pub fn slice(&self, layers: &[GivenLayer], budget: &Budget) -> Result<Sliced, Error> {
        let mut sliced = Vec::new();
        for layer in layers {
            let mut cells = Vec::new();
            for (at, cell) in layer.cells.iter().enumerate() {
                cells.extend(self.cell(cell, budget)?.map(|cell| (at, cell)));
            }
            if cells.is_empty() {
                break;
            }
            sliced.push(cells);
        }
        if !self.projects() {
            return Ok(sliced);
        }
        let layer = |cells: Vec<(usize, AnyCell)>| {
            Layer::new(cells.into_iter().map(|(_, cell)| cell).collect(), budget)
        };
        let chain = Chain::from_layers(sliced.into_iter().map(layer).collect::<Result<_, _>>()?, budget)?;
        let away = (self.request.axes.len() as Var..self.kept.len() as Var).collect();
        let shadow = chain.exists(&away, budget)?.coalesced(budget)?;
        Ok(shadow.layers().iter().map(|layer| layer.cells().iter().cloned().enumerate().collect()).collect())
    }

    /// The role of each coordinate of a vector that belongs to a number.
    fn coordinates(&self, length: usize) -> impl Iterator<Item = (usize, &Role)> {
        let with_propositions = length == self.numbers.len();
        let names = self.numbers.iter().filter(move |name| with_propositions || name.is_some()).take(length);
        names.enumerate().filter_map(|(at, name)| Some((at, &self.roles[(*name)?])))
    }

    /// The cell over the kept variables, unless the fixed values miss it.
    fn cell(&self, cell: &GivenCell, budget: &Budget) -> Result<Option<AnyCell>, Error> {
        let mut nodes = Vec::new();
        for name in &cell.atoms {
            nodes.push(match self.roles.get(&name[..]) {
                Some(Role::Kept(variable)) => Node::Atom(Atom::Proposition(*variable)),
                Some(Role::Truth(truth)) => Node::Constant(*truth),
                _ => return Err(bad_request()),
            });
        }
        for (at, role) in self.coordinates(cell.lower.len().min(cell.upper.len())) {
            nodes.extend(bounds(role, &cell.lower[at], &cell.upper[at])?);
        }
        for (at, role) in self.coordinates(cell.base.len()) {
            nodes.push(self.equation(cell, at, role)?);
        }
        if nodes.contains(&Node::Constant(false)) {
            return Ok(None);
        }
        nodes.retain(|node| matches!(node, Node::Atom(_)));
        nodes.push(if nodes.is_empty() {
            Node::Constant(true)
        } else {
            Node::And((0..nodes.len()).collect())
        });
        let mut variables = self.kept.clone();
        if !cell.periods.is_empty() {
            variables.resize(
                self.kept.len() + cell.periods.len(),
                Variable { name: String::new(), is_proposition: false },
            );
            nodes.push(Node::Exists(
                (self.kept.len() as Var..variables.len() as Var).collect(),
                nodes.len() - 1,
            ));
        }
        let (theory, root, spans) =
            (self.request.set.theory, nodes.len() - 1, vec![Span::default(); nodes.len()]);
        let formula = Formula { theory, shown: theory, variables, free: self.kept.len(), nodes, spans, root };
        let chain = solve::chain(&formula, root, budget)?;
        Ok(chain.layers().first().and_then(|layer| layer.cells().first().cloned()))
    }

    /// `base + Σ tⱼ·periodⱼ − x = 0` in one coordinate, cleared of fractions.
    fn equation(&self, cell: &GivenCell, at: usize, role: &Role) -> Result<Node, Error> {
        let mut constant = number(&cell.base[at])?;
        let mut terms = Vec::new();
        match role {
            Role::Kept(variable) => terms.push((*variable, Rational::from(-Int::ONE))),
            Role::Number(value) => constant = constant - value,
            Role::Truth(_) => return Err(bad_request()),
        }
        for (parameter, period) in (self.kept.len() as Var..).zip(&cell.periods) {
            terms.push((parameter, number(period.get(at).ok_or_else(bad_request)?)?));
        }
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        if terms.is_empty() {
            return Ok(Node::Constant(constant.is_zero()));
        }
        let scale = terms.iter().fold(constant.denom().clone(), |scale, (_, value)| scale.lcm(value.denom()));
        if !matches!(self.request.set.theory, Theory::Int | Theory::Real) {
            return Err(bad_request());
        }
        let cleared = |value: &Rational| value.numer() * (&scale / value.denom());
        let form = Affine::new(
            terms.iter().map(|(variable, value)| (*variable, cleared(value))).collect(),
            cleared(&constant),
        );
        Ok(Node::Atom(Atom::Linear(Constraint::equation(form))))
    }
}

fn bounds(role: &Role, lower: &Option<String>, upper: &Option<String>) -> Result<Vec<Node>, Error> {
    let mut nodes = Vec::new();
    for (bound, is_lower) in [(lower, true), (upper, false)] {
        let Some(bound) = bound.as_deref().map(number).transpose()? else { continue };
        nodes.push(match role {
            Role::Kept(variable) if is_lower => Node::Atom(Atom::AtLeast(*variable, bound.to_integer())),
            Role::Kept(variable) => Node::Atom(Atom::AtMost(*variable, bound.to_integer())),
            Role::Number(value) => Node::Constant(if is_lower { bound <= *value } else { *value <= bound }),
            Role::Truth(_) => return Err(bad_request()),
        });
    }
    Ok(nodes)
}
