//! Where a parameter's table starts, how far its slider goes, and at which value its picture opens.
//!
//! The range runs from the first value that has a solution to a little past the last border between cases.
//! The picture opens where it has something to show: for a count, at the first value with a good many points.

use std::collections::BTreeSet;

use num_traits::Zero;
use serde::Serialize;
use tsify::Tsify;

use super::{TableValue, TableValueKind, ValueTable};
use crate::arith::{Affine, Condition, Int, Rational, Test, Var};
use crate::budget::Budget;
use crate::solve::{self, Goal};
use crate::syntax::QuestionKind;
use crate::theory::{Atom, Point, VariableSort};

/// For each end of a range, and for each value that is tried: some milliseconds.
const WORK_FOR_A_TRIAL: u64 = 10_000_000;
/// Only so many parameters have their ends sought.
const MOST_SOUGHT: usize = 6;
/// The points that make a picture: on a number line, and in more dimensions.
const ENOUGH_POINTS: [u64; 2] = [8, 20];
/// A picture opens so many steps into a range that has no borders to go by.
const STEPS_IN: i64 = 4;
const STEPS_INTO_A_COUNT: i64 = 2;

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ParameterRange {
    name: String,
    is_real: bool,
    /// The table's first value, which is the slider's and the graph's too.
    from: String,
    to: String,
    /// Between the table's values. It is 1 for an integer.
    step: String,
    /// Where the slider is at first.
    start: String,
}

struct Stepping {
    parameter: Var,
    from: Rational,
    step: Rational,
    /// To the end of the range, and to the value that is tried first.
    count: Int,
    preferred: Int,
}

fn whole(value: i64) -> Rational {
    Int::from(value).into()
}

impl Stepping {
    fn value(&self, steps: &Int) -> Rational {
        &self.from + &self.step * Rational::from(steps.clone())
    }
}

/// In rising order. A condition with a floor or a modulus has no one border.
pub(super) fn borders(table: &ValueTable, parameter: Var, point: &Point) -> Vec<Rational> {
    let cases = table.formulas.iter().flat_map(|formulas| &formulas.shown.cases);
    let cells = cases.flat_map(|case| {
        case.when.cells().chain(case.outcome.terms().flat_map(|term| &term.0).map(|(guard, _)| guard))
    });
    let root = |condition: Condition| {
        let slope = condition.form.affine()?.coefficient(parameter)?.clone();
        let root = point.number(parameter) - point.value(&condition.form) / Rational::from(slope);
        (!matches!(condition.test, Test::Multiple(_))).then_some(root)
    };
    let atoms: Vec<Atom> = cells.flat_map(|cell| cell.atoms()).collect();
    let roots = atoms.iter().filter_map(Atom::condition).filter_map(root);
    roots.collect::<BTreeSet<_>>().into_iter().collect()
}

/// The least of …, 1/4, 1/2, 1, 2, 5, 10, 20, … ten of which span a positive length.
fn round_step(length: &Rational) -> Rational {
    let (least, mut step) = (length / whole(10), whole(1));
    while &step / whole(2) >= least {
        step = step / whole(2);
    }
    for factor in [whole(2), whole(5) / whole(2), whole(2)].iter().cycle() {
        if step >= least {
            break;
        }
        step = step * factor;
    }
    step
}

/// `others` has values for the other parameters.
fn steps(
    table: &ValueTable,
    parameter: Var,
    [least, greatest]: [Option<Rational>; 2],
    others: &Point,
) -> Stepping {
    let borders = borders(table, parameter, others);
    let is_real = table.question.formula.space.sort(parameter) == VariableSort::Real;
    let from = match (least, borders.first().or(greatest.as_ref())) {
        // A sequence starts at 0 if it nearly does.
        (Some(least), _) if !is_real && (whole(0)..=whole(STEPS_IN)).contains(&least) => whole(0),
        (Some(least), _) => least,
        (None, Some(first)) => (first.floor() - whole(STEPS_IN + 2)).min(whole(0)),
        (None, None) => whole(0),
    };
    let last = borders.last().cloned().max(greatest).filter(|last| *last > from);
    let length = last.map(|last| last - &from);
    let reach = length.as_ref().map_or(whole(10), |length| length * whole(5) / whole(4));
    let step = if is_real { round_step(&reach) } else { whole(1) };
    let in_steps = |length: Rational| (length / &step).ceil().to_integer();
    let inside = length.map(|length| in_steps(length * whole(11) / whole(20)));
    let preferred = match table.question.kind {
        _ if is_real => inside.unwrap_or(STEPS_IN.into()),
        QuestionKind::Count => STEPS_INTO_A_COUNT.into(),
        _ => inside.unwrap_or_default().max((STEPS_IN + 2).into()),
    };
    let count = in_steps(reach).max(if is_real { 1 } else { 20 }.into());
    Stepping { parameter, from: (from / &step).floor() * &step, step, count, preferred }
}

