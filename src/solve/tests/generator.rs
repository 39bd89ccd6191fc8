//! Random formulas that share subformulas, and their truth by trying every value.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::arith::{Affine, Constraint, Int, Var};
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::theory::{Atom, Space, Theory, Variable, VariableSort};

/// Every modulus divides this.
const PERIOD: i64 = 6;
/// Every bound lies strictly between this and its negative.
const REACH: i64 = 2;

pub struct RandomFormula {
    rng: Rng,
    pub formula: Formula,
    /// For each node, its free variables in rising order.
    free: Vec<Vec<Var>>,
    /// Whether there are equations, for which trying values proves nothing.
    pub has_equations: bool,
    has_propositions: bool,
    truths: FxHashMap<(NodeId, Vec<i64>), bool>,
}

impl RandomFormula {
    /// The seed also picks the theory, and whether propositions and equations occur.
    pub fn new(seed: u64) -> RandomFormula {
        let mut rng = Rng::with_seed(seed);
        let theory =
            [Theory::Int, Theory::Bounds, Theory::Bool, Theory::Int, Theory::Real][seed as usize % 5];
        let free = rng.usize(0..=if theory == Theory::Bool { 5 } else { 3 });
        let formula = Formula {
            space: Space::new(theory, Vec::new(), free),
            shown: theory,
            nodes: Vec::new(),
            spans: Vec::new(),
            root: 0,
        };
        let (has_equations, has_propositions) = (seed % 5 >= 3, rng.bool());
        let mut generator = RandomFormula {
            rng,
            formula,
            free: Vec::new(),
            has_equations,
            has_propositions,
            truths: FxHashMap::default(),
        };
        for _ in 0..free {
            generator.variable();
        }
        generator
    }

    fn variable(&mut self) -> Var {
        let is_proposition =
            self.formula.space.theory == Theory::Bool || self.has_propositions && self.rng.u8(..3) == 0;
        let sort = if is_proposition { VariableSort::Bool } else { self.formula.space.theory.sort() };
        self.formula.space.variables_mut().push(Variable::unnamed(sort));
        self.formula.space.variables.len() as Var - 1
    }

    fn is_proposition(&self, variable: Var) -> bool {
        self.formula.space.is_proposition(variable)
    }

    fn add(&mut self, node: Node) -> NodeId {
        let mut free: Vec<Var> =
            node.operands().iter().flat_map(|&operand| self.free[operand].clone()).collect();
        match &node {
            Node::Atom(atom) => free.extend(atom.variables()),
            Node::Exists(bound, _) | Node::Forall(bound, _) => free.retain(|v| !bound.contains(v)),
            _ => {}
        }
        free.sort_unstable();
        free.dedup();
        self.free.push(free);
        self.formula.nodes.push(node);
        self.formula.spans.push(Default::default());
        self.formula.root = self.formula.nodes.len() - 1;
        self.formula.root
    }

    fn atom(&mut self, scope: &[Var]) -> NodeId {
        if scope.is_empty() || self.rng.u8(..60) == 0 {
            let truth = self.rng.bool();
            return self.add(Node::Constant(truth));
        }
        let first = scope[self.rng.usize(..scope.len())];
        let mut terms = vec![(first, Int::from([1, 1, 1, -1, 2, 3][self.rng.usize(..6)]))];
        let small = Int::from(self.rng.i64(1 - REACH..REACH));
        let atom = match self.formula.space.theory {
            _ if self.is_proposition(first) => Atom::Proposition(first),
            Theory::Bounds => match self.rng.u8(..5) {
                0 => Atom::Linear(Constraint::equation(Affine::new(terms, small))),
                1 | 2 => Atom::AtMost(first, small),
                _ => Atom::AtLeast(first, small),
            },
            theory => {
                for _ in 0..self.rng.usize(..3) {
                    let other = scope[self.rng.usize(..scope.len())];
                    if other != first && !self.is_proposition(other) {
                        terms.push((other, [1, -1, -1, 2][self.rng.usize(..4)].into()));
                    }
                }
                let is_equation = theory == Theory::Real || self.has_equations && self.rng.bool();
                let modulus = if is_equation { 0 } else { [2, 2, 3, PERIOD][self.rng.usize(..4)] };
                Atom::Linear(Constraint { form: Affine::new(terms, small), modulus: modulus.into() })
            }
        };
        self.add(Node::Atom(atom))
    }

    fn literal(&mut self, scope: &[Var]) -> NodeId {
        let atom = self.atom(scope);
        if self.rng.bool() { self.add(Node::Not(atom)) } else { atom }
    }

    fn joined(&mut self, operands: Vec<NodeId>) -> NodeId {
        let node = match (self.rng.usize(..10), &operands[..]) {
            (kind @ 0..4, &[a, b]) => {
                Node::Binary([Binary::Implies, Binary::Iff, Binary::Xor, Binary::Except][kind], [a, b])
            }
            (kind, _) if kind % 2 == 0 => Node::And(operands),
            _ => Node::Or(operands),
        };
        self.add(node)
    }

    fn quantified(
        &mut self,
        exists: bool,
        scope: &[Var],
        body: impl FnOnce(&mut Self, &[Var]) -> NodeId,
    ) -> NodeId {
        let bound: Vec<Var> = (0..1 + self.rng.usize(..4) / 3).map(|_| self.variable()).collect();
        let body = body(self, &[scope, &bound].concat());
        self.add(if exists { Node::Exists(bound, body) } else { Node::Forall(bound, body) })
    }

