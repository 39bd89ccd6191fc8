//! The command's released flags, exit statuses, and the output that other programs read.

use std::path::Path;

use serde_json::Value;

use crate::command::run;

/// The arguments, parted by spaces.
fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn file(name: &str, content: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn each_command_and_flag_has_its_effect() {
    // The arguments, standard input, a place in the JSON, and what stands there.
    let cases = [
        ("solve --json -e 2x=1", "", "/verdict", "unsatisfiable"),
        ("--json --formula 2x=1", "", "/verdict", "unsatisfiable"),
        ("--json solve -e -x=x", "", "/model/x", "0"),
        ("solve --json", "x = 3", "/model/x", "3"),
        ("--json -", "(declare-const x Int)(check-sat)", "/replies/0", "sat"),
        ("explain --json -", "p", "/steps/0/rule", "system"),
        ("decide --json --theory real -e 2x=1", "", "/model/x", "1/2"),
        ("--theory=bounds parse --json -e x=1", "", "/theory", "bounds"),
        ("parse --json --theory int -e x=0.5", "", "/theory", "int"),
        ("parse --json --theory bool -e p", "", "/theory", "bool"),
        ("compare --json -e 6|x --formula 2|x", "", "/relation", "subset"),
        ("solve --json --timeout 0 --max-memory 100 --max-work 1000000 -e p", "", "/verdict", "satisfiable"),
        ("solve --json --timeout 600.5 --max-work 1 -e x!=y", "", "/errors/0/code", "limit"),
        ("solve --json --max-memory 0 -e x!=2^99999", "", "/errors/0/code", "limit"),
        ("decide --json -e x=", "", "/errors/0/code", "syntax"),
    ];
    for (arguments, input, place, expected) in cases {
        let output = run(&words(arguments), input).output;
        assert_eq!(output.lines().count(), 1, "{arguments}: {output}");
        let result: Value = serde_json::from_str(&output).unwrap();
        assert_eq!(result.pointer(place), Some(&expected.into()), "{arguments}: {output}");
    }
}

#[test]
fn handouts_are_those_of_the_library() {
    let handouts = diffnf::explain("2|x", &diffnf::Options::default()).unwrap().handouts;
    for (format, handout) in [("markdown", handouts.markdown), ("latex", handouts.latex)] {
        assert_eq!(run(&["explain", "--format", format, "-e", "2|x"], "").output.trim(), handout.trim());
    }
}

#[test]
fn exit_statuses_keep_their_meanings() {
    let cases = [
        ("--help", "", 0),
        ("solve -h", "", 0),
        ("help compare", "", 0),
        ("--version", "", 0),
        ("-V", "", 0),
        ("-e false", "", 0),
        ("decide -e false", "", 0),
        ("compare -e p -e q", "", 0),
        ("decide -", "p cnf 1 1\n1 0", 0),
        ("-", "(assert false)(check-sat)", 0),
        ("solve -e x=", "", 1),
        ("solve --json -e x*y=1", "", 1),
        ("explain missing-file", "", 1),
        ("-", "(assert q)(check-sat)", 1),
        ("-", "p cnf 1 1\none 0", 1),
        ("solve --no-such-flag", "", 2),
        ("solve --theory complex -e p", "", 2),
        ("solve --max-work many -e p", "", 2),
        ("solve -e p file", "", 2),
        ("explain --json --format latex -e p", "", 2),
        ("compare -e p", "", 2),
        ("solve --max-work 1 -e x!=y", "", 3),
        ("--max-work 1 -", "p cnf 2 1\n1 2 0", 3),
        ("-", "p cnf 1 1\n1 0", 10),
        ("-", "p cnf 1 2\n1 0\n-1 0", 20),
    ];
    for (arguments, input, status) in cases {
        assert_eq!(run(&words(arguments), input).status, status, "{arguments} {input}");
    }
}

#[test]
fn a_file_is_run_by_its_format() {
    let script = "(declare-const x Int)(assert (= (* 3 x) (- 12)))(check-sat)(get-value (x))\
                  (assert (> x 0))(check-sat)";
    let cases = [
        ("released.smt2", script, "sat\n((x (- 4)))\nunsat\n"),
        ("released.qdimacs", "p cnf 3 3\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n-3 0\n", "s cnf 1 3 3\nV -3 0\n"),
        ("released.cnf", "p cnf 1 2\n1 0\n-1 0\n", "s cnf 0 1 2\n"),
    ];
    for (name, content, expected) in cases {
        assert_eq!(run(&[&file(name, content)], "").output, expected);
        assert_eq!(run(&["-"], content).output, expected);
    }
    let even = file("released.txt", "2 | x");
    assert_eq!(run(&[&even], "").output, run(&["solve", "-e", "2 | x"], "").output);
    assert!(run(&["compare", "--json", &even, "-"], "6 | x").output.contains(r#""relation":"superset""#));
}

#[test]
fn errors_go_to_standard_error_unless_json_is_asked_for() {
    let (plain, json) = (run(&words("solve -e x="), ""), run(&words("solve --json -e x="), ""));
    assert!(plain.output.is_empty() && plain.errors.starts_with("error"));
    assert!(json.output.starts_with(r#"{"ok":false"#) && json.errors.is_empty());
}
