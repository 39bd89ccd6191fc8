//! The steps that [`explain`](crate::explain) returns: the real computation as data, with prose about it.

mod by_hand;
mod connective;
mod covering;
mod data;
mod elimination;
mod handout;
#[cfg(feature = "wasm")]
pub(crate) mod layerwise;
mod layout;
mod projection;
mod references;
mod scope;
mod system;

pub use super::prose::Prose;
pub use super::reasons::Conflict;
pub use data::{
    Explanation, Handouts, Line, Part, Passage, Projection, Purpose, Question, Round, Rule, Shadow, Step,
    System, Table, Written,
};

use self::by_hand::{ByHand, Problem};
use self::scope::{Scopes, quantified};
use super::layers::Frame;
use super::print::{Phrase, Printer, Statement};
use super::prose::say;
use super::reasons::conflict;
use super::{Solution, Verdict};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Binary, Formula, Node};
use crate::options::Options;
use crate::sdf::Algebra;
use crate::solve;
use crate::theory::Atom;

/// A step can do without its model, so each gets only some milliseconds to find one.
const WORK_FOR_A_MODEL: u64 = 3_000_000;

impl From<Phrase> for Written {
    fn from(Phrase { text, latex, .. }: Phrase) -> Written {
        Written { text, latex }
    }
}

/// Solves the source's formula by the paper's own order of work, and tells it.
pub(crate) fn explanation(
    source: &str,
    options: &Options,
    formula: &Formula,
    budget: &Budget,
) -> Result<Explanation, Limit> {
    let record = record(formula, budget)?;
    let solution = Solution::new(formula, &record[record.len() - 1].chain, budget)?;
    let Scopes { variables, frames } = Scopes::new(formula, &record, budget)?;
    let problem =
        Problem { source, options, formula, record: &record, variables: &variables, frames: &frames };
    let ByHand { workings, rows } = problem.by_hand();
    let mut printer = Printer::of(formula, &variables, budget);
    printer.keep_as_typed(rows);
    let mut teller =
        Teller { formula, record: &record, printer: &printer, frames: &frames, subformulas: Vec::new() };
    let steps = workings.into_iter().enumerate().map(|(at, by_hand)| teller.step(at, by_hand));
    let steps: Vec<Step> = steps.collect::<Result<_, _>>()?;
    let handouts = handout::handouts(&steps, &printer)?;
    // Last, since it may use up what is left of the budget.
    let conflict =
        (solution.verdict == Verdict::Unsatisfiable).then(|| conflict(source, options, budget)).flatten();
    Ok(Explanation { solution, steps, conflict, handouts })
}

/// The steps in the order in which they are told.
fn record(formula: &Formula, budget: &Budget) -> Result<Vec<solve::WalkStep>, Limit> {
    Ok(left_to_right(solve::walk(formula, formula.root, &Algebra::logging(budget))?))
}

/// The same steps, with all that a step's first input needs before all that its second needs.
fn left_to_right(record: Vec<solve::WalkStep>) -> Vec<solve::WalkStep> {
    let mut places: Vec<Option<usize>> = vec![None; record.len()];
    let (mut pending, mut placed) = (vec![record.len() - 1], 0..);
    while let Some(&step) = pending.last() {
        match record[step].inputs.iter().find(|&&input| places[input].is_none()) {
            Some(&input) => pending.push(input),
            None => places[pending.pop().unwrap_or(step)] = placed.next(),
        }
    }
    let mut sorted = vec![None; placed.start];
    for (mut step, place) in
        record.into_iter().zip(&places).filter_map(|(step, place)| Some((step, (*place)?)))
    {
        step.inputs = step.inputs.iter().filter_map(|&input| places[input]).collect();
        sorted[place] = Some(step);
    }
    sorted.into_iter().flatten().collect()
}

struct Teller<'a> {
    formula: &'a Formula,
    record: &'a [solve::WalkStep],
    printer: &'a Printer<'a>,
    frames: &'a [Vec<Var>],
    /// Of the steps told so far.
    subformulas: Vec<Phrase>,
}

