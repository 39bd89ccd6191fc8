use super::super::Effort;
use super::*;
use crate::sdf::{Algebra, Event, Purpose};

/// Parts that come near to covering: a partition of ⊤, grown by cutting one part at a time.
fn partition(world: &World, rng: &mut Rng, cuts: usize) -> Vec<AnyCell> {
    let (mut parts, budget) = (vec![AnyCell::top()], Budget::unlimited());
    for _ in 0..cuts {
        let sides = match world.atom(rng) {
            Atom::Condition(_) => unreachable!("these worlds have only the atoms of the paper"),
            Atom::Proposition(_) => continue,
            Atom::AtMost(v, bound) | Atom::AtLeast(v, bound) => {
                let bound = bound.min(Int::ZERO);
                vec![Atom::AtLeast(v, &bound + Int::ONE), Atom::AtMost(v, bound)]
            }
            Atom::Linear(class) => (0..class.modulus.to_i64().unwrap())
                .map(|constant| {
                    let form = Affine { constant: constant.into(), ..class.form.clone() };
                    Atom::Linear(Constraint { form, modulus: class.modulus.clone() })
                })
                .collect(),
        };
        let part = parts.swap_remove(rng.usize(..parts.len()));
        parts.extend(
            sides.chunks(1).filter_map(|side| world.conjunction(side)?.meet(&part, &budget).unwrap()),
        );
    }
    parts
}

/// The answer, and how deeply the splits nested.
fn asked(cell: &AnyCell, parts: &[AnyCell], along: &Variables) -> (Layer<AnyCell>, usize) {
    let budget = Budget::unlimited();
    let algebra = Algebra::logging(&budget);
    let answer =
        algebra.covered_fibres(cell.paper(), &papers(parts), along, Purpose::Direct).unwrap().converted();
    let Some(Event::Question { rounds, .. }) = algebra.take_events().pop() else {
        panic!("nothing was logged")
    };
    let depth = |round: usize| std::iter::successors(rounds[round].parent, |&at| rounds[at].parent).count();
    (answer, (0..rounds.len()).map(depth).max().unwrap())
}

#[test]
fn the_covered_fibres_are_those_of_the_truth_table() {
    for (at, world) in exact_worlds().iter().enumerate() {
        let (mut deepest, mut partial) = (0, 0);
        for seed in seeds(100) {
            let mut rng = Rng::with_seed(seed);
            let mut parts = partition(world, &mut rng, 1 + seed as usize % 9);
            for _ in 0..rng.usize(..3).min(parts.len()) {
                parts.swap_remove(rng.usize(..parts.len()));
            }
            parts.extend((0..rng.usize(..6)).map(|_| world.cell(&mut rng, 3)));
            let cell = if rng.bool() { AnyCell::top() } else { world.cell(&mut rng, 2) };
            let along = if seed % 4 == 0 { Variables::all() } else { world.some_variables(&mut rng) };

            let own = world.table(std::slice::from_ref(&cell));
            let uncovered = combined(&own, &world.table(&parts), |a, b| a && !b);
            let wanted =
                combined(&world.exists(&own, &along), &world.exists(&uncovered, &along), |a, b| a && !b);
            let (answer, depth) = asked(&cell, &parts, &along);
            assert!(world.table(answer.cells()) == wanted, "world {at}, seed {seed}");
            deepest = deepest.max(depth);
            partial += usize::from(wanted.contains(&true) && uncovered.contains(&true));

            for effort in [Effort::Quick, Effort::Small].into_iter().filter(|_| uncovered.contains(&true)) {
                let point = cell.point_outside(&parts, effort, &Budget::unlimited()).unwrap();
                assert!(uncovered[world.position(&point)], "world {at}, seed {seed}: {point:?}");
            }
        }
        assert!(partial > 5, "world {at} has {partial} questions with a partial answer");
        assert!(deepest >= 3 || world.theory == Theory::Bool, "world {at} splits only {deepest} deep");
    }
}

fn class(residue: Int, modulus: Int) -> AnyCell {
    let atom = Atom::Linear(Constraint { form: Affine::new(vec![(0, Int::ONE)], -residue), modulus });
    AnyCell::from_atoms(&Theory::Int.into(), [&atom], &Budget::unlimited()).unwrap().unwrap()
}

#[test]
fn a_cover_that_meets_the_bound_on_indices_is_found() {
    // Odd numbers, twice odd numbers, and so on: m parts, the last two of index 2^(m−1).
    let power = |exponent: u32| Int::from(2).pow(exponent);
    let mut parts: Vec<AnyCell> = (0..70).map(|i| class(power(i), power(i + 1))).collect();
    parts.push(class(Int::ZERO, power(70)));
    let (answer, depth) = asked(&AnyCell::top(), &parts, &Variables::all());
    assert_eq!((answer.cells(), depth), (&[AnyCell::top()][..], 70));

    for left_out in [0, 35, 69, 70] {
        let mut others = parts.clone();
        let missing = others.remove(left_out);
        assert!(asked(&AnyCell::top(), &others, &Variables::all()).0.is_empty());
        assert!(
            missing.contains(
                &AnyCell::top().point_outside(&others, Effort::Small, &Budget::unlimited()).unwrap()
            )
        );
    }
}

#[test]
fn a_cover_that_meets_the_bound_on_primes_is_found() {
    let parts: Vec<AnyCell> = (0..101).map(|residue| class(residue.into(), 101.into())).collect();
    assert!(!asked(&AnyCell::top(), &parts, &Variables::all()).0.is_empty());
    assert!(asked(&AnyCell::top(), &parts[1..], &Variables::all()).0.is_empty());
}

#[test]
fn witnesses_step_off_thin_parts() {
    for theory in [Theory::Int, Theory::Real] {
        let (world, budget) = (World::new(theory, 3, 6, 0), Budget::unlimited());
        for seed in seeds(150) {
            let mut rng = Rng::with_seed(seed);
            let mut plane = || {
                let variable = rng.usize(..3);
                let mut equation = world.equation(&mut rng, variable);
                equation.form.terms[0].1 = &equation.form.terms[0].1 * Int::from(rng.i32(1..=3));
                Atom::Linear(equation)
            };
            let own: Vec<Atom> = (0..seed % 3).map(|_| plane()).collect();
            let mut others: Vec<Atom> = (0..seed % 23).map(|_| plane()).collect();
            others.extend((0..5).filter(|_| theory == Theory::Int).map(|_| world.atom(&mut rng)));
            let Some(cell) = world.conjunction(&own) else { continue };
            let parts: Vec<AnyCell> = others.chunks(1).filter_map(|atom| world.conjunction(atom)).collect();
            if Algebra::new(&budget).covers(&parts, &cell, Purpose::Direct).unwrap() {
                continue;
            }
            for effort in [Effort::Quick, Effort::Small] {
                let point = cell.point_outside(&parts, effort, &budget).unwrap();
                assert!(own.iter().all(|atom| point.satisfies(atom)), "{theory}, seed {seed}");
                assert!(!others.iter().any(|atom| point.satisfies(atom)), "{theory}, seed {seed}");
                assert!(theory == Theory::Real || (0..3).all(|v| point.number(v).is_integer()));
            }
        }
    }
}
