//! A chain as one formula.
//!
//! A layer matters only inside the layer before, so it is written with just what that one does not
//! already say. Where the inner layers' difference is a short union, that is written instead.

use super::list::PointList;
use super::{Phrase, Printer, Statement, in_reading_order};
use crate::budget::Limit;
use crate::formula::Binary;
use crate::sdf::{Algebra, Chain, Purpose};
use crate::theory::{AnyCell, Theory};

/// A deeper chain is written as a union of differences, so that brackets never nest deeply.
const DEEPEST_NESTING: usize = 16;
/// Only an answer this small, in words of memory, is written in several ways to keep the shortest.
const SMALL_ANSWER: u64 = 1_000;
/// The work that one attempt at a shorter layer may take.
const WORK_FOR_A_LAYER: u64 = 500_000;
/// With polyhedra it may take this many times as much.
const POLYHEDRA_ARE_DEARER: u64 = 10;

/// A formula with fewer layers is preferred even if it is this many characters longer.
const WORTH_A_LAYER: usize = 3;

/// A union of conjunctions.
type Alternatives = Vec<Vec<Statement>>;

/// A conjunction and its cell.
struct Widened {
    statements: Vec<Statement>,
    cell: AnyCell,
}

impl Printer<'_> {
    pub fn chain(&self, chain: &Chain<AnyCell>) -> Result<Phrase, Limit> {
        let mut layers: Vec<Vec<AnyCell>> =
            chain.layers().iter().map(|layer| layer.cells().to_vec()).collect();
        if layers.len() > DEEPEST_NESTING {
            return Ok(Phrase::or(layers.chunks(2).map(|pair| self.nested(pair)).collect::<Result<_, _>>()?));
        }
        let mut best = self.nested(&layers)?;
        let has_failures = match self.space.theory {
            Theory::Int | Theory::Nat | Theory::Bounds | Theory::Mixed => true,
            Theory::Real => chain.cells().any(|cell| !cell.inequalities().is_empty()),
            Theory::Bool => false,
        };
        let may_flatten = has_failures && chain.words() <= SMALL_ANSWER;
        while may_flatten && let [.., outer, inner] = &layers[..] {
            let Some(Some(flat)) = self.polish(work_for(outer, inner), || self.flattened(outer, inner))?
            else {
                break;
            };
            layers.truncate(layers.len() - 2);
            layers.push(flat);
            let other = self.nested(&layers)?;
            if other.text.chars().count() <= best.text.chars().count() + WORTH_A_LAYER {
                best = other;
            }
        }
        Ok(best)
    }

    /// A union of cells.
    pub fn union(&self, cells: &[AnyCell]) -> Result<Phrase, Limit> {
        self.any(&self.layer_within(cells, &[AnyCell::top()])?)
    }

    /// `L1 ∖ (L2 ∖ …)`, for layers that each lie inside the one before.
    fn nested(&self, layers: &[Vec<AnyCell>]) -> Result<Phrase, Limit> {
        let universe = vec![self.universe.clone()];
        let outers = [&universe].into_iter().chain(layers);
        let layers = layers.iter().zip(outers).map(|(layer, outer)| self.layer_within(layer, outer));
        self.difference(&layers.collect::<Result<Vec<_>, _>>()?)
    }

    fn difference(&self, layers: &[Alternatives]) -> Result<Phrase, Limit> {
        match layers {
            [] => Ok(Phrase::truth(false)),
            [only] => self.any(only),
            [either, both] if is_xor(either, both) => self.between(Binary::Xor, either),
            [all, either, both] if all.iter().any(Vec::is_empty) && is_xor(either, both) => {
                self.between(Binary::Iff, either)
            }
            [first, second, rest @ ..] if first.iter().any(Vec::is_empty) => match rest {
                [] => self.none(second),
                _ if negates_plainly(second) => {
                    Ok(Phrase::or(vec![self.none(second)?, self.difference(rest)?]))
                }
                _ => Ok(Phrase::binary(Binary::Implies, &self.any(second)?, &self.difference(rest)?)),
            },
            [first, second] if negates_plainly(second) => {
                Ok(Phrase::and(vec![self.any(first)?, self.none(second)?]))
            }
            [first, rest @ ..] => {
                Ok(Phrase::binary(Binary::Except, &self.any(first)?, &self.difference(rest)?))
            }
        }
    }

    fn between(&self, connective: Binary, pair: &Alternatives) -> Result<Phrase, Limit> {
        Ok(Phrase::binary(connective, &self.conjunction(&pair[0])?, &self.conjunction(&pair[1])?))
    }

    /// What all alternatives share is said once.
    fn any(&self, alternatives: &Alternatives) -> Result<Phrase, Limit> {
        let mut shared = alternatives.first().cloned().unwrap_or_default();
        if alternatives.len() == 1 {
            return self.conjunction(&shared);
        }
        for statements in alternatives {
            self.budget.spend((shared.len() * statements.len()) as u64)?;
            shared.retain(|statement| statements.contains(statement));
        }
        let own = |statements: &Vec<Statement>| {
            statements.iter().filter(|statement| !shared.contains(statement)).cloned().collect()
        };
        let mut own: Alternatives = alternatives.iter().map(own).collect();
        let list = PointList::take(&mut own).map(|list| self.list(&list, true));
        let phrases = list.into_iter().chain(own.iter().map(|statements| self.conjunction(statements)));
        let union = Phrase::or(phrases.collect::<Result<_, _>>()?);
        Ok(if shared.is_empty() { union } else { Phrase::and(vec![self.conjunction(&shared)?, union]) })
    }

    fn none(&self, alternatives: &Alternatives) -> Result<Phrase, Limit> {
        let negation = |statements: &Vec<Statement>| match &statements[..] {
            [only] => self.statement(only, false),
            _ => Ok(self.conjunction(statements)?.not()),
        };
        let mut others = alternatives.clone();
        let list = PointList::take(&mut others).map(|list| self.list(&list, false));
        if list.is_none() && others.iter().all(|statements| statements.len() > 1) {
            return Ok(self.any(alternatives)?.not());
        }
        Ok(Phrase::and(list.into_iter().chain(others.iter().map(negation)).collect::<Result<_, _>>()?))
    }

    /// Alternatives that agree with `cells` inside `outer`.
    fn layer_within(&self, cells: &[AnyCell], outer: &[AnyCell]) -> Result<Alternatives, Limit> {
        if let [outer] = outer {
            return in_reading_order(cells)
                .into_iter()
                .map(|cell| self.statements_within(cell, outer))
                .collect();
        }
        match self.polish(work_for(outer, cells), || self.widened(cells, outer))? {
            Some(alternatives) => Ok(alternatives),
            None => {
                in_reading_order(cells).into_iter().map(|cell| Ok(self.statements(cell)?.to_vec())).collect()
            }
        }
    }

    /// Widens each cell as far as it takes in no more of `outer` than `cells` do, and skips those it then holds.
    fn widened(&self, cells: &[AnyCell], outer: &[AnyCell]) -> Result<Alternatives, Limit> {
        let mut found: Vec<Widened> = Vec::new();
        for cell in in_reading_order(cells) {
            let wide = found.iter().map(|earlier| cell.within(&earlier.cell, self.budget));
            if wide.collect::<Result<Vec<_>, _>>()?.contains(&true) {
                continue;
            }
            let mut best = Widened { statements: self.statements(cell)?.to_vec(), cell: cell.clone() };
            for holder in outer {
                if cell.within(holder, self.budget)? {
                    let statements = self.statements_within(cell, holder)?;
                    if statements.len() <= best.statements.len()
                        && let Some(cell) = self.harmless(&statements, cells, outer)?
                    {
                        best = Widened { statements, cell };
                    }
                }
            }
            for at in (0..best.statements.len()).rev() {
                let statements = [&best.statements[..at], &best.statements[at + 1..]].concat();
                if let Some(cell) = self.harmless(&statements, cells, outer)? {
                    best = Widened { statements, cell };
                }
            }
            for at in (0..found.len()).rev() {
                if found[at].cell.within(&best.cell, self.budget)? {
                    found.remove(at);
                }
            }
            found.push(best);
        }
        Ok(found.into_iter().map(|widened| widened.statements).collect())
    }

    /// The cell of `statements`, if all that it has of `outer` lies in `cells`.
    fn harmless(
        &self,
        statements: &[Statement],
        cells: &[AnyCell],
        outer: &[AnyCell],
    ) -> Result<Option<AnyCell>, Limit> {
        let Some(wide) = self.cell_of(statements)? else { return Ok(None) };
        for holder in outer {
            if let Some(part) = wide.meet(holder, self.budget)?
                && !Algebra::new(self.budget).covers(cells, &part, Purpose::Direct)?
            {
                return Ok(None);
            }
        }
        Ok(Some(wide))
    }
}

fn work_for(outer: &[AnyCell], inner: &[AnyCell]) -> u64 {
    let has_polyhedra = outer.iter().chain(inner).any(|cell| !cell.inequalities().is_empty());
    WORK_FOR_A_LAYER * if has_polyhedra { POLYHEDRA_ARE_DEARER } else { 1 }
}

/// Whether these are `A ∨ B` and `A ∧ B`.
fn is_xor(either: &Alternatives, both: &Alternatives) -> bool {
    let ([a, b], [both]) = (&either[..], &both[..]) else { return false };
    both.len() <= 8
        && both.len() == a.len() + b.len()
        && a.iter().all(|c| !b.contains(c))
        && a.iter().chain(b).all(|c| both.contains(c))
}

/// Whether the negation is a conjunction that reads as easily as the alternatives do.
fn negates_plainly(alternatives: &Alternatives) -> bool {
    alternatives.iter().all(|statements| match &statements[..] {
        [only] => matches!(only, Statement::Proposition(_)) || only.opposite().is_some(),
        _ => false,
    })
}
