use super::super::Effort;
use super::*;
use crate::sdf::{Algebra, Chain};

/// Checks all that a chain promises, and that it is the set of `wanted`.
fn check(world: &World, chain: &Chain<AnyCell>, wanted: &Table, case: &str) {
    let layers: Vec<Table> = chain.layers().iter().map(|layer| world.table(layer.cells())).collect();
    let odd_depth = (0..wanted.len()).map(|at| layers.iter().filter(|layer| layer[at]).count() % 2 == 1);
    assert!(odd_depth.eq(wanted.iter().copied()), "{case}: the wrong set, {chain:?}");
    for (at, layer) in chain.layers().iter().enumerate() {
        assert!(!layer.cells().is_empty(), "{case}: an empty layer");
        let Some(next) = layers.get(at + 1) else { break };
        assert!(!combined(next, &layers[at], |a, b| a && !b).contains(&true), "{case}: not nested");
        for cell in layer.cells().chunks(1) {
            let outside_next = combined(&world.table(cell), next, |a, b| a && !b);
            assert!(outside_next.contains(&true), "{case}: layer {} covers {cell:?}", at + 2);
        }
    }
    for effort in [Effort::Quick, Effort::Small] {
        let witness = chain.witness(effort, &Budget::unlimited()).expect(case);
        let found = witness.map(|point| wanted[world.position(&point)]);
        assert_eq!(found, wanted.contains(&true).then_some(true), "{case}: the witness");
    }
}

/// Builds chains from earlier ones by every operation, and returns the most layers that one had.
fn grow(world: &World, algebra: &Algebra<AnyCell>, rng: &mut Rng, case: &str) -> usize {
    let cells = (0..6).map(|_| world.cell(rng, 2));
    let mut pool: Vec<(Chain<AnyCell>, Table)> =
        cells.map(|cell| (cell.clone().into(), world.table(&[cell]))).collect();
    for step in 0..12 {
        let (left, left_table) = &pool[rng.usize(pool.len() - 3..pool.len())];
        let (right, right_table) = &pool[rng.usize(..pool.len())];
        let along = world.some_variables(rng);
        let opposite = |table: &Table| table.iter().map(|holds| !holds).collect::<Table>();
        let (chain, table) = match rng.u8(..12) {
            0 => (algebra.complement(left), opposite(left_table)),
            1 => (algebra.exists(left, &along), world.exists(left_table, &along)),
            2 => (algebra.forall(left, &along), opposite(&world.exists(&opposite(left_table), &along))),
            kind => {
                let truth_table = if kind < 7 { 0b0110 } else { rng.u8(..16) };
                let connective = |a: bool, b: bool| truth_table >> (2 * u8::from(a) + u8::from(b)) & 1 == 1;
                (algebra.combine(left, right, &connective), combined(left_table, right_table, connective))
            }
        };
        let chain = chain.unwrap();
        check(world, &chain, &table, &format!("{case}, step {step}"));
        pool.push((chain, table));
    }
    pool.iter().map(|(chain, _)| chain.layers().len()).max().unwrap()
}

#[test]
fn every_operation_gives_a_strict_chain_of_the_right_set() {
    let budget = Budget::unlimited();
    for (at, world) in exact_worlds().iter().enumerate() {
        let deepest = seeds(24).map(|seed| {
            let algebra =
                if seed % 2 == 0 { Algebra::new(&budget) } else { Algebra::without_coalescing(&budget) };
            grow(world, &algebra, &mut Rng::with_seed(seed), &format!("world {at}, seed {seed}"))
        });
        assert!(deepest.max() >= Some(3), "world {at} has no deep chain");
    }
}

#[test]
fn any_layers_tighten_to_a_strict_chain() {
    let budget = Budget::unlimited();
    for (at, world) in exact_worlds().iter().enumerate() {
        for seed in seeds(40) {
            let mut rng = Rng::with_seed(seed);
            let mut layer =
                || Layer::new((0..rng.usize(2..6)).map(|_| world.cell(&mut rng, 2)).collect(), &budget);
            let layers: Vec<Layer<AnyCell>> = (0..4).map(|_| layer().unwrap()).collect();
            let tables = layers.iter().rev().map(|layer| world.table(layer.cells()));
            let wanted = tables.reduce(|inner, outer| combined(&outer, &inner, |a, b| a && !b)).unwrap();
            check(
                world,
                &Chain::from_layers(layers, &budget).unwrap(),
                &wanted,
                &format!("world {at}, seed {seed}"),
            );
        }
    }
}
