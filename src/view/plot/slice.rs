//! From layers over any variables to layers over the axes alone.
//!
//! The fixed values are put into each cell's constraints. Fixing commutes with union and
//! difference, so each cell keeps its place in the chain. Projection does not, and gives a new chain.

use rustc_hash::FxHashMap;

use super::data::{FigureRequest, Focus};
use super::loaded::{Loaded, bad_request, number};
use super::nested::Nested;
use super::substitution::{Role, substituted};
use crate::arith::{Condition, Int, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::sdf::{Chain, Layer};
use crate::theory::{AnyCell, Atom, Space, Theory, Variable, VariableSort, laid_out};

pub(super) struct Slicer {
    /// Of the variables that are not fixed: the axes, and then those to be projected away.
    pub space: Space,
    /// By variable of the layers that were loaded.
    roles: Vec<Role>,
    axes: usize,
}

/// The plainest theory for what is left of cells when only these variables are.
fn narrowed(theory: Theory, variables: &[Variable]) -> Theory {
    let has = |sort| variables.iter().any(|variable| variable.sort == sort);
    match (has(VariableSort::Int), has(VariableSort::Real), theory) {
        (true, true, _) | (_, true, Theory::Mixed) => Theory::Mixed,
        (_, true, _) => Theory::Real,
        (_, false, Theory::Real | Theory::Mixed) => Theory::Int,
        _ => theory,
    }
}

impl Slicer {
    pub fn new(loaded: &Loaded, request: &FigureRequest) -> Result<Slicer, Error> {
        let variables = &loaded.space.variables;
        let positions: FxHashMap<&String, usize> = variables.iter().map(|v| &v.name).zip(0..).collect();
        let position = |name: &String| positions.get(name).copied().ok_or_else(bad_request);
        let mut roles: Vec<Option<Role>> = variables.iter().map(|_| None).collect();
        for (name, text) in &request.fixed {
            let at = position(name)?;
            let value = match variables[at].is_proposition() {
                true => Int::from(i32::from(text == "true")).into(),
                false => number(text)?,
            };
            if variables[at].sort != VariableSort::Real && !value.is_integer() {
                return Err(bad_request());
            }
            roles[at] = Some(Role::Fixed(value));
        }
        let mut kept = Vec::new();
        let mut keep = |at: usize| {
            kept.push(variables[at].clone());
            Role::Renamed(kept.len() as Var - 1)
        };
        for name in &request.axes {
            let at = position(name)?;
            // It is fixed, or on another axis too.
            if roles[at].is_some() {
                return Err(bad_request());
            }
            roles[at] = Some(keep(at));
        }
        let roles =
            roles.into_iter().enumerate().map(|(at, role)| role.unwrap_or_else(|| keep(at))).collect();
        let (theory, free) = (narrowed(loaded.space.theory, &kept), kept.len());
        Ok(Slicer { space: Space::new(theory, kept, free), roles, axes: request.axes.len() })
    }

    pub fn projects(&self) -> bool {
        self.space.free > self.axes
    }

    /// What is left of a condition with the fixed values put in, if that is about the axes and nothing else.
    pub fn on_axes(&self, condition: &Condition) -> Option<Condition> {
        let left = substituted(&[condition.clone().into()], &self.roles, &self.space)?.pop()?;
        left.condition().filter(|_| left.variables().all(|variable| (variable as usize) < self.axes))
    }

    pub fn slice(&self, layers: &Nested<Vec<Atom>>, budget: &Budget) -> Result<Nested<AnyCell>, Limit> {
        let sliced = layers.filter_map(|atoms| match substituted(atoms, &self.roles, &self.space) {
            Some(atoms) => AnyCell::from_atoms(&self.space, &atoms, budget),
            None => Ok(None),
        })?;
        if !self.projects() {
            return Ok(sliced);
        }
        let layer =
            |layer: usize| Layer::new(sliced.items(Focus { layer, cell: None }).cloned().collect(), budget);
        let chain = Chain::from_layers((0..sliced.depth()).map(layer).collect::<Result<_, _>>()?, budget)?;
        let shadow =
            chain.exists(&(self.axes as Var..self.space.free as Var).collect(), budget)?.coalesced(budget)?;
        let has_polyhedra = shadow.cells().any(|cell| !cell.inequalities().is_empty());
        let shorter = if has_polyhedra { laid_out(&shadow, &self.space, budget)? } else { None };
        Ok(Nested::new(shorter.unwrap_or(shadow).layers().iter().map(|layer| layer.cells().to_vec())))
    }
}
