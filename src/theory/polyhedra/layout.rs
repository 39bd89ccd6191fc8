//! From the heap of cells that a projection gives, back to layers that a person would write.
//!
//! The set is written as a [coalesced](super::coalescing) union, and as its hull H less what H has too much,
//! which is laid out in the same way. Whichever [prints shortest](super::printed_length) is kept. The amounts
//! `3a + 5b` are the cell `3⌊2n/5⌋ ≥ n`, whose hull is `n ≥ 0`; that has only 1, 2, 4 and 7 too much.
//! Each try has an allowance of work, and one that runs out is passed over.

use super::coalescing::{coalesced, points, residues};
use super::context::IncrementalContext;
use super::cutting::{Remnants, short_holes};
use super::hull::{directions, hull};
use super::printed_length::{conjunction_length, is_point, printed_length};
use super::real_floors::{as_fractional_parts, as_intervals};
use super::simplification::is_thicket;
use crate::arith::{Ring, Sorts};
use crate::sdf::{Algebra, Budget, Chain, Layer, Limit};
use crate::theory::{AnyCell, Literal, Space, Theory};

/// The work that one try may take: some tens of milliseconds.
const WORK_FOR_A_TRY: u64 = 12_000_000;
/// How many hulls may stand one inside another.
const MOST_HULLS: usize = 2;
/// A union of more cells than this is not read, however it is written.
const MOST_CELLS: usize = 200;
/// In the plane, the excess of a hull over a set with floors that is longer than this is no shorter.
const READABLE: u64 = 80;
/// The printed length of the sign between two layers, and of having to think about it.
const LAYER: u64 = 3;
/// A list of all solutions hides their pattern, so each point costs this much more than an exception does.
const MEMBER: u64 = 2;
/// More points than this that make up one cell are written as that cell, even if a list is shorter.
const LONGEST_RUN: usize = 4;

/// Unions, each inside the one before.
type Layers = Vec<Vec<AnyCell>>;

/// The same set in layers that are easier to read, if any are found.
pub(crate) fn laid_out(
    chain: &Chain<AnyCell>,
    space: &Space,
    budget: &Budget,
) -> Result<Option<Chain<AnyCell>>, Limit> {
    let is_plain = |cell: &AnyCell| cell.inequalities().iter().all(|inequality| inequality.form.depth() == 0);
    let cells = chain.cells().count();
    if cells > MOST_CELLS || cells < 2 && chain.cells().all(is_plain) {
        return Ok(None);
    }
    if chain.cells().any(|cell| cell.variables().len() > 1 && is_thicket(cell.inequalities())) {
        return Ok(None);
    }
    let layers = Layout { space, budget }.best(chain, &AnyCell::top(), MOST_HULLS)?;
    if layers.iter().map(Vec::as_slice).eq(chain.layers().iter().map(Layer::cells)) {
        return Ok(None);
    }
    let better = budget.attempt(WORK_FOR_A_TRY, || {
        let mut nested: Vec<Layer<AnyCell>> = Vec::new();
        for cells in layers {
            let layer = Layer::new(cells, budget)?;
            nested.push(nested.last().map_or(Ok(layer.clone()), |outer| layer.meet(outer, budget))?);
        }
        Algebra::without_coalescing(budget).tighten(nested)
    })?;
    Ok(better.filter(|better| better != chain))
}

struct Layout<'a> {
    space: &'a Space,
    budget: &'a Budget,
}

/// The best way to write a set so far.
struct BestLayout {
    layers: Layers,
    printed_length: u64,
}

