//! The general solution, put into the inequalities that stand beside the equations.

use num_integer::Integer;

use super::deduction::{Deduction, Restriction, SolvedUnknown, Working};
use crate::arith::{Condition, Int, Var};
use crate::budget::Limit;
use crate::theory::Space;

/// More solutions than this are not listed.
const MOST_POINTS: i64 = 10;

impl Working<'_> {
    /// The inequalities have no floors. With `may_list`, the variables are integers and nothing else must hold.
    pub fn restrict(
        &mut self,
        inequalities: &[Condition],
        space: &Space,
        may_list: bool,
    ) -> Result<(), Limit> {
        let restriction = |inequality: &Condition| {
            let form =
                self.values.iter().fold(inequality.form.linear.clone(), |form, value| value.put_into(&form));
            let substituted = Condition { form: form.into(), test: inequality.test.clone() };
            let is_constant = substituted.form.is_constant();
            let tight = if is_constant { substituted.clone() } else { substituted.clone().tightened(space) };
            [inequality.clone(), substituted, tight]
        };
        let restrictions: Vec<Restriction> = inequalities.iter().map(restriction).collect();
        let range = match self.free()[..] {
            [parameter] if may_list => ends(&restrictions, parameter).map(|ends| self.range(parameter, ends)),
            _ => None,
        };
        self.deduce(Deduction::Restricted(restrictions))?;
        range.map_or(Ok(()), |range| self.deduce(range))
    }

    fn range(&self, parameter: Var, ends: [Option<Int>; 2]) -> Deduction {
        let mut points = Vec::new();
        if let [Some(least), Some(greatest)] = &ends {
            let count = (greatest - least + Int::ONE).to_i64().filter(|count| *count <= MOST_POINTS);
            for step in 0..count.unwrap_or(0) {
                let choice = SolvedUnknown::whole(parameter, Vec::new(), least + Int::from(step));
                let values = self.values.iter().map(|value| value.given(&choice));
                points.push([choice.clone()].into_iter().chain(values).collect());
            }
        }
        Deduction::Range { parameter, ends, points }
    }
}

/// The bounds on an integer, if the restrictions say nothing else. They are not strict.
fn ends(restrictions: &[Restriction], parameter: Var) -> Option<[Option<Int>; 2]> {
    let [mut least, mut greatest]: [Option<Int>; 2] = [None, None];
    for [.., tight] in restrictions.iter().filter(|[.., tight]| tight.constant_truth() != Some(true)) {
        let form = &tight.form.linear;
        let a = form.coefficient(parameter).filter(|_| form.terms.len() == 1)?;
        let room = form.constant.div_floor(&a.abs());
        if a.is_negative() {
            greatest = greatest.into_iter().chain([room]).min();
        } else {
            least = least.max(Some(-room));
        }
    }
    Some([least, greatest])
}
