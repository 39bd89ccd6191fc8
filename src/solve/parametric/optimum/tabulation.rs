//! The bounded cases of one integer parameter, as a step function.
//!
//! Near a polyhedron's corners the cuts pile floors on floors, for the sake of a few values. The best load of a
//! knapsack of size w is then better given as 0 for `w ≤ 9`, 60 for `10 ≤ w ≤ 19`, and so on.

use super::candidate::{Candidate, SortKey};
use crate::arith::{Condition, Int, Quasi, Quotient, Var};
use crate::budget::{Budget, Limit};
use crate::theory::{IncrementalContext, Point, Space};

/// Only a case with at most so many values in its range is evaluated.
const WIDEST_RANGE: i64 = 1000;
const MOST_STEPS: usize = 48;
/// Steps are easier to read than floors, so they may be so many times as long.
const LENGTH_RATIO: u64 = 3;

/// A constant outcome, from one value of the parameter to another.
struct ConstantRun {
    ends: [Int; 2],
    outcome: Candidate,
}

pub(super) fn tabulated(
    cases: Vec<Candidate>,
    parameter: Var,
    space: &Space,
    budget: &Budget,
) -> Result<Vec<Candidate>, Limit> {
    if !has_several_floors(&cases) {
        return Ok(cases);
    }
    let (mut others, mut bounded, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
    for case in cases {
        let mut context = IncrementalContext::new(space, budget);
        case.conditions.iter().try_for_each(|condition| context.require_numbers(condition.clone()))?;
        let range =
            if context.may_have_point()? { context.range(&Quasi::variable(parameter))? } else { None };
        let width = |[low, high]: &[Int; 2]| (high - low).to_i64().filter(|width| *width < WIDEST_RANGE);
        match range.and_then(|range| Some((width(&range)?, range))) {
            Some((width, [low, _])) => {
                ranges.push((low, width));
                bounded.push(case);
            }
            None => others.push(case),
        }
    }
    if has_several_floors(&bounded) {
        let steps = Vec::from_iter(runs(&bounded, &ranges, parameter, budget)?.into_iter().map(|run| {
            let conditions = vec![
                Condition::at_least(parameter, &run.ends[0]),
                Condition::at_most(parameter, &run.ends[1]),
            ];
            Candidate { conditions, ..run.outcome }
        }));
        let words = |cases: &[Candidate]| cases.iter().map(Candidate::words).sum::<u64>();
        if steps.len() <= MOST_STEPS && words(&steps) <= LENGTH_RATIO * words(&bounded) {
            bounded = steps;
        }
    }
    others.append(&mut bounded);
    Ok(others)
}

fn has_several_floors(cases: &[Candidate]) -> bool {
    let mut floors = Vec::new();
    cases.iter().flat_map(Candidate::forms).any(|form| {
        form.collect_floors(&mut floors);
        floors.len() > 1
    })
}

/// Each range is a case's lowest value and its width.
fn runs(
    cases: &[Candidate],
    ranges: &[(Int, i64)],
    parameter: Var,
    budget: &Budget,
) -> Result<Vec<ConstantRun>, Limit> {
    let (mut runs, mut point) = (Vec::new(), Point::default());
    for (case, (low, width)) in cases.iter().zip(ranges) {
        for value in (0..=*width).map(|step| low + Int::from(step)) {
            budget.spend(20 * case.words())?;
            point.set_number(parameter, value.clone().into());
            if case.conditions.iter().all(|condition| condition.accepts(&point.value(&condition.form))) {
                runs.push(ConstantRun { ends: [value.clone(), value], outcome: outcome_at(case, &point) });
            }
        }
        budget.fits(runs.len() as u64 * case.words())?;
    }
    runs.sort_by(|left, right| left.ends.cmp(&right.ends));
    runs.dedup_by(|next, run| {
        let goes_on = next.ends[0] == &run.ends[1] + Int::ONE && next.outcome.has_outcome_of(&run.outcome);
        if goes_on {
            run.ends[1] = next.ends[1].clone();
        }
        goes_on
    });
    Ok(runs)
}

fn outcome_at(case: &Candidate, point: &Point) -> Candidate {
    let constant = |term: &Quotient| {
        let (numerator, denominator): (Int, Int) = (point.value(&term.numerator) / &term.denominator).into();
        Quotient { numerator: Quasi::from(numerator), denominator }
    };
    let key = |key: &SortKey| match key {
        SortKey::At(term) => SortKey::At(constant(term)),
        SortKey::Above(term) => SortKey::Above(constant(term)),
        SortKey::Unbounded => SortKey::Unbounded,
    };
    Candidate {
        conditions: Vec::new(),
        keys: case.keys.iter().map(key).collect(),
        point: case.point.iter().map(constant).collect(),
    }
}