impl Layout<'_> {
    fn try_to<T>(&self, job: impl FnOnce() -> Result<Option<T>, Limit>) -> Result<Option<T>, Limit> {
        Ok(self.budget.attempt(WORK_FOR_A_TRY, job)?.flatten())
    }

    /// The layers of a set that is not empty and lies in `outer`, with up to so many hulls in front.
    fn best(&self, set: &Chain<AnyCell>, outer: &AnyCell, hulls: usize) -> Result<Layers, Limit> {
        let mut best = BestLayout { layers: Vec::new(), printed_length: u64::MAX };
        self.offer(set.layers().iter().map(|layer| layer.cells().to_vec()).collect(), outer, &mut best)?;
        let union = self.try_to(|| self.union(set))?;
        let mut cells = set.layers()[0].cells().to_vec();
        if let Some(union) = &union {
            cells = self.plainest(union, outer, &mut best)?;
        }
        let is_one_cell = matches!(&best.layers[..], [only] if only.len() == 1 && !has_floors(only));
        let is_hopeless = best.printed_length > READABLE
            && has_floors(&cells)
            && cells.iter().any(|cell| cell.variables().len() > 1);
        if hulls == 0 || is_one_cell || is_hopeless {
            return Ok(best.layers);
        }
        let directions = [directions(&cells, false), directions(&union.unwrap_or_default(), false)].concat();
        let excess = self.try_to(|| {
            let hull = hull(&cells, directions, self.space, self.budget)?;
            let Some(hull) = hull.meet(outer, self.budget)? else { return Ok(None) };
            let algebra = Algebra::without_coalescing(self.budget);
            let excess = algebra.combine(&hull.clone().into(), set, &|a, b| a && !b)?;
            Ok(Some((hull, excess)))
        })?;
        if let Some((hull, excess)) = excess {
            if excess.is_empty() && best.layers[0].len() > LONGEST_RUN && best.layers[0].iter().all(is_point)
            {
                return Ok(vec![vec![hull]]);
            }
            let inner = if excess.is_empty() { Vec::new() } else { self.best(&excess, &hull, hulls - 1)? };
            self.offer([vec![vec![hull]], inner].concat(), outer, &mut best)?;
        }
        Ok(best.layers)
    }

    /// Offers the ways to write a union as one layer, and gives the cells that tell most about its hull.
    fn plainest(
        &self,
        union: &[AnyCell],
        outer: &AnyCell,
        best: &mut BestLayout,
    ) -> Result<Vec<AnyCell>, Limit> {
        let (space, budget) = (self.space, self.budget);
        let fewest = self
            .try_to(|| coalesced(union.to_vec(), space, budget).map(Some))?
            .unwrap_or_else(|| union.to_vec());
        self.offer(vec![fewest.clone()], outer, best)?;
        if space.ring() == Ring::Rationals || fewest.len() == 1 && !has_floors(&fewest) && outer.is_top() {
            return Ok(fewest);
        }
        if let Some(points) = self.try_to(|| points(&fewest, space, budget))? {
            self.offer(vec![points.clone()], outer, best)?;
            return Ok(points);
        }
        for split in [as_intervals, as_fractional_parts] {
            let pieces =
                || split(&fewest, space, budget)?.map(|all| coalesced(all, space, budget)).transpose();
            if space.theory == Theory::Mixed
                && let Some(pieces) = self.try_to(pieces)?
            {
                self.offer(vec![pieces], outer, best)?;
            }
        }
        let classes =
            || residues(&fewest, space, budget)?.map(|classes| coalesced(classes, space, budget)).transpose();
        if let Some(classes) = self.try_to(classes)? {
            self.offer(vec![classes], outer, best)?;
        }
        Ok(fewest)
    }

    /// Cells whose union is the set, unless they are many or a proposition would have to be false.
    fn union(&self, set: &Chain<AnyCell>) -> Result<Option<Vec<AnyCell>>, Limit> {
        let mut cells = Vec::new();
        for pair in set.layers().chunks(2) {
            let Some(next) = pair.get(1) else {
                cells.extend_from_slice(pair[0].cells());
                continue;
            };
            for cell in pair[0].cells() {
                let holes = short_holes(cell, next.cells(), self.space, self.budget)?;
                let mut remnants = Remnants::new(cell, &holes, self.space, self.budget)?;
                while let Some(remnant) = remnants.next(&|_| false)? {
                    if !remnant.false_propositions.is_empty() || cells.len() == MOST_CELLS {
                        return Ok(None);
                    }
                    cells.push(remnant.cell);
                }
            }
        }
        Ok(Some(cells))
    }

    /// Keeps `layers` if they print shorter. A cell inside one other says only what that does not.
    fn offer(&self, layers: Layers, outer: &AnyCell, best: &mut BestLayout) -> Result<(), Limit> {
        let relative = || {
            let (mut total, mut around) = (0, Some(outer));
            for layer in &layers {
                let mut context = around
                    .filter(|cell| !cell.is_top())
                    .map(|cell| IncrementalContext::of(cell, self.space, self.budget))
                    .transpose()?;
                for cell in layer {
                    total += match &mut context {
                        Some(context) if !is_point(cell) => {
                            conjunction_length(&context.needed(Literal::all_of(cell))?)
                        }
                        _ => printed_length(cell),
                    };
                }
                around = if let [only] = &layer[..] { Some(only) } else { None };
            }
            Ok(Some(total))
        };
        let total =
            self.try_to(relative)?.unwrap_or_else(|| layers.iter().flatten().map(printed_length).sum());
        let members = layers[0].iter().filter(|cell| outer.is_top() && is_point(cell)).count();
        let total = total + LAYER * layers.len() as u64 + MEMBER * members as u64;
        if total < best.printed_length {
            *best = BestLayout { layers, printed_length: total };
        }
        Ok(())
    }
}

fn has_floors(cells: &[AnyCell]) -> bool {
    cells.iter().flat_map(AnyCell::inequalities).any(|inequality| inequality.form.depth() > 0)
}
