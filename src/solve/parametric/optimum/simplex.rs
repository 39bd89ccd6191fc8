//! The dual simplex method on a [`ParametricTableau`], with a case wherever the sign of a slack depends on the parameters.
//!
//! Over ℤ, a solution that meets every slack may still have a fraction. Then one of the [cuts](super::cuts) is added.

use super::context::{ContextMark, ParameterContext};
use super::cuts::next_cut;
use super::tableau::{ParametricRow, ParametricTableau};
use crate::arith::{Condition, Int, Test};
use crate::budget::{Budget, Limit};

/// Another side of a split, which waits its turn.
struct OpenCase {
    tableau: ParametricTableau,
    mark: ContextMark,
    conditions: Vec<Condition>,
    /// The slack that is not met there.
    slack: usize,
}

/// What the signs of the slacks call for.
enum SimplexMove {
    /// The slack is nowhere above 0, and somewhere below.
    Raise(usize),
    Split(usize),
    Feasible,
    Infeasible,
}

pub(super) struct DualSimplex<'a> {
    pub context: ParameterContext<'a>,
    pub is_integer: bool,
    pub budget: &'a Budget,
}

impl DualSimplex<'_> {
    /// Shows `found` each case that has a solution, with the coordinates of the least. The tableau is oriented.
    pub fn run(
        &mut self,
        mut tableau: ParametricTableau,
        mut found: impl FnMut(&mut ParameterContext, &[ParametricRow]) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let mut open: Vec<OpenCase> = Vec::new();
        let mut is_possible = true;
        loop {
            if is_possible && self.descend(&mut tableau, &mut open)? {
                found(&mut self.context, &tableau.coordinates)?;
            }
            let Some(case) = open.pop() else { return Ok(()) };
            tableau = case.tableau;
            self.context.return_to(case.mark);
            is_possible = self.context.require(case.conditions)?;
            if is_possible {
                tableau.raise(case.slack, self.budget)?;
            }
        }
    }

    /// Follows the side of each split on which its slack is met. Gives whether that ends in a solution.
    fn descend(&mut self, tableau: &mut ParametricTableau, open: &mut Vec<OpenCase>) -> Result<bool, Limit> {
        loop {
            let slack = match self.next_move(tableau)? {
                SimplexMove::Infeasible => return Ok(false),
                SimplexMove::Raise(slack) => slack,
                SimplexMove::Split(slack) => match self.split(tableau, slack, open)? {
                    true => continue,
                    false => return Ok(false),
                },
                SimplexMove::Feasible if !self.is_integer => return Ok(true),
                SimplexMove::Feasible => {
                    let Some(cut) = next_cut(tableau, &mut self.context, self.budget)? else {
                        return Ok(true);
                    };
                    tableau.cuts += 1;
                    let can_grow = cut.can_grow();
                    tableau.add_slack(cut);
                    if !can_grow {
                        continue;
                    }
                    tableau.slacks.len() - 1
                }
            };
            tableau.raise(slack, self.budget)?;
        }
    }

    /// Goes on where a slack and all that are parallel to it are met, and says whether that is anywhere. Each
    /// gets a case in which it is the lowest. One by one, k lower bounds on an unknown would make 2ᵏ⁻¹ cases.
    fn split(
        &mut self,
        tableau: &mut ParametricTableau,
        slack: usize,
        open: &mut Vec<OpenCase>,
    ) -> Result<bool, Limit> {
        let slacks = &tableau.slacks;
        let is_rival = |other: &usize| {
            !slacks[*other].is_known_met && slacks[*other].row.is_parallel_to(&slacks[slack].row)
        };
        let rivals = Vec::from_iter((0..slacks.len()).filter(is_rival));
        for &lowest in rivals.iter().rev() {
            self.budget.spend(tableau.words().saturating_mul(4))?;
            self.budget.fits(tableau.words().saturating_mul(1 + open.len() as u64))?;
            let (mut tableau, own) = (tableau.clone(), &slacks[lowest].row);
            let mut conditions = vec![own.is_met().opposite()];
            for &other in rivals.iter().rev().filter(|other| **other != lowest) {
                let form = tableau.slacks.remove(other).row.constant.adding(&-Int::ONE, &own.constant);
                conditions.push(Condition { form, test: Test::of_inequality(other < lowest) });
            }
            let slack = lowest - rivals.partition_point(|other| *other < lowest);
            open.push(OpenCase { tableau, mark: self.context.mark(), conditions, slack });
        }
        rivals.iter().for_each(|rival| tableau.slacks[*rival].is_known_met = true);
        self.context.require(rivals.iter().map(|rival| tableau.slacks[*rival].row.is_met()))
    }

    fn next_move(&mut self, tableau: &mut ParametricTableau) -> Result<SimplexMove, Limit> {
        self.budget.spend(tableau.slacks.len() as u64)?;
        let (mut undecided, mut needed) = (Vec::new(), Vec::new());
        for (at, slack) in tableau.slacks.iter_mut().enumerate().filter(|(_, slack)| !slack.is_known_met) {
            let is_met = slack.row.is_met();
            match is_met.constant_truth() {
                Some(true) => slack.is_known_met = true,
                // Where a slack that cannot grow is not met, there is no solution.
                _ if !slack.row.can_grow() => {
                    slack.is_known_met = true;
                    needed.push(is_met);
                }
                _ => undecided.push((at, [is_met.opposite()])),
            }
        }
        if !self.context.require(needed)? {
            return Ok(SimplexMove::Infeasible);
        }
        if let Some((at, _)) = undecided.iter().find(|(_, [fails])| fails.form.is_constant()) {
            return Ok(SimplexMove::Raise(*at));
        }
        // A pivot that is due everywhere comes first, since it may make a split needless.
        let mut split = None;
        for (at, fails) in &undecided {
            if self.context.has_sample(fails)? {
                if !self.context.allows(&[tableau.slacks[*at].row.has_room()])? {
                    return Ok(SimplexMove::Raise(*at));
                }
                split.get_or_insert(*at);
            }
        }
        if let Some(at) = split {
            return Ok(SimplexMove::Split(at));
        }
        for (at, fails) in &undecided {
            if self.context.allows(fails)? {
                return self.next_move(tableau);
            }
            tableau.slacks[*at].is_known_met = true;
        }
        Ok(SimplexMove::Feasible)
    }
}
