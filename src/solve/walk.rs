//! The paper's algorithm as it stands: the chain of every subformula, from the atoms up.
//!
//! For `∀y. x ≠ 2y` the steps are the cell `x = 2y`; its negation, `⊤ ∖ x = 2y`; and for the ∀ a negation,
//! the shadow `x ≡ 0 (mod 2)`, and a negation again. Each is kept, so that it can be explained.

use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::sdf::{Algebra, Chain, Event, Var};
use crate::theory::{AnyCell, Atom, laid_out};

/// One operation on chains.
#[derive(Clone, Debug)]
pub(crate) struct WalkStep {
    /// The subformula that it finishes or, for a long conjunction or disjunction, works on.
    pub node: NodeId,
    /// Where it does not finish `node`: how many of the node's operands its chain accounts for, in
    /// the order of [`operand_order`].
    pub operands_done: Option<usize>,
    pub rule: WalkRule,
    /// The positions of the steps whose chains it took.
    pub inputs: Vec<usize>,
    pub chain: Chain<AnyCell>,
    /// What the algebra logged.
    pub events: Vec<Event<AnyCell>>,
}

impl WalkStep {
    /// The atoms that it solves: none, unless its rule is [`WalkRule::System`].
    pub fn atoms<'a>(&self, formula: &'a Formula) -> Vec<&'a Atom> {
        if self.rule != WalkRule::System {
            return Vec::new();
        }
        let nodes = [&self.node].into_iter().chain(formula.nodes[self.node].operands());
        nodes.filter_map(|&node| atom(formula, node)).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WalkRule {
    Constant,
    /// One atom, or all the atoms of a conjunction solved together.
    System,
    /// A negation; also the two around the ∃ of a ∀, whose steps all belong to the ∀'s node.
    Not,
    Connective,
    Exists,
    /// The same set in other layers, after a quantifier over polyhedra and at the end.
    Layout,
}

/// The order in which a node's operands are taken in: a conjunction's atoms first.
pub(crate) fn operand_order(formula: &Formula, node: NodeId) -> Vec<NodeId> {
    let mut operands = formula.nodes[node].operands().to_vec();
    if matches!(formula.nodes[node], Node::And(_)) {
        operands.sort_by_key(|&operand| atom(formula, operand).is_none());
    }
    operands
}

fn atom(formula: &Formula, node: NodeId) -> Option<&Atom> {
    if let Node::Atom(atom) = &formula.nodes[node] { Some(atom) } else { None }
}

/// The steps to the chain of `top`, which is the last one's. Their memory stays accounted for.
pub(crate) fn walk(
    formula: &Formula,
    top: NodeId,
    algebra: &Algebra<AnyCell>,
) -> Result<Vec<WalkStep>, Limit> {
    let mut walk = Walker {
        formula,
        algebra,
        steps: Vec::new(),
        finished: vec![None; top + 1],
        is_polynomial: formula.is_polynomial(),
        has_quantified: false,
        last_laid_out: None,
    };
    for node in formula.reachable(top) {
        // An atom waits to be asked for, since it may only be part of a system.
        if node == top || atom(formula, node).is_none() {
            walk.step_of(node)?;
        }
    }
    if walk.has_quantified || formula.has_real_floors() {
        walk.lay_out(top, walk.steps.len() - 1)?;
    }
    Ok(walk.steps)
}

struct Walker<'a> {
    formula: &'a Formula,
    algebra: &'a Algebra<'a, AnyCell>,
    steps: Vec<WalkStep>,
    /// By node, the step that gives its chain.
    finished: Vec<Option<usize>>,
    is_polynomial: bool,
    /// Without quantifiers or floors of reals, the layers are the author's own, and stay.
    has_quantified: bool,
    /// The step whose chain was last found to need no other layout.
    last_laid_out: Option<usize>,
}

