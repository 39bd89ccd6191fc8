//! Seeded random formulas against trying every value, where that is exact.

use diffnf::{Theory, Verdict};
use fastrand::Rng;

use crate::oracle::{Language, Tree, contains, coordinates, seeds, solved, with_work};

const fn language(theory: Theory, numbers: usize, propositions: usize) -> Language {
    Language { theory, numbers, propositions }
}

const CONGRUENCES: [Language; 2] = [language(Theory::Int, 2, 0), language(Theory::Int, 2, 1)];
const BOUNDS: [Language; 2] = [language(Theory::Bounds, 3, 0), language(Theory::Bounds, 2, 2)];
const PROPOSITIONS: [Language; 2] = [language(Theory::Bool, 0, 4), language(Theory::Bool, 0, 6)];

fn cases(languages: [Language; 2], count: u64) -> impl Iterator<Item = (Language, Tree)> {
    seeds(count).map(move |seed| {
        let (language, mut rng) = (languages[seed as usize % 2], Rng::with_seed(seed));
        let atoms = rng.usize(2..=10);
        (language, language.tree(&mut rng, atoms))
    })
}

fn agrees_with_brute_force(languages: [Language; 2]) {
    for (language, tree) in cases(languages, 120) {
        let source = language.source(&tree);
        let solution = solved(&source);
        // Its own text must mean the same.
        let header: Vec<&str> = source.lines().take(2).collect();
        let reread = diffnf::compare(
            &source,
            &format!("{}\n{}", header.join("\n"), solution.text),
            &with_work(1 << 31),
        );
        assert_eq!(reread.map(|comparison| comparison.relation), Ok(diffnf::Relation::Equal), "{source}");

        let mut seen = [false; 2];
        for point in language.points() {
            let truth = language.holds(&tree, &point);
            assert_eq!(contains(&solution, &point), truth, "{source} at {point:?}");
            seen[usize::from(truth)] = true;
        }
        let verdict = match seen {
            [_, false] => Verdict::Unsatisfiable,
            [false, _] => Verdict::Valid,
            _ => Verdict::Satisfiable,
        };
        assert_eq!(solution.verdict, verdict, "{source}");

        let decision = diffnf::decide(&source, &with_work(1 << 31)).unwrap();
        for (point, truth) in
            [(&solution.model, true), (&decision.model, true), (&solution.counterexample, false)]
        {
            let found = point.as_ref().map(|point| language.holds(&tree, &coordinates(point)));
            assert_eq!(found, seen[usize::from(truth)].then_some(truth), "{source}");
        }
    }
}

#[test]
fn congruences_agree_with_brute_force() {
    agrees_with_brute_force(CONGRUENCES);
}

#[test]
fn bounds_agree_with_brute_force() {
    agrees_with_brute_force(BOUNDS);
}

#[test]
fn propositions_agree_with_brute_force() {
    agrees_with_brute_force(PROPOSITIONS);
}

#[test]
fn the_random_formulas_reach_nested_splits_and_deep_chains() {
    for (languages, splits) in [(CONGRUENCES, true), (BOUNDS, true), (PROPOSITIONS, false)] {
        let (mut deep, mut nested) = (0, 0);
        for (language, tree) in cases(languages, 60) {
            let steps = diffnf::explain(&language.source(&tree), &with_work(1 << 31)).unwrap().steps;
            let mut rounds =
                steps.iter().flat_map(|step| &step.questions).flat_map(|question| &question.rounds);
            nested += usize::from(rounds.any(|round| round.parent.is_some() && !round.pieces.is_empty()));
            deep += usize::from(steps.iter().any(|step| step.layers.len() >= 4));
        }
        assert!(deep >= 6, "{languages:?}: {deep} deep chains");
        assert!(if splits { nested >= 2 } else { nested == 0 }, "{languages:?}: {nested} nested splits");
    }
}

/// The same set, reached by way of another formula.
fn rewritten(tree: &Tree, other: &Tree, rng: &mut Rng) -> Tree {
    let join = |connective, a: &Tree, b: &Tree| Tree::Binary(connective, [a.clone(), b.clone()].into());
    match rng.u8(..4) {
        0 => join("xor", other, &join("xor", tree, other)),
        1 => join("or", &join("and", other, tree), &join("except", tree, other)),
        2 => join("<->", &join("<->", other, tree), other),
        _ => join(
            "except",
            &Tree::Quantified("exists", 0, join("or", tree, other).into()),
            &Tree::Not(tree.clone().into()),
        ),
    }
}

#[test]
fn equivalent_real_and_boolean_formulas_have_equal_chains() {
    let mut deep = 0;
    for languages in [[language(Theory::Real, 3, 0), language(Theory::Real, 2, 2)], PROPOSITIONS] {
        for (at, (language, tree)) in cases(languages, 100).enumerate() {
            let mut rng = Rng::with_seed(at as u64);
            let twin = rewritten(&tree, &language.tree(&mut rng, 3), &mut rng);
            let [first, second] = [&tree, &twin].map(|tree| solved(&language.source(tree)));
            assert_eq!(first.layers, second.layers, "{tree} and {twin}");
            deep += usize::from(first.layers.len() >= 3);
        }
    }
    assert!(deep >= 30, "{deep}");
}
