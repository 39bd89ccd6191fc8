use super::*;
use crate::sdf::laws;

/// Cells with equations too, and some inside others.
fn samples(world: &World, rng: &mut Rng) -> Vec<AnyCell> {
    let mut atom = || match world.atom(rng) {
        Atom::Linear(congruence) if world.theory == Theory::Real || rng.u8(..3) == 0 => {
            let mut form = congruence.form.scaled(&rng.i32(1..=3).into());
            form.constant += &rng.i32(0..=1).into();
            Atom::Linear(Constraint::equation(form.combined(
                &Int::ONE,
                &Affine::variable(0),
                &rng.i32(0..=1).into(),
            )))
        }
        other => other,
    };
    let atoms: Vec<Atom> = (0..9).map(|_| atom()).filter(|atom| atom.variables().count() > 0).collect();
    let conjunctions = atoms.chunks(1).chain(atoms.chunks(2)).chain(atoms.chunks(3));
    conjunctions.filter_map(|atoms| world.conjunction(atoms)).collect()
}

fn obeys_the_laws(theory: Theory, numbers: usize, propositions: usize) {
    let world = World::new(theory, numbers, if theory == Theory::Bounds { 5 } else { 12 }, propositions);
    for seed in seeds(2) {
        if let Err(violation) =
            laws::check(&papers(&samples(&world, &mut Rng::with_seed(seed))), &world.variables())
        {
            panic!("seed {seed}: {violation}");
        }
    }
}

#[test]
fn lattices_obey_the_laws() {
    obeys_the_laws(Theory::Int, 3, 0);
    obeys_the_laws(Theory::Int, 2, 1);
}

#[test]
fn subspaces_obey_the_laws() {
    obeys_the_laws(Theory::Real, 3, 0);
    obeys_the_laws(Theory::Real, 2, 1);
}

#[test]
fn boxes_obey_the_laws() {
    obeys_the_laws(Theory::Bounds, 3, 0);
    obeys_the_laws(Theory::Bounds, 2, 1);
}

#[test]
fn cubes_obey_the_laws() {
    obeys_the_laws(Theory::Bool, 0, 5);
}

#[test]
fn long_lists_lose_exactly_the_cells_inside_others() {
    let budget = Budget::unlimited();
    for theory in [Theory::Int, Theory::Real, Theory::Bounds, Theory::Bool] {
        let world =
            if theory == Theory::Bool { World::new(theory, 0, 0, 11) } else { World::new(theory, 3, 6, 2) };
        for seed in seeds(4) {
            let mut rng = Rng::with_seed(seed);
            let mut cells: Vec<AnyCell> = (0..40).flat_map(|_| samples(&world, &mut rng)).collect();
            cells.retain(|cell| cell.atoms().len() > seed as usize % 2);
            cells.sort();
            cells.dedup();
            let inside_another = |cell: &&AnyCell| {
                cells.iter().any(|other| other != *cell && cell.within(other, &budget).unwrap())
            };
            let wanted: Vec<AnyCell> = cells.iter().filter(|cell| !inside_another(cell)).cloned().collect();
            assert!(cells.len() > 100 && wanted.len() < cells.len(), "{theory}, seed {seed}");
            assert!(Layer::new(cells, &budget).unwrap().cells() == wanted, "{theory}, seed {seed}");
        }
    }
}
