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
//! A cone is a product of such series if its index is 1. Any other is a signed sum of cones of much
//! smaller index, each with one normal exchanged for a short vector.

use num_integer::Integer;

use super::cone::Cone;
use super::vertices::{Facet, Vertex, vertices};
use crate::arith::linear::lenstra::integer_point;
use crate::arith::short::dot;
use crate::arith::{Affine, Inequality, Int, ShortBasis, Var};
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
    let mut draws = Draws(0);
    loop {
        let facet = |face: &Affine| Facet {
            normal: dense(face, &variables),
            height: -(&face.constant * &scale + draws.next()),
        };
        let facets: Vec<Facet> = faces.iter().map(facet).collect();
        let Some(vertices) = vertices(&facets, inside.clone(), budget)? else { continue };
        let direction: Vec<Int> = variables.iter().map(|_| draws.next()).collect();
        if let Some(count) = total(vertices, &scale, &direction, budget)? {
            return Ok(count);
        }
    }
}

fn dense(form: &Affine, variables: &[Var]) -> Vec<Int> {
    variables.iter().map(|variable| form.coefficient(*variable).cloned().unwrap_or_default()).collect()
}

/// Odd numbers without a pattern, the same on every run (SplitMix64).
struct Draws(u64);

impl Draws {
    fn next(&mut self) -> Int {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        Int::from((mixed >> (64 - DRAWN_BITS) | 1) as i64)
    }
}

/// One term of a vertex's signed sum: the points at which each normal's product reaches its height.
struct SignedCone {
    cone: Cone,
    /// Over the vertex's denominator.
    heights: Vec<Int>,
    is_taken_away: bool,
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
        let heights = heights.iter().map(|height| height * &cone.index).collect();
        let mut parts = vec![SignedCone { cone, heights, is_taken_away: false }];
        while let Some(part) = parts.pop() {
            budget.spend(part.cone.work() * (4 + direction.len() as u64))?;
            if !part.cone.index.is_one() {
                parts.extend(part.split(budget)?);
                continue;
            }
            let rates: Vec<Int> = part.cone.edges.iter().map(|edge| dot(direction, edge)).collect();
            if rates.iter().any(Int::is_zero) {
                return Ok(None);
            }
            let starts: Vec<Int> = part.heights.iter().map(|height| height.div_ceil(&denominator)).collect();
            let signed_unit = if part.is_taken_away { -&unit } else { unit.clone() };
            sum += &constant_term(&dot(&starts, &rates), &rates, &signed_unit, budget)?;
            terms += 1;
        }
    }
    let count = sum.div_nearest(&unit);
    if (sum - &count * &unit).abs() > terms.into() { Err(Limit::SelfCheck) } else { Ok(Some(count)) }
}

impl SignedCone {
    /// Parts of smaller index whose signed sum it is, but for cones that hold a line and so weigh nothing.
    fn split(&self, budget: &Budget) -> Result<Vec<SignedCone>, Limit> {
        let Cone { edges, index } = &self.cone;
        // An integer vector is known by its products with the edges, and each is the index of a new cone.
        let axes = (0..edges.len()).map(|axis| edges.iter().map(|edge| edge[axis].clone()).collect());
        let basis = ShortBasis::new(axes.collect(), budget)?;
        let reduced = |vector: &Vec<Int>| vector.iter().map(|entry| entry.mod_nearest(index)).collect();
        let mut products: Vec<Int> = (basis.vectors().iter().map(reduced))
            .filter(|products: &Vec<Int>| products.iter().any(|product| !product.is_zero()))
            .min_by_key(|products| products.iter().map(Int::abs).max())
            .ok_or(Limit::SelfCheck)?;
        if products.iter().all(|product| *product <= Int::ZERO) {
            products.iter_mut().for_each(|product| *product = -&*product);
        }
        let height = dot(&products, &self.heights) / index;
        let part = |at: usize| {
            let mut heights = self.heights.clone();
            heights[at] = height.clone();
            let is_taken_away = self.is_taken_away != products[at].is_negative();
            SignedCone { cone: self.cone.exchanged(at, &products), heights, is_taken_away }
        };
        Ok((0..edges.len()).filter(|at| !products[*at].is_zero()).map(part).collect())
    }
}

/// The constant term of `factor · e^(start·t) / Π (1 − e^(rate·t))`, rounded down.
fn constant_term(start: &Int, rates: &[Int], factor: &Int, budget: &Budget) -> Result<Int, Limit> {
    // Each `1 − e^(rate·t)` is `−rate·t` times a series that starts with 1. With t stretched by this
    // factorial, those series and that of the exponential have integer coefficients.
    let degree = rates.len();
    let stretch = (1..=degree + 1).fold(Int::ONE, |product, k| product * Int::from(k));
    let series = |rate: &Int, shift: usize| {
        let (step, mut coefficients) = (rate * &stretch, vec![Int::ONE]);
        for k in 1..=degree {
            budget.spend(coefficients[k - 1].words() * step.words())?;
            coefficients.push(&coefficients[k - 1] * &step / Int::from(k + shift));
        }
        Ok::<_, Limit>(coefficients)
    };
    budget.fits(degree.pow(2) as u64 * start.words() / 8)?;
    let (mut quotient, mut denominator) = (series(start, 0)?, Int::ONE);
    for rate in rates {
        let divisor = series(rate, 1)?;
        for k in 1..=degree {
            budget.spend(k as u64 * quotient[k].words())?;
            let known = (0..k).fold(Int::ZERO, |sum, j| sum + &quotient[j] * &divisor[k - j]);
            quotient[k] -= &known;
        }
        denominator = -denominator * rate * &stretch;
    }
    Ok((&quotient[degree] * factor).div_floor(&denominator))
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
