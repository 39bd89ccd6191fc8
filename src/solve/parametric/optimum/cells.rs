//! The convex cells of a formula, each minimised in turn.
//!
//! A formula with few disjunctions is multiplied out. Of any other only those cells are visited that can win:
//! the search is asked for a solution that is better than all so far at its values of the parameters, and the
//! [`implicant`] around that solution is the next cell.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::candidate::{Candidate, precedence};
use super::elimination::KeyMinimiser;
use super::envelope::Envelope;
use crate::arith::{Condition, Floor, Quasi, Sorts, Test, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::solve::decide;
use crate::solve::implicant::implicant;
use crate::solve::skolemisation::skolemised;
use crate::theory::{Literal, Space};

/// A formula with more cells than this is left to the search.
const MOST_CELLS: usize = 16;

/// `sought` has the keys and the point, in the formula's free variables. The parameters are in rising order.
pub(super) fn best_of_all(
    formula: &Formula,
    sought: &Candidate,
    parameters: &[Var],
    budget: &Budget,
) -> Result<Vec<Candidate>, Limit> {
    let mut formula = skolemised(formula, budget)?.with_free_propositions_as_bits();
    let mut envelope = Envelope { cases: Vec::new(), space: formula.space.clone(), budget };
    let cases_of =
        |cell: Vec<Condition>, space: &Space| minimised(cell, sought, parameters, space.clone(), budget);
    if let Some(cells) = multiplied_out(&formula, budget)? {
        for cell in cells {
            envelope.include(cases_of(cell, &formula.space)?)?;
        }
        return Ok(envelope.cases);
    }
    let original = formula.root;
    while let Some(point) = decide(&formula, budget)? {
        let cases = cases_of(implicant(&formula, original, &point, budget)?, &formula.space)?;
        for case in &cases {
            let inside = conjunction(&mut formula, case.conditions.clone());
            let mut ways = vec![formula.add(Node::Not(inside))];
            let better = precedence(&sought.keys, &case.keys, false);
            ways.extend(better.into_iter().map(|set| conjunction(&mut formula, set)));
            formula.restrict(Node::Or(ways));
        }
        envelope.include(cases)?;
    }
    Ok(envelope.cases)
}

fn conjunction(formula: &mut Formula, conditions: Vec<Condition>) -> NodeId {
    let operands = conditions.into_iter().map(|condition| formula.add_condition(condition)).collect();
    formula.add(Node::And(operands))
}

/// A disjunctive normal form, if it has few cells.
fn multiplied_out(formula: &Formula, budget: &Budget) -> Result<Option<Vec<Vec<Condition>>>, Limit> {
    // Each cell that is not finished, with the nodes that must yet hold or fail in it.
    let (mut open, mut cells) = (vec![(Vec::new(), vec![(formula.root, true)])], Vec::new());
    let (mut begun, mut visits) = (1, 0);
    while let Some((mut cell, mut waiting)) = open.pop() {
        let Some((id, holds)) = waiting.pop() else {
            cells.push(cell);
            continue;
        };
        let node = &formula.nodes[id];
        let mut ways: Vec<_> = node.cases(holds).into_iter().map(|operands| (None, operands)).collect();
        if let Node::Atom(atom) = node {
            let literal = Literal::from(atom.clone());
            let literals = if holds { vec![literal] } else { literal.failures(&formula.space) };
            ways.extend(literals.into_iter().map(|it| (it.as_atom().0.condition(), Vec::new())));
        }
        // A node that is shared is visited for each of its uses, of which there can be very many.
        (begun, visits) = (begun + ways.len().saturating_sub(1), visits + 1);
        if begun > MOST_CELLS || visits > 2 * MOST_CELLS * formula.nodes.len() {
            return Ok(None);
        }
        budget.spend(100)?;
        while let Some((condition, operands)) = ways.pop() {
            let (mut cell, mut waiting) = match ways.is_empty() {
                true => (std::mem::take(&mut cell), std::mem::take(&mut waiting)),
                false => (cell.clone(), waiting.clone()),
            };
            cell.extend(condition);
            waiting.extend(operands.into_iter().rev());
            open.push((cell, waiting));
        }
    }
    Ok(Some(cells))
}

/// The cases of one cell, in the parameters alone.
fn minimised(
    cell: Vec<Condition>,
    sought: &Candidate,
    parameters: &[Var],
    mut space: Space,
    budget: &Budget,
) -> Result<Vec<Candidate>, Limit> {
    let is_unknown = |variable: Var| parameters.binary_search(&variable).is_err();
    let candidate = Candidate { conditions: with_quotients(cell, &is_unknown, &mut space), ..sought.clone() };
    budget.spend(20 * candidate.words())?;
    let variables = candidate.forms().flat_map(|form| form.linear.variables());
    let mut unknowns = Vec::from_iter(variables.filter(|it| is_unknown(*it)));
    unknowns.sort_unstable();
    unknowns.dedup();
    let (reals, integers): (Vec<Var>, Vec<Var>) = unknowns.into_iter().partition(|it| space.is_real(*it));
    let minimiser = |variables, is_integer| KeyMinimiser { variables, is_integer, space: &space, budget };
    let (of_reals, of_integers) = (minimiser(&reals[..], false), minimiser(&integers[..], true));
    if reals.is_empty() || integers.is_empty() {
        return if reals.is_empty() { of_integers } else { of_reals }.cases(candidate);
    }
    // Cases that differ in the integers may share values of the parameters.
    let mut envelope = Envelope { cases: Vec::new(), space: space.clone(), budget };
    for case in of_reals.cases(candidate)? {
        envelope.include(of_integers.cases(case)?)?;
    }
    Ok(envelope.cases)
}

/// With a new integer for each floor of an unknown, and for the quotient in each congruence of one.
fn with_quotients(
    cell: Vec<Condition>,
    is_unknown: &impl Fn(Var) -> bool,
    space: &mut Space,
) -> Vec<Condition> {
    let mut floors = Vec::new();
    cell.iter().for_each(|condition| condition.form.collect_floors(&mut floors));
    floors.retain(|floor| floor.numerator.mentions(is_unknown));
    let names: FxHashMap<&Rc<Floor>, Quasi> =
        floors.iter().map(|floor| (floor, Quasi::variable(space.fresh_local()))).collect();
    let bounds = floors.iter().flat_map(|floor| floor.bounds(&names[floor]));
    let named = |Condition { mut form, mut test }| {
        for (floor, a) in std::mem::take(&mut form.floors) {
            form = form.adding(&a, &names.get(&floor).cloned().unwrap_or_else(|| floor.clone().into()));
        }
        if let Test::Multiple(modulus) = &test
            && form.mentions(is_unknown)
        {
            (form, test) = (form.adding(modulus, &Quasi::variable(space.fresh_local())), Test::Zero);
        }
        Condition { form, test }
    };
    cell.into_iter().chain(bounds).map(named).collect()
}
