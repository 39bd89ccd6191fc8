//! The commands that ask about the assertions, or about the last `check-sat`.

use super::cores::{self, CoreMember};
use super::decider::Decider;
use super::objectives::ScriptOptima;
use super::{CheckResult, Session, goals, reply, written};
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, LimitCause, Span};
use crate::syntax::smtlib::{Context, Inquiry, Model, Term};
use crate::syntax::smtlib_name;

fn list(entries: &[String], separator: &str) -> String {
    format!("({})", entries.join(separator))
}

impl CheckResult {
    fn optima(&self, command: Span) -> Result<&ScriptOptima, Error> {
        let help = "ask for one right after a `check-sat` that says `sat`";
        match self {
            CheckResult::Satisfiable(optima) => Ok(optima),
            _ => Err(Error::sort(command, "there is no model", help)),
        }
    }

    /// The model with this `:model_index`, given that with 0.
    fn model<'a>(&'a self, first: &'a Model, index: usize, command: Span) -> Result<&'a Model, Error> {
        std::iter::once(first).chain(&self.optima(command)?.later_models).nth(index).ok_or_else(|| {
            let help = "with `:opt.priority box` each objective has one, counted from 0";
            Error::sort(command, format!("there is no model with the index {index}"), help)
        })
    }
}

impl Session {
    pub(super) fn answer(
        &mut self,
        question: Inquiry,
        command: Span,
        source: &str,
        decider: Decider,
    ) -> Result<String, Error> {
        if matches!(question, Inquiry::Qe(_) | Inquiry::Apply(_) | Inquiry::Simplify(_)) {
            self.context.name_constants_apart();
        }
        Ok(match question {
            Inquiry::Model(index) => self.printed_model(index, decider.budget)?,
            Inquiry::Values(terms, index) => {
                let pair = |term: &Term| {
                    Ok(format!(
                        "({} {})",
                        written(source, term.span),
                        self.value(term, index, command, decider)?
                    ))
                };
                list(&terms.iter().map(pair).collect::<Result<Vec<_>, Error>>()?, "\n ")
            }
            Inquiry::Eval(term, index) => self.value(&term, index, command, decider)?,
            Inquiry::Assignment => self.assignment(command, decider)?,
            Inquiry::Assertions => {
                let assertions = self.context.assertions().iter().filter(|assertion| {
                    !assertion.sentence.as_ref().is_err_and(|error| error.code() != ErrorCode::OutsideTheory)
                });
                let terms = assertions
                    .filter_map(|assertion| goals::asserted_term(written(source, assertion.command)));
                list(&terms.map(str::to_string).collect::<Vec<_>>(), "\n ")
            }
            Inquiry::Objectives => format!("(objectives\n{})", self.outcome.optima(command)?.lines),
            Inquiry::UnsatCore => self.core(true, command, decider)?,
            Inquiry::UnsatAssumptions => self.core(false, command, decider)?,
            Inquiry::Qe(term) => goals::eliminate(&mut self.context, &term, decider)?,
            Inquiry::Apply(tactic) => goals::apply(&self.context, tactic, source, decider)?,
            Inquiry::Simplify(term) => goals::simplify(&mut self.context, &term, source, decider)?,
            Inquiry::Info(keyword) => self.info(&keyword),
            Inquiry::Option(name) => self.settings.get(&name).unwrap_or("unsupported").to_string(),
        })
    }

    pub fn printed_model(&mut self, index: usize, budget: &Budget) -> Result<String, Error> {
        self.context.name_constants_apart();
        let model = self.outcome.model(&self.findings.model, index, self.last_command)?;
        Ok(reply::model(self.context.listed(model), budget)?)
    }

    /// As keywords with their values.
    pub fn statistics(&self) -> String {
        format!(":num-checks {}\n :work {}", self.checks, self.work)
    }

    fn value(&mut self, term: &Term, index: usize, command: Span, decider: Decider) -> Result<String, Error> {
        let model = self.outcome.model(&self.findings.model, index, command)?;
        let judge = |context: &Context, sentence| decider.holds(context, sentence, model);
        Ok(reply::constant(&self.context.value(term, model, decider.budget, judge)?, decider.budget)?)
    }

    fn assignment(&self, command: Span, decider: Decider) -> Result<String, Error> {
        let model = self.outcome.model(&self.findings.model, 0, command)?;
        let judge = |context: &Context, sentence| decider.holds(context, sentence, model);
        let mut pairs = Vec::new();
        for (label, sentence) in self.context.labelled() {
            pairs.push(format!(
                "({} {})",
                smtlib_name(label),
                self.context.holds(sentence, model, decider.budget, judge)?
            ));
        }
        Ok(list(&pairs, " "))
    }

    /// A core among the last check's assumptions, and the named assertions too if `with_labels`.
    fn core(&mut self, with_labels: bool, command: Span, decider: Decider) -> Result<String, Error> {
        let CheckResult::Unsatisfiable { assumptions } = &self.outcome else {
            let help = "ask for one right after a `check-sat` that says `unsat`";
            return Err(Error::sort(command, "there is no core", help));
        };
        let (mut fixed, mut candidates) = (Vec::new(), Vec::new());
        for assertion in self.context.assertions() {
            let sentence = assertion.understood()?;
            match assertion.label.as_ref().filter(|_| with_labels) {
                Some(label) => {
                    candidates.push(CoreMember { name: smtlib_name(label).into_owned(), sentence })
                }
                None => fixed.push(sentence),
            }
        }
        for text in assumptions {
            candidates.push(CoreMember {
                name: text.clone(),
                sentence: self.context.read_sentence(text, decider.budget)?,
            });
        }
        Ok(list(&cores::minimal(&self.context, &fixed, candidates, decider)?, " "))
    }

    fn info(&self, keyword: &str) -> String {
        let value = match (keyword, &self.outcome) {
            (":name", _) => reply::string(env!("CARGO_PKG_NAME")),
            (":version", _) => reply::string(env!("CARGO_PKG_VERSION")),
            (":authors", _) => reply::string("the diffnf contributors"),
            (":error-behavior", _) => "continued-execution".to_string(),
            (":assertion-stack-levels", _) => self.context.depth().to_string(),
            (":all-statistics", _) => return format!("({})", self.statistics()),
            // Clients look for Z3's word.
            (":reason-unknown", CheckResult::Unknown(reason))
                if reason.diagnostics()[0].cause == Some(LimitCause::Time) =>
            {
                reply::string("timeout")
            }
            (":reason-unknown", CheckResult::Unknown(reason)) => reply::string(&reply::reason(reason)),
            (":reason-unknown", _) => reply::string(""),
            _ => return "unsupported".to_string(),
        };
        format!("({keyword} {value})")
    }
}
