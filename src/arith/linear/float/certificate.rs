//! What a basis proves, in fractions (after Applegate, Cook, Dash and Espinoza, 2007).
//!
//! The non-basic unknowns fix a vertex, and any form is a sum of multiples of them, which bounds it. If the
//! rows `x + y ≥ 2` and `x − y ≥ 0` are non-basic, the vertex is (1, 1), and `2x = (x + y) + (x − y) ≥ 2`
//! shows that no point has a smaller x. Each takes one sparse system of equations. If the vertex is out of
//! range or the bound falls short, the exact [`Simplex`] goes on from that basis.

use super::exact::{ENDS, ExactProgramme, ExactRange, is_past};
use super::revised::{BasisStatus, SimplexEnding};
use crate::arith::linear::{DeltaRational, End, Simplex, Unknown, compare};
use crate::arith::{Affine, Constraint, Int, Projection, Rational, Ring, Values, Var};
use crate::budget::{Budget, Limit};

/// What is so over ℚ. Points are of the columns.
#[derive(Debug)]
pub(crate) enum ProgrammeOutcome {
    /// There is no point, or none of the kind that was wanted.
    Empty,
    Least(Values),
    /// There are points with ever smaller values. This is any one point.
    Unbounded(Values),
}

pub(super) struct ExactBasis<'a> {
    pub programme: &'a ExactProgramme,
    /// They stand for the programme's own, and none is empty.
    pub ranges: &'a [ExactRange],
    pub statuses: &'a [BasisStatus],
    pub budget: &'a Budget,
}

