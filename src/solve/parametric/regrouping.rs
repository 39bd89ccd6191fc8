//! Other ways to give one case, which may be shorter than its formula with floors.

use num_integer::Integer;

use super::domain::{Domains, only_point};
use super::merging::{CaseGroup, grouped};
use crate::arith::{Floor, Int, Quasi, QuasiPolynomial, Var};
use crate::budget::Limit;
use crate::theory::{AnyCell, Point};

/// What a further case adds to the printed length, for single values and for anything else.
const CASE_OF_POINTS: u64 = 5;
const OTHER_CASE: u64 = 24;
/// A polynomial of a higher degree through a few points says nothing about them.
const HIGHEST_DEGREE: usize = 3;
const GREATEST_MODULUS: i64 = 6;

pub(super) enum Regrouping {
    /// One polynomial through its points, which are in this variable.
    Interpolated(Var, Vec<Point>),
    /// A case for each outcome that its points have.
    ByValue(Vec<Point>),
    /// A case for each remainder of a variable.
    ByRemainder(Var, i64),
    ByCell,
}

impl Regrouping {
    /// Those that suit a group.
    pub fn all(group: &CaseGroup) -> Vec<Regrouping> {
        let mut variables = Vec::from_iter(group.outcome.terms().flat_map(QuasiPolynomial::variables));
        variables.sort_unstable();
        variables.dedup();
        let point = |cell: &AnyCell| only_point(cell).filter(|_| cell.variables() == variables);
        if let Some(points) = group.cells.iter().map(point).collect::<Option<Vec<_>>>() {
            let mut all = Vec::new();
            if let ([variable], [_, _, ..]) = (&variables[..], &points[..])
                && are_evenly_spaced(&points, *variable)
            {
                all.push(Regrouping::Interpolated(*variable, points.clone()));
            }
            all.extend((points.len() > 1).then_some(Regrouping::ByValue(points)));
            return all;
        }
        let floors = Vec::from_iter(group.outcome.terms().flat_map(QuasiPolynomial::floors));
        let mut all =
            Vec::from_iter((group.cells.len() > 1 && !floors.is_empty()).then_some(Regrouping::ByCell));
        let mut inside = floors.iter().flat_map(|floor| floor.numerator.variables());
        if let Some(variable) = inside.next()
            && inside.all(|other| other == variable)
            && !floors.iter().any(|floor| floor.has_reals())
        {
            let period = Floor::common_period(&floors);
            let moduli = (2..=GREATEST_MODULUS).filter(|modulus| period.is_multiple_of(&(*modulus).into()));
            all.extend(moduli.map(|modulus| Regrouping::ByRemainder(variable, modulus)));
        }
        all
    }

    /// What so many cases add to the printed length.
    pub fn overhead(&self, cases: usize) -> u64 {
        match self {
            Regrouping::Interpolated(..) | Regrouping::ByValue(_) => CASE_OF_POINTS * (cases as u64 - 1),
            Regrouping::ByRemainder(..) | Regrouping::ByCell => OTHER_CASE * cases as u64,
        }
    }

    /// The same, as far as it is known before the parts are.
    pub fn least_overhead(&self, group: &CaseGroup) -> u64 {
        self.overhead(match self {
            Regrouping::Interpolated(..) | Regrouping::ByValue(_) => 1,
            Regrouping::ByRemainder(_, modulus) => *modulus as usize,
            Regrouping::ByCell => group.cells.len(),
        })
    }

    pub fn parts(&self, group: &CaseGroup, domains: Domains) -> Result<Vec<CaseGroup>, Limit> {
        let part = |cells| CaseGroup { outcome: group.outcome.clone(), cells, optional: Vec::new() };
        Ok(match self {
            Regrouping::Interpolated(variable, points) => {
                let outcome = group.outcome.try_map(|term| interpolated(term, *variable, points, domains))?;
                vec![CaseGroup { outcome, ..part(group.cells.clone()) }]
            }
            Regrouping::ByValue(points) => {
                let outcomes = points.iter().map(|point| group.outcome.constant_at(point));
                grouped(&Vec::from_iter(group.cells.iter().cloned().zip(outcomes)), false)
            }
            Regrouping::ByRemainder(variable, modulus) => {
                let classes = group.cells.iter().map(|cell| domains.classes(cell, *variable, *modulus));
                let classes = classes.collect::<Result<Vec<_>, _>>()?;
                let cells = |residue: usize| {
                    Vec::from_iter(classes.iter().filter_map(|of_one| of_one[residue].clone()))
                };
                (0..*modulus as usize).map(cells).filter(|cells| !cells.is_empty()).map(part).collect()
            }
            Regrouping::ByCell => group.cells.iter().map(|cell| part(vec![cell.clone()])).collect(),
        })
    }
}

fn are_evenly_spaced(points: &[Point], variable: Var) -> bool {
    let mut values = Vec::from_iter(points.iter().map(|point| point.number(variable)));
    values.sort();
    values.windows(3).all(|three| &three[1] - &three[0] == &three[2] - &three[1])
}

/// The polynomial of the least degree with the term's values at these points, by Newton's method. If that
/// degree is high, the term itself.
fn interpolated(
    term: &QuasiPolynomial,
    variable: Var,
    points: &[Point],
    domains: Domains,
) -> Result<QuasiPolynomial, Limit> {
    let x = QuasiPolynomial::from(&Quasi::variable(variable));
    let (mut sum, mut product) = (QuasiPolynomial::default(), QuasiPolynomial::from(&Quasi::from(Int::ONE)));
    for point in points {
        let at = |term: &QuasiPolynomial| term.value(|form| point.value(form));
        sum = sum.plus(&product.scaled(&((at(term) - at(&sum)) / at(&product))));
        if sum.degree() > HIGHEST_DEGREE {
            return Ok(term.clone());
        }
        product = product.times(&x.minus(&at(&x).into()), domains.budget)?;
    }
    Ok(sum)
}
