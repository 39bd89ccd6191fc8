//! What speaks of all the variables, as "in positive integers" does.
//!
//! The variables are known only once the families are written out. So such a source is walked and run,
//! and then walked again with the names that the run found.

use std::rc::Rc;

use super::state::{Survey, Walk};
use crate::error::{Error, Span};
use crate::syntax::code::{CompareOp, Operator, Symbol};
use crate::syntax::language::tokens::{Bracket, QuestionWords};
use crate::syntax::language::tree::{Binder, Kind, NamedVariable, NodeId};

impl<'a> Walk<'a> {
    /// The variables, if they are known yet.
    pub(super) fn survey(&mut self) -> Option<&'a Survey> {
        self.resolved.needs_survey = true;
        self.survey
    }

    /// A formula, and what the question's words say of every unknown.
    pub(super) fn with_common_bounds(&mut self, formula: NodeId) -> Result<NodeId, Error> {
        let residues = self.tokens.wording.as_ref().and_then(|wording| wording.residues);
        let modulus = residues.map(|span| self.only_modulus(span)).transpose()?;
        let is_outer = |row: &NodeId| {
            let name = self.tree.name(self.tree.operands(*row)[0]);
            self.tokens.wording.as_ref().is_none_or(|wording| wording.closure.is_none())
                || name.is_none_or(|name| self.is_kept(name))
        };
        let (mut outer, mut rows): (Vec<NodeId>, Vec<NodeId>) =
            self.tree.restrictions.iter().copied().partition(is_outer);
        let (conditions, system) = self.parted_for_closure(formula)?;
        outer.extend(conditions);
        // In "is … valid for positive x", what the words say of x is a hypothesis.
        let is_claim = self.tokens.wording.as_ref().is_some_and(QuestionWords::asks_validity);
        if !is_claim {
            rows.extend(system);
        }
        for (domain, span) in self.tree.common_domains.clone() {
            let set = self.tree.add(Kind::Domain(domain), &[], span);
            for unknown in self.unknowns(span) {
                rows.push(self.member(unknown, set, span));
            }
        }
        if let Some((modulus, span)) = modulus.zip(residues) {
            let (zero, orders) = (self.tree.add_integer(0, span), vec![CompareOp::AtMost, CompareOp::Less]);
            for unknown in self.unknowns(span) {
                rows.push(self.tree.add(Kind::Chain(orders.clone()), &[zero, unknown, modulus], span));
            }
        }
        if let Some((digits, span)) = self.tokens.wording.as_ref().and_then(|wording| wording.digits) {
            let ends =
                [10_i64.pow(digits - 1), 10_i64.pow(digits) - 1].map(|end| self.tree.add_integer(end, span));
            let set = self.tree.add(Kind::Listed(Bracket::Square, Bracket::Square), &ends, span);
            let [unknown] = self.unknowns(span)[..] else {
                let error = Error::syntax(
                    span,
                    "it is not clear which number has these digits",
                    "bound it, as in `100 <= n <= 999`",
                );
                return if self.survey.is_some() { Err(error) } else { Ok(formula) };
            };
            let size = self.tree.add(Kind::Apply(Operator::Abs), &[unknown], span);
            let mut restrictions = self.tokens.wording.iter().flat_map(|wording| &wording.restrictions);
            let is_negative = restrictions.any(|said| said.domain.sign == Some(CompareOp::Less));
            rows.push(self.member(if is_negative { size } else { unknown }, set, span));
        }
        let span = self.tree[formula].span;
        let body = match is_claim {
            true if rows.is_empty() => formula,
            true => {
                let hypothesis = self.join(Operator::And, &rows, span);
                self.tree.add(Kind::Apply(Operator::Implies), &[hypothesis, formula], span)
            }
            false => self.join(Operator::And, &rows, span),
        };
        outer.push(self.closed(body));
        Ok(self.join(Operator::And, &outer, span))
    }

    /// In "for which k > 0 does … have no solution", what speaks of k alone is not denied. Gives that, and the rest.
    fn parted_for_closure(&self, formula: NodeId) -> Result<(Vec<NodeId>, Vec<NodeId>), Error> {
        let is_denied = |wording: &QuestionWords| matches!(wording.closure, Some((_, false)));
        if !self.tokens.wording.as_ref().is_some_and(is_denied) {
            return Ok((Vec::new(), vec![formula]));
        }
        let (mut conditions, mut system, mut waiting) = (Vec::new(), Vec::new(), vec![formula]);
        while let Some(row) = waiting.pop() {
            if self.tree[row].kind.is_conjunction() {
                waiting.extend(self.tree.operands(row).iter().rev());
                continue;
            }
            let is_other = |part: &NodeId| match self.tree[*part].kind {
                Kind::Name(name) => !self.is_kept(name),
                Kind::Subscript(_) => true,
                _ => false,
            };
            let parts = self.tree.below(row, self.tokens.budget, |_| true)?;
            if parts.iter().any(is_other) { &mut system } else { &mut conditions }.push(row);
        }
        Ok(if system.is_empty() { (system, conditions) } else { (conditions, system) })
    }

    /// A formula under the quantifier that the question puts on the variables that it does not list.
    fn closed(&mut self, formula: NodeId) -> NodeId {
        let closure = self.tokens.wording.as_ref().and_then(|wording| wording.closure);
        let Some(((quantifier, positive), survey)) =
            closure.and_then(|closure| Some((closure, self.survey()?)))
        else {
            return formula;
        };
        let span = self.tree[formula].span;
        let others = self.not_kept(&survey.free).into_iter();
        let variables: Vec<NamedVariable> =
            others.map(|symbol| NamedVariable { symbol, span, domain: None }).collect();
        let closed = match variables.is_empty() {
            true => formula,
            false => self.tree.add(
                Kind::Quantified(Box::new(Binder::new(quantifier, variables))),
                &[formula],
                span,
            ),
        };
        self.negate_unless(positive, closed)
    }

    /// The same relation with the unknowns written out, if it speaks of them all.
    pub(super) fn of_unknowns(&mut self, relation: NodeId) -> Option<NodeId> {
        let at = self
            .tree
            .operands(relation)
            .iter()
            .position(|side| matches!(self.tree[*side].kind, Kind::Unknowns))?;
        let (mut sides, node) = (self.tree.operands(relation).to_vec(), self.tree[relation].clone());
        let unknowns = self.unknowns(node.span);
        if unknowns.is_empty() {
            return Some(self.join(Operator::And, &[], node.span));
        }
        sides[at] = if at > 0 {
            self.point(&unknowns, node.span)
        } else {
            self.tree.add(Kind::Subjects, &unknowns, node.span)
        };
        Some(self.tree.add(node.kind, &sides, node.sign))
    }

    fn unknowns(&mut self, span: Span) -> Vec<NodeId> {
        let names = self.survey().map_or(&[][..], |survey| &survey.free_numbers);
        // In "for which k does … have a positive solution", k is not among them.
        self.not_kept(names).into_iter().map(|name| self.tree.add(Kind::Name(name), &[], span)).collect()
    }

    /// Whether a variable is left out of what the question says of them all, as a parameter is.
    fn is_kept(&self, name: Symbol) -> bool {
        self.tree.is_declared_parameter(name)
            || self.tokens.wording.iter().any(|wording| wording.kept.contains(&name))
    }

    fn not_kept(&mut self, names: &[Rc<str>]) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = names.iter().map(|name| self.program.symbol(name)).collect();
        symbols.retain(|symbol| !self.is_kept(*symbol));
        symbols
    }

    /// The modulus by which "incongruent" solutions differ.
    fn only_modulus(&self, word: Span) -> Result<NodeId, Error> {
        let tree = &*self.tree;
        let congruences = (0..self.places.len()).filter(|id| matches!(tree[*id].kind, Kind::Congruent(_)));
        let moduli: Vec<NodeId> = congruences.map(|id| tree.bare(tree.operands(id)[2])).collect();
        let text = |modulus: &NodeId| self.tokens.written(tree[*modulus].span);
        moduli
            .first()
            .copied()
            .filter(|first| moduli.iter().all(|other| text(other) == text(first)))
            .ok_or_else(|| {
                Error::syntax(
                    word,
                    "the formula has no one modulus for this",
                    "add a bound, as in `0 <= x < 12`",
                )
            })
    }
}
