//! Pieces gathered into few groups, each with one outcome.
//!
//! The largest piece starts a group, and takes in each neighbour on which its outcome is right too. Thin
//! pieces are first cut into slices, which may go different ways. Of `n = 0`, `1 ≤ n ≤ 2` and `n ≥ 3`, the
//! last may so take `n = 2`, and leave `n = 1` on its own.

use std::cmp::Reverse;
use std::rc::Rc;

use num_traits::Zero;

use super::domain::{Domains, equations, only_point};
use super::piece::CaseOutcome;
use crate::arith::{Floor, Int, QuasiPolynomial, Rational, Sorts};
use crate::budget::Limit;
use crate::theory::{AnyCell, Point};

/// A cell is cut if it has at most so many points with solutions, or so many slices in some direction.
const MOST_POINTS: usize = 12;
const MOST_SLICES: i64 = 2;
const MOST_CLASSES: i64 = 60;

pub(super) struct CaseGroup {
    pub outcome: CaseOutcome,
    pub cells: Vec<AnyCell>,
    /// Cells without solutions, in which its outcome is 0 as well. Its case may have them or not.
    pub optional: Vec<AnyCell>,
}

struct Slice {
    cell: AnyCell,
    outcome: Rc<CaseOutcome>,
    point: Point,
    /// Those of the outcome's terms at the point.
    values: Vec<Rational>,
    /// Whether there are no solutions here.
    is_void: bool,
    /// The less, the larger the cell: its equations, its directions of finite width, and the least width.
    thinness: (usize, usize, Reverse<Option<Int>>),
}

/// With `is_zero_void`, a value of 0 says that there is no solution.
pub(super) fn merged(
    pieces: &[(AnyCell, CaseOutcome)],
    is_zero_void: bool,
    domains: Domains,
) -> Result<Vec<CaseGroup>, Limit> {
    let mut rest = slices(pieces, is_zero_void, domains)?;
    rest.sort_by(|left, right| (left.is_void, &left.thinness).cmp(&(right.is_void, &right.thinness)));
    let mut groups = Vec::new();
    while rest.first().is_some_and(|slice| !slice.is_void) {
        let seed = rest.remove(0);
        let (outcome, mut members, mut willing) = (&*seed.outcome.clone(), vec![seed], Vec::new());
        for slice in std::mem::take(&mut rest) {
            if !agrees(outcome, &slice, domains)? {
                rest.push(slice);
            } else if slice.is_void || !slice.is_same(outcome) && slice.thinness.0 > 0 {
                // A single value may agree by chance.
                willing.push(slice);
            } else {
                members.push(slice);
            }
        }
        let mut reached = 0;
        while reached < members.len() {
            for slice in std::mem::take(&mut willing) {
                let is_beside = domains.touch([&members[reached].cell, &slice.cell])?;
                if is_beside { members.push(slice) } else { willing.push(slice) }
            }
            reached += 1;
        }
        for slice in willing {
            rest.insert(
                rest.partition_point(|other| {
                    (other.is_void, &other.thinness) <= (slice.is_void, &slice.thinness)
                }),
                slice,
            );
        }
        let cells =
            |is_void| members.iter().filter(|it| it.is_void == is_void).map(|it| it.cell.clone()).collect();
        groups.push(CaseGroup { outcome: outcome.clone(), cells: cells(false), optional: cells(true) });
    }
    Ok(groups)
}

/// Only the pieces whose outcomes are written alike are gathered.
pub(super) fn grouped(pieces: &[(AnyCell, CaseOutcome)], is_zero_void: bool) -> Vec<CaseGroup> {
    let mut groups: Vec<CaseGroup> = Vec::new();
    for (cell, outcome) in pieces.iter().filter(|(_, outcome)| !(is_zero_void && outcome.is_zero())) {
        match groups.iter_mut().find(|group| group.outcome == *outcome) {
            Some(group) => group.cells.push(cell.clone()),
            None => groups.push(CaseGroup {
                outcome: outcome.clone(),
                cells: vec![cell.clone()],
                optional: Vec::new(),
            }),
        }
    }
    groups
}

fn slices(
    pieces: &[(AnyCell, CaseOutcome)],
    is_zero_void: bool,
    domains: Domains,
) -> Result<Vec<Slice>, Limit> {
    let mut open =
        Vec::from_iter(pieces.iter().rev().map(|(cell, outcome)| (cell.clone(), Rc::new(outcome.clone()))));
    let mut done = Vec::new();
    while let Some((cell, outcome)) = open.pop() {
        if let Some(points) = single_points(&cell, &outcome, is_zero_void, domains)? {
            done.extend(points);
            continue;
        }
        if let Some(classes) = without_floors(&cell, domains)? {
            open.extend(classes.into_iter().map(|class| (class, outcome.clone())));
            continue;
        }
        let strips = domains.strips(&cell)?;
        if let Some(slices) = domains.slices(&cell, strips.first(), MOST_SLICES)? {
            open.extend(slices.into_iter().map(|slice| (slice, outcome.clone())));
            continue;
        }
        let point = domains.inner_point(&cell)?;
        let values = values(&outcome, &point, domains)?;
        let is_void = match &outcome.value {
            Some(value) if is_zero_void && values[0].is_zero() => {
                value.is_zero() || domains.vanishes(value, &cell)?
            }
            _ => false,
        };
        let width = strips.first().map(|strip| strip.values.clone());
        let thinness = (equations(&cell).count(), strips.len(), Reverse(width));
        done.push(Slice { cell, outcome, point, values, is_void, thinness });
    }
    Ok(done)
}

