//! A polytope whose faces move with parameters (Verdoolaege, Seghir, Beyls, Loechner and Bruynooghe, 2007).
//!
//! As many faces as there are dimensions meet in a point that is linear in the parameters. That is a
//! vertex in the *region* of parameters where it meets the other faces too. Its cone never changes, so its
//! weight in [Brion's sum](super::cones) is one quasi-polynomial. For `0 ≤ x ≤ min(n, 5)`:
//!
//! ```text
//! x = 0 weighs 1/2      where n ≥ 0
//! x = n weighs n + 1/2  where 0 ≤ n ≤ 5
//! x = 5 weighs 11/2     where n > 5
//! ```
//!
//! Each face is moved outwards by its own multiple of a tiny δ. Then no vertex lies on too many faces,
//! and the sign of δ says which side of a border has the border itself.

use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::cone::Cone;
use super::draws::Draws;
use super::unimodular::{Decomposition, combination};
use super::vertices::{Facet, first_vertex};
use crate::arith::short::dot;
use crate::arith::{
    Affine, Condition, Flattening, Inequality, Int, Quasi, QuasiPolynomial, Rational, Relaxation, Sorts,
    Test, Values, Var,
};
use crate::budget::{Budget, Limit};

/// The variable that stands for δ.
const DELTA: Var = Var::MAX;
/// The bits in the first draw of each face's multiple of δ, and how many more there are after an unlucky one.
const DRAWN_BITS: u32 = 12;

pub(crate) struct ParametricPolytope {
    /// In lowest terms.
    normals: Vec<Vec<Int>>,
    /// The points have `normal · x ≥ height / scale`. Each floor of the parameters is a variable here.
    heights: Vec<Affine>,
    scale: Int,
    flattening: Flattening,
    unused: Var,
    /// What is known of the parameters.
    context: Vec<Inequality>,
}

pub(crate) struct ParametricVertex {
    /// Where it is a vertex.
    pub region: Vec<Condition>,
    cone: Cone,
    /// The faces that it lies on, in the order of the cone's edges.
    faces: Vec<usize>,
}

impl ParametricPolytope {
    /// Each face is at least 0, and has an unknown, though not inside a floor. They must bound all the
    /// unknowns. `unused` and all later variables are unused.
    pub fn new(faces: &[Quasi], unknowns: &[Var], context: &[Condition], unused: Var) -> ParametricPolytope {
        let mut flattening = Flattening::new(unused);
        let (mut normals, mut fractions) = (Vec::new(), Vec::new());
        for face in faces {
            let mut rest = flattening.affine(face);
            let normal =
                Vec::from_iter(unknowns.iter().map(|at| rest.coefficient(*at).cloned().unwrap_or_default()));
            rest.terms.retain(|(variable, _)| !unknowns.contains(variable));
            let common = normal.iter().fold(Int::ZERO, |common, a| common.gcd(a));
            normals.push(normal.iter().map(|a| a / &common).collect());
            fractions.push((rest, common));
        }
        let scale = fractions.iter().fold(Int::ONE, |scale, (_, common)| scale.lcm(common));
        let heights = fractions.iter().map(|(rest, common)| rest.scaled(&-(&scale / common))).collect();
        let inequalities = context.iter().filter(|known| known.is_inequality() && !known.form.is_constant());
        let mut context: Vec<Inequality> = inequalities.map(|known| flattening.inequality(known)).collect();
        context.extend_from_slice(flattening.bounds());
        ParametricPolytope { normals, heights, scale, flattening, unused, context }
    }

    fn with_floors(&self, form: &Affine) -> Quasi {
        let (own, floors): (Vec<_>, Vec<_>) =
            form.terms.iter().cloned().partition(|(at, _)| *at < self.unused);
        let linear = Quasi::from(Affine { terms: own, constant: form.constant.clone() });
        floors.iter().filter(|(at, _)| *at != DELTA).fold(linear, |sum, (at, a)| {
            sum.adding(a, &self.flattening.floors()[(at - self.unused) as usize].clone().into())
        })
    }

    /// Those of all values of the parameters that the context allows, and perhaps more.
    pub fn vertices(&self, budget: &Budget) -> Result<Vec<ParametricVertex>, Limit> {
        let Some((inside, slacks)) = self.inner_point(budget)? else { return Ok(Vec::new()) };
        let (mut draws, mut bits) = (Draws::default(), DRAWN_BITS);
        loop {
            // In proportion to the slacks, the faces move as if the parameters went towards the inner point.
            // So few vertices arise that are there only on a border.
            let unit = Int::from(2).pow(bits + DRAWN_BITS);
            let moved = |(height, slack): (&Affine, &Rational)| {
                let shift = (slack * &unit).to_integer() + draws.next(bits);
                height.combined(&Int::ONE, &Affine::variable(DELTA), &-shift)
            };
            let heights: Vec<Affine> = self.heights.iter().zip(&slacks).map(moved).collect();
            if let Some(vertices) = self.walk(&heights, &inside, budget)? {
                return Ok(vertices);
            }
            bits += DRAWN_BITS;
        }
    }

