//! Reads two sources over one list of free variables and in one theory, to compare them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::Sort;
use super::language::Document;
use super::lower::{Basis, Choice, Preference, lower};
use super::meaning::Id;
use super::names::quoted;
use super::positions::{Positions, convert_spans};
use super::source::{Source, guessed_numbers, slash_warning};
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Side, Span};
use crate::formula::{Binary, Formula, Node, NodeId};
use crate::options::Options;
use crate::theory::Theory;

/// Two formulas in one graph, whose root says that they differ. Each node's span lies in its own source.
pub(crate) struct Pair {
    pub formula: Formula,
    pub left: NodeId,
    pub right: NodeId,
    pub warnings: Vec<Diagnostic>,
}

/// Each source is read on its own, and the numbers are chosen for both together.
pub(crate) fn read_pair(left: &str, right: &str, options: &Options, budget: &Budget) -> Result<Pair, Error> {
    let (document, first) =
        Source::load_after(Document::default(), left, budget).map_err(|error| error.on(Side::Left))?;
    let mut second = Source::load(right, budget).map_err(|error| error.on(Side::Right))?;
    let defined: FxHashSet<&str> = document.defined_names().collect();
    if let Some(&id) = second.free.iter().find(|id| defined.contains(second.graph.name(**id))) {
        let message = format!(
            "{} is a variable here, though the other formula defines it",
            quoted(second.graph.name(id))
        );
        second.warnings.push(Error::warning(second.graph.span(id), message, "repeat its `let` line here"));
    }
    join([left, right], [first, second], options, budget)
}

/// The second source is about the first, and so has its numbers and its definitions.
#[cfg(feature = "wasm")]
pub(crate) fn read_about(left: &str, right: &str, options: &Options, budget: &Budget) -> Result<Pair, Error> {
    let (document, mut first) =
        Source::load_after(Document::default(), left, budget).map_err(|error| error.on(Side::Left))?;
    let (_, mut second) =
        Source::load_after(document, right, budget).map_err(|error| error.on(Side::Right))?;
    let widened = |theory| if theory == Theory::Bounds { Theory::Int } else { theory };
    let choice = first.numbers(options);
    first.preference.stated =
        Some(widened(choice.theory)).filter(|theory| *theory != Theory::Bool && choice.basis != Basis::Mixed);
    second.preference.stated = second.preference.stated.map(widened);
    join([left, right], [first, second], options, budget)
}

fn join(
    texts: [&str; 2],
    [mut left, mut right]: [Source; 2],
    options: &Options,
    budget: &Budget,
) -> Result<Pair, Error> {
    let sides = [Side::Left, Side::Right];
    let locate = |at: usize, error: Error| Positions::of(texts[at]).locate(error).on(sides[at]);
    let alone = [&left, &right].map(|source| source.numbers(options));
    share_variables(&mut left, &mut right, budget).map_err(|error| locate(1, error))?;
    let preference = agree(left.preference, right.preference).ok_or_else(|| {
        let message = "the two formulas are in different theories";
        Error::outside(Span::default(), message, "state the same theory in both, or in only one")
            .on(Side::Right)
    })?;
    let preference = Preference { option: options.theory, ..preference };
    let together = Choice::of(&[left.meaning(), right.meaning()], preference);
    if matches!(together.basis, Basis::Atoms | Basis::Slash) {
        let has_changed = |own: &Choice| own.theory != Theory::Bool && own.theory != together.theory;
        let changed = [&mut left, &mut right].into_iter().zip(alone).find(|(_, own)| has_changed(own));
        if let Some((source, own)) = changed {
            let message = format!(
                "alone this formula is over {}, but the two are compared over {}",
                own.name(),
                together.name()
            );
            source.warnings.push(guessed_numbers(
                source.roots.first().map(|root| source.graph.span(*root)).unwrap_or_default(),
                message,
            ));
        } else if together.basis == Basis::Slash
            && let Some((slash, source)) =
                [&mut left, &mut right].into_iter().find_map(|source| Some((source.slash?, source)))
        {
            source.warnings.push(slash_warning(slash, together));
        }
    }
    let mut formulas = lower(&[left.meaning(), right.meaning()], preference, budget, locate)?;
    formulas.iter_mut().zip(texts).for_each(|(formula, text)| convert_spans(text, &mut formula.spans));
    let mut formula = formulas.remove(0);
    let roots = [formula.root, formula.append(formulas.remove(0))];
    formula.root = formula.add(Node::Binary(Binary::Xor, roots));
    let mut pair = Pair { formula, left: roots[0], right: roots[1], warnings: Vec::new() };
    for (at, source) in [left, right].iter().enumerate() {
        let warnings = source.warnings.iter().map(|warning| locate(at, warning.clone()));
        pair.warnings.extend(warnings.flat_map(|warning| warning.errors));
    }
    Ok(pair)
}

fn agree(left: Preference, right: Preference) -> Option<Preference> {
    let both = Preference {
        stated: left.stated.or(right.stated),
        option: None,
        domain: left.domain.or(right.domain),
        has_negatives: left.has_negatives || right.has_negatives,
    };
    let clash = (both.has_negatives && both.stated == Some(Theory::Nat))
        || right.stated.is_some_and(|theory| both.stated != Some(theory))
        || right.domain.is_some_and(|domain| both.domain != Some(domain))
        || both
            .stated
            .zip(both.domain)
            .is_some_and(|(theory, domain)| (theory == Theory::Real) != (domain == Sort::Real));
    (!clash).then_some(both)
}

/// Gives both sources the same free variables, with the same sorts and in the same order.
fn share_variables(left: &mut Source, right: &mut Source, budget: &Budget) -> Result<(), Error> {
    let by_name = |source: &Source| -> FxHashMap<Rc<str>, Id> {
        source.free.iter().map(|id| (source.graph.name(*id).into(), *id)).collect()
    };
    let on_left = by_name(left);
    for &id in &right.free {
        let (name, sort) = (right.graph.name(id), right.graph.sort(id));
        let Some(&twin) = on_left.get(name) else {
            left.free.push(left.graph.variable(name.into(), sort, Span::default(), budget)?);
            continue;
        };
        left.graph.sorts[twin as usize] = match (left.graph.sort(twin), sort) {
            (Sort::Open, sort) | (sort, Sort::Open) => sort,
            (Sort::Number, sort) | (sort, Sort::Number) if sort != Sort::Bool => sort,
            (same, sort) if same == sort => sort,
            _ => {
                let message = format!("{} has one sort here and another in the other formula", quoted(name));
                return Err(Error::sort(
                    right.graph.span(id),
                    message,
                    "use it in the same way in both, or rename it",
                ));
            }
        };
    }
    if !left.is_ordered {
        left.sort_free_variables(0);
    }
    let on_right = by_name(right);
    right.free.clear();
    for &id in &left.free {
        let (name, sort) = (left.graph.name(id), left.graph.sort(id));
        let twin = match on_right.get(name) {
            Some(twin) => *twin,
            None => right.graph.variable(name.into(), sort, Span::default(), budget)?,
        };
        right.graph.sorts[twin as usize] = sort;
        right.free.push(twin);
    }
    Ok(())
}
