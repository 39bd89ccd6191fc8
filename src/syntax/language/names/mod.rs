//! The third stage: one walk over the tree, which finds what each name stands for and gives postfix code.
//!
//! Notation is written out on the way: `x, y ∈ A ∪ B` becomes `(x ∈ A ∨ x ∈ B) ∧ (y ∈ A ∨ y ∈ B)`, as
//! nodes that are added to the tree and visited in their turn. The walk keeps a stack of steps, so
//! nothing recurses.

pub mod braces;
mod builders;
mod dots;
mod families;
mod indices;
mod members;
mod numbers;
mod quantifiers;
mod relations;
mod state;
mod survey;
mod vectors;
mod visit;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use self::indices::Indices;
pub use self::numbers::{allow_integer_parameters, stated_numbers};
use self::state::Walk;
pub use self::state::{Binding, Capture, Resolved, Survey};
use super::tokens::Tokens;
use super::tree::{Kind, NodeContext, NodeId, Shape, SyntaxNode, Tree};
use crate::error::{Error, Span};
use crate::syntax::code::{Definition, Program, Sort, Symbol};
use crate::syntax::names::quoted;

/// Writes the code of a tree. Its first `inherited` definitions are another source's, and its own hide them.
pub fn resolve(
    tokens: &Tokens<'_>,
    tree: &mut Tree,
    places: &[NodeContext],
    inherited: usize,
    program: &mut Program,
    survey: Option<&Survey>,
) -> Result<Resolved, Error> {
    let (written, root) = (tree.nodes.len(), tree.root);
    let quantified = tree.quantified().map(|variable| variable.symbol).collect();
    let has_both_signs = tree.nodes.iter().any(|node| matches!(node.kind, Kind::BothSigns));
    let resolved = Resolved {
        bindings: vec![None; written],
        coordinates: tree.parameters.clone(),
        carriers: tree.carriers.clone(),
        ..Resolved::default()
    };
    program.code.clear();
    let indices = Indices::of(tree, places, tokens.budget)?;
    let mut walk = Walk {
        tokens,
        tree,
        places,
        program,
        resolved,
        survey,
        steps: Vec::new(),
        locals: FxHashMap::default(),
        globals: FxHashMap::default(),
        has_both_signs,
        signs: FxHashMap::default(),
        quantified,
        indices,
        spare_index: None,
        vectors: FxHashMap::default(),
        exposed: FxHashSet::default(),
        exposed_by: FxHashMap::default(),
    };
    walk.definitions(inherited)?;
    walk.find_unknown_vectors();
    for &(name, span) in tokens.wording.iter().flat_map(|wording| &wording.unknowns) {
        let entries = walk.vectors.get(&name).map(|point| walk.tree.components(*point));
        let names = entries
            .map_or(vec![name], |entries| entries.into_iter().filter_map(|id| walk.tree.name(id)).collect());
        walk.resolved.unknowns.extend(names.into_iter().map(|name| (name, span)));
    }
    walk.resolved.objective = walk.tree.objective.map(|term| walk.code(term)).transpose()?;
    let root = walk.with_common_bounds(root)?;
    walk.resolved.formula = walk.code(root)?;
    let resolved = walk.resolved;
    tree.truncate(written);
    Ok(resolved)
}

/// The error for a name that is given twice.
pub fn taken(name: &str, span: Span) -> Error {
    Error::sort(
        span,
        format!("{} is already taken", quoted(name)),
        "give each variable and definition its own name",
    )
}

impl Walk<'_> {
    fn definitions(&mut self, inherited: usize) -> Result<(), Error> {
        let definitions = self.tree.definitions.clone();
        let mut own: FxHashSet<Symbol> = self.tree.declared().map(|variable| variable.symbol).collect();
        if let Some(repeated) =
            definitions[inherited..].iter().find(|definition| !own.insert(definition.name))
        {
            return Err(taken(self.program.name(repeated.name), repeated.span));
        }
        let is_needed = self.needed(inherited)?;
        let stem = |node: &SyntaxNode| if let Kind::Subscript(stem) = node.kind { Some(stem) } else { None };
        let stems: FxHashSet<Symbol> = self.tree.nodes.iter().filter_map(stem).collect();
        for (at, definition) in definitions.into_iter().enumerate().filter(|(at, _)| is_needed[*at]) {
            let is_hidden = at < inherited && own.contains(&definition.name);
            let name = if is_hidden { self.program.namesake(definition.name) } else { definition.name };
            // A set or a point is written out wherever its name stands, unless entries are taken from it.
            if self.tree[definition.body].shape < Shape::Tuple
                || !definition.parameters.is_empty()
                || stems.contains(&definition.name)
            {
                let parameters = || definition.parameters.iter().map(|(parameter, _)| *parameter);
                parameters().for_each(|parameter| self.enter(parameter, parameter, Binding::Parameter));
                let body = self.code(definition.body)?;
                parameters().for_each(|parameter| self.leave(parameter));
                let parameters = parameters().map(|parameter| (parameter, Sort::Open)).collect();
                self.resolved.definitions.push(Definition { name, parameters, body, span: definition.span });
                let exposed = std::mem::take(&mut self.exposed);
                self.exposed_by.extend((!exposed.is_empty()).then_some((name, exposed)));
            }
            self.globals.entry(definition.name).or_default().push((name, definition.body));
        }
        Ok(())
    }

    /// For each definition, whether it is the source's own, or an inherited one that the source uses.
    fn needed(&self, inherited: usize) -> Result<Vec<bool>, Error> {
        let (tree, mut used) = (&*self.tree, FxHashSet::default());
        let mut is_needed = vec![true; tree.definitions.len()];
        let note_uses = |used: &mut FxHashSet<Symbol>, root: NodeId| {
            let nodes = tree.below(root, self.tokens.budget, |_| true)?;
            used.extend(nodes.into_iter().filter_map(|id| match tree[id].kind {
                Kind::Name(name) | Kind::Call(name) | Kind::Subscript(name) => Some(name),
                _ => None,
            }));
            Ok::<(), Error>(())
        };
        if inherited > 0 {
            tree.objective.into_iter().chain([tree.root]).try_for_each(|root| note_uses(&mut used, root))?;
            for (at, definition) in tree.definitions.iter().enumerate().rev() {
                is_needed[at] = used.remove(&definition.name) || at >= inherited;
                if is_needed[at] {
                    note_uses(&mut used, definition.body)?;
                }
            }
        }
        Ok(is_needed)
    }

    fn code(&mut self, root: NodeId) -> Result<Range<usize>, Error> {
        let start = self.program.code.len();
        self.run(root)?;
        Ok(start..self.program.code.len())
    }
}
