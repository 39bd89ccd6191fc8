//! SMT-LIB scripts get a solver's replies.

use diffnf::{Options, Relation, compare, solve};

pub fn replies(script: &str) -> Vec<String> {
    solve(script, &Options::default())
        .map_or_else(|error| error.replies().to_vec(), |solution| solution.replies.unwrap())
}

/// The replies on one line, with each error as the word alone.
fn outline(script: &str) -> String {
    let replies =
        replies(&format!("(declare-const x Int)(declare-const y Int)(declare-const p Bool){script}"));
    let words = replies
        .iter()
        .flat_map(|reply| if reply.starts_with("(error") { "error" } else { reply }.split_whitespace());
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn reported_scripts_get_their_answers_whatever_their_status_says() {
    let mut count = 0;
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/scripts")).unwrap() {
        let script = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let (status, lie) = if script.contains(":status sat") { ("sat", "unsat") } else { ("unsat", "sat") };
        // This one has inequalities beside an equation in several variables.
        let expected = if script.contains("(<= 0 a 3)") { "unknown" } else { status };
        assert_eq!(
            replies(&script.replace(&format!(":status {status}"), &format!(":status {lie}"))),
            [expected],
            "{script}"
        );
        count += 1;
    }
    assert_eq!(count, 8);
}

#[test]
fn the_stack_scopes_assertions_and_declarations() {
    assert_eq!(outline("(push)(assert false)(check-sat)(pop)(check-sat)(pop)"), "unsat sat error");
    assert_eq!(
        outline("(push 3)(assert false)(pop 1)(check-sat)(assert false)(pop 2)(check-sat)"),
        "sat sat"
    );
    assert_eq!(outline("(push)(declare-const z Int)(pop)(declare-const z Bool)(assert z)(check-sat)"), "sat");
    assert_eq!(outline("(push)(declare-const z Bool)(pop)(assert z)(check-sat)"), "error unknown");
    assert_eq!(
        outline(
            "(set-option :global-declarations true)(push)(declare-const z Bool)(pop)(assert z)(check-sat)"
        ),
        "sat"
    );
    assert_eq!(
        outline("(assert false)(reset-assertions)(declare-const x Bool)(assert (and x p))(check-sat)"),
        "sat"
    );
    assert_eq!(outline("(assert false)(reset)(check-sat)(assert p)(check-sat)"), "sat error unknown");
    assert_eq!(outline("(assert p)(check-sat-assuming ((not p)))(check-sat)(exit)(check-sat)"), "unsat sat");
}

#[test]
fn terms_follow_the_standard() {
    let valid = [
        "(let ((x y) (y x)) (= (- x y) (- (let ((z y) (y x)) (- z y)))))",
        "(let ((z x)) (exists ((x Int)) (distinct x z)))",
        "(= (=> false false false) (xor true true true) (< 1 2 3) (not (distinct 1 2 1)))",
        "(= (- 10 1 2) (div 15 2) (- (div 15 (- 2))) (mod (- 1) 8) (mod (- 1) (- 8)) (to_int 7.5) (abs -7))",
        "(= ((_ divisible 3) x) (is_int (/ x 3)) (= (mod x 3) 0))",
        "(= (! (+ |x| 1) :named next :weight 2) next (as next Int))",
        "(= (* (ite p 2 3) x) (ite p (+ x x) (* x 3)))",
        "(or (= (* x y) 1) (<= x (+ x 0)))",
        "(forall ((z Int)) (or (<= z 5) (= (mod z 2) 0) (> z 6)))",
    ];
    for term in valid {
        assert_eq!(outline(&format!("(assert (not {term}))(check-sat)")), "unsat", "{term}");
    }
    let definitions = "(define-sort N () Int)(define-fun abs ((y N)) N (+ x y))(define-const one N 1)";
    assert_eq!(
        outline(&format!(
            "{definitions}(assert (exists ((x N)) (distinct (abs x) (+ x one))))(assert (= x 1))(check-sat)"
        )),
        "unsat"
    );
}

