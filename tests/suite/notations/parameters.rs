//! Which variables are a question's parameters, and which numbers a measure has.

use diffnf::QuestionKind::{Count, First, Greatest, Last, Least, Measure, Solutions};
use diffnf::{Theory, ask, parse};

use super::{assert_reads_back, assert_same, untimed};

#[test]
fn each_question_has_its_parameters_and_its_echo_has_them_too() {
    for (source, kind, parameters) in [
        ("params n\ncount: 0 <= i < n", Count, "n"),
        ("theory int; params n, m; count x: 0 <= x <= n", Count, "n m"),
        ("count x: 0 <= x <= y", Count, "y"),
        ("Parameters: m n\ntheory nat\nmaximize i + j subject to j <= i < n", Greatest, "m n"),
        ("param b ∈ ℕ\nminimize x subject to 2x >= b", Least, "b"),
        ("vars x, n\nparams n ∈ ℕ\nfirst: x >= n", First, "n"),
        ("vars x\nlet k = 2\nparams n\nlast: k*x <= n", Last, "n"),
        ("params n\nf(t) = 2t\ncount: 0 <= f(x) <= n", Count, "n"),
        ("params n\n2x = n", Solutions, "n"),
        ("params n\nexists x. 2x = n", Solutions, ""),
        ("solve for y: 2x + 3y = 6", Solutions, "x"),
        ("solve [n] -> { [i] : i < n }", Solutions, ""),
        ("count [n] -> { [i] : 0 <= i < n }", Count, "n"),
        ("count i, n: [n] -> { [i] : 0 <= i < n < 3 }", Count, ""),
        ("params i\ncount {(i, j) : 0 <= j < i}", Count, "i"),
        ("card [n] -> { S[i] -> T[j] : 0 <= j < i < n }", Count, "n i"),
        ("lexmin { [i, j] -> [l, k] : l >= i and k >= j }", First, "i j"),
        ("lexmax { [[i] -> [j]] -> [k] : k <= i + j }", Last, "i j"),
        ("maximize i + j subject to { [i] -> [j] : j < i < 5 }", Greatest, ""),
        (r"\max_{x_1, y} x_1 + y \text{ s.t. } x_1 \le y \le n", Greatest, "n"),
        (r"\min_x x \text{ s.t. } x \ge n", Least, "n"),
        (r"\max_x x_1 + x_2 \text{ s.t. } x_1 \le x_2 \le 3", Greatest, ""),
        (r"\min_x x_1 + x_2 \text{ s.t. } x_1 \le x_2, x \ge 0", Least, ""),
        ("area x, y: 0 <= x <= y <= t", Measure, "t"),
        ("params n ∈ ℕ\narea: |x| + |y| <= n", Measure, "n"),
        ("area of {(x, y) : 0 <= x <= y <= t}", Measure, "t"),
        ("Find the area of the region 0 <= x <= y <= 1", Measure, ""),
        ("What is the area of the triangle with vertices (0, 0), (3, 0), (0, 2)?", Measure, ""),
        ("volume x, y, z: 0 <= x <= y <= z <= t", Measure, "t"),
        ("maximize area subject to area <= 2volume, volume <= 3", Greatest, ""),
    ] {
        let read =
            |source: &str| parse(source, &untimed()).unwrap_or_else(|error| panic!("{source}: {error}"));
        let (parsed, question) = (read(source), read(source).question.expect(source));
        assert_eq!((question.asked, &question.parameters.join(" ")[..]), (kind, parameters), "{source}");
        assert_eq!(parsed.warnings, [], "{source}");
        assert_reads_back(source);
        let mut echoes = vec![parsed.to_string()];
        if !parsed.text.contains('\n') {
            echoes.push(format!("{} {}", question.text, parsed.text));
            echoes.push(format!("{} {}", question.latex, parsed.latex));
        }
        for echo in echoes {
            let again = read(&echo).question.expect(&echo);
            assert_eq!((again.asked, &again.parameters), (kind, &question.parameters), "{echo}");
        }
    }
}

#[test]
fn what_is_said_of_all_the_unknowns_is_not_said_of_a_parameter() {
    for (source, meaning) in [
        ("params n\nHow many positive integer solutions does a + b = n + 5 have?", "a + b = n + 5, a, b > 0"),
        ("params n\nmaximize x subject to x <= n + 1, all variables >= 0", "theory real; 0 <= x <= n + 1"),
        ("params n\nFor which k does 0 <= x <= n - k have no solution?", "theory real; k > n"),
        ("params n ∈ ℕ\ncount: x = n", "x = n, n >= 0"),
    ] {
        assert_same(source, meaning, &untimed());
    }
}

#[test]
fn a_measure_is_over_the_reals() {
    for (source, theory) in [
        ("area: 0 <= x <= y <= 3", Theory::Real),
        ("area: 0 <= x <= floor(y) <= 3", Theory::Real),
        ("area x, y: 0 <= x <= y <= n, n ∈ ℤ", Theory::Mixed),
    ] {
        assert_eq!(parse(source, &untimed()).unwrap().theory, theory, "{source}");
    }
    let mut integers = untimed();
    integers.theory = Some(Theory::Int);
    for (source, options) in [
        ("theory nat; area: x + y <= 3", untimed()),
        ("area { [x, y] : 0 <= x <= y <= 3 }", untimed()),
        ("area: 0 <= x <= y <= 3", integers),
    ] {
        let error = ask(source, &options).unwrap_err();
        assert!(error.diagnostics()[0].help.contains("`count"), "{source}: {error}");
    }
}

#[test]
fn a_parameter_that_slips_into_a_list_is_doubted() {
    let warnings = |source| parse(source, &untimed()).unwrap().warnings;
    assert!(warnings("count x, y: x + y <= n, x, y <= 9")[0].message.contains("each of `n, x, y`"));
    // As lists, these would bound a variable by itself.
    assert!(warnings("count x, y: x + y <= n, x <= 9").is_empty());
    assert!(warnings("count i, j: 0 <= j < m, i <= j").is_empty());
    assert_eq!(warnings("count x, y: -a <= x, y <= a").len(), 1);
    assert_eq!(warnings("count x, y, z: n + 1 <= x, y, z <= 9"), []);
}

#[test]
fn a_refusal_names_its_cause() {
    for (source, words) in [
        ("params n\ncount x, n: 0 <= x <= n", "`n` is both a parameter and an unknown"),
        ("params n\nparams m\ncount: 0 <= x <= n", "second `params` line"),
        ("params n, n\ncount: 0 <= x <= n", "listed twice"),
        ("0 <= x <= n\nparams n", "comes after the formula"),
        ("params n\nlet n = 3\ncount: 0 <= x <= n", "already taken"),
        ("vars x, n ∈ ℝ\nparams n ∈ ℤ\ncount: 0 <= x <= n", "another set"),
        ("area: 0 <= x <= y <= t", "two unknowns, and this has `x`, `y`, `t`"),
        ("volume x, y: 0 <= x <= y <= 1", "at least three"),
    ] {
        let error = parse(source, &untimed()).expect_err(source);
        assert!(error.diagnostics()[0].message.contains(words), "{source}: {error}");
    }
}
