//! A working as data: what is deduced, in order and with its numbers, but without words.

use num_integer::Integer;

use super::euclid::Euclid;
use super::matrix::{Matrix, RowOperation};
use crate::arith::{Affine, Condition, Constraint, Int, Rational, Var};
use crate::budget::{Budget, Limit};

/// `unknown = numerator / denominator`, in lowest terms and with a positive denominator.
#[derive(Clone, PartialEq)]
pub(super) struct SolvedUnknown {
    pub unknown: Var,
    pub numerator: Affine,
    pub denominator: Int,
}

/// `unknown ≡ residue (mod modulus)`, with the residue in `[0, modulus)`.
#[derive(Clone)]
pub(super) struct ResidueClass {
    pub unknown: Var,
    pub residue: Int,
    pub modulus: Int,
}

/// An inequality as it was, with the values put in, and in lowest terms.
pub(super) type Restriction = [Condition; 3];

pub(super) enum Deduction {
    /// What was typed, with the unknowns on the left and no fractions.
    StandardForm(Vec<Constraint>),
    Divisions(Euclid),
    BackSubstitution(Euclid),
    /// The divisor divides the row's coefficients and modulus, and not its constant.
    Indivisible(Constraint, Int),
    /// The row, after division by this number.
    Divided(Constraint, Int),
    /// One equation is solved for one of its unknowns.
    Isolated(SolvedUnknown),
    /// Bézout's identity times `factor` solves an equation in two unknowns.
    Particular {
        equation: Affine,
        factor: Int,
        solution: [Int; 2],
    },
    /// All the solutions of that equation.
    Family {
        equation: Affine,
        gcd: Int,
        values: [SolvedUnknown; 2],
    },
    /// Two terms of a longer equation are `multiple` just at these values, which leaves `rest = 0`.
    Merged {
        pair: Affine,
        multiple: Affine,
        values: [SolvedUnknown; 2],
        rest: Affine,
    },
    /// A parameter is replaced so that the constants are smaller.
    Shifted(SolvedUnknown, Vec<SolvedUnknown>),
    /// One of several congruences is taken up.
    Taken(Constraint),
    /// A congruence with its numbers reduced.
    Reduced(Constraint),
    /// `inverse` times the congruence's coefficient is 1.
    Inverted {
        congruence: Constraint,
        inverse: Int,
        class: ResidueClass,
    },
    /// The same solutions, as residues of the modulus that was typed.
    Residues(ResidueClass, Int),
    /// The first class, written as `value`, is put into the second, which gives `congruence`.
    Joining {
        classes: [ResidueClass; 2],
        value: SolvedUnknown,
        congruence: Constraint,
    },
    /// With `parameter` in its class, `value` runs through `class`.
    Joined {
        parameter: SolvedUnknown,
        value: SolvedUnknown,
        class: ResidueClass,
    },
    /// A class, written with a parameter.
    Parametrised(SolvedUnknown),
    Augmented(Vec<Var>, Matrix),
    /// Operations on the column of this unknown, and the matrix after them.
    Operated(Var, Vec<RowOperation>, Matrix),
    /// This row of the matrix says that 0 is this other number.
    Inconsistent(usize, Rational),
    /// What the reduced echelon form says.
    ReadOff(Vec<SolvedUnknown>),
    /// The value is an integer just when the row holds.
    Integrality(SolvedUnknown, Constraint),
    /// A value is a constant, and no integer.
    Fractional(SolvedUnknown),
    /// Every unknown, in terms of those that stay free.
    SubstitutedBack(Vec<SolvedUnknown>),
    Restricted(Vec<Restriction>),
    /// The least and the greatest value that the inequalities leave the one parameter, and the points if they are few.
    Range {
        parameter: Var,
        ends: [Option<Int>; 2],
        points: Vec<Vec<SolvedUnknown>>,
    },
}

impl SolvedUnknown {
    pub fn new(unknown: Var, numerator: &Affine, denominator: &Int) -> SolvedUnknown {
        let common = numerator.content(&denominator.gcd(&numerator.constant));
        let common = if denominator.is_negative() { -common } else { common };
        SolvedUnknown {
            unknown,
            numerator: numerator.map(|a| a / &common),
            denominator: denominator / &common,
        }
    }

    pub fn whole(unknown: Var, terms: Vec<(Var, Int)>, constant: Int) -> SolvedUnknown {
        SolvedUnknown { unknown, numerator: Affine::new(terms, constant), denominator: Int::ONE }
    }

    /// The value that `equation = 0` gives one of its unknowns.
    pub fn isolated(equation: &Affine, (unknown, coefficient): &(Var, Int)) -> SolvedUnknown {
        let others = equation.combined(&-Int::ONE, &Affine::variable(*unknown), coefficient);
        SolvedUnknown::new(*unknown, &others, coefficient)
    }

    /// The form that is 0 just when the unknown has this value.
    pub fn equation(&self) -> Affine {
        Affine::variable(self.unknown).combined(&self.denominator, &self.numerator, &-Int::ONE)
    }

    /// `form` with this value put in, times the denominator.
    pub fn put_into(&self, form: &Affine) -> Affine {
        match form.coefficient(self.unknown) {
            Some(coefficient) => form.combined(&self.denominator, &self.equation(), &-coefficient),
            None => form.clone(),
        }
    }

    /// With an integer value put in.
    pub fn given(&self, other: &SolvedUnknown) -> SolvedUnknown {
        SolvedUnknown::new(self.unknown, &other.put_into(&self.numerator), &self.denominator)
    }
}

/// A working in progress. Its methods are in the files of their topics.
pub(super) struct Working<'a> {
    pub deductions: Vec<Deduction>,
    /// Of the unknowns that are solved for so far, in their order, and in terms of the others and of parameters.
    pub values: Vec<SolvedUnknown>,
    /// The integer parameters that it has brought in. They follow the formula's variables.
    pub parameters: std::ops::Range<Var>,
    pub budget: &'a Budget,
}

impl Working<'_> {
    pub fn deduce(&mut self, deduction: Deduction) -> Result<(), Limit> {
        self.deductions.push(deduction);
        self.budget.spend(1000 + self.values.iter().map(|value| value.numerator.words().pow(2)).sum::<u64>())
    }

    pub fn parameter(&mut self) -> Var {
        self.parameters.end += 1;
        self.parameters.end - 1
    }

    /// Gives an unknown or a parameter its value, everywhere.
    pub fn assign(&mut self, new: &SolvedUnknown) {
        self.values.iter_mut().for_each(|value| *value = value.given(new));
        if new.unknown < self.parameters.start {
            let at = self.values.partition_point(|value| value.unknown < new.unknown);
            self.values.insert(at, new.clone());
        }
    }

    /// The variables on which the values depend.
    pub fn free(&self) -> Vec<Var> {
        Affine::all_variables(self.values.iter().map(|value| &value.numerator))
    }
}
