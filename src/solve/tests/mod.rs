//! The walk, the planner, elimination and search, each on its own: against trying every value
//! where that is exact, and against each other where there are equations.

mod generator;

use generator::Generator;

use super::{Graph, Planner, Search, elimination, walk};
use crate::arith::{Int, Var};
use crate::formula::NodeId;
use crate::sdf::{Algebra, Budget, Chain, Limit};
use crate::theory::tests::seeds;
use crate::theory::{AnyCell, Point, Theory};

/// A method that needs more than this is passed over, and the test counts how often.
const WORK: u64 = 4_000_000;

fn within_work<T>(budget: &Budget, case: &str, job: impl FnOnce() -> Result<T, Limit>) -> Option<T> {
    budget.attempt(WORK, job).unwrap_or_else(|limit| panic!("{case}: {limit}"))
}

/// Whether the formula is satisfiable; `None` if some method gave up.
fn check(generator: &mut Generator, case: &str) -> Option<bool> {
    let (formula, budget) = (generator.formula.clone(), Budget::unlimited());
    let graph = Graph::new(&formula, formula.root, &budget).unwrap();
    let planned = within_work(&budget, case, || Planner::new(&graph, &budget).chain())?;
    let walked = within_work(&budget, case, || walk(&formula, formula.root, &Algebra::new(&budget)))?;
    let walked: &Chain<AnyCell> = &walked.last().unwrap().chain;
    if matches!(formula.theory, Theory::Real | Theory::Bool) {
        assert!(planned == *walked, "{case}: the planner's chain is not the walk's");
    } else if generator.has_equations {
        let difference = planned.combine(walked, |a, b| a != b, &budget).unwrap();
        assert!(difference.is_empty(), "{case}: the planner's set is not the walk's");
    }
    if !generator.has_equations {
        let free: Vec<Var> = (0..formula.free as Var).collect();
        let mut satisfiable = false;
        for values in generator.assignments(&free, &vec![0; formula.variables.len()]) {
            let mut point = Point::default();
            (0..).zip(&values).for_each(|(v, x)| point.set_number(v, Int::from(*x).into()));
            let truth = generator.holds(formula.root, &values);
            assert_eq!(
                [walked.contains(&point), planned.contains(&point)],
                [truth; 2],
                "{case} at {values:?}"
            );
            satisfiable |= truth;
        }
        assert_eq!([walked.is_empty(), planned.is_empty()], [!satisfiable; 2], "{case}");
    }

    let eliminated =
        within_work(&budget, case, || elimination::model(&graph, &mut Planner::new(&graph, &budget)))?;
    // In small shares, since the search must survive being stopped anywhere.
    let (mut search, shares) = (Search::new(&graph, &budget), (0..15).map(|round| 100 << round));
    let searched =
        shares.into_iter().find_map(|share| budget.attempt(share, || search.model()).expect(case))?;
    for (method, model) in [("elimination", eliminated), ("search", searched)] {
        let point =
            model.map(|model| model.checked(&graph, &budget).unwrap_or_else(|_| panic!("{case}: {method}")));
        let holds = point.map(|point| walked.contains(&point));
        assert_eq!(holds, (!walked.is_empty()).then_some(true), "{case}: {method}");
    }
    Some(!walked.is_empty())
}

/// Checks formulas and their negations, and that many are neither valid nor unsatisfiable.
fn agree_on(count: u64, grow: impl Fn(&mut Generator, &[Var], usize) -> NodeId) {
    let (mut finished, mut contingent) = (0, 0);
    for seed in seeds(count) {
        let mut generator = Generator::new(seed);
        let free: Vec<Var> = (0..generator.formula.free as Var).collect();
        let top = grow(&mut generator, &free, seed as usize / 5);
        let verdicts = [false, true].map(|negated| {
            generator.finish(top, negated);
            check(&mut generator, &format!("seed {seed}, negated: {negated}"))
        });
        finished += u64::from(!verdicts.contains(&None));
        contingent += u64::from(verdicts == [Some(true); 2]);
    }
    let all = seeds(count).end;
    assert!(finished * 10 >= all * 9 && contingent * 10 >= all, "{finished} and {contingent} of {all}");
}

#[test]
fn all_methods_agree_on_formulas_that_share_their_parts() {
    agree_on(600, |generator, free, round| generator.bushy(free, 2 + round % 20));
}

#[test]
fn all_methods_agree_on_formulas_too_deep_for_the_planners_stack() {
    agree_on(40, |generator, free, round| generator.deep(free, 40 + round % 20));
}

#[test]
fn all_methods_agree_on_many_alternations() {
    agree_on(200, |generator, free, round| {
        let most = if generator.formula.theory == Theory::Bool { 10 } else { 3 };
        generator.prenex(free, 1 + round % most)
    });
}
