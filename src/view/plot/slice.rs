//! From layers over any variables to layers over the axes alone.
//!
//! The fixed values are put into each cell's constraints. Fixing commutes with union and
//! difference, so each cell keeps its place in the chain. Projection does not, and gives a new chain.

use rustc_hash::FxHashMap;

use super::data::{FigureRequest, Focus};
use super::given::{Loaded, bad_request, number};
use super::nested::Nested;
use super::substitution::{Role, substituted};
use crate::arith::{Int, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::sdf::{Chain, Layer};
use crate::theory::{AnyCell, Atom, Theory, laid_out};

pub(super) struct Slicer {
    theory: Theory,
    /// By variable. The axes become the first variables, and those to be projected away follow.
    roles: Vec<Role>,
    axes: Var,
    /// How many variables are not fixed.
    kept: Var,
}

impl Slicer {
    pub fn new(loaded: &Loaded, request: &FigureRequest) -> Result<Slicer, Error> {
        let positions: FxHashMap<&String, usize> =
            loaded.variables.iter().map(|v| &v.name).zip(0..).collect();
        let position = |name: &String| positions.get(name).copied().ok_or_else(bad_request);
        let mut roles: Vec<Option<Role>> = loaded.variables.iter().map(|_| None).collect();
        for (name, text) in &request.fixed {
            let at = position(name)?;
            let value = match loaded.variables[at].is_proposition() {
                true => Int::from(i32::from(text == "true")).into(),
                false => number(text)?,
            };
            if loaded.theory != Theory::Real && !value.is_integer() {
                return Err(bad_request());
            }
            roles[at] = Some(Role::Fixed(value));
        }
        let mut kept = 0;
        let mut keep = || {
            kept += 1;
            Role::Renamed(kept - 1)
        };
        for name in &request.axes {
            roles[position(name)?] = Some(keep());
        }
        let roles = roles.into_iter().map(|role| role.unwrap_or_else(&mut keep)).collect();
        Ok(Slicer { theory: loaded.theory, roles, axes: request.axes.len() as Var, kept })
    }

    pub fn projects(&self) -> bool {
        self.kept > self.axes
    }

    pub fn slice(&self, layers: &Nested<Vec<Atom>>, budget: &Budget) -> Result<Nested<AnyCell>, Limit> {
        let sliced = layers.filter_map(|atoms| match substituted(atoms, &self.roles) {
            Some(atoms) => AnyCell::from_atoms(&self.theory.into(), &atoms, budget),
            None => Ok(None),
        })?;
        if !self.projects() {
            return Ok(sliced);
        }
        let layer =
            |layer: usize| Layer::new(sliced.items(Focus { layer, cell: None }).cloned().collect(), budget);
        let chain = Chain::from_layers((0..sliced.depth()).map(layer).collect::<Result<_, _>>()?, budget)?;
        let shadow = chain.exists(&(self.axes..self.kept).collect(), budget)?.coalesced(budget)?;
        let has_polyhedra = shadow.cells().any(|cell| !cell.inequalities().is_empty());
        let shorter = if has_polyhedra { laid_out(&shadow, self.theory.ring(), budget)? } else { None };
        Ok(Nested::new(shorter.unwrap_or(shadow).layers().iter().map(|layer| layer.cells().to_vec())))
    }
}
