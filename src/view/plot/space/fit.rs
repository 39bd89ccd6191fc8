//! The first box: the one that shows the shape.
//!
//! It takes in the cells' vertices, and of a cell that has none the place nearest the origin. A lattice
//! also needs room to repeat. The box then closes in on what it holds, so that an octant fills it.

use super::cuboid::Cuboid;
use super::geometry::{ExactPoint, SpaceBound, SpacePlane, clipped, cross, directions_across, each};
use super::lattice::SpaceLattice;
use super::painter::Solid;
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};
use crate::view::plot::viewport::{ceiling, floor, rational};

/// Only this many cells have a say.
const MOST_CELLS: usize = 40;
/// A tenth of a second or so. Without a fit, the box is round the origin.
const MOST_WORK: u64 = 50_000_000;
/// The radius round something that has no size.
const USUAL_RADIUS: i64 = 3;
/// The axes keep one scale unless one needs this many times the room of another.
const MOST_STRETCH: i64 = 6;

/// The least and the greatest value of interest on each axis.
#[derive(Clone, Default)]
struct BoxExtent(Option<[[Rational; 2]; 3]>);

impl BoxExtent {
    fn take(&mut self, point: &ExactPoint) {
        let ranges = self.0.get_or_insert_with(|| each(|axis| [0; 2].map(|_| point.coordinate(axis))));
        for (axis, [low, high]) in ranges.iter_mut().enumerate() {
            let value = point.coordinate(axis);
            (*low, *high) = (value.clone().min(low.clone()), value.max(high.clone()));
        }
    }

    fn centre(&self) -> [Rational; 3] {
        each(|axis| self.0.as_ref().map_or(rational(0), |all| (&all[axis][0] + &all[axis][1]) / rational(2)))
    }

    fn width(&self, axis: usize) -> Rational {
        self.0.as_ref().map_or(rational(0), |all| &all[axis][1] - &all[axis][0])
    }

    /// The widest axis's width for all, but for one that would then be flat.
    fn widths(&self) -> [Rational; 3] {
        let own = each(|axis| self.width(axis));
        let widest = own.iter().max().cloned().unwrap_or_default();
        own.map(|width| match width > rational(0) && &width * rational(MOST_STRETCH) < widest {
            true => width,
            false => widest.clone(),
        })
    }
}

/// The points that `admits` takes where three planes meet. Failing that, the points nearest the origin
/// where two do, or else on each.
fn landmarks(
    planes: &[&SpacePlane],
    admits: impl Fn(&ExactPoint) -> bool,
    budget: &Budget,
) -> Result<Vec<ExactPoint>, Limit> {
    let through_origin = |normal| SpacePlane { normal, constant: Int::ZERO };
    let mut found: [Vec<ExactPoint>; 3] = Default::default();
    let mut offer = |rank: usize, three: [&SpacePlane; 3]| {
        let point = SpacePlane::meeting(three);
        budget.spend(100 + point.as_ref().map_or(0, |at| (20 + planes.len() as u64) * three[0].work(at)))?;
        found[rank].extend(point.filter(&admits));
        Ok(())
    };
    for (at, first) in planes.iter().enumerate() {
        let [along, across] = directions_across(&first.normal).map(through_origin);
        offer(2, [first, &along, &across])?;
        for (before, second) in planes[..at].iter().enumerate() {
            offer(1, [first, second, &through_origin(cross(&first.normal, &second.normal))])?;
            planes[..before].iter().try_for_each(|third| offer(0, [first, second, third]))?;
        }
    }
    Ok(found.into_iter().find(|points| !points.is_empty()).unwrap_or_default())
}

/// What has a say in the box.
pub(super) struct Subject<'a> {
    pub cells: &'a [Solid],
    /// Those of the typed atoms, which are to be seen to meet.
    pub planes: &'a [&'a SpacePlane],
    pub is_integer: [bool; 3],
    /// Whether to leave room under the set.
    pub has_shadow: bool,
}

