//! The functions that are built in, under the names that other systems give them too.

use super::parser::{Parser, Shape};
use crate::error::{Error, Span};
use crate::syntax::code::{Comparison, Op, Operator, Symbol};

#[derive(Clone, Copy, Debug)]
pub(super) enum Function {
    Defined(Symbol),
    Operator(Operator),
    /// `even`, or `odd`.
    Even(bool),
    /// isl's `ceild`: the ceiling of a quotient.
    RoundedUp,
}

const fn comparison(comparison: Comparison) -> Function {
    Function::Operator(Operator::Compare(comparison))
}

/// Letter case does not matter.
const BUILT_IN: [(&str, Function); 24] = [
    ("abs", Function::Operator(Operator::Abs)),
    ("min", Function::Operator(Operator::Min)),
    ("max", Function::Operator(Operator::Max)),
    ("floor", Function::Operator(Operator::Floor)),
    ("ceil", Function::Operator(Operator::Ceiling)),
    ("ceiling", Function::Operator(Operator::Ceiling)),
    ("gcd", Function::Operator(Operator::Gcd)),
    ("mod", Function::Operator(Operator::Mod)),
    ("div", Function::Operator(Operator::Div)),
    ("ite", Function::Operator(Operator::Ite)),
    ("even", Function::Even(true)),
    ("odd", Function::Even(false)),
    ("floord", Function::Operator(Operator::Div)),
    ("ceild", Function::RoundedUp),
    ("sum", Function::Operator(Operator::Add)),
    ("rational", Function::Operator(Operator::Divide)),
    ("equivalent", Function::Operator(Operator::Iff)),
    ("distinct", Function::Operator(Operator::Distinct)),
    ("eq", comparison(Comparison::Equal)),
    ("ne", comparison(Comparison::Unequal)),
    ("lt", comparison(Comparison::Less)),
    ("le", comparison(Comparison::AtMost)),
    ("gt", comparison(Comparison::Greater)),
    ("ge", comparison(Comparison::AtLeast)),
];

impl Function {
    pub fn named(name: &str) -> Option<Function> {
        BUILT_IN.iter().find(|(known, _)| name.eq_ignore_ascii_case(known)).map(|(_, function)| *function)
    }
}

impl Parser<'_> {
    /// Applies a function to the last `count` operands.
    pub(super) fn finish_call(&mut self, function: Function, count: u32, span: Span) -> Result<(), Error> {
        use Operator::{Add, And, Ceiling, Compare, Div, Divide, Iff, Implies, Or, Xor};
        match (function, count) {
            (Function::Defined(symbol), _) => {
                let shape = self.defined.get(&symbol).map_or(Shape::Either, |definition| definition.shape);
                self.emit(Op::Call(symbol, count), shape, span);
            }
            (Function::Even(even), 1) => self.parity(even, span),
            (Function::RoundedUp, 2) => {
                self.apply(Divide, 2, span);
                self.apply(Ceiling, 1, span);
            }
            (Function::Operator(Compare(comparison)), 2) => {
                self.emit(Op::Chain(Box::new([comparison])), Shape::Formula, span);
            }
            (Function::Operator(And | Or), 1) => {}
            (Function::Operator(operator @ (Add | Xor)), _) => {
                (1..count).for_each(|_| self.apply(operator, 2, span))
            }
            (Function::Operator(operator), _)
                if operator.takes(count as usize)
                    && (count == 2 || !matches!(operator, Div | Divide | Iff | Implies | Compare(_))) =>
            {
                self.apply(operator, count, span);
            }
            _ => {
                let help =
                    "write `abs(x)`, `floor(x)`, `even(x)`, `mod(x, 3)`, `gcd(x, 6)` or `ite(p, x, y)`";
                return Err(Error::syntax(
                    span,
                    format!("this function does not take {count} arguments"),
                    help,
                ));
            }
        }
        Ok(())
    }
}
