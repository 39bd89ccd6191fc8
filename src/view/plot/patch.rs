//! What is left of a cell in the plane of the plot. On a number line the second coordinate is 0.

use num_traits::Zero;

use super::axes::Axes;
use super::floors::{self, Approximation};
use super::grid::Grid;
use super::line::{HalfPlane, LineRange, PlaneLine};
use super::polygon::{CUT_WORK, Polygon};
use super::viewport::{Spot, Vec2, Viewport, both, integral, vector};
use crate::arith::{Condition, Constraint, Echelon, Int, Plain, Quasi, Ring, Test, Values, Var};
use crate::budget::{Budget, Limit};
use crate::theory::Atom;

/// The solutions of a cell's equations and congruences.
#[derive(Clone, Debug)]
pub(super) enum Support {
    /// If all axes are integers. The others have a real one.
    Lattice(Grid),
    Point(Vec2),
    Line(PlaneLine),
    Plane,
}

impl Support {
    fn new(constraints: Vec<Constraint>, axes: Axes, budget: &Budget) -> Result<Option<Support>, Limit> {
        let Some(echelon) = Echelon::new(constraints, axes.ring(), budget)? else { return Ok(None) };
        let generators = echelon.generators(&[0, 1][..axes.count], budget)?;
        let planar = |values: &Values| both(|axis| values.get(axis as Var));
        if axes.are_integers() {
            let spot = |values: &Values| planar(values).map(|value| value.to_integer());
            let periods = generators.periods.iter().map(spot).collect();
            return Ok(Some(Support::Lattice(Grid { base: spot(&generators.base), periods })));
        }
        let base = planar(&generators.base);
        Ok(Some(match &generators.periods[..] {
            [] => Support::Point(base),
            [direction] => Support::Line(PlaneLine { base, direction: planar(direction) }),
            _ => Support::Plane,
        }))
    }

    fn holds(&self, point: &Vec2) -> bool {
        match self {
            Support::Lattice(grid) => integral(point).is_some_and(|spot| grid.holds(&spot)),
            Support::Point(own) => own == point,
            Support::Line(line) => line.holds(point),
            Support::Plane => true,
        }
    }

    fn lone_point(&self) -> Option<Vec2> {
        match self {
            Support::Lattice(grid) => grid.periods.is_empty().then(|| vector(&grid.base)),
            Support::Point(point) => Some(point.clone()),
            Support::Line(_) | Support::Plane => None,
        }
    }

    /// The line that it runs along, if it has just one direction.
    pub fn line(&self) -> Option<PlaneLine> {
        match self {
            Support::Lattice(Grid { base, periods }) => {
                (periods.len() == 1).then(|| PlaneLine { base: vector(base), direction: vector(&periods[0]) })
            }
            Support::Line(line) => Some(line.clone()),
            Support::Point(_) | Support::Plane => None,
        }
    }

    /// The polygon that these bounds leave of its line, or else of the plane.
    pub fn cut(&self, bounds: Vec<HalfPlane>, budget: &Budget) -> Result<Option<Polygon>, Limit> {
        match self.line() {
            Some(line) => Ok(Polygon::along(line, bounds)),
            None => Polygon::in_plane(bounds, budget),
        }
    }

    fn lies_in(&self, other: &Support) -> bool {
        match (self, other) {
            (Support::Lattice(inner), Support::Lattice(outer)) => {
                inner.periods.iter().all(|period| outer.spans(period)) && outer.holds(&inner.base)
            }
            (Support::Lattice(_), _) => false,
            (Support::Point(point), _) => other.holds(point),
            (Support::Line(line), _) => other.holds(&line.base) && other.holds(&line.at(&Int::ONE.into())),
            (Support::Plane, _) => matches!(other, Support::Plane),
        }
    }
}

/// The same conditions for a plane of reals: each congruence as a floor, or else an integer as its own
/// floor. Those come first, so that a cell is cut into rows before anything else.
fn over_the_reals(conditions: Vec<Condition>, axes: Axes) -> Vec<Condition> {
    let divides = |modulus: &Int, form: &Quasi| {
        Condition::non_negative(form.remainder(modulus, Ring::Rationals).negated())
    };
    let (mut first, mut rest) = (Vec::new(), Vec::new());
    let mut integer =
        (0..axes.count).find(|&axis| axes.is_integer[axis]).map(|axis| Quasi::variable(axis as Var));
    for Condition { form, test } in conditions {
        match test {
            Test::Multiple(modulus) => {
                integer.take_if(|variable| variable.is_parallel_to(&form));
                first.push(divides(&modulus, &form));
            }
            Test::Zero if !form.floors.is_empty() => {
                rest.extend([form.negated(), form].map(Condition::non_negative))
            }
            test => rest.push(Condition { form, test }),
        }
    }
    first.extend(integer.map(|variable| divides(&Int::ONE, &variable)));
    [first, rest].concat()
}

