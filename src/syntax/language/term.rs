//! A term on its own, which may use a source's free variables and its definitions.

use super::parser::Parser;
use super::passes::{self, Draft};
use super::token::Token;
use super::{Document, lexer};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::formula::Variable;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Fraction, Machine};
use crate::syntax::names::quoted;

impl Document {
    /// The term's value, and the machine that has its items. That has just these free variables.
    pub fn term(
        mut self,
        text: &str,
        variables: &[Variable],
        budget: &Budget,
    ) -> Result<(Fraction, Machine), Error> {
        // A fault in a definition must be shown in the term, since that is the text at hand.
        let whole = Span { start: 0, end: text.len() as u32 };
        self.program.code.iter_mut().for_each(|instruction| instruction.span = whole);
        let tokens = lexer::tokens(text, &mut self.program, budget)?;
        let mut draft = Draft::new(text, tokens, &mut self.program, budget);
        draft.notes.has_relations = true;
        passes::run(&mut draft)?;
        let Draft { tokens, notes, .. } = draft;
        let mut parser = Parser::new(text, tokens, std::mem::take(&mut self.program), notes, budget);
        parser.defined = std::mem::take(&mut self.signatures);
        if parser.token(0) == Token::End {
            return Err(Error::syntax(whole, "there is no term", "write one, such as `3x + 2y`"));
        }
        let (code, _) = parser.expression(true)?;
        if parser.token(0) != Token::End {
            return Err(parser.leftover());
        }
        self.program = parser.document.program;

        let mut machine = Machine::default();
        for Variable { name, is_proposition } in variables {
            let declaration =
                (self.program.symbol(name), if *is_proposition { Sort::Bool } else { Sort::Number });
            machine.declare(&self.program, declaration, whole, budget)?;
        }
        self.define_all(&mut machine)?;
        let (value, span) = machine.run(&self.program, code, budget)?;
        if let Some(&unknown) = machine.free.get(variables.len()) {
            let message =
                format!("{} is not a free variable of the formula", quoted(machine.graph.name(unknown)));
            return Err(Error::sort(
                machine.graph.span(unknown),
                message,
                "use only its free variables and definitions",
            ));
        }
        Ok((machine.linear(&value, span, budget)?, machine))
    }
}
