//! Branch and bound: where the best point over ℝ has n = 2.5, look on with `n ≤ 2` and with `n ≥ 3`, and
//! drop each branch that cannot beat the best point found.

use num_integer::Integer;

use crate::arith::{Affine, Inequality, Int, Least, Mark, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::solve::implicant::LinearSystem;
use crate::solve::optimum::{Bottom, shortfall};

pub(super) enum Finding<T> {
    Known(T),
    Undecided,
}

/// A half that is still to be searched: the state to go back to, and the bound to add there.
struct Branch {
    mark: Mark,
    bound: Inequality,
}

/// The two halves around a fraction, the nearer last.
fn halves(variable: Var, value: &Rational, mark: Mark) -> [Branch; 2] {
    let (floor, rest) = value.numer().div_mod_floor(value.denom());
    let above = Affine::new(vec![(variable, Int::ONE)], -(&floor + Int::ONE));
    let below = Affine::new(vec![(variable, -Int::ONE)], floor);
    let forms = if &rest + &rest > *value.denom() { [below, above] } else { [above, below] };
    forms.map(|form| Branch { mark, bound: Inequality { form, strict: false } })
}

fn beats(least: &Least, best: &Bottom) -> bool {
    least.value < best.value || (least.value == best.value && least.is_attained && best.at.is_none())
}

/// The least value of a term where the `integers` are whole. There is none without such a point, nor if the
/// term is unbounded over ℝ.
pub(super) fn branch(
    system: &LinearSystem,
    integers: &[Var],
    term: &Affine,
    budget: &Budget,
) -> Result<Finding<Option<Bottom>>, Limit> {
    let mut relaxation = system.relaxation(budget)?;
    let (mut best, mut open) = (None::<Bottom>, Vec::<Branch>::new());
    loop {
        budget.fits(40 * open.len() as u64)?;
        if relaxation.is_feasible(budget)? {
            let Some(least) = relaxation.least(term, budget)? else { return Ok(Finding::Known(None)) };
            if best.as_ref().is_none_or(|best| beats(&least, best)) {
                let point = relaxation.point();
                budget.spend(50 * (integers.len() + system.inequalities.len()) as u64)?;
                if let Some(&variable) = integers.iter().find(|variable| !point.get(**variable).is_integer())
                {
                    open.extend(halves(variable, &point.get(variable), relaxation.mark()));
                } else {
                    // A bound that is only approached may be approached only with other integers.
                    for variable in integers.iter().filter(|_| !least.is_attained) {
                        relaxation.add_equation(
                            &shortfall(&Affine::variable(*variable), &point.get(*variable)),
                            budget,
                        )?;
                    }
                    if !least.is_attained && relaxation.least(term, budget)?.as_ref() != Some(&least) {
                        return Ok(Finding::Undecided);
                    }
                    best = Some(Bottom { value: least.value, at: least.is_attained.then_some(point) });
                }
            }
        }
        let Some(Branch { mark, bound }) = open.pop() else { return Ok(Finding::Known(best)) };
        relaxation.roll_back(mark);
        relaxation.add(&bound, budget)?;
    }
}
