//! Some sentences apart from the rest of the script, over only the constants that they mention.

use super::context::Context;
use super::objective::ScriptObjective;
use super::query::{Sentence, lowered};
use super::weakening::weaken;
use crate::arith::{Affine, Int, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::formula::{Formula, Node};
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Graph, Id, Item, LinearRelation, RelationKind};
use crate::theory::{Atom, Theory};

pub(crate) struct Excerpt {
    graph: Graph,
    roots: Vec<Id>,
    free: Vec<Id>,
    /// For each of the first free variables, its position among the script's constants.
    pub constants: Vec<Var>,
    /// The numerator of each objective, over the free variables.
    pub objectives: Vec<Affine>,
}

impl Context {
    pub fn excerpt(
        &self,
        sentences: &[Sentence],
        objectives: &[ScriptObjective],
        budget: &Budget,
    ) -> Result<Excerpt, Limit> {
        let measured = objectives.iter().flat_map(|objective| objective.numerator.variables());
        let parts =
            self.machine.graph.parts(sentences.iter().map(|sentence| sentence.0).chain(measured), budget)?;
        let copy = |id: Id| parts.partition_point(|part| *part < id) as Id;
        let constant = |(new, old): (Id, &Id)| self.position(*old).map(|position| (new, position));
        let (free, constants) = (0..).zip(&parts).filter_map(constant).unzip();
        let (graph, roots) = (
            self.machine.graph.extract(&parts, budget)?,
            sentences.iter().map(|sentence| copy(sentence.0)).collect(),
        );
        let mut excerpt = Excerpt { graph, roots, free, constants, objectives: Vec::new() };
        for objective in objectives {
            let term = excerpt.over_variables(objective.numerator.renamed(copy), budget)?;
            excerpt.objectives.push(term);
        }
        Ok(excerpt)
    }
}

impl Excerpt {
    fn require(&mut self, form: Affine, budget: &Budget) -> Result<(), Limit> {
        let equation = Item::Relation(LinearRelation { form, kind: RelationKind::Zero });
        self.graph.add(equation, Span::default(), budget).map(|root| self.roots.push(root))
    }

    /// A sum of items as a sum of free variables, with new ones if it has an `ite`, a `mod` or the like.
    fn over_variables(&mut self, mut form: Affine, budget: &Budget) -> Result<Affine, Limit> {
        if form.variables().any(|id| self.free.binary_search(&id).is_err()) {
            let sort = if self.graph.sorts.contains(&Sort::Real) { Sort::Real } else { Sort::Int };
            // A difference of two, since over ℕ one variable could not be negative.
            let mut terms = Vec::new();
            for sign in [Int::ONE, -Int::ONE] {
                let id = self.graph.variable("objective".into(), sort, Span::default(), budget)?;
                self.free.push(id);
                terms.push((id, sign));
            }
            let difference = Affine::new(terms, Int::ZERO);
            self.require(form.combined(&Int::ONE, &difference, &-Int::ONE), budget)?;
            form = difference;
        }
        Ok(form.renamed(|id| self.free.partition_point(|free| *free < id) as Var))
    }

    /// Adds the sentence that a free variable has this value.
    pub fn pin(&mut self, variable: usize, value: &Rational, budget: &Budget) -> Result<(), Limit> {
        let (id, span) = (self.free[variable], Span::default());
        if self.graph.sort(id) != Sort::Bool {
            return self.require(Affine::new(vec![(id, value.denom().clone())], -value.numer()), budget);
        }
        let mut root = self.graph.node(Node::Atom(Atom::Proposition(id)), span, budget)?;
        if value.numer().is_zero() {
            root = self.graph.node(Node::Not(root as usize), span, budget)?;
        }
        self.roots.push(root);
        Ok(())
    }

    /// As [`Graph::take_long_distincts`].
    pub fn take_long_distincts(&mut self, budget: &Budget) -> Result<Vec<Vec<Var>>, Limit> {
        self.graph.take_long_distincts(&self.roots, &self.free, budget)
    }

    /// Forgets what no theory can express, and keeps sentences that follow from the old ones.
    pub fn weaken(&mut self, budget: &Budget) -> Result<(), Limit> {
        weaken(&mut self.graph, &mut self.roots, budget)
    }

    pub fn formula(&self, theory: Option<Theory>, budget: &Budget) -> Result<Formula, Error> {
        lowered(&self.graph, &self.roots, &self.free, theory, budget)
    }
}
