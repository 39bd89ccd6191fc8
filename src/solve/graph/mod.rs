//! A formula rewritten with ¬, ∧, ⊕ and ∃ alone, equal subformulas shared and constants folded.

mod miniscoping;

use std::cell::RefCell;
use std::ops::Not;

use miniscoping::Miniscoping;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::{Binary, Formula, Node, NodeId};
use crate::sdf::{Budget, Limit, Var};
use crate::theory::{Atom, Space};

/// A gate or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Edge(u32);

impl Edge {
    pub const TRUE: Edge = Edge(0);
    pub const FALSE: Edge = Edge(1);

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn positive(self) -> Edge {
        Edge(self.0 & !1)
    }

    pub fn negated_if(self, negate: bool) -> Edge {
        Edge(self.0 ^ u32::from(negate))
    }

    /// Counts the gates from 0.
    pub fn index(self) -> usize {
        self.0 as usize / 2
    }
}

impl Not for Edge {
    type Output = Edge;

    fn not(self) -> Edge {
        self.negated_if(true)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Gate<'a> {
    Atom(&'a Atom),
    /// With no inputs, true.
    And(Vec<Edge>),
    Xor([Edge; 2]),
    Exists(&'a [Var], Edge),
}

impl Gate<'_> {
    pub fn inputs(&self) -> &[Edge] {
        match self {
            Gate::Atom(_) => &[],
            Gate::And(inputs) => inputs,
            Gate::Xor(inputs) => inputs,
            Gate::Exists(_, body) => std::slice::from_ref(body),
        }
    }
}

pub(super) struct Graph<'a> {
    pub formula: &'a Formula,
    pub root: Edge,
    /// Inputs stand before the gates that use them.
    gates: Vec<Gate<'a>>,
    /// How many gates below the root use each gate.
    uses: Vec<u32>,
    of_node: Vec<Edge>,
    /// Marks for the search in progress: its number, and the last search to reach each gate.
    visits: RefCell<(u32, Vec<u32>)>,
}

/// A conjunction opened up as far as it goes.
#[derive(Default)]
pub(super) struct Conjunction<'a> {
    /// Those of the ∃ gates that were opened.
    pub quantified: Vec<Var>,
    pub atoms: Vec<&'a Atom>,
    pub others: Vec<Edge>,
}

#[derive(Default)]
struct Builder<'a> {
    gates: Vec<Gate<'a>>,
    known: FxHashMap<Gate<'a>, Edge>,
}

impl<'a> Builder<'a> {
    fn add(&mut self, gate: Gate<'a>) -> Edge {
        *self.known.entry(gate).or_insert_with_key(|gate| {
            self.gates.push(gate.clone());
            Edge(2 * (self.gates.len() as u32 - 1))
        })
    }

    fn and(&mut self, inputs: impl IntoIterator<Item = Edge>) -> Edge {
        let mut inputs: Vec<Edge> = inputs.into_iter().filter(|&input| input != Edge::TRUE).collect();
        inputs.sort_unstable();
        inputs.dedup();
        if inputs.first() == Some(&Edge::FALSE) || inputs.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Edge::FALSE;
        }
        if let [only] = inputs[..] { only } else { self.add(Gate::And(inputs)) }
    }

    fn xor(&mut self, a: Edge, b: Edge) -> Edge {
        let gate = match (a.min(b).positive(), a.max(b).positive()) {
            (low, high) if low == high => Edge::FALSE,
            (Edge::TRUE, other) => !other,
            (low, high) => self.add(Gate::Xor([low, high])),
        };
        gate.negated_if(a.is_negated() != b.is_negated())
    }

    fn exists(&mut self, variables: &'a [Var], body: Edge) -> Edge {
        if body.positive() == Edge::TRUE { body } else { self.add(Gate::Exists(variables, body)) }
    }
}

impl<'a> Graph<'a> {
    pub fn new(formula: &'a Formula, top: NodeId, budget: &Budget) -> Result<Graph<'a>, Limit> {
        Graph::build(formula, top, budget, |builder, variables, body| Ok(builder.exists(variables, body)))
    }

    /// With no more under each quantifier than must be there.
    pub fn miniscoped(formula: &'a Formula, top: NodeId, budget: &Budget) -> Result<Graph<'a>, Limit> {
        let mut miniscoping = Miniscoping::new(formula);
        Graph::build(formula, top, budget, |builder, variables, body| {
            miniscoping.exists(builder, variables, body, budget)
        })
    }

    fn build(
        formula: &'a Formula,
        top: NodeId,
        budget: &Budget,
        mut exists: impl FnMut(&mut Builder<'a>, &'a [Var], Edge) -> Result<Edge, Limit>,
    ) -> Result<Graph<'a>, Limit> {
        let mut builder = Builder::default();
        builder.known.reserve(top);
        builder.and([]);
        let mut edges = vec![Edge::TRUE; top + 1];
        for id in formula.reachable(top) {
            budget.spend(30)?;
            edges[id] = match &formula.nodes[id] {
                Node::Constant(truth) => Edge::FALSE.negated_if(*truth),
                Node::Atom(atom) => builder.add(Gate::Atom(atom)),
                Node::Not(operand) => !edges[*operand],
                Node::And(operands) => builder.and(operands.iter().map(|&o| edges[o])),
                Node::Or(operands) => !builder.and(operands.iter().map(|&o| !edges[o])),
                Node::Binary(Binary::Implies, [a, b]) => !builder.and([edges[*a], !edges[*b]]),
                Node::Binary(Binary::Except, [a, b]) => builder.and([edges[*a], !edges[*b]]),
                Node::Binary(Binary::Xor, [a, b]) => builder.xor(edges[*a], edges[*b]),
                Node::Binary(Binary::Iff, [a, b]) => !builder.xor(edges[*a], edges[*b]),
                Node::Exists(variables, body) => exists(&mut builder, variables, edges[*body])?,
                Node::Forall(variables, body) => !exists(&mut builder, variables, !edges[*body])?,
            };
        }
        let (root, gates) = (edges[top], builder.gates);
        let mut uses = vec![0; gates.len()];
        uses[root.index()] = 1;
        for at in (0..gates.len()).rev() {
            if uses[at] > 0 {
                gates[at].inputs().iter().for_each(|input| uses[input.index()] += 1);
            }
        }
        let visits = RefCell::new((0, vec![0; gates.len()]));
        Ok(Graph { formula, root, gates, uses, of_node: edges, visits })
    }

    pub fn space(&self) -> &'a Space {
        &self.formula.space
    }

