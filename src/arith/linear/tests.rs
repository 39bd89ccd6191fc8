//! Points and minima against enumeration, Fourier–Motzkin elimination and number theory.

use fastrand::Rng;
use num_integer::Integer;

use super::lenstra::integer_point;
use super::{Least, LinearSystem, Relaxation, integer_minimum};
use crate::arith::{Affine, Constraint, Inequality, Int, Rational, Ring, Sorts, Values, Var};
use crate::budget::{Budget, Limit};
use crate::methods::{Method, Switches};

/// Variables are spread out, as they are in use.
pub(super) const SPACING: Var = 1000;

pub(super) fn form(coefficients: &[i64], constant: i64) -> Affine {
    Affine::new((0..).zip(coefficients).map(|(v, a)| (v * SPACING, (*a).into())).collect(), constant.into())
}

pub(super) fn at_least_zero(form: Affine) -> Inequality {
    Inequality { form, strict: false }
}

pub(super) fn random_form(rng: &mut Rng, width: usize, size: i64) -> Affine {
    let coefficients: Vec<i64> =
        (0..width).map(|_| if rng.u8(..4) == 0 { 0 } else { rng.i64(-size..=size) }).collect();
    form(&coefficients, rng.i64(-2 * size..=2 * size))
}

fn random_inequalities(rng: &mut Rng, width: usize, size: i64) -> Vec<Inequality> {
    (0..rng.usize(1..7))
        .map(|_| Inequality { form: random_form(rng, width, size), strict: rng.bool() })
        .collect()
}

/// `0 ≤ form ≤ width`.
pub(super) fn strip(form: Affine, width: i64) -> [Inequality; 2] {
    let mut opposite = form.scaled(&-Int::ONE);
    opposite.constant += &width.into();
    [form, opposite].map(at_least_zero)
}

pub(super) fn value(form: &Affine, point: &Values) -> Rational {
    point.sum(&form.terms, &form.constant)
}

pub(super) fn all_hold(rows: &[Constraint], inequalities: &[Inequality], point: &Values) -> bool {
    let holds = |inequality: &Inequality| {
        let value = value(&inequality.form, point);
        !(value.numer().is_negative() || inequality.strict && value.numer().is_zero())
    };
    rows.iter().all(|row| point.satisfies(row)) && inequalities.iter().all(holds)
}

fn feasible_by_elimination(mut inequalities: Vec<Inequality>) -> bool {
    while let Some(variable) = inequalities.iter().flat_map(|i| i.form.variables()).max() {
        let (with, mut rest): (Vec<_>, Vec<_>) =
            inequalities.into_iter().partition(|i| i.form.coefficient(variable).is_some());
        let own = |i: &Inequality| i.form.coefficient(variable).unwrap().clone();
        for lower in with.iter().filter(|i| !own(i).is_negative()) {
            for upper in with.iter().filter(|i| own(i).is_negative()) {
                let form = lower.form.combined(&-own(upper), &upper.form, &own(lower));
                rest.push(Inequality { form, strict: lower.strict || upper.strict });
            }
        }
        inequalities = rest;
    }
    all_hold(&[], &inequalities, &Values::default())
}

/// Whether the inequalities let `objective` be below `limit`, or at most that.
fn reaches(inequalities: &[Inequality], objective: &Affine, limit: &Rational, strict: bool) -> bool {
    let mut form = objective.scaled(&-limit.denom());
    form.constant += limit.numer();
    feasible_by_elimination([inequalities, &[Inequality { form, strict }]].concat())
}

fn find_point(
    rows: &[Constraint],
    inequalities: &[Inequality],
    ring: Ring,
    budget: &Budget,
) -> Result<Option<Values>, Limit> {
    LinearSystem { rows: rows.to_vec(), inequalities: inequalities.to_vec() }.point(ring, budget)
}

