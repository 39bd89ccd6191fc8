//! Puts values in place of some variables of a cell's atoms, and renumbers the others.

use num_integer::Integer;
use num_traits::Zero;

use crate::arith::{Affine, Condition, Int, Quasi, Rational, Ring, Var};
use crate::theory::Atom;

/// What becomes of a variable.
pub(super) enum Role {
    Renamed(Var),
    /// A proposition is true where its value is not 0. Only over the reals may a value be a fraction.
    Fixed(Rational),
}

/// What is left of an atom.
enum Residual {
    Open(Atom),
    Settled(bool),
}

/// `None` where the values make an atom false. `roles` is indexed by variable.
pub(super) fn substituted(atoms: &[Atom], roles: &[Role]) -> Option<Vec<Atom>> {
    let mut open = Vec::new();
    for atom in atoms {
        match outcome(atom, roles) {
            Residual::Open(atom) => open.push(atom),
            Residual::Settled(true) => {}
            Residual::Settled(false) => return None,
        }
    }
    Some(open)
}

fn outcome(atom: &Atom, roles: &[Role]) -> Residual {
    let of_one = |variable: &Var, holds: &dyn Fn(&Rational) -> bool| match &roles[*variable as usize] {
        Role::Renamed(new) => Residual::Open(atom.renamed(|_| *new)),
        Role::Fixed(value) => Residual::Settled(holds(value)),
    };
    let of_many = |Condition { form, test }: &Condition| {
        let condition = Condition { form: rewritten(form, roles), test: test.clone() };
        condition.constant_truth().map_or_else(|| Residual::Open(condition.into()), Residual::Settled)
    };
    match atom {
        Atom::Proposition(variable) => of_one(variable, &|value| !value.is_zero()),
        Atom::AtLeast(variable, bound) => of_one(variable, &|value| value.numer() >= bound),
        Atom::AtMost(variable, bound) => of_one(variable, &|value| value.numer() <= bound),
        Atom::Linear(constraint) => of_many(&constraint.into()),
        Atom::Condition(condition) => of_many(condition),
    }
}

/// Multiplied by the values' common denominator, which is 1 wherever there are floors or moduli.
fn rewritten(form: &Quasi, roles: &[Role]) -> Quasi {
    let scale = form.linear.variables().fold(Int::ONE, |scale, variable| match &roles[variable as usize] {
        Role::Renamed(_) => scale,
        Role::Fixed(value) => scale.lcm(value.denom()),
    });
    let (mut terms, mut constant) = (Vec::new(), &form.linear.constant * &scale);
    for (variable, coefficient) in &form.linear.terms {
        match &roles[*variable as usize] {
            Role::Renamed(new) => terms.push((*new, coefficient * &scale)),
            Role::Fixed(value) => constant += &(coefficient * value.numer() * (&scale / value.denom())),
        }
    }
    form.floors.iter().fold(Affine::new(terms, constant).into(), |sum: Quasi, (floor, coefficient)| {
        sum.adding(coefficient, &rewritten(&floor.numerator, roles).floor(&floor.divisor, Ring::Integers))
    })
}
