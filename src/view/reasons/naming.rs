//! The variables that a reason speaks of, each under a name of its own.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::arith::Var;
use crate::formula::Formula;
use crate::reason::{Claim, Derivation, Inference, Refutation};
use crate::solve::reasons::Reason;
use crate::theory::{Variable, VariableSort};

const QUOTIENT_NAMES: [&str; 6] = ["k", "m", "n", "q", "r", "s"];

/// With those of the definitions of its quotients.
pub(super) fn mentioned(formula: &Formula, Reason { translation, refutation }: &Reason) -> BTreeSet<Var> {
    let mut mentioned = BTreeSet::new();
    in_refutation(refutation, &mut mentioned);
    // A floor stands after those inside it.
    for (at, quotient) in translation.quotients.iter().enumerate().rev() {
        if mentioned.contains(&((formula.space.variables.len() + at) as Var)) {
            mentioned.extend(quotient.facts.iter().flat_map(|fact| fact.form.variables()));
        }
    }
    mentioned
}

fn in_refutation(refutation: &Refutation, mentioned: &mut BTreeSet<Var>) {
    match refutation {
        Refutation::Falsehood(line) => in_line(line, mentioned),
        Refutation::Clash(proposition) => mentioned.extend([*proposition]),
        Refutation::Alternatives(cases) => cases.iter().for_each(|(claim, refutation)| {
            in_claim(claim, mentioned);
            in_refutation(refutation, mentioned);
        }),
        Refutation::Values { lower, upper, cases } => {
            [lower, upper].into_iter().for_each(|line| in_line(line, mentioned));
            cases.iter().for_each(|case| in_refutation(case, mentioned));
        }
    }
}

fn in_line(line: &Derivation, mentioned: &mut BTreeSet<Var>) {
    match &line.inference {
        Inference::Given => mentioned.extend(line.fact.form.variables()),
        Inference::Sum(parts) => parts.iter().for_each(|(_, part)| in_line(part, mentioned)),
        Inference::Rounded(exact) => in_line(exact, mentioned),
    }
}

fn in_claim(claim: &Claim, mentioned: &mut BTreeSet<Var>) {
    match claim {
        Claim::Fact(fact) => mentioned.extend(fact.form.variables()),
        Claim::Proposition(variable, _) => mentioned.extend([*variable]),
        Claim::All(parts) | Claim::Any(parts) => parts.iter().for_each(|part| in_claim(part, mentioned)),
    }
}

/// The formula's variables and then so many quotients. A bound variable gets a prime if its name is taken.
pub(super) fn named(formula: &Formula, quotients: usize, mentioned: &BTreeSet<Var>) -> Vec<Variable> {
    let mut variables = formula.space.variables.to_vec();
    let mut taken = FxHashSet::from_iter(formula.space.free_variables().iter().map(|it| it.name.clone()));
    let (first_bound, first_quotient) = (formula.space.free as Var, variables.len() as Var);
    for bound in mentioned.range(first_bound..first_quotient) {
        let name = &mut variables[*bound as usize].name;
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
    }
    taken.extend(variables.iter().map(|variable| variable.name.clone()));
    let names = QUOTIENT_NAMES.map(String::from).into_iter().chain((1..).map(|number| format!("k{number}")));
    let mut unused = names.filter(|name| !taken.contains(name));
    for quotient in (first_quotient..).take(quotients) {
        let name = mentioned.get(&quotient).and_then(|_| unused.next()).unwrap_or_default();
        variables.push(Variable { name, sort: VariableSort::Int });
    }
    variables
}
