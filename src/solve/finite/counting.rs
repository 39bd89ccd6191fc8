//! Counting by search, with components and caching (Bayardo and Pehoushek, 2000; Sang et al., 2004).
//!
//! Try each value of the variable that has the fewest. What is left falls into [parts](super::components), whose
//! counts are multiplied, and a part that comes again is looked up. So a path of n vertices, coloured from one
//! end, has one part for each length and last colour. A part without a shown variable counts as 1 or as 0.

use rustc_hash::FxHashMap;

use super::components::{PartFinder, ResidualPart};
use super::convolution::count_by_convolution;
use super::domain::FiniteDomain;
use super::network::{ConstraintNetwork, FiniteConstraint};
use super::sum::{ReifiedSum, SumTest, TRUE};
use super::symmetry::{interchangeable, is_colouring};
use crate::arith::Int;
use crate::budget::{Budget, Limit};

/// No more values than this are tried of a variable beside others: cones do not mind how many there are.
const MOST_VALUES: u64 = 256;
const MOST_VALUES_ALONE: u64 = 1 << 22;
/// What an equation in two open variables adds to the urgency of each, which is 1 without any.
const URGENCY: f64 = 20.0;
/// The cache is emptied when it has this many words.
const MOST_CACHED: u64 = 1 << 22;

/// It keeps its cache from one turn to the next, so that starting again loses little.
#[derive(Default)]
pub(super) struct ComponentCounter {
    cache: FxHashMap<Box<[u8]>, Int>,
    cached_words: u64,
}

/// A part whose count is under way.
struct OpenPart {
    part: ResidualPart,
    mark: usize,
    /// The variable whose values are tried, and those that are still to come.
    variable: usize,
    untried: Option<FiniteDomain>,
    is_colouring: bool,
    /// For the values before the present one.
    total: Int,
    /// For the present value, of all its parts but those that are `waiting`.
    product: Int,
    waiting: Vec<ResidualPart>,
}

impl OpenPart {
    fn new(part: ResidualPart, variable: usize, network: &ConstraintNetwork) -> OpenPart {
        OpenPart {
            mark: network.mark(),
            variable,
            untried: Some(network.domain(variable)),
            is_colouring: is_colouring(&part, network),
            total: Int::ZERO,
            product: Int::ZERO,
            waiting: Vec::new(),
            part,
        }
    }

    /// With the number of values that it stands for.
    fn next_value(&mut self, network: &ConstraintNetwork) -> Option<(i64, u32)> {
        let untried = self.untried?;
        let value = untried.low;
        if !self.is_colouring {
            self.untried = untried.without(value).ok();
            return Some((value, 1));
        }
        let class = interchangeable(value, &self.part, network);
        self.untried = FiniteDomain::of_mask(value, untried.mask(value) & !class).ok();
        Some((value, class.count_ones()))
    }
}

