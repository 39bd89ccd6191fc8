//! What a source says of its numbers: in a `theory` line, and in the sets that its variables range over.

use rustc_hash::FxHashSet;

use super::state::Resolved;
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::syntax::code::{Sort, Symbol};
use crate::syntax::language::tokens::{Carrier, Domain, Tokens};
use crate::syntax::language::tree::{Kind, NodeId, SyntaxNode, Tree};
use crate::syntax::lower::Preference;
use crate::theory::Theory;

fn has_reals(theory: Theory) -> bool {
    matches!(theory, Theory::Real | Theory::Mixed)
}

/// Also where the first set of integers is written.
pub fn stated_numbers(
    tokens: &Tokens<'_>,
    tree: &Tree,
    resolved: &Resolved,
) -> Result<(Preference, Span), Error> {
    let first = |is_wanted: fn(Carrier) -> bool| {
        let spans =
            resolved.carriers.iter().filter(|(carrier, _)| is_wanted(*carrier)).map(|(_, span)| *span);
        spans.min_by_key(|span| span.start)
    };
    let integers = first(|carrier| carrier == Carrier::Integers);
    let (whole, real) = (first(Carrier::is_whole), first(Carrier::is_real));
    if let Some(span) = tree.integer_type.filter(|_| real.is_some() || tree.theory.is_some_and(has_reals)) {
        let message = "this makes every number an integer, though the formula has reals";
        return Err(Error::outside(
            span,
            message,
            "say of each variable what it is, as in `n ∈ ℤ and x ∈ ℝ`",
        ));
    }
    let domain = real.map(|_| Sort::Real).or(whole.map(|_| Sort::Int));
    let clash = match tree.theory {
        Some(Theory::Nat) => integers,
        Some(Theory::Bounds) => real,
        Some(Theory::Bool) => whole.or(real),
        _ => None,
    };
    if let Some((at, theory)) = clash.zip(tree.theory) {
        let message = format!("this set of numbers is not that of the theory `{theory}`");
        return Err(Error::outside(at, message, "remove it, or change the `theory` line"));
    }
    // To a prover, one natural number makes all the others so.
    let are_naturals =
        (tokens.infers_types || tree.has_typed_term) && integers.is_none() && domain == Some(Sort::Int);
    let preference = Preference {
        stated: tree
            .theory
            .map(|theory| if has_reals(theory) { Theory::Real } else { theory })
            .or(are_naturals.then_some(Theory::Nat)),
        option: None,
        question: None,
        has_real_factors: resolved.has_real_factors,
        domain,
        has_negatives: integers.is_some(),
        has_only_integers: tree.integer_type.is_some(),
    };
    Ok((preference, whole.unwrap_or_default()))
}

/// Under `theory nat`, the parameters of a general solution such as `x = 4 + 5t for t ∈ ℤ` may be negative.
/// Such a source is read over ℤ, and says of each free variable that it lies in ℕ.
pub fn allow_integer_parameters(tree: &mut Tree, budget: &Budget) -> Result<(), Limit> {
    let (root, is_binding) =
        (tree.root, |node: &SyntaxNode| matches!(node.kind, Kind::Quantified(_) | Kind::Builder));
    let (Some(Theory::Nat), Kind::Quantified(binder), &[guard, _]) =
        (tree.theory, &tree[root].kind, tree.operands(root))
    else {
        return Ok(());
    };
    let is_integer = |id: &NodeId| {
        matches!(tree[*id].kind, Kind::Member(true))
            && matches!(tree[tree.operands(*id)[1]].kind, Kind::Domain(Domain::INTEGERS))
    };
    let declarations =
        tree.below(guard, budget, |node| node.kind.is_conjunction())?.into_iter().filter(is_integer);
    let declared: FxHashSet<Symbol> = declarations
        .flat_map(|id| tree.components(tree.operands(id)[0]))
        .filter_map(|id| tree.name(id))
        .collect();
    let is_alone =
        tree.definitions.is_empty() && tree.nodes.iter().filter(|node| is_binding(node)).count() == 1;
    if !is_alone || !binder.variables.iter().all(|variable| declared.contains(&variable.symbol)) {
        return Ok(());
    }
    let places = tree.places(true);
    let uses =
        (0..tree.nodes.len()).filter_map(|id| Some((tree.name(id)?, tree[id].span, places[id].is_formula)));
    let listed = tree.declared().map(|listed| (listed.symbol, listed.span, listed.sort() == Sort::Bool));
    let mut seen: FxHashSet<Symbol> = binder.variables.iter().map(|variable| variable.symbol).collect();
    let numbers: Vec<_> =
        uses.chain(listed).filter(|(name, _, is_formula)| seen.insert(*name) && !is_formula).collect();
    let mut parts = vec![root];
    for (name, span, _) in numbers {
        let sides = [Kind::Name(name), Kind::Domain(Domain::all(Carrier::Naturals))]
            .map(|kind| tree.add(kind, &[], span));
        parts.push(tree.add(Kind::Member(true), &sides, span));
    }
    tree.theory = Some(Theory::Int);
    if parts.len() > 1 {
        tree.root = tree.add(Kind::Rows, &parts, tree[root].span);
    }
    Ok(())
}
