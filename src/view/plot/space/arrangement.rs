//! The planes of the typed atoms, and the lines in which those of equations meet.

use std::collections::BTreeSet;

use super::cuboid::Cuboid;
use super::data::{AtomPlane, Place};
use super::geometry::{SpaceBound, cross, is_zero};
use crate::budget::{Budget, Limit};

/// Each bound comes with its atom's position. A plane that has no area in the box is left out.
pub(super) fn planes(
    typed: &[(usize, SpaceBound)],
    cuboid: &Cuboid,
    budget: &Budget,
) -> Result<Vec<AtomPlane>, Limit> {
    let mut planes = Vec::new();
    for (atom, bound) in typed {
        let section = cuboid.section(&bound.plane, budget)?;
        if section.len() < 3 {
            continue;
        }
        let mut pieces = vec![section.clone()];
        for (_, SpaceBound { plane, .. }) in typed {
            for piece in std::mem::take(&mut pieces) {
                let halves = [plane.clip(&piece, budget)?, plane.flipped().clip(&piece, budget)?];
                pieces.extend(if halves.contains(&piece) { vec![piece] } else { halves.into() });
            }
        }
        let pieces = pieces.iter().map(|piece| cuboid.places(piece)).collect();
        planes.push(AtomPlane { atom: *atom, corners: cuboid.places(&section), pieces });
    }
    Ok(planes)
}

/// Each line once, however many planes pass through it.
pub(super) fn meetings(
    typed: &[(usize, SpaceBound)],
    cuboid: &Cuboid,
    budget: &Budget,
) -> Result<Vec<[Place; 2]>, Limit> {
    let equations =
        Vec::from_iter(typed.iter().filter(|(_, bound)| bound.is_equation()).map(|(_, bound)| &bound.plane));
    let mut lines = BTreeSet::new();
    for (at, plane) in equations.iter().enumerate() {
        let section = cuboid.section(plane, budget)?;
        for other in equations[..at].iter().filter(|other| !is_zero(&cross(&other.normal, &plane.normal))) {
            lines.extend(<[_; 2]>::try_from(other.trace(&section, budget)?));
        }
    }
    Ok(lines.into_iter().map(|ends| ends.map(|end| cuboid.place(&end))).collect())
}
