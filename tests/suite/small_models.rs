//! Models and counterexamples are as small as a person would choose them.

use crate::oracle::{coordinates, solved};

#[test]
fn a_model_is_the_solution_nearest_to_zero() {
    let cases: [(&str, &[i64]); 10] = [
        ("x ≡ 1 (mod 2) and x != 3", &[1]),
        ("x ≡ 9240 (mod 9241) and x != 9240", &[-1]),
        ("x ≡ 2 (mod 3) and x ≡ 3 (mod 5) and x ≡ 2 (mod 7)", &[23]),
        ("x != 0 and x != 1 and x != -1 and x != -2", &[2]),
        ("6x + 10y = 2", &[2, -1]),
        ("1000003x + 1000000y = 3", &[1, -1]),
        ("forall y. x != 2^200 y + 1 and x != 3^150 y", &[-1]),
        ("x >= 17 and y <= -4 and not (x <= 18)", &[19, -4]),
        ("theory real\nx + y = 2 and x != 2 and y != 2", &[1, 1]),
        ("(p or q) and (q or r)", &[0, 1, 0]),
    ];
    for (source, nearest) in cases {
        assert_eq!(coordinates(&solved(source).model.unwrap()), nearest, "{source}");
    }
}

#[test]
fn a_counterexample_is_the_failure_nearest_to_zero() {
    let cases = [
        ("x ≡ 0 (mod 2) or x ≡ 0 (mod 3) or x ≡ 1 (mod 4) or x ≡ 5 (mod 6)", -5),
        ("-5 <= x <= 3", 4),
        ("x ≢ 7 (mod 10^30)", 7),
    ];
    for (source, nearest) in cases {
        assert_eq!(coordinates(&solved(source).counterexample.unwrap()), [nearest], "{source}");
    }
}

#[test]
fn a_dense_system_with_a_small_solution_gets_a_small_model() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..20 {
        let planted: Vec<i64> = (0..6).map(|_| rng.i64(-3..=3)).collect();
        let rows: Vec<Vec<i64>> = (0..3).map(|_| (0..6).map(|_| rng.i64(1..=900)).collect()).collect();
        let value = |row: &[i64], point: &[i64]| row.iter().zip(point).map(|(a, x)| a * x).sum::<i64>();
        let equations = rows.iter().map(|row| {
            let terms: Vec<String> = row.iter().enumerate().map(|(v, a)| format!("{a}*x{v}")).collect();
            format!("{} = {}", terms.join(" + "), value(row, &planted))
        });
        let model = coordinates(&solved(&equations.collect::<Vec<_>>().join(" and ")).model.unwrap());
        assert!(rows.iter().all(|row| value(row, &model) == value(row, &planted)));
        assert!(value(&model, &model) <= value(&planted, &planted), "{model:?} is longer than {planted:?}");
    }
}
