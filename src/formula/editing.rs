//! New formulas from old, for the questions that are answered by solving others.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Binary, Formula, Node, NodeId};
use crate::arith::{Condition, Int, Quasi, Test, Var};
use crate::sdf::Chain;
use crate::theory::{AnyCell, Atom, Point, Space, Theory, Variable, VariableSort};

impl Formula {
    /// The same theory and free variables, and nothing said of them yet.
    pub fn blank(&self) -> Formula {
        let space = Space::new(self.space.theory, self.space.free_variables().to_vec(), self.space.free);
        Formula {
            space,
            nodes: vec![Node::Constant(true)],
            spans: vec![Default::default()],
            root: 0,
            ..*self
        }
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.spans.push(Default::default());
        self.nodes.len() - 1
    }

    /// Leaves only the solutions at which this node holds as well.
    pub fn restrict(&mut self, node: Node) {
        let operands = vec![self.root, self.add(node)];
        self.root = self.add(Node::And(operands));
    }

    /// `L1 − (L2 − …)`.
    pub fn add_chain(&mut self, chain: &Chain<AnyCell>) -> NodeId {
        let mut inner = self.add(Node::Constant(false));
        for layer in chain.layers().iter().rev() {
            let mut cells = Vec::new();
            for cell in layer.cells() {
                let atoms = cell.atoms().into_iter().map(|atom| self.add(Node::Atom(atom))).collect();
                cells.push(self.add(Node::And(atoms)));
            }
            let layer = self.add(Node::Or(cells));
            inner = self.add(Node::Binary(Binary::Except, [layer, inner]));
        }
        inner
    }

    /// A formula without quantifiers, over the same free variables, for a chain of them.
    pub fn of_chain(&self, chain: &Chain<AnyCell>) -> Formula {
        let mut plain = self.blank();
        plain.root = plain.add_chain(chain);
        plain
    }

    pub fn add_condition(&mut self, condition: Condition) -> NodeId {
        self.add(condition.into())
    }

    /// Leaves only the solutions that meet all these conditions.
    pub fn require(&mut self, conditions: impl IntoIterator<Item = Condition>) {
        let operands = conditions.into_iter().map(|condition| self.add_condition(condition)).collect();
        self.restrict(Node::And(operands));
    }

    /// The node which says that these variables have the values that they have at a point.
    pub fn agreement(&mut self, variables: impl IntoIterator<Item = Var>, point: &Point) -> Node {
        let mut operands = Vec::new();
        for variable in variables {
            operands.push(if self.space.is_proposition(variable) {
                let atom = self.add(Node::Atom(Atom::Proposition(variable)));
                if point.truth(variable) { atom } else { self.add(Node::Not(atom)) }
            } else {
                self.add(Node::Atom(Atom::value(variable, &point.number(variable))))
            });
        }
        Node::And(operands)
    }

    /// The same formula in a theory to which any linear condition may be added.
    pub fn unboxed(mut self) -> Formula {
        if matches!(self.space.theory, Theory::Bounds | Theory::Bool) {
            for node in &mut self.nodes {
                if let Node::Atom(atom) = node
                    && let Some(condition) = atom.condition()
                {
                    *atom = condition.into();
                }
            }
            self.space.theory = if self.space.variables.iter().all(|v| v.is_proposition()) {
                self.space.theory
            } else {
                Theory::Int
            };
        }
        if self.space.of_other_sort().next().is_some() {
            self.space.theory = Theory::Mixed;
        }
        self
    }

    /// Of a formula without quantifiers: what it says of the numerators of fractions with this denominator.
    pub fn on_grid(&self, denominator: &Int) -> Formula {
        let mut grid =
            Formula { space: self.space.in_theory(Theory::Int), shown: Theory::Int, ..self.clone() };
        for node in &mut grid.nodes {
            if let Node::Atom(atom) = node
                && let Some(condition) = atom.condition()
            {
                *node = Node::from(condition.on_grid(denominator));
            }
        }
        let numbers = grid.space.variables_mut().iter_mut().filter(|variable| !variable.is_proposition());
        numbers.for_each(|number| number.sort = VariableSort::Int);
        let integers = self.free_numbers().into_iter().filter(|at| self.space.sort(*at) == VariableSort::Int);
        let test = Test::Multiple(denominator.clone());
        grid.require(
            integers.map(|integer| Condition { form: Quasi::variable(integer), test: test.clone() }),
        );
        grid
    }

    /// Of a formula without quantifiers: the same with a new free integer for each floor of a real term.
    pub fn with_real_floors_named(mut self) -> Formula {
        let mut floors = Vec::new();
        self.atoms()
            .filter_map(Atom::condition)
            .for_each(|condition| condition.form.collect_floors(&mut floors));
        // The outermost go first, so that the others are still as they were found.
        for floor in floors.into_iter().rev().filter(|floor| floor.is_real) {
            let name = Quasi::variable(self.add_free_number(VariableSort::Int));
            for node in &mut self.nodes {
                if let Node::Atom(Atom::Condition(Condition { form, test })) = node {
                    let form = form.floor_replaced(&floor, &name, &Int::ONE, &self.space);
                    *node = Node::from(Condition { form, test: test.clone() });
                }
            }
            self.require(floor.bounds(&name));
        }
        self
    }

