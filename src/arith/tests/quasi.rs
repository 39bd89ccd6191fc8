//! Forms with floors against their values, worked out with machine integers.

use fastrand::Rng;

use crate::arith::{Affine, Condition, Int, Plain, Quasi, Ring, Test, Values};

/// A form, and its value at each point of [`points`].
struct Sample {
    form: Quasi,
    values: Vec<i64>,
}

fn points() -> impl Iterator<Item = [i64; 2]> {
    (-6..=6).flat_map(|x| (-3..=3).map(move |y| [x, y]))
}

fn at(point: [i64; 2]) -> Values {
    (0..).zip(point.map(|value| Int::from(value).into())).collect()
}

fn sample(rng: &mut Rng, depth: u32) -> Sample {
    let [a, b, c] = [(); 3].map(|()| rng.i64(-7..=7));
    let mut sum = Sample {
        form: Affine::new(vec![(0, a.into()), (1, b.into())], c.into()).into(),
        values: points().map(|[x, y]| a * x + b * y + c).collect(),
    };
    for _ in 0..rng.u32(..=depth) {
        let (inner, divisor, times) = (sample(rng, depth - 1), rng.i64(1..=6), rng.i64(-3..=3));
        sum.form = sum.form.adding(&times.into(), &inner.form.floor(&divisor.into(), Ring::Integers));
        sum.values
            .iter_mut()
            .zip(inner.values)
            .for_each(|(sum, value)| *sum += times * value.div_euclid(divisor));
    }
    sum
}

#[test]
fn normal_forms_and_substitutions_keep_the_value() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let Sample { form, values } = sample(&mut rng, 2);
        // x = (y + 3x) / 2 wherever y = −x.
        let substituted = form.substituted(
            0,
            &Affine::new(vec![(0, 3.into()), (1, 1.into())], Int::ZERO).into(),
            &2.into(),
            Ring::Integers,
        );
        for (point @ [x, y], value) in points().zip(values) {
            assert_eq!(form.value(&at(point)), Int::from(value).into());
            assert_eq!(form.renamed(&|variable| 1 - variable).value(&at([y, x])), Int::from(value).into());
            assert!(y != -x || substituted.value(&at(point)) == Int::from(2 * value).into());
        }
    }
}

#[test]
fn floors_that_differ_by_an_affine_form_cancel() {
    let x = Quasi::variable(0);
    let floor = |times: i32, plus: i32, divisor: i32| {
        x.scaled(&times.into()).plus(&plus.into()).floor(&divisor.into(), Ring::Integers)
    };
    assert_eq!(floor(1, 0, 2).adding(&Int::ONE, &floor(1, 1, 2)), x);
    assert_eq!(floor(2, 0, 5).adding(&Int::ONE, &floor(3, 4, 5)), x);
    assert_eq!(floor(1, 0, 2).floor(&3.into(), Ring::Integers), floor(2, 1, 12));
}

#[test]
fn a_plain_conjunction_holds_where_its_condition_does() {
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let Sample { form, values } = sample(&mut rng, 2);
        let (test, holds): (Test, fn(i64) -> bool) = match round % 4 {
            0 => (Test::Positive, |value| value > 0),
            1 => (Test::NonNegative, |value| value >= 0),
            2 => (Test::Zero, |value| value == 0),
            _ => (Test::Multiple(3.into()), |value| value % 3 == 0),
        };
        let (condition, mut plain) = (Condition { form, test }, Plain::default());
        plain.add(condition.clone(), Ring::Integers);
        for (point, value) in points().map(at).zip(values) {
            let rows_hold = plain.rows.iter().all(|row| point.satisfies(row));
            let all_hold =
                !plain.is_false && rows_hold && plain.inequalities.iter().all(|each| each.holds(&point));
            assert_eq!(all_hold, holds(value), "{condition:?}");
            let failures =
                condition.failures(Ring::Integers).iter().filter(|failure| failure.holds(&point)).count();
            assert_eq!(failures, usize::from(!holds(value)), "{condition:?}");
        }
    }
}
