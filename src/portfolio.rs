//! Methods that take turns at one job, with growing shares of work, until one has the answer.
//!
//! Each method wins by far on some inputs, and nothing cheap tells on which. With the shares
//! `[(Search, 12), (Elimination, 1)]` and a first share of 10, the search gets 120 operations and then
//! elimination 10, then they get 480 and 40, and so on. `docs/benchmarks.md` says what each method earns.

use crate::budget::{Budget, Limit};
use crate::methods::Method::{
    self, Benders, Branching, CellSearch, Cones, Domains, Elimination, Emptiness, Pieces, Planner, Search,
    Slices,
};
use crate::methods::Switches;

/// The methods that can do a job, in the order of their turns, each with its number of shares. One
/// without a share has a turn only if the switches leave no other.
pub(crate) type Schedule = &'static [(Method, u64)];

pub(crate) const DECIDE_POLYHEDRA: Schedule = &[(Search, 12), (Elimination, 1)];
/// Every method would start by solving the same system, and one that is cut short is all lost.
pub(crate) const DECIDE_ONE_SYSTEM: Schedule = &[(Elimination, u64::MAX), (CellSearch, 0), (Search, 0)];
pub(crate) const DECIDE_FEW_NEGATIONS: Schedule = &[(Elimination, 1), (CellSearch, 1), (Search, 1)];
pub(crate) const DECIDE_PROPOSITIONS: Schedule = &[(Search, 6), (Elimination, 1), (CellSearch, 0)];
pub(crate) const DECIDE_DISEQUALITIES: Schedule = &[(Search, 2), (Elimination, 1), (CellSearch, 1)];
/// Cells are exact for lattices, however many cases the search would make of them.
pub(crate) const DECIDE_MANY_NEGATIONS: Schedule = &[(Elimination, 1), (Search, 2), (CellSearch, 1)];
/// The search's regions would leave the paper's theories of numbers.
pub(crate) const SOLVE_PAPER_NUMBERS: Schedule = &[(Emptiness, 1), (Planner, 2), (CellSearch, 1)];
pub(crate) const SOLVE_OTHERS: Schedule = &[(Emptiness, 1), (Planner, 2), (Search, 1)];
pub(crate) const COUNT_SOLUTIONS: Schedule = &[(Pieces, 1), (Domains, 4)];
pub(crate) const LIST_OR_OPTIMUM: Schedule = &[(Pieces, 2), (Domains, 2)];
pub(crate) const COUNT: Schedule = &[(Cones, 1), (Slices, 1)];
pub(crate) const MIXED_PROGRAMME: Schedule = &[(Benders, 1), (Branching, 1)];
pub(crate) const SMALL_PROGRAMME: Schedule = &[(Benders, 4), (Branching, 1)];
pub(crate) const LARGE_PROGRAMME: Schedule = &[(Branching, 8), (Benders, 1)];

/// A schedule in which domains go first, for a puzzle: a formula that is much made of disequalities.
pub(crate) fn for_a_puzzle(schedule: Schedule) -> Vec<(Method, u64)> {
    let others = schedule.iter().copied().filter(|(method, _)| *method != Domains);
    [(Domains, 8)].into_iter().chain(others).collect()
}

/// A schedule in which domains go last.
pub(crate) fn then_domains(schedule: Schedule, shares: u64) -> Vec<(Method, u64)> {
    [schedule, &[(Domains, shares)]].concat()
}

/// Each round's share is this many times the last's, so that starting again wastes little.
const GROWTH: u64 = 4;

/// Gives turns until `job` has an answer. A method that has none to give, or stops for anything but
/// work, gets no more turns: more work would not help it. The last one left is not interrupted. Once all have
/// given up, the error says why.
pub(crate) fn run<T>(
    schedule: &[(Method, u64)],
    first_share: u64,
    budget: &Budget,
    mut job: impl FnMut(Method) -> Result<Option<T>, Limit>,
) -> Result<T, Limit> {
    let (mut running, mut share, mut causes) =
        (switched(schedule, budget.switches()), first_share, Vec::new());
    while running.iter().any(|(method, _)| !method.is_pass()) {
        let mut round = std::mem::take(&mut running).into_iter();
        while let Some((method, shares)) = round.next() {
            let is_alone = running.is_empty() && round.len() == 0;
            let work = if is_alone { u64::MAX } else { share.saturating_mul(shares) };
            match turn(method, work, budget, || job(method))? {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) => {}
                Err(Limit::Work) => running.push((method, shares)),
                Err(cause) => causes.push(cause),
            }
        }
        share = share.saturating_mul(GROWTH);
    }
    // If memory stopped any of them, more of it may help.
    Err(causes.into_iter().min_by_key(|cause| *cause != Limit::Memory).unwrap_or(Limit::SelfCheck))
}

