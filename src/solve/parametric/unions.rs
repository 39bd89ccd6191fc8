//! The cells of a case, joined again after they were cut: `n = 2`, `n = 3` and `n = 4` are `2 ≤ n ≤ 4`.

use super::domain::{Domains, cell_of, conditions_of, only_point};
use crate::arith::{Condition, Int, Quasi, Sorts, Test, Var};
use crate::budget::Limit;
use crate::sdf::{Algebra, Chain, Layer};
use crate::theory::{AnyCell, exact_hull, laid_out};

pub(super) fn joined(layer: &Layer<AnyCell>, domains: Domains) -> Result<Chain<AnyCell>, Limit> {
    let (Domains { space, budget }, cells) = (domains, layer.cells());
    if cells.len() > 1 {
        let variables = cells[0].variables();
        let coordinates = |cell: &AnyCell| {
            let point = only_point(cell).filter(|_| cell.variables() == variables)?;
            let whole = |at: &Var| (!space.is_real(*at)).then(|| point.number(*at).to_integer());
            variables.iter().map(whole).collect()
        };
        if let Some(points) = cells.iter().map(coordinates).collect::<Option<Vec<Vec<Int>>>>() {
            if let Some(row) = progression(points, &variables) {
                return Ok(cell_of(row, space, budget)?.ok_or(Limit::SelfCheck)?.into());
            }
            return Ok(Chain::flat(layer.clone()));
        }
        let has_no_floor = |hull: &AnyCell| conditions_of(hull).iter().all(|it| it.form.depth() == 0);
        if let Some(hull) = exact_hull(cells, space, budget)?.filter(has_no_floor) {
            return Ok(hull.into());
        }
    }
    let chain = Chain::flat(Algebra::new(budget).coalesce(layer.clone())?);
    // In several parameters, a hull less its excess is no easier to read than the union.
    if chain.cells().any(|cell| cell.variables().len() > 1) {
        return Ok(chain);
    }
    Ok(laid_out(&chain, space, budget)?.unwrap_or(chain))
}

/// What says that a point is one of these, if they are evenly spaced on a line. Two must be neighbours.
fn progression(mut points: Vec<Vec<Int>>, variables: &[Var]) -> Option<Vec<Condition>> {
    points.sort();
    let step = |pair: &[Vec<Int>]| Vec::from_iter(pair[1].iter().zip(&pair[0]).map(|(to, from)| to - from));
    let steps = step(&points);
    let axis = steps.iter().position(|step| !step.is_zero())?;
    if points.windows(2).any(|pair| step(pair) != steps) || points.len() == 2 && !steps[axis].is_one() {
        return None;
    }
    let offset = |at: usize| Quasi::variable(variables[at]).plus(&-&points[0][at]);
    let on_line = (0..steps.len())
        .map(|at| Condition::zero(offset(at).combined(&steps[axis], &offset(axis), &-&steps[at])));
    let along = [
        Condition { form: offset(axis), test: Test::Multiple(steps[axis].clone()) },
        Condition::non_negative(offset(axis)),
        Condition::at_most(variables[axis], &points[points.len() - 1][axis]),
    ];
    Some(on_line.chain(along).collect())
}
