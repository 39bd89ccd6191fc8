//! What the variables of a player's SAT solver mean.
//!
//! A variable of the formula is *inner* if the player picks its value, and *outer* if it is given.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::claim::{Claim, Comparison, Sign};
use super::numbers::RowId;
use super::player::Player;
use crate::arith::linear::{Amount, End, Unknown};
use crate::arith::{Int, Ring, Var};
use crate::solve::graph::Edge;
use crate::solve::sat::Lit;

pub(super) enum Meaning {
    /// A gate, or the constant true.
    Gate(Edge),
    Proposition(Var),
    /// A comparison of outer variables alone.
    Outer(Comparison),
    /// `form ≥ 0`, with inner variables.
    Inequality(Comparison, RowId),
    /// `form = 0`, with inner variables. It reaches the simplex as two inequalities.
    Equation(Comparison),
}

#[derive(Default)]
pub(super) struct Facts {
    /// For each variable of the solver.
    pub meanings: Vec<Meaning>,
    /// The facts about outer variables alone, whose truth is given with each question.
    pub outer: Vec<Lit>,
    pub inner_propositions: Vec<(Var, Lit)>,
    of_proposition: FxHashMap<Var, Lit>,
    of_comparison: FxHashMap<Comparison, Lit>,
    /// For each unknown, the literals that say that it is at least some constant.
    ladders: FxHashMap<Unknown, BTreeMap<Amount, Lit>>,
    pub words: u64,
}

impl Facts {
    pub fn meaning(&self, lit: Lit) -> &Meaning {
        &self.meanings[lit.variable()]
    }

    /// What a literal's variable says, if that is about numbers.
    pub fn comparison(&self, lit: Lit) -> Option<&Comparison> {
        match self.meaning(lit) {
            Meaning::Gate(_) | Meaning::Proposition(_) => None,
            Meaning::Outer(fact) | Meaning::Inequality(fact, _) | Meaning::Equation(fact) => Some(fact),
        }
    }

    /// What a literal says, unless it is a gate.
    pub fn claim(&self, lit: Lit) -> Option<Claim> {
        match self.meaning(lit) {
            Meaning::Gate(_) => None,
            Meaning::Proposition(variable) => Some(Claim::Proposition(*variable, !lit.is_negated())),
            Meaning::Outer(fact) | Meaning::Inequality(fact, _) | Meaning::Equation(fact) => {
                Some(Claim::Number(if lit.is_negated() { fact.clone().negated() } else { fact.clone() }))
            }
        }
    }
}

impl Player<'_> {
    pub(super) fn new_variable(&mut self, meaning: impl FnOnce(&mut Self, Lit) -> Meaning) -> Lit {
        let lit = self.sat.new_variable();
        let meaning = meaning(self, lit);
        self.facts.meanings.push(meaning);
        self.encoding.add_variable();
        lit
    }

    pub(super) fn lit_of_claim(&mut self, claim: Claim) -> Lit {
        match claim {
            Claim::Proposition(variable, truth) => self.lit_of_proposition(variable).negated_if(!truth),
            Claim::Number(comparison) => self.lit_of_comparison(comparison),
        }
    }

    fn lit_of_proposition(&mut self, variable: Var) -> Lit {
        if let Some(&known) = self.facts.of_proposition.get(&variable) {
            return known;
        }
        let lit = self.new_variable(|_, _| Meaning::Proposition(variable));
        self.facts.of_proposition.insert(variable, lit);
        if self.scope.is_inner(variable) {
            self.facts.inner_propositions.push((variable, lit));
        } else {
            self.facts.outer.push(lit);
        }
        lit
    }

    pub(super) fn lit_of_comparison(&mut self, comparison: Comparison) -> Lit {
        let ring = self.setting.ring;
        let comparison = comparison.normalized(ring);
        if let Some(truth) = comparison.constant_truth() {
            return Lit::TRUE.negated_if(!truth);
        }
        // A comparison and its negation share a variable.
        let is_negated = match comparison.sign {
            Sign::Zero => false,
            Sign::Positive | Sign::NonZero => true,
            Sign::NonNegative => {
                ring == Ring::Integers && comparison.form.coefficients().next().is_some_and(Int::is_negative)
            }
        };
        let fact = if is_negated { comparison.negated().normalized(ring) } else { comparison };
        self.lit_of_fact(fact).negated_if(is_negated)
    }

    /// The variable for `form ≥ 0` or `form = 0`, just as it is written.
    pub(super) fn lit_of_fact(&mut self, fact: Comparison) -> Lit {
        if let Some(&known) = self.facts.of_comparison.get(&fact) {
            return known;
        }
        self.facts.words += 40 + 3 * fact.form.words();
        let key = fact.clone();
        let lit = self.new_variable(|player, lit| {
            if !fact.form.mentions(&|variable| player.scope.is_inner(variable)) {
                player.facts.outer.push(lit);
                Meaning::Outer(fact)
            } else if fact.sign == Sign::Zero {
                player.numbers.introduce(&fact.form, &player.scope);
                Meaning::Equation(fact)
            } else {
                let row = player.numbers.add_row(&fact.form, lit, &player.scope);
                player.add_rung(row, lit);
                Meaning::Inequality(fact, row)
            }
        });
        self.facts.of_comparison.insert(key, lit);
        lit
    }

    /// Ties a constant bound to its neighbours on the same unknown: `x ≥ 5` implies `x ≥ 3`.
    fn add_rung(&mut self, row: RowId, lit: Lit) {
        let Some((unknown, end)) = self.numbers.constant_bound(row) else { return };
        let is_upper = end == End::Upper;
        let (limit, lit) = (self.numbers.constant_limit(row, is_upper), lit.negated_if(is_upper));
        let ladder = self.facts.ladders.entry(unknown).or_default();
        if let Some((_, &below)) = ladder.range(..=&limit).next_back() {
            self.sat.add_clause(vec![!lit, below]);
        }
        if let Some((_, &above)) = ladder.range(&limit..).next() {
            self.sat.add_clause(vec![!above, lit]);
        }
        ladder.insert(limit, lit);
    }
}
