//! A large nest of `ite`s as its few values, each with the guard under which it has it: a value summary
//! (Sen, Necula, Gong and Choi, 2015).
//!
//! A model checker writes each step's state as `if s = 1 then 2 else if s = 2 then 5 else s`, and asks of
//! it hundreds of times whether it is some constant. Splitting each such relation costs the length of the nest.
//! Its summary is made once: 2 under `s = 1`, 5 under `s ≠ 1 ∧ s = 2`, and under the guard that is left, the
//! summary of s. A relation is then the disjunction of some guards, and needs no arithmetic.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::output::Lowered;
use super::state::Lowering;
use crate::arith::Affine;
use crate::budget::Limit;
use crate::syntax::meaning::{Id, Item, LinearRelation};

/// A term with more values than this gets a variable instead. Each value that is no constant costs an atom.
const MOST_CONSTANTS: usize = 1024;
const MOST_FORMS: usize = 8;

/// Values, each with its guard. Exactly one of the guards holds.
pub(super) type Summary = Rc<[(Affine, Lowered)]>;

/// The guards found so far for each value.
type Guards = BTreeMap<Affine, Vec<Lowered>>;

/// `a·value + c`, for a form `a·choice + c`.
fn with_value(form: &Affine, value: &Affine) -> Affine {
    let mut scaled = value.scaled(&form.terms[0].1);
    scaled.constant += &form.constant;
    scaled
}

impl Lowering<'_> {
    /// The choice in a form `a·choice + c`.
    pub(super) fn sole_choice(&self, form: &Affine) -> Option<Id> {
        let [(id, _)] = form.terms[..] else { return None };
        matches!(self.graph.item(id), Item::Choice(_)).then_some(id)
    }

    /// A relation on this choice alone. `None` if that has too many values.
    pub(super) fn by_summary(&mut self, id: Id, relation: &LinearRelation) -> Result<Option<Lowered>, Limit> {
        let Some(summary) = self.summary(id)? else { return Ok(None) };
        self.budget.spend(4 * summary.len() as u64)?;
        let (form, span) = (&relation.form, self.span);
        let (mut holding, mut failing) = (Vec::new(), Vec::new());
        for (value, guard) in summary.iter() {
            if value.terms.is_empty() {
                let holds = relation.holds_at(&(&form.terms[0].1 * &value.constant + &form.constant));
                if holds { &mut holding } else { &mut failing }.push(*guard);
                continue;
            }
            let case = LinearRelation { form: with_value(form, value), kind: relation.kind.clone() };
            let holds = self.any_relation(&case)?;
            let fails = self.output.not(holds, span)?;
            holding.push(self.output.junction(true, &[*guard, holds], span)?);
            failing.push(self.output.junction(true, &[*guard, fails], span)?);
        }
        if holding.len() <= failing.len() {
            return self.output.junction(false, &holding, span).map(Some);
        }
        let fails = self.output.junction(false, &failing, span)?;
        self.output.not(fails, span).map(Some)
    }

    fn summary(&mut self, id: Id) -> Result<Option<Summary>, Limit> {
        let mut waiting = vec![(id, None)];
        while let Some((id, branches)) = waiting.pop() {
            if let Some(branches) = branches {
                let summary = self.summary_of_branches(&branches)?;
                self.summaries.insert(id, summary);
            } else if !self.summaries.contains_key(&id) {
                let branches = self.branches(id)?;
                waiting.push((id, Some(branches.clone())));
                let inner = branches.iter().filter_map(|(value, _)| self.sole_choice(value));
                waiting.extend(inner.map(|inner| (inner, None)));
            }
        }
        Ok(self.summaries[&id].clone())
    }

    /// Opens the branches whose choices have summaries.
    fn summary_of_branches(&mut self, branches: &Summary) -> Result<Option<Summary>, Limit> {
        let mut guards = Guards::new();
        for (form, outer) in branches.iter() {
            let Some(inner) = self.sole_choice(form).and_then(|id| self.summaries[&id].clone()) else {
                guards.entry(form.clone()).or_default().push(*outer);
                continue;
            };
            for (value, guard) in inner.iter() {
                let both = self.output.junction(true, &[*outer, *guard], self.span)?;
                guards.entry(with_value(form, value)).or_default().push(both);
            }
        }
        let forms = guards.keys().filter(|value| !value.terms.is_empty()).count();
        if forms > MOST_FORMS || guards.len() - forms > MOST_CONSTANTS {
            return Ok(None);
        }
        self.joined(guards).map(Some)
    }

    /// The branches of a choice, and of the choices in it that nothing else uses.
    pub(super) fn branches(&mut self, top: Id) -> Result<Summary, Limit> {
        let (mut guards, span) = (Guards::new(), self.span);
        let mut waiting = vec![(Affine::variable(top), Lowered::Truth(true))];
        while let Some((form, path)) = waiting.pop() {
            let open = self.sole_choice(&form).filter(|id| *id == top || self.uses[*id as usize] == 1);
            let Some(Item::Choice(choice)) = open.map(|id| self.graph.item(id)) else {
                guards.entry(form).or_default().push(path);
                continue;
            };
            let holds = self.lowered[choice.condition as usize];
            for (value, test) in [(&choice.then, holds), (&choice.otherwise, self.output.not(holds, span)?)] {
                let path = self.output.junction(true, &[path, test], span)?;
                waiting.extend((path != Lowered::Truth(false)).then(|| (with_value(&form, value), path)));
            }
        }
        self.joined(guards)
    }

    fn joined(&mut self, guards: Guards) -> Result<Summary, Limit> {
        let join = |(value, guards): (Affine, Vec<Lowered>)| {
            self.output.charge(value.words())?;
            Ok((value, self.output.junction(false, &guards, self.span)?))
        };
        guards.into_iter().map(join).collect()
    }
}
