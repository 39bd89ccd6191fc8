//! Pieces in one parameter, cut into points or residue classes so that those may join different cases.
//!
//! In more parameters a piece mostly stays whole, since a case that took part of it would have a ragged border.

use std::cmp::Reverse;
use std::rc::Rc;

use num_traits::Zero;

use super::domain::{Domains, equations};
use super::piece::CaseOutcome;
use crate::arith::{Floor, Int, QuasiPolynomial, Rational, Sorts};
use crate::budget::Limit;
use crate::theory::{AnyCell, Point};

/// A cell is cut if it has at most so many points with solutions, or twice as many with one outcome.
const MOST_POINTS: usize = 12;
/// The greatest period by which a cell with floors is cut.
const MOST_CLASSES: i64 = 60;

pub(super) struct OutcomeSlice {
    pub cell: AnyCell,
    /// The slices of one piece share it.
    pub outcome: Rc<CaseOutcome>,
    pub point: Point,
    /// Those of the outcome's terms at the point.
    pub values: Vec<Rational>,
    /// Whether there are no solutions here.
    pub is_void: bool,
    /// The less, the larger the cell: its equations, its directions of finite width, and the least width.
    pub thinness: (usize, usize, Reverse<Option<Int>>),
}

/// With `is_zero_void`, a value of 0 says that there is no solution.
pub(super) fn slices(
    pieces: &[(AnyCell, CaseOutcome)],
    is_zero_void: bool,
    domains: Domains,
) -> Result<Vec<OutcomeSlice>, Limit> {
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
        done.push(OutcomeSlice { cell, outcome, point, values, is_void, thinness });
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
/// In several parameters, only where its floors do no more than leave some points out.
fn single_points(
    cell: &AnyCell,
    outcome: &Rc<CaseOutcome>,
    is_zero_void: bool,
    domains: Domains,
) -> Result<Option<Vec<OutcomeSlice>>, Limit> {
    let is_worth_it = cell.variables().len() == 1 || outcome.terms().any(|term| !term.floors().is_empty());
    let points = if is_worth_it && is_fixed_by(outcome, cell) { domains.points(cell)? } else { None };
    let Some(points) = points else { return Ok(None) };
    let (variables, mut solid, mut void) =
        (cell.variables(), Vec::<(_, Vec<Rational>, _)>::new(), Vec::new());
    for point in points {
        let values = values(outcome, &point, domains)?;
        let is_void = is_zero_void && values.first().is_some_and(Rational::is_zero);
        if is_void { &mut void } else { &mut solid }.push((point, values, is_void));
        let is_constant = solid.iter().all(|(_, values, _)| *values == solid[0].1);
        if solid.len() > if is_constant { 2 * MOST_POINTS } else { MOST_POINTS }
            || variables.len() > 1 && !is_constant
        {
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
        Ok(OutcomeSlice {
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
pub(super) fn is_fixed_by(outcome: &CaseOutcome, cell: &AnyCell) -> bool {
    let variables = cell.variables();
    outcome.terms().flat_map(QuasiPolynomial::variables).all(|variable| variables.contains(&variable))
}

pub(super) fn values(outcome: &CaseOutcome, point: &Point, domains: Domains) -> Result<Vec<Rational>, Limit> {
    domains.budget.spend(outcome.terms().map(QuasiPolynomial::work).sum())?;
    Ok(outcome.terms().map(|term| term.value(|form| point.value(form))).collect())
}
