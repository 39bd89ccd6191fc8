//! What is left of a problem once some variables are fixed, in parts that share no variable.
//!
//! Each part has a key that says all that its count depends on. Of `x + y + z + w = 9`, the choices x = 1, y = 2
//! and x = 2, y = 1 leave the same key: the domains of z and w, and the sum with its constant −6.

use super::network::{ConstraintNetwork, FiniteConstraint};
use super::sum::SumTest;
use crate::arith::leader;
use crate::budget::{Budget, Limit};

/// Open variables, and the constraints that still link them. Both are in rising order.
#[derive(Default)]
pub(super) struct ResidualPart {
    pub variables: Vec<usize>,
    pub constraints: Vec<usize>,
    pub key: Vec<u8>,
}

impl ResidualPart {
    /// Seven bits to a byte, with the eighth set where more follow.
    fn write(&mut self, mut number: u128) {
        while number >= 0x80 {
            self.key.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.key.push(number as u8);
    }

    fn write_signed(&mut self, number: i64) {
        self.write(u128::from(number.unsigned_abs() << 1 | u64::from(number < 0)));
    }
}

/// The room that splitting needs. The first three have an entry for each variable.
pub(super) struct PartFinder {
    leaders: Vec<usize>,
    is_linked: Vec<bool>,
    /// For a leader, the position of its part.
    positions: Vec<usize>,
    /// The constraints that still matter, each with one of its variables and its constant.
    active: Vec<(usize, usize, i64)>,
    /// After a split, the open variables that no constraint is left on.
    pub unconstrained: Vec<usize>,
}

impl PartFinder {
    pub fn new(variables: usize) -> PartFinder {
        PartFinder {
            leaders: vec![0; variables],
            is_linked: vec![false; variables],
            positions: vec![0; variables],
            active: Vec::new(),
            unconstrained: Vec::new(),
        }
    }

    /// The network has been propagated.
    pub fn split(
        &mut self,
        whole: &ResidualPart,
        network: &ConstraintNetwork,
        budget: &Budget,
    ) -> Result<Vec<ResidualPart>, Limit> {
        budget.spend(100 + 25 * whole.variables.len() as u64 + self.find_active(whole, network))?;
        let mut parts: Vec<ResidualPart> = Vec::new();
        self.unconstrained.clear();
        for &variable in &whole.variables {
            let domain = network.domain(variable);
            if !self.is_linked[variable] {
                self.unconstrained.extend((!domain.is_fixed()).then_some(variable));
                continue;
            }
            // A leader is the first variable of its part.
            let first = leader(&mut self.leaders, variable);
            if first == variable {
                self.positions[first] = parts.len();
                parts.push(ResidualPart::default());
                if let [only] = &mut parts[..] {
                    only.variables.reserve(whole.variables.len());
                    only.constraints.reserve(self.active.len());
                    only.key.reserve(whole.key.len());
                }
            }
            let part = &mut parts[self.positions[first]];
            part.variables.push(variable);
            part.write(variable as u128);
            part.write_signed(domain.low);
            part.write_signed(domain.high);
            part.write(domain.holes);
        }
        // No open variable has the number 0.
        parts.iter_mut().for_each(|part| part.write(0));
        for (at, variable, constant) in self.active.drain(..).rev() {
            let part = &mut parts[self.positions[leader(&mut self.leaders, variable)]];
            part.constraints.push(at);
            part.write(at as u128);
            part.write_signed(constant);
        }
        Ok(parts)
    }

    /// Goes from the last constraint to the first, so that it is known whether a truth is used. Gives its work.
    fn find_active(&mut self, whole: &ResidualPart, network: &ConstraintNetwork) -> u64 {
        let (domains, mut work) = (&network.store.domains[..], 0);
        self.active.clear();
        for &variable in &whole.variables {
            (self.leaders[variable], self.is_linked[variable]) = (variable, false);
        }
        for &at in whole.constraints.iter().rev() {
            let constraint = &network.constraints[at];
            work += constraint.work();
            let (linked, constant) = match constraint {
                FiniteConstraint::AllDifferent(clique) => (self.link(clique.rivals(domains)), 0),
                FiniteConstraint::Sum(sum) => {
                    let (range, truth) = (sum.range(domains), domains[sum.truth]);
                    if sum.is_entailed(&range, domains) || !truth.is_fixed() && !self.is_linked[sum.truth] {
                        continue;
                    }
                    let constant = match sum.test {
                        SumTest::Multiple(modulus) => range.fixed.rem_euclid(modulus),
                        _ => range.fixed,
                    };
                    let open = constraint.variables().filter(|variable| !domains[*variable].is_fixed());
                    // A truth that is fixed is no variable of the part, so it goes here.
                    (self.link(open), 2 * constant + truth.low)
                }
            };
            self.active.extend(linked.map(|variable| (at, variable, constant)));
        }
        work
    }

    /// Puts variables in one part, and gives one of them.
    fn link(&mut self, variables: impl Iterator<Item = usize>) -> Option<usize> {
        variables.fold(None, |first, variable| {
            self.is_linked[variable] = true;
            let own = leader(&mut self.leaders, variable);
            let other = first.unwrap_or(own);
            self.leaders[own.max(other)] = own.min(other);
            Some(own.min(other))
        })
    }
}
