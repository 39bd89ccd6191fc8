//! One step on a relation: to an atom if it is on variables alone, or else past one `ite` or `abs`.

use num_integer::Integer;

use super::cases::{MAX_CASES, Plan};
use super::obstacle::ObstacleKind;
use super::output::Lowered;
use super::state::{Lowering, ValueSpan};
use crate::arith::{Affine, Constraint, Int};
use crate::budget::Limit;
use crate::syntax::meaning::{Id, Item, LinearRelation, RelationKind};
use crate::theory::{Atom, Theory};

/// `form + shift`.
pub(super) fn shifted(form: &Affine, shift: &Int) -> Affine {
    Affine { terms: form.terms.clone(), constant: &form.constant + shift }
}

pub(super) fn equals(form: &Affine, value: &Int) -> LinearRelation {
    LinearRelation { form: shifted(form, &-value), kind: RelationKind::Zero }
}

pub(super) fn at_most(form: &Affine, bound: &Int) -> LinearRelation {
    LinearRelation { form: shifted(form, &-bound), kind: RelationKind::AtMostZero }
}

pub(super) fn at_least(form: &Affine, bound: &Int) -> LinearRelation {
    at_most(&form.map(|a| -a), &-bound)
}

/// The coefficient of an unknown, and the form without it.
pub(super) fn split_off(form: &Affine, unknown: Id) -> (Int, Affine) {
    let terms = form.terms.iter().filter(|term| term.0 != unknown).cloned().collect();
    (
        form.coefficient(unknown).cloned().unwrap_or_default(),
        Affine { terms, constant: form.constant.clone() },
    )
}

