//! SMT-LIB scripts get a solver's replies.

use diffnf::{Options, Relation, compare, solve};

pub fn replies(script: &str) -> Vec<String> {
    solve(script, &Options::default())
        .map_or_else(|error| error.replies().to_vec(), |solution| solution.replies.unwrap())
}

/// The replies on one line, with each error as the word alone.
pub fn outline(script: &str) -> String {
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
        assert_eq!(
            replies(&script.replace(&format!(":status {status}"), &format!(":status {lie}"))),
            [status],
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

pub fn check_outlines(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(outline(script), *expected, "{script}");
    }
}

#[test]
fn no_name_outlives_its_scope() {
    const THREE: &str =
        "(declare-const a S)(declare-const b S)(declare-const c S)(assert (distinct a b c))(check-sat)";
    for (opening, closing) in [("(push)", "(pop)"), ("", "(reset)"), ("(push 2)", "(reset-assertions)")] {
        let around = |inside: &str, after: &str| outline(&format!("{opening}{inside}{closing}{after}"));
        assert_eq!(around("(define-sort S () Bool)", THREE), "unknown");
        assert_eq!(around("(define-sort S () Bool)", &format!("(define-sort S () Int){THREE}")), "sat");
        assert_eq!(around("(define-fun max ((a Int) (b Int)) Int 0)", "(check-sat (= (max 1 2) 2))"), "sat");
        assert_eq!(around("(assert (! false :named a))", "(assert a)(check-sat)"), "error unknown");
    }
    check_outlines(&[
        ("(assert (! false :named a))(reset-assertions)(assert (! true :named a))(check-sat a)", "sat"),
        ("(assert (! false :named max))(reset-assertions)(check-sat (= (max 1 2) 2))", "sat"),
        (
            "(define-sort S () Int)(reset-assertions)(push)(define-sort S () Bool)(pop)(declare-const a S)(check-sat (= a 2))",
            "sat",
        ),
        (
            "(set-option :global-declarations true)(push)(assert (! false :named a))(pop)(reset-assertions)(check-sat a)",
            "unsat",
        ),
        ("(assert (! p :named a))(assert (! (not p) :named a))(check-sat)", "error unknown"),
    ]);
}

#[test]
fn a_name_hides_a_built_in_from_then_on() {
    check_outlines(&[
        ("(assert (! true :named max))(assert max)(check-sat)", "sat"),
        ("(define-sort bool () Int)(declare-const b bool)(check-sat (= b 2))", "sat"),
        // A definition keeps the meaning that its names had where it stands.
        (
            "(define-fun f ((a Int)) Int (max a 2))(define-fun max ((a Int) (b Int)) Int 0)(check-sat (= (f 1) 2))",
            "sat",
        ),
        (
            "(define-fun f ((a Int)) Int x)(reset-assertions)(define-const x Int 1)(check-sat (= (f 0) 2))",
            "sat",
        ),
    ]);
}

#[test]
fn what_an_untaken_declaration_declares_is_unknown() {
    let declarations = [
        ("(define-fun-rec max ((a Int) (b Int)) Int (+ a b))", ""),
        ("(define-funs-rec ((f () Int) (max ((a Int) (b Int)) Int)) (1 (+ a b)))", ""),
        ("(declare-datatype P ((max (a Int) (b Int))))", ""),
        ("(declare-datatype P (par (T) ((none) (some (max T)))))", ""),
        ("(declare-datatypes ((O 0) (P 0)) (((o)) ((pair (min Int) (max Int)))))", ""),
        ("(declare-datatypes (T) ((O o) (P none (max (a T) (b T)))))", ""),
        ("(declare-rel max (Int Int))", "unsupported"),
        ("(declare-fun max (Int Int) Int)", ""),
        ("(define-fun max ((a Int) (b Int)) Int (bv2nat #x01))", ""),
        ("(define-fun max ((a Int) (b Int)) Int a b)", "error error"),
    ];
    for (declaration, reply) in declarations {
        let script =
            format!("(push){declaration}(assert (= (max 1 2) 3))(check-sat)(pop)(check-sat (= (max 1 2) 3))");
        assert_eq!(outline(&script), format!("{reply} unknown unsat").trim(), "{declaration}");
    }
    let script = "(declare-sort bool 0)(declare-const a bool)(check-sat)(check-sat (distinct a p (not p)))";
    assert_eq!(outline(script), "sat unknown");
}

#[test]
fn an_ill_sorted_term_is_an_error() {
    let start = "(declare-const r Real)(define-fun f ((a Int)) Real a)";
    let ill_sorted = [
        "(= (mod (/ x 10) 10) 2)",
        "(= (div r 2) 1)",
        "(= (rem x 2.0) 1)",
        "((_ divisible 2) (to_real x))",
        "(= (f 0.5) 1)",
        "(= (mod (f 1) 2) 1)",
        "(= (mod (ite p 1 r) 2) 1)",
        "(let ((x r)) (= (mod x 2) 1))",
        "(exists ((x Real)) (= (mod x 2) 1))",
        "(= (as r Int) 1)",
        "(= (to_real x y) 1)",
        "(= p 1)",
    ];
    for term in ill_sorted {
        assert_eq!(outline(&format!("{start}(assert {term})(check-sat)")), "error unknown", "{term}");
    }
    check_outlines(&[
        ("(define-fun half () Int 0.5)(assert (= half 0))(check-sat)", "error error unknown"),
        ("(define-fun f ((a Int)) Bool a)(check-sat)", "error sat"),
        ("(check-sat (= (mod (^ 2 (- 1 2)) 3) 0))", "unknown"),
        (
            "(define-fun f ((a Real)) Real (/ a 2))(check-sat (= (f x) 1.5) (= (mod (to_int (f 7)) (^ 2 2)) x))",
            "sat",
        ),
    ]);
}

#[test]
fn sorts_take_parameters_and_unused_definitions_do_no_harm() {
    check_outlines(&[
        (
            "(define-sort Snd (A B) B)(define-sort I (T) (Snd Bool T))(declare-const a (I (I Int)))(check-sat (= a 2))",
            "sat",
        ),
        ("(define-sort Id (Int) Int)(declare-const a (Id Bool))(check-sat a)", "sat"),
        ("(define-sort Id (T) T)(declare-const a Id)", "error"),
        (
            "(define-fun c () (_ BitVec 8) #x01)(define-fun s () String \"\")(define-const m RoundingMode roundTowardZero)(check-sat)",
            "sat",
        ),
        ("(define-fun f ((a (Array Int Int))) Int (select a 0))(check-sat)", "sat"),
        ("(check-sat |true|)(check-sat |false|)(declare-const |true| Bool)", "sat unsat error"),
    ]);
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
        ("(assert (= (div x 0) 1))", "unknown"),
        ("(declare-const r Real)(assert (is_int (* r r)))", "unknown"),
        ("(declare-const b (_ BitVec 8))(assert (= b #x00))", "unknown"),
        ("(declare-fun f (Int) Bool)(assert (f 1))", "unknown"),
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
        outline("(assert (< (* x x) y))(check-sat)(get-info :reason-unknown)")
            .contains("multiplies a variable by a variable")
    );
}

#[test]
fn models_and_values_are_written_in_smtlib() {
    let model = "( (define-fun x () Int (- 2)) (define-fun y () Int 3) (define-fun p () Bool true) )";
    let start = "(assert (and p (= x (- 2)) (= y 3)))(check-sat)";
    assert_eq!(outline(&format!("{start}(get-model)")), format!("sat {model}"));
    let values = "(get-value ((mod x y) (div y 2) (exists ((k Int)) (= x (* 2 k)))))";
    assert_eq!(
        outline(&format!("{start}{values}")),
        "sat (((mod x y) 1) ((div y 2) 1) ((exists ((k Int)) (= x (* 2 k))) true))"
    );
    assert_eq!(outline(&format!("{start}(eval (div x 0))(assert false)(get-model)")), "sat error error");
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
    check_outlines(&[
        ("(declare-const r Real)(check-sat (= r 2))(eval (to_int r))(eval (let ((a 2.0)) a))", "sat 2 2.0"),
        ("(check-sat)(eval (let ((a 2.0) (b 1)) b))(eval (! (to_real 1) :named one))", "sat 1 1.0"),
        ("(set-logic QF_LRA)(check-sat)(eval (+ 1 2))", "sat 3.0"),
    ]);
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
