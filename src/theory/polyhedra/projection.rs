//! The shadow of a cell less a layer.
//!
//! Where no inequality mentions a quantified variable, the fibres are lattices and the paper's covering
//! routine applies. Otherwise the cell is cut into remnants outside the layer, and their shadows are
//! united. For `∃y` of `0 ≤ y ≤ 1` less `y ≤ x`, the one remnant is `0 ≤ y ≤ 1 ∧ y > x`, and its shadow
//! is `x < 1`.

use super::context::IncrementalContext;
use super::cutting::{Hole, Remnant, Remnants, covers, short_holes, truths};
use super::equations::equations;
use super::moves::{Move, Moves};
use super::shadow::shadow;
use super::simplification::{narrowed, simplified};
use crate::arith::{Int, Plain, Quasi, Var};
use crate::sdf::{Algebra, Budget, Cell, Chain, Chainable, Event, Layer, Limit, Purpose, Variables};
use crate::theory::cube::Cube;
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Atom, Literal, Space, Theory, VariableSort};

/// An integer with no more values than this may be projected value by value.
const FEW_VALUES: i64 = 8;

/// How one cell's shadow was found, for explanations.
#[derive(Clone, Debug)]
pub(crate) struct CellProjection {
    /// The cell's layer, from 1.
    pub depth: usize,
    pub cell: AnyCell,
    /// The cell itself, unless it was cut.
    pub remnants: Vec<ProjectedRemnant>,
    /// What was taken from the shadows, since the next layer covers whole fibres there.
    pub taken: Vec<AnyCell>,
    /// The quantified propositions that were made false, to be outside the cells that need them.
    pub false_propositions: Vec<Var>,
}

#[derive(Clone, Debug)]
pub(crate) struct ProjectedRemnant {
    pub cell: AnyCell,
    /// It and its shadows count only where these are false.
    pub false_propositions: Vec<Var>,
    pub moves: Vec<Move>,
    /// Their union is its shadow.
    pub shadows: Vec<AnyCell>,
}

impl ProjectedRemnant {
    /// The cells in which it does not count.
    pub fn exclusions(&self) -> Vec<AnyCell> {
        truths(&self.false_propositions)
    }
}

pub(in crate::theory) fn shadow_less(
    cell: &AnyCell,
    next: &[AnyCell],
    variables: &Variables,
    depth: usize,
    space: &Space,
    algebra: &Algebra<AnyCell>,
) -> Result<Chain<AnyCell>, Limit> {
    let cells = || next.iter().chain([cell]);
    let is_closed = cells().flat_map(AnyCell::variables).all(|variable| variables.contains(variable));
    if is_closed && !algebra.is_logging() {
        return Ok(Chain::top());
    }
    if let Some(slices) = slices(cell, next, variables, space, algebra.budget)? {
        let mut shadows = Vec::new();
        for slice in &slices {
            let parts = next.iter().filter_map(|part| part.meet(slice, algebra.budget).transpose());
            let parts = parts.collect::<Result<Vec<_>, _>>()?;
            // Unlike the cell, a slice may be covered.
            if !covers(&parts, slice, space, algebra.budget)? {
                shadows.push(slice.shadow_less(&parts, variables, depth, algebra)?);
            }
        }
        return Algebra::without_coalescing(algebra.budget).union(shadows);
    }
    let projector =
        CellProjector { cell, variables, space, is_logging: algebra.is_logging(), algebra: algebra.silent() };
    let is_quantified = |variable: Var| variables.contains(variable);
    let ShadowParts { remnants, shadows, taken, false_propositions } = match cells()
        .flat_map(AnyCell::inequalities)
        .any(|inequality| inequality.form.mentions(&is_quantified))
    {
        true => projector.by_cutting(next)?,
        false => projector.by_covering(next)?,
    };
    // The caller coalesces, once it has the shadows of all cells.
    let mut chain = Algebra::without_coalescing(algebra.budget).union(shadows)?;
    let taken = Layer::new(taken, algebra.budget)?;
    algebra.log(|| {
        Event::Projected(CellProjection {
            depth,
            cell: cell.clone(),
            remnants,
            taken: taken.cells().to_vec(),
            false_propositions,
        })
    });
    if !taken.is_empty() {
        chain = projector.algebra.combine(&chain, &Chain::flat(taken), &|a, b| a && !b)?;
    }
    Ok(chain)
}

/// The cell at each value of its one quantified integer, if those are few and several equations with it and
/// a real are taken away. Cutting along those would turn each `≠` into two bounds with a floor each.
fn slices(
    cell: &AnyCell,
    next: &[AnyCell],
    variables: &Variables,
    space: &Space,
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    if space.theory != Theory::Mixed {
        return Ok(None);
    }
    let mut integers = cell.variables();
    integers.retain(|variable| variables.contains(*variable) && space.sort(*variable) == VariableSort::Int);
    let [integer] = integers[..] else { return Ok(None) };
    budget.spend(next.iter().map(AnyCell::words).sum())?;
    let is_thin =
        |part: &&AnyCell| equations(part.inequalities(), space).any(|form| form.mentions(&|v| v == integer));
    if next.iter().filter(is_thin).count() > 1
        && let Some([low, high]) =
            IncrementalContext::of(cell, space, budget)?.range(&Quasi::variable(integer))?
        && let Some(width @ 1..FEW_VALUES) = (high - &low).to_i64()
    {
        let at = |step: i64| {
            let value = Literal::from(Atom::value(integer, &(&low + Int::from(step)).into()));
            narrowed(cell, [&value], space, budget).transpose()
        };
        return (0..=width).filter_map(at).collect::<Result<_, _>>().map(Some);
    }
    Ok(None)
}

