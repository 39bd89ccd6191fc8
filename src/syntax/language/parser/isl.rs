//! The sets of isl and of the Omega calculator, as unions of set-builders over ℤ.
//!
//! `[n] -> { S[i, 2i] : i < n; S[i, j = 0] }` is `{(i, i1) : 2i = i1 ∧ i < n} ∪ {(i, j) : 0 = j}`, with the
//! variables n, i and i1. A relation `[i] -> [j]` is the set of its pairs.

use std::ops::Range;

use super::state::{Next, Parser};
use crate::error::Error;
use crate::syntax::code::{CompareOp, Op, Operator, Symbol};
use crate::syntax::language::tokens::{ARROW, Carrier, EQUALS, SQUARE, Token};
use crate::syntax::language::tree::{Kind, NodeId};

impl Parser<'_> {
    /// Reads a set, with the parameters before it.
    pub(super) fn isl_set(&mut self) -> Result<Next, Error> {
        let (tokens, start, first) = (self.tokens, self.at, self.operands.len());
        let open = if self.token(0) == SQUARE { tokens.partner(start) + 2 } else { start };
        let parameters: Vec<Symbol> = (start..open).filter_map(|at| tokens.token(at).name()).collect();
        self.tree.parameters.extend(parameters.iter().map(|name| (*name, tokens.span(start))));
        self.tree.carriers.push((Carrier::Integers, tokens.span(open)));
        self.tree.integer_type.get_or_insert(tokens.span(open));
        for piece in tokens.split(tokens.inside(open), Token::Semicolon) {
            let name = tokens.token(piece.start).name();
            if *self.isl_space.get_or_insert(name) != name {
                let message = "this tuple has another name than the first, so it lies in another space";
                return Err(Error::syntax(
                    tokens.span(piece.start),
                    message,
                    "ask about one named set at a time",
                ));
            }
            self.piece(piece, &parameters)?;
        }
        self.at = tokens.partner(open) + 1;
        let whole = tokens.span_of(open..self.at);
        match self.operands.len() - first {
            0 => _ = self.build(Kind::EmptySet, first, whole),
            1 => {}
            _ => _ = self.build(Kind::Combined(Operator::Or), first, whole),
        }
        Ok(Next::Operator)
    }

    /// The entries of some tuples, however they are nested.
    fn entries(&self, tuples: Range<usize>) -> Vec<Range<usize>> {
        let (tokens, mut entries, mut at) = (self.tokens, Vec::new(), tuples.start);
        while at < tuples.end {
            if tokens.token(at) == SQUARE
                && !tokens.has(at + 1..tokens.tuples_end(at + 1), |token| token == ARROW)
            {
                entries.extend(tokens.split(tokens.inside(at), Token::Comma));
                at = tokens.partner(at);
            }
            at += 1;
        }
        entries
    }

    /// Pushes one piece of a union as a set-builder.
    fn piece(&mut self, range: Range<usize>, parameters: &[Symbol]) -> Result<(), Error> {
        let tokens = self.tokens;
        let end = tokens.tuples_end(range.start).min(range.end);
        if end < range.end && tokens.token(end) != Token::Colon {
            let help = "write each piece as `[i, j] : 0 <= i < j`, and part the pieces with `;`";
            return Err(Error::syntax(
                tokens.span(end),
                "expected a tuple, and `:` before its conditions",
                help,
            ));
        }
        let first = tokens.partner(range.start + usize::from(tokens.token(range.start) != SQUARE)) + 1;
        let inputs = if first < end { self.entries(range.start..first).len() } else { 0 };
        self.tree.map_inputs.get_or_insert(inputs);
        let (mut names, mut pattern, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
        for (position, mut entry) in self.entries(range.start..end).into_iter().enumerate() {
            tokens.budget.spend((1 + names.len() + parameters.len()) as u64)?;
            let is_named = entry.len() == 1 || tokens.token(entry.start + 1) == EQUALS;
            let is_new = |name: &Symbol| is_named && !names.contains(name) && !parameters.contains(name);
            let own = tokens.token(entry.start).name().filter(is_new);
            let name = own.unwrap_or_else(|| self.program.fresh(&format!("i{position}")));
            let coordinate = self.tree.add(Kind::Name(name), &[], tokens.span(entry.start));
            names.push(name);
            pattern.push(coordinate);
            entry.start += if own.is_some() { entry.len().min(2) } else { 0 };
            conditions.extend(self.entry_conditions(entry, coordinate)?);
        }
        if end + 1 < range.end {
            conditions.push(self.isl_expression(end + 1..range.end)?);
        }
        let whole = tokens.span_of(range.clone());
        let condition = match conditions[..] {
            [] => self.tree.add(Kind::Literal(Op::Truth(true)), &[], whole),
            [only] => only,
            _ => self.tree.add(Kind::Apply(Operator::And), &conditions, self.tree[conditions[0]].span),
        };
        let pattern = self.tree.add(Kind::Subjects, &pattern, tokens.span_of(range.start..end));
        self.operands.push(self.tree.add(Kind::Builder, &[pattern, condition], whole));
        Ok(())
    }

    /// An entry is a value, or a range such as `0:9` whose ends may be left out.
    fn entry_conditions(&mut self, entry: Range<usize>, coordinate: NodeId) -> Result<Vec<NodeId>, Error> {
        let colon = self
            .tokens
            .find(entry.start, |at| at >= entry.end || self.tokens.token(at) == Token::Colon)
            .min(entry.end);
        let comparison = if colon < entry.end { CompareOp::AtMost } else { CompareOp::Equal };
        let mut sides = Vec::new();
        if entry.start < colon {
            sides.push([self.isl_expression(entry.start..colon)?, coordinate]);
        }
        if colon + 1 < entry.end {
            sides.push([coordinate, self.isl_expression(colon + 1..entry.end)?]);
        }
        let sign = self.tree[coordinate].span;
        Ok(sides.iter().map(|sides| self.tree.add(Kind::Chain(vec![comparison]), sides, sign)).collect())
    }

    fn isl_expression(&mut self, range: Range<usize>) -> Result<NodeId, Error> {
        let limit = std::mem::replace(&mut self.limit, range.end);
        (self.at, self.in_isl) = (range.start, true);
        let expression = self.separate_expression(false).and_then(|expression| self.whole(expression));
        (self.limit, self.in_isl) = (limit, false);
        expression
    }

    /// In isl a remainder takes only the last factor: `-2i % 3` is `-2(i % 3)`.
    pub(super) fn isl_remainder(&mut self) -> Result<Next, Error> {
        let sign = self.advance();
        self.push_number(self.at)?;
        self.advance();
        self.gather(Kind::Apply(Operator::Mod), 2, sign);
        Ok(Next::Operator)
    }
}
