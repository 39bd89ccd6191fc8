//! How many integer points a bounded polyhedron has, without listing them.
//!
//! Equations and congruences go first, by a change of [`Coordinates`]. Then two methods take turns.
//! [`cones`] does not mind how large the numbers are, but slows with the dimension. Slices do not mind the
//! dimension where each variable has few values: `x + y + z ≤ 2` over ℕ has the slices `y + z ≤ 2`,
//! `y + z ≤ 1` and `y + z ≤ 0`, with 6, 3 and 1 points. A slice that comes twice is counted once.
//! Where the faces move with parameters, [`parametric`] gives the count as a formula in those.

mod cone;
mod cones;
mod draws;
mod parametric;
mod unimodular;
mod vertices;

use rustc_hash::FxHashMap;

pub(crate) use self::parametric::ParametricPolytope;
use super::coordinates::Coordinates;
use super::lenstra::tightened;
use super::relaxation::Relaxation;
use crate::arith::{Affine, Constraint, Inequality, Int, Var, components};
use crate::budget::{Budget, Limit};
use crate::methods::Method;
use crate::portfolio;

/// Each method's first share of work: about a millisecond.
const FIRST_SHARE: u64 = 1_000_000;
/// A slice in which every variable has more values than this is not cut again, but counted by cones.
const MOST_SLICES: i32 = 64;
/// Slicing recurses once for each variable.
const MOST_DIMENSIONS: usize = 400;

/// The number of values for the variables that are mentioned. There must be some over ℚ, and all bounded.
pub(crate) fn count_integer_points(
    rows: &[Constraint],
    faces: &[Inequality],
    budget: &Budget,
) -> Result<Int, Limit> {
    let forms = rows.iter().map(|row| &row.form).chain(faces.iter().map(|face| &face.form));
    let Some(coordinates) = Coordinates::new(rows.to_vec(), forms.flat_map(Affine::variables), budget)?
    else {
        return Ok(Int::ZERO);
    };
    if coordinates.count() > MOST_DIMENSIONS {
        return Err(Limit::Dimensions);
    }
    let mut forms = Vec::new();
    for Inequality { form, strict } in faces {
        let mut form = coordinates.rewritten(form, budget)?;
        form.constant -= &Int::from(i32::from(*strict));
        forms.push(form);
    }
    Counter { known: FxHashMap::default(), budget }.product(forms, Counter::by_turns)
}

/// Forms that must be at least 0: in lowest terms, in order, and linked by their variables.
type Faces = Vec<Affine>;

/// The integer values that a variable may take, as far as the simplex can tell.
struct ValueRange {
    variable: Var,
    least: Int,
    values: Int,
}

struct Counter<'a> {
    known: FxHashMap<Faces, Int>,
    budget: &'a Budget,
}

impl Counter<'_> {
    /// Counts each group of linked variables apart.
    fn product(
        &mut self,
        mut forms: Vec<Affine>,
        count: fn(&mut Self, Faces) -> Result<Int, Limit>,
    ) -> Result<Int, Limit> {
        self.budget.spend(forms.iter().map(|form| 8 * form.words()).sum())?;
        if forms.iter().any(|form| form.terms.is_empty() && form.constant.is_negative()) {
            return Ok(Int::ZERO);
        }
        forms = forms.into_iter().filter(|form| !form.terms.is_empty()).map(tightened).collect();
        forms.sort_unstable();
        forms.dedup_by(|weaker, stronger| weaker.terms == stronger.terms);
        let mut product = Int::ONE;
        for faces in components(forms, |form| form.variables().collect()) {
            product = product
                * match &faces[..] {
                    // These are `b − x ≥ 0` and `x + a ≥ 0`.
                    [upper, lower] if upper.terms.len() == 1 && lower.terms.len() == 1 => {
                        (&upper.constant + &lower.constant + Int::ONE).max(Int::ZERO)
                    }
                    _ => count(self, faces)?,
                };
        }
        Ok(product)
    }

    fn by_turns(&mut self, faces: Faces) -> Result<Int, Limit> {
        let budget = self.budget;
        portfolio::run(portfolio::COUNT, FIRST_SHARE, budget, |method| match method {
            Method::Cones => cones::count(&faces, budget).map(Some),
            _ => self.by_slices(faces.clone()).map(Some),
        })
    }

    fn by_slices(&mut self, faces: Faces) -> Result<Int, Limit> {
        if let Some(count) = self.known.get(&faces) {
            return Ok(count.clone());
        }
        let mut count = Int::ZERO;
        match self.narrowest(&faces)? {
            None => {}
            Some(span) if span.values > MOST_SLICES.into() => count = cones::count(&faces, self.budget)?,
            Some(ValueRange { variable, least, values }) => {
                for offset in 0..values.to_i64().unwrap_or_default() {
                    let value = &least + Int::from(offset);
                    let slice = faces.iter().map(|face| with_value(face, variable, &value)).collect();
                    count += &self.product(slice, Counter::by_slices)?;
                }
            }
        }
        self.budget.keep(faces.iter().map(Affine::words).sum())?;
        self.known.insert(faces, count.clone());
        Ok(count)
    }

    /// The variable with the fewest values, unless there is no point even over ℚ.
    fn narrowest(&self, faces: &[Affine]) -> Result<Option<ValueRange>, Limit> {
        let mut relaxation = Relaxation::default();
        for face in faces {
            relaxation.add(&Inequality { form: face.clone(), strict: false }, self.budget)?;
        }
        if !relaxation.is_feasible(self.budget)? {
            return Ok(None);
        }
        let mut spans = Vec::new();
        for variable in Affine::all_variables(faces) {
            let mut least = |sign: i32| {
                let least =
                    relaxation.least(&Affine::variable(variable).scaled(&sign.into()), self.budget)?;
                least.map(|least| least.value.ceil().to_integer()).ok_or(Limit::SelfCheck)
            };
            let (least, greatest) = (least(1)?, -least(-1)?);
            spans.push(ValueRange { variable, values: greatest - &least + Int::ONE, least });
        }
        Ok(spans.into_iter().min_by(|a, b| a.values.cmp(&b.values)))
    }
}

fn with_value(form: &Affine, variable: Var, value: &Int) -> Affine {
    let Some(coefficient) = form.coefficient(variable) else { return form.clone() };
    let terms = form.terms.iter().filter(|(other, _)| *other != variable).cloned().collect();
    Affine { terms, constant: &form.constant + coefficient * value }
}
