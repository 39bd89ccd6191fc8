//! Quantified Boolean formulas: a cell is a conjunction of propositions, none negated.
//!
//! A fibre has a least assignment, and a part that holds it holds the whole fibre, so nothing is ever split.
//! Along q, the fibres of ⊤ have `q = false` for their least. The part `p` holds it, and `p ∧ q` does not.

use std::hash::{Hash, Hasher};

use crate::sdf::{Budget, Cell, Limit, Var, Variables};

/// The propositions that must be true, in rising order.
#[derive(Clone, Debug, Default, Eq, PartialOrd, Ord)]
pub(crate) struct Cube(pub(super) Vec<Var>);

/// Not derived: that calls `memcmp`, which on some processors is very slow for empty vectors.
impl PartialEq for Cube {
    fn eq(&self, other: &Cube) -> bool {
        self.0.iter().eq(&other.0)
    }
}

impl Hash for Cube {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Cube {
    pub fn new(mut propositions: Vec<Var>) -> Cube {
        propositions.sort_unstable();
        propositions.dedup();
        Cube(propositions)
    }

    pub fn has(&self, proposition: Var) -> bool {
        self.0.binary_search(&proposition).is_ok()
    }

    pub fn filtered(&self, keep: impl Fn(Var) -> bool) -> Cube {
        Cube(self.0.iter().copied().filter(|p| keep(*p)).collect())
    }
}

impl Cell for Cube {
    fn top() -> Cube {
        Cube::default()
    }

    fn meet(&self, other: &Cube, budget: &Budget) -> Result<Option<Cube>, Limit> {
        budget.spend(20 + 2 * (self.words() + other.words()))?;
        Ok(Some(Cube::new([&self.0[..], &other.0].concat())))
    }

    fn project(&self, variables: &Variables, _: &Budget) -> Result<Cube, Limit> {
        Ok(self.filtered(|p| !variables.contains(p)))
    }

    fn fills(&self, part: &Cube, variables: &Variables, _: &Budget) -> Result<bool, Limit> {
        Ok(part.0.iter().all(|p| !variables.contains(*p) || self.has(*p)))
    }

    fn within(&self, other: &Cube, _: &Budget) -> Result<bool, Limit> {
        Ok(other.0.len() <= self.0.len() && other.0.iter().all(|p| self.has(*p)))
    }

    fn words(&self) -> u64 {
        self.0.len() as u64 / 2 + 2
    }
}
