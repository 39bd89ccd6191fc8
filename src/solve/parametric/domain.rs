//! Questions about a cell of parameters, and about terms on it.

use num_integer::Integer;
use num_traits::Zero;

use super::periodic::ResidueTable;
use crate::arith::{Condition, Indeterminate, Int, Quasi, QuasiPolynomial, Rational, Row, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::theory::{AnyCell, Atom, IncrementalContext, Literal, Point, Space};

/// Two terms that differ in form are compared slice by slice, in a cell of up to so many slices.
const MOST_SLICES: i64 = 24;
/// The points of a cell are listed if the box round them has at most so many.
const MOST_POINTS: i64 = 500;
/// How far inside its borders a point is sought, from the first choice to the last.
const MARGINS: [i32; 2] = [11, 0];

pub(super) fn conditions_of(cell: &AnyCell) -> Vec<Condition> {
    cell.atoms().iter().filter_map(Atom::condition).collect()
}

/// `None` where it is empty.
pub(super) fn cell_of(
    mut conditions: Vec<Condition>,
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    if conditions.iter().any(|condition| condition.constant_truth() == Some(false)) {
        return Ok(None);
    }
    conditions.retain(|condition| !condition.form.is_constant());
    AnyCell::from_atoms(space, &Vec::from_iter(conditions.into_iter().map(Atom::from)), budget)
}

/// The literals are about numbers.
pub(super) fn narrowed(
    cell: &AnyCell,
    literals: &[Literal],
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    let further = literals.iter().filter_map(|literal| literal.as_atom().0.condition());
    cell_of(conditions_of(cell).into_iter().chain(further).collect(), space, budget)
}

pub(super) fn equations(cell: &AnyCell) -> impl DoubleEndedIterator<Item = &Row> {
    cell.lattice().into_iter().flat_map(|lattice| lattice.rows()).filter(|row| row.is_equation())
}

/// If the cell gives one value to each variable that it constrains.
pub(super) fn only_point(cell: &AnyCell) -> Option<Point> {
    let mut point = Point::default();
    for row in cell.lattice().into_iter().flat_map(|lattice| lattice.rows()) {
        let ([(variable, a)], true) = (&row.form.terms[..], row.is_equation()) else { return None };
        point.set_number(*variable, Rational::new(-&row.form.constant, a.clone()));
    }
    cell.inequalities().is_empty().then_some(point)
}

/// An integral form that has finitely many values in a cell.
pub(super) struct Strip {
    form: Quasi,
    least: Int,
    pub values: Int,
}

#[derive(Clone, Copy)]
pub(super) struct Domains<'a> {
    pub space: &'a Space,
    pub budget: &'a Budget,
}