impl Walker<'_> {
    fn budget(&self) -> &Budget {
        self.algebra.budget
    }

    fn step_of(&mut self, node: NodeId) -> Result<usize, Limit> {
        if let Some(step) = self.finished[node] {
            return Ok(step);
        }
        let step = match &self.formula.nodes[node] {
            Node::Constant(truth) => self.constant(node, *truth)?,
            Node::Atom(_) => self.system(node, &[node])?,
            Node::Not(operand) => {
                let input = self.step_of(*operand)?;
                self.not(node, input)?
            }
            Node::And(_) => self.fold(node, &|a, b| a && b, true)?,
            Node::Or(_) => self.fold(node, &|a, b| a || b, false)?,
            Node::Binary(connective, _) => self.fold(node, &|a, b| connective.apply(a, b), false)?,
            Node::Exists(variables, body) => {
                let input = self.step_of(*body)?;
                let shadow = self.exists(node, variables, input)?;
                self.lay_out(node, shadow)?
            }
            Node::Forall(variables, body) => {
                let input = self.step_of(*body)?;
                let failures = self.not(node, input)?;
                let some_failure = self.exists(node, variables, failures)?;
                let no_failure = self.not(node, some_failure)?;
                self.lay_out(node, no_failure)?
            }
        };
        self.finished[node] = Some(step);
        Ok(step)
    }

    fn fold(
        &mut self,
        node: NodeId,
        connective: &dyn Fn(bool, bool) -> bool,
        neutral: bool,
    ) -> Result<usize, Limit> {
        let operands = operand_order(self.formula, node);
        let atoms = if neutral {
            operands.iter().take_while(|&&o| atom(self.formula, o).is_some()).count()
        } else {
            0
        };
        let (mut step, taken) = match operands[..] {
            [] => return self.constant(node, neutral),
            _ if atoms > 1 => (self.system(node, &operands[..atoms])?, atoms),
            [first, ..] => (self.step_of(first)?, 1),
        };
        for (done, &operand) in operands.iter().enumerate().skip(taken) {
            if done > 1 {
                self.steps[step].operands_done = Some(done);
            }
            let next = self.step_of(operand)?;
            let chain = self.algebra.combine(&self.steps[step].chain, &self.steps[next].chain, connective)?;
            step = self.push(node, WalkRule::Connective, vec![step, next], chain)?;
        }
        Ok(step)
    }

    fn constant(&mut self, node: NodeId, truth: bool) -> Result<usize, Limit> {
        self.push(node, WalkRule::Constant, Vec::new(), if truth { Chain::top() } else { Chain::default() })
    }

    fn system(&mut self, node: NodeId, atoms: &[NodeId]) -> Result<usize, Limit> {
        let atoms = atoms.iter().filter_map(|&operand| atom(self.formula, operand));
        let cell = AnyCell::from_atoms(&self.formula.space, atoms, self.budget())?;
        self.push(node, WalkRule::System, Vec::new(), cell.map(Chain::from).unwrap_or_default())
    }

    fn not(&mut self, node: NodeId, input: usize) -> Result<usize, Limit> {
        let chain = self.algebra.complement(&self.steps[input].chain)?;
        self.push(node, WalkRule::Not, vec![input], chain)
    }

    fn exists(&mut self, node: NodeId, variables: &[Var], input: usize) -> Result<usize, Limit> {
        self.has_quantified = true;
        let chain = self.algebra.exists(&self.steps[input].chain, &variables.iter().copied().collect())?;
        self.push(node, WalkRule::Exists, vec![input], chain)
    }

    /// A further step, if the chain of `input` can be made easier to read.
    fn lay_out(&mut self, node: NodeId, input: usize) -> Result<usize, Limit> {
        if self.is_polynomial || self.last_laid_out == Some(input) {
            return Ok(input);
        }
        let step = match laid_out(&self.steps[input].chain, &self.formula.space, self.budget())? {
            Some(chain) => self.push(node, WalkRule::Layout, vec![input], chain)?,
            None => input,
        };
        self.last_laid_out = Some(step);
        Ok(step)
    }

    fn push(
        &mut self,
        node: NodeId,
        rule: WalkRule,
        inputs: Vec<usize>,
        chain: Chain<AnyCell>,
    ) -> Result<usize, Limit> {
        self.budget().spend(chain.words())?;
        self.budget().keep(chain.words())?;
        self.steps.push(WalkStep {
            node,
            operands_done: None,
            rule,
            inputs,
            chain,
            events: self.algebra.take_events(),
        });
        Ok(self.steps.len() - 1)
    }
}
