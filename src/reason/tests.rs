//! The checker passes the reasons that are found, and no copy of one that has been tampered with.

use std::rc::Rc;

use super::{Claim, Derivation, Fact, Inference, Premises, Refutation, Sign, is_sound};
use crate::arith::{Affine, Int};
use crate::budget::Budget;
use crate::solve::reasons::{Reason, SourceConjunction, reason};
use crate::theory::tests::seeds;

fn reason_of(source: &str) -> Option<Reason> {
    let budget = &Budget::unlimited();
    let formula = crate::syntax::read_verbatim(source, &Default::default(), budget).expect(source);
    crate::solve::decide(&formula, budget).unwrap().is_none().then_some(())?;
    reason(&formula, &SourceConjunction::of(&formula, budget).unwrap().core(budget).unwrap(), None, budget)
        .expect(source)
}

/// Every copy in which one number or sign of one line is changed.
fn tampered_lines(line: &Derivation) -> Vec<Rc<Derivation>> {
    let Derivation { fact: Fact { form, sign }, inference } = line;
    let mut forms = vec![Affine { constant: &form.constant - Int::from(1009), ..form.clone() }];
    forms.push(form.combined(&Int::ONE, &Affine::variable(0), &Int::from(1009)));
    let mut copies =
        Vec::from_iter(forms.into_iter().map(|form| (Fact { form, sign: *sign }, inference.clone())));
    let mut with = |inference| copies.push((line.fact.clone(), inference));
    match inference {
        Inference::Given => {}
        Inference::Rounded(exact) => tampered_lines(exact).into_iter().map(Inference::Rounded).for_each(with),
        Inference::Sum(parts) => {
            with(Inference::Sum(parts[1..].to_vec()));
            for (at, (multiple, part)) in parts.iter().enumerate() {
                let others = tampered_lines(part).into_iter().map(|other| (multiple.clone(), other));
                for changed in others.chain([(multiple + Int::ONE, part.clone())]) {
                    with(Inference::Sum([&parts[..at], &[changed], &parts[at + 1..]].concat()));
                }
            }
        }
    }
    copies.into_iter().map(|(fact, inference)| Rc::new(Derivation { fact, inference })).collect()
}

/// Those, and every copy that leaves out a case.
fn tampered(refutation: &Refutation) -> Vec<Refutation> {
    match refutation {
        Refutation::Falsehood(line) => tampered_lines(line).into_iter().map(Refutation::Falsehood).collect(),
        Refutation::Clash(proposition) => vec![Refutation::Clash(proposition + 9)],
        Refutation::Alternatives(cases) => {
            let mut copies = Vec::from_iter(cases.get(1..).map(<[_]>::to_vec));
            for (at, (claim, case)) in cases.iter().enumerate() {
                let with = |other| [&cases[..at], &[(claim.clone(), other)], &cases[at + 1..]].concat();
                copies.extend(tampered(case).into_iter().map(with));
            }
            copies.into_iter().map(Refutation::Alternatives).collect()
        }
        Refutation::Values { lower, upper, cases } => {
            let mut copies = Vec::new();
            let mut with = |lower: &Rc<Derivation>, upper: &Rc<Derivation>, cases: &[Refutation]| {
                copies.push(Refutation::Values {
                    lower: lower.clone(),
                    upper: upper.clone(),
                    cases: cases.to_vec(),
                })
            };
            tampered_lines(lower).iter().for_each(|lower| with(lower, upper, cases));
            tampered_lines(upper).iter().for_each(|upper| with(lower, upper, cases));
            cases.split_last().into_iter().for_each(|(_, others)| with(lower, upper, others));
            for (at, case) in cases.iter().enumerate() {
                for other in tampered(case) {
                    with(lower, upper, &[&cases[..at], &[other], &cases[at + 1..]].concat());
                }
            }
            copies
        }
    }
}

