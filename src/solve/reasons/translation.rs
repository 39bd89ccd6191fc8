//! From conjuncts to the premises of a reason, which they imply.
//!
//! Negations move inwards. A congruence or a floor gets an integer for its quotient, so `x ≡ 1 (mod 4)` is
//! `x − 4k = 1`. The variable of an `∃` stays, as its witness. What has no such form, as a `∀` has none, is
//! taken for true, which can only make the premises harder to refute.

use std::rc::Rc;

use super::SourceConjunct;
use crate::arith::{Affine, Condition, Constraint, Floor, Int, Quasi, Test, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::reason::{Claim, Fact, Premises, Sign};
use crate::theory::{Atom, VariableSort};

/// No short reason looks deeper into a formula than this, or at more of it.
const MOST_DEPTH: usize = 12;
const MOST_NODES: usize = 5000;

const TRUE: Claim = Claim::All(Vec::new());
const FALSE: Claim = Claim::Any(Vec::new());

#[derive(PartialEq)]
pub(crate) enum QuotientOf {
    Floor(Rc<Floor>),
    /// With whether it holds.
    Congruence(Constraint, bool),
}

/// An integer that the formula has no name for.
pub(crate) struct NamedQuotient {
    pub of: QuotientOf,
    /// What is said of it.
    pub facts: Vec<Fact>,
}

pub(crate) struct Translation {
    pub premises: Premises,
    /// Their variables follow the formula's.
    pub quotients: Vec<NamedQuotient>,
}

impl Translation {
    pub(super) fn new(
        formula: &Formula,
        conjuncts: &[SourceConjunct],
        budget: &Budget,
    ) -> Result<Translation, Limit> {
        let mut translator = Translator { formula, quotients: Vec::new(), nodes: 0, budget };
        let mut claims = Vec::new();
        for conjunct in conjuncts {
            claims.push(translator.claim(conjunct.node, conjunct.holds, 0)?);
        }
        let quotients = translator.quotients;
        let floors = quotients.iter().filter(|quotient| matches!(quotient.of, QuotientOf::Floor(_)));
        claims.extend(floors.flat_map(|floor| floor.facts.iter().cloned().map(Claim::Fact)));
        let sorts = formula.space.variables.iter().map(|variable| variable.sort == VariableSort::Int);
        let is_integer = sorts.chain(quotients.iter().map(|_| true)).collect();
        Ok(Translation { premises: Premises { claims, is_integer }, quotients })
    }
}

/// A conjunction if `all`, and otherwise a disjunction. It takes over the parts of its own kind.
fn junction(all: bool, parts: impl IntoIterator<Item = Claim>) -> Claim {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Claim::All(inner) if all => flat.extend(inner),
            Claim::Any(inner) if !all => flat.extend(inner),
            settled if settled == TRUE || settled == FALSE => return settled,
            part => flat.push(part),
        }
    }
    match <[Claim; 1]>::try_from(flat) {
        Ok([only]) => only,
        Err(parts) if all => Claim::All(parts),
        Err(parts) => Claim::Any(parts),
    }
}

struct Translator<'a> {
    formula: &'a Formula,
    quotients: Vec<NamedQuotient>,
    /// How many have been visited.
    nodes: usize,
    budget: &'a Budget,
}