/// How much its picture has to show, up to 1 for enough.
fn interest(table: &ValueTable, TableValue { kind, value, .. }: &TableValue) -> f64 {
    let enough = ENOUGH_POINTS[usize::from(table.question.unknowns.len() > 1)];
    let is_count = table.question.kind == QuestionKind::Count;
    match (kind, value.as_ref().and_then(|value| value.parse::<u64>().ok())) {
        (TableValueKind::None | TableValueKind::Limit, _) => 0.0,
        (_, Some(count)) if is_count => count.min(enough) as f64 / enough as f64,
        _ => 1.0,
    }
}

/// All the parameters move on together, until the picture has enough to show. Failing that, any solution's.
fn opening_point(table: &ValueTable, all: &[Stepping], budget: &Budget) -> Point {
    let far = [30, 40, 50, 100, 200, 500, 1000, 2000, 5000, 10_000].map(|steps| steps - STEPS_INTO_A_COUNT);
    let mut best = (0.0, None);
    for further in (0..=22).chain(far).chain((-STEPS_IN - 2..0).rev()) {
        let mut point = Point::default();
        for (steps, position) in all.iter().zip(0..) {
            // Equal values would often be a special case.
            point.set_number(
                steps.parameter,
                steps.value(&(&steps.preferred + Int::from(further + position))),
            );
        }
        let reading = table.reading(&point, WORK_FOR_A_TRIAL, budget);
        let interest = interest(table, &reading);
        if interest > best.0 {
            best = (interest, Some(point));
        }
        if interest == 1.0 || reading.kind == TableValueKind::Limit {
            break;
        }
    }
    let any = || budget.extra(WORK_FOR_A_TRIAL, || solve::decide(&table.question.formula, budget))?;
    best.1.or_else(any).unwrap_or_default()
}

/// With the values at which the sliders start.
pub(super) fn ranges(table: &ValueTable, budget: &Budget) -> (Vec<ParameterRange>, Point) {
    let end = |parameter: Var, goal: Goal| {
        let optimum = || solve::optimum(&table.question.formula, &Affine::variable(parameter), goal, budget);
        budget.extra(WORK_FOR_A_TRIAL, optimum)??.value
    };
    let (mut ends, mut others) = (Vec::new(), Point::default());
    for (position, &parameter) in table.parameters.iter().enumerate() {
        let both = [Goal::Least, Goal::Greatest]
            .map(|goal| (position < MOST_SOUGHT).then(|| end(parameter, goal))?);
        others.set_number(parameter, both[0].clone().unwrap_or_else(Rational::zero) + whole(STEPS_IN + 2));
        ends.push((parameter, both));
    }
    let all =
        Vec::from_iter(ends.into_iter().map(|(parameter, ends)| steps(table, parameter, ends, &others)));
    let point = opening_point(table, &all, budget);
    let range = |steps: &Stepping| {
        let start = point.number(steps.parameter);
        let past_start = ((&start - &steps.from) / &steps.step * whole(3) / whole(2)).ceil().to_integer();
        ParameterRange {
            name: table.name(steps.parameter),
            is_real: table.question.formula.space.sort(steps.parameter) == VariableSort::Real,
            from: steps.from.to_string(),
            to: steps.value(&past_start.max(steps.count.clone())).to_string(),
            step: steps.step.to_string(),
            start: start.to_string(),
        }
    };
    (all.iter().map(range).collect(), point)
}