/// A cell in one integer with several floors as its residue classes, if those are few and have no floors.
fn without_floors(cell: &AnyCell, domains: Domains) -> Result<Option<Vec<AnyCell>>, Limit> {
    let mut floors = Vec::new();
    cell.inequalities().iter().for_each(|border| border.form.collect_floors(&mut floors));
    let (&[variable], [_, _, ..]) = (&cell.variables()[..], &floors[..]) else { return Ok(None) };
    let period = Floor::common_period(&floors);
    let Some(modulus) =
        period.to_i64().filter(|period| *period <= MOST_CLASSES && !domains.space.is_real(variable))
    else {
        return Ok(None);
    };
    let classes: Vec<AnyCell> = domains.classes(cell, variable, modulus)?.into_iter().flatten().collect();
    let is_plain = classes.iter().flat_map(AnyCell::inequalities).all(|border| border.form.depth() == 0);
    Ok(is_plain.then_some(classes))
}

/// If the cell has few, and they fix the outcome. One that is the same at all of them becomes that constant.
fn single_points(
    cell: &AnyCell,
    outcome: &Rc<CaseOutcome>,
    is_zero_void: bool,
    domains: Domains,
) -> Result<Option<Vec<Slice>>, Limit> {
    let Some(points) = domains.points(cell)?.filter(|_| is_fixed_by(outcome, cell)) else { return Ok(None) };
    let (variables, mut solid, mut void) = (cell.variables(), Vec::new(), Vec::new());
    for point in points {
        let values = values(outcome, &point, domains)?;
        let is_void = is_zero_void && values.first().is_some_and(Rational::is_zero);
        if is_void { &mut void } else { &mut solid }.push((point, values, is_void));
        if solid.len() > MOST_POINTS {
            return Ok(None);
        }
    }
    let mut constant = None;
    if let [(point, first, _), others @ ..] = &solid[..]
        && others.iter().all(|(_, values, _)| values == first)
    {
        constant = Some(Rc::new(outcome.constant_at(point)));
    }
    let thinness = (variables.len(), 0, Reverse(Some(solid.len().into())));
    let slice = |(point, values, is_void): (Point, _, bool)| {
        let outcome = constant.as_ref().filter(|_| !is_void).unwrap_or(outcome).clone();
        Ok(Slice {
            cell: domains.single(&variables, &point)?,
            outcome,
            point,
            values,
            is_void,
            thinness: thinness.clone(),
        })
    };
    solid.into_iter().chain(void).map(slice).collect::<Result<_, _>>().map(Some)
}

/// Whether the cell constrains every parameter of the outcome.
fn is_fixed_by(outcome: &CaseOutcome, cell: &AnyCell) -> bool {
    let variables = cell.variables();
    outcome.terms().flat_map(QuasiPolynomial::variables).all(|variable| variables.contains(&variable))
}

fn values(outcome: &CaseOutcome, point: &Point, domains: Domains) -> Result<Vec<Rational>, Limit> {
    domains.budget.spend(outcome.terms().map(QuasiPolynomial::work).sum())?;
    Ok(outcome.terms().map(|term| term.value(|form| point.value(form))).collect())
}

impl Slice {
    /// Whether it has this outcome already, or like it has one that no parameter changes.
    fn is_same(&self, outcome: &CaseOutcome) -> bool {
        *self.outcome == *outcome || outcome.terms().all(|term| term.degree() == 0)
    }
}

/// Whether an outcome is right in all of a slice.
fn agrees(outcome: &CaseOutcome, slice: &Slice, domains: Domains) -> Result<bool, Limit> {
    let shape = |outcome: &CaseOutcome| [outcome.value.is_some(), outcome.at.is_some()];
    if shape(outcome) != shape(&slice.outcome) || values(outcome, &slice.point, domains)? != slice.values {
        return Ok(false);
    }
    if only_point(&slice.cell).is_some()
        && is_fixed_by(outcome, &slice.cell)
        && is_fixed_by(&slice.outcome, &slice.cell)
    {
        return Ok(true);
    }
    for (term, own) in outcome.terms().zip(slice.outcome.terms()) {
        if term != own && !domains.vanishes(&term.minus(own), &slice.cell)? {
            return Ok(false);
        }
    }
    Ok(true)
}
