//! Each method, forced by its switch, against trying every value.

use super::generator::RandomFormula;
use crate::arith::{Int, Var};
use crate::budget::{Budget, Limit};
use crate::methods::{Method, Switches};
use crate::solve::{chain, decide};
use crate::theory::tests::seeds;
use crate::theory::{Point, Theory};

/// What a job gives with one method forced, once the counts have shown that no other took part.
fn forced<T>(method: Method, job: impl FnOnce(&Budget) -> Result<T, Limit>) -> T {
    let switches = Switches { only: Some(method), counts: Some(Default::default()), ..Switches::default() };
    let answer = job(&Budget::unlimited().with_switches(switches.clone())).unwrap();
    let counted = switches.counted().into_iter().filter(|(method, _)| !method.is_pass());
    let answers: Vec<(Method, u64)> = counted.map(|(method, counts)| (method, counts.answers)).collect();
    assert_eq!(answers, [(method, 1)]);
    answer
}

#[test]
fn each_forced_method_answers_alone_and_as_trying_every_value_does() {
    for seed in seeds(200) {
        let mut generator = RandomFormula::new(seed);
        if generator.has_equations {
            continue;
        }
        let free: Vec<Var> = (0..generator.formula.space.free as Var).collect();
        let top = match seed % 2 {
            0 => generator.bushy(&free, 2 + seed as usize % 17),
            _ => generator.prenex(&free, 1),
        };
        generator.finish(top, seed % 4 >= 2);
        let formula = generator.formula.clone();
        let mut truths = Vec::new();
        for values in generator.assignments(&free, &vec![0; formula.space.variables.len()]) {
            let mut point = Point::default();
            (0..).zip(&values).for_each(|(v, x)| point.set_number(v, Int::from(*x).into()));
            truths.push((point, generator.holds(formula.root, &values)));
        }
        let listing = if formula.space.theory == Theory::Bool { Method::Search } else { Method::CellSearch };
        for method in [Method::Walk, Method::Planner, listing] {
            let chain = forced(method, |budget| chain(&formula, formula.root, budget));
            let wrong = truths.iter().find(|(point, truth)| chain.contains(point) != *truth);
            assert!(wrong.is_none(), "seed {seed}, {method:?}: {wrong:?}");
        }
        for method in [Method::Elimination, Method::Search, Method::CellSearch] {
            let model = forced(method, |budget| decide(&formula, budget));
            assert_eq!(model.is_some(), truths.iter().any(|(_, truth)| *truth), "seed {seed}, {method:?}");
        }
    }
}

#[test]
fn each_forced_method_of_counting_answers_as_trying_every_value_does() {
    for seed in seeds(30) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let ([a, b, c], most) = ([(); 3].map(|()| rng.i64(1..6)), rng.i64(12..30));
        let source = format!("theory nat; {a}x + {b}y + {c}z <= {most} and x <= y + z + 1");
        let values = || 0..=most;
        let points = values().flat_map(|x| values().flat_map(move |y| values().map(move |z| [x, y, z])));
        let wanted = points.filter(|[x, y, z]| a * x + b * y + c * z <= most && *x <= y + z + 1).count();
        for (method, other) in [(Method::Cones, Method::Slices), (Method::Slices, Method::Cones)] {
            let switches =
                Switches { only: Some(method), counts: Some(Default::default()), ..Switches::default() };
            let options = crate::Options { switches, timeout: Some(0.0), ..Default::default() };
            assert_eq!(crate::count(&source, &options).unwrap().count, Some(wanted.to_string()), "{source}");
            let counted = options.switches.counted();
            assert!(counted[&method].answers > 0 && !counted.contains_key(&other), "{source}: {counted:?}");
        }
    }
}
