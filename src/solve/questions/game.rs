//! A sentence as a game: one side picks the values of its ∃, the other those of its ∀.
//!
//! The engine takes the side that is right. In the true `∀x ∃y. 2y ≤ x < 2y + 2` the reader picks 7 for x,
//! and the engine solves `2y ≤ 7 < 2y + 2` for its answer. The quantifiers may have conditions between
//! them, as in `∀ε. ε > 0 → ∃δ. …`. A value that fails its condition ends the game at once.

use super::winning::{SkolemTerm, skolem_term};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::solve::{chain, decide};
use crate::theory::{Effort, Point};

/// The work that may go into making a move small, and into finding a term for it: some tens of milliseconds.
const WORK_FOR_A_NICE_MOVE: u64 = 30_000_000;
/// No terms are sought in a round of more variables than this.
const MOST_SKOLEM_TERMS: usize = 12;

/// A run of like quantifiers.
pub(crate) struct QuantifierBlock {
    pub is_universal: bool,
    /// Whether it stands under an odd number of negations.
    is_negated: bool,
    pub variables: std::ops::Range<Var>,
    /// The last of its quantifiers.
    pub quantifier: NodeId,
    body: NodeId,
}

pub(crate) struct Game {
    /// Its variables are in the order of play.
    pub sentence: Formula,
    pub rounds: Vec<QuantifierBlock>,
    pub truth: bool,
    /// The values chosen so far.
    pub point: Point,
}

impl Game {
    /// `None` if no quantifier leads the sentence.
    pub fn new(mut sentence: Formula, budget: &Budget) -> Result<Option<Game>, Limit> {
        let (rounds, mut order) = rounds(&sentence);
        let point = Point::default();
        if sentence.space.free > 0
            || rounds.is_empty()
            || sentence.truths(sentence.root, &point, budget)?[sentence.root].is_some()
        {
            return Ok(None);
        }
        let truth = decide(&sentence, budget)?.is_some();
        let mut is_played = vec![false; sentence.space.variables.len()];
        order.iter().for_each(|variable| is_played[*variable as usize] = true);
        order.extend((0..).zip(is_played).filter(|(_, is_played)| !is_played).map(|(variable, _)| variable));
        sentence.reorder(&order);
        Ok(Some(Game { sentence, rounds, truth, point }))
    }

    /// Whether the engine needs a round's body to be true.
    fn needs_truth(&self, round: &QuantifierBlock) -> bool {
        self.truth != round.is_negated
    }

    pub fn is_engines(&self, round: &QuantifierBlock) -> bool {
        round.is_universal != self.needs_truth(round)
    }

    /// A round's body, in which the variables up to its own are free.
    pub fn body(&self, round: &QuantifierBlock) -> Formula {
        let mut body = Formula { root: round.body, ..self.sentence.clone() };
        body.space.free = round.variables.end as usize;
        body
    }

    /// Where the engine wins after a round.
    fn wins(&self, round: &QuantifierBlock) -> Formula {
        let mut wins = self.body(round);
        if !self.needs_truth(round) {
            wins.root = wins.add(Node::Not(wins.root));
        }
        wins
    }

    /// Makes the engine's moves of a round, and gives the term for each where one is found.
    pub fn answer(&mut self, at: usize, budget: &Budget) -> Result<Vec<Option<SkolemTerm>>, Limit> {
        let round = &self.rounds[at];
        let (wins, variables) = (self.wins(round), round.variables.clone());
        let mut skolem_terms = Vec::new();
        // A term may use the variables before it in its round, so terms are sought until one is missing.
        for variable in variables.clone().take_while(|_| variables.len() <= MOST_SKOLEM_TERMS) {
            let found =
                budget.attempt(WORK_FOR_A_NICE_MOVE, || skolem_term(&wins, variable, &self.point, budget))?;
            let Some(found) = found.flatten() else { break };
            self.point.set_number(variable, found.value(&self.point));
            skolem_terms.push(Some(found));
        }
        let position = settled(wins, variables.start + skolem_terms.len() as Var, &self.point);
        let small = budget.attempt(WORK_FOR_A_NICE_MOVE, || {
            chain(&position, position.root, budget)?.witness(Effort::Small, budget)
        })?;
        let reply = small.map_or_else(|| decide(&position, budget), Ok)?.ok_or(Limit::SelfCheck)?;
        variables.clone().for_each(|variable| self.point.set_number(variable, reply.number(variable)));
        skolem_terms.resize_with(variables.len(), || None);
        Ok(skolem_terms)
    }

    /// The truth of a round's body, if the game ends with that round.
    pub fn outcome(&self, at: usize, budget: &Budget) -> Result<Option<bool>, Limit> {
        let round = &self.rounds[at];
        let outcome = match self.sentence.truths(round.body, &self.point, budget)?[round.body] {
            Some(truth) => truth,
            None if at + 1 < self.rounds.len() => return Ok(None),
            None => decide(&settled(self.body(round), round.variables.end, &self.point), budget)?.is_some(),
        };
        if outcome == self.needs_truth(round) { Ok(Some(outcome)) } else { Err(Limit::SelfCheck) }
    }
}

/// A formula with so many of its first variables fixed as at a point.
fn settled(mut formula: Formula, count: Var, point: &Point) -> Formula {
    let agreement = formula.agreement(0..count, point);
    formula.restrict(agreement);
    formula
}

/// The rounds, and their variables in order. They end where two operands of a connective have quantifiers.
fn rounds(sentence: &Formula) -> (Vec<QuantifierBlock>, Vec<Var>) {
    let mut has_quantifier = Vec::new();
    for node in &sentence.nodes {
        let below = node.operands().iter().any(|operand| has_quantifier[*operand]);
        has_quantifier.push(below || matches!(node, Node::Exists(..) | Node::Forall(..)));
    }
    let (mut rounds, mut order) = (Vec::<QuantifierBlock>::new(), Vec::new());
    let (mut id, mut is_negated) = (sentence.root, false);
    loop {
        let node = &sentence.nodes[id];
        if let Node::Exists(bound, body) | Node::Forall(bound, body) = node {
            let is_universal = matches!(node, Node::Forall(..));
            let joined = rounds.pop_if(|last| last.body == id && last.is_universal == is_universal);
            let start = joined.map_or(order.len() as Var, |last| last.variables.start);
            order.extend(bound);
            let variables = start..order.len() as Var;
            rounds.push(QuantifierBlock { is_universal, is_negated, variables, quantifier: id, body: *body });
            id = *body;
            continue;
        }
        let mut quantified =
            node.operands().iter().enumerate().filter(|(_, operand)| has_quantifier[**operand]);
        let (Some((position, operand)), None) = (quantified.next(), quantified.next()) else { break };
        match (node, position) {
            (Node::Binary(Binary::Iff | Binary::Xor, _), _) => break,
            (Node::Not(_), _)
            | (Node::Binary(Binary::Implies, _), 0)
            | (Node::Binary(Binary::Except, _), 1) => {
                is_negated = !is_negated;
            }
            _ => {}
        }
        id = *operand;
    }
    (rounds, order)
}
