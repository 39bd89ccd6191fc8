//! The formula's own atoms in the plane of the plot: a line for each, or a family of lines for a congruence.

use super::axes::Axes;
use super::data::{AtomLines, AtomTruth, ConstraintCorner};
use super::line::{HalfPlane, Stretch};
use super::patch::Patch;
use super::polygon::{CUT_WORK, Polygon};
use super::viewport::{Pixels, Vec2, Viewport, both, ceiling, floor, length, magnitude, rational};
use crate::arith::{Condition, Int, Rational, Test, Values};
use crate::budget::{Budget, Limit};
use crate::theory::Atom;

/// In pixels: lines of a family that are closer than this would hide all else.
const LEAST_GAP: f64 = 7.0;
/// In pixels: a pointer this near to a line is on it.
const REACH: f64 = 7.0;

/// An atom that the slice leaves about the axes alone.
pub(super) struct DrawnAtom {
    /// Its position among those that were loaded.
    pub atom: usize,
    condition: Condition,
    /// Where its form is at least 0.
    bound: HalfPlane,
}

impl DrawnAtom {
    /// The condition has no floor.
    pub fn new(atom: usize, condition: Condition) -> DrawnAtom {
        DrawnAtom { atom, bound: HalfPlane::new(&condition.form.linear, false), condition }
    }

    pub fn modulus(&self) -> Option<&Int> {
        if let Test::Multiple(modulus) = &self.condition.test { Some(modulus) } else { None }
    }

    /// The line on which its form is 0, as a cell of reals. A congruence has no one line.
    pub fn edge(&self, axes: Axes, budget: &Budget) -> Result<Option<Patch>, Limit> {
        if self.modulus().is_some() {
            return Ok(None);
        }
        Patch::new(&[Atom::from(Condition::zero(self.condition.form.clone()))], axes.as_reals(), budget)
    }

    /// The way in which its form grows as it looks, of length 1; and the most that it grows in a pixel along an axis.
    fn gradient(&self, viewport: &Viewport) -> (Pixels, Rational) {
        let slopes = both(|axis| &viewport.unit[axis] * &self.bound.normal[axis]);
        let steepest = magnitude(&slopes[0]).max(magnitude(&slopes[1]));
        let way = viewport.stride(&both(|axis| &slopes[axis] / &steepest * &viewport.unit[axis]));
        (way.map(|part| part / length(way)), steepest)
    }

    /// How far apart, in pixels, two of its lines are whose values differ by so much.
    fn distance(&self, difference: &Rational, viewport: &Viewport) -> f64 {
        let (way, steepest) = self.gradient(viewport);
        let along_axis =
            viewport.stride(&[magnitude(difference) / steepest * &viewport.unit[0], rational(0)])[0];
        along_axis * way[0].abs().max(way[1].abs())
    }

    fn is_crowded(&self, viewport: &Viewport) -> bool {
        self.modulus().is_some_and(|modulus| self.distance(&modulus.clone().into(), viewport) < LEAST_GAP)
    }

    /// The values of its form on those of its lines that can meet the window.
    fn levels(&self, viewport: &Viewport) -> Vec<Int> {
        let Some(modulus) = self.modulus() else { return vec![Int::ZERO] };
        let steps =
            Vec::from_iter(viewport.corners().iter().map(|corner| self.bound.value(corner) / modulus));
        let (Some(first), Some(last)) = (steps.iter().map(ceiling).min(), steps.iter().map(floor).max())
        else {
            return Vec::new();
        };
        let multiples = std::iter::successors(Some(first), |step| Some(step + Int::ONE));
        multiples.take_while(|step| *step <= last).map(|step| step * modulus).collect()
    }

    /// On a number line a bound is given even outside the window, since its ray may still cross that.
    pub fn lines(&self, viewport: &Viewport, axes: Axes, budget: &Budget) -> Result<AtomLines, Limit> {
        let (crowded, window, mut lines) = (self.is_crowded(viewport), viewport.bounds(), Vec::new());
        for level in if crowded { Vec::new() } else { self.levels(viewport) } {
            budget.spend(4 * CUT_WORK)?;
            let line = HalfPlane { constant: &self.bound.constant - level, ..self.bound.clone() }.edge();
            if axes.count == 1 {
                lines.push([viewport.place(&line.base); 2]);
            } else if let Some(interval) = line.cut(&window) {
                lines.extend(placed(&Stretch { line, interval }, viewport));
            }
        }
        let inward = self.condition.is_inequality().then(|| self.gradient(viewport).0);
        Ok(AtomLines { atom: self.atom, lines, inward, crowded })
    }

    /// How far a point is from the nearest of its lines, in pixels, if the pointer there is on that line.
    pub fn nearness(&self, point: &Vec2, viewport: &Viewport) -> Option<f64> {
        let value = self.bound.value(point);
        let off = match self.modulus() {
            Some(modulus) => &value - (&value / modulus).round() * modulus,
            None => value,
        };
        Some(self.distance(&off, viewport))
            .filter(|distance| *distance <= REACH && !self.is_crowded(viewport))
    }

    pub fn truth(&self, point: &Vec2) -> AtomTruth {
        let holds = self.condition.holds(&Values::from_iter((0..).zip(point.iter().cloned())));
        AtomTruth { atom: self.atom, holds }
    }

    /// The half-planes whose meet is its closure over ℝ.
    fn bounds(&self) -> Vec<HalfPlane> {
        let opposite = || HalfPlane::new(&self.condition.form.linear.map(|a| -a), false);
        match self.condition.test {
            Test::Zero => vec![self.bound.clone(), opposite()],
            Test::NonNegative | Test::Positive => vec![self.bound.clone()],
            Test::Multiple(_) | Test::NonZero => Vec::new(),
        }
    }
}

/// The ends of a bounded stretch.
pub(super) fn placed(stretch: &Stretch, viewport: &Viewport) -> Option<[Pixels; 2]> {
    Vec::from_iter(stretch.ends().map(|end| viewport.place(&end))).try_into().ok()
}

/// The corners in the window of the polygon that these constraints make over ℝ.
pub(super) fn corners(
    constraints: &[&DrawnAtom],
    viewport: &Viewport,
    budget: &Budget,
) -> Result<Vec<ConstraintCorner>, Limit> {
    let polygon = Polygon::in_plane(constraints.iter().flat_map(|it| it.bounds()).collect(), budget)?;
    let mut corners = polygon.unwrap_or_default().corners();
    corners.sort();
    corners.dedup();
    let corner = |point: &Vec2| {
        let sides =
            constraints.iter().filter(|it| it.condition.is_inequality() && it.bound.sign(point).is_eq());
        let inward = sides.map(|side| side.gradient(viewport).0);
        ConstraintCorner {
            place: viewport.place(point),
            values: point.iter().map(ToString::to_string).collect(),
            outward: inward.fold([0.0; 2], |sum, way| both(|axis| sum[axis] - way[axis])),
        }
    };
    Ok(corners.iter().map(corner).filter(|corner| viewport.shows(corner.place)).collect())
}
