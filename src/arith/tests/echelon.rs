use super::*;

#[test]
fn congruences_have_the_solutions_that_trying_every_residue_finds() {
    let (points, mut unsolvable) = (window(3, 0..12), 0);
    let as_values: Vec<Values> = points.iter().map(|point| values(point)).collect();
    for seed in 0..150 {
        let system = SmallRow::system(&mut Rng::with_seed(seed), 3, &[2, 3, 4, 6, 12]);
        let count = points.iter().filter(|point| all_hold(&system, point)).count();
        let Some(echelon) = solved(&system, Ring::Integers) else {
            assert_eq!(count, 0, "{system:?}");
            unsolvable += 1;
            continue;
        };
        for (point, values) in points.iter().zip(&as_values) {
            assert_eq!(echelon.contains(values), all_hold(&system, point), "{system:?} at {point:?}");
        }
        let determinant: i64 = echelon.rows().iter().map(|row| row.step().to_i64().unwrap()).product();
        assert_eq!(determinant as usize * count, points.len(), "{system:?}");
    }
    assert!(unsolvable > 5);
}

#[test]
fn generators_solve_the_system_and_reach_every_solution() {
    let points = window(4, -3..4);
    for seed in 0..300 {
        let ring = ring_of(seed);
        let system = SmallRow::system(&mut Rng::with_seed(seed), 4, moduli(ring));
        let solutions = points.iter().filter(|point| all_hold(&system, point));
        let Some(echelon) = solved(&system, ring) else {
            assert_eq!(solutions.count(), 0, "{system:?}");
            continue;
        };
        let generators = echelon.generators(&first(4), &Budget::unlimited()).unwrap();
        assert!(system.iter().all(|row| row.holds_at(&generators.base, 1)), "{system:?}");
        for period in &generators.periods {
            assert!(system.iter().all(|row| row.holds_at(period, 0)), "{system:?}");
            assert!(ring == Ring::Rationals || period.iter().all(|(_, a)| a.is_integer()), "{system:?}");
        }
        for point in solutions.step_by(7) {
            let mut rest: Vec<Rational> =
                (0..4).map(|v| values(point).get(v) - generators.base.get(v)).collect();
            for period in &generators.periods {
                let start = period.iter().map(|(v, _)| v).min().unwrap();
                let times = &rest[start as usize] / period.get(start);
                assert!(ring == Ring::Rationals || times.is_integer(), "{system:?} at {point:?}");
                (0..).zip(&mut rest).for_each(|(v, a)| *a = &*a - period.get(v) * &times);
            }
            assert!(rest.iter().all(|a| a.numer().is_zero()), "{system:?} at {point:?}");
        }
    }
}

/// The same solutions from other rows: multiples of one are added to another, and rows are scaled.
fn disguised(rng: &mut Rng, system: &[SmallRow], bits: usize) -> Vec<Constraint> {
    let mut rows: Vec<Constraint> = system.iter().map(SmallRow::constraint).collect();
    for _ in 0..6 {
        let (from, to) = (rng.usize(..rows.len()), rng.usize(..rows.len()));
        if from != to {
            // A congruence can join only a congruence, as a fraction.
            let (source, target) = (rows[from].clone(), &mut rows[to]);
            let times = long(rng, bits);
            if source.is_equation() {
                target.form = target.form.combined(&Int::ONE, &source.form, &times);
            } else if !target.is_equation() {
                target.form = target.form.combined(&source.modulus, &source.form, &(times * &target.modulus));
                target.modulus = &target.modulus * source.modulus;
            }
        }
        let factor = long(rng, bits).abs() + Int::ONE;
        rows[to] = Constraint { form: rows[to].form.scaled(&-&factor), modulus: &rows[to].modulus * factor };
    }
    rows.push(rows[0].clone());
    rng.shuffle(&mut rows);
    rows
}

