//! Where two readings are plausible both are offered, and each fix gives its reading.

use diffnf::{Diagnostic, ErrorCode, Fix, Side, compare, decide, explain, parse, solve};

use super::{assert_same, untimed};

fn fixed(source: &str, fix: &Fix) -> String {
    let mut units: Vec<u16> = source.encode_utf16().collect();
    units.splice(fix.span.start as usize..fix.span.end as usize, fix.text.encode_utf16());
    String::from_utf16(&units).unwrap()
}

fn check_fixes(source: &str, diagnostic: &Diagnostic, meanings: &[&str]) {
    assert_eq!(diagnostic.fixes.len(), meanings.len(), "{source}");
    for (fix, meaning) in diagnostic.fixes.iter().zip(meanings) {
        let mended = fixed(source, fix);
        assert_same(&mended, meaning, &untimed());
        assert_eq!(parse(&mended, &untimed()).unwrap().warnings, [], "{mended}");
    }
}

#[test]
fn a_doubtful_reading_is_kept_with_a_warning() {
    // The source, how it is read, and what each fix makes of it.
    let cases: &[(&str, &str, &[&str])] = &[
        ("∃p∀q(p ∨ q) ∧ (¬p ∨ ¬q)", "not p or not q", &["false"]),
        ("(∀𝑥)(𝑥 > y) ∨ 𝑥 ≤ y", "x <= y", &["true"]),
        ("let m = 2; y = mx + c", "y = «mx» + c", &["y = 2x + c", "y = «mx» + c"]),
        ("∃xy. x < y", "x < y", &["true"]),
        ("forall x exsits y. x = y", "false", &["true"]),
        (
            "0 <= x, y <= 9",
            "0 <= x <= 9 and 0 <= y <= 9",
            &["0 <= x <= 9 and 0 <= y <= 9", "0 <= x and y <= 9"],
        ),
        ("x + y = 3\n- x + y = 1", "x = 1 and y = 2", &["x = 1 and y = 2", "x + y = 1 and x - y = 2"]),
        ("x = 1 + 3k, k ∈ ℤ", "x % 3 = 1", &["x % 3 = 1", "x = 1 + 3k"]),
        ("∃ a, b ≥ 0, n = 2a + b", "n >= 0", &["n >= 0", "b >= 0 and 2 | n - b"]),
        ("∀ n : ℤ, 2 * (n / 2) = n", "true", &["false"]),
    ];
    for &(source, reading, meanings) in cases {
        assert_same(source, reading, &untimed());
        let [warning] = &parse(source, &untimed()).unwrap().warnings[..] else { panic!("{source}") };
        assert_eq!(warning.code, ErrorCode::Ambiguous);
        check_fixes(source, warning, meanings);
    }
}

#[test]
fn an_even_doubt_is_an_error_that_offers_each_reading() {
    // The source, a part of the message, and what each fix makes of it.
    let cases: &[(&str, &str, &[&str])] = &[
        ("y = x + 1 mod 3", "congruence or a remainder", &["3 | y - x - 1", "y = (x + 1) % 3"]),
        ("x + y mod 3 = 0", "whole sum", &["3 | x + y", "x = -(y % 3)"]),
        ("x = 2e3", "power of ten", &["x = 2000", "x = 2 e3"]),
        ("x in (1, 4)", "open interval", &["x in {2, 3}", "x in {1, 4}"]),
        ("0 <= x\n - y <= 5", "new relation", &["x >= 0 and y >= -5", "y <= x <= y + 5"]),
        ("x = 1 or x = 2, y = 3", "comma", &["x = 1 or (x = 2 and y = 3)", "x in {1, 2} and y = 3"]),
        ("∀x, x > y, x > 0", "for all", &["y >= 0", "false"]),
        ("x ∈ ℤ_+", "holds 0", &["x > 0", "x >= 0"]),
        ("exsits k. x = 2k", "`exists`", &["2 | x"]),
        ("x = 1 adn y = 2", "`and`", &["x = 1 and y = 2"]),
        ("x < 1, 2", "whole relations", &[]),
        ("x + 1\nx = 1", "not a relation", &[]),
        ("x ∈ {1, 2, 4, …}", "goes on", &[]),
        ("(x, y) ∈ {(1, 2), (1, 2, 3)}", "3 coordinates", &[]),
        ("{ A[i] : i > 0; B[i] : i < 0 }", "another space", &[]),
        ("∀n. n > x where n > 0", "restrict the quantifier", &[]),
    ];
    for &(source, cause, meanings) in cases {
        let error = parse(source, &untimed()).expect_err(source);
        assert!(error.diagnostics()[0].message.contains(cause), "{source}: {error}");
        check_fixes(source, &error.diagnostics()[0], meanings);
    }
}

#[test]
fn a_name_is_doubted_only_where_it_looks_like_a_product() {
    let count = |source| parse(source, &untimed()).unwrap().warnings.len();
    assert_eq!(["xy = 6", "y = mx + c", "ax + by = c"].map(count), [1, 1, 2]);
    assert_eq!(["vars xy; xy = 6", "dx + lo = hi", "xy or p", "∃xy. z = 2xy"].map(count), [0; 4]);
}

#[test]
fn every_call_gives_the_warnings() {
    let (source, options) = ("xy = 6", untimed());
    let warnings = parse(source, &options).unwrap().warnings;
    assert_eq!(
        serde_json::to_value(&warnings[0].fixes[0]).unwrap(),
        serde_json::json!({ "label": "Write `x*y`", "span": { "start": 0, "end": 2 }, "text": "x*y" })
    );
    assert_eq!(solve(source, &options).unwrap().warnings, warnings);
    assert_eq!(decide(source, &options).unwrap().warnings, warnings);
    assert_eq!(explain(source, &options).unwrap().solution.warnings, warnings);
    assert_eq!(compare("x = 1", source, &options).unwrap().warnings[0].side, Some(Side::Right));
}
