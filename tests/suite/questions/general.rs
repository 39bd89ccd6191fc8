use diffnf::{Relation, compare, decide, parse};
use fastrand::Rng;

use super::options;
use crate::oracle::{seeds, solved};

#[test]
fn general_solutions_read_as_in_a_textbook() {
    for (source, general) in [
        ("23x + 14y = 1", Some("x = −3 + 14t, y = 5 − 23t for t ∈ ℤ")),
        ("n = 61 (mod 84)", Some("n = 61 + 84t for t ∈ ℤ")),
        ("theory nat; 3x + 5y = 47", Some("x = 4 + 5t, y = 7 − 3t for t ∈ ℤ with 0 ≤ t ≤ 2")),
        ("t = 1 (mod 3) and t < 0", Some("t = −2 − 3k for k ∈ ℤ with k ≥ 0")),
        ("x + y = 5 and x - y = 1", Some("x = 3, y = 2")),
        ("theory real; x + y + z = 1", Some("x = 1 − y − z and y, z ∈ ℝ")),
        ("theory real; vars z, x; x = 2z + 1", Some("z = (−1 + x)/2 and x ∈ ℝ")),
        ("x = 1 or y = 1", None),
        ("p and x = 1", None),
        ("x < x", None),
    ] {
        assert_eq!(solved(source).general.map(|general| general.text).as_deref(), general, "{source}");
    }
}

#[test]
fn a_residue_class_holds_at_its_least_member_that_is_not_negative() {
    for source in [
        "n = 61 (mod 84)",
        "n = 1 (mod 12) and n = 5 (mod 7)",
        "exists k. n = 84k - 23",
        "n % 84 in {61, 70}",
    ] {
        assert_eq!(solved(source).model.unwrap().get("n"), Some("61"), "{source}");
    }
    assert_eq!(decide("n = 61 (mod 84)", &options()).unwrap().model.unwrap().get("n"), Some("61"));
}

#[test]
fn each_general_solution_reads_back_to_its_set() {
    let mut given = 0;
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let theory = ["int", "real", "nat"][seed as usize % 3];
        let names =
            &[["x", "y", "z", "w", "u"], ["a", "t", "k", "b", "c"]][rng.usize(..2)][..rng.usize(1..=5)];
        let atom = |_| {
            let terms: Vec<String> =
                names.iter().map(|name| format!("({}){name}", rng.i32(-9..=9))).collect();
            let relations: &[&str] =
                if theory == "real" { &["=", "=", "<", ">="] } else { &["=", "=", "<", "≡"] };
            let (relation, constant) = (relations[rng.usize(..4)], rng.i32(-9..40));
            let modulus =
                if relation == "≡" { format!(" (mod {})", rng.i32(2..30)) } else { String::new() };
            format!("{} {relation} {constant}{modulus}", terms.join(" + "))
        };
        let atoms: Vec<String> = (0..1 + seed % 4 % 3).map(atom).collect();
        let source = format!("theory {theory}; {}", atoms.join(" and "));
        let solution = solved(&source);
        assert_eq!(solution.general.is_some(), solution.model.is_some(), "{source}");
        // The text says itself which numbers it is about.
        let same = match theory {
            "nat" => format!("{} and {} >= 0", atoms.join(" and "), names.join(", ")),
            _ => source,
        };
        for text in solution.general.into_iter().flat_map(|general| [general.text, general.latex]) {
            let comparison =
                compare(&same, &text, &options()).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(comparison.relation, Relation::Equal, "{same}\n{text}");
            assert_eq!(parse(&text, &options()).unwrap().warnings, [], "{text}");
            given += 1;
        }
    }
    assert!(given > seeds(200).end, "only {given} were given");
}

#[test]
fn there_is_a_parameter_for_each_dimension() {
    let parameters = |source| solved(source).general.unwrap().parameters;
    assert_eq!(["x = 1, y = 2", "3x + 5y = 1", "x + y + z = 0.5"].map(parameters), [0, 1, 2]);
}
