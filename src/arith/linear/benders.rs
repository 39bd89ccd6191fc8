//! A point with integers beside reals, by Benders's decomposition (1962).
//!
//! Pick the integers first, by the inequalities that mention no real. If the simplex then finds no reals,
//! its conflict adds up to an inequality in the integers alone, which that pick breaks. Add it, and pick again.
//! Under `n < 3x < 1` the pick n = 1 leaves no x, and the sum of the two bounds is the cut `n < 1`.
//! There are finitely many conflicts, so it ends even where branching would not.

use super::delta_rational::DeltaRational;
use super::lenstra::integer_point;
use super::relaxation::Relaxation;
use super::simplex::{End, Tag};
use crate::arith::{Affine, Constraint, Inequality, Int, Sorts, Values};
use crate::budget::{Budget, Limit};

/// An inequality with a real variable: its unknown in the simplex, plus the rest.
struct Coupling {
    reals: super::Unknown,
    rest: Inequality,
    origin: Tag,
}

/// A point; or the numbers of some inequalities that, with the rows, have none. The rows are over integers.
pub(crate) fn mixed_point(
    rows: &[Constraint],
    inequalities: &[Inequality],
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Result<Values, Vec<Tag>>, Limit> {
    if !inequalities.iter().flat_map(|each| each.form.variables()).any(|variable| sorts.is_real(variable)) {
        return integer_point(rows, inequalities, budget);
    }
    let (mut relaxation, mut couplings) = (Relaxation::default(), Vec::new());
    let (mut cuts, mut origins) = (Vec::new(), Vec::<Vec<Tag>>::new());
    for (origin, Inequality { form, strict }) in (0..).zip(inequalities) {
        let (reals, terms): (Vec<_>, Vec<_>) =
            form.terms.iter().cloned().partition(|(v, _)| sorts.is_real(*v));
        let rest = Inequality { form: Affine { terms, constant: form.constant.clone() }, strict: *strict };
        if reals.is_empty() {
            cuts.push(rest);
            origins.push(vec![origin]);
        } else {
            let reals = relaxation.slack(&Affine { terms: reals, constant: Int::ZERO }, budget)?;
            couplings.push(Coupling { reals, rest, origin });
        }
    }
    loop {
        let mut point = match integer_point(rows, &cuts, budget)? {
            Ok(point) => point,
            Err(core) => {
                let mut core: Vec<Tag> =
                    core.iter().flat_map(|cut| &origins[*cut as usize]).copied().collect();
                core.sort_unstable();
                core.dedup();
                return Ok(Err(core));
            }
        };
        relaxation.simplex.roll_back(0);
        for (at, Coupling { reals, rest, .. }) in (0..).zip(&couplings) {
            budget.spend(4 * rest.form.words())?;
            let limit =
                DeltaRational::new(-point.sum(&rest.form.terms, &rest.form.constant), rest.strict.into());
            relaxation.simplex.restrict(*reals, End::Lower, limit, at);
        }
        let Some(conflict) = relaxation.simplex.check(budget)? else {
            relaxation.point().iter().for_each(|(variable, value)| point.set(variable, value.clone()));
            return Ok(Ok(point));
        };
        let (mut cut, mut summed) = (Inequality { form: Affine::default(), strict: false }, Vec::new());
        for term in conflict {
            let Coupling { rest, origin, .. } = &couplings[term.tag as usize];
            cut.form = cut.form.combined(&Int::ONE, &rest.form, &term.weight.abs());
            cut.strict |= rest.strict;
            summed.push(*origin);
        }
        budget.fits(cuts.len() as u64 * cut.form.words())?;
        cuts.push(cut);
        origins.push(summed);
    }
}
