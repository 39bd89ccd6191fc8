//! The shadow of one cell, exactly, as a union of cells.
//!
//! 1. A floor that holds a quantified variable becomes a quantified variable, between two bounds.
//! 2. Equations and congruences are solved for the quantified variables. What is left of those are
//!    parameters that stand in inequalities only.
//! 3. A parameter in no floor goes by [pairing](super::fourier_motzkin) its bounds. After step 1 no real is in a
//!    floor, so the reals go first, and only integers are left (Weispfenning, 1999).
//! 4. If each stands in a floor, one is split by its residues, which brings it out; or, if it has
//!    fewer values than residues, it is given each value. Where step 3 would lead to many residues, the
//!    Omega test's [splinters](super::fourier_motzkin::Bounds::splintered) take its place.
//!
//! For `∃a, b ≥ 0. n = 3a + 5b`, step 2 gives `a = 5t + 2n` and `b = −3t − n`. Step 3 pairs
//! `5t + 2n ≥ 0` with `−3t − n ≥ 0`, which leaves `5⌊−n/3⌋ + 2n ≥ 0`. Only step 4 makes cases, so the
//! order, and a reduced basis of the parameters, are chosen to put it off.

use super::elimination::{Chooser, EliminationStep};
use super::equations::{equations, pivots};
use super::moves::{Move, Moves, Splinter, Splinters, Substitution};
use super::simplification::simplified;
use crate::arith::{Affine, Condition, FibreRow, Int, Plain, Quasi, ShortBasis, Sorts, Test, Var};
use crate::sdf::{Budget, Cell, Limit, Variables};
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Space, Theory};

/// In a reduced basis, a coefficient counts this many times as much as an entry of the change of basis.
const COEFFICIENT_WEIGHT: i64 = 1 << 10;
/// The work that may go into moves whose outcome is known, only to show them.
const WORK_FOR_TELLING: u64 = 2_000_000;

pub(super) fn shadow(
    cell: &AnyCell,
    quantified: &Variables,
    space: &Space,
    moves: &mut Moves,
    budget: &Budget,
) -> Result<Vec<AnyCell>, Limit> {
    let mut projector = Projector { quantified, space: space.clone(), moves, budget, cases: Vec::new() };
    projector.start(cell)?;
    let (mut shadows, mut words) = (Vec::new(), 0);
    while let Some(case) = projector.cases.pop() {
        let leaving = projector.leaving(&case.cell);
        if leaving.len() == case.cell.variables().len() {
            // It has a point, and nothing of it stays.
            if projector.moves.are_wanted() {
                budget.attempt(WORK_FOR_TELLING, || projector.exhaust(case))?;
            }
            return Ok(vec![AnyCell::top()]);
        } else if leaving.is_empty() {
            words += case.cell.words();
            budget.fits(words)?;
            shadows.push(case.cell);
        } else {
            projector.advance(&case, &leaving)?;
        }
    }
    Ok(shadows)
}

struct Projector<'a> {
    quantified: &'a Variables,
    /// Its locals are the parameters.
    space: Space,
    moves: &'a mut Moves,
    budget: &'a Budget,
    /// Cells whose shadows are still to be found.
    cases: Vec<Case>,
}

struct Case {
    cell: AnyCell,
    /// Whether its parameters are a reduced basis.
    is_reduced: bool,
}