impl<'a> Teller<'a> {
    fn frame(&self, step: usize) -> Frame<'a> {
        Frame { printer: self.printer, variables: &self.frames[step] }
    }

    fn step(&mut self, at: usize, by_hand: Vec<Passage>) -> Result<Step, Limit> {
        let (recorded, frame) = (&self.record[at], self.frame(at));
        let (rule, subformula) = (self.rule(recorded), self.subformula(recorded)?);
        self.printer.charge(2 * subformula.bytes() + 100 * frame.variables.len() + 500)?;
        self.subformulas.push(subformula.clone());
        let asked_in = if rule == Rule::Exists { self.frame(recorded.inputs[0]) } else { frame };
        let along = quantified(self.formula, recorded).iter().copied().collect();
        let (questions, questions_left_out) = asked_in.questions(&recorded.events, &along)?;
        let mut step = Step {
            span: self.span(recorded),
            formula: subformula.into(),
            rule,
            inputs: recorded.inputs.clone(),
            variables: frame.names(),
            propositions: frame.propositions(),
            sorts: frame.sorts(),
            layers: frame.layers(recorded.chain.layers())?,
            result: self.printer.chain(&recorded.chain)?.into(),
            model: self
                .printer
                .budget
                .attempt(WORK_FOR_A_MODEL, || frame.witness(&recorded.chain))?
                .flatten(),
            prose: Prose::default(),
            reference: self.reference(rule, recorded).into(),
            working: asked_in.working(projection::projections(recorded))?,
            by_hand,
            system: None,
            table: None,
            projection: None,
            questions,
            questions_left_out,
        };
        step.prose = match recorded.rule {
            solve::WalkRule::Constant if step.layers.is_empty() => {
                say!("This is false whatever the variables are, so its chain has no layers.")
            }
            solve::WalkRule::Constant => {
                say!("This is true whatever the variables are, so its chain is the one layer ⊤.")
            }
            solve::WalkRule::System => {
                let cell = recorded
                    .chain
                    .layers()
                    .first()
                    .map(|layer| (&layer.cells()[0], &step.layers[0].cells[0]));
                keep(&mut step.system, frame.system(&recorded.atoms(self.formula), cell)?)
            }
            solve::WalkRule::Not => self.negation(recorded),
            solve::WalkRule::Layout => {
                frame.layout(recorded.inputs[0], &self.record[recorded.inputs[0]].chain, &recorded.chain)?
            }
            solve::WalkRule::Connective => keep(&mut step.table, frame.table(rule, recorded, self.record)?),
            solve::WalkRule::Exists => {
                keep(&mut step.projection, asked_in.projection(quantified(self.formula, recorded), recorded)?)
            }
        };
        Ok(step)
    }

    fn rule(&self, step: &solve::WalkStep) -> Rule {
        match (step.rule, &self.formula.nodes[step.node]) {
            (solve::WalkRule::Constant, _) => Rule::Constant,
            (solve::WalkRule::System, _) => Rule::System,
            (solve::WalkRule::Not, _) => Rule::Not,
            (solve::WalkRule::Exists, _) => Rule::Exists,
            (solve::WalkRule::Layout, _) => Rule::Layout,
            (_, Node::Binary(Binary::Implies, _)) => Rule::Implies,
            (_, Node::Binary(Binary::Iff, _)) => Rule::Iff,
            (_, Node::Binary(Binary::Xor, _)) => Rule::Xor,
            (_, Node::Binary(Binary::Except, _)) => Rule::Except,
            (_, Node::Or(_)) => Rule::Or,
            _ => Rule::And,
        }
    }

    fn reference(&self, rule: Rule, step: &solve::WalkStep) -> &'static str {
        match rule {
            Rule::Constant => "Lemma 4.4",
            Rule::System => {
                references::of_system(&step.atoms(self.formula), step.chain.is_empty(), &self.formula.space)
            }
            Rule::Not => "Lemma 5.1",
            Rule::Exists if projection::projections(step).next().is_some() => {
                "Not in the paper: its Lemma 4.5, with the shadows of polyhedra"
            }
            Rule::Exists => "Lemma 4.5",
            Rule::Layout => elimination::OURS,
            Rule::And | Rule::Or | Rule::Implies | Rule::Iff | Rule::Xor | Rule::Except => "Lemma 5.2",
        }
    }

    /// Whether this is the last of the three steps of a ∀.
    fn ends_forall(&self, step: &solve::WalkStep) -> bool {
        step.rule == solve::WalkRule::Not && self.record[step.inputs[0]].node == step.node
    }

    fn subformula(&self, step: &solve::WalkStep) -> Result<Phrase, Limit> {
        let input = |at: usize| &self.subformulas[step.inputs[at]];
        let bound = || self.printer.names(quantified(self.formula, step));
        Ok(match (step.rule, &self.formula.nodes[step.node]) {
            (solve::WalkRule::Constant, _) => Phrase::truth(!step.chain.is_empty()),
            (solve::WalkRule::System, _) => self.printer.atoms(&step.atoms(self.formula))?,
            (solve::WalkRule::Not, _) if self.ends_forall(step) => {
                let negated_body = self.record[step.inputs[0]].inputs[0];
                Phrase::quantified(true, &bound(), &self.subformulas[self.record[negated_body].inputs[0]])
            }
            (solve::WalkRule::Not, _) => match self.record[step.inputs[0]].atoms(self.formula)[..] {
                [Atom::Linear(row)] if row.is_equation() => {
                    self.printer.statement(&Statement::Linear(row.clone().into()), false)?
                }
                _ => input(0).not(),
            },
            (solve::WalkRule::Layout, _) => input(0).clone(),
            (solve::WalkRule::Exists, _) => Phrase::quantified(false, &bound(), input(0)),
            (_, Node::Binary(connective, _)) => Phrase::binary(*connective, input(0), input(1)),
            (_, Node::Or(_)) => Phrase::or(vec![input(0).clone(), input(1).clone()]),
            _ => Phrase::and(vec![input(0).clone(), input(1).clone()]),
        })
    }

    /// That of the node, or of the operands that the step has taken in where those are written inside it.
    fn span(&self, step: &solve::WalkStep) -> Span {
        let whole = self.formula.spans[step.node];
        let Some(done) = step.operands_done else { return whole };
        let operands = solve::operand_order(self.formula, step.node);
        let part = operands[..done].iter().map(|&operand| self.formula.spans[operand]).reduce(Span::join);
        part.filter(|part| part.join(whole) == whole).unwrap_or(whole)
    }

    fn negation(&self, step: &solve::WalkStep) -> Prose {
        let names =
            Prose::list(quantified(self.formula, step).iter().map(|&v| say!("{}", self.printer.name(v))));
        let why = match &self.formula.nodes[step.node] {
            Node::Forall(..) if self.ends_forall(step) => {
                say!("The ∀ holds where no value of {} fails, so negate again.", names)
            }
            Node::Forall(..) => say!("∀ is ¬∃¬: first find where the body fails."),
            _ => Prose::default(),
        };
        why.then(connective::negation(step.inputs[0], &self.record[step.inputs[0]].chain, &step.chain))
    }
}

/// Stores a rule's data and passes its prose on.
fn keep<T>(slot: &mut Option<T>, (data, prose): (T, Prose)) -> Prose {
    *slot = Some(data);
    prose
}
