//! Why a formula has no solution, as data: a tableau whose leaves are cutting-plane proofs.
//!
//! `solve::reasons` finds one, the [checker](is_sound) verifies it, and `view::reasons` words it. For
//! `x + y ≤ 4 ∧ x ≥ 3 ∧ y ≥ 2` it is one [`Derivation`], the sum of the three, which says `−1 ≥ 0`.

mod checker;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub(crate) use self::checker::is_sound;
use crate::arith::{Affine, Int, Var};

/// How a form compares with 0. A sum has the last of its parts' signs, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sign {
    Zero,
    NonNegative,
    Positive,
}

/// A linear equation or inequality. It need not mention a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fact {
    pub form: Affine,
    pub sign: Sign,
}

/// A formula with no quantifier, floor or congruence, in which only propositions are negated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Fact(Fact),
    Proposition(Var, bool),
    All(Vec<Claim>),
    Any(Vec<Claim>),
}

/// What is to be refuted.
#[derive(Clone, Debug)]
pub(crate) struct Premises {
    pub claims: Vec<Claim>,
    /// By variable.
    pub is_integer: Vec<bool>,
}

/// A fact with its derivation.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    pub fact: Fact,
    pub inference: Inference,
}

#[derive(Clone, Debug)]
pub(crate) enum Inference {
    /// It is a premise, or what the present case assumes.
    Given,
    /// Farkas's multiples. Only that of an equation may be negative.
    Sum(Vec<(Int, Rc<Derivation>)>),
    /// Chvátal's rounding of an inequality in integers: `2x > 3` gives `x ≥ 2`.
    Rounded(Rc<Derivation>),
}

#[derive(Clone, Debug)]
pub(crate) enum Refutation {
    /// A line that is false as it stands: it has no variable, or it is an equation in integers whose
    /// coefficients have a divisor that the constant lacks.
    Falsehood(Rc<Derivation>),
    /// A proposition is given both ways.
    Clash(Var),
    /// Each alternative of a given disjunction, and its refutation.
    Alternatives(Vec<(Claim, Refutation)>),
    /// `t ≥ a` and `t ≤ b` for a sum t of integers, and a refutation of each of `t = a`, …, `t = b`.
    Values { lower: Rc<Derivation>, upper: Rc<Derivation>, cases: Vec<Refutation> },
}