#[test]
fn a_relaxation_agrees_with_elimination_as_inequalities_come_and_go() {
    let (budget, mut feasible) = (Budget::unlimited(), 0);
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let size = [2, 9, 1 << 40][seed as usize % 3];
        let (mut relaxation, mut marks) = (Relaxation::default(), Vec::new());
        let mut held: Vec<(Inequality, bool)> = Vec::new();
        for _ in 0..20 {
            if held.len() > 6 || !held.is_empty() && rng.u8(..8) == 0 {
                held.truncate(rng.usize(..held.len()));
                relaxation.roll_back(marks[held.len()]);
                marks.truncate(held.len());
            } else if !held.is_empty() && rng.u8(..4) == 0 {
                let handle = rng.usize(..held.len());
                held[handle].1 ^= true;
                relaxation.set_active(handle, held[handle].1);
            } else {
                let inequality = Inequality { form: random_form(&mut rng, 3, size), strict: rng.bool() };
                marks.push(relaxation.mark());
                assert_eq!(relaxation.add(&inequality, &budget), Ok(held.len()));
                held.push((inequality, true));
            }
            let active: Vec<_> =
                held.iter().filter(|(_, is_active)| *is_active).map(|(i, _)| i.clone()).collect();
            let expected = feasible_by_elimination(active.clone());
            assert_eq!(relaxation.is_feasible(&budget), Ok(expected), "seed {seed}");
            if !expected {
                continue;
            }
            feasible += 1;
            assert!(all_hold(&[], &active, &relaxation.point()), "seed {seed}");
            let objective = random_form(&mut rng, 3, 3);
            match relaxation.least(&objective, &budget).unwrap() {
                None => assert!(reaches(&active, &objective, &(-Int::from(2).pow(200)).into(), true)),
                Some(Least { value, is_attained }) => {
                    assert!(!reaches(&active, &objective, &value, true), "seed {seed}");
                    assert_eq!(reaches(&active, &objective, &value, false), is_attained, "seed {seed}");
                    let above = value + Rational::new(Int::ONE, Int::from(2).pow(200));
                    assert!(reaches(&active, &objective, &above, true), "seed {seed}");
                }
            }
        }
    }
    assert!((500..2900).contains(&feasible), "{feasible}");
}

#[test]
fn rational_points_satisfy_equations() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let inequalities = random_inequalities(&mut rng, 3, 4);
        let row = Constraint::equation(random_form(&mut rng, 3, 4));
        let expected = feasible_by_elimination([&inequalities[..], &strip(row.form.clone(), 0)].concat());
        let rows = [row];
        let point = find_point(&rows, &inequalities, Ring::Rationals, &Budget::unlimited()).unwrap();
        assert_eq!(point.is_some(), expected, "seed {seed}");
        assert!(point.is_none_or(|point| all_hold(&rows, &inequalities, &point)), "seed {seed}");
    }
}

/// The form after a change of variables that keeps the integer points, and makes a box long and thin.
/// A fourth variable comes in, along which nothing is bounded.
fn sheared(form: &Affine, shears: &[(Var, Var, i64)]) -> Affine {
    shears.iter().fold(form.clone(), |form, (from, to, times)| {
        let own = form.coefficient(from * SPACING).cloned().unwrap_or_default();
        form.combined(&Int::ONE, &Affine::variable(to * SPACING), &(own * Int::from(*times)))
    })
}

#[test]
fn integer_points_and_minima_agree_with_enumeration_however_the_region_is_sheared() {
    let mut feasible = 0;
    let window: Vec<Values> = (0..7 * 7 * 7)
        .map(|n| (0..3).map(|v| (v * SPACING, Int::from(n / 7_i32.pow(v) % 7 - 3).into())).collect())
        .collect();
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut inequalities = random_inequalities(&mut rng, 3, 9);
        inequalities.truncate(3);
        inequalities.extend(strip(random_form(&mut rng, 3, 30), rng.i64(0..9)));
        inequalities
            .extend([[1, 0, 0], [0, 1, 0], [0, 0, 1]].iter().flat_map(|axis| strip(form(axis, 3), 6)));
        let mut rows: Vec<Constraint> = (0..rng.usize(..2))
            .map(|_| Constraint { form: random_form(&mut rng, 3, 4), modulus: rng.i32(0..6).into() })
            .collect();
        let mut objective = random_form(&mut rng, 3, 50);
        let points = window.iter().filter(|point| all_hold(&rows, &inequalities, point));
        let expected = points.map(|point| value(&objective, point).to_integer()).min();
        let shear = |_| {
            let from = rng.u32(..4);
            (from, (from + rng.u32(1..4)) % 4, rng.i64(-3000..3000))
        };
        let shears: Vec<_> = (0..seed % 4 * 3).map(shear).collect();
        let forms =
            rows.iter_mut().map(|row| &mut row.form).chain(inequalities.iter_mut().map(|i| &mut i.form));
        forms.chain([&mut objective]).for_each(|form| *form = sheared(form, &shears));
        // Faces that the free direction can always satisfy.
        let free = sheared(&form(&[rng.i64(-9..9), 5, 0, 7], -100), &shears);
        inequalities.push(at_least_zero(free));

        let budget = Budget::new(Some(200_000_000), None, None);
        match integer_point(&rows, &inequalities, &budget).unwrap() {
            Ok(point) => {
                feasible += 1;
                assert!(point.iter().all(|(_, value)| value.is_integer()), "seed {seed}");
                assert!(all_hold(&rows, &inequalities, &point), "seed {seed}");
                let (least, point) =
                    integer_minimum(&rows, &inequalities, &objective, &budget).unwrap().unwrap();
                assert!(all_hold(&rows, &inequalities, &point), "seed {seed}");
                assert_eq!(value(&objective, &point), least.clone().into(), "seed {seed}");
                assert_eq!(Some(least), expected, "seed {seed}");
            }
            Err(core) => {
                assert_eq!(expected, None, "seed {seed}");
                let core: Vec<_> = core.iter().map(|&at| inequalities[at as usize].clone()).collect();
                assert!(find_point(&rows, &core, Ring::Integers, &budget).unwrap().is_none(), "seed {seed}");
            }
        }
    }
    assert!((80..320).contains(&feasible), "{feasible}");
}