    /// The unknown at this position, times the scale, as a variable beside the parameters.
    fn coordinate(&self, axis: usize) -> Var {
        self.unused + (self.flattening.floors().len() + axis) as Var
    }

    /// Values of the parameters and the [coordinates](Self::coordinate), on no face if that can be, with
    /// how far they are inside each.
    fn inner_point(&self, budget: &Budget) -> Result<Option<(Values, Vec<Rational>)>, Limit> {
        let face = |(normal, height): (&Vec<Int>, &Affine)| {
            let terms = normal.iter().enumerate().map(|(axis, a)| (self.coordinate(axis), a.clone()));
            Affine::new(terms.collect(), Int::ZERO).combined(&Int::ONE, height, &-Int::ONE)
        };
        let faces: Vec<Affine> = self.normals.iter().zip(&self.heights).map(face).collect();
        for strict in [true, false] {
            let mut relaxation = self.relaxed_context(budget)?;
            for form in faces.iter().cloned() {
                relaxation.add(&Inequality { form, strict }, budget)?;
            }
            if relaxation.is_feasible(budget)? {
                let point = relaxation.point();
                let slacks = faces.iter().map(|face| point.sum(&face.terms, &face.constant)).collect();
                return Ok(Some((point, slacks)));
            }
        }
        Ok(None)
    }

    fn relaxed_context(&self, budget: &Budget) -> Result<Relaxation, Limit> {
        let mut relaxation = Relaxation::default();
        self.context.iter().try_for_each(|known| relaxation.add(known, budget).map(drop))?;
        Ok(relaxation)
    }

    /// One vertex, for the parameters of the inner point and some δ.
    fn start(
        &self,
        heights: &[Affine],
        inside: &Values,
        budget: &Budget,
    ) -> Result<Option<(Cone, Vec<usize>)>, Limit> {
        let denominator = inside.iter().fold(Int::ONE, |common, (_, value)| common.lcm(value.denom()));
        let facet = |(normal, height): (&Vec<Int>, &Affine)| Facet {
            normal: normal.clone(),
            height: (inside.sum(&height.terms, &height.constant) * &denominator).to_integer()
                + height.coefficient(DELTA).cloned().unwrap_or_default(),
        };
        let facets: Vec<Facet> = self.normals.iter().zip(heights).map(facet).collect();
        let coordinates =
            (0..self.normals[0].len()).map(|axis| inside.get(self.coordinate(axis)) * &denominator);
        let vertex = first_vertex(&facets, coordinates.map(|value| value.to_integer()).collect(), budget)?;
        Ok(vertex.map(|vertex| (vertex.cone, vertex.facets)))
    }

    /// Exchanges one face at a time, as long as some parameters and some δ make the result a vertex.
    /// `None` if δ leaves one on too many faces.
    fn walk(
        &self,
        heights: &[Affine],
        inside: &Values,
        budget: &Budget,
    ) -> Result<Option<Vec<ParametricVertex>>, Limit> {
        let Some(first) = self.start(heights, inside, budget)? else { return Ok(None) };
        let mut relaxation = self.relaxed_context(budget)?;
        relaxation.add(&Inequality { form: Affine::variable(DELTA), strict: true }, budget)?;
        let name = |faces: &[usize]| Vec::from_iter((0..heights.len()).map(|face| faces.contains(&face)));
        let (mut seen, mut open, mut found) =
            (FxHashSet::from_iter([name(&first.1)]), vec![first], Vec::new());
        while let Some((cone, faces)) = open.pop() {
            let size = (heights.len() * (faces.len() + 4)) as u64;
            budget.spend(cone.work() + 40 * size)?;
            budget.fits(seen.len() as u64 * (4 + size / 8) + (open.len() + found.len()) as u64 * 3 * size)?;
            let (mut entering, mut slacks) = (Vec::new(), Vec::new());
            for other in (0..heights.len()).filter(|other| !faces.contains(other)) {
                let products: Vec<Int> =
                    cone.edges.iter().map(|edge| dot(&self.normals[other], edge)).collect();
                let reached = combination(&products, faces.iter().map(|face| &heights[*face]));
                slacks.push(reached.combined(&Int::ONE, &heights[other], &-&cone.index));
                entering.push((other, products));
            }
            if slacks.iter().any(|slack| slack.coefficient(DELTA).is_none()) {
                return Ok(None);
            }
            if !allows(&mut relaxation, &slacks, budget)? {
                continue;
            }
            for (other, products) in &entering {
                for edge in (0..faces.len()).filter(|edge| !products[*edge].is_zero()) {
                    budget.spend(size)?;
                    let mut next = faces.clone();
                    next[edge] = *other;
                    if seen.insert(name(&next)) {
                        open.push((cone.exchanged(edge, products), next));
                    }
                }
            }
            let border = |slack: &Affine| Condition {
                form: self.with_floors(slack),
                test: Test::of_inequality(slack.coefficient(DELTA).is_some_and(Int::is_negative)),
            };
            found.push(ParametricVertex { region: slacks.iter().map(border).collect(), cone, faces });
        }
        Ok(Some(found))
    }

