//! Integer points of polyhedra, by Lenstra's method.
//!
//! Equations and congruences go first, by a change of [`Coordinates`]. Rounding and a few splits then
//! settle most problems. But splits along the axes never end on `1 ≤ 3x − 3y + z ≤ 2, z = 0`, and take
//! for ever on a long, thin and slanted region. So the faces with bounded forms are solved alone: the
//! others leave a cone of full dimension, which always holds a point. A basis of the lattice is reduced
//! in a norm that makes the bounded region round. Then either the region is wide in all coordinates
//! and has a point near its middle, or the last coordinate has few values, and each is tried.

use num_integer::Integer;

use super::branching::{Face, FaceSimplex, Finding, InfeasibleCore};
use super::coordinates::{Coordinates, integer_value};
use super::relaxation::Relaxation;
use super::simplex::{End, Tag};
use crate::arith::{Affine, Constraint, Inequality, Int, ShortBasis, Values, Var};
use crate::budget::{Budget, Limit};

/// The nodes of branch and bound, for each face, that are tried before the basis is reduced.
const NODES_BEFORE_REDUCING: usize = 2;
/// The same after it, where they are much more likely to end the search.
const NODES_AFTER_REDUCING: usize = 40;

/// An integer point; or the numbers of some inequalities that, with the rows, have none.
pub(crate) fn integer_point(
    rows: &[Constraint],
    inequalities: &[Inequality],
    budget: &Budget,
) -> Result<Result<Values, Vec<Tag>>, Limit> {
    let mut search = PointSearch { core: InfeasibleCore::default(), budget };
    let point = search.on_lattice(rows.to_vec(), faces(inequalities))?;
    Ok(point.ok_or(search.core.0))
}

fn faces(inequalities: &[Inequality]) -> Vec<Face> {
    let face = |(origin, inequality): (Tag, &Inequality)| {
        let mut form = inequality.form.clone();
        form.constant -= &Int::from(i32::from(inequality.strict));
        Face { form, origin }
    };
    (0..).zip(inequalities).map(face).collect()
}

/// The least value of `objective` at the integer points, of which there must be some, and a point
/// that has it. `None` if there is no least.
pub(crate) fn integer_minimum(
    rows: &[Constraint],
    inequalities: &[Inequality],
    objective: &Affine,
    budget: &Budget,
) -> Result<Option<(Int, Values)>, Limit> {
    let forms = inequalities.iter().map(|inequality| &inequality.form).chain([objective]);
    let coordinates = Coordinates::new(rows.to_vec(), forms.flat_map(Affine::variables), budget)?
        .ok_or(Limit::SelfCheck)?;
    let faces = rewritten(faces(inequalities), &coordinates, budget)?;
    let scaled_objective = coordinates.rewritten(objective, budget)?;
    // Its values lie a common factor apart, which may be long, so the search counts in such steps.
    let objective = tightened(Affine { constant: Int::ZERO, ..scaled_objective.clone() });
    let mut relaxation = Relaxation::default();
    for face in &faces {
        relaxation.add(&Inequality { form: tightened(face.form.clone()), strict: false }, budget)?;
    }
    // A rational ray has integer multiples, so there is a least over ℤ just when there is one over ℚ.
    let Some(least) = relaxation.least(&objective, budget)? else { return Ok(None) };
    let mut search = PointSearch { core: InfeasibleCore::default(), budget };
    let mut at_most = |limit: &Int| {
        let mut form = objective.scaled(&-Int::ONE);
        form.constant += limit;
        search.within(faces.iter().cloned().chain([Face { form, origin: 0 }]).collect())
    };
    // The least is seldom far above the rational one, so gallop up from there, and then bisect.
    let (mut low, mut stride) = (least.value.ceil().to_integer(), Int::ONE);
    let mut best = match at_most(&low)? {
        Some(point) => point,
        None => PointSearch { core: InfeasibleCore::default(), budget }
            .within(faces.clone())?
            .ok_or(Limit::SelfCheck)?,
    };
    // From here on, no value is `low` or less, unless it is that of `best`.
    loop {
        let high = integer_value(&objective, &best);
        if &high - &low <= Int::ONE {
            return Ok(Some((integer_value(&scaled_objective, &best), coordinates.point(&best))));
        }
        let limit = (&low + &stride).min((&low + high).div_floor(&2.into()));
        match at_most(&limit)? {
            Some(point) => best = point,
            None => (low, stride) = (limit, stride * Int::from(4)),
        }
    }
}