#[test]
fn two_large_coins_pay_all_amounts_above_sylvesters_number() {
    let (a, b) = (2_147_483_647, 1_000_000_007);
    let coins = [form(&[1, 0], 0), form(&[0, 1], 0)].map(at_least_zero);
    for (extra, width, expected) in [(0, 0, false), (1, 0, true), (-1, 1, true), (-a, 0, false)] {
        let amount = strip(form(&[a, b], -(a * b - a - b + extra)), width);
        let budget = Budget::new(Some(1_000_000), None, None);
        let point = find_point(&[], &[coins.clone(), amount].concat(), Ring::Integers, &budget).unwrap();
        assert_eq!(point.is_some(), expected, "{extra}");
    }
}

#[test]
fn the_least_solution_of_a_congruence_with_a_large_modulus() {
    // The least x ≥ 0 with 1 ≤ a·x mod 2^32 ≤ 3 is the least of three multiples of a's inverse.
    let (a, modulus) = (2_654_435_761, 1 << 32);
    let inverse = Int::from(a).gcd_cofactor(&modulus.into()).1;
    let expected = (1..=3).map(|r| (&inverse * Int::from(r)).mod_floor(&modulus.into())).min();
    let inequalities = [&strip(form(&[a, -modulus], -1), 2)[..], &[at_least_zero(form(&[1], 0))]].concat();
    let budget = Budget::new(Some(20_000_000), None, None);
    let least =
        |objective| integer_minimum(&[], &inequalities, &objective, &budget).unwrap().map(|(least, _)| least);
    assert_eq!(least(form(&[1], 0)), expected);
    assert_eq!(least(form(&[-1], 0)), None);
}

/// Only the first variable is a real.
#[derive(Clone, Copy)]
struct OneReal;

impl Sorts for OneReal {
    fn ring(self) -> Ring {
        Ring::Integers
    }

    fn is_real(self, variable: Var) -> bool {
        variable == 0
    }
}

#[test]
fn mixed_minima_are_the_least_over_all_choices_of_integers() {
    let mut feasible = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut inequalities = random_inequalities(&mut rng, 3, 4);
        inequalities
            .extend([[1, 0, 0], [0, 1, 0], [0, 0, 1]].iter().flat_map(|axis| strip(form(axis, 2), 4)));
        let rows =
            Vec::from_iter(rng.bool().then(|| Constraint { form: form(&[0, 1, 2], 1), modulus: 3.into() }));
        let (system, objective) = (LinearSystem { rows, inequalities }, random_form(&mut rng, 3, 3));
        let least_at = |(m, n): (i64, i64)| {
            let mut relaxation = system.relaxation(&Budget::unlimited()).unwrap();
            for equation in [form(&[0, 1], -m), form(&[0, 0, 1], -n)] {
                relaxation.add_equation(&equation, &Budget::unlimited()).unwrap();
            }
            let least = relaxation.least(&objective, &Budget::unlimited()).ok()??;
            (system.rows.is_empty() || (m + 2 * n + 1) % 3 == 0).then_some((least.value, !least.is_attained))
        };
        let wanted = (-2..=2).flat_map(|m| (-2..=2).map(move |n| (m, n))).filter_map(least_at).min();
        feasible += usize::from(wanted.is_some());
        for only in [None, Some(Method::Benders)] {
            let budget = Budget::unlimited().with_switches(Switches { only, ..Switches::default() });
            let point = system.point(OneReal, &budget).unwrap();
            let minimum = system.minimum(&objective, OneReal, &budget).unwrap();
            assert_eq!(point.is_some(), wanted.is_some(), "seed {seed}");
            assert_eq!(minimum.as_ref().map(|it| (it.value.clone(), it.at.is_none())), wanted, "seed {seed}");
            for point in point.iter().chain(minimum.iter().flat_map(|it| &it.at)) {
                assert!(all_hold(&system.rows, &system.inequalities, point), "seed {seed}");
                assert!(
                    point.get(SPACING).is_integer() && point.get(2 * SPACING).is_integer(),
                    "seed {seed}"
                );
            }
        }
    }
    assert!((50..250).contains(&feasible), "{feasible} have a point");
}
