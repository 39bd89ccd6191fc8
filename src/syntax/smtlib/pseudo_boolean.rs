//! Z3's weighted counts of formulas: its pseudo-Boolean atoms, and its soft assertions.
//!
//! Both are sums in which a formula picks a number. `((_ pble 3 1 2) p q)` is read as
//! `(<= (+ (ite p 1 0) (ite q 2 0)) 3)`, and `(assert-soft p :weight 2)` as the cost `(ite p 0 2)`.

use super::command::{Edit, Term};
use super::lexer::ScriptToken;
use super::term::{ScriptParser, is_number};
use crate::arith::Int;
use crate::error::{Error, Span};
use crate::syntax::code::{self, CompareOp, Op, Operator, Sort};

/// An atom whose formulas are being read.
pub(super) struct WeightedCount {
    comparison: CompareOp,
    bound: Op,
    /// Without them, each formula counts 1.
    weights: Option<Vec<Op>>,
    read: usize,
}

impl ScriptParser<'_> {
    fn numeral(&mut self) -> Result<Op, Error> {
        self.lexer.next();
        if !is_number(self.lexer.text()) {
            return Err(self.lexer.unexpected("a number"));
        }
        code::number(self.lexer.text(), self.lexer.span(), self.budget)
    }

    /// Reads the indices after a name such as `pble`, with their closing bracket. `None` for any other name.
    pub fn weighted_count(&mut self, name: &str) -> Result<Option<WeightedCount>, Error> {
        let comparison = match name {
            "at-most" | "pble" => CompareOp::AtMost,
            "at-least" | "pbge" => CompareOp::AtLeast,
            "pbeq" => CompareOp::Equal,
            _ => return Ok(None),
        };
        let (bound, mut weights) = (self.numeral()?, name.starts_with("pb").then(Vec::new));
        while let Some(weights) = weights.as_mut().filter(|_| self.lexer.peek() != ScriptToken::Close) {
            weights.push(self.numeral()?);
        }
        self.lexer.expect(ScriptToken::Close, "`)`")?;
        Ok(Some(WeightedCount { comparison, bound, weights, read: 0 }))
    }

    /// Goes on after a formula of the atom that began at `start`. Tells whether that was the last.
    pub fn count_in(&mut self, count: &mut WeightedCount, start: u32) -> Result<bool, Error> {
        let is_last = self.closes();
        let span = Span { start, end: self.lexer.span().end };
        count.read += 1;
        let weight = match &count.weights {
            None => Op::Integer(Int::ONE),
            Some(weights) if is_last == (count.read == weights.len()) && !weights.is_empty() => {
                weights[count.read - 1].clone()
            }
            Some(_) => {
                let message = "this does not have as many weights as formulas";
                return Err(Error::sort(
                    span,
                    message,
                    "give the bound, and then one weight for each formula",
                ));
            }
        };
        let summand = [weight, Op::Integer(Int::ZERO), Op::Apply(Operator::Ite, 3)];
        summand.into_iter().try_for_each(|op| self.emit(op, span))?;
        if is_last {
            self.emit(Op::Apply(Operator::Add, count.read as u32), span)?;
            self.emit(count.bound.clone(), span)?;
            self.emit(Op::Apply(Operator::Compare(count.comparison), 2), span)?;
        }
        Ok(is_last)
    }

    /// Reads the rest of `assert-soft`.
    pub fn soft_assertion(&mut self) -> Result<Edit, Error> {
        let Term { code, span, .. } = self.one_term(Some(Sort::Bool))?;
        let (mut weight, mut group) = (Op::Integer(Int::ONE), String::new());
        while !self.closes() {
            self.lexer.next();
            match self.lexer.text() {
                ":weight" => weight = self.numeral()?,
                ":id" => group = self.new_symbol().map(|name| self.program.name(name).to_string())?,
                _ => return Err(self.lexer.unexpected("`:weight` or `:id`")),
            }
        }
        for op in [Op::Integer(Int::ZERO), weight, Op::Apply(Operator::Ite, 3)] {
            self.program.emit(op, span);
        }
        let term = Term { code: code.start..self.program.code.len(), sort: Sort::Real, label: None, span };
        Ok(Edit::Optimize { term, is_greatest: false, group: Some(group) })
    }
}
