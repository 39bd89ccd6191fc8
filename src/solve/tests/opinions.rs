//! Each method against what isl and Z3 said, as `scripts/record-opinions` wrote it down.

use serde::Deserialize;

use super::methods::{Answers, METHODS, PerMethod, Tally, WORK};
use crate::formula::Formula;
use crate::options::Options;
use crate::sdf::{Budget, Chain};
use crate::theory::{AnyCell, Point};

#[derive(Clone, Deserialize)]
struct Opinion {
    theory: String,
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
            theory: self.theory.clone(),
            source: not(&self.source),
            answer: self.answer.as_ref().map(not),
            inside: self.outside.clone(),
            outside: self.inside.clone(),
        }
    }

    fn read(&self, text: &str) -> Option<Formula> {
        let source = format!("theory {}; vars x, y, z; {text}", self.theory);
        crate::syntax::read(&source, &Options::default(), &Budget::unlimited()).ok()
    }

    /// The chain of the recorded answer, which takes no projection.
    fn recorded_set(&self) -> Option<Chain<AnyCell>> {
        let (answer, budget) = (self.read(self.answer.as_ref()?)?, Budget::unlimited());
        budget.attempt(4 * WORK, || crate::solve::chain(&answer, answer.root, &budget)).unwrap()
    }

    /// Says whether whole sets could be compared, beside verdicts and points.
    fn check(&self, tally: &mut Tally) -> bool {
        let case = format!("theory {}; {}", self.theory, self.source);
        let answers = Answers::of(&self.read(&self.source).expect(&case)).expect(&case);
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

        let Some(recorded) = self.recorded_set() else { return false };
        for model in answers.models.iter().flatten().flatten() {
            assert!(recorded.contains(model), "{model:?} is no model: {case}");
        }
        let (budget, mut is_compared) = (Budget::unlimited(), true);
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
    agree_with("equations", [99; 5], 50);
}
