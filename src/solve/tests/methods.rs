//! Runs each method on its own, and counts how often it finishes.

use crate::formula::Formula;
use crate::sdf::{Algebra, Budget, Chain, Limit};
use crate::solve::cell_search::CellSearch;
use crate::solve::graph::GateGraph;
use crate::solve::model::CandidateModel;
use crate::solve::planner::Planner;
use crate::solve::search::Search;
use crate::solve::{elimination, walk};
use crate::theory::{AnyCell, Point, Theory};

/// A method that needs more than this is passed over.
pub const WORK: u64 = 1_500_000;

/// In the order of [`METHODS`].
pub type PerMethod<T> = [T; 5];

pub const METHODS: PerMethod<&str> =
    ["the walk", "the planner", "the search's chain", "elimination", "the search's model"];

/// What the methods made of one formula; `None` where one gave up.
pub struct Answers {
    /// The walk's, the planner's and the search's.
    pub chains: [Option<Chain<AnyCell>>; 3],
    /// Elimination's and the search's.
    pub models: [Option<Option<Point>>; 2],
}

/// The search must survive being stopped anywhere. The shares double, and add up to about [`WORK`].
fn in_small_shares<T>(
    budget: &Budget,
    mut job: impl FnMut() -> Result<T, Limit>,
) -> Result<Option<T>, Limit> {
    (0..13).find_map(|round| budget.attempt(200 << round, &mut job).transpose()).transpose()
}

impl Answers {
    pub fn of(formula: &Formula) -> Result<Answers, Limit> {
        let budget = Budget::unlimited();
        let graph = GateGraph::new(formula, formula.root, &budget)?;
        let walked = budget.attempt(WORK, || walk(formula, formula.root, &Algebra::new(&budget)))?;
        let planned = budget.attempt(WORK, || Planner::new(&graph, &budget).chain())?;
        let eliminated =
            budget.attempt(WORK, || elimination::model(&graph, &mut Planner::new(&graph, &budget)))?;
        let miniscoped = GateGraph::miniscoped(formula, formula.root, &budget)?;
        let mut deciding = Search::new(&miniscoped, &budget);
        let searched = in_small_shares(&budget, || deciding.model())?;
        let listed = if formula.is_polynomial() && formula.space.theory != Theory::Bool {
            let mut listing = CellSearch::new(&graph, &budget);
            in_small_shares(&budget, || listing.chain())?
        } else {
            let mut listing = Search::new(&graph, &budget);
            in_small_shares(&budget, || listing.chain())?
        };
        let checked = |graph, model: Option<CandidateModel>| {
            model.map(|model| model.checked(graph, &budget)).transpose()
        };
        Ok(Answers {
            chains: [walked.and_then(|mut steps| steps.pop()).map(|step| step.chain), planned, listed],
            models: [
                eliminated.map(|model| checked(&graph, model)).transpose()?,
                searched.map(|model| checked(&miniscoped, model)).transpose()?,
            ],
        })
    }

    /// Whether each method found the formula satisfiable.
    pub fn verdicts(&self) -> PerMethod<Option<bool>> {
        let [walked, planned, listed] =
            self.chains.each_ref().map(|chain| chain.as_ref().map(|chain| !chain.is_empty()));
        let [eliminated, searched] = self.models.each_ref().map(|model| model.as_ref().map(Option::is_some));
        [walked, planned, listed, eliminated, searched]
    }
}

#[derive(Default)]
pub struct Tally {
    formulas: usize,
    finished: PerMethod<usize>,
}

impl Tally {
    pub fn add(&mut self, answers: &Answers) {
        self.formulas += 1;
        for (count, verdict) in self.finished.iter_mut().zip(answers.verdicts()) {
            *count += usize::from(verdict.is_some());
        }
    }

    /// A method that gave up everywhere would pass every other check.
    pub fn assert_finished(&self, least_percentages: PerMethod<usize>) {
        let percentages = self.finished.map(|count| 100 * count / self.formulas);
        let is_enough = percentages.iter().zip(least_percentages).all(|(found, least)| *found >= least);
        assert!(
            is_enough,
            "{METHODS:?} finish {percentages:?} in 100, and must finish {least_percentages:?}"
        );
    }
}
