//! Sums of variables and floors.
//!
//! Every floor is put in one normal form, so that floors which differ only by an affine form cancel.
//! For `⌊(7x + 9) / 4⌋`: whole multiples of 4 come out, leaving `2x + 2 + ⌊(−x + 1) / 4⌋`, and
//! `⌊−e / m⌋ = −⌊(e + m − 1) / m⌋` makes the first coefficient positive: `2x + 2 − ⌊(x + 2) / 4⌋`.
//! Neither step holds for a real x, so there only the integers come out: `2 + ⌊(7x + 1) / 4⌋`.

use std::rc::Rc;

use num_integer::Integer;

use super::condition::Condition;
use crate::arith::affine::Affine;
use crate::arith::int::Int;
use crate::arith::values::Values;
use crate::arith::{Rational, Ring, Sorts, Var};
use crate::budget::Limit;

/// Floors are worked on by recursion, so their nesting is bounded. No readable answer comes near it.
const DEEPEST_FLOOR: u32 = 64;

/// `⌊numerator / divisor⌋`. Only [`Quasi::floor`] makes one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Floor {
    /// One more than that of any floor inside it. It comes first, so inner floors sort first.
    depth: u32,
    /// Positive, and at least 2 unless the numerator is real.
    pub divisor: Int,
    /// Its integers' coefficients lie in `(−divisor/2, divisor/2]`, and its constant in `[0, divisor)`.
    pub numerator: Quasi,
    /// Whether the numerator has a real variable outside its own floors.
    pub is_real: bool,
    words: u64,
}

/// `linear + Σ coefficient·floor`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Quasi {
    /// In rising order of floor, with no zero coefficient.
    pub floors: Vec<(Rc<Floor>, Int)>,
    pub linear: Affine,
}

impl From<Affine> for Quasi {
    fn from(linear: Affine) -> Quasi {
        Quasi { linear, floors: Vec::new() }
    }
}

impl From<Int> for Quasi {
    fn from(constant: Int) -> Quasi {
        Affine { terms: Vec::new(), constant }.into()
    }
}

impl From<Rc<Floor>> for Quasi {
    fn from(floor: Rc<Floor>) -> Quasi {
        Quasi { linear: Affine::default(), floors: vec![(floor, Int::ONE)] }
    }
}

impl Quasi {
    pub fn variable(variable: Var) -> Quasi {
        Affine::variable(variable).into()
    }

    /// The form itself, if it has no floor.
    pub fn affine(&self) -> Option<&Affine> {
        self.floors.is_empty().then_some(&self.linear)
    }

    pub fn is_constant(&self) -> bool {
        self.floors.is_empty() && self.linear.terms.is_empty()
    }

    /// Those of the variables and then of the floors.
    pub fn coefficients(&self) -> impl Iterator<Item = &Int> {
        self.linear.terms.iter().map(|(_, a)| a).chain(self.floors.iter().map(|(_, a)| a))
    }

    /// How deeply its floors are nested.
    pub fn depth(&self) -> u32 {
        self.floors.last().map_or(0, |(floor, _)| floor.depth)
    }

    pub fn check_depth(&self) -> Result<(), Limit> {
        if self.depth() > DEEPEST_FLOOR { Err(Limit::FloorDepth) } else { Ok(()) }
    }

    /// The length in machine words, written out in full.
    pub fn words(&self) -> u64 {
        let floors = self.floors.iter().map(|(floor, a)| floor.words.saturating_add(a.words()));
        floors.fold(self.linear.words(), u64::saturating_add)
    }

    /// In rising order, those inside floors included.
    pub fn variables(&self) -> Vec<Var> {
        let mut variables: Vec<Var> = self.linear.variables().collect();
        if !self.floors.is_empty() {
            variables.extend(self.floors.iter().flat_map(|(floor, _)| floor.numerator.variables()));
            variables.sort_unstable();
            variables.dedup();
        }
        variables
    }

    pub fn mentions(&self, is_sought: &impl Fn(Var) -> bool) -> bool {
        self.linear.variables().any(is_sought) || self.buries(is_sought)
    }

    /// Whether a variable that is sought stands inside a floor.
    pub fn buries(&self, is_sought: &impl Fn(Var) -> bool) -> bool {
        self.floors.iter().any(|(floor, _)| floor.numerator.mentions(is_sought))
    }

    /// Adds the floors that `found` lacks, each after those inside it.
    pub fn collect_floors(&self, found: &mut Vec<Rc<Floor>>) {
        for (floor, _) in &self.floors {
            if !found.contains(floor) {
                floor.numerator.collect_floors(found);
                found.push(floor.clone());
            }
        }
    }

    /// Changes every coefficient and the constant, but nothing inside a floor.
    pub fn map(&self, change: impl Fn(&Int) -> Int) -> Quasi {
        let floors = self.floors.iter().map(|(floor, a)| (floor.clone(), change(a)));
        Quasi { floors: floors.filter(|(_, a)| !a.is_zero()).collect(), linear: self.linear.map(&change) }
    }