fn rewritten(mut faces: Vec<Face>, coordinates: &Coordinates, budget: &Budget) -> Result<Vec<Face>, Limit> {
    for face in &mut faces {
        face.form = coordinates.rewritten(&face.form, budget)?;
    }
    Ok(faces)
}

/// A form without a common factor that is non-negative at the same integer points.
pub(super) fn tightened(form: Affine) -> Affine {
    let divisor = form.content(&Int::ZERO);
    if divisor.is_zero() || divisor.is_one() { form } else { form.map(|a| a.div_floor(&divisor)) }
}

struct PointSearch<'a> {
    core: InfeasibleCore,
    budget: &'a Budget,
}

impl PointSearch<'_> {
    fn on_lattice(&mut self, rows: Vec<Constraint>, faces: Vec<Face>) -> Result<Option<Values>, Limit> {
        if rows.is_empty() {
            return self.within(faces);
        }
        let wanted = faces.iter().flat_map(|face| face.form.variables());
        let Some(coordinates) = Coordinates::new(rows, wanted, self.budget)? else { return Ok(None) };
        let point = self.within(rewritten(faces, &coordinates, self.budget)?)?;
        Ok(point.map(|point| coordinates.point(&point)))
    }

    fn within(&mut self, faces: Vec<Face>) -> Result<Option<Values>, Limit> {
        let Some(faces) = self.tidied(faces)? else { return Ok(None) };
        if faces.iter().all(|face| !face.form.constant.is_negative()) {
            return Ok(Some(Values::default()));
        }
        let equations = self.opposite_pairs(&faces);
        if !equations.is_empty() {
            return self.on_lattice(equations, faces);
        }
        let mut region = FaceSimplex::new(&faces, self.budget)?;
        match region.branch(NODES_BEFORE_REDUCING * faces.len(), &mut self.core)? {
            Finding::Point(point) => return Ok(Some(point)),
            Finding::Empty => return Ok(None),
            Finding::Undecided => {}
        }
        if let Some(point) = region.point_in_cube()? {
            return Ok(Some(point));
        }
        let (is_bounded, _) = region.bounded_faces()?;
        let (mut bounded, mut widths) = (Vec::new(), Vec::new());
        for (face, _) in faces.iter().zip(is_bounded).filter(|(_, is_bounded)| *is_bounded) {
            let (width, conflict) = region.reach(&face.form, End::Upper)?;
            if width.is_zero() {
                self.core.add(&conflict);
                self.core.add_origin(face.origin);
                return self.on_lattice(vec![Constraint::equation(face.form.clone())], faces.clone());
            }
            bounded.push(face.clone());
            widths.push(width);
        }
        let reduced = self.in_reduced_basis(&bounded, &widths)?;
        let Some(point) = self.by_slices(&reduced)? else { return Ok(None) };
        // Hold the bounded forms at the values found. What is left has room for a cube.
        let held = bounded.into_iter().zip(&reduced).map(|(Face { mut form, .. }, image)| {
            form.constant -= &integer_value(&image.form, &point);
            Constraint::equation(form)
        });
        self.on_lattice(held.collect(), faces)?.ok_or(Limit::SelfCheck).map(Some)
    }

    /// The faces in lowest terms and in order, with only the strongest of parallel ones. `None` if one is plainly false.
    fn tidied(&mut self, faces: Vec<Face>) -> Result<Option<Vec<Face>>, Limit> {
        let mut tidy = Vec::with_capacity(faces.len());
        for Face { form, origin } in faces {
            self.budget.spend(2 * form.words())?;
            if !form.terms.is_empty() {
                tidy.push(Face { form: tightened(form), origin });
            } else if form.constant.is_negative() {
                self.core.add_origin(origin);
                return Ok(None);
            }
        }
        tidy.sort_unstable_by(|a, b| a.form.cmp(&b.form));
        tidy.dedup_by(|weaker, stronger| weaker.form.terms == stronger.form.terms);
        Ok(Some(tidy))
    }

    /// The equations that pairs of tidy faces amount to.
    fn opposite_pairs(&mut self, faces: &[Face]) -> Vec<Constraint> {
        let mut equations = Vec::new();
        for face in faces.iter().filter(|face| face.form.terms[0].1.is_negative()) {
            let opposite = face.form.scaled(&-Int::ONE);
            if let Ok(at) = faces.binary_search_by(|other| other.form.cmp(&opposite)) {
                self.core.add_origin(face.origin);
                self.core.add_origin(faces[at].origin);
                equations.push(Constraint::equation(opposite));
            }
        }
        equations
    }

    /// The same faces, over a basis of the lattice of their forms' values. It is reduced in the norm
    /// that measures each form against its width.
    fn in_reduced_basis(&self, faces: &[Face], widths: &[Int]) -> Result<Vec<Face>, Limit> {
        // Variable i is the value of face i, less its constant; the faces' own variables come after.
        let count = faces.len() as Var;
        let own = Affine::all_variables(faces.iter().map(|face| &face.form));
        let definition = |(at, face): (Var, &Face)| {
            let mut form =
                face.form.renamed(|variable| count + own.partition_point(|v| *v < variable) as Var);
            form.terms.insert(0, (at, -Int::ONE));
            Constraint::equation(Affine { terms: form.terms, constant: Int::ZERO })
        };
        let lattice = Coordinates::new((0..).zip(faces).map(definition).collect(), 0..count, self.budget)?
            .ok_or(Limit::SelfCheck)?;
        let widest = widths.iter().map(Int::bits).max().unwrap_or(0);
        let weights: Vec<Int> =
            widths.iter().map(|width| Int::from(2).pow((widest - width.bits()) as u32)).collect();
        self.budget.fits((faces.len() * lattice.count()) as u64)?;
        let mut vectors = vec![vec![Int::ZERO; faces.len()]; lattice.count()];
        for (at, weight) in weights.iter().enumerate() {
            for (coordinate, a) in lattice.rewritten(&Affine::variable(at as Var), self.budget)?.terms {
                vectors[coordinate as usize][at] = a * weight;
            }
        }
        let basis = ShortBasis::new(vectors, self.budget)?;
        let face_in_basis = |(at, face): (usize, &Face)| {
            let terms = (0..)
                .zip(basis.vectors())
                .map(|(coordinate, vector)| (coordinate, &vector[at] / &weights[at]));
            Face { form: Affine::new(terms.collect(), face.form.constant.clone()), origin: face.origin }
        };
        Ok(faces.iter().enumerate().map(face_in_basis).collect())
    }

    /// Searches a bounded region that has rational points, and is thinnest along its last variable.
    fn by_slices(&mut self, faces: &[Face]) -> Result<Option<Values>, Limit> {
        let mut region = FaceSimplex::new(faces, self.budget)?;
        if let Some(point) = region.point_in_cube()? {
            return Ok(Some(point));
        }
        match region.branch(NODES_AFTER_REDUCING * faces.len(), &mut self.core)? {
            Finding::Point(point) => return Ok(Some(point)),
            Finding::Empty => return Ok(None),
            Finding::Undecided => {}
        }
        let last = faces.iter().flat_map(|face| face.form.variables()).max().ok_or(Limit::SelfCheck)?;
        let (low, below) = region.reach(&Affine::variable(last), End::Lower)?;
        let (high, above) = region.reach(&Affine::variable(last), End::Upper)?;
        self.core.add(&below);
        self.core.add(&above);
        // From the middle outwards, since the slices there are the largest.
        let (mut value, mut jump) = ((&low + &high).div_floor(&2.into()), Int::ONE);
        while low <= value && value <= high {
            let slice = Constraint::equation(Affine::new(vec![(last, Int::ONE)], -&value));
            if let Some(point) = self.on_lattice(vec![slice], faces.to_vec())? {
                return Ok(Some(point));
            }
            value += &jump;
            jump = if jump.is_negative() { Int::ONE - jump } else { -jump - Int::ONE };
        }
        Ok(None)
    }
}