#[test]
fn equal_solution_sets_have_equal_forms() {
    let budget = Budget::unlimited();
    for seed in 0..1500 {
        let (mut rng, ring) = (Rng::with_seed(seed), ring_of(seed));
        let width = rng.usize(1..=9);
        let system = SmallRow::system(&mut rng, width, moduli(ring));
        let bits = [2, 2, 20, 63][rng.usize(..4)];
        let mut rows = disguised(&mut rng, &system, bits);
        let wanted = solved(&system, ring);
        assert_eq!(Echelon::new(rows.clone(), ring, &budget).unwrap(), wanted, "{system:?}");

        let one_by_one = rows
            .iter()
            .try_fold(Echelon::default(), |sum, row| sum.with(vec![row.clone()], ring, &budget).unwrap());
        assert_eq!(one_by_one, wanted, "{system:?}");

        let rest = rows.split_off(rows.len() / 2);
        let [left, right] = [rows, rest].map(|half| Echelon::new(half, ring, &budget).unwrap());
        assert_eq!(
            left.zip(right).and_then(|(a, b)| a.meet(&b, ring, &budget).unwrap()),
            wanted,
            "{system:?}"
        );
    }
}

#[test]
fn a_system_implies_what_its_generators_satisfy() {
    let (budget, mut implied) = (Budget::unlimited(), 0);
    for seed in 0..3000 {
        let (mut rng, ring) = (Rng::with_seed(seed), ring_of(seed));
        let (system, row) =
            (SmallRow::system(&mut rng, 2, moduli(ring)), SmallRow::random(&mut rng, 2, moduli(ring)));
        let Some((strong, weak)) = solved(&system, ring).zip(solved(std::slice::from_ref(&row), ring)) else {
            continue;
        };
        let generators = strong.generators(&first(2), &budget).unwrap();
        let wanted =
            row.holds_at(&generators.base, 1) && generators.periods.iter().all(|p| row.holds_at(p, 0));
        assert_eq!(strong.implies(&weak, &budget).unwrap(), wanted, "{system:?} and {row:?}");
        implied += usize::from(wanted);
    }
    assert!(implied > 50);
}

#[test]
fn one_sum_under_two_moduli_meets_and_implies_as_its_residues_do() {
    let (points, budget, mut outcomes) = (window(2, 0..24), Budget::unlimited(), [0; 3]);
    for seed in 0..600 {
        let (mut rng, moduli) = (Rng::with_seed(seed), [2, 3, 4, 6, 8, 12, 24]);
        let a = SmallRow::random(&mut rng, 2, &moduli);
        let b = SmallRow { coefficients: a.coefficients.clone(), ..SmallRow::random(&mut rng, 2, &moduli) };
        let [left, right] = [&a, &b].map(|row| solved(std::slice::from_ref(row), Ring::Integers));
        let Some((left, right)) = left.zip(right) else { continue };
        let (meet, mut implied) = (left.meet(&right, Ring::Integers, &budget).unwrap(), true);
        for point in points.iter().filter(|point| a.holds(point)) {
            let in_meet = meet.as_ref().is_some_and(|meet| meet.contains(&values(point)));
            assert_eq!(in_meet, b.holds(point), "{a:?} and {b:?} at {point:?}");
            implied &= in_meet;
        }
        assert_eq!(left.implies(&right, &budget).unwrap(), implied, "{a:?} and {b:?}");
        outcomes[usize::from(meet.is_some()) + usize::from(implied)] += 1;
    }
    assert!(outcomes.iter().all(|count| *count > 20), "{outcomes:?}");
}

#[test]
fn long_moduli_meet_as_the_chinese_remainder_theorem_says() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let (value, shared) = (long(&mut rng, 900), long(&mut rng, 70).abs() + Int::from(2));
        let moduli: Vec<Int> = (0..5).map(|_| (long(&mut rng, 130).abs() + Int::ONE) * &shared).collect();
        let class = |value: &Int, modulus: &Int| Constraint {
            form: Affine::new(vec![(0, Int::ONE)], (-value).mod_floor(modulus)),
            modulus: modulus.clone(),
        };
        let mut rows: Vec<Constraint> = moduli.iter().map(|modulus| class(&value, modulus)).collect();
        let echelon = Echelon::new(rows.clone(), Ring::Integers, &Budget::unlimited()).unwrap().unwrap();
        let common = moduli.iter().fold(BigInt::from(1), |lcm, m| m.with_big(|m| lcm.lcm(m)));
        assert_eq!(echelon.rows(), [class(&value, &common.into()).into()]);

        rows[3] = class(&(&value + Int::ONE), &moduli[3]);
        assert_eq!(Echelon::new(rows, Ring::Integers, &Budget::unlimited()).unwrap(), None);
    }
}