impl ComponentCounter {
    /// In how many ways the variables before `shown` are part of a solution. The network has been propagated.
    pub fn count(
        &mut self,
        network: &mut ConstraintNetwork,
        shown: usize,
        budget: &Budget,
    ) -> Result<Int, Limit> {
        let mut finder = PartFinder::new(network.store.domains.len());
        let whole = ResidualPart {
            variables: (0..network.store.domains.len()).collect(),
            constraints: (0..network.constraints.len()).collect(),
            key: Vec::new(),
        };
        // The whole problem branches on a constant.
        let (mut open, mut above) = (OpenPart::new(whole, 0, network), Vec::new());
        open.is_colouring = false;
        loop {
            budget.spend(20 + 4 * open.product.words())?;
            if let Some(part) = open.waiting.pop().filter(|_| !open.product.is_zero()) {
                if let Some(count) = self.without_search(&part, network, shown, budget)? {
                    open.product = &open.product * count;
                } else {
                    budget.fits((above.len() * (part.variables.len() + part.constraints.len())) as u64)?;
                    budget.spend(part.constraints.iter().map(|at| network.constraints[*at].work()).sum())?;
                    let variable = branching_variable(&part, network, shown)?;
                    above.push(std::mem::replace(&mut open, OpenPart::new(part, variable, network)));
                }
                continue;
            }
            open.total += &std::mem::take(&mut open.product);
            network.undo(open.mark);
            let is_shown = open.variable < shown;
            if let Some((value, copies)) =
                open.next_value(network).filter(|_| is_shown || open.total.is_zero())
            {
                if network.assume(open.variable, value, value, budget)? {
                    open.waiting = finder.split(&open.part, network, budget)?;
                    open.product = Int::from(if is_shown { i64::from(copies) } else { 1 });
                    for variable in finder.unconstrained.iter().filter(|variable| **variable < shown) {
                        budget.spend(open.product.words())?;
                        open.product = &open.product * Int::from(network.domain(*variable).size() as i64);
                    }
                }
            } else if let Some(parent) = above.pop() {
                let OpenPart { part, total, .. } = std::mem::replace(&mut open, parent);
                open.product = &open.product * &total;
                self.remember(&part, total, budget)?;
            } else {
                return Ok(open.total);
            }
        }
    }

    fn without_search(
        &mut self,
        part: &ResidualPart,
        network: &ConstraintNetwork,
        shown: usize,
        budget: &Budget,
    ) -> Result<Option<Int>, Limit> {
        budget.spend(100 + part.key.len() as u64)?;
        if let Some(count) = self.cache.get(&part.key[..]) {
            return Ok(Some(count.clone()));
        }
        if let [only] = part.constraints[..]
            && let FiniteConstraint::Sum(sum) = &network.constraints[only]
            && part.variables.iter().all(|variable| *variable < shown)
            && let Some(count) = count_by_convolution(sum, &network.store.domains, budget)?
        {
            self.remember(part, count.clone(), budget)?;
            return Ok(Some(count));
        }
        Ok(None)
    }

    fn remember(&mut self, part: &ResidualPart, count: Int, budget: &Budget) -> Result<(), Limit> {
        let words = 10 + part.key.len() as u64 / 8 + count.words();
        if self.cached_words > MOST_CACHED || budget.fits(self.cached_words).is_err() {
            *self = ComponentCounter::default();
        }
        self.cached_words += words;
        self.cache.insert(part.key[..].into(), count);
        budget.spend(20 * words)
    }
}

/// The first of those with the fewest values for their urgency, and a shown one while there is any. A variable is
/// urgent in an equation with few others, since the last of them then needs no trial.
fn branching_variable(
    part: &ResidualPart,
    network: &ConstraintNetwork,
    shown: usize,
) -> Result<usize, Limit> {
    let shown_here = part.variables.partition_point(|variable| *variable < shown);
    let candidates = if shown_here > 0 { &part.variables[..shown_here] } else { &part.variables };
    let mut urgencies = vec![1.0; candidates.len()];
    for at in &part.constraints {
        if let FiniteConstraint::Sum(ReifiedSum { terms, test: SumTest::Zero, truth: TRUE, .. }) =
            &network.constraints[*at]
        {
            let open = terms.iter().filter(|(variable, _)| !network.domain(*variable).is_fixed());
            let others = open.clone().count().max(2) as f64 - 1.0;
            for position in open.filter_map(|(variable, _)| candidates.binary_search(variable).ok()) {
                urgencies[position] += URGENCY / (others * others);
            }
        }
    }
    let most = if shown_here > 1 { MOST_VALUES } else { MOST_VALUES_ALONE };
    let sizes = candidates.iter().map(|variable| (*variable, network.domain(*variable).size()));
    let costs = sizes.zip(urgencies).filter(|((_, size), _)| *size <= most);
    let costs = costs.map(|((variable, size), urgency)| (variable, size as f64 / urgency));
    costs.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(variable, _)| variable).ok_or(Limit::Cases)
}
