//! A limit ends a run with an error, and never changes what an answer means.

use diffnf::{ErrorCode, LimitCause, Theory, Verdict};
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
        assert_eq!(serde_json::json!(error)["errors"][0]["cause"], cause);
    }
}

fn sum(count: usize) -> String {
    (1..=count).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ")
}

#[test]
fn a_fixed_limit_is_named_and_blames_no_option() {
    for (source, words) in
        [(format!("theory nat; {} <= 10^9", sum(401)), "400"), ("x = 9^9^9".into(), "digits")]
    {
        let error = diffnf::count(&source, &with_work(u64::MAX)).unwrap_err();
        assert_eq!(error.diagnostics()[0].cause, Some(LimitCause::Size), "{error}");
        assert!(
            error.diagnostics()[0].message.contains(words) && !error.to_string().contains("max"),
            "{error}"
        );
    }
    assert_eq!(diffnf::count("x = ", &with_work(u64::MAX)).unwrap_err().diagnostics()[0].cause, None);
}

/// The clock is read only as work is accounted for, so arithmetic that is not accounted for cannot be stopped.
#[test]
fn the_arithmetic_on_a_huge_count_is_accounted_for() {
    let source = format!("theory nat; {} <= 10^3000", sum(12));
    let limited =
        |work| diffnf::count(&source, &with_work(work)).map_err(|error| error.diagnostics()[0].cause);
    assert_eq!(limited(20_000_000).unwrap_err(), Some(LimitCause::Work));
    // The count is (n + 1)…(n + 12) / 12!, and 1/12! is 2.087… × 10⁻⁹.
    let count = limited(u64::MAX).unwrap().count.unwrap();
    assert_eq!((&count[..4], count.len()), ("2087", 36_000 - 8));
}

/// The peak is read from the system, by the shell's limit on data: past it, the command would abort.
#[cfg(all(target_os = "linux", feature = "cli"))]
#[test]
fn the_command_keeps_within_twice_its_memory_limit() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let chain = (1..=3000).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" < ");
    let sums =
        (1..1500).map(|i| format!("x{} > x{i} + y{i} > x{i}", i + 1)).collect::<Vec<_>>().join(" and ");
    let script = (0..40_000).map(|i| format!("(declare-const x{i} Int)(assert (> x{i} {i}))")).collect();
    for (call, source) in [("decide", sums), ("solve", chain), ("", script)] {
        let limited = r#"ulimit -d 40960 && exec "$0" $1 --timeout 0 --max-memory 20 - 2>&1"#;
        let mut shell = Command::new("sh");
        shell
            .args(["-c", limited, env!("CARGO_BIN_EXE_diffnf"), call])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = shell.spawn().unwrap();
        // A script ends before all of it is read.
        let _ = child.stdin.take().unwrap().write_all(source.as_bytes());
        let done = child.wait_with_output().unwrap();
        let output = String::from_utf8_lossy(&done.stdout);
        assert!(
            done.status.code() == Some(3) && output.contains("more memory"),
            "{call} {source:.30}: {output:.200}"
        );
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