fn random_source(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let is_real = seed.is_multiple_of(3);
    let atom = |random: &mut fastrand::Rng| {
        let [a, b, c] = [1..8, -7..8, -15..16].map(|range| random.i64(range));
        match random.usize(..if is_real { 6 } else { 8 }) {
            sign @ ..6 => format!("{a}x + {b}y {} {c}", ["<=", ">=", "<", ">", "=", "!="][sign]),
            6 => format!("{a}x + {b}y ≡ {c} (mod {})", random.i64(2..9)),
            _ => format!("{c} <= {a}x + {b}y <= {}", c + 3),
        }
    };
    let conjunct = |_| match random.usize(..8) {
        0 => format!("({} or {})", atom(&mut random), atom(&mut random)),
        1 => format!("(p xor {})", atom(&mut random)),
        _ => atom(&mut random),
    };
    format!(
        "theory {}; {}",
        if is_real { "real" } else { "int" },
        Vec::from_iter((0..6).map(conjunct)).join(" and ")
    )
}

#[test]
fn a_reason_that_was_tampered_with_is_rejected() {
    let mut kinds = [0; 4];
    for source in seeds(400).map(random_source).chain(["p and not p".into()]) {
        let Some(Reason { translation, refutation }) = reason_of(&source) else { continue };
        assert!(is_sound(&refutation, &translation.premises), "{source}");
        for copy in tampered(&refutation) {
            assert!(!is_sound(&copy, &translation.premises), "{source}: {copy:?}");
        }
        kinds[match refutation {
            Refutation::Falsehood(_) => 0,
            Refutation::Alternatives(_) => 1,
            Refutation::Values { .. } => 2,
            Refutation::Clash(_) => 3,
        }] += 1;
    }
    assert!(kinds[..3].iter().all(|count| *count >= 10) && kinds[3] > 0, "{kinds:?}");
}

#[test]
fn a_reason_fails_without_any_one_of_its_premises() {
    for source in seeds(200).map(random_source) {
        let Some(Reason { translation, refutation }) = reason_of(&source) else { continue };
        for at in 0..translation.premises.claims.len() {
            let mut fewer = translation.premises.clone();
            fewer.claims.remove(at);
            assert!(!is_sound(&refutation, &fewer), "{source} without conjunct {at}");
        }
    }
}

#[test]
fn a_reason_about_integers_fails_over_the_reals() {
    for source in ["2x = 1", "0 < x < 1", "3x + 5y = 7, x >= 0, y >= 0", "x + y = 10, x - y = 3"] {
        let Reason { mut translation, refutation } = reason_of(source).unwrap();
        translation.premises.is_integer.fill(false);
        assert!(!is_sound(&refutation, &translation.premises), "{source}");
    }
}

#[test]
fn a_sum_that_adds_up_must_still_have_the_right_signs() {
    let fact =
        |a: i32, constant: i32, sign| Fact { form: Affine::new(vec![(0, a.into())], constant.into()), sign };
    let passes = |parts: [(i32, Fact); 2], sum: Fact| {
        let claims = parts.iter().map(|(_, fact)| Claim::Fact(fact.clone())).collect();
        let parts = parts
            .map(|(times, fact)| (times.into(), Rc::new(Derivation { fact, inference: Inference::Given })));
        let line = Rc::new(Derivation { fact: sum, inference: Inference::Sum(parts.into()) });
        is_sound(&Refutation::Falsehood(line), &Premises { claims, is_integer: vec![false] })
    };
    let [zero, weak, strict] = [Sign::Zero, Sign::NonNegative, Sign::Positive];
    assert!(passes([(1, fact(1, -2, weak)), (-1, fact(1, -1, zero))], fact(0, -1, weak)));
    // x ≥ 2 less x ≥ 1.
    assert!(!passes([(1, fact(1, -2, weak)), (-1, fact(1, -1, weak))], fact(0, -1, weak)));
    assert!(passes([(1, fact(1, 0, strict)), (1, fact(-1, 0, weak))], fact(0, 0, strict)));
    // x ≥ 0 and x ≤ 0, and nothing times x > 0.
    assert!(!passes([(1, fact(1, 0, weak)), (1, fact(-1, 0, weak))], fact(0, 0, strict)));
    assert!(!passes([(1, fact(1, 0, weak)), (1, fact(-1, 0, weak))], fact(0, 0, weak)));
    assert!(!passes([(0, fact(1, 0, strict)), (0, fact(1, 0, zero))], fact(0, 0, strict)));
    // x ≥ 0 and x ≤ 1.
    assert!(!passes([(1, fact(1, 0, weak)), (1, fact(-1, 1, weak))], fact(0, 1, zero)));
}
