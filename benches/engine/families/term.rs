//! Formulas as plain trees, to be written out for any solver.

use std::collections::BTreeSet;

use num_bigint::BigInt;

/// Variable i is written `xi`.
#[derive(Clone)]
pub enum Term {
    /// `Σ coefficient·variable = constant`.
    Equation(Vec<(usize, BigInt)>, BigInt),
    /// `Σ coefficient·variable ≥ constant`.
    Inequality(Vec<(usize, BigInt)>, BigInt),
    /// `Σ coefficient·variable ≡ 0 (mod modulus)`.
    Multiple(Vec<(usize, i64)>, i64),
    Distinct(Vec<usize>),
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

pub fn at_least(terms: impl IntoIterator<Item = (usize, i64)>, constant: i64) -> Term {
    let terms = terms.into_iter().filter(|(_, a)| *a != 0);
    Term::Inequality(terms.map(|(variable, a)| (variable, a.into())).collect(), constant.into())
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
            Term::Equation(terms, _) | Term::Inequality(terms, _) => {
                terms.iter().map(|term| term.0).collect()
            }
            Term::Multiple(terms, _) => terms.iter().map(|term| term.0).collect(),
            Term::Distinct(variables) => variables.iter().copied().collect(),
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
            Term::Multiple(terms, _) => terms.iter_mut().for_each(|term| term.0 = names[term.0]),
            Term::Distinct(variables) => variables.iter_mut().for_each(|v| *v = names[*v]),
            Term::Equation(terms, _) | Term::Inequality(terms, _) => {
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
        let sum = |terms: &[(usize, BigInt)]| {
            let product = |(v, a): &(usize, BigInt)| {
                if *a == 1.into() { format!("x{v}") } else { format!("(* {} x{v})", number(a)) }
            };
            many("+", &number(&BigInt::ZERO), terms.iter().map(product).collect())
        };
        match self {
            Term::Equation(terms, constant) => format!("(= {} {})", sum(terms), number(constant)),
            Term::Inequality(terms, constant) => format!("(>= {} {})", sum(terms), number(constant)),
            Term::Multiple(terms, modulus) => {
                let terms: Vec<_> = terms.iter().map(|(v, a)| (*v, BigInt::from(*a))).collect();
                format!("(= (mod {} {modulus}) 0)", sum(&terms))
            }
            Term::Distinct(variables) => {
                many("distinct", "true", variables.iter().map(|v| format!("x{v}")).collect())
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
