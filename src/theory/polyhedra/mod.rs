//! Beyond the paper: a cell is a lattice or subspace with inequalities beside it.
//!
//! Over ℝ an inequality may be strict, and over ℤ it may have floors. Such cells are closed under
//! meets, so they make chains. But the shadow of one may be several, and a part may fill some fibres
//! and not others, so the paper's covering routine does not serve. Every question here comes down to
//! finding a point of a conjunction: a [`trial`].
//!
//! | file | question |
//! | --- | --- |
//! | [`tidying`] | What is the cell of these constraints? |
//! | [`cutting`] | Where is a cell not covered? |
//! | [`shadow`], [`ways`], [`pairing`] | What is the shadow of a cell? |
//! | [`casting`] | What is the shadow of a cell less a layer? |
//! | [`hull`] | Which one cell holds these? |
//! | [`layout`], [`thinning`], [`ink`] | How would a person write this set? |
//! | [`nearest`] | Which point is easiest to read? |

mod casting;
mod cutting;
mod equations;
mod hull;
mod ink;
mod layout;
mod moves;
mod nearest;
mod pairing;
mod polyhedron;
mod premises;
mod shadow;
mod thinning;
mod tidying;
mod trial;
mod ways;

pub(super) use casting::shadow_less;
pub(crate) use casting::{CastRemnant, Casting};
pub(super) use cutting::is_covered;
pub(super) use hull::merger;
pub(crate) use layout::laid_out;
pub(crate) use moves::{Meeting, Move, Splinter, Splinters, Substitution, Window};
pub(super) use nearest::point_outside;
pub(super) use polyhedron::Inequalities;
pub(crate) use premises::premises;
pub(super) use tidying::{meet, tidy};
pub(super) use trial::{implies, least, within};