/// One turn, outside any schedule, for a method that can be done without.
pub(crate) fn attempt<T>(
    method: Method,
    work: u64,
    budget: &Budget,
    job: impl FnOnce() -> Result<Option<T>, Limit>,
) -> Result<Option<T>, Limit> {
    if !budget.switches().allow(method) {
        return Ok(None);
    }
    Ok(turn(method, work, budget, job)?.unwrap_or(None))
}

/// Goes on with a method that keeps what it has learnt. One that gives up leaves its memory to the others.
pub(crate) fn resume<S, T>(
    state: &mut Option<S>,
    start: impl FnOnce() -> S,
    job: impl FnOnce(&mut S) -> Result<T, Limit>,
) -> Result<T, Limit> {
    let outcome = job(state.get_or_insert_with(start));
    state.take_if(|_| outcome.as_ref().is_err_and(|limit| *limit != Limit::Work));
    outcome
}

/// The outer error ends the run.
fn turn<T>(
    method: Method,
    work: u64,
    budget: &Budget,
    job: impl FnOnce() -> Result<Option<T>, Limit>,
) -> Result<Result<Option<T>, Limit>, Limit> {
    let before = budget.spent();
    let outcome = budget.with_share(work, job);
    budget.switches().count_turn(method, budget.spent() - before, matches!(outcome, Ok(Ok(Some(_)))));
    outcome
}

/// The turns that the switches leave. They never leave a job without a method.
fn switched(schedule: &[(Method, u64)], switches: &Switches) -> Vec<(Method, u64)> {
    let is_forced = |method: Method| switches.only == Some(method) && method.is_complete();
    let choices: [&dyn Fn(Method, u64) -> bool; 4] = [
        &|method, _| is_forced(method),
        &|method, shares| shares > 0 && switches.allow(method),
        &|method, _| switches.allow(method),
        &|method, shares| shares > 0 && (method != Domains || switches.allow(method)),
    ];
    let turns = |is_chosen: &dyn Fn(Method, u64) -> bool| -> Vec<(Method, u64)> {
        let chosen = schedule.iter().filter(|(method, shares)| is_chosen(*method, *shares));
        chosen.map(|&(method, shares)| (method, shares.max(1))).collect()
    };
    let can_finish = |turns: &Vec<(Method, u64)>| turns.iter().any(|(method, _)| method.is_complete());
    let mut turns = choices.into_iter().map(turns).find(can_finish).unwrap_or_default();
    if switches.only == Some(Domains) && schedule.iter().any(|(method, _)| *method == Domains) {
        // The others are left for a formula that it cannot take.
        turns.retain(|(method, _)| *method != Domains);
        turns.insert(0, (Domains, u64::MAX));
    }
    turns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::MethodCounts;

    #[test]
    fn a_method_that_has_given_up_is_not_tried_again() {
        let switches = Switches { counts: Some(Default::default()), ..Switches::default() };
        let budget = Budget::unlimited().with_switches(switches.clone());
        let outcome = run::<()>(COUNT, 10, &budget, |method| match method {
            Cones => Err(Limit::FloorDepth),
            _ => budget.spend(100).and(Err(Limit::Cases)),
        });
        assert_eq!(outcome, Err(Limit::FloorDepth));
        // The second is then alone, and so gets more than its share.
        let counts = |turns, work| MethodCounts { turns, answers: 0, work };
        assert_eq!(switches.counted(), [(Cones, counts(1, 0)), (Slices, counts(1, 100))].into());
    }

    #[test]
    fn switches_force_and_leave_out_but_never_leave_a_job_without_a_method() {
        let left = |schedule, only, without: &[Method]| -> Vec<Method> {
            let switches = Switches { only, without: without.to_vec(), counts: None };
            switched(schedule, &switches).into_iter().map(|(method, _)| method).collect()
        };
        assert_eq!(left(DECIDE_ONE_SYSTEM, None, &[]), [Elimination]);
        assert_eq!(left(DECIDE_ONE_SYSTEM, Some(Search), &[]), [Search]);
        assert_eq!(left(DECIDE_ONE_SYSTEM, None, &[Elimination]), [CellSearch, Search]);
        assert_eq!(left(LIST_OR_OPTIMUM, Some(Domains), &[]), [Domains, Pieces]);
        assert_eq!(left(LIST_OR_OPTIMUM, Some(Cones), &[]), [Pieces]);
        assert_eq!(left(COUNT, Some(Search), &[Cones]), [Slices]);
        assert_eq!(left(SOLVE_OTHERS, Some(Emptiness), &[Planner, Search]), [Emptiness, Planner, Search]);
    }
}
