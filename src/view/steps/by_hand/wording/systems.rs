//! The words for row operations, and for the inequalities beside a system.

use super::{NO_SOLUTION, Writer};
use crate::arith::{Affine, Int, Var};
use crate::budget::Limit;
use crate::view::prose::{Sayable, say};
use crate::view::steps::by_hand::deduction::{Restriction, SolvedUnknown};
use crate::view::steps::by_hand::matrix::RowOperation;
use crate::view::steps::by_hand::notation::{Line, inline, listed, maths, number, operation};
use crate::view::steps::{Prose, Written};

impl Writer<'_> {
    pub(super) fn operated(&self, unknown: Var, operations: &[RowOperation]) -> Prose {
        let aim = match operations[0] {
            RowOperation::Add { .. } => "Clear the rest of the column of",
            RowOperation::Swap(..) | RowOperation::Scale(..) => "Get a leading 1 for",
        };
        let between = if matches!(operations[0], RowOperation::Swap(..)) { ", then" } else { "," };
        let each = operations.iter().map(|it| operation(it).said());
        let all = each.reduce(|all, next| say!("{}{} {}", all, between, next)).unwrap_or_default();
        say!("{} {} by {}:", aim, self.notation.name(unknown), all)
    }

    pub(super) fn read_off(&self, values: &[SolvedUnknown]) -> Prose {
        let free = Affine::all_variables(values.iter().map(|value| &value.numerator));
        let rest = match free.len() {
            0 => say!("Read off the solution:"),
            1 => say!("{} has no leading 1, so it is free:", self.names(&free)),
            _ => say!("{} have no leading 1, so they are free:", self.names(&free)),
        };
        say!("This is the reduced echelon form. {}", rest)
    }

    pub(super) fn restriction(&self, [given, substituted, tight]: &Restriction) -> Result<Line, Limit> {
        let set = &self.notation;
        let mut forms = vec![set.against_zero(substituted)];
        if !tight.form.is_constant() {
            forms.push(set.inequality(tight)?);
        }
        if given == substituted {
            forms.remove(0);
        }
        forms.dedup();
        let rest =
            forms.iter().map(|form| maths!("⇔ {}", form)).reduce(|all, next| maths!("{} {}", all, next));
        let given = set.inequality(given)?;
        let rest = rest.filter(|_| forms != [given.clone()]).unwrap_or_else(|| maths!(""));
        Ok([given, rest])
    }

    pub(super) fn range(
        &self,
        parameter: Var,
        ends: &[Option<Int>; 2],
        points: &[Vec<SolvedUnknown>],
    ) -> (Prose, Vec<Line>) {
        let (set, name) = (&self.notation, self.notation.name(parameter));
        let range = match ends {
            [Some(least), Some(greatest)] if least > greatest => {
                let [least, greatest] = [least, greatest].map(number);
                return (
                    say!("No {} is at least {} and at most {}. {}", name, least, greatest, NO_SOLUTION),
                    Vec::new(),
                );
            }
            [Some(least), Some(greatest)] if least == greatest => maths!("{} = {}", name, number(least)),
            [Some(least), Some(greatest)] => maths!("{} ≤ {} ≤ {}", number(least), name, number(greatest)),
            [Some(least), None] => maths!("{} ≥ {}", name, number(least)),
            [None, Some(greatest)] => maths!("{} ≤ {}", name, number(greatest)),
            [None, None] => return (say!("These hold for every {}.", name), Vec::new()),
        };
        let line = |point: &Vec<SolvedUnknown>| {
            let each: Vec<Written> = set.values(point).iter().map(inline).collect();
            [each[0].clone(), maths!("⇒ {}", listed(&each[1..]))]
        };
        let end = if points.is_empty() { "." } else { ":" };
        (say!("So the solutions are those with {}{}", range, end), points.iter().map(line).collect())
    }
}
