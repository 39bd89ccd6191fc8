//! The walk, the planner, elimination and search, each on its own: against trying every value
//! where that is exact, and against each other where there are equations.

mod generator;

use generator::Generator;

use super::model::Model;
use super::{Graph, Planner, Search, elimination, walk};
use crate::arith::{Int, Var};
use crate::formula::{Formula, NodeId};
use crate::sdf::{Algebra, Budget, Chain, Limit};
use crate::theory::tests::seeds;
use crate::theory::{AnyCell, Point, Theory};

/// A method that needs more than this is passed over, and the test counts how often.
const WORK: u64 = 1_500_000;

/// What the methods made of one formula; `None` where one gave up.
struct Answers {
    /// The walk's, the planner's and the search's.
    chains: [Option<Chain<AnyCell>>; 3],
    /// Elimination's and the search's.
    models: [Option<Option<Point>>; 2],
}

/// The search must survive being stopped anywhere.
fn in_small_shares<T>(
    budget: &Budget,
    mut job: impl FnMut() -> Result<T, Limit>,
) -> Result<Option<T>, Limit> {
    (0..13).find_map(|round| budget.attempt(200 << round, &mut job).transpose()).transpose()
}

fn answers(formula: &Formula) -> Result<Answers, Limit> {
    let budget = Budget::unlimited();
    let graph = Graph::new(formula, formula.root, &budget)?;
    let walked = budget.attempt(WORK, || walk(formula, formula.root, &Algebra::new(&budget)))?;
    let planned = budget.attempt(WORK, || Planner::new(&graph, &budget).chain())?;
    let eliminated =
        budget.attempt(WORK, || elimination::model(&graph, &mut Planner::new(&graph, &budget)))?;
    let [mut deciding, mut listing] = [(); 2].map(|()| Search::new(&graph, &budget));
    let searched = in_small_shares(&budget, || deciding.model())?;
    let listed = in_small_shares(&budget, || listing.chain())?;
    let checked = |model: Option<Model>| model.map(|model| model.checked(&graph, &budget)).transpose();
    Ok(Answers {
        chains: [walked.and_then(|mut steps| steps.pop()).map(|step| step.chain), planned, listed],
        models: [eliminated.map(checked).transpose()?, searched.map(checked).transpose()?],
    })
}

/// The verdict of each method that finished.
fn check(generator: &mut Generator, case: &str) -> [Option<bool>; 5] {
    let formula = generator.formula.clone();
    let Answers { chains, models } = answers(&formula).expect(case);
    let finished: Vec<&Chain<AnyCell>> = chains.iter().flatten().collect();
    for pair in finished.windows(2) {
        if matches!(formula.theory, Theory::Real | Theory::Bool) {
            assert!(pair[0] == pair[1], "{case}: the chains differ");
        } else if generator.has_equations {
            let difference = pair[0].combine(pair[1], |a, b| a != b, &Budget::unlimited()).unwrap();
            assert!(difference.is_empty(), "{case}: the sets differ");
        }
    }
    for model in models.iter().flatten().flatten() {
        assert!(chains.iter().flatten().all(|chain| chain.contains(model)), "{case}: {model:?}");
    }
    let [walked, planned, listed] =
        chains.each_ref().map(|chain| chain.as_ref().map(|chain| !chain.is_empty()));
    let [eliminated, searched] = models.map(|model| model.map(|model| model.is_some()));
    let verdicts = [walked, planned, listed, eliminated, searched];

    let mut wanted = verdicts.into_iter().flatten().next();
    if !generator.has_equations {
        let free: Vec<Var> = (0..formula.free as Var).collect();
        wanted = Some(false);
        for values in generator.assignments(&free, &vec![0; formula.variables.len()]) {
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
    verdicts
}

/// Checks formulas and their negations; that each method finishes many; and that many are neither
/// valid nor unsatisfiable.
fn agree_on(count: u64, grow: impl Fn(&mut Generator, &[Var], usize) -> NodeId) {
    let (mut finished, mut contingent) = ([0; 5], 0);
    for seed in seeds(count) {
        let mut generator = Generator::new(seed);
        let free: Vec<Var> = (0..generator.formula.free as Var).collect();
        let top = grow(&mut generator, &free, seed as usize / 5);
        let verdicts = [false, true].map(|negated| {
            generator.finish(top, negated);
            check(&mut generator, &format!("seed {seed}, negated: {negated}"))
        });
        finished
            .iter_mut()
            .zip(verdicts[0])
            .for_each(|(count, verdict)| *count += u64::from(verdict.is_some()));
        contingent += u64::from(verdicts.iter().all(|verdicts| verdicts.contains(&Some(true))));
    }
    let all = seeds(count).end;
    assert!(finished.iter().all(|count| count * 3 >= all), "{finished:?} of {all} finished");
    assert!(contingent * 10 >= all, "{contingent} of {all} are contingent");
}

#[test]
fn all_methods_agree_on_formulas_that_share_their_parts() {
    agree_on(400, |generator, free, round| generator.bushy(free, 2 + round % 20));
}

#[test]
fn all_methods_agree_on_formulas_too_deep_for_the_planners_stack() {
    agree_on(20, |generator, free, round| generator.deep(free, 40 + round % 20));
}

#[test]
fn all_methods_agree_on_many_alternations() {
    agree_on(100, |generator, free, round| {
        let most = if generator.formula.theory == Theory::Bool { 10 } else { 3 };
        generator.prenex(free, 1 + round % most)
    });
}