impl Domains<'_> {
    /// Away from the borders if that can be, since on a border the terms of both sides agree.
    pub fn inner_point(self, cell: &AnyCell) -> Result<Point, Limit> {
        let mut context = IncrementalContext::of(cell, self.space, self.budget)?;
        for margin in MARGINS {
            let point = context.supposing(|context| {
                for (border, offset) in cell.inequalities().iter().zip(0..) {
                    let margin = Int::from(margin + offset * (margin / 3));
                    context.require_numbers(Condition::positive(border.form.clone().plus(&-margin)))?;
                }
                context.point()
            })?;
            if let Some(point) = point {
                return Ok(point);
            }
        }
        context.point()?.ok_or(Limit::SelfCheck)
    }

    /// Those across its borders, the narrowest first.
    pub fn strips(self, cell: &AnyCell) -> Result<Vec<Strip>, Limit> {
        let mut strips: Vec<Strip> = Vec::new();
        if cell.inequalities().len() < 2 {
            return Ok(strips);
        }
        let mut context = IncrementalContext::of(cell, self.space, self.budget)?;
        for border in cell.inequalities() {
            let slope = border.form.slope();
            let Some((_, first)) = slope.terms.first() else { continue };
            let common = slope.content(&Int::ZERO) * (first / &first.abs());
            let form = Quasi::from(slope.map(|a| a / &common));
            if self.space.is_integral(&form)
                && strips.iter().all(|strip| strip.form != form)
                && let Some([least, greatest]) = context.range(&form)?
            {
                let at = strips.partition_point(|strip| strip.values <= &greatest - &least);
                strips.insert(at, Strip { form, values: greatest - &least + Int::ONE, least });
            }
        }
        Ok(strips)
    }

    /// The parts of a cell in which the strip's form has one value. `None` if there may be more than `most`.
    fn slices(self, cell: &AnyCell, strip: Option<&Strip>, most: i64) -> Result<Option<Vec<AnyCell>>, Limit> {
        let Some(Strip { form, least, values }) = strip.filter(|strip| strip.values <= most.into()) else {
            return Ok(None);
        };
        let slice = |offset: i64| {
            let equation = Condition::zero(form.clone().plus(&-(least + Int::from(offset))));
            narrowed(cell, &[Literal::Number(equation)], self.space, self.budget).transpose()
        };
        (0..values.to_i64().unwrap_or(0)).filter_map(slice).collect::<Result<_, _>>().map(Some)
    }

    /// The parts of a cell in which a variable has each remainder.
    pub fn classes(self, cell: &AnyCell, variable: Var, modulus: i64) -> Result<Vec<Option<AnyCell>>, Limit> {
        let class = |residue: i64| {
            let form = Quasi::variable(variable).plus(&(-residue).into());
            let congruence = Literal::Number(Condition { form, test: Test::Multiple(modulus.into()) });
            narrowed(cell, &[congruence], self.space, self.budget)
        };
        (0..modulus).map(class).collect()
    }

    /// All the points of a cell that has few, in the variables that it constrains.
    pub fn points(self, cell: &AnyCell) -> Result<Option<Vec<Point>>, Limit> {
        let (variables, rows) = (cell.variables(), equations(cell).collect::<Vec<_>>());
        let free = Vec::from_iter(variables.iter().filter(|at| rows.iter().all(|row| row.pivot() != **at)));
        if !free.is_empty() && cell.inequalities().len() <= free.len()
            || variables.iter().any(|at| self.space.is_real(*at))
        {
            return Ok(None);
        }
        let (mut context, mut points) =
            (IncrementalContext::of(cell, self.space, self.budget)?, vec![Point::default()]);
        for variable in free {
            let Some([least, greatest]) = context.range(&Quasi::variable(*variable))? else {
                return Ok(None);
            };
            let Some(width) =
                (greatest - &least).to_i64().filter(|width| *width < MOST_POINTS / points.len() as i64)
            else {
                return Ok(None);
            };
            let with = |(point, offset): (&Point, i64)| {
                let mut point = point.clone();
                point.set_number(*variable, (&least + Int::from(offset)).into());
                point
            };
            points = points
                .iter()
                .flat_map(|point| (0..=width).map(move |offset| (point, offset)))
                .map(with)
                .collect();
        }
        self.budget.spend(20 * points.len() as u64 * cell.words())?;
        points.retain_mut(|point| {
            for row in &rows {
                let rest = point.value(&row.form.clone().into());
                point.set_number(row.pivot(), -rest / row.pivot_coefficient());
            }
            variables.iter().all(|at| point.number(*at).is_integer()) && cell.contains(point)
        });
        Ok(Some(points))
    }

    /// The cell in which these variables have their values at a point.
    pub fn single(self, variables: &[Var], point: &Point) -> Result<AnyCell, Limit> {
        let values = Vec::from_iter(variables.iter().map(|at| Atom::value(*at, &point.number(*at))));
        AnyCell::from_atoms(self.space, &values, self.budget)?.ok_or(Limit::SelfCheck)
    }

    /// Whether they have a common border, or with integers are one step apart.
    pub fn touch(self, cells: [&AnyCell; 2]) -> Result<bool, Limit> {
        let mut context = IncrementalContext::new(self.space, self.budget);
        let stride = |cell: &AnyCell| {
            let rows = cell.lattice().into_iter().flat_map(|lattice| lattice.rows());
            rows.filter(|row| !row.is_equation()).fold(Int::ONE, |stride, row| stride.lcm(&row.modulus))
        };
        let stride = stride(cells[0]).lcm(&stride(cells[1]));
        for Condition { form, test } in cells.into_iter().flat_map(conditions_of) {
            let step = form.coefficients().map(Int::abs).max().filter(|_| self.space.is_integral(&form));
            let sides = match test {
                Test::Multiple(_) => Vec::new(),
                Test::Zero => vec![form.negated(), form],
                _ => vec![form],
            };
            // Each goes half of the way.
            for side in sides {
                let widened = side.scaled(&2.into()).plus(&(step.clone().unwrap_or_default() * &stride));
                context.add_inequality(&Condition::non_negative(widened))?;
            }
        }
        context.may_have_point()
    }

    /// The same term on this cell, without the pivots of its equations and the floors that have one value there.
    pub fn restricted(self, term: &QuasiPolynomial, cell: &AnyCell) -> Result<QuasiPolynomial, Limit> {
        let mut term = term.clone();
        for row in equations(cell).rev() {
            let (pivot, a) = (row.pivot(), row.pivot_coefficient());
            let value = Quasi::variable(pivot).combined(a, &row.form.clone().into(), &-Int::ONE);
            term = term.substituted(pivot, &value, a, self.space, self.budget)?;
        }
        let floors = term.floors();
        if floors.is_empty() || cell.inequalities().len() < 2 {
            return Ok(term);
        }
        let mut context = IncrementalContext::of(cell, self.space, self.budget)?;
        for floor in floors.iter().rev() {
            if let Some([least, greatest]) = context.range(&floor.clone().into())?
                && least == greatest
            {
                let value = Quasi::from(least);
                let image = |each: &Indeterminate| {
                    (&Quasi::from(each).floor_replaced(floor, &value, &Int::ONE, self.space)).into()
                };
                term = term.composed(image, self.budget)?;
            }
        }
        Ok(term)
    }

    /// Whether a term is 0 in all of a cell. Where that cannot be shown, it is taken not to be.
    pub fn vanishes(self, term: &QuasiPolynomial, cell: &AnyCell) -> Result<bool, Limit> {
        let mut open = vec![(term.clone(), cell.clone())];
        while let Some((term, cell)) = open.pop() {
            let fixed = cell.variables();
            if term.variables().iter().all(|variable| fixed.contains(variable))
                && let Some(points) = self.points(&cell)?
            {
                self.budget.spend(term.work() * points.len() as u64 / 4)?;
                if points.iter().all(|point| term.value(|form| point.value(form)).is_zero()) {
                    continue;
                }
                return Ok(false);
            }
            let term = self.restricted(&term, &cell)?;
            if term.is_zero() {
                continue;
            }
            let point = self.inner_point(&cell)?;
            self.budget.spend(term.work())?;
            if !term.value(|form| point.value(form)).is_zero() {
                return Ok(false);
            }
            if ResidueTable::new(&term, &conditions_of(&cell), self.space, self.budget)?
                .is_some_and(|table| table.is_zero())
            {
                continue;
            }
            let Some(slices) = self.slices(&cell, self.strips(&cell)?.first(), MOST_SLICES)? else {
                return Ok(false);
            };
            open.extend(slices.into_iter().map(|slice| (term.clone(), slice)));
        }
        Ok(true)
    }
}
