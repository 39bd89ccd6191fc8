//! Gives variables of one sort their best values, with all the others as parameters.
//!
//! With integers beside reals the reals go first, and the integers are among their parameters. Each case of that
//! is then a problem in integers alone. So no cut meets a real column, where it need not come to an end.

use num_integer::Integer;

use super::candidate::{Candidate, SortKey};
use super::context::ParameterContext;
use super::simplex::DualSimplex;
use super::tableau::{ParametricRow, ParametricTableau};
use crate::arith::{Condition, Int, Quasi, Quotient, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::theory::Space;

pub(super) struct KeyMinimiser<'a> {
    /// In rising order. None stands in a floor, and each congruence is of the others alone.
    pub variables: &'a [Var],
    pub is_integer: bool,
    pub space: &'a Space,
    pub budget: &'a Budget,
}

/// How the coordinates of a tableau are to be read. They are the keys, and then the variables.
struct CoordinateLayout {
    /// The first key that has no lower bound.
    unbounded: Option<usize>,
    /// For each, whether it was negated so as to have a lower bound.
    is_negated: Vec<bool>,
}

impl KeyMinimiser<'_> {
    /// The cases are not empty, and do not overlap.
    pub fn cases(&self, candidate: Candidate) -> Result<Vec<Candidate>, Limit> {
        let (cases, needs_margin) = self.solved(&candidate)?;
        if needs_margin { self.with_margin(candidate) } else { Ok(cases) }
    }

    /// Where the keys are attained but the point has an ε, a true number must stand for that. It is the widest
    /// margin, up to 1, by which all the strict inequalities can hold.
    fn with_margin(&self, mut candidate: Candidate) -> Result<Vec<Candidate>, Limit> {
        let (variable, keys) = (self.space.unused(), candidate.keys.len());
        let margin = Quasi::variable(variable);
        let is_own = |other: Var| self.variables.binary_search(&other).is_ok();
        for strict in candidate.conditions.iter_mut().filter(|it| it.is_strict() && it.form.mentions(&is_own))
        {
            *strict = Condition::non_negative(strict.form.adding(&-Int::ONE, &margin));
        }
        candidate
            .conditions
            .extend([Condition::positive(margin.clone()), Condition::at_most(variable, &Int::ONE)]);
        candidate.keys.push(SortKey::At(margin.negated().into()));
        let variables = &[self.variables, &[variable]].concat();
        let (mut cases, _) = KeyMinimiser { variables, ..*self }.solved(&candidate)?;
        cases.iter_mut().for_each(|case| case.keys.truncate(keys));
        Ok(cases)
    }

    /// Also whether a point was given without its ε.
    fn solved(&self, candidate: &Candidate) -> Result<(Vec<Candidate>, bool), Limit> {
        let (mut tableau, given) = self.tableau(candidate)?;
        let mut context = ParameterContext::new(self.space, self.budget);
        let (mut cases, mut needs_margin) = (Vec::new(), false);
        if context.require(given)? {
            let layout = self.orient(&mut tableau)?;
            let mut simplex = DualSimplex { context, is_integer: self.is_integer, budget: self.budget };
            simplex.run(tableau, |context, coordinates| {
                let case = self.case(candidate, &layout, context, coordinates);
                needs_margin |=
                    !case.point.is_empty() && coordinates.iter().any(|row| !row.epsilon.is_zero());
                self.budget.spend(20 * case.words())?;
                self.budget.fits(case.words().saturating_mul(cases.len() as u64))?;
                push_joined(&mut cases, case);
                Ok(())
            })?;
        }
        Ok((cases, needs_margin))
    }

    /// A form's coefficients of the variables, and the rest of it.
    fn row(&self, form: &Quasi) -> ParametricRow {
        let (mut entries, mut rest) = (vec![Int::ZERO; self.variables.len()], form.clone());
        rest.linear.terms.retain(|(variable, a)| {
            self.variables.binary_search(variable).map(|column| entries[column] = a.clone()).is_err()
        });
        ParametricRow::new(entries, rest)
    }

    /// With its equations solved. Also what is asked of the parameters alone.
    fn tableau(&self, candidate: &Candidate) -> Result<(ParametricTableau, Vec<Condition>), Limit> {
        let rows = candidate.conditions.len() + candidate.keys.len() + self.variables.len();
        self.budget.fits((2 * rows * self.variables.len()) as u64)?;
        self.budget.spend((rows * (rows + 4 * self.variables.len())) as u64)?;
        let keys =
            candidate.keys.iter().filter_map(SortKey::term).map(|key| self.row(&key.numerator).entries);
        let keys = keys.map(|entries| ParametricRow::new(entries, Quasi::default()));
        let variables = self.variables.iter().map(|variable| self.row(&Quasi::variable(*variable)));
        let mut tableau = ParametricTableau::new(self.variables.len(), keys.chain(variables).collect());
        let (conditions, mut given) = (&candidate.conditions, Vec::new());
        for (at, condition) in conditions.iter().enumerate() {
            let mut row = self.row(&condition.form);
            if row.entries.iter().all(Int::is_zero) {
                given.push(condition.clone());
            } else if condition.test == Test::Zero
                || conditions[at + 1..].iter().any(|it| it.closes(condition))
            {
                if self.is_integer && !self.space.is_integral(&row.constant) {
                    given.push(Condition::non_negative(
                        row.constant.remainder(&Int::ONE, self.space).negated(),
                    ));
                    row.constant = row.constant.floor(&Int::ONE, self.space);
                }
                tableau.equations.push(row);
            } else if self.is_integer {
                tableau.add_slack(self.integral(row, &condition.test));
            } else {
                tableau.add_slack(ParametricRow {
                    epsilon: -Int::from(i32::from(condition.is_strict())),
                    ..row
                });
            }
        }
        while !tableau.equations.is_empty() {
            given.extend(tableau.solve_equation(self.is_integer, self.budget)?);
        }
        if self.is_integer {
            tableau.slacks.iter_mut().for_each(|slack| round(&mut slack.row));
        }
        Ok((tableau, given))
    }

    /// An inequality in integers as a slack that is one too: `2x < t` is `x ≤ ⌈t/2⌉ − 1` for a real t.
    fn integral(&self, row: ParametricRow, test: &Test) -> ParametricRow {
        let common = if self.space.is_integral(&row.constant) { Int::ONE } else { row.content() };
        let rest = Condition { form: row.constant, test: test.clone() };
        let entries = row.entries.iter().map(|entry| entry / &common).collect();
        ParametricRow::new(entries, rest.greatest_multiple(&common, self.space))
    }

    /// Past an unbounded key, and among the variables, any solution will do. So a coordinate with no least value
    /// gets its greatest, and one with neither gets the least from 0 up.
    fn orient(&self, tableau: &mut ParametricTableau) -> Result<CoordinateLayout, Limit> {
        let (count, budget) = (tableau.coordinates.len(), self.budget);
        let mut is_negated = vec![false; count];
        for (at, is_negated) in is_negated.iter_mut().enumerate() {
            if !tableau.orient(at, budget)? {
                *is_negated = true;
                tableau.coordinates[at].negate();
                if !tableau.orient(at, budget)? {
                    tableau.add_slack(tableau.coordinates[at].clone());
                    tableau.orient(at, budget)?;
                }
            }
        }
        let unbounded = is_negated[..count - self.variables.len()].iter().position(|is_negated| *is_negated);
        Ok(CoordinateLayout { unbounded, is_negated })
    }

    /// The candidate at the solution that these coordinates have.
    fn case(
        &self,
        candidate: &Candidate,
        layout: &CoordinateLayout,
        context: &ParameterContext,
        coordinates: &[ParametricRow],
    ) -> Candidate {
        let first = coordinates.len() - self.variables.len();
        let at_solution = |term: &Quotient| {
            let ParametricRow { entries, constant, .. } = self.row(&term.numerator);
            let used = (first..).zip(entries).filter(|(_, a)| !a.is_zero());
            let sum = used.fold(Quotient::from(constant), |sum, (at, a)| {
                sum.adding(&if layout.is_negated[at] { -a } else { a }, &coordinates[at].value())
            });
            Quotient::new(sum.numerator, sum.denominator * &term.denominator)
        };
        let mut keys = Vec::new();
        for (at, key) in candidate.keys.iter().enumerate() {
            keys.push(match key.term().filter(|_| layout.unbounded != Some(at)).map(at_solution) {
                Some(term) if key.attained().is_some() && coordinates[at].epsilon.is_zero() => {
                    SortKey::At(term)
                }
                Some(term) => SortKey::Above(term),
                None => SortKey::Unbounded,
            });
            if keys[at].attained().is_none() {
                return Candidate { conditions: context.conditions().to_vec(), keys, point: Vec::new() };
            }
        }
        let point = candidate.point.iter().map(at_solution).collect();
        Candidate { conditions: context.conditions().to_vec(), keys, point }
    }
}

/// Over ℤ, `2x + 4n ≥ 3` is `x + 2n ≥ 2`.
fn round(row: &mut ParametricRow) {
    let common = row.constant.content(&row.content());
    if common > row.denominator {
        let entries = row.entries.iter().map(|entry| entry / &common).collect();
        *row = ParametricRow::new(entries, row.constant.map(|a| a.div_floor(&common)));
    }
}

/// Adds a case, and undoes each split whose two sides have the same outcome.
fn push_joined(cases: &mut Vec<Candidate>, mut case: Candidate) {
    while let Some(last) = cases.last().filter(|last| last.has_outcome_of(&case)) {
        let (own, other) = (&case.conditions, &last.conditions);
        let Some(at) = own.iter().zip(other).position(|(own, other)| own != other) else { break };
        if !own[at].is_inequality() || own[at].opposite() != other[at] || own[at + 1..] != other[at + 1..] {
            break;
        }
        case.conditions.remove(at);
        cases.pop();
    }
    cases.push(case);
}
