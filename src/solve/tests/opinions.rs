//! Each method against what isl and Z3 said, as `scripts/record-opinions` wrote it down.

use serde::Deserialize;

use super::methods::{Answers, METHODS, PerMethod, Tally, WORK};
use crate::error::Error;
use crate::formula::Formula;
use crate::options::Options;
use crate::sdf::Budget;
use crate::solve::chain;
use crate::syntax::{read, read_pair};
use crate::theory::{Point, Theory};

#[derive(Clone, Deserialize)]
struct Opinion {
    theory: Theory,
    source: String,
    /// The same set without quantifiers, unless that is long.
    answer: Option<String>,
    /// Solutions, each as the values of x, y and z. It is empty only if there is none.
    inside: Vec<String>,
    outside: Vec<String>,
}

fn point(values: &str) -> Point {
    let mut point = Point::default();
    for (variable, value) in (0..).zip(values.split(' ')) {
        point.set_number(variable, value.parse().unwrap());
    }
    point
}

impl Opinion {
    fn negated(&self) -> Opinion {
        let not = |text: &String| format!("not ({text})");
        Opinion {
            theory: self.theory,
            source: not(&self.source),
            answer: self.answer.as_ref().map(not),
            inside: self.outside.clone(),
            outside: self.inside.clone(),
        }
    }

    /// The formula, and the recorded answer over the same kind of cell.
    fn read(&self) -> Result<(Formula, Option<Formula>), Error> {
        let (options, budget) =
            (Options { theory: Some(self.theory), ..Options::default() }, Budget::unlimited());
        let headed = |text: &String| format!("vars x, y, z; {text}");
        let formula = read(&headed(&self.source), &options, &budget)?;
        let Some(answer) = self.answer.as_ref().map(headed) else { return Ok((formula, None)) };
        let alone = read(&answer, &options, &budget)?;
        if alone.space.theory == formula.space.theory {
            return Ok((formula, Some(alone)));
        }
        // Read alone, one of them has boxes and the other lattices.
        let pair = read_pair(&headed(&self.source), &answer, &options, &budget)?;
        Ok((
            Formula { root: pair.left, ..pair.formula.clone() },
            Some(Formula { root: pair.right, ..pair.formula }),
        ))
    }

    /// Says whether whole sets could be compared, beside verdicts and points.
    fn check(&self, tally: &mut Tally) -> bool {
        let case = format!("theory {}; {}", self.theory, self.source);
        let (formula, answer) = self.read().expect(&case);
        let answers = Answers::of(&formula).expect(&case);
        tally.add(&answers);
        for (method, verdict) in METHODS.iter().zip(answers.verdicts()) {
            assert_ne!(verdict, Some(self.inside.is_empty()), "{method} has the wrong verdict: {case}");
        }
        let chains =
            || METHODS.iter().zip(&answers.chains).filter_map(|(name, chain)| Some((name, chain.as_ref()?)));
        for (method, chain) in chains() {
            for (points, truth) in [(&self.inside, true), (&self.outside, false)] {
                let wrong = points.iter().find(|values| chain.contains(&point(values)) != truth);
                assert_eq!(wrong, None, "{method} is wrong at a point: {case}");
            }
        }

        // The answer's chain takes no projection, which is what is most in doubt.
        let (Some(answer), budget) = (answer, Budget::unlimited()) else { return false };
        let Some(recorded) = budget.attempt(4 * WORK, || chain(&answer, answer.root, &budget)).unwrap()
        else {
            return false;
        };
        for model in answers.models.iter().flatten().flatten() {
            assert!(recorded.contains(model), "{model:?} is no model: {case}");
        }
        let mut is_compared = true;
        for (method, chain) in chains().filter(|(_, chain)| **chain != recorded) {
            match budget.attempt(4 * WORK, || chain.combine(&recorded, |a, b| a != b, &budget)).unwrap() {
                Some(difference) => assert!(difference.is_empty(), "{method} has the wrong set: {case}"),
                None => is_compared = false,
            }
        }
        is_compared
    }
}

/// Checks each formula of a record and its negation. `DIFFNF_OPINIONS` names a folder of other records.
fn agree_with(record: &str, finished_percentages: PerMethod<usize>, compared_percentage: usize) {
    let usual = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/opinions");
    let folder = std::env::var("DIFFNF_OPINIONS").unwrap_or(usual.into());
    let (mut tally, mut compared) = (Tally::default(), Vec::new());
    for line in std::fs::read_to_string(format!("{folder}/{record}.jsonl")).unwrap().lines() {
        let opinion: Opinion = serde_json::from_str(line).unwrap();
        compared.extend([opinion.check(&mut tally), opinion.negated().check(&mut tally)]);
    }
    let percentage = 100 * compared.iter().filter(|whole| **whole).count() / compared.len();
    assert!(percentage >= compared_percentage, "only {percentage} in 100 sets were compared whole");
    tally.assert_finished(finished_percentages);
}

#[test]
fn equations_and_congruences_agree_with_isl_and_z3() {
    agree_with("equations", [99; 5], 95);
}

#[test]
fn inequalities_remainders_and_floors_agree_with_isl_and_z3() {
    agree_with("inequalities", [92, 96, 94, 96, 96], 95);
}

#[test]
fn thin_and_unbounded_regions_with_ten_digit_coefficients_agree_with_isl_and_z3() {
    agree_with("thin", [97; 5], 95);
}
