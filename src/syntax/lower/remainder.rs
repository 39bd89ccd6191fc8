//! One step past a remainder `t mod m`.
//!
//! In general its m values are m cases, each with the congruence that selects it. The common uses
//! need far fewer whatever m is: a remainder compared with a constant or with another remainder, a
//! remainder inside a congruence that it respects, and a quotient compared with a constant.

use num_integer::Integer;

use super::cases::{MAX_CASES, Plan};
use super::obstacle::ObstacleKind;
use super::relation::{at_least, at_most, equals, shifted, split_off};
use super::state::{Lowering, ValueSpan};
use crate::arith::{Affine, Int};
use crate::budget::Limit;
use crate::syntax::meaning::{Id, Item, LinearRelation, RelationKind, Valuation};

/// Of a modulus too large to list in full, no more residues than this are listed. One floor says it better.
const FEW_RESIDUES: usize = 64;

fn congruent(form: &Affine, value: &Int, modulus: &Int) -> LinearRelation {
    LinearRelation { form: shifted(form, &-value), kind: RelationKind::Multiple(modulus.clone()) }
}

/// A relation on `factor·(operand mod modulus) + rest`.
struct OnRemainder<'a> {
    kind: &'a RelationKind,
    factor: Int,
    operand: &'a Affine,
    modulus: &'a Int,
    rest: Affine,
    /// The form is `unreduced − period·(operand div modulus)`.
    unreduced: Affine,
    period: Int,
}

