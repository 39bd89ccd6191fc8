//! From a source's meaning to a formula of one theory, or to the reason why there is none.

mod cases;
mod facts;
mod naming;
mod obstacle;
mod output;
mod relation;
mod remainder;
mod theory;

use rustc_hash::FxHashMap;

use self::facts::Facts;
use self::obstacle::Obstacle;
use self::output::{Lowered, Output};
pub(super) use self::theory::{Preference, lower};
use super::code::Sort;
use super::meaning::{Graph, Id, Item, Relation};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Formula, Node, Variable};
use crate::theory::{Atom, Theory};

/// What a source asserts.
#[derive(Clone, Copy)]
pub(super) struct Meaning<'a> {
    pub graph: &'a Graph,
    /// All of them hold.
    pub roots: &'a [Id],
    /// In the order shown to the user.
    pub free: &'a [Id],
    /// Whether to fold `true` and `false` away. A typed formula keeps them, as its steps follow its text.
    pub simplify: bool,
    /// Whether the theory of bounds may keep congruences on one variable, which the caller then removes.
    pub keeps_congruences: bool,
}

/// One attempt to express a meaning in one theory.
struct Lowering<'a> {
    graph: &'a Graph,
    theory: Theory,
    keeps_congruences: bool,
    budget: &'a Budget,
    output: Output<'a>,
    /// By item, for formulas.
    lowered: Vec<Lowered>,
    /// By item, for variables and for the choices that were given a variable. Otherwise `Var::MAX`.
    positions: Vec<Var>,
    variables: Vec<Variable>,
    free: usize,
    /// The choices that were given a variable, in that order.
    named: Vec<Id>,
    /// By item, whether it mentions a bound variable. Empty until it is needed.
    is_local: Vec<bool>,
    /// For the unknowns that are not variables.
    facts: FxHashMap<Id, Facts>,
    /// The relations met while splitting cases.
    known: FxHashMap<Relation, Lowered>,
    /// Where the relation at hand is written.
    span: Span,
}

impl Meaning<'_> {
    /// `uses` is [`Graph::uses`] of the roots.
    fn express(
        self,
        uses: &[u8],
        theory: Theory,
        budget: &Budget,
    ) -> Result<Result<Formula, Obstacle>, Limit> {
        let graph = self.graph;
        budget.spend(graph.items.len() as u64)?;
        let mut lowering = Lowering {
            graph,
            theory,
            keeps_congruences: self.keeps_congruences,
            budget,
            output: Output::new(budget),
            lowered: vec![Lowered::Truth(true); graph.items.len()],
            positions: vec![Var::MAX; graph.items.len()],
            variables: Vec::with_capacity(self.free.len()),
            free: self.free.len(),
            named: Vec::new(),
            is_local: Vec::new(),
            facts: FxHashMap::default(),
            known: FxHashMap::default(),
            span: Span::default(),
        };
        let used = || (0..graph.items.len() as Id).filter(|id| uses[*id as usize] > 0);
        for id in self.free.iter().copied().chain(used()) {
            if let (Item::Variable(name), Var::MAX) = (graph.item(id), lowering.positions[id as usize]) {
                lowering.positions[id as usize] = lowering.variables.len() as Var;
                let is_proposition = theory == Theory::Bool || graph.sort(id) == Sort::Bool;
                lowering.variables.push(Variable { name: name.to_string(), is_proposition });
            }
        }
        let absorbed = absorbed(graph, uses);
        for id in used().filter(|id| !absorbed[*id as usize]) {
            lowering.span = graph.span(id);
            lowering.lowered[id as usize] = match graph.item(id) {
                Item::Node(node) => lowering.node(node, &absorbed, self.simplify)?,
                Item::Relation(relation) => lowering.relation(relation)?,
                Item::Variable(_) => continue,
                _ => {
                    lowering.study(id)?;
                    continue;
                }
            };
        }
        let mut roots: Vec<Lowered> =
            self.roots.iter().map(|root| lowering.lowered[*root as usize]).collect();
        let span = self.roots.iter().map(|root| graph.span(*root)).reduce(Span::join).unwrap_or_default();
        roots.extend(lowering.definitions()?);
        let named = lowering.named.iter().map(|id| lowering.positions[*id as usize]).collect();
        Ok(lowering.output.finish(&roots, named, span)?.map(|(nodes, spans, root)| Formula {
            theory,
            variables: lowering.variables,
            free: lowering.free,
            nodes,
            spans,
            root,
        }))
    }
}

/// By item, whether it is a conjunction used only by a conjunction, or the same of disjunctions.
fn absorbed(graph: &Graph, uses: &[u8]) -> Vec<bool> {
    let mut absorbed = vec![false; graph.items.len()];
    for (item, _) in graph.items.iter().zip(uses).filter(|(_, uses)| **uses > 0) {
        if let Item::Node(outer @ (Node::And(operands) | Node::Or(operands))) = item {
            for &operand in operands.iter().filter(|operand| uses[**operand] == 1) {
                absorbed[operand] = matches!(
                    (outer, &graph.items[operand]),
                    (Node::And(_), Item::Node(Node::And(_))) | (Node::Or(_), Item::Node(Node::Or(_)))
                );
            }
        }
    }
    absorbed
}

impl Lowering<'_> {
    fn node(&mut self, node: &Node, absorbed: &[bool], simplify: bool) -> Result<Lowered, Limit> {
        let mut operands = Vec::with_capacity(node.operands().len());
        let (mut next, mut outer) = (node.operands().iter(), Vec::new());
        loop {
            match next.next().map(|operand| (*operand, &self.graph.items[*operand])) {
                Some((operand, Item::Node(inner))) if absorbed[operand] => {
                    outer.push(std::mem::replace(&mut next, inner.operands().iter()))
                }
                Some((operand, _)) if simplify => operands.push(self.lowered[operand]),
                Some((operand, _)) => {
                    operands.push(self.output.spelled_out(self.lowered[operand], self.graph.spans[operand])?)
                }
                None => match outer.pop() {
                    Some(rest) => next = rest,
                    None => break,
                },
            }
        }
        let position = |id: Id| self.positions[id as usize];
        let bound = |ids: &[Id]| ids.iter().map(|id| position(*id)).collect();
        let (output, span) = (&mut self.output, self.span);
        match node {
            Node::Constant(truth) => Ok(Lowered::Truth(*truth)),
            Node::Atom(proposition) => output.atom(Atom::renamed(proposition, position), span),
            Node::Not(_) => output.not(operands[0], span),
            Node::And(_) => output.junction(true, &operands, span),
            Node::Or(_) => output.junction(false, &operands, span),
            Node::Binary(connective, _) => output.binary(*connective, operands[0], operands[1], span),
            Node::Exists(ids, _) => output.wrap(operands[0], span, |body| Node::Exists(bound(ids), body)),
            Node::Forall(ids, _) => output.wrap(operands[0], span, |body| Node::Forall(bound(ids), body)),
        }
    }
}
