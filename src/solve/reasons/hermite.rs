//! Equations in integers, brought to Hermite form by changing the coordinates.
//!
//! Euclid's algorithm on the columns leaves each equation one new coordinate, whose value it fixes. If that
//! value is a fraction, the multiples that gave it show a divisibility that fails (Kronecker; Schrijver,
//! *Theory of Linear and Integer Programming*, Corollary 4.1a). Otherwise the coordinates that are left are
//! the parameters of the general solution. For `3x + 5y = 7` the new ones are `3x + 5y` and `x + 2y`.

use std::rc::Rc;

use num_integer::Integer;

use super::lines::{Multiples, sum};
use crate::arith::{Affine, Int, Var};
use crate::budget::{Budget, Limit};
use crate::reason::{Derivation, Sign};

pub(super) enum Solved {
    /// A sum of the equations whose coefficients have a divisor that its constant lacks.
    Indivisible(Rc<Derivation>),
    /// Sums in lowest terms that the equations do not fix: the parameters, and each inequality in those.
    Directions { parameters: Vec<Affine>, normals: Vec<Affine>, variables: Vec<Var> },
}

/// A coordinate, and its coefficient in each row.
struct Column {
    coordinate: Affine,
    entries: Vec<Int>,
}

/// A coordinate that the equations fix: these multiples of them add up to `divisor·coordinate` and a number.
struct Fixed {
    entries: Vec<Int>,
    multiples: Vec<Int>,
    divisor: Int,
}

/// The lines are in some of these integers, and have a solution over ℚ.
pub(super) fn solved(
    lines: &[Rc<Derivation>],
    variables: Vec<Var>,
    budget: &Budget,
) -> Result<Solved, Limit> {
    let (mut equations, inequalities): (Vec<_>, Vec<_>) =
        lines.iter().partition(|line| line.fact.sign == Sign::Zero);
    equations.sort_by_key(|line| std::cmp::Reverse(line.fact.form.terms.len()));
    let units = Vec::from_iter(variables.iter().map(|variable| Affine::variable(*variable)));
    let rows =
        Vec::from_iter(equations.iter().chain(&inequalities).map(|line| &line.fact.form).chain(&units));
    budget.spend(10 * (rows.len() * variables.len()) as u64)?;
    let column = |variable: &Var| Column {
        coordinate: Affine::variable(*variable),
        entries: rows.iter().map(|row| row.coefficient(*variable).cloned().unwrap_or_default()).collect(),
    };
    let (mut free, mut fixed) = (Vec::from_iter(variables.iter().map(column)), Vec::<Fixed>::new());
    for row in 0..equations.len() {
        let Some(Column { entries, .. }) = take_pivot(&mut free, row, budget)? else { continue };
        // Take the earlier coordinates out of this equation.
        let common = fixed.iter().fold(Int::ONE, |common, earlier| common.lcm(&earlier.divisor));
        let mut multiples = vec![Int::ZERO; equations.len()];
        multiples[row] = common.clone();
        for earlier in &fixed {
            budget.spend(10 * multiples.len() as u64 * common.words().pow(2))?;
            let times = &earlier.entries[row] * (&common / &earlier.divisor);
            multiples.iter_mut().zip(&earlier.multiples).for_each(|(own, theirs)| *own -= &(&times * theirs));
        }
        let divisor = (&entries[row] * common).abs();
        if entries[row].is_negative() {
            multiples.iter_mut().for_each(|multiple| *multiple = -&*multiple);
        }
        let constant = multiples.iter().zip(&rows).fold(Int::ZERO, |sum, (k, row)| sum + k * &row.constant);
        if !constant.is_multiple_of(&divisor) {
            return Ok(Solved::Indivisible(sum(shortened(&multiples, &divisor, &equations))));
        }
        fixed.push(Fixed { entries, multiples, divisor });
    }
    let in_parameters = |row: usize| {
        let add =
            |sum: Affine, column: &Column| sum.combined(&Int::ONE, &column.coordinate, &column.entries[row]);
        let normal = free.iter().fold(Affine::default(), add);
        let common = normal.content(&Int::ZERO);
        (!common.is_zero()).then(|| normal.map(|a| a / &common))
    };
    let first_unit = rows.len() - units.len();
    Ok(Solved::Directions {
        normals: (equations.len()..first_unit).filter_map(in_parameters).collect(),
        variables: (first_unit..)
            .zip(variables)
            .filter_map(|(row, it)| in_parameters(row).map(|_| it))
            .collect(),
        parameters: free.iter().map(|column| column.coordinate.clone()).collect(),
    })
}

/// Leaves at most one of the columns with an entry in this row, and takes that one out.
fn take_pivot(columns: &mut Vec<Column>, row: usize, budget: &Budget) -> Result<Option<Column>, Limit> {
    loop {
        let with_entries = (0..columns.len()).filter(|at| !columns[*at].entries[row].is_zero());
        let Some(least) = with_entries.min_by_key(|at| columns[*at].entries[row].abs()) else {
            return Ok(None);
        };
        let mut pivot = columns.remove(least);
        for column in columns.iter_mut().filter(|column| !column.entries[row].is_zero()) {
            let quotient = column.entries[row].div_nearest(&pivot.entries[row].abs());
            let quotient = if pivot.entries[row].is_negative() { -quotient } else { quotient };
            budget.spend(pivot.entries.iter().map(|entry| 5 + entry.words() * quotient.words()).sum())?;
            column.entries.iter_mut().zip(&pivot.entries).for_each(|(own, its)| *own -= &(&quotient * its));
            pivot.coordinate = pivot.coordinate.combined(&Int::ONE, &column.coordinate, &quotient);
        }
        if columns.iter().all(|column| column.entries[row].is_zero()) {
            return Ok(Some(pivot));
        }
        columns.push(pivot);
    }
}

/// Any multiples that are the same modulo the divisor, or a unit times those, show as much. These start with 1
/// if they can, and cancel a variable wherever an equation has one with the coefficient ±1.
fn shortened(multiples: &[Int], divisor: &Int, equations: &[&Rc<Derivation>]) -> Multiples {
    let common = multiples.iter().fold(divisor.clone(), |common, multiple| common.gcd(multiple));
    let divisor = divisor / &common;
    let parts = multiples.iter().map(|multiple| multiple / &common).zip(equations);
    let parts = Vec::from_iter(parts.filter(|(multiple, _)| !multiple.is_multiple_of(&divisor)));
    let inverse =
        parts.first().map(|(first, _)| first.gcd_cofactor(&divisor)).filter(|(gcd, _)| gcd.is_one());
    let unit = inverse.map_or(Int::ONE, |(_, inverse)| inverse);
    let (mut total, mut shortened) = (Affine::default(), Vec::new());
    for (multiple, &line) in parts {
        let multiple = multiple * &unit;
        let cancelling =
            |(variable, a): &(Var, Int)| Some(-(total.coefficient(*variable).filter(|_| a.is_unit())? * a));
        let mut choices = line.fact.form.terms.iter().filter_map(cancelling);
        let chosen = choices.find(|choice| (choice - &multiple).is_multiple_of(&divisor));
        let chosen = chosen.unwrap_or_else(|| multiple.mod_nearest(&divisor));
        total = total.combined(&Int::ONE, &line.fact.form, &chosen);
        shortened.push((chosen, line.clone()));
    }
    shortened
}
