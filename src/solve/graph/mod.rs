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
pub(super) struct GateEdge(u32);

impl GateEdge {
    pub const TRUE: GateEdge = GateEdge(0);
    pub const FALSE: GateEdge = GateEdge(1);

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn positive(self) -> GateEdge {
        GateEdge(self.0 & !1)
    }

    pub fn negated_if(self, negate: bool) -> GateEdge {
        GateEdge(self.0 ^ u32::from(negate))
    }

    /// Counts the gates from 0.
    pub fn index(self) -> usize {
        self.0 as usize / 2
    }
}

impl Not for GateEdge {
    type Output = GateEdge;

    fn not(self) -> GateEdge {
        self.negated_if(true)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Gate<'a> {
    Atom(&'a Atom),
    /// With no inputs, true.
    And(Vec<GateEdge>),
    Xor([GateEdge; 2]),
    Exists(&'a [Var], GateEdge),
}

impl Gate<'_> {
    pub fn inputs(&self) -> &[GateEdge] {
        match self {
            Gate::Atom(_) => &[],
            Gate::And(inputs) => inputs,
            Gate::Xor(inputs) => inputs,
            Gate::Exists(_, body) => std::slice::from_ref(body),
        }
    }
}

pub(super) struct GateGraph<'a> {
    pub formula: &'a Formula,
    pub root: GateEdge,
    /// Inputs stand before the gates that use them.
    gates: Vec<Gate<'a>>,
    /// How many gates below the root use each gate.
    uses: Vec<u32>,
    of_node: Vec<GateEdge>,
    /// Marks for the search in progress: its number, and the last search to reach each gate.
    visits: RefCell<(u32, Vec<u32>)>,
}

/// A conjunction opened up as far as it goes.
#[derive(Default)]
pub(super) struct Conjunction<'a> {
    /// Those of the ∃ gates that were opened.
    pub quantified: Vec<Var>,
    pub atoms: Vec<&'a Atom>,
    pub others: Vec<GateEdge>,
}

#[derive(Default)]
struct GateBuilder<'a> {
    gates: Vec<Gate<'a>>,
    known: FxHashMap<Gate<'a>, GateEdge>,
}

impl<'a> GateBuilder<'a> {
    fn add(&mut self, gate: Gate<'a>) -> GateEdge {
        *self.known.entry(gate).or_insert_with_key(|gate| {
            self.gates.push(gate.clone());
            GateEdge(2 * (self.gates.len() as u32 - 1))
        })
    }

    fn and(&mut self, inputs: impl IntoIterator<Item = GateEdge>) -> GateEdge {
        let mut inputs: Vec<GateEdge> = inputs.into_iter().filter(|&input| input != GateEdge::TRUE).collect();
        inputs.sort_unstable();
        inputs.dedup();
        if inputs.first() == Some(&GateEdge::FALSE) || inputs.windows(2).any(|pair| pair[0] == !pair[1]) {
            return GateEdge::FALSE;
        }
        if let [only] = inputs[..] { only } else { self.add(Gate::And(inputs)) }
    }

    fn xor(&mut self, a: GateEdge, b: GateEdge) -> GateEdge {
        let gate = match (a.min(b).positive(), a.max(b).positive()) {
            (low, high) if low == high => GateEdge::FALSE,
            (GateEdge::TRUE, other) => !other,
            (low, high) => self.add(Gate::Xor([low, high])),
        };
        gate.negated_if(a.is_negated() != b.is_negated())
    }

    fn exists(&mut self, variables: &'a [Var], body: GateEdge) -> GateEdge {
        if body.positive() == GateEdge::TRUE { body } else { self.add(Gate::Exists(variables, body)) }
    }
}

impl<'a> GateGraph<'a> {
    pub fn new(formula: &'a Formula, top: NodeId, budget: &Budget) -> Result<GateGraph<'a>, Limit> {
        GateGraph::build(formula, top, budget, |builder, variables, body| Ok(builder.exists(variables, body)))
    }

    /// With no more under each quantifier than must be there.
    pub fn miniscoped(formula: &'a Formula, top: NodeId, budget: &Budget) -> Result<GateGraph<'a>, Limit> {
        let mut miniscoping = Miniscoping::new(formula);
        GateGraph::build(formula, top, budget, |builder, variables, body| {
            miniscoping.exists(builder, variables, body, budget)
        })
    }

    fn build(
        formula: &'a Formula,
        top: NodeId,
        budget: &Budget,
        mut exists: impl FnMut(&mut GateBuilder<'a>, &'a [Var], GateEdge) -> Result<GateEdge, Limit>,
    ) -> Result<GateGraph<'a>, Limit> {
        let mut builder = GateBuilder::default();
        builder.known.reserve(top);
        builder.and([]);
        let mut edges = vec![GateEdge::TRUE; top + 1];
        for id in formula.reachable(top) {
            budget.spend(30)?;
            edges[id] = match &formula.nodes[id] {
                Node::Constant(truth) => GateEdge::FALSE.negated_if(*truth),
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
        Ok(GateGraph { formula, root, gates, uses, of_node: edges, visits })
    }

    pub fn space(&self) -> &'a Space {
        &self.formula.space
    }

    pub fn gate(&self, edge: GateEdge) -> &Gate<'a> {
        &self.gates[edge.index()]
    }

    pub fn edge_of(&self, node: NodeId) -> GateEdge {
        self.of_node[node]
    }

    /// Whether the gate is worth working out once for several users.
    pub fn is_shared(&self, edge: GateEdge) -> bool {
        self.uses[edge.index()] > 1 && !matches!(self.gate(edge), Gate::Atom(_))
    }

    pub fn has_quantifiers(&self) -> bool {
        self.gates.iter().any(|gate| matches!(gate, Gate::Exists(variables, _) if !variables.is_empty()))
    }

    /// The positive edges to all gates, inputs first.
    pub fn edges(&self) -> impl Iterator<Item = GateEdge> {
        (0..self.gates.len() as u32).map(|at| GateEdge(2 * at))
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
    pub fn below(
        &self,
        top: GateEdge,
        skip: impl Fn(GateEdge) -> bool,
        budget: &Budget,
    ) -> Result<Vec<GateEdge>, Limit> {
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
    pub fn free_variables(&self, top: GateEdge, budget: &Budget) -> Result<Vec<Var>, Limit> {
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
        top: GateEdge,
        opens: impl Fn(GateEdge) -> bool,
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
