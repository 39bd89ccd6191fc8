//! Removes a variable that stands in no floor, by pairing its lower bounds with its upper bounds.
//!
//! Over ℝ, `a·y + L ≥ 0` and `U − b·y ≥ 0` leave a y just when `a·U + b·L ≥ 0` (Fourier and Motzkin).
//! Over ℤ they leave one just when the greatest y that the upper bound allows meets the lower:
//! `a·⌊U/b⌋ + L ≥ 0`. So `x ≤ 2y ≤ z` gives `x ≤ 2⌊z/2⌋`. The floor is not needed where a or b is 1,
//! or where `a·U + b·L` is at least `(a − 1)(b − 1)` anyway (Pugh's dark shadow).
//! The same serves an integer between real bounds: `x − 1/2 < y ≤ x` gives `x − 1/2 < ⌊x⌋`.

use super::context::IncrementalContext;
use super::moves::{Resolvent, Splinter, Splinters, Window};
use crate::arith::{Condition, Constraint, Echelon, Int, Quasi, Sorts, Test, Var};
use crate::sdf::{Budget, Limit};
use crate::theory::{AnyCell, Literal, Space};

/// The work that it may take to see that a window is wide at every integer point.
const WORK_FOR_A_WINDOW: u64 = 100_000;

/// `size·|variable| + rest ≥ 0`, with the variable's sign left to say which end it bounds.
struct VariableBound<'a> {
    inequality: &'a Condition,
    size: Int,
    rest: Quasi,
}

impl VariableBound<'_> {
    /// Whether the value at which it stops the variable is always an integer.
    fn is_integral(&self, space: &Space) -> bool {
        self.size.is_one() && space.is_integral(&self.rest)
    }

    /// How far an integer can go towards it.
    fn rounded(&self, space: &Space) -> Quasi {
        let room = Condition { form: self.rest.clone(), test: self.inequality.test.clone() };
        room.greatest_multiple(&self.size, space)
    }
}

/// What holds where two bounds, with this much `room` between them, are sure to leave an integer.
fn dark_shadow(lower: &VariableBound, upper: &VariableBound, room: &Quasi, space: &Space) -> Condition {
    if space.is_integral(&lower.rest) && space.is_integral(&upper.rest) {
        let needed = (&lower.size - Int::ONE) * (&upper.size - Int::ONE);
        return Condition::non_negative(room.clone().plus(&-needed));
    }
    let is_open = lower.inequality.is_strict() && upper.inequality.is_strict();
    let form = room.clone().plus(&-(&lower.size * &upper.size));
    Condition { form, test: Test::of_inequality(is_open) }
}

/// A cell's inequalities, as they bear on one variable.
pub(super) struct Bounds<'a> {
    pub variable: Var,
    lower: Vec<VariableBound<'a>>,
    upper: Vec<VariableBound<'a>>,
    others: Vec<&'a Condition>,
}

