//! The points of a cell that lie in none of some *holes*, found by cutting it.
//!
//! Take any point. If a hole holds it, cut along that hole's constraints, and look in each piece
//! outside. For `0 ≤ x ≤ 9` with the holes `x ≤ 4` and `3 ≤ x ≤ 7`: the point 0 is in the first, so go
//! on in `x ≥ 5`; the point 5 is in the second, whose piece `x ≤ 2` is empty; and `x ≥ 8` has a free
//! point. A hole that no point falls in is never cut along.

use super::context::{IncrementalContext, Snapshot};
use super::simplification::narrowed;
use crate::arith::{Condition, Test, Var};
use crate::sdf::{Algebra, Budget, Chain, Event, Layer, Limit, Purpose, Round, Variables};
use crate::theory::cube::Cube;
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Literal, Point, Space};

/// A conjunction that points must stay out of.
pub(super) type Hole = Vec<Literal>;

pub(super) struct Cutting<'a> {
    context: IncrementalContext<'a>,
    holes: Vec<Hole>,
    /// The cuts that led to the piece at hand, which the context holds.
    cuts: Vec<Cut>,
}

/// The way through the pieces outside one hole: each fails one literal and meets those before it.
struct Cut {
    hole: usize,
    /// How many of its literals have been turned to.
    turned: usize,
    /// The ways left to fail the latest of them.
    failures: Vec<Literal>,
    /// When the context held the literals before that one.
    snapshot: Snapshot,
}

impl<'a> Cutting<'a> {
    pub fn new(context: IncrementalContext<'a>, mut holes: Vec<Hole>) -> Cutting<'a> {
        holes.sort_by_key(Vec::len);
        Cutting { context, holes, cuts: Vec::new() }
    }

    pub fn add_hole(&mut self, hole: Hole) {
        self.holes.push(hole);
    }

    /// A point in no hole. To get another, first add a hole that holds this one.
    pub fn free_point(&mut self) -> Result<Option<Point>, Limit> {
        loop {
            if let Some(point) = self.context.point()? {
                self.context.budget.spend(30 * self.holes.len() as u64)?;
                let holds = |hole: &Hole| hole.iter().all(|literal| literal.holds(&point));
                let Some(hole) = self.holes.iter().position(holds) else { return Ok(Some(point)) };
                self.cuts.push(Cut {
                    hole,
                    turned: 0,
                    failures: Vec::new(),
                    snapshot: self.context.snapshot(),
                });
            }
            if !self.next_piece()? {
                return Ok(None);
            }
        }
    }

    /// Whether there was one.
    fn next_piece(&mut self) -> Result<bool, Limit> {
        while let Some(cut) = self.cuts.last_mut() {
            self.context.return_to(cut.snapshot);
            if let Some(failure) = cut.failures.pop() {
                self.context.require(&failure)?;
                return Ok(true);
            }
            let hole = &self.holes[cut.hole];
            let Some(literal) = hole.get(cut.turned) else {
                self.cuts.pop();
                continue;
            };
            self.context.require_all(hole[..cut.turned].last())?;
            *cut = Cut {
                hole: cut.hole,
                turned: cut.turned + 1,
                failures: literal.failures(&self.context.space),
                snapshot: self.context.snapshot(),
            };
        }
        Ok(false)
    }
}

/// What `other` asks that `cell` does not ask in so many words.
fn hole_in(cell: &[Literal], other: &AnyCell) -> Hole {
    let mut hole = Literal::all_of(other);
    hole.retain(|literal| !cell.contains(literal));
    hole
}

/// The holes that `others` make for a point of `cell` with no proposition true but the cell's own.
pub(super) fn holes_in(cell: &AnyCell, others: &[AnyCell], budget: &Budget) -> Result<Vec<Hole>, Limit> {
    let own = Literal::all_of(cell);
    budget.spend(others.iter().map(|other| 4 * other.words()).sum())?;
    let is_rival = |other: &&AnyCell| other.propositions().iter().all(|p| cell.propositions().contains(p));
    Ok(others.iter().filter(is_rival).map(|other| hole_in(&own, other)).collect())
}

/// Whether every point of `cell` is in `layer`.
pub(in crate::theory) fn is_covered(
    cell: &AnyCell,
    layer: &[AnyCell],
    space: &Space,
    purpose: Purpose<AnyCell>,
    algebra: &Algebra<AnyCell>,
) -> Result<bool, Limit> {
    let budget = algebra.budget;
    let is_covered = covers(layer, cell, space, budget)?;
    if algebra.is_logging() {
        let parts = layer.iter().filter_map(|other| other.meet(cell, budget).transpose());
        let parts: Vec<AnyCell> = parts.collect::<Result<_, _>>()?;
        budget.keep(40 + parts.iter().map(AnyCell::words).sum::<u64>())?;
        let answer = if is_covered { AnyCell::top().into() } else { Layer::default() };
        algebra
            .log(|| Event::Question { purpose, rounds: vec![Round::settled(cell.clone(), parts, answer)] });
    }
    Ok(is_covered)
}

pub(super) fn covers(
    layer: &[AnyCell],
    cell: &AnyCell,
    space: &Space,
    budget: &Budget,
) -> Result<bool, Limit> {
    match cell.samples() {
        Some(samples) if samples.any_outside(layer, budget)? => return Ok(false),
        Some(_) => {}
        None => budget.spend(layer.iter().map(AnyCell::words).sum())?,
    }
    // Where lattices alone do the covering, the paper's routine sees it without listing residues.
    let is_known = |wanted: &Condition| cell.inequalities().iter().any(|own| own.plainly_implies(wanted));
    let lattices = layer.iter().filter(|other| other.inequalities().iter().all(is_known)).map(AnyCell::paper);
    let paper: Algebra<PaperCell> = Algebra::without_coalescing(budget);
    if !paper.covered_fibres(cell.paper(), lattices, &Variables::all(), Purpose::Direct)?.is_empty() {
        return Ok(true);
    }
    let mut cutting =
        Cutting::new(IncrementalContext::of(cell, space, budget)?, holes_in(cell, layer, budget)?);
    Ok(cutting.free_point()?.is_none())
}

/// A cell, less the points at which any of some propositions is true.
#[derive(Clone, Debug)]
pub(super) struct Remnant {
    pub cell: AnyCell,
    pub false_propositions: Vec<Var>,
}

impl Remnant {
    pub fn literals(&self) -> Hole {
        let falsehoods =
            self.false_propositions.iter().map(|proposition| Literal::Proposition(*proposition, false));
        Literal::all_of(&self.cell).into_iter().chain(falsehoods).collect()
    }

