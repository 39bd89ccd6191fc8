//! Beyond the paper's theories: any linear relation, as conditions with floors.
//!
//! A remainder is written with a floor, whatever its modulus. An `ite`, `abs`, `min` or `max` is split
//! into its two cases, and where the relation only grows with it, the cases need no test:
//! `|x| + y ≤ 2` is `x + y ≤ 2 ∧ −x + y ≤ 2`. What would make many cases is [named](super::naming).

use super::obstacle::ObstacleKind;
use super::output::Lowered;
use super::state::Lowering;
use crate::arith::{Affine, Condition, Int, Quasi, Sorts, Test};
use crate::budget::Limit;
use crate::syntax::meaning::{Id, Item, LinearRelation, RelationKind};
use crate::theory::{Atom, Theory};

/// The most cases into which one relation is split. Four absolute values still need no quantifier.
const FEW_CASES: u32 = 16;
/// Choices whose tests have quantifiers cannot be named. Splitting them recurses, so there is a bound.
const MOST_CASES: u32 = 256;
/// A remainder that takes more words than this to write out is named, since nested ones double in length.
const LONGEST_REMAINDER: u64 = 400;

/// An unknown that is one of two values.
struct Fork {
    then: Quasi,
    otherwise: Quasi,
    test: ForkTest,
}

enum ForkTest {
    /// `then` is taken where it is the greater value.
    Greater,
    /// `then` is taken where it is the lesser.
    Lesser,
    Other(Id),
}

