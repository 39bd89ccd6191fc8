//! `let I(i) = i <= n; forall n. I(0)`: the definition's `n` is the free one, and not the quantifier's.

use super::reading::{MAX_WARNINGS, Reading, fix_all};
use crate::error::{Error, Span};
use crate::syntax::code::Symbol;
use crate::syntax::language::names::{Binding, Capture};
use crate::syntax::language::tree::{Kind, NodeId};
use crate::syntax::names::quoted;

pub(super) fn captured_name(reading: &Reading<'_>) -> Vec<Error> {
    let warn = |&Capture { quantifier, variable, renamed, usage }: &Capture| {
        let (Kind::Name(definition) | Kind::Call(definition)) = reading.tree[usage].kind else { return None };
        let (name, renamed) = (quoted(reading.name(variable)), reading.name(renamed));
        let message = format!(
            "the {name} in {} is not the quantifier's, which is printed as {}",
            quoted(reading.name(definition)),
            quoted(renamed)
        );
        let help = "a definition sees only its parameters and the free variables";
        let warning = Error::warning(reading.tree[usage].span, message, help);
        let warning = fix_all(
            reading.tokens,
            warning,
            format!("Make {name} a parameter"),
            as_parameter(reading, definition, variable),
        );
        let is_own = |id: &NodeId| reading.tree.name(*id) == Some(variable);
        let uses = reading.below(quantifier).into_iter().flat_map(|id| match &reading.tree[id].kind {
            Kind::Quantified(binder) => {
                binder.variables.iter().filter(|own| own.symbol == variable).map(|own| own.span).collect()
            }
            _ => Vec::from_iter(is_own(&id).then(|| reading.tree[id].span)),
        });
        Some(fix_all(
            reading.tokens,
            warning,
            "Keep them apart",
            uses.map(|span| (span, renamed.to_string())).collect(),
        ))
    };
    let own = reading
        .resolved
        .captures
        .iter()
        .filter(|capture| (reading.first..reading.tree.nodes.len()).contains(&capture.quantifier));
    own.filter_map(warn).take(MAX_WARNINGS).collect()
}

/// The edits that give a definition one more parameter. There are none unless its own body has the name.
fn as_parameter(reading: &Reading<'_>, name: Symbol, variable: Symbol) -> Vec<(Span, String)> {
    let tree = reading.tree;
    let own = tree
        .definitions
        .iter()
        .find(|definition| definition.name == name && definition.body >= reading.first);
    let is_open = |id: NodeId| reading.free_name(id) == Some(variable);
    let Some(definition) = own.filter(|definition| reading.below(definition.body).into_iter().any(is_open))
    else {
        return Vec::new();
    };
    let variable = reading.name(variable);
    let add = |name: Span, last: Option<Span>| match last {
        Some(last) => (last.after(), format!(", {variable}")),
        None => (name.after(), format!("({variable})")),
    };
    let uses = reading.nodes().filter(|(id, node)| {
        matches!(node.kind, Kind::Name(used) | Kind::Call(used) if used == name)
            && reading.resolved.bindings[*id] == Some(Binding::Defined)
    });
    let uses = uses.map(|(id, node)| add(node.span, tree.operands(id).last().map(|last| tree[*last].span)));
    uses.chain([add(definition.span, definition.parameters.last().map(|(_, span)| *span))]).collect()
}
