//! What a script may ask of its context: its assertions, and any of its sentences as a formula.

use rustc_hash::FxHashSet;

use super::command::Term;
use super::context::Context;
use super::scope::Named;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::formula::{Binary, Formula, Node};
use crate::syntax::code::Sort;
use crate::syntax::lower::{Meaning, Preference, lower};
use crate::syntax::meaning::{Graph, Id, Item, Valuation, Value};
use crate::syntax::source::Source;
use crate::theory::Theory;

/// A term that is true or false. Unless it is asserted, it lasts until the next command is read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sentence(pub(super) Id);

#[derive(Debug)]
pub(crate) struct Assertion {
    /// One that could not be taken stays as its error, and spoils every `sat` until it is popped.
    pub sentence: Result<Sentence, Error>,
    pub command: Span,
    /// The name that `:named` gives to the whole of it.
    pub label: Option<std::rc::Rc<str>>,
    /// For one with parts of another theory, the sentence in which those are opaque.
    pub(super) with_stand_ins: Option<Sentence>,
}

impl Assertion {
    pub(super) fn new(sentence: Result<Sentence, Error>, command: Span) -> Assertion {
        Assertion { sentence, command, label: None, with_stand_ins: None }
    }

    /// As much of it as is understood: enough to refute it, but not to satisfy it.
    pub fn understood(&self) -> Result<Sentence, Error> {
        self.with_stand_ins.map_or_else(|| self.sentence.clone(), Ok)
    }
}

pub(super) fn lowered(
    graph: &Graph,
    roots: &[Id],
    free: &[Id],
    theory: Option<Theory>,
    budget: &Budget,
) -> Result<Formula, Error> {
    let meaning = Meaning { graph, roots, free, simplify: true, is_term: false };
    let preference = Preference { option: theory, ..Preference::default() };
    Ok(lower(&[meaning], preference, budget, |_, error| error)?.0.remove(0))
}

fn roots(sentences: &[Sentence]) -> Vec<Id> {
    sentences.iter().map(|sentence| sentence.0).collect()
}

impl Context {
    pub fn assertions(&self) -> &[Assertion] {
        &self.assertions
    }

    /// The assertions from this position on, or the error of the first that could not be taken.
    pub fn asserted_from(&self, first: usize) -> Result<Vec<Sentence>, Error> {
        self.assertions[first..].iter().map(|assertion| assertion.sentence.clone()).collect()
    }

    /// How many constants are declared. Their positions stay the same while they are.
    pub fn constants(&self) -> usize {
        self.machine.free.len()
    }

    /// The position of an item among the constants, if it is one.
    pub(super) fn position(&self, id: Id) -> Option<Var> {
        // Constants are declared in the order of their items.
        self.machine.free.binary_search(&id).ok().map(|position| position as Var)
    }

    pub fn sentence(&mut self, term: &Term, budget: &Budget) -> Result<Sentence, Error> {
        match self.run_briefly(term, budget)? {
            Value::Formula(id) => Ok(Sentence(id)),
            _ => unreachable!("the parser has checked the term's sort"),
        }
    }

    /// A sentence that is written outside the script.
    pub fn read_sentence(&mut self, text: &str, budget: &Budget) -> Result<Sentence, Error> {
        let term = self.parser(text, 0, budget).one_term(Some(Sort::Bool))?;
        self.sentence(&term, budget)
    }

    /// A sentence that lasts until the next command is read.
    pub(super) fn brief(&mut self, node: Node, budget: &Budget) -> Result<Sentence, Limit> {
        self.before_question.get_or_insert(self.machine.checkpoint());
        self.machine.graph.node(node, Span::default(), budget).map(Sentence)
    }

    /// That one of two sentences holds and the other does not.
    pub fn difference(
        &mut self,
        left: Sentence,
        right: Sentence,
        budget: &Budget,
    ) -> Result<Sentence, Limit> {
        self.brief(Node::Binary(Binary::Xor, [left.0 as usize, right.0 as usize]), budget)
    }

    pub fn both(&mut self, left: Sentence, right: Sentence, budget: &Budget) -> Result<Sentence, Limit> {
        self.brief(Node::And(vec![left.0 as usize, right.0 as usize]), budget)
    }

    pub fn either(&mut self, left: Sentence, right: Sentence, budget: &Budget) -> Result<Sentence, Limit> {
        self.brief(Node::Or(vec![left.0 as usize, right.0 as usize]), budget)
    }

    /// Whether any `distinct` of the script is long.
    pub fn has_long_distinct(&self) -> bool {
        self.machine.graph.has_long_distinct()
    }

    pub fn has_quantifier(&self, sentence: Sentence) -> bool {
        let graph = &self.machine.graph;
        let is_quantifier =
            |id: Id| matches!(graph.item(id), Item::Node(Node::Exists(..) | Node::Forall(..)));
        Valuation::needed(graph, [sentence.0]).into_iter().any(is_quantifier)
    }

    /// The positions of the constants that a sentence mentions, in rising order.
    pub fn constants_of(&self, sentence: Sentence, budget: &Budget) -> Result<Vec<Var>, Limit> {
        Ok(self
            .machine
            .graph
            .parts([sentence.0], budget)?
            .into_iter()
            .filter_map(|id| self.position(id))
            .collect())
    }

    /// That all the sentences hold. The free variables are the declared constants.
    pub fn formula(
        &self,
        sentences: &[Sentence],
        theory: Option<Theory>,
        budget: &Budget,
    ) -> Result<Formula, Error> {
        lowered(&self.machine.graph, &roots(sentences), &self.machine.free, theory, budget)
    }

    /// Of constants with one name, which only `reset-assertions` allows, the last keeps it. An earlier
    /// one may still stand in a definition or an assertion. Whatever prints names calls this first.
    pub fn name_constants_apart(&mut self) {
        let mut taken = FxHashSet::default();
        for entry in self.names.entries().iter().rev().take_while(|_| self.may_redeclare) {
            if let Named::Constant(_, id) = entry.named {
                let mut name = self.program.name(entry.name).clone();
                while !taken.insert(name.clone()) {
                    name = format!("{name}!{id}").into();
                }
                self.machine.graph.items[id as usize] = Item::Variable(name);
            }
        }
    }

    /// The assertions and the assumptions as one source. The context is left empty.
    pub(super) fn take_source(&mut self, assumptions: &[Term], budget: &Budget) -> Result<Source, Error> {
        let mut sentences = self.asserted_from(0)?;
        for assumption in assumptions {
            sentences.push(self.sentence(assumption, budget)?);
        }
        self.name_constants_apart();
        let machine = std::mem::take(self).machine;
        Ok(Source::new(machine.graph, roots(&sentences), machine.free))
    }
}