    fn heights_of(&self, vertex: &ParametricVertex) -> impl Iterator<Item = &Affine> {
        vertex.faces.iter().map(|face| &self.heights[*face])
    }

    /// Each vertex's part of the number of integer points. No real stands outside a floor.
    pub fn counts(
        &self,
        vertices: &[ParametricVertex],
        sorts: impl Sorts,
        budget: &Budget,
    ) -> Result<Vec<QuasiPolynomial>, Limit> {
        let mut parts = Vec::new();
        for (at, vertex) in vertices.iter().enumerate() {
            let mut decomposition = Decomposition::new(vertex.cone.clone(), self.heights_of(vertex).cloned());
            while let Some(part) = decomposition.next(budget)? {
                parts.push((at, part));
                budget.fits(parts.len() as u64 * vertex.cone.work() / 16)?;
            }
        }
        let direction = self.direction(&Vec::from_iter(parts.iter().map(|(_, part)| &part.cone)), budget)?;
        let mut counts = vec![QuasiPolynomial::default(); vertices.len()];
        for of_one_vertex in parts.chunk_by(|left, right| left.0 == right.0) {
            let (at, mut terms) = (of_one_vertex[0].0, Vec::new());
            let denominator = &self.scale * &vertices[at].cone.index;
            for (_, part) in of_one_vertex {
                let rates: Vec<Int> = part.cone.edges.iter().map(|edge| dot(&direction, edge)).collect();
                let start = part.heights.iter().zip(&rates).fold(Quasi::default(), |sum, (height, rate)| {
                    sum.adding(rate, &self.with_floors(height).ceiling(&denominator, sorts))
                });
                let (coefficients, below) = part.constant_term(&rates, budget)?;
                terms.push(QuasiPolynomial::of_form(&coefficients, &below, &start, budget)?);
            }
            counts[at] = QuasiPolynomial::sum(terms);
        }
        Ok(counts)
    }

    /// Each vertex's part of the volume (Lawrence, 1991): `(λ·v)ᵈ·|det edges| / (d!·Π −λ·edge)`.
    pub fn volumes(
        &self,
        vertices: &[ParametricVertex],
        budget: &Budget,
    ) -> Result<Vec<QuasiPolynomial>, Limit> {
        let direction =
            self.direction(&Vec::from_iter(vertices.iter().map(|vertex| &vertex.cone)), budget)?;
        let volume = |vertex: &ParametricVertex| {
            let rates: Vec<Int> = vertex.cone.edges.iter().map(|edge| dot(&direction, edge)).collect();
            // This is λ·v times the scale and the index, and the determinant is the index to the power d − 1.
            let height = self.with_floors(&combination(&rates, self.heights_of(vertex)));
            let factors = rates.iter().zip(1_usize..).map(|(rate, k)| -(rate * &self.scale * Int::from(k)));
            let denominator = factors.fold(vertex.cone.index.clone(), |product, factor| product * factor);
            let power = [vec![Int::ZERO; rates.len()], vec![Int::ONE]].concat();
            QuasiPolynomial::of_form(&power, &denominator, &height, budget)
        };
        vertices.iter().map(volume).collect()
    }

    /// A short λ that is at right angles to no edge. Short ones keep the coefficients small.
    fn direction(&self, cones: &[&Cone], budget: &Budget) -> Result<Vec<Int>, Limit> {
        let (mut draws, mut tries) = (Draws::default(), 0);
        loop {
            budget.spend(cones.iter().map(|cone| cone.work() / 8).sum())?;
            let direction: Vec<Int> = self.normals[0].iter().map(|_| draws.next(1 + tries / 3)).collect();
            if cones.iter().flat_map(|cone| &cone.edges).all(|edge| !dot(&direction, edge).is_zero()) {
                return Ok(direction);
            }
            tries += 1;
        }
    }
}

/// Whether these forms can all be at least 0.
fn allows(relaxation: &mut Relaxation, forms: &[Affine], budget: &Budget) -> Result<bool, Limit> {
    let mark = relaxation.mark();
    for form in forms.iter().cloned() {
        relaxation.add(&Inequality { form, strict: false }, budget)?;
    }
    let is_feasible = relaxation.is_feasible(budget);
    relaxation.roll_back(mark);
    is_feasible
}
