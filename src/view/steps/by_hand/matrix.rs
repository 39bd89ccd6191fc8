//! Gauss–Jordan elimination on the augmented matrix, and then what it takes for the solutions to be integers.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::deduction::{Deduction, SolvedUnknown, Working};
use crate::arith::{Affine, Constraint, Int, Rational, Var};
use crate::budget::Limit;

/// By rows. The last column has the right-hand sides.
pub(super) type Matrix = Vec<Vec<Rational>>;

pub(super) enum RowOperation {
    Swap(usize, usize),
    Scale(usize, Rational),
    /// Adds a multiple of the row `source` to the row `target`.
    Add {
        target: usize,
        multiple: Rational,
        source: usize,
    },
}

impl RowOperation {
    fn apply(&self, matrix: &mut Matrix) {
        match self {
            RowOperation::Swap(first, second) => matrix.swap(*first, *second),
            RowOperation::Scale(row, factor) => {
                matrix[*row].iter_mut().for_each(|entry| *entry = &*entry * factor)
            }
            RowOperation::Add { target, multiple, source } => {
                let sums = matrix[*target]
                    .iter()
                    .zip(&matrix[*source])
                    .map(|(own, other)| own + &(other * multiple));
                matrix[*target] = sums.collect();
            }
        }
    }
}

impl Working<'_> {
    /// Solves equations over the rationals, and says whether they have solutions.
    pub fn eliminate(&mut self, equations: &[Constraint]) -> Result<bool, Limit> {
        let unknowns = Affine::all_variables(equations.iter().map(|row| &row.form));
        let entries = |Constraint { form, .. }: &Constraint| {
            let coefficients =
                unknowns.iter().map(|&unknown| form.coefficient(unknown).cloned().unwrap_or_default());
            coefficients.chain([-&form.constant]).map(Rational::from).collect()
        };
        let (mut matrix, mut rank): (Matrix, usize) = (equations.iter().map(entries).collect(), 0);
        self.deduce(Deduction::Augmented(unknowns.clone(), matrix.clone()))?;
        for (column, &unknown) in unknowns.iter().enumerate() {
            // A pivot of 1 or −1 brings no fractions.
            let candidates = (rank..matrix.len()).filter(|&row| !matrix[row][column].is_zero());
            let is_unit = |entry: &Rational| entry.is_integer() && entry.numer().is_unit();
            let Some(row) = candidates.min_by_key(|&row| !is_unit(&matrix[row][column])) else { continue };
            let pivot = &matrix[row][column];
            let swap = (row != rank).then_some(RowOperation::Swap(rank, row));
            let scale = (!pivot.is_one()).then(|| RowOperation::Scale(rank, pivot.recip()));
            self.operate(unknown, swap.into_iter().chain(scale).collect(), &mut matrix)?;
            let others = (0..matrix.len()).filter(|&row| row != rank && !matrix[row][column].is_zero());
            let clear = |target: usize| RowOperation::Add {
                target,
                multiple: -&matrix[target][column],
                source: rank,
            };
            self.operate(unknown, others.map(clear).collect(), &mut matrix)?;
            rank += 1;
            if let Some(row) = matrix.iter().position(|row| leading(row) == Some(unknowns.len())) {
                return self
                    .deduce(Deduction::Inconsistent(row, matrix[row][unknowns.len()].clone()))
                    .map(|()| false);
            }
        }
        self.values = matrix[..rank].iter().map(|row| read_off(row, &unknowns)).collect();
        self.deduce(Deduction::ReadOff(self.values.clone())).map(|()| true)
    }

    fn operate(
        &mut self,
        unknown: Var,
        operations: Vec<RowOperation>,
        matrix: &mut Matrix,
    ) -> Result<(), Limit> {
        if operations.is_empty() {
            return Ok(());
        }
        let size = |entry: &Rational| (entry.numer().words() + entry.denom().words()).pow(2);
        self.budget.spend(100 * matrix.iter().flatten().map(size).sum::<u64>())?;
        operations.iter().for_each(|operation| operation.apply(matrix));
        self.deduce(Deduction::Operated(unknown, operations, matrix.clone()))
    }

    /// Keeps the values that are integers, one unknown at a time, and says whether any are.
    pub fn make_integral(&mut self) -> Result<bool, Limit> {
        // With fewer variables the condition is simpler, and may settle the others.
        let fractional = |values: &[SolvedUnknown]| {
            let positions = (0..values.len()).filter(|&at| !values[at].denominator.is_one());
            positions.min_by_key(|&at| values[at].numerator.terms.len())
        };
        while let Some(at) = fractional(&self.values) {
            let value = self.values[at].clone();
            match value.numerator.terms[..] {
                [] => return self.deduce(Deduction::Fractional(value)).map(|()| false),
                [(variable, ref a)] => {
                    let form =
                        if a.is_negative() { value.numerator.map(|a| -a) } else { value.numerator.clone() };
                    let row = Constraint { form, modulus: value.denominator.clone() };
                    self.deduce(Deduction::Integrality(value, row.clone()))?;
                    let Some(class) = self.congruence(variable, &row)? else { return Ok(false) };
                    self.parametrise(&class)?;
                }
                _ => {
                    let equation = self.values.remove(at).equation();
                    self.deduce(Deduction::Integrality(value, Constraint::equation(equation.clone())))?;
                    if !self.diophantine(equation)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }
}

fn leading(row: &[Rational]) -> Option<usize> {
    row.iter().position(|entry| !entry.is_zero())
}

/// The value that a row which is not zero gives its leading unknown.
fn read_off(row: &[Rational], unknowns: &[Var]) -> SolvedUnknown {
    let denominator = row.iter().fold(Int::ONE, |common, entry| common.lcm(entry.denom()));
    let cleared = |entry: &Rational| entry.numer() * (&denominator / entry.denom());
    let terms = unknowns.iter().copied().zip(row.iter().map(cleared)).collect();
    let equation = Affine::new(terms, -cleared(&row[unknowns.len()]));
    SolvedUnknown::isolated(&equation, &equation.terms[0])
}
