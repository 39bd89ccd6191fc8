//! Floors as a person would write them.
//!
//! The engine keeps each floor in one normal form, which is seldom the shortest. A floor may be turned
//! round, may take terms beside it back in, and may be part of a remainder: `x − ⌊(2x + 4)/5⌋` is
//! `⌊3x/5⌋`, and `499 − x + 1000⌊x/1000⌋` is `499 − x % 1000`. Of a real, `−⌊−x⌋` is `⌈x⌉`.

use num_integer::Integer;

use crate::arith::{Affine, Floor, Int, Quasi, Sorts};

/// `linear + Σ coefficient·division`.
#[derive(Clone, Debug, Default)]
pub(super) struct Styled {
    pub linear: Affine,
    pub divisions: Vec<(Division, Int)>,
    /// Whether it is, or is part of, a form that is not integral.
    pub is_real: bool,
}

/// Something made of `numerator / divisor`.
#[derive(Clone, Debug)]
pub(super) struct Division {
    pub numerator: Styled,
    pub divisor: Int,
    pub result: DivisionResult,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DivisionResult {
    Floor,
    Ceiling,
    Remainder,
    /// The remainder over the divisor, where that divides every coefficient: `x − ⌊x⌋`.
    FractionalPart,
}

impl Division {
    /// The same of the numerator's negative.
    pub fn mirrored(&self) -> Division {
        Division { numerator: self.numerator.with(|a| -a, -&self.numerator.linear.constant), ..self.clone() }
    }

    /// Whether it is what is left over, which is never negative.
    pub fn is_leftover(&self) -> bool {
        matches!(self.result, DivisionResult::Remainder | DivisionResult::FractionalPart)
    }
}

/// One way to write a form: `rest`, plus `coefficient` times the result of dividing `numerator`.
#[derive(Clone)]
struct Wording {
    rest: Quasi,
    coefficient: Int,
    numerator: Quasi,
    result: DivisionResult,
}

impl Styled {
    pub fn new(form: &Quasi, sorts: impl Sorts) -> Styled {
        let (mut rest, mut divisions) = (form.clone(), Vec::new());
        // The outermost goes first, since a remainder hands the floors inside it to the rest.
        while let Some((floor, coefficient)) = rest.floors.pop() {
            let plain = Wording {
                rest,
                coefficient,
                numerator: floor.numerator.clone(),
                result: DivisionResult::Floor,
            };
            let mut wordings = Vec::new();
            for wording in [plain.clone(), plain.turned(&floor)] {
                wordings.extend(wording.as_leftover(&floor, sorts.is_integral(form)));
                wordings.push(wording.gathered(&floor.divisor, sorts));
            }
            let Wording { numerator, result, coefficient, rest: others } =
                wordings.into_iter().min_by_key(Wording::printed_length).unwrap_or(plain);
            let numerator = Styled::new(&numerator, sorts);
            divisions.push((Division { numerator, divisor: floor.divisor.clone(), result }, coefficient));
            rest = others;
        }
        divisions.reverse();
        Styled { linear: rest.linear, divisions, is_real: !sorts.is_integral(form) }
    }

    /// Over the integers too, `−⌊−e/m⌋` is `⌈e/m⌉`.
    pub fn with_ceilings(mut self) -> Styled {
        for (division, a) in &mut self.divisions {
            if division.result == DivisionResult::Floor
                && division.numerator.coefficients().all(Int::is_negative)
                && division.numerator.linear.constant <= Int::ZERO
            {
                (*division, *a) = (Division { result: DivisionResult::Ceiling, ..division.mirrored() }, -&*a);
            }
        }
        self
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
            is_real: self.is_real,
        }
    }

    /// Its one division with the coefficient, if it has no other term.
    pub fn lone_division(&self) -> Option<&(Division, Int)> {
        if let ([], [only]) = (&self.linear.terms[..], &self.divisions[..]) { Some(only) } else { None }
    }
}

impl Wording {
    /// `⌊e/m⌋` is `−⌊(m − 1 − e)/m⌋` for an integer e, and `−⌈−e/m⌉` for any.
    fn turned(&self, floor: &Floor) -> Wording {
        let (numerator, coefficient) = (self.numerator.negated(), -&self.coefficient);
        match floor.is_real {
            true => Wording { numerator, coefficient, result: DivisionResult::Ceiling, ..self.clone() },
            false => Wording {
                numerator: numerator.plus(&(&floor.divisor - Int::ONE)),
                coefficient,
                ..self.clone()
            },
        }
    }

    /// `m·⌊e/m⌋ = e − e % m`. That brings no real into a form that `is_integral`.
    fn as_leftover(&self, floor: &Floor, is_integral: bool) -> Option<Wording> {
        let (times, left) = self.coefficient.div_rem(&floor.divisor);
        if !left.is_zero() || self.result != DivisionResult::Floor || floor.is_real && is_integral {
            return None;
        }
        let (rest, numerator) = (self.rest.adding(&times, &self.numerator), self.numerator.clone());
        if !numerator.coefficients().all(|a| a.is_multiple_of(&floor.divisor)) {
            return Some(Wording { rest, coefficient: -times, numerator, result: DivisionResult::Remainder });
        }
        Some(Wording {
            rest,
            coefficient: -&self.coefficient,
            numerator,
            result: DivisionResult::FractionalPart,
        })
    }

    /// `⌊e/m⌋ + n = ⌊(e + m·n)/m⌋`, for each integer that is shorter inside.
    fn gathered(mut self, divisor: &Int, sorts: impl Sorts) -> Wording {
        for variable in self.numerator.linear.variables().filter(|v| !sorts.is_real(*v)).collect::<Vec<_>>() {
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
            if other.printed_length() < self.printed_length() {
                self = other;
            }
        }
        self
    }

    fn printed_length(&self) -> u64 {
        let length = |form: &Quasi| {
            let constant = &form.linear.constant;
            let terms = form.coefficients().map(|a| 7 + a.bits()).sum::<u64>();
            terms + 30 * form.floors.len() as u64 + if constant.is_zero() { 0 } else { 3 + constant.bits() }
        };
        let starts_with_minus = self.numerator.coefficients().all(Int::is_negative);
        // A fractional part writes its term twice, so it pays only where it stands alone.
        let is_doubled = self.result == DivisionResult::FractionalPart && !self.rest.is_constant();
        length(&self.rest)
            + length(&self.numerator) * if is_doubled { 3 } else { 1 }
            + self.coefficient.bits()
            + 4 * u64::from(starts_with_minus)
    }
}
