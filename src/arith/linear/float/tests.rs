//! Optima against enumeration and the exact simplex, and proofs against whatever floating point may claim.

use std::rc::Rc;

use fastrand::Rng;

use super::certificate::ExactBasis;
use super::cuts::{reach, strengthened};
use super::exact::{ENDS, ExactProgramme};
use super::propagation::Propagator;
use super::revised::{BasisStatus, SimplexEnding};
use super::safe::SafeBound;
use super::scaled::ScaledProgramme;
use super::{BranchAndBound, ProgrammeOutcome};
use crate::arith::linear::LinearSystem;
use crate::arith::linear::tests::{SPACING, all_hold, at_least_zero, form, random_form, strip, value};
use crate::arith::{Affine, Constraint, Int, Rational, Ring, Sorts, Var};
use crate::budget::Budget;

/// `None` without a point, and `Some(None)` if it is unbounded.
type LeastValue = Option<Option<Rational>>;

/// The variables before this one are integers.
#[derive(Clone, Copy)]
struct FirstReal(usize);

impl Sorts for FirstReal {
    fn ring(self) -> Ring {
        Ring::Integers
    }

    fn is_real(self, variable: Var) -> bool {
        variable >= self.0 as Var * SPACING
    }
}

fn axis(at: usize, constant: i64) -> Affine {
    form(&[vec![0; at], vec![1]].concat(), constant)
}

/// By the seed: tiny numbers and so many ties, ordinary ones, ones of all magnitudes, or ties that only the
/// twentieth digit breaks.
fn awkward_form(rng: &mut Rng, width: usize, seed: u64) -> Affine {
    let mut form = random_form(rng, width, [1, 30, 5, 2][seed as usize % 4]);
    for a in form.terms.iter_mut().map(|(_, a)| a).chain([&mut form.constant]) {
        match seed % 4 {
            2 => *a = &*a * Int::from(10).pow(rng.u32(..14)),
            3 => *a = &*a * Int::from(10).pow(20) + Int::from(rng.i32(-1..=1)),
            _ => {}
        }
    }
    form
}

fn random_programme(rng: &mut Rng, width: usize, seed: u64) -> (LinearSystem, Affine) {
    let mut system = LinearSystem::default();
    for _ in 0..rng.usize(1..width + 3) {
        match (awkward_form(rng, width, seed), rng.u8(..8)) {
            (form, _) if form.terms.is_empty() => {}
            (form, 0) if form.terms.iter().any(|(v, _)| *v == (width as Var - 1) * SPACING) => {
                system.inequalities.extend(strip(form, 0));
            }
            (form, _) => system.inequalities.push(at_least_zero(form)),
        }
    }
    for at in 0..width {
        let bounds = strip(axis(at, rng.i64(0..4)), rng.i64(2..9));
        system.inequalities.extend(bounds.into_iter().filter(|_| rng.u8(..4) > 0));
    }
    (system, awkward_form(rng, width, seed))
}

fn by_exact_simplex(system: &LinearSystem, objective: &Affine) -> LeastValue {
    let budget = Budget::unlimited();
    let mut relaxation = system.relaxation(&budget).unwrap();
    let is_feasible = relaxation.is_feasible(&budget).unwrap();
    is_feasible.then(|| relaxation.least(objective, &budget).unwrap().map(|least| least.value))
}

/// With the first variables fixed, and without the system's rows.
fn with_integers(system: &LinearSystem, objective: &Affine, integers: &[i64]) -> LeastValue {
    let rows =
        integers.iter().enumerate().map(|(at, value)| Constraint::equation(axis(at, -value))).collect();
    by_exact_simplex(&LinearSystem { rows, ..system.clone() }, objective)
}

/// It is stopped and taken up again, with ever larger shares of work.
fn by_branch_and_bound(system: &LinearSystem, objective: &Affine, sorts: FirstReal) -> LeastValue {
    let (budget, mut search) = (Budget::unlimited(), BranchAndBound::new(system, objective, sorts).unwrap());
    let outcome =
        (1..).find_map(|round| budget.attempt(300 * round * round, || search.run(&budget)).unwrap());
    let (least, point) = match outcome.flatten().unwrap() {
        ProgrammeOutcome::Empty => return None,
        ProgrammeOutcome::Least(point) => (Some(value(objective, &point)), point),
        ProgrammeOutcome::Unbounded(point) => (None, point),
    };
    assert!(all_hold(&system.rows, &system.inequalities, &point));
    assert!(point.iter().all(|(variable, value)| sorts.is_real(variable) || value.is_integer()));
    Some(least)
}

fn assert_all_kinds_occur(answers: &[LeastValue]) {
    let count =
        |wanted: Option<bool>| answers.iter().filter(|it| it.as_ref().map(Option::is_some) == wanted).count();
    let counts = [None, Some(false), Some(true)].map(count);
    assert!(counts.iter().all(|count| *count * 100 > answers.len()), "{counts:?}");
}

