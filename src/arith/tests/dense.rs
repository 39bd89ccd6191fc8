//! Dense blocks are solved modulo primes. Equations that arrive one at a time never are.

use super::*;

/// The largest primes below `2^28`, which are the first that the modular method tries.
const PRIMES: [i64; 3] = [268_435_399, 268_435_367, 268_435_361];

/// Each row ends with its constant.
type Matrix = Vec<Vec<Int>>;

fn matrix(rng: &mut Rng, rows: usize, variables: usize, bits: usize) -> Matrix {
    (0..rows).map(|_| (0..=variables).map(|_| long(rng, bits)).collect()).collect()
}

fn equations(matrix: &Matrix) -> Vec<Constraint> {
    let rows = matrix.iter().filter_map(|row| row.split_last());
    rows.map(|(constant, row)| {
        Constraint::equation(Affine::new((0..).zip(row.iter().cloned()).collect(), constant.clone()))
    })
    .collect()
}

/// Sets the constants so that a random point is a solution.
fn plant(rng: &mut Rng, matrix: &mut Matrix) -> Vec<Int> {
    let point: Vec<Int> = (1..matrix[0].len()).map(|_| long(rng, 5)).collect();
    for row in matrix {
        row[point.len()] = row.iter().zip(&point).fold(Int::ZERO, |sum, (a, x)| sum - a * x);
    }
    point
}

/// The form of all rows at once, which must be that of the rows taken singly.
fn agreed(matrix: &Matrix, ring: Ring) -> Option<Echelon> {
    let (rows, budget) = (equations(matrix), Budget::unlimited());
    let singly = rows
        .iter()
        .try_fold(Echelon::default(), |sum, row| sum.with(vec![row.clone()], ring, &budget).unwrap());
    assert_eq!(Echelon::new(rows, ring, &budget).unwrap(), singly, "{matrix:?}");
    singly
}

#[test]
fn wide_square_and_tall_blocks_agree_with_single_rows() {
    for seed in 0..90 {
        let mut rng = Rng::with_seed(seed);
        let (rows, variables) = (rng.usize(7..12), rng.usize(6..14));
        let mut matrix = matrix(&mut rng, rows, variables, [1, 2, 5, 27, 29, 63, 64][seed as usize % 7]);
        agreed(&matrix, ring_of(seed));
        plant(&mut rng, &mut matrix);
        assert!(agreed(&matrix, ring_of(seed)).is_some());
    }
}

#[test]
fn dependent_rows_lower_the_rank_or_contradict() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let rank = rng.usize(1..9);
        let (basis, mix) = (matrix(&mut rng, rank, 10, 12), matrix(&mut rng, 16, rank, 12));
        let entry =
            |row: &[Int], c: usize| basis.iter().zip(row).fold(Int::ZERO, |sum, (b, a)| sum + a * &b[c]);
        let mut product: Matrix = mix.iter().map(|row| (0..=10).map(|c| entry(row, c)).collect()).collect();
        assert_eq!(agreed(&product, Ring::Rationals).unwrap().rows().len(), rank);

        // Modulo the first prime this still looks consistent.
        product[rng.usize(..16)][10] += &PRIMES[0].into();
        assert_eq!(agreed(&product, Ring::Rationals), None);
    }
}

#[test]
fn unlucky_primes_change_no_answer() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let mut matrix = matrix(&mut rng, 8, 10, 4);
        let bad = match seed % 3 {
            0 => Int::from(PRIMES[0]),
            1 => Int::from(PRIMES[1]),
            _ => PRIMES.iter().fold(Int::ONE, |product, prime| product * Int::from(*prime)),
        };
        // The last variable vanishes modulo the prime; or one row repeats another; or all do.
        let model = matrix[0].clone();
        match seed / 3 % 3 {
            0 => matrix.iter_mut().for_each(|row| row[9] = &row[9] * &bad),
            kind => matrix.iter_mut().skip(1).take(if kind == 1 { 1 } else { 7 }).for_each(|row| {
                row.iter_mut().zip(&model).for_each(|(a, b)| *a = &*a * &bad + b);
            }),
        }
        assert_eq!(agreed(&matrix, Ring::Rationals).unwrap().rows().len(), 8);
    }
}

#[test]
fn entries_that_need_hundreds_of_primes_agree_with_single_rows() {
    assert!(agreed(&matrix(&mut Rng::with_seed(1), 8, 9, 1100), Ring::Rationals).is_some());
}

#[test]
fn a_block_that_meets_hadamards_bound_agrees_with_single_rows() {
    // Sylvester's matrix has orthogonal rows, so its determinant is as large as its entries allow.
    for size in [1, 3, 1 << 27, i64::MAX].map(Int::from) {
        let sign = |i: u32, j: u32| if (i & j).count_ones() % 2 == 1 { -&size } else { size.clone() };
        let row = |i: u32| (0..16).map(|j| sign(i, j)).chain([Int::from(i as i32 % 3 - 1)]).collect();
        assert!(agreed(&(0..16).map(row).collect(), Ring::Rationals).is_some());
    }
}

#[test]
fn more_pivots_than_a_word_can_add_up_find_the_planted_point() {
    let mut rng = Rng::with_seed(2);
    let entry = |rng: &mut Rng| Int::from([-1, 1, 0, 0, 0, 0, 0][rng.usize(..7)]);
    let mut matrix: Matrix = (0..256).map(|_| (0..=256).map(|_| entry(&mut rng)).collect()).collect();
    let point = plant(&mut rng, &mut matrix);
    let echelon = Echelon::new(equations(&matrix), Ring::Rationals, &Budget::unlimited()).unwrap().unwrap();
    let wanted =
        (0..).zip(point).map(|(v, x)| Constraint::equation(Affine::new(vec![(v, Int::ONE)], -x)).into());
    assert_eq!(echelon.rows(), wanted.collect::<Vec<_>>());
}
