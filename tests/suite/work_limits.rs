//! A limit ends a run with an error, and never changes what an answer means.

use diffnf::{ErrorCode, Theory, Verdict};
use fastrand::Rng;

use crate::oracle::{Language, contains, seeds, with_work};

/// Its first layer has 2^30 cells.
fn thirty_choices() -> String {
    (0..30).map(|i| format!("(x{i} = 0 or y{i} = 0)")).collect::<Vec<_>>().join(" and ")
}

#[test]
fn an_exponential_chain_ends_at_each_kind_of_limit() {
    let (mut memory, mut time) = (with_work(u64::MAX), with_work(u64::MAX));
    (memory.max_memory, time.timeout) = (Some(1), Some(0.05));
    for (options, cause) in [(with_work(1_000_000), "work"), (memory, "memory"), (time, "time")] {
        let error = diffnf::solve(&thirty_choices(), &options).unwrap_err();
        assert_eq!(error.code(), ErrorCode::Limit);
        assert!(error.diagnostics()[0].message.contains(cause), "{error}");
    }
}

#[test]
fn decide_needs_no_chain() {
    let model = diffnf::decide(&thirty_choices(), &with_work(2_000_000)).unwrap().model.unwrap();
    assert!((0..30).all(|i| ["x", "y"].iter().any(|name| model.get(&format!("{name}{i}")) == Some("0"))));
}

#[test]
fn a_run_stopped_anywhere_gives_the_limit_error_or_the_right_answer() {
    for seed in seeds(16) {
        let theory = if seed % 2 == 0 { Theory::Int } else { Theory::Bounds };
        let language = Language { theory, numbers: 2, propositions: seed as usize / 2 % 2 };
        let tree = language.tree(&mut Rng::with_seed(seed), 6);
        let (source, points) = (language.source(&tree), language.points());
        let truths: Vec<bool> = points.iter().map(|point| language.holds(&tree, point)).collect();
        let (mut stopped, mut answered, mut work) = (0, 0, 100);
        while answered < 3 {
            work += work / 7;
            match diffnf::decide(&source, &with_work(work)) {
                Ok(decision) => {
                    assert_eq!(decision.satisfiable, truths.contains(&true), "{source} in {work}")
                }
                Err(error) => assert!(error.diagnostics()[0].message.contains("work"), "{error}"),
            }
            match diffnf::solve(&source, &with_work(work)) {
                Ok(solution) => {
                    assert!(
                        points.iter().map(|point| contains(&solution, point)).eq(truths.iter().copied()),
                        "{source}"
                    );
                    assert_eq!(
                        solution.verdict == Verdict::Valid,
                        !truths.contains(&false),
                        "{source} in {work}"
                    );
                    answered += 1;
                }
                Err(error) => {
                    assert!(error.diagnostics()[0].message.contains("work"), "{error}");
                    stopped += 1;
                }
            }
        }
        assert!(stopped > 10, "{source}");
    }
}
