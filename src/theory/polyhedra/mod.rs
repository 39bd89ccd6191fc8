//! Beyond the paper: a cell is a lattice or subspace with inequalities beside it.
//!
//! An inequality may have floors, and one with a real may be strict. Such cells are closed under
//! meets, so they make chains. But the shadow of one may be several, and a part may fill some fibres
//! and not others, so the paper's covering routine does not serve. Every question here comes down to
//! finding a point of a conjunction: a [`context`].
//!
//! | file | question |
//! | --- | --- |
//! | [`simplification`], [`equations`] | What is the cell of these constraints? |
//! | [`cutting`] | Where is a cell not covered? |
//! | [`shadow`], [`elimination`], [`fourier_motzkin`] | What is the shadow of a cell? |
//! | [`projection`] | What is the shadow of a cell less a layer? |
//! | [`hull`] | Which one cell holds these? |
//! | [`layout`], [`coalescing`], [`real_floors`], [`printed_length`] | How would a person write this set? |
//! | [`nearest`] | Which point is easiest to read? |

mod coalescing;
mod context;
mod cutting;
mod elimination;
mod equations;
mod fourier_motzkin;
mod hull;
mod layout;
mod moves;
mod nearest;
mod polyhedron;
mod premises;
mod printed_length;
mod projection;
mod real_floors;
mod shadow;
mod simplification;

pub(crate) use context::{IncrementalContext, Snapshot};
pub(super) use context::{implies, least, within};
pub(super) use cutting::is_covered;
pub(crate) use hull::exact_hull;
pub(super) use hull::merger;
pub(crate) use layout::laid_out;
pub(crate) use moves::{Move, Resolvent, Splinter, Splinters, Substitution, Window};
pub(super) use nearest::point_outside;
pub(super) use polyhedron::{Inequalities, Samples};
pub(crate) use premises::premises;
pub(super) use projection::shadow_less;
pub(crate) use projection::{CellProjection, ProjectedRemnant};
pub(super) use simplification::{meet, simplified};
