use super::super::ShortBasis;
use super::*;

fn square(vector: &[Int]) -> Int {
    vector.iter().fold(Int::ZERO, |sum, a| sum + a * a)
}

/// The canonical form of `base + Σ kᵢ·vectorᵢ`.
fn lattice(base: &[Int], vectors: &[Vec<Int>]) -> Echelon {
    let width = base.len() as Var;
    let rows = (0..width).map(|v| {
        let terms = (width..).zip(vectors.iter().map(|vector| vector[v as usize].clone()));
        Constraint::equation(Affine::new(terms.chain([(v, -Int::ONE)]).collect(), base[v as usize].clone()))
    });
    let whole = Echelon::new(rows.collect(), Ring::Integers, &Budget::unlimited()).unwrap().unwrap();
    whole.filtered(|row| row.pivot() < width)
}

#[test]
fn a_hidden_short_basis_is_found_within_the_known_factor() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let (rank, width, budget) = (rng.usize(1..=5), rng.usize(5..=6), Budget::unlimited());
        // Triangular with no 0 on the diagonal, so independent.
        let mut entry = |i, j| Int::from(if j < i { 0 } else { rng.i32(i32::from(i == j)..=4) });
        let short: Vec<Vec<Int>> = (0..rank).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect();
        let near: Vec<Int> = (0..width).map(|_| long(&mut rng, 2)).collect();
        let (mut hidden, mut far) = (short.clone(), near.clone());
        for _ in 0..12 {
            let (from, to, times) = (rng.usize(..rank), rng.usize(..=rank), long(&mut rng, 16));
            let source = hidden[from].clone();
            let target = if to == rank || to == from { &mut far } else { &mut hidden[to] };
            target.iter_mut().zip(source).for_each(|(a, b)| *a += &(b * &times));
        }

        let basis = ShortBasis::new(hidden, &budget).unwrap();
        let point = basis.shortened(far, &budget).unwrap();
        assert_eq!(lattice(&point, basis.vectors()), lattice(&near, &short), "seed {seed}");
        let factor = Int::from(1 << rank);
        let longest = short.iter().map(|vector| square(vector)).max().unwrap();
        assert!(basis.vectors().iter().all(|vector| square(vector) <= &factor * &longest), "seed {seed}");
        assert!(square(&point) <= factor * square(&near), "seed {seed}");
    }
}
