//! Decides scripts that have both inequalities and congruences, if each atom has one variable.
//!
//! Let M be the least common multiple of the moduli on x, and write x = M·q + r. A congruence on x
//! then lists values of r, and x ≤ c is q < ⌊c/M⌋, or q = ⌊c/M⌋ and r ≤ c mod M: all within the theory
//! of bounds. An r below 0 counts as 0 and one above M − 1 as M − 1, so quantifiers need no guard.

use num_integer::Integer;

use crate::arith::{Constraint, Int, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId, Variable};
use crate::solve;
use crate::theory::{Atom, Point};

/// The formula over quotients and residues: those of variable v are 2v and 2v + 1.
struct Encoding<'a> {
    /// M, for each variable.
    periods: Vec<Int>,
    nodes: Vec<Node>,
    budget: &'a Budget,
}

/// As [`solve::decide`], for a formula of the theory of bounds that also has congruences on one variable.
pub(super) fn decide(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    let used = formula.reachable(formula.root);
    let mut encoding =
        Encoding { periods: vec![Int::ONE; formula.variables.len()], nodes: Vec::new(), budget };
    for node in used.iter().map(|id| &formula.nodes[*id]) {
        if let Node::Atom(Atom::Linear(constraint)) = node
            && !constraint.is_equation()
        {
            let period = &mut encoding.periods[constraint.form.terms[0].0 as usize];
            budget.spend(period.words() * constraint.modulus.words())?;
            *period = period.lcm(&constraint.modulus);
        }
    }
    let mut encoded = vec![0; formula.root + 1];
    for id in used {
        let operands = || formula.nodes[id].operands().iter().map(|operand| encoded[*operand]).collect();
        let halves =
            |bound: &[Var]| bound.iter().flat_map(|variable| [2 * variable, 2 * variable + 1]).collect();
        let node = match &formula.nodes[id] {
            Node::Constant(truth) => Node::Constant(*truth),
            Node::Atom(atom) => encoding.atom(atom)?,
            Node::Not(operand) => Node::Not(encoded[*operand]),
            Node::And(_) => Node::And(operands()),
            Node::Or(_) => Node::Or(operands()),
            Node::Binary(connective, pair) => Node::Binary(*connective, pair.map(|operand| encoded[operand])),
            Node::Exists(bound, body) => Node::Exists(halves(bound), encoded[*body]),
            Node::Forall(bound, body) => Node::Forall(halves(bound), encoded[*body]),
        };
        encoded[id] = encoding.add(node);
    }
    let halves =
        |v: &Variable| [v.clone(), Variable { name: format!("{} residue", v.name), is_proposition: false }];
    let variables = formula.variables.iter().flat_map(halves).collect();
    let (spans, root) = (vec![Default::default(); encoding.nodes.len()], encoded[formula.root]);
    let split = Formula {
        theory: formula.theory,
        variables,
        free: 2 * formula.free,
        nodes: encoding.nodes,
        spans,
        root,
    };
    Ok(solve::decide(&split, budget)?.map(|halves| {
        let mut point = Point::default();
        for (variable, period) in (0..).zip(&encoding.periods[..formula.free]) {
            let residue = halves.number(2 * variable + 1).numer().clone().clamp(Int::ZERO, period - Int::ONE);
            point.set_number(variable, (halves.number(2 * variable).numer() * period + residue).into());
        }
        point
    }))
}

impl Encoding<'_> {
    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn atom(&mut self, atom: &Atom) -> Result<Node, Limit> {
        Ok(match atom {
            Atom::Proposition(variable) => Node::Atom(Atom::Proposition(2 * variable)),
            Atom::AtMost(variable, bound) => self.at_most(*variable, bound),
            Atom::AtLeast(variable, bound) => Node::Not(self.below(*variable, bound)),
            Atom::Linear(constraint) if constraint.is_equation() => {
                let (variable, coefficient) = &constraint.form.terms[0];
                let value = -&constraint.form.constant / coefficient;
                let ends = [self.at_most(*variable, &value), Node::Not(self.below(*variable, &value))];
                Node::And(ends.map(|end| self.add(end)).to_vec())
            }
            Atom::Linear(congruence) => self.congruence(congruence)?,
        })
    }

    fn below(&mut self, variable: Var, bound: &Int) -> NodeId {
        let node = self.at_most(variable, &(bound - Int::ONE));
        self.add(node)
    }

    fn at_most(&mut self, variable: Var, bound: &Int) -> Node {
        let (quotient, residue) = bound.div_mod_floor(&self.periods[variable as usize]);
        let within = self.add(Node::Atom(Atom::AtMost(2 * variable, quotient.clone())));
        let earlier = self.add(Node::Atom(Atom::AtMost(2 * variable, quotient - Int::ONE)));
        let early = self.residues(variable, &Int::ZERO, &residue);
        Node::And(vec![within, self.add(Node::Or(vec![earlier, early]))])
    }

    /// That the residue lies from `low` to `high`.
    fn residues(&mut self, variable: Var, low: &Int, high: &Int) -> NodeId {
        let is_last = high + Int::ONE == self.periods[variable as usize];
        let above = if low.is_zero() {
            Node::Constant(true)
        } else {
            Node::Atom(Atom::AtLeast(2 * variable + 1, low.clone()))
        };
        let below = if is_last {
            Node::Constant(true)
        } else {
            Node::Atom(Atom::AtMost(2 * variable + 1, high.clone()))
        };
        let ends = vec![self.add(above), self.add(below)];
        self.add(Node::And(ends))
    }

    fn congruence(&mut self, Constraint { form, modulus }: &Constraint) -> Result<Node, Limit> {
        let (variable, coefficient) = &form.terms[0];
        let (common, cofactor) = coefficient.gcd_cofactor(modulus);
        let (step, period) = (modulus / &common, self.periods[*variable as usize].clone());
        let count = (&period / &step).to_i64().ok_or(Limit::Memory)? as u64;
        self.budget
            .fits(count.saturating_add(self.nodes.len() as u64).saturating_mul(10 * period.words()))?;
        let (mut residue, mut cases) = ((-&form.constant / &common * cofactor).mod_floor(&step), Vec::new());
        while residue < period && form.constant.is_multiple_of(&common) {
            self.budget.spend(30)?;
            cases.push(self.residues(*variable, &residue, &residue));
            residue += &step;
        }
        Ok(if cases.is_empty() { Node::Constant(false) } else { Node::Or(cases) })
    }
}
