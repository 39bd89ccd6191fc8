//! The commands that ask about the assertions, or about the last `check-sat`.

use super::cores::{self, CoreMember};
use super::decider::Decider;
use super::{CheckResult, Session, goals, reply, written};
use crate::error::{Error, ErrorCode, Span};
use crate::syntax::smtlib::{Context, Inquiry, Term};
use crate::syntax::smtlib_name;

fn list(entries: &[String], separator: &str) -> String {
    format!("({})", entries.join(separator))
}

impl Session {
    pub(super) fn answer(
        &mut self,
        question: Inquiry,
        command: Span,
        source: &str,
        decider: Decider,
    ) -> Result<String, Error> {
        if matches!(question, Inquiry::Model | Inquiry::Qe(_) | Inquiry::Apply(_) | Inquiry::Simplify(_)) {
            self.context.name_constants_apart();
        }
        Ok(match question {
            Inquiry::Model => {
                self.require_model(command)?;
                reply::model(self.context.listed(&self.findings.model), decider.budget)?
            }
            Inquiry::Values(terms) => {
                let pair = |term: &Term| {
                    Ok(format!("({} {})", written(source, term.span), self.value(term, command, decider)?))
                };
                list(&terms.iter().map(pair).collect::<Result<Vec<_>, Error>>()?, "\n ")
            }
            Inquiry::Eval(term) => self.value(&term, command, decider)?,
            Inquiry::Assignment => self.assignment(command, decider)?,
            Inquiry::Assertions => {
                let assertions = self.context.assertions().iter().filter(|assertion| {
                    !assertion.sentence.as_ref().is_err_and(|error| error.code() != ErrorCode::OutsideTheory)
                });
                let terms = assertions
                    .filter_map(|assertion| goals::asserted_term(written(source, assertion.command)));
                list(&terms.map(str::to_string).collect::<Vec<_>>(), "\n ")
            }
            Inquiry::Objectives => format!("(objectives\n{})", self.require_model(command)?.concat()),
            Inquiry::UnsatCore => self.core(true, command, decider)?,
            Inquiry::UnsatAssumptions => self.core(false, command, decider)?,
            Inquiry::Qe(term) => goals::eliminate(&mut self.context, &term, decider)?,
            Inquiry::Apply(tactic) => goals::apply(&self.context, tactic, source, decider)?,
            Inquiry::Simplify(term) => goals::simplify(&mut self.context, &term, source, decider)?,
            Inquiry::Info(keyword) => self.info(&keyword),
            Inquiry::Option(name) => self.settings.get(&name).unwrap_or("unsupported").to_string(),
        })
    }

    /// Gives the lines of `get-objectives`.
    fn require_model(&self, command: Span) -> Result<&[String], Error> {
        match &self.outcome {
            CheckResult::Satisfiable { optima } => Ok(optima),
            _ => Err(Error::sort(
                command,
                "there is no model",
                "ask for one right after a `check-sat` that says `sat`",
            )),
        }
    }

    fn value(&mut self, term: &Term, command: Span, decider: Decider) -> Result<String, Error> {
        self.require_model(command)?;
        let model = &self.findings.model;
        let judge = |context: &Context, sentence| decider.holds(context, sentence, model);
        Ok(reply::constant(&self.context.value(term, model, decider.budget, judge)?, decider.budget)?)
    }

    fn assignment(&self, command: Span, decider: Decider) -> Result<String, Error> {
        self.require_model(command)?;
        let model = &self.findings.model;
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
            let sentence = assertion.sentence.clone()?;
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
            (":reason-unknown", CheckResult::Unknown(reason)) => reply::string(&reply::reason(reason)),
            (":reason-unknown", _) => reply::string(""),
            _ => return "unsupported".to_string(),
        };
        format!("({keyword} {value})")
    }
}