#[test]
fn no_verdict_leaves_an_assertion_out() {
    let untaken = [
        ("(assert (= (* x y) 2))", "unknown"),
        ("(assert (< x y))", "unknown"),
        ("(assert (= (div x 0) 1))", "unknown"),
        ("(declare-const r Real)(assert (< 0 r 1))", "unknown"),
        ("(declare-const r Real)(assert (= (* 2 r) x))", "unknown"),
        ("(declare-const b (_ BitVec 8))(assert (= b #x00))", "unknown"),
        ("(declare-fun f (Int) Bool)(assert (f 1))", "unknown"),
        ("(declare-const r Real)(assert (and (= x 1) (= (* 2 (ite p r 0)) 1)))", "unknown"),
        ("(assert (= (* 2 (ite p (/ x y) 0)) 1))", "unknown"),
        ("(assert (+ x 1))", "error unknown"),
        ("(assert p p)", "error unknown"),
        ("(assert (not p p))", "error unknown"),
        ("(declare-const p Int)(assert p)", "error error unknown"),
        ("(include \"more.smt2\")", "unsupported unknown"),
    ];
    for (commands, expected) in untaken {
        assert_eq!(
            outline(&format!("(push){commands}(check-sat)(pop)(check-sat)")),
            format!("{expected} sat"),
            "{commands}"
        );
    }
    assert!(
        outline("(assert (< x y))(check-sat)(get-info :reason-unknown)")
            .contains("inequality between several variables")
    );
}

#[test]
fn models_and_values_are_written_in_smtlib() {
    let model = "( (define-fun x () Int (- 2)) (define-fun y () Int 3) (define-fun p () Bool true) )";
    let start = "(assert (and p (= x (- 2)) (= y 3)))(check-sat)";
    assert_eq!(outline(&format!("{start}(get-model)")), format!("sat {model}"));
    let values = "(get-value ((mod x y) (div y 2) (exists ((k Int)) (= x (* 2 k)))))";
    assert_eq!(
        outline(&format!("{start}{}", values.replace("(mod x y) ", ""))),
        "sat (((div y 2) 1) ((exists ((k Int)) (= x (* 2 k))) true))"
    );
    assert_eq!(outline(&format!("{start}{values}(assert false)(get-model)")), "sat error error");
    assert_eq!(
        outline("(declare-const |a b| Real)(assert (= (* 3 |a b|) (- 1)))(check-sat)(eval |a b|)"),
        "sat (- (/ 1.0 3.0))"
    );
}

#[test]
fn a_value_has_the_sort_of_its_term() {
    let script =
        "(define-const half Real 0.5)(check-sat)(eval (* 4 half))(eval (ite (< half 1) 2 3))(eval (/ 4 2))";
    assert_eq!(outline(script), "sat 2.0 2 2.0");
}

#[test]
fn get_qe_gives_an_equivalent_without_quantifiers() {
    let reply = outline("(get-qe (exists ((k Int)) (and (= x (* 2 k)) (distinct k y))))");
    assert!(!reply.contains("exists"), "{reply}");
    let script = format!("(declare-const x Int)(declare-const y Int)(assert {reply})");
    assert_eq!(compare(&script, "2 | x and x != 2y", &Options::default()).unwrap().relation, Relation::Equal);
}

#[test]
fn other_commands_answer_and_the_script_goes_on() {
    let script = "(set-option :print-success true)(set-info :source |a ) ; b|)(get-proof)(echo \"a\"\"b\")(get-info :name)(check-sat)";
    assert_eq!(outline(script), "success success unsupported a\"b (:name \"diffnf\") sat");
}

#[test]
fn a_solution_is_about_the_last_check() {
    let script = "(declare-const x Int)(push)(assert (= x 1))(check-sat)(pop)(check-sat-assuming ((= x 2)))(assert false)";
    let solution = solve(script, &Options::default()).unwrap();
    assert_eq!((solution.text.as_str(), solution.replies.unwrap()), ("x = 2", vec!["sat".to_string(); 2]));
}

#[test]
fn constants_declared_again_keep_different_names() {
    for between in [
        "(reset-assertions)",
        "(declare-const x Bool)(reset-assertions)",
        "(declare-const x!0 Int)(reset-assertions)",
        "(reset-assertions)(declare-const x Bool)(declare-const x!0 Int)(declare-const x Int)",
    ] {
        let script = format!("(declare-const x Int){between}(declare-const x Bool)(assert x)(check-sat)");
        let solution = diffnf::solve(&script, &Default::default()).unwrap();
        let names: std::collections::HashSet<&String> = solution.variables.iter().collect();
        assert_eq!(names.len(), solution.variables.len(), "{script}");
        assert_eq!(
            (solution.text.as_str(), solution.model.unwrap().get("x")),
            ("x", Some("true")),
            "{script}"
        );
    }
}