impl Projector<'_> {
    fn is_leaving(&self, variable: Var) -> bool {
        Space::local_position(variable).is_some() || self.quantified.contains(variable)
    }

    fn leaving(&self, cell: &AnyCell) -> Vec<Var> {
        cell.variables().into_iter().filter(|variable| self.is_leaving(*variable)).collect()
    }

    /// Makes the moves that lead from a case, all of whose variables leave, to ⊤.
    fn exhaust(&mut self, case: Case) -> Result<(), Limit> {
        self.cases = vec![case];
        while let Some(case) = self.cases.pop().filter(|case| !case.cell.is_top()) {
            self.advance(&case, &self.leaving(&case.cell))?;
        }
        Ok(())
    }

    fn push(
        &mut self,
        paper: &PaperCell,
        inequalities: Vec<Condition>,
        is_reduced: bool,
    ) -> Result<(), Limit> {
        let mut plain = Plain::default();
        inequalities.into_iter().for_each(|inequality| plain.add(inequality, &self.space));
        self.cases.extend(
            simplified(paper.clone(), plain, &self.space, self.budget)?.map(|cell| Case { cell, is_reduced }),
        );
        Ok(())
    }

    fn start(&mut self, cell: &AnyCell) -> Result<(), Limit> {
        let mut inequalities = cell.inequalities().to_vec();
        while self.solve_with_reals(&mut inequalities, cell.paper())? {}
        self.name_floors(&mut inequalities)?;
        let paper = cell.paper().with_cube(cell.paper().cube().project(self.quantified, self.budget)?);
        if paper == *cell.paper() && inequalities == cell.inequalities() {
            self.cases.push(Case { cell: cell.clone(), is_reduced: false });
            return Ok(());
        }
        self.push(&paper, inequalities, false)
    }

    /// Step 1.
    fn name_floors(&mut self, inequalities: &mut Vec<Condition>) -> Result<(), Limit> {
        loop {
            let mut floors = Vec::new();
            inequalities.iter().for_each(|inequality| inequality.form.collect_floors(&mut floors));
            self.budget.spend(inequalities.iter().map(|inequality| 4 * inequality.form.words()).sum())?;
            let Some(floor) = floors.into_iter().find(|f| f.numerator.mentions(&|v| self.is_leaving(v)))
            else {
                return Ok(());
            };
            let parameter = self.space.fresh_local();
            for inequality in inequalities.iter_mut() {
                inequality.form = inequality.form.floor_replaced(
                    &floor,
                    &Quasi::variable(parameter),
                    &Int::ONE,
                    &self.space,
                );
            }
            let bounds = floor.bounds(&Quasi::variable(parameter));
            inequalities.extend(bounds.clone());
            self.moves.note(|| Move::Named { floor: floor.into(), parameter, bounds });
        }
    }

    /// Step 2 for one equation with a real, if it can be solved. An integer's value must be an integer,
    /// which may be said only of the variables that stay.
    fn solve_with_reals(
        &mut self,
        inequalities: &mut Vec<Condition>,
        paper: &PaperCell,
    ) -> Result<bool, Limit> {
        let space = &self.space;
        if space.theory != Theory::Mixed {
            return Ok(false);
        }
        self.budget.spend(20 * inequalities.len().pow(2) as u64)?;
        let in_rows = paper.variables();
        let solutions = equations(inequalities, space).flat_map(|form| {
            let leaving = pivots(form).filter(|pivot| self.is_leaving(*pivot) && !in_rows.contains(pivot));
            leaving.map(|pivot| {
                let solved = Substitution::solving(form, pivot);
                ((!space.is_real(pivot)).then(|| solved.integrality(space)), solved)
            })
        });
        let stays = |condition: &Condition| !condition.form.mentions(&|v| self.is_leaving(v));
        let usable = solutions.filter(|(integrality, _)| integrality.as_ref().is_none_or(stays));
        let Some((integrality, solved)) = usable.min_by_key(|(integrality, _)| integrality.is_some()) else {
            return Ok(false);
        };
        solved.apply(inequalities, space, self.budget)?;
        inequalities.extend(integrality.clone());
        self.moves.note(|| match integrality {
            Some(integrality) => Move::SolvedInteger { solved, integrality },
            None => Move::Solved(vec![solved]),
        });
        Ok(true)
    }

    fn advance(&mut self, Case { cell, is_reduced }: &Case, leaving: &[Var]) -> Result<(), Limit> {
        if cell.paper().variables().into_iter().any(|variable| self.is_leaving(variable)) {
            return self.solve(cell, &leaving.iter().copied().collect());
        }
        if self.space.theory == Theory::Mixed {
            let mut inequalities = cell.inequalities().to_vec();
            if self.solve_with_reals(&mut inequalities, cell.paper())? {
                return self.push(cell.paper(), inequalities, false);
            }
            // Simplifying may have put a real back into a floor.
            if inequalities
                .iter()
                .any(|each| each.form.buries(&|v| self.is_leaving(v) && self.space.is_real(v)))
            {
                self.name_floors(&mut inequalities)?;
                return self.push(cell.paper(), inequalities, false);
            }
        }
        let (cost, step) = Chooser { cell, leaving, space: &self.space, budget: self.budget }.cheapest()?;
        let has_buried = cell.inequalities().iter().any(|each| each.form.buries(&|v| self.is_leaving(v)));
        if !cost.cases.is_one() && !is_reduced && !has_buried {
            return self.rebase(cell, leaving);
        }
        match step {
            EliminationStep::FourierMotzkin { variable, resolvents, left } => {
                self.moves.note(|| Move::Resolved { variable, resolvents, cell: cell.clone() });
                self.push(cell.paper(), left, false)
            }
            EliminationStep::Splinters(splinters) => {
                self.moves.note(|| Move::Splintered(splinters.clone()));
                self.splinter(cell, splinters)
            }
            EliminationStep::Residues { variable, period } => {
                let parameter = self.space.fresh_local();
                self.moves.note(|| Move::Residues { variable, parameter, period: period.clone() });
                self.split(cell, variable, &Quasi::variable(parameter).scaled(&period), &Int::ONE, &period)
            }
            EliminationStep::Values { variable, first, step, count } => {
                self.moves.note(|| Move::Values {
                    variable,
                    first: first.clone(),
                    step: step.clone(),
                    count: count.clone(),
                    cell: cell.clone(),
                });
                self.split(cell, variable, &first, &step, &count)
            }
        }
    }

    /// Step 2. Each row mentions only earlier quantified variables, so the last is substituted first.
    fn solve(&mut self, cell: &AnyCell, leaving: &Variables) -> Result<(), Limit> {
        let lattice = cell.lattice().ok_or(Limit::SelfCheck)?;
        let mut substitutions = Vec::new();
        for FibreRow { variable, row, .. } in
            lattice.fibre(leaving, self.space.ring(), self.budget)?.into_iter().rev()
        {
            // a·y + rest = modulus·t, with the modulus 0 for an equation.
            let a = row.form.coefficient(variable).ok_or(Limit::SelfCheck)?;
            let mut numerator = Affine::variable(variable).combined(a, &row.form, &-Int::ONE);
            if !row.is_equation() {
                numerator = numerator.map(|c| c.mod_nearest(&row.modulus));
                numerator =
                    numerator.combined(&Int::ONE, &Affine::variable(self.space.fresh_local()), &row.modulus);
            }
            let numerator = if a.is_negative() { numerator.map(|c| -c) } else { numerator };
            substitutions.push(Substitution { variable, numerator: numerator.into(), denominator: a.abs() });
        }
        let inequalities = self.substituted(cell, &substitutions)?;
        self.moves.note(|| Move::Solved(substitutions));
        self.push(&cell.paper().project(leaving, self.budget)?, inequalities, false)
    }

    fn substituted(&self, cell: &AnyCell, substitutions: &[Substitution]) -> Result<Vec<Condition>, Limit> {
        let mut inequalities = cell.inequalities().to_vec();
        for substitution in substitutions {
            substitution.apply(&mut inequalities, &self.space, self.budget)?;
        }
        Ok(inequalities)
    }

    /// Step 4: one case for each of `count` values `first + k·step`.
    fn split(
        &mut self,
        cell: &AnyCell,
        variable: Var,
        first: &Quasi,
        step: &Int,
        count: &Int,
    ) -> Result<(), Limit> {
        let count = count.to_i64().ok_or(Limit::Cases)?;
        self.budget
            .fits((count as u64).saturating_add(self.cases.len() as u64).saturating_mul(cell.words()))?;
        for k in (0..count).rev() {
            let numerator = first.clone().plus(&(step * Int::from(k)));
            let inequalities =
                self.substituted(cell, &[Substitution { variable, numerator, denominator: Int::ONE }])?;
            self.push(cell.paper(), inequalities, true)?;
        }
        Ok(())
    }

    fn splinter(
        &mut self,
        cell: &AnyCell,
        Splinters { dark, splinters, .. }: Splinters,
    ) -> Result<(), Limit> {
        let count = Splinter::count(&splinters).to_i64().ok_or(Limit::Cases)?;
        self.budget
            .fits((count as u64).saturating_add(self.cases.len() as u64).saturating_mul(cell.words()))?;
        let mut inequalities = cell.inequalities().to_vec();
        for Splinter { bound, values } in splinters {
            for value in 0..values.to_i64().unwrap_or_default() {
                let equation =
                    Condition { form: bound.form.clone().plus(&(-value).into()), test: Test::Zero };
                self.push(cell.paper(), [&inequalities[..], &[equation]].concat(), false)?;
            }
            // Later cases leave out what these have had.
            inequalities.push(Condition::non_negative(bound.form.plus(&-values)));
        }
        self.push(cell.paper(), dark, false)
    }

    /// Exchanges the leaving variables, none in a floor, for parameters whose columns of coefficients are short.
    fn rebase(&mut self, cell: &AnyCell, leaving: &[Var]) -> Result<(), Limit> {
        let column = |variable: &Var| {
            let coefficient =
                |each: &Condition| each.form.linear.coefficient(*variable).cloned().unwrap_or_default();
            let weighted =
                cell.inequalities().iter().map(|each| coefficient(each) * Int::from(COEFFICIENT_WEIGHT));
            leaving.iter().map(|other| Int::from(i32::from(other == variable))).chain(weighted).collect()
        };
        let basis = ShortBasis::new(leaving.iter().map(column).collect(), self.budget)?;
        let is_axis =
            |vector: &Vec<Int>| vector[..leaving.len()].iter().filter(|a| !a.is_zero()).count() == 1;
        if basis.vectors().iter().all(is_axis) {
            self.cases.push(Case { cell: cell.clone(), is_reduced: true });
            return Ok(());
        }
        let parameters: Vec<Var> = leaving.iter().map(|_| self.space.fresh_local()).collect();
        let substitution = |(at, &variable): (usize, &Var)| {
            let terms = parameters.iter().zip(basis.vectors()).map(|(t, vector)| (*t, vector[at].clone()));
            Substitution {
                variable,
                numerator: Affine::new(terms.collect(), Int::ZERO).into(),
                denominator: Int::ONE,
            }
        };
        let substitutions: Vec<Substitution> = leaving.iter().enumerate().map(substitution).collect();
        let inequalities = self.substituted(cell, &substitutions)?;
        self.moves.note(|| Move::Rebased(substitutions));
        self.push(cell.paper(), inequalities, true)
    }
}