    pub fn chain(&self, algebra: &Algebra<AnyCell>) -> Result<Chain<AnyCell>, Limit> {
        let truths = Layer::new(truths(&self.false_propositions), algebra.budget)?;
        let whole = Chain::from(self.cell.clone());
        if truths.is_empty() {
            Ok(whole)
        } else {
            algebra.combine(&whole, &Chain::flat(truths), &|a, b| a && !b)
        }
    }
}

/// For each proposition, the cell in which it is true.
pub(super) fn truths(propositions: &[Var]) -> Vec<AnyCell> {
    propositions.iter().map(|&p| AnyCell::top().paper().with_cube(Cube::new(vec![p])).into()).collect()
}

/// Lists large cells whose union is a cell less some holes. They may overlap.
pub(super) struct Remnants<'a> {
    cell: &'a AnyCell,
    holes: &'a [Hole],
    /// The cell alone, between two remnants.
    context: IncrementalContext<'a>,
    /// Its holes are those above, and the remnants so far.
    cutting: Cutting<'a>,
}

impl<'a> Remnants<'a> {
    pub fn new(
        cell: &'a AnyCell,
        holes: &'a [Hole],
        space: &Space,
        budget: &'a Budget,
    ) -> Result<Remnants<'a>, Limit> {
        let cutting = Cutting::new(IncrementalContext::of(cell, space, budget)?, holes.to_vec());
        Ok(Remnants { cell, holes, context: IncrementalContext::of(cell, space, budget)?, cutting })
    }

    /// Says that no remnant is wanted for these points.
    pub fn skip(&mut self, hole: Hole) {
        self.cutting.add_hole(hole);
    }

    /// The next one. Where there is a choice, it does not cut across the variables that `is_spared` names.
    pub fn next(&mut self, is_spared: &impl Fn(Var) -> bool) -> Result<Option<Remnant>, Limit> {
        let Some(point) = self.cutting.free_point()? else { return Ok(None) };
        let (space, budget) = (&self.context.space.clone(), self.context.budget);
        // The holes with the fewest ways out go first, since those ways may lead out of the others too.
        let mut exits: Vec<(Vec<&Literal>, &Hole)> = self
            .holes
            .iter()
            .map(|hole| (hole.iter().filter(|d| !d.holds(&point)).collect(), hole))
            .collect();
        exits.sort_by_key(|(unmet, _)| unmet.len());
        let cuts = self.context.supposing(|context| {
            let mut cuts = Vec::new();
            for (unmet, hole) in exits {
                if context.allows(hole)? {
                    let best = unmet
                        .into_iter()
                        .min_by_key(|literal| (literal.mentions(is_spared), awkwardness(literal)));
                    let failures = best.ok_or(Limit::SelfCheck)?.failures(space);
                    let cut =
                        failures.into_iter().find(|failure| failure.holds(&point)).ok_or(Limit::SelfCheck)?;
                    context.require(&cut)?;
                    cuts.push(cut);
                }
            }
            Ok(cuts)
        })?;
        let cell = narrowed(self.cell, &cuts, space, budget)?.ok_or(Limit::SelfCheck)?;
        let falsehood =
            |cut: &Literal| if let Literal::Proposition(p, false) = cut { Some(*p) } else { None };
        let remnant = Remnant { cell, false_propositions: cuts.iter().filter_map(falsehood).collect() };
        self.cutting.add_hole(cuts);
        Ok(Some(remnant))
    }
}

/// How much harder a cell gets by failing this literal.
fn awkwardness(literal: &Literal) -> u64 {
    match literal {
        Literal::Number(Condition { form, test: Test::Multiple(_) }) => 3 * form.words(),
        Literal::Number(condition) => condition.form.words(),
        Literal::Proposition(..) => u64::MAX,
    }
}

/// The holes that `others` make in `cell`, each in as few literals as will do there.
pub(super) fn short_holes(
    cell: &AnyCell,
    others: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Vec<Hole>, Limit> {
    let (own, mut holes) = (Literal::all_of(cell), Vec::new());
    let mut context = IncrementalContext::of(cell, space, budget)?;
    for other in others {
        let hole = hole_in(&own, other);
        if context.allows(&hole)? {
            holes.push(context.needed(hole)?);
        }
    }
    Ok(holes)
}