struct CellProjector<'a> {
    cell: &'a AnyCell,
    variables: &'a Variables,
    space: &'a Space,
    is_logging: bool,
    algebra: Algebra<'a, AnyCell>,
}

/// The union of `shadows`, less that of `taken`.
#[derive(Default)]
struct ShadowParts {
    remnants: Vec<ProjectedRemnant>,
    shadows: Vec<Chain<AnyCell>>,
    taken: Vec<AnyCell>,
    false_propositions: Vec<Var>,
}

impl CellProjector<'_> {
    /// Along a fibre a part's inequalities never change, so a proposition can stand in for them.
    fn by_covering(&self, next: &[AnyCell]) -> Result<ShadowParts, Limit> {
        let (budget, stand_ins) = (self.algebra.budget, self.space.unused());
        let stand_in = |(at, part): (Var, &AnyCell)| {
            let adds_any = part.inequalities().iter().any(|own| !self.cell.inequalities().contains(own));
            let propositions = part.propositions().iter().copied().chain(adds_any.then_some(stand_ins + at));
            part.paper().with_cube(Cube::new(propositions.collect()))
        };
        let restored = |paper: &PaperCell| {
            let parts =
                paper.propositions().iter().filter_map(|p| Some(&next[p.checked_sub(stand_ins)? as usize]));
            let inequalities = parts.chain([self.cell]).flat_map(AnyCell::inequalities).cloned().collect();
            let paper = paper.with_cube(paper.cube().filtered(|p| p < stand_ins));
            simplified(paper, Plain { inequalities, ..Plain::default() }, self.space, budget)
        };
        let parts: Vec<PaperCell> = (0..).zip(next).map(stand_in).collect();
        let covered = Algebra::without_coalescing(budget).covered_fibres(
            self.cell.paper(),
            &parts,
            self.variables,
            Purpose::Direct,
        )?;
        let taken = covered.cells().iter().filter_map(|paper| restored(paper).transpose());
        let shadow =
            restored(&self.cell.paper().project(self.variables, budget)?)?.ok_or(Limit::SelfCheck)?;
        let remnant = ProjectedRemnant {
            cell: self.cell.clone(),
            false_propositions: Vec::new(),
            moves: Vec::new(),
            shadows: vec![shadow.clone()],
        };
        Ok(ShadowParts {
            remnants: vec![remnant],
            shadows: vec![shadow.into()],
            taken: taken.collect::<Result<_, _>>()?,
            false_propositions: Vec::new(),
        })
    }

    fn by_cutting(&self, next: &[AnyCell]) -> Result<ShadowParts, Limit> {
        let (space, budget, mut parts) = (self.space, self.algebra.budget, ShadowParts::default());
        let is_quantified = |variable: Var| self.variables.contains(variable);
        let mut crossing: Vec<Hole> = Vec::new();
        for hole in short_holes(self.cell, next, space, budget)? {
            // A quantified proposition that the cell does not need can be false.
            if let Some(Literal::Proposition(proposition, _)) =
                hole.iter().find(|literal| matches!(literal, Literal::Proposition(p, _) if is_quantified(*p)))
            {
                if !parts.false_propositions.contains(proposition) {
                    parts.false_propositions.push(*proposition);
                }
                continue;
            }
            match hole.iter().any(|literal| literal.mentions(&is_quantified)) {
                true => crossing.push(hole),
                false => parts.taken.extend(narrowed(&AnyCell::top(), &hole, space, budget)?),
            }
        }
        if crossing.is_empty() {
            self.project(Remnant { cell: self.cell.clone(), false_propositions: Vec::new() }, &mut parts)?;
            return Ok(parts);
        }
        let mut remnants = Remnants::new(self.cell, &crossing, space, budget)?;
        parts.taken.iter().for_each(|taken| remnants.skip(Literal::all_of(taken)));
        while let Some(remnant) = remnants.next(&is_quantified)? {
            // Nothing more is needed over a shadow. But cutting along floors costs more than it saves.
            let has_floors =
                |shadow: &Remnant| shadow.cell.inequalities().iter().any(|each| each.form.depth() > 0);
            for shadow in self.project(remnant, &mut parts)?.iter().filter(|shadow| !has_floors(shadow)) {
                remnants.skip(shadow.literals());
            }
            budget.fits(parts.shadows.iter().map(Chain::words).sum())?;
        }
        Ok(parts)
    }

    /// Adds the shadows of one remnant, and gives them.
    fn project(
        &self,
        Remnant { cell, false_propositions }: Remnant,
        parts: &mut ShadowParts,
    ) -> Result<Vec<Remnant>, Limit> {
        let mut moves = Moves::new(self.is_logging);
        let cells = shadow(&cell, self.variables, self.space, &mut moves, self.algebra.budget)?;
        let remnant =
            |cell: &AnyCell| Remnant { cell: cell.clone(), false_propositions: false_propositions.clone() };
        let shadows: Vec<Remnant> = cells.iter().map(remnant).collect();
        for shadow in &shadows {
            parts.shadows.push(shadow.chain(&self.algebra)?);
        }
        if self.is_logging {
            parts.remnants.push(ProjectedRemnant {
                cell,
                false_propositions,
                moves: moves.into_list(),
                shadows: cells,
            });
        }
        Ok(shadows)
    }
}
