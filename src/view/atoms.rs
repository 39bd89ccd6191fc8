//! A formula's atoms as they were typed, for the plot to draw as lines and planes.

use serde::Serialize;
use tsify::Tsify;

use super::CellConstraint;
use super::layers::Frame;
use super::plot::depicted;
use super::summary::over_free_variables;
use crate::arith::{Condition, Int, Plain, Test};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::{Formula, Node, NodeId};
use crate::options::Options;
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
    /// Each place at which it is written.
    spans: Vec<Span>,
    text: String,
    /// It has no floors.
    constraint: CellConstraint,
    /// Whether the text denies the constraint, as `x ≠ 3` does.
    negated: bool,
}

#[derive(PartialEq)]
struct Literal {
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
    let mut distinct: Vec<(Literal, Vec<Span>)> = Vec::new();
    for (literal, span) in literals(formula) {
        match distinct.iter_mut().find(|(known, _)| *known == literal) {
            Some((_, spans)) => spans.push(span),
            None => distinct.push((literal, vec![span])),
        }
        if distinct.len() > MOST_ATOMS {
            return Ok(Vec::new());
        }
    }
    let units: Vec<u16> = source.encode_utf16().collect();
    let atom = |(literal, spans): (Literal, Vec<Span>)| {
        let Literal { condition, negated } = &literal;
        let text = match quoted(&units, spans[0], &literal, &formula.space, frame.printer.budget) {
            Some(text) => text,
            None => frame.printer.literal(&Atom::from(condition.clone()), !negated)?.text,
        };
        let form = &condition.form.linear;
        let terms = Vec::from_iter(form.terms.iter().map(|(variable, a)| (*variable, a.clone().into())));
        let constraint = frame.constraint(frame.vector(&terms)?, &form.constant, &condition.test)?;
        Ok(TypedAtom { spans, text, constraint, negated: *negated })
    };
    distinct.into_iter().map(atom).collect()
}

/// The atoms in free variables alone that are written somewhere, in the order of the source.
fn literals(formula: &Formula) -> Vec<(Literal, Span)> {
    let reachable = formula.reachable(formula.root);
    let is_denied = |id: NodeId| {
        let denies = |other: &NodeId| {
            formula.nodes[*other] == Node::Not(id) && formula.spans[*other] == formula.spans[id]
        };
        reachable.iter().any(denies)
    };
    let literal = |&id: &NodeId| {
        let (Node::Atom(atom), span) = (&formula.nodes[id], formula.spans[id]) else { return None };
        let is_free = atom.variables().all(|variable| (variable as usize) < formula.space.free);
        let condition =
            without_floors(atom.condition().filter(|_| is_free && span.end > 0)?, &formula.space)?;
        Some((Literal { negated: !condition.is_inequality() && is_denied(id), condition }, span))
    };
    reachable.iter().filter_map(literal).collect()
}

/// `x % 3 = 1` is a congruence. Other floors make no straight line.
fn without_floors(condition: Condition, space: &Space) -> Option<Condition> {
    if condition.form.floors.is_empty() {
        return Some(condition);
    }
    let mut plain = Plain::default();
    plain.add(condition, space);
    match (&plain.rows[..], &plain.inequalities[..]) {
        ([row], []) if !plain.is_false && !row.form.terms.is_empty() => Some(row.into()),
        _ => None,
    }
}

/// The source's own words, where they say just this when they are read alone. Those of a family, a definition
/// or `x, y ≥ 0` do not.
fn quoted(units: &[u16], span: Span, literal: &Literal, space: &Space, budget: &Budget) -> Option<String> {
    let words = units
        .get(span.start as usize..span.end as usize)
        .filter(|_| span.end - span.start <= LONGEST_QUOTE)?;
    let words = String::from_utf16(words).ok()?;
    let is_plain = |sign: char| sign.is_alphanumeric() || " ()+-−*·×/.%|_=<>≤≥≠≡≢!".contains(sign);
    if !words.chars().all(is_plain) || words.starts_with("(=") {
        return None;
    }
    let alone = read_verbatim(&words, &Options::default(), budget).ok()?;
    let [(read, _)] = &literals(&alone)[..] else { return None };
    let is_same = read.negated == literal.negated && by_name(read, &alone.space) == by_name(literal, space);
    let signs = [("<=", "≤"), (">=", "≥"), ("!=", "≠"), ("==", "="), ("-", "−")];
    is_same.then(|| signs.iter().fold(words, |words, (typed, sign)| words.replace(typed, sign)))
}

fn by_name<'a>(
    Literal { condition, .. }: &'a Literal,
    space: &'a Space,
) -> (Vec<(&'a str, &'a Int)>, &'a Int, &'a Test) {
    let form = &condition.form.linear;
    let mut terms =
        Vec::from_iter(form.terms.iter().map(|(v, a)| (&space.variables[*v as usize].name[..], a)));
    terms.sort();
    (terms, &form.constant, &condition.test)
}
