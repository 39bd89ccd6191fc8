//! What is compared of an answer in parameters, as `peers.py` finds it of the peers'.

use diffnf::{Answer, AnswerCase, Expression, Options};
use num_bigint::BigInt;

const TRIALS: usize = 12;
/// In a trial, each parameter takes one of these.
const VALUES: [u32; 13] = [7, 12, 3, 20, 45, 1, 9, 101, 5, 30, 2, 16, 64];

/// The count or the point at some values of the parameters, which are taken in alphabetical order.
/// Where no case applies, that is one 0.
pub fn sampled(answer: &Answer) -> Option<Vec<BigInt>> {
    let (mut parameters, mut numbers) = (answer.parameters.clone(), Vec::new());
    parameters.sort();
    for trial in 0..TRIALS {
        let define = |(at, name)| {
            format!("(define-fun {name} () Int {})", VALUES[(trial + at * (trial + 1)) % VALUES.len()])
        };
        let given: String = parameters.iter().enumerate().map(define).collect();
        let decide = |claim: &str| {
            diffnf::decide(&format!("{given}(declare-const it Real)(assert {claim})"), &Options::default())
                .ok()
        };
        let value = |term: &Expression| {
            decide(&format!("(= it (+ 0.0 {}))", term.smtlib))?.model?.get("it")?.parse().ok()
        };
        match answer.cases.iter().find(|case| decide(&case.when.smtlib).is_some_and(|it| it.satisfiable)) {
            Some(case) => numbers.extend(terms(answer, case).map(value).collect::<Option<Vec<BigInt>>>()?),
            None => numbers.push(BigInt::ZERO),
        }
    }
    Some(numbers)
}

fn terms<'a>(answer: &'a Answer, case: &'a AnswerCase) -> impl Iterator<Item = &'a Expression> {
    case.value.iter().chain(case.at.iter().flat_map(|at| answer.unknowns.iter().map(|name| &at[name])))
}

/// The characters of all the cases but for spaces, with one between any two terms or formulas.
pub fn printed_length(answer: &Answer) -> usize {
    let parts = answer.cases.iter().flat_map(|case| terms(answer, case).chain([&case.when]));
    parts.filter(|part| part.text != "true").map(|part| 1 + part.text.replace(' ', "").chars().count()).sum()
}
