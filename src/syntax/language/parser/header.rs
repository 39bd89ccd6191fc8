//! A whole source: header lines, then one formula.

use rustc_hash::FxHashSet;

use super::state::{Next, Parser, PendingKind, Power, Signature};
use crate::error::{Error, Span};
use crate::syntax::code::Symbol;
use crate::syntax::language::tokens::{Bracket, Carrier, Domain, END_ROUND, EQUALS, IN, ROUND, Token};
use crate::syntax::language::tree::{Kind, LetLine, NamedVariable, NodeId, Shape};
use crate::syntax::names::quoted;
use crate::theory::Theory;

impl Parser<'_> {
    pub(super) fn source(&mut self) -> Result<NodeId, Error> {
        let inherited = self.tree.definitions.len();
        loop {
            match self.token(0) {
                Token::Semicolon => {}
                Token::Theory => self.theory()?,
                Token::Vars => self.tree.variables = Some(self.declarations(self.tree.variables.is_some())?),
                Token::Params => {
                    self.tree.declared_parameters =
                        self.declarations(!self.tree.declared_parameters.is_empty())?
                }
                Token::Let => self.definition()?,
                _ if self.tokens.is_isl && self.tokens.is_word(self.at, "symbolic") => {
                    self.advance();
                    self.tree.parameters = self.names()?;
                }
                _ => break,
            }
            if !self.eat(Token::Semicolon) && !self.tokens.starts_line(self.at) {
                let help = match self.token(0) {
                    Token::Compare(_) => {
                        "a header line only names things; write the condition in the formula"
                    }
                    _ => "start a new line, or write `;`",
                };
                return Err(self.unexpected("the end of this header line", help));
            }
        }
        self.definitions_among_rows()?;
        self.objective()?;
        if self.token(0) == Token::End {
            // A set is the formula of its members, even with a name.
            let last = self.tree.definitions[inherited..].last().map(|definition| definition.body);
            let set = last.filter(|body| self.tree[*body].shape == Shape::Set);
            self.tree.definitions.pop();
            let help = "write one, such as `exists y. x = 2y`";
            return set.ok_or_else(|| Error::syntax(self.span(), "there is no formula", help));
        }
        let formula = self.expression()?;
        while self.eat(Token::Dot) || self.eat(Token::Semicolon) {}
        self.objective()?;
        let formula = self.whole(formula)?;
        self.restrictions()?;
        Ok(self.with_declared_bounds(formula))
    }

    /// A formula, with what the sets of the `vars` and `params` lines say besides a sort, as `n ∈ ℕ` does.
    fn with_declared_bounds(&mut self, formula: NodeId) -> NodeId {
        let says_more =
            |domain: &Domain| domain.carrier == Carrier::Naturals || *domain != Domain::all(domain.carrier);
        let mut rows = Vec::new();
        for NamedVariable { symbol, span, domain } in Vec::from_iter(self.tree.declared().copied()) {
            if let Some(domain) = domain.filter(says_more) {
                let sides =
                    [Kind::Name(symbol), Kind::Domain(domain)].map(|kind| self.tree.add(kind, &[], span));
                rows.push(self.tree.add(Kind::Member(true), &sides, span));
            }
        }
        if rows.is_empty() {
            return formula;
        }
        rows.push(formula);
        self.tree.add(Kind::Rows, &rows, self.tree[formula].span)
    }

    pub(super) fn term(&mut self) -> Result<NodeId, Error> {
        if self.token(0) == Token::End {
            let whole = Span { start: 0, end: self.tokens.source.len() as u32 };
            return Err(Error::syntax(whole, "there is no term", "write one, such as `3x + 2y`"));
        }
        let term = self.expression()?;
        self.whole(term)
    }

    /// An expression after which nothing may be left.
    pub(super) fn whole(&self, expression: NodeId) -> Result<NodeId, Error> {
        if self.token(0) == Token::End { Ok(expression) } else { Err(self.leftover(expression)) }
    }

    /// A term, a formula or a set. In a header it ends with its line, unless it is plainly unfinished.
    pub(super) fn expression(&mut self) -> Result<NodeId, Error> {
        let mut next = Next::Operand;
        loop {
            self.tokens.budget.spend(20)?;
            self.tokens.budget.fits((self.pending.len() * 3 + self.tree.nodes.len() * 2) as u64)?;
            self.tokens.charge()?;
            next = match next {
                Next::Operand => self.operand()?,
                Next::Operator if self.ends_header_line() => break,
                Next::Operator => match self.infix()? {
                    Some(next) => next,
                    None if self.groups.is_empty() => break,
                    None if matches!(self.token(0), Token::End | Token::Semicolon | Token::Let) => break,
                    None => return Err(self.leftover(self.operands[self.operands.len() - 1])),
                },
            };
        }
        self.reduce(Power::Group)?;
        Ok(self.operands.pop().expect("an operand ends each expression"))
    }

    /// An expression that is read apart from the one in which it stands. No third can stand in it.
    pub(super) fn separate_expression(&mut self, in_header: bool) -> Result<NodeId, Error> {
        use std::mem::{replace, take};
        let outer = (take(&mut self.operands), take(&mut self.pending), take(&mut self.groups));
        let was_in_header = replace(&mut self.in_header, in_header);
        let expression = self.expression();
        ((self.operands, self.pending, self.groups), self.in_header) = (outer, was_in_header);
        expression
    }

    fn ends_header_line(&self) -> bool {
        use Token::{Also, Connective, Else, Intersection, Layer, Union};
        self.in_header
            && self.groups.is_empty()
            && self.tokens.starts_line(self.at)
            && !matches!(self.token(0), Connective(_) | Also(_) | Else | Layer | Union | Intersection)
    }

    fn once(&mut self, is_repeated: bool) -> Result<(), Error> {
        let keyword = self.advance();
        if is_repeated {
            let message = format!("this is a second {} line", quoted(self.text(keyword)));
            return Err(Error::syntax(keyword, message, "keep only one"));
        }
        Ok(())
    }

    fn theory(&mut self) -> Result<(), Error> {
        self.once(self.tree.theory.is_some())?;
        let _ = self.eat(Token::Colon) || self.eat(EQUALS);
        let theories = [Theory::Int, Theory::Nat, Theory::Real, Theory::Mixed, Theory::Bounds, Theory::Bool];
        self.tree.theory =
            theories.into_iter().find(|theory| self.tokens.is_word(self.at, &theory.to_string()));
        if self.tree.theory.is_none() {
            return Err(
                self.unexpected("a theory", "write `int`, `nat`, `real`, `mixed`, `bounds` or `bool`")
            );
        }
        self.advance();
        Ok(())
    }

    /// Different names, with or without commas, up to the end of the line.
    fn names(&mut self) -> Result<Vec<(Symbol, Span)>, Error> {
        self.names_besides(&mut FxHashSet::default())
    }

    fn names_besides(&mut self, seen: &mut FxHashSet<Symbol>) -> Result<Vec<(Symbol, Span)>, Error> {
        let mut names = Vec::new();
        while let (Token::Name(symbol), false) = (self.token(0), self.tokens.starts_line(self.at)) {
            let span = self.advance();
            if !seen.insert(symbol) {
                let message = format!("{} is listed twice", quoted(self.text(span)));
                return Err(Error::sort(span, message, "list it once"));
            }
            names.push((symbol, span));
            self.eat(Token::Comma);
        }
        Ok(names)
    }

    /// As in a quantifier, a set speaks for the names before it: `vars m, n ∈ ℤ, x ∈ ℝ`.
    fn declarations(&mut self, is_repeated: bool) -> Result<Vec<NamedVariable>, Error> {
        self.once(is_repeated)?;
        self.eat(Token::Colon);
        let (mut variables, mut seen) = (Vec::new(), FxHashSet::default());
        loop {
            let names = self.names_besides(&mut seen)?;
            let has_set = matches!(self.token(0), IN | Token::Colon)
                && !names.is_empty()
                && !self.tokens.starts_line(self.at);
            let domain = self.domain(self.at + 1).filter(|_| has_set);
            variables.extend(names.into_iter().map(|(symbol, span)| NamedVariable { symbol, span, domain }));
            let Some(domain) = domain else { break };
            self.tree.carriers.push((domain.carrier, self.tokens.span(self.at + 1)));
            self.at += 2;
            self.eat(Token::Comma);
        }
        Ok(variables)
    }

    fn definition(&mut self) -> Result<(), Error> {
        const HELP: &str = "write a definition as `let even(t) = 2 | t` or `let m = 2^32`";
        self.advance();
        let Token::Name(name) = self.token(0) else { return Err(self.unexpected("a name", HELP)) };
        let span = self.advance();
        let is_bracketed = self.eat(ROUND);
        let parameters = self.names()?;
        if is_bracketed && !self.eat(END_ROUND) {
            return Err(self.unexpected("a parameter or `)`", HELP));
        }
        if !self.eat(Token::Define) {
            return Err(self.unexpected("`=`", HELP));
        }
        self.parameters = parameters.iter().map(|(name, _)| *name).collect();
        let body = self.separate_expression(true)?;
        self.parameters.clear();
        self.define(LetLine { name, span, parameters, body });
        Ok(())
    }

    /// Reads ahead for the `A = [[1, 2], [3, 4]]` of `A x = b where A = …`.
    fn definitions_among_rows(&mut self) -> Result<(), Error> {
        let (tokens, start, limit) = (self.tokens, self.at, self.limit);
        for open in (start..limit)
            .filter(|at| tokens.has_vectors && tokens.token(*at) == Token::Open(Bracket::Definition))
        {
            (self.at, self.limit) = (open, tokens.partner(open));
            self.definition()?;
        }
        (self.at, self.limit) = (start, limit);
        Ok(())
    }

    fn define(&mut self, definition: LetLine) {
        let has_parameters = !definition.parameters.is_empty();
        let shape = self.tree[definition.body].shape;
        // With parameters, a set is the formula of its members.
        let shape = if has_parameters { shape.min(Shape::Formula) } else { shape };
        self.signatures.insert(definition.name, Signature { has_parameters, shape });
        self.tree.definitions.push(definition);
    }

    /// Reads a row such as the Omega calculator's `A := {…};`, if one comes next.
    pub(super) fn set_definition(&mut self, name: Symbol) -> Result<Option<Next>, Error> {
        let starts_row =
            self.pending.len() < 2 && matches!(self.top(), None | Some(PendingKind::Rows(false)));
        if !starts_row || self.in_header || self.in_isl || !matches!(self.token(1), Token::Define | EQUALS) {
            return Ok(None);
        }
        let first = (self.at + 2..).find(|at| self.tokens.token(*at) != ROUND).unwrap_or_default();
        if self.is_named_set(self.at) || !(self.is_named_set(first) || self.starts_builder(first)) {
            return Ok(None);
        }
        let span = self.advance();
        self.advance();
        let body = self.separate_expression(true)?;
        let is_ended = self.eat(Token::Semicolon) || self.tokens.starts_line(self.at);
        if self.token(0) == Token::End || !is_ended || self.tree[body].shape != Shape::Set {
            self.operands.push(body);
            return Ok(Some(Next::Operator));
        }
        self.define(LetLine { name, span, parameters: Vec::new(), body });
        Ok(Some(Next::Operand))
    }
}
