//! Conjunctions of cells and their complements: a point in them, a conflict, or their shadow.

use crate::arith::components;
use crate::sdf::{Algebra, Chainable, Limit, Purpose, Var, Variables};
use crate::theory::{AnyCell, Atom, Effort, Point, Space, System};

/// A point is in this cell (`true`), or is not. The cell is one proposition, or is about numbers only.
pub(super) type CellLiteral = (AnyCell, bool);

pub(super) struct CellSolver<'a> {
    pub space: &'a Space,
    pub algebra: Algebra<'a, AnyCell>,
}

/// Literals of which the positive ones have been solved together.
struct SolvedLiterals {
    system: System,
    excluded: Vec<AnyCell>,
}

impl CellSolver<'_> {
    /// Numbers that satisfy them all; or, for each group over separate variables that has none, a minimal conflict.
    pub fn numbers(
        &self,
        mut literals: Vec<CellLiteral>,
    ) -> Result<Result<Point, Vec<Vec<CellLiteral>>>, Limit> {
        let (mut point, mut conflicts) = (Point::default(), Vec::new());
        literals.retain(|literal| !is_proposition(literal));
        literals.sort_unstable();
        literals.dedup();
        for group in components(literals, |literal| literal.0.variables()) {
            match self.consistent(&group)? {
                None => conflicts.push(self.conflict(&mut Vec::new(), &group)?),
                Some(_) if !conflicts.is_empty() => {}
                Some(SolvedLiterals { system, excluded }) => {
                    point.include(system.shadow.point_outside(
                        &excluded,
                        Effort::Quick,
                        self.algebra.budget,
                    )?);
                    system.extend(&mut point);
                }
            }
        }
        Ok(if conflicts.is_empty() { Ok(point) } else { Err(conflicts) })
    }

    /// Removes the `quantified` variables that no negative literal mentions.
    fn solved(
        &self,
        literals: &[CellLiteral],
        quantified: impl Fn(Var) -> bool,
    ) -> Result<Option<SolvedLiterals>, Limit> {
        let cells =
            |sign: bool| literals.iter().filter(move |literal| literal.1 == sign).map(|literal| &literal.0);
        self.algebra.budget.spend(literals.iter().map(|literal| 2 * literal.0.words()).sum())?;
        let atoms: Vec<Atom> = cells(true).flat_map(AnyCell::atoms).collect();
        let needed: Variables = cells(false).flat_map(AnyCell::variables).collect();
        let own = atoms
            .iter()
            .flat_map(Atom::variables)
            .filter(|v| quantified(*v) && !needed.contains(*v))
            .collect();
        let system = System::new(self.space, &atoms, own, self.algebra.budget)?;
        Ok(system.map(|system| SolvedLiterals { system, excluded: cells(false).cloned().collect() }))
    }

    fn consistent(&self, literals: &[CellLiteral]) -> Result<Option<SolvedLiterals>, Limit> {
        let Some(solved) = self.solved(literals, |_| true)? else { return Ok(None) };
        Ok((!self.algebra.covers(&solved.excluded, &solved.system.shadow, Purpose::Direct)?)
            .then_some(solved))
    }

    /// A minimal part of `suspects` that conflicts with the consistent `background` (Junker's QuickXplain).
    fn conflict(
        &self,
        background: &mut Vec<CellLiteral>,
        suspects: &[CellLiteral],
    ) -> Result<Vec<CellLiteral>, Limit> {
        if suspects.len() < 2 {
            return Ok(suspects.to_vec());
        }
        let (first, second) = suspects.split_at(suspects.len() / 2);
        let mut needed_with = |more: &[CellLiteral], suspects: &[CellLiteral]| {
            let length = background.len();
            background.extend_from_slice(more);
            let consistent = more.is_empty() || self.consistent(background)?.is_some();
            let needed = if consistent { self.conflict(background, suspects) } else { Ok(Vec::new()) };
            background.truncate(length);
            needed
        };
        let of_second = needed_with(first, second)?;
        Ok([needed_with(&of_second, first)?, of_second].concat())
    }

    /// Literals over `kept`, which is in rising order, that hold exactly where the consistent `literals` can be made to.
    pub fn shadow(&self, literals: Vec<CellLiteral>, kept: &[Var]) -> Result<Vec<CellLiteral>, Limit> {
        let is_kept = |variable: &Var| kept.binary_search(variable).is_ok();
        let (mut shadow, mut touched): (Vec<_>, Vec<_>) =
            literals.into_iter().partition(|l| l.0.variables().iter().all(is_kept));
        touched.retain(|literal| !is_proposition(literal));
        for group in
            components(touched, |literal| literal.0.variables().into_iter().filter(|v| !is_kept(v)).collect())
        {
            let SolvedLiterals { system, excluded } =
                self.solved(&group, |v| !is_kept(&v))?.ok_or(Limit::SelfCheck)?;
            let removed =
                group.iter().flat_map(|literal| literal.0.variables()).filter(|v| !is_kept(v)).collect();
            let projected = system.shadow.shadow_less(&excluded, &removed, 1, &self.algebra)?;
            // The shadow of polyhedra may be more than one cell less a layer, which no literals say.
            let ([outer], 1..=2) = (projected.layers()[0].cells(), projected.layers().len()) else {
                return Err(Limit::Cases);
            };
            shadow.extend(outer.factors().into_iter().map(|factor| (factor, true)));
            shadow.extend(projected.cells().skip(1).map(|cell| (cell.clone(), false)));
        }
        Ok(shadow)
    }
}

pub(super) fn is_proposition(literal: &CellLiteral) -> bool {
    !literal.0.propositions().is_empty()
}