#[test]
fn linear_programmes_agree_with_the_exact_simplex() {
    let check = |seed| {
        let mut rng = Rng::with_seed(seed);
        let width = rng.usize(1..8);
        let (system, objective) = random_programme(&mut rng, width, seed);
        let wanted = by_exact_simplex(&system, &objective);
        assert_eq!(by_branch_and_bound(&system, &objective, FirstReal(0)), wanted, "seed {seed}");
        wanted
    };
    assert_all_kinds_occur(&Vec::from_iter((0..600).map(check)));
}

#[test]
fn mixed_programmes_have_the_least_over_all_choices_of_integers() {
    let check = |seed| {
        let mut rng = Rng::with_seed(seed);
        let width = rng.usize(3..6);
        let (mut system, mut objective) = random_programme(&mut rng, width, seed);
        system.inequalities.extend((0..3).flat_map(|at| strip(axis(at, 1), 3)));
        system.rows.extend((seed % 5 == 0).then(|| Constraint { form: form(&[1, 2], 1), modulus: 3.into() }));
        if seed % 7 == 0 && width > 3 {
            system.inequalities.extend(strip(form(&[2, -4, 6, rng.i64(-3..=3) | 1], 1), 0));
            objective = form(&[0, 0, 0, rng.i64(-3..=3)], 0);
        }
        let choices = (0..64).map(|digits| [digits % 4 - 1, digits / 4 % 4 - 1, digits / 16 - 1]);
        let choices = choices.filter(|[x, y, _]| system.rows.is_empty() || (x + 2 * y + 1) % 3 == 0);
        let wanted = choices.filter_map(|integers| with_integers(&system, &objective, &integers)).min();
        assert_eq!(by_branch_and_bound(&system, &objective, FirstReal(3)), wanted, "seed {seed}");
        wanted
    };
    assert_all_kinds_occur(&Vec::from_iter((0..160).map(check)));
}

#[test]
fn knapsacks_agree_with_dynamic_programming() {
    for seed in 0..8 {
        let mut rng = Rng::with_seed(seed);
        let weights: Vec<i64> = (0..20).map(|_| rng.i64(10..60)).collect();
        let costs: Vec<i64> = weights.iter().map(|weight| -weight - rng.i64(8..12)).collect();
        let mut least = [0; 301];
        for (&weight, cost) in weights.iter().zip(&costs) {
            for room in (weight as usize..least.len()).rev() {
                least[room] = least[room].min(least[room - weight as usize] + cost);
            }
        }
        let bounds = (0..20).flat_map(|at| strip(axis(at, 0), 1));
        let inequalities = bounds.chain([at_least_zero(form(&weights, -300).scaled(&-Int::ONE))]).collect();
        let system = LinearSystem { rows: Vec::new(), inequalities };
        let found = by_branch_and_bound(&system, &form(&costs, 0), FirstReal(20));
        assert_eq!(found, Some(Some(Int::from(least[300]).into())), "seed {seed}");
    }
}

#[test]
fn cuts_keep_every_solution() {
    let (budget, mut raised) = (&Budget::unlimited(), 0);
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (mut system, objective) = random_programme(&mut rng, 4, seed);
        system.inequalities.extend((0..2).flat_map(|at| strip(axis(at, 1), 3)));
        let exact = ExactProgramme::new(&system, &objective, FirstReal(2));
        let scaled = Rc::new(ScaledProgramme::new(&exact).unwrap());
        let mut propagator = Propagator::new(scaled.clone(), exact.is_integer.clone());
        propagator.queue_all();
        if exact.has_empty_range() || propagator.propagate(budget).unwrap().is_err() {
            continue;
        }
        let Some(found) = strengthened(&exact, &reach(&exact, &scaled, &propagator.ranges), budget).unwrap()
        else {
            continue;
        };
        raised += usize::from(found.bounds[1] > found.bounds[0]);
        let variables = Affine::all_variables(system.forms().chain([&objective]));
        for (unknown, range) in found.programme.ranges.iter().enumerate() {
            if exact.ranges.get(unknown) == Some(range) {
                continue;
            }
            let sum = found.programme.form(unknown).renamed(|column| variables[column as usize]);
            for (limit, sign) in range.iter().zip([-1, 1]).filter_map(|(it, sign)| Some((it.as_ref()?, sign)))
            {
                let room = sum.shortfall(limit).scaled(&sign.into());
                let choices = (0..16).map(|digits| [digits % 4 - 1, digits / 4 - 1]);
                let least = choices.filter_map(|integers| with_integers(&system, &room, &integers)).min();
                assert!(least.is_none_or(|it| it.is_some_and(|it| !it.numer().is_negative())), "seed {seed}");
            }
        }
    }
    assert!(raised >= 5, "{raised}");
}

