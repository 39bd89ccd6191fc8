//! What it says that a point lies in one set: a list, an interval, a set of numbers or a product.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Draft;
use super::builders::SetBuilder;
use super::draft::Writer;
use crate::error::Error;
use crate::syntax::code::Comparison::{AtLeast, AtMost, Greater, Less};
use crate::syntax::code::Symbol;
use crate::syntax::language::domain::{Carrier, Domain};
use crate::syntax::language::token::{AND, Bracket, EQUALS, Lexeme, OR, Token};

const IN: Token = Token::In(true);

impl Draft<'_> {
    /// Whether the parser itself reads the one set after the `∈` at `member`.
    pub(super) fn is_plain_set(&self, member: usize) -> bool {
        let at = member + 1;
        let inside = || at + 1..self.closer(at);
        let is_special = |token| matches!(token, Token::Ellipsis | Token::Infinity);
        match self.token(at) {
            Token::Domain(domain) => {
                domain == Domain::all(domain.carrier) && domain.carrier != Carrier::Numbers
            }
            Token::Open(Bracket::Curly) => {
                !self.has(inside(), is_special) && !self.has(inside(), |token| token == Token::PlusOrMinus)
            }
            Token::Open(Bracket::Square | Bracket::Round) => {
                // After the word `in`, `(1, 5)` may be Python's pair.
                let is_open_interval = self.token(at) == Token::Open(Bracket::Round)
                    && self.token(inside().end) == Token::Close(Bracket::Round)
                    && !self.text(member).ends_with(" in")
                    && !self.is_word(member, "in");
                self.has(inside(), |token| token == Token::Comma)
                    && !self.has(inside(), is_special)
                    && self.token(inside().end) != Token::Close(Bracket::Outward)
                    && !is_open_interval
            }
            Token::Open(_) | Token::EmptySet => false,
            token => token.name().is_none() || self.domain(at).is_none(),
        }
    }

    pub(super) fn check_size(&self, point: usize, members: usize, set: Range<usize>) -> Result<(), Error> {
        if point == members {
            return Ok(());
        }
        let message = format!("this has {members} coordinates, where {point} are needed");
        Err(Error::sort(self.span_of(set), message, "give every point the same number of coordinates"))
    }

    /// The value of a small whole number, with its sign.
    fn integer(&self, range: &Range<usize>) -> Option<i64> {
        let is_negative = self.token(range.start) == Token::Minus;
        let digits = Some(range.start + usize::from(is_negative)).filter(|at| at + 1 == range.end)?;
        let magnitude: i32 = self.text(digits).parse().ok()?;
        Some(i64::from(if is_negative { -magnitude } else { magnitude }))
    }
}

/// Writes that a point lies in a set.
pub(super) struct Membership<'a> {
    pub point: &'a [Vec<Lexeme>],
    /// The names that quantifiers before it bind.
    pub bound: &'a FxHashSet<Symbol>,
    pub writer: &'a mut Writer,
}

