//! The quick ways to an integer point of a polyhedron: rounding, and a little branch and bound.

use super::coordinates::integer_value;
use super::delta_rational::DeltaRational;
use super::relaxation::Relaxation;
use super::simplex::{End, FarkasTerm, Simplex, Tag};
use super::tableau::Unknown;
use crate::arith::{Affine, Int, Rational, Values};
use crate::budget::{Budget, Limit};

/// The tag of a bound that is a guess, and no part of the problem.
pub(super) const GUESS: Tag = Tag::MAX;

/// `form ≥ 0`, which follows from the caller's inequality number `origin`.
#[derive(Clone, Debug)]
pub(super) struct Face {
    pub form: Affine,
    pub origin: Tag,
}

/// The origins of the faces that have been used to rule points out.
#[derive(Default)]
pub(super) struct InfeasibleCore(pub Vec<Tag>);

impl InfeasibleCore {
    pub fn add(&mut self, conflict: &[FarkasTerm]) {
        for term in conflict.iter().filter(|term| term.tag != GUESS) {
            self.add_origin(term.tag);
        }
    }

    pub fn add_origin(&mut self, origin: Tag) {
        if let Err(at) = self.0.binary_search(&origin) {
            self.0.insert(at, origin);
        }
    }
}

pub(crate) enum Finding {
    Point(Values),
    Empty,
    Undecided,
}

/// A half of a split that is still to be searched.
pub(super) struct Branch {
    pub mark: usize,
    pub unknown: Unknown,
    pub end: End,
    pub limit: Int,
}

impl Branch {
    /// The two sides of an unknown's value, which is no integer. The nearer is first.
    pub fn around(unknown: Unknown, simplex: &Simplex) -> [Branch; 2] {
        let (value, mark) = (simplex.value(unknown), simplex.mark());
        let down = Branch { mark, unknown, end: End::Upper, limit: value.floor() };
        let up = Branch { mark, unknown, end: End::Lower, limit: &down.limit + Int::ONE };
        let is_low = value.real.numer().div_nearest(value.real.denom()) == down.limit;
        if is_low { [down, up] } else { [up, down] }
    }
}

/// Faces, in a simplex.
pub(super) struct FaceSimplex<'a> {
    faces: &'a [Face],
    relaxation: Relaxation,
    slacks: Vec<Unknown>,
    budget: &'a Budget,
}

