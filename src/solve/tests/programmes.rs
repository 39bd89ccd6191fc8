//! Optima of conjunctions, where branch and bound in floating point takes part.

use crate::methods::{Method, Switches};

fn counting(only: Option<Method>) -> crate::Options {
    let switches = Switches { only, counts: Some(Default::default()), ..Switches::default() };
    crate::Options { switches, timeout: Some(0.0), ..Default::default() }
}

#[test]
fn a_large_assignment_is_solved_in_floating_point_and_as_trying_every_one_does() {
    const SIZE: usize = 6;
    for (seed, theory) in [(0, "real"), (1, "int")] {
        let mut rng = fastrand::Rng::with_seed(seed);
        let costs = [(); SIZE].map(|()| [(); SIZE].map(|()| rng.u32(1..100)));
        // For each set of jobs, the least cost of giving them to the first workers.
        let mut least = vec![0];
        for jobs in 1..1usize << SIZE {
            let own = costs[jobs.count_ones() as usize - 1];
            let choices = (0..SIZE).filter(|job| jobs >> job & 1 == 1);
            least.push(choices.map(|job| least[jobs ^ 1 << job] + own[job]).min().unwrap());
        }
        let joined =
            |between: &str, part: &dyn Fn(usize) -> String| Vec::from_iter((0..SIZE).map(part)).join(between);
        let conditions = joined(" and ", &|i| {
            let [row, column] =
                [joined(" + ", &|j| format!("x{i}{j}")), joined(" + ", &|j| format!("x{j}{i}"))];
            format!("{row} = 1 and {column} = 1 and {}", joined(" and ", &|j| format!("x{i}{j} >= 0")))
        });
        let term = joined(" + ", &|i| joined(" + ", &|j| format!("{}*x{i}{j}", costs[i][j])));
        let options = counting(None);
        let optima = crate::optimize(&format!("theory {theory}; {conditions}"), &term, &options).unwrap();
        assert_eq!(optima.least.unwrap().value, least.last().map(u32::to_string));
        assert_eq!(Vec::from_iter(options.switches.counted().into_keys()), [Method::Branching]);
    }
}

#[test]
fn what_floating_point_cannot_settle_goes_to_the_descent() {
    let huge = format!("1{}", "0".repeat(400));
    for (source, wanted) in [
        ("theory real; x > 2 and x < 5", Some((Some("2"), false))),
        ("theory real; x >= y and y > 2 and y <= x", Some((Some("2"), false))),
        ("theory real; x >= 2 and x + y > 1", Some((Some("2"), true))),
        ("theory real; x > y and y >= x", None),
        ("theory real; x < y", Some((None, false))),
        ("theory int; x = 3 (mod 7) and floor(x/5) >= 4", Some((Some("24"), true))),
        ("theory int; 2x >= y and y >= 1000000000000000001", Some((Some("500000000000000001"), true))),
        (&format!("theory real; x >= {huge}*y and y >= 1"), Some((Some(&huge[..]), true))),
    ] {
        let least = crate::optimize(source, "x", &counting(Some(Method::Branching))).unwrap().least;
        assert_eq!(least.as_ref().map(|it| (it.value.as_deref(), it.at.is_some())), wanted, "{source}");
    }
}