impl Membership<'_> {
    pub fn in_product(
        &mut self,
        draft: &mut Draft<'_>,
        factors: &[Range<usize>],
        whole: Range<usize>,
    ) -> Result<(), Error> {
        self.writer.open();
        match factors {
            // `(x, y) ∈ ℤ` is written for `ℤ²`.
            [set] if self.point.len() == 1 || draft.domain(set.start).is_none() => {
                self.in_set(draft, set.clone())?
            }
            _ => {
                if factors.len() != 1 {
                    draft.check_size(self.point.len(), factors.len(), whole)?;
                }
                for (term, set) in self.point.iter().zip(factors.iter().cycle()) {
                    self.writer.join(AND).copy(term).put(IN).copy(&draft.tokens[set.clone()]);
                }
            }
        }
        self.writer.close();
        Ok(())
    }

    fn in_set(&mut self, draft: &mut Draft<'_>, set: Range<usize>) -> Result<(), Error> {
        let inside = set.start + 1..set.end - 1;
        let is_listed = |draft: &Draft<'_>| {
            draft.has(inside.clone(), |token| matches!(token, Token::Comma | Token::Ellipsis))
        };
        match draft.token(set.start) {
            Token::EmptySet => _ = self.writer.put(Token::Truth(false)),
            Token::Open(Bracket::Set) => {
                let builder = SetBuilder::at(draft, set.start);
                draft.check_size(self.point.len(), builder.pattern.len(), set)?;
                builder.write(draft, self.point, self.bound, self.writer);
            }
            Token::Open(Bracket::Curly) if self.point.len() != 1 => self.among_points(draft, inside)?,
            Token::Open(Bracket::Round | Bracket::Implied) if !is_listed(draft) => {
                _ = self.writer.point(self.point).put(IN).copy(&draft.tokens[inside]);
            }
            _ => {
                draft.check_size(self.point.len(), 1, set.clone())?;
                self.number_in(draft, set)?;
            }
        }
        Ok(())
    }

    fn among_points(&mut self, draft: &Draft<'_>, members: Range<usize>) -> Result<(), Error> {
        if members.is_empty() {
            self.writer.put(Token::Truth(false));
        }
        for member in draft.split(members, Token::Comma) {
            let terms = draft.components(member.clone());
            draft.check_size(self.point.len(), terms.len(), member)?;
            for (position, (own, term)) in self.point.iter().zip(terms).enumerate() {
                self.writer
                    .join(if position == 0 { OR } else { AND })
                    .copy(own)
                    .put(EQUALS)
                    .copy(&draft.tokens[term]);
            }
            draft.budget.fits(self.writer.tokens.len() as u64 * 3)?;
        }
        Ok(())
    }

    /// Starts one more condition on the number.
    fn that(&mut self, relation: Token) -> &mut Writer {
        self.writer.join(AND).copy(&self.point[0]).put(relation)
    }

    fn number_in(&mut self, draft: &Draft<'_>, set: Range<usize>) -> Result<(), Error> {
        let inside = set.start + 1..set.end - 1;
        let is_bracket = matches!(draft.token(set.start), Token::Open(_));
        if let Some(domain) = draft.domain(set.start) {
            self.in_domain(domain);
        } else if is_bracket && draft.has(inside.clone(), |token| token == Token::Ellipsis) {
            self.in_progression(draft, set)?;
        } else if is_bracket && draft.token(set.start) != Token::Open(Bracket::Curly) {
            self.in_interval(draft, set)?;
        } else if is_bracket
            && draft.has(inside.clone(), |token| matches!(token, Token::Infinity | Token::PlusOrMinus))
        {
            return Err(Error::syntax(
                draft.span_of(set),
                "a list holds only single numbers",
                "write each member out",
            ));
        } else {
            self.that(IN).copy(&draft.tokens[set]);
        }
        Ok(())
    }

    fn in_domain(&mut self, Domain { carrier, sign, is_even }: Domain) {
        if carrier != Carrier::Numbers {
            self.that(IN).put(Token::Domain(Domain::all(carrier)));
        } else if sign.is_none() && is_even.is_none() {
            let number = self.point[0].clone();
            self.that(EQUALS).copy(&number);
        }
        if let Some(sign) = sign {
            self.that(Token::Compare(sign)).put(Token::Digit(0));
        }
        if let Some(is_even) = is_even {
            self.that(Token::Even(is_even));
        }
    }

    fn in_interval(&mut self, draft: &Draft<'_>, set: Range<usize>) -> Result<(), Error> {
        let [lower, upper] = &draft.split(set.start + 1..set.end - 1, Token::Comma)[..] else {
            let help = "write `[1, 5]` for an interval, or `{1, 2, 3}` for a list";
            return Err(Error::syntax(draft.span_of(set), "an interval has two ends", help));
        };
        let tokens =
            |end: &Range<usize>| -> Vec<Token> { end.clone().take(3).map(|at| draft.token(at)).collect() };
        let has_lower = tokens(lower) != [Token::Minus, Token::Infinity];
        let has_upper = !matches!(tokens(upper)[..], [Token::Infinity] | [Token::Plus, Token::Infinity]);
        if has_lower {
            let is_closed = draft.token(set.start) == Token::Open(Bracket::Square);
            self.that(Token::Compare(if is_closed { AtLeast } else { Greater }))
                .copy(&draft.tokens[lower.clone()]);
        }
        if has_upper {
            let is_closed = draft.before(set.end) == Token::Close(Bracket::Square);
            self.that(Token::Compare(if is_closed { AtMost } else { Less }))
                .copy(&draft.tokens[upper.clone()]);
        }
        if !has_lower && !has_upper {
            self.in_domain(Domain::all(Carrier::Numbers));
        }
        Ok(())
    }

    /// `{1, …, n}`, `[1..9]`, `{1, 3, 5, …}` and `{…, -2, 0, 2, …}`: whole numbers, in equal steps up.
    fn in_progression(&mut self, draft: &Draft<'_>, set: Range<usize>) -> Result<(), Error> {
        let runs: Vec<Vec<Range<usize>>> = draft
            .split(set.start + 1..set.end - 1, Token::Ellipsis)
            .into_iter()
            .map(|run| draft.split(run, Token::Comma).into_iter().filter(|term| !term.is_empty()).collect())
            .collect();
        let has_lower = draft.token(set.start + 1) != Token::Ellipsis;
        let has_upper = draft.before(set.end - 1) != Token::Ellipsis;
        let (shown, last) = match &runs[..] {
            [shown] => (&shown[..], None),
            [first, last] if has_lower && last.len() == 1 && has_upper => (&first[..], last.last()),
            [_, shown] if !has_lower => (&shown[..], shown.last().filter(|_| has_upper)),
            _ => (&[][..], None),
        };
        let values: Option<Vec<i64>> = shown.iter().map(|term| draft.integer(term)).collect();
        let step = values.as_ref().and_then(|values| {
            let step = values.get(1)? - values[0];
            let ends_on_step = last
                .and_then(|last| draft.integer(last))
                .is_none_or(|last| step > 0 && (last - values[0]) % step == 0);
            (step > 0 && ends_on_step && values.windows(2).all(|pair| pair[1] - pair[0] == step))
                .then_some(step)
        });
        if step.is_none() && shown.len() != 1 {
            let help = "list numbers that rise in equal steps, as in `{1, 3, 5, …, 99}`, or write `{2k + 1 : k ∈ ℕ}`";
            return Err(Error::syntax(draft.span_of(set), "it is not clear how this list goes on", help));
        }
        let first = &draft.tokens[shown[0].clone()];
        if step.is_some_and(|step| step > 1) {
            let second = &draft.tokens[shown[1].clone()];
            self.that(Token::Congruent(true))
                .copy(first)
                .put(Token::Modulus)
                .copy(second)
                .put(Token::Minus)
                .group(first);
        }
        self.that(IN).put(Token::Domain(Domain::INTEGERS));
        if has_lower {
            self.that(Token::Compare(AtLeast)).copy(first);
        }
        if let Some(last) = last {
            self.that(Token::Compare(AtMost)).copy(&draft.tokens[last.clone()]);
        }
        Ok(())
    }
}
