//! What people type means what they meant.

use diffnf::{NodeKind, Options, Relation, Theory, compare, parse, solve};

fn options(theory: Theory) -> Options {
    let mut options = Options::default();
    options.theory = Some(theory);
    options
}

fn text(source: &str) -> String {
    parse(source, &Options::default()).unwrap_or_else(|error| panic!("{source}: {error}")).text
}

#[test]
fn each_case_has_its_meaning_or_its_error() {
    for line in include_str!("../data/formulas.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let source = case["source"].as_str().unwrap();
        let solution = match solve(source, &Options::default()) {
            Ok(solution) => solution,
            Err(error) => {
                assert_eq!(serde_json::to_value(error.code()).unwrap(), case["error"], "{source}");
                continue;
            }
        };
        assert_eq!(solution.theory.to_string(), case["theory"], "{source}");
        let number = if solution.theory == Theory::Real { "Real" } else { "Int" };
        let sort = |name| if solution.propositions.contains(name) { "Bool" } else { number };
        let declared: Vec<String> =
            solution.variables.iter().map(|v| format!("(declare-const {v} {})", sort(v))).collect();
        let script = format!("{}(assert {})", declared.concat(), case["means"].as_str().unwrap());
        assert_eq!(
            compare(source, &script, &Options::default()).unwrap().relation,
            Relation::Equal,
            "{source}"
        );
        for printed in [solution.text, text(source)] {
            assert_eq!(
                compare(source, &printed, &options(solution.theory)).unwrap().relation,
                Relation::Equal,
                "{printed}"
            );
        }
    }
}

#[test]
fn other_notations_are_understood() {
    let cases = [
        // Textbooks.
        ("(∀x)(∃y)(x = 2y) → p", "(∀x. ∃y. x = 2y) → p"),
        ("∀x∃y(x+y=0)", "∀x. ∃y. x + y = 0"),
        ("∀x (x + 1) * 2 = y", "∀x. (x + 1)·2 = y"),
        ("∀x ∈ [1,5] x > 0", "∀x. x ∈ [1, 5] → x > 0"),
        ("∃k ∈ ℕ. k < 3", "∃k. k ≥ 0 ∧ k < 3"),
        ("∄x. 2x = 1", "¬(∃x. 2x = 1)"),
        ("x ≡ y + 1 mod 3", "x ≡ y + 1 (mod 3)"),
        ("x ≡ 1 (mod3)", "x ≡ 1 (mod 3)"),
        ("x mod 2 + y mod 2 = 1", "x % 2 + y % 2 = 1"),
        ("x mod 3 = y mod 3", "x % 3 = y % 3"),
        ("x div 2 = 1 mod 3", "x div 2 ≡ 1 (mod 3)"),
        ("2 | x | 3 | y", "2 ∣ x ∨ 3 ∣ y"),
        ("|x - y| <= 2", "abs(x - y) ≤ 2"),
        ("⌊x/2⌋ = 3.", "floor(x/2) = 3"),
        ("a or b - c", "(a ∨ b) ∖ c"),
        ("x ∈ (1, 5]", "x ∈ (1, 5]"),
        ("x + y ∈ 2ℤ", "x + y ≡ 0 (mod 2)"),
        ("x in 3Z - 1 or x ∉ -1 + 4\\mathbb{Z}", "x ≡ -1 (mod 3) ∨ x ≢ -1 (mod 4)"),
        ("∀x ∈ 1 + 4ℤ. x ≠ y", "∀x. x ≡ 1 (mod 4) → x ≠ y"),
        // Words.
        ("there exists k such that x = 2k", "∃k. x = 2k"),
        ("For all x, x is even or x is odd", "∀x. x ≡ 0 (mod 2) ∨ x ≡ 1 (mod 2)"),
        ("if 3 divides x, then p", "3 ∣ x → p"),
        ("y = if p then 1 else 2 and q", "y = (if p then 1 else 2) ∧ q"),
        ("if p then q else r", "if p then q else r"),
        // Lean.
        ("∀ x y : ℤ, x + y = y + x", "∀x, y. x + y = y + x"),
        ("∃ (x y : ℤ) (p : Prop), x = y ∧ p", "∃x, y, p. x = y ∧ p"),
        ("∀ x > 0, x ≥ 1", "∀x. x > 0 → x ≥ 1"),
        ("∃ x, abs(x) = 1", "∃x. abs(x) = 1"),
        ("x ≡ 1 [ZMOD 3]", "x ≡ 1 (mod 3)"),
        // LaTeX.
        (r"\forall x \in \mathbb{Z}\ \exists y \in \mathbb Z : x = 2y \text{ or } p", "∀x. ∃y. x = 2y ∨ p"),
        (r"x \equiv 1\ (\mathrm{mod}\ 3)", "x ≡ 1 (mod 3)"),
        (r"x \not\equiv 1 \pmod 3", "x ≢ 1 (mod 3)"),
        (r"\[ \neg \bigl(p ~\land\ q\bigr) \]", "¬(p ∧ q)"),
        (r"\( \alpha_{1}' = \frac{x + 1}{2^{3}} \)", "α1' = (x + 1)/2^3"),
        (r"p\(q or r)", "p ∖ (q ∨ r)"),
        // PDF files.
        ("𝑥 + 2𝑦 =\u{338} 2³² – 1", "x + 2y ≠ 2^32 - 1"),
        ("x \u{338}= 1 =⇒ y ⩽ y", "x ≠ 1 → y ≤ y"),
        // Python and C.
        ("x % 2 == 0 and not -y % 3 != 2**4", "x % 2 = 0 ∧ ¬(-y % 3 ≠ 2^4)"),
        ("x not in range(0, 5)", "¬(x ∈ [0, 5))"),
        ("x in {1, 2} /* a */ || True // 2 ways", "x ∈ {1, 2} ∨ true"),
    ];
    for (source, expected) in cases {
        assert_eq!(text(source), expected);
        assert_eq!(text(expected), expected);
    }
}