    pub fn scaled(&self, factor: &Int) -> Quasi {
        self.map(|a| a * factor)
    }

    pub fn negated(&self) -> Quasi {
        self.map(|a| -a)
    }

    pub fn plus(mut self, constant: &Int) -> Quasi {
        self.linear.constant += constant;
        self
    }

    pub fn without_constant(&self) -> Quasi {
        self.clone().plus(&-&self.linear.constant)
    }

    /// Whether the two differ by a constant.
    pub fn is_parallel_to(&self, other: &Quasi) -> bool {
        self.linear.terms == other.linear.terms && self.floors == other.floors
    }

    /// `a·self + b·other`.
    pub fn combined(&self, a: &Int, other: &Quasi, b: &Int) -> Quasi {
        let mut floors: Vec<(Rc<Floor>, Int)> = self.floors.iter().map(|(f, c)| (f.clone(), c * a)).collect();
        for (floor, coefficient) in &other.floors {
            match floors.binary_search_by(|(known, _)| known.cmp(floor)) {
                Ok(at) => floors[at].1 += &(coefficient * b),
                Err(at) => floors.insert(at, (floor.clone(), coefficient * b)),
            }
        }
        floors.retain(|(_, coefficient)| !coefficient.is_zero());
        Quasi { linear: self.linear.combined(a, &other.linear, b), floors }
    }

    /// `self + times·other`.
    pub fn adding(&self, times: &Int, other: &Quasi) -> Quasi {
        self.combined(&Int::ONE, other, times)
    }

    /// The greatest common divisor of `start` and the coefficients.
    pub fn content(&self, start: &Int) -> Int {
        self.floors.iter().fold(self.linear.content(start), |common, (_, a)| common.gcd(a))
    }

    /// The form without the floor at this position.
    pub fn without_floor(&self, at: usize) -> Quasi {
        let mut rest = self.clone();
        rest.floors.remove(at);
        rest
    }

    /// `⌊self / divisor⌋`, for a positive divisor.
    pub fn floor(&self, divisor: &Int, sorts: impl Sorts) -> Quasi {
        let mut whole = self.map(|a| a.div_nearest(divisor));
        whole.linear.terms.retain(|(variable, _)| !sorts.is_real(*variable));
        whole.linear.constant = self.linear.constant.div_floor(divisor);
        let rest = self.adding(&-divisor, &whole);
        if rest.is_constant() {
            return whole;
        }
        if !sorts.is_integral(&rest) {
            let common = rest.content(&divisor.gcd(&rest.linear.constant));
            return whole.adding(&Int::ONE, &Floor::of(rest.map(|a| a / &common), divisor / &common, true));
        }
        let common = rest.content(divisor);
        let (rest, divisor) = (rest.map(|a| a.div_floor(&common)), divisor / &common);
        // Half the divisor is its own negative, so it cannot tell a numerator from its opposite.
        let leading = rest.coefficients().find(|a| *a + *a != divisor);
        let fraction = match &rest.floors[..] {
            // ⌊(⌊e/a⌋ + f) / m⌋ = ⌊(e + a·f) / (a·m)⌋, and for an integer e, −⌊e/a⌋ = ⌊(a − 1 − e) / a⌋.
            [(inner, sign)] if sign.is_one() || sign.is_unit() && !inner.is_real => {
                let mut numerator = inner.numerator.combined(sign, &rest.without_floor(0), &inner.divisor);
                if sign.is_negative() {
                    numerator = numerator.plus(&(&inner.divisor - Int::ONE));
                }
                numerator.floor(&(&inner.divisor * divisor), sorts)
            }
            _ if leading.map_or(!rest.linear.constant.is_zero(), Int::is_negative) => {
                rest.negated().plus(&(&divisor - Int::ONE)).floor(&divisor, sorts).negated()
            }
            _ => Floor::of(rest, divisor, false),
        };
        whole.adding(&Int::ONE, &fraction)
    }

    /// `⌈self / divisor⌉`, for a positive divisor.
    pub fn ceiling(&self, divisor: &Int, sorts: impl Sorts) -> Quasi {
        self.negated().floor(divisor, sorts).negated()
    }

    /// `self % modulus`, which lies in `[0, modulus)`, for a positive modulus.
    pub fn remainder(&self, modulus: &Int, sorts: impl Sorts) -> Quasi {
        self.adding(&-modulus, &self.floor(modulus, sorts))
    }

    /// `denominator` times this form, with `numerator / denominator` in place of a variable. The
    /// denominator is positive.
    pub fn substituted(
        &self,
        variable: Var,
        numerator: &Quasi,
        denominator: &Int,
        sorts: impl Sorts,
    ) -> Quasi {
        let mut sum = Quasi::from(self.linear.scaled(denominator));
        if let Some(a) = self.linear.coefficient(variable) {
            sum.linear.terms.retain(|(other, _)| *other != variable);
            sum = sum.adding(a, numerator);
        }
        for (floor, a) in &self.floors {
            let image = match floor.numerator.mentions(&|other| other == variable) {
                true => floor
                    .numerator
                    .substituted(variable, numerator, denominator, sorts)
                    .floor(&(&floor.divisor * denominator), sorts),
                false => floor.clone().into(),
            };
            sum = sum.adding(&(a * denominator), &image);
        }
        sum
    }

