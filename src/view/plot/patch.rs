//! What is left of a cell in the plane of the plot. On a number line the second coordinate is 0.

use num_traits::Zero;

use super::floors::{self, Estimate};
use super::grid::Grid;
use super::line::{HalfPlane, Line};
use super::polygon::Polygon;
use super::window::{Spot, Vector, both, integral, vector};
use crate::arith::{Condition, Constraint, Echelon, Int, Plain, Values, Var};
use crate::budget::{Budget, Limit};
use crate::theory::{Atom, Theory};

/// The numbers of a plot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Space {
    pub theory: Theory,
    /// One or two.
    pub axes: usize,
}

impl Space {
    pub fn has_integers(self) -> bool {
        self.theory != Theory::Real
    }
}

/// The solutions of a cell's equations and congruences.
#[derive(Clone, Debug)]
pub(super) enum Carrier {
    /// Over the integers. The others are over the reals.
    Lattice(Grid),
    Point(Vector),
    Line(Line),
    Plane,
}

impl Carrier {
    fn new(constraints: Vec<Constraint>, space: Space, budget: &Budget) -> Result<Option<Carrier>, Limit> {
        let Some(echelon) = Echelon::new(constraints, space.theory.ring(), budget)? else { return Ok(None) };
        let generators = echelon.generators(&[0, 1][..space.axes], budget)?;
        let planar = |values: &Values| both(|axis| values.get(axis as Var));
        if space.has_integers() {
            let spot = |values: &Values| planar(values).map(|value| value.to_integer());
            let periods = generators.periods.iter().map(spot).collect();
            return Ok(Some(Carrier::Lattice(Grid { base: spot(&generators.base), periods })));
        }
        let base = planar(&generators.base);
        Ok(Some(match &generators.periods[..] {
            [] => Carrier::Point(base),
            [direction] => Carrier::Line(Line { base, direction: planar(direction) }),
            _ => Carrier::Plane,
        }))
    }

    fn holds(&self, point: &Vector) -> bool {
        match self {
            Carrier::Lattice(grid) => integral(point).is_some_and(|spot| grid.holds(&spot)),
            Carrier::Point(own) => own == point,
            Carrier::Line(line) => line.holds(point),
            Carrier::Plane => true,
        }
    }

    fn lone_point(&self) -> Option<Vector> {
        match self {
            Carrier::Lattice(grid) => grid.periods.is_empty().then(|| vector(&grid.base)),
            Carrier::Point(point) => Some(point.clone()),
            Carrier::Line(_) | Carrier::Plane => None,
        }
    }

    /// The line that it runs along, if it has just one direction.
    pub fn line(&self) -> Option<Line> {
        match self {
            Carrier::Lattice(Grid { base, periods }) => {
                (periods.len() == 1).then(|| Line { base: vector(base), direction: vector(&periods[0]) })
            }
            Carrier::Line(line) => Some(line.clone()),
            Carrier::Point(_) | Carrier::Plane => None,
        }
    }

    /// The polygon that these bounds leave of its line, or else of the plane.
    pub fn cut(&self, bounds: Vec<HalfPlane>, budget: &Budget) -> Result<Option<Polygon>, Limit> {
        match self.line() {
            Some(line) => Ok(Polygon::along(line, bounds)),
            None => Polygon::in_plane(bounds, budget),
        }
    }

    fn lies_in(&self, other: &Carrier) -> bool {
        match (self, other) {
            (Carrier::Lattice(inner), Carrier::Lattice(outer)) => {
                inner.periods.iter().all(|period| outer.spans(period)) && outer.holds(&inner.base)
            }
            (Carrier::Lattice(_), _) => false,
            (Carrier::Point(point), _) => other.holds(point),
            (Carrier::Line(line), _) => other.holds(&line.base) && other.holds(&line.at(&Int::ONE.into())),
            (Carrier::Plane, _) => matches!(other, Carrier::Plane),
        }
    }
}

/// The points of a carrier that lie in a polygon, and that satisfy any conditions with floors.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub carrier: Carrier,
    /// With floors, it is only an outline round the points.
    pub polygon: Polygon,
    /// The inequalities that have floors.
    pub with_floors: Vec<Condition>,
    /// All that it was made from.
    pub conditions: Vec<Condition>,
    /// Its one point, if it has no room for another.
    pub lone_point: Option<Vector>,
}

impl Patch {
    /// The conjunction of atoms about the axes. `None` where it is plainly empty.
    pub fn new(atoms: &[Atom], space: Space, budget: &Budget) -> Result<Option<Patch>, Limit> {
        // A plot of numbers has no proposition on an axis.
        let conditions = atoms.iter().map(Atom::condition).collect::<Option<_>>().ok_or(Limit::SelfCheck)?;
        Patch::of_conditions(conditions, space, budget)
    }

    pub fn of_conditions(
        conditions: Vec<Condition>,
        space: Space,
        budget: &Budget,
    ) -> Result<Option<Patch>, Limit> {
        let mut plain = Plain::default();
        conditions.iter().for_each(|condition| plain.add(condition.clone(), space.theory.ring()));
        let carrier = Carrier::new(plain.rows, space, budget)?;
        let Some(carrier) = carrier.filter(|_| !plain.is_false) else { return Ok(None) };
        let (mut bounds, mut with_floors) = (Vec::new(), Vec::new());
        for inequality in plain.inequalities {
            if let Some(form) = inequality.form.affine() {
                bounds.push(HalfPlane::new(form, inequality.is_strict()));
            } else {
                bounds.extend(floors::bound(&inequality, Estimate::FromAbove));
                with_floors.push(inequality);
            }
        }
        let Some(polygon) = carrier.cut(bounds, budget)? else { return Ok(None) };
        let lone_corner =
            || Some(polygon.corners()).filter(|all| all.len() == 1 && polygon.is_bounded())?.pop();
        let lone_point = carrier.lone_point().or_else(lone_corner);
        let patch = Patch { carrier, polygon, with_floors, conditions, lone_point };
        Ok(patch.lone_point.as_ref().is_none_or(|point| patch.holds(point)).then_some(patch))
    }

    pub fn holds(&self, point: &Vector) -> bool {
        self.polygon.holds(point) && self.carrier.holds(point) && self.floors_allow(point)
    }

    pub fn has_floors(&self) -> bool {
        !self.with_floors.is_empty()
    }

    pub fn floors_allow(&self, point: &Vector) -> bool {
        !self.has_floors() || {
            let values = floors::values(point);
            self.with_floors.iter().all(|inequality| inequality.holds(&values))
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match &self.carrier {
            Carrier::Lattice(grid) => Some(grid),
            Carrier::Point(_) | Carrier::Line(_) | Carrier::Plane => None,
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
            && self.carrier.lies_in(&other.carrier)
            && other.polygon.bounds.iter().all(|bound| self.polygon.bounds.contains(bound))
    }
}
