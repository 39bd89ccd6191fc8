//! Counting by generating functions (Barvinok, 1994), in a time that grows only with the numbers' digits.
//!
//! Give each integer point p the weight `e^(t·λ·p)`, for some direction λ. By Brion's theorem the
//! polyhedron weighs as much as the cones at its vertices together, and at t = 0 that is the count. For
//! `2 ≤ x ≤ 5` and λ = 1, the two cones are geometric series:
//!
//! ```text
//! e^(2t) / (1 − e^t)    = −1/t − 3/2 + …
//! e^(5t) / (1 − e^−t)   =  1/t + 11/2 + …      together 4
//! ```
//!
//! Each cone is a signed sum of [products of such series](super::unimodular).

use num_integer::Integer;

use super::draws::Draws;
use super::unimodular::Decomposition;
use super::vertices::{Facet, Vertex, vertices};
use crate::arith::linear::lenstra::integer_point;
use crate::arith::short::dot;
use crate::arith::{Affine, Inequality, Int, Var};
use crate::budget::{Budget, Limit};

/// The bits in each number that is drawn. A draw is unlucky about once in 2 to this power, and is then repeated.
const DRAWN_BITS: u32 = 40;
/// Each cone's part of the count is rounded down to so many binary places. Exact fractions would have
/// huge denominators, and fewer than 2^63 such errors cannot hide which integer the sum is.
const PLACES: u32 = 64;

/// The number of integer points at which no face is negative.
pub(super) fn count(faces: &[Affine], budget: &Budget) -> Result<Int, Limit> {
    let inequalities: Vec<_> =
        faces.iter().map(|face| Inequality { form: face.clone(), strict: false }).collect();
    let Ok(point) = integer_point(&[], &inequalities, budget)? else { return Ok(Int::ZERO) };
    let (variables, scale) = (Affine::all_variables(faces), Int::from(2).pow(DRAWN_BITS));
    budget.fits((variables.len() * (variables.len() + faces.len())) as u64)?;
    let inside: Vec<Int> =
        variables.iter().map(|variable| point.get(*variable).to_integer() * &scale).collect();
    let mut draws = Draws::default();
    loop {
        let facet = |face: &Affine| Facet {
            normal: dense(face, &variables),
            height: -(&face.constant * &scale + draws.next(DRAWN_BITS - 1)),
        };
        let facets: Vec<Facet> = faces.iter().map(facet).collect();
        let Some(vertices) = vertices(&facets, inside.clone(), budget)? else { continue };
        let direction: Vec<Int> = variables.iter().map(|_| draws.next(DRAWN_BITS)).collect();
        if let Some(count) = total(vertices, &scale, &direction, budget)? {
            return Ok(count);
        }
    }
}

fn dense(form: &Affine, variables: &[Var]) -> Vec<Int> {
    variables.iter().map(|variable| form.coefficient(*variable).cloned().unwrap_or_default()).collect()
}

/// `None` if the direction is at right angles to some edge.
fn total(
    vertices: Vec<Vertex>,
    scale: &Int,
    direction: &[Int],
    budget: &Budget,
) -> Result<Option<Int>, Limit> {
    let (unit, mut sum, mut terms) = (Int::from(2).pow(PLACES), Int::ZERO, 0_i64);
    for Vertex { cone, heights, .. } in vertices {
        let denominator = scale * &cone.index;
        let heights = heights.into_iter().map(|constant| Affine { terms: Vec::new(), constant });
        let mut decomposition = Decomposition::new(cone, heights);
        while let Some(part) = decomposition.next(budget)? {
            let rates: Vec<Int> = part.cone.edges.iter().map(|edge| dot(direction, edge)).collect();
            if rates.iter().any(Int::is_zero) {
                return Ok(None);
            }
            let starts: Vec<Int> =
                part.heights.iter().map(|height| height.constant.div_ceil(&denominator)).collect();
            let start = dot(&starts, &rates);
            budget.fits(rates.len().pow(2) as u64 * start.words() / 8)?;
            let (coefficients, below) = part.constant_term(&rates, budget)?;
            budget.spend((rates.len() as u64 * start.words()).pow(2))?;
            let above = coefficients.iter().rev().fold(Int::ZERO, |sum, a| sum * &start + a);
            sum += &(above * &unit).div_floor(&below);
            terms += 1;
        }
    }
    let count = sum.div_nearest(&unit);
    if (sum - &count * &unit).abs() > terms.into() { Err(Limit::SelfCheck) } else { Ok(Some(count)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small sets are mostly counted by slices, so this asks the cones themselves.
    #[test]
    fn cones_count_what_trying_each_point_finds() {
        const REACH: i64 = 4;
        for seed in 0..150 {
            let (mut rng, dimension) = (fastrand::Rng::with_seed(seed), 2 + seed as u32 % 3);
            let side = |axis, sign| {
                (0..dimension).map(|other| if other == axis { sign } else { 0 }).chain([REACH]).collect()
            };
            let mut faces: Vec<Vec<i64>> =
                (0..dimension).flat_map(|axis| [side(axis, 1), side(axis, -1)]).collect();
            let size = [1, 3, 12][rng.usize(..3)];
            faces.extend((0..rng.u8(1..4)).map(|_| (0..=dimension).map(|_| rng.i64(-size..=size)).collect()));
            let is_inside = |code: &i64| {
                let point =
                    (0..dimension).map(|axis| code / (2 * REACH + 1).pow(axis) % (2 * REACH + 1) - REACH);
                faces
                    .iter()
                    .all(|face| point.clone().chain([1]).zip(face).map(|(x, a)| x * a).sum::<i64>() >= 0)
            };
            let expected = (0..(2 * REACH + 1).pow(dimension)).filter(is_inside).count();
            let form = |face: &Vec<i64>| {
                Affine::new(
                    (0..dimension).zip(face.iter().map(|a| Int::from(*a))).collect(),
                    face[dimension as usize].into(),
                )
            };
            let counted = count(&faces.iter().map(form).collect::<Vec<_>>(), &Budget::unlimited());
            assert_eq!(counted, Ok(expected.into()), "{faces:?}");
        }
    }
}
