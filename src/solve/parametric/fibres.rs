//! The size of a bounded cell's fibre over each value of the parameters, as a sum over its vertices.
//!
//! The cell is first made a polytope. A floor of unknowns is linear in each residue class, or becomes one more
//! unknown, as the quotient in a congruence does; each has one value, so they add no points. Then the equations are solved:
//! `2x + 4y = n` leaves y, and asks that n is even.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::domain::{cell_of, conditions_of};
use crate::arith::{
    Condition, Floor, Int, ParametricPolytope, Plain, Quasi, QuasiPolynomial, Rational, Test, Var,
    components, count_integer_points,
};
use crate::budget::{Budget, Limit};
use crate::theory::{AnyCell, IncrementalContext, Point, Space};

/// A cell with a floor of real unknowns is cut into at most so many parts.
const MOST_VALUES: i64 = 2000;
/// One with floors of integers is cut into residue classes, within these bounds.
const GREATEST_MODULUS: i32 = 12;
const MOST_CLASSES: i32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FibreSize {
    /// The number of points. The unknowns are integers.
    Count,
    /// The unknowns are reals.
    Volume,
}

/// A term that counts where the parameters lie in its guard.
#[derive(Clone, Debug)]
pub(super) struct GuardedTerm {
    pub guard: AnyCell,
    pub value: QuasiPolynomial,
}

/// Adds up the terms that have the same guard.
pub(super) fn collected(mut terms: Vec<GuardedTerm>, budget: &Budget) -> Result<Vec<GuardedTerm>, Limit> {
    let (mut positions, mut groups) = (FxHashMap::default(), Vec::new());
    for GuardedTerm { guard, value } in terms.drain(..) {
        budget.spend(guard.words() + value.work())?;
        let at = *positions.entry(guard.clone()).or_insert(groups.len());
        groups.extend((at == groups.len()).then_some((guard, Vec::new())));
        groups[at].1.push(value);
    }
    terms.extend(
        groups.into_iter().map(|(guard, values)| GuardedTerm { guard, value: QuasiPolynomial::sum(values) }),
    );
    terms.retain(|term| !term.value.is_zero());
    Ok(terms)
}

/// Each further dimension raises the degree of every term, which costs more than a few cells do.
fn has_few_classes(floors: &[Rc<Floor>]) -> bool {
    let classes = floors.iter().fold(Int::ONE, |classes, floor| classes * &floor.divisor);
    classes <= MOST_CLASSES.into()
        && floors.iter().all(|floor| !floor.is_real && floor.divisor <= GREATEST_MODULUS.into())
}

pub(super) struct Fibres<'a> {
    pub size: FibreSize,
    /// In rising order. Every other variable is an unknown.
    pub parameters: &'a [Var],
    pub space: &'a Space,
    pub budget: &'a Budget,
}

