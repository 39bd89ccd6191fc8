//! Input that is deep or long is read on a small stack, and input that explodes ends at a limit.

use diffnf::{ErrorCode, Options, decide, parse};

const LONG: usize = 100_000;

/// With no clock, which would make the outcome depend on the machine.
fn untimed() -> Options {
    let mut options = Options::default();
    options.timeout = Some(0.0);
    options
}

fn on_small_stack(job: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(job).unwrap().join().unwrap();
}

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn deep_and_long_formulas_are_read() {
    on_small_stack(|| {
        let cases = [
            (format!("{}x = 1{}", "(".repeat(LONG), ")".repeat(LONG)), 1, 0),
            (format!("{}p", "not ".repeat(LONG + 1)), 1, 1),
            (repeat(LONG, |i| format!("p{i} -> ")) + "q", LONG + 1, 2),
            (repeat(LONG, |i| format!("x{i} + ")) + "1 = 0", LONG, 0),
            (
                format!(
                    "let a0 = x\n{}a{LONG} = 0",
                    repeat(LONG, |i| format!("let a{} = a{i} + 1\n", i + 1))
                ),
                1,
                0,
            ),
            (format!("x = {}", "7".repeat(LONG)), 1, 0),
            (format!("x ∈ {}{{1}}{}", "(".repeat(LONG), ")".repeat(LONG)), 1, 0),
            (format!("{}x{} = 1", "[1 + ".repeat(LONG), "]".repeat(LONG)), 1, 0),
        ];
        for (source, variables, negations) in cases {
            let parsed = parse(&source, &untimed()).unwrap();
            assert_eq!((parsed.variables.len(), parsed.negations), (variables, negations));
        }
    });
}

#[test]
fn long_chains_in_scripts_are_decided() {
    on_small_stack(|| {
        let nest = |opening: &str, core: &str| format!("{}{core}{}", opening.repeat(LONG), ")".repeat(LONG));
        let cases = [
            (nest("(let ((x (+ x 1))) ", "(= x 5)"), "-99995"),
            (nest("(and (= x 4) ", "true"), "4"),
            (format!("(= 100000 {})", nest("(+ x ", "0")), "1"),
            (format!("(= 3 {})", nest("(ite p 2 ", "x")), "3"),
        ];
        for (term, value) in cases {
            let script = format!("(declare-const x Int)(declare-const p Bool)(assert {term})");
            assert_eq!(decide(&script, &untimed()).unwrap().model.unwrap().get("x"), Some(value));
        }
    });
}

#[test]
fn shared_terms_are_not_written_out() {
    let doubling = repeat(200, |i| format!("(define-fun f{} ((x Int)) Bool (xor (f{i} x) (f{i} x)))", i + 1));
    let parsed = parse(
        &format!("(declare-const y Int)(define-fun f0 ((x Int)) Bool (= x 1)){doubling}(assert (f200 y))"),
        &untimed(),
    )
    .unwrap();
    assert!(parsed.text.ends_with('…') && parsed.tree.len() < 300);
    assert_eq!(parsed.negations, u32::MAX);
}

#[test]
fn explosions_end_at_a_limit() {
    let mut options = untimed();
    options.max_memory = Some(20);
    let sources = [
        format!(
            "let f0(t) = t = 1\n{}f60(x)",
            repeat(60, |i| format!("let f{}(t) = f{i}(2t) or f{i}(2t + 1)\n", i + 1))
        ),
        format!("let a0 = 3\n{}x = a60", repeat(60, |i| format!("let a{} = a{i} * a{i}\n", i + 1))),
        format!("{}1 < 0", repeat(60, |i| format!("(if (exists y. x{i} = 2y) then x{i} else z) + "))),
        format!("x = {}", "7".repeat(300_001)),
        " ".repeat((64 << 20) + 1),
    ];
    for source in sources {
        assert_eq!(parse(&source, &options).unwrap_err().code(), ErrorCode::Limit);
    }
}

#[test]
fn sums_of_many_choices_or_remainders_are_not_split_into_cases() {
    let choices = format!("forall y. {}1 = 0", repeat(60, |i| format!("(if p{i} then x{i} else y) + ")));
    let remainders = repeat(8, |i| format!("x{i} % 1000 + ")) + "1 = y";
    let mut options = untimed();
    options.max_memory = Some(20);
    for source in [choices, remainders] {
        assert_eq!(parse(&source, &options).unwrap().theory, diffnf::Theory::Int);
    }
}