impl<'a> FaceSimplex<'a> {
    pub fn new(faces: &'a [Face], budget: &'a Budget) -> Result<FaceSimplex<'a>, Limit> {
        let mut relaxation = Relaxation::default();
        let slacks =
            faces.iter().map(|face| relaxation.slack(&face.form, budget)).collect::<Result<_, _>>()?;
        let mut region = FaceSimplex { faces, relaxation, slacks, budget };
        region.place_faces();
        Ok(region)
    }

    /// Starts again with another lower limit for the sum of each face.
    fn place(&mut self, limit: impl Fn(usize, &Face) -> (DeltaRational, Tag)) {
        self.relaxation.simplex.roll_back(0);
        for (at, (face, sum)) in self.faces.iter().zip(&self.slacks).enumerate() {
            let (limit, tag) = limit(at, face);
            self.relaxation.simplex.restrict(*sum, End::Lower, limit, tag);
        }
    }

    fn place_faces(&mut self) {
        self.place(|_, face| ((-&face.form.constant).into(), face.origin));
    }

    /// The integer point nearest to that of the simplex, if it is in the region.
    fn rounded(&self, point: &Values) -> Option<Values> {
        let nearest = |value: &Rational| Rational::from(value.numer().div_nearest(value.denom()));
        let point: Values = point.iter().map(|(variable, value)| (variable, nearest(value))).collect();
        self.faces.iter().all(|face| !integer_value(&face.form, &point).is_negative()).then_some(point)
    }

    /// Rounds the centre of a unit cube that fits in the region (Bromberger and Weidenbach, 2016).
    /// One fits whenever the region holds a cone of full dimension.
    pub fn point_in_cube(&mut self) -> Result<Option<Values>, Limit> {
        // Rounding lowers a form by at most half the sum of its coefficients, and an integer value above −1 will do.
        self.place(|_, face| {
            let reach = face.form.terms.iter().fold(Int::ZERO, |sum, (_, a)| sum + a.abs());
            let twice = reach - Int::ONE - &face.form.constant * Int::from(2);
            (DeltaRational::new(Rational::new(twice, 2.into()), 0), GUESS)
        });
        let fits = self.relaxation.is_feasible(self.budget)?;
        let point = if fits { self.rounded(&self.relaxation.point()) } else { None };
        self.place_faces();
        Ok(point)
    }

    /// Depth-first branch and bound, which visits at most so many nodes. It splits the last variable that it can.
    pub fn branch(&mut self, nodes: usize, core: &mut InfeasibleCore) -> Result<Finding, Limit> {
        let start = self.relaxation.simplex.mark();
        let mut waiting: Vec<Branch> = Vec::new();
        let mut conflict = None;
        for node in 0..nodes {
            if conflict.is_none() {
                conflict = self.relaxation.simplex.check(self.budget)?;
            }
            if let Some(conflict) = &conflict {
                core.add(conflict);
            } else if let Some([near, far]) = self.split() {
                if node == 0
                    && let Some(point) = self.rounded(&self.relaxation.point())
                {
                    return Ok(Finding::Point(point));
                }
                waiting.extend([far, near]);
            } else {
                return Ok(Finding::Point(self.relaxation.point()));
            }
            let Some(Branch { mark, unknown, end, limit }) = waiting.pop() else { return Ok(Finding::Empty) };
            self.budget.spend(40 + 4 * self.faces.len() as u64)?;
            self.relaxation.simplex.roll_back(mark);
            conflict = self.relaxation.simplex.restrict(unknown, end, limit.into(), GUESS);
        }
        self.relaxation.simplex.roll_back(start);
        Ok(Finding::Undecided)
    }

    /// The two sides of a value that is no integer, the nearer first.
    fn split(&self) -> Option<[Branch; 2]> {
        let simplex = &self.relaxation.simplex;
        let fractional =
            self.relaxation.unknowns().filter(|(_, unknown)| !simplex.value(*unknown).real.is_integer());
        Some(Branch::around(fractional.max()?.1, simplex))
    }

    /// For each face, whether its form is bounded on the region; and a ray along which all others grow.
    ///
    /// It seeks a ray along which all forms grow. The forms of a conflict add up to a constant, so
    /// they are bounded, and need not grow at the next try.
    pub fn bounded_faces(&mut self) -> Result<(Vec<bool>, Values), Limit> {
        let mut is_bounded = vec![false; self.faces.len()];
        loop {
            self.place(|at, _| (Int::from(i32::from(!is_bounded[at])).into(), at as Tag));
            let Some(conflict) = self.relaxation.simplex.check(self.budget)? else { break };
            conflict.iter().for_each(|term| is_bounded[term.tag as usize] = true);
        }
        let ray = self.relaxation.point();
        self.place_faces();
        Ok((is_bounded, ray))
    }

    /// The last integer value that a bounded form takes towards `end`, over ℚ, and the faces that
    /// stop it. The region has rational points.
    pub fn reach(&mut self, form: &Affine, end: End) -> Result<(Int, Vec<FarkasTerm>), Limit> {
        if !self.relaxation.is_feasible(self.budget)? {
            return Err(Limit::SelfCheck);
        }
        let terms = self.relaxation.terms(form);
        let extreme = self.relaxation.simplex.extreme(&terms, end, self.budget)?.ok_or(Limit::SelfCheck)?;
        let integer =
            if end == End::Upper { extreme.value.floor() } else { extreme.value.real.ceil().to_integer() };
        Ok((integer + &form.constant, extreme.conflict))
    }
}
