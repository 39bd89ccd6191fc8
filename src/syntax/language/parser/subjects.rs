//! Relations that speak of several terms at once: `x, y ≥ 0` and `0 ≤ i, j < n`.
//!
//! isl lists any terms. Elsewhere a comma may also part two relations, so only names are listed.

use rustc_hash::FxHashSet;

use super::state::{Enclosure, Next, Parser, PendingKind, Power};
use crate::error::Error;
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::language::tokens::{AND, Domain, END_INDEX, IN, Token};
use crate::syntax::language::tree::{BinderKind, Kind, Shape};
use crate::syntax::names::quoted;

impl Parser<'_> {
    /// Reads a comma between two subjects.
    pub(super) fn next_subject(&mut self) -> Result<Next, Error> {
        self.reduce(Power::Difference)?;
        if self.power() != Some(Power::Subjects) {
            return Ok(self.wait(PendingKind::Node(Kind::Subjects), Power::Subjects, 1));
        }
        self.advance();
        Ok(Next::Operand)
    }

    /// Whether the comma that comes next stands between two subjects.
    pub(super) fn lists_subjects(&mut self) -> bool {
        let (tokens, comma) = (self.tokens, self.at);
        if self.in_isl {
            return self.last().shape != Shape::Formula;
        }
        if self.power() == Some(Power::Subjects) {
            let in_relation =
                self.pending.iter().nth_back(1).is_some_and(|below| below.power == Power::Relation);
            return (self.token(1).name().is_some() || self.token(1).stem().is_some())
                && !(in_relation && tokens.starts_line(comma + 1));
        }
        // After a relation, a comma that ends its line parts two rows.
        let in_relation = self.power().is_some_and(|power| power >= Power::Relation);
        let (mut names, mut end) = (0, comma);
        while tokens.token(end) == Token::Comma && !(in_relation && tokens.starts_line(end + 1)) {
            end = match tokens.token(end + 1) {
                Token::Name(_) => end + 2,
                Token::Stem(_) => tokens.partner(end + 2) + 1,
                _ => break,
            };
            names += 1;
        }
        tokens.note_looks(names);
        let next = tokens.token(end);
        if names == 0 || !matches!(self.last().kind, Kind::Name(_) | Kind::Subscript(_)) {
            return false;
        }
        if !in_relation {
            let are_runs =
                matches!(self.group(), Some(Enclosure::Guard(binder, _)) if binder.kind == BinderKind::Runs);
            return are_runs || next.is_relation() && next != Token::Bar && next != Token::Divides(true);
        }
        let start = self.pending[self.pending.len() - 1].first;
        let has_list =
            self.operands[start..].iter().any(|side| matches!(self.tree[*side].kind, Kind::Subjects));
        let rises = tokens.before(comma - 1).rises().filter(|_| !has_list);
        let in_bound = matches!(self.group(), Some(Enclosure::Guard(..)))
            && self.groups.last() == Some(&(self.pending.len() - 2));
        if rises.is_none() || in_bound {
            return false;
        }
        if next.ends_clause() || (tokens.is_set_apart(end) && next.starts_operand()) {
            return true;
        }
        if next.rises() != rises
            || tokens.before(comma) == tokens.before(end)
            || tokens.before(comma) == END_INDEX
        {
            return false;
        }
        let start = tokens.position(self.tree[self.operands[start]].span.start);
        if names > 1 {
            self.doubt_list(start, end);
        }
        names > 1 || self.bounds_both(start)
    }

    /// In `x + y ≤ n, x, y ≤ 9` the list is more likely to start after n, since x would stand in its own bound.
    fn doubt_list(&mut self, start: usize, end: usize) {
        let (tokens, comma) = (self.tokens, self.at);
        let bound: FxHashSet<Symbol> = (start..comma - 1).filter_map(|at| tokens.variable(at)).collect();
        if (comma..end).filter_map(|at| tokens.variable(at)).any(|name| bound.contains(&name)) {
            let list = quoted(self.text(tokens.span_of(comma - 1..end)));
            let message = format!("both bounds are read as holding for each of {list}");
            let warning = Error::warning(self.span(), message, "join two relations with `and`");
            self.tree.warnings.push(warning.fix("End the relation here", self.span(), " and"));
        }
    }

    /// `0 ≤ x, y ≤ 9` bounds both, and `a < b, c < d` is two relations. The chain starts at `start`.
    fn bounds_both(&mut self, start: usize) -> bool {
        let (tokens, comma) = (self.tokens, self.at);
        let is_list = !(start..comma - 1).any(|at| tokens.variable(at).is_some());
        let both = quoted(&format!("{}, {}", tokens.text(comma - 1), tokens.text(comma + 1)));
        let reading = match is_list {
            true => format!("both bounds are read as holding for each of {both}"),
            false => "this comma is read as parting two relations".to_string(),
        };
        let far_end = tokens.find(comma + 3, |at| tokens.token(at).parts_clauses() || tokens.starts_line(at));
        if self.would_bound_itself(start, far_end) {
            return false;
        }
        let [lower, upper] =
            [start..comma - 1, comma + 2..far_end].map(|bound| self.text(tokens.span_of(bound)));
        let warning = Error::warning(self.span(), reading, "write the relations out to say which is meant")
            .fix("Both bounds for both", self.span(), format!(" {upper} and {lower}"))
            .fix("One bound for each", self.span(), " and");
        self.tree.warnings.push(warning);
        is_list
    }

    /// As a list, `x + y ≤ b, x ≤ 2` would have x in its own bound, and `0 ≤ j < m, i ≤ j` would say `j < j`.
    fn would_bound_itself(&self, start: usize, far_end: usize) -> bool {
        let (tokens, comma) = (self.tokens, self.at);
        let is_same = |at: usize, other: usize| {
            tokens.variable(at).is_some_and(|it| tokens.variable(other) == Some(it))
        };
        let follows_relation = comma > start + 3 && tokens.token(comma - 4).rises().is_some();
        (start..comma - 1).any(|at| is_same(at, comma + 1))
            || follows_relation && far_end == comma + 4 && is_same(comma - 3, comma + 3)
    }

    /// Reads "positive integers x and y", which is `x, y ∈ ℤ⁺`.
    pub(super) fn described_names(&mut self, domain: Domain) -> Next {
        let (tokens, set) = (self.tokens, self.advance());
        let (mut names, mut last) = (vec![self.at], self.at);
        while matches!(tokens.token(last + 1), Token::Comma | AND)
            && tokens.variable(last + 2).is_some()
            && tokens.token(last + 3).ends_clause()
        {
            last += 2;
            names.push(last);
        }
        self.push_subjects(&names);
        self.gather(Kind::Domain(domain), 0, set);
        self.gather(Kind::Member(true), 2, self.earlier(1).span.after());
        self.at = last + 1;
        // "an integer k > 0"
        if self.token(0).is_relation() {
            self.say_again(last);
        }
        Next::Operator
    }

    /// Goes on from the last relation with "and" and the name at `at`.
    fn say_again(&mut self, at: usize) {
        self.begin(PendingKind::Node(Kind::Apply(Operator::And)), Power::AndAlso, at, 1);
        self.push_subjects(&[at]);
    }

    /// Reads `∈`. After another relation it gives the numbers of x in `0 < x ∈ ℤ`, and those of all
    /// the variables in "3x + 5y = 47 in positive integers".
    pub(super) fn membership(&mut self, positive: bool) -> Result<Next, Error> {
        let (tokens, member) = (self.tokens, self.at);
        if self.token(0) == IN && self.domain(member + 1).is_some() && self.has_relation() {
            if tokens.is_word(member, "in") {
                self.all_variables()?;
            } else if tokens.variable(member - 1).is_some()
                && matches!(tokens.before(member - 1), Token::Compare(_))
            {
                self.reduce(Power::Relation)?;
                self.say_again(member - 1);
            }
        }
        self.relation(PendingKind::Node(Kind::Member(positive)))
    }

    /// Starts a last row about all the variables, if the formula has no quantifier.
    fn all_variables(&mut self) -> Result<(), Error> {
        let tokens = self.tokens;
        let start = tokens.position(self.tree[self.operands[0]].span.start);
        let is_last = matches!(self.token(2), Token::End | Token::Dot) && self.groups.is_empty();
        let has_quantifier = || {
            self.bound.values().any(|open| !open.is_empty())
                || tokens.holds(start..self.at, |token| matches!(token, Token::Quantifier(..)))
        };
        if is_last && !has_quantifier() {
            let mut seen = FxHashSet::default();
            let names: Vec<usize> = (start..self.at)
                .filter(|at| tokens.variable(*at).is_some_and(|name| seen.insert(name)))
                .collect();
            if !names.is_empty() {
                self.next_row(self.at, false)?;
                self.push_subjects(&names);
            }
        }
        Ok(())
    }
}