impl Lowering<'_> {
    /// A relation on variables alone.
    pub(super) fn atom(&mut self, relation: &LinearRelation) -> Result<Lowered, Limit> {
        let form = &relation.form;
        if form.terms.is_empty() {
            return Ok(Lowered::Truth(relation.holds_at(&form.constant)));
        }
        if let Some(cause) = self.foreign(form) {
            return Ok(self.stuck(cause));
        }
        let position = |id: Id| self.positions[id as usize];
        let linear = |modulus: &Int| Constraint { form: form.renamed(position), modulus: modulus.clone() };
        let atom = match (&relation.kind, self.theory(), &form.terms[..]) {
            (RelationKind::Multiple(modulus), Theory::Int, _) => Atom::Linear(linear(modulus)),
            (RelationKind::Multiple(modulus), Theory::Bounds, _) => {
                let truth = linear(modulus).normalized().constant_truth();
                return Ok(truth.map_or_else(|| self.stuck(ObstacleKind::Congruence), Lowered::Truth));
            }
            (RelationKind::Multiple(_), ..) => return Ok(self.stuck(ObstacleKind::Congruence)),
            (RelationKind::Zero, Theory::Bounds, _)
                if !form.constant.is_multiple_of(&form.content(&Int::ZERO)) =>
            {
                return Ok(Lowered::Truth(false));
            }
            (RelationKind::Zero, Theory::Bounds, [_]) => Atom::Linear(linear(&Int::ZERO).normalized()),
            (RelationKind::Zero, Theory::Bounds, _) => return Ok(self.stuck(ObstacleKind::EquationOfSeveral)),
            (RelationKind::Zero, ..) => Atom::Linear(linear(&Int::ZERO)),
            (kind, Theory::Bounds, [(id, a)]) => {
                let bound = -&form.constant - Int::from(i32::from(*kind == RelationKind::Negative));
                if a.is_negative() {
                    Atom::AtLeast(position(*id), bound.div_ceil(a))
                } else {
                    Atom::AtMost(position(*id), bound.div_floor(a))
                }
            }
            (RelationKind::AtMostZero | RelationKind::Negative, ..) => {
                return Ok(self.stuck(ObstacleKind::Order));
            }
        };
        self.output.atom(atom, self.span)
    }

    pub(super) fn plan(&mut self, relation: &LinearRelation) -> Result<Plan, Limit> {
        let form = &relation.form;
        self.budget.spend(form.words() * form.constant.words())?;
        if let Some(cause) = self.foreign(form) {
            return Ok(Plan::Done(self.stuck(cause)));
        }
        if let Some(truth) = self.evident(relation) {
            return Ok(Plan::truth(truth));
        }
        self.name_choices(relation)?;
        if form.variables().all(|id| self.is_variable(id)) {
            return self.atom(relation).map(Plan::Done);
        }
        if relation.kind == RelationKind::Negative && self.theory() != Theory::Real {
            return Ok(Plan::same(at_most(form, &Int::from(-1))));
        }
        let graph = self.graph;
        let remainder = form.variables().filter(|id| matches!(graph.item(*id), Item::Remainder(..))).last();
        // A choice inside the remainder's operand must wait, or a quotient would be torn apart.
        let operand = remainder.and_then(|id| match graph.item(id) {
            Item::Remainder(operand, _) => Some(operand),
            _ => None,
        });
        let waits = |id: Id| operand.is_some_and(|operand| operand.coefficient(id).is_some());
        let splittable: Vec<Id> =
            form.variables().filter(|id| !waits(*id) && !self.is_variable(*id)).collect();
        for id in splittable.iter().rev() {
            match graph.item(*id) {
                Item::Choice(choice) => return Ok(self.choose(relation, choice.condition)),
                Item::Magnitude(operand) => return Ok(self.magnitude(relation, *id, operand)),
                _ => {}
            }
        }
        match remainder.map(|id| (id, graph.item(id))) {
            Some((id, Item::Remainder(operand, modulus))) => self.remainder(relation, id, operand, modulus),
            _ => unreachable!("an unknown is a variable, a choice, a magnitude, a remainder or opaque"),
        }
    }

    /// The truth of a relation that the range or the divisors of its form settle.
    fn evident(&self, relation: &LinearRelation) -> Option<bool> {
        let form = &relation.form;
        let modulus = match &relation.kind {
            RelationKind::Zero => Some(&Int::ZERO),
            RelationKind::Multiple(modulus) => Some(modulus),
            _ => None,
        };
        if let Some(modulus) = modulus.filter(|_| self.theory() != Theory::Real) {
            let common = form.content(modulus);
            if !form.constant.is_multiple_of(&common) || common == *modulus {
                return Some(form.constant.is_multiple_of(&common));
            }
        }
        let ValueSpan { low, high } = self.reach(form)?;
        match relation.kind {
            _ if low == high => Some(relation.holds_at(&low)),
            RelationKind::Zero => (low > Int::ZERO || high < Int::ZERO).then_some(false),
            RelationKind::Multiple(_) => None,
            _ => (relation.holds_at(&low) == relation.holds_at(&high)).then(|| relation.holds_at(&low)),
        }
    }

    /// Splits on a condition, in every choice that has it.
    fn choose(&self, relation: &LinearRelation, condition: Id) -> Plan {
        let branches = [true, false].map(|holds| {
            let (mut terms, mut constant) = (Vec::new(), relation.form.constant.clone());
            for (id, a) in &relation.form.terms {
                match self.graph.item(*id) {
                    Item::Choice(choice) if choice.condition == condition && !self.is_variable(*id) => {
                        let branch = if holds { &choice.then } else { &choice.otherwise }.scaled(a);
                        terms.extend(branch.terms);
                        constant += &branch.constant;
                    }
                    _ => terms.push((*id, a.clone())),
                }
            }
            LinearRelation { form: Affine::new(terms, constant), kind: relation.kind.clone() }
        });
        match (self.lowered[condition as usize], branches) {
            (Lowered::Truth(true), [branch, _]) | (Lowered::Truth(false), [_, branch]) => Plan::same(branch),
            (condition, branches) => Plan::Choice(condition, Box::new(branches)),
        }
    }

    fn magnitude(&mut self, relation: &LinearRelation, id: Id, operand: &Affine) -> Plan {
        let (a, rest) = split_off(&relation.form, id);
        let [plus, minus] = [a.clone(), -&a].map(|factor| LinearRelation {
            form: rest.combined(&Int::ONE, operand, &factor),
            kind: relation.kind.clone(),
        });
        let (c, constant) = (&rest.constant, rest.terms.is_empty());
        match relation.kind {
            RelationKind::Zero if constant && !c.is_zero() && c.is_negative() == a.is_negative() => {
                Plan::truth(false)
            }
            RelationKind::Zero if constant => Plan::any(vec![vec![plus], vec![minus]]),
            // |t| is never negative, and |t| < 0 is |t| ≤ −1 over the integers alone.
            RelationKind::AtMostZero | RelationKind::Negative
                if constant && self.theory() == Theory::Real && relation.holds_at(c) == a.is_negative() =>
            {
                Plan::truth(a.is_negative())
            }
            RelationKind::AtMostZero if constant && self.theory() != Theory::Real => {
                let radius = if a.is_negative() { c.div_ceil(&-&a) - Int::ONE } else { (-c).div_floor(&a) };
                match self.range(operand, &-&radius, &radius) {
                    Plan::Cases { cases, .. } => Plan::Cases { cases, negated: a.is_negative() },
                    stuck => stuck,
                }
            }
            // |t| is the greater of t and −t.
            RelationKind::AtMostZero | RelationKind::Negative if a.is_negative() => {
                Plan::any(vec![vec![plus], vec![minus]])
            }
            RelationKind::AtMostZero | RelationKind::Negative => Plan::any(vec![vec![plus, minus]]),
            _ => {
                let negative = LinearRelation { form: operand.clone(), kind: RelationKind::Negative };
                Plan::any(vec![vec![at_least(operand, &Int::ZERO), plus], vec![negative, minus]])
            }
        }
    }

    /// `low ≤ form ≤ high`, over the integers.
    pub(super) fn range(&mut self, form: &Affine, low: &Int, high: &Int) -> Plan {
        if self.theory() == Theory::Bounds && low < high {
            return Plan::any(vec![vec![at_least(form, low), at_most(form, high)]]);
        }
        match self.progression(low, high, &form.constant, &form.content(&Int::ZERO), form) {
            Some(values) => Plan::any(values.iter().map(|value| vec![equals(form, value)]).collect()),
            None => Plan::Done(self.stuck(ObstacleKind::TooManyCases)),
        }
    }

    /// The numbers from `low` to `high` that are `residue` modulo `step`, unless a copy of `form` for
    /// each would be too much.
    pub(super) fn progression(
        &self,
        low: &Int,
        high: &Int,
        residue: &Int,
        step: &Int,
        form: &Affine,
    ) -> Option<Vec<Int>> {
        let first = low + (residue - low).mod_floor(step);
        let count = ((high - &first).div_floor(step) + Int::ONE)
            .max(Int::ZERO)
            .to_i64()
            .filter(|n| *n <= MAX_CASES)?;
        self.budget.fits(count as u64 * (form.words() + first.words() + high.words() + step.words())).ok()?;
        Some((0..count).map(|i| &first + step * Int::from(i)).collect())
    }
}
