//! Which method decides a formula. Each wins by far on some, so they take turns with growing shares of work.

use std::cell::OnceCell;

use super::cell_search::CellSearch;
use super::elimination;
use super::graph::Graph;
use super::inlining::Inlined;
use super::model::Model;
use super::planner::Planner;
use super::residues::Spelling;
use super::search::Search;
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::sdf::Chain;
use crate::theory::{AnyCell, Point, Theory};
use crate::turns::Turns;

/// With no more negations than this, in the paper's theories, chains are all but sure to be quicker than search.
pub(super) const FEW_NEGATIONS: usize = 16;
/// With more negated atoms than this, as in a `distinct` of fifteen, chains seldom end within their first share.
const COUNTLESS_NEGATED_ATOMS: usize = 100;
/// The first share of work with few negations: about half a second.
const SURE_SHARE: u64 = 1 << 28;
/// The first share otherwise: a few milliseconds, and more for each word of the formula.
const FIRST_SHARE: u64 = 2_000_000;
const SHARE_PER_WORD: u64 = 100;

/// What writing out definitions may take: some tens of milliseconds.
const INLINING_WORK: u64 = 50_000_000;

#[derive(Clone, Copy)]
enum Method {
    Chains,
    Search,
    CellSearch,
}

/// The methods in the order of their turns, each with its number of shares.
fn methods(graph: &Graph) -> &'static [(Method, u64)] {
    let formula = graph.formula;
    match formula.space.theory {
        Theory::Mixed => &[(Method::Chains, u64::MAX)],
        _ if !formula.is_polynomial() => &[(Method::Search, 12), (Method::Chains, 1)],
        // Every method would start by solving the same system, and one that is cut short is all lost.
        _ if graph.negations() <= 1 => &[(Method::Chains, u64::MAX)],
        _ if graph.negations() <= FEW_NEGATIONS => {
            &[(Method::Chains, 1), (Method::CellSearch, 1), (Method::Search, 1)]
        }
        Theory::Bool => &[(Method::Search, 6), (Method::Chains, 1)],
        _ if graph.negated_atoms() > COUNTLESS_NEGATED_ATOMS && !graph.has_quantifiers() => {
            &[(Method::Search, 2), (Method::Chains, 1), (Method::CellSearch, 1)]
        }
        // Cells are exact for lattices, however many cases the search would make of them.
        Theory::Int | Theory::Nat | Theory::Real | Theory::Bounds => {
            &[(Method::Chains, 1), (Method::Search, 2), (Method::CellSearch, 1)]
        }
    }
}

/// A point that satisfies the formula, if there is one.
pub(crate) fn decide(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    match budget.attempt(INLINING_WORK, || Inlined::new(formula, budget))?.flatten() {
        Some(inlined) => {
            let point = by_turns(&inlined.formula, budget)?;
            point.map(|point| inlined.extended(point, formula, budget)).transpose()
        }
        None => by_turns(formula, budget),
    }
}

fn by_turns(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    let graph = Graph::new(formula, formula.root, budget)?;
    let (mut planner, mut cell_search) = (Planner::new(&graph, budget), None);
    // The search has a formula and a graph of its own, which are made only if it gets a turn.
    let (spelling, own_graph, mut search) = (OnceCell::new(), OnceCell::new(), None);
    let methods = methods(&graph);
    Turns::play(methods.len(), first_share(&graph, formula.root), budget, |turns| {
        for (at, &(method, shares)) in methods.iter().enumerate() {
            let found = match method {
                Method::Chains => turns.take(at, shares, || {
                    checked(elimination::model(&graph, &mut planner)?, &graph, budget)
                })?,
                Method::CellSearch => turns.take(at, shares, || {
                    let search = cell_search.get_or_insert_with(|| CellSearch::new(&graph, budget));
                    checked(search.model()?, &graph, budget)
                })?,
                Method::Search => turns.take(at, shares, || {
                    let spelling = once(&spelling, || Spelling::new(formula, budget))?;
                    let own = once(&own_graph, || match spelling {
                        Some(spelling) => {
                            Graph::new(&spelling.formula, spelling.formula.root, budget).map(Some)
                        }
                        None if graph.has_quantifiers() => {
                            Graph::narrowed(formula, formula.root, budget).map(Some)
                        }
                        None => Ok(None),
                    })?;
                    let own = own.as_ref().unwrap_or(&graph);
                    let mut model = search.get_or_insert_with(|| Search::new(own, budget)).model()?;
                    let Some(spelling) = spelling else { return checked(model, own, budget) };
                    model.iter_mut().for_each(|model| spelling.read(&mut model.point));
                    checked(model, &graph, budget)
                })?,
            };
            if found.is_some() {
                return Ok(found);
            }
            // A method that has given up leaves its memory to the others.
            match method {
                _ if !turns.has_given_up(at) => {}
                Method::Chains => planner = Planner::new(&graph, budget),
                Method::CellSearch => cell_search = None,
                Method::Search => search = None,
            }
        }
        Ok(None)
    })
}

/// A search that lists all solutions.
pub(super) enum Listing<'a> {
    /// Only its regions stay within the paper's theories of numbers.
    ByCells(Box<CellSearch<'a>>),
    ByPlayers(Search<'a>),
}

impl<'a> Listing<'a> {
    pub fn new(graph: &'a Graph<'a>, budget: &'a Budget) -> Listing<'a> {
        if graph.formula.is_polynomial() && graph.space().theory != Theory::Bool {
            Listing::ByCells(CellSearch::new(graph, budget).into())
        } else {
            Listing::ByPlayers(Search::new(graph, budget))
        }
    }

    pub fn chain(&mut self) -> Result<Chain<AnyCell>, Limit> {
        match self {
            Listing::ByCells(search) => search.chain(),
            Listing::ByPlayers(search) => search.chain(),
        }
    }
}

fn checked(model: Option<Model>, graph: &Graph, budget: &Budget) -> Result<Option<Point>, Limit> {
    model.map(|model| model.checked(graph, budget)).transpose()
}

/// The value in a cell, which is made first if it is not there.
fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T, Limit>) -> Result<&T, Limit> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

pub(super) fn first_share(graph: &Graph, top: NodeId) -> u64 {
    let is_sure = graph.negations() <= FEW_NEGATIONS && graph.formula.is_polynomial();
    if is_sure { SURE_SHARE } else { FIRST_SHARE + SHARE_PER_WORD * size(graph.formula, top) }
}

/// In machine words.
pub(super) fn size(formula: &Formula, top: NodeId) -> u64 {
    let words = |node: &Node| match node {
        Node::Atom(atom) => atom.form_words().unwrap_or(4),
        _ => 4 + node.operands().len() as u64,
    };
    formula.reachable(top).into_iter().map(|id| words(&formula.nodes[id])).sum()
}