impl Fibres<'_> {
    fn is_unknown(&self, variable: Var) -> bool {
        self.parameters.binary_search(&variable).is_err()
    }

    pub fn has_unknown(&self, form: &Quasi) -> bool {
        form.mentions(&|variable| self.is_unknown(variable))
    }

    fn unknowns_in(&self, form: &Quasi) -> Vec<Var> {
        form.linear.variables().filter(|variable| self.is_unknown(*variable)).collect()
    }

    pub fn terms(&self, cell: &AnyCell) -> Result<Vec<GuardedTerm>, Limit> {
        let (mut open, mut terms) = (vec![cell.clone()], Vec::new());
        while let Some(cell) = open.pop() {
            let conditions = conditions_of(&cell);
            let is_flat =
                |condition: &Condition| condition.test == Test::Zero && self.has_unknown(&condition.form);
            let floors = self.floors(&conditions);
            match (self.size, floors.first()) {
                (FibreSize::Count, Some(floor)) if has_few_classes(&floors) => {
                    open.extend(self.by_residues(&conditions, floor)?)
                }
                (FibreSize::Count, _) => {
                    let mut space = self.space.clone();
                    let conditions = self.without_floors(conditions, &mut space)?;
                    terms.extend(self.of_polytope(self.without_equations(conditions)?, space.unused())?);
                }
                (FibreSize::Volume, _) if conditions.iter().any(is_flat) => {}
                (FibreSize::Volume, Some(floor)) => open.extend(self.by_values(&cell, &conditions, floor)?),
                (FibreSize::Volume, None) => terms.extend(self.of_polytope(conditions, self.space.unused())?),
            }
        }
        Ok(terms)
    }

    /// The number of points in one fibre, by the method that knows no parameters.
    pub fn count_at(&self, cell: &AnyCell, point: &Point) -> Result<Int, Limit> {
        let mut conditions = conditions_of(cell);
        for parameter in self.parameters {
            let (value, denominator) = point.number(*parameter).into_raw();
            for Condition { form, .. } in
                conditions.iter_mut().filter(|it| it.form.mentions(&|at| at == *parameter))
            {
                *form = form.substituted(*parameter, &value.clone().into(), &denominator, self.space);
            }
        }
        let mut plain = Plain::default();
        conditions.iter().for_each(|condition| plain.add(condition.clone(), self.space));
        if plain.is_false {
            return Ok(Int::ZERO);
        }
        let system = self.space.system(conditions);
        count_integer_points(&system.rows, &system.inequalities, self.budget)
    }

    /// The floors of unknowns, each after those inside it.
    fn floors(&self, conditions: &[Condition]) -> Vec<Rc<Floor>> {
        let mut floors = Vec::new();
        conditions.iter().for_each(|condition| condition.form.collect_floors(&mut floors));
        floors.retain(|floor| self.has_unknown(&floor.numerator));
        floors
    }

    /// The conditions with `value` for a floor, and those which say that it is the floor's value.
    fn with_floor_as(&self, conditions: &[Condition], floor: &Rc<Floor>, value: &Quasi) -> Vec<Condition> {
        let replaced = |Condition { form, test }: &Condition| Condition {
            form: form.floor_replaced(floor, value, &Int::ONE, self.space),
            test: test.clone(),
        };
        conditions.iter().map(replaced).chain(floor.bounds(value)).collect()
    }

    /// In each residue class a floor is linear.
    fn by_residues(&self, conditions: &[Condition], floor: &Rc<Floor>) -> Result<Vec<AnyCell>, Limit> {
        let part = |residue: i64| {
            let multiple = floor.numerator.clone().plus(&(-residue).into());
            let replaced = |condition: &Condition| match condition.is_inequality() {
                true => Condition {
                    form: condition.form.floor_replaced(floor, &multiple, &floor.divisor, self.space),
                    test: condition.test.clone(),
                },
                false => condition.clone(),
            };
            let class = Condition { form: multiple.clone(), test: Test::Multiple(floor.divisor.clone()) };
            cell_of(conditions.iter().map(replaced).chain([class]).collect(), self.space, self.budget)
                .transpose()
        };
        (0..floor.divisor.to_i64().unwrap_or(0)).filter_map(part).collect()
    }

    fn by_values(
        &self,
        cell: &AnyCell,
        conditions: &[Condition],
        floor: &Rc<Floor>,
    ) -> Result<Vec<AnyCell>, Limit> {
        let range = IncrementalContext::of(cell, self.space, self.budget)?.range(&floor.clone().into())?;
        let [least, greatest] = range.ok_or(Limit::UnboundedFloor)?;
        let width = (greatest - &least).to_i64().filter(|width| *width < MOST_VALUES).ok_or(Limit::Cases)?;
        let part = |offset: i64| {
            let conditions = self.with_floor_as(conditions, floor, &(&least + Int::from(offset)).into());
            cell_of(conditions, self.space, self.budget).transpose()
        };
        (0..=width).filter_map(part).collect()
    }

    /// With new integers from `space` for the floors and congruences of unknowns, and no real beside an unknown.
    fn without_floors(
        &self,
        mut conditions: Vec<Condition>,
        space: &mut Space,
    ) -> Result<Vec<Condition>, Limit> {
        while let Some(floor) = self.floors(&conditions).first() {
            self.budget.spend(20 * conditions.iter().map(|condition| condition.form.words()).sum::<u64>())?;
            conditions = self.with_floor_as(&conditions, floor, &Quasi::variable(space.fresh_local()));
        }
        for condition in conditions.iter_mut().filter(|condition| self.has_unknown(&condition.form)) {
            *condition = match &condition.test {
                Test::Zero => continue,
                Test::Multiple(modulus) => {
                    Condition::zero(condition.form.adding(modulus, &Quasi::variable(space.fresh_local())))
                }
                _ => Condition::non_negative(condition.greatest_multiple(&Int::ONE, self.space)),
            };
        }
        Ok(conditions)
    }

    /// Euclid's algorithm changes the unknowns until an equation has only one, which is then written out.
    fn without_equations(&self, mut conditions: Vec<Condition>) -> Result<Vec<Condition>, Limit> {
        while let Some(at) =
            conditions.iter().position(|it| it.test == Test::Zero && self.has_unknown(&it.form))
        {
            self.budget.spend(20 * conditions.iter().map(|condition| condition.form.words()).sum::<u64>())?;
            let equation = conditions[at].form.clone();
            let own: Vec<_> =
                equation.linear.terms.iter().filter(|(variable, _)| self.is_unknown(*variable)).collect();
            let (unknown, a) = *own.iter().min_by_key(|(_, a)| a.abs()).ok_or(Limit::SelfCheck)?;
            let (mut value, mut denominator) = (Quasi::variable(*unknown), Int::ONE);
            if own.len() == 1 {
                value = value.combined(&a.abs(), &equation, &-(a / &a.abs()));
                denominator = a.abs();
                conditions[at] = Condition { form: value.clone(), test: Test::Multiple(a.abs()) };
            }
            for (other, b) in own.iter().filter(|(other, _)| other != unknown) {
                let quotient = b.div_nearest(&a.abs()) * (a / &a.abs());
                value = value.adding(&-quotient, &Quasi::variable(*other));
            }
            for Condition { form, .. } in
                conditions.iter_mut().filter(|it| it.form.linear.coefficient(*unknown).is_some())
            {
                *form = form.substituted(*unknown, &value, &denominator, self.space);
            }
        }
        Ok(conditions)
    }

    /// Unknowns that no face links are measured apart, and their sizes are multiplied.
    fn of_polytope(&self, conditions: Vec<Condition>, unused: Var) -> Result<Vec<GuardedTerm>, Limit> {
        let (faces, context): (Vec<_>, Vec<_>) =
            conditions.into_iter().partition(|it| self.has_unknown(&it.form));
        let Some(guard) = cell_of(context.clone(), self.space, self.budget)? else { return Ok(Vec::new()) };
        let mut product = vec![GuardedTerm { guard, value: Rational::from(Int::ONE).into() }];
        let faces = faces.into_iter().map(|face| face.form).collect();
        for linked in components(faces, |face| self.unknowns_in(face)) {
            let factor = self.of_vertices(&linked, &context, unused)?;
            let mut terms = Vec::new();
            for (left, right) in product.iter().flat_map(|left| factor.iter().map(move |right| (left, right)))
            {
                if let Some(guard) = left.guard.meet(&right.guard, self.budget)? {
                    terms.push(GuardedTerm { guard, value: left.value.times(&right.value, self.budget)? });
                }
            }
            product = collected(terms, self.budget)?;
        }
        Ok(product)
    }

    fn of_vertices(
        &self,
        faces: &[Quasi],
        context: &[Condition],
        unused: Var,
    ) -> Result<Vec<GuardedTerm>, Limit> {
        let mut unknowns: Vec<Var> = faces.iter().flat_map(|face| self.unknowns_in(face)).collect();
        unknowns.sort_unstable();
        unknowns.dedup();
        let polytope = ParametricPolytope::new(faces, &unknowns, context, unused);
        let (mut known, mut guards, mut vertices) = (FxHashMap::default(), Vec::new(), Vec::new());
        for vertex in polytope.vertices(self.budget)? {
            let tight = vertex.region.iter().map(|border| border.clone().tightened(self.space));
            let mut region: Vec<Condition> =
                tight.filter(|border| border.constant_truth() != Some(true)).collect();
            region.sort();
            region.dedup_by(|weaker, stronger| stronger.plainly_implies(weaker));
            if !known.contains_key(&region) {
                known.insert(region.clone(), cell_of([&region, context].concat(), self.space, self.budget)?);
            }
            if let Some(guard) = &known[&region] {
                guards.push(guard.clone());
                vertices.push(vertex);
            }
        }
        let values = match self.size {
            FibreSize::Count => polytope.counts(&vertices, self.space, self.budget)?,
            FibreSize::Volume => polytope.volumes(&vertices, self.budget)?,
        };
        collected(
            guards.into_iter().zip(values).map(|(guard, value)| GuardedTerm { guard, value }).collect(),
            self.budget,
        )
    }
}
