//! Which schedule of the portfolio a formula gets, and what each method does with its turn.

use std::cell::OnceCell;

use super::cell_search::CellSearch;
use super::elimination;
use super::finite::{FiniteSolver, is_puzzle};
use super::graph::GateGraph;
use super::inlining::Inlined;
use super::model::CandidateModel;
use super::planner::Planner;
use super::residues::OneHot;
use super::search::Search;
use super::walk::walk;
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::methods::Method;
use crate::portfolio::{self, Schedule, attempt, resume};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Point, Theory, laid_out};

/// With no more negations than this, in the paper's theories, chains are all but sure to be quicker than search.
const FEW_NEGATIONS: usize = 16;
/// With more negated atoms than this, as in a `distinct` of fifteen, chains seldom end within their first share.
const COUNTLESS_NEGATED_ATOMS: usize = 100;
/// The first share of work with few negations: about half a second.
const SURE_SHARE: u64 = 1 << 28;
/// The first share otherwise: a few milliseconds, and more for each word of the formula.
const FIRST_SHARE: u64 = 2_000_000;
const SHARE_PER_WORD: u64 = 100;

/// What writing out definitions may take: some tens of milliseconds.
const INLINING_WORK: u64 = 50_000_000;

/// A formula up to this size, in words, is first tried by the walk that `explain` shows, so that
/// its answer has the very layers of its last step.
const WALK_SIZE: u64 = 500;
/// The work that the walk may take: a few milliseconds, or with polyhedra a few hundred.
const WALK_WORK: u64 = 3_000_000;
const WALK_WORK_FOR_POLYHEDRA: u64 = 150_000_000;
/// With more free variables than this, deciding costs next to nothing beside writing the chain down.
const MANY_VARIABLES: usize = 300;

/// The solutions of the subformula `top`.
pub(crate) fn chain(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    let is_polynomial = formula.is_polynomial();
    let work = match budget.switches().only {
        Some(Method::Walk) => Some(u64::MAX),
        Some(Method::Planner | Method::Search | Method::CellSearch | Method::Domains) => None,
        _ if size(formula, top) > WALK_SIZE => None,
        _ => Some(if is_polynomial { WALK_WORK } else { WALK_WORK_FOR_POLYHEDRA }),
    };
    let walked = || walk(formula, top, &Algebra::new(budget)).map(Some);
    if let Some(work) = work
        && let Some(mut steps) = attempt(Method::Walk, work, budget, walked)?
    {
        return Ok(steps.pop().map(|step| step.chain).unwrap_or_default());
    }
    let chain = chain_by_turns(formula, top, budget)?;
    let is_quantifier = |id: NodeId| matches!(formula.nodes[id], Node::Exists(..) | Node::Forall(..));
    if is_polynomial || !(formula.reachable(top).into_iter().any(is_quantifier) || formula.has_real_floors())
    {
        return Ok(chain);
    }
    Ok(laid_out(&chain, &formula.space, budget)?.unwrap_or(chain))
}

/// The solutions of a formula, for a job to which it does not matter how they are laid out.
pub(super) fn unpolished_chain(formula: &Formula, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    let solver = if formula.has_quantifiers() { chain_by_turns } else { chain };
    solver(formula, formula.root, budget)
}

fn chain_by_turns(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    let graph = &GateGraph::new(formula, top, budget)?;
    let (mut planner, mut search, mut cell_search) = (None, None, None);
    let schedule = match formula.is_polynomial() && graph.space().theory != Theory::Bool {
        true => portfolio::SOLVE_PAPER_NUMBERS,
        false => portfolio::SOLVE_OTHERS,
    };
    let may_be_huge = graph.negations() > FEW_NEGATIONS || formula.space.free > MANY_VARIABLES;
    let new_planner = || Planner::new(graph, budget);
    let is_puzzle = is_puzzle(graph, budget)?;
    let mut domains = FiniteSolver::new(graph, is_puzzle, budget);
    // The others go first, since their layers say more than a list of points.
    let schedule = portfolio::then_domains(schedule, if is_puzzle { 8 } else { 0 });
    portfolio::run(&schedule, first_share(graph, top), budget, |method| match method {
        Method::Domains if top == formula.root => domains.chain(),
        Method::Emptiness if may_be_huge => {
            let model = resume(&mut planner, new_planner, |planner| elimination::model(graph, planner))?;
            Ok(model.is_none().then(Chain::default))
        }
        Method::Planner => resume(&mut planner, new_planner, Planner::chain).map(Some),
        Method::Search => resume(&mut search, || Search::new(graph, budget), Search::chain).map(Some),
        Method::CellSearch => {
            resume(&mut cell_search, || CellSearch::new(graph, budget), CellSearch::chain).map(Some)
        }
        _ => Ok(None),
    })
}