    pub fn gate(&self, edge: Edge) -> &Gate<'a> {
        &self.gates[edge.index()]
    }

    pub fn edge_of(&self, node: NodeId) -> Edge {
        self.of_node[node]
    }

    /// Whether the gate is worth working out once for several users.
    pub fn is_shared(&self, edge: Edge) -> bool {
        self.uses[edge.index()] > 1 && !matches!(self.gate(edge), Gate::Atom(_))
    }

    pub fn has_quantifiers(&self) -> bool {
        self.gates.iter().any(|gate| matches!(gate, Gate::Exists(variables, _) if !variables.is_empty()))
    }

    /// The positive edges to all gates, inputs first.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.gates.len() as u32).map(|at| Edge(2 * at))
    }

    /// The negations in the graph, a ⊕ counting as three.
    pub fn negations(&self) -> usize {
        let own = |gate: &Gate| match gate {
            Gate::Xor(_) => 3,
            _ => gate.inputs().iter().filter(|input| input.is_negated()).count(),
        };
        self.gates.iter().zip(&self.uses).filter(|(_, uses)| **uses > 0).map(|(gate, _)| own(gate)).sum()
    }

    /// The negations that stand directly before an atom.
    pub fn negated_atoms(&self) -> usize {
        let used = self.gates.iter().zip(&self.uses).filter(|(_, uses)| **uses > 0);
        let inputs = used.flat_map(|(gate, _)| gate.inputs());
        inputs.filter(|&&input| input.is_negated() && matches!(self.gate(input), Gate::Atom(_))).count()
    }

    /// The positive edges to the gate of `top` and to those below it, not looking behind any that `skip` names.
    pub fn below(&self, top: Edge, skip: impl Fn(Edge) -> bool, budget: &Budget) -> Result<Vec<Edge>, Limit> {
        let (search, reached) = &mut *self.visits.borrow_mut();
        *search += 1;
        let mut found = vec![top.positive()];
        let mut next = 0;
        while let Some(&edge) = found.get(next) {
            next += 1;
            budget.spend(4 + 2 * self.gate(edge).inputs().len() as u64)?;
            for input in self.gate(edge).inputs() {
                if std::mem::replace(&mut reached[input.index()], *search) != *search
                    && !skip(input.positive())
                {
                    found.push(input.positive());
                }
            }
        }
        Ok(found)
    }

    /// In rising order.
    pub fn free_variables(&self, top: Edge, budget: &Budget) -> Result<Vec<Var>, Limit> {
        let (mut variables, mut bound): (Vec<Var>, Vec<Var>) = (Vec::new(), Vec::new());
        for edge in self.below(top, |_| false, budget)? {
            match self.gate(edge) {
                Gate::Atom(atom) => variables.extend(atom.variables()),
                Gate::Exists(own, _) => bound.extend(*own),
                Gate::And(_) | Gate::Xor(_) => {}
            }
        }
        budget.spend(4 * variables.len() as u64)?;
        variables.sort_unstable();
        variables.dedup();
        bound.sort_unstable();
        variables.retain(|variable| bound.binary_search(variable).is_err());
        Ok(variables)
    }

    /// Opens `top`, and below it the ∧ and ∃ gates that `opens` names. A variable is bound only
    /// once, so moving its ∃ outwards captures nothing.
    pub fn conjunction(
        &self,
        top: Edge,
        opens: impl Fn(Edge) -> bool,
        budget: &Budget,
    ) -> Result<Conjunction<'a>, Limit> {
        let (mut found, mut waiting, mut seen) = (Conjunction::default(), vec![top], FxHashSet::default());
        while let Some(edge) = waiting.pop() {
            budget.spend(10)?;
            if self.uses[edge.index()] > 1 && !seen.insert(edge) {
                continue;
            }
            match self.gate(edge) {
                _ if edge.is_negated() => found.others.push(edge),
                Gate::Atom(atom) => found.atoms.push(atom),
                _ if edge != top && !opens(edge) => found.others.push(edge),
                Gate::And(inputs) => waiting.extend(inputs.iter().rev()),
                Gate::Exists(variables, body) => {
                    found.quantified.extend(*variables);
                    waiting.push(*body);
                }
                Gate::Xor(_) => found.others.push(edge),
            }
        }
        Ok(found)
    }
}
