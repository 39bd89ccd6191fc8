//! The rows of a system, and how far a quantifier reaches among them.
//!
//! Rows are joined by "and", more loosely than any connective. A quantifier reaches into the next row
//! only if its variable is used again: below `∄k. x = 2k`, the row `y = 1` is not under the negation.

use rustc_hash::FxHashMap;

use super::binder::Binder;
use super::groups::Group;
use super::parser::{Parser, Pending, Power, Shape, Waiting};
use super::passes::starts_relation;
use super::token::Token;
use crate::error::{Error, Span};
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::names::quoted;

/// What the parser keeps in order to tell how far quantifiers reach, and to warn of it.
#[derive(Debug, Default)]
pub(super) struct Doubts {
    /// For each name, the positions of its tokens. It is made when first needed.
    uses: Option<FxHashMap<Symbol, Vec<usize>>>,
    /// For each name whose quantifier ended with its bracket, the place before that bracket.
    pub ended: FxHashMap<Symbol, Span>,
}

impl Parser<'_> {
    /// Whether the comma or break that comes next parts rows, and not arguments or a guard from its body.
    pub(super) fn parts_rows(&self) -> bool {
        let group = self
            .pending
            .iter()
            .rev()
            .take_while(|_| self.open_groups > 0)
            .find(|pending| pending.power == Power::Group);
        match group.map(|pending| &pending.waiting) {
            None | Some(Waiting::Group(Group::Bracket(_))) => true,
            Some(Waiting::Group(Group::Condition)) => self.token(1) != Token::Then,
            Some(_) => false,
        }
    }

    /// Whether the minus that comes next starts a row below a formula, as in `even(x)` above `-x = y`.
    pub(super) fn starts_signed_row(&self) -> Result<bool, Error> {
        let sign = self.lexeme(0);
        if !sign.starts_line
            || self.last().shape != Shape::Formula
            || starts_relation(&self.tokens, self.at).is_none()
        {
            return Ok(false);
        }
        if sign.span.end < self.lexeme(1).span.start && !sign.after_gap {
            let message = "this minus could take one formula from another, or start a new relation";
            return Err(Error::syntax(sign.span, message, "write `except`, or end the line before with `;`")
                .fix("A difference of formulas", sign.span, "except")
                .fix("A new relation", self.tokens[self.at - 1].span.after(), ";"));
        }
        Ok(true)
    }

    /// Whether a variable of this quantifier is used later, and is not bound anew there.
    fn reaches_on(&mut self, variables: &[Symbol]) -> bool {
        let (tokens, at) = (&self.tokens, self.at);
        let uses = self.doubts.uses.get_or_insert_with(|| {
            let mut uses: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
            for (at, lexeme) in tokens.iter().enumerate() {
                lexeme.token.name().into_iter().for_each(|name| uses.entry(name).or_default().push(at));
            }
            uses
        });
        let is_listed = |token| {
            matches!(
                token,
                Token::Name(_) | Token::Comma | Token::Domain(_) | Token::In(true) | Token::Unique
            )
        };
        let is_bound_anew = |place: usize| {
            let start = (at + 1..place).rev().find(|earlier| !is_listed(tokens[*earlier].token));
            let next = tokens[place + 1].token;
            let is_ended = is_listed(next) || matches!(next, Token::Dot | Token::Colon | Token::Guard);
            start.is_some_and(|start| {
                matches!(tokens[start].token, Token::Quantifier(..)) && (start + 1 == place || is_ended)
            })
        };
        variables.iter().filter_map(|name| uses.get(name)).any(|places| {
            places
                .get(places.partition_point(|place| *place < at))
                .is_some_and(|place| !is_bound_anew(*place))
        })
    }

    /// The quantifier that waits so far below the top, if one does.
    fn quantifier_at(&self, depth: usize) -> Option<&Binder> {
        match self.pending.iter().nth_back(depth) {
            Some(Pending { waiting: Waiting::Quantifier(binder), .. }) => Some(binder),
            _ => None,
        }
    }

    /// Whether what waits so far below the top goes on into the next row.
    fn stays_open(&mut self, depth: usize) -> Result<bool, Error> {
        let Some(binder) = self.quantifier_at(depth).cloned() else {
            return Ok(self
                .pending
                .iter()
                .nth_back(depth)
                .is_none_or(|pending| matches!(pending.power, Power::Group | Power::Layer)));
        };
        self.budget.spend(binder.variables.len() as u64)?;
        let stays = self.reaches_on(&binder.variables);
        if stays && binder.is_universal() && self.token(0) == Token::Comma {
            let comma = self.lexeme(0).span;
            let message = "after “for all”, this comma could mean “implies” or “and”";
            return Err(Error::syntax(comma, message, "write `->` or `and`")
                .fix("“Implies”", comma, " ->")
                .fix("“And”", comma, " and"));
        }
        Ok(stays)
    }

    /// Ends a row at the comma, break or layer that comes next. Tells that an operand is wanted.
    pub(super) fn next_row(&mut self) -> Result<bool, Error> {
        let is_layer = self.token(0) == Token::Layer;
        loop {
            let is_rows = matches!(self.top(), Some(Waiting::Rows(_)));
            if !(is_rows && is_layer) && self.stays_open(usize::from(is_rows))? {
                break;
            }
            if let Some(Pending { power, waiting, .. }) = self.pending.last()
                && ((Power::Iff..=Power::Or).contains(power) || matches!(waiting, Waiting::Then))
            {
                self.check_comma(self.at)?;
            }
            self.reduce_one()?;
        }
        if is_layer {
            self.wait(Waiting::Operator(Operator::Except, 2, true), Power::Layer);
            return Ok(true);
        }
        self.check_row(self.at)?;
        let count = match self.pending.pop_if(|top| matches!(top.waiting, Waiting::Rows(_))) {
            Some(Pending { waiting: Waiting::Rows(count), .. }) => count + 1,
            _ => 2,
        };
        self.wait(Waiting::Rows(count), Power::Rows);
        Ok(true)
    }

    /// Refuses a comma beside a connective that is looser than "and": in `x = 1, y = 2 or x = 3, y = 4`
    /// it binds more tightly, and in `x = 1 or x = 2, y = 3` more loosely. Propositions are always listed whole.
    fn check_comma(&self, at: usize) -> Result<(), Error> {
        let comma = self.tokens[at];
        if comma.token != Token::Comma || !self.notes.has_relations {
            return Ok(());
        }
        let message = "this comma could join its two neighbours, or part two whole formulas";
        Err(Error::syntax(comma.span, message, "write `and` for the one, or `;` for the other")
            .fix("Join its neighbours", comma.span, " and")
            .fix("Part two formulas", comma.span, ";"))
    }

    /// Looks at a loose connective that comes next in a row that is not the first.
    pub(super) fn check_after_rows(&mut self) -> Result<(), Error> {
        let Some(&Pending { waiting: Waiting::Rows(count), token, .. }) = self.pending.last() else {
            return Ok(());
        };
        let connective = self.lexeme(0);
        if connective.starts_line {
            let message = format!(
                "{} is read as joining only the lines next to it",
                quoted(self.text(connective.span))
            );
            let rows = self.operands[self.operands.len() - count as usize].span.join(self.last().span);
            let warning = Error::warning(
                connective.span,
                message,
                "put brackets around the lines that belong together",
            );
            self.notes.warn(warning.fix(
                "Take the lines above together",
                rows,
                format!("({})", self.text(rows)),
            ));
        }
        self.check_comma(token)
    }

    /// Refuses the last operand as a row beside the comma or break at `at`, unless it is a formula.
    pub(super) fn check_row(&self, at: usize) -> Result<(), Error> {
        let (row, separator) = (self.last(), self.tokens[at]);
        if row.shape == Shape::Formula || (row.shape == Shape::Either && !self.notes.has_relations) {
            return Ok(());
        }
        if separator.token == Token::Comma {
            let help = "write several values as `x ∈ {1, 2}`, and numbers as `1000` and `0.5`";
            return Err(Error::syntax(separator.span, "a comma joins only whole relations", help));
        }
        let help = "break a long line just after an operator; start a comment with `#`; join a proposition with `and`";
        Err(Error::syntax(row.span, "this stands as a row of a system, but is not a relation", help))
    }

    /// Warns of a name that is free here, though a quantifier that took only its bracket had bound it.
    pub(super) fn check_escape(&mut self, symbol: Symbol, at: Span) {
        if self.doubts.ended.is_empty() || self.bound.get(&symbol).is_some_and(|count| *count > 0) {
            return;
        }
        let Some(place) = self.doubts.ended.remove(&symbol) else { return };
        // One warning serves all the variables that the same fix would bind.
        self.doubts.ended.retain(|_, other| *other != place);
        let name = quoted(self.text(at));
        let message = format!("{name} is free here: its quantifier takes only the bracket that follows it");
        let help = "put `.` after the quantifier to let it reach to the end, or rename one of the two";
        self.notes.warn(Error::warning(at, message, help).fix(
            "Let the quantifier reach to the end",
            place,
            ". ",
        ));
    }
}
