//! Formulas as plain trees, to be written out for any solver.

use std::collections::BTreeSet;

use num_bigint::BigInt;

/// Variable i is written `xi`.
#[derive(Clone)]
pub enum Term {
    /// `Σ coefficient·variable = constant`.
    Equation(Vec<(usize, BigInt)>, BigInt),
    AtLeast(usize, i64),
    AtMost(usize, i64),
    Proposition(usize),
    Not(Box<Term>),
    And(Vec<Term>),
    Or(Vec<Term>),
    Implies(Box<[Term; 2]>),
    Exists(Vec<usize>, Box<Term>),
    Forall(Vec<usize>, Box<Term>),
}

pub fn equation<A: Into<BigInt>>(
    terms: impl IntoIterator<Item = (usize, A)>,
    constant: impl Into<BigInt>,
) -> Term {
    let terms = terms.into_iter().map(|(variable, a)| (variable, a.into()));
    Term::Equation(terms.filter(|term| term.1 != BigInt::ZERO).collect(), constant.into())
}

pub fn not(term: Term) -> Term {
    Term::Not(term.into())
}

pub fn and(terms: impl IntoIterator<Item = Term>) -> Term {
    Term::And(terms.into_iter().collect())
}

pub fn implies(premise: Term, conclusion: Term) -> Term {
    Term::Implies([premise, conclusion].into())
}

pub fn exists(variables: &[usize], body: Term) -> Term {
    Term::Exists(variables.to_vec(), body.into())
}

pub fn forall(variables: &[usize], body: Term) -> Term {
    Term::Forall(variables.to_vec(), body.into())
}

impl Term {
    pub fn free_variables(&self) -> BTreeSet<usize> {
        match self {
            Term::Equation(terms, _) => terms.iter().map(|term| term.0).collect(),
            Term::AtLeast(v, _) | Term::AtMost(v, _) | Term::Proposition(v) => [*v].into(),
            Term::Not(operand) => operand.free_variables(),
            Term::And(operands) | Term::Or(operands) => {
                operands.iter().flat_map(Term::free_variables).collect()
            }
            Term::Implies(operands) => operands.iter().flat_map(Term::free_variables).collect(),
            Term::Exists(bound, body) | Term::Forall(bound, body) => {
                &body.free_variables() - &bound.iter().copied().collect()
            }
        }
    }

    /// Renames variable i to `names[i]`, and puts conjuncts, disjuncts and summands in a new order.
    pub fn shuffle(&mut self, names: &[usize], rng: &mut fastrand::Rng) {
        match self {
            Term::Equation(terms, _) => {
                terms.iter_mut().for_each(|term| term.0 = names[term.0]);
                rng.shuffle(terms);
            }
            Term::AtLeast(v, _) | Term::AtMost(v, _) | Term::Proposition(v) => *v = names[*v],
            Term::Not(operand) => operand.shuffle(names, rng),
            Term::And(operands) | Term::Or(operands) => {
                operands.iter_mut().for_each(|operand| operand.shuffle(names, rng));
                rng.shuffle(operands);
            }
            Term::Implies(operands) => operands.iter_mut().for_each(|operand| operand.shuffle(names, rng)),
            Term::Exists(bound, body) | Term::Forall(bound, body) => {
                bound.iter_mut().for_each(|v| *v = names[*v]);
                bound.sort_unstable();
                body.shuffle(names, rng);
            }
        }
    }

    /// An SMT-LIB script that asks whether it is satisfiable, every variable having this `sort`.
    pub fn script(&self, sort: &str) -> String {
        let logic = match sort {
            "Int" => "LIA",
            "Real" => "LRA",
            _ => "ALL",
        };
        let declared: Vec<String> =
            self.free_variables().iter().map(|v| format!("(declare-fun x{v} () {sort})\n")).collect();
        format!("(set-logic {logic})\n{}(assert {})\n(check-sat)\n", declared.concat(), self.smtlib(sort))
    }

    fn smtlib(&self, sort: &str) -> String {
        let number = |n: &BigInt| {
            let digits = format!("{}{}", n.magnitude(), if sort == "Real" { ".0" } else { "" });
            if *n < BigInt::ZERO { format!("(- {digits})") } else { digits }
        };
        let many = |operator: &str, neutral: &str, operands: Vec<String>| match &operands[..] {
            [] => neutral.to_owned(),
            [only] => only.clone(),
            _ => format!("({operator} {})", operands.join(" ")),
        };
        let each = |operands: &[Term]| operands.iter().map(|operand| operand.smtlib(sort)).collect();
        let quantified = |quantifier: &str, bound: &[usize], body: &Term| {
            let bound: Vec<String> = bound.iter().map(|v| format!("(x{v} {sort})")).collect();
            format!("({quantifier} ({}) {})", bound.join(" "), body.smtlib(sort))
        };
        match self {
            Term::Equation(terms, constant) => {
                let product = |(v, a): &(usize, BigInt)| {
                    if *a == 1.into() { format!("x{v}") } else { format!("(* {} x{v})", number(a)) }
                };
                let sum = many("+", &number(&BigInt::ZERO), terms.iter().map(product).collect());
                format!("(= {sum} {})", number(constant))
            }
            Term::AtLeast(v, bound) => format!("(>= x{v} {})", number(&(*bound).into())),
            Term::AtMost(v, bound) => format!("(<= x{v} {})", number(&(*bound).into())),
            Term::Proposition(v) => format!("x{v}"),
            Term::Not(operand) => format!("(not {})", operand.smtlib(sort)),
            Term::And(operands) => many("and", "true", each(operands)),
            Term::Or(operands) => many("or", "false", each(operands)),
            Term::Implies(operands) => many("=>", "", each(&operands[..])),
            Term::Exists(bound, body) => quantified("exists", bound, body),
            Term::Forall(bound, body) => quantified("forall", bound, body),
        }
    }
}
