//! One attempt to express a meaning: a pass over its items, with connectives and quantifiers kept as they are.

use rustc_hash::FxHashMap;

use super::obstacle::Obstacle;
use super::output::{Lowered, Output};
use super::state::{Anchor, Lowering, Meaning, Target};
use crate::arith::{Affine, Condition, Int, Quasi, Var};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Binary, Formula, Node};
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Graph, Id, Item, LinearRelation, RelationKind};
use crate::theory::{Atom, Space, Theory, Variable, VariableSort};

impl Meaning<'_> {
    /// `uses` is [`Graph::uses`] of the roots.
    pub(super) fn express(
        self,
        uses: &[u8],
        target: Target,
        output: Output,
        budget: &Budget,
    ) -> Result<Result<Formula, Obstacle>, Limit> {
        let graph = self.graph;
        budget.spend(graph.items.len() as u64)?;
        let mut lowering = Lowering {
            graph,
            uses,
            target,
            budget,
            output,
            lowered: vec![Lowered::Truth(true); graph.items.len()],
            positions: vec![Var::MAX; graph.items.len()],
            variables: Vec::with_capacity(self.free.len()),
            free: self.free.len(),
            undefined: FxHashMap::default(),
            anchors: Vec::new(),
            facts: FxHashMap::default(),
            known: FxHashMap::default(),
            summaries: FxHashMap::default(),
            span: Span::default(),
        };
        let used = || (0..graph.items.len() as Id).filter(|id| uses[*id as usize] > 0);
        for id in self.free.iter().copied().chain(used()) {
            if let (Item::Variable(name), Var::MAX) = (graph.item(id), lowering.positions[id as usize]) {
                lowering.positions[id as usize] = lowering.variables.len() as Var;
                let sort = match graph.sort(id) {
                    _ if target.theory == Theory::Bool => VariableSort::Bool,
                    Sort::Bool => VariableSort::Bool,
                    Sort::Int => VariableSort::Int,
                    Sort::Real => VariableSort::Real,
                    _ => target.unstated.sort(),
                };
                lowering.variables.push(Variable { name: name.to_string(), sort });
            }
        }
        let absorbed = absorbed(graph, uses);
        for id in used().filter(|id| !absorbed[*id as usize]) {
            lowering.span = graph.span(id);
            lowering.output.charge(0)?;
            lowering.lowered[id as usize] = match graph.item(id) {
                Item::Node(node) => lowering.node(node, &absorbed, self.simplify)?,
                Item::Relation(_) if lowering.goes_without_saying(id) => continue,
                Item::Relation(relation) => lowering.any_relation(relation)?,
                Item::Apart(variables) => lowering.apart(variables)?,
                Item::Variable(_) => continue,
                _ => {
                    lowering.study(id)?;
                    continue;
                }
            };
        }
        let span = self.roots.iter().map(|root| graph.span(*root)).reduce(Span::join).unwrap_or_default();
        lowering.span = span;
        let mut roots = lowering.guards(if self.is_term { &[] } else { self.free })?;
        for root in self.roots {
            let lowered = lowering.lowered[*root as usize];
            roots.push(match target.is_verbatim {
                true => lowering.output.spelled_out(lowered, graph.span(*root))?,
                false => lowered,
            });
        }
        let defined = lowering.definitions(&[Anchor::Root])?;
        roots.extend(defined.conjuncts);
        Ok(lowering.output.finish(&roots, defined.variables, span)?.map(|finished| Formula {
            space: Space::new(target.theory, lowering.variables, lowering.free),
            shown: target.shown,
            nodes: finished.nodes,
            spans: finished.spans,
            root: finished.root,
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
                Some((operand, _)) if simplify || self.goes_without_saying(operand as Id) => {
                    operands.push(self.lowered[operand])
                }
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
        let (output, span) = (&mut self.output, self.span);
        match node {
            Node::Constant(truth) => Ok(Lowered::Truth(*truth)),
            Node::Atom(proposition) => output.atom(Atom::renamed(proposition, position), span),
            Node::Not(_) => output.not(operands[0], span),
            Node::And(_) => output.junction(true, &operands, span),
            Node::Or(_) => output.junction(false, &operands, span),
            Node::Binary(connective, _) => output.binary(*connective, operands[0], operands[1], span),
            Node::Exists(ids, _) => self.quantifier(false, ids, operands[0]),
            Node::Forall(ids, _) => self.quantifier(true, ids, operands[0]),
        }
    }

    fn apart(&mut self, variables: &[Id]) -> Result<Lowered, Limit> {
        let mut pairs = Vec::new();
        for (at, later) in variables.iter().enumerate() {
            for earlier in &variables[..at] {
                let form = Affine::new(vec![(*earlier, Int::ONE), (*later, -Int::ONE)], Int::ZERO);
                let equation = self.any_relation(&LinearRelation { form, kind: RelationKind::Zero })?;
                pairs.push(self.output.not(equation, self.span)?);
            }
        }
        self.output.junction(true, &pairs, self.span)
    }

    /// It also binds the variables that were made up under it, and its body assumes what they stand for.
    fn quantifier(&mut self, is_universal: bool, ids: &[Id], mut body: Lowered) -> Result<Lowered, Limit> {
        let span = self.span;
        let mut bound: Vec<Var> = ids.iter().map(|id| self.positions[*id as usize]).collect();
        let mut assumed = self.guards(ids)?;
        if !self.undefined.is_empty() {
            let defined =
                self.definitions(&ids.iter().map(|id| Anchor::Variable(*id)).collect::<Vec<_>>())?;
            bound.extend(defined.variables);
            assumed.extend(defined.conjuncts);
        }
        if !assumed.is_empty() {
            body = if is_universal {
                let assumption = self.output.junction(true, &assumed, span)?;
                self.output.binary(Binary::Implies, assumption, body, span)?
            } else {
                assumed.push(body);
                self.output.flat_conjunction(&assumed, span)?
            };
        }
        self.output.wrap(body, span, |body| {
            if is_universal { Node::Forall(bound, body) } else { Node::Exists(bound, body) }
        })
    }

    /// Whether an item is the half of `n ∈ ℕ` which says that the integer n is an integer.
    fn goes_without_saying(&self, id: Id) -> bool {
        let membership = self.graph.clues.memberships.get(&id);
        membership.is_some_and(|it| it.is_implicit && self.sort(it.variable) == VariableSort::Int)
    }

    /// Over ℕ, that each of these variables is at least 0.
    fn guards(&mut self, ids: &[Id]) -> Result<Vec<Lowered>, Limit> {
        let mut guards = Vec::new();
        for id in ids.iter().filter(|_| self.target.unstated == Theory::Nat) {
            let variable = self.positions[*id as usize];
            if self.sort(*id) == VariableSort::Int {
                let atom = match self.target.is_in_paper {
                    true => Atom::AtLeast(variable, Int::ZERO),
                    false => Atom::Condition(Condition::non_negative(Quasi::variable(variable))),
                };
                let span = if self.target.is_verbatim { Span::default() } else { self.span };
                guards.push(self.output.atom(atom, span)?);
            }
        }
        Ok(guards)
    }
}