#[test]
fn any_name_is_written_so_that_it_reads_back() {
    let names = [
        "Hello World!",
        "x_1",
        "x1",
        "and",
        "Mod",
        "e1",
        "1st",
        "»\\",
        "a\nb",
        "",
        "<b>$#_{",
        "for",
        "oo",
        "_0",
        "ℤ",
        "𝑥",
    ];
    for name in names {
        let symbol = format!("|{}|", name.replace('\\', "\\\\"));
        let script =
            format!("(declare-const {symbol} Int)(declare-const y Int)(assert (= (* 3 y) (* 2 {symbol})))");
        for printed in [text(&script), solve(&script, &Options::default()).unwrap().text] {
            assert_eq!(
                compare(&script, &printed, &Options::default()).unwrap().relation,
                Relation::Equal,
                "{printed}"
            );
        }
    }
    assert_eq!(
        parse(r"«<b>$#_{\\» = 1", &Options::default()).unwrap().latex,
        r"\texttt{<b>\$\#\_\{\textbackslash{}} = 1"
    );
}

#[test]
fn variables_come_in_natural_order_unless_declared() {
    let variables = |source| parse(source, &Options::default()).unwrap().variables;
    assert_eq!(variables("y + x10 + x2 + B + a = 0"), ["a", "B", "x2", "x10", "y"]);
    assert_eq!(variables("vars y, z x\nx = y"), ["y", "z", "x"]);
}

#[test]
fn a_theory_line_wins_over_the_option_and_that_over_the_guess() {
    let theory = |source| parse(source, &options(Theory::Real)).unwrap().theory;
    assert_eq!(theory("x = 1"), Theory::Real);
    assert_eq!(theory("theory bounds; x = 1"), Theory::Bounds);
    assert_eq!(theory("∃k ∈ ℤ. x = k/2"), Theory::Int);
    assert_eq!(theory("(declare-const x Int)(assert (= x 1))"), Theory::Int);
}

#[test]
fn negations_are_counted_as_in_the_paper() {
    let cases = [
        ("not not p", 0),
        ("p or q", 3),
        ("not p or not q", 1),
        ("p -> q", 2),
        ("p <-> q", 4),
        ("p \\ q", 1),
        ("forall x. x != 1", 1),
        ("forall x. forall y. x = y", 2),
        ("forall x. exists y. forall z. x + y = z", 4),
    ];
    for (source, count) in cases {
        assert_eq!(parse(source, &Options::default()).unwrap().negations, count, "{source}");
    }
}

#[test]
fn the_tree_lists_operands_first_with_spans_in_utf16_units() {
    let tree = parse("∃𝑦. p ∧ q ∧ r", &Options::default()).unwrap().tree;
    let outline: Vec<_> =
        tree.iter().map(|node| (node.kind, node.span.start, node.span.end, node.operands.clone())).collect();
    let name = |start| (NodeKind::Name, start, start + 1, vec![]);
    assert_eq!(
        outline,
        [
            name(5),
            name(9),
            name(13),
            (NodeKind::And, 5, 14, vec![0, 1, 2]),
            (NodeKind::Exists, 0, 14, vec![3])
        ]
    );
}

#[test]
fn definitions_do_not_capture() {
    let source = "let far(t) = exists x. t = 2x and x != y\nexists y. y = 1 and far(x)";
    assert_eq!(compare(source, "2 | x and x != 2y", &Options::default()).unwrap().relation, Relation::Equal);
}
