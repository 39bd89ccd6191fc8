use super::super::{Projection, Variables};
use super::*;

/// Long and sparse, so that substitution has work to do.
fn sparse_system(rng: &mut Rng, width: usize, ring: Ring) -> Vec<SmallRow> {
    let point: Vec<i64> = (0..width).map(|_| rng.i64(-3..=3)).collect();
    let rows = (0..rng.usize(1..=width)).map(|_| {
        let mut row = SmallRow::random(rng, width, moduli(ring));
        row.coefficients.iter_mut().for_each(|a| *a *= i64::from(rng.usize(..width) < 4));
        row.constant -= row.value(&point) * i64::from(rng.u8(..12) > 0);
        row
    });
    rows.collect()
}

fn some_of(rng: &mut Rng, width: usize) -> Variables {
    first(width).into_iter().filter(|_| rng.u8(..5) < 3).collect()
}

#[test]
fn the_shadow_is_exactly_what_extends_to_a_solution() {
    let budget = Budget::unlimited();
    for seed in 0..2000 {
        let (mut rng, ring) = (Rng::with_seed(seed), ring_of(seed));
        let width = rng.usize(2..=14);
        let (system, quantified) = (sparse_system(&mut rng, width, ring), some_of(&mut rng, width));
        let constraints = system.iter().map(SmallRow::constraint).collect();
        let projection = Projection::new(constraints, &quantified, ring, &budget).unwrap();
        let whole = solved(&system, ring);
        assert_eq!(projection.is_some(), whole.is_some(), "{system:?}");
        let Some((projection, whole)) = projection.zip(whole) else { continue };

        let shadow = projection.shadow();
        assert!(shadow.rows().iter().all(|row| row.form.variables().all(|v| !quantified.contains(v))));
        assert!(whole.implies(&shadow, &budget).unwrap(), "{system:?} along {quantified:?}");
        assert_eq!(
            whole.project(&quantified, ring, &budget).unwrap(),
            shadow,
            "{system:?} along {quantified:?}"
        );

        let kept: Vec<Var> = first(width).into_iter().filter(|v| !quantified.contains(*v)).collect();
        let generators = shadow.generators(&kept, &budget).unwrap();
        for period in generators.periods.iter().chain([&Values::default()]) {
            let mut point = Values::default();
            kept.iter().for_each(|&v| point.set(v, generators.base.get(v) - period.get(v)));
            let before = point.clone();
            projection.extend(&mut point);
            assert!(kept.iter().all(|&v| point.get(v) == before.get(v)));
            assert!(ring == Ring::Rationals || point.iter().all(|(_, a)| a.is_integer()), "{system:?}");
            assert!(system.iter().all(|row| row.holds_at(&point, 1)), "{system:?} along {quantified:?}");
        }
    }
}

#[test]
fn substitution_changes_no_shadow() {
    for seed in 0..1500 {
        let (mut rng, ring) = (Rng::with_seed(seed), ring_of(seed));
        let (width, budget) = (rng.usize(2..=14), Budget::unlimited());
        let (system, kept) = (sparse_system(&mut rng, width, ring), rng.u32(..width as Var));
        let constraints = system.iter().map(SmallRow::constraint).collect();
        let projection =
            Projection::new(constraints, &(kept..width as Var).collect(), ring, &budget).unwrap();
        // With the quantified variables last, the shadow can be read off the whole form.
        let read_off = solved(&system, ring).map(|whole| whole.filtered(|row| row.pivot() < kept));
        assert_eq!(projection.map(|projection| projection.shadow()), read_off, "{system:?} keeping {kept}");
    }
}

#[test]
fn the_steps_of_a_fibre_give_its_density() {
    let points = window(3, 0..12);
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (system, along) = (SmallRow::system(&mut rng, 3, &[2, 3, 4, 6, 12]), some_of(&mut rng, 3));
        let Some(start) = points.iter().find(|point| all_hold(&system, point)) else { continue };
        let column = points.iter().filter(|p| (0..3).all(|v| along.contains(v as Var) || p[v] == start[v]));
        let in_fibre = column.clone().filter(|point| all_hold(&system, point)).count();
        let echelon = solved(&system, Ring::Integers).unwrap();
        let fibre = echelon.fibre(&along, Ring::Integers, &Budget::unlimited()).unwrap();
        let steps: i64 = fibre.iter().map(|row| row.step.to_i64().unwrap()).product();
        assert_eq!(steps as usize * in_fibre, column.count(), "{system:?} along {along:?}");
    }
}

#[test]
fn a_hull_is_spanned_by_the_generators_of_both() {
    let budget = Budget::unlimited();
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let mut lattice = || solved(&SmallRow::system(&mut rng, 3, moduli(Ring::Integers)), Ring::Integers);
        let Some((left, right)) = lattice().zip(lattice()) else { continue };
        let [a, b] = [&left, &right].map(|side| side.generators(&first(3), &budget).unwrap());
        // x = a.base + Σ kᵢ·periodᵢ + k·(b.base − a.base), for some k's.
        let rows = (0..3).map(|v| {
            let entries = a.periods.iter().chain(&b.periods).map(|period| period.get(v));
            let entries = entries.chain([b.base.get(v) - a.base.get(v)]).map(|entry| entry.to_integer());
            let terms = (3..).zip(entries).chain([(v, -Int::ONE)]).collect();
            Constraint::equation(Affine::new(terms, a.base.get(v).to_integer()))
        });
        let spanned = Echelon::new(rows.collect(), Ring::Integers, &budget).unwrap().unwrap();
        assert_eq!(
            left.hull(&right, &budget).unwrap(),
            spanned.filtered(|row| row.pivot() < 3),
            "seed {seed}"
        );
    }
}
