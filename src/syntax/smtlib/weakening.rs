//! What an assertion still says when its parts outside linear arithmetic are forgotten.
//!
//! `(and (> x 2) (not (=> (p x) (> x 1))))` has no solution, whatever `p` is. To see that, each atom that
//! cannot be decided is replaced by the truth value that helps the assertion: true under an even number
//! of negations, and false under an odd one. The result follows from the assertion, also under
//! quantifiers. So if it has no solution, the assertion has none; if it has one, nothing is known.

use std::cell::Cell;

use super::command::Term;
use super::lexer::ScriptLexer;
use super::sorts::Checker;
use super::term::ScriptParser;
use crate::arith::Int;
use crate::budget::{Budget, Limit};
use crate::error::{Error, ErrorCode, Span};
use crate::formula::{Binary, Node, NodeId};
use crate::syntax::code::{CompareOp, Op, Operator, Sort};
use crate::syntax::meaning::{Graph, Id, Item};

impl ScriptParser<'_> {
    /// Reads the formula at `at` again, with a stand-in for each term of another theory.
    pub fn lenient_formula(&mut self, at: usize) -> Result<Term, Error> {
        let (lexer, checker) = (ScriptLexer::new(self.lexer.source, at), Checker::new(self.checker.names));
        let mut parser =
            ScriptParser { lexer, checker, program: self.program, budget: self.budget, is_lenient: true };
        parser.one_term(Some(Sort::Bool)).or_else(|error| {
            if error.code() == ErrorCode::Limit {
                return Err(error);
            }
            let (start, span) = (self.program.code.len(), Span::default());
            self.program.emit(Op::Truth(true), span);
            Ok(Term { code: start..start + 1, sort: Sort::Bool, label: None, span })
        })
    }

    /// If the error may be passed over, replaces the last operands by a term of which nothing is known.
    /// That is written `0 div 0 = 0`, whose meaning is opaque.
    #[cold]
    pub fn stand_in(&mut self, error: Error, operands: usize, span: Span) -> Result<(), Error> {
        if !self.is_lenient || error.code() != ErrorCode::OutsideTheory {
            return Err(error);
        }
        self.checker.forget(operands, span);
        let zero = || Op::Integer(Int::ZERO);
        let (divide, equate) =
            (Op::Apply(Operator::Div, 2), Op::Apply(Operator::Compare(CompareOp::Equal), 2));
        // A `let` whose body uses no name drops the operands.
        let (open, close) = (Op::Let(vec![0; operands].into()), Op::EndLet(operands as u32));
        for op in [open, zero(), zero(), divide, zero(), equate, close] {
            self.program.emit(op, span);
        }
        Ok(())
    }
}

/// A node with each operand changed, given whether the operand's truth helps. `None` if it may help or harm.
fn with_polarities(item: &Item, helps: bool, change: impl Fn(NodeId, bool) -> NodeId) -> Option<Node> {
    let Item::Node(node) = item else { return None };
    Some(match *node {
        Node::Binary(Binary::Iff | Binary::Xor, _) => return None,
        Node::Binary(connective, [left, right]) => {
            let left_helps = helps == (connective == Binary::Except);
            Node::Binary(connective, [change(left, left_helps), change(right, !left_helps)])
        }
        Node::Not(operand) => Node::Not(change(operand, !helps)),
        _ => node.with_operands(|operand| change(operand, helps)),
    })
}

/// Replaces each root by one that follows from it and has no opaque part.
pub(super) fn weaken(graph: &mut Graph, roots: &mut [Id], budget: &Budget) -> Result<(), Limit> {
    let count = graph.items.len();
    budget.spend(10 * count as u64)?;
    let mut is_opaque = vec![false; count];
    for (id, item) in graph.items.iter().enumerate() {
        is_opaque[id] = matches!(item, Item::Opaque(_));
        item.for_each_part(|part| is_opaque[id] |= is_opaque[part as usize]);
    }
    // A formula with both polarities is forgotten whole, as two copies of a quantifier would share its variables.
    let occurs = vec![[Cell::new(false), Cell::new(false)]; count];
    let note = |id: NodeId, helps: bool| {
        occurs[id][usize::from(helps)].set(true);
        id
    };
    let polarity = |id: NodeId| (occurs[id][0] != occurs[id][1]).then(|| occurs[id][1].get());
    roots.iter().for_each(|root| occurs[*root as usize][1].set(true));
    for id in (0..count).rev().filter(|id| is_opaque[*id]) {
        polarity(id).and_then(|helps| with_polarities(&graph.items[id], helps, note));
    }
    let span = Span::default();
    let truths =
        [graph.node(Node::Constant(false), span, budget)?, graph.node(Node::Constant(true), span, budget)?];
    let mut copies = Vec::from_iter((0..count).map(|id| (!is_opaque[id]).then_some(id as Id)));
    for id in (0..count).filter(|id| is_opaque[*id]) {
        let copy =
            |operand: NodeId, helps: bool| copies[operand].unwrap_or(truths[usize::from(helps)]) as NodeId;
        if let Some(node) = polarity(id).and_then(|helps| with_polarities(&graph.items[id], helps, copy)) {
            copies[id] = Some(graph.node(node, graph.spans[id], budget)?);
        }
    }
    roots.iter_mut().for_each(|root| *root = copies[*root as usize].unwrap_or(truths[1]));
    Ok(())
}