    /// The innermost few of `scope`, so that trying every value stays quick.
    fn recent<'a>(&self, scope: &'a [Var]) -> &'a [Var] {
        &scope[scope.len().saturating_sub(if self.formula.space.theory == Theory::Bool { 6 } else { 3 })..]
    }

    /// Any connectives and quantifiers over about this many atoms.
    pub fn bushy(&mut self, scope: &[Var], atoms: usize) -> NodeId {
        let scope = self.recent(scope);
        if !self.free.is_empty() && self.rng.u8(..if atoms == 1 { 2 } else { 10 }) == 0 {
            let earlier = self.rng.usize(..self.free.len());
            if self.free[earlier].iter().all(|v| scope.contains(v)) {
                return earlier;
            }
        }
        if atoms == 1 {
            return self.literal(scope);
        }
        if scope.is_empty() || self.rng.u8(..3) == 0 {
            let exists = self.rng.bool();
            return self.quantified(exists, scope, |generator, scope| generator.bushy(scope, atoms));
        }
        let mut sizes = vec![1; self.rng.usize(2..=atoms.min(4))];
        for _ in sizes.len()..atoms {
            let at = self.rng.usize(..sizes.len());
            sizes[at] += 1;
        }
        let operands = sizes.into_iter().map(|size| self.bushy(scope, size)).collect();
        let joined = self.joined(operands);
        if self.rng.u8(..5) == 0 { self.add(Node::Not(joined)) } else { joined }
    }

    /// One long spine of connectives and quantifiers, none of which hides what lies below it.
    pub fn deep(&mut self, scope: &[Var], depth: usize) -> NodeId {
        let scope = self.recent(scope);
        if depth == 0 {
            return self.bushy(scope, 4);
        }
        if scope.is_empty() || self.rng.u8(..8) == 0 {
            let exists = self.rng.bool();
            return self.quantified(exists, scope, |generator, scope| generator.deep(scope, depth - 1));
        }
        let (inner, literal) = (self.deep(scope, depth - 1), self.literal(scope));
        if self.rng.u8(..4) > 0 {
            self.add(Node::Binary(Binary::Xor, [literal, inner]))
        } else {
            self.joined(vec![inner, literal])
        }
    }

    /// Alternating quantifiers in front of clauses, each with a variable of the last ∃ or the one before.
    pub fn prenex(&mut self, scope: &[Var], blocks: usize) -> NodeId {
        if blocks > 0 {
            return self
                .quantified(blocks % 2 == 1, scope, |generator, scope| generator.prenex(scope, blocks - 1));
        }
        let clauses = (0..self.rng.usize(2..4 + scope.len())).map(|_| {
            let literals =
                [&scope[scope.len().saturating_sub(3)..], scope, scope].map(|scope| self.literal(scope));
            self.add(Node::Or(literals.to_vec()))
        });
        let clauses = clauses.collect();
        self.add(Node::And(clauses))
    }

    fn range(&self, variable: Var) -> std::ops::Range<i64> {
        match self.formula.space.theory {
            _ if self.is_proposition(variable) => 0..2,
            Theory::Bounds => -REACH..REACH + 1,
            _ => 0..PERIOD,
        }
    }

    /// `values` with `variables` set in every way that atoms other than equations can tell apart.
    pub fn assignments(&self, variables: &[Var], values: &[i64]) -> Vec<Vec<i64>> {
        let mut all = vec![values.to_vec()];
        for &variable in variables {
            let set = |values: &Vec<i64>, x| {
                [&values[..variable as usize], &[x], &values[variable as usize + 1..]].concat()
            };
            all = all.iter().flat_map(|values| self.range(variable).map(move |x| set(values, x))).collect();
        }
        all
    }

    pub fn holds(&mut self, id: NodeId, values: &[i64]) -> bool {
        let key = (id, self.free[id].iter().map(|&v| values[v as usize]).collect());
        if let Some(truth) = self.truths.get(&key) {
            return *truth;
        }
        let (value, small) = (|v: Var| values[v as usize], |a: &Int| a.to_i64().unwrap());
        let truth = match self.formula.nodes[id].clone() {
            Node::Constant(truth) => truth,
            Node::Atom(Atom::Proposition(v)) => value(v) != 0,
            Node::Atom(Atom::Condition(_)) => unreachable!("only the atoms of the paper are generated"),
            Node::Atom(Atom::AtMost(v, bound)) => value(v) <= small(&bound),
            Node::Atom(Atom::AtLeast(v, bound)) => value(v) >= small(&bound),
            Node::Atom(Atom::Linear(Constraint { form, modulus })) => {
                let sum =
                    form.terms.iter().map(|(v, a)| small(a) * value(*v)).sum::<i64>() + small(&form.constant);
                sum.checked_rem(small(&modulus)).unwrap_or(sum) == 0
            }
            Node::Not(operand) => !self.holds(operand, values),
            Node::And(operands) => operands.iter().all(|&operand| self.holds(operand, values)),
            Node::Or(operands) => operands.iter().any(|&operand| self.holds(operand, values)),
            Node::Binary(connective, [a, b]) => {
                connective.apply(self.holds(a, values), self.holds(b, values))
            }
            Node::Exists(bound, body) => {
                self.assignments(&bound, values).iter().any(|inner| self.holds(body, inner))
            }
            Node::Forall(bound, body) => {
                self.assignments(&bound, values).iter().all(|inner| self.holds(body, inner))
            }
        };
        self.truths.insert(key, truth);
        truth
    }

    /// Makes `top`, or its negation, the root.
    pub fn finish(&mut self, top: NodeId, negated: bool) {
        self.add(if negated { Node::Not(top) } else { Node::And(vec![top]) });
    }
}
