//! Floors as a person would write them.
//!
//! The engine keeps each floor in one normal form, which is seldom the shortest. A floor may be turned
//! round, may take terms beside it back in, and may be part of a remainder: `x − ⌊(2x + 4)/5⌋` is
//! `⌊3x/5⌋`, and `499 − x + 1000⌊x/1000⌋` is `499 − x % 1000`.

use num_integer::Integer;

use crate::arith::{Affine, Int, Quasi};

/// `linear + Σ coefficient·division`.
#[derive(Clone, Debug, Default)]
pub(super) struct Styled {
    pub linear: Affine,
    pub divisions: Vec<(Division, Int)>,
}

/// `⌊numerator / divisor⌋`, or `numerator % divisor`.
#[derive(Clone, Debug)]
pub(super) struct Division {
    pub numerator: Styled,
    pub divisor: Int,
    pub is_remainder: bool,
}

/// One way to write a form: `rest`, plus `coefficient` times a floor or remainder of `numerator`.
#[derive(Clone)]
struct Wording {
    rest: Quasi,
    coefficient: Int,
    numerator: Quasi,
    is_remainder: bool,
}

impl Styled {
    pub fn new(form: &Quasi) -> Styled {
        let (mut rest, mut divisions) = (form.clone(), Vec::new());
        // The outermost goes first, since a remainder hands the floors inside it to the rest.
        while let Some((floor, coefficient)) = rest.floors.pop() {
            let plain =
                Wording { rest, coefficient, numerator: floor.numerator.clone(), is_remainder: false };
            let mut wordings = Vec::new();
            for wording in [plain.clone(), plain.turned(&floor.divisor)] {
                wordings.extend(wording.as_remainder(&floor.divisor));
                wordings.push(wording.gathered(&floor.divisor));
            }
            let best = wordings.into_iter().min_by_key(Wording::ink).unwrap_or(plain);
            let numerator = Styled::new(&best.numerator);
            divisions.push((
                Division { numerator, divisor: floor.divisor.clone(), is_remainder: best.is_remainder },
                best.coefficient,
            ));
            rest = best.rest;
        }
        divisions.reverse();
        Styled { linear: rest.linear, divisions }
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Int> {
        self.linear.terms.iter().map(|(_, a)| a).chain(self.divisions.iter().map(|(_, a)| a))
    }

    /// With each coefficient changed, and with another constant.
    pub fn with(&self, change: impl Fn(&Int) -> Int, constant: Int) -> Styled {
        let divisions = self.divisions.iter().map(|(division, a)| (division.clone(), change(a)));
        Styled {
            divisions: divisions.filter(|(_, a)| !a.is_zero()).collect(),
            linear: Affine { constant, ..self.linear.map(change) },
        }
    }
}

impl Wording {
    /// `⌊e/m⌋ = −⌊(m − 1 − e)/m⌋`.
    fn turned(&self, divisor: &Int) -> Wording {
        let numerator = self.numerator.negated().plus(&(divisor - Int::ONE));
        Wording { numerator, coefficient: -&self.coefficient, ..self.clone() }
    }

    /// `m·⌊e/m⌋ = e − e % m`.
    fn as_remainder(&self, divisor: &Int) -> Option<Wording> {
        let (times, left) = self.coefficient.div_rem(divisor);
        let rest = left.is_zero().then(|| self.rest.adding(&times, &self.numerator))?;
        Some(Wording { rest, coefficient: -times, numerator: self.numerator.clone(), is_remainder: true })
    }

    /// `⌊e/m⌋ + x = ⌊(e + m·x)/m⌋`, for each variable that is shorter inside.
    fn gathered(mut self, divisor: &Int) -> Wording {
        for variable in self.numerator.linear.variables().collect::<Vec<_>>() {
            let Some(a) =
                self.rest.linear.coefficient(variable).filter(|a| a.is_multiple_of(&self.coefficient))
            else {
                continue;
            };
            let other = Wording {
                numerator: self
                    .numerator
                    .adding(&(a / &self.coefficient * divisor), &Quasi::variable(variable)),
                rest: self.rest.adding(&-a, &Quasi::variable(variable)),
                ..self.clone()
            };
            if other.ink() < self.ink() {
                self = other;
            }
        }
        self
    }

    fn ink(&self) -> u64 {
        let ink = |form: &Quasi| {
            let constant = &form.linear.constant;
            let terms = form.coefficients().map(|a| 7 + a.bits()).sum::<u64>();
            terms + 30 * form.floors.len() as u64 + if constant.is_zero() { 0 } else { 3 + constant.bits() }
        };
        let starts_with_minus = self.numerator.coefficients().all(Int::is_negative);
        ink(&self.rest) + ink(&self.numerator) + self.coefficient.bits() + 4 * u64::from(starts_with_minus)
    }
}
