//! The walk, the planner, elimination and search, each on its own: against trying every value
//! where that is exact, against each other where there are equations, and against isl and Z3.

mod forcing;
#[cfg(feature = "wasm")]
mod forms;
mod generator;
mod methods;
mod opinions;
mod programmes;
mod propagation;

use generator::RandomFormula;
use methods::{Answers, PerMethod, Tally};

use crate::arith::{Int, Var};
use crate::formula::NodeId;
use crate::sdf::{Budget, Chain};
use crate::theory::tests::seeds;
use crate::theory::{AnyCell, Point, Theory};

/// Checks the generator's formula, and says whether it is satisfiable, if that is known.
fn check(generator: &mut RandomFormula, tally: &mut Tally, case: &str) -> Option<bool> {
    let formula = generator.formula.clone();
    let answers = Answers::of(&formula).expect(case);
    tally.add(&answers);
    let (verdicts, Answers { chains, models }) = (answers.verdicts(), answers);
    let finished: Vec<&Chain<AnyCell>> = chains.iter().flatten().collect();
    for pair in finished.windows(2) {
        if matches!(formula.space.theory, Theory::Real | Theory::Bool) {
            assert!(pair[0] == pair[1], "{case}: the chains differ");
        } else if generator.has_equations {
            let difference = pair[0].combine(pair[1], |a, b| a != b, &Budget::unlimited()).unwrap();
            assert!(difference.is_empty(), "{case}: the sets differ");
        }
    }
    for model in models.iter().flatten().flatten() {
        assert!(chains.iter().flatten().all(|chain| chain.contains(model)), "{case}: {model:?}");
    }
    let mut wanted = verdicts.into_iter().flatten().next();
    if !generator.has_equations {
        let free: Vec<Var> = (0..formula.space.free as Var).collect();
        wanted = Some(false);
        for values in generator.assignments(&free, &vec![0; formula.space.variables.len()]) {
            let mut point = Point::default();
            (0..).zip(&values).for_each(|(v, x)| point.set_number(v, Int::from(*x).into()));
            let truth = generator.holds(formula.root, &values);
            assert!(
                chains.iter().flatten().all(|chain| chain.contains(&point) == truth),
                "{case} at {values:?}"
            );
            wanted = wanted.max(Some(truth));
        }
    }
    assert!(verdicts.iter().all(|verdict| verdict.is_none() || *verdict == wanted), "{case}: {verdicts:?}");
    wanted
}

/// Checks formulas and their negations; that each method finishes its percentage of them; and that
/// many are neither valid nor unsatisfiable.
fn agree_on(
    count: u64,
    percentages: PerMethod<usize>,
    grow: impl Fn(&mut RandomFormula, &[Var], usize) -> NodeId,
) {
    let (mut tally, mut contingent) = (Tally::default(), 0);
    for seed in seeds(count) {
        let mut generator = RandomFormula::new(seed);
        let free: Vec<Var> = (0..generator.formula.space.free as Var).collect();
        let top = grow(&mut generator, &free, seed as usize / 5);
        let verdicts = [false, true].map(|negated| {
            generator.finish(top, negated);
            check(&mut generator, &mut tally, &format!("seed {seed}, negated: {negated}"))
        });
        contingent += u64::from(verdicts == [Some(true); 2]);
    }
    tally.assert_finished(percentages);
    let all = seeds(count).end;
    assert!(contingent * 10 >= all, "{contingent} of {all} are contingent");
}

#[test]
fn all_methods_agree_on_formulas_that_share_their_parts() {
    agree_on(400, [99; 5], |generator, free, round| generator.bushy(free, 2 + round % 20));
}

#[test]
fn all_methods_agree_on_formulas_too_deep_for_the_planners_stack() {
    agree_on(20, [60, 90, 90, 90, 95], |generator, free, round| generator.deep(free, 40 + round % 20));
}

#[test]
fn all_methods_agree_on_many_alternations() {
    agree_on(100, [80, 90, 93, 90, 93], |generator, free, round| {
        let most = if generator.formula.space.theory == Theory::Bool { 10 } else { 3 };
        generator.prenex(free, 1 + round % most)
    });
}
