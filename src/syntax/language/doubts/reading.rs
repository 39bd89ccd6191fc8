//! What the rules look at, and the ways to write a fix.

use crate::error::{Error, Span};
use crate::syntax::code::{Program, Symbol};
use crate::syntax::language::names::{Binding, Resolved};
use crate::syntax::language::tokens::Tokens;
use crate::syntax::language::tree::{NodeContext, NodeId, SyntaxNode, Tree};
use crate::syntax::names::quoted;

/// More warnings than this would not be read.
pub(super) const MAX_WARNINGS: usize = 8;

/// A source as it was read.
pub struct Reading<'a> {
    pub tokens: &'a Tokens<'a>,
    pub tree: &'a Tree,
    /// The nodes before this one are another source's.
    pub first: NodeId,
    pub places: &'a [NodeContext],
    pub resolved: &'a Resolved,
    pub program: &'a Program,
}

impl<'a> Reading<'a> {
    pub(super) fn nodes(&self) -> impl Iterator<Item = (NodeId, &'a SyntaxNode)> + use<'a> {
        self.tree.nodes.iter().enumerate().skip(self.first)
    }

    /// The first warnings that a rule gives of single nodes.
    pub(super) fn each_node(&self, mut rule: impl FnMut(NodeId, &SyntaxNode) -> Option<Error>) -> Vec<Error> {
        self.nodes().filter_map(|(id, node)| rule(id, node)).take(MAX_WARNINGS).collect()
    }

    /// The same of single tokens.
    pub(super) fn each_token(&self, rule: impl Fn(&Tokens<'_>, usize) -> Option<Error>) -> Vec<Error> {
        (0..self.tokens.last())
            .filter_map(|at| rule(self.tokens, at))
            .map(Error::into_warning)
            .take(MAX_WARNINGS)
            .collect()
    }

    pub(super) fn text(&self, id: NodeId) -> &'a str {
        self.tokens.written(self.tree[id].span)
    }

    pub(super) fn sign(&self, id: NodeId) -> &'a str {
        self.tokens.written(self.tree[id].sign)
    }

    pub(super) fn name(&self, symbol: Symbol) -> &'a str {
        self.program.name(symbol)
    }

    /// A node and all below it. It is empty once the budget is spent.
    pub(super) fn below(&self, id: NodeId) -> Vec<NodeId> {
        self.tree.below(id, self.tokens.budget, |_| true).unwrap_or_default()
    }

    pub(super) fn free_name(&self, id: NodeId) -> Option<Symbol> {
        self.tree.name(id).filter(|_| self.resolved.bindings[id] == Some(Binding::Free))
    }

    /// The first use of each free variable that the source neither declares nor quotes.
    pub(super) fn undeclared(&self) -> Vec<(Symbol, NodeId)> {
        // The variables of a term were doubted in its formula.
        let mut is_settled = vec![!self.places[self.tree.root].is_formula; self.program.names.len()];
        let listed = self.tree.declared().map(|variable| &variable.symbol);
        for symbol in listed.chain(self.resolved.coordinates.iter().map(|(symbol, _)| symbol)) {
            is_settled[*symbol as usize] = true;
        }
        let free = || self.nodes().filter_map(|(id, _)| Some((self.free_name(id)?, id)));
        free()
            .filter(|(_, id)| self.text(*id).starts_with('«'))
            .for_each(|(symbol, _)| is_settled[symbol as usize] = true);
        free().filter(|(symbol, _)| !std::mem::replace(&mut is_settled[*symbol as usize], true)).collect()
    }

    /// The edits that write something else for each free use of a name.
    pub(super) fn renaming(&self, symbol: Symbol, text: &str) -> Vec<(Span, String)> {
        self.nodes()
            .filter(|(id, _)| self.free_name(*id) == Some(symbol))
            .map(|(_, node)| (node.span, text.to_string()))
            .collect()
    }

    /// Adds the fix that writes something else for each free use of a name.
    pub(super) fn rename(&self, warning: Error, symbol: Symbol, text: &str) -> Error {
        fix_all(self.tokens, warning, format!("Write {}", quoted(text)), self.renaming(symbol, text))
    }

    /// Whether only a space parts a name from the operand before it, as in "3 apples".
    pub(super) fn is_spaced_factor(&self, name: NodeId) -> bool {
        let (tokens, at) = (self.tokens, self.tokens.position(self.tree[name].span.start));
        tokens.before(at).ends_phrase() && !tokens.is_glued(at) && !tokens.starts_line(at)
    }

    /// Adds the fix that quotes a name, and so says that it is meant as it stands.
    pub(super) fn keep(&self, warning: Error, label: &str, id: NodeId) -> Error {
        let name = self.tree.name(id).map_or("", |symbol| self.name(symbol));
        warning.fix(label, self.tree[id].span, format!("«{name}»"))
    }

    /// Whether two names belong together, as `x` and `y` do, and `a1` and `a2`.
    pub(super) fn are_alike(&self, first: Symbol, second: Symbol) -> bool {
        let [first, second] = [first, second].map(|symbol| self.name(symbol));
        let [stem, other] =
            [first, second].map(|name| name.trim_end_matches(|last: char| last.is_ascii_digit()));
        match (stem.as_bytes(), other.as_bytes()) {
            ([a], [b]) => a.abs_diff(*b) <= 2 && (stem == first) == (other == second),
            _ => stem == other,
        }
    }
}

/// A stretch of the source, with some edits made in it.
pub(super) fn edited(tokens: &Tokens<'_>, whole: Span, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    let (mut text, mut copied) = (String::new(), whole.start);
    for (span, replacement) in edits {
        if span.start >= copied {
            text += tokens.written(Span { start: copied, end: span.start });
            text += &replacement;
            copied = span.end;
        }
    }
    text + tokens.written(Span { start: copied.min(whole.end), end: whole.end })
}

/// Adds one fix that makes several edits.
pub(super) fn fix_all(
    tokens: &Tokens<'_>,
    error: Error,
    label: impl Into<String>,
    edits: Vec<(Span, String)>,
) -> Error {
    let Some(whole) = edits.iter().map(|(span, _)| *span).reduce(Span::join) else { return error };
    error.fix(label, whole, edited(tokens, whole, edits))
}
