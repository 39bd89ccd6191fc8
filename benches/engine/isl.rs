//! A formula in isl's notation for sets of integer points. A proposition is true from 1 up.

use crate::families::term::Term;

pub fn set(formula: &Term) -> String {
    format!("{{ [{}] : {} }}", names(formula.free_variables()), condition(formula))
}

fn names(variables: impl IntoIterator<Item = usize>) -> String {
    variables.into_iter().map(|v| format!("x{v}")).collect::<Vec<_>>().join(", ")
}

fn sum(terms: &[(usize, impl std::fmt::Display)]) -> String {
    terms.iter().map(|(v, a)| format!("{a}*x{v} + ")).collect::<Vec<_>>().concat() + "0"
}

fn condition(formula: &Term) -> String {
    let joined = |operands: &[Term], connective: &str| {
        operands
            .iter()
            .map(|operand| format!("({})", condition(operand)))
            .collect::<Vec<_>>()
            .join(connective)
    };
    match formula {
        Term::Equation(terms, constant) => format!("{} = {constant}", sum(terms)),
        Term::Inequality(terms, constant) => format!("{} >= {constant}", sum(terms)),
        Term::Multiple(terms, modulus) => format!("({}) % {modulus} = 0", sum(terms)),
        Term::Distinct(variables) => {
            let pairs =
                (0..variables.len()).flat_map(|at| variables[..at].iter().map(move |v| (variables[at], v)));
            pairs.map(|(u, v)| format!("x{u} != x{v}")).collect::<Vec<_>>().join(" and ")
        }
        Term::AtLeast(v, bound) => format!("x{v} >= {bound}"),
        Term::AtMost(v, bound) => format!("x{v} <= {bound}"),
        Term::Proposition(v) => format!("x{v} >= 1"),
        Term::Not(operand) => format!("not ({})", condition(operand)),
        Term::And(operands) => joined(operands, " and "),
        Term::Or(operands) => joined(operands, " or "),
        Term::Implies(operands) => joined(&operands[..], " implies "),
        Term::Exists(bound, body) => {
            format!("exists ({} : {})", names(bound.iter().copied()), condition(body))
        }
        Term::Forall(bound, body) => {
            format!("not (exists ({} : not ({})))", names(bound.iter().copied()), condition(body))
        }
    }
}