impl Lowering<'_> {
    /// `id` is `operand mod modulus`. The relation is not a strict order.
    pub(super) fn remainder(
        &mut self,
        relation: &LinearRelation,
        id: Id,
        operand: &Affine,
        modulus: &Int,
    ) -> Result<Plan, Limit> {
        let (factor, rest) = split_off(&relation.form, id);
        self.budget.spend((operand.words() + modulus.words()) * (factor.words() + modulus.words()))?;
        let (unreduced, period) = (rest.combined(&Int::ONE, operand, &factor), &factor * modulus);
        let on = OnRemainder { kind: &relation.kind, factor, operand, modulus, rest, unreduced, period };
        if let Some(plan) = self.without_cases(&on) {
            return Ok(plan);
        }
        Ok(self.window(relation)?.unwrap_or_else(|| self.by_residues(&on)))
    }

    /// The uses that need no case for each residue.
    fn without_cases(&mut self, on: &OnRemainder) -> Option<Plan> {
        match (on.kind, &on.rest.terms[..]) {
            // 2 | x % 6 is 2 | x.
            (RelationKind::Multiple(outer), _) => {
                let relation = || LinearRelation { form: on.unreduced.clone(), kind: on.kind.clone() };
                on.period.is_multiple_of(outer).then(|| Plan::same(relation()))
            }
            // x div 6 = 1 is 6 ≤ x ≤ 11.
            _ if on.unreduced.terms.is_empty() => {
                Some(self.quotient(on.kind, on.operand, on.modulus, &on.period, &on.unreduced.constant))
            }
            // x % 6 = y % 6 is x ≡ y (mod 6).
            (RelationKind::Zero, [(other, factor)])
                if on.rest.constant.is_zero() && *factor == -&on.factor =>
            {
                let Item::Remainder(second, modulus) = self.graph.item(*other) else { return None };
                let difference = on.operand.combined(&Int::ONE, second, &Int::from(-1));
                (modulus == on.modulus).then(|| Plan::same(congruent(&difference, &Int::ZERO, modulus)))
            }
            _ => None,
        }
    }

    /// One case for each residue: `x % 6 < 2` is `x ≡ 0 ∨ x ≡ 1 (mod 6)`.
    fn by_residues(&mut self, on: &OnRemainder) -> Plan {
        let OnRemainder { kind, factor, operand, modulus, rest, unreduced, period } = on;
        let is_order = **kind == RelationKind::AtMostZero;
        if is_order && rest.variables().filter(|other| self.is_variable(*other)).count() > 1 {
            return Plan::Done(self.stuck(ObstacleKind::Order));
        }
        // Where most residues pass, those that fail are listed.
        let ValueSpan { mut low, mut high } = self.possible(on);
        let negated = is_order && rest.terms.is_empty() && (&high - &low) * Int::from(2) > **modulus;
        if negated {
            (low, high) = if low.is_zero() {
                (high + Int::ONE, *modulus - Int::ONE)
            } else {
                (Int::ZERO, low - Int::ONE)
            };
        }
        let widest = std::cmp::max_by_key(*operand, rest, |form| form.words());
        let values = self.progression(&low, &high, &operand.constant, &operand.content(modulus), widest);
        let is_listed = |values: &Vec<Int>| values.len() <= FEW_RESIDUES || **modulus <= MAX_CASES.into();
        let Some(values) = values.filter(is_listed) else {
            return Plan::Done(self.stuck(ObstacleKind::TooManyCases));
        };
        // In `y = t div m`, the equation `m·y = t − r` implies the congruence.
        let implied = **kind == RelationKind::Zero
            && unreduced.content(period) == period.abs()
            && unreduced.constant.is_multiple_of(period);
        let case = |value: &Int| {
            let selected = (!implied).then(|| congruent(operand, value, modulus));
            let left = (!negated).then(|| LinearRelation {
                form: shifted(rest, &(factor * value)),
                kind: RelationKind::clone(kind),
            });
            selected.into_iter().chain(left).collect()
        };
        Plan::Cases { cases: values.iter().map(case).collect(), negated }
    }

    /// The remainders for which the relation may hold.
    fn possible(&self, on: &OnRemainder) -> ValueSpan {
        let mut possible = ValueSpan { low: Int::ZERO, high: on.modulus - Int::ONE };
        let Some(rest) = self.reach(&on.rest).filter(|_| !matches!(on.kind, RelationKind::Multiple(_)))
        else {
            return possible;
        };
        // Requires a·r ≤ bound.
        let mut require = |a: Int, bound: Int| match a.is_negative() {
            true => possible.low = bound.div_ceil(&a).max(possible.low.clone()),
            false => possible.high = bound.div_floor(&a).min(possible.high.clone()),
        };
        require(on.factor.clone(), -rest.low);
        if *on.kind == RelationKind::Zero {
            require(-&on.factor, rest.high);
        }
        possible
    }

    /// The relation on `constant − period·(operand div modulus)`.
    fn quotient(
        &mut self,
        kind: &RelationKind,
        operand: &Affine,
        modulus: &Int,
        period: &Int,
        constant: &Int,
    ) -> Plan {
        let (first, last) = (|q: &Int| q * modulus, |q: &Int| (q + Int::ONE) * modulus - Int::ONE);
        let below = constant.div_floor(period);
        match kind {
            RelationKind::Zero if constant.is_multiple_of(period) => {
                self.range(operand, &first(&below), &last(&below))
            }
            RelationKind::Zero => Plan::truth(false),
            _ if period.is_negative() => Plan::same(at_most(operand, &last(&below))),
            _ => Plan::same(at_least(operand, &first(&constant.div_ceil(period)))),
        }
    }

    /// An equation or order on one variable and remainders of it. The remainders are bounded, so the
    /// sign of the form is in doubt only within a window, and there each value is tried.
    fn window(&mut self, relation: &LinearRelation) -> Result<Option<Plan>, Limit> {
        let Some(id) = self.sole_variable(&relation.form) else { return Ok(None) };
        let (slope, rest) = split_off(&relation.form, id);
        let doubtful = !slope.is_zero() && !matches!(relation.kind, RelationKind::Multiple(_));
        let Some(reach) = self.reach(&rest).filter(|_| doubtful) else { return Ok(None) };
        let ends = [(-reach.low).div_floor(&slope), (-reach.high).div_floor(&slope)];
        let (low, high) =
            (ends.iter().min().map(|end| end - Int::ONE), ends.iter().max().map(|end| end + Int::ONE));
        let (low, high, variable) = (low.unwrap_or_default(), high.unwrap_or_default(), Affine::variable(id));
        let Some(values) = self.progression(&low, &high, &low, &Int::ONE, &variable) else { return Ok(None) };
        let needed = Valuation::needed(self.graph, rest.variables());
        let (mut valuation, mut runs) = (Valuation::default(), Vec::<ValueSpan>::new());
        for value in values {
            self.budget.spend(needed.len() as u64 * 40 * relation.form.words() * value.words())?;
            valuation.0.set(id, value.clone().into());
            if needed.iter().any(|part| valuation.evaluate(self.graph, *part).is_err()) {
                return Ok(None);
            }
            match runs.last_mut() {
                _ if !relation.holds_at(valuation.of(&relation.form).numer()) => {}
                Some(run) if relation.kind != RelationKind::Zero && &run.high + Int::ONE == value => {
                    run.high = value
                }
                _ => runs.push(ValueSpan { low: value.clone(), high: value }),
            }
        }
        // The window's ends lie outside the doubt, so what holds at one holds beyond it.
        let case = |ValueSpan { low: from, high: to }: &ValueSpan| match (*from == low, *to == high) {
            (true, _) => vec![at_most(&variable, to)],
            (_, true) => vec![at_least(&variable, from)],
            _ if from == to => vec![equals(&variable, from)],
            _ => vec![at_least(&variable, from), at_most(&variable, to)],
        };
        Ok(Some(Plan::any(runs.iter().map(case).collect())))
    }
}