/// A point that satisfies the formula, if there is one.
pub(crate) fn decide(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    match attempt(Method::Inlining, INLINING_WORK, budget, || Inlined::new(formula, budget))? {
        Some(inlined) => {
            let point = point_by_turns(&inlined.formula, budget)?;
            point.map(|point| inlined.extended(point, formula, budget)).transpose()
        }
        None => point_by_turns(formula, budget),
    }
}

fn deciding_schedule(graph: &GateGraph) -> Schedule {
    if !graph.formula.is_polynomial() {
        return portfolio::DECIDE_POLYHEDRA;
    }
    match graph.negations() {
        0 | 1 => portfolio::DECIDE_ONE_SYSTEM,
        2..=FEW_NEGATIONS => portfolio::DECIDE_FEW_NEGATIONS,
        _ if graph.space().theory == Theory::Bool => portfolio::DECIDE_PROPOSITIONS,
        _ if graph.negated_atoms() > COUNTLESS_NEGATED_ATOMS && !graph.has_quantifiers() => {
            portfolio::DECIDE_DISEQUALITIES
        }
        _ => portfolio::DECIDE_MANY_NEGATIONS,
    }
}

fn point_by_turns(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    let graph = &GateGraph::new(formula, formula.root, budget)?;
    let (mut planner, mut cell_search) = (None, None);
    // The search has a formula and a graph of its own, which are made only if it gets a turn.
    let (one_hot, own_graph, mut search) = (OnceCell::new(), OnceCell::new(), None);
    let is_puzzle = is_puzzle(graph, budget)?;
    let mut domains = FiniteSolver::new(graph, is_puzzle, budget);
    let schedule = match deciding_schedule(graph) {
        schedule if is_puzzle => portfolio::for_a_puzzle(schedule),
        // Clause learning does all that propagation would do for propositions.
        schedule => portfolio::then_domains(schedule, u64::from(graph.space().theory != Theory::Bool)),
    };
    portfolio::run(&schedule, first_share(graph, formula.root), budget, |method| {
        let point = match method {
            Method::Domains => return domains.model(),
            Method::Elimination => {
                let model = |planner: &mut Planner| elimination::model(graph, planner);
                checked(resume(&mut planner, || Planner::new(graph, budget), model)?, graph, budget)
            }
            Method::CellSearch => {
                let model = resume(&mut cell_search, || CellSearch::new(graph, budget), CellSearch::model)?;
                checked(model, graph, budget)
            }
            Method::Search => {
                let encode = || OneHot::new(formula, budget);
                let one_hot = once(&one_hot, || attempt(Method::OneHot, u64::MAX, budget, encode))?;
                let own = once(&own_graph, || match one_hot {
                    Some(OneHot { formula, .. }) => GateGraph::new(formula, formula.root, budget).map(Some),
                    None if graph.has_quantifiers() => attempt(Method::Miniscoping, u64::MAX, budget, || {
                        GateGraph::miniscoped(formula, formula.root, budget).map(Some)
                    }),
                    None => Ok(None),
                })?;
                let own = own.as_ref().unwrap_or(graph);
                let mut model = resume(&mut search, || Search::new(own, budget), Search::model)?;
                if let (Some(one_hot), Some(model)) = (one_hot, &mut model) {
                    one_hot.decode(&mut model.point);
                }
                checked(model, if one_hot.is_some() { graph } else { own }, budget)
            }
            _ => return Ok(None),
        };
        point.map(Some)
    })
}

fn checked(
    model: Option<CandidateModel>,
    graph: &GateGraph,
    budget: &Budget,
) -> Result<Option<Point>, Limit> {
    model.map(|model| model.checked(graph, budget)).transpose()
}

/// The value in a cell, which is made first if it is not there.
fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T, Limit>) -> Result<&T, Limit> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

fn first_share(graph: &GateGraph, top: NodeId) -> u64 {
    let is_sure = graph.negations() <= FEW_NEGATIONS && graph.formula.is_polynomial();
    if is_sure { SURE_SHARE } else { FIRST_SHARE + SHARE_PER_WORD * size(graph.formula, top) }
}

/// In machine words.
fn size(formula: &Formula, top: NodeId) -> u64 {
    let words = |node: &Node| match node {
        Node::Atom(atom) => atom.form_words().unwrap_or(4),
        _ => 4 + node.operands().len() as u64,
    };
    formula.reachable(top).into_iter().map(|id| words(&formula.nodes[id])).sum()
}
