use diffnf::Theory;
use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::{Integer, binomial};

use super::{bounded, options};
use crate::oracle::{Language, seeds};

fn counted(source: &str) -> diffnf::Count {
    diffnf::count(source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

#[track_caller]
fn assert_count(source: &str, expected: impl ToString) {
    assert_eq!(counted(source).count, Some(expected.to_string()), "{source}");
}

#[test]
fn random_sets_have_as_many_points_as_trying_each_finds() {
    for (source, points) in seeds(60).map(bounded) {
        assert_count(&source, points.len());
    }
}

#[test]
fn densities_are_the_share_of_one_period() {
    for seed in seeds(90) {
        let (numbers, propositions) = [(1, 0), (2, 0), (1, 2), (0, 5)][seed as usize % 4];
        let theory = if numbers == 0 { Theory::Bool } else { Theory::Int };
        let language = Language { theory, numbers, propositions };
        let tree = language.tree(&mut Rng::with_seed(seed), 2 + seed as usize % 7);
        let (source, points) = (language.source(&tree), language.points());
        let (held, all) = (points.iter().filter(|point| language.holds(&tree, point)).count(), points.len());
        let (above, below) = (held / held.gcd(&all), all / held.gcd(&all));
        let density = if below == 1 { above.to_string() } else { format!("{above}/{below}") };
        let count = counted(&source);
        assert_eq!(count.density, Some(density), "{source}");
        assert_eq!(count.count, (numbers == 0 || held == 0).then(|| held.to_string()), "{source}");
    }
}

#[test]
fn huge_polygons_agree_with_picks_theorem() {
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let [a, b, c, d] = [0; 4].map(|_| BigInt::from(rng.u64(1..1 << 60)));
        // The triangle with the corners (0, 0), (a, −b) and (c, d).
        let (doubled_area, across, up) = (&a * &d + &b * &c, &a - &c, &b + &d);
        let source =
            format!("{b}x + {a}y >= 0 and {d}x - {c}y >= 0 and {up}x + ({across})y <= {doubled_area}");
        let boundary = a.gcd(&b) + c.gcd(&d) + across.gcd(&up);
        assert_count(&source, (doubled_area + boundary) / 2 + 1);
    }
}

#[test]
fn large_counts_agree_with_closed_forms() {
    let n = BigInt::from(10).pow(18);
    assert_count("theory nat; a + b + c + d + e <= 10^18", binomial(&n + 5, 5.into()));
    // For each residue r of y modulo 3, the rows y = 3k + r shrink by 5 points each.
    let rows = |r: u32| {
        let top: BigInt = (&n - 5 * r) / 3;
        let count: BigInt = &top / 5 + 1;
        &count * (top + 1) - 5 * &count * (&count - 1) / 2
    };
    assert_count("theory nat; 3x + 5y <= 10^18", (0..3).map(rows).sum::<BigInt>());
    assert_count("1 <= n <= 3 * 10^18 and not (2 | n or 3 | n or 5 | n)", &n * 4 / 5);
    assert_count("0 <= x < 2^40 and x % 2^32 < 100", 25600);
    assert_count("x >= 0 and not x >= 10^18", &n);
    // Sylvester: two coprime coins leave (a − 1)(b − 1)/2 amounts unpaid.
    assert_count("theory nat; not exists a, b. n = 1000003a + 999983b", 1_000_002_u64 * 999_982 / 2);
    assert_count("a, b, c, d, e in [1, 9] and distinct(a, b, c, d, e)", 9 * 8 * 7 * 6 * 5);
    let bits: Vec<String> = (0..24).map(|at| format!("x{at}")).collect();
    assert_count(&format!("{} in [0, 1] and {} = 9", bits.join(", "), bits.join(" + ")), binomial(24, 9));
    assert_count(&bits.join(" or "), (1 << 24) - 1);
}

#[test]
fn each_domain_has_its_own_count() {
    for (source, count, density) in [
        ("theory nat; x <= 3", Some("4"), None),
        ("theory int; x <= 3", None, None),
        ("theory real; 0 <= x <= 3", None, None),
        ("theory real; |2x| = 1 and x <= y <= x and (p or q)", Some("6"), None),
        ("theory real; x in {1, 2} and y != 0", None, None),
        ("x = 1 and y in {2, 3}", Some("2"), Some("0")),
        ("vars x, y; x = 1", None, Some("0")),
        ("forall x. exists y. x = y", Some("1"), Some("1")),
        ("x = 1 and x = 2", Some("0"), Some("0")),
        ("not (2 | n or n = 0 (mod 3) or n = 1 (mod 4) or n = 5 (mod 6))", None, Some("1/12")),
    ] {
        let counted = counted(source);
        assert_eq!((counted.count.as_deref(), counted.density.as_deref()), (count, density), "{source}");
    }
}
