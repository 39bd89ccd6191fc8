//! A bounded system with the same minimum, on which branch and bound must end (after Bromberger, 2018).
//!
//! An inequality whose form can grow without end, while the objective stays level, can be left out: a long
//! enough step along that ray makes it true. What is left repeats along a lattice, so one period will do.
//! Of `q ≤ x < q + 1/2 ∧ x ≥ 7`, for an integer q, that leaves `q ≤ x < q + 1/2 ∧ q = 0`.

use num_integer::Integer;

use super::branching::{Face, FaceSimplex};
use super::system::LinearSystem;
use crate::arith::{
    Affine, Constraint, Echelon, Inequality, Int, Projection, Rational, Ring, Sorts, Values, Variables,
};
use crate::budget::{Budget, Limit};

pub(super) struct Bounding<'a> {
    pub bounded: LinearSystem,
    left_out: Vec<&'a Inequality>,
    /// In integers. It keeps the rows and the objective, and raises all that was left out.
    ray: Values,
}

fn homogeneous(form: &Affine) -> Affine {
    Affine { terms: form.terms.clone(), constant: Int::ZERO }
}

impl<'a> Bounding<'a> {
    /// The objective must have a least value over ℚ.
    pub fn new(
        system: &'a LinearSystem,
        objective: &Affine,
        sorts: impl Sorts,
        budget: &Budget,
    ) -> Result<Bounding<'a>, Limit> {
        let LinearSystem { rows, inequalities } = system;
        let (equations, congruences): (Vec<&Constraint>, Vec<_>) =
            rows.iter().partition(|row| row.is_equation());
        let level: Vec<Affine> =
            equations.iter().map(|row| &row.form).chain([objective]).map(homogeneous).collect();
        let level = level.iter().filter(|form| !form.terms.is_empty());
        let forms = inequalities.iter().map(|inequality| homogeneous(&inequality.form));
        let forms = forms.chain(level.flat_map(|form| [form.clone(), form.scaled(&-Int::ONE)]));
        let cone: Vec<Face> = forms.map(|form| Face { form, origin: 0 }).collect();
        let (is_bounded, ray) = FaceSimplex::new(&cone, budget)?.bounded_faces()?;

        let (mut bounded, mut left_out) =
            (LinearSystem { rows: rows.clone(), inequalities: Vec::new() }, Vec::new());
        for (inequality, is_bounded) in inequalities.iter().zip(&is_bounded) {
            if *is_bounded {
                bounded.inequalities.push(inequality.clone())
            } else {
                left_out.push(inequality)
            }
        }
        let fixed = cone.into_iter().zip(is_bounded).filter(|(_, is_bounded)| *is_bounded);
        let repetitions = repetitions(fixed.map(|(face, _)| face.form), &congruences, sorts, budget)?;
        for integer in Affine::all_variables(bounded.forms()).into_iter().filter(|v| !sorts.is_real(*v)) {
            let period = repetitions.row(integer).map_or(Int::ONE, |row| row.step());
            if !period.is_zero() {
                let (value, last) = (Affine::variable(integer), Rational::from(period - Int::ONE));
                bounded
                    .inequalities
                    .extend([value.shortfall(&last), value].map(|form| Inequality { form, strict: false }));
            }
        }
        let denominators = ray.iter().fold(Int::ONE, |common, (_, value)| common.lcm(value.denom()));
        let scale = congruences.iter().fold(Int::ONE, |common, row| common.lcm(&row.modulus)) * denominators;
        let ray = ray.iter().map(|(variable, value)| (variable, value * &scale)).collect();
        Ok(Bounding { bounded, left_out, ray })
    }

    /// Moves a point of the bounded system to one of the original.
    pub fn restore(&self, point: &mut Values) {
        let steps_for = |Inequality { form, strict }: &&Inequality| {
            let steps = -point.sum(&form.terms, &form.constant) / self.ray.sum(&form.terms, &Int::ZERO);
            if *strict { steps.floor().to_integer() + Int::ONE } else { steps.ceil().to_integer() }
        };
        let steps = self.left_out.iter().map(steps_for).max().unwrap_or_default();
        for (variable, step) in self.ray.iter() {
            point.set(variable, point.get(variable) + step * &steps);
        }
    }
}

/// The integer parts of the moves that change none of these forms, and keep the congruences.
fn repetitions(
    forms: impl Iterator<Item = Affine>,
    congruences: &[&Constraint],
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Echelon, Limit> {
    let mut equations: Vec<Constraint> = forms.map(|form| Constraint::equation(form).normalized()).collect();
    equations.sort_unstable();
    equations.dedup();
    let reals: Variables =
        equations.iter().flat_map(|row| row.form.variables()).filter(|v| sorts.is_real(*v)).collect();
    let shadow =
        Projection::new(equations, &reals, Ring::Rationals, budget)?.ok_or(Limit::SelfCheck)?.shadow();
    let kept = congruences
        .iter()
        .map(|row| Constraint { form: homogeneous(&row.form), modulus: row.modulus.clone() });
    let rows = shadow.rows().iter().map(|row| Constraint::clone(row)).chain(kept).collect();
    Echelon::new(rows, Ring::Integers, budget)?.ok_or(Limit::SelfCheck)
}
