//! Puts values in place of some variables of a cell's atoms, and renumbers the others.

use num_integer::Integer;
use num_traits::Zero;

use crate::arith::{Affine, Condition, Int, Quasi, Rational, Var};
use crate::theory::{Atom, Space};

/// What becomes of a variable.
pub(super) enum Role {
    Renamed(Var),
    /// A proposition is true where its value is not 0. Only a real's may be a fraction.
    Fixed(Rational),
}

/// What is left of an atom.
enum Residual {
    Open(Atom),
    Settled(bool),
}

/// `None` where the values make an atom false. `roles` is indexed by variable, and `space` has the renamed ones.
pub(super) fn substituted(atoms: &[Atom], roles: &[Role], space: &Space) -> Option<Vec<Atom>> {
    let mut open = Vec::new();
    for atom in atoms {
        match residual(atom, roles, space) {
            Residual::Open(atom) => open.push(atom),
            Residual::Settled(true) => {}
            Residual::Settled(false) => return None,
        }
    }
    Some(open)
}

fn residual(atom: &Atom, roles: &[Role], space: &Space) -> Residual {
    let of_one = |variable: &Var, holds: &dyn Fn(&Rational) -> bool| match &roles[*variable as usize] {
        Role::Renamed(new) => Residual::Open(atom.renamed(|_| *new)),
        Role::Fixed(value) => Residual::Settled(holds(value)),
    };
    let of_many = |Condition { form, test }: &Condition| {
        let condition = Condition { form: rewritten(form, roles, space), test: test.clone() };
        condition.constant_truth().map_or_else(|| Residual::Open(condition.into()), Residual::Settled)
    };
    match atom {
        Atom::Proposition(variable) => of_one(variable, &|value| !value.is_zero()),
        Atom::AtLeast(variable, bound) => of_one(variable, &|value| *value >= bound.clone().into()),
        Atom::AtMost(variable, bound) => of_one(variable, &|value| *value <= bound.clone().into()),
        Atom::Linear(constraint) => of_many(&constraint.into()),
        Atom::Condition(condition) => of_many(condition),
    }
}

/// The common denominator of the values that stand outside the form's floors.
fn denominator(form: &Quasi, roles: &[Role]) -> Int {
    form.linear.variables().fold(Int::ONE, |scale, variable| match &roles[variable as usize] {
        Role::Renamed(_) => scale,
        Role::Fixed(value) => scale.lcm(value.denom()),
    })
}

/// Multiplied by its [`denominator`], which is 1 in a congruence.
fn rewritten(form: &Quasi, roles: &[Role], space: &Space) -> Quasi {
    let scale = denominator(form, roles);
    let (mut terms, mut constant) = (Vec::new(), &form.linear.constant * &scale);
    for (variable, coefficient) in &form.linear.terms {
        match &roles[*variable as usize] {
            Role::Renamed(new) => terms.push((*new, coefficient * &scale)),
            Role::Fixed(value) => constant += &(coefficient * value.numer() * (&scale / value.denom())),
        }
    }
    form.floors.iter().fold(Affine::new(terms, constant).into(), |sum: Quasi, (floor, coefficient)| {
        let divisor = &floor.divisor * denominator(&floor.numerator, roles);
        sum.adding(&(coefficient * &scale), &rewritten(&floor.numerator, roles, space).floor(&divisor, space))
    })
}