    /// `denominator` times this form, with `numerator / denominator` in place of a floor.
    pub fn floor_replaced(
        &self,
        old: &Rc<Floor>,
        numerator: &Quasi,
        denominator: &Int,
        sorts: impl Sorts,
    ) -> Quasi {
        let mut sum = Quasi::from(self.linear.scaled(denominator));
        for (floor, a) in &self.floors {
            sum = if floor == old {
                sum.adding(a, numerator)
            } else if floor.depth > old.depth {
                let inside = floor.numerator.floor_replaced(old, numerator, denominator, sorts);
                sum.adding(&(a * denominator), &inside.floor(&(&floor.divisor * denominator), sorts))
            } else {
                sum.adding(&(a * denominator), &floor.clone().into())
            };
        }
        sum
    }

    /// `denominator` times this form, over integers that stand for the numerators of its variables.
    pub fn on_grid(&self, denominator: &Int) -> Quasi {
        let linear =
            Affine { terms: self.linear.terms.clone(), constant: &self.linear.constant * denominator };
        self.floors.iter().fold(linear.into(), |sum: Quasi, (floor, a)| {
            let image =
                floor.numerator.on_grid(denominator).floor(&(&floor.divisor * denominator), Ring::Integers);
            sum.adding(&(a * denominator), &image)
        })
    }

    /// Each variable must keep its sort.
    pub fn renamed(&self, rename: &impl Fn(Var) -> Var) -> Quasi {
        self.floors.iter().fold(self.linear.renamed(rename).into(), |sum: Quasi, (floor, a)| {
            let numerator = floor.numerator.renamed(rename);
            let image = match floor.has_reals() {
                true => Floor::of(numerator, floor.divisor.clone(), floor.is_real),
                false => numerator.floor(&floor.divisor, Ring::Integers),
            };
            sum.adding(a, &image)
        })
    }

    /// A positive multiple of the form with each floor taken for its fraction: the direction in which it grows.
    pub fn slope(&self) -> Affine {
        self.fraction().numerator
    }

    fn fraction(&self) -> Fraction {
        let mut sum = Fraction { numerator: self.without_constant().linear, denominator: Int::ONE };
        for (floor, a) in &self.floors {
            let inner = floor.numerator.fraction();
            let below = inner.denominator * &floor.divisor;
            sum.numerator = sum.numerator.combined(&below, &inner.numerator, &(a * &sum.denominator));
            sum.denominator = sum.denominator * below;
        }
        sum
    }

    pub fn value(&self, values: &Values) -> Rational {
        let floors = self
            .floors
            .iter()
            .fold(self.linear.constant.clone(), |sum, (floor, a)| sum + a * floor.value(values));
        values.sum(&self.linear.terms, &floors)
    }
}

struct Fraction {
    numerator: Affine,
    denominator: Int,
}

impl Floor {
    fn of(numerator: Quasi, divisor: Int, is_real: bool) -> Quasi {
        let (depth, words) = (numerator.depth() + 1, numerator.words().saturating_add(4 + divisor.words()));
        Rc::new(Floor { depth, divisor, numerator, is_real, words }).into()
    }

    /// A step of the variables after which these floors all repeat, but for a constant: 10 for `⌊n/2⌋` and
    /// `⌊2n/5⌋`. Those inside them must be among them.
    pub fn common_period(floors: &[Rc<Floor>]) -> Int {
        floors.iter().fold(Int::ONE, |period, floor| {
            let Fraction { numerator, denominator } = Quasi::from(floor.clone()).fraction();
            period.lcm(&(&denominator / &numerator.content(&denominator)))
        })
    }

    /// Whether a real variable stands anywhere inside it.
    pub fn has_reals(&self) -> bool {
        self.is_real || self.numerator.floors.iter().any(|(inner, _)| inner.has_reals())
    }

    /// What holds of an integer `value` just when it is this floor: `0 ≤ numerator − divisor·value < divisor`.
    pub fn bounds(&self, value: &Quasi) -> [Condition; 2] {
        let remainder = self.numerator.adding(&-&self.divisor, value);
        let room = remainder.negated().plus(&self.divisor);
        let room = match self.is_real {
            true => Condition::positive(room),
            false => Condition::non_negative(room.plus(&-Int::ONE)),
        };
        [Condition::non_negative(remainder), room]
    }

    pub fn value(&self, values: &Values) -> Int {
        let above = self.numerator.value(values);
        above.numer().div_floor(&(above.denom() * &self.divisor))
    }
}