/// Each period's demand is made then or earlier. Setting up has a price, and so has each period in stock.
#[test]
fn lot_sizing_needs_cuts_and_agrees_with_dynamic_programming() {
    const PERIODS: usize = 30;
    let mut rng = Rng::with_seed(0);
    let [demands, prices] = [20..90, 100..400].map(|range| [(); PERIODS].map(|()| rng.i64(range.clone())));
    let mut least = vec![0];
    for end in 1..=PERIODS {
        let stock =
            |start: usize| (0..).zip(&demands[start..end]).map(|(age, demand)| age * demand).sum::<i64>();
        least.push((0..end).map(|start| least[start] + prices[start] + stock(start)).min().unwrap());
    }
    // The variables are whether each period sets up, and then the stock at its end.
    let (mut system, stock) =
        (LinearSystem::default(), |period: usize, constant| axis(PERIODS + period, constant));
    for (period, demand) in demands.into_iter().enumerate() {
        let before = period.checked_sub(1).map_or_else(Affine::default, |before| stock(before, 0));
        let made = stock(period, demand).combined(&Int::ONE, &before, &-Int::ONE);
        let room = axis(period, 0).combined(&Int::from(3000), &made, &-Int::ONE);
        system.inequalities.extend([made, room, stock(period, 0)].map(at_least_zero));
        system.inequalities.extend(strip(axis(period, 0), 1));
    }
    let (objective, budget) =
        (form(&[prices, [1; PERIODS]].concat(), 0), Budget::new(Some(100_000_000), None, None));
    let outcome = BranchAndBound::new(&system, &objective, FirstReal(PERIODS)).unwrap().run(&budget);
    let Ok(Some(ProgrammeOutcome::Least(point))) = outcome else { panic!("{outcome:?}") };
    assert_eq!(value(&objective, &point), Int::from(least[PERIODS]).into());
}

#[test]
fn a_wrong_basis_or_ending_changes_no_outcome() {
    let budget = &Budget::unlimited();
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let (system, objective) = random_programme(&mut rng, 3, seed);
        let programme = &ExactProgramme::new(&system, &objective, Ring::Rationals);
        if programme.has_empty_range() {
            continue;
        }
        let status = |_| if rng.bool() { BasisStatus::Basic } else { BasisStatus::At(ENDS[rng.usize(..2)]) };
        let statuses = &Vec::from_iter(programme.ranges.iter().map(status));
        let (unknown, end) = (rng.usize(..statuses.len()), ENDS[rng.usize(..2)]);
        let wanted = by_exact_simplex(&system, &objective);
        for ending in [
            SimplexEnding::Optimal,
            SimplexEnding::Infeasible(unknown, end),
            SimplexEnding::Unbounded(unknown, end),
        ] {
            let basis = ExactBasis { programme, ranges: &programme.ranges, statuses, budget };
            let found = match basis.outcome(ending, |_| true).unwrap() {
                ProgrammeOutcome::Empty => None,
                ProgrammeOutcome::Least(point) => {
                    Some(Some(value(&objective, &programme.in_variables(&point))))
                }
                ProgrammeOutcome::Unbounded(_) => Some(None),
            };
            assert_eq!(found, wanted, "seed {seed}");
        }
    }
}

#[test]
fn a_safe_bound_allows_for_what_rounding_loses() {
    // In floating point the row reads x + y ≥ 2⁵³ + 4, and so seems out of reach.
    let (large, row) = (1 << 53, |constant| at_least_zero(form(&[1, 1], constant)));
    let bounds = [strip(axis(0, 0), large), strip(axis(1, 0), 3)].concat();
    for (excess, is_empty) in [(3, false), (1000, true)] {
        let system =
            LinearSystem { rows: Vec::new(), inequalities: [&bounds[..], &[row(-large - excess)]].concat() };
        let scaled =
            ScaledProgramme::new(&ExactProgramme::new(&system, &Affine::default(), Ring::Rationals)).unwrap();
        assert_eq!(SafeBound::new(&scaled, false, &[-1.0], &scaled.ranges).value > 0.0, is_empty);
    }
}

#[test]
fn numbers_beyond_floating_point_are_declined() {
    let (huge, budget) = (Int::from(10).pow(400), Budget::unlimited());
    let search = |form: Affine| {
        let system = LinearSystem { rows: Vec::new(), inequalities: vec![at_least_zero(form)] };
        BranchAndBound::new(&system, &axis(0, 0), Ring::Rationals)
    };
    assert!(search(Affine::new(vec![(0, huge.clone()), (1, Int::ONE)], Int::ZERO)).is_none());
    assert!(search(Affine::new(vec![(0, huge.clone())], Int::ONE)).is_none());
    assert!(search(Affine::new(vec![(0, Int::ONE)], huge)).is_none());
    // The least x has 2x ≥ y = 10¹⁸ + 1, where floating point cannot tell the halves of a split apart.
    let inequalities =
        [form(&[2, -1], 0), form(&[0, 1], -1_000_000_000_000_000_001)].map(at_least_zero).into();
    let search =
        BranchAndBound::new(&LinearSystem { rows: Vec::new(), inequalities }, &axis(0, 0), Ring::Integers);
    assert!(search.unwrap().run(&budget).unwrap().is_none());
}
