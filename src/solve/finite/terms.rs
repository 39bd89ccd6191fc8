//! A formula's variables and floors as linear forms in the network's variables.
//!
//! A floor is a new variable between two bounds. But a number that is divided by a chain of divisors is
//! written in that mixed radix: with `⌊n/10⌋` and `⌊n/100⌋`, n is `100a + 10b + c`, and the floors are
//! `10a + b` and a. Then the sum of its digits, `n − 9⌊n/10⌋ − 9⌊n/100⌋`, is just `a + b + c`.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::domain::FiniteDomain;
use crate::arith::{Affine, Floor, Int, Quasi, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::theory::Atom;

pub(super) const BIT: FiniteDomain = FiniteDomain::interval(0, 1);

/// Only so many of a variable's divisors may give it digits, since all their pairs are compared.
const MOST_DIVISORS: usize = 128;

pub(super) struct Linearisation {
    /// One for each of the network's variables.
    pub domains: Vec<FiniteDomain>,
    /// Forms that must be at least 0, for the digits and the floors to be what they stand for.
    pub bounds: Vec<Affine>,
    /// Those of the formula's variables that have been asked for.
    pub variables: BTreeMap<Var, Affine>,
    /// The quotients that a variable's digits give, by the variable and the divisor.
    quotients: FxHashMap<(Var, Int), Affine>,
    floors: FxHashMap<Rc<Floor>, Affine>,
    divisors: FxHashMap<Var, BTreeSet<Int>>,
}

/// The variable of `⌊x/d⌋`.
fn dividend(floor: &Floor) -> Option<Var> {
    let numerator = floor.numerator.affine().filter(|form| form.constant.is_zero())?;
    if let [(variable, a)] = &numerator.terms[..] { a.is_one().then_some(*variable) } else { None }
}

/// The most divisors, after 1, of which each divides the next.
fn longest_chain(divisors: BTreeSet<Int>) -> Vec<Int> {
    let mut chains = vec![vec![Int::ONE]];
    for divisor in divisors.into_iter().take(MOST_DIVISORS) {
        let below = chains.iter().filter(|chain| chain.last().is_some_and(|it| divisor.is_multiple_of(it)));
        let longest = below.max_by_key(|chain| chain.len()).cloned().unwrap_or_default();
        chains.push([longest, vec![divisor]].concat());
    }
    chains.into_iter().max_by_key(Vec::len).unwrap_or_default()
}

impl Linearisation {
    /// It starts with the constants 0 and 1.
    pub fn new(formula: &Formula) -> Linearisation {
        let mut divisors: FxHashMap<Var, BTreeSet<Int>> = FxHashMap::default();
        for atom in formula.atoms() {
            let Atom::Condition(condition) = atom else { continue };
            if condition.as_congruence(&formula.space).is_some() {
                continue;
            }
            for (floor, _) in &condition.form.floors {
                if let Some(variable) = dividend(floor) {
                    divisors.entry(variable).or_default().insert(floor.divisor.clone());
                }
            }
        }
        Linearisation {
            domains: vec![FiniteDomain::interval(0, 0), FiniteDomain::interval(1, 1)],
            bounds: Vec::new(),
            variables: BTreeMap::new(),
            quotients: FxHashMap::default(),
            floors: FxHashMap::default(),
            divisors,
        }
    }

    pub fn fresh(&mut self, domain: FiniteDomain) -> Var {
        self.domains.push(domain);
        self.domains.len() as Var - 1
    }

    /// The leading digit comes first, so the network's variables are in lexicographic order too.
    pub fn variable(&mut self, variable: Var, formula: &Formula) -> &Affine {
        if !self.variables.contains_key(&variable) {
            let domain = if formula.space.is_proposition(variable) { BIT } else { FiniteDomain::ALL };
            let mut quotient = Affine::variable(self.fresh(domain));
            let places = longest_chain(self.divisors.remove(&variable).unwrap_or_default());
            // One divisor is not worth hiding the variable from the cliques.
            for pair in places.windows(2).rev().filter(|_| places.len() > 2) {
                let (radix, digit) = (&pair[1] / &pair[0], Affine::variable(self.fresh(FiniteDomain::ALL)));
                let next = quotient.combined(&radix, &digit, &Int::ONE);
                self.quotients.insert((variable, pair[1].clone()), std::mem::replace(&mut quotient, next));
                self.require_remainder(digit, &radix);
            }
            self.variables.insert(variable, quotient);
        }
        &self.variables[&variable]
    }

    fn require_remainder(&mut self, form: Affine, divisor: &Int) {
        let mut room = form.scaled(&-Int::ONE);
        room.constant += &(divisor - Int::ONE);
        self.bounds.extend([form, room]);
    }

    /// It recurses as deeply as floors are nested.
    pub fn linear(&mut self, form: &Quasi, formula: &Formula, budget: &Budget) -> Result<Affine, Limit> {
        let (mut terms, constant) = (Vec::new(), form.linear.constant.clone());
        let mut add = |part: &Affine, a: &Int| {
            terms.extend(part.terms.iter().map(|(variable, b)| (*variable, a * b)));
            budget.spend(20 * part.words() * a.words())
        };
        for (variable, a) in &form.linear.terms {
            add(self.variable(*variable, formula), a)?;
        }
        for (floor, a) in &form.floors {
            budget.spend(10 * floor.numerator.words())?;
            if !self.floors.contains_key(floor) {
                let numerator = self.linear(&floor.numerator, formula, budget)?;
                let digits =
                    dividend(floor).and_then(|at| self.quotients.remove(&(at, floor.divisor.clone())));
                let quotient = digits.unwrap_or_else(|| {
                    let quotient = Affine::variable(self.fresh(FiniteDomain::ALL));
                    let remainder = numerator.combined(&Int::ONE, &quotient, &-&floor.divisor);
                    self.require_remainder(remainder, &floor.divisor);
                    quotient
                });
                self.floors.insert(floor.clone(), quotient);
            }
            add(&self.floors[floor], a)?;
        }
        Ok(Affine::new(terms, constant))
    }
}