impl<'a> Bounds<'a> {
    pub fn new(cell: &'a AnyCell, variable: Var) -> Bounds<'a> {
        let mut bounds = Bounds { variable, lower: Vec::new(), upper: Vec::new(), others: Vec::new() };
        for inequality in cell.inequalities() {
            let Some(a) = inequality.form.linear.coefficient(variable) else {
                bounds.others.push(inequality);
                continue;
            };
            let rest = inequality.form.adding(&-a, &Quasi::variable(variable));
            let end = if a.is_negative() { &mut bounds.upper } else { &mut bounds.lower };
            end.push(VariableBound { inequality, size: a.abs(), rest });
        }
        bounds
    }

    /// By how many the inequalities grow, before any is dropped.
    pub fn growth(&self) -> i64 {
        (self.lower.len() as i64 - 1) * (self.upper.len() as i64 - 1) - 1
    }

    /// Whether no pair can need a floor.
    pub fn is_exact(&self, space: &Space) -> bool {
        let is_integral = |end: &[VariableBound]| end.iter().all(|bound| bound.is_integral(space));
        space.is_real(self.variable) || is_integral(&self.lower) || is_integral(&self.upper)
    }

    pub fn has_reals(&self, space: &Space) -> bool {
        self.lower.iter().chain(&self.upper).any(|bound| !space.is_integral(&bound.rest))
    }

    /// Every pair's resolvent. A floor goes on the side where it holds no variable that `is_leaving`, if it can.
    pub fn resolvents(
        &self,
        lattice: Option<&Echelon>,
        is_leaving: &impl Fn(Var) -> bool,
        space: &Space,
        budget: &Budget,
    ) -> Result<Vec<Resolvent>, Limit> {
        let pairs = || self.lower.iter().flat_map(|lower| self.upper.iter().map(move |upper| (lower, upper)));
        let (mut resolvents, mut words) = (Vec::new(), 0);
        for (lower, upper) in pairs() {
            let form = lower.rest.combined(&upper.size, &upper.rest, &lower.size);
            words += 3 * form.words();
            budget.spend(6 * form.words())?;
            budget.fits(words)?;
            let is_strict = lower.inequality.is_strict() || upper.inequality.is_strict();
            let result = Condition { form, test: Test::of_inequality(is_strict) };
            let (lower, upper) = (lower.inequality.clone(), upper.inequality.clone());
            resolvents.push(Resolvent { lower, upper, result, window: Window::Any });
        }
        if self.is_exact(space) {
            return Ok(resolvents);
        }
        let mut shadow = IncrementalContext::new(space, budget);
        for row in lattice.into_iter().flat_map(Echelon::rows) {
            shadow.add_row(Constraint::clone(row))?;
        }
        for inequality in
            self.others.iter().copied().chain(resolvents.iter().map(|resolvent| &resolvent.result))
        {
            shadow.require_numbers(inequality.clone())?;
        }
        for ((lower, upper), resolvent) in pairs().zip(&mut resolvents) {
            if lower.is_integral(space) || upper.is_integral(space) {
                continue;
            }
            let wide = dark_shadow(lower, upper, &resolvent.result.form, space);
            // Between reals, integrality seldom makes a window wide, and is dear to ask.
            let is_wide = match space.is_integral(&wide.form) {
                true => {
                    budget.attempt(WORK_FOR_A_WINDOW, || shadow.implies(&Literal::Number(wide.clone())))?
                        == Some(true)
                }
                false => shadow.implies_with_fractions(&wide)?,
            };
            if is_wide {
                resolvent.window = Window::Wide(wide);
                continue;
            }
            let price = |bound: &VariableBound| {
                let is_strict = bound.inequality.is_strict();
                (bound.rest.mentions(is_leaving), is_strict, bound.size.clone(), bound.rest.words())
            };
            let (rounded, other) = if price(upper) <= price(lower) { (upper, lower) } else { (lower, upper) };
            let form = other.rest.adding(&other.size, &rounded.rounded(space));
            resolvent.result = Condition { form, test: other.inequality.test.clone() };
            resolvent.window = Window::Narrow;
        }
        Ok(resolvents)
    }

    /// The Omega test's cases, which need no floor. `resolvents` are those of these bounds, which have no reals.
    ///
    /// Where a window is narrower than Pugh's dark shadow asks, an integer in it lies close to its ends.
    /// So outside that shadow, one of the bounds at either end has one of a few small values.
    pub fn splintered(&self, resolvents: &[Resolvent]) -> Splinters {
        let pairs = self.lower.iter().flat_map(|lower| self.upper.iter().map(move |upper| (lower, upper)));
        let (mut dark, mut ends) =
            (Vec::from_iter(self.others.iter().copied().cloned()), [Vec::new(), Vec::new()]);
        for ((lower, upper), resolvent) in pairs.zip(resolvents) {
            if resolvent.window != Window::Narrow {
                dark.push(resolvent.result.clone());
                continue;
            }
            let needed = (&lower.size - Int::ONE) * (&upper.size - Int::ONE);
            let room = lower.rest.combined(&upper.size, &upper.rest, &lower.size);
            dark.push(Condition::non_negative(room.plus(&-&needed)));
            for (end, [own, other]) in ends.iter_mut().zip([[lower, upper], [upper, lower]]) {
                let values = needed.div_ceil(&other.size);
                match end.iter_mut().find(|known: &&mut Splinter| known.bound == *own.inequality) {
                    Some(known) => known.values = values.max(known.values.clone()),
                    None => end.push(Splinter { bound: own.inequality.clone(), values }),
                }
            }
        }
        let [below, above] = ends;
        let splinters = if Splinter::count(&below) <= Splinter::count(&above) { below } else { above };
        Splinters { variable: self.variable, dark, splinters }
    }

    /// All that is left once the variable has gone.
    pub fn left(&self, resolvents: &[Resolvent]) -> Vec<Condition> {
        self.others
            .iter()
            .copied()
            .chain(resolvents.iter().map(|resolvent| &resolvent.result))
            .cloned()
            .collect()
    }
}
