//! The variables that each step is shown over, and names that tell them apart.
//!
//! A step keeps the variables of the step that uses it while they are few enough to draw, so that
//! the picture holds still from one step to the next. Otherwise it has just those that it mentions.

use rustc_hash::FxHashSet;

use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::solve::{self, WalkRule};
use crate::theory::{Theory, Variable};

pub(super) struct Scopes {
    /// The formula's variables, renamed where a quantifier would hide one.
    pub variables: Vec<Variable>,
    /// For each step, in rising order.
    pub frames: Vec<Vec<Var>>,
}

/// The variables of the quantifier that a step belongs to.
pub(super) fn quantified<'a>(formula: &'a Formula, step: &solve::WalkStep) -> &'a [Var] {
    match &formula.nodes[step.node] {
        Node::Exists(variables, _) | Node::Forall(variables, _) => variables,
        _ => &[],
    }
}

impl Scopes {
    pub fn new(formula: &Formula, steps: &[solve::WalkStep], budget: &Budget) -> Result<Scopes, Limit> {
        let mut mentioned = mentioned(formula, steps, budget)?;
        let mut variables = formula.space.variables.to_vec();
        let mut frames: Vec<Option<Vec<Var>>> = vec![None; steps.len() - 1];
        frames.push(Some((0..formula.space.free as Var).collect()));
        let drawable = if formula.space.theory == Theory::Bool { 5 } else { 2 };
        for (at, step) in steps.iter().enumerate().rev() {
            let mut context = frames[at].get_or_insert_with(|| std::mem::take(&mut mentioned[at])).clone();
            budget.spend(10 * context.len() as u64)?;
            if step.rule == WalkRule::Exists {
                rename(&mut variables, quantified(formula, step), &context, budget)?;
                context.extend(quantified(formula, step));
                context.sort_unstable();
            }
            for &input in step.inputs.iter().filter(|_| context.len() <= drawable) {
                frames[input].get_or_insert_with(|| context.clone());
            }
        }
        Ok(Scopes { variables, frames: frames.into_iter().flatten().collect() })
    }
}

/// The free variables of each step's subformula.
fn mentioned(formula: &Formula, steps: &[solve::WalkStep], budget: &Budget) -> Result<Vec<Vec<Var>>, Limit> {
    let mut all: Vec<Vec<Var>> = Vec::with_capacity(steps.len());
    for step in steps {
        let mut own: Vec<Var> = step.inputs.iter().flat_map(|&input| all[input].iter().copied()).collect();
        own.extend(step.atoms(formula).iter().flat_map(|atom| atom.variables()));
        own.sort_unstable();
        own.dedup();
        if step.rule == WalkRule::Exists {
            own.retain(|variable| quantified(formula, step).binary_search(variable).is_err());
        }
        budget.spend(10 * own.len() as u64)?;
        budget.keep(own.len() as u64)?;
        all.push(own);
    }
    Ok(all)
}

/// Gives each of `bound` a name that differs from the others' and from those of `context`.
fn rename(variables: &mut [Variable], bound: &[Var], context: &[Var], budget: &Budget) -> Result<(), Limit> {
    let mut taken: FxHashSet<String> = context.iter().map(|&v| variables[v as usize].name.clone()).collect();
    let mut suffixes = 1..;
    for &variable in bound {
        let name = &mut variables[variable as usize].name;
        let primed = ["", "'", "''"].into_iter().map(|primes| format!("{name}{primes}"));
        let mut candidates = primed.chain(suffixes.by_ref().map(|suffix: usize| format!("{name}{suffix}")));
        let fresh = candidates.find(|candidate| !taken.contains(candidate)).unwrap_or_default();
        budget.spend(100 + fresh.len() as u64)?;
        taken.insert(fresh.clone());
        *name = fresh;
    }
    Ok(())
}