impl Lowering<'_> {
    pub(super) fn any_relation(&mut self, relation: &LinearRelation) -> Result<Lowered, Limit> {
        let is_large = |id: &Id| self.facts[id].cases > FEW_CASES && self.facts[id].foreign.is_none();
        if let Some(choice) = self.sole_choice(&relation.form).filter(is_large)
            && let Some(lowered) = self.by_summary(choice, relation)?
        {
            return Ok(lowered);
        }
        self.unsummarised(relation)
    }

    /// A choice that has a variable stands for that variable here, as it must in the variable's own definition.
    pub(super) fn unsummarised(&mut self, relation: &LinearRelation) -> Result<Lowered, Limit> {
        if self.target.is_in_paper {
            return self.relation(relation);
        }
        if let Some(cause) = self.foreign(&relation.form) {
            return Ok(self.stuck(cause));
        }
        let form = self.floored(&relation.form);
        self.condition(match &relation.kind {
            RelationKind::Zero => Condition { form, test: Test::Zero },
            RelationKind::AtMostZero => Condition::non_negative(form.negated()),
            RelationKind::Negative => Condition::positive(form.negated()),
            RelationKind::Multiple(_) if self.theory() == Theory::Real => {
                return Ok(self.stuck(ObstacleKind::Congruence));
            }
            RelationKind::Multiple(modulus) => Condition { form, test: Test::Multiple(modulus.clone()) },
        })
    }

    /// A form over items, with floors for its remainders.
    pub(super) fn floored(&self, form: &Affine) -> Quasi {
        let floored = |id: Id| self.facts.get(&id).and_then(|facts| facts.floored.as_ref());
        let terms = form.terms.iter().filter(|(id, _)| floored(*id).is_none()).cloned().collect();
        let remainders = form.terms.iter().filter_map(|(id, a)| Some((floored(*id)?, a)));
        let plain = Quasi::from(Affine { terms, constant: form.constant.clone() });
        remainders.fold(plain, |sum, (remainder, a)| sum.adding(a, remainder))
    }

    /// The remainder `id`, with a floor, unless it was given a variable.
    pub(super) fn floored_remainder(
        &mut self,
        id: Id,
        operand: &Affine,
        modulus: &Int,
    ) -> Result<Option<Quasi>, Limit> {
        let operand = self.floored(operand);
        self.output.charge(operand.words() * (2 + modulus.words()))?;
        let remainder = operand.remainder(modulus, &*self);
        Ok((remainder.words() <= LONGEST_REMAINDER + 4 * modulus.words() || !self.name(id)?)
            .then_some(remainder))
    }

    /// Into how many cases its unknowns split a relation on this form.
    pub(super) fn cases(&self, form: &Quasi) -> u32 {
        self.forks(form).iter().fold(1, |cases, id| cases.saturating_mul(self.facts[id].cases))
    }

    /// The choices and magnitudes in a form, in rising order.
    fn forks(&self, form: &Quasi) -> Vec<Id> {
        let mut forks = form.variables();
        forks.retain(|id| !self.is_variable(*id));
        forks
    }

    /// A condition whose variables are items.
    pub(super) fn condition(&mut self, condition: Condition) -> Result<Lowered, Limit> {
        if self.cases(&condition.form) > FEW_CASES {
            for id in self.forks(&condition.form) {
                self.name(id)?;
            }
        }
        if self.cases(&condition.form) > MOST_CASES {
            return Ok(self.stuck(ObstacleKind::TooManyCases));
        }
        self.split(condition)
    }

    fn split(&mut self, condition: Condition) -> Result<Lowered, Limit> {
        self.budget.spend(4 * condition.form.words())?;
        if let Some(truth) = condition.constant_truth() {
            return Ok(Lowered::Truth(truth));
        }
        let Some(&id) = self.forks(&condition.form).last() else { return self.on_variables(condition) };
        // A branch that is never taken need not be in the theory.
        let Fork { then, otherwise, test } = self.fork(id)?;
        let [if_then, if_otherwise] = [&then, &otherwise].map(|value| Condition {
            form: condition.form.substituted(id, value, &Int::ONE, &*self),
            test: condition.test.clone(),
        });
        let (holds, fails) = match test {
            ForkTest::Other(test) => {
                (self.lowered[test as usize], self.output.not(self.lowered[test as usize], self.span)?)
            }
            ForkTest::Greater | ForkTest::Lesser => {
                let is_greater = matches!(test, ForkTest::Greater);
                let is_monotone = condition.is_inequality() && !condition.form.buries(&|other| other == id);
                if let Some(a) = condition.form.linear.coefficient(id).filter(|_| is_monotone) {
                    let cases = [self.split(if_then)?, self.split(if_otherwise)?];
                    return match a.is_negative() == is_greater {
                        true => self.output.flat_conjunction(&cases, self.span),
                        false => self.output.junction(false, &cases, self.span),
                    };
                }
                // Where the two are equal either will do, so both cases are closed.
                let lead = then.adding(&-Int::ONE, &otherwise);
                let lead = if is_greater { lead } else { lead.negated() };
                (
                    self.split(Condition::non_negative(lead.clone()))?,
                    self.split(Condition::non_negative(lead.negated()))?,
                )
            }
        };
        let mut cases = Vec::new();
        for (test, case) in [(holds, if_then), (fails, if_otherwise)]
            .into_iter()
            .filter(|(test, _)| *test != Lowered::Truth(false))
        {
            let case = self.split(case)?;
            cases.push(self.output.flat_conjunction(&[test, case], self.span)?);
        }
        self.output.junction(false, &cases, self.span)
    }

    /// A condition with no choice left in it. Only an integer is said to be a multiple: of a real e,
    /// that is `m⌊e/m⌋ ≥ e`.
    fn on_variables(&mut self, mut condition: Condition) -> Result<Lowered, Limit> {
        if let (Test::Multiple(modulus), Theory::Mixed) = (&condition.test, self.theory()) {
            if !self.is_integral(&condition.form) {
                condition = Condition::non_negative(condition.form.remainder(modulus, &*self).negated());
            } else if modulus.is_one() {
                return Ok(Lowered::Truth(true));
            }
        }
        let atom = Atom::from(condition).renamed(|id| self.positions[id as usize]);
        self.output.atom(atom, self.span)
    }

    fn fork(&self, id: Id) -> Result<Fork, Limit> {
        match self.graph.item(id) {
            Item::Magnitude(operand) => {
                let then = self.floored(operand);
                Ok(Fork { otherwise: then.negated(), then, test: ForkTest::Greater })
            }
            Item::Choice(choice) => {
                let lead = choice.then.combined(&Int::ONE, &choice.otherwise, &-Int::ONE);
                let test = match self.graph.item(choice.condition) {
                    Item::Relation(LinearRelation {
                        form,
                        kind: RelationKind::AtMostZero | RelationKind::Negative,
                    }) if *form == lead => ForkTest::Lesser,
                    Item::Relation(LinearRelation {
                        form,
                        kind: RelationKind::AtMostZero | RelationKind::Negative,
                    }) if *form == lead.map(|a| -a) => ForkTest::Greater,
                    _ => ForkTest::Other(choice.condition),
                };
                Ok(Fork {
                    then: self.floored(&choice.then),
                    otherwise: self.floored(&choice.otherwise),
                    test,
                })
            }
            _ => Err(Limit::SelfCheck),
        }
    }
}
