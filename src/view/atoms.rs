//! A formula's atoms as they were typed, for the plot to draw as lines and planes.

use serde::Serialize;
use tsify::Tsify;

use super::CellConstraint;
use super::layers::Frame;
use super::plot::depicted;
use super::summary::over_free_variables;
use crate::arith::{Condition, Int, Test};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Formula, Node, NodeId};
use crate::options::Options;
use crate::solve::reasons::SourceConjunction;
use crate::syntax::read_verbatim;
use crate::theory::{Atom, Space, Theory};

/// More lines than this would hide any picture.
const MOST_ATOMS: usize = 40;
/// A larger formula or a longer source is not read again to find out.
const MOST_NODES: usize = 400;
const LONGEST_SOURCE: usize = 20_000;
/// A few milliseconds.
const WORK_FOR_THE_ATOMS: u64 = 3_000_000;
/// In UTF-16 units. The engine's own wording of a longer atom is likely to be shorter.
const LONGEST_QUOTE: u32 = 40;

/// A linear atom in the free variables. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct TypedAtom {
    /// Each place at which it is written. What goes without saying over ℕ has none.
    spans: Vec<Span>,
    /// Its nodes in the verbatim formula, by which a conflict names it.
    #[tsify(type = "number[]")]
    nodes: Vec<NodeId>,
    /// Whether it is a conjunct that is not negated, so that every solution meets its constraint.
    required: bool,
    text: String,
    /// It has no floors.
    constraint: CellConstraint,
    /// Whether the text denies the constraint, as `x ≠ 3` does.
    negated: bool,
}

#[derive(PartialEq)]
struct TypedLiteral {
    condition: Condition,
    negated: bool,
}

/// Those of what the plot depicts of `solved`, which is the source's formula. None if they are many.
pub(super) fn typed_atoms(source: &str, options: &Options, solved: &Formula) -> Vec<TypedAtom> {
    if solved.nodes.len() > MOST_NODES || source.len() > LONGEST_SOURCE || solved.shown == Theory::Bool {
        return Vec::new();
    }
    let budget = &Budget::new(Some(WORK_FOR_THE_ATOMS), None, None);
    let Ok(formula) = read_verbatim(source, options, budget).map(depicted) else { return Vec::new() };
    // The two readings of a sentence may make up different variables under its quantifiers.
    if solved.space.free == 0
        && depicted(solved.clone()).space.free_variables() != formula.space.free_variables()
    {
        return Vec::new();
    }
    over_free_variables(&formula, budget, |frame| worded(source, &formula, frame)).unwrap_or_default()
}

fn worded(source: &str, formula: &Formula, frame: Frame) -> Result<Vec<TypedAtom>, Limit> {
    let mut distinct: Vec<(TypedLiteral, Vec<NodeId>)> = Vec::new();
    for (literal, node) in literals(formula) {
        match distinct.iter_mut().find(|(known, _)| *known == literal) {
            Some((_, nodes)) => nodes.push(node),
            None => distinct.push((literal, vec![node])),
        }
        if distinct.len() > MOST_ATOMS {
            return Ok(Vec::new());
        }
    }
    let (units, budget) = (Vec::from_iter(source.encode_utf16()), frame.printer.budget);
    let conjuncts = SourceConjunction::of(formula, budget)?.conjuncts;
    let atom = |(literal, nodes): (TypedLiteral, Vec<NodeId>)| {
        let TypedLiteral { condition, negated } = &literal;
        let spans = Vec::from_iter(nodes.iter().map(|node| formula.spans[*node]).filter(|span| span.end > 0));
        let text =
            match spans.first().and_then(|span| quoted(&units, *span, &literal, &formula.space, budget)) {
                Some(text) => text,
                None => frame.printer.literal(&Atom::from(condition.clone()), !negated)?.text,
            };
        let required = conjuncts.iter().any(|conjunct| conjunct.holds && nodes.contains(&conjunct.node));
        let form = &condition.form.linear;
        let terms = Vec::from_iter(form.terms.iter().map(|(variable, a)| (*variable, a.clone().into())));
        let constraint = frame.constraint(frame.vector(&terms)?, &form.constant, &condition.test)?;
        Ok(TypedAtom { spans, nodes, required, text, constraint, negated: *negated })
    };
    distinct.into_iter().map(atom).collect()
}

/// The atoms in free variables alone that make straight lines, in the order of the source.
fn literals(formula: &Formula) -> Vec<(TypedLiteral, NodeId)> {
    let reachable = formula.reachable(formula.root);
    let is_denied = |id: NodeId| {
        let denies = |other: &NodeId| {
            formula.nodes[*other] == Node::Not(id) && formula.spans[*other] == formula.spans[id]
        };
        reachable.iter().any(denies)
    };
    let literal = |&id: &NodeId| {
        let Node::Atom(atom) = &formula.nodes[id] else { return None };
        let is_free = atom.variables().all(|variable| (variable as usize) < formula.space.free);
        let typed = atom.condition().filter(|_| is_free)?;
        let condition = typed.as_congruence(&formula.space).unwrap_or(typed);
        let negated = !condition.is_inequality() && is_denied(id);
        condition.form.floors.is_empty().then_some((TypedLiteral { condition, negated }, id))
    };
    reachable.iter().filter_map(literal).collect()
}

/// The source's own words, where they say just this when they are read alone. Those of a family, a definition
/// or `x, y ≥ 0` do not.
fn quoted(
    units: &[u16],
    span: Span,
    literal: &TypedLiteral,
    space: &Space,
    budget: &Budget,
) -> Option<String> {
    let words = units
        .get(span.start as usize..span.end as usize)
        .filter(|_| span.end - span.start <= LONGEST_QUOTE)?;
    let words = String::from_utf16(words).ok()?;
    let is_plain = |sign: char| sign.is_alphanumeric() || " ()+-−*·×/.%|_=<>≤≥≠≡≢!".contains(sign);
    if !words.chars().all(is_plain) || !words.contains(|sign| "=<>≤≥≠≡≢|".contains(sign)) {
        return None;
    }
    let alone = read_verbatim(&words, &Options::default(), budget).ok()?;
    let [(read, _)] = &literals(&alone)[..] else { return None };
    let is_same = read.negated == literal.negated && by_name(read, &alone.space) == by_name(literal, space);
    let signs = [("<=", "≤"), (">=", "≥"), ("!=", "≠"), ("==", "="), ("-", "−")];
    is_same.then(|| signs.iter().fold(words, |words, (typed, sign)| words.replace(typed, sign)))
}

fn by_name<'a>(
    TypedLiteral { condition, .. }: &'a TypedLiteral,
    space: &'a Space,
) -> (Vec<(&'a str, &'a Int)>, &'a Int, &'a Test) {
    let form = &condition.form.linear;
    let mut terms =
        Vec::from_iter(form.terms.iter().map(|(v, a)| (&space.variables[*v as usize].name[..], a)));
    terms.sort();
    (terms, &form.constant, &condition.test)
}
