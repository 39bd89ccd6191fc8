//! For the paper's theories, splits a relation on `ite`, `abs` or `mod` into relations without them.
//!
//! Each step removes one unknown and leaves a disjunction of simpler relations. A relation met twice
//! is split once, so a chain of choices costs its length and not the number of its paths.

use super::output::Lowered;
use super::state::Lowering;
use crate::budget::Limit;
use crate::syntax::meaning::LinearRelation;

/// The most cases into which one step may split.
pub(super) const MAX_CASES: i64 = 1 << 16;

/// One step, in terms of simpler relations.
pub(super) enum Plan {
    Done(Lowered),
    /// One of the conjunctions holds; or, if `negated`, none does.
    Cases {
        cases: Vec<Vec<LinearRelation>>,
        negated: bool,
    },
    /// The second if the condition holds, and otherwise the third.
    Choice(Lowered, Box<[LinearRelation; 2]>),
}

impl Plan {
    pub fn any(cases: Vec<Vec<LinearRelation>>) -> Plan {
        Plan::Cases { cases, negated: false }
    }

    pub fn same(relation: LinearRelation) -> Plan {
        Plan::any(vec![vec![relation]])
    }

    pub fn truth(truth: bool) -> Plan {
        Plan::Done(Lowered::Truth(truth))
    }

    fn parts(&self) -> Vec<LinearRelation> {
        match self {
            Plan::Done(_) => Vec::new(),
            Plan::Cases { cases, .. } => cases.concat(),
            Plan::Choice(_, branches) => branches.to_vec(),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn relation(&mut self, relation: &LinearRelation) -> Result<Lowered, Limit> {
        if relation.form.variables().all(|id| self.is_variable(id)) {
            return self.atom(relation);
        }
        let mut open: Vec<(LinearRelation, Option<Plan>)> = vec![(relation.clone(), None)];
        while let Some((relation, plan)) = open.pop() {
            if let Some(plan) = plan {
                let lowered = self.assemble(plan)?;
                self.known.insert(relation, lowered);
            } else if !self.known.contains_key(&relation) {
                let plan = self.plan(&relation)?;
                let parts = plan.parts();
                self.output.charge(parts.iter().map(|part| 8 + 2 * part.form.words()).sum())?;
                open.push((relation, Some(plan)));
                open.extend(parts.into_iter().rev().map(|part| (part, None)));
            }
        }
        Ok(self.known[relation])
    }

    /// Carries out a plan whose parts are known.
    fn assemble(&mut self, plan: Plan) -> Result<Lowered, Limit> {
        let (output, span) = (&mut self.output, self.span);
        match plan {
            Plan::Done(lowered) => Ok(lowered),
            Plan::Cases { cases, negated } => {
                let mut alternatives = Vec::with_capacity(cases.len());
                for case in cases {
                    let parts: Vec<Lowered> = case.iter().map(|part| self.known[part]).collect();
                    alternatives.push(output.junction(true, &parts, span)?);
                }
                let any = output.junction(false, &alternatives, span)?;
                if negated { output.not(any, span) } else { Ok(any) }
            }
            Plan::Choice(condition, branches) => {
                let (then, otherwise) = (self.known[&branches[0]], self.known[&branches[1]]);
                if then == otherwise {
                    return Ok(then);
                }
                let fails = output.not(condition, span)?;
                let alternatives = match (then, otherwise) {
                    (Lowered::Truth(true), _) => [condition, otherwise],
                    (_, Lowered::Truth(true)) => [fails, then],
                    _ => [
                        output.junction(true, &[condition, then], span)?,
                        output.junction(true, &[fails, otherwise], span)?,
                    ],
                };
                output.junction(false, &alternatives, span)
            }
        }
    }
}