impl Translator<'_> {
    fn claim(&mut self, id: NodeId, holds: bool, depth: usize) -> Result<Claim, Limit> {
        self.nodes += 1;
        self.budget.spend(100 + self.quotients.len() as u64)?;
        if depth > MOST_DEPTH || self.nodes > MOST_NODES {
            return Ok(TRUE);
        }
        let node = &self.formula.nodes[id];
        let mut joined = |all: bool, parts: &[(NodeId, bool)]| -> Result<Claim, Limit> {
            let parts = parts.iter().map(|(id, holds)| self.claim(*id, *holds, depth + 1));
            Ok(junction(all, parts.collect::<Result<Vec<_>, _>>()?))
        };
        let signed = || Vec::from_iter(node.operands().iter().map(|operand| (*operand, holds)));
        match *node {
            Node::Constant(truth) => Ok(if truth == holds { TRUE } else { FALSE }),
            Node::Atom(ref atom) => Ok(self.literal(atom, holds)),
            Node::Not(operand) => joined(true, &[(operand, !holds)]),
            Node::And(_) => joined(holds, &signed()),
            Node::Or(_) => joined(!holds, &signed()),
            Node::Binary(Binary::Implies, [left, right]) => joined(!holds, &[(left, !holds), (right, holds)]),
            Node::Binary(Binary::Except, [left, right]) => joined(holds, &[(left, holds), (right, !holds)]),
            Node::Binary(connective, [left, right]) => {
                let agree = (connective == Binary::Iff) == holds;
                let cases = [
                    joined(true, &[(left, true), (right, agree)])?,
                    joined(true, &[(left, false), (right, !agree)])?,
                ];
                Ok(junction(false, cases))
            }
            Node::Exists(..) if holds => joined(true, &signed()),
            Node::Forall(..) if !holds => joined(true, &signed()),
            Node::Exists(..) | Node::Forall(..) => Ok(TRUE),
        }
    }

    fn literal(&mut self, atom: &Atom, holds: bool) -> Claim {
        let space = &self.formula.space;
        let condition = match atom {
            Atom::Proposition(variable) => return Claim::Proposition(*variable, holds),
            // The reader would not know a variable that was made up for an `abs` or an `ite`.
            _ if atom.variables().any(|variable| space.variables[variable as usize].name.is_empty()) => None,
            _ => atom.condition(),
        };
        let Some(condition) = condition else { return TRUE };
        let Condition { form, test } = condition.as_congruence(space).unwrap_or(condition);
        let form = self.flattened(&form);
        let fact = |form: Affine, sign| Claim::Fact(Fact { form, sign });
        let opposite = form.map(|a| -a);
        match (test, holds) {
            (Test::NonNegative, true) => fact(form, Sign::NonNegative),
            (Test::NonNegative, false) => fact(opposite, Sign::Positive),
            (Test::Positive, true) => fact(form, Sign::Positive),
            (Test::Positive, false) => fact(opposite, Sign::NonNegative),
            (Test::Zero, true) | (Test::NonZero, false) => fact(form, Sign::Zero),
            (Test::Zero, false) | (Test::NonZero, true) => {
                Claim::Any(vec![fact(opposite, Sign::Positive), fact(form, Sign::Positive)])
            }
            (Test::Multiple(modulus), _) => self.congruence(Constraint { form, modulus }, holds),
        }
    }

    fn variable_of(&self, quotient: usize) -> Var {
        (self.formula.space.variables.len() + quotient) as Var
    }

    /// The position of a quotient. A new one's `facts` are made from its variable.
    fn quotient(&mut self, of: QuotientOf, facts: &dyn Fn(&Affine) -> Vec<Fact>) -> usize {
        self.quotients.iter().position(|known| known.of == of).unwrap_or_else(|| {
            let facts = facts(&Affine::variable(self.variable_of(self.quotients.len())));
            self.quotients.push(NamedQuotient { of, facts });
            self.quotients.len() - 1
        })
    }

    fn congruence(&mut self, congruence: Constraint, holds: bool) -> Claim {
        let Constraint { form, modulus } = &congruence;
        let at = self.quotient(QuotientOf::Congruence(congruence.clone(), holds), &|quotient| {
            let remainder = form.combined(&Int::ONE, quotient, &-modulus);
            let less = |value: Int| Affine { constant: &remainder.constant - value, ..remainder.clone() };
            match modulus.to_i64() {
                _ if holds => vec![Fact { form: less(Int::ZERO), sign: Sign::Zero }],
                Some(2) => vec![Fact { form: less(Int::ONE), sign: Sign::Zero }],
                _ => [less(Int::ONE), less(modulus - Int::ONE).map(|a| -a)]
                    .map(|form| Fact { form, sign: Sign::NonNegative })
                    .into(),
            }
        });
        junction(true, self.quotients[at].facts.iter().cloned().map(Claim::Fact))
    }

    /// With a quotient for each floor.
    fn flattened(&mut self, form: &Quasi) -> Affine {
        let mut terms = form.linear.terms.clone();
        for (floor, coefficient) in &form.floors {
            let numerator = self.flattened(&floor.numerator);
            let at = self.quotient(QuotientOf::Floor(floor.clone()), &|quotient| {
                let remainder = numerator.combined(&Int::ONE, quotient, &-&floor.divisor);
                let room =
                    Fact { form: remainder.shortfall(&floor.divisor.clone().into()), sign: Sign::Positive };
                vec![Fact { form: remainder, sign: Sign::NonNegative }, room]
            });
            terms.push((self.variable_of(at), coefficient.clone()));
        }
        Affine::new(terms, form.linear.constant.clone())
    }
}
