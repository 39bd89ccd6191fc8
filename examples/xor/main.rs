//! A fifth theory through the public trait alone: `cargo run --example xor`.
//! docs/adding-a-theory.md walks through it.

mod cell;

use diffnf::sdf::{Budget, Chain, Limit, Var};

use cell::Xors;

fn equation(variables: &[Var], odd: bool) -> Chain<Xors> {
    Xors::equation(variables, odd).map(Chain::from).unwrap_or_default()
}

/// The values of x and z, as bits 0 and 1, where `∀y. y = 0 ∨ x + y + z = 0`.
fn covering_pairs() -> Result<Vec<u64>, Limit> {
    let (x, z, y, budget) = (0, 1, 2, Budget::unlimited());
    let either = equation(&[y], false).combine(&equation(&[x, y, z], false), |a, b| a || b, &budget)?;
    let always = either.forall(&[y].into_iter().collect(), &budget)?;
    Ok((0..4).filter(|&point| always.depth(|cell| cell.contains(point)) % 2 == 1).collect())
}

fn main() -> Result<(), Limit> {
    for point in covering_pairs()? {
        println!("x = {}, z = {}", point & 1, point >> 1);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use diffnf::sdf::{Cell, laws};
    use fastrand::Rng;

    use super::*;

    #[test]
    fn two_hyperplanes_cover_where_x_and_z_differ() {
        assert_eq!(covering_pairs(), Ok(vec![0b01, 0b10]));
    }

    fn some_of(rng: &mut Rng, count: Var) -> Vec<Var> {
        (0..count).filter(|_| rng.bool()).collect()
    }

    #[test]
    fn the_cells_obey_the_laws() {
        let (mut rng, budget) = (Rng::with_seed(1), Budget::unlimited());
        let planes: Vec<Xors> =
            (0..8).filter_map(|_| Xors::equation(&some_of(&mut rng, 4), rng.bool())).collect();
        let meets = planes.windows(2).filter_map(|pair| pair[0].meet(&pair[1], &budget).unwrap());
        let cells: Vec<Xors> = meets.chain(planes.iter().cloned()).collect();
        assert_eq!(laws::check(&cells, &[0, 1, 2, 3]), Ok(()));
    }

    /// A formula over six variables, as its chain and as its truth table.
    fn random(rng: &mut Rng, atoms: usize) -> (Chain<Xors>, u64) {
        let table =
            |holds: &dyn Fn(u64) -> bool| (0..64).map(|point| u64::from(holds(point)) << point).sum::<u64>();
        if atoms == 1 {
            let (variables, odd) = (some_of(rng, 6), rng.bool());
            let sum = |point: u64| variables.iter().map(|v| point >> v & 1).sum::<u64>() % 2;
            return (equation(&variables, odd), table(&|point| sum(point) == u64::from(odd)));
        }
        let budget = Budget::unlimited();
        let ((left, a), (right, b)) = (random(rng, atoms / 2), random(rng, atoms - atoms / 2));
        let (chain, truths) = match rng.u8(..3) {
            0 => (left.combine(&right, |a, b| a || b, &budget).unwrap(), a | b),
            1 => (left.combine(&right, |a, b| a && !b, &budget).unwrap(), a & !b),
            _ => (left.combine(&right, |a, b| a == b, &budget).unwrap(), !(a ^ b)),
        };
        let variable = rng.u32(..6);
        let (along, flipped) =
            ([variable].into_iter().collect(), table(&|point| truths >> (point ^ 1 << variable) & 1 == 1));
        match rng.u8(..4) {
            0 => (chain.exists(&along, &budget).unwrap(), truths | flipped),
            1 => (chain.forall(&along, &budget).unwrap(), truths & flipped),
            _ => (chain, truths),
        }
    }

    #[test]
    fn chains_agree_with_truth_tables() {
        for seed in 0..300 {
            let (chain, truths) = random(&mut Rng::with_seed(seed), 2 + seed as usize % 6);
            assert_eq!(chain.is_empty(), truths == 0, "seed {seed}");
            for point in 0..64 {
                assert_eq!(
                    chain.depth(|cell| cell.contains(point)) as u64 % 2,
                    truths >> point & 1,
                    "seed {seed}"
                );
            }
        }
    }
}
