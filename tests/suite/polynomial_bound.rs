//! With few negations, work grows slowly. It is measured in `max_work`, which no machine changes.

#[path = "../../benches/engine/families/mod.rs"]
#[expect(dead_code, reason = "only the benchmark uses the families for the search")]
mod families;

use diffnf::{ErrorCode, Verdict};

use crate::oracle::with_work;
use families::{FAMILIES, Family, Variant};

fn verdict(source: &str, work: u64) -> Verdict {
    diffnf::solve(source, &with_work(work)).unwrap_or_else(|error| panic!("{source}: {error}")).verdict
}

#[test]
fn no_modulus_is_walked_or_factored() {
    let semiprime = "((2^521 - 1) * (2^607 - 1))";
    let cases = [
        ("forall y. x != 2^200 y + 1 and x != 3^150 y".to_owned(), Verdict::Satisfiable),
        ("exists x. forall y. x != 2^200 y + 1 and x != 3^150 y".to_owned(), Verdict::Valid),
        (format!("forall y. y ≡ 0 (mod 2) or y ≡ x (mod {semiprime})"), Verdict::Unsatisfiable),
        (
            format!("forall y. y ≡ 0 (mod 2) or y ≡ x (mod 2) or y ≡ x (mod {semiprime})"),
            Verdict::Satisfiable,
        ),
        (format!("x ≡ 5 (mod {semiprime}) -> x ≡ 5 (mod 2^521 - 1)"), Verdict::Valid),
        (
            "x ≡ 0 (mod 10^300) -> x ≡ 0 (mod 2*10^300) or x ≡ 10^300 (mod 2*10^300)".to_owned(),
            Verdict::Valid,
        ),
        (
            "forall y. 0 <= y <= 10^300 -> y <= 10^299 or (y > 10^299 and x > 10^200)".to_owned(),
            Verdict::Satisfiable,
        ),
    ];
    // Each has at least 2^200 residues or values to try.
    for (source, wanted) in cases {
        assert_eq!(verdict(&source, 20_000_000), wanted, "{source}");
    }
}

/// Whether `decide` finishes within `work`; a wrong answer fails the test.
fn is_decided(family: Family, size: usize, satisfiable: bool, variant: Variant, work: u64) -> bool {
    let script = family.formula(size, satisfiable, variant).script(family.sort);
    match diffnf::decide(&script, &with_work(work)) {
        Ok(decision) => assert_eq!(decision.satisfiable, satisfiable, "{} {size}", family.name),
        Err(error) => {
            assert_eq!(error.code(), ErrorCode::Limit, "{error}");
            return false;
        }
    }
    true
}

#[test]
fn the_largest_formula_of_each_family_gets_its_known_answer() {
    for family in FAMILIES {
        for (satisfiable, shuffled) in [(true, false), (false, true)] {
            let variant = Variant { seed: 7, shuffled };
            assert!(is_decided(family, family.sizes[2], satisfiable, variant, 1 << 31), "{}", family.name);
        }
    }
}

#[test]
fn solve_gives_each_family_its_known_answer() {
    for family in FAMILIES {
        // The chain of `diamonds` doubles with each choice.
        let size = family.sizes[usize::from(family.name != "real-diamonds")];
        for (satisfiable, shuffled) in [(true, false), (true, true), (false, false), (false, true)] {
            let script = family.formula(size, satisfiable, Variant { seed: 8, shuffled }).script(family.sort);
            assert_eq!(verdict(&script, 1 << 31) != Verdict::Unsatisfiable, satisfiable, "{}", family.name);
        }
    }
}

#[test]
fn work_grows_no_faster_than_a_small_power_of_the_size() {
    let variant = Variant { seed: 9, shuffled: true };
    // The family, a size, and how many times the work four times that size may take.
    let growth = [
        ("int-chain", 100, 6),
        ("bounds-boxes", 30, 6),
        ("int-words", 20, 6),
        ("bool-rules", 100, 6),
        ("int-remainders", 64, 16),
        ("int-system", 16, 256),
        ("int-inclusion", 8, 256),
        ("real-alternation", 4, 256),
    ];
    for (name, size, factor) in growth {
        let family = Family::named(name);
        let mut work = 10_000;
        while !is_decided(family, size, true, variant, work) {
            work += work / 4;
        }
        assert!(is_decided(family, 4 * size, true, variant, factor * work), "{name}: {work} at {size}");
    }
}
