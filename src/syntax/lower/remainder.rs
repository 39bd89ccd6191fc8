//! One step past a remainder `t mod m`.
//!
//! In general its m values are m cases, each with the congruence that selects it. The common uses
//! need far fewer whatever m is: a remainder compared with a constant or with another remainder, a
//! remainder inside a congruence that it respects, and a quotient compared with a constant.

use num_integer::Integer;

use super::Lowering;
use super::cases::Plan;
use super::obstacle::Cause;
use super::relation::{at_least, at_most, equals, shifted, split_off};
use crate::arith::{Affine, Int};
use crate::budget::Limit;
use crate::syntax::meaning::{Id, Item, Kind, Relation, Valuation};

fn congruent(form: &Affine, value: &Int, modulus: &Int) -> Relation {
    Relation { form: shifted(form, &-value), kind: Kind::Multiple(modulus.clone()) }
}

impl Lowering<'_> {
    /// `id` is `operand mod modulus`. The relation is not a strict order.
    pub(super) fn remainder(
        &mut self,
        relation: &Relation,
        id: Id,
        operand: &Affine,
        modulus: &Int,
    ) -> Result<Plan, Limit> {
        let (a, rest) = split_off(&relation.form, id);
        self.budget.spend((operand.words() + modulus.words()) * (a.words() + modulus.words()))?;
        // The form is `unreduced − a·m·(t div m)`.
        let unreduced = rest.combined(&Int::ONE, operand, &a);
        let period = &a * modulus;
        match (&relation.kind, &rest.terms[..]) {
            (Kind::Multiple(outer), _) if period.is_multiple_of(outer) => {
                return Ok(Plan::same(Relation { form: unreduced, kind: relation.kind.clone() }));
            }
            (Kind::Multiple(_), _) => {}
            _ if unreduced.terms.is_empty() => {
                return Ok(self.quotient(&relation.kind, operand, modulus, &period, &unreduced.constant));
            }
            (Kind::Zero, [(other, b)]) if rest.constant.is_zero() && *b == -&a => {
                if let Item::Remainder(second, same) = self.graph.item(*other)
                    && same == modulus
                {
                    let difference = operand.combined(&Int::ONE, second, &Int::from(-1));
                    return Ok(Plan::same(congruent(&difference, &Int::ZERO, modulus)));
                }
            }
            _ => {}
        }
        if let Some(plan) = self.window(relation)? {
            return Ok(plan);
        }
        let is_order = relation.kind == Kind::AtMostZero;
        if is_order && rest.variables().filter(|other| self.is_variable(*other)).count() > 1 {
            return Ok(Plan::Done(self.stuck(Cause::OrderOfSeveral)));
        }
        let (mut low, mut high) = self.possible(&relation.kind, &a, &rest, modulus);
        let negated = is_order && rest.terms.is_empty() && (&high - &low) * Int::from(2) > *modulus;
        if negated {
            (low, high) = if low.is_zero() {
                (high + Int::ONE, modulus - Int::ONE)
            } else {
                (Int::ZERO, low - Int::ONE)
            };
        }
        let (step, widest) =
            (operand.content(modulus), std::cmp::max_by_key(operand, &rest, |form| form.words()));
        let Some(values) = self.progression(&low, &high, &operand.constant, &step, widest) else {
            return Ok(Plan::Done(self.stuck(Cause::TooManyCases)));
        };
        // In `y = t div m`, the equation `m·y = t − r` implies the congruence.
        let implied = relation.kind == Kind::Zero
            && unreduced.content(&period) == period.abs()
            && unreduced.constant.is_multiple_of(&period);
        let case = |value: &Int| {
            let selected = (!implied).then(|| congruent(operand, value, modulus));
            let left = (!negated)
                .then(|| Relation { form: shifted(&rest, &(&a * value)), kind: relation.kind.clone() });
            selected.into_iter().chain(left).collect()
        };
        Ok(Plan::Cases { cases: values.iter().map(case).collect(), negated })
    }

    /// The least and greatest remainder r for which the relation may hold of `a·r + rest`.
    fn possible(&self, kind: &Kind, a: &Int, rest: &Affine, modulus: &Int) -> (Int, Int) {
        let (mut low, mut high) = (Int::ZERO, modulus - Int::ONE);
        let Some((least, greatest)) = self.interval(rest).filter(|_| !matches!(kind, Kind::Multiple(_)))
        else {
            return (low, high);
        };
        let mut require = |a: Int, bound: Int| match a.is_negative() {
            true => low = bound.div_ceil(&a).max(low.clone()),
            false => high = bound.div_floor(&a).min(high.clone()),
        };
        require(a.clone(), -least);
        if *kind == Kind::Zero {
            require(-a, greatest);
        }
        (low, high)
    }

    /// The relation on `constant − period·(operand div modulus)`.
    fn quotient(
        &mut self,
        kind: &Kind,
        operand: &Affine,
        modulus: &Int,
        period: &Int,
        constant: &Int,
    ) -> Plan {
        let (first, last) = (|q: &Int| q * modulus, |q: &Int| (q + Int::ONE) * modulus - Int::ONE);
        let below = constant.div_floor(period);
        match kind {
            Kind::Zero if constant.is_multiple_of(period) => {
                self.range(operand, &first(&below), &last(&below))
            }
            Kind::Zero => Plan::truth(false),
            _ if period.is_negative() => Plan::same(at_most(operand, &last(&below))),
            _ => Plan::same(at_least(operand, &first(&constant.div_ceil(period)))),
        }
    }

    /// An equation or order on one variable and remainders of it. The remainders are bounded, so the
    /// sign of the form is in doubt only within a window, and there each value is tried.
    fn window(&mut self, relation: &Relation) -> Result<Option<Plan>, Limit> {
        let Some(id) = self.sole_variable(&relation.form) else { return Ok(None) };
        let (slope, rest) = split_off(&relation.form, id);
        let doubtful = !slope.is_zero() && !matches!(relation.kind, Kind::Multiple(_));
        let Some((least, greatest)) = self.interval(&rest).filter(|_| doubtful) else { return Ok(None) };
        let ends = [(-least).div_floor(&slope), (-greatest).div_floor(&slope)];
        let (low, high) =
            (ends.iter().min().map(|end| end - Int::ONE), ends.iter().max().map(|end| end + Int::ONE));
        let (low, high, variable) = (low.unwrap_or_default(), high.unwrap_or_default(), Affine::variable(id));
        let Some(values) = self.progression(&low, &high, &low, &Int::ONE, &variable) else { return Ok(None) };
        let needed = Valuation::needed(self.graph, rest.variables());
        let (mut valuation, mut runs) = (Valuation::default(), Vec::<(Int, Int)>::new());
        for value in values {
            self.budget.spend(needed.len() as u64 * 40 * relation.form.words() * value.words())?;
            valuation.0.set(id, value.clone().into());
            if needed.iter().any(|part| valuation.evaluate(self.graph, *part).is_err()) {
                return Ok(None);
            }
            match runs.last_mut() {
                _ if !relation.holds_at(valuation.of(&relation.form).numer()) => {}
                Some(run) if relation.kind != Kind::Zero && &run.1 + Int::ONE == value => run.1 = value,
                _ => runs.push((value.clone(), value)),
            }
        }
        // The window's ends lie outside the doubt, so what holds at one holds beyond it.
        let case = |(from, to): &(Int, Int)| match (*from == low, *to == high) {
            (true, _) => vec![at_most(&variable, to)],
            (_, true) => vec![at_least(&variable, from)],
            _ if from == to => vec![equals(&variable, from)],
            _ => vec![at_least(&variable, from), at_most(&variable, to)],
        };
        Ok(Some(Plan::any(runs.iter().map(case).collect())))
    }
}