impl ExactBasis<'_> {
    /// The outcome, whatever the `ending` claims. It may be `Empty` if the least value is not wanted.
    pub fn outcome(
        &self,
        ending: SimplexEnding,
        is_wanted: impl Fn(&Rational) -> bool,
    ) -> Result<ProgrammeOutcome, Limit> {
        self.confirmed(ending, is_wanted)?.map_or_else(|| self.by_exact_simplex(), Ok)
    }

    fn confirmed(
        &self,
        ending: SimplexEnding,
        is_wanted: impl Fn(&Rational) -> bool,
    ) -> Result<Option<ProgrammeOutcome>, Limit> {
        Ok(match ending {
            SimplexEnding::Infeasible(unknown, end) => {
                let nearest = self.bound(&self.programme.form(unknown), end.opposite())?;
                let pair = nearest.as_ref().zip(self.ranges[unknown][end as usize].as_ref());
                pair.filter(|(nearest, limit)| is_past(end, nearest, limit)).map(|_| ProgrammeOutcome::Empty)
            }
            SimplexEnding::Unbounded(unknown, end) if self.has_falling_ray(unknown, end)? => {
                self.vertex()?.map(ProgrammeOutcome::Unbounded)
            }
            _ => match self.bound(&self.programme.objective, End::Lower)? {
                None => None,
                Some(bound) if !is_wanted(&bound) => Some(ProgrammeOutcome::Empty),
                Some(bound) => {
                    let is_least = |vertex: &Values| compare(&self.programme.cost(vertex), &bound).is_eq();
                    self.vertex()?.filter(is_least).map(ProgrammeOutcome::Least)
                }
            },
        })
    }

    fn is_basic(&self, unknown: usize) -> bool {
        self.statuses[unknown] == BasisStatus::Basic
    }

    /// The non-basic rows with their unknowns.
    fn tight_rows(&self) -> impl Iterator<Item = (usize, &Affine)> {
        (self.programme.columns()..).zip(&self.programme.rows).filter(|(unknown, _)| !self.is_basic(*unknown))
    }

    fn nonbasic_value(&self, unknown: usize) -> Rational {
        match self.statuses[unknown] {
            BasisStatus::At(end) => self.ranges[unknown][end as usize].clone().unwrap_or_default(),
            BasisStatus::Basic => Rational::default(),
        }
    }

    /// Adds a solution of `form = 0` for all these forms to `values`, which has none of their variables.
    fn solve(&self, forms: Vec<Affine>, mut values: Values) -> Result<Option<Values>, Limit> {
        let unknowns = forms.iter().flat_map(Affine::variables).collect();
        let equations = forms.into_iter().map(Constraint::equation).collect();
        let solved = Projection::new(equations, &unknowns, Ring::Rationals, self.budget)?;
        Ok(solved.map(|solved| {
            solved.extend(&mut values);
            values
        }))
    }

    fn sum(&self, values: &Values, form: &Affine) -> Result<Rational, Limit> {
        let sum = values.sum(&form.terms, &form.constant);
        self.budget.spend(8 * form.words() * (sum.numer().words() + sum.denom().words()))?;
        Ok(sum)
    }

    /// The point at which the non-basic unknowns have these values, if `fits` allows all unknowns there.
    fn point(
        &self,
        value: impl Fn(usize) -> Rational,
        fits: impl Fn(End, &Rational, &Rational) -> bool,
    ) -> Result<Option<Values>, Limit> {
        let columns = 0..self.programme.columns();
        let fixed: Values = columns.clone().map(|column| (column as Var, value(column))).collect();
        let mut equations = Vec::new();
        for (unknown, row) in self.tight_rows() {
            let terms = row.terms.iter().filter(|(column, _)| self.is_basic(*column as usize));
            let basic = Affine { terms: terms.cloned().collect(), constant: Int::ZERO };
            equations.push(basic.shortfall(&(value(unknown) - self.sum(&fixed, row)?)));
        }
        let Some(point) = self.solve(equations, fixed)? else { return Ok(None) };
        for (unknown, range) in self.ranges.iter().enumerate() {
            let value = match unknown.checked_sub(columns.end) {
                None => point.get(unknown as Var),
                Some(row) => self.sum(&point, &self.programme.rows[row])?,
            };
            if !ENDS.into_iter().zip(range).all(|(end, limit)| limit.iter().all(|it| fits(end, &value, it))) {
                return Ok(None);
            }
        }
        Ok(Some(point))
    }

    /// `None` if it is out of range.
    fn vertex(&self) -> Result<Option<Values>, Limit> {
        self.point(|unknown| self.nonbasic_value(unknown), |end, value, limit| !is_past(end, value, limit))
    }

    /// Whether moving a non-basic unknown towards an end lowers the objective, and nears no limit.
    fn has_falling_ray(&self, moving: usize, towards: End) -> Result<bool, Limit> {
        let step = if towards == End::Upper { 1 } else { -1 };
        let rate = |unknown| Int::from(if unknown == moving { step } else { 0 }).into();
        let ray = self.point(rate, |end, rate, _| !is_past(end, rate, &Rational::default()))?;
        Ok(ray.is_some_and(|ray| self.programme.cost(&ray).numer().is_negative()))
    }

    /// A value that a sum of columns cannot pass towards `end`. Any multipliers of the rows give a true
    /// one, and those that cancel the basic columns give the best.
    fn bound(&self, form: &Affine, end: End) -> Result<Option<Rational>, Limit> {
        // For each column, what is left of its coefficient, as a form in the multipliers.
        let mut remainders = vec![Affine::default(); self.programme.columns()];
        form.terms.iter().for_each(|(column, a)| remainders[*column as usize].constant = a.clone());
        for (unknown, row) in self.tight_rows() {
            self.budget.spend(4 * row.words())?;
            row.terms
                .iter()
                .for_each(|(column, a)| remainders[*column as usize].terms.push((unknown as Var, -a)));
        }
        let basic = remainders.iter().enumerate().filter(|(column, _)| self.is_basic(*column));
        let equations = basic.map(|(_, remainder)| remainder.clone()).collect();
        let Some(multipliers) = self.solve(equations, Values::default())? else { return Ok(None) };
        let mut bound = Rational::default();
        for (unknown, range) in self.ranges.iter().enumerate() {
            let weight = match remainders.get(unknown) {
                Some(remainder) => self.sum(&multipliers, remainder)?,
                None => multipliers.get(unknown as Var),
            };
            match &range[end.flipped_if(weight.numer().is_negative()) as usize] {
                _ if weight.numer().is_zero() => {}
                None => return Ok(None),
                Some(limit) if limit.numer().is_zero() => {}
                Some(limit) => bound = bound + weight * limit,
            }
        }
        Ok(Some(bound))
    }

    fn by_exact_simplex(&self) -> Result<ProgrammeOutcome, Limit> {
        let (programme, budget) = (self.programme, self.budget);
        let mut simplex = self.exact_simplex()?;
        for (unknown, range) in (0..).zip(self.ranges) {
            for (end, limit) in ENDS.into_iter().zip(range).filter_map(|(end, it)| Some((end, it.clone()?))) {
                simplex.restrict(unknown, end, DeltaRational::new(limit, 0), 0);
            }
        }
        if simplex.check(budget)?.is_some() {
            return Ok(ProgrammeOutcome::Empty);
        }
        let least = simplex.extreme(&programme.objective.terms, End::Lower, budget)?;
        let columns = 0..programme.columns() as Unknown;
        let point = columns.map(|column| (column, simplex.value(column).real.clone())).collect();
        Ok(if least.is_some() { ProgrammeOutcome::Least(point) } else { ProgrammeOutcome::Unbounded(point) })
    }

    /// One with the same unknowns and no bounds, which stands at this basis as far as that is regular.
    fn exact_simplex(&self) -> Result<Simplex, Limit> {
        let value = |unknown| DeltaRational::new(self.nonbasic_value(unknown), 0);
        let mut simplex = Simplex::default();
        for column in 0..self.programme.columns() {
            let structural = simplex.structural();
            self.budget.spend(100 + simplex.tableau.shift(structural, value(column)))?;
        }
        self.programme.rows.iter().for_each(|row| _ = simplex.slack(row.terms.clone()));
        let mut tight: Vec<_> = self.tight_rows().collect();
        tight.sort_by_key(|(_, row)| row.terms.len());
        let tableau = &mut simplex.tableau;
        for (unknown, _) in tight {
            let expansion = tableau.expansion(unknown as Unknown, self.budget)?;
            let basic = expansion.form.variables().filter(|column| self.is_basic(*column as usize));
            if let Some(released) = basic.min_by_key(|column| tableau.column_length(*column)) {
                let work = tableau.pivot(unknown as Unknown, expansion, released, value(unknown));
                tableau.account(work, self.budget)?;
            }
        }
        Ok(simplex)
    }
}