    /// The same with an integer that is 0 or 1 for each free proposition.
    pub fn with_free_propositions_as_bits(mut self) -> Formula {
        let bits = Vec::from_iter((0..self.space.free as Var).filter(|at| self.space.is_proposition(*at)));
        self = self.unboxed();
        for node in &mut self.nodes {
            if let Node::Atom(Atom::Proposition(bit)) = node
                && bits.contains(bit)
            {
                *node = Condition::at_least(*bit, &Int::ONE).into();
            }
        }
        for bit in bits {
            self.space.variables_mut()[bit as usize].sort = VariableSort::Int;
            self.require([Condition::at_least(bit, &Int::ZERO), Condition::at_most(bit, &Int::ONE)]);
        }
        self.unboxed()
    }

    /// The free variables that are not propositions.
    pub fn free_numbers(&self) -> Vec<Var> {
        (0..self.space.free as Var).filter(|variable| !self.space.is_proposition(*variable)).collect()
    }

    /// Adds a number after the other free variables.
    pub fn add_free_number(&mut self, sort: VariableSort) -> Var {
        let (new, last) = (self.space.free as Var, self.space.variables.len() as Var);
        self.space.variables_mut().push(Variable::unnamed(sort));
        self.reorder(&(0..new).chain([last]).chain(new..last).collect::<Vec<_>>());
        self.space.free += 1;
        new
    }

    /// Over ℕ, makes the formula say that the numbers among so many of its free variables are at least 0.
    #[cfg(feature = "wasm")]
    pub fn guard_first_variables(&mut self, count: usize) {
        for variable in self.free_naturals().into_iter().take_while(|variable| (*variable as usize) < count) {
            let bound = Atom::AtLeast(variable, 0.into());
            let atom =
                bound.condition().filter(|_| self.space.theory != Theory::Bounds).map_or(bound, Atom::from);
            self.restrict(Node::Atom(atom));
        }
    }

    /// Of a sentence from which their quantifiers are gone: makes these the free variables.
    pub fn set_free(&mut self, variables: &[Var]) {
        let freed: FxHashSet<Var> = variables.iter().copied().collect();
        let others = (0..self.space.variables.len() as Var).filter(|variable| !freed.contains(variable));
        self.reorder(&Vec::from_iter(variables.iter().copied().chain(others)));
        self.space.free = variables.len();
        // An inner quantifier may have reused an outer one's name.
        let mut names = FxHashSet::default();
        for variable in self.space.variables_mut().iter_mut().take(variables.len()) {
            while !variable.name.is_empty() && !names.insert(variable.name.clone()) {
                variable.name.push('\'');
            }
        }
    }

    /// Renumbers the variables so that they come in this order.
    pub fn reorder(&mut self, order: &[Var]) {
        let mut new_number = vec![0; order.len()];
        (0..).zip(order).for_each(|(new, &old)| new_number[old as usize] = new);
        self.space.variables =
            Rc::new(order.iter().map(|&old| self.space.variables[old as usize].clone()).collect());
        for node in &mut self.nodes {
            match node {
                Node::Atom(atom) => *atom = atom.renamed(|old| new_number[old as usize]),
                Node::Exists(variables, _) | Node::Forall(variables, _) => {
                    variables.iter_mut().for_each(|variable| *variable = new_number[*variable as usize]);
                    variables.sort_unstable();
                }
                _ => {}
            }
        }
    }

    /// Takes in the nodes and bound variables of a formula with the same free variables, and gives its root.
    pub fn append(&mut self, other: Formula) -> NodeId {
        let (free, shift, offset) =
            (self.space.free as Var, (self.space.variables.len() - self.space.free) as Var, self.nodes.len());
        let variable = |variable: Var| if variable < free { variable } else { variable + shift };
        let operands = |operands: Vec<NodeId>| operands.into_iter().map(|operand| operand + offset).collect();
        self.space.variables_mut().extend_from_slice(&other.space.variables[other.space.free..]);
        self.spans.extend(other.spans);
        self.nodes.extend(other.nodes.into_iter().map(|node| match node {
            Node::Constant(truth) => Node::Constant(truth),
            Node::Atom(atom) => Node::Atom(atom.renamed(variable)),
            Node::Not(operand) => Node::Not(operand + offset),
            Node::And(parts) => Node::And(operands(parts)),
            Node::Or(parts) => Node::Or(operands(parts)),
            Node::Binary(connective, parts) => Node::Binary(connective, parts.map(|part| part + offset)),
            Node::Exists(bound, body) => {
                Node::Exists(bound.into_iter().map(variable).collect(), body + offset)
            }
            Node::Forall(bound, body) => {
                Node::Forall(bound.into_iter().map(variable).collect(), body + offset)
            }
        }));
        other.root + offset
    }
}
