//! The amounts that some coins can pay: `∃a, b ≥ 0. n = 3a + 5b`, without its quantifier.
//!
//! The Apéry set has the least such amount in each residue class of the smallest coin: 0, 10 and 5. An amount
//! can be paid if it is no less than that of its class, so 7 cannot, and all from 8 on can. The set is found
//! by the round-robin algorithm (Böcker and Lipták, 2007).

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::arith::{Affine, Int, Test, Var};
use crate::budget::{Budget, Limit};
use crate::solve::graph::{GateEdge, GateGraph};

/// The table has an entry for each residue of the smallest coin.
const MOST_RESIDUES: i64 = 1 << 20;
/// With larger coins the table's entries could overflow.
const LARGEST_COIN: i64 = 1 << 36;
/// Stands in the table for a class of which no amount can be paid.
const NEVER: i64 = i64::MAX;

pub(super) struct Semigroup {
    apery_set: Vec<i64>,
    /// Every amount from this one on can be paid. There is none if the coins have a common factor.
    pub conductor: Option<i64>,
}

impl Semigroup {
    /// If an ∃ gate says just that some coins can pay a form, that form and the coins' semigroup.
    pub fn of_gate(
        graph: &GateGraph,
        gate: GateEdge,
        budget: &Budget,
    ) -> Result<Option<(Affine, Semigroup)>, Limit> {
        let body = graph.conjunction(gate, |_| true, budget)?;
        let (mut equations, mut least) = (Vec::new(), FxHashMap::<Var, Int>::default());
        for atom in body.atoms {
            let Some(condition) = atom.condition().filter(|it| it.form.floors.is_empty()) else {
                return Ok(None);
            };
            let form = condition.form.linear;
            match (condition.test, &form.terms[..]) {
                (Test::Zero, _) => equations.push(form),
                (test, [(variable, a)]) if test.is_inequality() && a.is_one() => {
                    let bound = Int::from(i32::from(test == Test::Positive)) - &form.constant;
                    let known = least.entry(*variable).or_insert_with(|| bound.clone());
                    *known = bound.max(known.clone());
                }
                _ => return Ok(None),
            }
        }
        let is_bound = |variable: &Var| body.quantified.contains(variable);
        let ([equation], []) = (&equations[..], &body.others[..]) else { return Ok(None) };
        budget.spend((body.quantified.len() * (least.len() + equation.terms.len())) as u64)?;
        let Some((_, first)) = equation.terms.iter().find(|(variable, _)| is_bound(variable)) else {
            return Ok(None);
        };
        // Now the coins are subtracted from the amount.
        let mut amount = equation.scaled(&Int::from(if first.is_negative() { 1 } else { -1 }));
        let mut coins = Vec::new();
        for (variable, a) in amount.terms.extract_if(.., |(variable, _)| is_bound(variable)) {
            let coin = (-&a).to_i64().filter(|coin| (1..=LARGEST_COIN).contains(coin));
            let (Some(coin), Some(least)) = (coin, least.get(&variable)) else { return Ok(None) };
            amount.constant += &(a * least);
            coins.push(coin);
        }
        coins.sort_unstable();
        if coins[0] > MOST_RESIDUES || !least.keys().all(is_bound) {
            return Ok(None);
        }
        Ok(Some((amount, Semigroup::new(&coins, budget)?)))
    }

    /// The coins are in rising order.
    fn new(coins: &[i64], budget: &Budget) -> Result<Semigroup, Limit> {
        let modulus = coins[0];
        budget.fits(modulus as u64)?;
        budget.spend(20 * modulus as u64 * coins.len() as u64)?;
        let mut apery_set = vec![NEVER; modulus as usize];
        apery_set[0] = 0;
        for coin in &coins[1..] {
            let cycles = modulus.gcd(coin);
            for start in 0..cycles {
                // Adding the coin goes round a cycle of residues, whose least amount it cannot improve.
                let cycle = apery_set[start as usize..].iter().step_by(cycles as usize);
                let Some(mut amount) = cycle.copied().min().filter(|least| *least != NEVER) else { continue };
                for _ in 1..modulus / cycles {
                    let entry = &mut apery_set[((amount + coin) % modulus) as usize];
                    amount = (amount + coin).min(*entry);
                    *entry = amount;
                }
            }
        }
        let greatest = apery_set.iter().copied().max().filter(|greatest| *greatest != NEVER);
        Ok(Semigroup { apery_set, conductor: greatest.map(|greatest| greatest - modulus + 1) })
    }

    pub fn contains(&self, amount: i64) -> bool {
        amount >= self.apery_set[amount.rem_euclid(self.apery_set.len() as i64) as usize]
    }
}