/// The points of a support that lie in a polygon, and that satisfy any conditions with floors.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub support: Support,
    /// With floors, it is only an outline round the points.
    pub polygon: Polygon,
    /// The inequalities that have floors.
    pub with_floors: Vec<Condition>,
    /// All that it was made from.
    pub conditions: Vec<Condition>,
    /// Its one point, if it has no room for another.
    pub lone_point: Option<Vec2>,
}

impl Patch {
    /// The conjunction of atoms about the axes. `None` where it is plainly empty.
    pub fn new(atoms: &[Atom], axes: Axes, budget: &Budget) -> Result<Option<Patch>, Limit> {
        // A plot of numbers has no proposition on an axis.
        let conditions = atoms.iter().map(Atom::condition).collect::<Option<_>>().ok_or(Limit::SelfCheck)?;
        let conditions = if axes.are_integers() { conditions } else { over_the_reals(conditions, axes) };
        Patch::of_conditions(conditions, axes, budget)
    }

    pub fn of_conditions(
        conditions: Vec<Condition>,
        axes: Axes,
        budget: &Budget,
    ) -> Result<Option<Patch>, Limit> {
        budget.spend(conditions.iter().map(|condition| 20 * condition.form.words()).sum())?;
        let mut plain = Plain::default();
        conditions.iter().for_each(|condition| plain.add(condition.clone(), axes.ring()));
        let (mut bounds, mut with_floors) = (Vec::new(), Vec::new());
        for inequality in plain.inequalities {
            if let Some(form) = inequality.form.affine() {
                let bound = HalfPlane::new(form, inequality.is_strict());
                // Beside floors an equation comes as two inequalities.
                if !axes.are_integers() && bounds.iter().any(|other| bound.is_opposite(other)) {
                    plain.rows.push(Constraint::equation(form.clone()));
                }
                bounds.push(bound);
            } else {
                bounds.extend(floors::bound(&inequality, Approximation::FromAbove, axes.ring()));
                with_floors.push(inequality);
            }
        }
        let support = Support::new(plain.rows, axes, budget)?;
        let Some(support) = support.filter(|_| !plain.is_false) else { return Ok(None) };
        let Some(polygon) = support.cut(bounds, budget)? else { return Ok(None) };
        let lone_corner =
            || Some(polygon.corners()).filter(|all| all.len() == 1 && polygon.is_bounded())?.pop();
        let lone_point = support.lone_point().or_else(lone_corner);
        let patch = Patch { support, polygon, with_floors, conditions, lone_point };
        Ok(patch.lone_point.as_ref().is_none_or(|point| patch.holds(point)).then_some(patch))
    }

    pub fn holds(&self, point: &Vec2) -> bool {
        self.polygon.holds(point) && self.support.holds(point) && self.floors_allow(point)
    }

    /// Whether a point lies in it or on its boundary, if it has no floors.
    pub fn touches(&self, point: &Vec2) -> bool {
        self.polygon.bounds.iter().all(|bound| bound.sign(point).is_ge()) && self.support.holds(point)
    }

    /// The corners of what a window has of its polygon, or of its stretch of a real line.
    pub fn in_view(&self, viewport: &Viewport, budget: &Budget) -> Result<Vec<Vec2>, Limit> {
        let Support::Line(line) = &self.support else { return self.polygon.clip(viewport.corners(), budget) };
        budget.spend(CUT_WORK * (4 + self.polygon.bounds.len() as u64))?;
        let interval = line.cut(viewport.bounds().iter().chain(&self.polygon.bounds));
        Ok(interval.iter().flat_map(LineRange::ends).map(|end| line.at(end)).collect())
    }

    pub fn has_floors(&self) -> bool {
        !self.with_floors.is_empty()
    }

    /// Whether a piece was left with floors, whose values are too close together to draw.
    pub fn is_crowded(&self) -> bool {
        self.has_floors() && self.lone_point.is_none()
    }

    pub fn floors_allow(&self, point: &Vec2) -> bool {
        !self.has_floors() || {
            let values = floors::values(point);
            self.with_floors.iter().all(|inequality| inequality.holds(&values))
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match &self.support {
            Support::Lattice(grid) => Some(grid),
            Support::Point(_) | Support::Line(_) | Support::Plane => None,
        }
    }

    /// Whether it has every integer point of its polygon, on a plot with this many axes.
    pub fn is_solid(&self, axes: usize) -> bool {
        let unit_step = |one: usize| -> Spot { both(|axis| Int::from(usize::from(axis == one))) };
        !self.has_floors() && self.grid().is_some_and(|grid| (0..axes).all(|one| grid.spans(&unit_step(one))))
    }

    /// Whether each of its bounds is on one axis.
    pub fn is_upright(&self) -> bool {
        self.polygon.bounds.iter().all(|bound| bound.normal.iter().any(Zero::is_zero))
    }

    /// Whether `other` is plainly all of it. `other` is of the next layer, as a slice may leave it.
    pub fn lies_in(&self, other: &Patch) -> bool {
        !other.has_floors()
            && self.support.lies_in(&other.support)
            && other.polygon.bounds.iter().all(|bound| self.polygon.bounds.contains(bound))
    }
}