impl Subject<'_> {
    pub fn fit(&self, budget: &Budget) -> Result<Cuboid, Limit> {
        let fitted = budget.attempt(MOST_WORK, || self.closed_in(&self.roomy(budget)?, budget))?;
        Ok(fitted.unwrap_or_else(|| Cuboid::new(each(|_| rational(0)), each(|_| rational(USUAL_RADIUS)))))
    }

    fn sample(&self) -> impl Iterator<Item = &Solid> {
        self.cells.iter().step_by(self.cells.len().div_ceil(MOST_CELLS).max(1))
    }

    /// A box with all landmarks well inside it.
    fn roomy(&self, budget: &Budget) -> Result<Cuboid, Limit> {
        let (mut extent, mut pattern) = (BoxExtent::default(), rational(0));
        landmarks(self.planes, |_| true, budget)?.iter().for_each(|point| extent.take(point));
        for cell in self.sample() {
            let bounds = cell.relaxed().bounds;
            let admits =
                |point: &ExactPoint| bounds.iter().all(|bound| bound.admits(bound.plane.side(point)));
            let points = landmarks(&Vec::from_iter(bounds.iter().map(|bound| &bound.plane)), admits, budget)?;
            points.iter().for_each(|point| extent.take(point));
            if self.is_integer == [true; 3]
                && let Some(lattice) = SpaceLattice::of(&cell.conditions(), budget)?
            {
                let (_, periods) = lattice.near(&ExactPoint::from(each(|_| Int::ZERO)), budget)?;
                let longest = periods.iter().flatten().map(Int::abs).max().unwrap_or_default();
                // A lattice that fills space is a thicket, so less of it is shown.
                let repeats = if periods.len() == 3 { rational(5) / rational(4) } else { rational(2) };
                pattern = pattern.max(repeats * longest);
            }
        }
        let radius = extent.widths().map(|width| match self.is_integer == [true; 3] {
            true => width.max(pattern.clone()).max(rational(2)),
            false if width > rational(0) => width,
            false => rational(USUAL_RADIUS),
        });
        Ok(Cuboid::new(extent.centre(), radius))
    }

    /// A box with round sides, just round what the roomy one holds.
    fn closed_in(&self, roomy: &Cuboid, budget: &Budget) -> Result<Cuboid, Limit> {
        let mut extent = BoxExtent::default();
        for plane in self.planes {
            roomy.section(plane, budget)?.iter().for_each(|corner| extent.take(corner));
        }
        for cell in self.sample() {
            let bounds = cell.relaxed().bounds;
            for SpaceBound { plane, .. } in bounds.iter().chain(&roomy.walls) {
                let face = clipped(&roomy.section(plane, budget)?, &bounds, budget)?;
                face.iter().for_each(|corner| extent.take(corner));
            }
        }
        let [_, _, height] = extent.widths();
        // There is no getting under a set that goes on downwards.
        if let Some([_, _, [lowest, _]]) = extent.0.as_mut().filter(|_| self.has_shadow)
            && *lowest > roomy.range(2)[0]
        {
            *lowest = &*lowest - height * rational(2) / rational(5);
        }
        let (centre, widths) =
            (if extent.0.is_some() { extent.centre() } else { roomy.centre.clone() }, extent.widths());
        let sides = each(|axis| {
            let half = if widths[axis] > rational(0) {
                &widths[axis] / rational(2)
            } else {
                roomy.radius[axis].clone()
            };
            rounded(&centre[axis], &half, self.is_integer[axis])
        });
        let radius = each(|axis| {
            let alike = (0..3).filter(|&other| widths[other] == widths[axis]);
            alike.map(|other| sides[other].1.clone()).max().unwrap_or_default()
        });
        Ok(Cuboid::new(sides.map(|(centre, _)| centre), radius))
    }
}

/// A round centre, and a round radius that reaches a little further than `half` from the one given.
fn rounded(centre: &Rational, half: &Rational, is_integer: bool) -> (Rational, Rational) {
    let digits = (half.numer().bits() as f64 - half.denom().bits() as f64) * std::f64::consts::LOG10_2;
    let exponent = (digits - 0.8).floor() as i32;
    let exponent = if is_integer { exponent.max(0) } else { exponent };
    let power = Rational::from(Int::from(10).pow(exponent.unsigned_abs()));
    let step = if exponent < 0 { power.recip() } else { power };
    let reach = if is_integer { half.clone() } else { half * rational(9) / rational(8) };
    let low = &step * floor(&((centre - &reach) / &step));
    let high = &step * ceiling(&((centre + &reach) / &step));
    // No integer lies on a wall, or on the floor, where it could be taken for a shadow.
    let margin = if is_integer { step } else { rational(0) };
    ((&low + &high) / rational(2), (high - low + margin) / rational(2))
}
