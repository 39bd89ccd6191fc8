//! A solution set as the playground copies it: so that it reads back as the same set, with no option chosen.
//!
//! A solution's `text` leaves its numbers to the theory, and does not mention a variable that may be anything.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::formula::Formula;
use crate::options::Options;
use crate::syntax::{self, latex_name, smtlib_name, text_name};
use crate::theory::{Theory, VariableSort};

/// A set, as a `Solution` has it. Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
pub(crate) struct PrintedSet {
    theory: Theory,
    variables: Vec<String>,
    #[tsify(type = "Record<string, VariableSort>")]
    sorts: BTreeMap<String, VariableSort>,
    text: String,
    latex: String,
    smtlib: String,
}

/// Three whole sources. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Standalone {
    text: String,
    latex: String,
    smtlib: String,
}

/// What a set's formula does not say by itself.
struct Missing<'a> {
    numbers: bool,
    variables: bool,
    /// The propositions that it does not mention.
    propositions: Vec<&'a str>,
}

/// Boxes are sets of integers.
fn numbers_of(theory: Theory) -> Theory {
    if theory == Theory::Bounds { Theory::Int } else { theory }
}

fn joined(names: &[&str], write: impl Fn(&str) -> String, separator: &str) -> String {
    names.iter().map(|name| write(name)).collect::<Vec<_>>().join(separator)
}

impl PrintedSet {
    pub fn standalone(&self) -> Standalone {
        let options = Options::default();
        let missing = self.missing(syntax::read(&self.text, &options, &options.budget()).ok());
        Standalone { text: self.as_text(&missing), latex: self.as_latex(&missing), smtlib: self.as_script() }
    }

    fn named(&self, is_wanted: impl Fn(VariableSort) -> bool) -> Vec<&str> {
        let has_sort = |name: &&String| self.sorts.get(*name).is_some_and(|sort| is_wanted(*sort));
        self.variables.iter().filter(has_sort).map(String::as_str).collect()
    }

    fn numbers(&self) -> Vec<&str> {
        self.named(|sort| sort != VariableSort::Bool)
    }

    /// Whether a theory's name cannot tell what all its numbers are.
    fn needs_sorts(&self) -> bool {
        let is_other = |sort| sort != VariableSort::Bool && sort != self.theory.sort();
        self.theory == Theory::Mixed && !self.numbers().is_empty() || !self.named(is_other).is_empty()
    }

    /// What a number ranges over: its sign, and its letter.
    fn set_of(&self, name: &str) -> (char, char) {
        match self.sorts[name] {
            VariableSort::Real => ('ℝ', 'R'),
            _ if self.theory == Theory::Nat => ('ℕ', 'N'),
            _ => ('ℤ', 'Z'),
        }
    }

    /// `alone` is the formula as it reads by itself, if it can be read.
    fn missing(&self, alone: Option<Formula>) -> Missing<'_> {
        let mentioned = alone
            .iter()
            .flat_map(|alone| alone.space.free_variables())
            .map(|variable| variable.name.as_str());
        let variables = self.needs_sorts() || !mentioned.clone().eq(self.named(|_| true));
        let has_numbers =
            alone.as_ref().is_some_and(|alone| numbers_of(alone.shown) == numbers_of(self.theory));
        let (mentioned, mut propositions) =
            (FxHashSet::from_iter(mentioned), self.named(|sort| sort == VariableSort::Bool));
        propositions.retain(|name| !mentioned.contains(name));
        Missing { numbers: variables || !(has_numbers || self.variables.is_empty()), variables, propositions }
    }

    fn as_text(&self, missing: &Missing) -> String {
        let (mut lines, name) = (Vec::new(), |name: &str| text_name(name).into_owned());
        if self.needs_sorts() {
            // A proposition would take the sort of a number after it.
            let numbers =
                self.numbers().into_iter().map(|it| format!("{} ∈ {}", name(it), self.set_of(it).0));
            let propositions = self.named(|sort| sort == VariableSort::Bool).into_iter().map(name);
            lines.push(format!("vars {}", numbers.chain(propositions).collect::<Vec<_>>().join(", ")));
        } else {
            lines.extend(missing.numbers.then(|| format!("theory {}", numbers_of(self.theory))));
            lines.extend(
                missing.variables.then(|| format!("vars {}", joined(&self.named(|_| true), name, ", "))),
            );
        }
        // Beside numbers, only its place tells that a name is a proposition.
        lines.push(if missing.propositions.is_empty() || self.theory == Theory::Bool {
            self.text.clone()
        } else {
            let either = |proposition: &str| format!("({0} ∨ ¬{0})", name(proposition));
            format!("({}) ∧ {}", self.text, joined(&missing.propositions, either, " ∧ "))
        });
        lines.join("\n")
    }

    fn as_latex(&self, missing: &Missing) -> String {
        let name = |name: &str| latex_name(name).into_owned();
        let mut body = self.latex.clone();
        if !missing.propositions.is_empty() {
            let either = |proposition: &str| format!("({0} \\lor \\lnot {0})", name(proposition));
            body = format!("({body}) \\land {}", joined(&missing.propositions, either, " \\land "));
        }
        let (numbers, set) = (self.numbers(), |name: &str| format!("\\mathbb{{{}}}", self.set_of(name).1));
        let tuple = format!("({})", joined(&numbers, name, ", "));
        let (members, sets) = match &numbers[..] {
            _ if !missing.numbers => return body,
            [] => return body,
            [only] => (name(only), set(only)),
            [first, ..] if !self.needs_sorts() => (tuple, format!("{}^{{{}}}", set(first), numbers.len())),
            _ => (tuple, joined(&numbers, set, " \\times ")),
        };
        format!("\\{{ {members} \\in {sets} : {body} \\}}")
    }

    fn as_script(&self) -> String {
        let declaration = |name: &str| {
            let sort = match self.sorts[name] {
                VariableSort::Int => "Int",
                VariableSort::Real => "Real",
                VariableSort::Bool => "Bool",
            };
            format!("(declare-const {} {sort})\n", smtlib_name(name))
        };
        format!("{}(assert {})\n(check-sat)", joined(&self.named(|_| true), declaration, ""), self.smtlib)
    }
}

#[cfg(test)]
mod tests;
